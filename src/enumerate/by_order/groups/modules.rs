//! The simple modules of a solvable group over F_p, up to a dimension, by Clifford's theory.
//!
//! Go up a composition series, from H to ⟨H, g⟩ of prime index q. Each simple module lies over a
//! simple H-module W. If g moves W to another module, it is the induced one. If not, it is a sum of
//! at most q copies of W on which g acts as a companion matrix with entries in Hom(W, ᵍW), a space
//! small enough to try in full.

use super::cohomology::Cohomology;
use super::linear::forms::{Dense, Forms};
use super::linear::matrix::{Matrices, Matrix};
use super::linear::orbits::LinearMap;
use super::series::{CompositionSeries, CompositionStep};
use crate::algebra::group::Group;
use crate::algebra::union_find::UnionFind;
use crate::algebra::{Point, points};
use itertools::Itertools;

/// A simple module: a matrix for each element of the group.
pub struct Module {
    pub ring: Matrices,
    matrices: Vec<u16>,
    /// A basis of the endomorphisms, which form a field.
    endomorphisms: Vec<Matrix>,
}

impl Module {
    /// The matrix by which `g` acts.
    #[inline]
    pub fn matrix(&self, g: usize) -> &[u16] {
        let entries = self.ring.dimension * self.ring.dimension;
        &self.matrices[g * entries..][..entries]
    }

    /// Linear forms in `blocks` unknown vectors of the module.
    pub fn forms(&self, blocks: usize) -> Dense {
        Dense::new(self.ring.prime, self.ring.dimension, blocks)
    }

    /// The dimension of the module's endomorphism field over F_p.
    pub fn field_degree(&self) -> usize {
        self.endomorphisms.len()
    }

    /// A basis of that field.
    pub fn endomorphisms(&self) -> &[Matrix] {
        &self.endomorphisms
    }

    /// Whether every element acts as the identity.
    pub fn is_trivial(&self, group: &Group) -> bool {
        group.generators().iter().all(|&s| self.matrix(s) == self.matrix(0))
    }

    /// How extensions by this module are permuted by its own automorphisms, and by those of the
    /// group's that keep its isomorphism class. `twisted` gives an extension's tails after one of
    /// these, α; they lie in the twisted module, which T with T·ρ(αg) = ρ(g)·T maps back.
    pub fn symmetries<F: Forms>(
        &self,
        group: &Group,
        automorphisms: &[Vec<Point>],
        cohomology: &Cohomology<F>,
        twisted: impl Fn(&[Point]) -> Vec<F::Row>,
    ) -> Vec<LinearMap> {
        if cohomology.dimension() < 2 {
            return Vec::new();
        }
        let of_group = automorphisms.iter().filter_map(|automorphism| {
            let pair = |&s: &usize| (self.matrix(automorphism[s] as usize), self.matrix(s));
            let back = self.ring.intertwiners(group.generators().iter().map(pair)).pop()?;
            Some(cohomology.symmetry(&back, twisted(automorphism)))
        });
        let beyond_scalars = self.endomorphisms.iter().filter(|_| self.field_degree() > 1);
        let of_module = beyond_scalars
            .map(|map| cohomology.symmetry(map, twisted(&points(group.order()).collect_vec())));
        of_group.chain(of_module).collect()
    }
}

/// Each simple module of dimension at most `largest` over F_p, once.
pub fn simple_modules(group: &Group, prime: usize, largest: usize) -> Vec<Module> {
    let series = CompositionSeries::of(group);
    let ring = Matrices { prime, dimension: 1 };
    let mut modules = vec![Module {
        ring,
        matrices: vec![1; group.order()],
        endomorphisms: vec![ring.identity()],
    }];
    for height in 0..series.steps.len() {
        let step = CliffordStep { group, series: &series, height, step: series.steps[height] };
        let mut above: Vec<Module> = Vec::new();
        for candidate in modules.iter().flat_map(|module| step.candidates(module, largest)) {
            let (ring, generators) = &candidate;
            let is_known = |known: &Module| {
                let matrices = series.steps.iter().map(|step| known.matrix(step.generator));
                known.ring == *ring
                    && !ring
                        .intertwiners(matrices.zip(generators.iter().map(Vec::as_slice)))
                        .is_empty()
            };
            if !above.iter().any(is_known) {
                above.push(step.module(*ring, generators));
            }
        }
        modules = above;
    }
    modules
}

/// Keeps one from each orbit of the automorphisms on modules that share a ring. If α is one, the
/// modules g ↦ ρ(g) and g ↦ ρ(αg) have the same extensions.
pub fn up_to_automorphisms(
    group: &Group,
    automorphisms: &[Vec<Point>],
    modules: Vec<Module>,
) -> Vec<Module> {
    if modules.len() < 2 {
        return modules;
    }
    let ring = modules[0].ring;
    let traces = |module: &Module, map: &[Point]| -> Vec<usize> {
        let diagonal = |s: usize| module.matrix(map[s] as usize).iter().step_by(ring.dimension + 1);
        let trace =
            |&s: &usize| diagonal(s).map(|&entry| entry as usize).sum::<usize>() % ring.prime;
        group.generators().iter().map(trace).collect()
    };
    let identity = points(group.order()).collect_vec();
    let by_traces =
        (0..modules.len()).into_group_map_by(|&place| traces(&modules[place], &identity));
    let mut orbits = UnionFind::new(modules.len());
    for ((place, module), map) in itertools::iproduct!(modules.iter().enumerate(), automorphisms) {
        let is_image = |&&other: &&usize| {
            let pair = |&s: &usize| (module.matrix(map[s] as usize), modules[other].matrix(s));
            !ring.intertwiners(group.generators().iter().map(pair)).is_empty()
        };
        if let Some(&image) =
            by_traces.get(&traces(module, map)).into_iter().flatten().find(is_image)
        {
            orbits.join(place as Point, image as Point);
        }
    }
    (0..)
        .zip(modules)
        .filter_map(|(place, module)| (orbits.least_with(place) == place).then_some(module))
        .collect()
}

/// A module, as the matrices of the generators so far.
type OnGenerators = (Matrices, Vec<Matrix>);

/// One step up the series, from H to ⟨H, g⟩ of index q.
struct CliffordStep<'a> {
    group: &'a Group,
    series: &'a CompositionSeries,
    height: usize,
    step: CompositionStep,
}

impl CliffordStep<'_> {
    /// The simple modules over W = `below`, some repeatedly.
    fn candidates(&self, below: &Module, largest: usize) -> Vec<OnGenerators> {
        let CompositionStep { generator: g, index, .. } = self.step;
        let pair = |h| (below.matrix(h), below.matrix(self.group.conjugate(h, g)));
        let twists = below.ring.intertwiners(self.generators_below().map(pair));
        if !twists.is_empty() {
            self.on_copies(below, &twists, largest)
        } else if index * below.ring.dimension <= largest {
            vec![self.induced(below)]
        } else {
            Vec::new()
        }
    }

    /// The generators of H.
    fn generators_below(&self) -> impl Iterator<Item = usize> {
        self.series.steps[..self.height].iter().map(|step| step.generator)
    }

    /// W ⊕ gW ⊕ … ⊕ g^(q−1)W. On copy i, each h in H acts as g⁻ⁱhgⁱ does on W. The generator g moves
    /// each copy to the next, and the last to the first by g^q, which is in H.
    fn induced(&self, below: &Module) -> OnGenerators {
        let (group, ring) = (self.group, below.ring);
        let CompositionStep { generator: g, index, .. } = self.step;
        let on_copy = |h: usize, copy: usize| {
            below.matrix(group.conjugate(h, group.inverse(group.power(g, copy))))
        };
        let of_h = |h| ring.blocks(index, |i, j| (i == j).then(|| on_copy(h, i)));
        let (identity, g_power) = (ring.identity(), below.matrix(group.power(g, index)));
        let of_g = ring.blocks(index, |i, j| {
            (i == (j + 1) % index).then_some(if i == 0 { g_power } else { &identity })
        });
        let wide = Matrices { dimension: index * ring.dimension, ..ring };
        (wide, self.generators_below().map(of_h).chain([of_g]).collect())
    }

    /// The simple modules on which H acts as on up to q copies of W. The blocks of g's matrix are then
    /// *twists*: maps T with T·ρ(h) = ρ(ghg⁻¹)·T, of which a basis is given. It can be taken to have
    /// one fixed twist below the diagonal, and any in the last column. Its q-th power must be ρ(g^q).
    fn on_copies(&self, below: &Module, twists: &[Matrix], largest: usize) -> Vec<OnGenerators> {
        let (ring, CompositionStep { generator: g, index, .. }) = (below.ring, self.step);
        let (all_twists, g_power) =
            (ring.combinations(twists), below.matrix(self.group.power(g, index)));
        let mut found = Vec::new();
        for copies in 1..=index.min(largest / ring.dimension) {
            let diagonal = |matrix: &[u16]| ring.blocks(copies, |i, j| (i == j).then_some(matrix));
            let wide = Matrices { dimension: copies * ring.dimension, ..ring };
            let wanted_power = diagonal(g_power);
            for column in std::iter::repeat_n(&all_twists, copies).multi_cartesian_product() {
                let companion = ring.blocks(copies, |i, j| {
                    if j + 1 == copies {
                        Some(column[i].as_slice())
                    } else {
                        (i == j + 1).then_some(&twists[0])
                    }
                });
                if wide.power(&companion, index) == wanted_power {
                    let of_lower = self.generators_below().map(|h| diagonal(below.matrix(h)));
                    let generators = of_lower.chain([companion]).collect_vec();
                    if copies == 1 || wide.act_irreducibly(&generators) {
                        found.push((wide, generators));
                    }
                }
            }
        }
        found
    }

    /// Extends the matrices of the generators to the subgroup that this step reaches.
    fn module(&self, ring: Matrices, generators: &[Matrix]) -> Module {
        let entries = ring.dimension * ring.dimension;
        let endomorphisms =
            ring.intertwiners(generators.iter().map(|matrix| (&matrix[..], &matrix[..])));
        let mut module =
            Module { ring, matrices: ring.identity().repeat(self.group.order()), endomorphisms };
        for (step, matrix) in self.series.steps.iter().zip(generators) {
            for place in step.below..step.below * step.index {
                let product = ring.multiply(
                    matrix,
                    module.matrix(self.series.elements[place - step.below] as usize),
                );
                module.matrices[self.series.elements[place] as usize * entries..][..entries]
                    .copy_from_slice(&product);
            }
        }
        module
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::enumerate::by_order::groups::library::Library;

    /// By Berman and Witt, the simple modules over F_p are as many as the classes of elements of
    /// order prime to p, when g counts as conjugate to gᵖ.
    #[test]
    fn modules_are_representations_and_as_many_as_the_theory_says() {
        let mut library = Library::default();
        for (order, prime, largest) in
            [(12, 2, 4), (21, 2, 6), (24, 3, 4), (8, 3, 4), (20, 3, 4), (18, 2, 6)]
        {
            for group in library
                .solvable_groups(order, &Default::default())
                .unwrap()
                .iter()
                .map(|compact| compact.expand())
            {
                let modules = simple_modules(&group, prime, largest);
                for (module, a, b) in
                    itertools::iproduct!(&modules, group.elements(), group.elements())
                {
                    let product = module.ring.multiply(module.matrix(a), module.matrix(b));
                    assert_eq!(product, module.matrix(group.multiply(a, b)));
                }
                let regular =
                    group.elements().filter(|&g| !group.element_order(g).is_multiple_of(prime));
                let fused = |g: usize| {
                    let powers = std::iter::successors(Some(g), |&x| Some(group.power(x, prime)));
                    powers.take(order).map(|x| group.class_of(x)).min()
                };
                assert_eq!(
                    modules.len(),
                    regular.map(fused).unique().count(),
                    "order {order}, p = {prime}"
                );
            }
        }
    }
}
