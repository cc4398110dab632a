mod members;
mod printed;
mod proofs;
mod syntax;

use super::{FormulaFamily, FormulaMember, FormulaText};
use crate::Result;

/// A family from "set | σ | τ | lets" or "set | λ = … | | lets"; the last parts may be left out.
fn read(statement: &str) -> Result<FormulaFamily> {
    let mut parts = statement.split('|').map(|part| part.trim().to_owned());
    let mut next = || parts.next().filter(|part| !part.is_empty());
    let (set, main, tau, lets) = (next(), next(), next(), next().into_iter().collect());
    let is_brace = main.as_ref().is_some_and(|main| main.starts_with('λ'));
    let (sigma, lambda) = if is_brace { (None, main) } else { (main, None) };
    FormulaFamily::read(&FormulaText { set, sigma, tau, lambda, lets, ..FormulaText::default() })
}

fn members(family: &FormulaFamily) -> Vec<FormulaMember> {
    family.members().unwrap().map(Result::unwrap).collect()
}

fn member(statement: &str) -> FormulaMember {
    let [member] = members(&read(statement).unwrap()).try_into().unwrap();
    member
}
