//! Where to split a box.

use super::Resolution;
use crate::Interval;
use crate::arithmetic::{Intervals, Lanes};
use crate::data::Cut;
use crate::kernel::Engine;
use crate::problem::{Instance, Problem};
use crate::tape::{Node, Relation};

/// A side is split at this share of its width: off centre, since roots tend to lie at the middle.
const SPLIT_AT: f64 = 0.45;

/// Known signs tighten every product. So a side that reaches this far past zero, relative to its
/// size, is split beside zero: not on it, where roots often lie.
const WORTH_A_SIGN: f64 = 0.1;
const BESIDE_ZERO: f64 = 0.01;

/// Bounds such as 1e8 often stand for none. A side whose ends differ by more than this factor is
/// split at their geometric mean.
const MANY_MAGNITUDES: f64 = 8.0;
/// The same with an objective. The smaller factor is tuned only on searches for roots.
const MANY_MAGNITUDES_FOR_AN_OPTIMUM: f64 = 1e3;

/// A cone has solutions of every magnitude, and splits by magnitude repeat the search in each. So
/// it gets none in a domain of more scales than this.
const WIDE_FOR_A_CONE: f64 = 1e3;

/// Multiplies the score of a variable that the model holds only linearly: see [`priorities`].
const LINEAR_PRIORITY: f64 = 0.01;

/// A domain wider than this many scales counts as unbounded: no search could cover it at a fixed resolution.
const VAST: f64 = 1e15;

/// In such a domain, a side beyond `FAR` is split only to half its distance from zero, and one
/// beyond `HORIZON` not at all. Contraction still proves or refutes most boxes out there.
const FAR: f64 = 1e10;
const HORIZON: f64 = 1e30;

/// Whether a side lies too far out in a vast domain to be split. No scale brings that nearer.
fn is_remote(side: Interval, domain: Interval, scale: f64) -> bool {
    let (unit, distance) = (scale.max(1.0), side.low.max(-side.high));
    let is_far =
        distance >= HORIZON * unit || (distance >= FAR * unit && side.width() <= 0.5 * distance);
    is_far && domain.width() > VAST * unit
}

/// The point at which to split a side, unless it has no double inside.
fn split_point(side: Interval, scale: f64) -> Option<f64> {
    let vast = (VAST * scale).min(f64::MAX);
    if side.high <= 0.0 && side.low < -vast {
        return split_point(side.negated(), scale).map(|point| -point);
    }
    // A side that reaches only a little below zero would be halved there a thousand times.
    let point = if side.low < -WORTH_A_SIGN * scale && side.width() > vast {
        ((SPLIT_AT - 0.5) * scale)
            .min(0.5 * side.high)
            .max(0.5 * side.low)
    } else if side.width() > vast && side.high > 1e3 * side.low {
        // Halving would take a thousand steps to cross the range of doubles.
        side.low.max(scale) * 1e2 * SPLIT_AT
    } else if (-side.low).min(side.high) > WORTH_A_SIGN * side.magnitude() {
        BESIDE_ZERO * side.low
    } else {
        (1.0 - SPLIT_AT) * side.low + SPLIT_AT * side.high
    };
    [point, side.midpoint()]
        .into_iter()
        .find(|&point| side.low < point && point < side.high)
}

/// A point near the given one, at which no integer falls in both parts of a side.
fn between_integers(side: Interval, point: f64) -> f64 {
    let between = point.floor() + 0.5;
    match side.low < between && between < side.high {
        true => between,
        false => point,
    }
}

/// The point at which to split a variable's side, unless that is too narrow or too far out.
pub(super) fn point_in(
    problem: &Problem,
    instance: &Instance,
    variable: usize,
    side: Interval,
) -> Option<f64> {
    let scale = instance.scales[variable];
    let mut point = split_point(side, scale)?;
    let (near, far) = (side.distance_from_zero().max(scale), side.magnitude());
    let (many, straddling) = match problem.sense {
        Some(_) => (
            MANY_MAGNITUDES_FOR_AN_OPTIMUM,
            MANY_MAGNITUDES_FOR_AN_OPTIMUM,
        ),
        None => (MANY_MAGNITUDES, 1.0),
    };
    let is_wide_cone = problem.layout.is_nearly_a_cone
        && instance.domain[variable].magnitude() > WIDE_FOR_A_CONE * scale;
    if far > many * near && far < VAST * scale && !is_wide_cone {
        point = match (-side.low).min(side.high) > straddling * near {
            true => -BESIDE_ZERO * scale,
            false if (near * far).is_normal() => (near * far).sqrt().copysign(side.midpoint()),
            false => (near.sqrt() * far.sqrt()).copysign(side.midpoint()),
        };
    }
    let domain = instance.domain[variable];
    // An optimum must be sought in the domain, however far out that starts.
    let start = (problem.sense).map_or(0.0, |_| domain.distance_from_zero());
    (!is_remote(side, domain, scale.max(start))).then(|| match problem.is_integer(variable) {
        true => between_integers(side, point),
        false => on_grid(side, point, instance.grid(variable)),
    })
}

/// A point near the given one whose mirror images are exact, if the side has one inside.
fn on_grid(side: Interval, point: f64, grid: Option<f64>) -> f64 {
    let near = grid.map(|grid| Interval::point(point).widened_to(grid).low);
    near.filter(|&near| side.low < near).unwrap_or(point)
}

/// Where roots are isolated, Newton pins down a variable that the model holds only linearly as
/// soon as the others are narrow, so splitting it is a last resort.
pub(super) fn priorities(problem: &Problem) -> Vec<f64> {
    let (nodes, constant) = (&problem.tape.nodes, &problem.layout.constant_nodes);
    let mut priorities = vec![1.0; problem.variables.len()];
    let mut bent =
        vec![problem.sense.is_none() && problem.equations() < problem.unknowns(); nodes.len()];
    for (at, &node) in nodes.iter().enumerate().rev() {
        let bends = bent[at] || node.is_nonlinear(constant);
        node.operands()
            .for_each(|operand| bent[operand as usize] |= bends);
        if let (Node::Variable(variable), false) = (node, bends) {
            priorities[variable as usize] = LINEAR_PRIORITY;
        }
    }
    priorities
}

/// Scores each variable by its relative smear: its share of each condition's variation, summed
/// with the conditions' weights. The width of a derivative counts again, since what is linear can
/// be left to Newton. Returns the lanes in which no condition varies by a finite, positive amount.
pub(super) fn smear<L: Lanes>(
    engine: &Engine<'_, L>,
    conditions: &[(u32, Relation)],
    weights: &[L],
    sides: &[Intervals<L>],
    scores: &mut [L],
) -> u8 {
    outlined!({
        let (pattern, zero) = (&engine.layout.jacobian, L::zero());
        let mut informative = 0;
        scores.fill(zero);
        for (row, (&(_, relation), &weight)) in conditions.iter().zip(weights).enumerate() {
            let span = pattern.row(row);
            let entries = engine.derivatives[span.clone()]
                .iter()
                .zip(&pattern.columns[span]);
            let mut total = zero;
            for (derivative, &variable) in entries.clone() {
                total = derivative
                    .magnitude()
                    .mul_add(sides[variable as usize].width(), total);
            }
            let mut counts = L::splat(1e-250).lt(total) & total.is_finite();
            if relation != Relation::Equal {
                counts = counts & zero.le(engine.values[row].high);
            }
            informative |= L::bits(counts);
            let unit = weight / total;
            for (derivative, &variable) in entries {
                let share = (derivative.magnitude() + derivative.width())
                    * sides[variable as usize].width()
                    * unit;
                let score = &mut scores[variable as usize];
                *score = *score + L::select(counts, share, zero);
            }
        }
        !informative
    })
}

/// Scores the variables of each cut that a box straddles, as one more condition of average
/// weight would, and more where much of the box lies beyond the cut.
///
/// An objective is one condition, whose score is spread thin, and the cuts would win for ever. So
/// given the `scales` of the variables to compare, a cut counts less as its sides fall behind.
pub(super) fn smear_cuts<L: Lanes>(
    cuts: &[Cut],
    sides: &[Intervals<L>],
    scales: Option<&[f64]>,
    scores: &mut [L],
) {
    outlined!({
        let mut widest = L::zero();
        for (side, &scale) in sides.iter().zip(scales.unwrap_or_default()) {
            widest = (side.width() / L::splat(scale)).max(widest);
        }
        for cut in cuts {
            let (a, b) = (cut.low, cut.high);
            let (first, second) = (sides[a.variable()], sides[b.variable()]);
            let first = if a.is_negated() { -first } else { first };
            let second = if b.is_negated() { -second } else { second };
            let total = first.width() + second.width();
            let overlap = (first.high + second.neg_low - L::splat(cut.offset)) / total;
            let mut unit = (overlap * overlap).mul_add(L::splat(2.0), L::splat(1.5)) / total;
            if let Some(scales) = scales {
                unit = unit
                    * L::splat(1.0).min(total / (widest * L::splat(2.0 * scales[a.variable()])));
            }
            let counts = L::zero().lt(overlap) & unit.is_finite();
            for (literal, side) in [(a, first), (b, second)] {
                let score = &mut scores[literal.variable()];
                *score = *score + L::select(counts, side.width() * unit, L::zero());
            }
        }
    });
}

/// The variable and point at which to split a box: an unbounded side first, then the best score,
/// then the widest.
pub(super) fn choose(
    sides: &[Interval],
    problem: &Problem,
    instance: &Instance,
    resolution: &Resolution,
    scores: impl Iterator<Item = f64>,
) -> Option<(usize, f64)> {
    let (mut best, mut best_merit) = (None, (f64::NEG_INFINITY, 0.0));
    for (variable, (&side, score)) in sides.iter().zip(scores).enumerate() {
        let scale = instance.scales[variable];
        let merit = if side.width() == f64::INFINITY {
            (f64::INFINITY, scale / side.distance_from_zero())
        } else {
            (score, side.width() / scale)
        };
        if merit > best_merit
            && side.width() > resolution.width_for(variable, side)
            && let Some(point) = point_in(problem, instance, variable, side)
        {
            (best, best_merit) = (Some((variable, point)), merit);
        }
    }
    best
}

/// Whether every open condition overflows or underflows on the whole box, so that no part of it
/// could be decided either.
pub(super) fn is_beyond_doubles(
    problem: &Problem,
    instance: &Instance,
    sides: &[Interval],
) -> bool {
    let mut values = instance.values.clone();
    problem
        .tape
        .evaluate(sides, &instance.inputs, &mut values, |node| {
            !problem.layout.constant_nodes[node]
        });
    // An optimum may lie at a bound that is itself this large.
    let counts = |&at: &usize| problem.sense.is_none() || !problem.layout.constant_nodes[at];
    let overflows = (0..values.len())
        .filter(counts)
        .any(|at| values[at].range.distance_from_zero() >= 1e300);
    problem.tape.conditions.iter().all(|&(node, relation)| {
        let value = values[node as usize];
        let size = value.range.magnitude();
        (overflows && size == f64::INFINITY)
            || (value.defined && size < 1e-280)
            || value.surely_satisfies(relation)
    })
}
