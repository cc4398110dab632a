//! Work on a thread of its own, whose results Python collects.
//!
//! Python never waits here for longer than it says. A task that is cancelled or dropped ends at the
//! library's next check of its watch, and nobody has to wait for that.

use crate::failure::{caught, exception};
use crate::progress::Progress;
use p3sols::{Error, Result, Watch};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPoolBuildError, ThreadPoolBuilder};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

/// How many results may wait for Python.
const RESULTS_AHEAD: usize = 64;
/// A thread of a pool takes up other branches of a search while it waits, each on top of its own.
const POOL_STACK_BYTES: usize = 64 << 20;
/// A task has as much stack as the main thread of the command.
const TASK_STACK_BYTES: usize = 8 << 20;

/// What can cross from a task's thread into Python.
pub trait Answer: for<'py> IntoPyObject<'py> + Send + 'static {}
impl<T: for<'py> IntoPyObject<'py> + Send + 'static> Answer for T {}

/// A result that becomes an object once the GIL is held.
type Pending = Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>;
type Job = Box<dyn FnOnce() + Send>;

/// Where a task puts its results.
pub struct ResultSender(SyncSender<Result<Pending>>);

impl ResultSender {
    /// Fails once nobody listens.
    pub fn put(&self, answer: impl Answer) -> Result<()> {
        self.0.send(Ok(Box::new(|py| answer.into_py_any(py)))).map_err(|_| Error::Cancelled)
    }
}

#[pyclass(frozen, module = "p3sols._native")]
pub struct Task {
    results: Mutex<Receiver<Result<Pending>>>,
    watch: Watch,
    progress: Progress,
    process: u32,
}

impl Task {
    /// Starts work that has any number of results. An error is the last of them.
    pub fn stream(
        work: impl FnOnce(&Watch, &ResultSender) -> Result<()> + Send + 'static,
    ) -> PyResult<Self> {
        let (sender, results) = sync_channel(RESULTS_AHEAD);
        let progress = Progress::default();
        let watch = Watch::new(progress.clone());
        let (its_watch, sender) = (watch.clone(), ResultSender(sender));
        start(Box::new(move || {
            if let Err(error) = caught(|| work(&its_watch, &sender)) {
                // Nobody may be listening any more.
                let _ = sender.0.send(Err(error));
            }
        }))
        .map_err(|cause| PyRuntimeError::new_err(format!("cannot start a thread: {cause}")))?;
        Ok(Self { results: results.into(), watch, progress, process: std::process::id() })
    }

    /// Starts work that has one result.
    pub fn single<T: Answer>(
        work: impl FnOnce(&Watch) -> Result<T> + Send + 'static,
    ) -> PyResult<Self> {
        Self::stream(|watch, sender| sender.put(work(watch)?))
    }
}

fn start(job: Job) -> Result<(), Box<dyn std::error::Error>> {
    // Rayon lets its pool be built only once, and without the GIL two threads may make the first call.
    static PROCESS_WITH_POOL: OnceLock<Result<u32, ThreadPoolBuildError>> = OnceLock::new();
    let pool = || ThreadPoolBuilder::new().stack_size(POOL_STACK_BYTES);
    let process_with_pool =
        PROCESS_WITH_POOL.get_or_init(|| pool().build_global().map(|()| std::process::id()));
    if *process_with_pool.as_ref()? == std::process::id() {
        std::thread::Builder::new().stack_size(TASK_STACK_BYTES).spawn(job)?;
    } else {
        // A fork, as by `multiprocessing` or Sage's `@parallel`, leaves the pool without its threads.
        // In a pool of one thread the library starts no others, and so never turns to that pool.
        pool().num_threads(1).build()?.spawn(job);
    }
    Ok(())
}

#[pymethods]
impl Task {
    /// The results that are ready, after waiting at most this long for one; `None` after the last.
    /// A failure is among them, as an exception.
    fn take(&self, py: Python<'_>, milliseconds: u64) -> PyResult<Option<Vec<Py<PyAny>>>> {
        if self.process != std::process::id() {
            return Err(PyRuntimeError::new_err(
                "a loop that began before a fork cannot go on after it",
            ));
        }
        let ready = py.detach(|| {
            let results = self.results.lock().unwrap_or_else(PoisonError::into_inner);
            match results.recv_timeout(Duration::from_millis(milliseconds)) {
                Ok(first) => Some(
                    [first].into_iter().chain(results.try_iter()).take(RESULTS_AHEAD).collect(),
                ),
                Err(RecvTimeoutError::Timeout) => Some(Vec::new()),
                Err(RecvTimeoutError::Disconnected) => None,
            }
        });
        let object = |result: Result<Pending>| match result {
            Ok(pending) => pending(py),
            Err(error) => Ok(exception(error).into_value(py).into_any()),
        };
        ready.map(|ready| ready.into_iter().map(object).collect()).transpose()
    }

    fn stage(&self) -> Option<(String, usize, usize, f64)> {
        self.progress.stage()
    }

    fn take_notes(&self) -> Vec<String> {
        self.progress.take_notes()
    }

    fn cancel(&self) {
        self.watch.cancel();
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.cancel();
    }
}
