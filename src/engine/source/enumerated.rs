//! Whole orders or whole sizes as a source: which units of the enumeration they take.

use crate::engine::query::filter::Filter;
use crate::enumerate::run::unit::{
    Effort, LARGEST_SIZE, LARGEST_SIZE_OF_ALL, MAX_ORDER, Unit, Work, order_out_of_range,
    size_of_all_out_of_range, size_out_of_range,
};
use crate::io::record::Header;
use crate::ranges::Ranges;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;

/// The most orders that one source lists.
const MOST_ORDERS: u32 = 1_000_000;

/// What was asked for, and the units that hold it, in the sequence of the output.
#[derive(Clone)]
pub struct Plan {
    pub work: Work,
    pub units: Vec<Unit>,
}

impl Plan {
    pub fn of_sizes(sizes: &Ranges) -> Result<Self> {
        let sizes = sizes.up_to(LARGEST_SIZE).map_err(size_out_of_range)?;
        Ok(Self::whole(Work { sizes, ..Work::default() }))
    }

    /// All solutions of the sizes, decomposable or not, or those of some orders.
    pub fn of_all(sizes: &Ranges, orders: Option<&Ranges>) -> Result<Self> {
        let sizes = sizes.up_to(LARGEST_SIZE_OF_ALL).map_err(size_of_all_out_of_range)?;
        let work = Work { orders: Vec::new(), sizes, all: true };
        let Some(orders) = orders else { return Ok(Self::whole(work)) };
        refuse_too_many(orders)?;
        let orders = orders.up_to(usize::MAX).map_err(|order| {
            Error::input(format!("no group on so few points has the order {order}"))
        })?;
        // Work without orders is for every order.
        Ok(Self::whole(if orders.is_empty() { Work::default() } else { Work { orders, ..work } }))
    }

    /// If only some sizes are wanted, each order is found by the cheaper method, and one that no
    /// size divides is left out.
    pub fn of_orders(orders: &Ranges, sizes: Option<&Ranges>) -> Result<Self> {
        let has_small_sizes = sizes.is_some_and(|sizes| sizes.up_to(LARGEST_SIZE).is_ok());
        if has_small_sizes {
            refuse_too_many(orders)?;
        }
        let largest = if has_small_sizes { usize::MAX } else { MAX_ORDER };
        let work =
            Work { orders: orders.up_to(largest).map_err(order_out_of_range)?, ..Work::default() };
        let Some(sizes) = sizes else { return Ok(Self::whole(work)) };
        let sizes = (1..=MAX_ORDER).filter(|&size| sizes.contains(&size.into())).collect_vec();
        let of_order = |&order: &usize| {
            let divisors = sizes.iter().filter(|&&size| order.is_multiple_of(size));
            let units = divisors.filter_map(|&size| Unit::cheapest(order, size)).collect_vec();
            if units.contains(&Unit::Order(order)) { vec![Unit::Order(order)] } else { units }
        };
        Ok(Self { units: work.orders.iter().flat_map(of_order).collect(), work })
    }

    fn whole(work: Work) -> Self {
        Self { units: work.units().collect(), work }
    }

    /// Whether whole orders were asked for, and not whole sizes.
    pub fn is_by_order(&self) -> bool {
        !self.work.orders.is_empty() && !self.work.all
    }

    /// What to say before the units that take long.
    pub fn warnings(&self, effort: fn(Unit) -> Effort) -> Vec<String> {
        let scales = [
            (Effort::Minutes, "may take minutes or more"),
            (
                Effort::Hours,
                "will take very long: hours, or far more; see --checkpoint and --shard",
            ),
        ];
        let (mut warnings, all) = (Vec::new(), if self.work.all { " --all" } else { "" });
        for (scale, warning) in scales {
            let (mut orders, mut sizes) = (Vec::new(), Vec::new());
            for &unit in self.units.iter().filter(|&&unit| effort(unit) == scale) {
                match unit {
                    Unit::Order(order) => orders.push(order),
                    Unit::Size(size) | Unit::SizeAndOrder { size, .. } | Unit::All { size, .. } => {
                        sizes.push(size)
                    }
                }
            }
            for (flag, slow) in [("order", orders), ("size", sizes)]
                .into_iter()
                .filter(|(_, slow)| !slow.is_empty())
            {
                warnings.push(format!("note: --{flag} {}{all} {warning}", Ranges::from_iter(slow)));
            }
        }
        warnings
    }

    /// What a catalogue says of itself, given the filter that narrows it.
    pub fn header(&self, filter: &Filter) -> Header {
        let mut filter = filter.clone();
        let (key, words, numbers) = match self.is_by_order() {
            true => ("order", "with a permutation brace of order", &self.work.orders),
            false => ("size", "of size", &self.work.sizes),
        };
        filter.sizes.take_if(|_| !self.is_by_order());
        let mut what = format!("{words} {}", written(numbers));
        let mut claim = Fields::new().with(key, claimed(numbers));
        if self.work.all && !self.work.orders.is_empty() {
            what += &format!(" with a permutation brace of order {}", written(&self.work.orders));
            claim.push("order", claimed(&self.work.orders));
        }
        let is_of_all = self.work.all && !filter.only_indecomposable;
        let which = if is_of_all { "All" } else { "Indecomposable" };
        let narrowed =
            filter.in_words().map(|words| format!(" (only {words})")).unwrap_or_default();
        Header {
            description: Some(format!(
                "{which} solutions {what}{narrowed}, one of each isomorphism class"
            )),
            complete_for: Some(
                claim.with_known("all", is_of_all.then_some(true)).and(filter.fields()),
            ),
            ..Header::default()
        }
    }
}

fn refuse_too_many(orders: &Ranges) -> Result<()> {
    if orders.length() > MOST_ORDERS.into() {
        return Err(Error::input(format!(
            "there are more than {MOST_ORDERS} orders; --size alone gives all"
        )));
    }
    Ok(())
}

fn written(numbers: &[usize]) -> String {
    numbers.iter().copied().collect::<Ranges>().to_string()
}

/// A claim has one number as a number, and several as text.
fn claimed(numbers: &[usize]) -> Value {
    numbers
        .iter()
        .exactly_one()
        .map_or_else(|_| Value::from(&*written(numbers)), |&only| only.into())
}
