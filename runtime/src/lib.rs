//! The interval search behind csymc and the solvers it generates.
#![deny(unsafe_code)]

mod algebra;
#[macro_use]
mod arithmetic;
mod cli;
mod contract;
mod curves;
mod data;
mod error;
mod interval;
mod kernel;
mod meter;
mod objective;
mod options;
mod precise;
mod problem;
mod proof;
mod results;
mod run;
mod search;
mod settings;
mod solver;
mod storage;
mod symmetry;
mod tails;
mod tape;
mod verify;

pub use arithmetic::Backend;
pub use data::Sense;
pub use error::Error;
pub use interval::Interval;
pub use meter::Cancel;
pub use options::Options;
pub use results::{Curve, Kind, Optimum, Outcome, SolutionBox, Solutions, Stats, Stop, Stretch};
pub use solver::Solver;
pub use symmetry::{BoxSolver, CSym1, CSym1Error, SymmetryMode, classes};

/// What the compiler and generated code share with this crate. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::algebra::dependences;
    pub use crate::arithmetic::{Binary, Intervals, Lanes, Site, Unary};
    pub use crate::cli::{
        Countdown, MergeArgs, SolverArgs, cancel_on_signals, hosted, main, run_merge, run_solver,
        slurm_script,
    };
    pub use crate::contract::{Line, Listing, trace_algebra};
    pub use crate::data::decimal::outward;
    pub use crate::data::{Literal, Middle, Mirrored, SignedPermutation, Symmetry};
    pub use crate::kernel::{
        Arguments, CompiledAlgebra, CompiledShape, CompiledShapes, Jacobian, Operands, Relaxation,
        project,
    };
    pub use crate::options::stop_after;
    pub use crate::problem::{Names, Problem};
    pub use crate::run::positions;
    pub use crate::site;
    pub use crate::solver::solver;
    pub use crate::storage::files::{check_writable, write_whole};
    pub use crate::tape::{
        ExactTape, Factor, Layout, LazyExactTape, Node, Number, Relation, Shape, Step, Tape,
        enclose,
    };

    /// This crate's files, by path.
    #[cfg(feature = "sources")]
    pub static SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
}
