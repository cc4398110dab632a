//! Writing formulas down, with no more brackets than they need.

use itertools::Itertools;
use std::fmt::Display;

/// How a formula is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// For people: `c₁ − 2C(b₂, 2)`.
    Text,
    /// For programs: `c1 - 2*binomial(b2, 2)`.
    Ascii,
    /// For TeX's math mode, with amsmath and amssymb.
    Latex,
}

impl Notation {
    /// The parts in brackets, or the only part alone.
    pub fn tuple(self, parts: impl IntoIterator<Item = impl Display>) -> String {
        match parts.into_iter().exactly_one() {
            Ok(only) => only.to_string(),
            Err(mut parts) if self == Self::Latex => format!("({})", parts.join(r",\allowbreak\ ")),
            Err(mut parts) => format!("({})", parts.join(", ")),
        }
    }

    /// One of three spellings.
    pub fn pick<T>(self, text: T, ascii: T, latex: T) -> T {
        match self {
            Self::Text => text,
            Self::Ascii => ascii,
            Self::Latex => latex,
        }
    }

    /// The name of a parameter.
    pub fn parameter(self, name: &str) -> &str {
        if name == "eps" { self.pick("ε", "eps", r"\varepsilon ") } else { name }
    }

    /// "b₂" or the like. The coordinates of b are numbered from 0, and those of c and d follow.
    pub fn coordinate(self, number: usize, rank: usize) -> String {
        let (point, index) = (['b', 'c', 'd'][number / rank], number % rank + 1);
        match self {
            _ if rank == 1 => point.into(),
            Self::Text => format!("{point}{}", restyle(index, "₀₁₂₃₄₅₆₇₈₉")),
            Self::Ascii => format!("{point}{index}"),
            Self::Latex if index < 10 => format!("{point}_{index}"),
            Self::Latex => format!("{point}_{{{index}}}"),
        }
    }

    pub fn power(self, base: &str, exponent: usize) -> String {
        match self {
            _ if exponent == 1 => base.into(),
            Self::Text => format!("{base}{}", restyle(exponent, "⁰¹²³⁴⁵⁶⁷⁸⁹")),
            Self::Ascii => format!("{base}^{exponent}"),
            Self::Latex => format!("{base}^{{{exponent}}}"),
        }
    }

    pub(super) fn minus(self) -> &'static str {
        self.pick("−", "-", "-")
    }
}

fn restyle(number: usize, digits: &str) -> String {
    let digit = |byte: u8| digits.chars().nth((byte - b'0').into());
    number.to_string().bytes().filter_map(digit).collect()
}
