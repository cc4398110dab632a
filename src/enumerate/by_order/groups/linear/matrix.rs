//! Small square matrices over F_p, stored row by row, acting on columns.

use super::forms::{Dense, Echelon, Forms};

/// A square matrix.
pub type Matrix = Vec<u16>;

/// The ring of k × k matrices over F_p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Matrices {
    pub prime: usize,
    pub dimension: usize,
}

impl Matrices {
    /// The number of vectors, p^k.
    pub fn vector_count(self) -> usize {
        self.prime.pow(self.dimension as u32)
    }

    fn build(self, entry: impl Fn(usize, usize) -> usize) -> Matrix {
        let k = self.dimension;
        (0..k * k).map(|place| (entry(place / k, place % k) % self.prime) as u16).collect()
    }

    pub fn identity(self) -> Matrix {
        self.build(|i, j| usize::from(i == j))
    }

    pub fn multiply(self, a: &[u16], b: &[u16]) -> Matrix {
        let k = self.dimension;
        self.build(|i, j| (0..k).map(|l| a[i * k + l] as usize * b[l * k + j] as usize).sum())
    }

    pub fn power(self, a: &[u16], exponent: usize) -> Matrix {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(self.identity(), |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 { self.multiply(&square, a) } else { square }
        })
    }

    /// The matrix made of `count` × `count` matrices of this ring; `None` is a block of zeros.
    pub fn blocks<'a>(
        self,
        count: usize,
        block: impl Fn(usize, usize) -> Option<&'a [u16]>,
    ) -> Matrix {
        let k = self.dimension;
        Self { dimension: count * k, ..self }
            .build(|i, j| block(i / k, j / k).map_or(0, |block| block[i % k * k + j % k].into()))
    }

    /// The coordinates of a vector, which is a number with them as digits, the first lowest.
    fn digits(self, vector: usize) -> impl Iterator<Item = usize> {
        (0..self.dimension as u32).map(move |place| vector / self.prime.pow(place) % self.prime)
    }

    pub fn apply(self, matrix: &[u16], vector: usize) -> usize {
        matrix.chunks_exact(self.dimension).rfold(0, |image, row| {
            let sum: usize =
                row.iter().zip(self.digits(vector)).map(|(&a, b)| a as usize * b).sum();
            image * self.prime + sum % self.prime
        })
    }

    /// Whether no subspace but zero and the whole is kept by all the matrices. It tries all p^k vectors.
    pub fn act_irreducibly(self, matrices: &[Matrix]) -> bool {
        let rows = Dense::new(self.prime, 1, self.dimension);
        let generates_all = |start: usize| {
            let mut span = Echelon::new(rows);
            let mut pending = vec![start];
            while let Some(vector) = pending.pop() {
                let rank = span.pivots().count();
                span.insert(self.digits(vector).map(|digit| digit as u16).collect());
                if span.pivots().count() > rank {
                    pending.extend(matrices.iter().map(|matrix| self.apply(matrix, vector)));
                }
            }
            span.pivots().count() == self.dimension
        };
        self.dimension == 1 || (1..self.vector_count()).all(generates_all)
    }

    /// A basis of the matrices T with T·a = b·T for each pair (a, b).
    pub fn intertwiners<'a>(
        self,
        mut pairs: impl Iterator<Item = (&'a [u16], &'a [u16])>,
    ) -> Vec<Matrix> {
        let k = self.dimension;
        if k == 1 {
            return pairs.all(|(a, b)| a == b).then(|| self.identity()).into_iter().collect();
        }
        let rows = Dense::new(self.prime, 1, k * k);
        let mut equations = Echelon::new(rows);
        for ((a, b), i, j) in pairs.flat_map(|pair| itertools::iproduct!([pair], 0..k, 0..k)) {
            let mut equation = rows.zero();
            for l in 0..k {
                rows.add_multiple(&mut equation, &rows.unknown(i * k + l), a[l * k + j].into());
                rows.add_multiple(
                    &mut equation,
                    &rows.unknown(l * k + j),
                    rows.negative(b[i * k + l].into()),
                );
            }
            equations.insert(equation);
        }
        equations.solutions().into_iter().map(|(_, row)| row.to_vec()).collect()
    }

    /// Every linear combination of at most k matrices.
    pub fn combinations(self, basis: &[Matrix]) -> Vec<Matrix> {
        let combination = |factors: usize| {
            self.build(|i, j| {
                let terms = basis.iter().zip(self.digits(factors));
                terms.map(|(matrix, factor)| matrix[i * self.dimension + j] as usize * factor).sum()
            })
        };
        (0..self.prime.pow(basis.len() as u32)).map(combination).collect()
    }
}
