//! `csymc._native`, the compiled part of the Python package. `csymc/_native.pyi` gives its types.
//!
//! It takes and returns plain data. What users see of it is shaped by the Python around it.
#![forbid(unsafe_code)]

mod blueprint;
mod command;
mod errors;
mod model;
mod solutions;
mod worker;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("ModelError", module.py().get_type::<errors::ModelError>())?;
    module.add_class::<model::Model>()?;
    module.add_class::<solutions::Solutions>()?;
    module.add_function(wrap_pyfunction!(blueprint::spell, module)?)?;
    module.add_function(wrap_pyfunction!(command::command_line, module)?)
}
