//! The permutation brace of a solution: the group ⟨σ_x⟩, with g + σ_y = g ∘ σ_{g⁻¹(y)}.

use super::Brace;
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation, points};
use crate::solution::Solution;
use crate::{Error, Result};
use rustc_hash::FxHashMap;

/// The largest permutation brace that is turned into tables.
pub const LARGEST_TABULATED: usize = 5000;

impl Brace {
    /// The permutation brace of a solution, if its order is at most 5,000.
    pub fn of_solution(solution: &Solution) -> Result<Self> {
        let order = solution.order();
        let order = usize::try_from(&order).ok().filter(|&order| order <= LARGEST_TABULATED).ok_or_else(|| {
            Error::input(format!("the permutation brace has order {order}, and tables are built up to order {LARGEST_TABULATED}"))
        })?;
        let rows: Vec<&[Point]> = solution.distinct_rows().collect();
        let identity: Vec<Point> = points(solution.size()).collect();
        let mut number = FxHashMap::from_iter([(identity.clone(), 0)]);
        let mut elements = vec![identity];
        // Each later element is an earlier g times some σ_x, and so g plus σ_{g(x)}.
        let mut origins = vec![(0, 0, 0)];
        let (mut times_row, mut plus_row) =
            (vec![0; order * rows.len()], vec![0; order * rows.len()]);
        let representatives = solution.row_representatives();
        for g in 0..order {
            for (row, &x) in representatives.iter().enumerate() {
                let term = solution.row_classes()[elements[g][x] as usize] as usize;
                let product = permutation::compose(&elements[g], rows[row]);
                let product = *number.entry(product).or_insert_with_key(|product| {
                    elements.push(product.clone());
                    origins.push((g, row, term));
                    elements.len() - 1
                });
                times_row[g * rows.len() + row] = product;
                plus_row[g * rows.len() + term] = product;
            }
        }
        let table = |steps: &[usize], step_of: fn(&(usize, usize, usize)) -> usize| {
            let mut results = vec![0; order];
            Table::from_fn(order, |a, b| {
                results[b] = if b == 0 {
                    a
                } else {
                    steps[results[origins[b].0] * rows.len() + step_of(&origins[b])]
                };
                results[b]
            })
        };
        Ok(Self::from_trusted_tables(
            &table(&plus_row, |origin| origin.2),
            table(&times_row, |origin| origin.1),
        ))
    }
}
