//! What the state of a search for an optimum shows.

use super::State;
use crate::data::{Findings, Root, Target, level};
use crate::results::{Optimum, Outcome};
use crate::symmetry::Plan;
use crate::{Interval, Stop};

/// Values this far down are taken for a sign that there is no bound.
const BOTTOMLESS: f64 = -1e15;
/// Coordinates of the best point that agree to this share of their size count as equal.
const ALIKE: f64 = 1e-4;

impl State {
    pub(super) fn optimum(&self, target: Target, plan: &Plan, stop: Option<Stop>) -> Optimum {
        let (found, high) = (&self.found, self.found.best());
        let kept = (found.undecided.iter().map(|(sides, _)| sides))
            .chain(found.roots.iter().map(|root| &root.enclosure[..]))
            .map(|sides| level(sides).low);
        // Seeds may be countless, and none has a bound. Nor have the other shards.
        let unsearched = self.unsearched(plan).map(|(sides, _)| level(&sides).low);
        let low = match self.seeds_taken.is_none() && self.settings.shard.is_none() {
            true => kept
                .chain(unsearched)
                .fold(found.floor.min(high), f64::min)
                .max(found.bound),
            false => found.bound,
        };
        let outcome = if stop.is_some() {
            Outcome::Stopped
        } else if self.settings.shard.is_some() {
            Outcome::Part
        } else if low == f64::INFINITY {
            Outcome::Infeasible
        } else if high < f64::INFINITY && low >= target.enough(high) {
            Outcome::Optimal
        } else if low == f64::NEG_INFINITY && high < BOTTOMLESS {
            Outcome::Unbounded
        } else {
            Outcome::Open
        };
        let images = found.witness.as_ref().map(|sides| {
            let scale = |at: usize| self.settings.scales.get(at).copied().unwrap_or(1.0);
            let point = Vec::from_iter(sides.iter().map(|side| side.midpoint()));
            let tolerances = Vec::from_iter((0..sides.len()).map(|at| ALIKE * scale(at)));
            plan.images_of_point(&point, &tolerances)
        });
        Optimum {
            sense: target.sense,
            bounds: target.as_written(Interval::new(low, high)),
            witness: (found.witness.as_ref()).map(|sides| sides[..sides.len() - 1].to_vec()),
            outcome,
            images: images.unwrap_or_default(),
        }
    }

    /// The boxes that may hold optimisers, without their levels; none unless they are `wanted`.
    pub(super) fn optimisers(&self, wanted: bool) -> Findings {
        let (count, best) = (self.dimension() - 1, self.found.best());
        let mut shown = Findings::new(count);
        for (sides, period) in self.found.undecided.iter() {
            if wanted && level(sides).low <= best {
                shown.undecided.push(&sides[..count], period);
            }
        }
        shown.roots.extend(self.found.roots.iter().map(|root| Root {
            enclosure: root.enclosure[..count].to_vec(),
            region: root.region[..count].to_vec(),
        }));
        shown
    }
}
