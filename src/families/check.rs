//! Checking a closed form by computation: exhaustively on its tables, or on random triples.
//!
//! A failure is one sentence with its witness.

use super::form::Form;
use super::{ClosedForm, Selection, Space};
use crate::algebra::shared_rows::SharedRows;
use crate::formula::{Notation, check_solution_at, random_below};
use crate::solution::Solution;
use crate::solution::axioms::Violation;
use num_bigint::BigUint;

impl ClosedForm {
    /// Checks all that the family states of this solution but its class, on the given tables:
    /// the axioms, transitivity, order, additive type, level, Theorem 2.3, and a repeat's map.
    pub(crate) fn check_tables(
        &self,
        sigma: &SharedRows,
        tau: &SharedRows,
    ) -> Result<Solution, String> {
        let solution =
            Solution::from_shared_rows(sigma, tau).map_err(|fault| self.describe(&fault))?;
        let orbits = if solution.is_indecomposable() { 1 } else { solution.orbits().len() };
        agree("number of orbits", orbits, 1)?;
        let order = solution.order();
        agree("order of the permutation group", &order, &self.order())?;
        agree(
            "level",
            solution.level().map_or("infinite".into(), |n| n.to_string()),
            self.level().to_string(),
        )?;
        let found = Notation::Text.tuple(solution.additive_type(&order));
        let stated = Notation::Text.tuple(self.form.brace.group().moduli(self.prime().get()));
        agree("additive type", found, stated)?;
        self.compare_with_theorem(&solution)?;
        if let Some(repeat) = self.repeat() {
            let tables =
                repeat.representative.solution().and_then(|other| Ok((other, repeat.table()?)));
            let (other, map) = tables.map_err(|error| error.to_string())?;
            if !solution.is_isomorphism(&other, &map) {
                return Err(format!(
                    "the stated map is no isomorphism onto {}",
                    repeat.representative
                ));
            }
        }
        Ok(solution)
    }

    /// The violation, with the points by their coordinates.
    pub(crate) fn describe(&self, violation: &Violation) -> String {
        violation.describe(|point| self.write_point(point))
    }

    /// Checks r² = id, the braid relation, Theorem 2.3 and a repeat's map, each at random points.
    pub(super) fn check_at_random(&self, rng: &mut fastrand::Rng) -> Result<(), String> {
        let mut random = |space: Space| -> Vec<BigUint> {
            space
                .moduli(self.prime().get())
                .iter()
                .map(|modulus| random_below(modulus, rng))
                .collect()
        };
        let triple = [(); 3].map(|()| random(self.form.set()));
        check_solution_at(|b, c| Ok(self.r(b, c).into()), &triple)
            .map_err(|flaw| crate::Error::from(flaw).to_string())?;
        if let Some(repeat) = self.repeat() {
            let [b, c, _] = &triple;
            let (u, v) = self.r(b, c);
            let [b_image, c_image, u_image, v_image] =
                [b, c, &u, &v].map(|point| repeat.image(point));
            if repeat.representative.r(&b_image, &c_image) != (u_image, v_image) {
                let (other, [b, c]) =
                    (repeat.representative, [b, c].map(|point| Notation::Text.tuple(point)));
                return Err(format!("the stated map onto {other} does not respect r({b}, {c})"));
            }
        }
        let group = self.form.brace.group();
        self.compare_with_theorem_at(&random(group), &random(group))
    }

    /// Checks this solution at one random triple, which the seed decides.
    pub(crate) fn check_sample(&self, seed: u64) -> Result<(), String> {
        self.check_at_random(&mut fastrand::Rng::with_seed(seed))
    }
}

impl Selection {
    /// Checks one random solution of the form at one random triple. The seed decides both.
    pub(crate) fn check_sample(&self, form: &'static Form, seed: u64) -> Result<(), String> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let solution = self.random(form, &mut rng);
        solution.check_at_random(&mut rng).map_err(|fault| format!("{solution}: {fault}"))
    }
}

/// Compares what was computed with what is stated.
pub fn agree<T: PartialEq + std::fmt::Display>(
    what: &str,
    found: T,
    stated: T,
) -> Result<(), String> {
    if found == stated { Ok(()) } else { Err(format!("the {what} is {found}, not {stated}")) }
}
