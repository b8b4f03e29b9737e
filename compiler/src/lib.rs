//! The csymc compiler as a library.
#![forbid(unsafe_code)]
