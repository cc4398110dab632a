//! Solutions from cycle sets.
//!
//! A cycle set is an operation b·c whose left multiplications are bijections, and for which
//! (b·c)·(b·d) = (c·b)·(c·d). By Rump's theorem the finite ones are the operations σ_b⁻¹(c) of the
//! solutions, and so, by duality, also the operations τ_b⁻¹(c).

use super::axiom::{Flaw, Tested};
use super::{Axiom, MapName};
use crate::algebra::table::Table;
use crate::solution::Solution;
use crate::{Error, Watch};
use itertools::Itertools;

/// The solution of a cycle set. `point` writes the point with a number.
pub fn solution_of(
    name: MapName,
    table: &Table,
    point: &dyn Fn(usize) -> String,
    watch: &Watch,
) -> Tested<Solution> {
    if let Some((b, (c, d))) = table.repeat_in_row() {
        let [b, c, d, image] = [b, c, d, table.get(b, c)].map(point);
        let witness = format!("the map is degenerate: {b}·{c} = {b}·{d} = {image}");
        return Err(Axiom::NonDegenerate.fails(witness));
    }
    match Solution::from_sigma_table(&table.invert_rows()) {
        Ok(solution) if name == MapName::TauInverse => Ok(solution.dual()),
        Ok(solution) => Ok(solution),
        Err(_) => Err(broken_law(table, point, watch)),
    }
}

fn broken_law(table: &Table, point: &dyn Fn(usize) -> String, watch: &Watch) -> Flaw {
    let side = |b, c, d| table.get(table.get(b, c), table.get(b, d));
    for [b, c] in (0..table.size()).array_combinations() {
        if let Err(error) = watch.check() {
            return error.into();
        }
        if let Some(d) = (0..table.size()).find(|&d| side(b, c, d) != side(c, b, d)) {
            return law_fails([b, c, d, side(b, c, d), side(c, b, d)].map(point));
        }
    }
    Error::Contradiction("a cycle set gave no solution".into()).into()
}

/// The witness, from three points and the two sides of the law at them.
pub fn law_fails([b, c, d, left, right]: [String; 5]) -> Flaw {
    Axiom::Braid.fails(format!(
        "the map is no cycle set: for b = {b}, c = {c} and d = {d}, (b·c)·(b·d) = {left}, but (c·b)·(c·d) = {right}"
    ))
}

/// Adds to the witness against a table that it is a solution on the other reading, if it is.
pub fn with_other_reading(flaw: Flaw, name: MapName, table: &Table) -> Flaw {
    let is_solution = |sigma: &Table| Solution::from_sigma_table(sigma).is_ok();
    match flaw {
        Flaw::Violates(axiom, witness) if table.repeat_in_row().is_none() => {
            let remark = match name.is_cycle_set() {
                false if !is_solution(table) && is_solution(&table.invert_rows()) => {
                    "; but its inverse is a solution: if it is a cycle set, give it as sigma_inverse (--sigma-inverse)"
                }
                true if is_solution(table) => {
                    "; but its inverse is one: if it is σ itself, give it as sigma (--sigma)"
                }
                _ => "",
            };
            Flaw::Violates(axiom, witness + remark)
        }
        other => other,
    }
}
