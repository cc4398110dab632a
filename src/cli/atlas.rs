//! `atlas`: a static site for browsing the solutions of a source.

use super::Outcome;
use super::options::Options;
use super::present::facts::facts;
use super::present::{counted, formulas};
use super::source::SourceArgs;
use crate::format::atlas::{MOST_SOLUTIONS, Page, Site, Summary, too_many};
use crate::format::cell::cell;
use crate::formula::Notation;
use crate::solution::Solution;
use crate::solution::canonical::Fingerprint;
use crate::source::columns::survey;
use crate::source::item::Item;
use crate::value::Fields;
use crate::{Engine, Error, Result};
use itertools::Itertools;
use num_bigint::BigUint;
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
    source: SourceArgs,
}

/// A retraction, in canonical form.
type Retraction = Option<(Fingerprint, Solution)>;

pub fn run(args: Args, options: &Options) -> Outcome {
    let (Some(directory), None) = (&options.output, options.format) else {
        return Err(Error::input("atlas needs -o DIR, and takes no --format").into());
    };
    let mut stream = args.source.open(options)?;
    let closed_forms: BigUint = stream.selections.iter().map(|selection| selection.length()).sum();
    if closed_forms > MOST_SOLUTIONS.into() {
        return Err(too_many().into());
    }
    stream.source.is_unique = true;
    let mut site = Site::create(directory)?;
    let (mut present, mut retractions, mut listed) = (BTreeSet::new(), BTreeMap::new(), 0usize);
    stream.each(
        |item| page(item, &stream.engine),
        |(page, retraction)| {
            present.extend(page.summary.fingerprint);
            retractions
                .extend(retraction.filter(|(fingerprint, _)| !present.contains(fingerprint)));
            listed += 1;
            site.add(page, true)
        },
    )?;
    // Retractions from outside the source get pages too, so that no link is dead.
    while let Some((fingerprint, form)) = retractions.pop_first() {
        if present.insert(fingerprint) {
            let (page, retraction) = page(&form.into(), &stream.engine)?;
            retractions.extend(retraction);
            site.add(page, false)?;
        }
    }
    site.finish(
        &stream.header().description.unwrap_or("One solution of each isomorphism class".into()),
    )?;
    options.note(format!(
        "wrote {}; open {}",
        counted(listed, "solution"),
        directory.join("index.html").display()
    ));
    Ok(())
}

fn page(item: &Item, engine: &Engine) -> Result<(Page, Retraction)> {
    let subject = &item.subject;
    let solution = subject.possible_table()?;
    let shrinking = solution.filter(|solution| solution.distinct_rows().len() < solution.size());
    let retraction = shrinking
        .map(|solution| Item::from(solution.retraction()).subject.into_form(engine))
        .transpose()?;
    let retraction = retraction.map(|form| (Fingerprint::of_form(&form), form));
    let (invariants, closed_form) =
        (survey(subject, engine)?, subject.closed_form_of_class()?.value());
    let text = |key: &str| invariants.get(key).map(|value| cell(key, value)).unwrap_or_default();
    let family = closed_form.as_ref().map(|form| form.family().to_string());
    let by_parameters = || {
        let parameters = closed_form.as_ref().map(formulas::parameters);
        let settings = parameters
            .iter()
            .flat_map(Fields::iter)
            .map(|(key, value)| format!("{key}{}", cell(key, value)));
        family.iter().cloned().chain(settings).join("-")
    };
    let fingerprint = solution
        .map(|_| subject.canonical(engine))
        .transpose()?
        .map(|canonical| canonical.fingerprint());
    let summary = Summary {
        id: (subject.known_label().map(|label| label.to_string()))
            .or(fingerprint.map(|digest| digest.to_string()))
            .unwrap_or_else(by_parameters),
        name: item.place().or(item.closed_form().map(ToString::to_string)).unwrap_or_default(),
        order: text("order"),
        size: text("size"),
        level: text("level"),
        family: family.unwrap_or_default(),
        additive: text("additive_type"),
        fingerprint,
    };
    let mut facts = facts(&invariants);
    if closed_form.is_some() && item.closed_form().is_none() {
        facts.push((
            "formulas".into(),
            "of an isomorphic solution; the table numbers the points otherwise".into(),
        ));
    }
    let lines = closed_form.map(|form| formulas::lines(&form, Notation::Text)).unwrap_or_default();
    let link = retraction.as_ref().map(|(fingerprint, _)| *fingerprint);
    Ok((Page::new(summary, &facts, &lines, link, solution)?, retraction))
}
