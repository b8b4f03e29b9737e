//! The three things that the search does with a block: project, relax and differentiate.
//!
//! Each operation is defined once, here. The interpreter looks up which to call, and generated
//! code calls them in a straight line, so both engines give the same bits.

mod branches;
mod compiled;
mod differentiate;
mod engine;
mod interpreter;
pub mod project;
mod relax;

pub(crate) use compiled::Algebra;
pub use compiled::{Arguments, CompiledAlgebra, CompiledShape, CompiledShapes, Operands};
pub use differentiate::Jacobian;
pub(crate) use engine::Engine;
use relax::Form;
pub use relax::Relaxation;
