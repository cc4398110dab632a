//! Writing expanded polynomials down.
//!
//! With numbers for its letters a formula is written as f₀ + p·f₁ + p²·f₂, like terms collected
//! and each coefficient the residue nearest to 0 that its power of p leaves meaningful.

use super::expr::{Reading, Values, Var};
use super::notation::{Notation, Written};
use super::poly::{Poly, prime_exponent};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

struct WrittenTerm {
    coefficient: BigInt,
    factors: Vec<String>,
}

impl Poly {
    /// Writes the polynomial modulo p^`exponent`, at the given values. Within each f_k the terms
    /// go by rising degree, with the constant last; but `lead` comes first in f₀.
    pub(super) fn write_at(
        &self,
        values: &Values,
        exponent: u32,
        lead: Var,
        notation: Notation,
    ) -> String {
        let p = values.prime();
        let (binomials, rest) = self.specialise(values, true).split_binomials();
        let mut terms = Vec::new();
        for power in 0..exponent {
            let modulus = p.pow(exponent - power);
            let mut layer = Vec::new();
            for (part, is_binomial) in [(&rest, false), (&binomials, true)] {
                for (monomial, residue) in part.residues(&modulus) {
                    if prime_exponent(monomial) == power && !residue.is_zero() {
                        let vars = &monomial[power as usize..];
                        let sort_key =
                            (power > 0 || vars != [lead], vars.is_empty(), vars.len(), vars);
                        let factors = if is_binomial {
                            notation.factors(notation.choose2(notation.variable(vars[0])))
                        } else {
                            vars.iter().map(|&var| notation.name(var)).collect()
                        };
                        layer.push((
                            sort_key,
                            WrittenTerm { coefficient: nearest_zero(residue, &modulus), factors },
                        ));
                    }
                }
            }
            layer.sort_by_key(|(sort_key, _)| *sort_key);
            let layer = layer.into_iter().map(|(_, term)| term).collect();
            match power {
                0 => terms = layer,
                _ => terms.extend(bracket(layer, p.pow(power), notation)),
            }
        }
        sum(terms, notation)
    }

    /// Writes the polynomial with its unknowns, highest degree first, over one denominator.
    pub fn write(&self, notation: Notation) -> String {
        let denominator =
            self.fractions().map(|(.., denominator)| denominator).max().unwrap_or(1u8.into());
        let term = |(monomial, numerator, own): (&[Var], BigInt, BigUint)| WrittenTerm {
            coefficient: numerator * BigInt::from(&denominator / own),
            factors: monomial.iter().map(|&var| notation.name(var)).collect(),
        };
        let mut terms: Vec<_> = self.fractions().map(term).collect();
        terms.sort_by_key(|term| std::cmp::Reverse(term.factors.len()));
        let numerator = sum(terms, notation);
        if denominator.is_one() { numerator } else { format!("({numerator})/{denominator}") }
    }
}

fn nearest_zero(residue: BigUint, modulus: &BigUint) -> BigInt {
    if &residue * 2u8 > *modulus { -BigInt::from(modulus - residue) } else { residue.into() }
}

/// `scale` times the sum of the terms, with their common factor and first sign taken out.
fn bracket(mut terms: Vec<WrittenTerm>, scale: BigUint, notation: Notation) -> Option<WrittenTerm> {
    let sign = terms.first()?.coefficient.signum();
    let common = terms.iter().fold(BigInt::ZERO, |gcd, term| gcd.gcd(&term.coefficient)) * sign;
    terms.iter_mut().for_each(|term| term.coefficient /= &common);
    let factors = match &mut terms[..] {
        [only] => std::mem::take(&mut only.factors),
        _ => notation.factors(Written::Sum(sum(terms, notation))),
    };
    Some(WrittenTerm { coefficient: common * BigInt::from(scale), factors })
}

fn sum(terms: Vec<WrittenTerm>, notation: Notation) -> String {
    let mut text = String::new();
    for WrittenTerm { coefficient, mut factors } in terms {
        match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => {}
            (true, true) => text += notation.minus(),
            (false, false) => text += " + ",
            (false, true) => text.extend([" ", notation.minus(), " "]),
        }
        if factors.is_empty() || !coefficient.magnitude().is_one() {
            factors.insert(0, coefficient.magnitude().to_string());
        }
        text += &notation.finish(Written::Product(factors));
    }
    if text.is_empty() { "0".into() } else { text }
}

#[cfg(test)]
mod tests {
    use crate::formula::{A, Map, Notation, P, Space, Values, X, choose2, coordinates};

    #[test]
    fn numbers_are_substituted_reduced_and_collected() {
        let ([b], [c]) = (coordinates('b'), coordinates('c'));
        let formula = X + c + P * (A * b + A * c + (X - 1) * choose2(b)) + P * P * b;
        let map = Map::new(Space(&[2]), [formula]);
        let written = |x: u8, a: u8| {
            let values = Values::new(&7u8.into()).with(X, x.into()).with(A, a.into());
            map.write_at(&values, 'c', Notation::Text).concat()
        };
        assert_eq!(written(1, 0), "c + 1");
        assert_eq!(written(1, 5), "c + 1 − 14(b + c)");
        assert_eq!(written(4, 0), "c + 4 + 21C(b, 2)");
        assert_eq!(written(0, 1), "c + 7(b + c − C(b, 2))");
    }
}
