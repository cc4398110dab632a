//! The subspaces of a layer A that a group U leaves invariant, up to its normaliser.
//!
//! Fix an element θ of the group algebra. If K < L are submodules, θ acts on L/K, so L/K has a
//! nonzero vector that f(θ) kills for some irreducible factor f of the minimal polynomial of θ on A.
//! So all submodules are reached from 0 by adding such vectors and closing under U, and one vector
//! from each line over F_p[θ]/(f) is enough. θ is chosen to make these lines few; no other vectors
//! are listed.

use super::Perm;
use super::draws::Draws;
use super::row_space::{ByteField, Digits, MAX_DIMENSION, RowSpace, ZERO, unit};
use super::wreath::{LayeredGroup, WreathLayer};
use crate::algebra::pcgs::{Orbits, Pcgs};
use crate::{Result, Watch};
use itertools::Itertools;

/// A submodule, and its stabiliser in N/U.
pub struct SubmoduleClass {
    pub space: RowSpace,
    pub stabiliser: Pcgs<Perm>,
}

/// One submodule from each orbit of the normaliser, up to this dimension.
pub fn submodule_classes(
    group: &LayeredGroup,
    layer: WreathLayer,
    max_rank: usize,
    draws: &mut Draws,
    watch: &Watch,
) -> Result<Vec<SubmoduleClass>> {
    let field = layer.field();
    let actions = group.few_generators(draws).iter().map(|by| layer.action(by)).collect_vec();
    let outer_actions = group.outer.inverses().map(|by| layer.action(&by)).collect_vec();
    let probe = Probe::choose(group, layer, draws);
    let zero = RowSpace::new(field, layer.dimension());
    let mut classes = vec![SubmoduleClass { space: zero, stabiliser: group.outer.clone() }];
    let mut seen = Orbits::with_capacity(0);
    for done in 0.. {
        let Some(class) = classes.get(done) else { break };
        watch.check()?;
        if class.space.rank() >= max_rank {
            continue;
        }
        let lower = class.space.clone();
        for vector in probe.vectors(&lower) {
            let space = spin(field, lower.clone(), vector, &actions);
            if space.rank() <= max_rank && !seen.contains(&space) {
                let image = |space: &RowSpace, index: usize| space.image(&outer_actions[index]);
                let transversal = group.outer.orbit(space.clone(), image, &mut seen);
                classes.push(SubmoduleClass {
                    space,
                    stabiliser: group.outer.stabiliser(&transversal),
                });
            }
        }
    }
    Ok(classes)
}

/// The least invariant subspace that contains an invariant subspace and a vector.
fn spin(field: ByteField, mut space: RowSpace, start: Digits, actions: &[Vec<Digits>]) -> RowSpace {
    let mut pending = vec![start];
    while let Some(mut vector) = pending.pop() {
        if space.insert(&mut vector).is_some() {
            pending.extend(actions.iter().map(|matrix| field.apply(&vector, matrix)));
        }
    }
    space
}

/// A monic polynomial, lowest coefficient first.
type Coefficients = Vec<u8>;

/// The element θ.
struct Probe {
    field: ByteField,
    matrix: Vec<Digits>,
    /// The degree of each irreducible factor f of its minimal polynomial, and f(θ).
    factors: Vec<(usize, Vec<Digits>)>,
}

impl Probe {
    /// The best of a few random elements.
    fn choose(group: &LayeredGroup, layer: WreathLayer, draws: &mut Draws) -> Self {
        let zero = RowSpace::new(layer.field(), layer.dimension());
        let mut attempt = || {
            let probe = Self::random(group, layer, draws);
            (probe.line_count(&zero), probe)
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

    fn random(group: &LayeredGroup, layer: WreathLayer, draws: &mut Draws) -> Self {
        let field = layer.field();
        let mut matrix = vec![ZERO; layer.dimension()];
        for _ in 0..3 + draws.below(4) {
            let scalar = 1 + draws.below(field.prime() - 1) as u8;
            for (row, term) in matrix.iter_mut().zip(layer.action(&group.random_element(draws))) {
                field.add_multiple(row, &term, scalar);
            }
        }
        let value = |polynomial: &Coefficients, column| {
            polynomial.iter().rev().fold(ZERO, |sum, &coefficient| {
                let mut next = field.apply(&sum, &matrix);
                field.add_multiple(&mut next, &unit(column), coefficient);
                next
            })
        };
        let factors = minimal_polynomial_factors(field, &matrix)
            .iter()
            .map(|f| (f.len() - 1, (0..matrix.len()).map(|column| value(f, column)).collect()))
            .collect();
        Self { field, matrix, factors }
    }

    /// A basis of the kernel of a matrix on the quotient by an invariant subspace.
    fn kernel(&self, matrix: &[Digits], lower: &RowSpace) -> Vec<Digits> {
        let mut graph = RowSpace::new(self.field, 2 * MAX_DIMENSION);
        for column in lower.free_columns(matrix.len()) {
            let mut pair = [matrix[column], unit(column)];
            lower.reduce(&mut pair[0]);
            graph.insert(pair.as_flattened_mut());
        }
        let kernel = graph.rows().filter(|&(pivot, _)| pivot >= MAX_DIMENSION);
        kernel.map(|(_, row)| row.as_chunks().0[1]).collect()
    }

    fn line_count(&self, lower: &RowSpace) -> usize {
        let lines = |(degree, matrix): &(usize, Vec<Digits>)| {
            let size = |dimension: usize| self.field.prime().pow(dimension as u32);
            (size(self.kernel(matrix, lower).len()) - 1) / (size(*degree) - 1)
        };
        self.factors.iter().map(lines).sum()
    }

    /// A vector from each line of each kernel, on the quotient by a submodule.
    fn vectors(&self, lower: &RowSpace) -> Vec<Digits> {
        let field = self.field;
        let mut vectors = Vec::new();
        for (degree, matrix) in &self.factors {
            let (mut span, mut earlier) = (lower.clone(), Vec::new());
            for leading in self.kernel(matrix, lower) {
                if span.insert(&mut { leading }).is_none() {
                    continue;
                }
                vectors.extend((0..field.prime().pow(earlier.len() as u32)).map(|number| {
                    let mut vector = field.apply(&field.digits_of(number), &earlier);
                    field.add_multiple(&mut vector, &leading, 1);
                    vector
                }));
                let images = std::iter::successors(Some(leading), |vector| {
                    Some(field.apply(vector, &self.matrix))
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
fn minimal_polynomial_factors(field: ByteField, matrix: &[Digits]) -> Vec<Coefficients> {
    let mut factors = Vec::new();
    let mut reached = RowSpace::new(field, matrix.len());
    while let Some(&column) = reached.free_columns(matrix.len()).first() {
        // Each row is a vector v·g(θ) beside its polynomial g.
        let mut powers = RowSpace::new(field, 2 * MAX_DIMENSION);
        let mut vector = unit(column);
        for degree in 0.. {
            let mut pair = [vector, unit(degree)];
            powers.insert(pair.as_flattened_mut());
            if pair[0] == ZERO {
                add_factors(field, pair[1][..=degree].to_vec(), &mut factors);
                break;
            }
            reached.insert(&mut { vector });
            vector = field.apply(&vector, matrix);
        }
    }
    factors
}

/// Adds the irreducible factors that are not yet known, by trial division.
fn add_factors(field: ByteField, mut rest: Coefficients, factors: &mut Vec<Coefficients>) {
    for factor in factors.iter() {
        divide_out(field, &mut rest, factor);
    }
    let mut degree = 1;
    while 2 * degree < rest.len() {
        let count = field.prime().pow(degree as u32);
        for number in count..2 * count {
            let trial = &field.digits_of(number)[..=degree];
            if divide_out(field, &mut rest, trial) {
                factors.push(trial.to_vec());
            }
        }
        degree += 1;
    }
    if rest.len() > 1 {
        factors.push(rest);
    }
}

/// Divides as often as possible, and tells whether that was at least once.
fn divide_out(field: ByteField, dividend: &mut Coefficients, divisor: &[u8]) -> bool {
    let (length, degree) = (dividend.len(), divisor.len() - 1);
    let mut subtrahend = ZERO;
    subtrahend[..degree].copy_from_slice(&divisor[..degree]);
    while dividend.len() > degree {
        // Long division in place leaves the remainder below the quotient.
        let mut work = [0; 2 * MAX_DIMENSION];
        work[..dividend.len()].copy_from_slice(dividend);
        for shift in (0..dividend.len() - degree).rev() {
            let scalar = field.negative(work[shift + degree]);
            field.add_multiple(&mut work[shift..], &subtrahend, scalar);
        }
        if work[..degree].iter().any(|&coefficient| coefficient != 0) {
            break;
        }
        *dividend = work[degree..dividend.len()].to_vec();
    }
    dividend.len() < length
}
