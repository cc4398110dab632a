//! Whole orders or whole sizes as a source: which units of the enumeration they take.

use crate::engine::query::filter::Filter;
use crate::enumerate::run::unit::{
    Effort, LARGEST_SIZE, MAX_ORDER, Unit, Work, order_out_of_range, size_out_of_range,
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
        Ok(Self::whole(Work { orders: Vec::new(), sizes }))
    }

    /// If only some sizes are wanted, each order is found by the cheaper method, and one that no
    /// size divides is left out.
    pub fn of_orders(orders: &Ranges, sizes: Option<&Ranges>) -> Result<Self> {
        let has_small_sizes = sizes.is_some_and(|sizes| sizes.up_to(LARGEST_SIZE).is_ok());
        if has_small_sizes && orders.length() > MOST_ORDERS.into() {
            return Err(Error::input(format!(
                "there are more than {MOST_ORDERS} orders; --size alone gives all"
            )));
        }
        let largest = if has_small_sizes { usize::MAX } else { MAX_ORDER };
        let work =
            Work { orders: orders.up_to(largest).map_err(order_out_of_range)?, sizes: Vec::new() };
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
        !self.work.orders.is_empty()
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
        let mut warnings = Vec::new();
        for (scale, warning) in scales {
            let (mut orders, mut sizes) = (Vec::new(), Vec::new());
            for &unit in self.units.iter().filter(|&&unit| effort(unit) == scale) {
                match unit {
                    Unit::Order(order) => orders.push(order),
                    Unit::Size(size) | Unit::SizeAndOrder { size, .. } => sizes.push(size),
                }
            }
            for (flag, slow) in [("order", orders), ("size", sizes)]
                .into_iter()
                .filter(|(_, slow)| !slow.is_empty())
            {
                warnings.push(format!("note: --{flag} {} {warning}", Ranges::from_iter(slow)));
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
        let ranges = numbers.iter().copied().collect::<Ranges>().to_string();
        let narrowed =
            filter.in_words().map(|words| format!(" (only {words})")).unwrap_or_default();
        let claimed =
            numbers.iter().exactly_one().map_or(Value::from(&*ranges), |&only| only.into());
        Header {
            description: Some(format!(
                "Indecomposable solutions {words} {ranges}{narrowed}, one of each isomorphism class"
            )),
            complete_for: Some(Fields::new().with(key, claimed).and(filter.fields())),
            ..Header::default()
        }
    }
}
