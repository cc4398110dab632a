//! One brace, and what is made from it.

use crate::convert::{packed, unpacked};
use crate::failure::at_once;
use crate::item::NativeItem;
use crate::task::{Answer, Task};
use p3sols::{Brace, Result};
use pyo3::prelude::*;
use std::sync::Arc;

#[pyclass(frozen, name = "Brace", module = "p3sols._native")]
pub struct NativeBrace(pub Arc<Brace>);

impl NativeBrace {
    pub fn of(brace: Brace) -> Self {
        Self(Arc::new(brace))
    }

    fn single<T: Answer>(
        &self,
        work: impl FnOnce(&Brace) -> Result<T> + Send + 'static,
    ) -> PyResult<Task> {
        let brace = self.0.clone();
        Task::single(move |_| work(&brace))
    }
}

#[pymethods]
impl NativeBrace {
    #[staticmethod]
    fn from_tables(add: &[u8], multiply: &[u8]) -> PyResult<Task> {
        let (add, multiply) = (add.to_vec(), multiply.to_vec());
        Task::single(move |_| Brace::new(&unpacked(&add), &unpacked(&multiply)).map(Self::of))
    }

    fn order(&self) -> usize {
        self.0.order()
    }

    fn add(&self, a: usize, b: usize) -> PyResult<usize> {
        at_once(|| Ok(self.0.add(a, b)))
    }

    fn multiply(&self, a: usize, b: usize) -> PyResult<usize> {
        at_once(|| Ok(self.0.multiply(a, b)))
    }

    fn lambda_(&self, a: usize, b: usize) -> PyResult<usize> {
        at_once(|| Ok(self.0.lambda(a, b)))
    }

    fn table(&self, is_product: bool) -> PyResult<Task> {
        let operation = if is_product { Brace::multiply } else { Brace::add };
        self.single(move |brace| {
            let elements = || 0..brace.order();
            Ok(packed(elements().map(|a| elements().map(move |b| operation(brace, a, b)))))
        })
    }

    fn socle(&self) -> PyResult<Task> {
        self.single(|brace| Ok(brace.socle()))
    }

    fn solutions(&self) -> PyResult<Task> {
        self.single(|brace| {
            Ok(brace.solutions().into_iter().map(NativeItem::of).collect::<Vec<_>>())
        })
    }

    fn ideals(&self) -> PyResult<Task> {
        let brace = self.0.clone();
        Task::stream(move |_, sender| brace.ideals().try_for_each(|ideal| sender.put(ideal)))
    }

    fn quotient(&self, ideal: Vec<usize>) -> PyResult<Task> {
        self.single(move |brace| Ok(Self::of(brace.quotient(&ideal)?.0)))
    }

    fn isomorphism_to(&self, other: &Self) -> PyResult<Task> {
        let other = other.0.clone();
        self.single(move |brace| Ok(brace.isomorphism_to(&other)))
    }
}
