//! `invariants`: the keys that queries and columns take.

use super::Outcome;
use super::options::Options;
use crate::invariant::description::{Invariant, ValueType};
use crate::value::Fields;
use itertools::Itertools;

/// List the invariants that --where, --by and --columns take
///
/// Examples:
///   p3sols invariants
///   p3sols invariants --braces
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    /// Those of braces, which the verb `braces` takes
    #[arg(long)]
    braces: bool,
}

pub fn run(args: Args, options: &Options) -> Outcome {
    let mut report = options.open()?;
    report.rows(&match args.braces {
        true => crate::brace_invariants().map(row).collect_vec(),
        false => crate::invariants().map(row).collect_vec(),
    })?;
    report.finish()
}

pub fn row(invariant: &Invariant) -> Fields {
    let values = match invariant.value_type() {
        ValueType::Number => "number",
        ValueType::Truth => "yes or no",
        ValueType::Text => "name",
        ValueType::Numbers => "numbers",
        ValueType::Record => "record",
        ValueType::Permutations => "permutations",
    };
    let or_none = if invariant.can_be_none() { ", or none" } else { "" };
    Fields::new()
        .with("key", invariant.key())
        .with("type", format!("{values}{or_none}"))
        .with("definition", invariant.definition())
}
