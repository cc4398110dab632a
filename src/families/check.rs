//! Checking a closed form by computation: exhaustively on its tables, or on random triples.
//!
//! A failure is one sentence with its witness. Among the checks is Theorem 2.3 (Bachiller, Cedó and
//! Jespers). For an element x of the brace and a subgroup K of its stabiliser, it defines
//! σ_{bK}(cK) = λ_b(x)·cK and τ_{cK}(bK) = λ_u(x)⁻¹·bK, where uK = σ_{bK}(cK).

use super::form::Form;
use super::map::PolynomialMap;
use super::{ClosedForm, Selection, Space};
use crate::algebra::shared_rows::SharedRows;
use crate::formula::{Notation, check_solution_at, random_below};
use crate::solution::Solution;
use crate::solution::axioms::Violation;
use itertools::Itertools;
use num_bigint::BigUint;
use rustc_hash::FxHashSet;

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

    /// Compares a checked solution with the theorem on every pair of elements of the brace.
    ///
    /// The theorem's τ is the one map that makes r involutive, and so is the solution's: where σ
    /// agrees, τ does. The cost is p³ for each element of the orbit of x.
    fn compare_with_theorem(&self, solution: &Solution) -> Result<(), String> {
        let (brace, group) = (&self.form.brace, self.form.brace.group());
        let tabulate = |map: &PolynomialMap, column| map.tabulator(&self.values, column);
        let number_of = |constant: &PolynomialMap| {
            let digits = constant
                .at(&self.values, &[], &[])
                .into_iter()
                .zip(group.moduli(self.prime().get()));
            let number = digits.fold(BigUint::ZERO, |number, (digit, base)| number * base + digit);
            usize::try_from(number).expect("the solution has a table")
        };
        let element = |number| Notation::Text.tuple(group.point(self.prime().get(), number));
        let orbit = tabulate(&brace.lambda, 'b').row(number_of(&brace.generator));
        let coset = match &self.form.cosets {
            Some(cosets) => tabulate(&cosets.numbering, 'b').row(0),
            None => (0..orbit.len() as u32).collect(),
        };
        if let Some(generator) = self.subgroup_generator() {
            let times_k = tabulate(&brace.product, 'b').row(number_of(generator));
            if !fibres_are_cycles(&coset, &times_k)
                || coset.iter().unique().count() != solution.size()
            {
                return Err("the points do not correspond to the cosets of K".into());
            }
        }
        let product = tabulate(&brace.product, 'c');
        let mut compared = FxHashSet::default();
        for (b, &factor) in orbit.iter().enumerate() {
            if !compared.insert((factor, solution.row_classes()[coset[b] as usize])) {
                continue;
            }
            let (row, images) = (solution.row(coset[b] as usize), product.row(factor as usize));
            for (c, (&point, &image)) in coset.iter().zip(&images).enumerate() {
                let (found, expected) =
                    (row[point as usize] as usize, coset[image as usize] as usize);
                if found != expected {
                    let [found, expected] = [found, expected].map(|point| self.write_point(point));
                    let (b, c) = (element(b), element(c));
                    return Err(format!(
                        "at b = {b} and c = {c} of the brace σ gives {found}, but Theorem 2.3 gives {expected}"
                    ));
                }
            }
        }
        Ok(())
    }

    /// Compares both formulas with the theorem at two elements of the brace, at any size of p.
    pub(super) fn compare_with_theorem_at(
        &self,
        b: &[BigUint],
        c: &[BigUint],
    ) -> Result<(), String> {
        let brace = &self.form.brace;
        let apply = |map: &PolynomialMap, b: &[BigUint], c: &[BigUint]| map.at(&self.values, b, c);
        let coset = |b: &[BigUint]| match &self.form.cosets {
            Some(cosets) => apply(&cosets.numbering, b, &[]),
            None => b.to_vec(),
        };
        let x = apply(&brace.generator, &[], &[]);
        let u = apply(&brace.product, &apply(&brace.lambda, b, &x), c);
        let v = self.divide(&apply(&brace.lambda, &u, &x), b);
        let (found, expected) = (self.r(&coset(b), &coset(c)), (coset(&u), coset(&v)));
        if found == expected {
            return Ok(());
        }
        let point = |point: &[BigUint]| Notation::Text.tuple(point);
        let [found, expected] =
            [found, expected].map(|(u, v)| format!("({}, {})", point(&u), point(&v)));
        let (b, c) = (point(b), point(c));
        Err(format!(
            "at b = {b} and c = {c} of the brace r gives {found}, but Theorem 2.3 gives {expected}"
        ))
    }

    /// g⁻¹·b, the v with g·v = b. In a brace of order p³, (λ_g − 1)³ = 0, so three corrections of
    /// v by b − g·v reach it.
    fn divide(&self, g: &[BigUint], b: &[BigUint]) -> Vec<BigUint> {
        let group = self.form.brace.group();
        let moduli = group.moduli(self.prime().get());
        (0..group.exponent()).fold(vec![BigUint::ZERO; group.rank()], |v, _| {
            let product = self.form.brace.product.at(&self.values, g, &v);
            itertools::izip!(v, b, product, &moduli)
                .map(|(v, b, gv, m)| (v + b + m - gv) % m)
                .collect()
        })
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

/// Whether two elements have the same name exactly if they lie on one cycle of `step`.
fn fibres_are_cycles(name: &[u32], step: &[u32]) -> bool {
    let (mut seen, mut names_used) = (vec![false; step.len()], FxHashSet::default());
    (0..step.len()).all(|start| {
        if seen[start] {
            return true;
        }
        let mut element = start;
        while name[element] == name[start] && !std::mem::replace(&mut seen[element], true) {
            element = step[element] as usize;
        }
        element == start && names_used.insert(name[start])
    })
}
