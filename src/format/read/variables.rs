//! Matrices that a GAP file assigns to names, as in `l := …; r := …; YB(l, r);`.
//!
//! Each is held back for a while. If nothing uses it by then, it is an entry of its own. What was
//! typed at a prompt is also remembered, since programs print it back.

use super::event::Event;
use super::grid::Grid;
use super::hint::Context;
use super::limits::MAX_NUMBERS;
use super::node::{Node, NodeKind};
use super::refusal::Parsed;
use super::scanner::Scanner;
use std::collections::VecDeque;

const MOST_HELD: usize = 16;

pub(super) const CHANGED: &str =
    "this changes a matrix that was given above, and code is never run";

#[derive(Default)]
pub(super) struct Variables {
    held: VecDeque<Variable>,
    pub is_in_transcript: bool,
    /// The last tables that were typed at a prompt.
    typed: VecDeque<Grid>,
}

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
        let (numbers, is_used) = (matrix.weight(), matrix.is_null());
        self.held.push_back(Variable { matrix, context, numbers, is_used });
        while self.held.len() > MOST_HELD
            || self.held.iter().map(|variable| variable.numbers).sum::<usize>() > MAX_NUMBERS
        {
            ready.extend(self.held.pop_front().and_then(Variable::into_entry));
        }
    }

    pub fn holds(&self, name: &str) -> bool {
        self.held.iter().any(|variable| variable.context.name.as_deref() == Some(name))
    }

    /// Whether a value only prints back what was typed. If it is typed itself, it is remembered.
    pub fn is_echo(&mut self, value: &Node, context: &Context, scanner: &mut Scanner) -> bool {
        if !self.is_in_transcript {
            return false;
        }
        let mut grids = Vec::new();
        value.walk(&mut |node| {
            let grid = node.is_matrix().then(|| Grid::from_node(node.clone(), 1).ok()).flatten();
            grids.extend(grid.map(|grid| grid.within(context.clone())));
            !node.is_matrix()
        });
        if scanner.is_in_command {
            self.typed.extend(grids);
            self.typed.drain(..self.typed.len().saturating_sub(MOST_HELD));
            return false;
        }
        !grids.is_empty()
            && grids.iter().all(|grid| self.was_typed(grid))
            && self.is_echoed_grid(&grids[0], scanner)
    }

    fn was_typed(&self, grid: &Grid) -> bool {
        self.typed
            .iter()
            .any(|typed| typed.repeats(grid) && typed.context.is_in_list == grid.context.is_in_list)
    }

    pub fn is_echoed_grid(&self, grid: &Grid, scanner: &mut Scanner) -> bool {
        let is_echo = self.was_typed(grid);
        if is_echo {
            scanner.notes.once(
                grid.at,
                format!(
                    "skipped the table on line {}, which prints back what was typed",
                    grid.at.line
                ),
            );
        }
        is_echo
    }

    /// Gives up those that were never used, as entries.
    pub fn release_all(&mut self, ready: &mut VecDeque<Event>) {
        ready.extend(self.held.drain(..).filter_map(Variable::into_entry));
    }

    /// Puts the matrices in the place of their names, and says whether there was one.
    pub fn substitute(&mut self, node: &mut Node, scanner: &mut Scanner) -> Parsed<bool> {
        if self.held.is_empty() {
            return Ok(false);
        }
        let mut any = |found: bool, inner: &mut Node| Ok(self.substitute(inner, scanner)? || found);
        match &mut node.kind {
            NodeKind::Call(_, arguments) | NodeKind::List(arguments) => {
                arguments.iter_mut().try_fold(false, any)
            }
            NodeKind::Map(fields) => {
                fields.iter_mut().try_fold(false, |found, (_, inner)| any(found, inner))
            }
            NodeKind::Name(name) => {
                let is_named = |held: &&mut Variable| held.context.name.as_ref() == Some(name);
                let Some(variable) = self.held.iter_mut().rfind(is_named) else { return Ok(false) };
                scanner.charge(variable.numbers)?;
                variable.is_used = true;
                *node = variable.matrix.clone();
                Ok(true)
            }
            _ => Ok(false),
        }
    }
}
