//! One elementary abelian layer (M_i/M_{i+1})^m of a wreath product M ≀ H with m blocks.
//!
//! Point number j of block x is x + m·j. Finer blocks add higher digits, so a layer can also be
//! read from the permutations of any wreath product further down.

use super::affine::AffineFactor;
use super::byte_perm::{BytePerm, MAX_POINTS};
use super::row_space::{ByteField, Digits, ZERO};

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
}

impl WreathLayer {
    pub fn field(self) -> ByteField {
        self.factor.field
    }

    pub fn dimension(self) -> usize {
        self.blocks * self.factor.rank
    }

    pub fn degree(self) -> usize {
        self.blocks * self.factor.size
    }

    /// The coordinates in one block of an element that is trivial in all layers above.
    #[inline]
    fn in_block(self, block: usize, element: impl Fn(usize) -> usize) -> &'static Digits {
        let place_of = |point| divide(divide(point, self.blocks).0, self.factor.size).1;
        let local = |place| place_of(element(block + self.blocks * place));
        &self.factor.coordinates[self.factor.number(local)]
    }

    /// One entry of [`Self::vector`].
    #[inline]
    pub fn coordinate(self, element: &BytePerm, column: usize) -> u8 {
        let (block, place) = divide(column, self.factor.rank);
        self.in_block(block, |point| element.image(point))[place]
    }

    /// The vector of an element that is trivial in all layers above.
    pub fn vector(self, element: &BytePerm) -> Digits {
        let mut vector = ZERO;
        for block in 0..self.blocks {
            self.write_block(&mut vector, block, |point| element.image(point));
        }
        vector
    }

    #[inline]
    fn write_block(self, vector: &mut Digits, block: usize, element: impl Fn(usize) -> usize) {
        let (rank, coordinates) = (self.factor.rank, self.in_block(block, element));
        vector[block * rank] = coordinates[0];
        for place in 1..rank {
            vector[block * rank + place] = coordinates[place];
        }
    }

    /// An element with this vector.
    pub fn element(self, vector: &[u8]) -> BytePerm {
        let mut element = BytePerm::identity(self.degree());
        let rank = self.factor.rank;
        for block in 0..self.blocks {
            let number = self.field().number_of(&vector[block * rank..][..rank]);
            for (place, &image) in self.factor.elements[number].images().iter().enumerate() {
                let point = |place: usize| block + self.blocks * place;
                element.set_image(point(place), point(image.into()));
            }
        }
        element
    }

    /// The matrix of conjugation by an element of the wreath product.
    pub fn action(self, by: &BytePerm) -> Vec<Digits> {
        let inverse = by.inverse();
        let row = |column| {
            let (block, place) = divide(column, self.factor.rank);
            let unit = &self.factor.elements[self.field().prime().pow(place as u32)];
            let conjugate = |point| {
                let place = divide(inverse.image(point), self.blocks).0;
                by.image(block + self.blocks * unit.image(place))
            };
            let mut row = ZERO;
            self.write_block(&mut row, divide(by.image(block), self.blocks).1, conjugate);
            row
        };
        (0..self.dimension()).map(row).collect()
    }
}
