//! The calls in which other programs wrap a matrix or a permutation, such as `array(…, dtype=int8)`.
//!
//! A call is unwrapped only if every argument is understood. Any other stays a call, and is refused.

use super::limits::MAX_SIZE;
use super::node::{Field, Node, NodeKind, Row};
use super::refusal::Position;
use crate::algebra::{Point, UNSET};
use crate::value::Value;

/// Functions that give back their data. R's `matrix` and `structure` fill column by column.
const WRAPPERS: &str = "array asarray matrix mat tensor densematrix mutabledensematrix \
    immutabledensematrix immutablematrix matrixform tableform grid structure dataframe list tuple \
    vector permlist";

/// The rings and types that leave whole numbers as they are.
const TYPES: &str = "zz qq rr rdf sr integer integers integerring rationals rationalfield int uint \
    float double single long any object";

/// Keywords that do not change the entries.
const IDLE_KEYWORDS: &str = "dtype datatype storage order sparse device dimnames .dimnames";

/// Keywords of SymPy and Sage that do not change a permutation.
const PERMUTATION_KEYWORDS: &str = "size check check_input";

fn is_among(names: &str, name: &str) -> bool {
    let name = name.rsplit('.').find(|part| !part.is_empty()).unwrap_or(name);
    names.split(' ').any(|known| known.trim_start_matches('.').eq_ignore_ascii_case(name))
}

/// Whether this names a type of whole numbers, such as `Int8` or `np.uint16`.
pub(super) fn is_type(name: &str) -> bool {
    is_among(TYPES, name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
}

/// Whether this is one of the YangBaxter package's functions that make a solution or a brace.
pub(super) fn is_constructor(name: &str) -> bool {
    matches!(
        name,
        "YB" | "Permutations2YB"
            | "CycleSet"
            | "Permutations2CycleSet"
            | "CycleSet2YB"
            | "YB2CycleSet"
            | "Skewbrace"
    )
}

/// Whether a call of this name may stand for a matrix.
pub(super) fn is_wrapper(name: &str) -> bool {
    is_among(WRAPPERS, name) || is_among("rbind", name) || is_type(name)
}

/// What a call stands for: its data, or else the call itself.
pub(super) fn call(
    at: Position,
    name: String,
    mut arguments: Vec<Node>,
    keywords: Vec<Field>,
) -> Node {
    match unwrapped(at, &name, &mut arguments, &keywords) {
        Some(node) => Node { at, ..node },
        None => {
            arguments.extend(
                keywords.into_iter().map(|field| Node { at, kind: NodeKind::Map(vec![field]) }),
            );
            Node { at, kind: NodeKind::Call(name, arguments) }
        }
    }
}

/// What a call such as `Cycles(…)`, `rbind(…)` or `matrix(…, nrow = 3)` stands for. `None` unless every
/// argument is understood, since one that is not might change the table.
fn unwrapped(
    at: Position,
    name: &str,
    arguments: &mut Vec<Node>,
    keywords: &[Field],
) -> Option<Node> {
    let cycles = |numbers: &[Point]| Some(Node::row(at, Row::cycles(numbers, at)));
    let is_plain = keywords.iter().all(|(keyword, _)| is_among(PERMUTATION_KEYWORDS, keyword));
    match (name, &arguments[..]) {
        _ if !is_plain => {}
        ("Id" | "Identity", [_]) => return cycles(&[UNSET]),
        ("Cycles" | "Perm", [list]) => return cycles(&joined_cycles(list)?),
        ("Permutation", [row @ Node { kind: NodeKind::Row(_), .. }]) => return Some(row.clone()),
        _ => {}
    }
    let is_from_r = |node: &Node| matches!(&node.kind, NodeKind::Call(name, _) if name == "c");
    if matches!(name, "rbind" | "list") && keywords.is_empty() && arguments.iter().all(is_from_r) {
        return Some(Node::list(at, arguments.iter().map(combined).collect::<Option<_>>()?));
    }
    if !is_wrapper(name) || name == "rbind" {
        return None;
    }
    let is_ring = |node: &Node| match &node.kind {
        NodeKind::Name(name) => is_type(name),
        NodeKind::Call(name, arguments) => is_type(name) && arguments.is_empty(),
        _ => false,
    };
    let is_data = |node: &Node| !is_ring(node) && node.as_point().is_none();
    let Some(place) = arguments.iter().position(is_data) else {
        return arguments.pop_if(|number| is_type(name) && number.as_point().is_some());
    };
    let mut by_columns = is_from_r(&arguments[place]);
    let mut sides = Vec::new();
    for (_, other) in
        arguments.iter().enumerate().filter(|&(index, other)| index != place && !is_ring(other))
    {
        sides.push(other.as_point()?);
    }
    for (keyword, value) in keywords.iter().filter(|(keyword, _)| !is_among(IDLE_KEYWORDS, keyword))
    {
        match (keyword.as_str(), &combined(value)?.kind) {
            ("byrow", NodeKind::Scalar(Value::Bool(by_rows))) => by_columns = !by_rows,
            ("nrow" | "ncol" | "nrows" | "ncols", _) => sides.push(value.as_point()?),
            ("dim" | ".Dim", NodeKind::Row(row)) if row.numbers.len() == 2 => {
                sides.extend(&row.numbers)
            }
            ("shape", NodeKind::Row(_)) => {}
            _ => return None,
        }
    }
    let Some(&size) = sides.first() else {
        return (!by_columns).then(|| arguments.swap_remove(place));
    };
    let is_square = sides.iter().all(|&side| side == size);
    square(at, combined(&arguments[place])?, size.into(), by_columns).filter(|_| is_square)
}

/// R's `c(1, 2)` as a list; any other value as it is.
fn combined(node: &Node) -> Option<Node> {
    match &node.kind {
        NodeKind::Call(name, items) => (name == "c").then(|| Node::list(node.at, items.clone())),
        _ => Some(node.clone()),
    }
}

/// The matrix of that size, from its rows, from its entries in one list, or from Maple's
/// `{(1, 1) = 2, …}`, which leaves out the zeros.
fn square(at: Position, data: Node, size: usize, by_columns: bool) -> Option<Node> {
    let entries: Vec<Point> = match &data.kind {
        NodeKind::Row(row) if !row.is_cycles => row.numbers.to_vec(),
        NodeKind::List(rows)
            if data.is_matrix() && rows.iter().all(|row| matches!(row.kind, NodeKind::Row(_))) =>
        {
            return (rows.len() == size).then_some(data);
        }
        NodeKind::List(equations) if size <= MAX_SIZE && 2 * equations.len() >= size * size => {
            let mut entries = vec![0; size * size];
            for equation in equations {
                let NodeKind::List(sides) = &equation.kind else { return None };
                let [row, column] =
                    sides.first()?.as_pair()?.map(|index| usize::from(index).wrapping_sub(1));
                let place = (row < size && column < size).then(|| row * size + column)?;
                entries[place] = sides.get(1)?.as_point()?;
            }
            entries
        }
        _ => return None,
    };
    let entry = |x, y| entries[if by_columns { y * size + x } else { x * size + y }];
    let row =
        |x| Node::row(at, Row::images(&(0..size).map(|y| entry(x, y)).collect::<Vec<_>>(), at));
    (entries.len() == size * size).then(|| Node::list(at, (0..size).map(row).collect()))
}

/// The numbers of `{{1, 2}, {3, 4}}` as cycles.
fn joined_cycles(list: &Node) -> Option<Vec<Point>> {
    let mut numbers = Vec::new();
    match &list.kind {
        NodeKind::Map(fields) if fields.is_empty() => {}
        _ => {
            for cycle in list.clone().into_list("").ok()? {
                let NodeKind::Row(cycle) = cycle.kind else { return None };
                numbers.extend(cycle.numbers.into_iter().filter(|&number| number != UNSET));
                numbers.push(UNSET);
            }
        }
    }
    // With this empty cycle it cannot be taken for a tuple.
    numbers.push(UNSET);
    Some(numbers)
}
