//! The `--order` source: the census, with its checkpoint and its second run.

use super::Job;
use crate::census::checkpoint::{Checkpoint, Store, order_ranges};
use crate::census::effort::{Effort, effort};
use crate::census::labels::Label;
use crate::census::{Census, MAX_ORDER, check_order};
use crate::cli::options::Options;
use crate::format::record::Header;
use crate::value::Fields;
use crate::{Error, Result};
use itertools::{Either, Itertools};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The orders as they were typed.
#[derive(clap::Args)]
#[command(next_help_heading = "Whole orders")]
pub struct OrderArgs {
    /// Every indecomposable solution with a permutation brace of these orders, from 1 to 2401:
    /// 64, or 2..107, or 32,80
    #[arg(long, value_name = "ORDERS", allow_hyphen_values = true, conflicts_with_all = OTHER_SOURCES)]
    order: Option<String>,
    /// The solution with this label, such as 8.4.1
    #[arg(long, conflicts_with = "order", conflicts_with_all = OTHER_SOURCES)]
    label: Option<Label>,
    #[command(flatten)]
    pub run: RunArgs,
}

const OTHER_SOURCES: [&str; 9] =
    ["p", "family", "x", "a", "eps", "k", "all_eps", "paths", "reading"];

/// How a census is run.
#[derive(clap::Args)]
pub struct RunArgs {
    /// Record finished work here, and take up what is here already
    #[arg(long, value_name = "DIR")]
    pub checkpoint: Option<PathBuf>,
    /// Compute again with the groups relabelled, and fail unless the fingerprints agree
    #[arg(long)]
    pub double_check: bool,
}

/// Reads "2..107,128": ascending, each order once.
pub fn parse_orders(text: &str) -> Result<Vec<usize>> {
    let number = |word: &str| {
        let order = word.trim().parse().map_err(|_| {
            Error::input(format!(
                "orders are numbers from 1 to {MAX_ORDER}, as in 64, 2..107 or 32,80, not {text:?}"
            ))
        })?;
        check_order(order).map(|()| order)
    };
    let range = |part: &str| {
        let (first, last) = part.split_once("..").unwrap_or((part, part));
        match (number(first)?, number(last)?) {
            (first, last) if first > last => {
                Err(Error::input(format!("the range {part} is empty: write {last}..{first}")))
            }
            (first, last) => Ok(first..=last),
        }
    };
    let ranges: Vec<_> = text.split(',').map(range).try_collect()?;
    Ok(ranges.into_iter().flatten().sorted().dedup().collect())
}

impl OrderArgs {
    pub fn is_given(&self) -> bool {
        self.order.is_some() || self.label.is_some()
    }

    /// `None` if the source is another.
    pub fn open(self, options: &Options) -> Result<Option<Orders>> {
        let orders = match (&self.order, self.label) {
            (Some(text), _) => parse_orders(text)?,
            (_, Some(label)) => parse_orders(&label.order().to_string())?,
            _ if self.run.checkpoint.is_some() => {
                return Err(Error::input("--checkpoint needs --order"));
            }
            _ if self.run.double_check => return Err(Error::input("--double-check needs --order")),
            _ => return Ok(None),
        };
        Ok(Some(Orders { only: self.label, ..Orders::new(orders, self.run, Vec::new(), options)? }))
    }
}

/// Some orders, and the census that enumerates them.
pub struct Orders {
    pub orders: Vec<usize>,
    /// The one solution that is wanted, if not all are.
    pub only: Option<Label>,
    census: Mutex<Census>,
}

impl Orders {
    /// Takes finished work from `others` too. Warns of orders that will take long.
    pub fn new(
        orders: Vec<usize>,
        run: RunArgs,
        others: Vec<Checkpoint>,
        options: &Options,
    ) -> Result<Self> {
        let own = run.checkpoint.map(|root| Checkpoint::for_orders(&root, &orders)).transpose()?;
        for (scale, warning) in [
            (Effort::Minutes, "may take minutes or more"),
            (
                Effort::Hours,
                "will take very long: hours, or far more; see --checkpoint and --shard",
            ),
        ] {
            let slow = orders.iter().copied().filter(|&order| effort(order) == scale).collect_vec();
            if !slow.is_empty() && others.is_empty() {
                options.note(format!("note: --order {} {warning}", order_ranges(&slow)));
            }
        }
        let census = options.census().stored_in(Store { own, others });
        let census = if run.double_check { census.double_checked() } else { census };
        Ok(Self { orders, only: None, census: census.into() })
    }

    pub fn census(&self) -> MutexGuard<'_, Census> {
        self.census.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// What a catalogue says of itself, given the filters that narrow it.
    pub fn header(&self, narrowed: Fields) -> Header {
        if self.only.is_some() {
            return Header::default();
        }
        let ranges = order_ranges(&self.orders);
        let description = format!(
            "Indecomposable solutions with a permutation brace of order {ranges}, one of each isomorphism class"
        );
        let complete_for = match self.orders[..] {
            [order] => Fields::new().with("order", order),
            _ => Fields::new().with("order", ranges),
        };
        Header {
            description: Some(description),
            complete_for: Some(complete_for.and(narrowed)),
            ..Header::default()
        }
    }

    pub(super) fn jobs(&self) -> impl Iterator<Item = Result<Job>> + Send {
        let found = self.orders.iter().flat_map(|&order| match (self.only, self.census()) {
            (Some(label), mut census) => Either::Left(std::iter::once(census.solution(label))),
            (None, mut census) => match census.solutions(order) {
                Ok(solutions) => Either::Right(solutions),
                Err(error) => Either::Left(std::iter::once(Err(error))),
            },
        });
        found.map_ok(Job::Labelled)
    }
}
