//! Subgroups of a finite abelian p-group that is kept as a sequence z₁, z₂, …: each element is one sum
//! Σ cᵢzᵢ with 0 ≤ cᵢ < p, and the terms from any place onwards span a subgroup.

use crate::algebra::linear::residues::{PadicIntegers, Vector};

/// Passes to the kernel of a homomorphism into F_p, and returns the place of the term that drops out.
/// Each term is `size` vectors.
///
/// That term is the last one outside the kernel, so a term changes only by a multiple of a later one.
#[inline]
pub fn keep_kernel_of<const W: usize>(
    padic: PadicIntegers,
    sequence: &mut Vec<Vector<W>>,
    size: usize,
    homomorphism: impl Fn(&[Vector<W>]) -> u16,
) -> Option<usize> {
    let values = sequence.chunks_exact(size).map(&homomorphism);
    let (place, value) = values.enumerate().rfind(|&(_, value)| value != 0)?;
    let scale = padic.field.negative(padic.field.inverse(value));
    let (earlier, rest) = sequence.split_at_mut(place * size);
    for term in earlier.chunks_exact_mut(size) {
        let factor = padic.field.product(homomorphism(term), scale);
        padic.ring.add_multiple(term.as_flattened_mut(), rest[..size].as_flattened(), factor);
    }
    sequence.drain(place * size..(place + 1) * size);
    Some(place)
}
