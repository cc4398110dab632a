//! The composition factors of a module, by the MeatAxe of Parker, Holt and Rees.
//!
//! Take a random element θ of the group algebra, and an irreducible f with f(θ) singular. If the
//! kernel of f(θ) has the dimension deg f, then a proper submodule contains it, or the annihilator of
//! the submodule contains the kernel of the transpose. So spinning one vector of each either splits
//! the module or proves it simple. Chance affects only the time, a few multiples of dimension³.

use super::module::{CyclicSubmodule, Representation, Rows, keep_kernel};
use crate::Result;
use crate::algebra::linear::echelon::Echelon;
use crate::algebra::linear::polynomial::{divide, evaluate, least_factor, minimal_polynomial};
use crate::algebra::linear::residues::{Residues, Vector, transpose, unit};

/// A simple module of a group whose first generators generate a p-subgroup P.
pub struct SimpleModule<const W: usize> {
    /// The recipe for its basis, from a seed that P fixes.
    recipe: CyclicSubmodule<W>,
    /// Another basis, in terms of that one: P fixes each vector modulo those before it.
    flag: Vec<Vector<W>>,
    /// A basis of the field of endomorphisms, each as the images of the flag.
    endomorphisms: Vec<Rows<W>>,
}

impl<const W: usize> SimpleModule<W> {
    fn new(module: &Representation<W>, sylow_generators: usize) -> Self {
        let field = module.field;
        let mut span = Echelon::new(field, W, 0);
        let recipe = module.spin(module.fixed_modulo(0..sylow_generators, &span)[0]);
        let module = module.submodule(&recipe);
        let seeds = module.fixed_modulo(0..sylow_generators, &span);
        let mut flag = Vec::new();
        while flag.len() < module.dimension {
            let fixed = module.fixed_modulo(0..sylow_generators, &span);
            flag.extend(fixed.into_iter().filter(|vector| span.insert(&mut vector.clone())));
        }
        let on_flag = |map| flag.iter().map(|vector| field.combine(vector, map)).collect();
        let maps = module.homomorphisms(&recipe, &seeds);
        let endomorphisms = maps.chunks(module.dimension).map(on_flag).collect();
        Self { recipe, flag, endomorphisms }
    }

    pub fn dimension(&self) -> usize {
        self.flag.len()
    }

    /// The copies of this module in `target`, given a basis of the vectors there that P fixes.
    pub fn copies(
        &self,
        target: &Representation<W>,
        seeds: &[Vector<W>],
    ) -> HomogeneousComponent<'_, W> {
        HomogeneousComponent {
            simple: self,
            field: target.field,
            maps: target.homomorphisms(&self.recipe, seeds),
        }
    }
}

/// The submodules of a module that are isomorphic to a simple one. Each is given as the image of the
/// flag. They are the lines of Hom over the field of endomorphisms.
pub struct HomogeneousComponent<'a, const W: usize> {
    simple: &'a SimpleModule<W>,
    field: Residues,
    /// A basis of Hom over F_p, end to end.
    maps: Vec<Vector<W>>,
}

impl<const W: usize> HomogeneousComponent<'_, W> {
    /// Whether they outnumber a basis of Hom so many times.
    pub fn outnumber_basis(&self, times: usize) -> bool {
        let dimension = self.maps.len() / self.simple.dimension();
        let exponent = dimension.saturating_sub(self.simple.endomorphisms.len()) as u32;
        usize::from(self.field.modulus).saturating_pow(exponent) >= times * dimension
    }

    /// The images under a basis of Hom over F_p.
    pub fn basis(&self) -> impl Iterator<Item = Rows<W>> {
        let on_flag = |map| self.simple.flag.iter().map(|v| self.field.combine(v, map)).collect();
        self.maps.chunks(self.simple.dimension()).map(on_flag)
    }

    /// Visits each copy once.
    pub fn for_each(&self, mut visit: impl FnMut(&[Vector<W>]) -> Result<()>) -> Result<()> {
        let Self { simple, field, ref maps } = *self;
        // Given a basis, each line has one point that is a vector of the basis plus a combination of
        // the earlier ones.
        let mut earlier: Vec<Vector<W>> = Vec::new();
        let mut earlier_span = Echelon::new(field, W, 0);
        for (map, mut copy) in maps.chunks(simple.dimension()).zip(self.basis()) {
            let image_of = |vector: &Vector<W>| field.combine(vector, map);
            let mut new_part = copy[0];
            earlier_span.reduce(&mut new_part);
            if new_part == [0; W] {
                continue;
            }
            for_each_translate(field, &mut copy, &earlier, &mut visit)?;
            for endomorphism in &simple.endomorphisms {
                earlier.extend(endomorphism.iter().map(image_of));
                earlier_span.insert(&mut image_of(&endomorphism[0]));
            }
        }
        Ok(())
    }
}

/// Visits `point` plus each combination of the directions, which stand end to end.
fn for_each_translate<const W: usize>(
    field: Residues,
    point: &mut [Vector<W>],
    directions: &[Vector<W>],
    visit: &mut impl FnMut(&[Vector<W>]) -> Result<()>,
) -> Result<()> {
    let Some((first, rest)) = directions.split_at_checked(point.len()) else { return visit(point) };
    (0..field.modulus).try_for_each(|_| {
        for_each_translate(field, point, rest, visit)?;
        field.add(point.as_flattened_mut(), first.as_flattened());
        Ok(())
    })
}

/// One of each composition factor of dimension at most `limit`. The first `sylow_generators`
/// matrices must generate a p-group.
pub fn distinct_factors<const W: usize>(
    module: Representation<W>,
    sylow_generators: usize,
    limit: usize,
) -> Vec<SimpleModule<W>> {
    let mut rng = fastrand::Rng::with_seed(0);
    let nothing = Echelon::new(module.field, W, 0);
    let mut found: Vec<SimpleModule<W>> = Vec::new();
    let mut pending = vec![module];
    while let Some(module) = pending.pop() {
        let seeds = module.fixed_modulo(0..sylow_generators, &nothing);
        let known_submodule = found.iter().find_map(|simple| {
            module.homomorphisms(&simple.recipe, &seeds).first().map(|&seed| module.spin(seed))
        });
        if let Some(known) = known_submodule {
            pending.extend(Some(module.quotient(&known)).filter(|rest| rest.dimension > 0));
        } else if let Some(part) = proper_submodule(&module, &seeds, &mut rng) {
            pending.extend([module.quotient(&part), module.submodule(&part)]);
        } else {
            found.push(SimpleModule::new(&module, sylow_generators));
        }
    }
    found.retain(|simple| simple.dimension() <= limit);
    found
}

/// Whether a module has no proper submodule.
pub fn is_simple<const W: usize>(module: &Representation<W>) -> bool {
    let all: Vec<_> = (0..module.dimension).map(unit).collect();
    proper_submodule(module, &all, &mut fastrand::Rng::with_seed(0)).is_none()
}

/// `None` if the module is simple. `seeds` is a basis of the vectors that P fixes.
fn proper_submodule<const W: usize>(
    module: &Representation<W>,
    seeds: &[Vector<W>],
    rng: &mut fastrand::Rng,
) -> Option<CyclicSubmodule<W>> {
    let (field, dimension) = (module.field, module.dimension);
    // Every submodule holds a vector that P fixes.
    let from_seed = module.spin_below(dimension, seeds[0]);
    if from_seed.is_some() || seeds.len() == 1 {
        return from_seed;
    }
    let mut words = module.matrices.clone();
    loop {
        let theta = random_element(field, &mut words, rng);
        let start = seeds[rng.usize(..seeds.len())];
        let annihilator = minimal_polynomial(field, &theta, start);
        let factor = least_factor(field, &annihilator);
        let cofactor = divide(field, annihilator, &factor).0;
        let in_kernel = evaluate(field, &cofactor, &theta, &start);
        if let Some(part) = module.spin_below(dimension, in_kernel) {
            return Some(part);
        }
        let transposed = transpose(&theta);
        let mut kernel: Vec<_> = (0..dimension).map(unit).collect();
        keep_kernel(field, &mut kernel, 1, |row| evaluate(field, &factor, &transposed, &row[0]));
        let matrices = module.matrices.iter().map(|rows| transpose(rows)).collect();
        let dual_module = Representation { field, dimension, matrices };
        if let Some(dual) = dual_module.spin_below(dimension, kernel[0]) {
            let mut orthogonal: Vec<_> = (0..dimension).map(unit).collect();
            keep_kernel(field, &mut orthogonal, 1, |row| {
                std::array::from_fn(|i| dual.basis.get(i).map_or(0, |b| field.dot(b, &row[0])))
            });
            return Some(module.spin(orthogonal[0]));
        }
        if kernel.len() + 1 == factor.len() {
            return None;
        }
    }
}

/// Adds a product to the words, and returns a random combination of them.
fn random_element<const W: usize>(
    field: Residues,
    words: &mut Vec<Rows<W>>,
    rng: &mut fastrand::Rng,
) -> Rows<W> {
    let [left, right] = [(); 2].map(|()| &words[rng.usize(..words.len())]);
    words.push(left.iter().map(|row| field.combine(row, right)).collect());
    let mut sum = vec![[0; W]; words[0].len()];
    for word in words {
        field.add_multiple(sum.as_flattened_mut(), word.as_flattened(), rng.u16(..field.modulus));
    }
    sum
}
