//! A second proof of a unique box, in inari, straight from the tape.
//!
//! It shares no arithmetic, derivative or test with the search, so one fault cannot fool both.

use crate::Interval;
use crate::arithmetic::Backend;
use crate::problem::{Instance, Problem};

#[cfg(any(
    all(
        target_arch = "x86_64",
        target_feature = "avx2",
        target_feature = "fma"
    ),
    target_arch = "aarch64"
))]
mod reference;

/// Whether this build can verify, or what it lacks.
pub(crate) fn availability() -> Result<(), String> {
    Backend::Inari.resolve().map(drop)
}

/// Proves that the box holds exactly one root of the equations, that this root lies in the domain,
/// and that every condition is defined and holds there. An error says which step failed.
pub(crate) fn verify_unique(
    problem: &Problem,
    instance: &Instance,
    sides: &[Interval],
) -> Result<(), String> {
    #[cfg(any(
        all(
            target_arch = "x86_64",
            target_feature = "avx2",
            target_feature = "fma"
        ),
        target_arch = "aarch64"
    ))]
    return reference::prove(problem, instance, sides);
    #[allow(unreachable_code, reason = "this is for builds without inari")]
    {
        let _ = (problem, instance, sides);
        availability()
    }
}
