//! `prove`: the axioms as identities of polynomials, for the families or for a user's formulas.

use super::Outcome;
use super::formula_args::FormulaArgs;
use super::options::Options;
use super::present::table;
use super::report::Report;
use crate::engine::source::formulas::placed;
use crate::families::proof::ProofOfFamilies;
use crate::formula::{Axiom, AxiomStatus, FormulaFamily, ProofReport, ProofVerdict};
use crate::io::Format;
use crate::value::Fields;
use crate::{Error, Watch};
use itertools::Itertools;
use std::path::PathBuf;

const PROVED: &str = "\
Proved for every odd prime p and all integer parameters: σ and τ are well defined on the residues,
r² = id, and r satisfies the braid relation. Each is an identity of polynomials over Z[1/2], in
which a coordinate mod pᵏ drops the multiples of pᵏ.
Not proved here: non-degeneracy, indecomposability, the levels, and that the list is complete and
has no repeats. `verify --p P` computes all of these but completeness, for one prime.
";

/// Prove the axioms for every odd prime, as identities of polynomials
///
/// Examples:
///   p3sols prove                 every family, and the two misprinted τ
///   p3sols prove --family C1
///   p3sols prove --set 'Z/p x Z/p' --sigma '(c1 + (c2 - b2)^2, c2 + 1)'
///   p3sols prove mine.yaml       the formulas in a file
///
/// In your own formulas a parameter without --let is any odd prime if it is called p, and
/// otherwise any integer. A function such as --let 'f: Z/p -> Z/p' is a symbol, and --such-that is
/// used. The answer is "proved" (exit status 0), "false" with a counterexample (1), or "not proved"
/// with the reason (2).
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct ProveArgs {
    /// Files with formulas; - is standard input
    #[arg(value_name = "FILE", conflicts_with = "family", conflicts_with_all = FormulaArgs::STATEMENTS)]
    paths: Vec<PathBuf>,
    /// Only this family: A1, A2, A3, B1, B2, B3, C1 or C2
    #[arg(long, value_name = "F", conflicts_with = "formulas")]
    family: Option<String>,
    #[command(flatten)]
    formulas: FormulaArgs,
}

pub fn run(args: ProveArgs, options: &Options) -> Outcome {
    let (engine, mut families) = (options.engine(), Vec::new());
    for path in &args.paths {
        families.extend(engine.formulas_such_that(
            path,
            &args.formulas.lets,
            &args.formulas.such_that,
        )?);
    }
    match args.formulas.text() {
        _ if !families.is_empty() => {}
        Some(text) => families.push(("the formula".into(), FormulaFamily::read(&text)?)),
        None => return prove_built_in(args.family.as_deref(), options),
    }
    prove_formulas(&families, engine.watch(), options.open(&args.paths)?)
}

fn prove_built_in(family: Option<&str>, options: &Options) -> Outcome {
    let family =
        family.filter(|name| !name.eq_ignore_ascii_case("all")).map(str::parse).transpose()?;
    let report = options.open(&[])?;
    let proof = ProofOfFamilies::of(family);
    report.conclude(proof.is_proved(), |report| {
        if report.format != Format::Text {
            return report.rows(&proof.rows());
        }
        let conclusion = if proof.is_proved() { PROVED } else { "The proof fails.\n" };
        report.put(&(table::aligned(&proof.rows()) + "\n" + &proof.write_remainders() + conclusion))
    })
}

fn prove_formulas(families: &[(String, FormulaFamily)], watch: &Watch, report: Report) -> Outcome {
    let has_several = families.len() > 1;
    let prove = |(place, family): &(String, FormulaFamily)| {
        family.prove(watch).map_err(|error| if has_several { placed(place, error) } else { error })
    };
    let proofs: Vec<ProofReport> = families.iter().map(prove).try_collect()?;
    let placed = || families.iter().map(|(place, _)| place.as_str()).zip(&proofs);
    let is_any = |verdict| proofs.iter().any(|proof| proof.verdict() == verdict);
    report.conclude(!is_any(ProofVerdict::False), |report| {
        if report.format != Format::Text {
            let row = |(place, proof): (_, &ProofReport)| {
                Fields::new().with("source", place).and(proof.to_fields())
            };
            return report.rows(&placed().map(row).collect_vec());
        }
        if !has_several {
            return report.put(&(conclusion(&proofs[0]) + &details(&proofs[0])));
        }
        placed()
            .try_for_each(|(place, proof)| report.put(&format!("{place}: {}", conclusion(proof))))
    })?;
    if is_any(ProofVerdict::NotProved) {
        return Err(Error::input("neither a proof nor a counterexample was found").into());
    }
    Ok(())
}

/// The verdict, in one line.
fn conclusion(proof: &ProofReport) -> String {
    let is_brace = proof.axioms.iter().any(|(axiom, _)| *axiom == Axiom::Additive);
    let object = if is_brace { "a brace" } else { "a non-degenerate involutive solution" };
    let grounds = match (proof.counterexample(), proof.reason()) {
        (Some(counterexample), _) => counterexample.to_string(),
        (None, Some(reason)) => reason.into(),
        (None, None) if proof.scope.is_empty() => object.into(),
        (None, None) => format!("{object} for {}", proof.scope),
    };
    format!("{}: {grounds}\n", proof.verdict())
}

fn details(proof: &ProofReport) -> String {
    let line = |(axiom, status): &(Axiom, AxiomStatus)| {
        format!(
            "  {:16}{}\n",
            axiom.key().replace("non_", "non-").replace('_', " "),
            status.verdict()
        )
    };
    let mut text: String = proof.axioms.iter().map(line).collect();
    text.extend(proof.derived_tau.iter().map(|tau| format!("Derived from σ: τ_c(b) = {tau}\n")));
    match proof.verdict() {
        ProofVerdict::Proved if proof.is_by_identities => {
            text += "The proof is by identities of polynomials.\n";
        }
        ProofVerdict::Proved => text += "The proof uses tables, checked on all their points.\n",
        ProofVerdict::NotProved => {
            text +=
                &format!("Members evaluated, with no counterexample: {}.\n", proof.members_tested);
        }
        ProofVerdict::False => {}
    }
    text
}
