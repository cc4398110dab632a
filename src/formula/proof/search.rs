//! The search for a counterexample: small members on all their points, large ones at random points.
//!
//! A polynomial that is not 0 takes values that a large prime does not divide, so a failed identity
//! nearly always shows. The seed is fixed, and each run gives the same answer.

use crate::Watch;
use crate::formula::Assignment;
use crate::formula::definition::TypedMap;
use crate::formula::family::FormulaFamily;
use crate::formula::flaw::Tested;
use crate::formula::member::FormulaMember;
use crate::formula::pointwise::{PointCoordinates, check_solution_at, random_below};
use crate::formula::values::{ValueSpan, spans};
use crate::{Error, Result};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_prime::nt_funcs::is_prime64;

/// How large the moduli and parameters are, round by round.
const SCALES: [u64; 15] = [2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 17, 19, 101, 1009, 1_000_003];
const MEMBERS_PER_SCALE: usize = 8;
const RANDOM_TRIPLES: usize = 30;

/// Members of any family, the small ones first. An error is a choice of values that gives none.
pub fn sample_members(family: &FormulaFamily) -> impl Iterator<Item = Result<FormulaMember>> {
    let mut rng = Rng::with_seed(0);
    let samples = iproduct!(SCALES, 0..MEMBERS_PER_SCALE).filter_map(move |(scale, round)| {
        sample_values(family, scale, (round > 0).then_some(&mut rng)).transpose()
    });
    samples
        .unique_by(|values| values.as_ref().map_err(Error::to_string).cloned())
        .map(|values| FormulaMember::new(&family.definition, values?))
}

/// Without `rng`, the moduli are at the scale and all else is as small as can be.
fn sample_values(
    family: &FormulaFamily,
    scale: u64,
    mut rng: Option<&mut Rng>,
) -> Result<Option<Assignment>> {
    let mut below = |bound: u64| rng.as_mut().map_or(0, |rng| rng.u64(0..bound));
    let mut values = Assignment::new();
    for name in &family.free {
        let is_in_set = family.definition.moduli.iter().any(|m| m.parameters().contains(&&**name));
        let value = match name.as_str() {
            "p" => (scale.max(3)..).find(|&n| is_prime64(n)).expect("the primes do not end").into(),
            _ if is_in_set => (scale - below(scale - 1)).into(),
            _ => BigInt::from(below(scale)) * if below(4) == 3 { -1 } else { 1 },
        };
        values.push((name.clone(), value));
    }
    for binding in &family.bindings {
        let mut spans = spans(binding, &values)?;
        let mut span = spans.swap_remove(below(spans.len() as u64) as usize);
        let offset = BigInt::from(below(scale));
        span.first += match &span.last {
            Some(last) if *last >= span.first => offset % (last - &span.first + 1),
            _ => offset,
        };
        let Some(value) = first_value(span) else { return Ok(None) };
        values.push((binding.name.clone(), value));
    }
    Ok(Some(values))
}

fn first_value(mut span: ValueSpan) -> Option<BigInt> {
    let candidates = std::iter::from_fn(|| span.pop()).take(10_000);
    candidates.filter_map(|(candidate, is_value)| is_value.then_some(candidate)).next()
}

/// Checks a member at random points. Says whether the laws were among the checks, which for a
/// solution needs τ, stated or derived.
pub fn check_at_random(
    member: &FormulaMember,
    derived_tau: Option<&TypedMap>,
    watch: &Watch,
) -> Tested<bool> {
    let mut rng = Rng::with_seed(0);
    let derived_tau = derived_tau.map(|tau| tau.with_values(&member.values));
    let tau = member.definition.tau.as_ref().or(derived_tau.as_ref());
    for round in 0..RANDOM_TRIPLES {
        watch.check()?;
        // Small coordinates come first, as their witnesses are easier to follow.
        let mut coordinate = |modulus: &BigInt| match round {
            0..10 => BigInt::from(rng.usize(0..=round)) % modulus,
            _ => random_below(modulus.magnitude(), &mut rng).into(),
        };
        let triple: [PointCoordinates; 3] =
            [(); 3].map(|()| member.moduli.iter().map(&mut coordinate).collect());
        member.check_neighbours(&triple[0], &triple[1])?;
        match tau {
            Some(tau) => {
                let main = &member.definition.main;
                check_solution_at(
                    |b, c| Ok([member.image(main, b, c)?, member.image(tau, b, c)?]),
                    &triple,
                )?;
            }
            None if member.is_brace() => member.check_brace_at(&triple)?,
            None => {}
        }
    }
    Ok(tau.is_some() || member.is_brace())
}
