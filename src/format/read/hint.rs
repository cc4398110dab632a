//! What a title or a name says a matrix is.

/// A matrix's own account of itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Hint {
    #[default]
    None,
    /// It speaks of σ or τ, but of both, or of an inverse.
    Unclear,
    Sigma,
    Tau,
    /// A cycle set, in either convention.
    CycleSet,
    /// A cycle set in a form that belongs to the YangBaxter package or the databases.
    PackageCycleSet,
    Addition,
    Multiplication,
}

impl Hint {
    /// The hint in a title, a heading or a key.
    pub fn of_title(title: &str) -> Self {
        let title = title.to_lowercase();
        let words: Vec<_> = title.split(|c: char| !c.is_alphabetic()).collect();
        let has = |choices: &[&str]| words.iter().any(|word| choices.contains(word));
        let is = |symbols: &[&str]| {
            symbols.contains(&title.trim_matches([' ', '\t', ':', '#', '"', ',', ';']))
        };
        if ["cycleset", "cycle set", "cycle-set", "cycle_set"]
            .iter()
            .any(|name| title.contains(name))
        {
            return Self::CycleSet;
        }
        let is_altered = has(&["inv", "inverse", "inverses", "not", "transpose", "transposed"])
            || ["^-", "^{-", "^(-", "⁻¹", "^−"].iter().any(|power| title.contains(power));
        let found = [
            (Self::Sigma, has(&["sigma", "sigmas", "σ", "σx", "lmatrix"])),
            (Self::Tau, has(&["tau", "taus", "τ", "τx", "τy", "rmatrix"])),
            (Self::Addition, has(&["add", "addition", "additive", "plus"]) || is(&["+"])),
            (
                Self::Multiplication,
                has(&["mul", "mult", "multiplication", "multiplicative", "circ", "circle"])
                    || is(&["∘", "o", "*", "·"]),
            ),
        ];
        let mut hints = found.into_iter().filter(|&(_, is_found)| is_found);
        match (hints.next(), hints.next()) {
            (Some((hint, _)), None) if !is_altered => hint,
            (Some((Self::Sigma | Self::Tau, _)), _) => Self::Unclear,
            _ => Self::None,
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
}

/// What the surroundings say of a value.
#[derive(Clone, Default)]
pub(super) struct Context {
    pub name: Option<String>,
    pub hint: Hint,
    pub is_in_list: bool,
    /// Whether it is a GAP record, whose points count from 1 unless its tables show otherwise.
    pub is_gap_record: bool,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_plain_statement_is_a_hint() {
        assert_eq!(Hint::of_title("Table of σ_x(y)"), Hint::Sigma);
        assert_eq!(Hint::of_title("Cycle set, rows sigma^-1"), Hint::CycleSet);
        for unclear in ["sigma and tau", "σ_x⁻¹", "sigma inverse"] {
            assert_eq!(Hint::of_title(unclear), Hint::Unclear, "{unclear}");
        }
        assert_eq!(Hint::of_title("restaurant of size 4"), Hint::None);
        assert_eq!(Hint::of_variable("9_30"), Hint::PackageCycleSet);
        assert_eq!(Hint::of_variable("m_30"), Hint::None);
    }
}
