//! Formulas with parameters, and the members that they give.

use super::limits::MAX_PARAMETERS;
use super::parameters::Assignments;
use super::{
    Binding, Context, Definition, Formula, FormulaMember, FormulaText, ValueChoice, bound_names,
    read_bindings, read_set,
};
use crate::{Error, Result};
use itertools::Itertools;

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
    pub(super) definition: Definition,
    /// The parameters that have no `let`.
    pub(super) free: Vec<String>,
    /// The others, each after those on which it depends.
    pub(super) bindings: Vec<Binding>,
    unused_overrides: Vec<String>,
}

impl FormulaFamily {
    /// Reads the formulas. An error says where in which text the fault is.
    pub fn read(text: &FormulaText) -> Result<Self> {
        // The overrides and the `let`s are read together, as each may use the other's names.
        let texts = [&text.overrides[..], &text.lets].concat();
        let mut context = Context { declared: bound_names(&texts)?, ..Context::default() };
        let set = text.set.as_deref().map(|set| read_set(set, &context)).transpose()?;
        let in_set =
            set.iter().flatten().flat_map(Formula::parameters).map(String::from).collect_vec();
        // Which names are numbers is known only from the `let`s, so those are read a second time.
        context.numbers = [&context.declared[..], &in_set].concat();
        context.numbers = known_numbers(in_set, &read_bindings(&texts, &context)?);
        let bindings = read_bindings(&texts, &context)?;
        context.mod_takes_sums = text.mod_takes_sums;
        let definition = Definition::read(text, &context)?;
        let (overrides, lets) = bindings.split_at(bound_names(&text.overrides)?.len());
        for group in [overrides, lets] {
            if let Some(name) = group.iter().map(|binding| &binding.name).duplicates().next() {
                return Err(Error::input(format!(
                    "{name} has two lets: write its values as one list, such as {name}=1,2"
                )));
            }
        }
        let needed = definition
            .parameters()
            .chain(bindings.iter().flat_map(Binding::dependencies))
            .collect_vec();
        let (overrides, unused): (Vec<_>, Vec<_>) =
            overrides.iter().partition(|binding| needed.contains(&&*binding.name));
        let unused_overrides = unused.iter().map(|binding| binding.name.clone()).collect();
        let merged = overrides.into_iter().chain(lets).unique_by(|binding| &binding.name);
        let bindings = in_order(merged.cloned().collect())?;
        let used = definition.parameters().chain(bindings.iter().flat_map(Binding::dependencies));
        let free = used.unique().map(String::from).filter(|name| !context.declared.contains(name));
        let free = free.collect_vec();
        if free.len() + bindings.len() > MAX_PARAMETERS {
            return Err(Error::input(format!("a family has at most {MAX_PARAMETERS} parameters")));
        }
        Ok(Self { definition, free, bindings, unused_overrides })
    }

    /// The names in [`FormulaText::overrides`] that the formulas do not use.
    pub fn unused_overrides(&self) -> &[String] {
        &self.unused_overrides
    }

    /// Whether it states λ, and so braces.
    pub fn is_brace(&self) -> bool {
        self.definition.is_brace()
    }

    /// The number of members. Fails if a parameter has no value, if the ranges are beyond the
    /// limit, or if they are empty.
    pub fn member_count(&self) -> Result<usize> {
        if let Some(name) = self.free.first() {
            return Err(Error::input(format!(
                "{name} has no value: give it a let, such as {name}=3 or {name}=3..7"
            )));
        }
        match Assignments::new(self.bindings.clone()).process_results(|all| all.count())? {
            0 => Err(Error::input("the ranges of the parameters are empty, so there is no member")),
            count => Ok(count),
        }
    }

    /// The members, one at a time, with the first parameter running slowest. Fails as
    /// [`Self::member_count`] does; an item fails if its moduli are no positive integers.
    pub fn members(&self) -> Result<impl Iterator<Item = Result<FormulaMember>> + Send + use<>> {
        self.member_count()?;
        let definition = self.definition.clone();
        let assignments = Assignments::new(self.bindings.clone());
        Ok(assignments.map(move |values| FormulaMember::new(&definition, values?)))
    }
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
        let found = (bindings.iter().unique_by(|binding| &binding.name))
            .find(|binding| !is_known(&binding.name) && binding.choices.iter().all(is_number));
        let Some(binding) = found else { return numbers };
        numbers.push(binding.name.clone());
    }
}

/// Keeps the order, except that a parameter waits for those on which it depends.
fn in_order(mut waiting: Vec<Binding>) -> Result<Vec<Binding>> {
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let is_waiting = |name: &&str| waiting.iter().any(|binding| binding.name == *name);
        let ready = waiting.iter().position(|next| !next.dependencies().iter().any(is_waiting));
        let ready = ready.ok_or_else(|| {
            let names = waiting.iter().map(|binding| &binding.name).join(", ");
            Error::input(format!("the lets of {names} depend on each other in a circle"))
        })?;
        ordered.push(waiting.remove(ready));
    }
    Ok(ordered)
}
