//! Plain text and formulas as LaTeX, with places to break in whatever is too long for a line.

use itertools::Itertools;

/// A line may break after each so many digits of a formula.
const DIGITS_TOGETHER: usize = 20;
/// A word of more characters than this may break. A fingerprint has twice as many.
const LONGEST_WORD: usize = 16;
/// Such a word may break after each so many characters.
const CHARACTERS_TOGETHER: usize = 12;

/// Plain text as LaTeX. `Z/2 × Z/4` and `2^3` become mathematics.
pub fn text(text: &str) -> String {
    let typeset = |word: &str| {
        let bare = word.trim_end_matches([',', ';']);
        match formula(bare) {
            Some(formula) => format!("${formula}${}", &word[bare.len()..]),
            None => breakable(word),
        }
    };
    text.split_whitespace().map(typeset).join(" ").replace(r"}$ $\times$ $", r"} \times ")
}

/// A cyclic group or a power as mathematics. A subscript cannot break, so a long one stays text.
fn formula(word: &str) -> Option<String> {
    let is_short_number = |text: &str| {
        (1..=LONGEST_WORD).contains(&text.len()) && text.bytes().all(|b| b.is_ascii_digit())
    };
    if let Some(order) = word.strip_prefix("Z/").filter(|order| is_short_number(order)) {
        return Some(format!(r"\mathbb{{Z}}_{{{order}}}"));
    }
    let (base, exponent) = word.split_once('^')?;
    (is_short_number(base) && is_short_number(exponent)).then(|| format!("{base}^{{{exponent}}}"))
}

fn breakable(word: &str) -> String {
    let characters = word.chars().collect_vec();
    let is_fingerprint = characters.len() == 2 * LONGEST_WORD
        && characters.iter().all(char::is_ascii_hexdigit)
        && !characters.iter().all(char::is_ascii_digit);
    let part = |part: &[char]| {
        let part = escape(&String::from_iter(part));
        if is_fingerprint { format!(r"\texttt{{{part}}}") } else { part }
    };
    let is_long = characters.len() > LONGEST_WORD && !is_fingerprint;
    let together = if is_long { CHARACTERS_TOGETHER } else { LONGEST_WORD };
    characters.chunks(together).map(part).join(r"\allowbreak{}")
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

/// Text that LaTeX prints as it stands. A character that pdfLaTeX has no glyph for becomes its
/// code point.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            // After `\\`, a bare one would be an argument.
            '[' | '*' => escaped.extend(['{', character, '}']),
            ' '..='~' if !"\\^~<>|\"".contains(character) => escaped.push(character),
            _ if character.is_control() => escaped.push(' '),
            _ => match command(character) {
                Some(command) => escaped.push_str(command),
                None if has_accent_glyph(character) => escaped.push(character),
                None => escaped.push_str(&format!(r"(U+{:04X})\allowbreak{{}}", character as u32)),
            },
        }
    }
    escaped
}

fn has_accent_glyph(character: char) -> bool {
    ('À'..='ÿ').contains(&character) && !"ÐðÞþ÷".contains(character)
}

fn command(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '"' => r"\texttt{\char34}",
        'σ' => r"$\sigma$",
        'τ' => r"$\tau$",
        'λ' => r"$\lambda$",
        'ε' => r"$\varepsilon$",
        '×' => r"$\times$",
        '⋊' => r"$\rtimes$",
        '·' => r"$\cdot$",
        '∘' => r"$\circ$",
        '−' => r"$-$",
        '≤' => r"$\le$",
        '≥' => r"$\ge$",
        '≠' => r"$\ne$",
        '≅' => r"$\cong$",
        '↦' => r"$\mapsto$",
        '→' => r"$\to$",
        '²' => r"$^2$",
        '³' => r"$^3$",
        '₁' => r"$_1$",
        '₂' => r"$_2$",
        '₃' => r"$_3$",
        '⟨' => r"$\langle$",
        '⟩' => r"$\rangle$",
        '–' => "--",
        '…' => r"\dots{}",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_become_a_command() {
        assert_eq!(escape("\\input{a_b}%\n"), r"\textbackslash{}input\{a\_b\}\% ");
        assert_eq!(
            escape("^^5c [é σ 数"),
            r"\textasciicircum{}\textasciicircum{}5c {[}é $\sigma$ (U+6570)\allowbreak{}"
        );
    }

    #[test]
    fn groups_and_powers_are_mathematics() {
        assert_eq!(
            text("centre Z/2 × Z/4; orders 2^3 4^12"),
            r"centre $\mathbb{Z}_{2} \times \mathbb{Z}_{4}$; orders $2^{3}$ $4^{12}$"
        );
        assert_eq!(text("Z/2 × $ Z/x"), r"$\mathbb{Z}_{2}$ $\times$ \$ Z/x");
    }

    #[test]
    fn a_long_number_may_break_and_keeps_its_digits() {
        let number = "1234567890".repeat(10);
        let typeset = text(&number);
        let parts = typeset.split(r"\allowbreak{}").collect_vec();
        assert_eq!((parts.len(), parts.concat()), (9, number));
    }

    #[test]
    fn only_a_long_number_leaves_its_subscript() {
        let (twenty, formula) = ("9".repeat(20), r"\mathbb{Z}_{7} \times \mathbb{Z}_{N1} + b_1");
        assert_eq!(
            math(&formula.replace('N', &twenty)),
            format!(r"$\mathbb{{Z}}_{{7}} \times \mathbb{{Z}}/{twenty}\allowbreak 1 + b_1$")
        );
    }
}
