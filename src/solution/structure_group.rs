//! The structure group ⟨X | xy = σ_x(y) τ_y(x)⟩, as a presentation.

use super::Solution;
use crate::algebra::{Point, permutation};
use crate::{Error, Result};
use itertools::{Itertools, iproduct};
use std::fmt;

/// The most points for which a presentation is written. Its text then takes about 100 MB.
const MOST_GENERATORS: usize = 2500;

/// The structure group of a solution: a generator for each point, and the relation xy = uv for each
/// r(x, y) = (u, v). As r² = id and r fixes n pairs, there are n(n − 1)/2 relations.
///
/// As text and in LaTeX the point 0 is the generator x₁, as it is in GAP.
///
/// ```
/// let flip = p3sols::Solution::from_sigma(&[[1, 0]; 2])?.structure_group()?;
/// assert_eq!(flip.relations().collect::<Vec<_>>(), [[(0, 0), (1, 1)]]);
/// assert_eq!(flip.to_string(), "⟨x1, x2 | x1 x1 = x2 x2⟩");
/// # Ok::<(), p3sols::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StructureGroup {
    generator_count: usize,
    relations: Vec<[Point; 4]>,
}

impl Solution {
    /// A presentation of the structure group. Fails above 2500 points.
    pub fn structure_group(&self) -> Result<StructureGroup> {
        let size = self.size();
        if size > MOST_GENERATORS {
            return Err(Error::input(format!(
                "the structure group of {size} points has {} relations; it is written out for up to {MOST_GENERATORS} points",
                size * (size - 1) / 2
            )));
        }
        let inverses = permutation::inverses(&self.rows, size);
        let relation = |(x, y): (usize, usize)| {
            let u = self.row(x)[y] as usize;
            let v = inverses[self.row_of[u] as usize * size + x];
            (x < u).then_some([x as Point, y as Point, u as Point, v])
        };
        let relations = iproduct!(0..size, 0..size).filter_map(relation).collect();
        Ok(StructureGroup { generator_count: size, relations })
    }
}

impl StructureGroup {
    /// Each relation xy = uv once, as `[(x, y), (u, v)]` with points counted from 0.
    pub fn relations(&self) -> impl ExactSizeIterator<Item = [(usize, usize); 2]> {
        self.relations.iter().map(|&[x, y, u, v]| [(x.into(), y.into()), (u.into(), v.into())])
    }

    /// One GAP expression, whose value is the finitely presented group. It needs no package.
    pub fn to_gap(&self) -> String {
        let relators = self.numbered().format_with(", ", |[x, y, u, v], write| {
            write(&format_args!("F.{x}*F.{y}/(F.{u}*F.{v})"))
        });
        let count = self.generator_count;
        format!("CallFuncList(F -> F / [{relators}], [FreeGroup({count}, \"x\")])")
    }

    /// A formula for LaTeX's inline mathematics, in which lines may break between the relations.
    pub fn to_latex(&self) -> String {
        let generators = self.generators(r"\dots", |x| format!("x_{{{x}}}"));
        let relations = self.numbered().format_with(r",\allowbreak\ ", |[x, y, u, v], write| {
            write(&format_args!("x_{{{x}}}x_{{{y}}} = x_{{{u}}}x_{{{v}}}"))
        });
        format!(r"\langle {generators} \mid {relations} \rangle")
    }

    fn numbered(&self) -> impl Iterator<Item = [Point; 4]> {
        self.relations.iter().map(|relation| relation.map(|point| point + 1))
    }

    fn generators(&self, dots: &str, name: impl Fn(usize) -> String) -> String {
        match self.generator_count {
            count @ ..=3 => (1..=count).map(name).join(", "),
            count => format!("{}, {dots}, {}", name(1), name(count)),
        }
    }
}

impl fmt::Display for StructureGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let relations = self
            .numbered()
            .format_with(", ", |[x, y, u, v], write| write(&format_args!("x{x} x{y} = x{u} x{v}")));
        write!(f, "⟨{} | {relations}⟩", self.generators("…", |x| format!("x{x}")))
    }
}
