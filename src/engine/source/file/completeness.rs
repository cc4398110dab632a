//! Checking a catalogue's claim to be complete: what it claims is made again, and compared.

use crate::engine::LabelNeed;
use crate::engine::invariant::subject::Subject;
use crate::engine::query::filter::Filter;
use crate::engine::query::tally::Digest;
use crate::engine::source::closed::Request;
use crate::engine::source::enumerated::Plan;
use crate::enumerate::Listed;
use crate::enumerate::run::labels::Label;
use crate::enumerate::run::unit::Unit;
use crate::families::ClosedForm;
use crate::io::cell::cell;
use crate::io::record::Header;
use crate::ranges::Ranges;
use crate::solution::canonical::Fingerprint;
use crate::value::{Fields, Value};
use crate::{Engine, Result};
use rustc_hash::FxHashSet;

/// The outcome of checking a claim.
pub enum Verdict {
    Holds,
    Fails(String),
    /// It would take long, or the claim is of an unknown kind.
    Unchecked,
}

/// What the records of a file name. Each name is held against its record's tables elsewhere.
#[derive(Default)]
pub struct FileContents {
    pub entries: usize,
    pub closed_forms: FxHashSet<ClosedForm>,
    pub labels: FxHashSet<Label>,
    /// The sum of their fingerprints. Decomposable solutions have no other name, and are too many
    /// to keep.
    pub digest: Digest,
}

impl FileContents {
    pub fn check(&self, header: &Header, need: LabelNeed, engine: &Engine) -> Result<Verdict> {
        let Some(claim) = &header.complete_for else { return Ok(Verdict::Holds) };
        let mut filter = Filter::default();
        if let Some(condition) = claim.get("where")
            && !filter.set("where", condition)?
        {
            return Ok(Verdict::Unchecked);
        }
        let verdict = match claim.get("p") {
            Some(_) => self.of_closed_forms(claim, header, engine)?,
            None => self.of_enumeration(claim, need, engine)?,
        };
        // A stored catalogue may have been selected by comparing its lists member by member.
        let may_mean_otherwise = filter.conditions.has_other_spelling();
        Ok(if may_mean_otherwise && matches!(verdict, Verdict::Fails(_)) {
            Verdict::Unchecked
        } else {
            verdict
        })
    }

    fn has_no_more_than(&self, expected: usize) -> Verdict {
        match self.entries {
            entries if entries == expected => Verdict::Holds,
            entries => Verdict::Fails(format!(
                "the catalogue has {entries} entries, but is complete with {expected}"
            )),
        }
    }

    fn of_closed_forms(&self, claim: &Fields, header: &Header, engine: &Engine) -> Result<Verdict> {
        let (request, filter) = Request::from_claim(claim)?;
        let mut expected = 0;
        for solution in
            request.selections(&filter, engine)?.iter().flat_map(|selection| selection.solutions())
        {
            engine.watch().check()?;
            if filter.has_condition()
                && !filter.admits(&solution.clone().into(), engine, || solution.to_string())?
            {
                continue;
            }
            if !self.closed_forms.contains(&solution) {
                let p = solution.prime();
                return Ok(Verdict::Fails(format!(
                    "the catalogue claims to be complete, but lacks {solution} at p = {p}"
                )));
            }
            expected += 1;
        }
        Ok(match self.has_no_more_than(expected) {
            Verdict::Holds
                if !header.general.is_empty()
                    && !header.general.agrees_with(&request.header(&filter).general) =>
            {
                Verdict::Fails("the general formulas are not those of the family".into())
            }
            verdict => verdict,
        })
    }

    fn of_enumeration(&self, claim: &Fields, need: LabelNeed, engine: &Engine) -> Result<Verdict> {
        let (mut orders, mut filter, mut is_of_all) = (None, Filter::default(), false);
        for (key, value) in claim.iter() {
            if key == "order" {
                orders = Some(Ranges::parse(&cell(key, value), "orders")?);
            } else if key == "all"
                && let Value::Bool(value) = *value
            {
                is_of_all = value;
            } else if !filter.set(key, value)? {
                return Ok(Verdict::Unchecked);
            }
        }
        let plan = match (&orders, &filter.sizes) {
            (orders, Some(sizes)) if is_of_all => Plan::of_all(sizes, orders.as_ref())?,
            (_, None) if is_of_all => return Ok(Verdict::Unchecked),
            (Some(orders), sizes) => Plan::of_orders(orders, sizes.as_ref())?,
            (None, Some(sizes)) => Plan::of_sizes(sizes)?,
            (None, None) => return Ok(Verdict::Unchecked),
        };
        if !plan.units.iter().all(|&unit| engine.is_worth_enumerating(need, unit)) {
            return Ok(Verdict::Unchecked);
        }
        if is_of_all {
            return self.of_all(&plan, &filter, engine);
        }
        let mut total = 0;
        for &unit in &plan.units {
            let claimed = admitted_labels(unit, &filter, engine)?;
            let (expected, found) =
                (claimed.len(), claimed.iter().filter(|label| self.labels.contains(label)).count());
            if let Some(missing) = claimed.iter().filter(|label| !self.labels.contains(label)).min()
            {
                return Ok(Verdict::Fails(format!(
                    "the catalogue claims to be complete, but has {found} of the {expected} labels of {unit}; it lacks {missing}"
                )));
            }
            total += expected;
        }
        Ok(self.has_no_more_than(total))
    }

    fn of_all(&self, plan: &Plan, filter: &Filter, engine: &Engine) -> Result<Verdict> {
        let (mut expected, mut digest) = (0, Digest::default());
        each_admitted_fingerprint(plan, filter, engine, &mut |fingerprint| {
            expected += 1;
            digest += fingerprint.into();
        })?;
        if self.entries > expected || (self.entries, self.digest) == (expected, digest) {
            return Ok(self.has_no_more_than(expected));
        }
        let claims = "the catalogue claims to be complete, but";
        if self.entries == expected {
            return Ok(Verdict::Fails(format!(
                "{claims} its {expected} fingerprints have the digest {}, not {digest}: one is repeated, foreign or not stated",
                self.digest
            )));
        }
        let mut witness = format!("{claims} has {} of the {expected} solutions", self.entries);
        // If just one is missing, it is the one that makes up the digest.
        if self.entries + 1 == expected {
            each_admitted_fingerprint(plan, filter, engine, &mut |fingerprint| {
                if [self.digest, fingerprint.into()].into_iter().sum::<Digest>() == digest {
                    witness += &format!("; it lacks the fingerprint {fingerprint}");
                }
            })?;
        }
        Ok(Verdict::Fails(witness))
    }
}

fn each_admitted_fingerprint(
    plan: &Plan,
    filter: &Filter,
    engine: &Engine,
    visit: &mut dyn FnMut(Fingerprint),
) -> Result<()> {
    for &unit in &plan.units {
        for part in engine.enumeration.parts_to_list(unit)? {
            for listed in engine.enumeration.listed(part)? {
                let subject = match listed? {
                    Listed::Labelled(labelled) => Subject::from(labelled),
                    Listed::Decomposable(found) => Subject::from(found),
                };
                let fingerprint = Fingerprint::of_form(subject.table()?);
                if filter.admits(&subject, engine, || fingerprint.to_string())? {
                    visit(fingerprint);
                }
            }
        }
    }
    Ok(())
}

fn admitted_labels(unit: Unit, filter: &Filter, engine: &Engine) -> Result<Vec<Label>> {
    if !filter.has_condition() && filter.levels.is_empty() {
        let mut labels = engine.labels_of(unit)?;
        labels.retain(|label| filter.admits_size(&label.size().into()));
        return Ok(labels);
    }
    let mut labels = Vec::new();
    for labelled in engine.enumeration.labelled(unit)? {
        let labelled = labelled?;
        let label = labelled.label;
        labels.extend(
            filter.admits(&Subject::from(labelled), engine, || label.to_string())?.then_some(label),
        );
    }
    Ok(labels)
}
