//! Formulas with parameters, and the members that they give.

use super::condition::Condition;
use super::limits::{MAX_PARAMETERS, MAX_RANK};
use super::parameters::Assignments;
use super::parser::{names_in_conditions, read_bindings_of, read_conditions};
use super::{
    Assignment, Binding, Context, Definition, Formula, FormulaMember, FormulaText, ValueChoice,
    Values, bound_names, parameter_name, read_bindings, read_set,
};
use crate::{Error, Result};
use itertools::Itertools;
use std::sync::OnceLock;

/// Formulas that were read, for solutions or for braces, with the values of their parameters.
///
/// ```
/// use p3sols::{FormulaFamily, FormulaText, ProofVerdict, Watch};
///
/// let family = FormulaFamily::read(&FormulaText {
///     set: Some("Z/p^2".into()),
///     sigma: Some("c + 1 + p*a*(b + c)".into()),
///     lets: vec!["p=3..5".into(), "a=0..p-1".into()],
///     ..FormulaText::default()
/// })?;
/// assert_eq!(family.member_count()?, 3 + 5);
/// for member in family.members()? {
///     assert!(member?.solution(&Watch::default())?.is_indecomposable());
/// }
/// assert_eq!(family.prove(&Watch::default())?.verdict(), ProofVerdict::Proved);
/// # Ok::<(), p3sols::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FormulaFamily {
    /// There is one, unless a parameter with several values counts the factors of the set.
    pub(super) cases: Vec<Case>,
    member_count: OnceLock<usize>,
}

/// The part of a family in which a point has a certain number of coordinates.
#[derive(Clone, Debug)]
pub struct Case {
    pub definition: Definition,
    /// The parameters that have no `let`.
    pub free: Vec<String>,
    /// The others, each after those on which it depends.
    pub bindings: Vec<Binding>,
    pub conditions: Vec<Condition>,
    unused_overrides: Vec<String>,
    unused_conditions: Vec<String>,
}

impl FormulaFamily {
    /// Reads the formulas. An error says where in which text the fault is.
    pub fn read(text: &FormulaText) -> Result<Self> {
        // The overrides and the `let`s are read together, as each may use the other's names.
        let mut lets = [&text.overrides[..], &text.lets].concat();
        lets.extend(indexed_numbers(text, &bound_names(&lets)?));
        let context = Context { declared: bound_names(&lets)?, ..Context::default() };
        let case = |exponents| Case::read(text, &lets, Context { exponents, ..context.clone() });
        let cases = exponents(text, &lets, &context)?.into_iter().map(case).try_collect()?;
        Ok(Self { cases, member_count: OnceLock::new() })
    }

    /// The names in [`FormulaText::overrides`] that the formulas do not use.
    pub fn unused_overrides(&self) -> &[String] {
        &self.cases[0].unused_overrides
    }

    /// Those of [`FormulaText::further_conditions`] that were left out.
    pub fn unused_conditions(&self) -> &[String] {
        &self.cases[0].unused_conditions
    }

    /// Whether it states λ, and so braces.
    pub fn is_brace(&self) -> bool {
        self.cases[0].definition.is_brace()
    }

    /// The number of members. Fails if a parameter has no value, if the ranges are beyond the
    /// limit, or if they are empty. Conditions may leave none.
    pub fn member_count(&self) -> Result<usize> {
        if let Some(&count) = self.member_count.get() {
            return Ok(count);
        }
        let count = self.cases.iter().map(|case| case.assignments()?.total()).sum::<Result<_>>()?;
        if count == 0 && self.cases[0].conditions.is_empty() {
            return Err(no_member(&self.cases[0]));
        }
        Ok(*self.member_count.get_or_init(|| count))
    }

    /// The members, one at a time. The first parameter runs slowest, and a function that takes all
    /// values fastest. Fails as [`Self::member_count`] does; an item fails if its moduli are no
    /// positive integers.
    pub fn members(&self) -> Result<impl Iterator<Item = Result<FormulaMember>> + Send + use<>> {
        self.member_count()?;
        let cases: Vec<_> = self.cases.iter().map(Case::members).try_collect()?;
        Ok(cases.into_iter().flatten())
    }
}

impl Case {
    fn read(text: &FormulaText, lets: &[String], mut context: Context) -> Result<Self> {
        let set = text.set.as_deref().map(|set| read_set(set, &context)).transpose()?;
        context.moduli = set.map(|(moduli, _)| moduli).unwrap_or_default();
        let in_set =
            context.moduli.iter().flat_map(Formula::parameters).map(String::from).collect_vec();
        // Which names are numbers is known only from the `let`s, so those are read a second time.
        context.numbers = [&context.declared[..], &in_set].concat();
        context.declare(lets, text.overrides.len())?;
        // The set is read again, as it is an error if it has a list or a vector.
        text.set.as_deref().map(|set| read_set(set, &context)).transpose()?;
        let by_property =
            text.such_that.iter().flat_map(|it| it.split_whitespace().tuple_windows());
        let by_property = by_property
            .filter(|&(_, next)| next == "is")
            .filter_map(|(name, _)| parameter_name(name));
        // "α is a unit" says as well as a `let` that α is no function.
        let numbers = in_set.into_iter().chain(by_property).collect();
        context.numbers = known_numbers(numbers, &read_bindings(lets, &context)?);
        let mut bindings = read_bindings(lets, &context)?;
        let override_count = bound_names(&text.overrides)?.len();
        require_one_let_each(&bindings[..override_count])?;
        require_one_let_each(&bindings[override_count..])?;
        for (name, value) in &context.exponents {
            let value =
                Formula::Number(value.as_number().expect("an exponent is a number").clone());
            let values =
                Values::Numbers { choices: vec![ValueChoice::One(value)], exception: None };
            bindings
                .iter_mut()
                .filter(|it| it.name == *name)
                .for_each(|it| it.values = values.clone());
        }
        context.mod_takes_sums = text.mod_takes_sums;
        let definition = Definition::read(text, &context)?;
        context.infer_codomains(&definition.main.coordinates);

        let in_lets = bindings.iter().flat_map(Binding::dependencies);
        let mut needed = definition.parameters().chain(in_lets).map(String::from).collect_vec();
        let (conditions, unused_conditions) = conditions(text, &context, &needed)?;
        needed.extend(conditions.iter().flat_map(|it| it.statement.parameters()).map(String::from));
        needed.extend(context.used.take());
        needed.extend(context.exponents.iter().map(|(name, _)| name.clone()));
        let (overrides, lets) = bindings.split_at(override_count);
        let (overrides, unused): (Vec<_>, Vec<_>) =
            overrides.iter().partition(|binding| needed.contains(&binding.name));
        let unused_overrides = unused.iter().map(|binding| binding.name.clone()).collect();
        let bindings = in_order(merged(&overrides, lets))?;

        let used = definition.parameters().chain(bindings.iter().flat_map(Binding::dependencies));
        let free = used.unique().map(String::from).filter(|name| !context.declared.contains(name));
        let free = free.collect_vec();
        if free.len() + bindings.len() > MAX_PARAMETERS {
            return Err(Error::input(format!("a family has at most {MAX_PARAMETERS} parameters")));
        }
        Ok(Self { definition, free, bindings, conditions, unused_overrides, unused_conditions })
    }

    /// Fails if a parameter has no value.
    pub fn assignments(&self) -> Result<Assignments> {
        if let Some(name) = self.free.first() {
            return Err(Error::input(format!(
                "{name} has no value: give it a let, such as {name}=3 or {name}=3..7"
            )));
        }
        Ok(Assignments::new(self.bindings.clone(), &self.conditions))
    }

    pub fn members(&self) -> Result<impl Iterator<Item = Result<FormulaMember>> + Send + use<>> {
        let definition = self.definition.clone();
        Ok(self.assignments()?.map(move |values| FormulaMember::new(&definition, values?)))
    }
}

pub fn no_member(case: &Case) -> Error {
    Error::input(if case.conditions.is_empty() {
        "the ranges of the parameters are empty, so there is no member"
    } else {
        "no values of the parameters meet the conditions, so there is no member"
    })
}

/// Where a map has j_{…}, and j0, j1, … have `let`s but j has none: the `let` j = [j0, j1, …].
fn indexed_numbers(text: &FormulaText, declared: &[String]) -> Vec<String> {
    let maps = [&text.sigma, &text.tau, &text.sigma_inverse, &text.tau_inverse, &text.lambda];
    let has_index = |stem: &&str| {
        let after = maps
            .into_iter()
            .flatten()
            .flat_map(|map| map.split(&format!("{stem}_")).skip(1).collect_vec());
        after
            .into_iter()
            .any(|index| !index.trim_start_matches('{').starts_with(|it: char| it.is_ascii_digit()))
    };
    let stems = declared.iter().filter_map(|name| name.strip_suffix('0')).unique();
    let stems = stems.filter(|stem| !declared.iter().any(|name| name == stem)).filter(has_index);
    let list = |stem| {
        let mut names =
            (0..).map(|index| format!("{stem}{index}")).take_while(|it| declared.contains(it));
        format!("{stem} = [{}]", names.join(", "))
    };
    stems.map(list).collect()
}

/// The values of the parameters that count the factors of the set, and of those that they need.
fn exponents(text: &FormulaText, lets: &[String], context: &Context) -> Result<Vec<Assignment>> {
    let set = text.set.as_deref().map(|set| read_set(set, context)).transpose()?;
    let mut names = set.map(|(_, open)| open).unwrap_or_default();
    let mut bindings: Vec<Binding> = Vec::new();
    while let Some(name) = names.pop() {
        if bindings.iter().all(|binding| binding.name != name) {
            let found = read_bindings_of(&|own| own == name, lets, context)?.into_iter().next();
            let binding = found.filter(|it| matches!(it.values, Values::Numbers { .. })).ok_or_else(|| {
                Error::input(format!("the number of factors of the set needs {name}: give it a let, such as {name}=2"))
            })?;
            names.extend(binding.dependencies().into_iter().map(String::from));
            bindings.push(binding);
        }
    }
    let all = Assignments::new(in_order(bindings)?, &[]).within(MAX_RANK * MAX_RANK);
    let all: Vec<_> = all.try_collect()?;
    if all.is_empty() {
        Err(Error::input("the range of the set's exponent is empty"))
    } else {
        Ok(all)
    }
}

/// The conditions that apply, and the texts of the others. `free` has the names in the formulas.
fn conditions(
    text: &FormulaText,
    context: &Context,
    free: &[String],
) -> Result<(Vec<Condition>, Vec<String>)> {
    let is_known = |name: &str| free.iter().chain(&context.declared).any(|known| known == name);
    let (mut conditions, mut unused) = (Vec::new(), Vec::new());
    for further in &text.further_conditions {
        // A name that only another --let has is no parameter of these formulas.
        let (own, used) = (bound_names(&text.lets)?, context.used.borrow().clone());
        let is_own = |name: &str| free.iter().chain(&own).chain(&used).any(|known| known == name);
        let has = |name: &String| {
            is_own(name) || is_own(name.trim_end_matches(|it: char| it.is_ascii_digit()))
        };
        if names_in_conditions(further, context).is_ok_and(|names| !names.iter().all(has)) {
            unused.push(further.clone());
        }
    }
    let further = text.further_conditions.iter().filter(|further| !unused.contains(further));
    for text in text.such_that.iter().chain(further) {
        for condition in read_conditions(text, context)? {
            if let Some(name) =
                condition.statement.parameters().into_iter().find(|name| !is_known(name))
            {
                let cause =
                    format!("{name} is no parameter; for a variable add: for {name} in Z/p");
                return Err(condition.fault(&Vec::new(), cause));
            }
            conditions.push(condition);
        }
    }
    Ok((conditions, unused))
}

/// A function may have two: one for its domain and codomain, and one for its values.
fn require_one_let_each(bindings: &[Binding]) -> Result<()> {
    let clash = |[one, other]: &[&Binding; 2]| {
        let is_one = |it: &Binding| matches!(it.values, Values::Table { .. } | Values::Formula);
        let is_pair =
            (one.is_free_function() && is_one(other)) || (other.is_free_function() && is_one(one));
        one.name == other.name && !is_pair
    };
    bindings.iter().array_combinations().find(clash).map_or(Ok(()), |[Binding { name, .. }, _]| {
        Err(Error::input(format!(
            "{name} has two lets: write its values as one list, such as {name}=1,2"
        )))
    })
}

/// One binding for each name that has values. An override comes before a `let`, and among those of
/// one kind the values of a function come before its domain and codomain.
fn merged(overrides: &[&Binding], lets: &[Binding]) -> Vec<Binding> {
    let chosen = |group: Vec<&Binding>| {
        let is_narrowed = |it: &Binding| {
            it.is_free_function() && group.iter().filter(|other| other.name == it.name).count() > 1
        };
        group.iter().filter(|it| !is_narrowed(it)).map(|&it| it.clone()).collect_vec()
    };
    let all = [overrides.to_vec(), lets.iter().collect()].into_iter().flat_map(chosen);
    all.unique_by(|it| it.name.clone()).filter(|it| it.values != Values::Formula).collect()
}

/// Adds the parameters whose values are numbers. In f = x² that depends on x: if x is free, f may
/// be a function of it. Of two bindings of one name the first counts.
fn known_numbers(mut numbers: Vec<String>, bindings: &[Binding]) -> Vec<String> {
    loop {
        let is_known = |name: &str| numbers.iter().any(|known| known == name);
        let is_number = |choice: &ValueChoice| match choice {
            ValueChoice::One(value) => value.parameters().into_iter().all(is_known),
            _ => true,
        };
        let found = bindings.iter().unique_by(|binding| &binding.name).find(|binding| {
            !is_known(&binding.name)
                && matches!(&binding.values, Values::Numbers { choices, .. } if choices.iter().all(is_number))
        });
        let Some(binding) = found else { return numbers };
        numbers.push(binding.name.clone());
    }
}

/// Keeps the order, except that a parameter waits for those on which it depends. A free function
/// waits as long as it can, so that the conditions on it are known while it is chosen.
fn in_order(mut waiting: Vec<Binding>) -> Result<Vec<Binding>> {
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let is_waiting = |name: &&str| waiting.iter().any(|binding| binding.name == *name);
        let ready = waiting.iter().positions(|next| !next.dependencies().iter().any(is_waiting));
        let ready = ready.min_by_key(|&place| waiting[place].is_free_function());
        let ready = ready.ok_or_else(|| {
            let names = waiting.iter().map(|binding| &binding.name).join(", ");
            Error::input(format!("the lets of {names} depend on each other in a circle"))
        })?;
        ordered.push(waiting.remove(ready));
    }
    Ok(ordered)
}
