//! What the name of a table says about it. A name is a title, a variable or the letter of its rows.
//!
//! A name is known only if it says one thing and nothing else. A title that merely mentions τ, an
//! inverse or a cycle set never chooses a reading: it adds to those that are tried.

use super::options::MatrixReading::{self, CycleSet, CycleSetSigma, Sigma, Tau};
use super::syntax::plain_spelling;

/// A set of the readings of one table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Readings(u8);

impl Readings {
    pub const ALL: Self = Self::of(&[Sigma, CycleSet, CycleSetSigma, Tau]);
    /// Nobody hands over τ alone without saying so.
    pub const OF_BARE_TABLE: Self = Self::of(&[Sigma, CycleSet, CycleSetSigma]);
    pub const CYCLE_SETS: Self = Self::of(&[CycleSet, CycleSetSigma]);

    pub const fn of(readings: &[MatrixReading]) -> Self {
        match readings {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u8 | Self::of(rest).0),
        }
    }

    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn contains(self, reading: MatrixReading) -> bool {
        self.0 & Self::of(&[reading]).0 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = MatrixReading> + Clone {
        [Sigma, CycleSet, CycleSetSigma, Tau].into_iter().filter(move |&one| self.contains(one))
    }
}

/// The part that a name gives its table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    #[default]
    Unknown,
    /// The rows have a letter such as ψ, which may stand for any of the four tables.
    Letter,
    /// σ or its inverse.
    Sigma,
    /// τ or its inverse.
    Tau,
    CycleSet,
    /// `l`, which is σ beside an `r` and says nothing alone.
    Left,
    /// `r` or ρ, which is τ beside σ.
    Right,
    /// One of two tables under the title "σ and τ".
    SigmaAndTau,
    /// One of two tables under the title "τ and σ".
    TauAndSigma,
    Addition,
    /// That of a brace beside an addition, and otherwise any operation.
    Multiplication,
    /// The division of the table before it.
    Division,
    /// The permutations may be the columns, as in the tables `under` and `over` of a biquandle.
    Transposed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Name {
    pub role: Role,
    /// The readings that it states or mentions.
    spoken_of: Readings,
}

/// Words that add nothing to a name, as in "Table of σ_x(y), row x, column y".
const FILLERS: &str = "a an the of with is are for from table tables matrix matrices mat map maps \
    row rows column size example permutation permutations perms list display print printarray out i j s x y";

impl Name {
    /// The convention of the YangBaxter package and the databases.
    pub const PACKAGE_CYCLE_SET: Self = Self::new(Role::CycleSet, &[CycleSet]);
    pub const CYCLE_SET: Self = Self::new(Role::CycleSet, &[CycleSet, CycleSetSigma]);
    const LETTER: Self = Self::new(Role::Letter, &[Tau]);

    const fn new(role: Role, readings: &[MatrixReading]) -> Self {
        Self { role, spoken_of: Readings::of(readings) }
    }

    pub fn of_title(title: &str) -> Self {
        if title.contains("MatrixOfCycleSet(") && !title.contains("Transposed") {
            return Self::PACKAGE_CYCLE_SET;
        }
        let words = words_of(title);
        let words: Vec<&str> = words.split_whitespace().filter_map(synonym).collect();
        let has = |word| words.contains(&word);
        match words[..] {
            ["σ" | "λ"] => Self::new(Role::Sigma, &[Sigma]),
            ["τ"] => Self::new(Role::Tau, &[Tau]),
            ["σ" | "λ", "inv"] | ["inv", "σ" | "λ"] | ["cycleset", "σ", "inv"] => {
                Self::new(Role::Sigma, &[CycleSetSigma])
            }
            ["τ", "inv"] | ["inv", "τ"] | ["cycleset", "τ", "inv"] => {
                Self::new(Role::Tau, &[CycleSet])
            }
            ["cycleset"] | ["cycleset", "σ"] => Self::CYCLE_SET,
            ["σ", "and", "τ"] | ["σ", "τ"] => Self::new(Role::SigmaAndTau, &[Tau]),
            ["τ", "and", "σ"] | ["τ", "σ"] => Self::new(Role::TauAndSigma, &[Tau]),
            ["left"] => Self::new(Role::Left, &[]),
            ["right" | "ρ"] => Self::new(Role::Right, &[Tau]),
            ["+"] | ["+", "brace" | "group"] | ["brace", "+"] => Self::new(Role::Addition, &[]),
            ["*"] | ["*", "brace" | "group"] | ["brace", "*"] => {
                Self::new(Role::Multiplication, &[])
            }
            ["\\"] | ["left" | "right", "\\"] => Self::new(Role::Division, &[]),
            ["under" | "over"] => Self::new(Role::Transposed, &[]),
            // Julia shows the rows of a transpose as they are.
            _ if has("transposed") && !has("eltype") => Self::new(Role::Transposed, &[]),
            _ => {
                let mentioned = [("σ", &[Sigma][..]), ("τ", &[Tau])]
                    .into_iter()
                    .chain(["inv", "cycleset"].map(|word| (word, &[CycleSet, CycleSetSigma][..])))
                    .filter(|(word, _)| has(word))
                    .fold(Readings::default(), |all, (_, more)| all.with(Readings::of(more)));
                Self { role: Role::Unknown, spoken_of: mentioned }
            }
        }
    }

    /// The databases have the variables `CSsize8` and `9_30`.
    pub fn of_variable(name: &str) -> Self {
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        if name.starts_with("CSsize") || name.contains('_') && name.split('_').all(is_number) {
            return Self::PACKAGE_CYCLE_SET;
        }
        Self::of_title(name)
    }

    /// The letter of rows such as `ψ_1 = …`. A row that is headed by a point `x_1` has none.
    pub fn of_letter(letter: &str) -> Self {
        match Self::of_title(letter) {
            _ if matches!(letter, "" | "x" | "row" | "Row") => Self::default(),
            name if name == Self::default() => Self::LETTER,
            name => name,
        }
    }

    /// Whether the name says what the table is, so that no trial can overrule it.
    pub fn is_known(self) -> bool {
        matches!(self.role, Role::Sigma | Role::Tau | Role::CycleSet)
    }

    /// The readings that the table may have if it is a solution by itself.
    pub fn readings(self) -> Readings {
        if self.is_known() { self.spoken_of } else { self.spoken_of.with(Readings::OF_BARE_TABLE) }
    }

    /// Whether the rows are stated to be the inverses of σ or τ.
    pub fn is_inverse(self) -> bool {
        self.readings().iter().all(|reading| Readings::CYCLE_SETS.contains(reading))
    }

    /// The name of the inverse rows.
    pub fn inverse(self) -> Self {
        match self.role {
            Role::Sigma => Self::new(Role::Sigma, &[CycleSetSigma]),
            Role::Tau => Self::new(Role::Tau, &[CycleSet]),
            _ => Self::LETTER,
        }
    }

    /// Whether it speaks of τ, an inverse or a cycle set.
    pub fn speaks_of_more_than_sigma(self) -> bool {
        self.spoken_of.iter().any(|reading| reading != Sigma)
    }

    /// Whether it speaks of this reading and of no other.
    pub fn speaks_only_of(self, reading: MatrixReading) -> bool {
        self.spoken_of == Readings::of(&[reading]) && self.role != Role::Letter
    }

    /// What is left of the name where it may or may not apply.
    pub fn mentioned(self) -> Self {
        Self { role: Role::Unknown, ..self }
    }

    /// This name, for a table that stands under a title.
    pub fn under(self, title: Self) -> Self {
        let both = self.spoken_of.with(title.spoken_of);
        // Papers on cycle sets call the rows σ too, so any word of those puts that letter in doubt.
        let doubted = |name: Self, by: Self| match by.spoken_of.contains(CycleSet) {
            true if !name.is_inverse() => {
                Self { spoken_of: name.spoken_of.with(Readings::CYCLE_SETS), ..name }
            }
            _ => name,
        };
        match (self.is_known(), title.is_known()) {
            (true, true) if title.role == Role::CycleSet && !self.is_inverse() => title,
            (true, true) if self.role == title.role && self.role != Role::CycleSet => {
                Self { spoken_of: both, ..self }
            }
            (true, _) => doubted(self, title),
            (false, true) if matches!(self.role, Role::Unknown | Role::Letter) => {
                doubted(title, self)
            }
            _ if self.role == Role::Unknown => Self { spoken_of: both, ..title },
            _ => Self { spoken_of: both, ..self },
        }
    }
}

/// A title in lower case, with spaces around each word and each sign of an operation.
fn words_of(title: &str) -> String {
    let mut text = String::new();
    for sign in plain_spelling(title).chars() {
        // A capital starts a word in tauTable.
        if sign.is_uppercase() && text.ends_with(char::is_lowercase) {
            text.push(' ');
        }
        text.push(sign);
    }
    let mut text = text.to_lowercase();
    if let sign @ ("+" | "*" | "·" | "∘" | "\\" | "/") = text.trim_matches([' ', '\t', ':', '"'])
    {
        return sign.into();
    }
    for (joined, apart) in [
        ("^-1", " inv "),
        ("^(-1)", " inv "),
        ("**-1", " inv "),
        ("^t", " transposed "),
        ("σ_x(y), row y", "σ transposed"),
        ("sigma", " σ "),
        ("σ", " σ "),
        ("τ", " τ "),
        ("tauinv", " τ inv"),
        ("invtau", " inv τ"),
    ] {
        text = text.replace(joined, apart);
    }
    let text = text.replace(|sign: char| !sign.is_alphabetic(), " ");
    text.replace("cycle set", "cycleset").replace("cycleset", " cycleset ")
}

/// The one spelling of a word, or `None` if it adds nothing.
fn synonym(word: &str) -> Option<&str> {
    Some(match word {
        "sig" | "lmatrix" => "σ",
        "tau" | "taus" | "rmatrix" => "τ",
        "inverse" | "inverses" | "inverted" => "inv",
        "cs" | "cycloid" => "cycleset",
        "lambda" => "λ",
        "rho" | "γ" | "gamma" => "ρ",
        "l" | "lperms" => "left",
        "r" | "rperms" => "right",
        "add" | "addition" | "additive" | "plus" => "+",
        "·" | "∘" | "o" | "mul" | "mult" | "multiplication" | "multiplicative" | "circ"
        | "circle" => "*",
        "/" | "division" | "div" | "ldiv" | "rdiv" => "\\",
        _ if word.starts_with("transpos") && !word.starts_with("transposition") => "transposed",
        _ if FILLERS.split(' ').any(|filler| filler == word) => return None,
        _ => word,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_plain_name_chooses_a_reading() {
        let bare = [Sigma, CycleSet, CycleSetSigma];
        let all = [Sigma, CycleSet, CycleSetSigma, Tau];
        for (title, readings) in [
            ("Table of σ_x(y)", &[Sigma][..]),
            ("𝜏", &[Tau]),
            ("A cycle set with", &[CycleSet, CycleSetSigma]),
            ("Cycle-sets of size 4", &[CycleSet, CycleSetSigma]),
            ("Cycle set, rows sigma^-1", &[CycleSetSigma]),
            ("σ_x⁻¹", &[CycleSetSigma]),
            ("sigmaInv", &[CycleSetSigma]),
            ("the inverses of \\tau", &[CycleSet]),
            ("Display(MatrixOfCycleSet(s));", &[CycleSet]),
            ("sigma, not its inverse", &bare),
            ("not σ", &bare),
            ("restaurant of size 4", &bare),
            ("τ follows from σ", &all),
            ("inverses of σ and τ", &all),
        ] {
            assert_eq!(Name::of_title(title).readings(), Readings::of(readings), "{title}");
        }
        assert_eq!(Name::of_variable("9_30"), Name::PACKAGE_CYCLE_SET);
        assert_eq!(Name::of_variable("m_30"), Name::default());
    }
}
