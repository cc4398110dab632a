//! Verifying the closed forms at one prime on their tables, and the counting theorem with them.

use super::Method;
use super::findings::{Failures, Findings};
use crate::Result;
use crate::cli::Outcome;
use crate::cli::options::Options;
use crate::cli::present::{counted, formulas};
use crate::cli::source::{ClassKey, Fault, Seen, Source};
use crate::families::form::Form;
use crate::families::{ClosedForm, Selection};
use crate::formula::{Notation, Space};
use crate::value::Fields;
use itertools::Itertools;
use num_bigint::BigUint;
use std::cmp::Reverse;
use std::collections::BTreeMap;

const MORE_EPS: &str =
    "The paper lets ε run over every non-square. One is enough: the others give repeats";
const OTHER_LEVEL: &str = "The paper gives B3 with K = 1 level 3. Its tables have level 2.";

/// The exponent of p in the size, the additive group and the level.
type RowKey = (u32, Reverse<Space>, usize);

#[derive(Default)]
struct Row {
    found: usize,
    corrected: BigUint,
    paper: BigUint,
}

/// A solution reaches a row only once its computed invariants have agreed with its form's.
fn row_key(form: &Form, level: usize) -> RowKey {
    (form.set().exponent(), Reverse(form.brace.group()), level)
}

pub fn verify(
    source: &Source,
    selection: &Selection,
    method: &Method,
    options: &Options,
) -> Outcome<Findings> {
    let mut rows = stated_counts(selection)?;
    let (mut seen, mut failures) = (Seen::default(), Failures::default());
    let (mut solutions, mut repeats) = (0usize, Vec::new());
    source.each_or_fault(
        |mut item| {
            method.check_tables(&mut item)?;
            let closed_form = item.closed_form.clone().expect("the source is of closed forms");
            Ok((closed_form, ClassKey::Table(item.into_form()?)))
        },
        |checked| {
            let Some((solution, class)) = failures.note(checked) else { return Ok(()) };
            let row = rows.entry(row_key(solution.form, solution.level())).or_default();
            row.found += usize::from(seen.insert(class)?);
            solutions += 1;
            repeats.extend(describe_repeat(&solution));
            Ok(())
        },
    )?;
    let p = selection.prime().get();
    for (&(size, Reverse(group), level), row) in &rows {
        if failures.count == 0 && row.corrected != row.found.into() {
            let group = group.write(Some(p), Notation::Text);
            failures.push(&Fault::new(
                format!("size {}, type {group}, level {level}", p.pow(size)),
                format!(
                    "the tables fall into {}, not {}",
                    counted(row.found, "class"),
                    row.corrected
                ),
            ));
        }
    }
    let classes: usize = rows.values().map(|row| row.found).sum();
    let corrected: BigUint = rows.values().map(|row| &row.corrected).sum();
    let paper: BigUint = rows.values().map(|row| &row.paper).sum();
    let mut closing = vec![format!(
        "Found {} among {}, by canonical forms. The corrected count is {corrected}, the paper's {paper}.",
        counted(classes, "class"),
        counted(solutions, "solution"),
    )];
    let order = usize::try_from(p.pow(3)).ok().filter(|_| method.complete && failures.count == 0);
    let compare = |order| {
        super::census::compare(&mut options.census(), order, &mut seen, classes, &mut failures)
    };
    let enumerated = order.map(compare).transpose()?;
    closing.extend(enumerated.map(|found| {
        format!("Complete: enumerating the order from nothing finds {found} classes, with the same canonical forms.")
    }));
    if paper != corrected {
        closing.push(format!(
            "{MORE_EPS}{}.",
            if selection.has_all_eps() { "" } else { " (see --all-eps)" }
        ));
    }
    closing.extend(
        selection.parts().any(|(form, _)| form.printed.level.is_some()).then(|| OTHER_LEVEL.into()),
    );
    if !repeats.is_empty() {
        closing.push("\nRepeats, each with an isomorphism that was checked on every pair:".into());
        closing.extend(
            repeats.iter().map(|[solution, of, map]| format!("  {solution} ≅ {of} by {map}")),
        );
    }
    let repeat_fields =
        |repeat| ["solution", "of", "map"].into_iter().zip(repeat).collect::<Fields>();
    Ok(Findings {
        opening: format!(
            "Verified {} at p = {p} ({}): non-degenerate, r² = id, the braid relation on\n\
             every triple, transitive, permutation group of order {}, σ and τ as in Theorem 2.3.",
            counted(solutions, "solution"),
            method.name(),
            p.pow(3),
        ),
        closing: closing.join("\n"),
        fields: Fields::new()
            .with("method", "exhaustive")
            .with("p", p.clone())
            .with("solutions", solutions)
            .with("classes", classes)
            .with("corrected", corrected)
            .with("paper", paper)
            .with_known("enumerated", enumerated)
            .with("repeats", repeats.into_iter().map(repeat_fields).collect_vec()),
        rows: rows.into_iter().map(|(key, row)| row.fields(key, p)).collect(),
        failures,
    })
}

fn stated_counts(selection: &Selection) -> Result<BTreeMap<RowKey, Row>> {
    let mut rows = BTreeMap::<_, Row>::new();
    for (form, part) in selection.parts() {
        rows.entry(row_key(form, form.level)).or_default().corrected += part.class_count()?;
        let printed_level = form.printed.level.unwrap_or(form.level);
        rows.entry(row_key(form, printed_level)).or_default().paper += part.with_all_eps().length();
    }
    Ok(rows)
}

/// The repeat, its representative and the isomorphism.
fn describe_repeat(solution: &ClosedForm) -> Option<[String; 3]> {
    let repeat = solution.repeat()?;
    Some([
        solution.to_string(),
        repeat.representative.to_string(),
        formulas::isomorphism(&repeat, Notation::Text),
    ])
}

impl Row {
    fn fields(self, (size, Reverse(group), level): RowKey, p: &BigUint) -> Fields {
        Fields::new()
            .with("size", p.pow(size))
            .with("additive_type", group.moduli(p))
            .with("level", level)
            .with("classes", self.found)
            .with("corrected", self.corrected)
            .with("paper", self.paper)
    }
}
