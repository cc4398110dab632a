//! All functions that meet some conditions, found by backtracking.
//!
//! The conditions are split into instances, such as f(−3) = f(3). The entries of the table are
//! chosen in the order that completes an instance soonest, and each instance is tested as soon as
//! its last entry is there. So f(t + 1) = f(t) + 1 on Z/p costs about p³ steps, and not pᵖ.

use super::condition::{Condition, Statement};
use super::limits::MAX_TABLE;
use super::value::{ValueTable, error_at, integer_at};
use super::{Assignment, Formula, Function};
use crate::Result;
use fastrand::Rng;
use itertools::Itertools;
use num_traits::ToPrimitive;

/// An entry that is not chosen yet.
const OPEN: i64 = -1;

/// The domain and the codomain of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// The modulus of each argument.
    pub domain: Vec<Formula>,
    pub codomain: Formula,
    /// Whether it stands for a vector, whose entries are its values.
    pub is_vector: bool,
}

impl Signature {
    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        self.domain.iter().chain([&self.codomain]).flat_map(Formula::parameters)
    }

    /// The sides of its table, and the modulus of the values.
    pub fn moduli(&self, values: &Assignment) -> Result<(Vec<usize>, i64), String> {
        let modulus = |formula| match integer_at(formula, values)? {
            number if let Some(word @ 1..0x4000_0000) = number.to_i64() => Ok(word),
            number => {
                Err(format!("a modulus of a function runs from 1 to 2³⁰, and is not {number}"))
            }
        };
        let sides: Vec<usize> =
            self.domain.iter().map(modulus).map_ok(|n| n as usize).try_collect()?;
        if sides.iter().fold(1, |length, side| side.saturating_mul(length)) > MAX_TABLE {
            return Err(format!("a function has at most {MAX_TABLE} values"));
        }
        Ok((sides, modulus(&self.codomain)?))
    }
}

/// An instance, with the number of its condition.
type Instance = (usize, Statement);

pub struct FunctionSearch {
    sides: Vec<usize>,
    modulus: i64,
    is_vector: bool,
    /// The places of the table, in the order in which they are chosen.
    order: Vec<usize>,
    /// The instances that can be tested at each depth.
    due: Vec<Vec<Instance>>,
    /// Those with a call inside a call, where it depends on the table which entries they need.
    nested: Vec<Instance>,
    entries: Vec<i64>,
    /// At each depth, the value that is tried first and the number of values tried.
    starts: Vec<i64>,
    tried: Vec<i64>,
    depth: usize,
}

/// How far a search came.
pub enum Found {
    Table(ValueTable),
    NoMore,
    OutOfSteps,
}

impl FunctionSearch {
    /// The conditions mention no parameter but this function and those that have values.
    pub fn new(
        name: &str,
        signature: &Signature,
        conditions: &[Condition],
        values: &Assignment,
    ) -> Result<Self> {
        let moduli = signature.moduli(values);
        let (sides, modulus) =
            moduli.map_err(|cause| error_at(values, format!("let {name}: {cause}")))?;
        let length = sides.iter().product();
        let (mut plain, mut nested) = (Vec::new(), Vec::new());
        for (number, condition) in conditions.iter().enumerate() {
            let instances = condition.statement.instances(values, &|it| unfinished(it, &sides));
            for instance in instances.map_err(|cause| condition.fault(values, cause))? {
                match places_read(&instance, &[]) {
                    Some(places) => plain.push((places, (number, instance))),
                    None => nested.push((number, instance)),
                }
            }
        }
        let (order, due) = schedule(plain, length);
        Ok(Self {
            sides,
            modulus,
            is_vector: signature.is_vector,
            order,
            due,
            nested,
            entries: vec![OPEN; length],
            starts: vec![0; length],
            tried: vec![0; length],
            depth: 0,
        })
    }

    /// Makes it begin with a random function.
    pub fn shuffle(&mut self, rng: &mut Rng) {
        self.starts.fill_with(|| rng.i64(0..self.modulus));
    }

    /// The next function, within the steps that are left. The other arguments are those of `new`.
    pub fn next(
        &mut self,
        steps: &mut usize,
        conditions: &[Condition],
        values: &Assignment,
    ) -> Result<Found> {
        loop {
            let (depth, place) = (self.depth, self.order[self.depth]);
            if self.tried[depth] == self.modulus {
                if depth == 0 {
                    return Ok(Found::NoMore);
                }
                (self.tried[depth], self.entries[place], self.depth) = (0, OPEN, depth - 1);
                continue;
            }
            let Some(left) = steps.checked_sub(1) else { return Ok(Found::OutOfSteps) };
            *steps = left;
            self.entries[place] = (self.starts[depth] + self.tried[depth]) % self.modulus;
            self.tried[depth] += 1;
            let is_complete = depth + 1 == self.order.len();
            let is_ready = |(_, instance): &&Instance| {
                is_complete
                    || places_read(instance, &self.entries)
                        .is_some_and(|places| places.iter().all(|&at| self.entries[at] != OPEN))
            };
            let ready = self.due[depth].iter().chain(self.nested.iter().filter(is_ready));
            let mut outcomes = ready.map(|(number, it)| (number, it.holds(&self.entries)));
            match outcomes.find(|(_, outcome)| *outcome != Ok(true)) {
                Some((&number, Err(cause))) => return Err(conditions[number].fault(values, cause)),
                Some(_) => {}
                None if is_complete => {
                    let values = self.entries.iter().map(|&entry| entry.into()).collect();
                    let (sides, is_vector) = (self.sides.clone(), self.is_vector);
                    return Ok(Found::Table(ValueTable { sides, values, is_vector }));
                }
                None => self.depth += 1,
            }
        }
    }
}

/// The formula with the one function that has no table read from the entries that are chosen.
fn unfinished(formula: Formula, sides: &[usize]) -> Formula {
    match formula.map_parts(&|part| unfinished(part.clone(), sides)) {
        Formula::Call(Function::Named(_), arguments) => {
            Formula::Call(Function::Unfinished(sides.to_vec()), arguments)
        }
        other => other,
    }
}

/// The places of the table that an instance reads, if these entries are enough to tell.
fn places_read(instance: &Statement, entries: &[i64]) -> Option<Vec<usize>> {
    let (mut places, mut waiting) = (Vec::new(), instance.formulas());
    while let Some(formula) = waiting.pop() {
        if let Formula::Call(Function::Unfinished(sides), arguments) = formula {
            places.push(super::evaluate::place_in_table(sides, arguments, entries)?);
        }
        waiting.extend(formula.parts());
    }
    Some(places.into_iter().sorted().dedup().collect())
}

/// The order of the places, and the instances that become complete with each.
fn schedule(
    mut waiting: Vec<(Vec<usize>, Instance)>,
    length: usize,
) -> (Vec<usize>, Vec<Vec<Instance>>) {
    let (mut order, mut due, mut is_chosen) = (Vec::new(), Vec::new(), vec![false; length]);
    while order.len() < length {
        let wanted =
            waiting.iter().filter_map(|(open, _)| Some((open.len(), *open.first()?))).min();
        let first_open = || is_chosen.iter().position(|&is_chosen| !is_chosen);
        let place = wanted.map(|(_, place)| place).or_else(first_open).expect("a place is open");
        is_chosen[place] = true;
        order.push(place);
        waiting.iter_mut().for_each(|(open, _)| open.retain(|&other| other != place));
        let complete = waiting.extract_if(.., |(open, _)| open.is_empty());
        due.push(complete.map(|(_, instance)| instance).collect());
    }
    (order, due)
}
