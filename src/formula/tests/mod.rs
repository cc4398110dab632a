mod functions;
mod members;
mod printed;
mod proofs;
mod syntax;

use super::{FormulaFamily, FormulaMember, FormulaText};
use crate::Result;

/// A family from "set | map | τ | lets | conditions"; the last parts may be left out. The map is σ,
/// unless its left side is that of λ or of a cycle set.
fn read(statement: &str) -> Result<FormulaFamily> {
    let mut parts = statement.split('|').map(|part| part.trim().to_owned());
    let mut next = || parts.next().filter(|part| !part.is_empty());
    let (set, main, tau) = (next(), next(), next());
    let [lets, such_that] = [next(), next()].map(Vec::from_iter);
    let mut text = FormulaText { set, tau, lets, such_that, ..FormulaText::default() };
    let head = main.as_ref().and_then(|main| main.split_once('=')).map_or("", |(head, _)| head);
    let map = match head.chars().next() {
        Some('λ') => &mut text.lambda,
        Some('τ') => &mut text.tau_inverse,
        _ if ["·", "cdot", "⁻¹", "^{-1}"].iter().any(|sign| head.contains(sign)) => {
            &mut text.sigma_inverse
        }
        _ => &mut text.sigma,
    };
    *map = main;
    FormulaFamily::read(&text)
}

fn members(family: &FormulaFamily) -> Vec<FormulaMember> {
    family.members().unwrap().map(Result::unwrap).collect()
}

fn member(statement: &str) -> FormulaMember {
    let [member] = members(&read(statement).unwrap()).try_into().unwrap();
    member
}
