//! A tuple of formulas, one for each coordinate of a point.

use super::expr::residue;
use super::{Expr, Notation, Poly, Space, Values, Var};
use num_bigint::BigUint;

/// A polynomial map into a [`Space`], from the points called b and c.
#[derive(Clone, Debug)]
pub struct Map {
    target: Space,
    written: Vec<Expr>,
    expanded: Vec<Poly>,
}

impl Map {
    pub fn new(target: Space, formulas: impl IntoIterator<Item = Expr>) -> Self {
        let written: Vec<_> = formulas.into_iter().collect();
        assert_eq!(written.len(), target.rank(), "one formula for each coordinate");
        let expanded = written.iter().map(|&expr| Poly::expand(expr, Poly::variable)).collect();
        Self { target, written, expanded }
    }

    pub fn target(&self) -> Space {
        self.target
    }

    /// Whether a letter, such as [`J`](super::J), occurs.
    pub fn mentions(&self, letter: Expr) -> bool {
        let mut vars = self.expanded.iter().flat_map(Poly::fractions).flat_map(|(vars, ..)| vars);
        vars.any(|&var| Expr::Var(var) == letter)
    }

    #[cfg(test)]
    pub fn formulas(&self) -> &[Expr] {
        &self.written
    }

    pub(super) fn expanded(&self) -> &[Poly] {
        &self.expanded
    }

    /// The image of b and c, as least residues. A point that the map does not use may be empty.
    pub fn at(&self, values: &Values, b: &[BigUint], c: &[BigUint]) -> Vec<BigUint> {
        let value_of = |var: Var| argument(var, b, c).unwrap_or_else(|| values.of(var));
        let coordinate = |(expr, &exponent): (&Expr, &u32)| {
            residue(&expr.value(value_of), &values.prime().pow(exponent))
        };
        self.written.iter().zip(self.target.0).map(coordinate).collect()
    }

    /// The image of two symbolic points. Each coordinate drops the powers of p that its modulus
    /// kills, which loses nothing in later substitutions if the maps are well defined.
    pub fn at_symbols(&self, b: &[Poly], c: &[Poly]) -> Vec<Poly> {
        let value_of = |var| argument(var, b, c).cloned().unwrap_or_else(|| Poly::variable(var));
        let coordinate = |(&expr, &exponent): (&Expr, &u32)| {
            Poly::expand(expr, value_of).modulo_prime_power(exponent)
        };
        self.written.iter().zip(self.target.0).map(coordinate).collect()
    }

    /// A coordinate of b or c, both in `domain`, whose representative the image depends on.
    /// `None` proves the map well defined on residues for every odd prime.
    pub fn ill_defined_in(&self, domain: Space) -> Option<Var> {
        let points = ['b', 'c'].map(|letter| domain.generic_point(letter));
        let image = self.at_symbols(&points[0], &points[1]);
        let any_integer = Poly::variable(Var::Letter('n'));
        itertools::iproduct!(0..2, 0..domain.rank()).find_map(|(side, place)| {
            let mut moved = points.clone();
            let step = Poly::prime_power(domain.0[place]).times(&any_integer);
            moved[side][place] = points[side][place].plus(&step);
            (self.at_symbols(&moved[0], &moved[1]) != image)
                .then(|| Var::coordinate(['b', 'c'][side], place, domain.rank()))
        })
    }

    /// Each coordinate as it was stated.
    pub fn write(&self, notation: Notation) -> Vec<String> {
        self.written.iter().map(|&expr| notation.write(expr)).collect()
    }

    /// Each coordinate simplified at the given values, starting with that of the point `moved`.
    pub fn write_at(&self, values: &Values, moved: char, notation: Notation) -> Vec<String> {
        itertools::izip!(&self.expanded, self.target.0, self.target.variables(moved))
            .map(|(poly, &exponent, lead)| poly.write_at(values, exponent, lead, notation))
            .collect()
    }
}

fn argument<'a, T>(var: Var, b: &'a [T], c: &'a [T]) -> Option<&'a T> {
    var.place().map(|(point, place)| if point == 'b' { &b[place] } else { &c[place] })
}
