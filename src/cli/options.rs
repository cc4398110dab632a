//! The options of every verb, and the report that they say where and how to write.

use super::present::{latex, table};
use super::progress::Progress;
use super::{Outcome, Stop, tell};
use crate::census::Census;
use crate::census::labels::KnownLabels;
use crate::format::Format;
use crate::format::write::{Output, is_closed_pipe, put, write_report, write_rows};
use crate::value::Fields;
use crate::{Error, Result};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::fmt::Display;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Options {
    /// How to write the results [default: by the name after -o, or else text]
    #[arg(long, global = true, ignore_case = true)]
    pub format: Option<Format>,
    /// Write here, and only once the results are whole; a name in .gz or .bz2 compresses
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Print no progress and no notes
    #[arg(short, long, global = true)]
    quiet: bool,
    #[arg(skip)]
    labels: KnownLabels,
}

impl Options {
    pub fn start_threads(&self) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0).into());
        // A thread that waits takes up other branches of a search, each on top of its own.
        pool.stack_size(64 << 20)
            .build_global()
            .map_err(|error| Error::input(format!("cannot start threads: {error}")))
    }

    /// Says something on standard error, unless `--quiet`.
    pub fn note(&self, note: impl Display) {
        if !self.quiet {
            tell(note);
        }
    }

    /// A running count on standard error, if that is a terminal. It goes away when dropped.
    pub fn progress(&self, unit: &'static str) -> ProgressBar {
        if self.quiet {
            return ProgressBar::hidden();
        }
        let style = ProgressStyle::with_template("{human_pos} {msg} in {elapsed}");
        let bar = ProgressBar::no_length().with_style(style.expect("the template is valid"));
        bar.with_message(unit).with_finish(ProgressFinish::AndClear)
    }

    /// A census that reports its progress, unless `--quiet`. All those of a run share their labels.
    pub fn census(&self) -> Census {
        let census = Census::new().sharing(self.labels.clone());
        if self.quiet { census } else { census.watched_by(crate::Watch::new(Progress::new())) }
    }

    pub fn format(&self) -> Result<Format> {
        match (self.format, &self.output) {
            (Some(format), _) => Ok(format),
            (None, Some(path)) if path.extension().is_some() => Format::from_path(path).ok_or_else(|| {
                Error::input(format!(
                    "the name {} gives no format: end it in .txt, .yaml, .json, .jsonl, .csv, .g or \
                     .tex, or add --format",
                    path.display()
                ))
            }),
            _ => Ok(Format::Text),
        }
    }

    /// Opens the destination. Call it before any long work, so that a bad name fails at once.
    pub fn open(&self) -> Result<Report> {
        Ok(Report { format: self.format()?, out: Output::create(self.output.as_deref())? })
    }
}

/// The results of a verb on their way out. A file is replaced only by [`Self::finish`].
pub struct Report {
    pub out: Output,
    pub format: Format,
}

impl Report {
    pub fn put(&mut self, text: &str) -> Result<()> {
        put(&mut self.out, text.as_bytes())
    }

    /// Writes a table in any format. LaTeX gets a whole document.
    pub fn rows(&mut self, rows: &[Fields]) -> Result<()> {
        match self.format {
            Format::Text => self.put(&table::aligned(rows)),
            Format::Latex => {
                self.put(latex::START)?;
                write_rows(&mut self.out, self.format, rows)?;
                self.put(latex::END)
            }
            _ => write_rows(&mut self.out, self.format, rows),
        }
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

#[cfg(test)]
mod tests {
    use crate::cli::Cli;
    use clap::Parser;

    #[test]
    fn a_run_finds_the_labels_of_an_order_once() {
        let options = Cli::parse_from(["p3sols", "man"]).options;
        let [first, second] = [(); 2].map(|()| options.census().labels(8).unwrap());
        assert!(first.len() == 13 && std::sync::Arc::ptr_eq(&first, &second));
    }
}
