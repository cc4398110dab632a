//! Where each flag takes effect. Anywhere else it is refused, as the answer would be to another
//! question than the one that was asked.
//!
//! Clap knows which verb has which flag, and which sources exclude each other. [`RULES`] has all
//! that depends on the source or on other flags.

use crate::engine::source::Input;
use crate::{Error, Result};
use clap::parser::ValueSource;
use clap::{ArgMatches, Command};
use std::path::Path;

/// Some flags, whether they take effect in a call, and what to say if they do not.
type Rule = (&'static [&'static str], fn(&Call) -> bool, &'static str);

const RULES: &[Rule] = &[
    (&["x", "a", "eps", "k", "all-eps", "complete"], |call| call.has("p"), "it needs --p"),
    (
        &["size", "level", "indecomposable", "where", "unique", "columns", "tables"],
        |call| !call.is_of_general_formulas(),
        "--family alone prints the formulas for every prime; add --p",
    ),
    (&["all-braces"], |call| call.has("order"), "it needs --order"),
    (
        &["all"],
        |call| call.is_of_whole_sizes() || call.has("group") || call.is_of_every_brace(),
        "it needs --size or --group as the source",
    ),
    (&["order"], |call| !call.has("group") || call.has("all"), "beside --group it needs --all"),
    (&["as", "parentheses"], |call| call.reads_a_file(), "it needs a file of solutions or braces"),
    (
        &["let", "such-that", "search"],
        |call| call.has("set") || call.reads_a_file(),
        "it needs formulas, by --set or in a file",
    ),
    (
        &["wait", "all-labels"],
        |call| call.takes_solutions() && !call.only_fills_checkpoint(),
        "this looks for no canonical table and no label",
    ),
    (
        &["samples"],
        |call| call.may_sample(),
        "only closed forms are sampled, and not with --exhaustive or --brute",
    ),
    (
        &["seed"],
        |call| call.has("double-check") || call.may_sample(),
        "it needs --double-check, or `verify` of closed forms by samples",
    ),
    (
        &["checkpoint", "double-check"],
        |call| call.verb != "braces" && call.value("operation") != Some("solution"),
        "it is for solutions, not for braces",
    ),
    (&["double-check"], |call| call.enumerates(), "it needs --order, --size, --group or a label"),
    (
        &["checkpoint"],
        |call| !call.has("all-braces"),
        "a count of all braces has no checkpoint; split it by --shard, whose rows add up to the whole",
    ),
    (
        &["checkpoint"],
        |call| call.enumerates() && !call.has("group") || call.takes_labels_from_checkpoint(),
        "it needs --order or --size, or the directory of a finished run, and no --group",
    ),
    (
        &["shard"],
        |call| call.has("order") && !call.has("group") || call.is_of_whole_sizes(),
        "it needs --order or --size, and no --group",
    ),
    // A checkpoint holds whole orders or sizes, so `merge` would know nothing of these.
    (
        &["level", "where", "by", "total"],
        |call| !call.is_for_merge(),
        "a shard's checkpoint does not keep it; give it to `merge`",
    ),
    (
        &["size"],
        |call| !(call.is_for_merge() && call.has("order")) || call.has("all"),
        "a shard's checkpoint does not keep it; give it to `merge`",
    ),
    (
        &["columns", "tables", "unique", "format", "fragment", "output"],
        |call| !call.only_fills_checkpoint(),
        "a shard prints no result; `merge` does",
    ),
    (
        &["format", "fragment"],
        |call| {
            !matches!(call.verb, "atlas" | "plot" | "completions" | "man") && !call.has("markdown")
        },
        "this output has a form of its own",
    ),
    (
        &["points-from"],
        |call| {
            matches!(call.verb, "list" | "inspect" | "apply" | "iso" | "braces" | "merge")
                && !call.is_of_general_formulas()
                && !call.only_fills_checkpoint()
        },
        "this prints no numbered points",
    ),
    (&["fragment"], |call| call.verb != "families", "the catalogues are YAML"),
];

/// Fails if a flag was given that would have no effect.
pub fn refuse_those_without_effect(program: &Command, matches: &ArgMatches) -> Result<()> {
    let (verb, matches) = matches.subcommand().expect("clap requires a verb");
    let own = program.find_subcommand(verb).expect("clap has found it").get_arguments();
    let flags = own.chain(program.get_arguments());
    let given = flags.filter(|flag| {
        matches.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine)
    });
    let call = Call { verb, matches, flags: given.filter_map(|flag| flag.get_long()).collect() };
    for (flags, takes_effect, cause) in RULES {
        if let Some(flag) = flags.iter().find(|flag| call.has(flag) && !takes_effect(&call)) {
            return Err(Error::input(format!("--{flag} would have no effect here: {cause}")));
        }
    }
    Ok(())
}

/// A command as it was typed.
struct Call<'a> {
    verb: &'a str,
    /// The long names of the flags that were given.
    flags: Vec<&'a str>,
    matches: &'a ArgMatches,
}

impl Call<'_> {
    fn has(&self, flag: &str) -> bool {
        self.flags.contains(&flag)
    }

    /// What was typed for the argument with this name in clap, if the verb has it.
    fn values(&self, name: &str) -> impl Iterator<Item = &Path> {
        self.matches.try_get_raw(name).ok().flatten().into_iter().flatten().map(Path::new)
    }

    fn value(&self, name: &str) -> Option<&str> {
        self.values(name).next()?.to_str()
    }

    /// The files and labels that stand on the command line without a flag.
    fn operands(&self) -> impl Iterator<Item = Input> {
        let names = ["paths", "first", "second"].into_iter().flat_map(|name| self.values(name));
        names.map(|name| Input::named(name.into()))
    }

    fn reads_a_file(&self) -> bool {
        let other = self.value("operation").and_then(|operation| {
            operation.strip_prefix("product:").or(operation.strip_prefix("union:"))
        });
        let other = other.map(|name| Input::named(name.into()));
        self.operands().chain(other).any(|input| matches!(input, Input::File(_)))
    }

    /// `list --family F` without a prime prints no solution, but the formulas for every prime.
    fn is_of_general_formulas(&self) -> bool {
        self.verb == "list" && self.has("family") && !self.has("p")
    }

    fn takes_solutions(&self) -> bool {
        !matches!(self.verb, "eval" | "prove" | "families" | "invariants" | "completions" | "man")
            && !self.is_of_general_formulas()
    }

    /// Whether `--size` is the source, and not a filter of another.
    fn is_of_whole_sizes(&self) -> bool {
        let others = ["p", "family", "group", "label", "set"];
        self.has("size")
            && (self.has("all") || !self.has("order"))
            && !others.iter().any(|flag| self.has(flag))
            && self.operands().count() == 0
    }

    fn is_of_every_brace(&self) -> bool {
        self.verb == "braces" && !self.has("size") && !self.has("indecomposable")
    }

    fn enumerates(&self) -> bool {
        self.verb == "merge"
            || self.is_of_whole_sizes()
            || ["order", "group", "label"].iter().any(|flag| self.has(flag))
            || self.operands().any(|input| matches!(input, Input::Label(_)))
    }

    fn takes_labels_from_checkpoint(&self) -> bool {
        self.takes_solutions() && self.values("checkpoint").any(Path::exists)
    }

    fn may_sample(&self) -> bool {
        self.verb == "verify"
            && (self.has("p") || self.reads_a_file())
            && !(self.has("exhaustive") || self.has("brute"))
    }

    fn is_for_merge(&self) -> bool {
        self.has("shard") && self.has("checkpoint")
    }

    /// A shard prints rows of its own only where they add up to the whole.
    fn only_fills_checkpoint(&self) -> bool {
        self.has("shard") && !self.has("digest") && !self.has("all-braces")
    }
}
