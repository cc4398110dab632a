//! The canonical form and the automorphisms of a surjective cocycle, and so of a brace.
//!
//! An isomorphism is one of the groups that induces an additive bijection of the modules. The
//! search is that of the group, with colours and a trace that also see the addition.

use super::cocycle::Cocycle;
use crate::algebra::abelian::Span;
use crate::algebra::group::canonical::{Structure, blend};
use crate::algebra::group::subgroup::ListedSubgroup;
use crate::algebra::group::{Group, canonical};
use crate::algebra::meter::Meter;
use crate::algebra::search::{Symmetry, Trace};
use crate::algebra::{Point, mix};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// A cocycle with a colour on each element of its group, which every isomorphism keeps.
pub struct ColouredCocycle<'a> {
    addition: Addition<'a>,
    colours: Vec<u32>,
}

impl<'a> ColouredCocycle<'a> {
    /// Refines the group's own colours by doubles and by the action of each element on itself.
    pub fn new(group: &'a Group, cocycle: &'a Cocycle) -> Self {
        let additive = &*cocycle.additive;
        let value_colours = vec![0; additive.size()];
        let mut addition = Addition { group, cocycle, value_colours, span: Span::new(additive) };
        let images = |y: usize| {
            let (a, square) = (cocycle.at(y), group.multiply(y, y));
            let double = additive.add(a, a);
            [a, double, additive.subtract(cocycle.at(square), double), square]
                .map(|image| image as Point)
        };
        let images: Vec<_> = group.elements().map(images).collect();
        let (mut colours, mut before) = (group.colours().to_vec(), Vec::new());
        for _ in 0..ROUNDS {
            addition.colour_values(&colours);
            colours.clone_into(&mut before);
            let of = |a: Point| addition.value_colours[a as usize];
            for (colour, &[a, double, star, square]) in colours.iter_mut().zip(&images) {
                *colour = blend([*colour, of(a), of(double), of(star), before[square as usize]]);
            }
        }
        addition.colour_values(&colours);
        Self { addition, colours }
    }

    /// The automorphisms, and a trace that is equal exactly for isomorphic cocycles; `None` if the
    /// meter stops the search.
    pub fn search(self, meter: &mut Meter) -> Option<Symmetry> {
        canonical::search_with(self.addition.group, self.colours, self.addition, meter)
    }

    /// Searches a bijective cocycle, with thorough colours where they pay. Its traces are not
    /// to be compared with those of [`Self::search`].
    pub fn search_brace(self, meter: &mut Meter) -> Option<Symmetry> {
        let Addition { group, cocycle, .. } = self.addition;
        if group.order() <= LARGEST_WITH_QUICK_COLOURS || group.top_rank() < FEWEST_GENERATORS {
            return self.search(meter);
        }
        let operations = Operations::new(group, cocycle);
        let colours = operations.refine_by_all(self.colours, meter)?;
        canonical::search_with(
            group,
            colours,
            Thorough { operations, addition: self.addition },
            meter,
        )
    }
}

/// Thorough colours pay only in a brace above this order.
const LARGEST_WITH_QUICK_COLOURS: usize = 128;
/// Thorough colours pay only if [`Group::top_rank`] is at least this.
const FEWEST_GENERATORS: usize = 4;

/// How often [`ColouredCocycle::new`] refines the group's colours.
const ROUNDS: usize = 3;

/// The addition of the module, as the search of the group sees it. It gives the quick colours.
struct Addition<'a> {
    group: &'a Group,
    cocycle: &'a Cocycle,
    /// For each element of the module, the sum of the colours of its preimages.
    value_colours: Vec<u32>,
    span: Span,
}

impl Addition<'_> {
    fn colour_values(&mut self, colours: &[u32]) {
        self.value_colours.fill(0);
        for (&a, &colour) in self.cocycle.values.iter().zip(colours) {
            self.value_colours[a as usize] = self.value_colours[a as usize].wrapping_add(colour);
        }
    }
}

impl Structure for Addition<'_> {
    fn relate(&mut self, picks: &[usize], colours: &[u32], sums: &mut [u32]) -> usize {
        let pick = picks[picks.len() - 1];
        self.colour_values(colours);
        let (group, cocycle) = (self.group, self.cocycle);
        let additive = &*cocycle.additive;
        let of = |a: usize| self.value_colours[a];
        let plus_pick = additive.sums().row(cocycle.at(pick));
        for (y, (out, &product)) in sums.iter_mut().zip(group.products().row(pick)).enumerate() {
            let sum = plus_pick[cocycle.at(y)] as usize;
            let left_star = additive.subtract(cocycle.at(product as usize), sum);
            let right_star = additive.subtract(cocycle.at(group.multiply(y, pick)), sum);
            *out = blend([of(cocycle.at(y)), of(sum), of(left_star), of(right_star)]);
        }
        6 * sums.len()
    }

    /// A presentation of A on the first values that generate it, then π and the action on generators.
    fn describe(&mut self, whole: &ListedSubgroup, trace: &mut Trace) -> bool {
        let Self { group, cocycle, span, .. } = self;
        let mut sources: SmallVec<[usize; 16]> = SmallVec::new();
        span.clear();
        for &h in whole.elements() {
            if span.size() == cocycle.additive.size() {
                break;
            }
            if let Some(multiple) = span.include(&cocycle.additive, cocycle.at(h as usize)) {
                sources.push(h as usize);
                if !trace.push((span.size() as u32) << 16 | u32::from(span.number(multiple))) {
                    return false;
                }
            }
        }
        sources.push(0);
        let number = |g: usize| u32::from(span.number(cocycle.at(g)));
        whole
            .generators()
            .iter()
            .all(|&s| sources.iter().all(|&h| trace.push(number(group.multiply(s, h)))))
    }
}

/// The addition of a brace, with colours that are refined until they are stable.
struct Thorough<'a> {
    addition: Addition<'a>,
    operations: Operations<'a>,
}

impl Structure for Thorough<'_> {
    fn relate(&mut self, picks: &[usize], colours: &[u32], sums: &mut [u32]) -> usize {
        sums.copy_from_slice(colours);
        self.operations.refine_by_picks(picks, sums)
    }

    fn describe(&mut self, whole: &ListedSubgroup, trace: &mut Trace) -> bool {
        self.addition.describe(whole, trace)
    }
}

/// The operations of a brace, which give thorough colours if it is large and has many generators.
///
/// In a product of like braces, quick colours leave exponentially many sets of generators looking
/// alike. Here each element is first coloured by its sums and stars a∗b = ab − a − b with all
/// others, in n² steps. After a pick, colours then spread both ways along the maps that the picks
/// define, until no class splits. That tells apart all elements of the subbrace that they generate.
struct Operations<'a> {
    group: &'a Group,
    cocycle: &'a Cocycle,
    element_of: Vec<Point>,
}

impl<'a> Operations<'a> {
    /// The cocycle must be bijective.
    fn new(group: &'a Group, cocycle: &'a Cocycle) -> Self {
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
    fn refine_by_all(&self, colours: Vec<u32>, meter: &mut Meter) -> Option<Vec<u32>> {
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
    fn refine_by_picks(&self, picks: &[usize], colours: &mut [u32]) -> usize {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::permutation;
    use crate::brace::Brace;
    use crate::solution::canonical::Canonical;
    use crate::solution::{Solution, naive, unions};
    use itertools::Itertools;

    fn indecomposable_of_size_four() -> Vec<Solution> {
        let all = naive::all_solutions(4).into_iter().filter(Solution::is_indecomposable);
        all.unique_by(|solution| Canonical::of(solution).form).collect()
    }

    #[test]
    fn thorough_colours_find_the_classes_and_automorphisms_that_quick_ones_do() {
        let parts = [indecomposable_of_size_four(), vec![unions::cycles(&[2])]].concat();
        let mut traces = Vec::new();
        for (seed, parts) in (0..).zip(parts.into_iter().combinations_with_replacement(4)) {
            let solution = unions::union(&parts);
            if solution.order() != 256u16.into() || seed % 2 == 0 {
                continue;
            }
            let [brace, renamed] = [&solution, &unions::shuffled(&solution, seed)]
                .map(|each| Brace::of_solution(each).unwrap());
            let quick = ColouredCocycle::new(brace.group(), brace.cocycle());
            let Some(quick) = quick.search(&mut Meter::with_budget(1 << 26)) else { continue };
            let [thorough, again] = [&brace, &renamed].map(Brace::symmetry);
            assert_eq!(thorough.automorphism_count(), quick.automorphism_count());
            let map =
                permutation::compose(&again.numbering, &permutation::inverse(&thorough.numbering));
            let image = |a: usize| map[a] as usize;
            for (a, b) in itertools::iproduct!(0..256, 0..256) {
                assert_eq!(image(brace.add(a, b)), renamed.add(image(a), image(b)));
                assert_eq!(image(brace.multiply(a, b)), renamed.multiply(image(a), image(b)));
            }
            traces.push((quick.trace, thorough.trace));
        }
        assert!(traces.len() > 10);
        for [a, b] in traces.iter().array_combinations() {
            assert_eq!(a.0 == b.0, a.1 == b.1);
        }
    }

    #[test]
    fn a_product_of_like_braces_takes_little_work() {
        for four in indecomposable_of_size_four().into_iter().filter(|s| s.order() == 4u8.into()) {
            let parts = [vec![four; 4], vec![unions::cycles(&[2])]].concat();
            let brace = Brace::of_solution(&unions::union(&parts)).unwrap();
            assert!(brace.symmetry_within(&mut Meter::with_budget(1 << 25)).is_some());
            assert!(brace.symmetry_within(&mut Meter::with_budget(1 << 10)).is_none());
        }
    }
}
