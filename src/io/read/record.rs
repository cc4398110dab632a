//! The entry that a record or a call such as `YB(l, r)` describes. Its keys, or its function, say
//! what each of its tables is.

use super::entry::{Content, PointNames};
use super::matrix::{Context, Matrix, images_of_cycles};
use super::name::Name;
use super::node::{Node, NodeKind, Notation, is_label};
use super::options::MatrixReading::{self, Brace, CycleSet, CycleSetSigma, Sigma, SigmaTau, Tau};
use super::permutation_braces;
use super::refusal::{Parsed, Position, printable};
use super::syntax::plain_spelling;
use crate::algebra::UNSET;
use crate::algebra::table::Table;
use crate::io::cell::is_key_of_generators;
use crate::value::{Fields, NOT_COMPUTED, Value};
use itertools::Itertools;

/// An entry, or a table that may be half of one.
pub(super) struct Found {
    pub at: Position,
    pub title: Option<String>,
    pub stated: Fields,
    pub body: Body,
}

pub(super) enum Body {
    /// There is nothing left to choose.
    Settled(Content, PointNames),
    /// One table or two, and what the form says that they are.
    Stated(MatrixReading, Vec<Matrix>),
    /// Two tables that are one item of a list.
    Pair(Box<[Matrix; 2]>),
    /// A table that is left to its name and to the rule.
    Loose(Matrix),
}

/// Keys that always have a value. A program that makes a table of records fills their gaps with
/// null, which claims nothing.
const NEVER_NONE: &str = "label family parameters formulas repeat source isomorphism size order \
    additive_type fingerprint multiplicative_group automorphisms sigma tau add mul set";

/// Whether null under this key says that the value does not exist.
pub(super) fn may_be_none(key: &str) -> bool {
    !NEVER_NONE.split(' ').any(|name| name.eq_ignore_ascii_case(key))
}

/// The functions of the YangBaxter package that make a solution or a brace.
pub(super) const CONSTRUCTORS: &str =
    "YB Permutations2YB CycleSet Permutations2CycleSet CycleSet2YB YB2CycleSet Skewbrace";

impl Found {
    /// What a value describes, if it is no list of entries.
    pub fn of(mut node: Node, context: Context) -> Parsed<Self> {
        let (at, mut title, mut stated) = (node.at, context.title.clone(), Fields::new());
        let body = match node.kind {
            NodeKind::List(ref rows) if rows[0].is_first_row_of_r() => {
                Body::Stated(SigmaTau, Matrix::coordinates(&node)?.into())
            }
            NodeKind::List(_) => Body::Loose(Matrix::new(node, context)?),
            NodeKind::Call(..) => call(node)?,
            NodeKind::Map(_) => {
                drop_what_claims_nothing(&mut node);
                let body = record(&mut node, context.is_gap)?;
                stated = claims(node, context.is_gap)?;
                body
            }
            _ if let Some(label) = node.as_text().filter(|text| is_label(text)) => {
                stated.push("label", label);
                Body::Settled(Content::Label, PointNames::From(0))
            }
            _ => return node.unexpected("a matrix, a record, a label, YB(l, r) or CycleSet(m)"),
        };
        let own_name = ["name", "label"].iter().find_map(|key| stated.get(key)?.as_text());
        title = own_name.map(printable).or(title);
        Ok(Self { at, title, stated, body })
    }
}

/// A table of a record or a call. GAP counts from 1, and records elsewhere from 0.
fn matrix(node: Node, name: Name, is_gap: bool) -> Parsed<Matrix> {
    // With a list of its own, it is never taken for the partner of the next table.
    let list = Some(node.at);
    Matrix::new(node, Context { name, list, is_gap, is_from_zero: !is_gap, ..Context::default() })
}

fn stated(reading: MatrixReading, tables: Vec<Node>, is_gap: bool) -> Parsed<Body> {
    let matrices = tables.into_iter().map(|table| matrix(table, Name::default(), is_gap));
    Ok(Body::Stated(reading, matrices.try_collect()?))
}

fn brace([add, mul]: [Table; 2]) -> Body {
    Body::Settled(Content::Brace { add, mul }, PointNames::From(1))
}

/// The tables in a call of one of the [`CONSTRUCTORS`], or in a model of Mace4's.
fn call(node: Node) -> Parsed<Body> {
    const EXPECTED: &str = "a matrix, YB(l, r), CycleSet(m) or Skewbrace(pairs)";
    let NodeKind::Call(function, mut arguments) = node.kind else {
        return node.unexpected(EXPECTED);
    };
    match (function.as_str(), arguments.len()) {
        ("YB" | "Permutations2YB", 2) => {
            // The atlas's code computes τ from σ, which leaves null in its place.
            let is_computed = arguments.pop_if(|tau| tau.is_null()).is_some();
            stated(if is_computed { Sigma } else { SigmaTau }, arguments, true)
        }
        ("CycleSet" | "Permutations2CycleSet", 1) => {
            matrix(arguments.remove(0), Name::PACKAGE_CYCLE_SET, true).map(Body::Loose)
        }
        ("interpretation", 2) => {
            let name = Name::of_title(arguments[0].as_text().unwrap_or_default());
            matrix(arguments.remove(1), name, false).map(Body::Loose)
        }
        ("CycleSet2YB" | "YB2CycleSet", 1) => call(arguments.remove(0)),
        ("Skewbrace", 1) => permutation_braces::from_pairs(arguments.remove(0)).map(brace),
        ("YB" | "CycleSet", count) => node.at.fail(format!(
            "expected YB(l, r) or CycleSet(m), but the number of arguments is {count}"
        )),
        _ => Node { at: node.at, kind: NodeKind::Call(function, arguments) }.unexpected(EXPECTED),
    }
}

/// Takes the tables out of a record.
fn record(node: &mut Node, is_gap: bool) -> Parsed<Body> {
    let at = node.at;
    let without_tables = |content| Ok(Body::Settled(content, PointNames::From(0)));
    let is_formula = |key| node.get(key).is_some_and(|value| !value.is_matrix());
    if node.get("set").is_some()
        && ["sigma", "tau", "sigma_inverse", "tau_inverse", "lambda"].into_iter().any(is_formula)
    {
        return without_tables(Content::Formulas);
    }
    match (node.take("sigma"), node.take("tau")) {
        (Some(sigma), Some(tau)) => return stated(SigmaTau, vec![sigma, tau], is_gap),
        (Some(sigma), None) => return stated(Sigma, vec![sigma], is_gap),
        (None, Some(tau)) => return stated(Tau, vec![tau], is_gap),
        (None, None) => {}
    }
    match (node.take("add"), node.take("mul")) {
        (Some(add), Some(mul)) => return stated(Brace, vec![add, mul], is_gap),
        (None, None) => {}
        _ => return at.fail("the record of a brace needs both add and mul"),
    }
    for (key, reading) in [("sigma_inverse", CycleSetSigma), ("tau_inverse", CycleSet)] {
        if let Some(table) = node.take(key) {
            return stated(reading, vec![table], is_gap);
        }
    }
    if let Some(table) = node.take("cycle_set").or_else(|| node.take("cycleset")) {
        return matrix(table, Name::CYCLE_SET, is_gap).map(Body::Loose);
    }
    if let Some(pairs) = node.take("perms") {
        return permutation_braces::from_pairs(pairs).map(brace);
    }
    if let Some(gadd) = node.take("gadd") {
        let [Some(gmul), Some(p), Some(q)] = ["gmul", "p", "q"].map(|key| node.take(key)) else {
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

/// Whether a value is null, or a map of nothing else.
pub(super) fn is_blank(node: &Node) -> bool {
    match &node.kind {
        NodeKind::Map(fields) => fields.iter().all(|(_, value)| is_blank(value)),
        _ => node.is_null(),
    }
}

/// Removes the nulls from a map and the maps in it.
pub(super) fn drop_nulls(node: &mut Node) {
    if let NodeKind::Map(fields) = &mut node.kind {
        fields.retain(|(_, value)| !is_blank(value));
        fields.iter_mut().for_each(|(_, value)| drop_nulls(value));
    }
}

/// Undoes what pandas and R add to a record, and gives the keys σ and τ their plain names.
fn drop_what_claims_nothing(record: &mut Node) {
    let NodeKind::Map(fields) = &mut record.kind else { return };
    fields.retain_mut(|(key, value)| {
        match key.as_str() {
            "parameters" | "repeat" | "source" | "formulas" => drop_nulls(value),
            _ if key.is_ascii() || !value.is_matrix() => {}
            _ if plain_spelling(key) == "σ" => *key = "sigma".into(),
            _ if plain_spelling(key) == "τ" => *key = "tau".into(),
            _ => {}
        }
        let is_not_computed = value.as_text() == Some(NOT_COMPUTED);
        if is_not_computed {
            value.kind = NodeKind::Scalar(Value::NotComputed);
        }
        !(is_not_computed || is_blank(value)) || may_be_none(key)
    });
}

/// The fields of a record that are left beside its tables, with points from 0.
fn claims(mut record: Node, is_gap: bool) -> Parsed<Fields> {
    let NodeKind::Map(fields) = &mut record.kind else { return record.into_fields() };
    for (key, value) in fields {
        if is_gap {
            generators_as_images(key, value)?;
        }
        let is_table_key = ["sigma", "tau"].iter().any(|name| key.eq_ignore_ascii_case(name));
        match &mut value.kind {
            NodeKind::List(rows) if is_table_key && rows[0].is_matrix_row() => {
                return value.at.fail(format!("the record gives {key} twice"));
            }
            NodeKind::Row(map) if is_gap && key == "isomorphism" && !map.numbers.contains(&0) => {
                map.numbers.iter_mut().for_each(|point| *point -= 1);
            }
            _ => {}
        }
    }
    record.into_fields()
}

/// Turns generators in cycles, as GAP has them, into the images of 1, 2, … up to the last moved point.
fn generators_as_images(key: &str, value: &mut Node) -> Parsed<()> {
    match &mut value.kind {
        NodeKind::Map(fields) => {
            fields.iter_mut().try_for_each(|(key, value)| generators_as_images(key, value))?
        }
        NodeKind::List(generators) if is_key_of_generators(key) => {
            for generator in generators {
                if let Some(row) = generator.as_row().filter(|row| row.notation != Notation::Images)
                {
                    let degree = row.numbers.iter().filter(|&&point| point != UNSET).max();
                    let images = images_of_cycles(row, 1, degree.map_or(1, |&last| last.into()))?;
                    *generator =
                        Node::row(generator.at, images.iter().map(|x| x + 1), Notation::Images);
                }
            }
        }
        _ => {}
    }
    Ok(())
}

/// Whether some field is a square table. The generators of a group may only look like one.
fn has_table(record: &Node) -> bool {
    let NodeKind::Map(fields) = &record.kind else { return false };
    fields.iter().any(|(key, value)| {
        let size = value.items().len();
        let is_row = |row: &Node| {
            row.as_row()
                .is_some_and(|row| row.notation != Notation::Images || row.numbers.len() == size)
        };
        size > 1 && !key.contains("generators") && value.items().iter().all(is_row)
    })
}

/// The keys of a record, for a message.
fn keys(record: &Node) -> String {
    const MOST: usize = 12;
    match &record.kind {
        NodeKind::Map(fields) if !fields.is_empty() => {
            let more = (fields.len() > MOST).then(|| "…".into());
            fields.iter().take(MOST).map(|(key, _)| printable(key)).chain(more).join(", ")
        }
        _ => "none".into(),
    }
}
