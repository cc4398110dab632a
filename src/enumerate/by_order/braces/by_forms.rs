//! The plain search: one simple module at a time, with a canonical form for every state.
//!
//! Of the lifts that differ by an automorphism of their parent, few are built. Each that is built and
//! can be lifted further gets its form, and is followed if that is new.

use super::{ActingGroup, Scope, Setting, StateAutomorphisms, SylowPart, VisitBrace};
use crate::algebra::meter::Meter;
use crate::brace::Brace;
use crate::brace::cocycle::Cocycle;
use crate::brace::symmetry::ColouredCocycle;
use crate::mutex::lock;
use crate::{Error, Result};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::Mutex;

pub fn search(setting: &Setting, visit: VisitBrace) -> Result<()> {
    let parts = setting.sylow_parts();
    SearchByForms { setting, parts, visit, seen: Mutex::default() }
        .follow(Cocycle::zero(setting.group))
}

struct SearchByForms<'a> {
    setting: &'a Setting<'a>,
    parts: Vec<SylowPart>,
    visit: VisitBrace<'a>,
    /// The traces of the states met.
    seen: Mutex<FxHashSet<Box<[u32]>>>,
}

impl SearchByForms<'_> {
    fn follow(&self, cocycle: Cocycle) -> Result<()> {
        let Setting { group, scope, watch, .. } = *self.setting;
        watch.check()?;
        let missing = group.order() / cocycle.additive.size();
        let part = self.parts.iter().find(|part| missing.is_multiple_of(part.prime));
        let acting = part.map(|part| {
            part.acting.get_or_init(|| ActingGroup::whole(group, part.prime, part.exponent))
        });
        let problems = acting.into_iter().flat_map(|acting| acting.problems(&cocycle));
        let lifts: Vec<_> =
            problems.filter_map(|problem| problem.solve(scope == Scope::Permutation)).collect();
        if lifts.is_empty() && missing > 1 {
            return Ok(());
        }
        let symmetry = ColouredCocycle::new(group, &cocycle).search(&mut Meter::cancellable(watch));
        let symmetry = symmetry.ok_or(Error::Cancelled)?;
        let trace = symmetry.trace[..].into();
        if !lock(&self.seen).insert(trace) {
            return Ok(());
        }
        let mut children = Vec::new();
        for lifts in lifts {
            children.append(&mut lifts.representatives(&symmetry.automorphisms, watch)?);
        }
        if missing == 1 {
            let brace = Brace::from_trusted_cocycle(group.clone(), cocycle);
            return (self.visit)(brace, &StateAutomorphisms::Searched(symmetry));
        }
        children.into_par_iter().try_for_each(|child| self.follow(child))
    }
}
