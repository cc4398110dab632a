//! Parsing an excerpt so that it means what it would within its whole document.
//!
//! An alias may reach into an earlier excerpt. So a line is put before the text that defines the
//! anchors which it needs, and one after it that asks for the values of its own.

use super::excerpt::{Excerpt, Lifted};
use super::tree::{YamlError, build};
use crate::format::read::limits::MAX_ANCHORED;
use crate::format::read::node::{Node, NodeKind};
use crate::format::read::refusal::{Parsed, Position, printable};
use crate::value::Value;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// How often an excerpt is parsed again, for a mark or for a name that was none.
const MOST_TRIES: usize = 16;

/// What an excerpt is a part of, with its indentation.
#[derive(Clone, Copy)]
pub(super) enum Whole {
    Itself,
    List(usize),
    Map(usize),
}

/// The anchors of a document. The older half is forgotten when the newer is full.
#[derive(Default)]
pub(super) struct Anchors {
    newer: FxHashMap<String, Node>,
    older: FxHashMap<String, Node>,
    weight: usize,
    has_forgotten: bool,
}

impl Anchors {
    fn get(&self, name: &str) -> Option<&Node> {
        self.newer.get(name).or(self.older.get(name))
    }

    fn insert(&mut self, name: String, value: Node) {
        if self.weight > MAX_ANCHORED {
            self.has_forgotten |= !self.older.is_empty();
            (self.older, self.weight) = (std::mem::take(&mut self.newer), 0);
        }
        self.weight += name.len() + value.weight();
        self.newer.insert(name, value);
    }

    /// The value of an excerpt; `is_last` says that the file ends with it.
    ///
    /// Which rows are values and which names are anchors is guessed from the text. Each time that
    /// the parser shows a guess to be wrong, it is mended and the excerpt is parsed again.
    pub fn parse(&mut self, mut excerpt: Excerpt, whole: Whole, is_last: bool) -> Parsed<Node> {
        let at = excerpt.at;
        if excerpt.rest.trim_ascii().is_empty() && excerpt.cutouts.is_empty() {
            return Ok(Node::scalar(at, Value::Null));
        }
        // The marks depend on the text, so that it has none by chance.
        let first_mark =
            (1_000_000_000 + FxBuildHasher.hash_one(&excerpt.rest) % 8_000_000_000) * 1_000_000_000;
        let defined = names_after(b'&', &excerpt.rest);
        let mut needed = names_after(b'*', &excerpt.rest).into_iter().unique().collect_vec();
        needed.retain(|name| self.get(name).is_some() && !defined.contains(name));
        let mut wanted = if matches!(whole, Whole::Itself) {
            Vec::new()
        } else {
            defined.iter().unique().cloned().collect()
        };
        for tries in 1.. {
            // serde_yaml confuses an anchor that is defined again with the next one.
            if let Some(name) = needed.iter().chain(&defined).rev().skip(1).duplicates().next() {
                return at.fail(format!(
                    "the anchor &{name} is defined twice within one record; rename one"
                ));
            }
            let marks = first_mark + excerpt.cutouts.len() as u64..;
            let definitions =
                needed.iter().zip(marks).map(|(name, mark)| format!("'{name}': &{name} {mark}"));
            let mut text = extra_line(whole, 0, definitions);
            let lines_before = usize::from(!text.is_empty());
            excerpt.write(first_mark, &mut text)?;
            let lines = memchr::memchr_iter(b'\n', &text).count();
            text.extend(extra_line(
                whole,
                1,
                wanted.iter().map(|name| format!("'{name}': *{name} ")),
            ));
            let text = String::from_utf8_lossy(&text);
            let earlier = needed
                .iter()
                .filter_map(|name| self.get(name))
                .cloned()
                .map(Lifted::Value)
                .collect_vec();
            let lifted =
                excerpt.cutouts.iter().map(|cutout| &cutout.lifted).chain(&earlier).collect_vec();
            let error = match build(&text, at, first_mark, &lifted) {
                Ok((node, were_values)) => {
                    let mut is_faithful = true;
                    for (cutout, was_value) in excerpt.cutouts.iter_mut().zip(were_values) {
                        is_faithful &= was_value || cutout.is_put_back;
                        cutout.is_put_back |= !was_value || tries > MOST_TRIES;
                    }
                    if is_faithful {
                        return Ok(self.without_extras(
                            node,
                            !needed.is_empty(),
                            !wanted.is_empty(),
                        ));
                    }
                    continue;
                }
                Err(error) => error,
            };
            let YamlError { line, column, cause } = &error;
            let alias =
                text.lines().nth(*line).map(|line| line.chars().skip(*column).collect::<String>());
            let alias = alias
                .filter(|_| cause == "unknown anchor")
                .and_then(|rest| names_after(b'*', rest.as_bytes()).into_iter().next());
            match alias {
                // That was an ampersand within a text.
                Some(name) if *line > lines && !wanted.is_empty() => {
                    wanted.retain(|other| *other != name && tries < MOST_TRIES)
                }
                Some(name)
                    if self.get(&name).is_some()
                        && !needed.contains(&name)
                        && tries < MOST_TRIES =>
                {
                    needed.push(name)
                }
                _ if !cause.contains("limit")
                    && excerpt.is_small()
                    && excerpt.cutouts.iter().any(|cutout| !cutout.is_put_back) =>
                {
                    excerpt.cutouts.iter_mut().for_each(|cutout| cutout.is_put_back = true);
                }
                _ => {
                    let in_excerpt = (*line).min(lines).saturating_sub(lines_before);
                    let start = if in_excerpt == 0 { at.column } else { 1 };
                    let place =
                        Position { line: excerpt.line_in_file(in_excerpt), column: start + column };
                    let lead = match cause.as_str() {
                        _ if cause.contains("limit") => "",
                        "unknown anchor" if self.has_forgotten => {
                            "this may be past the limit of what is remembered: "
                        }
                        _ if is_last
                            && (*line >= lines && cause.contains("expected")
                                || cause.contains("end of stream")) =>
                        {
                            "the YAML is malformed or cut short: "
                        }
                        _ => "the YAML is malformed: ",
                    };
                    return place.fail(format!("{lead}{}", printable(cause)));
                }
            }
        }
        unreachable!("each try puts back a mark, or settles a name")
    }

    /// Takes off the two lines that were added, and remembers what the second has told.
    fn without_extras(&mut self, mut node: Node, has_before: bool, has_after: bool) -> Node {
        let after = match &mut node.kind {
            NodeKind::List(items) => {
                items.drain(..usize::from(has_before));
                items.pop_if(|_| has_after)
            }
            NodeKind::Map(fields) => {
                fields.drain(..usize::from(has_before));
                let place = fields.iter().position(|(key, _)| has_after && key == "\u{0}1");
                place.map(|place| fields.remove(place).1)
            }
            _ => None,
        };
        if let Some(Node { kind: NodeKind::Map(anchors), .. }) = after {
            anchors.into_iter().for_each(|(name, value)| self.insert(name, value));
        }
        node
    }
}

/// A map of these fields, as one more item or field before (0) or after (1) an excerpt.
fn extra_line(whole: Whole, side: usize, mut fields: impl Iterator<Item = String>) -> Vec<u8> {
    let (fields, line_end) = (fields.join(", "), "\n".repeat(side));
    match whole {
        Whole::List(indent) if !fields.is_empty() => {
            format!("{line_end}{}- {{{fields}}}\n", " ".repeat(indent)).into()
        }
        Whole::Map(indent) if !fields.is_empty() => {
            format!("{line_end}{}\"\\0{side}\": {{{fields}}}\n", " ".repeat(indent)).into()
        }
        _ => Vec::new(),
    }
}

/// The names that follow `&` or `*` where a value may start.
fn names_after(sign: u8, text: &[u8]) -> Vec<String> {
    let name = |start: usize| {
        let mut before = text[..start].iter().rev().skip_while(|&&byte| byte == b' ');
        let is_after_tag = || {
            text[..start]
                .trim_ascii_end()
                .rsplit(u8::is_ascii_whitespace)
                .next()
                .is_some_and(|word| word.starts_with(b"!"))
        };
        let name = text[start + 1..]
            .iter()
            .take_while(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(byte));
        let name: String = name.map(|&byte| char::from(byte)).collect();
        (!name.is_empty()
            && (before.next().is_none_or(|byte| b"\n-:?[{,".contains(byte))
                || text[start - 1] == b' ' && is_after_tag()))
        .then_some(name)
    };
    memchr::memchr_iter(sign, text).filter_map(name).collect()
}
