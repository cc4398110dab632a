//! The value of a term for one solution or brace.
//!
//! What is not computed spreads, unless another part of an `and`, an `or` or a quantifier decides
//! the matter. The work is metered, so that no text can keep the program busy for long.

use super::term::{Clause, Datum, Fold, Reference, Term};
use crate::engine::invariant::description::Relative;
use crate::value::Value;
use crate::{Error, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// The most steps for one solution or brace. A step is about one operation on small numbers.
const MOST_STEPS: u64 = 4_000_000;
/// The most steps for finding out, while parsing, whether a term is a constant.
const MOST_STEPS_OF_A_CONSTANT: u64 = 10_000;
/// What it counts to ask for an invariant.
const STEPS_OF_A_QUESTION: u64 = 100;

/// What a term asks of its solution or brace.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    /// The invariant at this place of its list, of the end of a chain of relatives.
    Invariant(Vec<Relative>, usize),
    /// A parameter of the formulas that gave the solution.
    Parameter(Arc<str>),
}

pub type Answer<'a> = &'a mut dyn FnMut(&Question) -> Result<Value>;

/// The steps that are left.
pub struct Steps(u64);

impl Steps {
    pub fn spend(&mut self, steps: u64) -> Result<()> {
        self.0 = self.0.checked_sub(steps).ok_or_else(|| {
            Error::input(format!(
                "the query takes more than {MOST_STEPS} steps for one solution or brace: shorten \
                 its ranges or its numbers"
            ))
        })?;
        Ok(())
    }
}

pub struct Evaluation<'a> {
    answer: Answer<'a>,
    answered: FxHashMap<Question, Value>,
    /// The values of the variables, the outermost first.
    variables: Vec<Datum>,
    steps: Steps,
}

impl Term {
    /// Its value, if that needs no invariant and no variable, and is quickly found.
    pub fn constant(&self) -> Option<Datum> {
        // A quantifier knows its variable by the number of those around it, which is not known here.
        let is_constant = !self.has_part(&|part| matches!(part, Term::Variable(_)));
        let refuse = &mut |_: &Question| Err(Error::Cancelled);
        let steps = Steps(MOST_STEPS_OF_A_CONSTANT);
        is_constant.then(|| Evaluation { steps, ..Evaluation::new(refuse) }.datum(self).ok())?
    }
}

impl<'a> Evaluation<'a> {
    /// `answer` gets only the questions that are needed, and each once.
    pub fn new(answer: Answer<'a>) -> Self {
        Self {
            answer,
            answered: FxHashMap::default(),
            variables: Vec::new(),
            steps: Steps(MOST_STEPS),
        }
    }

    /// The value as a file holds it. An invariant alone may be of any type.
    pub fn value(&mut self, term: &Term) -> Result<Value> {
        match term {
            Term::Invariant(reference) => self.invariant(reference),
            _ => self.datum(term).map(Value::from),
        }
    }

    pub fn datum(&mut self, term: &Term) -> Result<Datum> {
        let datum = match term {
            Term::Constant(datum) => datum.clone(),
            Term::Invariant(reference) => Datum::of(self.invariant(reference)?, &reference.name),
            Term::Parameter(name) => Datum::of(self.ask(Question::Parameter(name.clone()))?, name),
            Term::Variable(place) => self.variables[*place].clone(),
            Term::Checked(sort, term) => match self.datum(term)? {
                datum if sort.admits(&datum) => datum,
                // One family of a file may lack a parameter that another has.
                Datum::None => Datum::None,
                datum => {
                    let what = match &**term {
                        Term::Parameter(name) => format!("let.{name}"),
                        _ => "a member of a parameter".into(),
                    };
                    let needed = sort.in_words();
                    return Err(Error::input(format!(
                        "{what} is {datum}, where {needed} is needed"
                    )));
                }
            },
            Term::List(terms) => {
                Datum::known_list(terms.iter().map(|term| self.datum(term)).collect::<Result<_>>()?)
            }
            Term::Not(term) => match self.datum(term)? {
                unknown @ Datum::Unknown(_) => unknown,
                known => Datum::Truth(!known.is_yes()),
            },
            Term::All(terms) => self.joined(Fold::All, terms)?,
            Term::Any(terms) => self.joined(Fold::Any, terms)?,
            Term::Binary(left, operator, right) => {
                operator.apply(self.datum(left)?, self.datum(right)?)?
            }
            Term::Function(function, term) => function.apply(self.datum(term)?, &mut self.steps)?,
            Term::Each(fold, clauses, body) => {
                let mut so_far = Folded::new(*fold);
                self.each(clauses, body, &mut so_far)?;
                so_far.finish()
            }
            Term::Required(term, message) => match self.datum(term)? {
                Datum::Truth(false) => return Err(Error::input(message.to_string())),
                yes_or_unknown => yes_or_unknown,
            },
        };
        self.steps.spend(datum.steps())?;
        Ok(datum)
    }

    fn ask(&mut self, question: Question) -> Result<Value> {
        Ok(match self.answered.entry(question) {
            Entry::Occupied(entry) => entry.get().clone(),
            Entry::Vacant(entry) => {
                self.steps.spend(STEPS_OF_A_QUESTION)?;
                let value = (self.answer)(entry.key())?;
                entry.insert(value).clone()
            }
        })
    }

    fn invariant(&mut self, reference: &Reference) -> Result<Value> {
        let mut path = Vec::new();
        for relative in &reference.path {
            path.push(match relative {
                Relative::Dual => Relative::Dual,
                Relative::Retraction => Relative::Retraction,
                Relative::Brace => Relative::Brace,
                Relative::Cable(k) => match self.datum(k)? {
                    k @ Datum::Number(..) => Relative::Cable(k.whole("cable")?),
                    none_or_unknown => return Ok(none_or_unknown.into()),
                },
            });
        }
        self.ask(Question::Invariant(path, reference.place))
    }

    fn joined(&mut self, fold: Fold, terms: &[Term]) -> Result<Datum> {
        let mut so_far = Folded::new(fold);
        for term in terms {
            so_far.add(self.datum(term)?);
            if so_far.is_decided {
                break;
            }
        }
        Ok(so_far.finish())
    }

    /// Adds the body's value for each choice of the variables, until the answer is known.
    fn each(&mut self, clauses: &[Clause], body: &Term, so_far: &mut Folded) -> Result<()> {
        let Some((clause, inner)) = clauses.split_first() else {
            return self.datum(body).map(|datum| so_far.add(datum));
        };
        let source = match clause {
            Clause::If(term) | Clause::In(term) => self.datum(term)?,
            Clause::InRange(ends) => {
                Datum::known_list(vec![self.datum(&ends[0])?, self.datum(&ends[1])?])
            }
        };
        let members: Box<dyn Iterator<Item = Datum>> = match (clause, &source) {
            (_, Datum::Unknown(_)) => {
                so_far.add(source.clone());
                return Ok(());
            }
            (Clause::If(_), Datum::Truth(true)) => return self.each(inner, body, so_far),
            (Clause::In(_), Datum::List(members)) => Box::new(members.iter().cloned()),
            (Clause::InRange(_), Datum::List(ends))
                if let [Datum::Number(a, b), Datum::Number(c, d)] = &ends[..] =>
            {
                let (first, last) = (Integer::div_ceil(a, b), c.div_floor(d));
                let from_first = std::iter::successors(Some(first), |k: &BigInt| Some(k + 1));
                Box::new(from_first.take_while(move |k| *k <= last).map(Datum::integer))
            }
            // The `if` says no, or the list or an end of the range is none.
            _ => return Ok(()),
        };
        for member in members {
            self.steps.spend(member.steps())?;
            self.variables.push(member);
            self.each(inner, body, so_far)?;
            self.variables.pop();
            if so_far.is_decided {
                break;
            }
        }
        Ok(())
    }
}

/// A conjunction, a disjunction or a list, of the parts so far.
struct Folded {
    fold: Fold,
    /// Whether a part was no, in a conjunction, or yes, in a disjunction.
    is_decided: bool,
    unknown: Option<Datum>,
    members: Vec<Datum>,
}

impl Folded {
    fn new(fold: Fold) -> Self {
        Self { fold, is_decided: false, unknown: None, members: Vec::new() }
    }

    fn add(&mut self, part: Datum) {
        match (self.fold, part) {
            (_, unknown @ Datum::Unknown(_)) => self.unknown = Some(unknown),
            (Fold::List, member) => self.members.push(member),
            (fold, part) => self.is_decided |= part.is_yes() == (fold == Fold::Any),
        }
    }

    fn finish(self) -> Datum {
        match (self.unknown, self.fold) {
            (Some(unknown), _) if !self.is_decided => unknown,
            (_, Fold::List) => Datum::List(self.members),
            (_, fold) => Datum::Truth(self.is_decided == (fold == Fold::Any)),
        }
    }
}
