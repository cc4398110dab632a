//! The options of every verb.

use super::progress::Progress;
use super::report::Report;
use super::tell;
use crate::io::Format;
use crate::io::read::PointNames;
use crate::io::write::{Output, latex};
use crate::{Engine, Error, Item, Result, Watch};
use std::borrow::Cow;
use std::fmt::Display;
use std::io::{IsTerminal, stderr, stdout};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Options {
    /// How to write the results [default: by the name after -o, or else text]
    #[arg(long, global = true, ignore_case = true)]
    pub format: Option<Format>,
    /// In LaTeX: only what is to be pasted into a paper, not a whole document
    #[arg(long, global = true)]
    fragment: bool,
    /// In text and LaTeX: number the points from 0 or from 1 [default: 0, but as a file names them
    /// in a solution's cycles and in its --tables]
    #[arg(long, global = true, value_name = "0|1", value_parser = clap::value_parser!(u8).range(..=1))]
    points_from: Option<u8>,
    /// Write here, and only once the results are whole; a name in .gz or .bz2 compresses
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Print no progress and no notes
    #[arg(short, long, global = true)]
    quiet: bool,
    /// Wait for canonical tables, also for the rare ones that are hard to find
    #[arg(long, global = true)]
    wait: bool,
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

    /// An engine that reports its progress, unless `--quiet`.
    pub fn engine(&self) -> Engine {
        let watch = if self.quiet { Watch::default() } else { Watch::new(Progress::default()) };
        let engine = Engine::new().watched_by(watch);
        if self.wait { engine.waiting_for_tables() } else { engine }
    }

    /// Whether a running count would not mingle with results on the terminal.
    pub fn has_room_for_progress(&self) -> bool {
        self.output.is_some() || !(stdout().is_terminal() || stderr().is_terminal())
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

    /// The numbering of the points, if one is asked for.
    pub fn numbering(&self) -> Option<PointNames> {
        self.points_from.map(|first| PointNames::From(first.into()))
    }

    /// An item whose points are numbered as is asked for.
    pub fn numbered<'a>(&self, item: &'a Item) -> Cow<'a, Item> {
        self.numbering()
            .map_or(Cow::Borrowed(item), |points| Cow::Owned(Item { points, ..item.clone() }))
    }

    /// Opens the destination, which must be none of the `inputs`. Call it before any long work, so
    /// that a bad name fails at once.
    pub fn open(&self, inputs: &[PathBuf]) -> Result<Report> {
        let format = self.format()?;
        if self.fragment && format != Format::Latex {
            return Err(Error::input("--fragment needs --format latex"));
        }
        if self.points_from.is_some() && format.is_data() {
            return Err(Error::input(
                "--points-from is for text and LaTeX: points count from 1 for GAP, and from 0 in the other formats",
            ));
        }
        let frame =
            if format == Format::Latex { latex::frame(self.fragment) } else { Default::default() };
        Ok(Report {
            format,
            frame,
            headings: &[],
            first_point: self.points_from.unwrap_or(0).into(),
            out: Output::create(self.output.as_deref(), inputs)?,
        })
    }
}
