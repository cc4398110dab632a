//! Congruences: the partitions with σ_x(y) ~ σ_u(v) whenever x ~ u and y ~ v. They are the kernels
//! of the maps onto other solutions.
//!
//! The least congruence that joins some pairs is found by following each merge of x and y to its
//! consequences: g(x) ~ g(y) for each generator g of the permutation group, and σ_x(z) ~ σ_y(z) for
//! each z. With n points, m distinct rows and k generators that costs n(m + k).

use super::Solution;
use crate::Result;
use crate::algebra::integers::least_prime_factor;
use crate::algebra::union_find::UnionFind;
use crate::algebra::{Point, UNSET, points};
use rustc_hash::FxHashMap;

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

    /// Like [`Self::joining`], but `None` if that is too coarse. This is asked on the way, so whatever
    /// is above a partition that is too coarse must be so too.
    fn joining_unless(
        &self,
        base: &Partition,
        (x, y): (Point, Point),
        is_too_coarse: impl Fn(&UnionFind) -> bool,
    ) -> Option<Partition> {
        let mut closure = self.closure(base);
        closure.join(x, y);
        while closure.follow_next_merge() {
            if closure.followed.is_power_of_two() && is_too_coarse(&closure.classes) {
                return None;
            }
        }
        (!is_too_coarse(&closure.classes)).then(|| Partition::from_labels(closure.classes.labels()))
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
            let reaches_bound = |classes: &UnionFind| {
                classes.class_count() == bound.class_count()
                    || generating_bound.iter().any(|&(x, y)| classes.joins(x, y))
            };
            let finer = self.joining_unless(base, pair, reaches_bound);
            generating_bound.push(pair);
            finer
        })
    }

    fn closure(&self, base: &Partition) -> Closure<'_> {
        let mut classes = UnionFind::new(self.solution.size());
        points(self.solution.size()).for_each(|x| _ = classes.join(base.least_with(x), x));
        Closure {
            of: self,
            classes,
            rows_compared: UnionFind::new(self.solution.distinct_rows().len()),
            merges: Vec::new(),
            followed: 0,
        }
    }
}

/// A congruence in the making.
struct Closure<'a> {
    of: &'a Congruences<'a>,
    classes: UnionFind,
    /// Joins two distinct rows once their images of each point are joined.
    rows_compared: UnionFind,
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

    /// Draws the consequences of the next merge. Returns false if none is left.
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
        Partition::from_labels(self.classes.labels())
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

    /// The quotient by each congruence, with the image of each point. That map is checked on every
    /// pair. The solution itself comes first, and the single point is among the rest; quotients by
    /// different congruences may be isomorphic.
    ///
    /// There can be one for every partition, so they are found one at a time.
    ///
    /// ```
    /// let cycle = p3sols::Solution::from_sigma(&[[1, 2, 3, 0]; 4])?;
    /// let maps: Vec<_> = cycle.quotients().map(|found| Ok(found?.1)).collect::<p3sols::Result<_>>()?;
    /// assert_eq!(maps, [[0, 1, 2, 3], [0, 0, 0, 0], [0, 1, 0, 1]]);
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn quotients(&self) -> impl Iterator<Item = Result<(Self, Vec<usize>)>> + Send + use<> {
        let equality = Partition::discrete(self.size());
        let itself = self.checked_quotient(&equality);
        let mut search = CongruenceSearch {
            solution: self.clone(),
            generating_points: self.generating_points(),
            orbit_starts: self.orbits().iter().map(|orbit| orbit[0]).collect(),
            path: vec![Branch { congruence: equality, orbit: 0, next_point: 0 }],
        };
        std::iter::once(itself).chain(std::iter::from_fn(move || {
            let congruence = search.next_congruence()?;
            Some(search.solution.checked_quotient(&congruence))
        }))
    }

    /// The [retraction](Self::retraction) with the image of each point, as in [`Self::quotients`].
    pub fn retraction_with_map(&self) -> Result<(Self, Vec<usize>)> {
        self.checked_quotient(&Partition::from_labels(&self.row_of))
    }

    fn checked_quotient(&self, congruence: &Partition) -> Result<(Self, Vec<usize>)> {
        let quotient = self.quotient_by(congruence);
        let map = self.checked_map(&quotient, congruence.class_of())?;
        Ok((quotient, map))
    }
}

/// The search for all congruences of a solution.
///
/// The group moves any pair of points to one (x, y) with x < y in which x is the least of its orbit,
/// so a congruence is known by the pairs of that kind that it joins. The search is that of
/// `algebra::closed_sets`, on those pairs in lexicographic order: a congruence grows by a later pair
/// than the one added last, and is dropped as soon as that joins an earlier pair too.
struct CongruenceSearch {
    solution: Solution,
    generating_points: Vec<usize>,
    /// The least point of each orbit, ascending.
    orbit_starts: Vec<Point>,
    path: Vec<Branch>,
}

/// A congruence, and the next pair to try on it: the start of this orbit, with this point.
struct Branch {
    congruence: Partition,
    orbit: usize,
    next_point: Point,
}

impl Branch {
    /// Advances to the next pair in which both points are the least of their classes.
    /// Any other pair would join an earlier one.
    fn next_pair(&mut self, orbit_starts: &[Point]) -> Option<(Point, Point)> {
        let least = self.congruence.least_points();
        loop {
            let x = *orbit_starts.get(self.orbit)?;
            let next = least.partition_point(|&y| y <= x || y < self.next_point);
            if let Some(&y) = least.get(next).filter(|_| self.congruence.least_with(x) == x) {
                self.next_point = y + 1;
                return Some((x, y));
            }
            (self.orbit, self.next_point) = (self.orbit + 1, 0);
        }
    }
}

impl CongruenceSearch {
    fn next_congruence(&mut self) -> Option<Partition> {
        let generators = self.generating_points.iter().map(|&x| self.solution.row(x));
        let congruences = Congruences::new(&self.solution, generators);
        loop {
            let branch = self.path.last_mut()?;
            let Some((x, y)) = branch.next_pair(&self.orbit_starts) else {
                self.path.pop();
                continue;
            };
            let (base, orbit) = (&branch.congruence, branch.orbit);
            let old_sizes = base.class_sizes();
            let joins_earlier_pair = |classes: &UnionFind| {
                let has_grown = |&start: &Point| {
                    classes.class_size(start) > old_sizes[base.class_of()[start as usize] as usize]
                };
                self.orbit_starts[..orbit].iter().any(has_grown)
                    || points(y.into()).any(|z| classes.joins(x, z) && !base.joins(x, z))
            };
            if let Some(congruence) = congruences.joining_unless(base, (x, y), joins_earlier_pair) {
                self.path.push(Branch { congruence: congruence.clone(), orbit, next_point: y + 1 });
                return Some(congruence);
            }
        }
    }
}

/// An equivalence relation on `0..size`. Its classes are numbered in the order of their least points.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Partition {
    class_of: Vec<Point>,
    least_points: Vec<Point>,
}

impl Partition {
    /// Puts together the points with equal labels, each of which is less than the size.
    pub fn from_labels(labels: &[Point]) -> Self {
        let mut class_of_label = vec![UNSET; labels.len()];
        let mut least_points = Vec::new();
        let class = |(x, &label): (Point, &Point)| {
            if class_of_label[label as usize] == UNSET {
                class_of_label[label as usize] = least_points.len() as Point;
                least_points.push(x);
            }
            class_of_label[label as usize]
        };
        Self { class_of: points(labels.len()).zip(labels).map(class).collect(), least_points }
    }

    /// The partition into the orbits of some permutations.
    pub fn orbits<'a>(size: usize, generators: impl IntoIterator<Item = &'a [Point]>) -> Self {
        let mut orbits = UnionFind::new(size);
        generators.into_iter().for_each(|map| orbits.join_with_images(map, points(size)));
        Self::from_labels(orbits.labels())
    }

    /// Each point alone.
    pub fn discrete(size: usize) -> Self {
        Self { class_of: points(size).collect(), least_points: points(size).collect() }
    }

    /// All points together.
    pub fn total(size: usize) -> Self {
        Self { class_of: vec![0; size], least_points: vec![0] }
    }

    pub fn class_of(&self) -> &[Point] {
        &self.class_of
    }

    /// The least point of each class.
    pub fn least_points(&self) -> &[Point] {
        &self.least_points
    }

    /// The least point that is equivalent to `x`.
    pub fn least_with(&self, x: Point) -> Point {
        self.least_points[self.class_of[x as usize] as usize]
    }

    pub fn class_count(&self) -> usize {
        self.least_points.len()
    }

    /// Whether two points are equivalent.
    pub fn joins(&self, x: Point, y: Point) -> bool {
        self.class_of[x as usize] == self.class_of[y as usize]
    }

    /// The points that are equivalent to `x`, ascending.
    pub fn class_with(&self, x: Point) -> impl Iterator<Item = Point> {
        points(self.class_of.len()).filter(move |&y| self.joins(x, y))
    }

    /// The number of points in each class.
    pub fn class_sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.class_count()];
        self.class_of.iter().for_each(|&class| sizes[class as usize] += 1);
        sizes
    }

    /// The points of each class, ascending.
    pub fn classes(&self) -> Vec<Vec<Point>> {
        let mut classes = vec![Vec::new(); self.class_count()];
        (0..).zip(&self.class_of).for_each(|(x, &class)| classes[class as usize].push(x));
        classes
    }

    /// Whether each class lies in one of `other`.
    pub fn refines(&self, other: &Self) -> bool {
        points(self.class_of.len()).all(|x| other.joins(x, self.least_with(x)))
    }

    /// The coarsest partition that refines both.
    pub fn meet(&self, other: &Self) -> Self {
        let mut first_with = FxHashMap::default();
        let pairs = (0..).zip(self.class_of.iter().zip(&other.class_of));
        let labels: Vec<_> = pairs.map(|(x, pair)| *first_with.entry(pair).or_insert(x)).collect();
        Self::from_labels(&labels)
    }
}
