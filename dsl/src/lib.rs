//! Reads a model's text into a [`Model`]. Internal to csymc: this API may change in any release.
#![forbid(unsafe_code)]

mod model;

pub use model::*;
