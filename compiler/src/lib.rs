//! The csymc compiler as a library.
#![forbid(unsafe_code)]

mod normal;
mod report;
mod symmetry;
