//! A lattice L with qZ^X ⊂ L ⊂ Z^X, kept as the group Y ⊂ (Z/q)^X of the characters that vanish on it.
//!
//! Y is dual to Z^X/L, so it has few generators when the index is small. They are kept in Howell's
//! triangular form, which is to Z/q what Hermite's is to Z. The sublattices between L and pL
//! correspond to the subspaces of {w : pw ∈ Y}/Y, the *layer* of Y, which has a dimension for each
//! point.

use crate::algebra::linear::residues::{PadicIntegers, Vector, leading, unit};
use crate::algebra::permutation::Perm;

/// A group of characters.
#[derive(Clone, Default)]
pub struct Characters<const W: usize> {
    /// Each row with the place of its first entry that is not 0, which is a power of p. The places ascend.
    rows: Vec<(usize, Vector<W>)>,
}

/// Two groups of characters have the same key exactly if they are equal.
pub type LatticeKey = Box<[u16]>;

impl<const W: usize> Characters<W> {
    /// The group that these generate. Each must have order p or 1 modulo those before it.
    pub fn spanned_by(padic: PadicIntegers, flag: impl IntoIterator<Item = Vector<W>>) -> Self {
        Self::default().extended(padic, flag)
    }

    /// The group with more generators, each of order p or 1 modulo all before it.
    pub fn extended(
        &self,
        padic: PadicIntegers,
        flag: impl IntoIterator<Item = Vector<W>>,
    ) -> Self {
        let flag = flag.into_iter();
        let mut larger = Self { rows: Vec::with_capacity(self.rows.len() + flag.size_hint().0) };
        larger.rows.extend_from_slice(&self.rows);
        flag.for_each(|character| _ = larger.insert(padic, character));
        larger
    }

    /// Adds a character of order p or 1 modulo the group, and says whether it is new.
    pub fn insert(&mut self, padic: PadicIntegers, mut character: Vector<W>) -> bool {
        let Some(place) = self.reduce(padic, &mut character) else { return false };
        // The order grows by p, so one pivot shrinks by p and the others stay.
        let found = self.rows.binary_search_by_key(&place, |row| row.0);
        let pivot = found.map_or(padic.ring.modulus, |row| self.rows[row].1[place]) / padic.prime();
        let unit = character[place] / pivot;
        padic.ring.scale(&mut character, padic.ring.inverse(unit));
        match found {
            Ok(row) => self.rows[row].1 = character,
            Err(row) => self.rows.insert(row, (place, character)),
        }
        true
    }

    /// The orders of the cyclic factors of the group with this flag, ascending.
    pub fn cyclic_orders(padic: PadicIntegers, flag: &[Vector<W>]) -> Vec<u64> {
        let (mut orders, mut flag) = (Vec::new(), flag.to_vec());
        let mut order = 1;
        // The index of p^(k+1)·Y in p^k·Y tells how many factors have an order above p^k.
        while !flag.is_empty() {
            let (before, mut multiples) = (flag.len(), Self::default());
            padic.ring.scale(flag.as_flattened_mut(), padic.prime());
            flag.retain(|&character| multiples.insert(padic, character));
            order *= u64::from(padic.prime());
            orders.resize(orders.len().max(before - flag.len()), 0);
            orders[..before - flag.len()].fill(order);
        }
        orders.reverse();
        orders
    }

    /// Clears entries from the left while that is possible, and returns the place where it is not.
    fn reduce(&self, padic: PadicIntegers, character: &mut Vector<W>) -> Option<usize> {
        for (place, row) in &self.rows {
            if character[*place] != 0 {
                let factor = character[*place] / row[*place];
                padic.ring.subtract_multiple(character, row, factor);
            }
        }
        leading(character)
    }

    /// Whether the character is in the group.
    pub fn contains(&self, padic: PadicIntegers, mut character: Vector<W>) -> bool {
        self.reduce(padic, &mut character).is_none()
    }

    /// The rows, each reduced by those below it.
    pub fn key(&self, padic: PadicIntegers) -> LatticeKey {
        let mut key = Vec::with_capacity(self.rows.len() * W);
        for (index, &(_, mut row)) in self.rows.iter().enumerate() {
            for (place, lower) in &self.rows[index + 1..] {
                if row[*place] != 0 {
                    let factor = row[*place] / lower[*place];
                    padic.ring.subtract_multiple(&mut row, lower, factor);
                }
            }
            key.extend(row);
        }
        key.into()
    }

    /// The layer. `None` if a character has order q, so that the layer does not fit in (Z/q)^X.
    pub fn layer(&self, padic: PadicIntegers, degree: usize) -> Option<CharacterLayer<W>> {
        let mut basis = vec![[0; W]; degree];
        (0..degree).for_each(|place| basis[place][place] = padic.q_over_p);
        for (place, row) in &self.rows {
            basis[*place] = row.map(|entry| entry / padic.prime());
            if basis[*place].map(|entry| entry * padic.prime()) != *row {
                return None;
            }
        }
        Some(CharacterLayer { padic, basis, places: self.rows.iter().map(|row| row.0).collect() })
    }
}

/// The vector space {w : pw ∈ Y}/Y, which is dual to L/pL.
pub struct CharacterLayer<const W: usize> {
    padic: PadicIntegers,
    /// A triangular basis: the rows of Y divided by p, and q/p times a unit vector at the other places.
    pub basis: Vec<Vector<W>>,
    /// The places of the rows of Y.
    places: Vec<usize>,
}

impl<const W: usize> CharacterLayer<W> {
    /// The coordinates over F_p of a character w with pw ∈ Y.
    pub fn coordinates(&self, mut character: Vector<W>) -> Vector<W> {
        let mut factors = [0; W];
        for (factor, &place) in factors.iter_mut().zip(&self.places) {
            if character[place] != 0 {
                *factor = character[place] / self.basis[place][place];
                self.padic.ring.subtract_multiple(&mut character, &self.basis[place], *factor);
            }
        }
        let padic = self.padic;
        character.iter_mut().for_each(|entry| *entry = padic.digit(*entry));
        for (&factor, &place) in factors.iter().zip(&self.places) {
            character[place] = padic.field.of(factor.into());
        }
        character
    }

    /// The matrix of the inverse of a permutation that keeps Y.
    pub fn matrix(&self, g: &Perm<W>) -> Vec<Vector<W>> {
        let mut rows = vec![[0; W]; self.basis.len()];
        let mut is_place = [false; W];
        self.places.iter().for_each(|&place| is_place[place] = true);
        for to in 0..rows.len() {
            // Away from the places of Y, the basis is only permuted.
            let from = g.image(to);
            if !is_place[from] && !is_place[to] {
                rows[from][to] = 1;
            } else {
                rows[from] = self.coordinates(g.apply_inverse(&self.basis[from]));
            }
        }
        rows
    }

    /// The coordinates of the basis.
    pub fn whole(&self) -> Vec<Vector<W>> {
        (0..self.basis.len()).map(unit).collect()
    }

    /// The coordinates of a basis of the characters that vanish outside some points, which are given as
    /// bits. All of Y must do so.
    pub fn basis_on(&self, points: u64) -> Vec<Vector<W>> {
        (0..self.basis.len()).filter(|point| points >> point & 1 == 1).map(unit).collect()
    }

    pub fn character(&self, coordinates: &Vector<W>) -> Vector<W> {
        self.padic.ring.combine(coordinates, &self.basis)
    }

    /// A vector of L at which the characters of the basis have these values in F_p.
    pub fn vector(&self, values: &Vector<W>) -> Vector<W> {
        let ring = self.padic.ring;
        let mut vector = *values;
        self.places.iter().for_each(|&place| vector[place] = 0);
        for &place in self.places.iter().rev() {
            let row = &self.basis[place];
            let missing =
                values[place] * self.padic.q_over_p + ring.negative(ring.dot(row, &vector));
            vector[place] = ring.of(missing.into()) / row[place];
        }
        vector
    }
}
