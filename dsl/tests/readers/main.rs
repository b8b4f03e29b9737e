//! The readers' tests, in one binary.

mod blueprint;
mod common;
mod complex;
mod constants;
mod derivatives;
mod evaluate;
mod files;
mod fuzz;
mod habits;
mod limits;
mod meaning;
mod nl;
mod samples;
