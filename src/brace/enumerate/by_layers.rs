//! The fast search: down the radical series of A, with no canonical form for most states.
//!
//! The radical series A > rad A > rad² A > … is kept by every isomorphism. So a state has one parent,
//! its quotient by the last layer that is not 0. Two lifts of one parent by a new layer are isomorphic
//! exactly if an automorphism of the parent takes one to the other, and the automorphisms of a lift
//! are its stabiliser. Each class of states is therefore met once, and nothing need be remembered.
//!
//! The primes are independent: π is bijective exactly if each p-part is onto a module as large as a
//! Sylow p-subgroup. So each prime starts again from A = 0, under the automorphisms that keep the parts
//! of the earlier primes.

use super::automorphisms::Automorphisms;
use super::next_layers::{Layer, NextLayers};
use super::setting::{Setting, VisitBrace};
use crate::Result;
use crate::brace::Brace;
use crate::brace::cocycle::Cocycle;
use crate::brace::lifting::layer::LayerSpace;
use crate::brace::lifting::{Lift, Problem};
use crate::group::canonical;
use rayon::prelude::*;
use smallvec::SmallVec;

/// Below a state that lacks fewer elements than this factor, other threads do not help.
const LEAST_ROOM_TO_SHARE: usize = 16;
/// They do help with so many layers of one state.
const FEWEST_LAYERS_TO_SHARE: usize = 256;

pub fn search(setting: &Setting, visit: VisitBrace) -> Result<()> {
    let automorphisms = Automorphisms::of(canonical::search(setting.group, setting.watch)?);
    let zero = Cocycle::zero(setting.group);
    AtPrime { setting, visit, part: 0, earlier: &zero }.begin(&automorphisms)
}

/// The search for one Sylow part.
#[derive(Clone, Copy)]
struct AtPrime<'a> {
    setting: &'a Setting<'a>,
    visit: VisitBrace<'a>,
    /// The place of the prime in the setting.
    part: usize,
    /// The sum of the parts of the earlier primes.
    earlier: &'a Cocycle,
}

impl AtPrime<'_> {
    fn begin(&self, automorphisms: &Automorphisms) -> Result<()> {
        let group = self.setting.group;
        if self.part == self.setting.sylow_parts.len() {
            let brace = Brace::from_trusted_cocycle(group.clone(), self.earlier.clone());
            return (self.visit)(brace, automorphisms);
        }
        let zero = Lift { cocycle: Cocycle::zero(group), newest: smallvec::smallvec![0] };
        match self.space_above(&zero)? {
            Some(space) => self.add_layers(&zero.cocycle, &space, automorphisms),
            None => Ok(()),
        }
    }

    /// The lifts from which the layer after the newest can be made, if there are any.
    fn space_above<'s>(&'s self, state: &'s Lift) -> Result<Option<LayerSpace<'s>>> {
        let part = &self.setting.sylow_parts[self.part];
        let problems: SmallVec<[Problem; 4]> =
            self.setting.problems(part, &state.cocycle).collect();
        LayerSpace::new(&problems, &state.newest)
    }

    /// Follows one lift by a new layer from each orbit of the automorphisms.
    fn add_layers(
        &self,
        cocycle: &Cocycle,
        space: &LayerSpace,
        automorphisms: &Automorphisms,
    ) -> Result<()> {
        let room = self.setting.sylow_parts[self.part].order / cocycle.additive.size();
        let is_first = cocycle.additive.size() == 1;
        let next = NextLayers {
            setting: self.setting,
            earlier: self.earlier,
            space,
            automorphisms,
            room,
            is_first,
        };
        let layers = next.find()?;
        let follow = |layer: &Layer| {
            self.setting.watch.check()?;
            let state = space.lifts.build(&layer.lifts);
            if state.newest.len() == room {
                let earlier =
                    if self.part == 0 { state.cocycle } else { state.cocycle.beside(self.earlier) };
                return AtPrime { part: self.part + 1, earlier: &earlier, ..*self }
                    .begin(&next.stabiliser(layer));
            }
            // Many states are dead ends, and need no stabiliser.
            match self.space_above(&state)? {
                Some(space) => self.add_layers(&state.cocycle, &space, &next.stabiliser(layer)),
                None => Ok(()),
            }
        };
        let is_last_prime = self.part + 1 == self.setting.sylow_parts.len();
        if is_last_prime && room < LEAST_ROOM_TO_SHARE && layers.len() < FEWEST_LAYERS_TO_SHARE {
            layers.iter().try_for_each(follow)
        } else {
            layers.par_iter().try_for_each(follow)
        }
    }
}
