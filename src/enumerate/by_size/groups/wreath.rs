//! The elementary abelian layers (M_i/M_{i+1})^m of a wreath product M ≀ H with m blocks, and its
//! subgroups modulo the layers below one of them.
//!
//! Point number j of block x is x + m·j. Finer blocks add higher digits, so a layer can also be
//! read from the permutations of any wreath product further down. An intransitive group lies in a
//! direct product of wreath products, in which each orbit is numbered so after the earlier ones.

use super::affine::AffineFactor;
use super::rng::SplitMix;
use super::{MAX_POINTS, Perm};
use crate::algebra::linear::residues::{Residues, Vector};
use crate::algebra::pcgs::Pcgs;
use smallvec::SmallVec;

/// The greatest dimension of a layer of a wreath product on 64 points.
pub const MAX_DIMENSION: usize = 32;

pub type LayerVector = Vector<MAX_DIMENSION>;

pub const ZERO: LayerVector = [0; MAX_DIMENSION];

/// `QUOTIENTS[d][x]` is ⌊x/d⌋; looking it up is quicker than dividing.
static QUOTIENTS: [[u8; MAX_POINTS]; MAX_POINTS + 1] = {
    let mut table = [[0; MAX_POINTS]; MAX_POINTS + 1];
    let mut index = MAX_POINTS;
    while index < MAX_POINTS * (MAX_POINTS + 1) {
        let (divisor, point) = (index / MAX_POINTS, index % MAX_POINTS);
        table[divisor][point] = (point / divisor) as u8;
        index += 1;
    }
    table
};

#[inline]
fn divide(number: usize, divisor: usize) -> (usize, usize) {
    let quotient = usize::from(QUOTIENTS[divisor][number % MAX_POINTS]);
    (quotient, number - quotient * divisor)
}

/// A layer, as a vector space with the coordinates of one block after another.
#[derive(Clone, Copy)]
pub struct WreathLayer {
    pub factor: &'static AffineFactor,
    pub blocks: usize,
    /// The first point of the orbit.
    pub offset: usize,
}

impl WreathLayer {
    pub fn field(self) -> Residues {
        self.factor.field
    }

    pub fn dimension(self) -> usize {
        self.blocks * self.factor.rank
    }

    #[inline]
    fn point(self, block: usize, place: usize) -> usize {
        self.offset + block + self.blocks * place
    }

    /// The inverse of [`Self::point`], as the place and the block.
    #[inline]
    fn locate(self, point: usize) -> (usize, usize) {
        divide(point - self.offset, self.blocks)
    }

    /// The coordinates in one block of an element that is trivial in all layers above.
    #[inline]
    fn in_block(self, block: usize, element: impl Fn(usize) -> usize) -> &'static LayerVector {
        let place_of = |point| divide(self.locate(point).0, self.factor.size).1;
        let local = |place| place_of(element(self.point(block, place)));
        &self.factor.coordinates[self.factor.number(local)]
    }

    /// One entry of [`Self::vector`].
    #[inline]
    pub fn coordinate(self, element: &Perm, column: usize) -> u16 {
        let (block, place) = divide(column, self.factor.rank);
        self.in_block(block, |point| element.image(point))[place]
    }

    /// The vector of an element that is trivial in all layers above.
    pub fn vector(self, element: &Perm) -> LayerVector {
        let mut vector = ZERO;
        for block in 0..self.blocks {
            self.write_block(&mut vector, block, |point| element.image(point));
        }
        vector
    }

    #[inline]
    fn write_block(self, vector: &mut LayerVector, block: usize, element: impl Fn(usize) -> usize) {
        let (rank, coordinates) = (self.factor.rank, self.in_block(block, element));
        vector[block * rank] = coordinates[0];
        for place in 1..rank {
            vector[block * rank + place] = coordinates[place];
        }
    }

    /// An element with this vector.
    pub fn element(self, vector: &[u16]) -> Perm {
        let mut element = Perm::IDENTITY;
        let rank = self.factor.rank;
        for block in 0..self.blocks {
            let number = self.field().number(&vector[block * rank..][..rank]);
            for (place, image) in self.factor.elements[number].images(self.factor.size).enumerate()
            {
                element.set_image(self.point(block, place), self.point(block, image.into()));
            }
        }
        element
    }

    /// The matrix of conjugation by an element of the wreath product.
    pub fn action(self, by: &Perm) -> Vec<LayerVector> {
        let inverse = by.inverse();
        let row = |column| {
            let (block, place) = divide(column, self.factor.rank);
            let unit = &self.factor.elements[self.field().size().pow(place as u32)];
            let conjugate = |point| {
                let place = self.locate(inverse.image(point)).0;
                by.image(self.point(block, unit.image(place)))
            };
            let mut row = ZERO;
            self.write_block(&mut row, self.locate(by.image(self.point(block, 0))).1, conjugate);
            row
        };
        (0..self.dimension()).map(row).collect()
    }
}

/// A product of terms of the sequence, as their positions in the order in which they act.
pub type Word = SmallVec<[u8; 32]>;

/// A term of the sequence. Its first nonzero coordinate is a 1, in this layer and column.
#[derive(Clone, Copy)]
pub struct Term {
    pub element: Perm,
    pub inverse: Perm,
    pub layer: WreathLayer,
    pub column: usize,
}

impl Term {
    pub fn new(element: Perm, layer: WreathLayer, column: usize) -> Self {
        Self { element, inverse: element.inverse(), layer, column }
    }

    pub fn prime(&self) -> usize {
        self.layer.field().size()
    }

    /// The exponent of this term in an element that the earlier terms do not occur in.
    #[inline]
    fn exponent(&self, element: &Perm) -> u16 {
        self.layer.coordinate(element, self.column)
    }
}

/// A subgroup U of W/W_i, where W is a direct product of iterated wreath products and W_i is all of
/// it below some layer. Elements are permutations, which count only modulo W_i.
///
/// U is held as a polycyclic sequence with an echelon basis for its part in each layer, so an
/// element is written as a word by reading off one coordinate after another.
#[derive(Clone)]
pub struct WreathSubgroup {
    pub degree: usize,
    /// The first point of the last orbit of W. The orbits before it have all their layers.
    pub offset: usize,
    /// The sequence, from the top down.
    pub terms: Vec<Term>,
    /// A polycyclic sequence of N/U, where N is the normaliser of U in W/W_i.
    pub normaliser: Pcgs<Perm>,
}

impl WreathSubgroup {
    /// The group on no points.
    pub fn trivial() -> Self {
        Self { degree: 0, offset: 0, terms: Vec::new(), normaliser: Pcgs::trivial() }
    }

    /// The same group with a fixed point more, which is a further orbit taken as a single block.
    pub fn with_new_orbit(&self) -> Self {
        Self { degree: self.degree + 1, offset: self.degree, ..self.clone() }
    }

    pub fn last_orbit_length(&self) -> usize {
        self.degree - self.offset
    }

    pub fn order(&self) -> u128 {
        self.terms.iter().map(|term| term.prime() as u128).product()
    }

    pub fn elements(&self) -> impl DoubleEndedIterator<Item = Perm> {
        self.terms.iter().map(|term| term.element)
    }

    /// The same group as the top of a wreath product with blocks of this size, which it moves rigidly.
    /// Only the points of the last orbit become blocks.
    pub fn inflate(&self, block_size: usize) -> Self {
        let (offset, blocks) = (self.offset, self.last_orbit_length());
        let degree = offset + blocks * block_size;
        let inflate = |g: &Perm| {
            let mut inflated = *g;
            (self.degree..degree)
                .for_each(|x| inflated.set_image(x, inflated.image(x - blocks) + blocks));
            inflated
        };
        let term = |old: &Term| Term::new(inflate(&old.element), old.layer, old.column);
        let mut normaliser = self.normaliser.clone();
        normaliser.terms.iter_mut().for_each(|term| *term = inflate(term));
        Self { degree, offset, terms: self.terms.iter().map(term).collect(), normaliser }
    }

    /// Writes an element of U as rest · word, with the rest in W_i.
    pub fn word(&self, mut element: Perm) -> (Word, Perm) {
        let mut word = Word::new();
        for (position, term) in self.terms.iter().enumerate() {
            for _ in 0..term.exponent(&element) {
                word.push(position as u8);
                element = element * term.inverse;
            }
        }
        (word, element)
    }

    /// A uniformly distributed element.
    pub fn random_element(&self, rng: &mut SplitMix) -> Perm {
        self.terms.iter().fold(Perm::IDENTITY, |product, term| {
            (0..rng.below(term.prime())).fold(product, |product, _| term.element * product)
        })
    }

    /// A few elements that generate U. Which ones is left to chance, but that they generate is
    /// proved: their products fill an echelon table as long as the sequence.
    pub fn few_generators(&self, rng: &mut SplitMix) -> Vec<Perm> {
        /// So many products in a row that bring nothing call for another generator.
        const PATIENCE: usize = 8;
        let mut table = vec![None; self.terms.len()];
        let (mut generators, mut found) = (Vec::<Perm>::new(), Vec::new());
        let (mut failures, mut walk) = (PATIENCE, Perm::IDENTITY);
        while found.len() < table.len() {
            let is_fresh = failures >= PATIENCE || generators.len() < 2;
            let candidate = if is_fresh {
                self.random_element(rng)
            } else {
                walk = generators[rng.below(generators.len())] * walk;
                walk = walk * found[rng.below(found.len())];
                walk
            };
            failures += 1;
            if let Some(rest) = self.sift_into(&mut table, candidate) {
                found.push(rest);
                generators.extend(is_fresh.then_some(candidate));
                failures = 0;
            }
        }
        generators
    }

    /// Clears an element's exponents by the table, and enters what is left where that fails. An entry
    /// whose leading exponent is e comes with −1/e.
    fn sift_into(&self, table: &mut [Option<(Perm, u16)>], mut rest: Perm) -> Option<Perm> {
        for (term, entry) in self.terms.iter().zip(table) {
            let (field, exponent) = (term.layer.field(), term.exponent(&rest));
            if exponent != 0 {
                let Some((element, scale)) = entry else {
                    *entry = Some((rest, field.negative(field.inverse(exponent))));
                    return Some(rest);
                };
                (0..field.product(exponent, *scale)).for_each(|_| rest = *element * rest);
            }
        }
        None
    }
}

/// The value of a word in these elements.
pub fn evaluate(word: &[u8], elements: &[Perm]) -> Perm {
    let letters = word.iter().map(|&letter| elements[usize::from(letter)]);
    letters.reduce(|product, letter| letter * product).unwrap_or(Perm::IDENTITY)
}
