//! The axioms of a solution, each with a witness where it fails.
//!
//! Throughout, `sigma[x][y]` = σ_x(y) and `tau[y][x]` = τ_y(x), in two tables of one size.
//!
//! A solution is accepted at a cost that follows the number m of distinct rows rather than the size n.
//! Call the points with one σ_x a class. In a solution every σ_x permutes the classes. Where that
//! holds, τ_y(x) = σ_u⁻¹(x) with u = σ_x(y) depends on y only through its class, and the classes of
//! r(x, y) = (u, v) only on those of x and y. The braid relation, which for an involutive map says
//! σ_x σ_y = σ_u σ_v, is then m² equations between permutations. Two elements of a regular group
//! are equal if they agree at one point; otherwise all n points are compared.
//!
//! What is not accepted in that way is checked pair by pair, which finds the witness.

use super::Solution;
use crate::algebra::shared_rows::SharedRows;
use crate::algebra::table::Table;
use crate::algebra::{Point, UNSET, permutation, regular};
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

    /// Checks every axiom on tables with shared rows, which are written out only to find a witness.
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
fn braid_sides<T: Clone>(r: impl Fn(&T, &T) -> (T, T), triple: &[T; 3]) -> [[T; 3]; 2] {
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

/// With fewer distinct rows, it does not pay to ask whether the group is regular.
const FEWEST_ROWS_FOR_REGULAR: usize = 12;

impl Solution {
    /// The table `sigma[x][y]` = σ_x(y).
    pub(crate) fn sigma_table(&self) -> Table {
        Table::from_trusted_rows(self.size(), (0..self.size()).map(|x| self.row(x)))
    }

    /// The table `tau[y][x]` = τ_y(x).
    pub(crate) fn tau_table(&self) -> Table {
        self.dual().sigma_table()
    }

    /// For each distinct row, the first point that has it.
    pub(crate) fn row_representatives(&self) -> Vec<usize> {
        let mut first = Vec::with_capacity(self.distinct_rows().len());
        for (x, &row) in self.row_of.iter().enumerate() {
            if row as usize == first.len() {
                first.push(x);
            }
        }
        first
    }

    /// At `i * m + j`, the class to which the i-th distinct row takes the first point of class j.
    pub(super) fn action_on_classes(&self) -> Vec<Point> {
        let first = self.row_representatives();
        let mut action = Vec::with_capacity(first.len() * first.len());
        for row in self.distinct_rows() {
            action.extend(first.iter().map(|&y| self.row_of[row[y] as usize]));
        }
        action
    }

    /// τ_y for the first point y of each class, end to end.
    pub(super) fn tau_of_each_class(&self, action: &[Point]) -> Vec<Point> {
        let (size, classes) = (self.size(), self.distinct_rows().len());
        let inverses = permutation::inverses(&self.rows, size);
        let mut rows = vec![0; self.rows.len()];
        for (class_of_y, tau_y) in rows.chunks_exact_mut(size).enumerate() {
            for (x, (v, &class_of_x)) in tau_y.iter_mut().zip(&self.row_of).enumerate() {
                let class_of_u = action[class_of_x as usize * classes + class_of_y] as usize;
                *v = inverses[class_of_u * size + x];
            }
        }
        rows
    }

    /// Whether these rows, which need not yet be known as a solution's, satisfy every axiom with
    /// the given rows τ_0, τ_1, …, or else with the one τ that makes r involutive.
    fn satisfies_axioms<'a>(&self, tau: Option<impl Iterator<Item = &'a [Point]>>) -> bool {
        let (size, action) = (self.size(), self.action_on_classes());
        if permutation::first_not_onto(&self.rows, size).is_some()
            || !self.permutes_classes(&action)
        {
            return false;
        }
        let own_tau = self.tau_of_each_class(&action);
        let mut agreed: Vec<&[Point]> = own_tau.chunks_exact(size).collect();
        // A row that is shared in memory is compared once.
        let is_own = |(given, &class): (&'a [Point], &Point)| {
            let known = std::mem::replace(&mut agreed[class as usize], given);
            std::ptr::eq(known, given) || known == given
        };
        tau.is_none_or(|tau| tau.zip(&self.row_of).all(is_own))
            && permutation::first_not_onto(&own_tau, size).is_none()
            && self.products_agree(&action, &own_tau)
    }

    /// Whether each row takes all points of a class where it takes the first.
    fn permutes_classes(&self, action: &[Point]) -> bool {
        let on_classes = action.chunks_exact(self.distinct_rows().len());
        self.distinct_rows().zip(on_classes).all(|(row, on_classes)| {
            let mut images = row.iter().zip(&self.row_of);
            images.all(|(&image, &class)| self.row_of[image as usize] == on_classes[class as usize])
        })
    }

    /// Whether σ_x σ_y = σ_u σ_v for the first points x and y of any two classes.
    fn products_agree(&self, action: &[Point], tau: &[Point]) -> bool {
        let first = self.row_representatives();
        let is_regular = first.len() >= FEWEST_ROWS_FOR_REGULAR
            && regular::is_regular(self.size(), self.distinct_rows());
        let compared = if is_regular { 1 } else { self.size() };
        tau.chunks_exact(self.size()).enumerate().all(|(class_of_y, tau_y)| {
            first.iter().enumerate().all(|(class_of_x, &x)| {
                let class_of_u = action[class_of_x * first.len() + class_of_y] as usize;
                let class_of_v = self.row_of[tau_y[x] as usize] as usize;
                // As r² = id, each equation comes up a second time with its sides swapped.
                if (class_of_x, class_of_y) <= (class_of_u, class_of_v) {
                    return true;
                }
                let [sigma_x, sigma_y, sigma_u, sigma_v] =
                    [class_of_x, class_of_y, class_of_u, class_of_v].map(|i| self.distinct_row(i));
                let mut inner = sigma_y[..compared].iter().zip(sigma_v);
                inner.all(|(&a, &b)| sigma_x[a as usize] == sigma_u[b as usize])
            })
        })
    }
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

    /// The literal checks' verdict, once the fast one has agreed with it.
    fn verdict(sigma: &Table, tau: &Table) -> bool {
        let literal = non_degenerate(sigma, tau)
            .and_then(|()| involutive(sigma, tau))
            .and_then(|()| braid_literal(sigma, tau));
        let map = Solution::from_trusted_rows(sigma.rows());
        assert_eq!(map.satisfies_axioms(Some(tau.rows())), literal.is_ok(), "{sigma:?} {tau:?}");
        assert!(literal.is_err() || (map.sigma_table() == *sigma && map.tau_table() == *tau));
        literal.is_ok()
    }

    fn is_solution(sigma: &Table) -> bool {
        verdict(sigma, &tau_from_sigma(sigma).unwrap())
    }

    #[test]
    fn agrees_with_the_literal_checks_on_every_small_table() {
        let maps_of_two = || (0..16).map(|bits| Table::from_fn(2, |x, y| bits >> (2 * x + y) & 1));
        assert_eq!(
            iproduct!(maps_of_two(), maps_of_two()).filter(|(s, t)| verdict(s, t)).count(),
            2
        );
        let pairs = iproduct!(all_row_tables(3), all_row_tables(3).collect_vec());
        assert_eq!(pairs.filter(|(sigma, tau)| verdict(sigma, tau)).count(), 12);
        assert_eq!(all_row_tables(4).filter(is_solution).count(), 168);
    }

    #[test]
    fn solutions_are_ordered_as_their_whole_tables() {
        let all = crate::solution::naive::all_solutions(4);
        for (ours, theirs) in iproduct!(&all, &all) {
            let plain = ours.sigma_table().rows().cmp(theirs.sigma_table().rows());
            assert_eq!(ours.cmp(theirs), plain);
        }
    }

    #[test]
    fn agrees_with_the_literal_checks_where_the_group_is_regular() {
        // σ_x(y) = 1 + ax + by + cxy on Z/64, with 16 distinct rows or more.
        let (size, mut verdicts) = (64, [0; 2]);
        for (a, b, c) in iproduct!([2, 4, 12], [1, 5, 13], [0, 16, 32]) {
            let sigma = Table::from_fn(size, |x, y| (1 + a * x + b * y + c * x * y) % size);
            let map = Solution::from_trusted_rows(sigma.rows());
            assert!(map.distinct_rows().len() >= FEWEST_ROWS_FOR_REGULAR);
            if regular::is_regular(size, map.distinct_rows()) {
                verdicts[usize::from(is_solution(&sigma))] += 1;
            }
        }
        assert!(verdicts[0] > 0 && verdicts[1] > 0, "{verdicts:?}");
    }
}
