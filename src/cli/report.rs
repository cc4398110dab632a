//! The results of a verb, in the format that was asked for.

use super::present::table;
use super::{Outcome, Stop};
use crate::io::write::{
    Output, RowWriter, csv, is_closed_pipe, latex, put, write_report, write_rows,
};
use crate::io::{Format, cell};
use crate::value::Fields;
use crate::{Result, Source};

/// So many rows of a very long table are aligned together.
const ROWS_IN_A_BLOCK: usize = 4096;

/// The results of a verb on their way out. A file is replaced only by [`Self::finish`].
pub struct Report {
    pub out: Output,
    pub format: Format,
    /// What stands before and after the body, in LaTeX.
    pub frame: [String; 2],
    /// The keys that a table for people heads by other words. Programs get the keys themselves.
    pub headings: &'static [(&'static str, &'static str)],
    /// The number of the first point, in a table for people.
    pub first_point: usize,
}

/// The headings of a count that leaves the decomposable solutions out.
pub const OF_INDECOMPOSABLES: &[(&str, &str)] =
    &[("solutions", "indecomposable_solutions"), ("classes", "indecomposable_classes")];

/// The solutions that a brace gives are always indecomposable.
const SOLUTIONS_OF_A_BRACE: (&str, &str) = ("solution_count", "indecomposable_solutions");

/// Takes one piece of the results.
pub type Put<'a, T> = &'a mut (dyn FnMut(T) -> Result<()> + Send);

impl Report {
    pub fn text(out: Output) -> Self {
        Self { out, format: Format::Text, frame: Default::default(), headings: &[], first_point: 0 }
    }

    pub fn put(&mut self, text: &str) -> Result<()> {
        put(&mut self.out, text.as_bytes())
    }

    fn heading<'a>(&self, key: &'a str) -> &'a str {
        let mut headings = self.headings.iter().chain([&SOLUTIONS_OF_A_BRACE]);
        headings.find(|(its, _)| *its == key).map_or(key, |(_, heading)| heading)
    }

    /// Writes a table in any format.
    pub fn rows(&mut self, rows: &[Fields]) -> Result<()> {
        if self.format.is_data() {
            return write_rows(&mut self.out, self.format, rows);
        }
        let headed = |row: &Fields| {
            row.iter().map(|(key, value)| (self.heading(key).to_owned(), value.clone())).collect()
        };
        let rows: Vec<Fields> = rows.iter().map(headed).collect();
        let table = match self.format {
            Format::Latex => latex::table(&rows, self.first_point),
            _ => table::continued(&rows, &mut Vec::new(), self.first_point),
        };
        self.passages(|put| put(table))
    }

    /// Writes the rows that `make` puts, as they come where the format allows. If there are none,
    /// a table for people or in CSV still has the heading `keys`.
    pub fn stream_rows(
        &mut self,
        keys: &[&str],
        make: impl FnOnce(Put<Fields>) -> Result<()>,
    ) -> Result<()> {
        let mut is_empty = true;
        if self.format.is_data() {
            let mut writer = RowWriter::new(&mut self.out, self.format)?;
            make(&mut |row| writer.write(&row).inspect(|()| is_empty = false))?;
            writer.finish()?;
        } else {
            let mut rows = Vec::new();
            make(&mut |row| {
                rows.push(row);
                Ok(())
            })?;
            is_empty = rows.is_empty();
            self.rows(&rows)?;
        }
        match self.format {
            Format::Csv if is_empty => put(&mut self.out, &csv::heading(keys)),
            Format::Text if is_empty => {
                let headings = keys.iter().map(|key| cell::heading(self.heading(key)));
                self.put(&(headings.collect::<Vec<_>>().join("  ") + "\n"))
            }
            _ => Ok(()),
        }
    }

    /// Like [`Self::stream_rows`], for a row of each solution. All solutions of a size are too many
    /// to hold, so as text they are aligned a block at a time, and a column may widen on the way.
    pub fn rows_of_solutions(
        &mut self,
        source: &Source,
        keys: &[&str],
        make: impl FnOnce(Put<Fields>) -> Result<()>,
    ) -> Result<()> {
        if !source.is_of_all || self.format != Format::Text {
            return self.stream_rows(keys, make);
        }
        let (mut block, mut widths) = (Vec::new(), Vec::new());
        make(&mut |row| {
            block.push(row);
            if block.len() < ROWS_IN_A_BLOCK {
                return Ok(());
            }
            self.put(&table::continued(&std::mem::take(&mut block), &mut widths, self.first_point))
        })?;
        match widths.is_empty() {
            true => self.stream_rows(keys, |put| block.into_iter().try_for_each(put)),
            false => self.put(&table::continued(&block, &mut widths, self.first_point)),
        }
    }

    /// Writes the passages of text or LaTeX that `make` puts, with a blank line between them.
    pub fn passages(&mut self, make: impl FnOnce(Put<String>) -> Result<()>) -> Result<()> {
        let [start, end] = self.frame.clone();
        self.put(&start)?;
        let mut separator = "";
        make(&mut |passage| {
            self.put(std::mem::replace(&mut separator, "\n")).and_then(|()| self.put(&passage))
        })?;
        self.put(&end)
    }

    /// Writes one answer: `text` for people, or its fields in any other format.
    pub fn answer(&mut self, text: &str, fields: &Fields) -> Result<()> {
        match self.format {
            Format::Text => self.put(text),
            Format::Latex => self.rows(std::slice::from_ref(fields)),
            _ => write_report(&mut self.out, self.format, fields),
        }
    }

    pub fn finish(self) -> Outcome {
        Ok(self.out.commit()?)
    }

    /// Writes the results of a question and finishes. A no stays a no when the pipe is closed.
    pub fn conclude(
        mut self,
        is_yes: bool,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Outcome {
        match write(&mut self).and_then(|()| self.out.commit()) {
            Err(error) if !is_closed_pipe(&error) => Err(error.into()),
            _ if is_yes => Ok(()),
            _ => Err(Stop::No),
        }
    }
}
