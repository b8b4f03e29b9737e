//! The steps of one attempt: isolate a root around the box, then place it inside.

use super::bound::{Big, Bound};
use super::range::Range;
use super::system::System;

const MOST_INFLATIONS: usize = 30;
/// Each gains up to a double's 16 digits, and a side around zero may be 1e-300 wide.
const MOST_CONTRACTIONS: usize = 40;

pub(super) type Outcome = Result<(), &'static str>;

pub(super) const NOT_ISOLATED: &str = "Krawczyk's test finds no single root around it";
pub(super) const NO_ROOT: &str = "it holds no root";

impl System {
    /// Proves that a point is a solution, which needs no slopes.
    pub(super) fn prove_point(&self, point: &[Range<f64>]) -> Outcome {
        let values = self.values::<Big>(&self.lift(point), &self.parameters);
        match (self.equations.iter()).all(|&node| values[node].range.is_zero()) {
            true => self.admits(&values),
            false => Err("it is one point, at which an equation is not surely zero"),
        }
    }

    /// Proves that the box holds exactly one solution, with slopes in `B`. The parameters' ranges
    /// may be halved up to `most_splits` times, since narrower ones are overestimated less.
    pub(super) fn prove_box<B: Bound>(&self, sides: &[Range<f64>], most_splits: usize) -> Outcome {
        if self.equations.len() != sides.len() {
            return Err("the system is not square, and no exact argument shows one solution in it");
        }
        let (mut pieces, mut splits) = (vec![self.parameters.clone()], 0);
        while let Some(piece) = pieces.pop() {
            match self.prove_for::<B>(sides, &piece) {
                Ok(()) => {}
                Err(cause) if cause == NO_ROOT || splits == most_splits => return Err(cause),
                Err(cause) => {
                    pieces.extend(self.halves(piece).ok_or(cause)?);
                    splits += 1;
                }
            }
        }
        Ok(())
    }

    /// Cuts the parameter that has been cut least, of those that can be.
    fn halves(&self, piece: Vec<Range<f64>>) -> Option<[Vec<Range<f64>>; 2]> {
        let share = |&at: &usize| piece[at].width() / self.parameters[at].width();
        let at = (0..piece.len())
            .filter(|&at| piece[at].is_bounded())
            .filter(|&at| Range::of(piece[at].middle()).is_strictly_within(&piece[at]))
            .max_by(|a, b| share(a).total_cmp(&share(b)))?;
        let middle = piece[at].middle();
        let mut halves = [piece.clone(), piece];
        (halves[0][at].high, halves[1][at].low) = (middle, middle);
        Some(halves)
    }

    fn prove_for<B: Bound>(&self, sides: &[Range<f64>], parameters: &[Range<f64>]) -> Outcome {
        let claimed = self.lift(sides);
        let (mut enclosure, mut admitted) =
            (self.isolate::<B>(sides, parameters)).ok_or(NOT_ISOLATED)?;
        let (mut contractions, mut is_shrinking) = (0, true);
        loop {
            let pairs = || enclosure.iter().zip(&claimed);
            if pairs().any(|(root, side)| root.intersection(side).is_none()) {
                return Err(NO_ROOT);
            }
            let is_inside = pairs().all(|(root, side)| root.is_within(side));
            if is_inside && admitted.is_ok() {
                return Ok(());
            }
            let values = self.values::<B>(&enclosure, parameters);
            admitted = admitted.or_else(|_| self.admits(&values));
            let outcome = match is_inside {
                true => admitted,
                false => Err("one root lies in or just beside it, too near a side to tell"),
            };
            if outcome.is_ok() || !is_shrinking || contractions == MOST_CONTRACTIONS {
                return outcome;
            }
            let Some(image) = self.image(&enclosure, parameters, &values) else {
                return outcome;
            };
            (contractions, is_shrinking) = (contractions + 1, false);
            for (side, image) in enclosure.iter_mut().zip(image) {
                let narrowed = side.intersection(&image).ok_or(NO_ROOT)?;
                is_shrinking |= narrowed.width() < 0.99 * side.width();
                *side = narrowed;
            }
        }
    }

    /// Encloses a root of a square system in or near the box, as tightly as the bits allow.
    pub(super) fn enclose_root(&self, sides: &[Range<f64>]) -> Option<Vec<Range<Big>>> {
        /// Each step gains a little less than a double's bits.
        const GAIN: usize = 48;
        let (mut enclosure, _) = self.isolate::<f64>(sides, &self.parameters)?;
        for _ in 0..self.bits / GAIN {
            let values = self.values::<f64>(&enclosure, &self.parameters);
            let image = self.image(&enclosure, &self.parameters, &values)?;
            for (side, image) in enclosure.iter_mut().zip(image) {
                *side = side.intersection(&image)?;
            }
        }
        Some(enclosure)
    }

    /// Encloses the only root in some region that holds `sides`, and tells whether the other
    /// conditions hold on all of that region.
    fn isolate<B: Bound>(
        &self,
        sides: &[Range<f64>],
        parameters: &[Range<f64>],
    ) -> Option<(Vec<Range<Big>>, Outcome)> {
        let inflate = |side: &Range<f64>| {
            let room = 0.02 * side.width() + 4.0 * f64::EPSILON * side.abs().high + 1e-300;
            Some(side + Range::between(-room, room)).filter(|side| side.is_bounded())
        };
        let mut wanted = sides.to_vec();
        for _ in 0..MOST_INFLATIONS {
            let region = self.lift(&wanted.iter().map(inflate).collect::<Option<Vec<_>>>()?);
            let values = self.values::<B>(&region, parameters);
            let image = self.image(&region, parameters, &values)?;
            if (image.iter().zip(&region)).all(|(image, side)| image.is_strictly_within(side)) {
                return Some((image, self.admits(&values)));
            }
            wanted = (image.iter().zip(sides))
                .map(|(image, side)| image.doubles().hull(side))
                .collect();
        }
        None
    }

    fn lift(&self, sides: &[Range<f64>]) -> Vec<Range<Big>> {
        sides.iter().map(|side| side.with_bits(self.bits)).collect()
    }
}
