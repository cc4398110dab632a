//! The elements of the holomorph of (Z/4)^r.

use super::bit_space::BitSpace;
use std::ops::Mul;

/// An affine map as a matrix over Z/4 with D = r + 1 rows. The last column is the translation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Affine<const D: usize>([[u8; D]; D]);

impl<const D: usize> Mul for Affine<D> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::with_entries(|i, j| (0..D).map(|k| self.0[i][k] * other.0[k][j]).sum::<u8>() % 4)
    }
}

impl<const D: usize> Affine<D> {
    /// The number of entries above the last row, which is the dimension of N.
    pub const BITS: usize = D * (D - 1);
    /// The order of A.
    pub const POINTS: usize = 1 << (2 * (D - 1));

    fn with_entries(entry: impl Fn(usize, usize) -> u8) -> Self {
        Self(std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j))))
    }

    pub fn one() -> Self {
        Self::with_entries(|i, j| u8::from(i == j))
    }

    pub fn modulo_two(self) -> Self {
        Self::with_entries(|i, j| self.0[i][j] % 2)
    }

    /// The halves of the entries, as a vector over F₂: what `modulo_two` forgets.
    pub fn high_bits(self) -> u64 {
        (0..Self::BITS).map(|at| u64::from(self.0[at / D][at % D] / 2) << at).sum()
    }

    pub fn with_high_bits(self, bits: u64) -> Self {
        let bits = bits % (1 << Self::BITS);
        Self::with_entries(|i, j| self.0[i][j] % 2 + 2 * (bits >> (i * D + j) & 1) as u8)
    }

    pub fn in_kernel(bits: u64) -> Self {
        Self::one().with_high_bits(bits)
    }

    /// `None` for a singular matrix. Up to rank 3, no element has an order above 64.
    fn inverse(self) -> Option<Self> {
        let powers = std::iter::successors(Some(Self::one()), |&power| Some(power * self));
        powers.take(64).find(|&power| power * self == Self::one())
    }

    /// The number of the point of A to which it sends 0.
    pub fn image_of_zero(self) -> usize {
        (0..D - 1).map(|i| usize::from(self.0[i][D - 1]) << (2 * i)).sum()
    }

    pub fn is_upper_triangular(&self) -> bool {
        (0..D).all(|i| self.0[i][..i].iter().all(|&entry| entry == 0))
    }
}

/// An element of AGL(r, 2), as a lift to the holomorph and the inverse of that.
#[derive(Clone, Copy)]
pub struct Conjugator<const D: usize> {
    pub lift: Affine<D>,
    pub inverse: Affine<D>,
}

impl<const D: usize> Conjugator<D> {
    pub fn new(lift: Affine<D>) -> Option<Self> {
        Some(Self { lift, inverse: lift.inverse()? })
    }

    pub fn all() -> Vec<Self> {
        let with_ones = |bits: usize| {
            let bits = bits | 1 << (D * D - 1);
            Affine::with_entries(|i, j| (bits >> (i * D + j) & 1) as u8)
        };
        let matrices = (0..1 << Affine::<D>::BITS).map(with_ones);
        matrices.filter_map(Self::new).collect()
    }

    pub fn on(self, element: Affine<D>) -> Affine<D> {
        self.lift * element * self.inverse
    }

    pub fn on_core(self, core: &BitSpace) -> BitSpace {
        BitSpace::spanned_by(core.0.iter().map(|&n| self.on(Affine::in_kernel(n)).high_bits()))
    }
}
