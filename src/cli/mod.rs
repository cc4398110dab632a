//! The command line: a few verbs over the sources of [`source`]. Only this layer prints.
//!
//! Each verb is a file with its arguments, such as `CountArgs`, and `run`.

mod apply;
mod atlas;
mod braces;
mod columns;
mod completions;
mod count;
mod eval;
mod families;
mod flags;
mod formula_args;
mod inspect;
mod invariants;
mod iso;
mod list;
mod manual;
mod merge;
mod options;
mod plot;
mod present;
mod progress;
mod prove;
mod report;
mod short_help;
mod source;
mod verify;

use crate::Error;
use crate::enumerate::run::labels::Label;
use crate::io::write::is_closed_pipe;
use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use options::Options;
use short_help::short_help;
use std::ffi::OsString;
use std::io::Write;
use std::path::Path;

/// Indecomposable involutive solutions of the Yang–Baxter equation
///
/// Examples:
///   p3sols --p 7 --family B3     the solutions of one family (short for `list`)
///   p3sols verify --p 7          check all with a brace of order 7³, and find their classes
///   p3sols count --size 2..16    how many solutions have each number of points
///   p3sols count --order 2..107  how many have a brace of each order
///   p3sols 8.4.1                 the invariants of one solution (short for `inspect`)
///   p3sols inspect mine.g        the invariants and label of your own solution
///
/// Exit status: 0 for yes, 1 for a mathematical no, 2 for a bad call or input.
#[derive(Parser)]
#[command(name = "p3sols", version, verbatim_doc_comment, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    verb: Verb,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Verb {
    List(list::ListArgs),
    Count(count::CountArgs),
    Verify(verify::VerifyArgs),
    Inspect(inspect::InspectArgs),
    Iso(iso::IsoArgs),
    Braces(braces::BracesArgs),
    Apply(apply::ApplyArgs),
    Eval(eval::EvalArgs),
    Prove(prove::ProveArgs),
    Merge(merge::MergeArgs),
    Atlas(atlas::AtlasArgs),
    Plot(plot::PlotArgs),
    Families(families::FamiliesArgs),
    Invariants(invariants::InvariantsArgs),
    Completions(completions::CompletionsArgs),
    Man(manual::ManArgs),
}

impl Cli {
    fn run(self) -> Outcome {
        let options = &self.options;
        options.start_threads()?;
        match self.verb {
            Verb::List(args) => list::run(args, options),
            Verb::Count(args) => count::run(args, options),
            Verb::Verify(args) => verify::run(args, options),
            Verb::Inspect(args) => inspect::run(args, options),
            Verb::Iso(args) => iso::run(args, options),
            Verb::Braces(args) => braces::run(args, options),
            Verb::Apply(args) => apply::run(args, options),
            Verb::Merge(args) => merge::run(args, options),
            Verb::Atlas(args) => atlas::run(args, options),
            Verb::Plot(args) => plot::run(args, options),
            Verb::Completions(args) => completions::run(args, options),
            Verb::Man(_) => manual::man(options),
            Verb::Eval(args) => eval::run(args, options),
            Verb::Prove(args) => prove::run(args, options),
            Verb::Invariants(args) => invariants::run(args, options),
            Verb::Families(args) => families::run(args, options),
        }
    }
}

/// Why a verb does not end with status 0.
enum Stop {
    /// The answer is no, and the results say why.
    No,
    /// There are no results.
    Error(Error),
}

type Outcome<T = ()> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// Runs a command as the `p3sols` binary does, and returns its exit status. The first argument is
/// the name of the program.
///
/// It is to be all that a process does: it prints, sets up rayon's threads, and exits by itself
/// after `--help` or an argument that it cannot parse.
pub fn run_command_line_with(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let (status, message) = match parse(arguments.into_iter().collect()).and_then(Cli::run) {
        Ok(()) => (0, None),
        Err(Stop::Error(error)) if is_closed_pipe(&error) => (0, None),
        Err(Stop::No) => (1, None),
        Err(Stop::Error(error @ (Error::Violation(_) | Error::Contradiction(_)))) => {
            (1, Some(error.to_string()))
        }
        Err(Stop::Error(error)) => (2, Some(error.to_string())),
    };
    message.inspect(|message| tell(format_args!("error: {message}")));
    // A program that is not Rust's own does not do this when it ends.
    let _ = std::io::stdout().flush();
    status
}

fn parse(arguments: Vec<OsString>) -> Outcome<Cli> {
    let arguments = with_verb(arguments);
    let matches = Cli::command().try_get_matches_from(&arguments).unwrap_or_else(|error| {
        let words = || arguments.iter().skip(1).filter_map(|word| word.to_str());
        let help = || short_help(Cli::command(), words().find(|word| Verb::has_subcommand(word)));
        match error.kind() {
            ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => tell(help()),
            ErrorKind::DisplayHelp if words().any(|word| word == "-h") => {
                let _ = writeln!(std::io::stdout(), "{}", help());
            }
            _ => error.exit(),
        }
        std::process::exit(error.exit_code())
    });
    flags::refuse_those_without_effect(&Cli::command(), &matches)?;
    Ok(Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()))
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
fn tell(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

/// Options without a verb mean `list`, and a label or a file without one means `inspect`.
fn with_verb(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_verb = |word: &OsString| word.to_str().is_some_and(Verb::has_subcommand);
    let verb = match arguments.get(1).and_then(|first| first.to_str()) {
        None | Some("-h" | "--help" | "-V" | "--version") => None,
        _ if arguments[1..].iter().any(is_verb) => None,
        Some(word) if word.parse::<Label>().is_ok() || Path::new(word).is_file() => Some("inspect"),
        Some(word) => word.starts_with('-').then_some("list"),
    };
    verb.inspect(|verb| arguments.insert(1, verb.into()));
    arguments
}
