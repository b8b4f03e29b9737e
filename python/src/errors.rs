//! Faults as Python exceptions.

use std::panic::{AssertUnwindSafe, catch_unwind};

use csymc::runtime::Error;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::{PyErr, PyResult, create_exception};

create_exception!(
    csymc,
    ModelError,
    PyValueError,
    "A model is not valid. The message names the place and the cause."
);

/// An exception says that it is an error, so its message need not.
pub(crate) fn message(error: &csymc::Error) -> String {
    error.to_string().trim_start_matches("error: ").to_owned()
}

pub(crate) fn of_model(error: csymc::Error) -> PyErr {
    ModelError::new_err(message(&error))
}

pub(crate) fn of_run(error: Error) -> PyErr {
    match error {
        Error::Options(cause) => PyValueError::new_err(cause),
        Error::File { .. } => PyOSError::new_err(error.to_string()),
        _ => PyRuntimeError::new_err(error.to_string()),
    }
}

/// Turns a panic into a `RuntimeError`. pyo3's own exception for it would pass `except Exception`.
pub(crate) fn without_panic<T>(job: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied());
        Err(PyRuntimeError::new_err(format!(
            "a bug in csymc: {}",
            cause.unwrap_or("no cause was given")
        )))
    })
}
