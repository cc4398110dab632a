//! Polynomials over a small prime field: their factors, and their values at a matrix.
//!
//! gcd(f, x^(p^d) − x) is the product of the irreducible factors of f whose degree divides d. Modulo
//! each factor of degree d, the trace r + r^p + … + r^(p^(d−1)) of a polynomial r is a constant, and
//! the constants for r = x, x², …, x^(2d−1) tell any two factors apart.

use super::echelon::Echelon;
use super::residues::{Residues, Vector};

/// The coefficients from the constant upwards. The last is not 0.
pub type Polynomial = Vec<u16>;

fn trimmed(mut polynomial: Polynomial) -> Polynomial {
    while polynomial.pop_if(|last| *last == 0).is_some() {}
    polynomial
}

/// The quotient and the remainder.
pub fn divide(field: Residues, mut rest: Polynomial, divisor: &[u16]) -> (Polynomial, Polynomial) {
    let degree = divisor.len() - 1;
    let inverse = field.inverse(divisor[degree]);
    let mut quotient = vec![0; rest.len().saturating_sub(degree)];
    for (shift, coefficient) in quotient.iter_mut().enumerate().rev() {
        *coefficient = field.product(rest[shift + degree], inverse);
        field.subtract_multiple(&mut rest[shift..], divisor, *coefficient);
    }
    (quotient, trimmed(rest))
}

fn gcd(field: Residues, a: &[u16], b: &[u16]) -> Polynomial {
    let (mut a, mut b) = (a.to_vec(), trimmed(b.to_vec()));
    while !b.is_empty() {
        a = divide(field, a, &b).1;
        std::mem::swap(&mut a, &mut b);
    }
    a
}

/// r^p modulo f, which is r(x^p).
fn frobenius(field: Residues, r: &[u16], f: &[u16]) -> Polynomial {
    let prime = usize::from(field.modulus);
    let mut power = vec![0; r.len() * prime];
    power.iter_mut().step_by(prime).zip(r).for_each(|(place, &coefficient)| *place = coefficient);
    divide(field, power, f).1
}

fn sum(field: Residues, a: &[u16], b: &[u16]) -> Polynomial {
    let mut sum = a.to_vec();
    sum.resize(a.len().max(b.len()), 0);
    field.add(&mut sum, b);
    sum
}

/// A monic irreducible factor of least degree of a polynomial that is not constant.
pub fn least_factor(field: Residues, f: &[u16]) -> Polynomial {
    let (mut power, mut degree) = (vec![0, 1], 0);
    let mut factor = vec![1];
    while factor.len() == 1 {
        degree += 1;
        power = frobenius(field, &power, f);
        factor = gcd(field, f, &sum(field, &power, &[0, field.negative(1)]));
    }
    let mut r = vec![1];
    while factor.len() > degree + 1 {
        r.insert(0, 0);
        let trace = (1..degree)
            .fold(r.clone(), |trace, _| sum(field, &frobenius(field, &trace, &factor), &r));
        let mut parts = (0..field.modulus).map(|c| gcd(field, &factor, &sum(field, &trace, &[c])));
        factor = parts.find(|part| part.len() > 1).expect("the trace is some constant");
    }
    let scale = field.inverse(factor[degree]);
    field.scale(&mut factor, scale);
    factor
}

/// The distinct monic irreducible factors, by degree and then by their coefficients from the top.
pub fn irreducible_factors(field: Residues, mut f: Polynomial) -> Vec<Polynomial> {
    let mut factors = Vec::new();
    while f.len() > 1 {
        let factor = least_factor(field, &f);
        while let (quotient, rest) = divide(field, f.clone(), &factor)
            && rest.is_empty()
        {
            f = quotient;
        }
        let is_before = |other: &Polynomial| {
            other.len() < factor.len() || other.iter().rev().lt(factor.iter().rev())
        };
        factors.insert(factors.partition_point(is_before), factor);
    }
    factors
}

/// The monic f of least degree with `start` · f(θ) = 0.
pub fn minimal_polynomial<const W: usize>(
    field: Residues,
    theta: &[Vector<W>],
    start: Vector<W>,
) -> Polynomial {
    let mut span = Echelon::new(field, W, W + 1);
    let mut power = start;
    loop {
        let mut row = span.blank();
        row[..W].copy_from_slice(&power);
        row[W + span.rank()] = 1;
        if !span.insert(&mut row) {
            return row[W..=W + span.rank()].to_vec();
        }
        power = field.combine(&power, theta);
    }
}

/// `vector` · f(θ).
pub fn evaluate<const W: usize>(
    field: Residues,
    f: &[u16],
    theta: &[Vector<W>],
    vector: &Vector<W>,
) -> Vector<W> {
    f.iter().rev().fold([0; W], |value, &coefficient| {
        let mut value = field.combine(&value, theta);
        field.add_multiple(&mut value, vector, coefficient);
        value
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    #[test]
    fn the_factor_divides_and_no_polynomial_of_smaller_degree_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (prime, degree) in [(2, 11), (3, 6), (5, 4)].repeat(60) {
            let field = Residues::new(prime);
            let f: Polynomial = (0..degree).map(|_| rng.u16(..prime)).chain([1]).collect();
            let divides = |divisor: &[u16]| divide(field, f.clone(), divisor).1.is_empty();
            let factor = least_factor(field, &f);
            assert!(factor.len() > 1 && divides(&factor));
            // No other factor is left once the listed ones are divided out.
            let mut rest = f.clone();
            for listed in irreducible_factors(field, f.clone()) {
                assert!(divides(&listed) && least_factor(field, &listed) == listed);
                while divide(field, rest.clone(), &listed).1.is_empty() {
                    rest = divide(field, rest, &listed).0;
                }
            }
            assert_eq!(rest, [1]);
            for smaller in 1..factor.len() - 1 {
                let mut lower = (0..smaller).map(|_| 0..prime).multi_cartesian_product();
                assert!(!lower.any(|lower| divides(&[lower, vec![1]].concat())));
            }
        }
    }
}
