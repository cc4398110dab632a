//! `inspect`: the invariants of each solution, and which known solution it is.

use super::options::Options;
use super::present::formulas;
use super::source::{Item, LabelArgs, LabelKey, SourceArgs, parameters};
use super::{Outcome, invariants};
use crate::families::identify::Identified;
use crate::format::Format;
use crate::format::write::RowWriter;
use crate::formula::Notation;
use crate::value::{Fields, Value};
use crate::{Error, Result};
use itertools::Itertools;

/// Print the invariants of solutions, with their labels and closed forms
///
/// Examples:
///   p3sols inspect mine.g                        what is this, and is it known?
///   p3sols inspect --label 8.4.1
///   p3sols inspect --order 16 --format csv       a row for each solution
///   p3sols inspect mine.g --checkpoint run128    take labels from a finished run
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    /// In YAML, JSON, CSV and GAP: also write σ and τ as tables
    #[arg(long)]
    tables: bool,
    #[command(flatten)]
    labels: LabelArgs,
    #[command(flatten)]
    source: SourceArgs,
}

/// All that is said of one item, but for a label that has yet to be looked up.
struct Inspection {
    heading: String,
    label: Option<String>,
    key: Option<LabelKey>,
    fields: Fields,
    /// For people: the closed form, and the isomorphism onto it.
    closed_form_lines: Vec<String>,
}

pub fn run(mut args: Args, options: &Options) -> Outcome {
    if args.tables && !options.format()?.is_data() {
        return Err(Error::input(
            "inspect writes tables only with --format yaml, json, jsonl, csv or gap",
        )
        .into());
    }
    let mut labeller = args.labels.open(&mut args.source, options)?;
    let mut source = args.source.open(options)?;
    source.shows_progress = options.output.is_some();
    let mut report = options.open()?;
    let format = report.format;
    let mut each = |consume: &mut (dyn FnMut(Inspection) -> Result<()> + Send)| {
        source.each(
            |item| inspect(item, format, args.tables),
            |mut found| {
                let label = labeller.label(found.key.take())?.map(|label| label.to_string());
                Ok(consume(Inspection { label: found.label.or(label), ..found })?)
            },
        )
    };
    if format.is_data() {
        let mut rows = RowWriter::new(&mut report.out, format)?;
        each(&mut |found| rows.write(&Fields::new().with("label", found.label).and(found.fields)))?;
        rows.finish()?;
    } else if format == Format::Text {
        let mut separator = "";
        each(&mut |found| {
            report.put(&(std::mem::replace(&mut separator, "\n").to_owned() + &found.text()))
        })?;
    } else {
        let mut rows = Vec::new();
        each(&mut |found| {
            rows.extend(
                found.facts().into_iter().map(|(name, value)| {
                    Fields::new().with("invariant", name).with("value", value)
                }),
            );
            Ok(())
        })?;
        report.rows(&rows)?;
    }
    report.finish()
}

fn inspect(item: &Item, format: Format, with_tables: bool) -> Result<Inspection> {
    let identified = if item.closed_form.is_some() { None } else { item.identified()? };
    let closed_form =
        item.closed_form.as_ref().or(identified.as_ref().map(|found| &found.closed_form));
    let isomorphism = identified.as_ref().map(|Identified { map, .. }| Value::Points(map.clone()));
    let known = Fields::new()
        .with("family", closed_form.map(|closed_form| closed_form.family().to_string()))
        .with("parameters", closed_form.map(parameters));
    let mut fields = known.and(invariants::all(item)?);
    let mut closed_form_lines = Vec::new();
    if format.is_data() {
        fields = fields
            .with("formulas", closed_form.map(formulas::fields))
            .with("isomorphism", isomorphism)
            .with("source", item.origin.clone());
        if with_tables {
            let solution = item.solution()?;
            fields = fields.with("sigma", solution.sigma_table()).with("tau", solution.tau_table());
        }
    } else if let Some(closed_form) = closed_form {
        closed_form_lines = formulas::lines(closed_form, Notation::Text);
        closed_form_lines.extend(identified.iter().map(|Identified { closed_form, map }| {
            let arrow = |(x, &image): (usize, &u16)| {
                format!("{} ↦ {}", item.points.name(x), closed_form.write_point(image.into()))
            };
            format!("an isomorphism onto X: {}", map.iter().enumerate().map(arrow).join(", "))
        }));
    }
    Ok(Inspection {
        heading: item.name(),
        label: item.label.clone(),
        key: LabelKey::of(item)?,
        fields,
        closed_form_lines,
    })
}

impl Inspection {
    fn facts(&self) -> Vec<(String, String)> {
        let is_said = |(key, value): &(&str, &Value)| *key == "level" || **value != Value::Null;
        let facts =
            self.fields.iter().filter(is_said).map(|(key, value)| invariants::in_words(key, value));
        self.label.iter().map(|label| ("label".into(), label.clone())).chain(facts).collect()
    }

    fn text(&self) -> String {
        let facts = self.facts();
        let width = facts.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
        let facts = facts.iter().map(|(name, value)| format!("{name:width$}  {value}"));
        let lines = facts.chain(self.closed_form_lines.iter().cloned());
        lines.fold(format!("{}\n", self.heading), |text, line| format!("{text}  {line}\n"))
    }
}
