//! Writing formulas down, with no more brackets than they need.

use super::expr::{Expr, Op, Reading, Var};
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

/// A formula as a sum or a product. A product keeps its factors apart, so that equal ones merge.
pub enum Written {
    Sum(String),
    Product(Vec<String>),
}

impl Notation {
    /// Writes a formula in the shape in which it was stated.
    pub fn write(self, expr: Expr) -> String {
        self.finish(expr.read(&self))
    }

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

    pub fn name(self, var: Var) -> String {
        match var {
            Var::Prime => "p".into(),
            Var::Letter('ε') => self.pick("ε", "eps", r"\varepsilon ").into(),
            Var::Letter(letter) | Var::Coordinate(letter, 0) => letter.into(),
            Var::Coordinate(letter, index) => match self {
                Self::Text => format!("{letter}{}", restyle(index.into(), "₀₁₂₃₄₅₆₇₈₉")),
                Self::Ascii => format!("{letter}{index}"),
                Self::Latex => format!("{letter}_{index}"),
            },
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

    pub(super) fn finish(self, written: Written) -> String {
        match written {
            Written::Sum(text) => text,
            Written::Product(factors) => (factors.iter().dedup_with_count())
                .map(|(count, factor)| self.power(factor, count))
                .join(self.pick("", "*", "")),
        }
    }

    pub(super) fn factors(self, written: Written) -> Vec<String> {
        match written {
            Written::Sum(text) => vec![format!("({text})")],
            Written::Product(factors) => factors,
        }
    }
}

fn restyle(number: usize, digits: &str) -> String {
    let digit = |byte: u8| digits.chars().nth((byte - b'0').into());
    number.to_string().bytes().filter_map(digit).collect()
}

impl Reading for Notation {
    type Value = Written;

    fn number(&self, number: u32) -> Written {
        Written::Product(vec![number.to_string()])
    }

    fn variable(&self, var: Var) -> Written {
        Written::Product(vec![self.name(var)])
    }

    fn binary(&self, op: Op, left: Written, right: Written) -> Written {
        match op {
            Op::Add => Written::Sum(format!("{} + {}", self.finish(left), self.finish(right))),
            Op::Sub => {
                let right = self.finish(Written::Product(self.factors(right)));
                Written::Sum(format!("{} {} {right}", self.finish(left), self.minus()))
            }
            Op::Mul => Written::Product([self.factors(left), self.factors(right)].concat()),
        }
    }

    fn choose2(&self, n: Written) -> Written {
        let n = self.finish(n);
        Written::Product(vec![match self {
            Self::Text => format!("C({n}, 2)"),
            Self::Ascii => format!("binomial({n}, 2)"),
            Self::Latex => format!(r"\binom{{{n}}}{{2}}"),
        }])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::{EPS, P, X, choose2, coordinates};

    #[test]
    fn brackets_and_powers_are_where_they_belong() {
        let [b1, b2] = coordinates('b');
        let formula = b1 - (b2 - X) + P * P * EPS * (b2 + choose2(X + 1)) - 2 * b1;
        assert_eq!(Notation::Text.write(formula), "b₁ − (b₂ − x) + p²ε(b₂ + C(x + 1, 2)) − 2b₁");
        assert_eq!(
            Notation::Ascii.write(formula),
            "b1 - (b2 - x) + p^2*eps*(b2 + binomial(x + 1, 2)) - 2*b1"
        );
        assert_eq!(
            Notation::Latex.write(formula),
            r"b_1 - (b_2 - x) + p^{2}\varepsilon (b_2 + \binom{x + 1}{2}) - 2b_1"
        );
    }
}
