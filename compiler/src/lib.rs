//! The csymc compiler as a library: read a [`Model`], then solve it at once or generate its solver.
//!
//! ```
//! use csymc::{Language, Model, runtime::Options};
//!
//! let text = "var x, y in [-2, 2];  x^2 + y^2 = 1;  x = y;";
//! let model = Model::from_text("circle.csp", text, Language::Csp, &[])?;
//! let solutions = model.solver().solve(&Options::new())?;
//! assert_eq!(solutions.boxes().count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod ampl;
mod as_read;
mod classes;
mod codegen;
mod command;
mod error;
mod guard;
mod hash;
mod lower;
mod model;
mod normal;
mod objective;
mod partial_bounds;
mod plot;
mod point_domains;
mod report;
mod streams;
mod symmetry;

#[doc(hidden)]
pub use command::command_line;
pub use csymc_dsl::Language;
/// Solvers, their options and their results.
pub use csymc_runtime as runtime;
pub use error::Error;
pub use model::Model;
