//! A user's formulas as a source: each member of a family is a job, from flags or from a file.

use super::file::claims::{CheckLevel, Claims, stated_label};
use super::item::Item;
use crate::brace::Brace;
use crate::engine::invariant::parameter_names::ParameterNames;
use crate::formula::{FormulaFamily, FormulaMember, FormulaText, bound_names};
use crate::io::read::{Content, Entry, PointNames, ReadOptions, Reader};
use crate::io::record::Origin;
use crate::mutex::lock;
use crate::solution::Solution;
use crate::{Engine, Error, Result};
use itertools::Itertools;
use smallvec::{SmallVec, smallvec};
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

/// One member, still to be tabulated and checked.
pub struct MemberJob {
    pub member: Arc<FormulaMember>,
    /// The entry of a file that gave it, with what that states of each member.
    entry: Option<(Arc<Entry>, CheckLevel)>,
    /// Whether the error for a member that is no solution tells of `--search`.
    suggests_search: bool,
    /// Its solution, if a search has found that already.
    solution: Option<Solution>,
    /// The names that it shares with the other families of its files.
    pub names: Option<Arc<ParameterNames>>,
}

impl MemberJob {
    /// A job for each member.
    pub fn all(
        family: &FormulaFamily,
        entry: Option<Arc<Entry>>,
        checks: CheckLevel,
    ) -> Result<impl Iterator<Item = Result<Self>> + Send + use<>> {
        // A verification goes on after a failure by itself.
        let suggests_search = family.member_count()? > 1 && checks == CheckLevel::Quick;
        let entry = entry.map(|entry| (entry, checks));
        let job = move |member| Self {
            member: Arc::new(member),
            entry: entry.clone(),
            suggests_search,
            solution: None,
            names: None,
        };
        Ok(family.members()?.map_ok(job))
    }

    /// Whether it is shown to give no solution or brace, so that a search passes over it. Any other
    /// error is left for its items.
    pub fn is_refuted(&mut self, engine: &Engine) -> bool {
        let outcome = match self.member.is_brace() {
            true => self.member.brace(engine.watch()).map(drop),
            false => self.member.solution(engine.watch()).map(|found| self.solution = Some(found)),
        };
        matches!(outcome, Err(Error::Violation(_)))
    }

    /// Its entry, if it has one, and its parameters as its name.
    pub fn origin(&self) -> Origin {
        let origin = match &self.entry {
            Some((entry, _)) => entry.origin(),
            None => Origin { file: "the formula".into(), ..Origin::default() },
        };
        Origin { name: self.name(origin.name.as_deref()), ..origin }
    }

    fn name(&self, own: Option<&str>) -> Option<String> {
        let values = self.member.write_values();
        let name = own.into_iter().chain([&*values]).filter(|part| !part.is_empty()).join(": ");
        (!name.is_empty()).then_some(name)
    }

    /// Its entry under the member's name.
    fn named_entry(&self) -> Option<Entry> {
        let (entry, _) = self.entry.as_ref()?;
        Some(Entry { name: self.name(entry.name.as_deref()), ..Entry::clone(entry) })
    }

    fn placed(&self, error: Error) -> Error {
        let error = match error {
            Error::Violation(witness) if self.suggests_search => {
                Error::Violation(witness + ". With --search such members are passed over")
            }
            other => other,
        };
        placed(&self.named_entry().map_or(self.member.to_string(), |entry| entry.place()), error)
    }

    /// The brace of a member that states λ.
    pub fn brace(&self, engine: &Engine) -> Result<Brace> {
        self.member.brace(engine.watch()).map_err(|error| self.placed(error))
    }

    /// Its solution, or the indecomposable solutions of its brace.
    pub fn items(mut self, engine: &Engine) -> Result<SmallVec<[Item; 1]>> {
        let found = self.solution.take();
        let item = |solution: Solution| {
            let mut item = Item { origin: Some(self.origin()), ..solution.into() };
            item.subject.member = Some(self.member.clone());
            item.subject.parameter_names.clone_from(&self.names);
            item
        };
        if self.member.is_brace() {
            return Ok(self.brace(engine)?.solutions().into_iter().map(item).collect());
        }
        let solution = found.map_or_else(|| self.member.solution(engine.watch()), Ok);
        let solution = solution.map_err(|error| self.placed(error))?;
        let mut item = Item {
            has_passed_axioms: true,
            member: Some(self.member.clone()),
            points: PointNames::Listed(self.member.point_names()),
            ..item(solution)
        };
        if let (Some(entry), &Some((_, checks))) = (self.named_entry(), &self.entry) {
            Claims { entry: &entry, named: None, subject: &item.subject, checks, engine }
                .check()?;
            item.stated_label = stated_label(&entry.stated);
        }
        Ok(smallvec![item])
    }
}

/// The error with its place before it, if it is about the input.
pub fn placed(place: &str, error: Error) -> Error {
    match error {
        Error::Input(cause) => Error::input(format!("{place}: {cause}")),
        Error::Violation(witness) => Error::violation(place, witness),
        other => other,
    }
}

/// The `let`s that take the place of the values in some files, and the conditions that are added to
/// theirs, with the names and conditions that were of use.
#[derive(Default)]
pub struct Overrides {
    lets: Vec<String>,
    conditions: Vec<String>,
    used: Mutex<Vec<String>>,
    /// Whether some entry of the files suits `--as`.
    pub suits_reading: AtomicBool,
}

impl Overrides {
    pub fn new(lets: &[String], conditions: &[String]) -> Self {
        Self { lets: lets.to_vec(), conditions: conditions.to_vec(), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.lets.is_empty() && self.conditions.is_empty()
    }

    /// Reads formulas from a file.
    fn read(&self, text: FormulaText, file: &str, engine: &Engine) -> Result<FormulaFamily> {
        let (overrides, further_conditions) = (self.lets.clone(), self.conditions.clone());
        let family = FormulaFamily::read(&FormulaText { overrides, further_conditions, ..text })?;
        let mut used = lock(&self.used);
        for name in bound_names(&self.lets)? {
            if family.unused_overrides().contains(&name) {
                engine.note_once(format!(
                    "{file}: let {name} is left out where the formulas have no {name}"
                ));
            } else if !used.contains(&name) {
                used.push(name);
            }
        }
        for condition in &self.conditions {
            if family.unused_conditions().contains(condition) {
                engine.note_once(format!(
                    "{file}: {condition} is left out where the formulas lack its parameters"
                ));
            } else if !used.contains(condition) {
                used.push(condition.clone());
            }
        }
        Ok(family)
    }

    /// Refuses a `let` or a condition that changed nothing, once all input is read.
    pub fn require_used(&self) -> Result<()> {
        let used = lock(&self.used);
        if let Some(condition) = self.conditions.iter().find(|it| !used.contains(it)) {
            return Err(Error::input(format!(
                "no formula of the input has all the parameters of the condition {condition}"
            )));
        }
        bound_names(&self.lets)?.iter().find(|name| !used.contains(name)).map_or(Ok(()), |name| {
            Err(Error::input(format!(
                "no formula of the input has the parameter {name}: leave out its let"
            )))
        })
    }
}

/// The family that an entry states.
pub fn family_of(entry: &Entry, lets: &Overrides, engine: &Engine) -> Result<FormulaFamily> {
    for key in FormulaText::unused_keys(&entry.stated) {
        engine.note_once(format!("{}: not used: {}", entry.file, key.escape_debug()));
    }
    let text = FormulaText::from_fields(&entry.stated);
    text.and_then(|text| lets.read(text, &entry.file, engine))
        .map_err(|error| placed(&entry.place(), error))
}

/// All formulas in a file, each with its place.
pub fn formulas_in(
    path: &Path,
    lets: &Overrides,
    engine: &Engine,
) -> Result<Vec<(String, FormulaFamily)>> {
    let mut reader = Reader::open(path, ReadOptions::default())?;
    let (file, mut families) = (reader.name().to_owned(), Vec::new());
    let general = reader.header().map(|header| FormulaText::of_general(&header.general));
    for (name, text) in
        general.transpose().map_err(|error| placed(&file, error))?.into_iter().flatten()
    {
        let place = format!("{file}: {name}");
        let family = lets.read(text, &file, engine).map_err(|error| placed(&place, error))?;
        families.push((place, family));
    }
    for entry in &mut reader {
        let entry = entry?;
        if entry.content != Content::Formulas && entry.stated.get_known("formulas").is_none() {
            let cause = Error::input("it has no formulas; `verify` checks tables");
            return Err(placed(&entry.place(), cause));
        }
        if entry.stated.get("set").is_some() {
            for (key, _) in FormulaText::other_fields(&entry.stated).iter() {
                engine.note_once(format!("{file}: not used: {}", key.escape_debug()));
            }
        }
        families.push((entry.place(), family_of(&entry, lets, engine)?));
    }
    reader.take_notes().into_iter().for_each(|note| engine.watch().note(note));
    if families.is_empty() {
        return Err(Error::input(format!("{file} has no formulas")));
    }
    lets.require_used().map_err(|error| placed(&file, error))?;
    Ok(families)
}
