//! Verifying the closed forms at one prime on their tables, and the counting theorem with them.

use super::Failures;
use super::method::VerifyOptions;
use crate::engine::source::classes::{ClassKey, SeenClasses};
use crate::engine::source::stream::Stream;
use crate::enumerate::run::unit::Unit;
use crate::families::form::Form;
use crate::families::{ClosedForm, Selection, Space, text};
use crate::formula::Notation;
use crate::io::cell::counted;
use crate::value::Fields;
use crate::{Engine, Result};
use itertools::Itertools;
use num_bigint::BigUint;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The exponent of p in the size, the additive group and the level.
type RowKey = (u32, Reverse<Space>, usize);

/// The classes of one size, additive type and level.
#[derive(Clone, Debug, Default)]
struct ClassCounts {
    found: usize,
    corrected: BigUint,
    paper: BigUint,
}

#[derive(Clone, Debug)]
pub struct Classification {
    pub selection: Selection,
    pub solutions: usize,
    rows: BTreeMap<RowKey, ClassCounts>,
    /// The number of classes of the order p³, if that was enumerated.
    pub enumerated: Option<usize>,
    /// Each repeat, its representative and the isomorphism.
    pub repeats: Vec<[String; 3]>,
}

/// A solution reaches a row only once its computed invariants have agreed with its form's.
fn row_key(form: &Form, level: usize) -> RowKey {
    (form.set().exponent(), Reverse(form.brace.group()), level)
}

impl Classification {
    /// The stream has this one selection.
    pub fn verify(
        stream: &Stream,
        selection: &Selection,
        options: &VerifyOptions,
        failures: &mut Failures,
    ) -> Result<Self> {
        let rows = stated_counts(selection)?;
        let mut this = Self {
            selection: selection.clone(),
            solutions: 0,
            rows,
            enumerated: None,
            repeats: Vec::new(),
        };
        let mut seen = SeenClasses::default();
        stream.each_with_violations(
            |mut item| {
                options.check_tables(&mut item)?;
                let closed_form =
                    item.closed_form().cloned().expect("the source is of closed forms");
                Ok((closed_form, ClassKey::Table(item.subject.into_form(&stream.engine)?)))
            },
            |checked| {
                let Some((solution, class)) = failures.note(checked) else { return Ok(()) };
                let row = this.rows.entry(row_key(solution.form, solution.level())).or_default();
                row.found += usize::from(seen.insert(class)? == Some(true));
                this.solutions += 1;
                this.repeats.extend(describe_repeat(&solution));
                Ok(())
            },
        )?;
        if failures.count == 0 {
            this.compare_with_the_theorem(failures);
        }
        let order = usize::try_from(selection.prime().get().pow(3)).ok();
        if let Some(order) = order.filter(|_| options.complete && failures.count == 0) {
            this.enumerated = Some(compare_with_the_enumeration(
                &stream.engine,
                order,
                &mut seen,
                this.classes(),
                failures,
            )?);
        }
        Ok(this)
    }

    fn compare_with_the_theorem(&self, failures: &mut Failures) {
        let p = self.selection.prime().get();
        for (&(size, Reverse(group), level), row) in &self.rows {
            if row.corrected != row.found.into() {
                let group = group.write(Some(p), Notation::Text);
                failures.push(
                    format!("size {}, type {group}, level {level}", p.pow(size)),
                    format!(
                        "the tables fall into {}, not {}",
                        counted(row.found, "class"),
                        row.corrected
                    ),
                );
            }
        }
    }

    /// The number of classes that canonical forms find.
    pub fn classes(&self) -> usize {
        self.rows.values().map(|row| row.found).sum()
    }

    /// The number of classes by the corrected counting theorem.
    pub fn corrected(&self) -> BigUint {
        self.rows.values().map(|row| &row.corrected).sum()
    }

    /// The number of classes that the paper states.
    pub fn paper(&self) -> BigUint {
        self.rows.values().map(|row| &row.paper).sum()
    }

    pub fn fields(&self) -> Fields {
        let repeat = |repeat: &[String; 3]| {
            ["solution", "of", "map"].into_iter().zip(repeat.clone()).collect::<Fields>()
        };
        Fields::new()
            .with("method", "exhaustive")
            .with("p", self.selection.prime().get().clone())
            .with("solutions", self.solutions)
            .with("classes", self.classes())
            .with("corrected", self.corrected())
            .with("paper", self.paper())
            .with_known("enumerated", self.enumerated)
            .with("repeats", self.repeats.iter().map(repeat).collect_vec())
    }

    pub fn rows(&self) -> Vec<Fields> {
        let p = self.selection.prime().get();
        let row = |(&(size, Reverse(group), level), counts): (&RowKey, &ClassCounts)| {
            Fields::new()
                .with("size", p.pow(size))
                .with("additive_type", group.moduli(p))
                .with("level", level)
                .with("classes", counts.found)
                .with("corrected", counts.corrected.clone())
                .with("paper", counts.paper.clone())
        };
        self.rows.iter().map(row).collect()
    }
}

fn stated_counts(selection: &Selection) -> Result<BTreeMap<RowKey, ClassCounts>> {
    let mut rows = BTreeMap::<_, ClassCounts>::new();
    for (form, part) in selection.parts() {
        rows.entry(row_key(form, form.level)).or_default().corrected += part.class_count()?;
        let printed_level = form.printed.level.unwrap_or(form.level);
        rows.entry(row_key(form, printed_level)).or_default().paper += part.with_all_eps().length();
    }
    Ok(rows)
}

fn describe_repeat(solution: &ClosedForm) -> Option<[String; 3]> {
    let repeat = solution.repeat()?;
    Some([
        solution.to_string(),
        repeat.representative.to_string(),
        text::isomorphism(&repeat, Notation::Text),
    ])
}

/// Enumerates the order, and fails unless its classes are the `classes` many that were `seen`.
/// Returns the number that it found.
fn compare_with_the_enumeration(
    engine: &Engine,
    order: usize,
    seen: &mut SeenClasses,
    classes: usize,
    failures: &mut Failures,
) -> Result<usize> {
    let mut found = 0;
    for labelled in engine.enumeration.labelled(Unit::Order(order))? {
        let labelled = labelled?;
        found += 1;
        if seen.insert(ClassKey::Table(labelled.form))? != Some(false) {
            failures.push(labelled.label, "no closed form is isomorphic to this solution");
        }
    }
    if found != classes {
        failures.push(
            format!("order {order}"),
            format!("the enumeration finds {found} classes, the closed forms {classes}"),
        );
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::enumerate::Enumeration;

    #[test]
    fn a_list_that_lacks_a_class_is_not_complete() {
        let failures_with = |kept: usize| {
            let (mut seen, mut failures) = (SeenClasses::default(), Failures::default());
            for labelled in Enumeration::default().labelled(Unit::Order(9)).unwrap().take(kept) {
                seen.insert(ClassKey::Table(labelled.unwrap().form)).unwrap();
            }
            compare_with_the_enumeration(&Engine::new(), 9, &mut seen, kept, &mut failures)
                .unwrap();
            failures.count
        };
        assert_eq!([4, 3].map(failures_with), [0, 2]);
    }
}
