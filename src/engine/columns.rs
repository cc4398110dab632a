//! A solution or a brace as one row: the columns that a user names, or everything that is known of it.

use crate::algebra::Point;
use crate::algebra::stabiliser_chain::stabiliser_generators;
use crate::engine::invariant::rule::HasInvariants;
use crate::engine::invariant::subject::Subject;
use crate::engine::query::key::{Key, key_texts};
use crate::engine::source::brace_item::BraceItem;
use crate::engine::source::item::Item;
use crate::families::identify::Identified;
use crate::families::text;
use crate::solution::structure_group::StructureGroup;
use crate::value::{Fields, Known, Value};
use crate::{Brace, Engine, Result};
use itertools::Itertools;
use num_bigint::BigUint;
use std::sync::Arc;

/// What a [row](Engine::row) tells of each solution.
pub struct Columns<T = Item>(Vec<(String, FindCell<T>)>);

type FindCell<T> = Box<dyn Fn(&T, &Engine) -> Result<Value> + Send + Sync>;

/// The key of a column that is no invariant, and how its value is found.
type Column<T> = (&'static str, fn(&T, &Engine) -> Result<Value>);

const OF_SOLUTIONS: [Column<Item>; 11] = [
    ("formulas", |item, _| {
        Ok(item.subject.closed_form_of_class()?.map(|form| text::fields(&form)).into())
    }),
    ("source", |item, _| Ok(item.origin.clone().into())),
    ("sigma", |item, _| Ok(item.solution()?.sigma_table().into())),
    ("tau", |item, _| Ok(item.solution()?.tau_table().into())),
    ("sigma_inverse", |item, _| Ok(item.solution()?.sigma_table().invert_rows().into())),
    ("tau_inverse", |item, _| Ok(item.solution()?.tau_table().invert_rows().into())),
    (Detail::Automorphisms.key(), |item, engine| Detail::Automorphisms.cell(item, engine)),
    (Detail::Pair.key(), |item, engine| Detail::Pair.cell(item, engine)),
    (Detail::StructureGroup.key(), |item, engine| Detail::StructureGroup.cell(item, engine)),
    ("made", |item, _| Ok(item.extra.get("made").cloned().into())),
    ("map", |item, _| Ok(item.extra.get("map").cloned().into())),
];

const OF_BRACES: [Column<BraceItem>; 10] = [
    ("source", |item, _| Ok(item.origin.clone().into())),
    ("made", |item, _| Ok(item.extra.get("made").cloned().into())),
    ("ideal", |item, _| Ok(item.extra.get("ideal").cloned().into())),
    ("map", |item, _| Ok(item.extra.get("map").cloned().into())),
    ("add", |item, engine| item.tables(engine).map(|[add, _]| add.into())),
    ("mul", |item, engine| item.tables(engine).map(|[_, multiply]| multiply.into())),
    ("socle_elements", |item, engine| item.elements(Brace::socle, engine)),
    ("annihilator_elements", |item, engine| item.elements(Brace::annihilator, engine)),
    ("ideal_elements", BraceItem::ideals),
    ("pairs", BraceItem::pairs),
];

impl Columns {
    /// The columns with these keys: any that `--columns` takes, such as `level`, `sigma` or
    /// `dual.order / size`.
    pub fn named(keys: &[impl AsRef<str>]) -> Result<Self> {
        Self::among(keys, &OF_SOLUTIONS, |item| &item.subject)
    }
}

impl Columns<BraceItem> {
    pub(crate) fn of_braces(keys: &[String]) -> Result<Self> {
        Self::among(keys, &OF_BRACES, |item| &item.subject)
    }
}

impl<T: 'static> Columns<T> {
    /// The columns that these words name, each once: one of the `others`, or else an expression.
    fn among<Of: HasInvariants>(
        words: &[impl AsRef<str>],
        others: &[Column<T>],
        subject: fn(&T) -> &Of,
    ) -> Result<Self> {
        let other_keys = others.iter().map(|&(key, _)| key).collect_vec();
        let named = |word: &str| -> Result<(_, FindCell<T>)> {
            if let Some(&(key, find)) = others.iter().find(|(key, _)| *key == word.trim()) {
                return Ok((key.to_owned(), Box::new(find)));
            }
            let key = Key::<Of>::parse(word, &other_keys)?;
            Ok((key.name().to_owned(), Box::new(move |item, engine| key.of(subject(item), engine))))
        };
        let columns: Vec<_> = key_texts(words).iter().map(|word| named(word)).try_collect()?;
        Ok(Self(columns.into_iter().unique_by(|(key, _)| key.clone()).collect()))
    }

    pub(crate) fn keys(&self) -> Vec<&str> {
        self.0.iter().map(|(key, _)| key.as_str()).collect()
    }

    pub(crate) fn row(&self, item: &T, engine: &Engine) -> Result<Fields> {
        self.0.iter().map(|(key, find)| Ok((key, find(item, engine)?))).collect()
    }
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
    pub fn into_fields(self, item: &Item) -> Fields {
        let identified = self.identified.as_deref();
        let closed_form = item.closed_form().or(identified.map(|found| &found.closed_form));
        self.invariants
            .with("formulas", closed_form.map(text::fields))
            .with("isomorphism", identified.map(|found| Value::Points(found.map.clone())))
            .with("source", item.origin.clone())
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

    pub const fn key(self) -> &'static str {
        match self {
            Self::Automorphisms => "automorphism_generators",
            Self::Pair => "pair",
            Self::StructureGroup => "structure_group",
        }
    }

    fn cell(self, item: &Item, engine: &Engine) -> Result<Value> {
        self.of(&item.subject, engine).map(Value::from)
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
