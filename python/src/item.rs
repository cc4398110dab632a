//! One solution, and what is made from it.

use crate::brace::NativeBrace;
use crate::convert::{Plain, packed, unpacked};
use crate::failure::at_once;
use crate::task::{Answer, Task};
use p3sols::{
    BigInt, BigUint, Brace, Error, Fields, Item, Parameters, Result, Solution, Subgroup, Value,
};
use pyo3::prelude::*;
use std::sync::Arc;

/// A quotient or a subsolution, and its map.
type Mapped = Result<(Solution, Vec<usize>)>;

/// Tasks share the item, so that it keeps what they find.
#[pyclass(frozen, name = "Item", module = "p3sols._native")]
pub struct NativeItem(pub Arc<Item>);

impl NativeItem {
    pub fn of(item: impl Into<Item>) -> Self {
        Self(Arc::new(item.into()))
    }

    fn on_table<T: Answer>(
        &self,
        work: impl FnOnce(&Solution) -> Result<T> + Send + 'static,
    ) -> PyResult<Task> {
        let item = self.0.clone();
        Task::single(move |_| work(item.solution()?))
    }

    fn each_mapped<Found: Iterator<Item = Mapped> + 'static>(
        &self,
        find: fn(&Solution) -> Found,
    ) -> PyResult<Task> {
        let item = self.0.clone();
        Task::stream(move |_, sender| {
            find(item.solution()?)
                .try_for_each(|found| found.and_then(|(one, map)| sender.put((Self::of(one), map))))
        })
    }
}

fn table(solution: &Solution, is_tau: bool) -> Vec<u8> {
    if is_tau { packed(solution.tau_rows()) } else { packed(solution.sigma_rows()) }
}

#[pymethods]
impl NativeItem {
    #[staticmethod]
    fn from_sigma(sigma: &[u8]) -> PyResult<Task> {
        let sigma = sigma.to_vec();
        Task::single(move |_| Solution::from_sigma(&unpacked(&sigma)).map(Self::of))
    }

    /// The keywords with which `p3sols.Solution` makes it again, if it has formulas.
    fn keywords(&self) -> Option<Plain> {
        if let Some(member) = self.0.formulas() {
            let lets = member.parameter_fields();
            let formulas = member.to_fields();
            let formulas = formulas.iter().map(|(key, value)| (key, value.clone()));
            let lets = (!lets.is_empty()).then(|| ("let", lets.into()));
            return Some(Fields::from_iter(formulas.chain(lets)).into());
        }
        let form = self.0.closed_form()?;
        let Parameters { x, a, eps, k } = form.parameters().clone();
        let k = k.map(|k| match k {
            Subgroup::Indexed(index) => Value::from(index),
            Subgroup::Trivial => k.to_string().into(),
        });
        let keywords: [(_, Value); 6] = [
            ("p", form.prime().get().clone().into()),
            ("family", form.family().to_string().into()),
            ("x", x.into()),
            ("a", a.into()),
            ("eps", eps.into()),
            ("k", k.into()),
        ];
        Some(Fields::from_iter(keywords.into_iter().filter(|(_, value)| !value.is_none())).into())
    }

    fn formulas_in_latex(&self) -> PyResult<Vec<String>> {
        at_once(|| Ok(self.0.formulas_in_latex()))
    }

    fn evaluate(&self, b: Vec<BigUint>, c: Vec<BigUint>) -> PyResult<(Vec<BigUint>, Vec<BigUint>)> {
        at_once(|| match (self.0.closed_form(), self.0.formulas()) {
            (Some(form), _) => form.eval(&b, &c),
            (_, Some(member)) => member.eval(&b, &c),
            _ => Err(Error::Input(
                "a solution that is given by a table has no coordinates; use r".into(),
            )),
        })
    }

    fn table(&self, is_tau: bool) -> PyResult<Task> {
        self.on_table(move |solution| Ok(table(solution, is_tau)))
    }

    /// The table without a task, which would cost more than a small table does.
    fn small_table(&self, is_tau: bool) -> PyResult<Vec<u8>> {
        at_once(|| Ok(table(self.0.solution()?, is_tau)))
    }

    fn png(&self) -> PyResult<Task> {
        self.on_table(|solution| Ok(solution.to_png()))
    }

    fn svg(&self) -> PyResult<Task> {
        self.on_table(|solution| Ok(solution.to_svg()))
    }

    fn retract(&self) -> PyResult<Task> {
        self.on_table(|solution| Ok(Self::of(solution.retraction())))
    }

    fn cable(&self, k: BigInt) -> PyResult<Task> {
        self.on_table(|solution| Ok(Self::of(solution.cable(k))))
    }

    fn dual(&self) -> PyResult<Task> {
        self.on_table(|solution| Ok(Self::of(solution.dual())))
    }

    fn product(&self, other: &Self) -> PyResult<Task> {
        let other = other.0.clone();
        self.on_table(move |solution| solution.product(other.solution()?).map(Self::of))
    }

    fn union(&self, other: &Self) -> PyResult<Task> {
        let other = other.0.clone();
        self.on_table(move |solution| solution.union(other.solution()?).map(Self::of))
    }

    fn quotients(&self) -> PyResult<Task> {
        self.each_mapped(Solution::quotients)
    }

    fn subsolutions(&self) -> PyResult<Task> {
        self.each_mapped(Solution::subsolutions)
    }

    fn structure_relations(&self) -> PyResult<Task> {
        self.on_table(|solution| {
            Ok(solution
                .structure_group()?
                .relations()
                .map(|[left, right]| (left, right))
                .collect::<Vec<_>>())
        })
    }

    fn brace(&self) -> PyResult<Task> {
        self.on_table(|solution| Brace::of_solution(solution).map(NativeBrace::of))
    }
}
