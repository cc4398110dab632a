//! Values and tables on their way between Rust and Python.

use p3sols::{Fields, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};

/// A value as Python's own data.
pub struct Plain(pub Value);

impl From<Fields> for Plain {
    fn from(fields: Fields) -> Self {
        Self(fields.into())
    }
}

impl<'py> IntoPyObject<'py> for Plain {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        object(py, &self.0)
    }
}

fn object<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::Null => Ok(py.None().into_bound(py)),
        Value::NotComputed => py.import("p3sols._values")?.getattr("NOT_COMPUTED"),
        Value::Bool(truth) => truth.into_bound_py_any(py),
        Value::Integer(number) => match i64::try_from(number) {
            Ok(small) => small.into_bound_py_any(py),
            Err(_) => number.into_bound_py_any(py),
        },
        Value::Text(text) => text.into_bound_py_any(py),
        Value::Points(points) => points.into_bound_py_any(py),
        Value::Table(table) => PyList::new(py, table.rows()).map(Bound::into_any),
        Value::List(values) => {
            let objects: PyResult<Vec<_>> = values.iter().map(|value| object(py, value)).collect();
            objects?.into_bound_py_any(py)
        }
        Value::Map(fields) => {
            let dict = PyDict::new(py);
            for (key, value) in fields.iter() {
                dict.set_item(PyString::intern(py, key), object(py, value)?)?;
            }
            Ok(dict.into_any())
        }
        _ => {
            Err(crate::failure::InternalError::new_err(format!("{value:?} has no form in Python")))
        }
    }
}

/// A square table as Python holds it: row by row, two bytes to an entry, the low byte first.
pub fn packed(rows: impl Iterator<Item = impl IntoIterator<Item = usize>>) -> Vec<u8> {
    let bytes = |entry| u16::try_from(entry).expect("no table is that large").to_le_bytes();
    rows.flatten().flat_map(bytes).collect()
}

/// Undoes [`packed`]. The library checks the shape and the entries.
pub fn unpacked(bytes: &[u8]) -> Vec<Vec<usize>> {
    let entries = bytes.as_chunks().0;
    let row = |row: &[[u8; 2]]| row.iter().map(|&entry| u16::from_le_bytes(entry).into()).collect();
    entries.chunks(entries.len().isqrt().max(1)).map(row).collect()
}
