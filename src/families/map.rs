//! The sets and maps of the families: polynomials in p and a few letters, on cyclic p-groups.

use crate::formula::{
    BinaryOperator, Budget, Context, Formula, Monomial, Notation, Polynomial, Tabulator, Unknown,
    factors_of, nearest_zero, point_with_number, read_tuple, write_set,
};
use itertools::{Itertools, izip};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use std::ops::Index;
use std::sync::OnceLock;

/// A letter of the families' formulas.
#[derive(Clone, Copy)]
pub enum Letter {
    /// The prime.
    P,
    X,
    A,
    Eps,
    /// The index of the subgroup K_i.
    I,
    /// 1/i mod p, and 0 for i = 0.
    J,
    /// The factor x′/x mod p² by which a repeat differs from its representative.
    T,
    /// (t − 1)/2 mod p.
    S,
}

const NAMES: [&str; 8] = ["p", "x", "a", "eps", "i", "j", "t", "s"];

/// The coordinates of b and c are the unknowns before this one, and the other letters follow it.
const PRIME: Unknown = 6;

/// A natural number for each letter. One that a form does not have is 0.
#[derive(Clone, Debug)]
pub struct Values(Vec<BigInt>);

impl Values {
    pub fn new(p: &BigUint) -> Self {
        Self(vec![BigInt::ZERO; NAMES.len()]).with(Letter::P, p.clone())
    }

    pub fn with(mut self, letter: Letter, value: BigUint) -> Self {
        self.0[letter as usize] = value.into();
        self
    }
}

impl Index<Letter> for Values {
    type Output = BigUint;

    fn index(&self, letter: Letter) -> &BigUint {
        self.0[letter as usize].magnitude()
    }
}

/// Reads formulas in the letters, and in two points with `rank` coordinates each.
pub fn read(text: &str, rank: usize) -> Vec<Formula> {
    let numbers = NAMES.map(String::from).to_vec();
    let context = Context { declared: numbers.clone(), numbers, ..Context::default() };
    read_tuple(text, rank, &context).expect("the formulas of the families are well formed")
}

/// The value of a formula in p alone that is never negative, such as a count.
pub fn natural_value(formula: &Formula, p: &BigUint) -> BigUint {
    expand(formula).integer_value(|_| p).into_parts().1
}

fn expand(formula: &Formula) -> Polynomial {
    let pair = (0..PRIME).map(Polynomial::unknown).collect_vec();
    let letters = izip!(NAMES.map(String::from), (PRIME..).map(Polynomial::unknown));
    let expanded = formula.expand(&pair, &letters.collect_vec(), &Budget::new(usize::MAX));
    expanded.expect("the formulas of the families are polynomials")
}

/// A product of cyclic groups, by the exponents of p in their orders: `[1, 2]` is Z/p × Z/p².
///
/// Points are numbered from 0 in lexicographic order, so the last coordinate runs fastest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Space(pub &'static [u32]);

impl Space {
    /// Reads a map that takes two points b and c of this space to a third.
    pub fn map(self, text: &str) -> PolynomialMap {
        self.map_into(self, text)
    }

    /// Reads a map that takes two points b and c of this space to a point of `target`.
    pub fn map_into(self, target: Self, text: &str) -> PolynomialMap {
        PolynomialMap::new(self, target, read(text, self.rank()))
    }

    /// The number of coordinates.
    pub fn rank(self) -> usize {
        self.0.len()
    }

    /// The exponent of p in the number of points.
    pub fn exponent(self) -> u32 {
        self.0.iter().sum()
    }

    /// The orders of the factors.
    pub fn moduli(self, p: &BigUint) -> Vec<BigUint> {
        self.0.iter().map(|&exponent| p.pow(exponent)).collect()
    }

    /// The orders of the factors as formulas, in which p is a letter unless it is given.
    pub fn formulas(self, p: Option<&BigUint>) -> Vec<Formula> {
        let order = |&exponent: &u32| match p {
            Some(p) => Formula::number(p.pow(exponent)),
            None => Formula::Parameter("p".into()).power(exponent as usize),
        };
        self.0.iter().map(order).collect()
    }

    /// The coordinates of the point with this number.
    pub fn point(self, p: &BigUint, number: usize) -> Vec<BigUint> {
        point_with_number(number, self.moduli(p))
    }

    /// "b", "(b₁, b₂)" or the like.
    pub fn write_point(self, notation: Notation) -> String {
        notation.tuple((0..self.rank()).map(|place| notation.coordinate(place, self.rank())))
    }

    /// "Z/7 × Z/49", or without a prime "Z/p × Z/p²".
    pub fn write(self, p: Option<&BigUint>, notation: Notation) -> String {
        write_set(&self.formulas(p), notation)
    }
}

/// A map of the points b and c, with a polynomial of integer values for each coordinate.
#[derive(Clone, Debug)]
pub struct PolynomialMap {
    domain: Space,
    pub target: Space,
    formulas: Vec<Formula>,
    expanded: OnceLock<Vec<Polynomial>>,
}

impl PolynomialMap {
    pub fn new(domain: Space, target: Space, formulas: Vec<Formula>) -> Self {
        assert_eq!(formulas.len(), target.rank(), "one formula for each coordinate");
        Self { domain, target, formulas, expanded: OnceLock::new() }
    }

    pub fn formulas(&self) -> &[Formula] {
        &self.formulas
    }

    /// Each coordinate's polynomial, with the exponent of p in its modulus.
    fn expanded(&self) -> impl Iterator<Item = (&Polynomial, u32)> {
        let expanded = self.expanded.get_or_init(|| self.formulas.iter().map(expand).collect());
        expanded.iter().zip(self.target.0.iter().copied())
    }

    /// The image of b and c, as least residues. A point that the map does not use may be empty.
    pub fn at(&self, values: &Values, b: &[BigUint], c: &[BigUint]) -> Vec<BigUint> {
        let value_of = |unknown: Unknown| match unknown.checked_sub(PRIME) {
            Some(letter) => values.0[usize::from(letter)].magnitude(),
            None => b
                .get(usize::from(unknown))
                .unwrap_or_else(|| &c[usize::from(unknown) - self.domain.rank()]),
        };
        let coordinate = |(polynomial, exponent): (&Polynomial, u32)| {
            let modulus = values[Letter::P].pow(exponent).into();
            polynomial.integer_value(value_of).mod_floor(&modulus).into_parts().1
        };
        self.expanded().map(coordinate).collect()
    }

    /// Its table, in which the columns run over the point `column`. The caller bounds its size.
    pub fn tabulator(&self, values: &Values, column: char) -> Tabulator {
        let p = values[Letter::P].to_usize().expect("p is at most the size");
        let mut tabulator =
            Tabulator::new(self.domain.0.iter().map(|&n| p.pow(n)).collect(), column);
        for (polynomial, exponent) in self.expanded() {
            let pushed = tabulator
                .push_polynomial(&polynomial.specialise(PRIME, &values.0), p.pow(exponent));
            pushed.expect("the polynomials of the families are small");
        }
        tabulator
    }

    /// The image as it was stated.
    pub fn write(&self, notation: Notation) -> String {
        notation.tuple(self.formulas.iter().map(|f| f.write(self.domain.rank(), notation)))
    }

    /// The image simplified at these values. Each coordinate starts with that of the point `moved`.
    pub fn write_at(&self, values: &Values, moved: char, notation: Notation) -> String {
        let rank = self.domain.rank();
        let leads = if moved == 'b' { 0 } else { rank as Unknown }..;
        notation.tuple(izip!(self.expanded(), leads).map(|((polynomial, exponent), lead)| {
            simplified(polynomial, values, exponent, lead).write(rank, notation)
        }))
    }
}

/// The polynomial mod p^`exponent` as f₀ + p·f₁ + p²·f₂, with numbers for all letters. Each
/// coefficient is the residue nearest to 0 that its power of p leaves meaningful. Within each f_k
/// the terms go by rising degree, with the constant last; but `lead` comes first in f₀.
fn simplified(general: &Polynomial, values: &Values, exponent: u32, lead: Unknown) -> Formula {
    let p = &values.0[0];
    let (rest, binomials) = split_binomials(&general.specialise(PRIME + 1, &values.0[1..]));
    let coordinate = |unknown: Unknown| Formula::Coordinate(unknown.into());
    let whole_modulus = p.pow(exponent);
    let (residues, mut sum) = (rest.residues(&whole_modulus).collect_vec(), Vec::new());
    for power in 0..exponent {
        let (modulus, mut terms) = (p.pow(exponent - power), Vec::new());
        for &(powers, ref residue) in &residues {
            let (unknowns, primes) = powers.split_at(powers.partition_point(|&x| x < PRIME));
            if primes.len() != power as usize || residue.is_multiple_of(&modulus) {
                continue;
            }
            let factors = if binomials.contains(powers) {
                vec![Formula::binary(
                    BinaryOperator::Binomial,
                    coordinate(powers[0]),
                    Formula::number(2),
                )]
            } else {
                factors_of(unknowns, &coordinate)
            };
            terms.push((unknowns, nearest_zero(residue % &modulus, &modulus), factors));
        }
        terms.sort_unstable_by_key(|&(x, ..)| (power > 0 || x != [lead], x.is_empty(), x.len(), x));
        // A multiple of p has the common factor and the first sign of its terms before a bracket.
        let Some(sign) = terms.first().map(|(_, n, _)| n.signum()) else { continue };
        let common = terms.iter().fold(BigInt::ZERO, |gcd, (_, n, _)| gcd.gcd(n)) * sign;
        let divisor = if power == 0 { &BigInt::from(1) } else { &common };
        let terms = terms.into_iter().map(|(_, n, factors)| Formula::term(&(n / divisor), factors));
        match (power, Formula::sum(terms.collect())) {
            (0, first) => sum.push(first),
            (_, Formula::Number(_)) => {
                sum.push(Formula::term(&(common * p.pow(power)), Vec::new()))
            }
            (_, bracket) => sum.push(Formula::term(&(common * p.pow(power)), vec![bracket])),
        }
    }
    Formula::sum(sum)
}

/// Writes each term n·v² whose n is no integer as 2n·C(v, 2) + n·v. Gives the new terms, and the
/// monomials among them in which v² now stands for the binomial.
fn split_binomials(polynomial: &Polynomial) -> (Polynomial, Vec<Monomial>) {
    let (mut terms, mut binomials) = (Vec::new(), Vec::new());
    for (powers, n) in polynomial.numerators() {
        let is_square =
            matches!(powers[..powers.partition_point(|&x| x < PRIME)], [u, v] if u == v);
        terms.push((powers.clone(), n.clone()));
        if is_square && !n.is_multiple_of(polynomial.denominator()) {
            terms.extend([(powers.clone(), n.clone()), (powers[1..].into(), n.clone())]);
            binomials.push(powers.clone());
        }
    }
    (Polynomial::over(terms, polynomial.denominator().clone()), binomials)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_substituted_reduced_and_collected() {
        let map = Space(&[2]).map("x + c + p(ab + ac + (x − 1)C(b, 2)) + p²b");
        let written = |x: u8, a: u8| {
            let values =
                Values::new(&7u8.into()).with(Letter::X, x.into()).with(Letter::A, a.into());
            map.write_at(&values, 'c', Notation::Text)
        };
        assert_eq!(written(1, 0), "c + 1");
        assert_eq!(written(1, 5), "c + 1 − 14(b + c)");
        assert_eq!(written(4, 0), "c + 4 + 21C(b, 2)");
        assert_eq!(written(0, 1), "c + 7(b + c − C(b, 2))");
    }

    #[test]
    fn brackets_and_powers_are_where_they_belong() {
        let text = "b₁ − (b₂ − x) + p²ε(b₂ + C(x + 1, 2)) − 2b₁";
        let written = |notation| read(text, 2)[0].write(2, notation);
        assert_eq!(written(Notation::Text), text);
        assert_eq!(
            written(Notation::Ascii),
            "b1 - (b2 - x) + p^2*eps*(b2 + binomial(x + 1, 2)) - 2*b1"
        );
        assert_eq!(
            written(Notation::Latex),
            r"b_1 - (b_2 - x) + p^{2}\varepsilon (b_2 + \binom{x + 1}{2}) - 2b_1"
        );
    }

    #[test]
    fn values_on_words_and_beyond_are_those_of_the_formula() {
        let formula = &read("C(x − p, 2)x − p²(x + 3)", 1)[0];
        for bits in 0..140 {
            let [p, x] =
                [(BigUint::from(1u8) << bits) + 1u8, (BigUint::from(3u8) << (bits / 2)) - 1u8];
            let found =
                expand(formula).integer_value(|unknown| if unknown == PRIME { &p } else { &x });
            let values = [("p", p), ("x", x)];
            let values =
                values.map(|(name, n)| (name.into(), num_bigint::BigInt::from(n).into())).into();
            assert_eq!(formula.with_values(&values), Formula::Number(found));
        }
    }
}
