//! `eval`: r(b, c) for one closed form, at any size of p.

use super::Outcome;
use super::options::Options;
use super::present::{formulas, latex};
use super::source::ClosedArgs;
use crate::families::{ClosedForm, Subgroup, parse_natural};
use crate::format::Format;
use crate::formula::Notation;
use crate::value::Fields;
use crate::{Error, Result};
use num_bigint::BigUint;

/// Evaluate r(b, c) = (σ_b(c), τ_c(b)) for one closed form, at any size of p
///
/// Examples:
///   p3sols eval --p 7 --family B3 --eps 1 --x 2 3,14 5,6
///   p3sols eval --p 1000003 --family C2 --k 4 1,2 3,4 --format jsonl
///
/// Give every parameter of the family; only K may be left out, for K = 1.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    /// The point b: its coordinates as least residues, with commas
    b: String,
    /// The point c
    c: String,
    #[command(flatten)]
    closed: ClosedArgs,
}

pub fn run(args: Args, options: &Options) -> Outcome {
    let (Some(p), Some(family)) = (args.closed.prime()?, args.closed.family()?) else {
        return Err(
            Error::input("eval needs one solution: give --p, --family and its parameters").into()
        );
    };
    let mut parameters = args.closed.parameters()?;
    if family.forms().any(|form| form.has_subgroup()) {
        parameters.k.get_or_insert(Subgroup::Trivial);
    }
    let (sigma, tau) =
        ClosedForm::new(&p, family, parameters)?.eval(&point(&args.b)?, &point(&args.c)?)?;
    let mut report = options.open()?;
    if report.format == Format::Latex {
        let [sigma, tau] = formulas::equations(&sigma, &tau, Notation::Latex);
        report.put(&format!("{}${sigma}$\\par\n${tau}$\n{}", latex::START, latex::END))?;
    } else {
        let text = formulas::equations(&sigma, &tau, Notation::Text).join("\n") + "\n";
        report.answer(&text, &Fields::new().with("sigma", sigma).with("tau", tau))?;
    }
    report.finish()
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
