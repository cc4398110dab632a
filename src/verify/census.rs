//! Verifying what the census found, and holding the closed forms against it.

use super::failures::Failures;
use crate::census::unit::Unit;
use crate::invariant::subject::Subject;
use crate::solution::Solution;
use crate::source::classes::{ClassKey, Seen};
use crate::source::item::Item;
use crate::{Engine, Error, Result};

/// A solution of the census from its table alone, once that has passed the axioms and has what
/// the census said of it: the order, and the level and additive type of its brace.
pub fn checked(item: &Item) -> Result<Subject> {
    let refuted = |witness| Error::violation(item.name(), witness);
    let solution = Solution::from_sigma_table(&item.solution()?.sigma_table())
        .map_err(|violation| refuted(violation.describe(|x| x.to_string())))?;
    let (said, again) = (&item.subject, Subject::from(solution));
    let has_no_brace = said.outline.is_none();
    let claims = [
        ("is not indecomposable", again.is_indecomposable()?),
        ("has not the order of its brace", again.order()? == said.order()?),
        ("has not the level of its brace", has_no_brace || again.level()? == said.level()?),
        (
            "has not the additive type of its brace",
            has_no_brace || again.additive_type()? == said.additive_type()?,
        ),
    ];
    match claims.iter().find(|(_, holds)| !holds) {
        Some((failure, _)) => Err(refuted(format!("the solution {failure}"))),
        None => Ok(again),
    }
}

/// Enumerates the order, and fails unless its classes are the `classes` many that were `seen`.
/// Returns the number that it found.
pub fn compare(
    engine: &Engine,
    order: usize,
    seen: &mut Seen,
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
    use crate::census::enumerate::Enumeration;

    #[test]
    fn a_list_that_lacks_a_class_is_not_complete() {
        let failures_with = |kept: usize| {
            let (mut seen, mut failures) = (Seen::default(), Failures::default());
            for labelled in Enumeration::default().labelled(Unit::Order(9)).unwrap().take(kept) {
                seen.insert(ClassKey::Table(labelled.unwrap().form)).unwrap();
            }
            compare(&Engine::new(), 9, &mut seen, kept, &mut failures).unwrap();
            failures.count
        };
        assert_eq!([4, 3].map(failures_with), [0, 2]);
    }

    #[test]
    fn a_solution_that_does_not_fit_its_brace_fails() {
        let mut labelled =
            Enumeration::default().labelled(Unit::Order(4)).unwrap().next().unwrap().unwrap();
        assert!(checked(&Item::of(labelled.clone())).is_ok());
        labelled.profile.as_mut().unwrap().level = Some(7);
        assert!(checked(&Item::of(labelled)).is_err());
    }
}
