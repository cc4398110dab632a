//! The description of a source.

use crate::failure::at_once;
use crate::item::NativeItem;
use crate::proof::Formulas;
use crate::task::Task;
use p3sols::{BigUint, Error, FormulaFamily, Label, OddPrime, Parameters, Source, Subgroup};
use pyo3::prelude::*;
use std::path::PathBuf;

#[pyclass(frozen, name = "Source", module = "p3sols._native")]
pub struct NativeSource(pub Source);

#[pymethods]
impl NativeSource {
    /// A task, as a huge number takes long to test. Of a range, only the odd primes are taken.
    #[staticmethod]
    fn closed_forms(
        numbers: Vec<BigUint>,
        is_range: bool,
        family: Option<String>,
        parameters: [Option<BigUint>; 3],
        k: Option<String>,
    ) -> PyResult<Task> {
        Task::single(move |_| {
            let primes = numbers.into_iter().map(OddPrime::new).filter(|p| p.is_ok() || !is_range);
            let primes = primes.collect::<Result<Vec<_>, _>>()?;
            if primes.is_empty() {
                return Err(Error::Input("there is no odd prime among the values of p".into()));
            }
            let [x, a, eps] = parameters;
            let k = k.as_deref().map(str::parse::<Subgroup>).transpose()?;
            let family = family.as_deref().map(str::parse).transpose()?;
            Ok(Self(Source::closed_forms(primes, family, Parameters { x, a, eps, k })))
        })
    }

    #[staticmethod]
    fn orders(orders: Vec<usize>) -> Self {
        Self(Source::orders(orders))
    }

    #[staticmethod]
    fn sizes(sizes: Vec<usize>) -> Self {
        Self(Source::sizes(sizes))
    }

    /// A task, as it may read a file.
    #[staticmethod]
    fn groups(text_or_path: String) -> PyResult<Task> {
        Task::single(move |_| Source::groups(&text_or_path).map(Self))
    }

    #[staticmethod]
    fn all_of_sizes(sizes: Vec<usize>) -> Self {
        Self(Source::all_of_sizes(sizes))
    }

    /// A task, as it may read a file.
    #[staticmethod]
    fn all_on_groups(text_or_path: String, sizes: Vec<usize>) -> PyResult<Task> {
        Task::single(move |_| Source::all_on_groups(&text_or_path, &sizes).map(Self))
    }

    #[staticmethod]
    fn labels(labels: Vec<String>) -> PyResult<Self> {
        let labels = labels.iter().map(|label| label.parse::<Label>());
        at_once(|| Ok(Self(Source::labels(labels.collect::<Result<Vec<_>, _>>()?))))
    }

    #[staticmethod]
    fn files(paths: Vec<PathBuf>) -> Self {
        Self(Source::files(paths))
    }

    #[staticmethod]
    fn formulas(formulas: &Formulas) -> PyResult<Task> {
        let text = formulas.0.clone();
        Task::single(move |_| Source::formulas(FormulaFamily::read(&text)?).map(Self))
    }

    /// A task, as it copies their tables.
    #[staticmethod]
    fn items(items: Vec<PyRef<'_, NativeItem>>) -> PyResult<Task> {
        let items: Vec<_> = items.iter().map(|item| item.0.clone()).collect();
        Task::single(move |_| Ok(Self(Source::items(items.iter().map(|item| (**item).clone())))))
    }

    fn filter(&self, condition: &str) -> PyResult<Self> {
        at_once(|| self.0.clone().filter(condition).map(Self))
    }

    fn read_as(&self, name: &str) -> PyResult<Self> {
        at_once(|| self.0.clone().read_as(name).map(Self))
    }

    fn of_sizes(&self, sizes: Vec<usize>) -> Self {
        Self(self.0.clone().of_sizes(sizes))
    }

    /// A task, as it finds the orders of any groups.
    fn of_orders(&self, orders: Vec<usize>) -> PyResult<Task> {
        let source = self.0.clone();
        Task::single(move |_| source.of_orders(orders).map(Self))
    }

    fn with_lets(&self, lets: Vec<String>) -> Self {
        Self(self.0.clone().with_lets(lets))
    }

    fn such_that(&self, conditions: Vec<String>) -> Self {
        Self(self.0.clone().such_that(conditions))
    }

    fn search(&self) -> Self {
        Self(self.0.clone().search())
    }

    fn unique(&self) -> Self {
        Self(self.0.clone().unique())
    }

    fn with_all_eps(&self) -> Self {
        Self(self.0.clone().with_all_eps())
    }
}
