//! A user's formulas, and proofs.

use crate::convert::Plain;
use crate::task::Task;
use p3sols::{FormulaFamily, FormulaText, ProofOfFamilies};
use pyo3::prelude::*;

#[pyclass(frozen, module = "p3sols._native")]
pub struct Formulas(pub FormulaText);

#[pymethods]
impl Formulas {
    #[new]
    fn new(maps: [Option<String>; 6], lets: Vec<String>, such_that: Vec<String>) -> Self {
        let [set, sigma, tau, sigma_inverse, tau_inverse, lambda] = maps;
        let maps = FormulaText {
            set,
            sigma,
            tau,
            sigma_inverse,
            tau_inverse,
            lambda,
            ..FormulaText::default()
        };
        Self(FormulaText { lets, such_that, ..maps })
    }

    fn prove(&self) -> PyResult<Task> {
        let text = self.0.clone();
        Task::single(move |watch| {
            Ok(Plain::from(FormulaFamily::read(&text)?.prove(watch)?.to_fields()))
        })
    }
}

/// Whether they are proved, and a row for each form.
#[pyfunction]
pub fn prove_families(family: Option<String>) -> PyResult<Task> {
    Task::single(move |_| {
        let proof = ProofOfFamilies::of(family.as_deref().map(str::parse).transpose()?);
        Ok((proof.is_proved(), Plain(proof.rows().into())))
    })
}
