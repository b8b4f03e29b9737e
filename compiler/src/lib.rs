//! The csymc compiler as a library.
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod classes;
mod normal;
#[doc(hidden)]
pub mod plot;
mod report;
mod symmetry;
