//! Verifying what the census found, and holding the closed forms against it.

use super::findings::Failures;
use crate::Result;
use crate::census::Census;
use crate::cli::Outcome;
use crate::cli::source::{ClassKey, Fault, Item, Seen};
use crate::solution::Solution;

/// Checks a solution of the census from its table alone: the axioms, and that it has the order,
/// level and additive type of the brace that it came from.
pub fn check(item: &Item) -> Outcome {
    let fault = |witness| Fault::new(item.name(), witness);
    let table = item.solution()?.sigma_table();
    let solution = Solution::from_sigma_table(&table)
        .map_err(|violation| fault(violation.describe(|x| x.to_string())))?;
    let again = Item::from(solution);
    let claims = [
        ("is not indecomposable", again.is_indecomposable()?),
        ("has not the order of its brace", again.order()? == item.order()?),
        ("has not the level of its brace", again.level()? == item.level()?),
        ("has not the additive type of its brace", again.additive_type()? == item.additive_type()?),
    ];
    match claims.iter().find(|(_, holds)| !holds) {
        Some((failure, _)) => Err(fault(format!("the solution {failure}")).into()),
        None => Ok(()),
    }
}

/// Enumerates the order, and fails unless its classes are the `classes` many that were `seen`.
/// Returns the number that it found.
pub fn compare(
    census: &mut Census,
    order: usize,
    seen: &mut Seen,
    classes: usize,
    failures: &mut Failures,
) -> Result<usize> {
    let mut found = 0;
    for labelled in census.solutions(order)? {
        let labelled = labelled?;
        found += 1;
        if seen.insert(ClassKey::Table(labelled.form))? {
            failures
                .push(&Fault::new(labelled.label, "no closed form is isomorphic to this solution"));
        }
    }
    if found != classes {
        failures.push(&Fault::new(
            format!("order {order}"),
            format!("the enumeration finds {found} classes, the closed forms {classes}"),
        ));
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_that_lacks_a_class_is_not_complete() {
        let failures_with = |kept: usize| {
            let (mut census, mut seen, mut failures) =
                (Census::new(), Seen::default(), Failures::default());
            for labelled in census.solutions(9).unwrap().take(kept) {
                seen.insert(ClassKey::Table(labelled.unwrap().form)).unwrap();
            }
            compare(&mut census, 9, &mut seen, kept, &mut failures).unwrap();
            failures.count
        };
        assert_eq!([4, 3].map(failures_with), [0, 2]);
    }

    #[test]
    fn a_solution_that_does_not_fit_its_brace_fails() {
        let mut labelled = Census::new().solutions(4).unwrap().next().unwrap().unwrap();
        assert!(check(&labelled.clone().into()).is_ok());
        labelled.kind.level = Some(7);
        assert!(check(&labelled.into()).is_err());
    }
}
