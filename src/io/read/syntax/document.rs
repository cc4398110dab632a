//! A text of statements and typed tables, in any order, among titles.
//!
//! A line on which a nested bracket or a known call opens is a statement, and belongs to the grammar
//! of [`brackets`]. Any other line belongs to the grammar of [`lines`](super::lines). The outermost
//! list of a statement is handed on item by item, so that a database is never held.

use super::brackets::{
    self, are_lines_rows, is_word_byte, skip_code, skip_space, starts_comment, unexpected,
};
use super::calls::may_give_matrix;
use super::lines::{Lines, split_comment};
use super::scanner::Scanner;
use super::{Event, Events, Parser, is_among, is_list_key, unfold};
use crate::io::read::limits::{MAX_NUMBERS, MAX_TOKEN_BYTES};
use crate::io::read::matrix::Context;
use crate::io::read::name::Name;
use crate::io::read::node::{Node, NodeKind};
use crate::io::read::record::CONSTRUCTORS;
use crate::io::read::refusal::{Parsed, Position, printable};
use crate::io::record::Contents;
use crate::io::write::gap_epilogue;
use crate::value::Value;
use std::collections::VecDeque;

/// How the atlas's code for GAP computes the one τ that makes r involutive.
pub(in crate::io::read) const TAU_FROM_SIGMA: &str = "tau := List([1..Length(sigma)], y -> \
    List([1..Length(sigma)], x -> Position(sigma[sigma[x][y]], x)));;";

/// How many matrices a call such as `YB(l, r)` can refer back to.
const MOST_VARIABLES: usize = 16;

/// How much may stand on a line before the value of its statement.
const LONGEST_TARGET: usize = 256;

#[derive(Default)]
pub(super) struct Document {
    lines: Lines,
    list: Option<OpenList>,
    /// The last matrices that were given names. One that no call uses is an entry of its own.
    variables: VecDeque<Variable>,
    is_gap: bool,
    /// Whether a table was typed at GAP's prompt, so that GAP may print it back.
    may_echo: bool,
    /// Whether this is all that Mace4 prints, of which only the models matter.
    is_output_of_mace4: bool,
}

/// A list whose items are being read one by one.
struct OpenList {
    at: Position,
    close: u8,
    context: Context,
    count: usize,
    /// If they are the records of a map: its closing bracket, and the code that must follow it.
    map: Option<(u8, String)>,
}

struct Variable {
    matrix: Node,
    context: Context,
    footprint: usize,
    is_used: bool,
}

impl Parser for Document {
    fn step(&mut self, scanner: &mut Scanner, ready: &mut Events) -> Parsed<bool> {
        if let Some(list) = self.list.take() {
            return self.item(scanner, list, ready).map(|()| true);
        }
        while [" ", "\u{feff}"].iter().any(|blank| scanner.eat(blank)) {}
        if self.skip_unread_text(scanner)? {
            return Ok(true);
        }
        let is_prompted = scanner.eat("gap> ");
        self.is_gap |= is_prompted;
        let (at, is_end) = (scanner.at(), scanner.peek().is_none());
        let computes_tau =
            scanner.ahead().starts_with(b"tau := List([1..Length") && self.holds("sigma");
        let offset = value_offset(scanner.ahead()).filter(|_| !computes_tau);
        if is_end || offset.is_some() {
            self.lines.finish_tables(at, &mut scanner.notes)?;
        } else if computes_tau {
            skip_code(scanner, TAU_FROM_SIGMA, "a matrix, since code is never run")?;
            let context = Context { title: Some("tau".into()), ..Context::default() };
            self.assign(Node::scalar(at, Value::Null), context, ready);
        } else {
            self.line(scanner)?;
        }
        let has_data = offset.is_some() || !self.lines.found.is_empty();
        if has_data && self.may_echo && !is_prompted {
            return at.fail(
                "GAP may only be printing back what was typed; keep either the commands or their \
                 results",
            );
        }
        self.may_echo |= is_prompted && has_data;
        if is_end {
            self.lines.finish()?;
        }
        if is_end || !self.lines.found.is_empty() {
            self.release_variables(0, ready);
            ready.extend(
                self.lines.found.drain(..).map(|(node, context)| Event::Value(node, context)),
            );
        }
        if let Some(offset) = offset {
            self.statement(scanner, offset, ready)?;
        }
        Ok(!is_end)
    }
}

impl Document {
    /// Skips a block comment, or a line of Mace4's that is no model, and says whether there was one.
    fn skip_unread_text(&mut self, scanner: &mut Scanner) -> Parsed<bool> {
        let (at, line) = (scanner.at(), scanner.rest_of_line());
        let [is_banner, is_model, is_last] = ["=====", "interpretation(", "The process finished"]
            .map(|start| line.starts_with(start.as_bytes()));
        let below = line.len();
        self.is_output_of_mace4 |=
            is_banner && scanner.ahead()[below..].trim_ascii_start().starts_with(b"Mace4 (");
        if self.is_output_of_mace4 && !is_model && scanner.peek().is_some() {
            self.is_output_of_mace4 = !is_last;
            return scanner.take_line(MAX_TOKEN_BYTES).map(|_| true);
        }
        let marks = [("/*", "*/"), ("(*", "*)"), ("%{\n", "%}")];
        let Some((_, close)) = marks.iter().find(|(open, _)| scanner.eat(open)) else {
            return Ok(false);
        };
        let Some(length) = memchr::memmem::find(scanner.ahead(), close.as_bytes()) else {
            return at.fail("this comment is not closed within the limit of 128 KiB");
        };
        let text = String::from_utf8_lossy(&scanner.ahead()[..length]).into_owned();
        scanner.advance(length + close.len());
        self.lines.comment(at, &text, &mut scanner.notes).map(|()| true)
    }

    /// A line that is no statement. Code that does more with a matrix than print it is refused.
    fn line(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let (at, line) = (scanner.at(), String::from_utf8_lossy(scanner.rest_of_line()));
        let (text, _) = split_comment(&line);
        let words = text.split(|sign: char| !sign.is_alphanumeric() && sign != '_');
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        let is_code = text.trim_end_matches([' ', '.']).contains(['=', '(', '[', '.', '\'', '<']);
        let only_prints =
            matches!(words[..], [call, _] if is_among("print disp display show", call));
        if is_code && !only_prints && words.iter().any(|word| self.holds(word)) {
            return at
                .fail("this computes with a matrix that was given above, and code is never run");
        }
        self.lines.read_line(scanner)
    }

    /// A statement whose value starts after `offset` bytes.
    fn statement(
        &mut self,
        scanner: &mut Scanner,
        offset: usize,
        ready: &mut Events,
    ) -> Parsed<()> {
        let (start, before) =
            (scanner.at(), String::from_utf8_lossy(&scanner.ahead()[..offset]).into_owned());
        let mut context = self.context(start, &before, scanner)?;
        scanner.advance(offset);
        if let [b'[', b' ' | b'#', ..] = scanner.ahead() {
            let first_line = String::from_utf8_lossy(scanner.rest_of_line());
            context.name =
                context.name.under(Name::of_title(split_comment(&first_line).1).mentioned());
        }
        let (at, text) = (scanner.at(), scanner.ahead());
        let holds_numbers = text[1..].trim_ascii_start().first().is_some_and(u8::is_ascii_digit);
        let node = if let Some(close) = brackets::open_map(scanner) {
            self.is_gap = close == b')';
            let (fields, key) = brackets::fields(scanner, close, 0, &is_list_key)?;
            let node = Node::map(at, fields)?;
            if let Some(key) = key {
                // Our catalogues for GAP end in fixed statements.
                let contents = if key == "braces" { Contents::Braces } else { Contents::Solutions };
                let is_ours = close == b')' && node.get("format").is_some();
                let is_ours = is_ours && context.title.as_deref() == Some("catalogue");
                let code =
                    if is_ours { format!(";;{}", gap_epilogue(contents)) } else { String::new() };
                let context = Context::default();
                self.list =
                    Some(OpenList { at, close: b']', context, count: 0, map: Some((close, code)) });
                self.release_variables(0, ready);
                ready.push_back(Event::Head(node));
                return Ok(());
            }
            node
        } else if !holds_numbers && let Some(close) = open_list(scanner) {
            let first = self.value(scanner)?;
            if first.begins_table() || matches!(first.kind, NodeKind::Name(_)) {
                brackets::list(scanner, at, close, Some(first), 0)?
            } else {
                let list = OpenList { at, close, context, count: 0, map: None };
                return self.hand_on_item(scanner, list, first, ready);
            }
        } else {
            brackets::value(scanner, 0)?
        };
        let comment = end_statement(scanner)?;
        let name = context.name.under(Name::of_title(&comment).mentioned());
        self.hand_on(scanner, node, Context { name, ..context }, ready)
    }

    /// What the titles above a statement, and the text before its value, say of that value.
    fn context(&mut self, at: Position, before: &str, scanner: &mut Scanner) -> Parsed<Context> {
        if ["sage:", "julia>", "In[", "In [", ">"].iter().any(|prompt| before.starts_with(prompt)) {
            return at.fail("this is typed at a prompt; keep only the table, without the prompts");
        }
        if before.starts_with("NCBRACES") {
            return at.fail(
                "these are skew braces, whose solutions are not involutive; the package keeps its \
                 braces in the Bsize files",
            );
        }
        let (earlier, target) =
            before.trim_end().rsplit_once(';').unwrap_or(("", before.trim_end()));
        let variable = [":=", "=", "<-"].iter().find_map(|sign| target.strip_suffix(sign));
        let titles = &mut self.lines.titles;
        titles.title(at, earlier, &mut scanner.notes)?;
        titles.check(at, variable.unwrap_or(target))?;
        if variable.is_none() && target.trim() != "return" {
            titles.title(at, target, &mut scanner.notes)?;
        }
        self.is_gap |= target.ends_with(":=");
        let variable = variable.map(|variable| printable(variable.trim()));
        let context = titles.take(variable.as_deref().map(Name::of_variable).unwrap_or_default());
        Ok(Context { title: variable.or(context.title), ..context })
    }

    /// The next item of the open list, or its end.
    fn item(&mut self, scanner: &mut Scanner, list: OpenList, ready: &mut Events) -> Parsed<()> {
        if skip_space(scanner) == Some(b',') && list.count > 0 {
            scanner.advance(1);
        }
        if skip_space(scanner) != Some(list.close) {
            let item = self.value(scanner)?;
            return self.hand_on_item(scanner, list, item, ready);
        }
        scanner.advance(1);
        if let Some((close, code)) = list.map {
            let at = scanner.at();
            skip_space(scanner);
            scanner.eat(",");
            let (fields, _) = brackets::fields(scanner, close, 0, &|_| false)?;
            skip_code(scanner, &code, "the rest of the statements that end a catalogue")?;
            ready.push_back(Event::Tail(Node::map(at, fields)?));
        }
        end_statement(scanner).map(drop)
    }

    /// An item of the outermost list. A record shows whether the text is GAP, which counts from 1.
    fn value(&mut self, scanner: &mut Scanner) -> Parsed<Node> {
        skip_space(scanner);
        self.is_gap |= scanner.ahead().starts_with(b"rec");
        brackets::value(scanner, 1)
    }

    fn hand_on_item(
        &mut self,
        scanner: &mut Scanner,
        mut list: OpenList,
        item: Node,
        ready: &mut Events,
    ) -> Parsed<()> {
        list.count += 1;
        let context = list.context.of_item(list.at, list.count);
        self.list = Some(list);
        self.hand_on(scanner, item, context, ready)
    }

    /// Hands on a value with its variables filled in, or keeps it if it is a matrix with a name.
    fn hand_on(
        &mut self,
        scanner: &mut Scanner,
        mut node: Node,
        context: Context,
        ready: &mut Events,
    ) -> Parsed<()> {
        let context = Context { is_gap: self.is_gap, ..context };
        let title = context.title.as_deref();
        match &node.kind {
            // A program makes a list before it fills it. Only our reports may be empty.
            _ if node.is_empty_list() && title.is_some_and(|title| title != "report") => {}
            // Mace4 opens its models with list(interpretations).
            NodeKind::Name(name) if name == "interpretations" => {}
            _ if title.is_some() && context.list.is_none() && node.is_matrix() => {
                self.assign(node, context, ready);
                scanner.start_entry();
            }
            _ => {
                if self.variables.is_empty() || !self.substitute(&mut node, scanner)? {
                    self.release_variables(0, ready);
                }
                unfold(node, context, ready)?;
            }
        }
        Ok(())
    }

    /// Keeps a matrix under its name. A null stands for the τ of [`TAU_FROM_SIGMA`], which is no entry.
    fn assign(&mut self, matrix: Node, context: Context, ready: &mut Events) {
        let (footprint, is_used) = (matrix.footprint(), matrix.is_null());
        self.variables.push_back(Variable { matrix, context, footprint, is_used });
        self.release_variables(MOST_VARIABLES, ready);
    }

    fn holds(&self, name: &str) -> bool {
        self.variables.iter().any(|variable| variable.context.title.as_deref() == Some(name))
    }

    /// Gives up all but the last variables, as entries if they were never used.
    fn release_variables(&mut self, kept: usize, ready: &mut Events) {
        while self.variables.len() > kept
            || self.variables.iter().map(|variable| variable.footprint).sum::<usize>() > MAX_NUMBERS
        {
            let unused = self.variables.pop_front().filter(|variable| !variable.is_used);
            ready.extend(unused.map(|variable| Event::Value(variable.matrix, variable.context)));
        }
    }

    /// Puts the matrices in the place of their names, and says whether there was one.
    fn substitute(&mut self, node: &mut Node, scanner: &mut Scanner) -> Parsed<bool> {
        let mut any = |found: bool, inner: &mut Node| Ok(self.substitute(inner, scanner)? || found);
        match &mut node.kind {
            NodeKind::Call(_, items) | NodeKind::List(items) => {
                items.iter_mut().try_fold(false, any)
            }
            NodeKind::Map(fields) => {
                fields.iter_mut().try_fold(false, |found, (_, inner)| any(found, inner))
            }
            NodeKind::Name(name) => {
                let is_named = |held: &&mut Variable| held.context.title.as_ref() == Some(name);
                let Some(variable) = self.variables.iter_mut().rfind(is_named) else {
                    return Ok(false);
                };
                scanner.charge(variable.footprint, 0)?;
                variable.is_used = true;
                *node = variable.matrix.clone();
                Ok(true)
            }
            _ => Ok(false),
        }
    }
}

/// Opens a list that has an item, and gives the bracket that will close it.
fn open_list(scanner: &mut Scanner) -> Option<u8> {
    let close = match scanner.ahead() {
        [b'[', rest @ ..] if !rest.trim_ascii_start().starts_with(b"]") => b']',
        [b'{', ..] => b'}',
        _ => return None,
    };
    scanner.advance(1);
    Some(close)
}

/// Passes the marks that end a statement, and gives the comment after them. Anything else after a
/// value, such as `.T` or `+ 1`, would change it.
fn end_statement(scanner: &mut Scanner) -> Parsed<String> {
    let text = scanner.ahead();
    let marks = text.iter().take_while(|byte| b" \t;,:$.".contains(byte)).count();
    let (has_ended, rest) = (text[..marks].contains(&b';'), &text[marks..]);
    let is_last = matches!(rest, [] | [b'\n', ..]) || starts_comment(rest);
    if !is_last && !has_ended && value_offset(rest).is_none() {
        return unexpected(scanner, "the end of the statement, since code is never run");
    }
    scanner.advance(marks);
    if is_last { scanner.take_line(MAX_TOKEN_BYTES) } else { Ok(String::new()) }
}

/// Where the value starts, if the line that starts here is a statement. A title, the target of an
/// assignment or other statements may stand before it.
pub(super) fn value_offset(text: &[u8]) -> Option<usize> {
    for end in 0..text.len().min(LONGEST_TARGET) {
        let (before, after) = text.split_at(end);
        let blanks: &[u8] = match before {
            [.., b'='] | [.., b'<', b'-'] | [.., b'r', b'e', b't', b'u', b'r', b'n'] => {
                b" \t\n\\\xc2\xa0"
            }
            [] | [.., b':' | b';'] => b" \t\xc2\xa0",
            _ => b"",
        };
        let count = after.iter().take_while(|byte| blanks.contains(byte)).count();
        if !blanks.is_empty() && starts_value(&after[count..]) {
            return Some(end + count);
        }
        if after[0] == b'\n' || starts_comment(after) {
            break;
        }
    }
    None
}

fn starts_value(text: &[u8]) -> bool {
    let name = text.iter().take_while(|&&byte| is_word_byte(byte) || byte == b'.').count();
    let (name, rest) = (String::from_utf8_lossy(&text[..name]), &text[name..]);
    match (&*name, rest) {
        ("", [b'[', inside @ ..]) => !is_one_row(inside) && !is_index_of_r(inside),
        ("", [b'{', inside @ ..]) => {
            matches!(
                inside.trim_ascii_start(),
                [] | [b'{' | b'[' | b'"' | b'\'' | b'}' | b'/' | b'A'..=b'Z', ..]
            ) && !inside.split(|&byte| byte == b'}').next().is_some_and(is_tex_argument)
        }
        ("", [b'(', inside @ ..]) => {
            let inside = inside.trim_ascii_start();
            matches!(inside, [b'(' | b'[', ..]) || starts_value(&inside[..inside.len().min(40)])
        }
        ("rec", _) => rest.trim_ascii_start().starts_with(b"("),
        (_, [b'(' | b'[', ..]) => is_among(CONSTRUCTORS, &name) || may_give_matrix(&name),
        _ => false,
    }
}

/// Whether the text in braces is plain words, as in TeX, and no call of Mathematica's.
fn is_tex_argument(inside: &[u8]) -> bool {
    inside.first().is_some_and(u8::is_ascii_alphabetic) && !inside.contains(&b'[')
}

/// Whether a bracket holds one row of numbers, or the blanks between two rows of a drawn matrix.
fn is_one_row(inside: &[u8]) -> bool {
    let length = inside.iter().take_while(|byte| b"0123456789 \t\n,.".contains(byte)).count();
    if length == 0 || inside.get(length) != Some(&b']') {
        return false;
    }
    let text = String::from_utf8_lossy(&inside[..length]);
    let numbers = || text.split([' ', '\t', '\n', ',', '.']).flat_map(str::parse::<usize>);
    let lines = text.trim().lines().count();
    numbers()
        .max()
        .map_or(!text.contains('\n'), |largest| !are_lines_rows(lines, numbers().count(), largest))
}

/// Whether this is the `[[1]]` with which R numbers the items of a list.
fn is_index_of_r(inside: &[u8]) -> bool {
    let Some(index) = inside.strip_prefix(b"[") else { return false };
    let digits = index.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let below = index[digits..].strip_prefix(b"]]\n").map(<[u8]>::trim_ascii_start);
    below.is_some_and(|below| below.starts_with(b"[,") || below.starts_with(b"[1] "))
}
