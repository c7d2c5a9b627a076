//! The library and the command, for the Python module in `python/ideal`. Reports cross as JSON.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: ideal::CountingAllocator = ideal::CountingAllocator;

/// How often a waiting call looks for Ctrl-C.
const POLL: Duration = Duration::from_millis(20);

#[pyclass]
struct Session(ideal::Session);

#[pymethods]
impl Session {
    #[new]
    fn new(
        timeout: Option<f64>,
        memory: Option<usize>,
        threads: Option<usize>,
        certify: bool,
        seed: u64,
        path: Option<PathBuf>,
    ) -> PyResult<Session> {
        let mut options = ideal::Options::default();
        let timeout = timeout.map(Duration::try_from_secs_f64).transpose();
        options.timeout = timeout.map_err(|_| PyValueError::new_err("the timeout must be a number of seconds"))?;
        options.memory = memory.map_or(options.memory, |mebibytes| mebibytes.saturating_mul(1 << 20));
        options.threads = threads.unwrap_or(options.threads);
        (options.certify, options.seed, options.path) = (certify, seed, path);
        Ok(Session(ideal::Session::new(&options)))
    }

    /// The report on `text` from `line` on, and that part of its page if it is asked for.
    fn evaluate(&mut self, python: Python, text: &str, line: usize, with_page: bool) -> PyResult<(String, String)> {
        let (report, page) = interruptibly(python, |cancel| {
            let report = self.0.evaluate_from(text, line, cancel);
            (report, if with_page { self.0.html(text, line) } else { String::new() })
        })?;
        Ok((serde_json::to_string(&report).map_err(|error| PyRuntimeError::new_err(error.to_string()))?, page))
    }
}

/// Does the work on another thread, since only the main one can see a signal, and without the interpreter's lock.
fn interruptibly<T: Send>(python: Python, work: impl FnOnce(&ideal::Cancel) -> T + Send) -> PyResult<T> {
    let cancel = &ideal::Cancel::default();
    python.detach(|| {
        std::thread::scope(|scope| {
            let (running, ended) = channel::<()>();
            let worker = scope.spawn(move || {
                let _running = running;
                work(cancel)
            });
            let mut signals = Ok(());
            while signals.is_ok() && ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
                signals = Python::attach(|python| python.check_signals()).inspect_err(|_| cancel.cancel());
            }
            let outcome = worker.join().map_err(|_| PyRuntimeError::new_err("the engine failed; please report this"));
            signals.and(outcome)
        })
    })
}

/// Runs the command, and gives its exit status.
#[pyfunction]
fn run(python: Python, arguments: Vec<OsString>) -> u8 {
    python.detach(|| ideal::run_for_status(arguments))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<Session>()?;
    module.add_function(wrap_pyfunction!(run, module)?)
}
