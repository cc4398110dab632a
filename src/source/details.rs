//! What can be told of a solution beside its invariants, as it depends on how the points are numbered.

use crate::algebra::Point;
use crate::algebra::stabiliser_chain::stabiliser_generators;
use crate::invariant::subject::Subject;
use crate::solution::structure_group::StructureGroup;
use crate::value::{Fields, Known, Value};
use crate::{Engine, Result};
use num_bigint::BigUint;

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
