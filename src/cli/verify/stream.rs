//! Verifying any stream of solutions, and counting its classes by size.

use super::Method;
use super::findings::{Failures, Findings};
use crate::Error;
use crate::cli::Outcome;
use crate::cli::present::counted;
use crate::cli::source::{ClassKey, Fault, Item, Seen, Source};
use crate::value::Fields;
use std::collections::BTreeMap;

#[derive(Default)]
struct Row {
    solutions: usize,
    classes: usize,
    indecomposable: usize,
}

enum Checked {
    Exhaustively { size: usize, is_indecomposable: bool, class: ClassKey },
    Sampled,
}

fn check(mut item: Item, method: &Method) -> Outcome<Checked> {
    if let Some(closed_form) = &item.closed_form
        && !item.has_table()
        && method.samples_at(&closed_form.size())
    {
        let sampled = method.seeds().try_for_each(|seed| closed_form.check_sample(seed));
        sampled.map_err(|witness| Fault::new(item.name(), witness))?;
        return Ok(Checked::Sampled);
    }
    method.check_tables(&mut item)?;
    let solution = item.solution()?;
    let (size, is_indecomposable) = (solution.size(), solution.is_indecomposable());
    Ok(Checked::Exhaustively { size, is_indecomposable, class: ClassKey::Table(item.into_form()?) })
}

pub fn verify(source: &Source, method: &Method) -> Outcome<Findings> {
    let (mut rows, mut sampled) = (BTreeMap::<usize, Row>::new(), 0usize);
    let (mut seen, mut failures) = (Seen::default(), Failures::default());
    source.each_or_fault(
        |item| check(item, method),
        |checked| {
            match failures.note(checked) {
                Some(Checked::Exhaustively { size, is_indecomposable, class }) => {
                    let (row, is_new) = (rows.entry(size).or_default(), seen.insert(class)?);
                    row.solutions += 1;
                    row.classes += usize::from(is_new);
                    row.indecomposable += usize::from(is_new && is_indecomposable);
                }
                Some(Checked::Sampled) => sampled += 1,
                None => {}
            }
            Ok(())
        },
    )?;
    let total = |column: fn(&Row) -> usize| rows.values().map(column).sum::<usize>();
    let [solutions, classes, indecomposable] =
        [total(|row| row.solutions), total(|row| row.classes), total(|row| row.indecomposable)];
    if solutions + sampled + failures.count == 0 {
        return Err(
            Error::input("there is nothing to verify: no solution is left after the filters, or the braces give none").into()
        );
    }
    if source.orders().is_some() && classes != solutions {
        failures.push(&Fault::new(
            "the enumeration",
            format!("its {solutions} solutions fall into only {classes} classes"),
        ));
    }
    let (mut opening, mut closing) = (Vec::new(), Vec::new());
    if solutions > 0 {
        let solutions = counted(solutions, "solution");
        opening.push(format!(
            "Verified {solutions} ({}): non-degenerate, r² = id, the braid relation on every triple.",
            method.name()
        ));
        closing.push(format!(
            "Found {} among {solutions}, by canonical forms; {indecomposable} indecomposable.",
            counted(classes, "class")
        ));
    }
    if source.orders().is_some() {
        opening.push(
            "Each is transitive, with the order, additive type and level of its brace.".into(),
        );
    }
    if sampled > 0 {
        let [sampled, triples] =
            [counted(sampled, "solution"), counted(method.samples, "random triple")];
        opening.push(format!(
            "Sampled {sampled} without tables, each on {triples} (seed {}).",
            method.seed
        ));
        closing.push("Nothing is claimed about the classes of the sampled solutions.".into());
    }
    let row = |(size, row): (usize, Row)| {
        Fields::new()
            .with("size", size)
            .with("solutions", row.solutions)
            .with("classes", row.classes)
            .with("indecomposable", row.indecomposable)
    };
    Ok(Findings {
        opening: opening.join("\n"),
        closing: closing.join("\n"),
        fields: Fields::new()
            .with("method", if sampled > 0 { "sampled" } else { "exhaustive" })
            .with("solutions", solutions + sampled)
            .with("sampled", sampled)
            .with("classes", (sampled == 0).then_some(classes))
            .with("indecomposable", (sampled == 0).then_some(indecomposable)),
        rows: rows.into_iter().map(row).collect(),
        failures,
    })
}
