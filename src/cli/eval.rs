//! `eval`: r(b, c) for one closed form or formula, at any size of p.

use super::Outcome;
use super::formula_args::FormulaArgs;
use super::options::Options;
use super::present::latex_formulas;
use super::source::ClosedArgs;
use crate::families::{ClosedForm, Subgroup, parse_natural};
use crate::formula::MapName;
use crate::formula::Notation;
use crate::formula::{FormulaFamily, FormulaText};
use crate::io::Format;
use crate::value::Fields;
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigUint;

/// Evaluate r(b, c) = (σ_b(c), τ_c(b)) for one closed form or formula, at any size of p
///
/// Examples:
///   p3sols eval --p 7 --family B3 --eps 1 --x 2 3,14 5,6
///   p3sols eval --p 1000003 --family C2 --k 4 1,2 3,4 --format jsonl
///   p3sols eval --set Z/p^2 --sigma 'c + 1 + p*(b + c)' --let p=1000003 5 7
///
/// Give every parameter of the family; only K may be left out, for K = 1. Your own formulas are
/// evaluated whether or not they are a solution.
#[derive(clap::Args)]
#[command(verbatim_doc_comment, mut_group("formulas", |group| group.conflicts_with_all(["p", "family"])))]
pub struct EvalArgs {
    /// The point b: its coordinates as least residues, with commas
    b: String,
    /// The point c
    c: String,
    #[command(flatten)]
    closed: ClosedArgs,
    #[command(flatten)]
    formulas: FormulaArgs,
}

/// Each image with its key: `sigma` and `tau`, after the cycle set if one is stated, or `lambda`.
type Images = Vec<(MapName, Vec<BigUint>)>;

pub fn run(args: EvalArgs, options: &Options) -> Outcome {
    let points = [point(&args.b)?, point(&args.c)?];
    let images = match args.formulas.text() {
        Some(text) => of_formulas(&text, &points)?,
        None => of_closed_form(&args.closed, &points)?,
    };
    let equation = |(name, image): &(MapName, Vec<BigUint>), notation: Notation| {
        format!("{} = {}", name.write_call(notation), notation.tuple(image))
    };
    let mut report = options.open(&[])?;
    if report.format == Format::Latex {
        let equations = images.iter().map(|image| equation(image, Notation::Latex)).collect_vec();
        report.passages(|put| put(latex_formulas(&equations)))?;
    } else {
        let text: String =
            images.iter().map(|image| equation(image, Notation::Text) + "\n").collect();
        let fields: Fields = images.into_iter().map(|(name, image)| (name.key(), image)).collect();
        report.answer(&text, &fields)?;
    }
    report.finish()
}

fn of_closed_form(closed: &ClosedArgs, [b, c]: &[Vec<BigUint>; 2]) -> Result<Images> {
    let (Some(p), Some(family)) = (closed.prime()?, closed.family()?) else {
        return Err(Error::input(
            "eval needs one solution: give --p, --family and its parameters, or --set and --sigma",
        ));
    };
    let mut parameters = closed.parameters()?;
    if family.forms().any(|form| form.has_subgroup()) {
        parameters.k.get_or_insert(Subgroup::Trivial);
    }
    let (sigma, tau) = ClosedForm::new(&p, family, parameters)?.eval(b, c)?;
    Ok(vec![(MapName::Sigma, sigma), (MapName::Tau, tau)])
}

fn of_formulas(text: &FormulaText, [b, c]: &[Vec<BigUint>; 2]) -> Outcome<Images> {
    let members = FormulaFamily::read(text)?.members()?;
    let member = members.exactly_one().map_err(|_| {
        Error::input("eval needs one solution: give each parameter a single value with --let")
    })??;
    let images = member.eval_stated(b, c).and_then(|stated| {
        let mut images = Vec::from_iter((stated.0 != MapName::Sigma).then_some(stated));
        if !member.is_brace() {
            let (sigma, tau) = member.eval(b, c)?;
            images.extend([(MapName::Sigma, sigma), (MapName::Tau, tau)]);
        }
        Ok(images)
    });
    images.map_err(|error| match error {
        Error::Violation(witness) => Error::violation(member, witness).into(),
        other => other.into(),
    })
}

fn point(text: &str) -> Result<Vec<BigUint>> {
    let bare = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let coordinates: Option<_> = bare.split(',').map(|part| parse_natural(part.trim())).collect();
    coordinates.ok_or_else(|| {
        Error::input(format!(
            "{text:?} is no point: write its coordinates with commas, such as 3,14"
        ))
    })
}
