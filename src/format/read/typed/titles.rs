//! The lines above a table. One is skipped only if it cannot be data, and then it is named.

use super::likeness::{Likeness, equates_numbered_symbol, has_nested_numbers, likeness, refuse};
use super::line::{Line, Prose};
use super::parse::parse;
use crate::format::read::hint::{Context, Hint};
use crate::format::read::notes::Notes;
use crate::format::read::opening::starts_statement;
use crate::format::read::refusal::{Parsed, Position, printable, quoted};
use crate::format::read::token::{GAP_SUMMARY, is_word_byte};
use crate::format::read::variables::{CHANGED, Variables};

/// What the lines since the last table have said.
#[derive(Default)]
pub(super) struct Titles {
    /// The first title, which names the table.
    name: Option<String>,
    /// `None` if there has been no title or comment at all.
    pub hint: Option<Hint>,
    /// The same without the longer comments, which in code may be about anything.
    hint_for_code: Hint,
    is_after_doubtful: bool,
    pub is_after_command: bool,
}

impl Titles {
    fn hear(&mut self, text: &str, counts_for_code: bool) -> Hint {
        let hint = Hint::of_title(text);
        self.hint = Some(hint.or(self.hint.unwrap_or_default()));
        if counts_for_code {
            self.hint_for_code = hint.or(self.hint_for_code);
        }
        hint
    }

    pub fn comment(&mut self, text: &str) {
        self.hear(text, text.split_whitespace().count() <= 2);
    }

    /// Takes a line for the name of the table below. One word that says what it is needs no note.
    pub fn name(&mut self, title: &Prose, notes: &mut Notes) {
        let text = title.text.trim_matches([' ', '\t', ':', ',', ';', '"']);
        if text.is_empty() {
            return;
        }
        if self.hear(text, true) == Hint::None || text.contains(' ') {
            notes.skipped(title.at, "a title", text);
        }
        self.name.get_or_insert_with(|| printable(text));
    }

    /// Skips a line of prose, or refuses it. In a script, code must be understood too.
    pub fn title(&mut self, title: &Prose, is_script: bool, notes: &mut Notes) -> Parsed<()> {
        let text = title.text.trim();
        let only_prints = ["print(", "disp(", "show("].iter().any(|call| text.starts_with(call));
        let likeness = likeness(text);
        if text.starts_with("<A ") && !self.is_after_command {
            return title.at.fail(GAP_SUMMARY);
        } else if likeness == Likeness::Row {
            return title.refuse_as_row();
        } else if likeness == Likeness::Data
            || likeness == Likeness::Doubtful && self.is_after_doubtful
        {
            return refuse(title);
        } else if is_script && text.contains(['=', '(', '[', ';']) && !only_prints {
            return title
                .at
                .fail(format!("expected a table, found {}; code is never run", quoted(text)));
        }
        self.is_after_doubtful = likeness == Likeness::Doubtful;
        self.name(title, notes);
        Ok(())
    }

    /// Skips what was typed at a prompt. Only the last command says what the table below is.
    pub fn command(
        &mut self,
        command: &Prose,
        variables: &Variables,
        notes: &mut Notes,
    ) -> Parsed<()> {
        let text = command.text.trim();
        let target = &text[..text.bytes().take_while(|&byte| is_word_byte(byte)).count()];
        if variables.holds(target) && (text.contains('=') || text.contains("<-")) {
            return command.at.fail(CHANGED);
        } else if has_nested_numbers(text)
            || equates_numbered_symbol(text) && !text.contains(|c: char| c.is_ascii_uppercase())
        {
            return refuse(command);
        }
        *self = Self { is_after_command: true, ..Self::default() };
        self.hear(text, true);
        notes.skipped(command.at, "a command", text);
        Ok(())
    }

    /// What the titles say of a statement, or with `hint` of a typed table.
    pub fn into_context(self, hint: Option<Hint>) -> Context {
        Context { name: self.name, hint: hint.unwrap_or(self.hint_for_code), ..Context::default() }
    }
}

/// Notes the lines of a text as titles, or gives the place of the first that may be data.
pub(in crate::format::read) fn skip_titles(
    start: Position,
    text: &str,
    notes: &mut Notes,
) -> Result<(), Position> {
    let mut titles = Titles::default();
    for (line, text) in (start.line..).zip(text.lines()) {
        let at = Position { line, column: 1 };
        if starts_statement(text.trim_start().as_bytes(), false) {
            return Err(at);
        }
        for part in parse(at, text) {
            match part {
                Line::Blank | Line::Rule | Line::Comment(_) => {}
                Line::Name(title) | Line::Prose(title) => {
                    titles.title(&title, false, notes).map_err(|_| at)?
                }
                _ => return Err(at),
            }
        }
    }
    Ok(())
}
