//! `verify`: checks solutions by computation, and sorts them into isomorphism classes.

use super::options::Options;
use super::present::verification;
use super::report::OF_INDECOMPOSABLES;
use super::source::SourceArgs;
use super::{Outcome, tell};
use crate::io::Format;
use crate::{Verification, VerifyOptions};

/// Check solutions by computation, and sort them into isomorphism classes
///
/// Examples:
///   p3sols verify --p 7              every solution with a brace of order 7³, on every triple
///   p3sols verify --p 5 --all-eps    the paper's list, with an isomorphism for each repeat
///   p3sols verify --p 1000003        random triples, as the tables would be too large
///   p3sols verify --p 5 --complete   also that the families miss nothing
///   p3sols verify --order 32         every solution with a brace of order 32
///   p3sols verify --size 12          every indecomposable solution with 12 points
///   p3sols verify p7.yaml            a catalogue, with all that it states
///   p3sols verify table.txt          is this a solution?
///
/// Closed forms of more than 2500 points are sampled. A failure comes with its witness and exit
/// status 1.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct VerifyArgs {
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    source: SourceArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
struct MethodArgs {
    /// Also check the braid relation by the literal loop over all n³ triples; implies --exhaustive
    #[arg(long)]
    brute: bool,
    /// With --p: also enumerate the order p³ from nothing, and check that no class is missing
    #[arg(long, conflicts_with_all = ["family", "x", "a", "eps", "k", "size", "level", "order", "label", "group", "paths"])]
    complete: bool,
    /// Build tables instead of sampling, up to 8192 points
    #[arg(long)]
    exhaustive: bool,
    /// When sampling: how many triples for each form of --p, or for each entry of a file
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..))]
    samples: u32,
}

pub fn run(VerifyArgs { method, source }: VerifyArgs, options: &Options) -> Outcome {
    let MethodArgs { brute, complete, exhaustive, samples } = method;
    let method = VerifyOptions { brute, complete, exhaustive, samples, seed: source.run.seed };
    let stream = source.open(options)?;
    let mut report = options.open(&stream.inputs())?;
    let found = Verification::of(stream.clone(), &method)?;
    if stream.is_of_indecomposables() {
        report.headings = OF_INDECOMPOSABLES;
    }
    report.conclude(found.is_verified(), |report| {
        let failure = (!found.is_verified()).then(|| verification::failure(&found));
        if matches!(report.format, Format::Csv | Format::Latex) {
            failure.inspect(|failure| tell(failure));
            return report.rows(&found.rows());
        }
        let text = failure
            .map_or_else(|| verification::success(&found, stream.noun()), |failure| failure + "\n");
        report.answer(&text, &found.to_fields())
    })
}
