//! The links between the pages. A relative is known by its fingerprint when its page may be still
//! to come, so all are resolved at the end. Coverings are the links to quotients, turned round.

use super::folder::AtlasFolder;
use super::series::FileSeries;
use crate::solution::canonical::Fingerprint;
use crate::value::NOT_COMPUTED;
use crate::{Result, Watch};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use serde_json::{Value as Json, json};

/// A solution that a construction gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relative {
    pub size: u16,
    pub orbits: u16,
    pub identity: RelativeIdentity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RelativeIdentity {
    Class(Fingerprint),
    /// It is decomposable, and no solution of the atlas is.
    Outside,
    NotComputed,
}

/// What the constructions give from one solution. `None` means not computed.
pub struct Relatives<R = Relative> {
    /// This is `None` also where the solution is its own retraction.
    pub retraction: Option<R>,
    pub dual: Option<R>,
    /// These are the cablings by k = 2, 3, …, up to one less than the Dehornoy class, or as far as they are computed.
    pub cablings: Box<[R]>,
    pub quotients: Option<QuotientClasses<R>>,
    /// These are the subsolutions on the orbits, the largest first. An indecomposable solution has none.
    pub orbits: Box<[R]>,
}

/// Each class of proper quotients, with the number of congruences that give it.
pub type QuotientClasses<R = Relative> = Box<[(R, u32)]>;

impl Relatives {
    pub fn not_computed() -> Self {
        Self {
            retraction: None,
            dual: None,
            cablings: Box::default(),
            quotients: None,
            orbits: Box::default(),
        }
    }
}

/// The relatives of all rows, each kept once and known by its number.
#[derive(Default)]
pub struct LinkTable {
    ids: Vec<Box<str>>,
    row_of: FxHashMap<Fingerprint, u32>,
    number_of: FxHashMap<Relative, u32>,
    distinct: Vec<Relative>,
    rows: Vec<Relatives<u32>>,
}

impl LinkTable {
    pub fn add(&mut self, id: String, fingerprint: Option<Fingerprint>, relatives: Relatives) {
        self.row_of.extend(fingerprint.map(|fingerprint| (fingerprint, self.ids.len() as u32)));
        self.ids.push(id.into());
        let mut number = |relative: Relative| {
            *self.number_of.entry(relative).or_insert_with(|| {
                self.distinct.push(relative);
                self.distinct.len() as u32 - 1
            })
        };
        let Relatives { retraction, dual, cablings, quotients, orbits } = relatives;
        self.rows.push(Relatives {
            retraction: retraction.map(&mut number),
            dual: dual.map(&mut number),
            cablings: cablings.into_iter().map(&mut number).collect(),
            quotients: quotients
                .map(|all| all.into_iter().map(|(one, count)| (number(one), count)).collect()),
            orbits: orbits.into_iter().map(number).collect(),
        });
    }

    pub fn rows_by_fingerprint(&self) -> Vec<(Fingerprint, u32)> {
        self.row_of.iter().map(|(&fingerprint, &row)| (fingerprint, row)).sorted().collect()
    }

    fn row(&self, number: u32) -> Option<u32> {
        match self.distinct[number as usize].identity {
            RelativeIdentity::Class(fingerprint) => self.row_of.get(&fingerprint).copied(),
            _ => None,
        }
    }

    /// A relative with a page has an `id`. One without has a `fingerprint`, unless it needs none.
    fn json(&self, number: u32) -> Json {
        let Relative { size, orbits, identity } = self.distinct[number as usize];
        let mut json = json!({ "size": size, "orbits": orbits });
        match (self.row(number), identity) {
            (Some(row), _) => json["id"] = self.ids[row as usize].as_ref().into(),
            (_, RelativeIdentity::Class(class)) => json["fingerprint"] = class.to_string().into(),
            (_, RelativeIdentity::NotComputed) => json["fingerprint"] = NOT_COMPUTED.into(),
            (_, RelativeIdentity::Outside) => {}
        }
        json
    }

    /// The pairs of a row and a listed row that is known to cover it, ascending.
    fn coverings(&self, listed: usize) -> Vec<(u32, u32)> {
        let mut pairs = Vec::new();
        for (cover, relatives) in (0..).zip(&self.rows[..listed]) {
            let quotients = relatives.quotients.iter().flatten().map(|&(number, _)| number);
            let proper = (quotients.chain(relatives.retraction))
                .filter(|&number| self.distinct[number as usize].size > 1);
            pairs.extend(proper.filter_map(|number| Some((self.row(number)?, cover))));
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// Writes the series `links`, and tells the first row of each file.
    pub fn write(
        &self,
        listed: usize,
        folder: &mut AtlasFolder,
        watch: &Watch,
    ) -> Result<Vec<usize>> {
        let stage = watch.stage("links", self.rows.len());
        let mut series = FileSeries::named("links");
        let mut coverings = self.coverings(listed).into_iter().peekable();
        for (row, relatives) in (0..).zip(&self.rows) {
            let covers = coverings.peeking_take_while(|&(covered, _)| covered == row);
            let steps =
                covers.scan(0, |before, (_, cover)| Some(cover - std::mem::replace(before, cover)));
            let classes = relatives.cablings.iter().unique().map(|&number| {
                let by = (2..).zip(&relatives.cablings).filter(|(_, own)| **own == number);
                json!([self.json(number), by.map(|(k, _)| k).collect::<Vec<usize>>()])
            });
            let quotient = |&(number, count): &(u32, u32)| json!([self.json(number), count]);
            let orbit = |&number: &u32| {
                json!([
                    self.json(number),
                    relatives.orbits.iter().filter(|&&own| own == number).count()
                ])
            };
            let entry = json!({
                "retraction": relatives.retraction.map(|number| self.json(number)),
                "dual": relatives.dual.map(|number| self.json(number)),
                "cablings": classes.collect_vec(),
                "quotients": relatives.quotients.as_ref().map(|all| all.iter().map(quotient).collect_vec()),
                "orbits": relatives.orbits.iter().unique().map(orbit).collect_vec(),
                "covering_steps": steps.collect_vec(),
            });
            series.push(&entry.to_string(), folder)?;
            stage.advance()?;
        }
        series.finish(folder)
    }
}
