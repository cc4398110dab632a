//! The subspaces of a layer A that a group U leaves invariant, up to its normaliser.
//!
//! Fix an element θ of the group algebra. If K < L are submodules, θ acts on L/K, so L/K has a
//! nonzero vector that f(θ) kills for some irreducible factor f of the minimal polynomial of θ on A.
//! So all submodules are reached from 0 by adding such vectors and closing under U, and one vector
//! from each line over F_p[θ]/(f) is enough. θ is chosen to make these lines few; no other vectors
//! are listed.

use super::Perm;
use super::rng::SplitMix;
use super::wreath::{LayerVector, MAX_DIMENSION, WreathLayer, WreathSubgroup, ZERO};
use crate::algebra::linear::echelon::{Echelon, Subspace};
use crate::algebra::linear::polynomial;
use crate::algebra::linear::polynomial::{Polynomial, irreducible_factors, minimal_polynomial};
use crate::algebra::linear::residues::{Residues, unit};
use crate::algebra::pcgs::{Orbits, Pcgs};
use crate::{Result, Watch};
use itertools::Itertools;

/// A submodule, and its stabiliser in N/U.
pub struct SubmoduleClass {
    pub space: Subspace,
    pub stabiliser: Pcgs<Perm>,
}

/// One submodule from each orbit of the normaliser, up to this dimension.
pub fn submodule_classes(
    group: &WreathSubgroup,
    layer: WreathLayer,
    max_rank: usize,
    rng: &mut SplitMix,
    watch: &Watch,
) -> Result<Vec<SubmoduleClass>> {
    let field = layer.field();
    let actions = group.few_generators(rng).iter().map(|by| layer.action(by)).collect_vec();
    let normaliser_actions = group.normaliser.inverses().map(|by| layer.action(&by)).collect_vec();
    let theta = AlgebraElement::choose(group, layer, rng);
    let zero = Subspace::new(field, layer.dimension());
    let mut classes = vec![SubmoduleClass { space: zero, stabiliser: group.normaliser.clone() }];
    let mut seen = Orbits::with_capacity(0);
    for done in 0.. {
        let Some(class) = classes.get(done) else { break };
        watch.check()?;
        if class.space.rank() >= max_rank {
            continue;
        }
        let lower = class.space.clone();
        for vector in theta.vectors(&lower) {
            let space = spin(field, lower.clone(), vector, &actions);
            if space.rank() <= max_rank && !seen.contains(&space) {
                let image =
                    |space: &Subspace, index: usize| space.image(&normaliser_actions[index]);
                let transversal = group.normaliser.orbit(space.clone(), image, &mut seen);
                classes.push(SubmoduleClass {
                    space,
                    stabiliser: group.normaliser.stabiliser(&transversal),
                });
            }
        }
    }
    Ok(classes)
}

/// The least invariant subspace that contains an invariant subspace and a vector.
fn spin(
    field: Residues,
    mut space: Subspace,
    start: LayerVector,
    actions: &[Vec<LayerVector>],
) -> Subspace {
    let mut pending = vec![start];
    while let Some(mut vector) = pending.pop() {
        if space.insert(&mut vector) {
            pending.extend(actions.iter().map(|matrix| field.combine(&vector, matrix)));
        }
    }
    space
}

/// The element θ of the group algebra, as it acts on the layer.
struct AlgebraElement {
    field: Residues,
    matrix: Vec<LayerVector>,
    /// The degree of each irreducible factor f of its minimal polynomial, and f(θ).
    factors: Vec<(usize, Vec<LayerVector>)>,
}

impl AlgebraElement {
    /// The best of a few random elements.
    fn choose(group: &WreathSubgroup, layer: WreathLayer, rng: &mut SplitMix) -> Self {
        let zero = Subspace::new(layer.field(), layer.dimension());
        let mut attempt = || {
            let theta = Self::random(group, layer, rng);
            (theta.line_count(&zero), theta)
        };
        let mut best = attempt();
        // The worse the best so far, the more a further attempt can save.
        for attempts in 1..64 {
            if best.0 <= 4 * attempts {
                break;
            }
            best = std::cmp::min_by_key(best, attempt(), |(lines, _)| *lines);
        }
        best.1
    }

    fn random(group: &WreathSubgroup, layer: WreathLayer, rng: &mut SplitMix) -> Self {
        let field = layer.field();
        let mut matrix = vec![ZERO; layer.dimension()];
        for _ in 0..3 + rng.below(4) {
            let scalar = 1 + rng.below(field.size() - 1) as u16;
            for (row, term) in matrix.iter_mut().zip(layer.action(&group.random_element(rng))) {
                field.add_multiple(row, &term, scalar);
            }
        }
        let value = |f: &Polynomial, column| polynomial::evaluate(field, f, &matrix, &unit(column));
        let factors = minimal_polynomial_factors(field, &matrix)
            .iter()
            .map(|f| (f.len() - 1, (0..matrix.len()).map(|column| value(f, column)).collect()))
            .collect();
        Self { field, matrix, factors }
    }

    /// A basis of the kernel of a matrix on the quotient by an invariant subspace.
    fn kernel(&self, matrix: &[LayerVector], lower: &Subspace) -> Vec<LayerVector> {
        let mut graph = Subspace::new(self.field, 2 * MAX_DIMENSION);
        for column in lower.free_columns(matrix.len()) {
            let mut pair = [matrix[column], unit(column)];
            lower.reduce(&mut pair[0]);
            graph.insert(pair.as_flattened_mut());
        }
        let kernel = graph.rows().filter(|&(pivot, _)| pivot >= MAX_DIMENSION);
        kernel.map(|(_, row)| row.as_chunks().0[1]).collect()
    }

    fn line_count(&self, lower: &Subspace) -> usize {
        let lines = |(degree, matrix): &(usize, Vec<LayerVector>)| {
            let size = |dimension: usize| self.field.size().pow(dimension as u32);
            (size(self.kernel(matrix, lower).len()) - 1) / (size(*degree) - 1)
        };
        self.factors.iter().map(lines).sum()
    }

    /// A vector from each line of each kernel, on the quotient by a submodule.
    fn vectors(&self, lower: &Subspace) -> Vec<LayerVector> {
        let field = self.field;
        let mut vectors = Vec::new();
        for (degree, matrix) in &self.factors {
            let (mut span, mut earlier) = (Echelon::clone(lower), Vec::new());
            for leading in self.kernel(matrix, lower) {
                if !span.insert(&mut { leading }) {
                    continue;
                }
                vectors.extend((0..field.size().pow(earlier.len() as u32)).map(|number| {
                    let mut vector =
                        field.combine(&field.digits::<MAX_DIMENSION>(number), &earlier);
                    field.add(&mut vector, &leading);
                    vector
                }));
                let images = std::iter::successors(Some(leading), |vector| {
                    Some(field.combine(vector, &self.matrix))
                });
                for image in images.take(*degree) {
                    span.insert(&mut { image });
                    earlier.push(image);
                }
            }
        }
        vectors
    }
}

/// The distinct irreducible factors: those of the polynomials that kill a set of generating vectors.
fn minimal_polynomial_factors(field: Residues, matrix: &[LayerVector]) -> Vec<Polynomial> {
    let mut factors = Vec::new();
    let mut reached = Echelon::new(field, matrix.len(), 0);
    while let Some(&column) = reached.free_columns(matrix.len()).first() {
        let mut vector = unit(column);
        for factor in irreducible_factors(field, minimal_polynomial(field, matrix, vector)) {
            if !factors.contains(&factor) {
                factors.push(factor);
            }
        }
        while reached.insert(&mut { vector }) {
            vector = field.combine(&vector, matrix);
        }
    }
    factors
}
