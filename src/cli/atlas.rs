//! `atlas`: a static site for browsing the solutions of a source.

use super::options::Options;
use super::present::table::cell;
use super::present::{counted, formulas};
use super::source::{Item, LabelArgs, LabelKey, SourceArgs, parameters};
use super::{Outcome, invariants};
use crate::format::atlas::{MOST_SOLUTIONS, Page, Site, Summary, too_many};
use crate::formula::Notation;
use crate::solution::Solution;
use crate::solution::canonical::{Canonical, Fingerprint};
use crate::value::Fields;
use crate::{Error, Result};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

/// Write a site for browsing solutions, which works from disk with no network
///
/// Examples:
///   p3sols atlas --order 2..107 -o atlas    then open atlas/index.html
///   p3sols atlas --p 7 -o p7
///   p3sols atlas mine.g -o mine             the first solution of each class in the file
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {
    #[command(flatten)]
    labels: LabelArgs,
    #[command(flatten)]
    source: SourceArgs,
}

/// A retraction, in canonical form.
type Retraction = Option<(Fingerprint, Solution)>;

pub fn run(mut args: Args, options: &Options) -> Outcome {
    let (Some(directory), None) = (&options.output, options.format) else {
        return Err(Error::input("atlas needs -o DIR, and takes no --format").into());
    };
    let mut labeller = args.labels.open(&mut args.source, options)?;
    let mut source = args.source.open(options)?;
    if source.closed_forms().is_some_and(|selection| selection.length() > MOST_SOLUTIONS.into()) {
        return Err(too_many().into());
    }
    source.unique = true;
    let mut site = Site::create(directory)?;
    let mut add = |(mut page, key): (Page, Option<LabelKey>), is_listed| {
        page.summary.id = labeller.label(key)?.map_or(page.summary.id, |label| label.to_string());
        site.add(page, is_listed)
    };
    let (mut present, mut retractions, mut listed) = (BTreeSet::new(), BTreeMap::new(), 0usize);
    source.each(page, |(page, retraction)| {
        present.extend(page.0.summary.fingerprint);
        retractions.extend(retraction.filter(|(fingerprint, _)| !present.contains(fingerprint)));
        listed += 1;
        Ok(add(page, true)?)
    })?;
    // Retractions from outside the source get pages too, so that no link is dead.
    while let Some((fingerprint, form)) = retractions.pop_first() {
        if present.insert(fingerprint) {
            let (page, retraction) = page(&form.into())?;
            retractions.extend(retraction);
            add(page, false)?;
        }
    }
    site.finish(
        &source.header().description.unwrap_or("One solution of each isomorphism class".into()),
    )?;
    options.note(format!(
        "wrote {}; open {}",
        counted(listed, "solution"),
        directory.join("index.html").display()
    ));
    Ok(())
}

fn page(item: &Item) -> Result<((Page, Option<LabelKey>), Retraction)> {
    let solution = item.can_have_table().then(|| item.solution()).transpose()?;
    let shrinking = solution.filter(|solution| solution.distinct_rows().len() < solution.size());
    let retraction = shrinking
        .map(|solution| Canonical::of(&solution.retraction()))
        .map(|found| (found.fingerprint(), found.form));
    let closed_form = item.known_closed_form()?;
    let (family, parameters) =
        closed_form.as_ref().map(|form| (form.family().to_string(), parameters(form))).unzip();
    let known = Fields::new()
        .with_known("family", family.clone())
        .with_known("parameters", parameters.clone());
    let fields = known.and(invariants::all(item)?);
    let text = |key: &str| fields.get(key).map(|value| cell(key, value)).unwrap_or_default();
    let by_parameters = || {
        let settings = parameters
            .iter()
            .flat_map(Fields::iter)
            .map(|(key, value)| format!("{key}{}", cell(key, value)));
        family.iter().cloned().chain(settings).join("-")
    };
    let fingerprint = solution.map(|_| item.fingerprint()).transpose()?;
    let summary = Summary {
        id: item
            .label
            .clone()
            .or(fingerprint.map(|digest| digest.to_string()))
            .unwrap_or_else(by_parameters),
        name: item
            .place()
            .or(item.closed_form.as_ref().map(ToString::to_string))
            .unwrap_or_default(),
        order: text("order"),
        size: text("size"),
        level: text("level"),
        family: text("family"),
        additive: text("additive_type"),
        fingerprint,
    };
    let mut facts =
        fields.iter().map(|(key, value)| invariants::in_words(key, value)).collect_vec();
    if closed_form.is_some() && item.closed_form.is_none() {
        facts.push((
            "formulas".into(),
            "of an isomorphic solution; the table numbers the points otherwise".into(),
        ));
    }
    let lines = closed_form.map(|form| formulas::lines(&form, Notation::Text)).unwrap_or_default();
    let page = Page::new(
        summary,
        &facts,
        &lines,
        retraction.as_ref().map(|(fingerprint, _)| *fingerprint),
        solution,
    )?;
    Ok(((page, LabelKey::of(item)?), retraction))
}
