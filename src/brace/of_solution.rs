//! The permutation brace of a solution: the group ⟨σ_x⟩, with g + σ_y = g ∘ σ_{g⁻¹(y)}.
//!
//! The elements are listed from the identity, each as an earlier one times some σ_x. Both tables then
//! follow by associativity, at one look-up for each entry.

use super::Brace;
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation, points};
use crate::solution::Solution;
use crate::{Error, Result};
use rustc_hash::FxHashMap;

/// The largest permutation brace that is turned into tables.
pub const LARGEST_TABULATED: usize = 5000;

/// How an element was first reached: as g·σ_x = g + σ_{g(x)}, with g listed before it.
#[derive(Default)]
struct FirstStep {
    /// The number of g.
    from: usize,
    /// The place of σ_x among the distinct rows.
    factor: usize,
    /// The place of σ_{g(x)} among them.
    term: usize,
}

impl Brace {
    /// The permutation brace of a solution, if its order is at most 5,000.
    pub fn of_solution(solution: &Solution) -> Result<Self> {
        let order = solution.order();
        let Ok(order @ ..=LARGEST_TABULATED) = usize::try_from(&order) else {
            return Err(Error::input(format!(
                "the permutation brace has order {order}, and tables are built up to order {LARGEST_TABULATED}"
            )));
        };
        let rows: Vec<&[Point]> = solution.distinct_rows().collect();
        let identity: Vec<Point> = points(solution.size()).collect();
        let mut number = FxHashMap::from_iter([(identity.clone(), 0)]);
        let mut elements = vec![identity];
        let mut first_steps = vec![FirstStep::default()];
        let (mut times_row, mut plus_row) =
            (vec![0; order * rows.len()], vec![0; order * rows.len()]);
        let representatives = solution.row_representatives();
        for g in 0..order {
            for (row, &x) in representatives.iter().enumerate() {
                let term = solution.row_classes()[elements[g][x] as usize] as usize;
                let product = permutation::compose(&elements[g], rows[row]);
                let product = *number.entry(product).or_insert_with_key(|product| {
                    elements.push(product.clone());
                    first_steps.push(FirstStep { from: g, factor: row, term });
                    elements.len() - 1
                });
                times_row[g * rows.len() + row] = product;
                plus_row[g * rows.len() + term] = product;
            }
        }
        // If b = g·σ_x = g + σ_y, then a·b = (a·g)·σ_x and a + b = (a + g) + σ_y.
        let table = |with_row: &[usize], row_of: fn(&FirstStep) -> usize| {
            let mut results = vec![0; order];
            Table::from_fn(order, |a, b| {
                let step = &first_steps[b];
                results[b] = if b == 0 {
                    a
                } else {
                    with_row[results[step.from] * rows.len() + row_of(step)]
                };
                results[b]
            })
        };
        Ok(Self::from_trusted_tables(
            &table(&plus_row, |step| step.term),
            table(&times_row, |step| step.factor),
        ))
    }
}
