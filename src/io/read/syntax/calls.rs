//! The calls in which programs wrap a matrix or a permutation, such as `array(…, dtype=int8)`.
//!
//! A call is unwrapped only if every argument is understood, since one that is not might change the
//! table. Any other stays a call, and is refused.

use super::is_among;
use crate::algebra::{Point, UNSET};
use crate::io::read::node::{Node, NodeKind, Notation};
use crate::io::read::notes::Notes;
use crate::io::read::refusal::{Position, printable};
use crate::value::Value;
use itertools::Itertools;

/// Functions that give back their data. R's `matrix` and `structure` fill column by column.
const WRAPPERS: &str = "array asarray matrix mat tensor densematrix mutabledensematrix \
    immutabledensematrix immutablematrix matrixform tableform grid structure dataframe list tuple \
    vector permlist";

/// Functions that make a table in some other way.
const BUILDERS: &str = "rbind array2d interpretation";

/// The rings and types that leave whole numbers as they are.
const TYPES: &str = "zz qq rr rdf sr integer integers integerring rationals rationalfield int uint \
    float double single long any object";

/// Keywords that do not change the entries of a matrix or a permutation.
const IDLE_KEYWORDS: &str = "dtype datatype order sparse device dimnames size check check_input";

/// Whether an argument leaves the entries as they are. Maple's `shape = [symmetric]` supplies some.
fn is_idle(argument: &Node) -> bool {
    keyword(argument).is_some_and(|(key, value)| match (key, &value.kind) {
        ("shape", _) => value.as_row().is_some(),
        ("storage", NodeKind::Name(layout)) => is_among("rectangular sparse", layout),
        _ => is_among(IDLE_KEYWORDS, key),
    })
}

/// `array` of `np.array`, and `Dim` of R's `.Dim`.
fn last_part(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// Whether this names a type of whole numbers, such as `Int8` or `np.uint16`.
pub(super) fn is_type(name: &str) -> bool {
    is_among(TYPES, last_part(name).trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
}

/// Whether a call of this function may stand for a matrix.
pub(super) fn may_give_matrix(name: &str) -> bool {
    is_among(WRAPPERS, last_part(name)) || is_among(BUILDERS, name) || is_type(name)
}

/// What a call stands for: its data, or else the call itself.
pub(super) fn unwrap(at: Position, name: String, arguments: Vec<Node>, notes: &mut Notes) -> Node {
    let given = arguments.iter().filter(|node| !is_idle(node)).collect_vec();
    let data = match (name.as_str(), &given[..]) {
        ("Id" | "Identity", [_]) => Some(Node::row(at, [], Notation::Cycles)),
        ("Permutation", [row]) if row.as_row().is_some() => Some(as_cycles((*row).clone())),
        ("Cycles" | "Perm" | "Permutation", [cycles]) => joined_cycles(cycles),
        ("rbind" | "list", rows) if rows.iter().all(|row| r_vector(row).is_some()) => {
            Some(Node::list(at, rows.iter().flat_map(|row| r_vector(row)).cloned().collect()))
        }
        ("array2d", [.., entries]) => {
            let count = entries.as_row().map_or(0, |row| row.numbers.len());
            let has_square_ranges = given[given.len().saturating_sub(2)]
                .as_row()
                .is_some_and(|columns| columns.numbers.len().pow(2) == count);
            square(entries, count.isqrt(), false).filter(|_| has_square_ranges)
        }
        ("interpretation", [size, _, symbols]) => mace4_model(size, symbols, notes),
        (_, [number]) if is_type(&name) && number.as_point().is_some() => Some((*number).clone()),
        _ if is_among(WRAPPERS, last_part(&name)) || is_type(&name) => wrapped(&given),
        _ => None,
    };
    Node { at, kind: data.map_or(NodeKind::Call(name, arguments), |data| data.kind) }
}

/// A permutation whose round brackets are known to be cycles.
pub(super) fn as_cycles(mut node: Node) -> Node {
    if let NodeKind::Row(row) = &mut node.kind
        && row.notation != Notation::Images
    {
        // With a further, empty cycle it cannot be taken for a tuple.
        row.numbers.push(UNSET);
        row.notation = Notation::Cycles;
    }
    node
}

fn arguments_of<'a>(node: &'a Node, function: &str) -> Option<&'a [Node]> {
    let NodeKind::Call(name, arguments) = &node.kind else { return None };
    (name == function).then_some(arguments)
}

/// The two sides of `nrow = 4`.
fn keyword(node: &Node) -> Option<(&str, &Node)> {
    let [Node { kind: NodeKind::Name(key), .. }, value] = arguments_of(node, "=")? else {
        return None;
    };
    Some((last_part(key), value))
}

/// The list in R's `c(1, 2)`.
fn r_vector(node: &Node) -> Option<&Node> {
    arguments_of(node, "c")?.first()
}

/// The matrix among the arguments of a wrapper. The others may name a ring, a size or a direction.
fn wrapped(arguments: &[&Node]) -> Option<Node> {
    let (mut data, mut sides, mut by_rows) = (Vec::new(), Vec::new(), false);
    for &argument in arguments {
        match (keyword(argument), &argument.kind) {
            (Some(("byrow", Node { kind: NodeKind::Scalar(Value::Bool(yes)), .. })), _) => {
                by_rows = *yes
            }
            (Some(("byrow", Node { kind: NodeKind::Name(yes), .. })), _) if yes == "T" => {
                by_rows = true
            }
            (Some(("nrow" | "ncol" | "nrows" | "ncols", side)), _) => sides.push(side.as_point()?),
            (Some(("dim" | "Dim", both)), _) => sides.extend(r_vector(both)?.as_pair()?),
            (Some(("data", entries)), _) => data.push(entries),
            (Some(_), _) => return None,
            (_, NodeKind::Name(ring)) if is_type(ring) => {}
            (_, NodeKind::Call(ring, none)) if is_type(ring) && none.is_empty() => {}
            _ if let Some(side) = argument.as_point() => sides.push(side),
            _ => data.push(argument),
        }
    }
    let [data] = data[..] else { return None };
    match (sides.iter().all_equal_value(), r_vector(data)) {
        (Ok(&size), Some(entries)) => square(entries, size.into(), !by_rows),
        (Ok(&size), None) => square(data, size.into(), false),
        (_, None) if sides.is_empty() => Some(data.clone()),
        _ => None,
    }
}

/// The matrix of that size, from its rows, from its entries in one list, or from Maple's
/// `{(1, 1) = 2, …}`, which leaves out the zeros.
fn square(data: &Node, size: usize, by_columns: bool) -> Option<Node> {
    let entries: Vec<Point> = match &data.kind {
        NodeKind::Row(row) if row.notation == Notation::Images => row.numbers.to_vec(),
        NodeKind::List(rows) if data.is_matrix() => {
            return (rows.len() == size).then(|| data.clone());
        }
        NodeKind::List(equations) if 2 * equations.len() >= size * size => {
            let mut entries = vec![0; size * size];
            for equation in equations {
                let [place, entry] = arguments_of(equation, "=")? else { return None };
                let [x, y] = place.as_pair()?.map(|index| usize::from(index).wrapping_sub(1));
                entries[(x < size && y < size).then(|| x * size + y)?] = entry.as_point()?;
            }
            entries
        }
        _ => return None,
    };
    let entry = |x, y| entries[if by_columns { y * size + x } else { x * size + y }];
    let row = |x| Node::row(data.at, (0..size).map(|y| entry(x, y)), Notation::Images);
    (entries.len() == size * size).then(|| Node::list(data.at, (0..size).map(row).collect()))
}

/// The permutation that Mathematica and Maple give as `{{1, 2}, {3, 4}}`.
fn joined_cycles(list: &Node) -> Option<Node> {
    let is_empty =
        list.is_empty_list() || matches!(&list.kind, NodeKind::Map(none) if none.is_empty());
    let cycles: Vec<_> = list.items().iter().map(Node::as_row).collect::<Option<_>>()?;
    let numbers = cycles.iter().flat_map(|cycle| cycle.numbers.iter().copied().chain([UNSET]));
    (is_empty || !cycles.is_empty()).then(|| Node::row(list.at, numbers, Notation::Cycles))
}

/// The call `interpretation(name, table)` for the first binary operation of a model, which is given
/// as `function(*(_,_), [0, 1, …])`.
fn mace4_model(size: &Node, symbols: &Node, notes: &mut Notes) -> Option<Node> {
    let (mut table, mut others) = (None, Vec::new());
    for symbol in symbols.items() {
        let function = arguments_of(symbol, "function");
        let [pattern, values] = function.or(arguments_of(symbol, "relation"))? else { return None };
        match &pattern.kind {
            NodeKind::Call(name, places)
                if places.len() == 2 && function.is_some() && table.is_none() =>
            {
                let both = vec![
                    Node::scalar(symbol.at, &name[..]),
                    square(values, size.as_point()?.into(), false)?,
                ];
                table = Some(Node {
                    at: symbol.at,
                    kind: NodeKind::Call("interpretation".into(), both),
                });
            }
            NodeKind::Call(name, _) | NodeKind::Name(name) => others.push(printable(name)),
            _ => return None,
        }
    }
    if table.is_some() && !others.is_empty() {
        let others = others.join(", ");
        notes.once(
            symbols.at,
            format!("the first binary operation is the table; not read: {others}"),
        );
    }
    table
}
