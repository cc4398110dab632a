//! The arguments that narrow any source.

use crate::Result;
use crate::engine::query::filter::{Filter, Level, parse_level};
use crate::ranges::Ranges;

#[derive(clap::Args)]
#[command(next_help_heading = "Filters")]
pub struct FilterArgs {
    /// Only solutions with these numbers of points, as 12, 2..23 or 8,9. Alone: every
    /// indecomposable solution of those sizes, from 1 to 47; with --all, every solution
    #[arg(long, value_name = "SIZES")]
    pub size: Vec<String>,
    /// Only solutions with one of these multipermutation levels; `none` for those without
    #[arg(long, value_name = "L,…", value_delimiter = ',', value_parser = parse_level)]
    level: Vec<Level>,
    /// Only indecomposable solutions
    #[arg(long)]
    indecomposable: bool,
    /// Only solutions that meet a condition, such as 'simple and dehornoy_class < size';
    /// `p3sols invariants` lists the keys
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    pub conditions: Vec<String>,
}

impl FilterArgs {
    pub fn filter(&self) -> Result<Filter> {
        let sizes = (!self.size.is_empty()).then(|| Ranges::parse(&self.size.join(","), "sizes"));
        let mut filter = Filter {
            sizes: sizes.transpose()?,
            levels: self.level.clone(),
            only_indecomposable: self.indecomposable,
            ..Filter::default()
        };
        self.conditions.iter().try_for_each(|condition| filter.require(condition))?;
        Ok(filter)
    }
}
