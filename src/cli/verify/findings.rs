//! What a verification found, and its report in each format.

use crate::cli::options::Report;
use crate::cli::present::{counted, table};
use crate::cli::source::Fault;
use crate::cli::{Outcome, tell};
use crate::format::Format;
use crate::value::Fields;

/// Further failures are only counted.
const MAX_FAILURES_SHOWN: usize = 20;

#[derive(Default)]
pub struct Findings {
    /// For people, if nothing failed: what was checked, and then what follows the table.
    pub opening: String,
    pub closing: String,
    /// For programs: what the opening and the closing say.
    pub fields: Fields,
    pub rows: Vec<Fields>,
    pub failures: Failures,
}

#[derive(Default)]
pub struct Failures {
    pub count: usize,
    shown: Vec<String>,
}

impl Failures {
    /// The value, or `None` once the fault is noted.
    pub fn note<T>(&mut self, result: Result<T, Fault>) -> Option<T> {
        result.map_err(|fault| self.push(&fault)).ok()
    }

    pub fn push(&mut self, fault: &Fault) {
        self.count += 1;
        if self.shown.len() < MAX_FAILURES_SHOWN {
            self.shown.push(fault.to_string());
        }
    }

    fn text(&self) -> String {
        let mut text: String = self.shown.iter().map(|failure| format!("{failure}\n")).collect();
        text += &format!("Not verified: {}", counted(self.count, "failure"));
        text.extend(
            (self.count > self.shown.len())
                .then(|| format!(", of which {} are shown", self.shown.len())),
        );
        text + "."
    }
}

impl Findings {
    pub fn report(self, report: Report) -> Outcome {
        let Self { opening, closing, fields, rows, failures } = self;
        let is_verified = failures.count == 0;
        report.conclude(is_verified, |report| {
            if matches!(report.format, Format::Csv | Format::Latex) {
                if !is_verified {
                    tell(failures.text());
                }
                return report.rows(&rows);
            }
            let text = match is_verified {
                true => format!("{opening}\n\n{}\n{closing}\n", table::aligned(&rows)),
                false => failures.text() + "\n",
            };
            let fields = (Fields::new().with("verified", is_verified).and(fields))
                .with("rows", rows)
                .with("failure_count", failures.count)
                .with("failures", failures.shown);
            report.answer(&text, &fields)
        })
    }
}
