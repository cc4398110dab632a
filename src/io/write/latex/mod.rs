//! Tables and passages in LaTeX, for a document of their own or for someone's paper.
//!
//! TeX does the measuring: it breaks lines and pages, and shrinks a table that is too wide. The
//! number of characters in a row only chooses a form in which the result can still be read.

mod align;
mod text;

pub use align::theorem;
pub use text::{escape, math, text};

use crate::algebra::table::Table;
use crate::io::cell;
use crate::value::{Fields, NOT_COMPUTED, Value};
use itertools::Itertools;
use std::ops::Range;

/// What the output needs, all of which comes with LaTeX itself.
const PACKAGES: &str = r"\usepackage{amsmath,amssymb,array,graphicx,longtable}";
/// A page holds this many rows of a table, with its heading.
const ROWS_ON_A_PAGE: usize = 30;
/// A line holds this many characters.
const CHARACTERS_IN_A_LINE: usize = 58;
/// A row of more characters than this would have to shrink until nobody could read it.
const MOST_CHARACTERS_SHRUNK: usize = 110;
/// The space between two columns counts as this many characters.
const GAP: usize = 3;

/// What stands before and after the body. A fragment is only the body, to be pasted into a paper.
pub fn frame(is_fragment: bool) -> [String; 2] {
    if is_fragment {
        return [format!("% Needs {PACKAGES}\n"), String::new()];
    }
    let start = format!("\\documentclass{{article}}\n{PACKAGES}\n\\begin{{document}}\n\n");
    [start, "\n\\end{document}\n".into()]
}

/// Paragraphs under a heading in LaTeX, which may be empty. Between two `\filbreak`s, TeX starts a
/// new page rather than split the text.
pub fn passage(heading: &str, paragraphs: &[String]) -> String {
    let heading = match heading {
        "" => String::new(),
        _ => format!("\\textbf{{{heading}}}\\par\\nopagebreak\n"),
    };
    format!(
        "\\filbreak\\medskip\n{{\\raggedright\n{heading}{}}}\\medskip\\filbreak\n",
        paragraphs.concat()
    )
}

/// A paragraph of a passage, from LaTeX such as [`text`] and [`math`] give.
pub fn paragraph(source: &str) -> String {
    format!("\\hangindent=3em\\quad {source}\\par\n")
}

/// A paragraph with a name in plain text, and beside it a value in LaTeX.
pub fn fact(name: &str, value: &str) -> String {
    if name.chars().count() > CHARACTERS_IN_A_LINE / 2 + 1 {
        return paragraph(&format!("{}: {value}", text(name)));
    }
    format!("\\hangindent=16em\\quad\\makebox[15em][l]{{{}}}{value}\\par\n", text(name))
}

/// A `tabular` at its natural width, or at that of the line if that is less.
fn shrunk(tabular: &str) -> String {
    format!(
        "\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%\n{tabular}}}"
    )
}

/// A square table of points under a title in LaTeX, cut into tiles where a page cannot hold it.
/// Each tile has the names of its rows and columns at its edges.
pub fn matrix(title: &str, table: &Table, names: &[String]) -> String {
    let widest = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let most_columns = (MOST_CHARACTERS_SHRUNK / (widest + 2)).max(2) - 1;
    let (names, rows) =
        (names.iter().map(|name| text(name)).collect_vec(), table.rows().collect_vec());
    let tile = |(xs, ys): (Range<usize>, Range<usize>)| {
        let row = |x: usize| {
            let mut entries = rows[x][ys.clone()].iter().map(|&entry| &names[usize::from(entry)]);
            format!("{} & {} \\\\\n", names[x], entries.join(" & "))
        };
        let tabular = format!(
            "\\begin{{tabular}}{{r|*{{{}}}{{r}}}}\n& {} \\\\\n\\hline\n{}\\end{{tabular}}",
            ys.len(),
            names[ys.clone()].join(" & "),
            xs.map(row).collect::<String>()
        );
        format!(
            "\\smallskip{{\\setlength{{\\tabcolsep}}{{0.25em}}{}}}\\par\\medskip\n",
            shrunk(&tabular)
        )
    };
    let size = names.len();
    let tiles = even_parts(size, ROWS_ON_A_PAGE).cartesian_product(even_parts(size, most_columns));
    format!("\\quad {title}\\par\\nopagebreak\n{}", tiles.map(tile).collect::<String>())
}

/// The fewest runs of at most `most` that cover 0..size, of about equal length.
fn even_parts(size: usize, most: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    let count = size.div_ceil(most);
    (0..count).map(move |part| part * size / count..(part + 1) * size / count)
}

/// All the rows, under the keys of the first, with points from `first_point`. Rows that are too wide
/// for a table, or hold a table of points, become a passage each.
pub fn table(rows: &[Fields], first_point: usize) -> String {
    let Some(first) = rows.first() else { return "The table has no rows.\n".into() };
    let keys = first.iter().map(|(key, _)| key).collect_vec();
    let heading = |key: &str| cell::heading(key).replace("dehornoy ", "Dehornoy ");
    let in_words = |key: &str, value: &Value| match value {
        Value::Integer(integer) => integer.to_string().replace('-', "−"),
        _ => cell::in_words(key, value, first_point),
    };
    let column = |key| rows.iter().map(move |row| row.get(key).unwrap_or(&Value::Null));
    let typeset = |row: &Fields, key: &str| match row.get(key).unwrap_or(&Value::Null) {
        Value::NotComputed => format!(r"\emph{{{NOT_COMPUTED}}}"),
        value => text(&in_words(key, value)),
    };
    let width = |key| {
        let texts = column(key).map(|value| in_words(key, value)).chain([heading(key)]);
        texts.map(|text| text.chars().count()).max().unwrap_or(0)
    };
    let width = keys.iter().map(|&key| width(key) + GAP).sum::<usize>().saturating_sub(GAP);
    if width > MOST_CHARACTERS_SHRUNK
        || first.iter().any(|(_, value)| matches!(value, Value::Table(_)))
    {
        let paragraph = |row: &Fields, key: &str| match row.get(key) {
            Some(Value::Table(table)) => {
                let names = (first_point..).take(table.size()).map(|point| point.to_string());
                matrix(&format!("{}:", text(&heading(key))), table, &names.collect_vec())
            }
            _ => fact(&heading(key), &typeset(row, key)),
        };
        let facts = |row| keys.iter().map(|key| paragraph(row, key)).collect_vec();
        return rows.iter().map(|row| passage("", &facts(row))).join("\n");
    }
    let is_numeric = |key| column(key).any(|value| matches!(value, Value::Integer(_)));
    let head = format!(
        "{{@{{}}{}@{{}}}}\n\\hline\n{} \\\\\n\\hline\n",
        keys.iter().map(|&key| if is_numeric(key) { 'r' } else { 'l' }).collect::<String>(),
        keys.iter().map(|key| text(&heading(key))).join(" & ")
    );
    let line = |row| keys.iter().map(|key| typeset(row, key)).join(" & ") + " \\\\\n";
    let lines = rows.iter().map(line).collect_vec();
    let is_narrow = width <= CHARACTERS_IN_A_LINE;
    if is_narrow && rows.len() > ROWS_ON_A_PAGE {
        // Without a caption it must not use up a number.
        return format!(
            "\\begin{{longtable}}{head}\\endhead\n\\hline\n\\endfoot\n{}\\end{{longtable}}\n\
             \\addtocounter{{table}}{{-1}}\n",
            lines.concat()
        );
    }
    // A longtable cannot shrink, so a wide table is cut into pages here.
    let page = |part: Range<usize>| {
        let tabular =
            format!("\\begin{{tabular}}{head}{}\\hline\n\\end{{tabular}}", lines[part].concat());
        format!(
            "\\begin{{center}}\n{}\n\\end{{center}}\n",
            if is_narrow { tabular } else { shrunk(&tabular) }
        )
    };
    even_parts(rows.len(), ROWS_ON_A_PAGE).map(page).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn none_is_said_and_differs_from_not_computed() {
        let rows = [Value::Null, Value::NotComputed, 2.into()];
        let latex =
            table(&rows.map(|level| Fields::new().with("level", level).with("simple", true)), 0);
        let expected = "{@{}rl@{}}\n\\hline\nlevel & simple \\\\\n\\hline\n\
                        none & yes \\\\\n\\emph{not computed} & yes \\\\\n2 & yes \\\\\n";
        assert!(latex.contains(expected), "{latex}");
    }

    #[test]
    fn every_cell_is_written_once_whatever_the_shape() {
        for (width, height, form, times) in [
            (3, 2, r"\begin{tabular}", 1),
            (3, 70, r"\begin{longtable}", 1),
            (9, 70, r"\resizebox", 3),
            (40, 2, r"\raggedright", 2),
        ] {
            let cell = |row: usize, column: usize| format!("r{row}c{column}x");
            let row = |row| (0..width).map(|k| (format!("key{k}"), cell(row, k))).collect();
            let latex = table(&(0..height).map(row).collect_vec(), 0);
            assert_eq!(latex.matches(form).count(), times, "{latex}");
            for (row, column) in (0..height).cartesian_product(0..width) {
                assert_eq!(latex.matches(&cell(row, column)).count(), 1);
            }
        }
    }
}
