//! The type checks of a condition. Each term has a *sort*, and is built only from parts whose sorts
//! fit, so a mistake is found before any invariant is computed. In a comparison a key meets its
//! constants, which are checked too.

use super::constants::{Quantity, prime_powers};
use super::names;
use super::term::{Datum, Equality, Operator, Term};
use super::token::{Mistake, TextSpan};
use crate::engine::invariant::description::{Domain, Invariant, Keys, ValueType};
use crate::value::Value;
use itertools::Itertools;
use num_bigint::BigUint;
use std::mem::discriminant;

/// Bounds the depth of the tree, and so of every recursion over it.
pub const DEEPEST: usize = 64;
/// Bounds the tree, in which a part of the text may stand several times.
const MOST_PARTS: usize = 100_000;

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
    /// A parameter is a number or a list, and which is known only once it has a value.
    Open,
    /// A record or a list of permutations, which can be shown but not computed with.
    Opaque,
}

impl Sort {
    /// The sort of an invariant's values.
    pub fn of(value_type: ValueType) -> Self {
        match value_type {
            ValueType::Number => Self::Number,
            ValueType::Truth => Self::Truth,
            ValueType::Text => Self::Text,
            ValueType::Numbers => Self::Numbers,
            ValueType::Lists => Self::Lists,
            ValueType::Record | ValueType::Permutations => Self::Opaque,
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
            Self::Open => "a parameter",
            Self::Opaque => "something that only a column can hold",
        }
    }

    /// Whether the value of a parameter has this sort. Any list is one of `Nones`.
    pub fn admits(self, datum: &Datum) -> bool {
        match (self.member(), datum) {
            (Some(Self::None), Datum::List(_)) => true,
            (Some(sort), Datum::List(members)) => members.iter().all(|member| sort.admits(member)),
            (_, datum) => self == Self::Number && matches!(datum, Datum::Number(..)),
        }
    }

    /// The sort of a list of these.
    pub fn list(self) -> Option<Self> {
        [Self::Numbers, Self::Texts, Self::Lists, Self::Nones]
            .into_iter()
            .find(|list| list.member() == Some(self))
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
    pub term: Term,
    pub sort: Sort,
    pub span: TextSpan,
    pub depth: usize,
    /// Its tree has at most this many terms.
    pub parts: usize,
    /// What it is, if its values are known.
    pub quantity: Option<Quantity>,
    /// For a remainder that stands in no brackets, the place of its `mod` or `%`.
    pub bare_remainder: Option<TextSpan>,
}

pub type Parse<T = TypedTerm> = Result<T, Mistake>;

impl TypedTerm {
    /// A term that has no parts.
    pub fn leaf(term: Term, sort: Sort, span: TextSpan) -> Self {
        Self { term, sort, span, depth: 0, parts: 1, quantity: None, bare_remainder: None }
    }

    pub fn expect(self, sort: Sort) -> Parse {
        match self.taken_as(sort) {
            fitting if fitting.sort == sort => Ok(fitting),
            other => Err(other.is_not(sort.in_words())),
        }
    }

    pub fn is_not(&self, needed: &str) -> Mistake {
        Mistake(self.span, format!("this is {}, where {needed} is needed", self.sort.in_words()))
    }

    /// Gives a parameter the sort that its place asks for, which is checked once it has a value.
    pub fn taken_as(self, sort: Sort) -> Self {
        match (self.sort, sort) {
            (Sort::Open, Sort::Number | Sort::Numbers | Sort::Lists | Sort::Nones) => {
                Self { term: Term::Checked(sort, self.term.into()), sort, ..self }
            }
            _ => self,
        }
    }

    /// A term over these parts, of which there is at least one.
    pub fn over(parts: Vec<Self>, sort: Sort, make: impl FnOnce(Vec<Term>) -> Term) -> Parse {
        let span = parts.iter().map(|part| part.span).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let span = span.expect("there is a part");
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        if depth > DEEPEST {
            return Err(too_deep(span));
        }
        let count = 1 + parts.iter().map(|part| part.parts).sum::<usize>();
        if count > MOST_PARTS {
            return Err(too_long(span));
        }
        Ok(Self {
            term: make(parts.into_iter().map(|part| part.term).collect()),
            sort,
            span,
            depth,
            parts: count,
            quantity: None,
            bare_remainder: None,
        })
    }

    pub fn inside(self, sort: Sort, make: impl FnOnce(Box<Term>) -> Term) -> Parse {
        Self::over(vec![self], sort, |mut terms| make(terms.remove(0).into()))
    }

    pub fn binary(self, operator: Operator, right: Self, sort: Sort) -> Parse {
        Self::over(vec![self, right], sort, |terms| {
            let (left, right) = terms.into_iter().collect_tuple().expect("there are two");
            Term::Binary(left.into(), operator, right.into())
        })
    }

    pub fn on_numbers(self, operator: Operator, right: Self, sort: Sort) -> Parse {
        self.expect(Sort::Number)?.binary(operator, right.expect(Sort::Number)?, sort)
    }

    /// The comparison as it is to be evaluated, if it is one of [`names`].
    pub fn with_names_rewritten(self, keys: &Keys) -> Parse {
        let Term::Binary(left, _, right) = &self.term else { return Ok(self) };
        if !matches!(&**left, Term::Invariant(name) if names::is_name(name)) {
            return Ok(self);
        }
        // The left side is copied for each member of a list.
        let copies = if let Term::List(members) = &**right { members.len() } else { 1 };
        let parts = names::GROWTH * (self.parts + copies * left.parts());
        if parts > MOST_PARTS {
            return Err(too_long(self.span));
        }
        Ok(Self { term: names::rewritten(&self.term, keys).unwrap_or(self.term), parts, ..self })
    }

    pub fn negated(self) -> Parse {
        self.expect(Sort::Truth)?.inside(Sort::Truth, Term::Not)
    }
}

pub fn too_deep(span: TextSpan) -> Mistake {
    Mistake(span, format!("this is nested more than {DEEPEST} deep"))
}

fn too_long(span: TextSpan) -> Mistake {
    Mistake(span, format!("written out, this has more than {MOST_PARTS} parts"))
}

pub fn constant(datum: Datum, sort: Sort, span: TextSpan) -> TypedTerm {
    TypedTerm::leaf(Term::Constant(datum), sort, span)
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
    let has_lists = members.iter().any(|member| member.sort == Sort::Numbers);
    let of_parameters = if has_lists { Sort::Numbers } else { Sort::Number };
    let members = members.into_iter().map(|member| member.taken_as(of_parameters)).collect_vec();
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
    Ok(TypedTerm { span, ..TypedTerm::over(members, sort, Term::List)? })
}

/// Builds the comparisons of one condition, and keeps what only their parts tell.
#[derive(Default)]
pub struct Comparisons {
    /// The labels that it names, each with whether it is to be the name of a brace.
    pub labels: Vec<(String, bool)>,
    /// Whether some group or partition may be spelled otherwise than its key's values are.
    pub has_other_spelling: bool,
}

impl Comparisons {
    /// Any two values of one sort can be equal, but only numbers are ordered.
    pub fn compare(&mut self, left: TypedTerm, sign: &str, right: TypedTerm, keys: &Keys) -> Parse {
        match sign {
            "=" => self.equal(left, right)?.with_names_rewritten(keys),
            "!=" => self.compare(left, "=", right, keys)?.negated(),
            "<" => below(left, Operator::Less, right),
            "<=" => below(left, Operator::AtMost, right),
            ">" => below(right, Operator::Less, left),
            _ => below(right, Operator::AtMost, left),
        }
    }

    fn equal(&mut self, left: TypedTerm, right: TypedTerm) -> Parse {
        let sorts = [left.sort, right.sort];
        let (left, right) = (left.taken_as(sorts[1]), right.taken_as(sorts[0]));
        if let Some(side) = [&left, &right].into_iter().find(|side| side.sort == Sort::Opaque) {
            return Err(side.is_not("a value to compare"));
        }
        // The side that says more about the comparison goes on the left.
        let rank = |side: &TypedTerm| {
            (side.quantity.as_ref().map(|known| equality(known) as u8), modulus(side).is_some())
        };
        let (key, mut other) =
            if rank(&right) > rank(&left) { (right, left) } else { (left, right) };
        let span = other.span;
        if is_list_of_keys(&key) {
            return Err(one_at_a_time(key.span));
        }
        self.fit(&key, &mut other.term).map_err(|cause| Mistake(span, cause))?;
        if let Some((ours, theirs)) = key.quantity.as_ref().zip(other.quantity.as_ref())
            && (key.sort, other.sort) == (Sort::Text, Sort::Text)
            && !are_alike(ours.domain, theirs.domain)
        {
            return Err(Mistake(span, ours.is_never(&theirs.name)));
        }
        let is_fitted = key.quantity.is_some() && other.term.constant().is_some();
        if !is_fitted && !key.sort.goes_with(other.sort) {
            return other.expect(key.sort);
        }
        let equality = key.quantity.as_ref().map_or(Equality::Exact, equality);
        key.binary(Operator::Equal(equality), other, Sort::Truth)
    }

    /// Whether `member` is in the `list`, or with [`Operator::Count`] how often.
    pub fn member_of(
        &mut self,
        member: TypedTerm,
        list: TypedTerm,
        operator: fn(Equality) -> Operator,
    ) -> Parse {
        let mut member = member.taken_as(list.sort.member().unwrap_or(Sort::Number));
        let mut list = list.taken_as(member.sort.list().unwrap_or(Sort::Nones));
        if matches!(list.term.constant(), Some(Datum::List(members)) if members.is_empty()) {
            return Err(Mistake(list.span, "nothing is in an empty list".into()));
        }
        if is_list_of_keys(&list) && member.quantity.is_none() {
            return Err(one_at_a_time(list.span));
        }
        let mut is_fitted = false;
        if let Term::List(terms) = &mut list.term {
            for term in &mut *terms {
                self.fit(&member, term).map_err(|cause| Mistake(list.span, cause))?;
            }
            is_fitted =
                member.quantity.is_some() && terms.iter().all(|term| term.constant().is_some());
        } else if let Some(of_list) = &list.quantity
            && list.sort.member().is_some_and(|sort| sort.goes_with(member.sort))
        {
            of_list.member().fit(&mut member.term).map_err(|cause| Mistake(member.span, cause))?;
        }
        if !is_fitted && !list.sort.member().is_some_and(|sort| sort.goes_with(member.sort)) {
            let [outer, inner] = [list.sort, member.sort].map(Sort::in_words);
            return Err(Mistake(list.span, format!("this is {outer}, so {inner} cannot be in it")));
        }
        let of_members = member.quantity.clone().or(list.quantity.as_ref().map(Quantity::member));
        let equality = of_members.as_ref().map_or(Equality::Exact, equality);
        let sort =
            if matches!(operator(equality), Operator::In(_)) { Sort::Truth } else { Sort::Number };
        member.binary(operator(equality), list, sort)
    }

    /// Checks and respells a term that is to equal `key`.
    fn fit(&mut self, key: &TypedTerm, term: &mut Term) -> Result<(), String> {
        if let Some(modulus) = modulus(key)
            && let Some(value @ Datum::Number(..)) = term.constant()
            && (value.compare(&Datum::integer(0)).is_some_and(|order| order.is_lt())
                || value.compare(&modulus).is_some_and(|order| order.is_ge()))
        {
            return Err(format!(
                "a remainder modulo {modulus} is from 0 and below {modulus}, so it is never \
                 {value}; write ({value} mod {modulus})"
            ));
        }
        let Some(quantity) = &key.quantity else { return Ok(()) };
        quantity.fit(term)?;
        let constant = term.constant();
        let parts = constant.as_ref().and_then(Datum::positives);
        match (quantity.domain, constant) {
            (Domain::Label | Domain::BraceLabel, Some(Datum::Text(label))) => {
                self.labels.push((label, matches!(quantity.domain, Domain::BraceLabel)));
            }
            (Domain::AbelianGroup, _) => {
                let is_usual = |orders: Vec<_>| {
                    prime_powers(&orders)
                        .is_some_and(|all| all.into_iter().map(BigUint::from).eq(orders))
                };
                self.has_other_spelling |= !parts.is_some_and(is_usual);
            }
            (Domain::Partition | Domain::Multiset, _) => {
                self.has_other_spelling |=
                    !parts.is_some_and(|parts| parts.iter().rev().is_sorted());
            }
            _ => {}
        }
        Ok(())
    }
}

/// Refuses a bound that no value can meet, as in `size < 1` or `size mod 4 > 3`.
fn below(lesser: TypedTerm, operator: Operator, bound: TypedTerm) -> Parse {
    let of_remainder =
        || Quantity { name: "a remainder".into(), domain: Domain::Natural, can_be_none: false };
    let known = lesser.quantity.clone().or_else(|| modulus(&lesser).map(|_| of_remainder()));
    if let Some(key) = known.filter(|_| lesser.sort == Sort::Number)
        && let least = Datum::integer(u8::from(!matches!(key.domain, Domain::Natural)))
        && let Some(order) = bound.term.constant().and_then(|bound| bound.compare(&least))
        && (order.is_lt() || order.is_eq() && operator == Operator::Less)
    {
        return Err(Mistake(bound.span, key.is_never("so small")));
    }
    if let Some(modulus) = modulus(&bound).and_then(|modulus| modulus.natural())
        && let Some(constant) = lesser.term.constant()
    {
        // A whole remainder is at most one below the modulus.
        let is_whole = operator == Operator::Less && bound.term.is_whole();
        let limit = Datum::integer(&modulus - u8::from(is_whole));
        if constant.compare(&limit).is_some_and(|order| order.is_ge()) {
            let cause = format!("a remainder modulo {modulus} is never so large");
            return Err(Mistake(lesser.span, cause));
        }
    }
    lesser.on_numbers(operator, bound, Sort::Truth)
}

/// Whether it is a list of names or of lists that is made of invariants.
fn is_list_of_keys(list: &TypedTerm) -> bool {
    matches!(list.sort, Sort::Lists | Sort::Texts)
        && list.quantity.is_none()
        && list.term.has_part(&|part| matches!(part, Term::Invariant(_)))
}

/// The constants for a key are not checked or respelled within a list.
fn one_at_a_time(span: TextSpan) -> Mistake {
    Mistake(span, "take the keys out of this list, and compare one at a time".into())
}

/// Whether a `stated` value is the one that was `found` of an invariant, in any spelling that a
/// condition takes.
pub fn is_spelling_of(stated: &Value, found: &Value, invariant: &Invariant) -> bool {
    let Invariant { key, domain, can_be_none, .. } = *invariant;
    let quantity = Quantity { name: key.into(), domain, can_be_none };
    let constant = match stated {
        Value::Text(word) if let Some(constant) = Datum::named(word) => constant,
        Value::Text(_) | Value::List(_) => Datum::of(stated.clone(), &key.into()),
        _ => return false,
    };
    let mut term = Term::Constant(constant);
    let holds =
        |constant| equality(&quantity).holds(&Datum::of(found.clone(), &key.into()), &constant);
    quantity.fit(&mut term).is_ok() && term.constant().is_some_and(holds)
}

fn equality(quantity: &Quantity) -> Equality {
    match quantity.domain {
        Domain::AbelianGroup => Equality::AsGroups,
        Domain::Partition | Domain::Multiset | Domain::Primes => Equality::AsMultisets,
        Domain::Partitions => Equality::AsSetsOfMultisets,
        _ => Equality::Exact,
    }
}

/// Whether two kinds of names have a name in common.
fn are_alike(ours: Domain, theirs: Domain) -> bool {
    let is_label = |domain| matches!(domain, Domain::Label | Domain::BraceLabel);
    discriminant(&ours) == discriminant(&theirs) || is_label(ours) && is_label(theirs)
}

/// The modulus of a remainder, if that is a positive constant.
fn modulus(term: &TypedTerm) -> Option<Datum> {
    let Term::Binary(_, Operator::Remainder, modulus) = &term.term else { return None };
    modulus.constant().filter(|modulus| modulus.natural().is_some_and(|n| n.bits() > 0))
}
