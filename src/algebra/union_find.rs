//! A partition whose classes are being merged, such as the orbits of a group whose generators come
//! one by one.
//!
//! The smaller class takes the label of the larger, so a question costs two reads, and all merges
//! together n log n.

use super::{Point, points};

/// A partition of the points `0..size`.
#[derive(Default)]
pub struct UnionFind {
    /// The label of each point's class, which is one of its points.
    labels: Vec<Point>,
    entries: Vec<Entry>,
    class_count: usize,
}

/// The points of each class form a ring. Its size and its least point are kept at its label.
struct Entry {
    next: Point,
    size: Point,
    least: Point,
}

impl UnionFind {
    /// Starts with each point alone.
    pub fn new(size: usize) -> Self {
        let mut classes = Self::default();
        classes.reset(size);
        classes
    }

    /// Starts again with each point alone.
    pub fn reset(&mut self, size: usize) {
        self.labels.clear();
        self.labels.extend(points(size));
        self.entries.clear();
        self.entries.extend(points(size).map(|x| Entry { next: x, size: 1, least: x }));
        self.class_count = size;
    }

    /// For each point, a point of its class that is the same for the whole class.
    pub fn labels(&self) -> &[Point] {
        &self.labels
    }

    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The number of points in the class of `x`.
    pub fn class_size(&self, x: Point) -> usize {
        self.entries[self.labels[x as usize] as usize].size.into()
    }

    /// The least point in the class of `x`.
    #[inline]
    pub fn least_with(&self, x: Point) -> Point {
        self.entries[self.labels[x as usize] as usize].least
    }

    /// Whether two points are in one class.
    #[inline]
    pub fn joins(&self, x: Point, y: Point) -> bool {
        self.labels[x as usize] == self.labels[y as usize]
    }

    /// Merges the classes of two points, and says whether they were two.
    #[inline]
    pub fn join(&mut self, x: Point, y: Point) -> bool {
        let is_new = !self.joins(x, y);
        if is_new {
            self.merge(self.labels[x as usize].into(), self.labels[y as usize].into());
        }
        is_new
    }

    /// Joins each of these points with its image.
    pub fn join_with_images(&mut self, map: &[Point], among: impl IntoIterator<Item = Point>) {
        among.into_iter().for_each(|x| _ = self.join(x, map[x as usize]));
    }

    fn merge(&mut self, a: usize, b: usize) {
        let (kept, lost) =
            if self.entries[a].size >= self.entries[b].size { (a, b) } else { (b, a) };
        let mut point = lost;
        for _ in 0..self.entries[lost].size {
            self.labels[point] = kept as Point;
            point = self.entries[point].next.into();
        }
        let [kept, lost] =
            self.entries.get_disjoint_mut([kept, lost]).expect("the classes are two");
        std::mem::swap(&mut kept.next, &mut lost.next);
        (kept.size, kept.least) = (kept.size + lost.size, kept.least.min(lost.least));
        self.class_count -= 1;
    }
}
