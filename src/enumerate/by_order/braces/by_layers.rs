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

use super::{ActingGroup, Scope, Setting, StateAutomorphisms, SylowPart, VisitBrace};
use crate::algebra::Point;
use crate::algebra::group::canonical;
use crate::algebra::meter::Meter;
use crate::algebra::pcgs::{Orbits, Pcgs, Transversal};
use crate::brace::Brace;
use crate::brace::cocycle::Cocycle;
use crate::brace::symmetry::ColouredCocycle;
use crate::enumerate::by_order::braces::lifting::layer::LayerSpace;
use crate::enumerate::by_order::braces::lifting::{Kernel, Lift, LiftingProblem};
use crate::enumerate::by_order::groups::linear::lanes::{
    Columns, Keys, Subspace, SubspaceKey, Vector,
};
use crate::enumerate::by_order::groups::linear::orbits;
use crate::enumerate::by_order::groups::linear::orbits::LinearMap;
use crate::{Error, Result};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::borrow::Cow;

/// At the last prime, one thread follows all lifts of a state that must grow by less than this factor.
const LEAST_ROOM_TO_SHARE: usize = 16;
/// Even then the work is shared if so many layers can come next.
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
    let acting = acting.get_or_init(|| ActingGroup::least(setting.group, *prime, *exponent));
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
    acting: &'a ActingGroup,
    /// The order of a Sylow subgroup.
    order: usize,
    earlier: &'a Cocycle,
    later: &'a [SylowPart],
}

impl AtPrime<'_> {
    /// The lifts from which the layer after the newest can be made, if there are any.
    fn space_above<'s>(&'s self, state: &'s Lift) -> Result<Option<LayerSpace<'s>>> {
        let problems: SmallVec<[LiftingProblem; 4]> =
            self.acting.problems(&state.cocycle).collect();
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
                let sum = acting.inflated(state.cocycle).direct_sum(earlier);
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

/// Canonical forms are cheaper than walking if the orbits may be longer than this.
const LONGEST_ORBIT: f64 = (1 << 16) as f64;

/// The search for the layers that can come next in the radical series of a state, one from each orbit.
///
/// A lift by a semisimple module is a subspace U of the space H of lifts by simple ones: in the summand
/// of each N, a subspace over the field End(N). The module is the next radical layer exactly if no
/// vector of U but 0 splits over the last layer, that is, if the obstruction is injective on U. The
/// lift is wanted if it is also surjective. Both conditions pass to smaller U, so the wanted ones are
/// reached a line at a time, and only one from each orbit need be enlarged.
///
/// The orbit of each new U is walked, which marks its repeats and gives its stabiliser. Where the
/// automorphisms are not solvable, or the orbits may be very long, canonical forms do that instead.
struct NextLayers<'a> {
    setting: &'a Setting<'a>,
    acting: &'a ActingGroup,
    /// The parts of the earlier primes.
    earlier: &'a Cocycle,
    space: &'a LayerSpace<'a>,
    automorphisms: &'a StateAutomorphisms,
    /// The most elements that the layer can have.
    room: usize,
    /// Whether the layer is the top one, A/rad A.
    is_first: bool,
}

/// One subspace U, which stands for a lift by a new layer.
struct RadicalLayer {
    /// A basis over the fields of endomorphisms, each vector with its summand.
    lifts: SmallVec<[(usize, Vector); 2]>,
    stabiliser: Stabiliser,
}

enum Stabiliser {
    /// U is 0, and every automorphism keeps it.
    Whole,
    ByOrbit(Transversal),
    Searched(Box<StateAutomorphisms>),
}

/// What decides how a subspace U can be enlarged.
struct PartialLayer {
    span: Subspace,
    obstructions: Subspace,
    /// The kernel of its lift.
    kernel: Kernel,
}

/// The layers so far, and what tells a repeat of one.
struct FoundLayers {
    layers: Vec<RadicalLayer>,
    /// For each summand, how a basis of End(N) acts, unless that field is F_p.
    scalars: SmallVec<[Vec<Columns>; 1]>,
    /// How each term of the sequence acts on H, once that is needed. The identity is empty.
    maps: Vec<Columns>,
    orbits: Orbits<SubspaceKey>,
    traces: FxHashSet<Vec<u32>>,
}

impl<'a> NextLayers<'a> {
    fn find(&self) -> Result<Vec<RadicalLayer>> {
        let LayerSpace { summands, lifts, .. } = self.space;
        let mut found = FoundLayers {
            layers: vec![RadicalLayer { lifts: SmallVec::new(), stabiliser: Stabiliser::Whole }],
            scalars: (0..summands.len()).map(|summand| lifts.scalars(summand)).collect(),
            maps: Vec::new(),
            orbits: Orbits::with_capacity(1 << self.space.dimension().min(8)),
            traces: FxHashSet::default(),
        };
        let mut next = 0;
        while next < found.layers.len() {
            for summand in 0..summands.len() {
                if self.has_room(&found.layers[next], summand) {
                    self.enlarge(next, summand, &mut found)?;
                }
            }
            next += 1;
        }
        found.layers.swap_remove(0);
        Ok(found.layers)
    }

    /// The automorphisms of the lift by a layer.
    fn stabiliser<'s>(&'s self, layer: &'s RadicalLayer) -> Cow<'s, StateAutomorphisms> {
        match (&layer.stabiliser, self.automorphisms) {
            (Stabiliser::ByOrbit(transversal), StateAutomorphisms::Solvable(pcgs)) => {
                Cow::Owned(StateAutomorphisms::Solvable(pcgs.stabiliser(transversal)))
            }
            (Stabiliser::Searched(automorphisms), _) => Cow::Borrowed(automorphisms),
            (_, whole) => Cow::Borrowed(whole),
        }
    }

    /// Whether the layer can take another copy of a summand's module N. The module A is cyclic exactly
    /// if its top layer has no N more often than the dimension of N over End(N).
    fn has_room(&self, layer: &RadicalLayer, summand: usize) -> bool {
        let summands = &self.space.summands;
        let size = |summand: usize| summands[summand].ring.vector_count();
        let larger: usize =
            layer.lifts.iter().map(|&(summand, _)| size(summand)).product::<usize>()
                * size(summand);
        let copies = 1 + layer.lifts.iter().filter(|lift| lift.0 == summand).count();
        let dimension = copies * summands[summand].field_degree;
        let must_be_cyclic = self.is_first && self.setting.scope == Scope::Permutation;
        larger <= self.room
            && dimension <= summands[summand].obstruction_rank
            && !(must_be_cyclic && dimension > summands[summand].ring.dimension)
    }

    /// Adds the layers that are one line of a summand larger than a known one, and new.
    fn enlarge(&self, known: usize, summand: usize, found: &mut FoundLayers) -> Result<()> {
        self.setting.watch.check()?;
        let lanes = self.space.lanes;
        let smaller = self.partial_layer(&found.layers[known], &found.scalars);
        let is_free = |lane: &usize| smaller.span.pivots(lanes).all(|pivot| pivot != *lane);
        let free: SmallVec<[usize; 16]> =
            self.space.summands[summand].lanes.clone().filter(is_free).collect();
        let does_not_split = |&lift: &Vector| {
            smaller.obstructions.reduce(lanes, lanes.apply(&self.space.obstruction, lift)) != 0
        };
        let is_onto =
            |lift| self.space.lifts.kernel_if_onto(summand, lift, &smaller.kernel).is_some();
        let with = |found: &FoundLayers, lift: Vector| {
            found.layers[known].lifts.iter().copied().chain([(summand, lift)]).collect()
        };
        let dimension = smaller.span.dimension() + self.space.summands[summand].field_degree;
        if let Some(pcgs) = self.pcgs_for_orbits(dimension) {
            let keys = Keys::new(lanes, self.space.dimension());
            for lift in lanes.lines(&free).filter(does_not_split) {
                let mut span = smaller.span.clone();
                self.include(&mut span, lift, &found.scalars[summand]);
                let key = keys.of(&span);
                if !found.orbits.contains(&key) && is_onto(lift) {
                    let stabiliser = Stabiliser::ByOrbit(self.orbit(pcgs, key, found));
                    found.layers.push(RadicalLayer { lifts: with(found, lift), stabiliser });
                }
            }
            return Ok(());
        }
        let lines = self.lines_up_to(
            &self.stabiliser(&found.layers[known]),
            &smaller.span,
            summand,
            &free,
        )?;
        for lift in lines {
            if does_not_split(&lift) && is_onto(lift) {
                self.add_if_form_is_new(with(found, lift), found)?;
            }
        }
        Ok(())
    }

    fn partial_layer(&self, layer: &RadicalLayer, scalars: &[Vec<Columns>]) -> PartialLayer {
        let LayerSpace { lanes, obstruction, kernel, lifts, .. } = self.space;
        let (mut span, mut kernel) = (Subspace::default(), Kernel::from_slice(kernel));
        for &(summand, lift) in &layer.lifts {
            self.include(&mut span, lift, &scalars[summand]);
            kernel =
                lifts.kernel_if_onto(summand, lift, &kernel).expect("a known layer is reached");
        }
        let mut obstructions = Subspace::default();
        span.rows()
            .iter()
            .for_each(|&row| obstructions.include(*lanes, lanes.apply(obstruction, row)));
        PartialLayer { span, obstructions, kernel }
    }

    /// Adds the line of a lift over the field of these scalars.
    #[inline]
    fn include(&self, span: &mut Subspace, lift: Vector, scalars: &[Columns]) {
        let lanes = self.space.lanes;
        span.include(lanes, lift);
        scalars.iter().for_each(|scalar| span.include(lanes, lanes.apply(scalar, lift)));
    }

    /// The automorphisms, if the orbits on the subspaces of this dimension are to be walked. Isomorphic
    /// lifts have the same dimension, so they are told apart in the same way.
    fn pcgs_for_orbits(&self, dimension: usize) -> Option<&'a Pcgs<Vec<Point>>> {
        let StateAutomorphisms::Solvable(pcgs) = self.automorphisms else { return None };
        let (lanes, whole) = (self.space.lanes, self.space.dimension());
        let subspaces = (lanes.prime() as f64).powi((dimension * (whole - dimension)) as i32);
        let is_cheap = subspaces <= self.setting.most_subspaces_walked
            && (subspaces <= LONGEST_ORBIT || pcgs.order::<f64>() <= LONGEST_ORBIT);
        (is_cheap && dimension <= Keys::new(lanes, whole).most_rows()).then_some(pcgs)
    }

    /// How an automorphism of the state acts on H.
    fn action(&self, automorphism: &[Point]) -> Columns {
        self.space.lifts.action(&self.acting.induced(automorphism))
    }

    fn orbit(
        &self,
        pcgs: &Pcgs<Vec<Point>>,
        start: SubspaceKey,
        found: &mut FoundLayers,
    ) -> Transversal {
        let (lanes, FoundLayers { maps, orbits, .. }) = (self.space.lanes, found);
        if maps.is_empty() {
            let is_identity =
                |map: &Columns| map.iter().enumerate().all(|(i, &v)| v == lanes.single(i, 1));
            let map = |term: &Vec<_>| Some(self.action(term)).filter(|map| !is_identity(map));
            maps.extend(pcgs.terms.iter().map(|term| map(term).unwrap_or_default()));
        }
        let keys = Keys::new(lanes, self.space.dimension());
        let act = |&key: &SubspaceKey, term: usize| {
            if maps[term].is_empty() { key } else { keys.image(key, &maps[term]) }
        };
        pcgs.orbit(start, act, orbits)
    }

    /// At least one line from each orbit on a summand modulo a subspace, whose stabiliser is given. Its
    /// generators that move the summand are not used.
    fn lines_up_to(
        &self,
        stabiliser: &StateAutomorphisms,
        span: &Subspace,
        summand: usize,
        free: &[usize],
    ) -> Result<Vec<Vector>> {
        let (lanes, summand) = (self.space.lanes, &self.space.summands[summand].lanes);
        let on_quotient = |map: Columns| -> LinearMap {
            let images = free.iter().map(|&lane| span.reduce(lanes, map[lane]));
            images.flat_map(|v| free.iter().map(move |&lane| lanes.get(v, lane) as u16)).collect()
        };
        let maps = stabiliser.generators().iter().map(|map| self.action(map));
        let maps = maps.filter(|map| summand.contains(&lanes.leading(map[summand.start])));
        let (p, progress) = (lanes.prime() as u64, || self.setting.watch.check().is_ok());
        let lines =
            orbits::representatives(p, free.len(), maps.map(on_quotient).collect(), &progress);
        let lines = lines.map(|number| lanes.with_digits(number, free)).collect();
        self.setting.watch.check().map(|()| lines)
    }

    fn add_if_form_is_new(
        &self,
        lifts: SmallVec<[(usize, Vector); 2]>,
        found: &mut FoundLayers,
    ) -> Result<()> {
        let Setting { group, watch, .. } = self.setting;
        let state =
            self.acting.inflated(self.space.lifts.build(&lifts).cocycle).direct_sum(self.earlier);
        let symmetry = ColouredCocycle::new(group, &state).search(&mut Meter::cancellable(watch));
        let mut symmetry = symmetry.ok_or(Error::Cancelled)?;
        if found.traces.insert(std::mem::take(&mut symmetry.trace)) {
            let stabiliser = Stabiliser::Searched(Box::new(StateAutomorphisms::of(symmetry)));
            found.layers.push(RadicalLayer { lifts, stabiliser });
        }
        Ok(())
    }
}
