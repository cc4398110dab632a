//! One spelling for each symbol, whether it is written in ASCII, in LaTeX or in Unicode.
//!
//! `\tau_{1}^{-1}` and `𝜏₁⁻¹` both become `τ_1^-1`. What only shapes the print is dropped.

use unicode_normalization::char::decompose_compatible;

/// Stands where LaTeX ends a row.
pub(super) const ROW_END: char = '\n';
/// Stands where LaTeX ends a matrix or a table.
pub(super) const TABLE_END: char = '\u{c}';

/// LaTeX's commands and what each stands for.
const COMMANDS: &[(&str, &str)] = &[
    ("sigma varsigma upsigma", "σ"),
    ("tau uptau", "τ"),
    ("lambda", "λ"),
    ("rho varrho", "ρ"),
    ("gamma", "γ"),
    ("iota id Id", "id"),
    ("circ", "∘"),
    ("ast", "*"),
    ("backslash", "\\"),
    ("cdot", "·"),
    ("dots ldots cdots vdots ddots dotsc dotsb", "..."),
    ("mapsto to rightarrow longmapsto", "->"),
    ("coloneqq colon", "="),
    ("cr newline par tabularnewline", "\n"),
    ("quad qquad enspace thinspace item hfill", " "),
    ("left right big Big bigl bigr Bigl Bigr bigg Bigg displaystyle small centering", ""),
    ("mathrm mathit mathbf mathsf mathtt operatorname text textrm textit textbf texttt", ""),
    ("rm bf it bm boldsymbol mbox hline toprule midrule bottomrule nonumber notag", ""),
];

/// Commands whose argument is no part of the text.
const WITH_ARGUMENT: [&str; 7] = ["label", "tag", "cline", "hspace", "vspace", "phantom", "begin"];

/// Text in plain spelling.
#[derive(Default)]
pub(super) struct Respelled {
    pub text: String,
    /// For each byte, how many characters of the original came before it.
    pub columns: Vec<u32>,
}

impl Respelled {
    pub fn of(original: &str) -> Self {
        let mut out = Self::default();
        let (mut rest, mut column, mut script) = (original, 0, None);
        while let Some(character) = rest.chars().next() {
            let mut after = &rest[character.len_utf8()..];
            let previous = std::mem::replace(&mut script, script_sign(character));
            if let Some(sign) = script.filter(|_| script != previous) {
                out.push(sign, column);
            }
            match character {
                // Mace4 heads the table of a division with this sign.
                '\\' if out.text.trim().is_empty() && after.starts_with(' ') => {
                    out.push('\\', column)
                }
                '\\' => after = out.command(after, column),
                '_' | '^' if let Some((inside, beyond)) = argument(after) => {
                    out.push(character, column);
                    // The recursion is shallow, since an argument ends at the first brace.
                    let inside = Self::of(&inside.replace('{', ""));
                    out.push_str(inside.text.trim(), column);
                    if beyond.starts_with(|next: char| next.is_alphanumeric()) {
                        out.push(' ', column);
                    }
                    after = beyond;
                }
                '$' if !out.text.ends_with('(') => {}
                '~' | '\u{c}' | '\u{1a}' | '\u{200b}' | '\u{feff}' => out.push(' ', column),
                _ if character.is_ascii() => out.push(character, column),
                _ => decompose_compatible(character, |part| out.symbol(part, column)),
            }
            column += rest[..rest.len() - after.len()].chars().count() as u32;
            rest = after;
        }
        out.columns.push(column);
        out
    }

    fn push(&mut self, character: char, column: u32) {
        self.text.push(character);
        self.columns.resize(self.text.len(), column);
    }

    fn push_str(&mut self, text: &str, column: u32) {
        text.chars().for_each(|character| self.push(character, column));
    }

    fn symbol(&mut self, character: char, column: u32) {
        match character {
            '‐'..='―' | '−' => self.push('-', column),
            '⋮'..='⋱' => self.push_str("...", column),
            '→' | '↦' | '⟼' => self.push_str("->", column),
            '≔' => self.push('=', column),
            'ς' => self.push('σ', column),
            '⋅' => self.push('·', column),
            '◦' => self.push('∘', column),
            '“' | '”' => self.push('"', column),
            // SymPy draws tall brackets in pieces.
            '⎛'..='⎭' | '│' | '┃' => self.push('|', column),
            '─'..='╿' => self.push('-', column),
            _ => self.push(character, column),
        }
    }

    /// Respells the command whose backslash has been read, and returns the text after it.
    fn command<'a>(&mut self, text: &'a str, column: u32) -> &'a str {
        let (name, mut rest) =
            text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
        let known = COMMANDS.iter().find(|(names, _)| names.split(' ').any(|known| known == name));
        match (name, known, text.bytes().next()) {
            (_, Some((_, meaning)), _) => {
                self.push_str(meaning, column);
                if meaning.is_empty()
                    && let Some((inside, beyond)) = argument(rest)
                    && !inside.contains(['\\', '{', '_', '^'])
                {
                    self.push_str(&Self::of(inside).text, column);
                    rest = beyond;
                }
            }
            ("end", ..) | ("begin", ..) if let Some((environment, beyond)) = argument(rest) => {
                let is_table = ["matrix", "array", "tabular"].map(|end| environment.contains(end));
                let ends_table = name == "end" && is_table.contains(&true);
                self.push(if ends_table { TABLE_END } else { ROW_END }, column);
                rest = beyond;
                if name == "begin"
                    && (is_table[1] || is_table[2] || environment.contains("alignat"))
                {
                    rest = after_group(after_length(rest));
                }
            }
            _ if WITH_ARGUMENT.contains(&name) => rest = after_group(rest),
            ("", _, Some(b'\\')) => {
                self.push(ROW_END, column);
                rest = after_length(&text[1..]);
            }
            ("", _, Some(b',' | b';' | b':' | b'!' | b' ' | b'(' | b')' | b'[' | b']')) => {
                self.push(' ', column);
                rest = &text[1..];
            }
            ("", _, Some(b'{' | b'}' | b'_')) => {}
            ("", ..) => self.push('\\', column),
            // Any other command, such as \psi, is a word.
            _ => rest = text,
        }
        rest
    }
}

pub(in crate::io::read) fn plain_spelling(text: &str) -> String {
    Respelled::of(text).text
}

fn script_sign(character: char) -> Option<char> {
    match character {
        '₀'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ' => Some('_'),
        '⁰'..='ⁿ' | '¹' | '²' | '³' | 'ᵀ' => Some('^'),
        _ => None,
    }
}

/// The inside of the `{…}` that comes next, and the text after it.
fn argument(text: &str) -> Option<(&str, &str)> {
    const LONGEST: usize = 200;
    let inside = text.strip_prefix('{')?;
    let length = inside.bytes().take(LONGEST).position(|byte| byte == b'}')?;
    Some((&inside[..length], &inside[length + 1..]))
}

/// The text after a `{…}`, which may hold others.
fn after_group(text: &str) -> &str {
    let mut depth = 0;
    let length = text.bytes().take(1000).position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth <= 0
    });
    match length {
        _ if !text.starts_with('{') => text,
        Some(length) => &text[length + 1..],
        None => &text[1..],
    }
}

/// The text after an option such as `[2pt]` or `[t]`.
fn after_length(text: &str) -> &str {
    let end = text.bytes().take(12).position(|byte| byte == b']');
    match end.filter(|&end| text.starts_with('[') && text.as_bytes()[end - 1].is_ascii_alphabetic())
    {
        Some(end) => &text[end + 1..],
        None => text,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_symbol_has_one_spelling() {
        for (original, plain) in [
            ("$\\tau_{12}^{-1}$", "τ_12^-1"),
            ("𝜏₁₂⁻¹", "τ_12^-1"),
            ("\\left(1\\,2\\right)", "(1 2)"),
            ("\\operatorname{id}_X", "id_X"),
            ("\\begin{array}{c|@{}c}1\\\\[2pt]2\\end{array}", "\n1\n2\u{c}"),
            ("\\psi … −1", "psi ... -1"),
        ] {
            assert_eq!(Respelled::of(original).text, plain);
        }
        assert_eq!(Respelled::of("\\tau=1").columns, [0, 0, 4, 5, 6]);
    }
}
