//! The repeats in the paper's list: a solution whose ε is a non-square other than the least.
//!
//! Write ε = ε′u² with ε′ the least non-square, and choose the sign of u so that x′ = ux mod p is
//! at most (p − 1)/2. With t = x′/x mod p², the representative has a′ = a/t² and
//! 2j′ + ε′ = (2j + ε)/t mod p, and each family states the map in terms of t.

use super::map::{Letter, PolynomialMap, Values};
use super::{ClosedForm, Range};
use crate::Result;
use crate::algebra::Point;
use crate::formula::{Notation, table_size};
use num_bigint::BigUint;

/// The solution that stands for a repeat's class, and an isomorphism onto it.
pub struct Repeat {
    pub representative: ClosedForm,
    map: &'static PolynomialMap,
    values: Values,
}

impl ClosedForm {
    /// The solution isomorphic to this one whose ε, if any, is 1 or the least non-square.
    pub fn representative(&self) -> Self {
        self.repeat().map_or_else(|| self.clone(), |repeat| repeat.representative)
    }

    /// `None` if the solution is its own representative.
    pub(crate) fn repeat(&self) -> Option<Repeat> {
        let (prime, map) = (self.prime(), self.form.rescaling.as_ref()?);
        let (p, least) = (prime.get(), prime.least_non_square());
        let [eps, x] = [Letter::Eps, Letter::X].map(|letter| &self.values[letter]);
        if eps <= least {
            return None;
        }
        let root = prime.square_root(&(eps * prime.inverse_or_zero(least) % p)) * x % p;
        let new_x = (p - &root).min(root);
        let t = &new_x * x.modinv(&(p * p)).expect("x is a unit") % (p * p);
        let over_t = prime.inverse_or_zero(&t);
        let halve = |n: BigUint| n * (prime.half() + 1u8) % p;
        let rescale = |&range: &Range| match range {
            Range::Eps => least.clone(),
            Range::X | Range::XUpToSign => new_x.clone(),
            Range::A => self.parameters().get(range).expect("a is set") * &over_t * &over_t % p,
            Range::I => {
                let j = &self.values[Letter::J];
                prime.inverse_or_zero(&halve((j * 2u8 + eps) * &over_t + p - least))
            }
        };
        let chosen: Vec<_> = self.form.ranges.iter().map(rescale).collect();
        let values = self.values.clone().with(Letter::S, halve(&t - 1u8)).with(Letter::T, t);
        Some(Repeat { representative: Self::from_values(self.form, prime, &chosen), map, values })
    }
}

impl Repeat {
    /// The image of the point b, written out.
    pub fn write_map(&self, notation: Notation) -> String {
        self.map.write_at(&self.values, 'b', notation)
    }

    /// The image of one point.
    pub(super) fn image(&self, point: &[BigUint]) -> Vec<BigUint> {
        self.map.at(&self.values, point, &[])
    }

    /// The isomorphism on the numbers of the points.
    pub fn table(&self) -> Result<Vec<Point>> {
        table_size(&self.representative.size())?;
        let images = self.map.tabulator(&self.values, 'b').row(0);
        Ok(images.into_iter().map(|image| image as Point).collect())
    }
}
