//! The axioms at single points, straight from the formulas and at any size.
//!
//! Nothing here expands a formula, so it is a check on the tables and on the proofs.

use super::definition::TypedMap;
use super::flaw::{Axiom, Flaw, Tested};
use super::member::FormulaMember;
use crate::Error;
use crate::formula::NoValue;
use crate::formula::Notation;
use crate::solution::axioms::Violation;
use itertools::izip;
use num_bigint::{BigInt, BigUint};
use std::fmt::Display;

/// The coordinates of a point.
pub type PointCoordinates = Vec<BigInt>;

pub fn written(point: &[BigInt]) -> String {
    Notation::Text.tuple(point)
}

/// "σ_(0, 1)(2, 0)", from the coordinates of b and then those of c.
pub fn write_call(map: &TypedMap, pair: &[BigInt]) -> String {
    let [subscript, argument] = map.name.arrange(pair.split_at(pair.len() / 2).into());
    let argument = itertools::join(argument, ", ");
    format!("{}_{}({argument})", map.name.letter(), written(subscript))
}

impl FormulaMember {
    /// One coordinate of the image. `pair` has the coordinates of b and then those of c.
    pub(super) fn coordinate(
        &self,
        map: &TypedMap,
        place: usize,
        pair: &[BigInt],
    ) -> Tested<BigInt> {
        map.coordinates[place].residue(pair, &self.moduli[place]).map_err(|cause| {
            let call = write_call(map, pair);
            match cause {
                NoValue::Undefined(_) => Axiom::WellDefined
                    .fails(format!("the map is not well defined: {call} has no value, as {cause}")),
                NoValue::TooLarge(_) => Error::input(format!("in {call}, {cause}")).into(),
            }
        })
    }

    pub(super) fn image(
        &self,
        map: &TypedMap,
        b: &[BigInt],
        c: &[BigInt],
    ) -> Tested<PointCoordinates> {
        let pair = [b, c].concat();
        (0..self.moduli.len()).map(|place| self.coordinate(map, place, &pair)).collect()
    }

    /// Checks that λ_b is additive on c and d, and that λ_{b·c}(d) = λ_b λ_c(d).
    pub(super) fn check_brace_at(&self, [b, c, d]: &[PointCoordinates; 3]) -> Tested {
        let lambda =
            |b: &PointCoordinates, c: &PointCoordinates| self.image(&self.definition.main, b, c);
        let add = |b: &PointCoordinates, c: &PointCoordinates| -> PointCoordinates {
            izip!(b, c, &self.moduli).map(|(b, c, modulus)| (b + c) % modulus).collect()
        };
        let compare = |axiom: Axiom, [left, right]: [&str; 2], sides: [PointCoordinates; 2]| {
            let [b, c, d, first, second] = [b, c, d, &sides[0], &sides[1]].map(|x| written(x));
            if first == second {
                return Ok(());
            }
            Err(axiom.fails(format!(
                "λ is not {}: for b = {b}, c = {c} and d = {d}, {left} = {first}, but {right} = {second}",
                axiom.key()
            )))
        };
        let sides = [lambda(b, &add(c, d))?, add(&lambda(b, c)?, &lambda(b, d)?)];
        compare(Axiom::Additive, ["λ_b(c + d)", "λ_b(c) + λ_b(d)"], sides)?;
        let sides = [lambda(&add(b, &lambda(b, c)?), d)?, lambda(b, &lambda(c, d)?)?];
        compare(Axiom::Multiplicative, ["λ_{b + λ_b(c)}(d)", "λ_b(λ_c(d))"], sides)
    }
}

/// Checks r² = id on the first two points, and the braid relation on all three.
pub fn check_solution_at<T: Clone + PartialEq + Display>(
    r: impl Fn(&Vec<T>, &Vec<T>) -> Tested<[Vec<T>; 2]>,
    triple: &[Vec<T>; 3],
) -> Tested {
    let fails = |violation, points: &[&[Vec<T>]]| {
        Err(flaw_of(&violation, |index| Notation::Text.tuple(&points.concat()[index])))
    };
    let once = r(&triple[0], &triple[1])?;
    let twice = r(&once[0], &once[1])?;
    if twice != triple[..2] {
        let violation = Violation::NotInvolutive { pair: [0, 1], once: [2, 3], twice: [4, 5] };
        return fails(violation, &[&triple[..2], &once, &twice]);
    }
    let [left, right] = braid_words(r, triple)?;
    if left != right {
        let violation = Violation::Braid { triple: [0, 1, 2], left: [3, 4, 5], right: [6, 7, 8] };
        return fails(violation, &[triple, &left, &right]);
    }
    Ok(())
}

/// A random number below `bound`. The 64 spare bits make the bias negligible.
pub fn random_below(bound: &BigUint, rng: &mut fastrand::Rng) -> BigUint {
    BigUint::new((0..bound.bits() / 32 + 3).map(|_| rng.u32(..)).collect()) % bound
}

/// r₁r₂r₁ and r₂r₁r₂ on a triple, for an r that may have no value.
pub fn braid_words<T: Clone, E>(
    r: impl Fn(&T, &T) -> Result<[T; 2], E>,
    triple: &[T; 3],
) -> Result<[[T; 3]; 2], E> {
    let word = |places: [usize; 3]| {
        places.into_iter().try_fold(triple.clone(), |mut points, place| {
            [points[place], points[place + 1]] = r(&points[place], &points[place + 1])?;
            Ok(points)
        })
    };
    Ok([word([0, 1, 0])?, word([1, 0, 1])?])
}

/// A violation with its axiom, each point written by `name`.
pub fn flaw_of(violation: &Violation, name: impl Fn(usize) -> String) -> Flaw {
    let axiom = match violation {
        Violation::Degenerate { .. } => Axiom::NonDegenerate,
        Violation::NotInvolutive { .. } => Axiom::Involutive,
        Violation::Braid { .. } => Axiom::Braid,
    };
    axiom.fails(violation.describe(name))
}
