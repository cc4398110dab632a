//! Passages: a heading and what stands under it, on one page wherever one page can hold them.

use super::phrase::Phrase;
use super::{LINE, PAGE_LINES};
use itertools::Itertools;

/// The indent of all lines of a paragraph but the first, in ems.
const HANGING: f32 = 3.0;
/// The room for the name of a fact, in ems.
const NAME_WIDTH: f32 = 15.0;
/// A passage that is thought to have more lines than this surely overflows a page.
const SURELY_TOO_LONG: usize = 8 * PAGE_LINES;
/// A number may break after each so many digits.
const DIGITS_TOGETHER: usize = 20;

/// A part of a passage, with an estimate of its height.
pub struct Block {
    pub(super) source: String,
    pub(super) lines: usize,
}

impl Block {
    /// A paragraph, from LaTeX such as [`text`] and [`math`] give.
    pub fn paragraph(source: &str) -> Self {
        Self {
            source: format!("\\hangindent={HANGING}em\\quad {source}\\par\n"),
            lines: lines_of(source),
        }
    }

    /// A name and, beside it, a value. Both are plain text.
    pub fn fact(name: &str, value: &str) -> Self {
        Self::named(&Phrase::of_text(name), &Phrase::of_text(value))
    }

    pub(super) fn named(name: &Phrase, value: &Phrase) -> Self {
        if name.width() > NAME_WIDTH - 0.25 {
            return Self::paragraph(&format!("{}: {}", name.source(), value.source()));
        }
        let indent = NAME_WIDTH + 1.0;
        Self {
            source: format!(
                "\\hangindent={indent}em\\quad\\makebox[{NAME_WIDTH}em][l]{{{}}}{}\\par\n",
                name.source(),
                value.source()
            ),
            lines: value.lines(LINE - indent),
        }
    }
}

/// Plain text as LaTeX, with groups and powers set as mathematics.
pub fn text(text: &str) -> String {
    Phrase::of_text(text).source()
}

/// A formula in the line, in which even a number may break if it is long.
pub fn math(formula: &str) -> String {
    let runs = formula.chars().chunk_by(char::is_ascii_digit);
    let mut source = String::new();
    let mut skips_brace = false;
    for (is_number, run) in &runs {
        let run = run.collect_vec();
        if !is_number || run.len() <= DIGITS_TOGETHER {
            source.extend(&run[usize::from(std::mem::take(&mut skips_brace))..]);
            continue;
        }
        // A subscript cannot break, so a cyclic group of such an order is written as a quotient.
        if let Some(before) = source.strip_suffix(r"\mathbb{Z}_{") {
            (source, skips_brace) = (format!(r"{before}\mathbb{{Z}}/"), true);
        }
        source += &run.chunks(DIGITS_TOGETHER).map(String::from_iter).join(r"\allowbreak ");
    }
    format!("${source}$")
}

/// The blocks under a heading in LaTeX, which may be empty. It changes no setting outside itself.
pub fn passage(heading: &str, blocks: &[Block]) -> String {
    let lines = lines_of(heading) + blocks.iter().map(|block| block.lines).sum::<usize>();
    let heading = match heading {
        "" => String::new(),
        _ => format!("\\textbf{{{heading}}}\\par\\nopagebreak\n"),
    };
    let body: String = blocks.iter().map(|block| block.source.as_str()).collect();
    let [start, end] = if lines <= PAGE_LINES {
        [r"\noindent\begin{minipage}{\linewidth}", r"\end{minipage}"]
    } else if lines <= SURELY_TOO_LONG {
        // Only TeX knows whether it fits on one page.
        [r"{\setbox0=\vbox{", r"}\ifdim\ht0<0.97\textheight\box0\else\unvbox0\fi}"]
    } else {
        ["{", "}"]
    };
    format!("\\par\\medskip\n{start}\\raggedright\n{heading}{body}{end}\\par\\medskip\n")
}

/// About how many lines LaTeX source takes, at most: a command counts as one wide character.
fn lines_of(source: &str) -> usize {
    let visible = source.replace(r"\allowbreak", "");
    let mut characters = visible.chars().peekable();
    let mut width = 0.0;
    while let Some(character) = characters.next() {
        width += match character {
            '\\' if characters.peeking_take_while(char::is_ascii_alphabetic).count() > 0 => 1.0,
            '{' | '}' | '$' | '_' | '^' | '\\' => 0.0,
            '+' | '-' | '=' => 0.8,
            _ => 0.55,
        };
    }
    (width / (LINE - HANGING)) as usize + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_long_number_leaves_its_subscript() {
        let (twenty, formula) = ("9".repeat(20), r"\mathbb{Z}_{7} \times \mathbb{Z}_{N1} + b_1");
        assert_eq!(
            math(&formula.replace('N', &twenty)),
            format!(r"$\mathbb{{Z}}_{{7}} \times \mathbb{{Z}}/{twenty}\allowbreak 1 + b_1$")
        );
    }
}
