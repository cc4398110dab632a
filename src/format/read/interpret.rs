//! What a parsed value describes: a record, a call such as `YB(l, r)`, or a bare matrix.

use super::entry::{Content, Map, PointNames};
use super::grid::Grid;
use super::hint::{Context, Hint};
use super::node::{Node, NodeKind};
use super::permutation_braces;
use super::refusal::{Parsed, Position, printable};
use crate::algebra::Point;
use crate::algebra::table::Table;
use crate::value::{Fields, Value};

/// An entry, or half of one.
pub(super) struct Found {
    pub at: Position,
    pub name: Option<String>,
    pub stated: Fields,
    pub body: Body,
}

pub(super) enum Body {
    /// The form leaves no doubt.
    Settled(Content, PointNames),
    /// A matrix whose reading is still to be chosen.
    Loose(Grid),
}

impl From<Grid> for Found {
    fn from(mut grid: Grid) -> Self {
        Self {
            at: grid.at,
            name: grid.context.name.take(),
            stated: Fields::new(),
            body: Body::Loose(grid),
        }
    }
}

pub(super) fn interpret(mut node: Node, mut context: Context) -> Parsed<Found> {
    let (at, mut name, mut stated) = (node.at, context.name.take(), Fields::new());
    let body = match node.kind {
        NodeKind::Call(..) => call(node)?,
        NodeKind::Map(_) => {
            let body = record(&mut node, context.is_gap_record.into())?;
            stated = node.into_fields()?;
            let own_name = ["name", "label"].iter().find_map(|key| stated.get(key)?.as_text());
            name = own_name.map(printable).or(name);
            body
        }
        _ if node.is_matrix() => loose(node, context)?,
        _ => return node.unexpected("a matrix, a record, YB(l, r) or CycleSet(m)"),
    };
    Ok(Found { at, name, stated, body })
}

fn loose(node: Node, context: Context) -> Parsed<Body> {
    let mut grid = Grid::from_node(node, 1)?;
    grid.context = context;
    Ok(Body::Loose(grid))
}

/// A matrix that is an entry by itself.
fn hinted(node: Node, hint: Hint) -> Parsed<Body> {
    loose(node, Context { hint, is_in_list: true, ..Context::default() })
}

fn brace([add, mul]: [Table; 2], points: PointNames) -> Body {
    Body::Settled(Content::Brace { add, mul }, points)
}

fn pair(first: Node, second: Node, usual_base: Point) -> Parsed<([Table; 2], PointNames)> {
    Grid::from_node(first, usual_base)?.into_tables(Grid::from_node(second, usual_base)?)
}

fn sigma_and_tau(sigma: Node, tau: Node, usual_base: Point) -> Parsed<Body> {
    let ([sigma, tau], points) = pair(sigma, tau, usual_base)?;
    Ok(Body::Settled(Content::Map(Map::Sigma(sigma, Some(tau))), points))
}

fn call(node: Node) -> Parsed<Body> {
    const EXPECTED: &str = "a matrix, YB(l, r), CycleSet(m) or Skewbrace(pairs)";
    let NodeKind::Call(function, mut arguments) = node.kind else {
        return node.unexpected(EXPECTED);
    };
    let count = arguments.len();
    match (function.as_str(), count, arguments.pop(), arguments.pop()) {
        ("YB" | "Permutations2YB", 2, Some(tau), Some(sigma)) => sigma_and_tau(sigma, tau, 1),
        ("CycleSet" | "Permutations2CycleSet", 1, Some(matrix), _) => {
            hinted(matrix, Hint::PackageCycleSet)
        }
        ("CycleSet2YB" | "YB2CycleSet", 1, Some(inner), _) => call(inner),
        ("Skewbrace", 1, Some(pairs), _) => {
            Ok(brace(permutation_braces::from_pairs(pairs)?, PointNames::From(1)))
        }
        ("YB" | "CycleSet", ..) => node.at.fail(format!(
            "expected YB(l, r) or CycleSet(m), but the number of arguments is {count}"
        )),
        _ => Node { at: node.at, kind: NodeKind::Call(function, Vec::new()) }.unexpected(EXPECTED),
    }
}

/// Takes the tables out of a record.
fn record(node: &mut Node, usual_base: Point) -> Parsed<Body> {
    let at = node.at;
    let without_tables = |content| Ok(Body::Settled(content, PointNames::From(0)));
    if node.get("set").is_some() && !node.get("sigma").is_some_and(Node::is_matrix) {
        return without_tables(Content::Formulas);
    }
    let mut take = |keys: &[&str]| {
        let found = keys.iter().find_map(|key| node.take(key));
        found.filter(|table| !matches!(table.kind, NodeKind::Scalar(Value::Null)))
    };
    match (take(&["sigma", "σ"]), take(&["tau", "τ"])) {
        (Some(sigma), Some(tau)) => return sigma_and_tau(sigma, tau, usual_base),
        (Some(sigma), None) => {
            let (sigma, points) = Grid::from_node(sigma, usual_base)?.into_table()?;
            return Ok(Body::Settled(Content::Map(Map::Sigma(sigma, None)), points));
        }
        (None, Some(_)) => return at.fail("the record has tau but no sigma"),
        (None, None) => {}
    }
    match (take(&["add"]), take(&["mul"])) {
        (Some(add), Some(mul)) => {
            return pair(add, mul, usual_base).map(|(tables, points)| brace(tables, points));
        }
        (None, None) => {}
        _ => return at.fail("the record of a brace needs both add and mul"),
    }
    if let Some(matrix) = take(&["cycle_set", "cycleset"]) {
        return hinted(matrix, Hint::CycleSet);
    }
    if let Some(pairs) = take(&["perms"]) {
        return Ok(brace(permutation_braces::from_pairs(pairs)?, PointNames::From(1)));
    }
    if let Some(gadd) = take(&["gadd"]) {
        let [Some(gmul), Some(p), Some(q)] = ["gmul", "p", "q"].map(|key| take(&[key])) else {
            return at.fail("the record of a brace needs gmul, p and q beside gadd");
        };
        let tables = permutation_braces::from_generators(at, [gadd, gmul, p, q])?;
        return Ok(brace(tables, PointNames::From(1)));
    }
    if node.get("family").is_some() && node.get("parameters").is_some() {
        return without_tables(Content::ClosedForm);
    }
    if node.get("formulas").is_some() {
        return without_tables(Content::Formulas);
    }
    if node.get("label").is_some() {
        return without_tables(Content::Label);
    }
    at.fail(
        "the record has no tables (sigma, or add and mul), nor a family and parameters; \
         it may be cut short, or written without --tables",
    )
}
