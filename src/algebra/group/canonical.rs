//! Canonical generators of a group, which may carry further structure, and its automorphisms.
//!
//! The search picks generators one at a time. After each it recolours the elements by their
//! products with the pick, and takes the next from the rarest colour. The trace holds a
//! presentation, so equal traces prove an isomorphism; the colours only save time. Nothing
//! permanent depends on them.

use super::Group;
use super::subgroup::ListedSubgroup;
use crate::algebra::integers::factorise;
use crate::algebra::meter::Meter;
use crate::algebra::search::{Symmetry, Trace, Tree};
use crate::algebra::{Point, search};
use crate::{Error, Result, Watch};

/// Structure on a group that isomorphisms must keep.
pub trait Structure {
    /// Writes to each entry of `sums`, which begins as 0, what the structure says of that element and
    /// the picks, the newest of which is last. Returns the units of work that it took.
    fn relate(&mut self, picks: &[usize], colours: &[u32], sums: &mut [u32]) -> usize;
    /// Writes values that determine the structure, given the generators and the order of the
    /// elements; false as soon as the trace has fallen behind.
    fn describe(&mut self, whole: &ListedSubgroup, trace: &mut Trace) -> bool;
}

/// A plain group has no further structure.
impl Structure for () {
    fn relate(&mut self, _: &[usize], _: &[u32], _: &mut [u32]) -> usize {
        0
    }
    fn describe(&mut self, _: &ListedSubgroup, _: &mut Trace) -> bool {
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

/// Colours from orders, class sizes, powers and roots: a few steps for each element.
pub fn quick_colours(group: &Group) -> Vec<u32> {
    let first = |g: usize| {
        blend([
            blend([group.element_orders[g].into()]),
            group.class_sizes[g].into(),
            u32::from(group.top[g] == 0) << 8,
        ])
    };
    let mut colours: Vec<u32> = group.elements().map(first).collect();
    refine_by_powers(group, &mut colours);
    colours
}

/// The quick colours, refined by products and commutators: a row of the table for each class.
pub(super) fn element_colours(group: &Group) -> Vec<u32> {
    let mut colours = quick_colours(group);
    refine_by_products(group, &mut colours);
    refine_by_powers(group, &mut colours);
    refine_by_products(group, &mut colours);
    colours
}

fn refine_by_powers(group: &Group, colours: &mut [u32]) {
    for (p, _) in factorise(group.order()) {
        let before = colours.to_vec();
        for g in group.elements() {
            let power = if p == 2 { group.squares[g] as usize } else { group.power(g, p) };
            colours[g] = colours[g].wrapping_add(blend([before[g], before[power]]));
            colours[power] = colours[power].wrapping_add(blend([before[g]]));
        }
    }
}

/// Adds to the colour of g a digest of the colours of y, g·y and [g, y], over all y.
fn refine_by_products(group: &Group, colours: &mut [u32]) {
    // With a factor for each part that an element plays, a triple is blended by two products.
    let factors = |part: u32| -> Vec<u32> {
        colours.iter().map(|&colour| blend([blend([colour, part])]) | 1).collect()
    };
    let [as_y, as_product, as_commutator] = [1, 2, 3].map(factors);
    for g in group.elements() {
        let least = group.class_of[g] as usize;
        if least < g {
            colours[g] = colours[least];
            continue;
        }
        let digest = if group.class_sizes[g] == 1 {
            let pairs = as_y.iter().zip(group.products.row(g));
            let terms = pairs.map(|(y, &product)| y.wrapping_mul(as_product[product as usize]));
            terms.fold(0, u32::wrapping_add)
        } else {
            let triples = as_y.iter().zip(group.products_and_commutators(g));
            let terms = triples.map(|(y, (product, commutator))| {
                y.wrapping_mul(as_product[product]).wrapping_mul(as_commutator[commutator])
            });
            terms.fold(0, u32::wrapping_add)
        };
        colours[g] = blend([colours[g], digest]);
    }
}

/// Searches for the canonical generators, which are the outcome's base.
pub fn search(group: &Group, watch: &Watch) -> Result<Symmetry> {
    search_with(group, group.colours().to_vec(), (), &mut Meter::cancellable(watch))
        .ok_or(Error::Cancelled)
}

/// Searches a group with structure, given colours that its isomorphisms keep. Two structures are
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
        span: ListedSubgroup::trivial(group),
        colours,
        top_reached,
        work: 0,
    };
    search::canonical(&mut tree, group.order(), meter)
}

struct Generators<'a, S> {
    group: &'a Group,
    structure: S,
    span: ListedSubgroup,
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
        // The look-ups come first, so that the blending is a loop that vectorises.
        let known = &*known;
        let related = group.products_and_commutators(pick).zip(&group.squares);
        for (sum, ((product, commutator), &square)) in sums.iter_mut().zip(related) {
            *sum = sum
                .wrapping_add(known[product].rotate_left(14))
                .wrapping_add(known[square as usize].rotate_left(21))
                .wrapping_add(known[commutator].rotate_left(28));
        }
        let mut digest = 0u32;
        for (sum, &own) in sums.iter_mut().zip(known) {
            *sum = blend([*sum, own]);
            digest = digest.wrapping_add(*sum);
        }
        digest
    }
}

/// `retain` without a branch, which here could not be predicted.
#[inline]
fn keep(points: &mut Vec<Point>, is_kept: impl Fn(Point) -> bool) {
    let (places, mut count) = (points.as_mut_slice(), 0);
    for place in 0..places.len() {
        let point = places[place];
        places[count] = point;
        count += usize::from(is_kept(point));
    }
    points.truncate(count);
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
        out.extend(0..order as Point);
        keep(out, |g| !self.top_reached[group.top[g as usize] as usize]);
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
        let rarest = out.iter().map(rarity).fold(u64::MAX, u64::min) as u32;
        keep(out, |g| colours[g as usize] == rarest);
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
