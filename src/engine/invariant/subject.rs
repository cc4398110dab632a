//! One solution, with what is known of it. The rest is computed when asked for, and kept.

use super::brace_subject::BraceNames;
use super::cached;
use super::counted::CountedSolutions;
use super::parameter_names::{ParameterNames, no_such_parameter};
use super::relatives::Relatives;
use crate::algebra::permutation::compose;
use crate::algebra::table::MAX_SIZE;
use crate::brace::Brace;
use crate::brace::of_solution::LARGEST_TABULATED;
use crate::engine::LabelNeed;
use crate::enumerate::by_order::Profile;
use crate::enumerate::by_size::FoundTable;
use crate::enumerate::run::labels::{Label, Labelled};
use crate::families::identify::{Identified, identify};
use crate::families::{ClosedForm, Family, OddPrime};
use crate::formula::{FormulaMember, parameter_name};
use crate::solution::Solution;
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::value::{Known, Value};
use crate::{Engine, Error, Result};
use num_bigint::BigUint;
use std::sync::{Arc, OnceLock};

/// A closed form, a table, or both. With only an outline it stands for every solution that has
/// that outline, and whatever they need not share is "not computed".
#[derive(Clone, Default)]
pub struct Subject {
    /// The formulas, whose table is [`Self::table`] point for point.
    pub closed_form: Option<ClosedForm>,
    pub outline: Option<Outline>,
    /// With this it stands for all these solutions, and may be asked only what their lattice decides.
    pub counted: Option<CountedSolutions>,
    /// Whether it comes from the enumeration, and so has not been checked as a table.
    pub is_enumerated: bool,
    /// The user's formulas that gave it, or gave its brace.
    pub member: Option<Arc<FormulaMember>>,
    /// The parameters of all formulas in its files.
    pub parameter_names: Option<Arc<ParameterNames>>,
    pub(super) relatives: Relatives,
    is_canonical: bool,
    table: OnceLock<Solution>,
    order: OnceLock<BigUint>,
    label: OnceLock<Label>,
    canonical: OnceLock<Arc<Canonical>>,
    /// Set once the bounded search for the canonical table has given up.
    is_hard: OnceLock<()>,
    brace_names: OnceLock<BraceNames>,
    identified: OnceLock<Option<Arc<Identified>>>,
}

impl From<Outline> for Subject {
    fn from(outline: Outline) -> Self {
        Self { outline: Some(outline), ..Self::default() }
    }
}

impl From<CountedSolutions> for Subject {
    fn from(counted: CountedSolutions) -> Self {
        let order = BigUint::from(counted.on.order).into();
        Self { counted: Some(counted), order, ..Self::default() }
    }
}

impl From<ClosedForm> for Subject {
    fn from(closed_form: ClosedForm) -> Self {
        let outline = Outline::of_closed_form(&closed_form);
        Self { closed_form: Some(closed_form), ..outline.into() }
    }
}

impl From<Solution> for Subject {
    fn from(solution: Solution) -> Self {
        Self { table: solution.into(), ..Self::default() }
    }
}

impl From<FoundTable> for Subject {
    fn from(FoundTable { order, form }: FoundTable) -> Self {
        let order = BigUint::from(order).into();
        Self { is_enumerated: true, is_canonical: true, order, ..form.into() }
    }
}

impl From<Labelled> for Subject {
    fn from(Labelled { label, form, profile }: Labelled) -> Self {
        let order = label.order();
        let outline = profile.map(|profile| Outline::of_profile(order, profile));
        Self { label: label.into(), outline, ..FoundTable { order, form }.into() }
    }
}

impl Subject {
    /// Gives a closed form or an outline the table that was built for it elsewhere.
    pub fn set_table(&mut self, solution: Solution) {
        self.table = solution.into();
    }

    /// Whether a table has been built or read.
    pub fn has_table(&self) -> bool {
        self.table.get().is_some()
    }

    /// An outline can have no table, nor can a closed form that is too large.
    pub fn can_have_table(&self) -> bool {
        self.has_table() || self.closed_form.is_some() && self.size() <= MAX_SIZE.into()
    }

    /// The table. Fails for a closed form that is too large to have one.
    pub fn table(&self) -> Result<&Solution> {
        let closed_form = || self.closed_form.as_ref().expect("an outline is asked for no table");
        cached(&self.table, || closed_form().solution())
    }

    /// The table, if there can be one.
    pub fn possible_table(&self) -> Result<Option<&Solution>> {
        self.can_have_table().then(|| self.table()).transpose()
    }

    pub fn size(&self) -> BigUint {
        match (&self.outline, &self.counted) {
            (Some(outline), _) => outline.size.clone(),
            (_, Some(counted)) => counted.on.group.degree.into(),
            _ => self.table.get().map_or(0, Solution::size).into(),
        }
    }

    /// The order of the permutation brace.
    pub fn order(&self) -> Result<&BigUint> {
        match &self.outline {
            Some(outline) => Ok(&outline.order),
            None => cached(&self.order, || Ok(self.table()?.order())),
        }
    }

    pub fn level(&self) -> Result<Option<usize>> {
        self.outline.as_ref().map_or_else(|| Ok(self.table()?.level()), |outline| Ok(outline.level))
    }

    /// The orders of the cyclic factors of the permutation brace's additive group.
    pub fn additive_type(&self) -> Result<Vec<BigUint>> {
        Ok(match &self.outline {
            Some(outline) => outline.additive.clone(),
            None => {
                self.table()?.additive_type(self.order()?).into_iter().map(Into::into).collect()
            }
        })
    }

    pub fn is_indecomposable(&self) -> Result<bool> {
        if let Some(counted) = &self.counted {
            return Ok(counted.orbit_sizes().len() == 1);
        }
        Ok(self.outline.is_some()
            || self.label.get().is_some()
            || self.table()?.is_indecomposable())
    }

    /// Whether its table is known to be the canonical one.
    pub fn has_canonical_table(&self) -> bool {
        self.is_canonical
    }

    /// The canonical table, however long it takes.
    pub fn canonical(&self, engine: &Engine) -> Result<&Canonical> {
        let find = || Canonical::watched(self.table()?, engine.watch()).map(Arc::new);
        Ok(cached(&self.canonical, find)?)
    }

    /// The canonical table, unless there is no table or it is hard and the engine does not wait.
    pub fn canonical_if_easy(&self, engine: &Engine) -> Result<Option<&Canonical>> {
        let Some(solution) = self.possible_table()? else { return Ok(None) };
        if engine.waits_for_tables || self.canonical.get().is_some() {
            return self.canonical(engine).map(Some);
        }
        if self.is_hard.get().is_none()
            && let Some(found) = Canonical::bounded(solution)
        {
            return Ok(Some(self.canonical.get_or_init(|| found.into())));
        }
        self.is_hard.get_or_init(|| ());
        engine.note_once(
            "note: a canonical table is hard to find, so what needs it is not computed; add --wait to wait for it".into(),
        );
        Ok(None)
    }

    /// The canonical table alone, however long it takes.
    pub fn into_form(mut self, engine: &Engine) -> Result<Solution> {
        if self.is_canonical {
            return Ok(self.table.take().expect("a canonical subject has its table"));
        }
        self.canonical(engine)?;
        let canonical = self.canonical.take().expect("it was just found");
        Ok(Arc::try_unwrap(canonical).map_or_else(|shared| shared.form.clone(), |own| own.form))
    }

    /// The fingerprint, if it takes no search.
    pub fn known_fingerprint(&self) -> Option<Fingerprint> {
        match self.table.get().filter(|_| self.is_canonical) {
            Some(form) => Some(Fingerprint::of_form(form)),
            None => self.canonical.get().map(|canonical| canonical.fingerprint()),
        }
    }

    /// The fingerprint, or `None` if it is not computed.
    pub fn fingerprint(&self, engine: &Engine) -> Result<Option<Fingerprint>> {
        match self.known_fingerprint() {
            None => Ok(self.canonical_if_easy(engine)?.map(Canonical::fingerprint)),
            known => Ok(known),
        }
    }

    /// Whether it is isomorphic to its dual, or `None` if that is not computed.
    pub fn is_self_dual(&self, engine: &Engine) -> Result<Option<bool>> {
        let Some(solution) = self.possible_table()? else { return Ok(None) };
        let dual = solution.dual();
        if dual == *solution {
            return Ok(Some(true));
        }
        let form = match self.is_canonical {
            true => Some(solution),
            false => self.canonical_if_easy(engine)?.map(|canonical| &canonical.form),
        };
        let Some(form) = form else { return Ok(None) };
        Ok(Self::from(dual).canonical_if_easy(engine)?.map(|dual| dual.form == *form))
    }

    /// The label, if it has been found or checked.
    pub fn known_label(&self) -> Option<Label> {
        self.label.get().copied()
    }

    pub fn label(&self, engine: &Engine, need: LabelNeed) -> Result<Known<Label>> {
        if let Some(label) = self.known_label() {
            return Ok(Known::Is(label));
        }
        if !self.is_indecomposable()? {
            return Ok(Known::None);
        }
        let Some(size) = usize::try_from(self.size()).ok().filter(|_| self.can_have_table()) else {
            return Ok(Known::NotComputed);
        };
        let Some(unit) = engine.unit_for_labels(need, self.order()?, size) else {
            if need == LabelNeed::Asked {
                engine.explain_no_label("labels", self.order()?, size);
            }
            return Ok(Known::NotComputed);
        };
        let Some(fingerprint) = self.fingerprint(engine)? else { return Ok(Known::NotComputed) };
        let label = engine.label_in(unit, fingerprint)?;
        Ok(Known::Is(*self.label.get_or_init(|| label)))
    }

    /// The names of its permutation brace; `None` if that is too large for tables.
    pub fn brace_names(&self, engine: &Engine) -> Result<Option<&BraceNames>> {
        if let Some(names) = self.brace_names.get() {
            return Ok(Some(names));
        }
        let Some(brace) = self.brace(engine)? else { return Ok(None) };
        let find = || BraceNames::of(brace.order(), brace.uniconnected_solutions(), engine);
        cached(&self.brace_names, find).map(Some)
    }

    /// The tables of the permutation brace, unless they are too large.
    pub fn brace(&self, engine: &Engine) -> Result<Option<Brace>> {
        if self.can_have_table() && *self.order()? > LARGEST_TABULATED.into() {
            engine.note_once(format!(
                "note: what needs the tables of a brace is not computed above {LARGEST_TABULATED} elements"
            ));
            return Ok(None);
        }
        self.possible_table()?.map(Brace::of_solution).transpose()
    }

    /// A parameter of the formulas that gave it.
    pub(super) fn parameter(&self, name: &str) -> Result<Value> {
        let Some(member) = &self.member else {
            return Err(Error::input(format!(
                "let.{name} is a parameter of your own formulas, and this source has a solution that none gave"
            )));
        };
        let name = parameter_name(name).unwrap_or(name.into());
        match (member.parameter_fields().get(&name), &self.parameter_names) {
            (Some(value), _) => Ok(value.clone()),
            (None, Some(names)) => {
                names.miss(&name);
                Ok(Value::Null)
            }
            (None, None) => Err(no_such_parameter(&name, member.parameter_names())),
        }
    }

    /// The odd prime whose cube is the order.
    pub fn prime(&self) -> Result<Option<OddPrime>> {
        let order = self.order()?;
        let root = Some(order.cbrt()).filter(|root| root.pow(3) == *order);
        Ok(root.and_then(|root| OddPrime::new(root).ok()))
    }

    /// At order p³, the closed form of its class, and an isomorphism from its table onto that.
    pub fn identified(&self) -> Result<Option<Arc<Identified>>> {
        cached(&self.identified, || Ok(self.identify()?.map(Arc::new))).cloned()
    }

    fn identify(&self) -> Result<Option<Identified>> {
        let Some(p) = self.prime()? else { return Ok(None) };
        if !self.is_indecomposable()? {
            return Ok(None);
        }
        // These solutions are all easy.
        let solution = self.table()?;
        let canonical = self.canonical.get_or_init(|| Canonical::of(solution).into());
        let found = identify(&p, &canonical.form)?;
        Ok(found.map(|found| Identified { map: compose(&found.map, &canonical.map), ..found }))
    }

    /// Its own closed form, or an isomorphic one.
    pub fn closed_form_of_class(&self) -> Result<Known<ClosedForm>> {
        Ok(match &self.closed_form {
            Some(closed_form) => Known::Is(closed_form.clone()),
            None if self.has_table() => {
                self.identified()?.map(|found| found.closed_form.clone()).into()
            }
            None if self.prime()?.is_some() => Known::NotComputed,
            None => Known::None,
        })
    }
}

/// What a theorem or a brace tells of an indecomposable solution, without its table.
#[derive(Clone, Debug)]
pub struct Outline {
    pub order: BigUint,
    pub size: BigUint,
    pub level: Option<usize>,
    /// The orders of the cyclic factors of the permutation brace's additive group.
    pub additive: Vec<BigUint>,
    /// The family is known only of a closed form.
    pub family: Option<Family>,
}

impl Outline {
    /// What all solutions of a form share at one prime, by the classification.
    pub fn of_closed_form(closed_form: &ClosedForm) -> Self {
        Self {
            order: closed_form.order(),
            size: closed_form.size(),
            level: Some(closed_form.level()),
            additive: closed_form.form.brace.group().moduli(closed_form.prime().get()),
            family: Some(closed_form.family()),
        }
    }

    pub fn of_profile(order: usize, Profile { size, level, additive }: Profile) -> Self {
        let additive = additive.into_iter().map(Into::into).collect();
        Self { order: order.into(), size: size.into(), level, additive, family: None }
    }
}
