//! The search for the lattices at one prime.
//!
//! A lattice is *live* if some cocycle is onto its quotient. Every lattice above a live one is live,
//! so the search goes down from Z^X through live maximal sublattices. It enters each lattice once,
//! and only one from an orbit of the normaliser.

use super::characters::{Characters, LatticeKey};
use super::excluded::{DeadSublattices, Excluded, Orbit};
use super::lifter::{FirstCohomology, Lifter, Sublattice};
use super::local::GroupAtPrime;
use super::onto_count::CosetBuffers;
use super::redundant::PointOrbits;
use crate::algebra::linear::residues::{PadicIntegers, Vector};
use crate::algebra::parallel;
use crate::algebra::permutation::Perm;
use crate::algebra::schreier::SchreierGraph;
use crate::mutex::lock;
use crate::{Error, Result, Watch};
use rustc_hash::FxHashSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard};

/// The normaliser costs about as much as this many live lattices. Most groups fail with fewer.
const LATTICES_BEFORE_NORMALISER: usize = 12;

/// A search that has entered this many lattices is worth sharing among the threads.
const LATTICES_BEFORE_THREADS: usize = 256;

/// Remembering that a lattice is not live only saves time, so its memory is bounded.
const MAX_DEAD_LATTICES_KEPT: usize = 1 << 15;

/// Gives generators of a subgroup of the normaliser modulo G, and finds them when first asked.
pub type NormaliserGenerators<'a, const W: usize> = &'a (dyn Fn() -> Result<&'a [Perm<W>]> + Sync);

/// The orbit of the lattice with this flag under some permutations.
fn lattice_orbit<'a, const W: usize>(
    padic: PadicIntegers,
    flag: &[Vector<W>],
    symmetries: &'a [Perm<W>],
    watch: &Watch,
) -> Result<Orbit<'a, W>> {
    let key = |g: &Perm<W>| {
        let inverse = g.inverse();
        Characters::spanned_by(padic, flag.iter().map(|w| inverse.apply_inverse(w))).key(padic)
    };
    SchreierGraph::new(key(&Perm::IDENTITY), Perm::IDENTITY, symmetries, |_, _, g| key(g), watch)
}

/// An orbit of live lattices of index |P|.
pub struct LatticeOrbit<const W: usize> {
    /// H¹ for the first lattice.
    pub cohomology: FirstCohomology<W>,
    /// How many characters of its flag span the socle. That is known only if orbits are left out.
    pub socle: usize,
    /// For each lattice, a permutation that takes the first to it.
    pub transversal: Vec<Perm<W>>,
    /// For each lattice in turn, the number of its image under each symmetry.
    pub images: Vec<usize>,
}

/// Receives each orbit once, on any thread.
type Found<'a, const W: usize> =
    &'a (dyn Fn(LatticeOrbit<W>, &mut CosetBuffers<W>) -> Result<()> + Sync);

type Entered<'a, const W: usize> = &'a (dyn Fn(&Lifter<W>) -> Result<()> + Sync);

#[derive(Clone, Copy)]
enum Goal<'a, const W: usize> {
    /// The first lattice of index |P| ends the search.
    OneLattice,
    Orbits(Found<'a, W>),
    EveryIndex(Entered<'a, W>),
}

/// What a search is given.
#[derive(Clone, Copy)]
pub struct Descent<'a, const W: usize> {
    pub local: &'a GroupAtPrime<'a, W>,
    pub symmetries: NormaliserGenerators<'a, W>,
    /// With these, the search keeps to the lattices in which each redundant orbit of points is 0.
    pub orbits: Option<&'a PointOrbits<W>>,
    /// With these, it keeps to the lattices that lie in one of theirs, and their conjugates.
    pub starts: Option<&'a [Vec<Vector<W>>]>,
    pub watch: &'a Watch,
}

impl<'a, const W: usize> Descent<'a, W> {
    /// Visits each orbit of live lattices of index |P|.
    pub fn for_each_orbit(self, found: Found<W>) -> Result<()> {
        Search::new(self, Goal::Orbits(found)).start()
    }

    /// Visits at least one from each orbit of live lattices of any index, on any thread.
    pub fn for_each_live(self, visit: Entered<W>) -> Result<()> {
        Search::new(self, Goal::EveryIndex(visit)).start()
    }

    /// Whether there is a live lattice of index |P|.
    pub fn has_lattice(self) -> Result<bool> {
        let search = Search::new(self, Goal::OneLattice);
        let outcome = search.start();
        if search.has_lattice.into_inner() { Ok(true) } else { outcome.map(|()| false) }
    }
}

struct Search<'a, 'b, const W: usize> {
    descent: Descent<'a, W>,
    goal: Goal<'b, W>,
    has_lattice: AtomicBool,
    marks: Mutex<Marks<W>>,
}

#[derive(Default)]
struct Marks<const W: usize> {
    /// The live lattices.
    seen: FxHashSet<LatticeKey>,
    dead: FxHashSet<LatticeKey>,
    live: usize,
    /// The flags of the live lattices whose orbits are not yet in `seen`.
    unmarked: Vec<Vec<Vector<W>>>,
}

/// How a live lattice was marked.
enum Marked<'a, const W: usize> {
    /// Another thread had been there first.
    Before,
    Alone,
    WithOrbit(Orbit<'a, W>),
}

/// What trying a sublattice shows.
enum Verdict<'a, const W: usize> {
    Dead,
    /// It has index |P|, or is entered another way.
    Finished,
    ToEnter(Box<LiveLattice<'a, W>>),
}

#[derive(Default)]
struct LiveLattice<'a, const W: usize> {
    cohomology: FirstCohomology<W>,
    /// How many characters of the flag span the socle.
    socle: usize,
    orbit: Option<Orbit<'a, W>>,
}

/// A lattice that has been entered.
struct Parent<'a, const W: usize> {
    cohomology: &'a FirstCohomology<W>,
    lifter: Lifter<'a, W>,
    /// How many characters of the flag span the socle.
    socle: usize,
    /// The characters, together with the socle of all characters, if orbits are left out.
    with_socle: Option<Characters<W>>,
    /// The relations among obstructions that have let no class lift that is onto A.
    dead_ends: Mutex<FxHashSet<Vec<u16>>>,
}

impl<const W: usize> Parent<'_, W> {
    fn dead_ends(&self) -> MutexGuard<'_, FxHashSet<Vec<u16>>> {
        lock(&self.dead_ends)
    }
}

impl<'a, 'b, const W: usize> Search<'a, 'b, W> {
    fn new(descent: Descent<'a, W>, goal: Goal<'b, W>) -> Self {
        Self { descent, goal, has_lattice: false.into(), marks: Mutex::default() }
    }

    fn start(&self) -> Result<()> {
        let (Descent { local, starts, watch, .. }, buffers) =
            (self.descent, &mut CosetBuffers::default());
        let Some(starts) = starts else {
            return self.enter(&LiveLattice::default(), None, buffers);
        };
        for flag in starts {
            let key = Characters::spanned_by(local.padic, flag.iter().copied()).key(local.padic);
            let is_new = !self.marks().seen.contains(&key);
            if is_new
                && let Some(cohomology) = descend_to(local, flag, watch)?
                && buffers.is_live(local, &cohomology, watch)?
                && let Verdict::ToEnter(lattice) = self.take(key, cohomology, 0, buffers)?
            {
                self.enter(&lattice, None, buffers)?;
            }
        }
        Ok(())
    }

    fn marks(&self) -> MutexGuard<'_, Marks<W>> {
        lock(&self.marks)
    }

    /// Tries a whole batch of sublattices before it enters any, so that those below know the dead ones.
    fn enter(
        &self,
        lattice: &LiveLattice<W>,
        above: Option<&DeadSublattices<W>>,
        buffers: &mut CosetBuffers<W>,
    ) -> Result<()> {
        let Descent { local, orbits, watch, .. } = self.descent;
        let (cohomology, socle) = (&lattice.cohomology, lattice.socle);
        watch.tick()?;
        let with_socle = orbits.map(|orbits| orbits.with_socle(&cohomology.flag[socle..]));
        let parent = Parent {
            cohomology,
            lifter: Lifter::new(local, cohomology)?,
            socle,
            with_socle,
            dead_ends: Mutex::default(),
        };
        if let Goal::EveryIndex(visit) = self.goal {
            visit(&parent.lifter)?;
        }
        let mut excluded = Excluded::new(local, &parent.lifter, lattice.orbit.as_ref(), above);
        let mut dead = DeadSublattices { own: Vec::new(), above };
        let mut try_all = |all: &[Sublattice<W>]| {
            let sublattices = excluded.others(all);
            let verdicts = self.map(sublattices.len(), buffers, &|index, buffers| {
                self.try_one(&parent, sublattices[index].0, buffers)
            })?;
            let mut live = Vec::new();
            for ((sublattice, conjugates), verdict) in sublattices.into_iter().zip(verdicts) {
                match verdict {
                    Verdict::Dead if dead.own.len() < MAX_DEAD_LATTICES_KEPT => {
                        dead.own.push(sublattice.characters.into());
                        dead.own.extend(conjugates.into_iter().map(|w| [w].into()));
                    }
                    Verdict::Dead | Verdict::Finished => {}
                    Verdict::ToEnter(next) => live.push(next),
                }
            }
            self.map(live.len(), buffers, &|index, buffers| {
                self.enter(&live[index], Some(&dead), buffers)
            })
            .map(drop)
        };
        let Some(orbits) = orbits else {
            return parent.lifter.for_each_batch(parent.lifter.layer.whole(), &mut try_all);
        };
        let is_semisimple = socle == cohomology.flag.len();
        orbits
            .next_characters(&parent.lifter.layer, &cohomology.flag, is_semisimple)
            .try_for_each(|within| parent.lifter.for_each_batch(within, &mut try_all))
    }

    /// The results for `0..count`, on all threads once the search has grown large.
    fn map<T: Send + Sync>(
        &self,
        count: usize,
        buffers: &mut CosetBuffers<W>,
        work: &(dyn Fn(usize, &mut CosetBuffers<W>) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        if count <= 1 || self.marks().live < LATTICES_BEFORE_THREADS {
            return (0..count).map(|index| work(index, buffers)).collect();
        }
        let size = count.div_ceil(2 * rayon::current_num_threads());
        let parts = parallel::try_map(count.div_ceil(size), &|task| {
            let mut buffers = CosetBuffers::default();
            let own = task * size..count.min((task + 1) * size);
            own.map(|index| work(index, &mut buffers)).collect::<Result<Vec<_>>>()
        })?;
        Ok(parts.into_iter().flatten().collect())
    }

    fn try_one(
        &self,
        parent: &Parent<W>,
        sublattice: &Sublattice<W>,
        buffers: &mut CosetBuffers<W>,
    ) -> Result<Verdict<'a, W>> {
        let Descent { local, watch, .. } = self.descent;
        let (padic, characters, mut socle) = (local.padic, sublattice.characters, parent.socle);
        watch.check()?;
        if parent.with_socle.as_ref().is_some_and(|sum| sum.contains(padic, characters[0])) {
            // The socle comes first in every flag, so this lattice is reached another way.
            if socle < parent.cohomology.flag.len() {
                return Ok(Verdict::Finished);
            }
            socle += characters.len();
        }
        // Most of many sublattices are dead because no class that is onto A lifts.
        let is_among_many = sublattice.is_one_of_many() && !parent.cohomology.steps.is_empty();
        let relations = is_among_many.then(|| parent.lifter.obstruction_relations(sublattice));
        if relations.as_ref().is_some_and(|relations| parent.dead_ends().contains(relations)) {
            return Ok(Verdict::Dead);
        }
        let span = parent.cohomology.span.extended(padic, characters.iter().copied());
        let key = span.key(padic);
        let marks = self.marks();
        if marks.seen.contains(&key) {
            return Ok(Verdict::Finished);
        } else if marks.dead.contains(&key) {
            return Ok(Verdict::Dead);
        }
        drop(marks);
        let Some(child) = self.lift_if_live(parent, sublattice, relations, span, buffers)? else {
            let mut marks = self.marks();
            if marks.dead.len() < MAX_DEAD_LATTICES_KEPT {
                marks.dead.insert(key);
            }
            return Ok(Verdict::Dead);
        };
        self.take(key, child, socle, buffers)
    }

    /// Marks a live lattice, and hands it over if it has the index |P|.
    fn take(
        &self,
        key: LatticeKey,
        child: FirstCohomology<W>,
        socle: usize,
        buffers: &mut CosetBuffers<W>,
    ) -> Result<Verdict<'a, W>> {
        if child.flag.len() < self.descent.local.slots() || matches!(self.goal, Goal::EveryIndex(_))
        {
            let orbit = match self.mark(key, &child.flag)? {
                Marked::Before => return Ok(Verdict::Finished),
                Marked::Alone => None,
                Marked::WithOrbit(orbit) => Some(orbit),
            };
            return Ok(Verdict::ToEnter(LiveLattice { cohomology: child, socle, orbit }.into()));
        }
        let Goal::Orbits(found) = self.goal else {
            self.has_lattice.store(true, Ordering::Relaxed);
            return Err(Error::Cancelled);
        };
        let Marked::WithOrbit(Orbit { transversal, images, .. }) = self.mark_orbit(&child.flag)?
        else {
            return Ok(Verdict::Finished);
        };
        found(LatticeOrbit { cohomology: child, socle, transversal, images }, buffers)?;
        Ok(Verdict::Finished)
    }

    fn lift_if_live(
        &self,
        parent: &Parent<W>,
        sublattice: &Sublattice<W>,
        relations: Option<Vec<u16>>,
        span: Characters<W>,
        buffers: &mut CosetBuffers<W>,
    ) -> Result<Option<FirstCohomology<W>>> {
        let Descent { local, watch, .. } = self.descent;
        let lifter = &parent.lifter;
        let lifts = if let Some(relations) = relations {
            let lifts = match lifter.lifts_among_many(sublattice) {
                Some(lifts) if buffers.is_live(local, &lifts.partial, watch)? => Some(lifts),
                _ => None,
            };
            if lifts.is_none() && parent.dead_ends().len() < MAX_DEAD_LATTICES_KEPT {
                parent.dead_ends().insert(relations);
            }
            lifts
        } else {
            lifter.lifts(sublattice)
        };
        let Some(lifts) = lifts else { return Ok(None) };
        let child = lifter.complete(sublattice, lifts, span);
        Ok(buffers.is_live(local, &child, watch)?.then_some(child))
    }

    /// Marks a live lattice, and its orbit once the normaliser is worth finding.
    fn mark(&self, key: LatticeKey, flag: &[Vector<W>]) -> Result<Marked<'a, W>> {
        let mut marks = self.marks();
        if marks.live < LATTICES_BEFORE_NORMALISER {
            marks.live += 1;
            marks.unmarked.push(flag.to_vec());
            return Ok(if marks.seen.insert(key) { Marked::Alone } else { Marked::Before });
        }
        let earlier = std::mem::take(&mut marks.unmarked);
        drop(marks);
        for flag in earlier {
            let orbit = self.orbit(&flag)?;
            self.marks().seen.extend(orbit.numbers.into_keys());
        }
        self.mark_orbit(flag)
    }

    fn mark_orbit(&self, flag: &[Vector<W>]) -> Result<Marked<'a, W>> {
        let mut orbit = self.orbit(flag)?;
        let mut marks = self.marks();
        let before = marks.seen.len();
        marks.seen.extend(std::mem::take(&mut orbit.numbers).into_keys());
        marks.live += 1;
        Ok(if marks.seen.len() > before { Marked::WithOrbit(orbit) } else { Marked::Before })
    }

    fn orbit(&self, flag: &[Vector<W>]) -> Result<Orbit<'a, W>> {
        let Descent { local, symmetries, watch, .. } = self.descent;
        lattice_orbit(local.padic, flag, symmetries()?, watch)
    }
}

/// The cohomology for the invariant lattice with this flag, by any chain down to it. `None` if the lattice
/// turns out not to be live.
pub fn descend_to<const W: usize>(
    local: &GroupAtPrime<W>,
    flag: &[Vector<W>],
    watch: &Watch,
) -> Result<Option<FirstCohomology<W>>> {
    let padic = local.padic;
    let target = Characters::spanned_by(padic, flag.iter().copied());
    let mut reached = FirstCohomology::default();
    while reached.flag.len() < flag.len() {
        let lifter = Lifter::new(local, &reached)?;
        let mut next = None;
        lifter.for_each_batch(lifter.layer.whole(), &mut |sublattices| {
            let is_above = |next: &&Sublattice<W>| target.contains(padic, next.characters[0]);
            if next.is_none()
                && let Some(sublattice) = sublattices.iter().find(is_above)
            {
                let span = reached.span.extended(padic, sublattice.characters.iter().copied());
                next =
                    lifter.lifts(sublattice).map(|lifts| lifter.complete(sublattice, lifts, span));
            }
            watch.check()
        })?;
        let Some(next) = next else { return Ok(None) };
        reached = next;
    }
    Ok(Some(reached))
}
