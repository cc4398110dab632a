//! An item as one row: the columns that a user names, or everything that is known of it.

use crate::algebra::Point;
use crate::algebra::stabiliser_chain::stabiliser_generators;
use crate::families::identify::Identified;
use crate::families::text;
use crate::invariant::rule::{HasInvariants, Rule, columns_named};
use crate::invariant::subject::Subject;
use crate::solution::structure_group::StructureGroup;
use crate::source::item::Item;
use crate::value::{Fields, Known, Value};
use crate::{Engine, Result};
use num_bigint::BigUint;
use std::sync::Arc;

/// What a [row](Engine::row) tells of each solution.
#[derive(Clone)]
pub struct Columns(pub(crate) Vec<SolutionColumn>);

impl Columns {
    /// The columns with these keys: any that `--columns` takes, such as `level` or `sigma`.
    pub fn named(keys: &[impl AsRef<str>]) -> Result<Self> {
        SolutionColumn::all_named(keys).map(Self)
    }
}

/// An invariant, or a part of the record that is none.
#[derive(Clone, Copy)]
pub enum SolutionColumn {
    Invariant(&'static Rule<Subject>),
    Formulas,
    Source,
    Sigma,
    Tau,
    Detail(Detail),
    /// What the record of a construction's result has under this key.
    Extra(&'static str),
}

impl SolutionColumn {
    /// The columns that these words name, each once.
    pub fn all_named(words: &[impl AsRef<str>]) -> Result<Vec<Self>> {
        let parts = [Self::Formulas, Self::Source, Self::Sigma, Self::Tau];
        let others =
            [&parts[..], &Detail::ALL.map(Self::Detail), &["made", "map"].map(Self::Extra)];
        columns_named(words, &others.concat(), Self::key, Self::Invariant)
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Invariant(rule) => rule.key(),
            Self::Formulas => "formulas",
            Self::Source => "source",
            Self::Sigma => "sigma",
            Self::Tau => "tau",
            Self::Detail(detail) => detail.key(),
            Self::Extra(key) => key,
        }
    }

    pub fn of(self, item: &Item, engine: &Engine) -> Result<Value> {
        Ok(match self {
            Self::Invariant(rule) => rule.of(&item.subject, engine)?,
            Self::Formulas => {
                item.subject.closed_form_of_class()?.map(|form| text::fields(&form)).into()
            }
            Self::Source => item.origin.clone().into(),
            Self::Sigma => item.solution()?.sigma_table().into(),
            Self::Tau => item.solution()?.tau_table().into(),
            Self::Detail(detail) => detail.of(&item.subject, engine)?.into(),
            Self::Extra(key) => item.extra.get(key).cloned().into(),
        })
    }
}

pub fn row(item: &Item, columns: &[SolutionColumn], engine: &Engine) -> Result<Fields> {
    columns.iter().map(|column| Ok((column.key(), column.of(item, engine)?))).collect()
}

/// Every invariant, as far as each is quick.
pub fn all_invariants(subject: &Subject, engine: &Engine) -> Result<Fields> {
    Subject::rules().iter().map(|rule| Ok((rule.key(), rule.unasked(subject, engine)?))).collect()
}

/// All that is said of one item.
pub struct Inspection {
    pub invariants: Fields,
    /// A table at order p³ has a closed form, and an isomorphism onto that.
    pub identified: Option<Arc<Identified>>,
}

impl Inspection {
    pub fn of(item: &Item, engine: &Engine) -> Result<Self> {
        let identified =
            if item.closed_form().is_some() { None } else { item.subject.identified()? };
        Ok(Self { invariants: all_invariants(&item.subject, engine)?, identified })
    }

    /// As one record: the invariants, and then what depends on the numbering of the points.
    pub fn into_fields(self, item: &Item, with_tables: bool, engine: &Engine) -> Result<Fields> {
        let closed_form =
            item.closed_form().or(self.identified.as_ref().map(|found| &found.closed_form));
        let tables: &[_] =
            if with_tables { &[SolutionColumn::Sigma, SolutionColumn::Tau] } else { &[] };
        Ok(self
            .invariants
            .with("formulas", closed_form.map(text::fields))
            .with(
                "isomorphism",
                self.identified.as_ref().map(|found| Value::Points(found.map.clone())),
            )
            .with("source", item.origin.clone())
            .and(row(item, tables, engine)?))
    }
}

/// Something that is shown only on request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Automorphisms,
    Pair,
    StructureGroup,
}

/// A [`Detail`] of one solution.
pub enum DetailFound {
    /// Generators of the automorphism group.
    Automorphisms(Vec<Vec<Point>>),
    /// The pair (x, K) in the permutation brace, whose elements are permutations of the points: x is
    /// σ of the first point, and K its stabiliser.
    Pair {
        x: Vec<Point>,
        k_generators: Vec<Vec<Point>>,
        k_order: BigUint,
    },
    StructureGroup(StructureGroup),
}

impl Detail {
    pub const ALL: [Self; 3] = [Self::Automorphisms, Self::Pair, Self::StructureGroup];

    pub fn key(self) -> &'static str {
        match self {
            Self::Automorphisms => "automorphism_generators",
            Self::Pair => "pair",
            Self::StructureGroup => "structure_group",
        }
    }

    /// A decomposable solution has no pair.
    pub fn of(self, subject: &Subject, engine: &Engine) -> Result<Known<DetailFound>> {
        let Some(solution) = subject.possible_table()? else { return Ok(Known::NotComputed) };
        Ok(match self {
            Self::Automorphisms => Known::computed(subject.canonical_if_easy(engine)?)
                .map(|canonical| DetailFound::Automorphisms(canonical.automorphism_generators())),
            Self::Pair if !subject.is_indecomposable()? => Known::None,
            Self::Pair => Known::Is(DetailFound::Pair {
                x: solution.row(0).to_vec(),
                k_generators: stabiliser_generators(solution.size(), solution.distinct_rows(), 0),
                k_order: subject.order()? / solution.size(),
            }),
            Self::StructureGroup => {
                Known::Is(DetailFound::StructureGroup(solution.structure_group()?))
            }
        })
    }
}

impl From<DetailFound> for Value {
    fn from(found: DetailFound) -> Self {
        let listed = |permutations: Vec<Vec<Point>>| {
            permutations.into_iter().map(Self::Points).collect::<Self>()
        };
        match found {
            DetailFound::Automorphisms(generators) => listed(generators),
            DetailFound::Pair { x, k_generators, k_order } => Fields::new()
                .with("x", Self::Points(x))
                .with("k_generators", listed(k_generators))
                .with("k_order", k_order)
                .into(),
            DetailFound::StructureGroup(group) => {
                let points = |[(x, y), (u, v)]: [(usize, usize); 2]| {
                    [x, y, u, v].map(|x| x as Point).to_vec()
                };
                Fields::new()
                    .with("relations", listed(group.relations().map(points).collect()))
                    .with("gap", group.to_gap())
                    .with("latex", group.to_latex())
                    .into()
            }
        }
    }
}
