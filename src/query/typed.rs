//! The type checks of a condition. Each term has a *sort*, and is built only from parts whose sorts
//! fit, so a mistake is found before any invariant is computed.

use super::constants::Quantity;
use super::term::{ConditionTerm, Datum, Operator};
use super::token::{Mistake, TextSpan};
use crate::invariant::description::ValueType;
use itertools::Itertools;

/// Bounds the depth of the tree, and so of every recursion over it.
pub const DEEPEST: usize = 64;

/// What the value of a term is, unless it is none or not computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Number,
    Truth,
    Text,
    Numbers,
    Texts,
    /// A list of lists of numbers.
    Lists,
    /// `none`, or a list of nothing else, which go with any other.
    None,
    Nones,
}

impl Sort {
    /// `None` for the values that a condition cannot hold.
    pub fn of(value_type: ValueType) -> Option<Self> {
        match value_type {
            ValueType::Number => Some(Self::Number),
            ValueType::Truth => Some(Self::Truth),
            ValueType::Text => Some(Self::Text),
            ValueType::Numbers => Some(Self::Numbers),
            ValueType::Record | ValueType::Permutations => None,
        }
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Truth => "yes or no",
            Self::Text => "a name",
            Self::Numbers => "a list of numbers",
            Self::Texts => "a list of names",
            Self::Lists => "a list of lists",
            Self::None => "none",
            Self::Nones => "a list",
        }
    }

    /// The sort of a list's members.
    pub fn member(self) -> Option<Self> {
        match self {
            Self::Numbers => Some(Self::Number),
            Self::Texts => Some(Self::Text),
            Self::Lists => Some(Self::Numbers),
            Self::Nones => Some(Self::None),
            _ => None,
        }
    }

    pub fn goes_with(self, other: Self) -> bool {
        let are_alike_lists =
            || self.member().zip(other.member()).is_some_and(|(a, b)| a.goes_with(b));
        self == other || self == Self::None || other == Self::None || are_alike_lists()
    }
}

/// A term that has been checked, with its place in the text and the depth of its tree.
#[derive(Clone)]
pub struct TypedTerm {
    pub term: ConditionTerm,
    pub sort: Sort,
    pub span: TextSpan,
    pub depth: usize,
    /// What it is, if its values are known.
    pub quantity: Option<Quantity>,
    /// For a remainder that stands in no brackets, the place of its `mod` or `%`.
    pub bare_remainder: Option<TextSpan>,
}

pub type Parse<T = TypedTerm> = Result<T, Mistake>;

impl TypedTerm {
    pub fn expect(self, sort: Sort) -> Parse {
        if self.sort == sort {
            return Ok(self);
        }
        Err(Mistake(
            self.span,
            format!("this is {}, where {} is needed", self.sort.in_words(), sort.in_words()),
        ))
    }

    /// A term over these parts, of which there is at least one.
    pub fn over(
        parts: Vec<Self>,
        sort: Sort,
        make: impl FnOnce(Vec<ConditionTerm>) -> ConditionTerm,
    ) -> Parse {
        let span = parts.iter().map(|part| part.span).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let span = span.expect("there is a part");
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        if depth > DEEPEST {
            return Err(too_deep(span));
        }
        Ok(Self {
            term: make(parts.into_iter().map(|part| part.term).collect()),
            sort,
            span,
            depth,
            quantity: None,
            bare_remainder: None,
        })
    }

    pub fn inside(
        self,
        sort: Sort,
        make: impl FnOnce(Box<ConditionTerm>) -> ConditionTerm,
    ) -> Parse {
        Self::over(vec![self], sort, |mut terms| make(terms.remove(0).into()))
    }

    pub fn binary(self, operator: Operator, right: Self, sort: Sort) -> Parse {
        Self::over(vec![self, right], sort, |terms| {
            let (left, right) = terms.into_iter().collect_tuple().expect("there are two");
            ConditionTerm::Binary(left.into(), operator, right.into())
        })
    }

    pub fn on_numbers(self, operator: Operator, right: Self, sort: Sort) -> Parse {
        self.expect(Sort::Number)?.binary(operator, right.expect(Sort::Number)?, sort)
    }

    pub fn negated(self) -> Parse {
        self.expect(Sort::Truth)?.inside(Sort::Truth, ConditionTerm::Not)
    }
}

pub fn too_deep(span: TextSpan) -> Mistake {
    Mistake(span, format!("this is nested more than {DEEPEST} deep"))
}

pub fn constant(datum: Datum, sort: Sort, span: TextSpan) -> TypedTerm {
    let term = ConditionTerm::Constant(datum);
    TypedTerm { term, sort, span, depth: 0, quantity: None, bare_remainder: None }
}

/// What stands in round brackets: one term alone, or else a list.
pub fn one_or_list((mut members, span): (Vec<TypedTerm>, TextSpan)) -> Parse {
    if members.len() == 1 {
        Ok(TypedTerm { span, bare_remainder: None, ..members.remove(0) })
    } else {
        list(members, span)
    }
}

/// A list of numbers, of names or of lists of numbers, in which any member may be none.
pub fn list(members: Vec<TypedTerm>, span: TextSpan) -> Parse {
    let mut known = members.iter().filter(|member| member.sort != Sort::None);
    let (sort, member_sort) = match known.clone().next().map(|first| first.sort) {
        None => (Sort::Nones, Sort::None),
        Some(Sort::Text) => (Sort::Texts, Sort::Text),
        Some(Sort::Numbers | Sort::Nones) => (Sort::Lists, Sort::Numbers),
        Some(_) => (Sort::Numbers, Sort::Number),
    };
    if let Some(odd) = known.find(|member| !member.sort.goes_with(member_sort)) {
        return odd.clone().expect(member_sort);
    }
    if members.is_empty() {
        return Ok(constant(Datum::List(Vec::new()), sort, span));
    }
    Ok(TypedTerm { span, ..TypedTerm::over(members, sort, ConditionTerm::List)? })
}
