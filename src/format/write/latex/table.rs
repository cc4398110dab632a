//! Rows of fields as a table that fits the line.
//!
//! The first of these that fits is taken: the table as it is; in small type, with its long cells
//! broken into lines; a few tables in turn, which share the first column; or a passage
//! for each row.

use super::passage::{Block, passage};
use super::phrase::Phrase;
use super::{FOOTNOTE_LINE, LINE, PAGE_LINES};
use crate::value::{Fields, Value};
use itertools::Itertools;

/// A cell is broken into about this many lines at most.
const CELL_LINES: usize = 8;
/// A reader can follow a row through this many tables.
const MOST_PANELS: usize = 3;
/// The space between columns, in ems: LaTeX's own, and that in small type.
const WIDE_GAP: f32 = 1.2;
const NARROW_GAP: f32 = 0.8;

struct TypesetColumn {
    heading: Phrase,
    cells: Vec<Phrase>,
    is_numeric: bool,
    /// The width at which no cell breaks, and the least to which all can be broken.
    full_width: f32,
    least_width: f32,
}

impl TypesetColumn {
    fn new<'a>(key: &str, values: impl Iterator<Item = &'a Value> + Clone) -> Self {
        let heading = Phrase::of_key(key);
        let cells = values.clone().map(|value| Phrase::of_value(key, value)).collect_vec();
        let widest = |width: fn(&Phrase) -> f32| {
            cells.iter().map(width).fold(heading.least_width(), f32::max)
        };
        Self {
            is_numeric: { values }.any(|value| matches!(value, Value::Integer(_))),
            full_width: widest(Phrase::width),
            least_width: widest(Phrase::least_width),
            heading,
            cells,
        }
    }

    /// The width at which not even the heading breaks.
    fn natural_width(&self) -> f32 {
        self.full_width.max(self.heading.width())
    }

    /// About the width at which its cells take this many lines.
    fn width_for(&self, lines: usize) -> f32 {
        let width = self.full_width / lines as f32 + self.least_width / 4.0;
        width.max(self.least_width).min(self.full_width)
    }
}

/// All the rows, under the keys of the first.
pub fn table(rows: &[Fields]) -> String {
    let Some(first) = rows.first() else { return "The table has no rows.\n".into() };
    let column = |key| {
        TypesetColumn::new(key, rows.iter().map(move |row| row.get(key).unwrap_or(&Value::Null)))
    };
    let columns = first.iter().map(|(key, _)| column(key)).collect_vec();
    let all = columns.iter().collect_vec();
    let natural = columns.iter().map(TypesetColumn::natural_width).collect_vec();
    if total(&natural, WIDE_GAP) <= LINE {
        return tabular(&all, &natural, Size::Normal);
    }
    let numbers = (1..=rows.len()).map(Value::from).collect_vec();
    let numbers = TypesetColumn::new("no.", numbers.iter());
    match panels(&all, &numbers).filter(|_| rows.len() > 1) {
        Some(panels) => {
            panels.iter().map(|(columns, widths)| tabular(columns, widths, Size::Small)).join("\n")
        }
        None => {
            let facts = |row: usize| {
                columns.iter().map(move |column| Block::named(&column.heading, &column.cells[row]))
            };
            (0..rows.len()).map(|row| passage("", &facts(row).collect_vec())).join("\n")
        }
    }
}

fn total(widths: &[f32], gap: f32) -> f32 {
    widths.iter().map(|width| width + gap).sum::<f32>() - gap
}

/// The widths in small type that give the fewest lines to a cell, if any fit.
fn fit(columns: &[&TypesetColumn]) -> Option<Vec<f32>> {
    let widths_for = |lines| columns.iter().map(|column| column.width_for(lines)).collect_vec();
    let spare = |widths: &[f32]| FOOTNOTE_LINE - total(widths, NARROW_GAP);
    let mut widths = (1..=CELL_LINES).map(widths_for).find(|widths| spare(widths) >= 0.0)?;
    // What is left goes first to cells that then need no break, then to the longest, then to headings.
    let widen = |widths: &mut [f32], wanted: fn(&TypesetColumn) -> f32| {
        let lack = |place: usize| wanted(columns[place]) - widths[place];
        let lacks = (0..columns.len()).map(|place| (lack(place), place));
        for (lack, place) in lacks.sorted_by(|a, b| a.0.total_cmp(&b.0)) {
            widths[place] += lack.min(spare(widths)).max(0.0);
        }
    };
    widen(&mut widths, |column| column.full_width);
    widen(&mut widths, TypesetColumn::natural_width);
    Some(widths)
}

/// The columns dealt out to as few tables as hold them, with their widths. Each table begins with
/// the first column if that tells the rows apart, and else with their `numbers`.
fn panels<'a>(
    all: &[&'a TypesetColumn],
    numbers: &'a TypesetColumn,
) -> Option<Vec<(Vec<&'a TypesetColumn>, Vec<f32>)>> {
    if let Some(widths) = fit(all) {
        return Some(vec![(all.to_vec(), widths)]);
    }
    let is_key = all.len() > 1 && all[0].cells.iter().map(Phrase::source).all_unique();
    let (key, mut rest) = if is_key { (all[0], &all[1..]) } else { (numbers, all) };
    let mut panels = Vec::new();
    while !rest.is_empty() {
        let fitting = (1..=rest.len()).map_while(|count| {
            let columns = [&[key], &rest[..count]].concat();
            fit(&columns).map(|widths| (columns, widths))
        });
        let panel = fitting.last()?;
        rest = &rest[panel.0.len() - 1..];
        panels.push(panel);
    }
    (panels.len() <= MOST_PANELS).then_some(panels)
}

#[derive(Clone, Copy, PartialEq)]
enum Size {
    Normal,
    Small,
}

/// A `tabular`, which can stand in a float, or a `longtable` if it may need more than a page.
fn tabular(columns: &[&TypesetColumn], widths: &[f32], size: Size) -> String {
    let rows = 0..columns.first().map_or(0, |column| column.cells.len());
    let lines = |row: usize| {
        let cells = columns.iter().zip(widths);
        cells.map(|(column, &width)| column.cells[row].lines(width)).max().unwrap_or(1)
    };
    let is_long = rows.clone().map(lines).sum::<usize>() > PAGE_LINES - 4;
    // A longtable learns natural widths only on a second run, so it is told them.
    let alignment = |(column, &width): (&&TypesetColumn, &f32)| {
        let (letter, ragged) = if column.is_numeric { ("r", "left") } else { ("l", "right") };
        if !is_long && width + 0.01 >= column.natural_width() {
            return letter.into();
        }
        let width = match size {
            Size::Small if width + 0.01 < column.full_width => {
                format!(r"{:.3}\linewidth", width / FOOTNOTE_LINE)
            }
            _ => format!("{width:.2}em"),
        };
        format!("\n  >{{\\ragged{ragged}\\arraybackslash}}p{{{width}}}")
    };
    let alignment: String = columns.iter().zip(widths).map(alignment).collect();
    let heading = columns.iter().map(|column| column.heading.source()).join(" & ");
    let row = |row: usize| columns.iter().map(|column| column.cells[row].source()).join(" & ");
    let body: String = rows.map(|number| row(number) + " \\\\\n").collect();
    let head = format!("{{@{{}}{alignment}@{{}}}}\n\\hline\n{heading} \\\\\n\\hline\n");
    let table = match is_long {
        // Without a caption it must not use up a number.
        true => format!(
            "\\begin{{longtable}}{head}\\endhead\n\\hline\n\\endfoot\n{body}\\end{{longtable}}\n\
             \\addtocounter{{table}}{{-1}}\n"
        ),
        false => format!(
            "\\begin{{center}}\n\\begin{{tabular}}{head}{body}\\hline\n\\end{{tabular}}\n\\end{{center}}\n"
        ),
    };
    match size {
        Size::Normal => table,
        Size::Small => format!(
            "\\par\\begingroup\\footnotesize\\setlength{{\\tabcolsep}}{{{}em}}\n{table}\\endgroup\n",
            NARROW_GAP / 2.0
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn none_is_said_and_differs_from_not_computed() {
        let rows = [Value::Null, Value::NotComputed, 2.into()];
        let latex =
            table(&rows.map(|level| Fields::new().with("level", level).with("simple", true)));
        let expected = "{@{}rl@{}}\n\\hline\nlevel & simple \\\\\n\\hline\n\
                        none & yes \\\\\n\\emph{not computed} & yes \\\\\n2 & yes \\\\\n";
        assert!(latex.contains(expected), "{latex}");
    }

    #[test]
    fn every_cell_is_written_once_whatever_the_shape() {
        for (width, tables, passages) in [(3, 1, 0), (12, 2, 0), (90, 0, 2)] {
            let cell = |row: usize, column: usize| format!("r{row}c{column}x");
            let row = |row| (0..width).map(|k| (format!("key{k}"), cell(row, k + 10))).collect();
            let latex = table(&[row(10), row(11)]);
            assert_eq!(latex.matches(r"\begin{tabular}").count(), tables, "{latex}");
            assert_eq!(
                latex.matches(r"\begin{minipage}").count() + latex.matches(r"\vbox").count(),
                passages
            );
            for (row, column) in (10..12).cartesian_product(11..10 + width) {
                assert_eq!(latex.matches(&cell(row, column)).count(), 1);
            }
        }
    }
}
