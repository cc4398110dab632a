//! The block systems of a group on one of its orbits. Each is named by its block that contains the
//! least point of the orbit, which is called 0 here.
//!
//! The least block that contains 0 and some other points is the connected component of 0 in the
//! union of their orbital graphs. The orbitals also give each block a *colour*, which conjugation
//! preserves. All that costs O(n²) for each generator.

use super::{MAX_POINTS, Perm};
use crate::algebra::union_find::UnionFind;
use crate::algebra::{Point, mix, permutation, points};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use std::ops::Range;

pub struct BlockSystems {
    pub orbit: u64,
    /// `transversal[x]` takes 0 to x.
    pub transversal: Vec<Perm>,
    /// The inverse of each of those.
    pub inverses: Vec<Perm>,
    /// The least point of each orbit of the stabiliser of 0, but 0, with the least block that has it.
    suborbits: Vec<(usize, u64)>,
    /// At `n·x + y`, for x least in its suborbit: the z such that (y, z) lies in the orbit of (0, x).
    neighbours: Vec<u64>,
    colours: [u64; MAX_POINTS],
    /// The least point in each point's orbit under the stabiliser of 0.
    leaders: [Point; MAX_POINTS],
}

impl BlockSystems {
    /// Returns `None` if the set is not an orbit.
    pub fn new(degree: usize, orbit: u64, generators: &[Perm]) -> Option<Self> {
        let zero = least_point(orbit);
        let transversal = transversal(degree, orbit, generators)?;
        let inverses = transversal.iter().map(Perm::inverse).collect_vec();
        let leaders = suborbit_leaders(orbit, generators, &transversal, &inverses);
        let orbital = |y: usize, z: usize| usize::from(leaders[inverses[y].image(z)]);
        let mut neighbours = vec![0; degree * degree];
        for y in points_of(orbit) {
            points_of(orbit).for_each(|z| neighbours[orbital(y, z) * degree + y] |= 1 << z);
        }
        let suborbits = points_of(orbit).skip(1).filter(|&x| orbital(zero, x) == x);
        let suborbits =
            suborbits.map(|x| (x, component(&neighbours, degree, zero, 1 << x))).collect_vec();

        // An orbital is coloured first by what it shows by itself, and then by the triangles on it.
        let mut plain = [0; MAX_POINTS];
        for &(x, block) in &suborbits {
            let (valency, is_symmetric) =
                (neighbours[x * degree + zero].count_ones(), orbital(x, zero) == x);
            plain[x] =
                mix((block.count_ones() << 8 | valency << 1 | u32::from(is_symmetric)).into());
        }
        let mut colours = [0; MAX_POINTS];
        for &(x, _) in &suborbits {
            let triangle = |z| {
                let (first, second) = (orbital(zero, z), orbital(z, x));
                mix(plain[first] ^ plain[second].rotate_left(1) ^ u64::from(first == second))
            };
            let colour = mix(points_of(orbit).map(triangle).fold(plain[x], u64::wrapping_add));
            points_of(neighbours[x * degree + zero]).for_each(|y| colours[y] = colour);
        }
        Some(Self { orbit, transversal, inverses, suborbits, neighbours, colours, leaders })
    }

    /// The systems on each orbit that has more than one point.
    pub fn of_each_orbit(degree: usize, generators: &[Perm]) -> Vec<Self> {
        let lists = generators.iter().map(|g| g.images(degree).collect_vec()).collect_vec();
        let orbits = permutation::orbits(degree, lists.iter().map(Vec::as_slice));
        let sets = orbits.iter().map(|orbit| orbit.iter().fold(0u64, |set, &x| set | 1 << x));
        let systems = |set| Self::new(degree, set, generators).expect("the set is an orbit");
        sets.filter(|set| set.count_ones() > 1).map(systems).collect()
    }

    pub fn degree(&self) -> usize {
        self.transversal.len()
    }

    /// The minimal blocks with more than one point.
    pub fn minimal(&self) -> Vec<u64> {
        let mut minimal: Vec<u64> = Vec::new();
        let blocks = self.suborbits.iter().map(|&(_, block)| block);
        for block in blocks.sorted_unstable_by_key(|block| block.count_ones()) {
            if minimal.iter().all(|&smaller| smaller & !block != 0) {
                minimal.push(block);
            }
        }
        minimal
    }

    /// All blocks, the larger first.
    pub fn all(&self) -> Vec<u64> {
        // Each block, with points that generate it.
        let zero = least_point(self.orbit);
        let mut found = vec![(1 << zero, 0)];
        let mut seen = FxHashSet::default();
        let mut done = 0;
        while let Some(&(block, points)) = found.get(done) {
            for &(x, _) in self.suborbits.iter().filter(|&&(x, _)| block >> x & 1 == 0) {
                let larger = component(&self.neighbours, self.degree(), zero, points | 1 << x);
                if seen.insert(larger) {
                    found.push((larger, points | 1 << x));
                }
            }
            done += 1;
        }
        found
            .into_iter()
            .map(|(block, _)| block)
            .sorted_unstable_by_key(|b| b.count_zeros())
            .collect()
    }

    fn colour(&self, block: u64) -> u64 {
        points_of(block).map(|point| self.colours[point]).fold(0, u64::wrapping_add)
    }

    /// The length of the orbit, and a colour that also shows how the stabiliser of one of its points
    /// cuts up the other orbits. Conjugation preserves both.
    pub fn orbit_colour(&self, orbits: &[Self]) -> (u32, u64) {
        let mut lengths = [0; MAX_POINTS];
        self.leaders.iter().for_each(|&leader| lengths[usize::from(leader)] += 1);
        let cut = |other: &Self| {
            let suborbits = points_of(other.orbit).map(|x| mix(lengths[x]));
            mix(suborbits.fold(other.colour(other.orbit), u64::wrapping_add))
        };
        let colour = orbits.iter().map(cut).fold(self.colour(self.orbit), u64::wrapping_add);
        (self.orbit.count_ones(), colour)
    }

    /// The blocks among these that have the rarest colour. The salt decides between colours that
    /// are equally rare. Conjugation preserves this choice, and the chosen blocks have one size.
    pub fn preferred(&self, blocks: &[u64], salt: u64) -> Vec<u64> {
        let colour = |&block: &u64| (mix(self.colour(block) ^ salt), block.count_ones());
        rarest(blocks, &blocks.iter().map(colour).collect_vec())
    }
}

/// The items that have the least of the rarest colours.
pub fn rarest<T: Copy, C: Copy + Ord>(items: &[T], colours: &[C]) -> Vec<T> {
    let count = |colour| colours.iter().filter(|&&other| other == colour).count();
    let best = colours.iter().min_by_key(|&&colour| (count(colour), colour));
    let chosen = items.iter().zip(colours).filter(|&(_, colour)| Some(colour) == best);
    chosen.map(|(&item, _)| item).collect()
}

/// For each point of an orbit, an element that takes 0 there; none if the set is no orbit.
fn transversal(degree: usize, orbit: u64, generators: &[Perm]) -> Option<Vec<Perm>> {
    let mut transversal = vec![Perm::IDENTITY; degree];
    let (mut reached, mut done) = (1u64 << least_point(orbit), 0);
    while let Some(point) = points_of(reached & !done).next() {
        done |= 1 << point;
        for &generator in generators {
            let image = generator.image(point);
            if reached >> image & 1 == 0 {
                reached |= 1 << image;
                transversal[image] = generator * transversal[point];
            }
        }
    }
    (reached == orbit).then_some(transversal)
}

/// The least point in each point's orbit under the stabiliser of 0, by Schreier's generators.
fn suborbit_leaders(
    orbit: u64,
    generators: &[Perm],
    transversal: &[Perm],
    inverses: &[Perm],
) -> [Point; MAX_POINTS] {
    let degree = transversal.len();
    let mut suborbits = UnionFind::new(degree);
    let mut leaders = std::array::from_fn(|point| point as Point);
    for point in points_of(orbit) {
        for &generator in generators {
            let fixing = inverses[generator.image(point)] * generator * transversal[point];
            // Most of these join nothing, which one lookup shows.
            if fixing.apply_inverse(&leaders) != leaders {
                (0..).zip(fixing.images(degree)).for_each(|(x, y)| _ = suborbits.join(x, y));
                points(degree).for_each(|x| leaders[usize::from(x)] = suborbits.least_with(x));
            }
        }
    }
    leaders
}

/// The points that 0 reaches along the orbitals of these leaders.
fn component(neighbours: &[u64], degree: usize, zero: usize, leaders: u64) -> u64 {
    let (mut reached, mut done) = (1 << zero, 0);
    while let Some(point) = points_of(reached & !done).next() {
        done |= 1 << point;
        points_of(leaders).for_each(|x| reached |= neighbours[x * degree + point]);
    }
    reached
}

/// The points of a set, in increasing order.
pub fn points_of(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let point = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(point)
    })
}

pub fn least_point(set: u64) -> usize {
    set.trailing_zeros() as usize
}

/// The set of the points of a range that is not empty.
pub fn set_of(range: Range<usize>) -> u64 {
    u64::MAX >> (MAX_POINTS - range.len()) << range.start
}

/// The image of a set of points.
pub fn image_of_set(element: &Perm, set: u64) -> u64 {
    points_of(set).fold(0, |image, point| image | 1 << element.image(point))
}
