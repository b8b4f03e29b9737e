//! Proving that a box holds exactly one solution.
//!
//! Proofs use the model's own conditions alone, and regions that may reach past the box, so a root
//! on a wall or a mirror is proved like any other. Krawczyk's test is fast, and proves most roots.
//! Those that rounding leaves in doubt go on to the [`exact`] proof.

mod exact;
pub(crate) mod inverse;
mod krawczyk;
pub(crate) mod newton;
mod precision;
mod room;
pub(crate) mod slopes;
mod sparse;
pub(crate) mod zeros;

use exact::{ExactProver, metered};
use krawczyk::Krawczyk;
use precision::Precision;

use crate::arithmetic::{Intervals, Lanes};
use crate::data::Root;
use crate::data::order::encloses;
use crate::kernel::Engine;
use crate::meter::Debt;
use crate::problem::{Instance, Problem};
use crate::tape::{Relation, Value};
use crate::{Cancel, Interval};

/// The work that each slow proof may waste beyond its share, so that a few multiple roots do not
/// keep it from the roots that it can prove. Tuned on polynomials that are multiplied out.
const ALLOWANCE: f64 = 1e8;
/// A try counts as at least this, so that quick ones along a curve end after a dozen too.
const LEAST_CHARGE: u64 = 8_000_000;

/// A box to try a proof on.
#[derive(Clone, Copy)]
pub(crate) struct Attempt<'a> {
    pub(crate) sides: &'a [Interval],
    /// Whether it will be split no more, so that a slow proof is worth its time.
    pub(crate) is_last: bool,
    /// Once this is on, a slow proof should return. Its verdict is then thrown away.
    pub(crate) pause: &'a Cancel,
}

/// What is left of a box after an attempt at proof.
pub(crate) enum Verdict {
    /// It holds no solution but the roots recorded.
    Settled,
    /// It holds at most one solution, in this part, and splitting would not tell.
    Undecided(Vec<Interval>),
    Open,
}

impl Verdict {
    /// For a box that holds the roots of both.
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Settled, only) | (only, Self::Settled) => only,
            _ => Self::Open,
        }
    }
}

/// Whether a root of the equations is also in the domain and satisfies the inequalities.
enum Admission {
    Yes,
    No,
    Unknown,
}

pub(crate) struct Prover<'a, L> {
    problem: &'a Problem,
    instance: &'a Instance,
    /// Only a square system has isolated roots that survive rounding.
    krawczyk: Option<Krawczyk<'a, L>>,
    exact: ExactProver<'a>,
    precision: Option<Precision<'a, L>>,
    values: Vec<Value>,
}

impl<'a, L: Lanes> Prover<'a, L> {
    pub(crate) fn new(problem: &'a Problem, instance: &'a Instance) -> Self {
        let variables = problem.variables.len();
        let is_square = problem.equations() == variables && variables > 0;
        let krawczyk = (is_square && problem.layout.differentiable)
            .then(|| Krawczyk::new(&problem.tape, &instance.scales));
        Self {
            problem,
            instance,
            exact: ExactProver::new(problem, instance, krawczyk.is_some()),
            krawczyk,
            precision: is_square
                .then(|| Precision::new(problem, instance))
                .flatten(),
            values: instance.values.clone(),
        }
    }

    pub(crate) fn decide(
        &mut self,
        engine: &mut Engine<'_, L>,
        attempt: Attempt<'_>,
        roots: &mut Vec<Root>,
    ) -> Verdict {
        let sides = attempt.sides;
        let mut root = (self.krawczyk.as_mut()).and_then(|test| test.prove(engine, attempt));
        let covers = |root: &Root| encloses(&root.region, sides);
        let is_alone = root.as_ref().is_some_and(covers);
        if let Some(precision) = &mut self.precision {
            if !is_alone && let Some(only) = precision.isolate(engine, attempt) {
                let verdicts = only
                    .into_iter()
                    .map(|root| self.judge(engine, attempt, root, roots));
                return verdicts.fold(Verdict::Settled, Verdict::and);
            }
            (root.iter_mut()).for_each(|root| precision.polish(engine, root, attempt));
        }
        let Some(mut root) = root else {
            return self.decide_exactly(engine, attempt, roots);
        };
        if !is_alone {
            // The rest of the box stays open, but a root that is surely a solution is worth telling.
            if let Admission::Yes = self.admit(&mut root, attempt.pause) {
                roots.push(root);
            }
            return Verdict::Open;
        }
        self.judge(engine, attempt, root, roots)
    }

    /// Along a curve of an over-determined system, the exact proof would fail slowly on every box.
    /// So where the Jacobian lacks rank, it is a fallback.
    fn decide_exactly(
        &mut self,
        engine: &mut Engine<'_, L>,
        attempt: Attempt<'_>,
        roots: &mut Vec<Root>,
    ) -> Verdict {
        let Attempt { sides, pause, .. } = attempt;
        if !self.exact.suits(sides) {
            return Verdict::Open;
        }
        let is_doubtful =
            self.krawczyk.is_none() && !self.exact.has_branches && self.lacks_rank(engine, sides);
        if is_doubtful && !engine.debts.algebra.is_within(ALLOWANCE) {
            return Verdict::Open;
        }
        let before = engine.work;
        let verdict = metered(engine, pause, |meter| {
            self.exact.decide(sides, roots, meter)
        });
        if is_doubtful {
            let is_decided = !matches!(verdict, Verdict::Open);
            record_try(&mut engine.debts.algebra, engine.work - before, is_decided);
        }
        verdict
    }

    /// Whether the equations are smooth on the box, and their Jacobian may be singular there.
    fn lacks_rank(&self, engine: &mut Engine<'_, L>, sides: &[Interval]) -> bool {
        let lanes = Vec::from_iter(sides.iter().map(|&side| Intervals::splat(side)));
        let is_smooth = engine.differentiate(&lanes, &|_| true).smooth & 1 == 1;
        let pattern = &engine.layout.jacobian;
        let slopes = |row: usize| {
            let mut slopes = vec![Interval::ZERO; sides.len()];
            (pattern.row(row)).for_each(|at| {
                slopes[pattern.columns[at] as usize] = engine.derivatives[at].lane(0)
            });
            slopes
        };
        let conditions = self.problem.tape.conditions.iter().enumerate();
        let equations = conditions.filter(|(_, one)| one.1 == Relation::Equal);
        let rows = Vec::from_iter(equations.map(|(row, _)| slopes(row)));
        is_smooth && newton::Regular::new(&rows, &self.instance.scales).is_none()
    }

    /// Records a root of the equations, if it is a solution that may lie in the box.
    fn judge(
        &mut self,
        engine: &mut Engine<'_, L>,
        attempt: Attempt<'_>,
        mut root: Root,
        roots: &mut Vec<Root>,
    ) -> Verdict {
        let part: Vec<Interval> = attempt
            .sides
            .iter()
            .zip(&root.enclosure)
            .map(|(a, &b)| a.intersect(b))
            .collect();
        if part.iter().any(|side| side.is_empty()) {
            return Verdict::Settled;
        }
        let mut admission = match self.admit(&mut root, attempt.pause) {
            Admission::Unknown => metered(engine, attempt.pause, |meter| {
                self.exact.admit(&mut root, meter)
            }),
            known => known,
        };
        // The exact proof takes its slopes in doubles, so it fails where terms cancel.
        if let (Admission::Unknown, Some(precision)) = (&admission, &mut self.precision)
            && let Some(point) = round_point(&root.enclosure)
            && precision.is_root(engine, &point, attempt)
        {
            root.enclosure = point;
            admission = self.admit(&mut root, attempt.pause);
        }
        match admission {
            Admission::Yes => roots.push(root),
            Admission::No => {}
            Admission::Unknown => return Verdict::Undecided(part),
        }
        Verdict::Settled
    }

    fn admit(&mut self, root: &mut Root, pause: &Cancel) -> Admission {
        for &variable in &self.problem.integers {
            let side = &mut root.enclosure[variable];
            // Adding zero drops the sign of a zero.
            *side = Interval::new(side.low.ceil() + 0.0, side.high.floor() + 0.0);
        }
        self.snap(root);
        zeros::pin(self.problem, self.instance, &mut root.enclosure);
        let Instance {
            domain,
            inner_domain,
            ..
        } = self.instance;
        let mut sure = encloses(inner_domain, &root.enclosure);
        if domain
            .iter()
            .zip(&root.enclosure)
            .any(|(domain, &side)| domain.intersect(side).is_empty())
        {
            return Admission::No;
        }
        for variable in (0..domain.len()).filter(|&at| self.instance.is_fixed[at]) {
            root.enclosure[variable] = root.enclosure[variable].intersect(domain[variable]);
        }
        let conditions = &self.problem.tape.conditions;
        if conditions.len() > root.enclosure.len() {
            self.evaluate(&root.enclosure);
            let mut hold = true;
            for &(node, relation) in conditions
                .iter()
                .filter(|(_, relation)| *relation != Relation::Equal)
            {
                if self.values[node as usize].surely_violates(relation) {
                    return Admission::No;
                }
                hold &= self.values[node as usize].surely_satisfies(relation);
            }
            if let Some(precision) = self.precision.as_mut().filter(|_| !hold) {
                match precision.satisfies(&root.enclosure, pause) {
                    Some(surely) => hold = surely,
                    None => return Admission::No,
                }
            }
            sure &= hold;
        }
        if sure {
            Admission::Yes
        } else {
            Admission::Unknown
        }
    }

    /// Shrinks an enclosure to a round point at which the equations are exactly zero, if there
    /// is one. That decides the simplest roots on an edge, in a model of any size.
    fn snap(&mut self, root: &mut Root) {
        let Some(point) = round_point(&root.enclosure) else {
            return;
        };
        self.evaluate(&point);
        let holds = |&(node, relation): &(u32, Relation)| {
            relation != Relation::Equal || self.values[node as usize].surely_satisfies(relation)
        };
        if self.problem.tape.conditions.iter().all(holds) {
            root.enclosure = point;
        }
    }

    fn evaluate(&mut self, sides: &[Interval]) {
        let varies = |node: usize| !self.problem.layout.constant_nodes[node];
        self.problem
            .tape
            .evaluate(sides, &self.instance.inputs, &mut self.values, varies);
    }
}

/// Enters a try of a slow proof in its debt. Nothing else would have decided the box.
fn record_try(debt: &mut Debt, work: u64, has_succeeded: bool) {
    let saved = if has_succeeded { f64::INFINITY } else { 0.0 };
    debt.record(work.max(LEAST_CHARGE), saved);
}

/// A point of the box whose coordinates are zero or numbers of 24 bits, if one is found.
fn round_point(sides: &[Interval]) -> Option<Vec<Interval>> {
    let round = |side: &Interval| {
        let candidates = [0.0, f64::from(side.midpoint() as f32)];
        let point = candidates.into_iter().find(|&point| side.contains(point));
        point.map(Interval::point)
    };
    sides.iter().map(round).collect()
}
