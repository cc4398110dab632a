//! Matrices that a GAP file assigns to names, as in `l := …; r := …; YB(l, r);`.
//!
//! Each is held back for a while. If nothing uses it by then, it is an entry of its own.

use super::event::Event;
use super::hint::Context;
use super::limits::MAX_NUMBERS;
use super::node::{Node, NodeKind};
use super::refusal::Parsed;
use super::scanner::Scanner;
use std::collections::VecDeque;

const MOST_HELD: usize = 16;

#[derive(Default)]
pub(super) struct Variables(VecDeque<Variable>);

struct Variable {
    matrix: Node,
    context: Context,
    numbers: usize,
    is_used: bool,
}

impl Variable {
    fn into_entry(self) -> Option<Event> {
        (!self.is_used).then_some(Event::Value(self.matrix, self.context))
    }
}

impl Variables {
    pub fn assign(&mut self, matrix: Node, context: Context, ready: &mut VecDeque<Event>) {
        let numbers = matrix.weight();
        self.0.push_back(Variable { matrix, context, numbers, is_used: false });
        while self.0.len() > MOST_HELD
            || self.0.iter().map(|variable| variable.numbers).sum::<usize>() > MAX_NUMBERS
        {
            ready.extend(self.0.pop_front().and_then(Variable::into_entry));
        }
    }

    /// Gives up those that were never used, as entries.
    pub fn release_all(&mut self, ready: &mut VecDeque<Event>) {
        ready.extend(self.0.drain(..).filter_map(Variable::into_entry));
    }

    /// Puts the matrices in the place of their names, and says whether there was one.
    pub fn substitute(&mut self, node: &mut Node, scanner: &mut Scanner) -> Parsed<bool> {
        if self.0.is_empty() {
            return Ok(false);
        }
        let mut any = |found: bool, inner: &mut Node| Ok(self.substitute(inner, scanner)? || found);
        match &mut node.kind {
            NodeKind::Call(_, arguments) => arguments.iter_mut().try_fold(false, any),
            NodeKind::Map(fields) => {
                fields.iter_mut().try_fold(false, |found, (_, inner)| any(found, inner))
            }
            NodeKind::Name(name) => {
                let is_named = |held: &&mut Variable| held.context.name.as_ref() == Some(name);
                let Some(variable) = self.0.iter_mut().rfind(is_named) else { return Ok(false) };
                scanner.charge(variable.numbers)?;
                variable.is_used = true;
                *node = variable.matrix.clone();
                Ok(true)
            }
            _ => Ok(false),
        }
    }
}
