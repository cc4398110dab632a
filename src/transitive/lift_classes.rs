//! All lifts of a group U through a layer A that meet A in K, up to conjugacy.
//!
//! Tails a_i give a lift exactly if the g_i·a_i satisfy the relations of U modulo K. A word in them
//! is the same word in the g_i, times the sum of each letter's tail conjugated by the letters after
//! it, so these are linear equations. Their reduced solutions are an affine space over H¹(U, A/K),
//! which is listed and cut into orbits under the stabiliser of K.

use super::byte_perm::BytePerm;
use super::layer::WreathLayer;
use super::layered::{LayeredGroup, Letters};
use super::lifts::{Conjugation, LayerLifts, TailRow};
use super::orbit::SolvableOrbit;
use super::row_space::{ByteField, Digits, MAX_DIMENSION, RowSpace, ZERO, padded, unit};
use super::submodules::SubmoduleClass;
use crate::{Error, Result, Watch};
use itertools::Itertools;
use std::iter::repeat_n;

/// left = right · rest, where the rest lies in the layer.
pub struct LayerRelation {
    left: Letters,
    right: Letters,
    rest: Digits,
}

/// The polycyclic presentation: the normal words for g_i^p, and for g_j·g_i with j > i.
pub fn relations(group: &LayeredGroup, layer: WreathLayer) -> Vec<LayerRelation> {
    let mut relations = Vec::new();
    let mut add = |left: Letters, product: BytePerm| {
        let (right, rest) = group.word(product);
        relations.push(LayerRelation { left, right, rest: layer.vector(&rest) });
    };
    for (i, first) in group.members.iter().enumerate().rev() {
        add(repeat_n(i as u8, first.prime()).collect(), first.element.power(first.prime()));
        for (j, second) in group.members.iter().enumerate().skip(i + 1) {
            add(Letters::from_slice(&[j as u8, i as u8]), second.element * first.element);
        }
    }
    relations
}

/// Hands over one lift from each class, with its normaliser if that is wanted.
pub fn for_each_lift(
    lifts: &LayerLifts,
    relations: &[LayerRelation],
    kernel: &SubmoduleClass,
    with_normaliser: bool,
    watch: &Watch,
    mut visit: impl FnMut(LayeredGroup) -> Result<()>,
) -> Result<()> {
    let Some(equations) = equations(lifts, relations) else { return Ok(()) };
    let space = TailSpace::new(lifts, &equations);
    let (field, dimension) = (space.field, space.free_columns.len());
    let count = (field.prime() as u32)
        .checked_pow(dimension as u32)
        .ok_or_else(|| Error::input("a group has over 2³² classes of lifts, too many to list"))?;
    let actions = space.actions(lifts, kernel);
    let image = |index: usize, &number: &usize| {
        let mut point = field.digits_of(number);
        point[dimension] = 1;
        field.number_of(&field.apply(&point, &actions[index])[..dimension])
    };
    let mut is_seen = vec![false; count as usize];
    for number in 0..is_seen.len() {
        if !is_seen[number] {
            watch.check()?;
            let orbit = SolvableOrbit::new(number, &kernel.stabiliser, image);
            orbit.points.iter().for_each(|&point| is_seen[point] = true);
            let stabiliser = with_normaliser.then(|| orbit.stabiliser());
            visit(lifts.lift(&space.tails(&field.digits_of(number)), stabiliser.as_deref()))?;
        }
    }
    Ok(())
}

/// The equations for reduced tails, with the constant term last; none if they have no solution.
fn equations(lifts: &LayerLifts, relations: &[LayerRelation]) -> Option<RowSpace> {
    let (field, rank, length) = (lifts.layer.field(), lifts.rank(), lifts.length());
    let mut equations = RowSpace::new(field, length + 1);
    if rank == 0 {
        return Some(equations);
    }
    let mut row = vec![0; padded(length + 1) + MAX_DIMENSION];
    for (pivot, _) in lifts.coboundaries.rows().filter(|&(pivot, _)| pivot < length) {
        row.fill(0);
        row[pivot] = 1;
        equations.insert(&mut row);
    }
    let transposes = lifts.actions.iter().map(|matrix| transpose(matrix)).collect_vec();
    for relation in relations {
        let rest = lifts.project(relation.rest);
        for (coordinate, &constant) in rest[..rank].iter().enumerate() {
            row.fill(0);
            for (word, sign) in [(&relation.left, 1), (&relation.right, field.negative(1))] {
                // This coordinate of a tail that is conjugated by the letters passed so far.
                let mut form = unit(coordinate);
                for (position, &letter) in word.iter().enumerate().rev() {
                    let letter = usize::from(letter);
                    field.add_multiple(&mut row[letter * rank..], &form[..padded(rank)], sign);
                    if position > 0 {
                        form = field.apply(&form, &transposes[letter]);
                    }
                }
            }
            row[length] = constant;
            if equations.insert(&mut row) == Some(length) {
                return None;
            }
        }
    }
    Some(equations)
}

fn transpose(matrix: &[Digits]) -> Vec<Digits> {
    let mut transpose = vec![ZERO; matrix.len()];
    for (i, row) in matrix.iter().enumerate() {
        transpose.iter_mut().zip(row).for_each(|(column, &entry)| column[i] = entry);
    }
    transpose
}

/// The solutions of the equations. The coordinates of one are its entries in the free columns.
struct TailSpace {
    field: ByteField,
    free_columns: Vec<usize>,
    origin: TailRow,
    directions: Vec<TailRow>,
}

impl TailSpace {
    fn new(lifts: &LayerLifts, equations: &RowSpace) -> Self {
        let field = lifts.layer.field();
        let solution_with_one_at = |column: usize| {
            let mut tails = lifts.zero_tails();
            tails[column] = 1;
            equations.rows().for_each(|(pivot, row)| tails[pivot] = field.negative(row[column]));
            tails[lifts.length()] = 0;
            tails
        };
        let free_columns = equations.free_columns(lifts.length());
        let directions = free_columns.iter().copied().map(solution_with_one_at).collect();
        Self { field, free_columns, origin: solution_with_one_at(lifts.length()), directions }
    }

    fn tails(&self, coordinates: &Digits) -> TailRow {
        let mut tails = self.origin.clone();
        for (direction, &scalar) in self.directions.iter().zip(coordinates) {
            self.field.add_multiple(&mut tails, direction, scalar);
        }
        tails
    }

    /// The affine map of each member of the stabiliser: its matrix, and then the image of 0.
    fn actions(&self, lifts: &LayerLifts, kernel: &SubmoduleClass) -> Vec<Vec<Digits>> {
        let dimension = self.directions.len();
        if dimension == 0 {
            return vec![Vec::new(); kernel.stabiliser.len()];
        }
        let frame = (0..dimension).map(unit).chain([ZERO]);
        let frame = frame.map(|point| lifts.generators(&self.tails(&point))).collect_vec();
        let action = |by: BytePerm| {
            let conjugation = Conjugation::new(lifts.group, by);
            let image = |generators: &Vec<BytePerm>| -> Digits {
                let tails = lifts.conjugate(generators, &conjugation);
                std::array::from_fn(|i| self.free_columns.get(i).map_or(0, |&column| tails[column]))
            };
            let mut rows = frame.iter().map(image).collect_vec();
            let shift = rows[dimension];
            for row in &mut rows[..dimension] {
                self.field.add_multiple(row, &shift, self.field.negative(1));
            }
            rows
        };
        kernel.stabiliser.iter().map(|step| action(step.element)).collect()
    }
}
