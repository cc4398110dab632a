//! One brace, with what is known of it. The rest is computed when asked for, and kept.

use super::cached;
use super::subject::Subject;
use crate::algebra::Point;
use crate::algebra::meter::Meter;
use crate::algebra::search::Symmetry;
use crate::algebra::stabiliser_chain::group_order;
use crate::brace::Brace;
use crate::brace::solutions::Pair;
use crate::engine::LabelNeed;
use crate::enumerate::by_order::braces::StateAutomorphisms;
use crate::enumerate::run::labels::Label;
use crate::solution::Solution;
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::value::Known;
use crate::{Engine, Error, Result};
use num_bigint::BigUint;
use std::sync::{Arc, OnceLock};

/// Finding an ideal reads at most about order² entries, and a listing of them may read this many.
const ENTRIES_FOR_IDEALS: usize = 1 << 32;

/// A brace. Of one that is too large for tables, only the order and the additive type are known.
#[derive(Default)]
pub struct BraceSubject {
    pub order: BigUint,
    pub additive_type: Vec<BigUint>,
    pub brace: Option<Brace>,
    /// The description of the multiplicative group, which the braces on one group may share.
    pub group_description: Arc<OnceLock<String>>,
    symmetry: OnceLock<Symmetry>,
    /// Set once the bounded search for the symmetry has given up.
    is_hard: OnceLock<()>,
    automorphism_count: OnceLock<BigUint>,
    pairs: OnceLock<Vec<Pair>>,
    names: OnceLock<BraceNames>,
}

impl From<Brace> for BraceSubject {
    fn from(brace: Brace) -> Self {
        Self {
            order: brace.order().into(),
            additive_type: brace.additive_type().into_iter().map(Into::into).collect(),
            brace: Some(brace),
            ..Self::default()
        }
    }
}

impl BraceSubject {
    /// Keeps what the automorphisms tell, but not them: a group can have a million braces.
    pub fn enumerated(brace: Brace, automorphisms: &StateAutomorphisms) -> Self {
        Self {
            automorphism_count: automorphisms.count().into(),
            pairs: brace.pairs(automorphisms.generators()).into(),
            ..brace.into()
        }
    }

    /// Keeps what these generators of the automorphism group tell, but not them.
    pub fn with_automorphisms(brace: Brace, generators: &[Vec<Point>]) -> Self {
        Self {
            automorphism_count: group_order(generators.iter().map(Vec::as_slice)).into(),
            pairs: brace.pairs(generators).into(),
            ..brace.into()
        }
    }

    /// The permutation brace of a solution.
    pub fn of_solution(solution: &Subject, engine: &Engine) -> Result<Self> {
        Ok(match solution.brace(engine)? {
            Some(brace) => brace.into(),
            None => Self {
                order: solution.order()?.clone(),
                additive_type: solution.additive_type()?,
                ..Self::default()
            },
        })
    }

    /// The brace. Fails if it is too large for tables.
    pub fn tabulated(&self) -> Result<&Brace> {
        self.brace.as_ref().ok_or_else(|| {
            Error::input(format!(
                "the permutation brace has order {}, and tables are built up to order {}",
                self.order,
                crate::brace::of_solution::LARGEST_TABULATED
            ))
        })
    }

    /// Its automorphisms and canonical numbering, however long they take.
    pub fn symmetry(&self, engine: &Engine) -> Result<&Symmetry> {
        cached(&self.symmetry, || {
            let mut meter = Meter::watched(engine.watch(), "automorphisms of a brace");
            self.tabulated()?.symmetry_within(&mut meter).ok_or(Error::Cancelled)
        })
    }

    /// Its symmetry, unless there are no tables, or the search is hard and the engine does not wait.
    pub fn symmetry_if_easy(&self, engine: &Engine) -> Result<Option<&Symmetry>> {
        let Some(brace) = &self.brace else { return Ok(None) };
        if engine.waits_for_tables || self.symmetry.get().is_some() {
            return self.symmetry(engine).map(Some);
        }
        if self.is_hard.get().is_none()
            && let Some(found) = brace.symmetry_within(&mut Meter::bounded())
        {
            return Ok(Some(self.symmetry.get_or_init(|| found)));
        }
        self.is_hard.get_or_init(|| ());
        engine.note_once(
            "note: the automorphisms of a brace are hard to find, so what needs them is not computed; add --wait to wait for them".into(),
        );
        Ok(None)
    }

    /// The order of its automorphism group; `None` if that is not computed.
    pub fn automorphism_count(&self, engine: &Engine) -> Result<Option<BigUint>> {
        match self.automorphism_count.get() {
            Some(count) => Ok(Some(count.clone())),
            None => Ok(self.symmetry_if_easy(engine)?.map(Symmetry::automorphism_count)),
        }
    }

    /// A pair (x, K) for each class of its indecomposable solutions; `None` if not computed.
    pub fn pairs(&self, engine: &Engine) -> Result<Option<&[Pair]>> {
        let Some(brace) = &self.brace else { return Ok(None) };
        if let Some(pairs) = self.pairs.get() {
            return Ok(Some(pairs));
        }
        let found = match brace.gives_solutions() {
            true => self.symmetry_if_easy(engine)?.map(|found| brace.pairs(&found.automorphisms)),
            false => Some(Vec::new()),
        };
        Ok(found.map(|pairs| &self.pairs.get_or_init(|| pairs)[..]))
    }

    /// Its indecomposable solutions, one of each class, however long they take.
    pub fn every_solution(&self, engine: &Engine) -> Result<Vec<Solution>> {
        let brace = self.tabulated()?;
        if brace.gives_solutions() {
            self.symmetry(engine)?;
        }
        Ok(self.pairs(engine)?.into_iter().flatten().map(|pair| brace.solution(pair)).collect())
    }

    /// The sizes of those solutions, in their sequence.
    pub fn solution_sizes(&self, engine: &Engine) -> Result<Option<Vec<usize>>> {
        let Some((brace, pairs)) = self.brace.as_ref().zip(self.pairs(engine)?) else {
            return Ok(None);
        };
        Ok(Some(pairs.iter().map(|pair| brace.order() / pair.subgroup.len()).collect()))
    }

    /// Its permanent names; `None` if they are not computed.
    pub fn names(&self, engine: &Engine) -> Result<Option<&BraceNames>> {
        let Some((brace, pairs)) = self.brace.as_ref().zip(self.pairs(engine)?) else {
            return Ok(None);
        };
        let uniconnected = pairs.iter().filter(|pair| pair.subgroup.len() == 1);
        let solutions = uniconnected.map(|pair| brace.solution(pair));
        cached(&self.names, || BraceNames::of(brace.order(), solutions, engine)).map(Some)
    }

    /// Visits each ideal; false if there are no tables, or the ideals are too many to wait for.
    pub fn each_ideal_if_few(
        &self,
        engine: &Engine,
        mut visit: impl FnMut(Vec<usize>),
    ) -> Result<bool> {
        let Some(brace) = &self.brace else { return Ok(false) };
        for (count, ideal) in brace.ideals().enumerate() {
            engine.watch().check()?;
            if count > ENTRIES_FOR_IDEALS / brace.order().pow(2) && !engine.waits_for_tables {
                engine.note_once("note: a brace has very many ideals, so they are not computed; add --wait to wait for them".into());
                return Ok(false);
            }
            visit(ideal);
        }
        Ok(true)
    }
}

/// The permanent names of a permutation brace.
///
/// A brace that gives an indecomposable solution gives a uniconnected one too, with K = 1, and is
/// the permutation brace of each. So the fingerprints and labels of those solutions name the brace.
#[derive(Clone, Debug)]
pub struct BraceNames {
    order: usize,
    fingerprints: Vec<Fingerprint>,
}

impl BraceNames {
    /// The names of the brace of this order that has these uniconnected solutions.
    pub fn of(
        order: usize,
        solutions: impl IntoIterator<Item = Solution>,
        engine: &Engine,
    ) -> Result<Self> {
        let fingerprint =
            |solution| Ok(Canonical::watched(&solution, engine.watch())?.fingerprint());
        Ok(Self {
            order,
            fingerprints: solutions.into_iter().map(fingerprint).collect::<Result<_>>()?,
        })
    }

    /// The least fingerprint; `None` if the brace gives no indecomposable solution.
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        self.fingerprints.iter().copied().min()
    }

    /// The least label, which takes an enumeration of the order.
    pub fn label(&self, engine: &Engine) -> Result<Known<Label>> {
        if self.fingerprints.is_empty() {
            return Ok(Known::None);
        }
        let Some(unit) = engine.unit_for_labels(LabelNeed::Asked, &self.order.into(), self.order)
        else {
            engine.explain_no_label("names of braces", &self.order.into(), self.order);
            return Ok(Known::NotComputed);
        };
        let labels =
            self.fingerprints.iter().map(|&fingerprint| engine.label_in(unit, fingerprint));
        Ok(labels.collect::<Result<Vec<_>>>()?.into_iter().min().into())
    }
}
