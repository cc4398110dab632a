//! What the nesting of lists means. `[σ, τ]` is one solution, and an n × n table of pairs is r
//! itself. Any other list is a list of entries.
//!
//! A list's first items are held back only for as long as it could be one of those two.

use super::event::{Bond, Event};
use super::grid::Grid;
use super::hint::{Context, Hint};
use super::limits::{MAX_NUMBERS, too_many_numbers};
use super::node::{Node, NodeKind, is_list_key};
use super::refusal::{Parsed, Position};
use std::collections::VecDeque;

/// Turns events into others, with no [`Event::Open`], no [`Event::Close`] and no list of entries.
#[derive(Default)]
pub(super) struct Nesting {
    open: Vec<OpenList>,
    pub ready: VecDeque<Event>,
    /// Whether the user has said that each matrix stands alone.
    has_no_pairs: bool,
    /// The lists that have been opened, and whether the last one was an empty report.
    lists: usize,
    is_empty_report: bool,
}

struct OpenList {
    at: Position,
    context: Context,
    items: usize,
    /// All its items so far, or `None` once it is known to be a list of entries.
    held: Option<Vec<(Node, Context)>>,
    weight: usize,
    /// Whether the lists of matrices in it are pairs, once the first has shown.
    holds_pairs: Option<bool>,
}

impl Nesting {
    pub fn new(has_no_pairs: bool) -> Self {
        Self { has_no_pairs, ..Self::default() }
    }

    /// Whether the file has been one empty list, as our reports are when there is nothing to say.
    pub fn is_empty_report(&self) -> bool {
        self.lists == 1 && self.is_empty_report
    }

    pub fn accept(&mut self, event: Event) -> Parsed<()> {
        match event {
            Event::Open(at, context) => {
                let context = self.as_item(context);
                self.release();
                self.start(at, context, true);
            }
            Event::Close => self.close()?,
            Event::Head(head) => {
                self.release();
                self.start(head.at, Context::default(), false);
                self.ready.push_back(Event::Head(head));
            }
            Event::Tail(_) => {
                self.open.pop();
                self.ready.push_back(event);
            }
            Event::Value(node, context) => self.value(node, context)?,
            Event::Grid(_) | Event::Tables(..) => self.ready.push_back(event),
        }
        Ok(())
    }

    fn start(&mut self, at: Position, context: Context, may_be_one: bool) {
        let are_single = match context.hint {
            Hint::CycleSet | Hint::PackageCycleSet => true,
            hint => self.open.is_empty() && (hint.is_sigma() || hint.is_tau()),
        };
        let held = (may_be_one && !are_single).then(Vec::new);
        self.lists += 1;
        self.open.push(OpenList { at, context, items: 0, held, weight: 0, holds_pairs: None });
    }

    /// Counts an item of the innermost list, and tells it its name.
    fn as_item(&mut self, context: Context) -> Context {
        let Some(list) = self.open.last_mut().filter(|_| context.is_in_list) else {
            return context;
        };
        list.items += 1;
        let name = list.context.name.as_ref().map(|name| format!("{name}[{}]", list.items));
        Context { name, hint: list.context.hint, ..context }
    }

    /// Takes a value that was parsed whole. A list of entries in it is taken item by item.
    fn value(&mut self, node: Node, context: Context) -> Parsed<()> {
        let (at, is_matrix) = (node.at, node.is_matrix());
        let inner = Context { is_in_list: true, is_gap: context.is_gap, ..Context::default() };
        let (items, end) = match node.kind {
            NodeKind::List(items) if !is_matrix => {
                self.accept(Event::Open(at, context))?;
                (items, Event::Close)
            }
            NodeKind::Row(row) if row.numbers.is_empty() && !row.is_cycles => {
                self.accept(Event::Open(at, context))?;
                (Vec::new(), Event::Close)
            }
            NodeKind::Map(mut fields)
                if let Some(index) = fields.iter().position(|(key, value)| {
                    is_list_key(key) && !matches!(value.kind, NodeKind::Scalar(_))
                }) =>
            {
                let records = fields.remove(index).1.into_list("a list of records")?;
                self.accept(Event::Head(Node::map(at, fields)?))?;
                (records, Event::Tail(Node::map(at, Vec::new())?))
            }
            _ => return self.item(node, context, is_matrix),
        };
        items.into_iter().try_for_each(|item| self.value(item, inner.clone()))?;
        self.accept(end)
    }

    /// Holds an item back if its list may still be `[σ, τ]` or a table of r, and else passes it on.
    fn item(&mut self, node: Node, context: Context, is_matrix: bool) -> Parsed<()> {
        let context = self.as_item(context);
        if context.is_in_list
            && let Some(OpenList { held: Some(held), weight, .. }) = self.open.last_mut()
        {
            let width = row_of_pairs(&node).map(<[_]>::len);
            let first_width =
                held.first().map_or(width, |(first, _)| row_of_pairs(first).map(<[_]>::len));
            let extends_r = width == first_width && width.is_some_and(|width| held.len() < width);
            if extends_r || is_matrix && held.len() < 2 {
                *weight += if extends_r { node.weight() } else { 0 };
                if *weight > MAX_NUMBERS {
                    return node.at.fail(too_many_numbers());
                }
                held.push((node, context));
                return Ok(());
            }
            self.release();
        }
        self.ready.push_back(Event::Value(node, context));
        Ok(())
    }

    /// Takes the innermost list for a list of entries.
    fn release(&mut self) {
        let held = self.open.last_mut().and_then(|list| list.held.take()).into_iter().flatten();
        self.ready.extend(held.map(|(node, context)| Event::Value(node, context)));
    }

    /// Ends the innermost list, and passes on what it held: a table of r, two tables, or entries.
    /// Lists of matrices within one list must be all pairs, if the first is.
    fn close(&mut self) -> Parsed<()> {
        let Some(list) = self.open.pop() else { return Ok(()) };
        self.is_empty_report =
            list.items == 0 && list.context.name.as_ref().is_none_or(|name| name == "report");
        let held = list.held.unwrap_or_default();
        let rows: Option<Vec<_>> = held.iter().map(|(node, _)| row_of_pairs(node)).collect();
        if let Some(rows) = rows.filter(|rows| is_table_of_r(rows)) {
            let grids = Grid::coordinates(list.at, &rows, &list.context)?;
            self.ready.push_back(Event::Tables(Box::new(grids), Bond::Coordinates));
            return Ok(());
        }
        let mut bond = (held.len() == 2 && !self.has_no_pairs).then_some(Bond::Listed);
        if let Some(outer) = self.open.last_mut().filter(|_| list.items > 0) {
            match (*outer.holds_pairs.get_or_insert(bond.is_some()), bond) {
                (true, None) => {
                    return list.at.fail(
                        "this list is not two tables, but those before it were read as [σ, τ]; \
                         if each table is a solution, say so with --as",
                    );
                }
                (true, Some(_)) => bond = Some(Bond::Nested),
                (false, _) => {}
            }
        }
        match (bond, <[_; 2]>::try_from(held)) {
            (Some(bond), Ok([first, second])) => {
                let grid =
                    |(node, context)| Grid::from_node(node, 1).map(|grid| grid.within(context));
                self.ready.push_back(Event::Tables(Box::new([grid(first)?, grid(second)?]), bond));
            }
            (_, held) => {
                let held = held.map_or_else(|held| held, Vec::from).into_iter();
                self.ready.extend(held.map(|(node, context)| Event::Value(node, context)));
            }
        }
        Ok(())
    }
}

/// The items of a list, if each is a pair of numbers.
fn row_of_pairs(node: &Node) -> Option<&[Node]> {
    let NodeKind::List(items) = &node.kind else { return None };
    items.iter().all(|item| item.as_pair().is_some()).then_some(items)
}

/// A list of permutations has no pair (x, x), and r has one if it is a bijection.
fn is_table_of_r(rows: &[&[Node]]) -> bool {
    let mut pairs = rows.iter().copied().flatten().filter_map(Node::as_pair);
    rows.iter().all(|row| row.len() == rows.len()) && pairs.any(|[u, v]| u == v)
}
