//! The canonical form and the automorphisms of a surjective cocycle, and so of a brace.
//!
//! An isomorphism is one of the groups that induces an additive bijection of the modules. The
//! search is that of the group, with colours and a trace that also see the addition.

use super::cocycle::Cocycle;
use crate::algebra::abelian::Span;
use crate::algebra::search::{Outcome, Trace};
use crate::group::Group;
use crate::group::canonical::{self, Structure, blend};
use crate::group::subgroup::Subgroup;
use smallvec::SmallVec;

/// The automorphisms, and a trace that is equal exactly for isomorphic cocycles.
pub fn search(group: &Group, cocycle: &Cocycle) -> Outcome {
    let value_colours = vec![0; cocycle.additive.size()];
    canonical::search(
        group,
        Addition { group, cocycle, value_colours, span: Span::new(&cocycle.additive) },
    )
}

struct Addition<'a> {
    group: &'a Group,
    cocycle: &'a Cocycle,
    /// For each element of the module, the sum of the colours of its preimages.
    value_colours: Vec<u32>,
    span: Span,
}

impl Addition<'_> {
    fn colour_values(&mut self, colours: &[u32]) {
        self.value_colours.fill(0);
        for (&a, &colour) in self.cocycle.values.iter().zip(colours) {
            self.value_colours[a as usize] = self.value_colours[a as usize].wrapping_add(colour);
        }
    }
}

impl Structure for Addition<'_> {
    fn colour(&mut self, colours: &mut [u32]) {
        let (group, cocycle) = (self.group, self.cocycle);
        let additive = &*cocycle.additive;
        let mut before = Vec::new();
        for _ in 0..3 {
            self.colour_values(colours);
            colours.clone_into(&mut before);
            let of = |a: usize| self.value_colours[a];
            for (y, colour) in colours.iter_mut().enumerate() {
                let (a, square) = (cocycle.at(y), group.multiply(y, y));
                let double = additive.add(a, a);
                let star = additive.subtract(cocycle.at(square), double);
                *colour = blend([*colour, of(a), of(double), of(star), before[square]]);
            }
        }
    }

    fn relate(&mut self, pick: usize, colours: &[u32], sums: &mut [u32]) {
        self.colour_values(colours);
        let (group, cocycle) = (self.group, self.cocycle);
        let additive = &*cocycle.additive;
        let of = |a: usize| self.value_colours[a];
        let plus_pick = additive.sums().row(cocycle.at(pick));
        for (y, (out, &product)) in sums.iter_mut().zip(group.products().row(pick)).enumerate() {
            let sum = plus_pick[cocycle.at(y)] as usize;
            let left_star = additive.subtract(cocycle.at(product as usize), sum);
            let right_star = additive.subtract(cocycle.at(group.multiply(y, pick)), sum);
            *out = blend([of(cocycle.at(y)), of(sum), of(left_star), of(right_star)]);
        }
    }

    /// A presentation of A on the first values that generate it, then π and the action on generators.
    fn describe(&mut self, whole: &Subgroup, trace: &mut Trace) -> bool {
        let Self { group, cocycle, span, .. } = self;
        let mut sources: SmallVec<[usize; 16]> = SmallVec::new();
        span.clear();
        for &h in whole.elements() {
            if span.size() == cocycle.additive.size() {
                break;
            }
            if let Some(multiple) = span.include(&cocycle.additive, cocycle.at(h as usize)) {
                sources.push(h as usize);
                if !trace.push((span.size() as u32) << 16 | u32::from(span.number(multiple))) {
                    return false;
                }
            }
        }
        sources.push(0);
        let number = |g: usize| u32::from(span.number(cocycle.at(g)));
        whole
            .generators()
            .iter()
            .all(|&s| sources.iter().all(|&h| trace.push(number(group.multiply(s, h)))))
    }
}
