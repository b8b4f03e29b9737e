//! Puts the unique boxes of a result through the independent check.

use super::resume::saved_instance;
use super::setup::fingerprint;
use crate::problem::Problem;
use crate::verify::Verifier;
use crate::{Cancel, Error, Kind, Solutions};

const MOST_IMAGES: u64 = 1_000_000;

/// The number of boxes proved again before the end or a cancel.
pub(crate) fn confirm(
    problem: &Problem,
    solutions: &Solutions,
    cancel: &Cancel,
) -> Result<u64, Error> {
    let settings = &solutions.settings;
    if settings.fingerprint != fingerprint(problem) {
        return Err(Error::Options("these solutions are another model's".into()));
    }
    let instance = saved_instance(problem, settings).map_err(Error::Options)?;
    let (count, orbits) = (solutions.count(Kind::Unique), solutions.root_orbits());
    let boxes: Box<dyn Iterator<Item = _>> = match count <= MOST_IMAGES {
        true => Box::new(solutions.boxes().take(count as usize)),
        false => Box::new(solutions.orbits().take(orbits)),
    };
    let (mut verifier, mut proved) = (Verifier::new(problem, &instance), 0);
    for unique in boxes.take_while(|_| !cancel.is_cancelled()) {
        verifier.prove_unique(&unique.bounds).map_err(|cause| {
            let point = unique.midpoint();
            Error::Unconfirmed(format!(
                "the second proof did not confirm the box at {point:?}: {cause}"
            ))
        })?;
        proved += 1;
    }
    Ok(proved)
}
