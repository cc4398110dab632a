//! Single characters in LaTeX.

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
                None => escaped.push_str(&format!("(U+{:04X})", character as u32)),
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
            r"\textasciicircum{}\textasciicircum{}5c {[}é $\sigma$ (U+6570)"
        );
    }
}
