//! Finite abelian groups in standard coordinates: Z/q₀ × Z/q₁ × …, each q a prime power.
//!
//! An element is the number with its coordinates as mixed-radix digits, the first lowest. The
//! tables of each type, with n² entries, are built once and shared.

use super::integers::factorise;
use super::table::Table;
use super::{Point, UNSET};
use rustc_hash::FxHashMap;
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

/// The shared groups are dropped once their tables have this many entries.
const MOST_ENTRIES_SHARED: usize = 1 << 25;

static SHARED: LazyLock<RwLock<FxHashMap<Vec<usize>, Arc<Abelian>>>> =
    LazyLock::new(RwLock::default);

/// One abelian group.
#[derive(Debug)]
pub struct Abelian {
    factors: Vec<usize>,
    basis: Vec<usize>,
    sums: Table,
    carries: Vec<u16>,
    negatives: Vec<Point>,
}

impl Abelian {
    /// The product of cyclic groups of these orders.
    pub fn of_type(factors: &[usize]) -> Arc<Self> {
        if let Some(group) = SHARED.read().unwrap_or_else(PoisonError::into_inner).get(factors) {
            return group.clone();
        }
        let group = Arc::new(Self::build(factors));
        let mut shared = SHARED.write().unwrap_or_else(PoisonError::into_inner);
        if shared.values().map(|group| group.carries.len()).sum::<usize>() > MOST_ENTRIES_SHARED {
            shared.clear();
        }
        shared.entry(factors.to_vec()).or_insert(group).clone()
    }

    /// Adds one factor Z/q at a time, as the highest digit. A carry never passes to the next digit.
    fn build(factors: &[usize]) -> Self {
        let (mut sums, mut carries) = (Table::from_fn(1, |_, _| 0), vec![0]);
        let mut basis = Vec::new();
        for (place, &q) in factors.iter().enumerate() {
            let low = sums.size();
            let split: Vec<_> = (0..low * q).map(|a| (a / low, a % low)).collect();
            let mut wider_carries = Vec::with_capacity(split.len().pow(2));
            sums = Table::from_fn(split.len(), |a, b| {
                let ((a_high, a), (b_high, b)) = (split[a], split[b]);
                let carry = a_high + b_high >= q;
                wider_carries.push(carries[a * low + b] | u16::from(carry) << place);
                (a_high + b_high - if carry { q } else { 0 }) * low + sums.get(a, b)
            });
            carries = wider_carries;
            basis.push(low);
        }
        let negatives = sums.inverses();
        Self { factors: factors.to_vec(), basis, sums, carries, negatives }
    }

    /// The type of the abelian group on `0..size` with zero 0 and this addition, and the standard
    /// coordinates of each of its elements.
    pub fn recognise(size: usize, add: impl Fn(usize, usize) -> usize) -> (Arc<Self>, Vec<Point>) {
        let mut coordinates = vec![UNSET; size];
        let mut span = Vec::with_capacity(size);
        let mut factors = Vec::new();
        coordinates[0] = 0;
        span.push(0);
        for (p, exponent) in factorise(size) {
            let times_p: Vec<usize> =
                (0..size).map(|x| (1..p).fold(x, |sum, _| add(sum, x))).collect();
            // Layer h lists pʰx for each x, which has order p exactly if x has order pʰ⁺¹. Largest
            // orders first: x is then independent of the span if that multiple lies outside it.
            let mut layers = vec![(0..size).collect::<Vec<usize>>()];
            while layers.len() < exponent
                && layers[layers.len() - 1].iter().any(|&x| times_p[x] != 0)
            {
                layers.push(layers[layers.len() - 1].iter().map(|&x| times_p[x]).collect());
            }
            for (height, multiples) in layers.iter().enumerate().rev() {
                for (x, &bottom) in multiples.iter().enumerate() {
                    if times_p[bottom] == 0 && coordinates[bottom] == UNSET {
                        let q = p.pow(height as u32 + 1);
                        for earlier in 0..span.len() * (q - 1) {
                            let element = add(span[earlier], x);
                            coordinates[element] = span.len() as Point;
                            span.push(element);
                        }
                        factors.push(q);
                    }
                }
            }
        }
        (Self::of_type(&factors), coordinates)
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.sums.size()
    }

    /// The orders of the cyclic factors.
    pub fn factors(&self) -> &[usize] {
        &self.factors
    }

    /// The orders of the cyclic factors, ascending.
    pub fn invariants(&self) -> Vec<usize> {
        let mut factors = self.factors.clone();
        factors.sort_unstable();
        factors
    }

    /// The generator of each factor.
    pub fn basis(&self) -> &[usize] {
        &self.basis
    }

    pub fn sums(&self) -> &Table {
        &self.sums
    }

    #[inline]
    pub fn add(&self, a: usize, b: usize) -> usize {
        self.sums.get(a, b)
    }

    #[inline]
    pub fn subtract(&self, a: usize, b: usize) -> usize {
        self.sums.get(self.negatives[b] as usize, a)
    }

    /// A bit for each coordinate that wraps round in `a + b`.
    #[inline]
    pub fn carries(&self, a: usize, b: usize) -> usize {
        self.carries[a * self.size() + b] as usize
    }

    /// The [carries](Self::carries) of `a + b` for each b.
    #[inline]
    pub fn carries_with(&self, a: usize) -> &[u16] {
        &self.carries[a * self.size()..][..self.size()]
    }

    #[inline]
    pub fn coordinates(&self, a: usize) -> impl Iterator<Item = usize> {
        self.basis
            .iter()
            .zip(&self.factors)
            .map(move |(&e, &q)| (a as u32 / e as u32 % q as u32) as usize)
    }
}

/// The subgroup that some elements generate, listed coset by coset as it grows.
pub struct Span {
    elements: Vec<Point>,
    number: Vec<Point>,
}

impl Span {
    pub fn new(group: &Abelian) -> Self {
        let mut span =
            Self { elements: Vec::with_capacity(group.size()), number: vec![UNSET; group.size()] };
        span.elements.push(0);
        span.number[0] = 0;
        span
    }

    /// Goes back to the zero subgroup.
    pub fn clear(&mut self) {
        self.elements.drain(1..).for_each(|a| self.number[a as usize] = UNSET);
    }

    pub fn size(&self) -> usize {
        self.elements.len()
    }

    pub fn elements(&self) -> &[Point] {
        &self.elements
    }

    /// The place of an element in the list.
    #[inline]
    pub fn number(&self, a: usize) -> Point {
        self.number[a]
    }

    /// Adds a generator, unless it is in the subgroup, and returns its first multiple that was.
    #[inline]
    pub fn include(&mut self, group: &Abelian, a: usize) -> Option<usize> {
        if self.number[a] != UNSET {
            return None;
        }
        let plus_a = group.sums.row(a);
        let mut earlier = 0;
        loop {
            let element = plus_a[self.elements[earlier] as usize];
            if self.number[element as usize] != UNSET {
                return Some(element as usize);
            }
            self.number[element as usize] = self.elements.len() as Point;
            self.elements.push(element);
            earlier += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::permutation;

    #[test]
    fn a_relabelled_group_is_recognised_with_an_isomorphism() {
        let mut rng = fastrand::Rng::with_seed(4);
        for factors in [&[][..], &[8, 2, 2], &[4, 4, 2], &[2, 9, 3, 5], &[16, 4, 3]] {
            let standard = Abelian::of_type(factors);
            let mut map = permutation::random(standard.size(), &mut rng);
            let zero = permutation::inverse(&map)[0];
            map.swap(0, zero as usize);
            let table = standard.sums().relabel(&map);
            let (found, coordinates) = Abelian::recognise(table.size(), |a, b| table.get(a, b));
            assert_eq!(found.factors(), factors);
            assert_eq!(&table.relabel(&coordinates), standard.sums());
        }
    }
}
