//! Thorough colours for the elements of a large brace with many generators.
//!
//! In a product of like braces, quick colours leave exponentially many sets of generators looking
//! alike. Here each element is first coloured by its sums and stars a∗b = ab − a − b with all
//! others, in n² steps. After a pick, colours then spread both ways along the maps that the picks
//! define, until no class splits. That tells apart all elements of the subbrace that they generate.

use super::cocycle::Cocycle;
use crate::algebra::group::Group;
use crate::algebra::meter::Meter;
use crate::algebra::{Point, mix};
use rustc_hash::FxHashSet;

/// The operations of a brace, on the elements of its group.
pub struct Operations<'a> {
    group: &'a Group,
    cocycle: &'a Cocycle,
    element_of: Vec<Point>,
}

impl<'a> Operations<'a> {
    /// The cocycle must be bijective.
    pub fn new(group: &'a Group, cocycle: &'a Cocycle) -> Self {
        Self { group, cocycle, element_of: cocycle.preimages() }
    }

    /// ab, a + b and a∗b. For one a, it reads one row of each table.
    #[inline]
    fn results(&self, a: usize, b: usize) -> [usize; 3] {
        let Self { group, cocycle, element_of } = self;
        let (additive, product) = (&cocycle.additive, group.multiply(a, b));
        let (sum, lambda) = (additive.add(cocycle.at(a), cocycle.at(b)), cocycle.act(group, a, b));
        let star =
            if lambda == cocycle.at(b) { 0 } else { additive.subtract(lambda, cocycle.at(b)) };
        [product, element_of[sum] as usize, element_of[star] as usize]
    }

    /// Refines colours by the results of all pairs; `None` if the meter stops it.
    pub fn refine_by_all(&self, colours: Vec<u32>, meter: &mut Meter) -> Option<Vec<u32>> {
        let mut refined = colours.clone();
        for a in self.group.elements() {
            for b in self.group.elements() {
                let [product, sum, star] = self.results(a, b);
                let is_zero = u32::from(star == 0);
                let seen = digest(&[a, b, product, sum, star].map(|g| colours[g]), is_zero);
                for (g, turn) in [(a, 0), (b, 11), (star, 22)] {
                    refined[g] = refined[g].wrapping_add(seen.rotate_left(turn));
                }
            }
            meter.spend(10 * colours.len())?;
        }
        Some(refined)
    }

    /// Refines colours until they are stable, and returns the units of work that it took.
    pub fn refine_by_picks(&self, picks: &[usize], colours: &mut [u32]) -> usize {
        let maps = self.maps_of(picks);
        let (mut classes, mut work) = (0, 4 * maps.len() * colours.len());
        loop {
            let before = colours.to_vec();
            for (map, index) in maps.iter().zip(0..) {
                for (y, &image) in map.iter().enumerate() {
                    let seen = digest(&[before[y], before[image as usize]], index);
                    colours[y] = colours[y].wrapping_add(seen);
                    colours[image as usize] =
                        colours[image as usize].wrapping_add(seen.rotate_left(11));
                }
            }
            work += (2 * maps.len() + 8) * colours.len();
            let count = colours.iter().collect::<FxHashSet<_>>().len();
            if count <= classes || count == colours.len() {
                return work;
            }
            classes = count;
        }
    }

    /// The maps that send y to yy, y + y and y∗y, and for each pick s to sy, s + y, s∗y and y∗s.
    fn maps_of(&self, picks: &[usize]) -> Vec<Vec<Point>> {
        let map = |image: &dyn Fn(usize) -> usize| {
            self.group.elements().map(|y| image(y) as Point).collect()
        };
        let mut maps: Vec<_> = (0..3).map(|kind| map(&|y| self.results(y, y)[kind])).collect();
        for &s in picks {
            maps.extend((0..3).map(|kind| map(&|y| self.results(s, y)[kind])));
            maps.push(map(&|y| self.results(y, s)[2]));
        }
        maps
    }
}

/// One colour from several and a tag.
#[inline]
fn digest(colours: &[u32], tag: u32) -> u32 {
    let step =
        |sum: u64, &colour: &u32| sum.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ u64::from(colour);
    mix(colours.iter().fold(u64::from(tag) + 1, step)) as u32
}
