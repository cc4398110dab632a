//! Verifying closed forms that are too large for tables, on random triples.

use super::findings::{Failures, Findings};
use super::{LARGEST_EXHAUSTIVE, Method};
use crate::cli::present::counted;
use crate::cli::source::Fault;
use crate::families::Selection;
use crate::value::Fields;
use itertools::Itertools;
use rayon::prelude::*;

/// How many seeds are held at once.
const SEEDS_PER_ROUND: usize = 4096;

pub fn verify(selection: &Selection, method: &Method) -> Findings {
    let (mut rows, mut failures) = (Vec::new(), Failures::default());
    for (form, _) in selection.parts() {
        let check = |seed| selection.check_sample(form, seed).err();
        let witness = (method.seeds().chunks(SEEDS_PER_ROUND).into_iter())
            .find_map(|seeds| seeds.collect_vec().into_par_iter().find_map_first(check));
        let row = Fields::new().with("form", form.name()).with("triples", method.samples);
        rows.push(row.with("result", if witness.is_none() { "sampled" } else { "fails" }));
        witness.inspect(|witness| failures.push(&Fault::new("a sample fails", witness)));
    }
    Findings {
        opening: format!(
            "Sampled at p = {}, as sizes exceed {LARGEST_EXHAUSTIVE}: r² = id, the braid relation and Theorem 2.3\n\
             hold on {} for each form, each in a random solution of it (seed {}).",
            selection.prime(),
            counted(method.samples, "random triple"),
            method.seed,
        ),
        closing: "This is sampled, not exhaustive, and says nothing about isomorphism classes.\n\
                  `p3sols prove` proves r² = id and the braid relation for every odd prime."
            .into(),
        fields: Fields::new()
            .with("method", "sampled")
            .with("p", selection.prime().get().clone())
            .with("seed", method.seed),
        rows,
        failures,
    }
}
