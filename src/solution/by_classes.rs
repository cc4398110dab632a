//! τ and the axioms, at a cost that follows the number m of distinct rows rather than the size n.
//!
//! Call the points with one σ_x a class. In a solution every σ_x permutes the classes. Where that
//! holds, τ_y(x) = σ_u⁻¹(x) with u = σ_x(y) depends on y only through its class, and the classes of
//! r(x, y) = (u, v) only on those of x and y. The braid relation, which for an involutive map says
//! σ_x σ_y = σ_u σ_v, is then m² equations between permutations. Two elements of a regular group
//! are equal if they agree at one point; otherwise all n points are compared.
//!
//! This only accepts. What it does not accept goes to [`super::axioms`], which finds the witness.

use super::Solution;
use crate::algebra::shared_rows::SharedRows;
use crate::algebra::table::Table;
use crate::algebra::{Point, UNSET, permutation, regular};

/// With fewer distinct rows, it does not pay to ask whether the group is regular.
const FEWEST_ROWS_FOR_REGULAR: usize = 12;

impl Solution {
    /// The table `sigma[x][y]` = σ_x(y).
    pub(crate) fn sigma_table(&self) -> Table {
        Table::from_trusted_rows(self.size(), (0..self.size()).map(|x| self.row(x)))
    }

    /// The table `tau[y][x]` = τ_y(x).
    pub(crate) fn tau_table(&self) -> Table {
        let rows = self.tau_of_each_class(&self.action_on_classes());
        SharedRows { rows, row_of: self.row_of.clone() }.table()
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
    fn tau_of_each_class(&self, action: &[Point]) -> Vec<Point> {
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
    pub(super) fn satisfies_axioms<'a>(
        &self,
        tau: Option<impl Iterator<Item = &'a [Point]>>,
    ) -> bool {
        let (size, action) = (self.size(), self.action_on_classes());
        if !are_permutations(&self.rows, size) || !self.permutes_classes(&action) {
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
            && are_permutations(&own_tau, size)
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

/// Whether each of the maps, which stand end to end, is onto.
fn are_permutations(maps: &[Point], degree: usize) -> bool {
    let mut last_map_with: smallvec::SmallVec<[Point; 64]> = smallvec::smallvec![UNSET; degree];
    let last_map_with = &mut last_map_with[..];
    (0..).zip(maps.chunks_exact(degree)).all(|(index, map)| {
        map.iter().for_each(|&image| last_map_with[image as usize] = index);
        last_map_with.iter().fold(true, |so_far, &last| so_far & (last == index))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solution::axioms::{braid_literal, involutive, non_degenerate, tau_from_sigma};
    use crate::solution::naive::all_row_tables;
    use itertools::{Itertools, iproduct};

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
