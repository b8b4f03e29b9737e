//! The readers' tests, in one binary.

mod common;
mod constants;
mod files;
mod fuzz;
mod limits;
mod meaning;
mod samples;
