//! `verify`: checks solutions by computation, and sorts them into isomorphism classes.

mod census;
mod classification;
mod findings;
mod sampled;
mod stream;

use super::Outcome;
use super::options::Options;
use super::source::{Fault, Item, SourceArgs};
use crate::Error;
use crate::census::MAX_ORDER;
use crate::solution::axioms::braid_literal;
use num_bigint::BigUint;
use num_traits::Zero;

/// Closed forms above this size are sampled, unless tables are asked for.
const LARGEST_EXHAUSTIVE: usize = 2500;

/// Check solutions by computation, and sort them into isomorphism classes
///
/// Examples:
///   p3sols verify --p 7              every solution with a brace of order 7³, on every triple
///   p3sols verify --p 5 --all-eps    the paper's list, with an isomorphism for each repeat
///   p3sols verify --p 1000003        random triples, as the tables would be too large
///   p3sols verify --p 5 --complete   also that the families miss nothing
///   p3sols verify --order 32         every solution with a brace of order 32
///   p3sols verify p7.yaml            a catalogue, with all that it states
///   p3sols verify table.txt          is this a solution?
///
/// Closed forms of more than 2500 points are sampled. A failure comes with its witness and exit
/// status 1.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    source: SourceArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
struct Method {
    /// Also check the braid relation by the literal loop over all n³ triples; implies --exhaustive
    #[arg(long)]
    brute: bool,
    /// With --p: also enumerate the order p³ from nothing, and check that no class is missing
    #[arg(long, requires = "p", conflicts_with_all = ["family", "x", "a", "eps", "k", "size", "level", "order", "label", "paths"])]
    complete: bool,
    /// Build tables instead of sampling, up to 8192 points
    #[arg(long)]
    exhaustive: bool,
    /// When sampling: how many triples for each form of --p, or for each entry of a file
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..))]
    samples: u32,
    /// When sampling: the seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

pub fn run(args: Args, options: &Options) -> Outcome {
    let (source, method) = (args.source.open(options)?, args.method);
    if let Some(selection) = source.closed_forms().filter(|_| method.complete) {
        let p = selection.prime();
        if p.get().pow(3) > MAX_ORDER.into() {
            return Err(Error::input(format!(
                "--complete enumerates the order p³, which is possible up to p = 13, not at {p}"
            ))
            .into());
        }
    }
    let sampled =
        source.closed_forms().filter(|selection| method.samples_at(&selection.largest_size()));
    if sampled.is_none() {
        source.require_tables()?;
    }
    if source.closed_forms().is_some_and(|selection| selection.length().is_zero()) {
        return Err(Error::input(
            "there is nothing to verify: no closed form has that size and level",
        )
        .into());
    }
    let report = options.open()?;
    let findings = match (sampled, source.closed_forms()) {
        (Some(selection), _) => sampled::verify(selection, &method),
        (None, Some(selection)) => classification::verify(&source, selection, &method, options)?,
        (None, None) => stream::verify(&source, &method)?,
    };
    findings.report(report)
}

impl Method {
    fn samples_at(&self, size: &BigUint) -> bool {
        !self.brute && !self.exhaustive && *size > LARGEST_EXHAUSTIVE.into()
    }

    /// One seed for each sample.
    fn seeds(&self) -> impl Iterator<Item = u64> + Send + use<> {
        let mut rng = fastrand::Rng::with_seed(self.seed);
        (0..self.samples).map(move |_| rng.u64(..))
    }

    fn name(&self) -> &'static str {
        if self.brute { "exhaustive, with the literal loop" } else { "exhaustive" }
    }

    /// Checks a closed form on its tables, and leaves them with the item. One from a file
    /// has passed the axioms already, or would not exist.
    fn check_tables(&self, item: &mut Item) -> Outcome {
        let fault = |item: &Item, witness| Fault::new(item.name(), witness);
        if item.is_enumerated() {
            census::check(item)?;
        }
        if let Some(closed_form) = &item.closed_form {
            let (sigma, tau) = closed_form.tables()?;
            if self.brute {
                braid_literal(&sigma, &tau)
                    .map_err(|violation| fault(item, closed_form.describe(&violation)))?;
            }
            let solution =
                closed_form.check_tables(&sigma, &tau).map_err(|witness| fault(item, witness))?;
            item.set_table(solution);
        } else if self.brute {
            let (solution, name) = (item.solution()?, |x| item.points.name(x));
            braid_literal(&solution.sigma_table(), &solution.tau_table())
                .map_err(|violation| fault(item, violation.describe(name)))?;
        }
        Ok(())
    }
}
