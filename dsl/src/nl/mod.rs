//! AMPL's `.nl` files, which programs write and which are unrolled already.
//!
//! Ten lines of counts are followed by *segments*, as text or in binary. Each starts with a letter,
//! and gives one part of the model. Expressions are in prefix form, one item to a line. So
//! `x^2 + 3*y <= 4` is these three segments:
//!
//! ```text
//! C0      r        J0 2
//! o5      1 4      0 0
//! v0               1 3
//! n2
//! ```
//!
//! `C0` is the nonlinear part of constraint 0, `r` holds the bounds of every constraint, and `J0`
//! is the linear part.

mod assemble;
mod cursor;
mod expression;
mod header;
mod meaning;
mod names;
mod numbers;
mod operators;
mod segments;

use crate::{Diagnostics, Model, decode, limits};
use csymc_runtime::Interval;
use cursor::Cursor;
use header::Header;
use segments::Segments;

pub use header::Echo;
pub use limits::MAX_NL_BYTES;
pub use names::Names;
pub use numbers::Reading;

/// What an `.nl` file holds.
pub struct File {
    /// Its objective is the one asked for, unless that is a constant.
    pub model: Model,
    /// What a report can show: the whole file, or the header of a binary one.
    pub text: String,
    /// What the `.sol` file repeats.
    pub echo: Echo,
    /// One for each variable.
    pub columns: Vec<Column>,
    /// The other readings in which the model may differ.
    pub other_readings: Vec<Reading>,
}

/// What the caller said of a variable, in its own doubles.
#[derive(Clone, Copy)]
pub struct Column {
    /// They may be reversed.
    pub bounds: Interval,
    /// The initial value, or 0.
    pub guess: f64,
    /// Whether it is an integer, or binary.
    pub is_integer: bool,
}

/// Which objective the model gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// The file's, if it has one. Several are an error.
    Only,
    /// The file's first, if it has any.
    First,
    /// One of the file's, counted from 1. With 0 there is none.
    Numbered(usize),
    /// The square of the distance from the initial guess.
    NearGuess,
}

/// Reads `bytes`, which messages call `name`.
///
/// # Errors
///
/// The first fault of the file, or the first thing in it that csymc does not support.
pub fn read(name: &str, bytes: &[u8], names: &Names, aim: Aim) -> Result<File, Diagnostics> {
    read_in(Reading::Exact, name, bytes, names, aim)
}

/// As [`read`], in any reading of the numbers.
///
/// # Errors
///
/// As [`read`].
pub fn read_in(
    reading: Reading,
    name: &str,
    bytes: &[u8],
    names: &Names,
    aim: Aim,
) -> Result<File, Diagnostics> {
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0xEF, 0xBB, 0xBF, ..] = bytes {
        let text = decode(name, bytes)?;
        return read_in(
            reading,
            name,
            text.trim_start_matches('\u{feff}').as_bytes(),
            names,
            aim,
        );
    }
    // Only conditions recurse, and the limit on `or`s bounds their depth.
    stacker::grow(limits::STACK_BYTES, || {
        let mut cursor = Cursor::new(name, bytes)?;
        let header = Header::read(&mut cursor)?;
        let text = String::from_utf8_lossy(cursor.readable()).into_owned();
        let mut segments = Segments::read(&mut cursor, &header, reading)?;
        Ok(File {
            model: assemble::model(&mut segments, &header, names, aim, &cursor)?,
            text,
            echo: header.echo,
            columns: segments.columns,
            other_readings: segments.expressions.numbers.other_readings(),
        })
    })
}

/// Stands for a file that a stop left no time to read. It has the counts that an answer repeats.
///
/// # Errors
///
/// The first fault of the header.
pub fn unread(name: &str, bytes: &[u8], aim: Aim) -> Result<File, Diagnostics> {
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0xEF, 0xBB, 0xBF, ..] = bytes {
        let text = decode(name, bytes)?;
        return unread(name, text.trim_start_matches('\u{feff}').as_bytes(), aim);
    }
    let header = Header::read(&mut Cursor::new(name, bytes)?)?;
    let column = Column {
        bounds: crate::enclosure::ENTIRE,
        guess: 0.0,
        is_integer: false,
    };
    Ok(File {
        model: Model::unread((aim == Aim::NearGuess).then_some(false)),
        text: String::new(),
        columns: vec![column; header.variables],
        other_readings: Vec::new(),
        echo: header.echo,
    })
}
