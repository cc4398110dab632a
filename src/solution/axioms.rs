//! The axioms of a solution, each with a witness where it fails.
//!
//! Throughout, `sigma[x][y]` = σ_x(y) and `tau[y][x]` = τ_y(x), in two tables of one size.

use super::Solution;
use crate::algebra::shared_rows::SharedRows;
use crate::algebra::table::Table;
use crate::algebra::{Point, UNSET};
use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

/// An axiom that fails, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Violation {
    /// σ_x (or τ_x) sends two points to the same one.
    Degenerate { map: char, x: usize, points: (usize, usize), image: usize },
    /// r(r(pair)) is not the pair.
    NotInvolutive { pair: [usize; 2], once: [usize; 2], twice: [usize; 2] },
    /// r₁r₂r₁ and r₂r₁r₂ differ on the triple.
    Braid { triple: [usize; 3], left: [usize; 3], right: [usize; 3] },
}

impl Violation {
    /// One sentence with the witness, each point written by `name`.
    pub fn describe(&self, name: impl Fn(usize) -> String) -> String {
        let tuple = |points: &[usize]| format!("({})", points.iter().map(|&x| name(x)).join(", "));
        match self {
            Self::Degenerate { map, x, points, image } => {
                let [x, a, b, image] = [*x, points.0, points.1, *image].map(&name);
                format!("the map is degenerate: {map}_{x} sends both {a} and {b} to {image}")
            }
            Self::NotInvolutive { pair, once, twice } => {
                let [pair, once, twice] = [pair, once, twice].map(|points| tuple(points));
                format!("the map is not involutive: r{pair} = {once}, but r{once} = {twice}")
            }
            Self::Braid { triple, left, right } => {
                let [triple, left, right] = [triple, left, right].map(|points| tuple(points));
                format!(
                    "the braid relation fails on {triple}: r₁r₂r₁ gives {left}, r₂r₁r₂ gives {right}"
                )
            }
        }
    }
}

impl Solution {
    /// Checks every axiom, exhaustively, on the tables of σ and τ.
    pub(crate) fn from_tables(sigma: &Table, tau: &Table) -> Result<Self, Violation> {
        assert_eq!(sigma.size(), tau.size(), "σ and τ act on one set");
        let map = Self::from_trusted_rows(sigma.rows());
        if !map.satisfies_axioms(Some(tau.rows())) {
            check_each_pair(&map, sigma, tau)?;
        }
        Ok(map)
    }

    /// The same for tables with shared rows, which are written out only to find a witness.
    pub(crate) fn from_shared_rows(
        sigma: &SharedRows,
        tau: &SharedRows,
    ) -> Result<Self, Violation> {
        assert_eq!(sigma.size(), tau.size(), "σ and τ act on one set");
        let map = Self::from_trusted_shared_rows(sigma);
        if !map.satisfies_axioms(Some(tau.each_row())) {
            check_each_pair(&map, &sigma.table(), &tau.table())?;
        }
        Ok(map)
    }

    /// Takes σ from a construction that is known to give a solution.
    pub(crate) fn from_trusted_shared_rows(sigma: &SharedRows) -> Self {
        let rows = sigma.rows.chunks_exact(sigma.size()).collect_vec();
        Self::from_listed_rows(&rows, sigma.row_of.iter().map(|&row| row as usize))
    }

    /// Checks every axiom with the one τ that could make r involutive.
    pub(crate) fn from_sigma_table(sigma: &Table) -> Result<Self, Violation> {
        let map = Self::from_trusted_rows(sigma.rows());
        if !map.satisfies_axioms(None::<std::iter::Empty<_>>) {
            check_each_pair(&map, sigma, &tau_from_sigma(sigma)?)?;
        }
        Ok(map)
    }
}

/// Finds the first axiom that fails, in n² steps or more. `map` has the rows of σ.
fn check_each_pair(map: &Solution, sigma: &Table, tau: &Table) -> Result<(), Violation> {
    non_degenerate(sigma, tau)?;
    involutive(sigma, tau)?;
    braid_by_rows(map, tau)
}

/// Checks that each row is a permutation; `map` is 'σ' or 'τ'.
pub fn rows_are_permutations(map: char, table: &Table) -> Result<(), Violation> {
    table.repeat_in_row().map_or(Ok(()), |(x, points)| {
        Err(Violation::Degenerate { map, x, points, image: table.get(x, points.0) })
    })
}

/// Checks that every σ_x and τ_y is a permutation.
pub fn non_degenerate(sigma: &Table, tau: &Table) -> Result<(), Violation> {
    assert_eq!(sigma.size(), tau.size(), "σ and τ act on one set");
    rows_are_permutations('σ', sigma)?;
    rows_are_permutations('τ', tau)
}

/// The one τ that makes r involutive: τ_y(x) = σ_u⁻¹(x) with u = σ_x(y).
pub fn tau_from_sigma(sigma: &Table) -> Result<Table, Violation> {
    rows_are_permutations('σ', sigma)?;
    let inverse = sigma.invert_rows();
    Ok(Table::from_fn(sigma.size(), |y, x| inverse.get(sigma.get(x, y), x)))
}

fn try_each_pair(
    size: usize,
    mut check: impl FnMut(usize, usize) -> Result<(), Violation>,
) -> Result<(), Violation> {
    (0..size).try_for_each(|x| (0..size).try_for_each(|y| check(x, y)))
}

/// Checks r² = id on every pair.
pub fn involutive(sigma: &Table, tau: &Table) -> Result<(), Violation> {
    let r = |[x, y]: [usize; 2]| [sigma.get(x, y), tau.get(y, x)];
    try_each_pair(sigma.size(), |x, y| {
        let (pair, once) = ([x, y], r([x, y]));
        let twice = r(once);
        if twice == pair { Ok(()) } else { Err(Violation::NotInvolutive { pair, once, twice }) }
    })
}

/// Both sides of the braid relation on one triple: r₁r₂r₁ and r₂r₁r₂.
#[inline]
pub fn braid_sides<T: Clone>(r: impl Fn(&T, &T) -> (T, T), triple: &[T; 3]) -> [[T; 3]; 2] {
    let r1 = |[x, y, z]: [T; 3]| {
        let (u, v) = r(&x, &y);
        [u, v, z]
    };
    let r2 = |[x, y, z]: [T; 3]| {
        let (u, v) = r(&y, &z);
        [x, u, v]
    };
    [r1(r2(r1(triple.clone()))), r2(r1(r2(triple.clone())))]
}

#[inline]
fn braid_at(
    r: impl Fn(&usize, &usize) -> (usize, usize),
    triple: [usize; 3],
) -> Result<(), Violation> {
    let [left, right] = braid_sides(r, &triple);
    if left == right { Ok(()) } else { Err(Violation::Braid { triple, left, right }) }
}

/// Checks the braid relation by the literal loop over all n³ triples.
pub fn braid_literal(sigma: &Table, tau: &Table) -> Result<(), Violation> {
    let size = sigma.size();
    let r = |&x: &usize, &y: &usize| (sigma.get(x, y), tau.get(y, x));
    try_each_pair(size, |x, y| (0..size).try_for_each(|z| braid_at(r, [x, y, z])))
}

/// Checks the braid relation for any map, involutive or not. `None` says that no failure was found
/// in the few seconds that are spent.
///
/// Call two points alike if they have the same σ and the same τ. If every σ_x and τ_y keeps alike
/// points alike, each coordinate of either side depends on two points of the triple only through
/// their classes. With m classes that leaves 3m²n triples, and otherwise there are n³.
pub fn braid_of_any_map(sigma: &Table, tau: &Table) -> Option<Result<(), Violation>> {
    const MOST_TRIPLES: usize = 1 << 29;
    let size = sigma.size();
    let mut firsts = FxHashMap::default();
    let first_alike =
        (0..size).map(|x| *firsts.entry((sigma.row(x), tau.row(x))).or_insert(x)).collect_vec();
    let keeps_alike = |row: &[Point]| {
        (0..size).all(|x| first_alike[row[x] as usize] == first_alike[row[first_alike[x]] as usize])
    };
    let is_congruence =
        firsts.keys().all(|(sigma_x, tau_x)| keeps_alike(sigma_x) && keeps_alike(tau_x));
    let is_first = |x: usize| !is_congruence || first_alike[x] == x;
    let (all, first) = ((0..size).collect_vec(), (0..size).filter(|&x| is_first(x)).collect_vec());
    let r = |&x: &usize, &y: &usize| (sigma.get(x, y), tau.get(y, x));
    let mut triples = 0;
    for (x, y) in iproduct!(0..size, 0..size).filter(|&(x, y)| is_first(x) || is_first(y)) {
        let thirds = if is_first(x) && is_first(y) { &all } else { &first };
        triples += thirds.len();
        if triples > MOST_TRIPLES {
            return None;
        } else if let Err(violation) = thirds.iter().try_for_each(|&z| braid_at(r, [x, y, z])) {
            return Some(Err(violation));
        }
    }
    Some(Ok(()))
}

/// Checks the braid relation on every triple, for a map that is non-degenerate and involutive.
///
/// It then says that σ_x σ_y = σ_u σ_v whenever r(x, y) = (u, v), which depends only on the four
/// rows. With m distinct rows a solution costs n² + m²n/2.
fn braid_by_rows(map: &Solution, tau: &Table) -> Result<(), Violation> {
    let class = map.row_classes();
    let row_count = map.distinct_rows().len();
    let place = |(a, b): (Point, Point)| a as usize * row_count + b as usize;
    let mut known_equal = vec![(UNSET, UNSET); row_count * row_count];
    let r = |&x: &usize, &y: &usize| (map.row(x)[y] as usize, tau.get(y, x));
    for (y, tau_y) in tau.rows().enumerate() {
        for (x, &v) in tau_y.iter().enumerate() {
            let (u, v) = (map.row(x)[y] as usize, v as usize);
            // Indexed by y's row first, so that the inner loop stays in one stretch of memory.
            let (before, after) = ((class[y], class[x]), (class[v], class[u]));
            if known_equal[place(before)] == after || before == after {
                continue;
            }
            let (outer_left, outer_right) = (map.row(x), map.row(u));
            let differs =
                |(&a, &b): (&Point, &Point)| outer_left[a as usize] != outer_right[b as usize];
            if let Some(z) = map.row(y).iter().zip(map.row(v)).position(differs) {
                return braid_at(r, [x, y, z]);
            }
            known_equal[place(before)] = after;
            known_equal[place(after)] = before;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solution::naive::all_row_tables;

    #[test]
    fn check_by_rows_agrees_with_the_literal_loop_on_every_table_of_size_4() {
        let mut verdicts = [0; 2];
        for sigma in all_row_tables(4) {
            let tau = tau_from_sigma(&sigma).unwrap();
            if non_degenerate(&sigma, &tau).is_ok() {
                let map = Solution::from_trusted_rows(sigma.rows());
                let accepted = braid_by_rows(&map, &tau).is_ok();
                assert_eq!(accepted, braid_literal(&sigma, &tau).is_ok(), "{sigma:?}");
                verdicts[usize::from(accepted)] += 1;
            }
        }
        assert!(verdicts[0] > 0);
        assert_eq!(verdicts[1], 168);
    }

    #[test]
    fn check_of_any_map_agrees_with_the_literal_loop_on_every_map_of_size_3() {
        let mut not_involutive = 0;
        for (sigma, tau) in iproduct!(all_row_tables(3), all_row_tables(3).collect_vec()) {
            let holds = braid_of_any_map(&sigma, &tau).unwrap().is_ok();
            assert_eq!(holds, braid_literal(&sigma, &tau).is_ok(), "{sigma:?} {tau:?}");
            not_involutive += usize::from(holds && involutive(&sigma, &tau).is_err());
        }
        assert!(not_involutive > 0);
    }

    #[test]
    fn each_failure_is_named_with_its_witness() {
        let shift = Table::from_fn(3, |_, y| (y + 1) % 3);
        let message = |sigma: &Table, tau: &Table| {
            Solution::from_tables(sigma, tau).unwrap_err().describe(|x| (x + 1).to_string())
        };
        assert_eq!(
            message(&shift, &shift),
            "the map is not involutive: r(1, 1) = (2, 2), but r(2, 2) = (3, 3)"
        );
        assert_eq!(
            message(&shift, &Table::from_fn(3, |y, _| y)),
            "the map is degenerate: τ_1 sends both 1 and 2 to 1"
        );
    }
}
