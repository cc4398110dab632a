//! Short vectors over F_p, each in one word, and the subspaces that they span.

use crate::algebra::integers::inverse_mod;
use smallvec::SmallVec;

/// A vector. Each coordinate has a *lane* of a few bits, the first the lowest.
pub type Vector = u64;

/// A linear map, as the images of the unit vectors.
pub type Columns = SmallVec<[Vector; 12]>;

/// The arithmetic of such vectors at one prime.
#[derive(Clone, Copy)]
pub struct Lanes {
    prime: u32,
    /// The width of a lane, which is 1 for p = 2. For odd p a spare top bit keeps a sum inside it.
    bits: u32,
    /// 1 in every lane.
    ones: Vector,
}

impl Lanes {
    /// The lanes for a prime below 2¹⁵.
    pub fn new(prime: usize) -> Self {
        let bits = if prime == 2 { 1 } else { prime.ilog2() + 2 };
        let ones = (Vector::MAX >> (Vector::BITS % bits)) / ((1 << bits) - 1);
        Self { prime: prime as u32, bits, ones }
    }

    pub fn prime(self) -> usize {
        self.prime as usize
    }

    /// The most coordinates that a vector can have.
    pub fn capacity(self) -> usize {
        (Vector::BITS / self.bits) as usize
    }

    /// The vector with this value in one lane.
    #[inline]
    pub fn single(self, lane: usize, value: u32) -> Vector {
        Vector::from(value) << (lane as u32 * self.bits)
    }

    #[inline]
    pub fn get(self, vector: Vector, lane: usize) -> u32 {
        (vector >> (lane as u32 * self.bits)) as u32 & ((1 << self.bits) - 1)
    }

    /// The first lane that is not zero, of a vector that is not.
    #[inline]
    pub fn leading(self, vector: Vector) -> usize {
        let place = vector.trailing_zeros();
        (if self.prime == 2 { place } else { place / self.bits }) as usize
    }

    /// `sum + factor·term`.
    #[inline]
    pub fn add_multiple(self, sum: Vector, term: Vector, factor: u32) -> Vector {
        match self.prime {
            2 => sum ^ (term * Vector::from(factor)),
            _ => self.add_multiple_if_odd(sum, term, factor),
        }
    }

    fn add_multiple_if_odd(self, mut sum: Vector, mut term: Vector, mut factor: u32) -> Vector {
        let (p, top) = (Vector::from(self.prime), self.bits - 1);
        let add = |a: Vector, b: Vector| {
            let has_wrapped = (a + b + ((1 << top) - p) * self.ones) >> top & self.ones;
            a + b - has_wrapped * p
        };
        while factor > 0 {
            if factor % 2 == 1 {
                sum = add(sum, term);
            }
            (term, factor) = (add(term, term), factor / 2);
        }
        sum
    }

    #[inline]
    pub fn apply(self, columns: &[Vector], mut vector: Vector) -> Vector {
        let mut image = 0;
        while vector != 0 {
            let lane = self.leading(vector);
            let value = if self.prime == 2 { 1 } else { self.get(vector, lane) };
            image = self.add_multiple(image, columns[lane], value);
            vector ^= self.single(lane, value);
        }
        image
    }

    /// The vector less the multiple of a `row` with leading 1 that clears that lane.
    #[inline]
    fn eliminate(self, vector: Vector, row: Vector) -> Vector {
        if self.prime == 2 {
            return if vector & row & row.wrapping_neg() == 0 { vector } else { vector ^ row };
        }
        let value = self.get(vector, self.leading(row));
        self.add_multiple_if_odd(vector, row, (self.prime - value) % self.prime)
    }

    /// The vector whose coordinates in these lanes are the digits of a number in base p.
    #[inline]
    pub fn with_digits(self, mut number: u64, lanes: &[usize]) -> Vector {
        let p = u64::from(self.prime);
        lanes.iter().fold(0, |vector, &lane| {
            let digit;
            (number, digit) =
                if p == 2 { (number / 2, number % 2) } else { (number / p, number % p) };
            vector | self.single(lane, digit as u32)
        })
    }

    /// One vector on each line of the space with these lanes.
    pub fn lines(self, lanes: &[usize]) -> impl Iterator<Item = Vector> {
        let tops = (0..lanes.len() as u32).map(move |place| u64::from(self.prime).pow(place));
        tops.flat_map(|top| top..=top + (top - 1))
            .map(move |number| self.with_digits(number, lanes))
    }
}

/// A subspace, as its basis in reduced echelon form. Equal subspaces have equal bases.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Subspace {
    rows: SmallVec<[Vector; 4]>,
}

/// A subspace in one number, for spaces that are small enough.
pub type SubspaceKey = u128;

impl Subspace {
    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    /// The leading lane of each row.
    pub fn pivots(&self, lanes: Lanes) -> impl Iterator<Item = usize> {
        self.rows.iter().map(move |&row| lanes.leading(row))
    }

    /// The vector modulo the subspace, with zeros at the pivots.
    #[inline]
    pub fn reduce(&self, lanes: Lanes, vector: Vector) -> Vector {
        self.rows.iter().fold(vector, |vector, &row| lanes.eliminate(vector, row))
    }

    /// Adds a vector to the span.
    #[inline]
    pub fn include(&mut self, lanes: Lanes, vector: Vector) {
        let mut row = self.reduce(lanes, vector);
        if row == 0 {
            return;
        }
        if lanes.prime != 2 {
            let scale = inverse_mod(lanes.get(row, lanes.leading(row)), lanes.prime);
            row = lanes.add_multiple(0, row, scale);
        }
        // One pass clears the new pivot from the other rows, and sorts the new row in.
        let mut carried = row;
        for known in &mut self.rows {
            *known = lanes.eliminate(*known, row);
            if known.trailing_zeros() > carried.trailing_zeros() {
                std::mem::swap(known, &mut carried);
            }
        }
        self.rows.push(carried);
    }
}

/// How the subspaces of one space are written as keys: their rows, end to end.
#[derive(Clone, Copy)]
pub struct Keys {
    lanes: Lanes,
    row_bits: u32,
}

impl Keys {
    /// For the space with this many lanes, at least one.
    pub fn new(lanes: Lanes, dimension: usize) -> Self {
        Self { lanes, row_bits: dimension as u32 * lanes.bits }
    }

    /// The greatest dimension of a subspace that has a key.
    pub fn most_rows(self) -> usize {
        (SubspaceKey::BITS / self.row_bits) as usize
    }

    #[inline]
    pub fn of(self, subspace: &Subspace) -> SubspaceKey {
        subspace.rows.iter().fold(0, |key, &row| key << self.row_bits | SubspaceKey::from(row))
    }

    /// The key of the image of a subspace under an invertible map.
    #[inline]
    pub fn image(self, mut key: SubspaceKey, map: &[Vector]) -> SubspaceKey {
        if self.lanes.prime == 2 && key >> self.row_bits == 0 {
            return self.lanes.apply(map, key as Vector).into();
        }
        let mut image = Subspace::default();
        while key != 0 {
            let row = key as Vector & Vector::MAX >> (Vector::BITS - self.row_bits);
            image.include(self.lanes, self.lanes.apply(map, row));
            key >>= self.row_bits;
        }
        self.of(&image)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    #[test]
    fn lanes_add_as_residues_do() {
        let mut rng = fastrand::Rng::with_seed(6);
        for (p, _) in itertools::iproduct!([2u32, 3, 5, 7, 31, 257, 2399], 0..50) {
            let lanes = Lanes::new(p as usize);
            let [a, b] =
                [(); 2].map(|()| (0..lanes.capacity()).map(|_| rng.u32(..p)).collect_vec());
            let pack = |values: &[u32]| (0..values.len()).map(|i| lanes.single(i, values[i])).sum();
            let factor = rng.u32(..p);
            let expected = a.iter().zip(&b).map(|(a, b)| (a + factor * b) % p).collect_vec();
            assert_eq!(lanes.add_multiple(pack(&a), pack(&b), factor), pack(&expected));
        }
    }

    #[test]
    fn subspaces_are_as_many_as_the_gaussian_binomials_say() {
        for (p, dimension, rows, expected) in [(2, 5, 3, 155), (3, 4, 2, 130), (5, 3, 2, 31)] {
            let lanes = Lanes::new(p);
            let (keys, all) = (Keys::new(lanes, dimension), (0..dimension).collect_vec());
            let span = |vectors: Vec<Vector>| {
                let mut subspace = Subspace::default();
                vectors.into_iter().for_each(|vector| subspace.include(lanes, vector));
                (subspace.dimension() == rows).then(|| keys.of(&subspace))
            };
            let lines = lanes.lines(&all).collect_vec();
            let found = lines.into_iter().permutations(rows).filter_map(span).sorted().dedup();
            let found = found.collect_vec();
            assert_eq!(found.len(), expected);
            let turn = all.iter().map(|i| lanes.single((i + 1) % dimension, 1)).collect_vec();
            assert_eq!(
                found.iter().map(|&key| keys.image(key, &turn)).sorted().collect_vec(),
                found
            );
        }
    }
}
