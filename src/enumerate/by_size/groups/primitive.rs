//! Canonical coordinates for a solvable primitive group P, and its normaliser in the symmetric group.
//!
//! P is V ⋊ P₀, where V = F_p^k is the last nontrivial term of its derived series and P₀ acts
//! irreducibly. A *standard basis* is the basis of V that a vector spins to under a tuple of elements of P₀,
//! for the shortest tuples that give a basis at all. The normaliser permutes these bases, so those in
//! which P₀ has the least matrices are one regular orbit of its linear part. P is listed: it acts
//! on a single block, and has at most 4,960 elements unless that has 49 or 64 points.

use super::Perm;
use super::affine::{AffineSeries, ListedGroup, affine_series, maximal_primitive};
use crate::algebra::integers::least_prime_factor;
use crate::mutex::lock;
use crate::{Error, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::sync::{LazyLock, Mutex};

/// The sorted matrices of P₀ in some basis, each packed into a word.
type PackedMatrices = Vec<u64>;

/// The normaliser for each class of P that has been met. There are a few hundred classes in all.
static NORMALISERS: LazyLock<Mutex<FxHashMap<(usize, PackedMatrices), &'static AffineSeries>>> =
    LazyLock::new(Mutex::default);

/// The map from canonical coordinates to points, and the normaliser in those coordinates.
pub fn canonical_coordinates(
    size: usize,
    generators: impl IntoIterator<Item = Perm>,
) -> Result<(Perm, &'static AffineSeries)> {
    if size <= 4 {
        // Every primitive group is normal in the symmetric group.
        return Ok((Perm::IDENTITY, &maximal_primitive(size)[0]));
    }
    let group = ListedGroup::generated_by(generators);
    let linear = group.elements.iter().copied().filter(|g| g.image(0) == 0).collect_vec();
    let mut translations = group;
    while translations.elements.len() > size {
        translations = translations.derived_subgroup();
    }
    let units = std::iter::successors(Some(1), |unit| Some(unit * least_prime_factor(size)));
    let units = units.take_while(|&unit| unit < size).collect_vec();
    let matrices = |basis: &Perm| -> PackedMatrices {
        let coordinates = basis.inverse();
        let matrix = |g: &Perm| {
            let columns = units.iter().map(|&unit| coordinates.image(g.image(basis.image(unit))));
            columns.fold(0, |word, column| word << 8 | column as u64)
        };
        linear.iter().map(matrix).sorted_unstable().collect()
    };
    let bases = bases(&translations.elements, &linear);
    let best = bases.iter().map(|basis| (matrices(basis), *basis)).min_set_by(|a, b| a.0.cmp(&b.0));
    let (key, basis) = best[0].clone();

    let mut normalisers = lock(&NORMALISERS);
    let key = (size, key);
    if let Some(series) = normalisers.get(&key) {
        return Ok((basis, series));
    }
    let coordinates = basis.inverse();
    let changes = best.iter().map(|&(_, other)| coordinates * other);
    let linear_maps = linear.iter().map(|g| g.conjugate(&coordinates)).chain(changes).collect();
    let series = affine_series(size, linear_maps).ok_or_else(|| {
        Error::Contradiction(format!(
            "a primitive group of degree {size} has an unsolvable normaliser"
        ))
    })?;
    Ok((basis, *normalisers.entry(key).or_insert(series.leak())))
}

/// At least one standard basis from each orbit of P₀. `translations[x]` takes 0 to x.
fn bases(translations: &[Perm], linear: &[Perm]) -> Vec<Perm> {
    let starts = (1..translations.len()).filter(|&v| linear.iter().all(|g| g.image(v) >= v));
    let starts = starts.collect_vec();
    let mut tuples = vec![Vec::new()];
    loop {
        let spun = tuples.iter().cartesian_product(&starts);
        let bases = spun.filter_map(|(tuple, &start)| spin_basis(translations, start, tuple));
        let bases = bases.unique().collect_vec();
        if !bases.is_empty() {
            return bases;
        }
        let longer = tuples.iter().cartesian_product(linear);
        tuples = longer.map(|(tuple, g)| [&tuple[..], &[g]].concat()).collect();
    }
}

/// The points in the order of their coordinates, if the images of the vector span V.
fn spin_basis(translations: &[Perm], start: usize, tuple: &[&Perm]) -> Option<Perm> {
    let size = translations.len();
    let (mut span, mut vectors) = (vec![0], vec![start]);
    let mut done = 0;
    while let Some(&vector) = vectors.get(done) {
        done += 1;
        if !span.contains(&vector) {
            for earlier in 0..span.len() * (least_prime_factor(size) - 1) {
                span.push(translations[vector].image(span[earlier]));
            }
            vectors.extend(tuple.iter().map(|g| g.image(vector)));
        }
    }
    (span.len() == size).then(|| Perm::from_fn(size, |number| span[number]))
}
