//! `invariants`: the keys that queries and columns take.

use super::Outcome;
use super::manual::print;
use super::options::Options;
use crate::engine::invariant::description::{Cost, Invariant, ValueType};
use crate::value::Fields;
use itertools::Itertools;

/// List the invariants that --where, --by and --columns take
///
/// Examples:
///   p3sols invariants
///   p3sols invariants --braces
///   p3sols invariants --markdown -o docs/invariants.md
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct InvariantsArgs {
    /// Those of braces, which the verb `braces` takes
    #[arg(long)]
    braces: bool,
    /// Both lists, as the page of the manual
    #[arg(long, conflicts_with = "braces")]
    markdown: bool,
}

pub fn run(args: InvariantsArgs, options: &Options) -> Outcome {
    if args.markdown {
        return print(&manual_page(), options);
    }
    let mut report = options.open(&[])?;
    report.rows(&match args.braces {
        true => crate::brace_invariants().map(row).collect_vec(),
        false => crate::invariants().map(row).collect_vec(),
    })?;
    report.finish()
}

pub fn row(invariant: &Invariant) -> Fields {
    Fields::new()
        .with("key", invariant.key())
        .with("type", type_in_words(invariant))
        .with("definition", invariant.definition())
}

fn type_in_words(invariant: &Invariant) -> String {
    let values = match invariant.value_type() {
        ValueType::Number => "number",
        ValueType::Truth => "yes or no",
        ValueType::Text => "name",
        ValueType::Numbers => "numbers",
        ValueType::Lists => "lists of numbers",
        ValueType::Record => "record",
        ValueType::Permutations => "permutations",
    };
    let or_none = if invariant.can_be_none() { ", or none" } else { "" };
    format!("{values}{or_none}")
}

fn manual_page() -> String {
    format!(
        "# The invariants

<!-- Written by `p3sols invariants --markdown -o docs/invariants.md`, from the lists in src/engine/invariant. -->

These are the keys that [queries](queries.md) take and that `inspect` prints. Python has each as an
attribute, and GAP through `P3Invariant`. A key in brackets is another name for the same invariant.
[Terms](terms.md) defines the words, and `p3sols invariants` prints the keys of your own version.

*Needs* is the work that a value takes, from the least to the most: a few passes over the *table*; a
stabiliser chain of the *group*; a *search* for a canonical table or through quotients; the tables of
the *brace*; or an *enumeration*. Those marked † are decided by the group and the lattice, so a count of sizes
or groups by them [lists nothing](long-runs.md#counting-without-listing).

## Of a solution

{}
## Of a brace

The verb `braces` takes these.

{}",
        markdown_table(crate::invariants()),
        markdown_table(crate::brace_invariants())
    )
}

fn markdown_table(invariants: impl Iterator<Item = &'static Invariant>) -> String {
    let mut table = String::from("| Key | Type | Needs | Definition |\n|---|---|---|---|\n");
    for invariant in invariants {
        let aliases = match invariant.aliases {
            [] => String::new(),
            aliases => format!(" (`{}`)", aliases.join("`, `")),
        };
        let needs = match invariant.cost {
            Cost::Table => "table",
            Cost::Group => "group",
            Cost::Search => "search",
            Cost::Brace => "brace",
            Cost::Enumeration => "enumeration",
        };
        let mark = if invariant.is_decided_by_lattice { " †" } else { "" };
        let (key, values) = (invariant.key(), type_in_words(invariant));
        let definition = invariant.definition().replace('|', "\\|");
        table += &format!("| `{key}`{aliases} | {values} | {needs}{mark} | {definition} |\n");
    }
    table
}
