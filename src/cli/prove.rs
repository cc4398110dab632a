//! `prove`: the polynomial identities, for every odd prime at once.

use super::Outcome;
use super::options::Options;
use super::present::table;
use crate::families::proof::Proof;
use crate::families::{Family, forms};
use crate::format::Format;
use crate::value::Fields;
use itertools::Itertools;

const CLAIMS: [&str; 3] = ["well_defined", "involutive", "braid_relation"];

const PROVED: &str = "\
Proved for every odd prime p and all integer parameters: σ and τ are well defined on the residues,
r² = id, and r satisfies the braid relation. Each is an identity of polynomials over Z[1/2], in
which a coordinate mod pᵏ drops the multiples of pᵏ.
Not proved here: non-degeneracy, indecomposability, the levels, and that the list is complete and
has no repeats. `verify --p P` computes all of these but completeness, for one prime.
";

/// Prove r² = id and the braid relation for every odd prime, as identities of polynomials
///
/// Examples:
///   p3sols prove                 every family, and the two misprinted τ
///   p3sols prove --family C1
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    /// Only this family: A1, A2, A3, B1, B2, B3, C1 or C2
    #[arg(long, value_name = "F")]
    family: Option<String>,
}

struct Attempt {
    name: String,
    /// Whether this is the paper's misprint, which must fail.
    as_printed: bool,
    proof: Proof,
}

pub fn run(args: Args, options: &Options) -> Outcome {
    let family: Option<Family> = args.family.as_deref().map(str::parse).transpose()?;
    let report = options.open()?;
    let mut attempts = Vec::new();
    for form in forms().filter(|form| family.is_none_or(|family| form.family == family)) {
        for (as_printed, tau) in std::iter::once((false, &form.tau))
            .chain(form.printed.tau.iter().map(|tau| (true, tau)))
        {
            attempts.push(Attempt {
                name: form.name(),
                as_printed,
                proof: Proof::of(&form.sigma, tau),
            });
        }
    }
    attempts.sort_by_key(|attempt| attempt.as_printed);
    let is_proved = attempts.iter().all(|attempt| attempt.proof.holds() != attempt.as_printed);
    report.conclude(is_proved, |report| {
        let rows = attempts.iter().map(Attempt::row).collect_vec();
        if report.format != Format::Text {
            return report.rows(&rows);
        }
        let mut text = table::aligned(&rows) + "\n";
        for attempt in attempts.iter().filter(|attempt| !attempt.proof.holds()) {
            let rest = attempt.proof.claims().into_iter().find_map(|claim| claim.as_ref().err());
            text.extend(rest.map(|rest| {
                format!("{}, with the τ {}:\n  {rest}\n\n", attempt.name, attempt.tau())
            }));
        }
        report.put(&(text + if is_proved { PROVED } else { "The proof fails.\n" }))
    })
}

impl Attempt {
    fn tau(&self) -> &'static str {
        if self.as_printed { "printed in the paper" } else { "of p3sols" }
    }

    fn row(&self) -> Fields {
        let verdicts =
            self.proof.claims().map(|claim| if claim.is_ok() { "proved" } else { "fails" });
        Fields::new()
            .with("form", self.name.as_str())
            .with("tau", self.tau())
            .and(CLAIMS.into_iter().zip(verdicts).collect())
    }
}
