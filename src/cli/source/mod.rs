//! The arguments that choose a source and narrow it, turned into an opened stream in one place.

mod closed;
mod filter;
mod reading;
mod run;

pub use crate::enumerate::run::shard::{COUNT, LIST};
pub use closed::ClosedArgs;
pub use filter::FilterArgs;
pub use reading::ReadArgs;
pub use run::{RunArgs, ShardArgs, run_shard};

use super::formula_args::FormulaArgs;
use super::options::Options;
use crate::engine::count::CountOptions;
use crate::engine::source::closed::parse_primes;
use crate::engine::source::stream::Stream;
use crate::engine::source::{Input, Source, SourceKind};
use crate::enumerate::by_size::{MAX_DEGREE, degree_out_of_range};
use crate::enumerate::run::labels::Label;
use crate::families::Family;
use crate::formula::FormulaFamily;
use crate::ranges::Ranges;
use crate::{Error, Result};
use std::path::PathBuf;

const CLOSED_FORMS: [&str; 7] = ["p", "family", "x", "a", "eps", "k", "all_eps"];

#[derive(clap::Args)]
#[command(mut_group("formulas", |group| {
    group.conflicts_with_all(CLOSED_FORMS).conflicts_with_all(["order", "group", "label"])
}))]
pub struct SourceArgs {
    #[command(flatten)]
    closed: ClosedArgs,
    /// The paper's list, with ε = 1 and every non-square; it has repeats for p ≥ 5
    #[arg(long, conflicts_with = "eps")]
    all_eps: bool,
    /// Every indecomposable solution with a permutation brace of these orders: 64, or 2..107, or
    /// 32,80. From 1 to 2401, or any with --size. With --all it is a filter
    #[arg(long, value_name = "ORDERS", allow_hyphen_values = true, help_heading = "Enumeration")]
    #[arg(conflicts_with_all = CLOSED_FORMS, conflicts_with_all = ["label", "paths"])]
    order: Option<String>,
    /// The solutions whose permutation group is this transitive group, as '(1,2,3,4),(1,3)'; or a
    /// file with a group on each line
    #[arg(long, value_name = "GENERATORS", help_heading = "Enumeration")]
    #[arg(conflicts_with_all = CLOSED_FORMS, conflicts_with_all = ["label", "paths"])]
    group: Option<String>,
    /// With --size, from 1 to 14, or --group: the decomposable solutions too. A group may then be
    /// intransitive, and --size gives its number of points
    #[arg(long, help_heading = "Enumeration", conflicts_with_all = CLOSED_FORMS, conflicts_with = "label")]
    pub all: bool,
    /// The solutions with these labels, such as 8.4.1
    #[arg(long, value_name = "LABEL,…", value_delimiter = ',', help_heading = "Enumeration")]
    #[arg(conflicts_with_all = CLOSED_FORMS, conflicts_with = "paths")]
    label: Vec<Label>,
    #[command(flatten)]
    pub run: RunArgs,
    /// Files of solutions or of braces, plain or compressed, or labels; `-` is standard input
    #[arg(value_name = "FILE", conflicts_with_all = CLOSED_FORMS, help_heading = "Files")]
    #[arg(conflicts_with_all = FormulaArgs::STATEMENTS)]
    paths: Vec<PathBuf>,
    #[command(flatten, next_help_heading = "Files")]
    reading: ReadArgs,
    #[command(flatten)]
    formulas: FormulaArgs,
    /// Pass over the members that are no solution, and say how many they are
    #[arg(long, help_heading = "Your own formulas")]
    search: bool,
    #[command(flatten)]
    pub filter: FilterArgs,
}

impl SourceArgs {
    /// The families, if they are given without a prime or another source.
    pub fn families_alone(&self) -> Result<Vec<Family>> {
        if self.closed.p.is_some() { Ok(Vec::new()) } else { self.closed.families() }
    }

    /// Whether one of its files is standard input.
    pub fn reads_standard_input(&self) -> bool {
        self.paths.iter().any(|path| path.as_os_str() == "-")
    }

    /// Whether it is all solutions of some sizes or groups. Beside any other source, `--all` is
    /// about braces.
    pub fn is_of_all(&self) -> bool {
        self.all && (self.group.is_some() || !self.filter.size.is_empty())
    }

    fn all_solutions(&self, sizes: Option<Ranges>) -> Result<Source> {
        let Some(groups) = &self.group else { return Ok(Source::all_of_sizes([])) };
        let sizes = sizes.unwrap_or_default().up_to(MAX_DEGREE).map_err(degree_out_of_range)?;
        Source::all_on_groups(groups, &sizes)
    }

    fn source(&self) -> Result<Source> {
        let read_options = self.reading.options();
        let orders =
            self.order.as_ref().map(|orders| Ranges::parse(orders, "orders")).transpose()?;
        let source = if self.is_of_all() {
            let all = self.all_solutions(self.filter.filter()?.sizes)?;
            orders.into_iter().try_fold(all, Source::within_orders)?
        } else if let Some(orders) = orders {
            SourceKind::Orders(orders).into()
        } else if let Some(groups) = &self.group {
            Source::groups(groups)?
        } else if !self.label.is_empty() {
            Source::labels(self.label.iter().copied())
        } else if let Some(primes) = &self.closed.p {
            let source = Source::closed_forms(
                parse_primes(primes)?,
                self.closed.family()?,
                self.closed.parameters()?,
            );
            if self.all_eps { source.with_all_eps() } else { source }
        } else if !self.paths.is_empty() {
            let inputs = self.paths.iter().cloned().map(Input::named).collect();
            Source::from(SourceKind::Inputs(inputs))
                .with_lets(&self.formulas.lets)
                .such_that(&self.formulas.such_that)
        } else if let Some(text) = self.formulas.text() {
            Source::formulas(FormulaFamily::read(&text)?)?
        } else if self.closed.family.is_some() {
            return Err(Error::input("a family needs a prime here: add --p"));
        } else if !self.filter.size.is_empty() {
            SourceKind::Sizes.into()
        } else {
            return Err(Error::input(
                "there is no source of solutions: give --p P, --size N, --order N, --group G, --set and --sigma, a label or a file",
            ));
        };
        let (mut filter, families) = (self.filter.filter()?, self.closed.families()?);
        if (2..Family::ALL.len()).contains(&families.len()) {
            let choices = families.iter().map(|family| format!("family = \"{family}\""));
            filter.require(&choices.collect::<Vec<_>>().join(" or "))?;
        }
        Ok(Source { filter, read_options, is_search: self.search, ..source })
    }

    /// Checks the arguments. Nothing long happens before the stream is walked.
    pub fn open(&self, options: &Options) -> Result<Stream> {
        Stream::open(self.source()?, &self.run.engine(options))
    }

    /// The same, for a count.
    pub fn open_to_count(&self, options: &Options, counting: CountOptions) -> Result<Stream> {
        Stream::open_to_count(self.source()?, &self.run.engine(options), counting)
    }
}
