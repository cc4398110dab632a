//! Equivalence relations on the points, finished and in the making.

use crate::algebra::{Point, UNSET, points};
use rustc_hash::FxHashMap;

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
        let mut merger = Merger::new(size);
        for generator in generators {
            points(size).zip(generator).for_each(|(x, &image)| _ = merger.join(x, image));
        }
        merger.partition()
    }

    /// Each point alone.
    pub fn discrete(size: usize) -> Self {
        Self { class_of: points(size).collect(), least_points: points(size).collect() }
    }

    /// All points together.
    pub fn total(size: usize) -> Self {
        Self { class_of: vec![0; size], least_points: vec![0] }
    }

    /// The class of each point.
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

    /// The number of classes.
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

/// A partition whose classes are being merged. The smaller class takes the label of the larger, so
/// a question costs two reads, and all merges together n log n.
pub struct Merger {
    label: Vec<Point>,
    /// The points of each class form a ring.
    next_in_class: Vec<Point>,
    size_of_label: Vec<Point>,
    class_count: usize,
}

impl Merger {
    /// Starts with each point alone.
    pub fn new(size: usize) -> Self {
        Self {
            label: points(size).collect(),
            next_in_class: points(size).collect(),
            size_of_label: vec![1; size],
            class_count: size,
        }
    }

    /// Starts with the classes of a partition.
    pub fn starting_at(partition: &Partition) -> Self {
        let size = partition.class_of.len();
        let mut merger = Self::new(size);
        points(size).for_each(|x| _ = merger.join(partition.least_with(x), x));
        merger
    }

    /// Whether two points are in one class.
    #[inline]
    pub fn joins(&self, x: Point, y: Point) -> bool {
        self.label[x as usize] == self.label[y as usize]
    }

    /// Merges the classes of two points; false if they were one already.
    #[inline]
    pub fn join(&mut self, x: Point, y: Point) -> bool {
        let is_new = !self.joins(x, y);
        if is_new {
            self.merge(self.label[x as usize] as usize, self.label[y as usize] as usize);
        }
        is_new
    }

    /// Merges two classes by their labels. A label is a point of its class.
    fn merge(&mut self, a: usize, b: usize) {
        let (kept, lost) =
            if self.size_of_label[a] >= self.size_of_label[b] { (a, b) } else { (b, a) };
        let mut point = lost;
        for _ in 0..self.size_of_label[lost] {
            self.label[point] = kept as Point;
            point = self.next_in_class[point] as usize;
        }
        self.next_in_class.swap(kept, lost);
        self.size_of_label[kept] += self.size_of_label[lost];
        self.class_count -= 1;
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The number of points in the class of `x`.
    pub fn class_size(&self, x: Point) -> usize {
        self.size_of_label[self.label[x as usize] as usize].into()
    }

    /// The classes as they stand.
    pub fn partition(&self) -> Partition {
        Partition::from_labels(&self.label)
    }
}
