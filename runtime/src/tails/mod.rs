//! Proofs that a model has no solution far out.
//!
//! A *tail* is the part of an unbounded domain beyond some radius. No search can cover one box by
//! box, since `x^2 - x*y` is infinity less infinity on every box that reaches infinity. There are two
//! ways around that. A projective map brings infinity to a finite place, and works for any
//! function. Elimination combines polynomial equations exactly, until they bound each variable.

mod eliminate;
mod projective;
#[cfg(test)]
mod tests;

pub(crate) use eliminate::{Failure, MOST_WORK, Places, eliminate, locate_within, may_eliminate};
pub(crate) use projective::radius_by_projection;
