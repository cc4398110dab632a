//! What a title or a name says a matrix is.

use super::symbols::Respelled;

/// A matrix's own account of itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Hint {
    #[default]
    None,
    /// It speaks of σ or τ, but not plainly.
    Unclear,
    /// It speaks of both.
    Both,
    /// It says "τ and σ", in that order.
    BothReversed,
    /// It names both and an inverse, which may be that of either or of each.
    BothWithInverse,
    Sigma,
    Tau,
    SigmaInverse,
    TauInverse,
    /// Typed in round brackets, with no word on what they are.
    SigmaIfCycles,
    /// λ, which others write for σ.
    Left,
    /// ρ or γ, which others write for τ, though not all.
    Right,
    /// A cycle set, in either convention.
    CycleSet,
    /// A cycle set in a form that belongs to the YangBaxter package or the databases.
    PackageCycleSet,
    Addition,
    Multiplication,
}

const SIGMA: [&str; 6] = ["sigma", "sigmas", "sig", "σ", "σx", "lmatrix"];
const TAU: [&str; 6] = ["tau", "taus", "τ", "τx", "τy", "rmatrix"];
const INVERSE: [&str; 3] = ["inv", "inverse", "inverses"];

/// The words of a title in plain spelling and lower case. The power −1 is the word "inv".
pub(super) fn words_of(title: &str) -> Vec<String> {
    let mut text = Respelled::of(title).text.to_lowercase();
    for power in ["^-1", "^(-1)", "^ -1", "**-1"] {
        text = text.replace(power, " inv ");
    }
    // A PDF loses the raising, and names run together.
    for (joined, apart) in [
        ("σ-1", "σ inv "),
        ("τ-1", "τ inv "),
        ("sigmainv", "sigma inv"),
        ("tauinv", "tau inv"),
        ("invsigma", "inv sigma"),
        ("invtau", "inv tau"),
    ] {
        text = text.replace(joined, apart);
    }
    let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words.map(String::from).collect()
}

/// Whether a word in lower case is σ or τ.
pub(super) fn is_map_name(word: &str) -> bool {
    SIGMA.contains(&word) || TAU.contains(&word)
}

pub(super) fn is_inverse_word(word: &str) -> bool {
    INVERSE.contains(&word)
}

impl Hint {
    /// The hint in a title, a heading or a key.
    pub fn of_title(title: &str) -> Self {
        let mut words = words_of(title);
        words.retain(|word| !["of", "the", "x", "y", "i", "j"].contains(&word.as_str()));
        let has = |choices: &[&str]| words.iter().any(|word| choices.contains(&word.as_str()));
        let is = |names: &[&str]| matches!(&words[..], [word] if names.contains(&word.as_str()));
        let sign = Respelled::of(title).text;
        let sign = sign.trim_matches([' ', '\t', ':', '#', '"', ',', ';']);
        let is_inverted = words.array_windows().any(|[a, b]| {
            is_map_name(a) && is_inverse_word(b) || is_inverse_word(a) && is_map_name(b)
        });
        let is_altered = has(&["not"]) || words.iter().any(|word| word.starts_with("transpos"));
        let is_plain = !is_altered && !has(&INVERSE) && !sign.contains("^-");
        let from_first_map = &words[words.iter().take_while(|word| !is_map_name(word)).count()..];
        let is_tau_first = matches!(from_first_map, [tau, and, sigma, ..]
            if TAU.contains(&tau.as_str()) && and == "and" && SIGMA.contains(&sigma.as_str()));
        match (has(&SIGMA), has(&TAU)) {
            (true, false) if is_inverted && !is_altered => Self::SigmaInverse,
            (false, true) if is_inverted && !is_altered => Self::TauInverse,
            _ if has(&["matrixofcycleset"]) && !is_altered => Self::PackageCycleSet,
            _ if words.concat().contains("cycleset") => Self::CycleSet,
            // An equation only defines one by the other.
            (true, true) if is_inverted && !sign.contains('=') => Self::BothWithInverse,
            (true, true) if is_tau_first => Self::BothReversed,
            (true, true) => Self::Both,
            _ if title.contains("Permutations(") => Self::Both,
            (false, false) if is(&["λ", "lambda", "left"]) => Self::Left,
            (false, false) if is(&["ρ", "rho", "γ", "gamma", "right"]) => Self::Right,
            (is_sigma, is_tau) => {
                let adds = has(&["add", "addition", "additive", "plus"]) || sign == "+";
                let multiplies = ["∘", "o", "*", "·"].contains(&sign)
                    || has(&["mul", "mult", "multiplication", "multiplicative", "circ", "circle"]);
                match (is_sigma, is_tau, adds, multiplies) {
                    (true, false, false, false) if is_plain => Self::Sigma,
                    (false, true, false, false) if is_plain => Self::Tau,
                    (false, false, true, false) if is_plain => Self::Addition,
                    (false, false, false, true) if is_plain => Self::Multiplication,
                    (false, false, ..) if !has(&INVERSE) => Self::None,
                    _ => Self::Unclear,
                }
            }
        }
    }

    /// The hint in the name of a GAP variable. The databases have `CSsize8` and `9_30`.
    pub fn of_variable(name: &str) -> Self {
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        if name.starts_with("CSsize") || name.contains('_') && name.split('_').all(is_number) {
            return Self::PackageCycleSet;
        }
        Self::of_title(name)
    }

    /// This hint, or the other where there is none.
    pub fn or(self, other: Self) -> Self {
        if self == Self::None { other } else { self }
    }

    pub fn is_sigma(self) -> bool {
        matches!(self, Self::Sigma | Self::SigmaInverse)
    }

    pub fn is_tau(self) -> bool {
        matches!(self, Self::Tau | Self::TauInverse)
    }

    pub fn is_inverse(self) -> bool {
        matches!(self, Self::SigmaInverse | Self::TauInverse)
    }
}

/// What the surroundings say of a value.
#[derive(Clone, Default)]
pub(super) struct Context {
    pub name: Option<String>,
    pub hint: Hint,
    /// Whether the hint comes from a title that stands above an earlier table.
    pub is_hint_inherited: bool,
    pub is_in_list: bool,
    /// Whether it is written in GAP, which has no tuples and counts from 1.
    pub is_gap: bool,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_plain_statement_is_a_hint() {
        for (title, hint) in [
            ("Table of σ_x(y)", Hint::Sigma),
            ("𝜏", Hint::Tau),
            ("Cycle set", Hint::CycleSet),
            ("Cycle set, rows sigma^-1", Hint::SigmaInverse),
            ("σ_x⁻¹", Hint::SigmaInverse),
            ("the inverses of \\tau", Hint::TauInverse),
            ("sigma and tau", Hint::Both),
            ("Tables of τ_y and σ_x", Hint::BothReversed),
            ("τ follows from σ", Hint::Both),
            ("inverses of σ and τ", Hint::BothWithInverse),
            ("τ_y(x) = σ^-1_{σ_x(y)}(x)", Hint::Both),
            ("sigma, not its inverse", Hint::Unclear),
            ("TransposedMat(LMatrix(s))", Hint::Unclear),
            ("restaurant of size 4", Hint::None),
        ] {
            assert_eq!(Hint::of_title(title), hint, "{title}");
        }
        assert_eq!(Hint::of_variable("9_30"), Hint::PackageCycleSet);
        assert_eq!(Hint::of_variable("m_30"), Hint::None);
    }
}
