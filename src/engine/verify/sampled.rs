//! Verifying closed forms that are too large for tables, on random triples.

use super::Failures;
use super::method::VerifyOptions;
use crate::families::{OddPrime, Selection};
use crate::value::Fields;
use crate::{Result, Watch};
use itertools::Itertools;
use rayon::prelude::*;

/// How many seeds are held at once.
const SEEDS_PER_ROUND: usize = 4096;

#[derive(Clone, Debug)]
pub struct Samples {
    pub p: OddPrime,
    /// The name of each form, and whether all its samples passed.
    forms: Vec<(String, bool)>,
}

impl Samples {
    pub fn verify(
        selection: &Selection,
        options: &VerifyOptions,
        watch: &Watch,
        failures: &mut Failures,
    ) -> Result<Self> {
        let mut forms = Vec::new();
        let stage = watch.stage("samples", selection.parts().count() * options.samples as usize);
        for (form, _) in selection.parts() {
            let check = |seed| {
                stage.advance().map(|()| selection.check_sample(form, seed).err()).transpose()
            };
            let witness = (options.seeds().chunks(SEEDS_PER_ROUND).into_iter())
                .find_map(|seeds| seeds.collect_vec().into_par_iter().find_map_first(check))
                .transpose()?;
            forms.push((form.name(), witness.is_none()));
            witness.inspect(|witness| failures.push("a sample fails", witness));
        }
        Ok(Self { p: selection.prime().clone(), forms })
    }

    pub fn fields(&self, options: &VerifyOptions) -> Fields {
        Fields::new()
            .with("method", "sampled")
            .with("p", self.p.get().clone())
            .with("seed", options.seed)
    }

    pub fn rows(&self, options: &VerifyOptions) -> Vec<Fields> {
        let row = |(form, has_passed): &(String, bool)| {
            let result = if *has_passed { "sampled" } else { "fails" };
            Fields::new()
                .with("form", &**form)
                .with("triples", options.samples)
                .with("result", result)
        };
        self.forms.iter().map(row).collect()
    }
}
