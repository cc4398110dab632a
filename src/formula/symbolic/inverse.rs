//! Inverting a triangular map, and so deriving τ from σ.
//!
//! Write σ_b(c) = Lc + g(b, c) with a matrix L of numbers. The map is triangular if repeating
//! c ↦ c + L⁻¹(y − σ_b(c)) comes to rest, as it does where each coordinate of g depends only on
//! later coordinates of c, or on multiples of p. The iteration only proposes: what counts is that
//! its result is whole and has the image y. Then σ_b is onto, and so a bijection of a finite set.

use super::{Obstacle, SymbolicPoint, Symbols};
use crate::formula::definition::TypedMap;
use crate::formula::{MapName, NotExpanded, RationalPoly};
use itertools::{Itertools, izip};
use num_rational::BigRational;
use num_traits::Zero;

/// An iteration that has not come to rest after this many steps is given up.
const MOST_STEPS: usize = 40;

impl Symbols<'_> {
    /// The map whose value at b and c is σ_b⁻¹(c), or the same for λ or τ, which is well defined.
    pub fn inverse(&self, map: &TypedMap) -> Result<TypedMap, Obstacle> {
        let letter = map.name.letter();
        let [subscript, _] = map.name.arrange(['b', 'c']);
        let inverse = self.iterate(map).ok().flatten().ok_or_else(|| {
            Obstacle(format!(
                "{letter} is not triangular, or the inverse of {letter}_{subscript} is too large"
            ))
        })?;
        self.require_whole(letter, &inverse)?;
        Ok(self.map_of(map.name, &inverse))
    }

    /// The point at which c ↦ c + L⁻¹(y − σ_b(c)) comes to rest, starting from 0.
    fn iterate(&self, map: &TypedMap) -> Result<Option<SymbolicPoint>, NotExpanded> {
        let [b, c, _] = self.generic_points();
        let [_, argument] = map.name.arrange([0, 1]);
        let linear_row = |f: &RationalPoly| {
            (0..self.rank())
                .map(|place| f.coefficient(&[self.coordinate(argument, place)]))
                .collect()
        };
        let linear = self.image(map, &b, &c)?.iter().map(linear_row).collect();
        let Some(inverse) = inverse_matrix(linear) else { return Ok(None) };
        let [subscript, wanted] = map.name.arrange([b, c]);
        let mut guess = self.subtract(&wanted, &wanted);
        for _ in 0..MOST_STEPS {
            let [b, c] = map.name.arrange([&subscript, &guess]);
            let error = self.subtract(&wanted, &self.image(map, b, c)?);
            if self.first_non_zero(&error)?.is_none() {
                return Ok(Some(guess));
            }
            let step = inverse.iter().map(|row| {
                RationalPoly::sum(
                    &izip!(&error, row).map(|(f, entry)| f.scaled(entry)).collect_vec(),
                )
            });
            guess = self.add(&guess, &step.collect_vec());
        }
        Ok(None)
    }

    fn map_of(&self, name: MapName, image: &[RationalPoly]) -> TypedMap {
        let formula = |f: &RationalPoly| f.to_formula(&|unknown| self.meaning(unknown), true);
        TypedMap { name, coordinates: image.iter().map(formula).collect() }
    }

    /// τ_c(b) = σ_u⁻¹(b) with u = σ_b(c), the only τ that can make r involutive.
    pub fn tau_from(&self, sigma_inverse: &TypedMap) -> Result<TypedMap, Obstacle> {
        let [b, c, _] = self.generic_points();
        let u = self.image(&self.definition.main, &b, &c)?;
        Ok(self.map_of(MapName::Tau, &self.image(sigma_inverse, &u, &b)?))
    }

    /// That τ, if σ is shown to be well defined and is triangular.
    pub fn derived_tau(&self) -> Option<TypedMap> {
        self.require_well_defined(&self.definition.main).ok()?;
        self.tau_from(&self.inverse(&self.definition.main).ok()?).ok()
    }
}

/// Gauss and Jordan's elimination over Q.
fn inverse_matrix(mut rows: Vec<Vec<BigRational>>) -> Option<Vec<Vec<BigRational>>> {
    let size = rows.len();
    for (place, row) in rows.iter_mut().enumerate() {
        row.extend(
            (0..size).map(|column| BigRational::from_integer(u8::from(column == place).into())),
        );
    }
    for place in 0..size {
        let found = (place..size).find(|&row| !rows[row][place].is_zero())?;
        rows.swap(place, found);
        let pivot = rows[place].iter().map(|entry| entry / &rows[place][place]).collect_vec();
        for row in &mut rows {
            let factor = row[place].clone();
            izip!(row, &pivot).for_each(|(entry, above)| *entry -= above * &factor);
        }
        rows[place] = pivot;
    }
    Some(rows.into_iter().map(|mut row| row.split_off(size)).collect())
}
