//! The number of classes in H¹(G, A) that are onto A, without listing them.
//!
//! As in [`onto`](super::onto), K is the subgroup of P on which π vanishes at the first characters of
//! the flag, and π is onto exactly if at each next character it gives a homomorphism K → F_p other
//! than 0. Here the cocycles that give the same homomorphisms stay together, as a coset π + V. So the
//! search branches only on chains of subgroups, and at the last simple module not at all. A coboundary
//! can change the homomorphism, so those are taken only modulo the ones that coboundaries give.

use super::lifter::{ChainStep, FirstCohomology};
use super::local::GroupAtPrime;
use crate::algebra::linear::residues::{PadicIntegers, Vector, leading};
use crate::algebra::parallel;
use crate::algebra::permutation::Perm;
use crate::{Error, Result, Watch};
use smallvec::SmallVec;

/// With this many homomorphisms to try, the threads share them.
const CHOICES_TO_SHARE: u128 = 1 << 9;

/// The refusal of a number that has no room.
pub fn too_many() -> Error {
    Error::input("this group has more than 2¹²⁸ classes of cocycles, which is too many to count")
}

/// A coset π + V of cocycles, by their values at the terms of the sequence of K.
#[derive(Clone, Default)]
struct Coset<const W: usize> {
    /// The inverses of the terms, from the bottom up.
    inverses: Vec<Perm<W>>,
    /// The values of π.
    offset: Vec<Vector<W>>,
    /// The values of a sequence of V modulo its coboundaries, end to end.
    free: Vec<Vector<W>>,
    /// The values of a sequence of those coboundaries.
    coboundaries: Vec<Vector<W>>,
    /// The values of the terms that have left V, as they differ from 0 at the next character.
    directions: Vec<Vector<W>>,
    /// The homomorphisms that those give.
    homomorphisms: Homomorphisms<W>,
    /// So many directions come first that are coboundaries.
    bounding: usize,
}

/// Independent homomorphisms K → F_p, by their values at the terms, in echelon form.
#[derive(Clone, Default)]
struct Homomorphisms<const W: usize> {
    /// Each has its pivot, and the factor that takes its entry there to −1.
    rows: Vec<(Vector<W>, usize, u16)>,
}

impl<const W: usize> Homomorphisms<W> {
    /// Clears the pivots, and tells `added` each row that it adds, with the factor.
    #[inline]
    fn reduce(&self, padic: PadicIntegers, row: &mut Vector<W>, mut added: impl FnMut(usize, u16)) {
        for (index, (known, pivot, scale)) in self.rows.iter().enumerate() {
            if row[*pivot] != 0 {
                let factor = padic.field.product(row[*pivot], *scale);
                padic.field.add_multiple(row, known, factor);
                added(index, factor);
            }
        }
    }

    /// Keeps a reduced row unless it is 0, and says whether it did.
    #[inline]
    fn push(&mut self, padic: PadicIntegers, row: Vector<W>) -> bool {
        let Some(pivot) = leading(&row) else { return false };
        self.rows.push((row, pivot, padic.field.negative(padic.field.inverse(row[pivot]))));
        true
    }
}

#[inline]
fn homomorphism<const W: usize>(
    padic: PadicIntegers,
    character: &Vector<W>,
    values: &[Vector<W>],
) -> Vector<W> {
    let mut row = [0; W];
    row.iter_mut().zip(values).for_each(|(entry, value)| *entry = padic.value(character, value));
    row
}

impl<const W: usize> Coset<W> {
    /// Leaves in V the cocycles that vanish on K at the character. `later` has the numbers of the last
    /// coboundaries and of the last other terms that are known to do so.
    fn split(&mut self, padic: PadicIntegers, character: &Vector<W>, later: [usize; 2]) {
        let Self { inverses, free, coboundaries, directions, homomorphisms, bounding, .. } = self;
        let terms = inverses.len();
        directions.clear();
        homomorphisms.rows.clear();
        for (sequence, later) in [coboundaries, free].into_iter().zip(later) {
            *bounding = homomorphisms.rows.len();
            for index in (0..(sequence.len() / terms).saturating_sub(later)).rev() {
                let places = index * terms..(index + 1) * terms;
                let values = &mut sequence[places.clone()];
                let mut row = homomorphism(padic, character, values);
                homomorphisms.reduce(padic, &mut row, |index, factor| {
                    let direction = directions[index * terms..][..terms].as_flattened();
                    padic.ring.add_multiple(values.as_flattened_mut(), direction, factor);
                });
                if homomorphisms.push(padic, row) {
                    directions.extend(sequence.drain(places));
                }
            }
        }
    }
}

/// The passage from K to the kernel of a homomorphism. The first term t at which that is not 0 drops
/// out, and each term g above it becomes tᵉg.
struct Cut<const W: usize> {
    pivot: usize,
    /// The inverse of t.
    inverse: Perm<W>,
    /// The places in the new sequence of the terms that change, each e times.
    changed: SmallVec<[u8; 32]>,
}

impl<const W: usize> Cut<W> {
    /// `None` if the homomorphism is 0.
    #[inline]
    fn new(padic: PadicIntegers, inverses: &[Perm<W>], mut exponents: Vector<W>) -> Option<Self> {
        let pivot = leading(&exponents)?;
        let scale = padic.field.negative(padic.field.inverse(exponents[pivot]));
        padic.field.scale(&mut exponents, scale);
        let mut changed = SmallVec::new();
        for (place, &exponent) in (pivot..).zip(&exponents[pivot + 1..inverses.len()]) {
            (0..exponent).for_each(|_| changed.push(place as u8));
        }
        Some(Self { pivot, inverse: inverses[pivot], changed })
    }

    /// Writes the values of cocycles on the kernel, by π(tg) = π(t) + tπ(g). They have `terms` values each.
    fn restrict(
        &self,
        padic: PadicIntegers,
        terms: usize,
        cocycles: &[Vector<W>],
        out: &mut Vec<Vector<W>>,
    ) {
        out.clear();
        for values in cocycles.chunks_exact(terms) {
            out.extend_from_slice(&values[..self.pivot]);
            out.extend_from_slice(&values[self.pivot + 1..]);
        }
        for &term in &self.changed {
            for (values, out) in cocycles.chunks_exact(terms).zip(out.chunks_exact_mut(terms - 1)) {
                let mut value = self.inverse.apply_inverse(&out[usize::from(term)]);
                padic.ring.add(&mut value, &values[self.pivot]);
                out[usize::from(term)] = value;
            }
        }
    }

    fn apply(&self, padic: PadicIntegers, from: &Coset<W>, to: &mut Coset<W>) {
        to.inverses.clone_from(&from.inverses);
        to.inverses.remove(self.pivot);
        for &term in &self.changed {
            let inverse = &mut to.inverses[usize::from(term)];
            *inverse = *inverse * self.inverse;
        }
        let terms = from.inverses.len();
        self.restrict(padic, terms, &from.offset, &mut to.offset);
        self.restrict(padic, terms, &from.free, &mut to.free);
        self.restrict(padic, terms, &from.coboundaries, &mut to.coboundaries);
    }
}

struct Search<'a, const W: usize> {
    padic: PadicIntegers,
    /// The characters that must be looked at. Each has the numbers of terms that are known to
    /// vanish at it, as [`Coset::split`] takes them.
    flag: SmallVec<[(&'a Vector<W>, [usize; 2]); 32]>,
    /// Whether one class that is onto ends the search.
    wants_one: bool,
    watch: &'a Watch,
}

impl<const W: usize> Search<'_, W> {
    /// The number of classes in the first coset that are onto. The other cosets are buffers.
    fn count(&self, level: usize, cosets: &mut [Coset<W>]) -> Result<u128> {
        let (coset, (character, later)) = (&mut cosets[0], self.flag[level]);
        coset.split(self.padic, character, later);
        let digits = coset.homomorphisms.rows.len() - coset.bounding;
        self.choose(level, digits, homomorphism(self.padic, character, &coset.offset), cosets)
    }

    /// Adds each combination of the first `digits` directions that are no coboundaries to π, whose
    /// homomorphism is `row`.
    fn choose(
        &self,
        level: usize,
        digits: usize,
        mut row: Vector<W>,
        cosets: &mut [Coset<W>],
    ) -> Result<u128> {
        let (padic, prime) = (self.padic, self.padic.prime());
        let Some(digit) = digits.checked_sub(1) else { return self.cut(level, row, cosets) };
        let add = |coset: &mut Coset<W>, row: &mut Vector<W>, factor| {
            let (terms, digit) = (coset.offset.len(), coset.bounding + digit);
            let direction = coset.directions[digit * terms..][..terms].as_flattened();
            padic.ring.add_multiple(coset.offset.as_flattened_mut(), direction, factor);
            padic.field.add_multiple(row, &coset.homomorphisms.rows[digit].0, factor);
        };
        if !self.wants_one && u128::from(prime).saturating_pow(digits as u32) >= CHOICES_TO_SHARE {
            self.watch.tick()?;
            let parts = parallel::try_map(prime.into(), &|factor| {
                let (mut own, mut row) = (vec![cosets[0].clone()], row);
                own.resize_with(cosets.len(), Coset::default);
                add(&mut own[0], &mut row, factor as u16);
                self.choose(level, digit, row, &mut own)
            })?;
            return parts.into_iter().try_fold(0, u128::checked_add).ok_or_else(too_many);
        }
        let mut total = self.choose(level, digit, row, cosets)?;
        for _ in 1..prime {
            if self.wants_one && total > 0 {
                return Ok(total);
            }
            add(&mut cosets[0], &mut row, 1);
            let more = self.choose(level, digit, row, cosets)?;
            total = total.checked_add(more).ok_or_else(too_many)?;
        }
        // The p-th multiple of a direction lies in V, so one more step leads back to the first coset.
        add(&mut cosets[0], &mut row, 1);
        Ok(total)
    }

    /// Goes on in the kernel of the homomorphism, unless that is 0.
    fn cut(&self, level: usize, row: Vector<W>, cosets: &mut [Coset<W>]) -> Result<u128> {
        let (coset, buffers) = cosets.split_first_mut().expect("a coset for each character");
        let Some(cut) = Cut::new(self.padic, &coset.inverses, row) else { return Ok(0) };
        if level + 2 == self.flag.len() {
            return self.close(coset, Some(&cut), &mut buffers[0]);
        }
        self.watch.check()?;
        cut.apply(self.padic, coset, &mut buffers[0]);
        self.count(level + 1, buffers)
    }

    /// The classes of a coset that do not vanish on the kernel of the cut at the last character. Those
    /// that do are a coset of a subgroup, or none. If there is one, all the coboundaries vanish there.
    fn close(&self, coset: &Coset<W>, cut: Option<&Cut<W>>, buffer: &mut Coset<W>) -> Result<u128> {
        let (padic, (character, _)) = (self.padic, self.flag[self.flag.len() - 1]);
        let Coset { offset: restricted, homomorphisms, .. } = buffer;
        let mut row_of = |values: &[Vector<W>]| match cut {
            None => homomorphism(padic, character, values),
            Some(cut) => {
                cut.restrict(padic, values.len(), values, restricted);
                homomorphism(padic, character, restricted)
            }
        };
        let terms = coset.offset.len() - usize::from(cut.is_some());
        homomorphisms.rows.clear();
        for values in coset.free.rchunks_exact(coset.offset.len()) {
            let mut row = row_of(values);
            homomorphisms.reduce(padic, &mut row, |_, _| {});
            if homomorphisms.push(padic, row)
                && (self.wants_one || homomorphisms.rows.len() == terms)
            {
                break;
            }
        }
        let (rank, mut row) = (homomorphisms.rows.len(), row_of(&coset.offset));
        homomorphisms.reduce(padic, &mut row, |_, _| {});
        if self.wants_one {
            return Ok(u128::from(rank > 0 || row != [0; W]));
        }
        let (prime, free) = (u128::from(padic.prime()), coset.free.len() / coset.offset.len());
        let all = prime.checked_pow(free as u32).ok_or_else(too_many)?;
        Ok(if row == [0; W] { all - prime.pow((free - rank) as u32) } else { all })
    }
}

/// Room for the cosets of a search, which is kept for the next one.
#[derive(Default)]
pub struct CosetBuffers<const W: usize>(Vec<Coset<W>>);

impl<const W: usize> CosetBuffers<W> {
    /// Whether some class is onto. A is not 0.
    pub fn is_live(
        &mut self,
        local: &GroupAtPrime<W>,
        cohomology: &FirstCohomology<W>,
        watch: &Watch,
    ) -> Result<bool> {
        Ok(self.search(local, cohomology, true, watch)? > 0)
    }

    /// The number of classes that are onto. A is not 0.
    pub fn count_onto(
        &mut self,
        local: &GroupAtPrime<W>,
        cohomology: &FirstCohomology<W>,
        watch: &Watch,
    ) -> Result<u128> {
        self.search(local, cohomology, false, watch)
    }

    fn search(
        &mut self,
        local: &GroupAtPrime<W>,
        FirstCohomology { steps, flag, cocycles, bounding, .. }: &FirstCohomology<W>,
        wants_one: bool,
        watch: &Watch,
    ) -> Result<u128> {
        let mut search = Search { padic: local.padic, flag: SmallVec::new(), wants_one, watch };
        let (mut characters, mut later) =
            (flag.iter(), [bounding.len(), cocycles.len() / local.slots()]);
        for (index, &ChainStep { dimension, cocycles, coboundaries, is_simple_for_hall }) in
            steps.iter().enumerate()
        {
            later = [later[0] - coboundaries, later[1] - cocycles];
            // Into such a module a cocycle is onto or 0, so its first character decides.
            let is_decided = is_simple_for_hall && index + 1 == steps.len();
            let looked_at = characters.by_ref().take(if is_decided { 1 } else { dimension });
            search.flag.extend(looked_at.enumerate().map(|(place, character)| {
                (character, if place == 0 || !is_simple_for_hall { later } else { [usize::MAX; 2] })
            }));
        }
        if self.0.len() <= flag.len() {
            self.0.resize_with(flag.len() + 1, Coset::default);
        }
        let (whole, buffers) = self.0.split_first_mut().expect("there is room");
        whole.inverses.clone_from(&local.inverses);
        whole.offset.clear();
        whole.offset.resize(local.slots(), [0; W]);
        whole.free.clone_from(cocycles);
        if search.flag.len() == 1 {
            return search.close(whole, None, &mut buffers[0]);
        }
        whole.coboundaries.clear();
        whole.coboundaries.extend(bounding.iter().flat_map(|a| local.coboundary(a)));
        search.count(0, &mut self.0)
    }
}
