//! All that an atlas shows of a stream: the invariants of each solution, its relatives and its brace.

mod braces;
mod relatives;

use super::SourceKind;
use super::item::Item;
use super::stream::Stream;
use crate::algebra::table::MAX_SIZE;
use crate::engine::invariant::description::{Invariant, ValueType};
use crate::engine::invariant::rule::{HasInvariants, Rule};
use crate::engine::invariant::subject::Subject;
use crate::engine::invariant::{brace_invariants, invariants};
use crate::families::{ClosedForm, Family, text};
use crate::io::atlas::formulas::FormulaTrees;
use crate::io::atlas::links::Relatives;
use crate::io::atlas::page::{Page, PageFacts};
use crate::io::atlas::{AtlasSummary, AtlasWriter, MOST_SOLUTIONS, too_many};
use crate::io::cell::cell;
use crate::solution::Solution;
use crate::solution::canonical::Fingerprint;
use crate::value::{Fields, Known, Value};
use crate::{Engine, Result};
use braces::BracePages;
use itertools::Itertools;
use num_bigint::BigUint;
use relatives::RelativeFinder;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::path::Path;

impl Stream {
    /// Writes an atlas with one solution of each class, and tells how many those are.
    pub fn write_atlas(mut self, directory: &Path) -> Result<usize> {
        let closed_forms: BigUint = self.selections.iter().map(|part| part.length()).sum();
        if closed_forms > MOST_SOLUTIONS.into() {
            return Err(too_many());
        }
        self.source.is_unique = true;
        let mut site = AtlasWriter::create(directory)?;
        let may_be_decomposable = self.source.is_of_all
            || matches!(
                self.source.kind,
                SourceKind::Inputs(_) | SourceKind::Formulas(_) | SourceKind::Items(_)
            );
        let maker = PageMaker {
            engine: &self.engine,
            relatives: RelativeFinder::new(may_be_decomposable),
            braces: BracePages::default(),
        };
        let (mut present, mut retractions) = (FxHashSet::default(), BTreeMap::new());
        self.each(
            |item| maker.page(item),
            |MadePage { page, fingerprint, retraction }| {
                if let Some(fingerprint) = fingerprint {
                    present.insert(fingerprint);
                    retractions.remove(&fingerprint);
                }
                retractions.extend(retraction.filter(|(class, _)| !present.contains(class)));
                site.add_listed(page)
            },
        )?;
        // Retractions from outside the source get pages too, so that each tower can be walked down.
        while let Some((fingerprint, form)) = retractions.pop_first() {
            self.engine.watch().check()?;
            if present.insert(fingerprint) {
                let made = maker.page(&form.into())?;
                retractions.extend(made.retraction);
                site.add_unlisted(made.page)?;
            }
        }
        let summary = AtlasSummary {
            header: self.header(),
            reference: reference(),
            braces: maker.braces.finish(),
        };
        site.finish(summary, self.engine.watch())
    }
}

struct PageMaker<'a> {
    engine: &'a Engine,
    relatives: RelativeFinder,
    braces: BracePages,
}

struct MadePage {
    page: Page,
    fingerprint: Option<Fingerprint>,
    /// This is the canonical form of the retraction, unless the solution is irretractable.
    retraction: Option<(Fingerprint, Solution)>,
}

impl PageMaker<'_> {
    fn page(&self, item: &Item) -> Result<MadePage> {
        let (subject, engine) = (&item.subject, self.engine);
        let solution = subject.possible_table()?;
        let canonical = solution.map(|_| subject.canonical(engine)).transpose()?;
        let fingerprint = canonical.map(|canonical| canonical.fingerprint());
        let invariants = invariants_of(subject, engine)?;
        self.braces.visit(subject, &invariants, engine)?;
        let retraction = solution
            .filter(|solution| solution.distinct_rows().len() < solution.size())
            .map(|solution| Subject::from(solution.retraction()).into_form(engine))
            .transpose()?;
        let relatives = match solution.zip(fingerprint) {
            Some((solution, own)) => {
                self.relatives.of(solution, own, retraction.as_ref(), engine.watch())?
            }
            None => Relatives::not_computed(),
        };
        let closed_form = subject.closed_form_of_class()?.value();
        let facts = PageFacts {
            invariants,
            label_index: match subject.known_label() {
                Some(label) => Known::Is(label.index()),
                None if subject.is_indecomposable()? => Known::NotComputed,
                None => Known::None,
            },
            fingerprint,
            name: item.place().or(item.formulas().map(ToString::to_string)),
            own_keys: own_keys(item),
            alias: closed_form.as_ref().map(alias),
            formulas: formulas(item, closed_form.as_ref()),
            solution,
            relatives,
        };
        let retraction = retraction.map(|form| (Fingerprint::of_form(&form), form));
        Ok(MadePage { page: facts.into(), fingerprint, retraction })
    }
}

/// Finds every invariant that is quick to find, and leaves the others not computed.
fn invariants_of(subject: &Subject, engine: &Engine) -> Result<Vec<(&'static str, Value)>> {
    let mut found: Vec<(&'static str, Value)> = Vec::new();
    for rule in Subject::rules() {
        // The name of a brace has taken its fingerprints, and its page goes by the least of them.
        let is_already_known = |rule: &Rule<Subject>| {
            rule.key() == "brace_fingerprint"
                && found.iter().any(|(key, value)| *key == "brace" && value.as_text().is_some())
        };
        let find = if is_already_known(rule) { Rule::of } else { Rule::unasked };
        found.push((rule.key(), find(rule, subject, engine)?));
    }
    Ok(found)
}

/// A name that a file gives by a title or a variable is kept in the `source`.
fn own_keys(item: &Item) -> Fields {
    let named_source = item.origin.clone().filter(|origin| origin.name.is_some());
    Fields::new().with_known("source", named_source).overridden_by(item.own_keys.clone())
}

fn alias(closed_form: &ClosedForm) -> String {
    let parameters = text::parameters(closed_form);
    let settings = parameters.iter().map(|(key, value)| format!("{key}{}", cell(key, value)));
    [closed_form.family().to_string()].into_iter().chain(settings).join("-")
}

/// A page shows the user's own formulas, or else the closed form of the class.
fn formulas(item: &Item, closed_form: Option<&ClosedForm>) -> Option<FormulaTrees> {
    if let Some(member) = item.formulas() {
        return Some(FormulaTrees::new(&member.to_fields(), None, true));
    }
    let form = closed_form?;
    let subgroup = form.subgroup_element();
    Some(FormulaTrees::new(&text::fields(form), subgroup, item.closed_form().is_some()))
}

/// What the script must know of the engine.
fn reference() -> Fields {
    let limits = Fields::new()
        .with("table_size", MAX_SIZE)
        .with("quotients_size", relatives::LARGEST_WITH_QUOTIENTS)
        .with("brace_search_order", braces::LARGEST_SEARCHED);
    Fields::new()
        .with("release", env!("CARGO_PKG_VERSION"))
        .with("invariants", invariants().map(described).collect_vec())
        .with("brace_invariants", brace_invariants().map(described).collect_vec())
        .with("families", Family::ALL.iter().map(ToString::to_string).collect_vec())
        .with("limits", limits)
}

fn described(invariant: &Invariant) -> Fields {
    let value_type = match invariant.value_type {
        ValueType::Number => "number",
        ValueType::Truth => "truth",
        ValueType::Text => "text",
        ValueType::Numbers => "numbers",
        ValueType::Lists => "lists",
        ValueType::Record => "record",
        ValueType::Permutations => "permutations",
    };
    Fields::new()
        .with("key", invariant.key)
        .with("aliases", invariant.aliases.to_vec())
        .with("name", invariant.name())
        .with("type", value_type)
        .with("can_be_none", invariant.can_be_none)
        .with("definition", invariant.definition)
}
