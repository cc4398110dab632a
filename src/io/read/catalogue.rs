//! Keeping count: a catalogue must be of a known version, and hold as many records as it says.

use super::node::{Node, NodeKind};
use super::notes::Notes;
use super::record::{drop_nulls, is_blank};
use super::refusal::{Parsed, Position, printable};
use crate::io::record::{Contents, FORMAT_NAME, FORMAT_VERSION, Header};
use crate::io::write::to_json;
use crate::value::{Fields, Value};
use itertools::Itertools;

const HEADER_KEYS: [&str; 7] =
    ["format", "version", "contents", "description", "complete_for", "general", "count"];

#[derive(Default)]
pub(super) struct Ledger {
    open: Option<RecordList>,
    header: Option<Header>,
    catalogues: usize,
    has_other_entries: bool,
    /// The braces that the package's older layout has announced, and that have not come yet.
    owed: usize,
}

/// A list of records and the fields around it.
struct RecordList {
    fields: Fields,
    records: usize,
    /// In JSON Lines and CSV the last record has the count.
    ends_on_record: bool,
}

impl Ledger {
    /// The header, as long as the file is one catalogue and nothing else.
    pub fn header(&self) -> Option<&Header> {
        self.header.as_ref().filter(|_| self.catalogues <= 1 && !self.has_other_entries)
    }

    /// Starts a list of records, below the fields in `head`.
    pub fn open(&mut self, head: Node, ends_on_record: bool) -> Parsed<()> {
        let at = head.at;
        self.expect_closed(at)?;
        let fields = head.into_fields()?;
        if is_catalogue(&fields) {
            self.header = Some(header(at, &fields)?);
        }
        self.catalogues += 1;
        self.open = Some(RecordList { fields, records: 0, ends_on_record });
        Ok(())
    }

    /// Ends the list of records, and holds their number against the `count` in its head or `tail`.
    pub fn close(&mut self, tail: Node, notes: &mut Notes) -> Parsed<()> {
        let at = tail.at;
        let Some(RecordList { fields, records, .. }) = self.open.take() else { return Ok(()) };
        let is_count_first = fields.get("count").is_some();
        let fields = fields.and(tail.into_fields()?);
        if let Some(key) = ["solutions", "braces", "sigma", "add"]
            .iter()
            .find(|key| matches!(fields.get(key), Some(Value::List(_))))
        {
            return at.fail(format!("beside its list of records, the map also has {key}"));
        }
        if is_catalogue(&fields) {
            self.header = Some(header(at, &fields)?);
            if let Some(key) = ["count", "version"].iter().find(|key| fields.get(key).is_none()) {
                return at.fail(format!("{}: it has no {key}", cut_short(records)));
            }
        }
        let ours = if is_catalogue(&fields) { &HEADER_KEYS[..] } else { &["count"] };
        let others = fields.iter().map(|(key, _)| key).filter(|key| !ours.contains(key)).join(", ");
        if !others.is_empty() {
            notes.skipped(at, "keys beside the list of records", &others);
        }
        match fields.get("count") {
            Some(count) if !count.agrees_with(&records.into()) => at.fail(format!(
                "the catalogue is {}: its count is {}, but the number of its records is {records}",
                if is_count_first { "cut short or edited" } else { "edited" },
                printable(&to_json(count))
            )),
            _ => Ok(()),
        }
    }

    /// Takes the catalogue's markers off a value, and says whether it is an entry.
    pub fn admit(&mut self, node: &mut Node, is_in_list: bool, notes: &mut Notes) -> Parsed<bool> {
        // After pandas or R, every record has these keys.
        let mut marker = |key| node.take(key).filter(|value| !is_blank(value));
        let head = marker("catalogue");
        // Only JSON Lines and CSV put the count into a record. In a list it is the user's own key.
        let is_lines = head.is_some() || self.open.as_ref().is_some_and(|list| list.ends_on_record);
        let count = if is_lines || !is_in_list { marker("count") } else { None };
        let is_empty_catalogue =
            head.is_some() && count.as_ref().and_then(Node::as_point) == Some(0) && is_blank(node);
        if let Some(mut head) = head.filter(|head| matches!(head.kind, NodeKind::Map(_))) {
            drop_nulls(&mut head);
            self.open(head, true)?;
        } else if node.get("format").is_some() && node.get("sigma").is_none() {
            let fields = node.clone().into_fields()?;
            if is_catalogue(&fields) {
                header(node.at, &fields)?;
                return node.at.fail(cut_short(0));
            }
        }
        if let (Some(announced), Some(_)) = (node.get("implemented"), node.get("brace")) {
            self.owed += announced.as_point().map_or(0, usize::from);
            return Ok(false);
        }
        if !is_empty_catalogue {
            self.count();
        }
        match count {
            Some(count) if self.open.as_ref().is_some_and(|list| list.ends_on_record) => {
                self.close(Node::map(count.at, vec![("count".into(), count)])?, notes)?
            }
            Some(count) => notes.skipped(count.at, "the end of a catalogue with no start", "count"),
            None => {}
        }
        Ok(!is_empty_catalogue)
    }

    /// Counts one entry.
    pub fn count(&mut self) {
        self.owed = self.owed.saturating_sub(1);
        match &mut self.open {
            Some(list) => list.records += 1,
            None => self.has_other_entries = true,
        }
    }

    /// Checks that the file may end here.
    pub fn finish(&self, at: Position, has_content: bool) -> Parsed<()> {
        self.expect_closed(at)?;
        if self.owed > 0 {
            return at.fail(format!(
                "the file is cut short: it lacks {} of the braces it announces",
                self.owed
            ));
        }
        if !has_content && self.header.is_none() {
            let cause =
                if at == Position::START { "is empty" } else { "holds no table and no record" };
            return at.fail(format!("the file {cause}"));
        }
        Ok(())
    }

    fn expect_closed(&self, at: Position) -> Parsed<()> {
        match &self.open {
            None => Ok(()),
            Some(list) if list.ends_on_record => at.fail(format!(
                "{}: no record has the count; to read a part of it, remove \"catalogue\" from the first",
                cut_short(list.records)
            )),
            Some(_) => at.fail("a list of records cannot hold another"),
        }
    }
}

fn cut_short(records: usize) -> String {
    match records {
        0 => "the catalogue is cut short before its first record".into(),
        _ => format!("the catalogue is cut short after record {records}"),
    }
}

fn is_catalogue(fields: &Fields) -> bool {
    fields.get("format").and_then(Value::as_text) == Some(FORMAT_NAME)
}

/// A tool that sorts keys puts the version after the records, so it may be missing here.
fn header(at: Position, fields: &Fields) -> Parsed<Header> {
    if let Some(version) = fields.get("version")
        && !(1..=FORMAT_VERSION).any(|known| version.agrees_with(&known.into()))
    {
        return at.fail(format!(
            "the catalogue has format version {}, but this p3sols reads only up to version \
             {FORMAT_VERSION}: use a newer p3sols",
            printable(&to_json(version))
        ));
    }
    let map = |key| match fields.get(key) {
        Some(Value::Map(inner)) => Ok(Some(inner.clone())),
        None | Some(Value::Null) => Ok(None),
        Some(_) => at.fail(format!("the catalogue's {key} should be a map")),
    };
    let text = |key| fields.get(key).and_then(Value::as_text);
    let has_braces = text("contents") == Some(Contents::Braces.key());
    Ok(Header {
        contents: if has_braces { Contents::Braces } else { Contents::Solutions },
        description: text("description").map(String::from),
        complete_for: map("complete_for")?,
        general: map("general")?.unwrap_or_default(),
    })
}
