//! Reads a model's text into a [`Model`]. Internal to csymc: this API may change in any release.
//!
//! [`decode`] turns a file's bytes into text. [`read`] parses it into a syntax tree that the three
//! languages share, and unrolls the tree into a graph of expressions. [`nl::read`] builds the
//! same graph from an AMPL file. Nothing here does I/O.
#![forbid(unsafe_code)]

mod ast;
pub mod blueprint;
mod builtin;
mod decode;
mod diagnostics;
mod enclosure;
mod error;
mod foreign;
mod function;
mod graph;
mod language;
mod limits;
mod logic;
mod model;
pub mod nl;
mod parse;
mod rational;
mod source;
mod unroll;

pub use decode::decode;
pub use diagnostics::Diagnostics;
pub use enclosure::enclose_number;
pub use function::{Domain, Parity, Unary};
pub use language::Language;
pub use limits::MAX_FILE_BYTES;
pub use model::{
    Binary, Condition, Constraint, Expr, ExprId, Input, Model, Objective, Relation, Uncertain,
    Variable,
};
pub use rational::Rational;

use source::Source;

/// Reads `text`, which messages call `name`. Each of `defines` is a `-D` option's name and value.
///
/// # Errors
///
/// The model's syntax errors or, if it has none, its other errors.
pub fn read(
    name: &str,
    text: &str,
    language: Language,
    defines: &[(String, String)],
) -> Result<Model, Diagnostics> {
    decode::check_size(name, text.len())?;
    let source = Source::new(text, language, defines);
    // The limits bound all recursion, and a stack of our own makes the caller's irrelevant.
    stacker::grow(limits::STACK_BYTES, || {
        let program = parse::parse(&source)?;
        unroll::unroll(&source, &program)
    })
    .map_err(|errors| Diagnostics::new(name, &source, errors))
}
