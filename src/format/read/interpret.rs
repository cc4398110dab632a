//! What a parsed value describes: a record, a call such as `YB(l, r)`, a label, or a bare matrix.

use super::entry::{Content, PointNames};
use super::event::Bond;
use super::grid::Grid;
use super::hint::{Context, Hint};
use super::node::{Node, NodeKind};
use super::options::MatrixReading;
use super::permutation_braces;
use super::record::{claims, has_table, keys, label_parts, tidy};
use super::refusal::{Parsed, Position, printable};
use crate::algebra::table::Table;
use crate::value::Fields;
use itertools::Itertools;

/// An entry, or half of one, or two.
pub(super) struct PendingEntry {
    pub at: Position,
    pub name: Option<String>,
    pub stated: Fields,
    pub body: Body,
}

pub(super) enum Body {
    /// There is nothing left to choose.
    Settled(Content, PointNames),
    /// One or two tables, of which the file says what they are.
    Named(MatrixReading, Vec<Grid>),
    /// A matrix whose reading is still to be chosen.
    Loose(Grid),
    /// Two matrices that may be one entry.
    Together(Box<[Grid; 2]>, Bond),
}

impl From<Grid> for PendingEntry {
    fn from(grid: Grid) -> Self {
        Self { at: grid.at, name: None, stated: Fields::new(), body: Body::Loose(grid) }
    }
}

/// The entry that a value describes, with its tables as grids that are still to be read.
pub(super) fn interpret(mut node: Node, mut context: Context) -> Parsed<PendingEntry> {
    if node.is_matrix() {
        return Ok(Grid::from_node(node, 1)?.within(context).into());
    }
    let (at, mut name, mut stated) = (node.at, context.name.take(), Fields::new());
    let body = match node.kind {
        NodeKind::Call(..) => call(node)?,
        NodeKind::Map(_) => {
            tidy(&mut node);
            let body = record(&mut node, context.is_gap)?;
            stated = claims(node, context.is_gap)?;
            body
        }
        _ if let Some(label) = node.as_text().filter(|text| label_parts(text).is_some()) => {
            stated.push("label", label);
            Body::Settled(Content::Label, PointNames::From(0))
        }
        _ => return node.unexpected("a matrix, a record, a label, YB(l, r) or CycleSet(m)"),
    };
    let own_name = ["name", "label"].iter().find_map(|key| stated.get(key)?.as_text());
    name = own_name.map(printable).or(name);
    Ok(PendingEntry { at, name, stated, body })
}

/// A matrix that is an entry by itself. GAP counts from 1, and records elsewhere from 0.
fn grid(node: Node, hint: Hint, is_gap: bool) -> Parsed<Grid> {
    let context = Context { hint, is_in_list: true, is_gap, ..Context::default() };
    Ok(Grid::from_node(node, is_gap.into())?.within(context))
}

fn named<const N: usize>(reading: MatrixReading, tables: [Node; N], is_gap: bool) -> Parsed<Body> {
    let grids = tables.into_iter().map(|table| grid(table, Hint::Sigma, is_gap));
    Ok(Body::Named(reading, grids.try_collect()?))
}

fn brace(tables: [Table; 2]) -> Body {
    Body::Settled(Content::of_pair(MatrixReading::Brace, tables), PointNames::From(1))
}

/// The tables in a call of one of the YangBaxter package's constructors.
fn call(node: Node) -> Parsed<Body> {
    const EXPECTED: &str = "a matrix, YB(l, r), CycleSet(m) or Skewbrace(pairs)";
    let NodeKind::Call(function, mut arguments) = node.kind else {
        return node.unexpected(EXPECTED);
    };
    let count = arguments.len();
    match (function.as_str(), count, arguments.pop(), arguments.pop()) {
        ("YB", 2, Some(tau), Some(sigma)) if tau.is_null() => {
            named(MatrixReading::Sigma, [sigma], true)
        }
        ("YB" | "Permutations2YB", 2, Some(tau), Some(sigma)) => {
            named(MatrixReading::SigmaTau, [sigma, tau], true)
        }
        ("CycleSet" | "Permutations2CycleSet", 1, Some(matrix), _) => {
            grid(matrix, Hint::PackageCycleSet, true).map(Body::Loose)
        }
        ("CycleSet2YB" | "YB2CycleSet", 1, Some(inner), _) => call(inner),
        ("Skewbrace", 1, Some(pairs), _) => permutation_braces::from_pairs(pairs).map(brace),
        ("YB" | "CycleSet", ..) => node.at.fail(format!(
            "expected YB(l, r) or CycleSet(m), but the number of arguments is {count}"
        )),
        _ => Node { at: node.at, kind: NodeKind::Call(function, Vec::new()) }.unexpected(EXPECTED),
    }
}

/// Takes the tables out of a record.
fn record(node: &mut Node, is_gap: bool) -> Parsed<Body> {
    let at = node.at;
    let without_tables = |content| Ok(Body::Settled(content, PointNames::From(0)));
    if node.get("set").is_some()
        && ["sigma", "tau", "lambda"]
            .iter()
            .any(|key| node.get(key).is_some_and(|value| !value.is_matrix()))
    {
        return without_tables(Content::Formulas);
    }
    let mut take = |keys: &[&str]| keys.iter().find_map(|key| node.take(key));
    match (take(&["sigma", "σ"]), take(&["tau", "τ"])) {
        (Some(sigma), Some(tau)) => return named(MatrixReading::SigmaTau, [sigma, tau], is_gap),
        (Some(sigma), None) => return named(MatrixReading::Sigma, [sigma], is_gap),
        (None, Some(tau)) => return named(MatrixReading::Tau, [tau], is_gap),
        (None, None) => {}
    }
    match (take(&["add"]), take(&["mul"])) {
        (Some(add), Some(mul)) => return named(MatrixReading::Brace, [add, mul], is_gap),
        (None, None) => {}
        _ => return at.fail("the record of a brace needs both add and mul"),
    }
    if let Some(matrix) = take(&["cycle_set", "cycleset"]) {
        let context =
            Context { hint: Hint::CycleSet, is_in_list: true, is_gap, ..Context::default() };
        return Ok(Body::Loose(Grid::from_node(matrix, 1)?.within(context)));
    }
    if let Some(pairs) = take(&["perms"]) {
        return permutation_braces::from_pairs(pairs).map(brace);
    }
    if let Some(gadd) = take(&["gadd"]) {
        let [Some(gmul), Some(p), Some(q)] = ["gmul", "p", "q"].map(|key| take(&[key])) else {
            return at.fail("the record of a brace needs gmul, p and q beside gadd");
        };
        return permutation_braces::from_generators(at, [gadd, gmul, p, q]).map(brace);
    }
    let has = |key| node.get(key).is_some();
    match () {
        // Whatever else the record names, it is about that table.
        _ if has_table(node) => at.fail(format!(
            "the record has a table under no key that says what it is: its keys are {}; name the \
             table sigma, tau or cycle_set, or a brace's add and mul",
            keys(node)
        )),
        _ if has("family") && has("parameters") => without_tables(Content::ClosedForm),
        _ if has("formulas") || has("set") => without_tables(Content::Formulas),
        _ if has("label") => without_tables(Content::Label),
        _ => at.fail(format!(
            "the record has no tables (sigma, or add and mul), no label, and no family and \
             parameters: its keys are {}; p3sols writes tables with --tables",
            keys(node)
        )),
    }
}
