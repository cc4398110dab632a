//! All that is printed of the closed forms reads back, and gives their tables.

use super::members;
use crate::families::{ClosedForm, Family, OddPrime, Selection, forms, text};
use crate::formula::Notation;
use crate::formula::{FormulaFamily, FormulaText, ProofVerdict};
use crate::{Watch, families::form::Form};
use itertools::{Itertools, iproduct};

fn closed_forms(form: &Form, p: u8) -> Vec<ClosedForm> {
    let all = Selection::all(&OddPrime::new(p).unwrap()).solutions();
    all.filter(|closed| std::ptr::eq(closed.form, form)).collect()
}

fn assert_tables(text: FormulaText, expected: &[ClosedForm]) {
    let all = members(&FormulaFamily::read(&text).unwrap());
    for (member, closed) in all.iter().zip_eq(expected) {
        assert_eq!(
            member.solution(&Watch::default()).unwrap(),
            closed.solution().unwrap(),
            "{text:?}"
        );
    }
}

/// The last three lines are the set, σ and τ.
fn from_lines(lines: &[String]) -> FormulaText {
    let [set, sigma, tau] = lines.last_chunk().unwrap().clone().map(Some);
    FormulaText { set, sigma, tau, ..FormulaText::default() }
}

#[test]
fn each_solution_reads_back_in_each_notation() {
    for (form, p) in iproduct!(forms().collect_vec(), [3, 5]) {
        for closed in closed_forms(form, p).chunks(1) {
            assert_tables(FormulaText::from_fields(&text::fields(&closed[0])).unwrap(), closed);
            for notation in [Notation::Text, Notation::Latex] {
                assert_tables(from_lines(&text::lines(&closed[0], notation)), closed);
            }
        }
    }
}

#[test]
fn each_general_statement_reads_back_with_its_ranges() {
    for form in forms() {
        let lines = text::general_lines(form, Notation::Text);
        let lets = lines.iter().filter(|line| line.contains('≤')).cloned().collect();
        let unicode = FormulaText { lets, ..from_lines(&lines) };
        for text in [unicode, FormulaText::from_fields(&text::general_fields(form)).unwrap()] {
            let overrides = vec!["p=5".into()];
            assert_tables(FormulaText { overrides, ..text }, &closed_forms(form, 5));
        }
    }
}

#[test]
fn each_form_and_each_brace_is_proved_with_and_without_tau() {
    for family in Family::ALL {
        for (name, text) in FormulaText::of_general(&text::family_fields(family)).unwrap() {
            for text in [FormulaText { tau: None, ..text.clone() }, text] {
                let proof = FormulaFamily::read(&text).unwrap().prove(&Watch::default()).unwrap();
                assert_eq!(proof.verdict(), ProofVerdict::Proved, "{family}, {name}: {proof:?}");
                assert!(proof.is_by_identities && proof.scope.starts_with("every odd prime p"));
                // The derived τ reads back too.
                let Some(tau) = proof.derived_tau else { continue };
                let overrides = vec!["p=3".into()];
                let text = FormulaText { tau: Some(tau), overrides, ..text };
                for member in members(&FormulaFamily::read(&text).unwrap()) {
                    member.solution(&Watch::default()).unwrap();
                }
            }
        }
    }
}

#[test]
fn the_misprints_are_false() {
    let misprints =
        forms().filter_map(|form| Some((form, form.printed.tau.as_ref()?))).collect_vec();
    assert_eq!(misprints.len(), 2);
    for (form, tau) in misprints {
        let tau = Some(tau.write(Notation::Text));
        let text =
            FormulaText { tau, ..FormulaText::from_fields(&text::general_fields(form)).unwrap() };
        let proof = FormulaFamily::read(&text).unwrap().prove(&Watch::default()).unwrap();
        let found = proof.counterexample().unwrap().to_string();
        assert!(
            found.starts_with("for p = 3") && found.contains("not involutive: r((0, 0, 0)"),
            "{found}"
        );
    }
}
