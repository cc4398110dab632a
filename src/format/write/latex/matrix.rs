//! A square table of points, cut into tiles where a page cannot hold it.

use super::passage::Block;
use super::phrase::Phrase;
use super::{LINE, SCRIPT_LINE};
use crate::algebra::table::Table;
use itertools::Itertools;

/// So many lines of `\scriptsize` fit on a page under a title.
const TILE_LINES: usize = 45;
/// Names that are wider than this, in ems, are broken into lines.
const WIDEST_COLUMN: f32 = 10.0;

/// A font, the width of a line in it, and the space between columns.
type Style = (&'static str, f32, f32);
const ROOMY: [Style; 2] = [("", LINE, 0.8), (r"\scriptsize", SCRIPT_LINE, 0.8)];
const TIGHTEST: Style = (r"\scriptsize", SCRIPT_LINE, 0.4);

/// The table under a title in LaTeX. Each tile has the names of its rows and columns at its edges.
pub fn matrix(title: &str, table: &Table, names: &[String]) -> Vec<Block> {
    let names = names.iter().map(|name| Phrase::of_text(name)).collect_vec();
    let widest = names.iter().map(Phrase::width).fold(0.0, f32::max);
    let (width, column) = match widest > WIDEST_COLUMN {
        true => (WIDEST_COLUMN, format!(r">{{\raggedleft\arraybackslash}}p{{{WIDEST_COLUMN}em}}")),
        false => (widest, "r".into()),
    };
    let lines = names.iter().map(|name| name.lines(width)).max().unwrap_or(1);
    let size = names.len();
    let (font, line, gap) = ROOMY
        .into_iter()
        .find(|&(_, line, gap)| columns_in(line, width + gap) >= size)
        .unwrap_or(TIGHTEST);
    let cells = names.iter().map(Phrase::source).collect_vec();
    let rows = table.rows().collect_vec();

    let most_columns = columns_in(line, width + gap);
    let most_rows = (TILE_LINES / lines).max(2) - 1;
    let tiles = even_parts(size, most_rows).cartesian_product(even_parts(size, most_columns));
    let mut title = format!("\\quad {title}\\par\\nopagebreak\n");
    let tile = |(xs, ys): (std::ops::Range<usize>, std::ops::Range<usize>)| {
        let row = |x: usize| {
            let entries = rows[x][ys.clone()].iter().map(|&entry| &cells[usize::from(entry)]);
            format!("{} & {} \\\\\n", cells[x], { entries }.join(" & "))
        };
        let source = format!(
            "{}\\smallskip\\quad{{{font}\\setlength{{\\tabcolsep}}{{{}em}}%\n\
             \\begin{{tabular}}[t]{{{column}|*{{{}}}{{{column}}}}}\n& {} \\\\\n\\hline\n{}\
             \\end{{tabular}}}}\\par\\medskip\n",
            std::mem::take(&mut title),
            gap / 2.0,
            ys.len(),
            cells[ys.clone()].join(" & "),
            xs.clone().map(row).collect::<String>()
        );
        Block { source, lines: (xs.len() + 1) * lines + 2 }
    };
    tiles.map(tile).collect()
}

/// How many columns of this width fit beside the indent and the names of the rows.
fn columns_in(line: f32, width: f32) -> usize {
    ((line - 1.5) / width) as usize - 1
}

/// The fewest runs of at most `most` that cover 0..size, of about equal length.
fn even_parts(size: usize, most: usize) -> impl Iterator<Item = std::ops::Range<usize>> + Clone {
    let count = size.div_ceil(most);
    (0..count).map(move |part| part * size / count..(part + 1) * size / count)
}
