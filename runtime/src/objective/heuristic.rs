//! The primal heuristic, which finds witnesses: a start, a descent, and then a proof near where it ends.

use super::floats::Floats;
use super::quadratic::Quadratic;
use super::sqp::{Aim, LocalSolver, within};
use super::{Objective, rational, witness};
use crate::data::{Findings, level, scramble};
use crate::problem::{Instance, Problem};
use crate::{Cancel, Interval};

// Tuned: they only choose the points that are tried. Each witness is then proved.
/// A side wider than this many times its least magnitude is sampled by magnitude.
const WIDE: f64 = 1e3;
/// A bounded side that starts this many scales from zero is sampled evenly however wide it is,
/// since the search splits it no more.
const REMOTE: f64 = 1e30;
/// Along an unbounded variable, a descent goes this many times its size at most.
const REACH: f64 = 1e150;
/// In a box this narrow, the middle is worth a proof by itself.
const TINY: f64 = 1e-6;
/// A coordinate this near to a bound, in its own size, is put on it.
const NEAR: f64 = 1e-11;
/// A point on an inequality's boundary cannot be proved to satisfy it. So each try moves further
/// inside: by this many rounding errors, and off the variables' bounds too if the flag is set.
const TRIES: [(f64, bool); 8] = [
    (0.0, false),
    (8.0, false),
    (1e3, false),
    (1e3, true),
    (1e5, true),
    (1e7, true),
    (1e9, true),
    (1e12, true),
];
/// Fractions are tried before a margin as wide as this, which may cost more than the gap.
const WIDE_MARGIN: f64 = 1e7;

/// One thread's local solver.
pub(crate) struct Heuristic<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    objective: &'a Objective,
    solver: LocalSolver<'a>,
}

impl<'a> Heuristic<'a> {
    pub(crate) fn new(
        problem: &'a Problem,
        instance: &'a Instance,
        objective: &'a Objective,
    ) -> Self {
        let count = problem.declared().len();
        let bounds = |at: usize| match instance.inner_domain[at] {
            side if side.is_empty() => Interval::point(instance.domain[at].midpoint()),
            side if problem.is_integer(at) => Interval::new(side.low.ceil(), side.high.floor()),
            side => {
                let unit = side.distance_from_zero().max(instance.scales[at]).max(1.0);
                let reach = (REACH * unit).min(f64::MAX);
                let end = |end: f64| {
                    if end.is_finite() {
                        end
                    } else {
                        reach.copysign(end)
                    }
                };
                Interval::new(end(side.low), end(side.high))
            }
        };
        let solver = LocalSolver {
            floats: Floats::new(&objective.program, problem),
            quadratic: Quadratic::default(),
            bounds: (0..count).map(bounds).collect(),
            sizes: vec![0.0; count],
        };
        Self {
            problem,
            instance,
            objective,
            solver,
        }
    }

    /// Roughly the cycles spent since this was last asked.
    pub(crate) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.solver.floats.work)
            + std::mem::take(&mut self.solver.quadratic.work)
    }

    /// Looks for a witness below `best`. Successive turns start in rotation from the
    /// middle of the box, from anywhere in it, and from anywhere in the domain. Turn 1 starts from
    /// the point of the box that is nearest to the origin.
    pub(crate) fn seek(
        &mut self,
        sides: &[Interval],
        turn: u64,
        best: f64,
        pause: &Cancel,
    ) -> Option<Vec<Interval>> {
        let bits = sides.iter().flat_map(|side| [side.low, side.high]);
        let mut seed = bits.fold(turn, |seed, bound| scramble(seed ^ (bound + 0.0).to_bits()));
        let mut random = move || {
            seed = scramble(seed.wrapping_add(1));
            (seed >> 11) as f64 / (1u64 << 53) as f64
        };
        let mut point = Vec::with_capacity(self.solver.bounds.len());
        for (at, &bounds) in self.solver.bounds.iter().enumerate() {
            let side = if turn % 3 == 2 { bounds } else { sides[at] };
            let share = if turn.is_multiple_of(3) {
                0.5
            } else {
                random()
            };
            let scale = self.instance.scales[at];
            let start = match turn {
                1 => within(0.0, side),
                _ => sample(side, scale, share, random()),
            };
            point.push(within(start, bounds));
            let size = side.width().min(4.0 * (point[at].abs() + scale));
            let size = size.clamp(1e-6 * scale, f64::MAX);
            self.solver.sizes[at] = size.min(bounds.width()).max(0.0);
        }
        if turn == 0 {
            self.follow_tables(&mut point, sides);
        }
        let target = self.objective.target;
        let negligible = match target.all {
            true => (1e-20, 1e-15),
            false => (1e-5 * target.abs_gap, (1e-5 * target.gap).max(1e-15)),
        };
        let aim = Aim { best, negligible };
        // The integers are let loose at first, every other time, unless the box has settled them.
        let is_open = |&at: &usize| turn % 3 == 2 || sides[at].width() > 0.0;
        if turn.is_multiple_of(2) && self.problem.integers.iter().any(is_open) {
            self.solver.descend(&mut point, aim, pause);
        }
        for &at in &self.problem.integers {
            point[at] = within(point[at].round() + 0.0, self.solver.bounds[at]);
            self.solver.sizes[at] = 0.0;
        }
        let is_tiny =
            |at: usize| sides[at].width() <= TINY * (point[at].abs() + self.instance.scales[at]);
        let start =
            (turn.is_multiple_of(3) && (0..point.len()).all(is_tiny)).then(|| point.clone());
        let descended = self.solver.descend(&mut point, aim, pause);
        let witness = descended.and_then(|_| self.better_witness(&point, aim, pause));
        // At a cusp, a descent leaves the very point that the search has closed in on.
        witness.or_else(|| self.better_witness(&start?, aim, pause))
    }

    fn better_witness(&mut self, point: &[f64], aim: Aim, pause: &Cancel) -> Option<Vec<Interval>> {
        let floats = &mut self.solver.floats;
        let value = floats.evaluate(point).then(|| floats.value(0))?;
        // A gain far below the gap is not worth a proof.
        let gain = 100.0 * aim.negligible.0.max(aim.negligible.1 * value.abs());
        (value < aim.best - gain).then_some(())?;
        let wanted = value + 0.1 * (value - self.objective.target.enough(value)) + gain;
        (self.prove_near(point, wanted, pause)).filter(|witness| level(witness).high < aim.best)
    }

    /// Tries each variable at the extremes of its table, and keeps what lowers the objective.
    fn follow_tables(&mut self, point: &mut [f64], sides: &[Interval]) {
        let Some(skeleton) = self.objective.skeletons.first() else {
            return;
        };
        let floats = &mut self.solver.floats;
        let mut value_at = |point: &[f64]| match floats.evaluate(point) {
            true => floats.value(0),
            false => f64::INFINITY,
        };
        let direct = || (skeleton.parts.iter()).filter(|part| part.argument + 1 < sides.len());
        let choices = |part: &super::skeleton::Part| {
            let extremes = skeleton.tables[part.table].extremes;
            extremes.map(|extreme| within(extreme, sides[part.argument]))
        };
        let (mut other, mut least) = (point.to_vec(), value_at(point));
        for extreme in 0..2 {
            direct().for_each(|part| other[part.argument] = choices(part)[extreme]);
            let value = value_at(&other);
            if value <= least {
                least = value;
                point.copy_from_slice(&other);
            }
        }
        for part in direct().take(20) {
            for choice in choices(part) {
                let held = std::mem::replace(&mut point[part.argument], choice);
                match value_at(point) {
                    value if value < least => least = value,
                    _ => point[part.argument] = held,
                }
            }
        }
    }

    /// Tries the point as it is, and then ever further inside the inequalities, until a witness is
    /// as low as `wanted`. Returns the lowest.
    fn prove_near(&mut self, near: &[f64], wanted: f64, pause: &Cancel) -> Option<Vec<Interval>> {
        let (problem, instance) = (self.problem, self.instance);
        let rows = &self.objective.program.rows;
        let size = |at: usize| near[at].abs() + 0.1 * instance.scales[at];
        let sides = Vec::from_iter(near.iter().map(|&value| Interval::point(value)));
        let values = witness::values_on(problem, instance, &sides);
        self.solver.floats.differentiate();
        let rounding = Vec::from_iter(rows.iter().enumerate().map(|(at, row)| {
            let slopes = self.solver.floats.entries(at);
            let least: f64 = slopes.map(|(at, slope)| (slope * size(at)).abs()).sum();
            f64::EPSILON * least + values[row.node as usize].range.width().max(0.0)
        }));
        let (mut found, mut misses) = (Findings::new(0), 0);
        for (spare, leaves_bounds) in TRIES {
            if spare == WIDE_MARGIN {
                self.solver.floats.work += 300 * self.objective.program.cost;
                rational::prove(problem, instance, near)
                    .into_iter()
                    .for_each(|sides| found.offer(sides));
                if found.witness.is_some() {
                    break;
                }
            }
            let mut point = near.to_vec();
            for (at, &Interval { low, high }) in self.solver.bounds.iter().enumerate() {
                let is_near = |bound: &f64| {
                    (point[at] - bound).abs() <= NEAR * (bound.abs() + instance.scales[at])
                };
                let bound = [low, high].into_iter().find(is_near);
                let bound = bound.filter(|_| !leaves_bounds || low == high);
                point[at] = bound.unwrap_or(point[at]);
                let is_fixed = bound.is_some() || problem.is_integer(at);
                self.solver.sizes[at] = if is_fixed { 0.0 } else { size(at) };
            }
            let bound_margin = if leaves_bounds {
                spare * f64::EPSILON
            } else {
                0.0
            };
            let margin = |row: usize| spare * rounding[row];
            let is_near = (self.solver).project(&mut point, &margin, bound_margin, pause);
            // A point that can be brought to the constraints in no way is far from them.
            misses += usize::from(is_near.is_none());
            if (misses == 4 && spare < 1e4) || pause.is_cancelled() {
                break;
            }
            if is_near.is_some()
                && let Some(sides) =
                    witness::prove(problem, instance, &mut self.solver, &point, pause)
            {
                found.offer(sides);
            }
            if found.best() <= wanted {
                break;
            }
        }
        found.witness
    }
}

/// The point at this share of a side. A wide side is sampled near its least magnitude, up to a
/// distance that `spread` picks.
fn sample(side: Interval, scale: f64, share: f64, spread: f64) -> f64 {
    let unit = side.distance_from_zero().max(scale);
    let mut part = side;
    let is_remote = unit >= REMOTE * scale && side.width().is_finite();
    if side.width() > WIDE * unit && !is_remote {
        let reach = unit * f64::from(2u32 << (spread * spread * 10.0) as u32);
        // Zero is often a pole or a saddle, so the middle keeps off it.
        part = side.intersect(Interval::new(-reach, 1.5 * reach));
    }
    (1.0 - share) * part.low + share * part.high
}
