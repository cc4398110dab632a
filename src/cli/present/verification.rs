//! The report of a verification, in words.

use super::{counted, table};
use crate::engine::verify::classification::Classification;
use crate::engine::verify::method::{LARGEST_EXHAUSTIVE, VerifyOptions};
use crate::engine::verify::sampled::Samples;
use crate::engine::verify::stream::StreamCounts;
use crate::engine::verify::{Findings, Verification};
use itertools::Itertools;

const MORE_EPS: &str =
    "The paper lets ε run over every non-square. One is enough: the others give repeats";
const OTHER_LEVEL: &str = "The paper gives B3 with K = 1 level 3. Its tables have level 2.";

/// The lines before the table, and those after it.
type AroundTable = [Vec<String>; 2];

/// The report of a verification in which nothing failed. The source calls a solution `noun`.
pub fn success(verification: &Verification, noun: &str) -> String {
    let options = &verification.options;
    let only = verification.only.as_ref().map(|only| format!("Only these were looked at: {only}."));
    let part = |findings: &Findings| {
        let [opening, closing] = match findings {
            Findings::Stream(counts) => of_stream(counts, noun, options),
            Findings::Classification(classification) => of_classification(classification, options),
            Findings::Samples(samples) => of_samples(samples, options),
        };
        let (opening, rows) = (opening.iter().chain(&only).join("\n"), findings.rows(options));
        format!("{opening}\n\n{}\n{}\n", table::aligned(&rows), closing.join("\n"))
    };
    verification.findings.iter().map(part).join("\n")
}

pub fn failure(verification: &Verification) -> String {
    let (shown, count) = (verification.failures(), verification.failure_count());
    let more = if count > shown.len() {
        format!(", of which {} are shown", shown.len())
    } else {
        String::new()
    };
    format!("{}\nNot verified: {}{more}.", shown.join("\n"), counted(count, "failure"))
}

fn method(options: &VerifyOptions) -> &'static str {
    if options.brute { "exhaustive, with the literal loop" } else { "exhaustive" }
}

fn of_stream(counts: &StreamCounts, noun: &str, options: &VerifyOptions) -> AroundTable {
    let [mut opening, mut closing] = AroundTable::default();
    if counts.tabulated() > 0 {
        let solutions = counted(counts.tabulated(), "solution");
        opening.push(format!(
            "Verified {} ({}): non-degenerate, r² = id, the braid relation on every triple.",
            counted(counts.tabulated(), noun),
            method(options)
        ));
        let how = if counts.tabulated() > 1 { ", by canonical forms" } else { "" };
        closing.push(match counts.classes().zip(counts.indecomposable()) {
            Some((classes, indecomposable)) => {
                format!("Found {} among {solutions}{how}; {indecomposable} indecomposable.", counted(classes, "class"))
            }
            None => "The classes are not computed, as a canonical table is hard to find; --wait waits for it.".into(),
        });
    }
    if counts.is_enumerated {
        let what = if counts.has_braces { "order, additive type and level" } else { "order" };
        let each = if counts.is_of_all { "Each has" } else { "Each is transitive, with" };
        opening.push(format!("{each} the {what} of its brace."));
    }
    if counts.sampled > 0 {
        let [sampled, triples] =
            [counted(counts.sampled, noun), counted(options.samples, "random triple")];
        opening.push(format!(
            "Sampled {sampled} without tables, each on {triples} (seed {}).",
            options.seed
        ));
        closing.push("Nothing is claimed about the classes of the sampled solutions.".into());
    }
    [opening, closing]
}

fn of_classification(found: &Classification, options: &VerifyOptions) -> AroundTable {
    let (selection, solutions) = (&found.selection, counted(found.solutions, "solution"));
    let (p, corrected, paper) = (selection.prime().get(), found.corrected(), found.paper());
    let opening = format!(
        "Verified {} at p = {p} ({}): non-degenerate, r² = id, the braid relation on\n\
         every triple, transitive, permutation group of order {}, σ and τ as in Theorem 2.3.",
        counted(found.solutions, "indecomposable solution"),
        method(options),
        p.pow(3),
    );
    let mut closing = vec![format!(
        "Found {} among {solutions}, by canonical forms. The corrected count is {corrected}, the paper's {paper}.",
        counted(found.classes(), "class"),
    )];
    closing.extend(found.enumerated.map(|classes| {
        format!("Complete: enumerating the order from nothing finds {classes} classes, with the same canonical forms.")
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
    if !found.repeats.is_empty() {
        closing.push("\nRepeats, each with an isomorphism that was checked on every pair:".into());
        closing.extend(
            found.repeats.iter().map(|[solution, of, map]| format!("  {solution} ≅ {of} by {map}")),
        );
    }
    [vec![opening], closing]
}

fn of_samples(samples: &Samples, options: &VerifyOptions) -> AroundTable {
    let opening = format!(
        "Sampled at p = {}, as sizes exceed {LARGEST_EXHAUSTIVE}: r² = id, the braid relation and Theorem 2.3\n\
         hold on {} for each form, each in a random solution of it (seed {}).",
        samples.p,
        counted(options.samples, "random triple"),
        options.seed,
    );
    let closing = "This is sampled, not exhaustive, and says nothing about isomorphism classes.\n\
                   `p3sols prove` proves r² = id and the braid relation for every odd prime.";
    [vec![opening], vec![closing.into()]]
}
