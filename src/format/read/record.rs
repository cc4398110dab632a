//! What a record states beside its tables, alike in every format and after pandas or R.

use super::node::{Node, NodeKind};
use super::refusal::{Parsed, printable};
use crate::value::{Fields, NOT_COMPUTED};
use itertools::Itertools;

/// Keys whose value is never "none". A program that makes a table of records fills their gaps with
/// null, which claims nothing.
const NEVER_NONE: [&str; 18] = [
    "label",
    "family",
    "parameters",
    "formulas",
    "repeat",
    "source",
    "isomorphism",
    "size",
    "order",
    "additive_type",
    "fingerprint",
    "multiplicative_group",
    "automorphisms",
    "sigma",
    "tau",
    "add",
    "mul",
    "set",
];

/// Whether null under this key says that the value does not exist.
pub(super) fn may_be_none(key: &str) -> bool {
    !NEVER_NONE.iter().any(|name| name.eq_ignore_ascii_case(key))
}

/// The order, the size and the index in a text of the form `8.4.1`. A huge one counts as 0.
pub(super) fn label_parts(text: &str) -> Option<[u128; 3]> {
    let number = |part: &str| {
        (!part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit()))
            .then(|| part.parse().unwrap_or(0))
    };
    let (order, size, index) = text.split('.').collect_tuple()?;
    Some([number(order)?, number(size)?, number(index)?])
}

/// Whether a value is null, or a map of nothing else.
pub(super) fn is_filler(node: &Node) -> bool {
    match &node.kind {
        NodeKind::Map(fields) => fields.iter().all(|(_, value)| is_filler(value)),
        _ => node.is_null(),
    }
}

/// Removes the nulls from a map and the maps in it.
pub(super) fn drop_fillers(node: &mut Node) {
    if let NodeKind::Map(fields) = &mut node.kind {
        fields.retain(|(_, value)| !is_filler(value));
        fields.iter_mut().for_each(|(_, value)| drop_fillers(value));
    }
}

/// Removes from a record all that claims nothing.
pub(super) fn tidy(record: &mut Node) {
    let NodeKind::Map(fields) = &mut record.kind else { return };
    fields.retain_mut(|(key, value)| {
        if matches!(key.as_str(), "parameters" | "repeat" | "source" | "formulas") {
            drop_fillers(value);
        }
        let claims_nothing = is_filler(value) && !may_be_none(key);
        !claims_nothing && value.as_text() != Some(NOT_COMPUTED)
    });
}

/// The fields of a record that are left beside its tables, with points from 0.
pub(super) fn claims(mut record: Node, is_gap: bool) -> Parsed<Fields> {
    if let NodeKind::Map(fields) = &mut record.kind
        && is_gap
        && let Some((_, Node { kind: NodeKind::Row(map), .. })) =
            fields.iter_mut().find(|(key, _)| key == "isomorphism")
        && !map.is_cycles
        && !map.numbers.contains(&0)
    {
        map.numbers.iter_mut().for_each(|point| *point -= 1);
    }
    record.into_fields()
}

/// Whether some field is a square table. The generators of a group may only look like one.
pub(super) fn has_table(record: &Node) -> bool {
    let NodeKind::Map(fields) = &record.kind else { return false };
    fields.iter().any(|(key, value)| match &value.kind {
        NodeKind::List(rows) if rows.len() > 1 && !key.contains("generators") => {
            rows.iter().all(|row| matches!(&row.kind, NodeKind::Row(row) if row.is_cycles || row.numbers.len() == rows.len()))
        }
        _ => false,
    })
}

/// The keys of a record, for a message.
pub(super) fn keys(record: &Node) -> String {
    const MOST: usize = 12;
    match &record.kind {
        NodeKind::Map(fields) if !fields.is_empty() => {
            let more = (fields.len() > MOST).then(|| "…".into());
            fields.iter().take(MOST).map(|(key, _)| printable(key)).chain(more).join(", ")
        }
        _ => "none".into(),
    }
}
