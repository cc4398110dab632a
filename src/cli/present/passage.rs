//! One solution, or one family, as a passage of text or LaTeX: a heading and some lines under it.

use super::formulas;
use crate::Result;
use crate::algebra::permutation::cycles;
use crate::algebra::table::Table;
use crate::engine::source::item::Item;
use crate::families::ClosedForm;
use crate::families::form::Form;
use crate::formula::Notation;
use crate::io::read::PointNames;
use crate::io::write::latex::{self, escape};
use crate::solution::Solution;
use itertools::Itertools;

/// Writes a solution in [`Notation::Text`] or [`Notation::Latex`]: by its formulas if it has any,
/// else by the cycles of σ, and as tables if asked.
pub fn passage(item: &Item, notation: Notation, with_tables: bool) -> Result<String> {
    let subject = &item.subject;
    let level =
        subject.level()?.map_or("not multipermutation".into(), |level| format!("level {level}"));
    let sizes = format!("size {}, brace of order {}, {level}", subject.size(), subject.order()?);
    let sizes = words(&sizes, notation);
    let closed_form = item.listed_closed_form()?.map(|solution| name(&solution, notation));
    let place = item.place().map(|place| words(&place, notation));
    let fingerprint = item.fingerprint_as_name();
    let names = subject
        .known_label()
        .map(|label| label.to_string())
        .into_iter()
        .chain(closed_form)
        .chain(place)
        .chain(fingerprint.map(|_| "Decomposable".into()));
    let mut heading = format!("{}: {sizes}", { names }.join(", "));
    if let Some(digest) =
        subject.known_label().and_then(|_| subject.known_fingerprint()).or(fingerprint)
    {
        heading += &match notation {
            Notation::Latex => format!(r", fingerprint \texttt{{{digest}}}"),
            _ => format!(", fingerprint {digest}"),
        };
    }
    let lines = match (item.closed_form(), item.formulas()) {
        (Some(solution), _) => closed_form_lines(solution, notation),
        (_, Some(member)) => {
            member.lines(notation).iter().map(|line| math(line, notation)).collect()
        }
        _ if with_tables => Vec::new(),
        _ => cycle_lines(item.solution()?, &point_names(item, notation)?, notation),
    };
    let mut passage = Passage::new(heading, lines, notation);
    if with_tables {
        // Coordinates are too wide for the cells of a table.
        let points = match item.points {
            PointNames::Listed(_) if item.formulas().is_some() => &PointNames::From(0),
            _ => &item.points,
        };
        passage.add_tables(item.solution()?, points);
    }
    Ok(passage.finish())
}

/// Writes named facts in plain text as a passage of LaTeX, and under them a closed form's formulas.
pub fn latex_facts(
    heading: &str,
    facts: &[(String, String)],
    closed_form: Option<&ClosedForm>,
) -> String {
    let formulas = closed_form.into_iter().flat_map(|form| formulas::lines(form, Notation::Latex));
    let blocks = (facts.iter().map(|(name, value)| latex::fact(name, &latex::text(value))))
        .chain(formulas.map(|line| latex::paragraph(&latex::math(&line))));
    latex::passage(&latex::text(heading), &blocks.collect_vec())
}

/// Writes formulas in [`Notation::Latex`], a line each.
pub fn latex_formulas(formulas: &[String]) -> String {
    let lines = formulas.iter().map(|formula| latex::math(formula)).collect();
    Passage::new(String::new(), lines, Notation::Latex).finish()
}

/// Writes the general formulas and ranges of one form.
pub fn general_passage(form: &Form, notation: Notation) -> String {
    let name = match form.name().split_once(", ") {
        Some((family, subgroup)) => format!("{family}, {}", math(subgroup, notation)),
        None => form.name(),
    };
    let [size, classes] =
        [form.write_size(notation), form.write_classes(notation)].map(|n| math(&n, notation));
    let heading = format!("{name}: size {size}, level {}, number of classes {classes}", form.level);
    let lines = formulas::general_lines(form, notation);
    if notation != Notation::Latex {
        return Passage::new(heading, lines, notation).finish();
    }
    let is_equation = |line: &String| {
        ["B =", "X =", r"\lambda", r"\sigma", r"\tau"].iter().any(|start| line.starts_with(start))
    };
    let (equations, remarks): (Vec<_>, Vec<_>) = lines.into_iter().partition(is_equation);
    // Only σ and τ, which come last, get a number.
    latex::theorem(&heading, &equations, 2, &remarks)
}

fn name(solution: &ClosedForm, notation: Notation) -> String {
    let parameters = std::iter::once(format!("p = {}", solution.prime()))
        .chain(solution.write_parameters(notation));
    format!(
        "{} ({})",
        solution.family(),
        parameters.map(|equation| math(&equation, notation)).join(", ")
    )
}

fn closed_form_lines(solution: &ClosedForm, notation: Notation) -> Vec<String> {
    let repeat = solution.repeat().map(|repeat| {
        let map = math(&formulas::isomorphism(&repeat, notation), notation);
        format!("a repeat: isomorphic to {} by {map}", name(&repeat.representative, notation))
    });
    formulas::lines(solution, notation)
        .iter()
        .map(|line| math(line, notation))
        .chain(repeat)
        .collect()
}

fn point_names(item: &Item, notation: Notation) -> Result<Vec<String>> {
    let name = |point| match item.points {
        PointNames::Listed(_) if notation == Notation::Latex => {
            format!(r"\text{{{}}}", escape(&item.points.name(point)))
        }
        _ => item.points.name(point),
    };
    Ok((0..item.solution()?.size()).map(name).collect())
}

/// Writes a line such as "σ_0 = σ_2 = (0 1)(2 3)" for each distinct σ_x.
fn cycle_lines(solution: &Solution, points: &[String], notation: Notation) -> Vec<String> {
    let mut names = vec![String::new(); solution.distinct_rows().len()];
    for (x, &row) in points.iter().zip(solution.row_classes()) {
        names[row as usize] += &match notation {
            Notation::Latex => format!(r"\sigma_{{{x}}} = "),
            _ => format!("σ_{x} = "),
        };
    }
    let line = |(names, row): (&String, _)| {
        let cycle = |cycle: Vec<_>| {
            let mut points = cycle.into_iter().map(|x| &points[usize::from(x)]);
            format!("({})", points.join(notation.pick(" ", " ", r"\ \allowbreak ")))
        };
        let moved: String = cycles(row)
            .into_iter()
            .filter(|cycle| cycle.len() > 1)
            .map(cycle)
            .join(notation.pick("", "", r"\allowbreak "));
        math(&format!("{names}{}", if moved.is_empty() { "()" } else { &moved }), notation)
    };
    names.iter().zip(solution.distinct_rows()).map(line).collect()
}

fn math(formula: &str, notation: Notation) -> String {
    if notation == Notation::Latex { latex::math(formula) } else { formula.into() }
}

fn words(text: &str, notation: Notation) -> String {
    if notation == Notation::Latex { latex::text(text) } else { text.into() }
}

/// A heading, and what stands under it so far.
enum Passage {
    Text(String, Vec<String>),
    Latex(String, Vec<String>),
}

impl Passage {
    fn new(heading: String, lines: Vec<String>, notation: Notation) -> Self {
        match notation {
            Notation::Latex => {
                Self::Latex(heading, lines.iter().map(|line| latex::paragraph(line)).collect())
            }
            _ => Self::Text(heading, lines),
        }
    }

    fn add_tables(&mut self, solution: &Solution, points: &PointNames) {
        let names = (0..solution.size()).map(|point| points.name(point)).collect_vec();
        let tables = [
            (
                "σ_x(y), row x, column y",
                r"$\sigma_x(y)$, row $x$, column $y$:",
                solution.sigma_table(),
            ),
            ("τ_y(x), row y, column x", r"$\tau_y(x)$, row $y$, column $x$:", solution.tau_table()),
        ];
        for (title, latex_title, table) in tables {
            match self {
                Self::Text(_, lines) => {
                    lines.push(format!("{title}, from {}:", names[0]));
                    lines.extend(table_lines(&table, &names));
                }
                Self::Latex(_, blocks) => blocks.push(latex::matrix(latex_title, &table, &names)),
            }
        }
    }

    fn finish(self) -> String {
        match self {
            Self::Text(heading, lines) => {
                lines.iter().fold(heading + "\n", |text, line| text + "  " + line + "\n")
            }
            Self::Latex(heading, blocks) => latex::passage(&heading, &blocks),
        }
    }
}

fn table_lines(table: &Table, points: &[String]) -> Vec<String> {
    let width = points.iter().map(|point| point.chars().count()).max().unwrap_or(0);
    let cells = points.iter().map(|point| format!(" {point:>width$}")).collect_vec();
    let line = |row: &[_]| row.iter().map(|&entry| cells[usize::from(entry)].as_str()).collect();
    table.rows().map(line).collect()
}
