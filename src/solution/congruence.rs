//! Congruences: the partitions with σ_x(y) ~ σ_u(v) whenever x ~ u and y ~ v. They are the kernels
//! of the maps onto other solutions.
//!
//! The least congruence that joins some pairs is found by following each merge of x and y to its
//! consequences: g(x) ~ g(y) for each generator g of the permutation group, and σ_x(z) ~ σ_y(z) for
//! each z. With n points, m distinct rows and k generators that costs n(m + k).

use super::Solution;
use super::partition::{Merger, Partition};
use crate::algebra::integers::least_prime_factor;
use crate::algebra::{Point, points};

/// Finds congruences of one solution.
pub struct Congruences<'a> {
    solution: &'a Solution,
    generators: Vec<&'a [Point]>,
}

impl<'a> Congruences<'a> {
    /// Takes generators of the permutation group.
    pub fn new(solution: &'a Solution, generators: impl IntoIterator<Item = &'a [Point]>) -> Self {
        Self { solution, generators: generators.into_iter().collect() }
    }

    /// The least congruence above the congruence `base` that joins `x` and `y`.
    pub fn joining(&self, base: &Partition, (x, y): (Point, Point)) -> Partition {
        let mut closure = self.closure(base);
        closure.join(x, y);
        closure.finish()
    }

    /// The same, or `None` if it is too coarse. That is asked now and then on the way, so whatever
    /// is above a partition that is too coarse must be so too.
    pub fn joining_unless(
        &self,
        base: &Partition,
        (x, y): (Point, Point),
        is_too_coarse: impl Fn(&Merger) -> bool,
    ) -> Option<Partition> {
        let mut closure = self.closure(base);
        closure.join(x, y);
        while closure.follow_next_merge() {
            if closure.followed.is_power_of_two() && is_too_coarse(&closure.classes) {
                return None;
            }
        }
        (!is_too_coarse(&closure.classes)).then(|| closure.classes.partition())
    }

    /// The least congruence that joins σ_x(z) and σ_y(z) whenever `congruence` joins x and y. Its
    /// classes are the orbits of an ideal of the permutation brace, the one that the σ_x − σ_y generate.
    pub fn displacement(&self, congruence: &Partition) -> Partition {
        let size = self.solution.size();
        let mut closure = self.closure(&Partition::discrete(size));
        points(size).for_each(|x| closure.join_images(x, congruence.least_with(x)));
        closure.finish()
    }

    /// The first congruence, of those that one of the pairs generates above `base`, that is finer
    /// than `bound`. That is a congruence which contains `base` and all the pairs.
    pub fn first_below(
        &self,
        bound: &Partition,
        base: &Partition,
        pairs: impl IntoIterator<Item = (Point, Point)>,
    ) -> Option<Partition> {
        let mut generating_bound = Vec::new();
        pairs.into_iter().find_map(|pair| {
            let reaches_bound = |classes: &Merger| {
                classes.class_count() == bound.class_count()
                    || generating_bound.iter().any(|&(x, y)| classes.joins(x, y))
            };
            let finer = self.joining_unless(base, pair, reaches_bound);
            generating_bound.push(pair);
            finer
        })
    }

    fn closure(&self, base: &Partition) -> Closure<'_> {
        Closure {
            of: self,
            classes: Merger::starting_at(base),
            rows_compared: Merger::new(self.solution.distinct_rows().len()),
            merges: Vec::new(),
            followed: 0,
        }
    }
}

/// A congruence in the making.
struct Closure<'a> {
    of: &'a Congruences<'a>,
    classes: Merger,
    /// Joins two distinct rows once their images of each point are joined.
    rows_compared: Merger,
    merges: Vec<(Point, Point)>,
    /// How many of the merges have had their consequences drawn.
    followed: usize,
}

impl Closure<'_> {
    #[inline]
    fn join(&mut self, x: Point, y: Point) {
        if self.classes.join(x, y) {
            self.merges.push((x, y));
        }
    }

    /// Joins σ_x(z) and σ_y(z) for each z.
    fn join_images(&mut self, x: Point, y: Point) {
        let (solution, x, y) = (self.of.solution, x as usize, y as usize);
        if self.rows_compared.join(solution.row_of[x], solution.row_of[y]) {
            solution.row(x).iter().zip(solution.row(y)).for_each(|(&u, &v)| self.join(u, v));
        }
    }

    /// False if there is no merge left to follow.
    fn follow_next_merge(&mut self) -> bool {
        let Some(&(x, y)) = self.merges.get(self.followed) else { return false };
        self.followed += 1;
        self.join_images(x, y);
        for generator in &self.of.generators {
            self.join(generator[x as usize], generator[y as usize]);
        }
        true
    }

    fn finish(mut self) -> Partition {
        while self.classes.class_count() > 1 && self.follow_next_merge() {}
        self.classes.partition()
    }
}

impl Solution {
    /// The solution on the classes of a congruence.
    pub(crate) fn quotient_by(&self, congruence: &Partition) -> Self {
        let (class_of, least) = (congruence.class_of(), congruence.least_points());
        self.induced(least, |point| class_of[point as usize])
    }

    /// Whether there is more than one point, and no quotient but the solution itself and a point.
    pub fn is_simple(&self) -> bool {
        let (size, row_count) = (self.size(), self.distinct_rows().len());
        if size <= 2 {
            return size == 2;
        }
        // The retraction is a quotient, and so is the trivial solution on two unions of orbits.
        if (1 < row_count && row_count < size) || !self.is_indecomposable() {
            return false;
        }
        if row_count == 1 {
            return least_prime_factor(size) == size;
        }
        // The classes of a congruence are blocks of the group, so point 0 shares its class.
        let pairs = points(size).skip(1).map(|y| (0, y));
        Congruences::new(self, self.distinct_rows())
            .first_below(&Partition::total(size), &Partition::discrete(size), pairs)
            .is_none()
    }
}
