//! The steps of the proof. `Interval` is inari's here and in the modules below.

mod functions;
mod krawczyk;
mod ranges;
mod residuals;
#[cfg(test)]
mod tests;

use inari::Interval;

use crate::problem::{Instance, Problem};
use crate::tape::{Relation, Tape};

const MOST_INFLATIONS: usize = 30;
const MOST_CONTRACTIONS: usize = 30;

/// Empty unless the bounds are those of some reals.
fn between(low: f64, high: f64) -> Interval {
    Interval::try_from((low, high)).unwrap_or(Interval::EMPTY)
}

fn point(value: f64) -> Interval {
    between(value, value)
}

fn convert(sides: &[crate::Interval]) -> Vec<Interval> {
    sides
        .iter()
        .map(|side| between(side.low, side.high))
        .collect()
}

fn combine(
    a: &[Interval],
    b: &[Interval],
    each: fn(Interval, Interval) -> Interval,
) -> Vec<Interval> {
    a.iter().zip(b).map(|(&a, &b)| each(a, b)).collect()
}

fn on_every_side(a: &[Interval], b: &[Interval], holds: fn(Interval, Interval) -> bool) -> bool {
    a.iter().zip(b).all(|(&a, &b)| holds(a, b))
}

/// A tape with values for its inputs.
struct System<'a> {
    tape: &'a Tape,
    inputs: Vec<Interval>,
    /// The nodes that must be zero.
    equations: Vec<usize>,
}

pub(super) fn prove(
    problem: &Problem,
    instance: &Instance,
    sides: &[crate::Interval],
) -> Result<(), String> {
    let conditions = problem.tape.conditions.iter();
    let system = System {
        tape: &problem.tape,
        inputs: convert(&instance.inputs),
        equations: conditions
            .filter(|(_, relation)| *relation == Relation::Equal)
            .map(|&(node, _)| node as usize)
            .collect(),
    };
    let (claimed, domain) = (convert(sides), convert(&instance.domain));
    if claimed.len() != domain.len() || !claimed.iter().all(|side| side.is_common_interval()) {
        return Err("it is not a bounded box in the model's variables".into());
    }
    if claimed.iter().all(|side| side.is_singleton()) && system.vanishes_on(&claimed) {
        return system.admits(&claimed, &domain);
    }
    let mut enclosure = system.isolate(&claimed)?;
    for contractions in 0.. {
        if !on_every_side(&enclosure, &claimed, |a, b| !a.disjoint(b)) {
            break;
        }
        let verdict = match on_every_side(&enclosure, &claimed, Interval::subset) {
            true => system.admits(&enclosure, &domain),
            false => Err("one root lies in or just beside it, too near a side to tell".into()),
        };
        if verdict.is_ok() || contractions == MOST_CONTRACTIONS {
            return verdict;
        }
        match system.contract(&enclosure) {
            Some(smaller) if smaller != enclosure => enclosure = smaller,
            _ => return verdict,
        }
    }
    Err("it holds no root".into())
}

impl System<'_> {
    /// Encloses the only root in some region around `claimed`.
    fn isolate(&self, claimed: &[Interval]) -> Result<Vec<Interval>, String> {
        if self.equations.len() != claimed.len() {
            return Err("it is no exact solution, and the system is not square".into());
        }
        let inflate = |side: &Interval| {
            let room = 0.02 * side.wid() + 4.0 * f64::EPSILON * side.mag() + 1e-300;
            *side + between(-room, room)
        };
        let mut region = claimed.to_vec();
        for _ in 0..MOST_INFLATIONS {
            region = region.iter().map(inflate).collect();
            let centre: Vec<f64> = region.iter().map(|side| side.mid()).collect();
            let Some(image) = self.krawczyk(&region, &centre) else {
                break;
            };
            if on_every_side(&image, &region, Interval::interior) {
                return Ok(image);
            }
            region = combine(&image, claimed, Interval::convex_hull);
        }
        Err("Krawczyk's test finds no single root around it".into())
    }

    /// Narrows an enclosure of the only root. A root that is a double is found exactly.
    fn contract(&self, enclosure: &[Interval]) -> Option<Vec<Interval>> {
        let plainest = |side: &Interval| if side.contains(0.0) { 0.0 } else { side.mid() };
        let guess: Vec<_> = enclosure.iter().map(plainest).map(point).collect();
        if self.vanishes_on(&guess) {
            return Some(guess);
        }
        let centre: Vec<f64> = enclosure.iter().map(|side| side.mid()).collect();
        let image = self.krawczyk(enclosure, &centre)?;
        Some(combine(&image, enclosure, Interval::intersection))
    }

    fn vanishes_on(&self, sides: &[Interval]) -> bool {
        let ranges = self.ranges(sides);
        let is_zero = |&node: &usize| ranges[node].defined && ranges[node].value == point(0.0);
        self.equations.iter().all(is_zero)
    }

    /// Checks all but the equations on an enclosure of the root. The run may have `narrowed` the
    /// model's domain.
    fn admits(&self, enclosure: &[Interval], narrowed: &[Interval]) -> Result<(), String> {
        let ranges = self.ranges(enclosure);
        for ((side, &(low, high)), &narrowed) in
            enclosure.iter().zip(&self.tape.domains).zip(narrowed)
        {
            let bound = |node: u32| Some(&ranges[node as usize]).filter(|range| range.defined);
            let inside = side.subset(narrowed)
                && low.is_none_or(|at| bound(at).is_some_and(|low| low.value.precedes(*side)))
                && high.is_none_or(|at| bound(at).is_some_and(|high| side.precedes(high.value)));
            if !inside {
                return Err("its root is not surely in the domain".into());
            }
        }
        for &(node, relation) in &self.tape.conditions {
            let range = &ranges[node as usize];
            let holds = match relation {
                Relation::AtMost => range.value.sup() <= 0.0,
                Relation::Below => range.value.sup() < 0.0,
                Relation::Equal | Relation::Defined => true,
            };
            if !range.defined {
                return Err("a constraint is not surely defined at its root".into());
            } else if !holds {
                return Err("an inequality does not surely hold at its root".into());
            }
        }
        Ok(())
    }
}
