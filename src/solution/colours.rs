//! Colour refinement, which narrows the choices in the canonical form of a decomposable solution.
//!
//! The arithmetic is part of the definition in docs/labels.md, and can never change. Colours that
//! collide by chance cost time, not correctness: they are still respected by isomorphisms.

use super::Solution;
use super::rounds::{PlainRound, Round, SparseRound};
use crate::algebra::{Point, UNSET, mix};

/// Buffers for colouring the points of one solution.
pub struct Colours {
    points: Colouring,
    plain: PlainRound,
    sparse: Option<Box<SparseRound>>,
}

impl Colours {
    /// `None` for an indecomposable solution, whose picks are not narrowed.
    pub fn for_solution(solution: &Solution) -> Option<Self> {
        let orbits = Some(solution.orbits()).filter(|orbits| orbits.len() > 1)?;
        let mut orbit_sizes = vec![0; solution.size()];
        for orbit in &orbits {
            orbit.iter().for_each(|&x| orbit_sizes[x as usize] = orbit.len() as u64);
        }
        let [of_point, next, sorted] = [(); 3].map(|()| Vec::with_capacity(solution.size()));
        let points = Colouring { orbit_sizes, of_point, next, sorted };
        Some(Self { points, plain: PlainRound::default(), sparse: None })
    }

    /// The same colours, computed by the sparse round if one is given.
    pub fn with_round(self, sparse: Option<SparseRound>) -> Self {
        Self { sparse: sparse.map(Box::new), ..self }
    }

    /// Appends the smallest colour class of points without a number; of several, that of least
    /// colour. Returns the units of work that it took.
    pub fn smallest_class(
        &mut self,
        solution: &Solution,
        number: &[Point],
        out: &mut Vec<Point>,
    ) -> usize {
        match &mut self.sparse {
            Some(sparse) => self.points.smallest_class(&mut **sparse, solution, number, out),
            None => self.points.smallest_class(&mut self.plain, solution, number, out),
        }
    }
}

struct Colouring {
    orbit_sizes: Vec<u64>,
    of_point: Vec<u64>,
    next: Vec<u64>,
    sorted: Vec<u64>,
}

impl Colouring {
    fn smallest_class(
        &mut self,
        round: &mut impl Round,
        solution: &Solution,
        number: &[Point],
        out: &mut Vec<Point>,
    ) -> usize {
        let Self { orbit_sizes, of_point, next, sorted } = self;
        let first_colour =
            |(&k, &size): (&Point, &u64)| if k == UNSET { size } else { mix(u64::from(k) + 1) };
        of_point.clear();
        of_point.extend(number.iter().zip(&*orbit_sizes).map(first_colour));
        next.resize(number.len(), 0);
        let free = || (0..number.len()).filter(|&x| number[x] == UNSET);
        let mut classes = 1;
        loop {
            round.begin(solution, of_point, classes == 1);
            sorted.clear();
            for x in free() {
                next[x] = round.colour(solution, of_point, x);
                sorted.push(next[x]);
            }
            sorted.sort_unstable();
            let found = sorted.chunk_by(u64::eq);
            let smallest = found.clone().min_by_key(|class| class.len()).expect("a point is free");
            let count = found.count();
            if count <= classes || smallest.len() == 1 {
                out.extend(free().filter(|&x| next[x] == smallest[0]).map(|x| x as Point));
                return round.take_work();
            }
            // The numbered points are all unlike and so cost most, and only a further round needs them.
            for x in (0..number.len()).filter(|&x| number[x] != UNSET) {
                next[x] = round.colour(solution, of_point, x);
            }
            std::mem::swap(of_point, next);
            classes = count;
        }
    }
}
