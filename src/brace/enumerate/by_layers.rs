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

use super::acting::Acting;
use super::automorphisms::StateAutomorphisms;
use super::next_layers::{NextLayers, RadicalLayer};
use super::setting::{Setting, SylowPart, VisitBrace};
use crate::Result;
use crate::algebra::group::canonical;
use crate::brace::Brace;
use crate::brace::cocycle::Cocycle;
use crate::brace::lifting::layer::LayerSpace;
use crate::brace::lifting::{Lift, Problem};
use rayon::prelude::*;
use smallvec::SmallVec;

/// Below a state that lacks fewer elements than this factor, other threads do not help.
const LEAST_ROOM_TO_SHARE: usize = 16;
/// They do help with so many layers of one state.
const FEWEST_LAYERS_TO_SHARE: usize = 256;

pub fn search(setting: &Setting, visit: VisitBrace) -> Result<()> {
    let automorphisms = StateAutomorphisms::of(canonical::search(setting.group, setting.watch)?);
    add_parts(setting, visit, &setting.sylow_parts(), Cocycle::zero(setting.group), &automorphisms)
}

/// Goes on from the sum of the Sylow parts of the earlier primes, with those that are left.
fn add_parts(
    setting: &Setting,
    visit: VisitBrace,
    parts: &[SylowPart],
    earlier: Cocycle,
    automorphisms: &StateAutomorphisms,
) -> Result<()> {
    let [SylowPart { prime, exponent, acting }, later @ ..] = parts else {
        return visit(Brace::from_trusted_cocycle(setting.group.clone(), earlier), automorphisms);
    };
    let acting = acting.get_or_init(|| Acting::least(setting.group, *prime, *exponent));
    let order = prime.pow(*exponent as u32);
    let at_prime = AtPrime { setting, visit, acting, order, earlier: &earlier, later };
    let zero = Lift { cocycle: Cocycle::zero(&acting.group), newest: smallvec::smallvec![0] };
    match at_prime.space_above(&zero)? {
        Some(space) => at_prime.add_layers(&zero.cocycle, &space, automorphisms),
        None => Ok(()),
    }
}

/// The search for one Sylow part.
struct AtPrime<'a> {
    setting: &'a Setting<'a>,
    visit: VisitBrace<'a>,
    acting: &'a Acting,
    /// The order of a Sylow subgroup.
    order: usize,
    earlier: &'a Cocycle,
    later: &'a [SylowPart],
}

impl AtPrime<'_> {
    /// The lifts from which the layer after the newest can be made, if there are any.
    fn space_above<'s>(&'s self, state: &'s Lift) -> Result<Option<LayerSpace<'s>>> {
        let problems: SmallVec<[Problem; 4]> = self.acting.problems(&state.cocycle).collect();
        LayerSpace::new(&problems, &state.newest)
    }

    /// Follows one lift by a new layer from each orbit of the automorphisms.
    fn add_layers(
        &self,
        cocycle: &Cocycle,
        space: &LayerSpace,
        automorphisms: &StateAutomorphisms,
    ) -> Result<()> {
        let &Self { setting, visit, acting, order, earlier, later } = self;
        let (room, is_first) = (order / cocycle.additive.size(), cocycle.additive.size() == 1);
        let next = NextLayers { setting, acting, earlier, space, automorphisms, room, is_first };
        let layers = next.find()?;
        let follow = |layer: &RadicalLayer| {
            setting.watch.check()?;
            let state = space.lifts.build(&layer.lifts);
            if state.newest.len() == room {
                let sum = acting.inflated(state.cocycle).beside(earlier);
                return add_parts(setting, visit, later, sum, &next.stabiliser(layer));
            }
            // Many states are dead ends, and need no stabiliser.
            match self.space_above(&state)? {
                Some(space) => self.add_layers(&state.cocycle, &space, &next.stabiliser(layer)),
                None => Ok(()),
            }
        };
        if later.is_empty() && room < LEAST_ROOM_TO_SHARE && layers.len() < FEWEST_LAYERS_TO_SHARE {
            layers.iter().try_for_each(follow)
        } else {
            layers.par_iter().try_for_each(follow)
        }
    }
}
