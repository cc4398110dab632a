//! The parameters of several families of formulas. A query may ask for one that only some of them
//! have, and gets none from the others. One that no family has is a mistake.

use crate::formula::FormulaMember;
use crate::mutex::lock;
use crate::{Error, Result};
use std::collections::BTreeMap;
use std::sync::Mutex;

/// Each name that was met or asked for, with whether some member has it.
#[derive(Default)]
pub struct ParameterNames(Mutex<BTreeMap<String, bool>>);

impl ParameterNames {
    pub fn meet(&self, member: &FormulaMember) {
        lock(&self.0).extend(member.parameter_names().map(|name| (name.into(), true)));
    }

    pub fn miss(&self, name: &str) {
        lock(&self.0).entry(name.into()).or_default();
    }

    /// Fails for a name that was asked for in vain, once all members were met.
    pub fn require_known(&self) -> Result<()> {
        let names = lock(&self.0);
        let known = names.iter().filter(|(_, is_known)| **is_known).map(|(name, _)| name.as_str());
        let unknown = names.iter().find(|(_, is_known)| !**is_known);
        unknown.map_or(Ok(()), |(name, _)| Err(no_such_parameter(name, known)))
    }
}

pub fn no_such_parameter<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Error {
    let names = known.collect::<Vec<_>>().join(", ");
    let others = if names.is_empty() { "none" } else { &names };
    Error::input(format!("the formulas have no parameter {name}: they have {others}"))
}
