//! Canonical generators of a group, which may carry further structure, and its automorphisms.
//!
//! The search picks generators one at a time. After each it recolours the elements by their
//! products with the pick, and takes the next from the rarest colour. The trace holds a
//! presentation, so equal traces prove an isomorphism; the colours only save time. Nothing
//! permanent depends on them.

use super::Group;
use super::subgroup::Subgroup;
use crate::algebra::Point;
use crate::algebra::integers::factorise;
use crate::algebra::meter::Meter;
use crate::algebra::search::{self, Symmetry, Trace, Tree};
use crate::{Error, Result, Watch};

/// Structure on a group that isomorphisms must keep.
pub trait Structure {
    /// Adds to each entry of `sums` what the structure says of that element and the picks, the
    /// newest of which is last. Returns the units of work that it took.
    fn relate(&mut self, picks: &[usize], colours: &[u32], sums: &mut [u32]) -> usize;
    /// Writes values that determine the structure, given the generators and the order of the
    /// elements; false as soon as the trace has fallen behind.
    fn describe(&mut self, whole: &Subgroup, trace: &mut Trace) -> bool;
}

/// No further structure.
impl Structure for () {
    fn relate(&mut self, _: &[usize], _: &[u32], _: &mut [u32]) -> usize {
        0
    }
    fn describe(&mut self, _: &Subgroup, _: &mut Trace) -> bool {
        true
    }
}

/// One colour from several, in order.
#[inline]
pub fn blend<const N: usize>(colours: [u32; N]) -> u32 {
    let sum = colours.iter().zip(0..).fold(0x9e37_79b9u32, |sum, (colour, place)| {
        sum.wrapping_add(colour.rotate_left(7 * place))
    });
    let word = (sum ^ (sum >> 15)).wrapping_mul(0x2c1b_3c6d);
    word ^ (word >> 13)
}

/// Colours from orders, class sizes, powers, roots, products and commutators.
pub(super) fn element_colours(group: &Group) -> Vec<u32> {
    let first = |g: usize| {
        blend([
            blend([group.element_orders[g].into()]),
            group.class_sizes[g].into(),
            u32::from(group.top[g] == 0) << 8,
        ])
    };
    let mut colours: Vec<u32> = group.elements().map(first).collect();
    for _ in 0..2 {
        for (p, _) in factorise(group.order()) {
            let before = colours.clone();
            for g in group.elements() {
                let power = group.power(g, p);
                colours[g] = colours[g].wrapping_add(blend([before[g], before[power]]));
                colours[power] = colours[power].wrapping_add(blend([before[g]]));
            }
        }
        let before = colours.clone();
        for g in group.elements() {
            let is_central = group.class_sizes[g] == 1;
            let related = |y: usize| {
                let commutator = if is_central { 0 } else { group.commutator(g, y) };
                blend([before[y], before[group.multiply(g, y)], before[commutator]])
            };
            colours[g] = match group.class_of[g] as usize {
                least if least < g => colours[least],
                _ => blend([before[g], group.elements().map(related).fold(0, u32::wrapping_add)]),
            };
        }
    }
    colours
}

/// Searches for the canonical generators, which are the outcome's base.
pub fn search(group: &Group, watch: &Watch) -> Result<Symmetry> {
    search_with(group, group.colours().to_vec(), (), &mut Meter::cancellable(watch))
        .ok_or(Error::Cancelled)
}

/// The same for a group with structure, and colours that its isomorphisms keep. Two structures are
/// isomorphic exactly if their traces are equal. `None` if the meter stops the search.
pub fn search_with(
    group: &Group,
    mut colours: Vec<u32>,
    structure: impl Structure,
    meter: &mut Meter,
) -> Option<Symmetry> {
    colours.reserve(group.order() * (group.generators().len() + 1));
    let top_reached = vec![false; group.order()];
    let mut tree = Generators {
        group,
        structure,
        span: Subgroup::trivial(group),
        colours,
        top_reached,
        work: 0,
    };
    search::canonical(&mut tree, group.order(), meter)
}

struct Generators<'a, S> {
    group: &'a Group,
    structure: S,
    span: Subgroup,
    /// The colours before the first pick and after each, end to end.
    colours: Vec<u32>,
    top_reached: Vec<bool>,
    work: usize,
}

impl<S: Structure> Generators<'_, S> {
    /// Computes the colours after a pick, and returns a digest of them.
    fn recolour(&mut self, pick: usize) -> u32 {
        let (group, order) = (self.group, self.group.order());
        let start = (self.span.generators().len() - 1) * order;
        self.colours.truncate(start + order);
        self.colours.resize(start + 2 * order, 0);
        self.colours.extend_from_within(start..start + order);
        let (sums, known) = self.colours[start + order..].split_at_mut(order);
        for (number, &g) in (0..).zip(self.span.elements()) {
            known[g as usize] = blend([blend([number])]);
        }
        self.work += 8 * order + self.structure.relate(self.span.generators(), known, sums);
        let mut digest = 0u32;
        for (y, (sum, &product)) in sums.iter_mut().zip(group.products.row(pick)).enumerate() {
            let row = group.products.row(y);
            let commutator = group.multiply(product as usize, group.inverse(row[pick] as usize));
            *sum = blend([
                *sum,
                known[y],
                known[product as usize],
                known[row[y] as usize],
                known[commutator],
            ]);
            digest = digest.wrapping_add(*sum);
        }
        digest
    }
}

impl<S: Structure> Tree for Generators<'_, S> {
    fn choices(&mut self, out: &mut Vec<Point>) {
        let (group, order) = (self.group, self.group.order());
        if self.span.elements().len() == order {
            return;
        }
        self.top_reached.fill(false);
        self.span
            .elements()
            .iter()
            .for_each(|&g| self.top_reached[group.top[g as usize] as usize] = true);
        let new_top = |&g: &Point| !self.top_reached[group.top[g as usize] as usize];
        out.extend((0..order as Point).filter(new_top));
        if out.is_empty() {
            out.extend((0..order as Point).filter(|&g| !self.span.contains(g as usize)));
        }
        let colours = &self.colours[self.span.generators().len() * order..][..order];
        let mut tally = [0u16; 512];
        out.iter().for_each(|&g| tally[colours[g as usize] as usize % 512] += 1);
        let rarity = |&g: &Point| {
            let colour = colours[g as usize];
            u64::from(tally[colour as usize % 512]) << 32 | u64::from(colour)
        };
        let rarest = out.iter().map(rarity).min().unwrap_or_default() as u32;
        out.retain(|&g| colours[g as usize] == rarest);
    }

    fn choose(&mut self, point: Point, trace: &mut Trace) -> bool {
        let pick = point as usize;
        self.work += 2 * self.span.elements().len();
        if !self.span.extend(self.group, pick, |number| trace.push(number.into())) {
            return false;
        }
        if self.span.elements().len() == self.group.order() {
            return self.structure.describe(&self.span, trace);
        }
        trace.push(self.recolour(pick))
    }

    fn undo(&mut self) {
        self.span.retract();
    }

    fn numbering(&self) -> &[Point] {
        self.span.elements()
    }

    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}
