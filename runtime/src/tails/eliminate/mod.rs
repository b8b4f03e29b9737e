//! Finding where the solutions of a small algebraic system can lie, by combining its equations.
//!
//! 1. `translate` writes the equations as polynomials with integer coefficients.
//! 2. `basis` combines them toward a Gröbner basis. Each result is an exact sum of multiples of the
//!    equations, so it is zero at every solution. Nothing else about it is relied on.
//! 3. `quotient` uses those to write each product of a variable and one of finitely many monomials
//!    in those same monomials. That gives a radius for every solution, even the complex ones.
//! 4. `locate` derives a polynomial in one unknown, and `isolate` encloses its real roots. That
//!    narrows the radius to a small box for each real solution.
//!
//! Inequalities and domains are left out, which can only add solutions. The search has the last
//! word on each box.

mod basis;
mod fixed;
mod isolate;
mod locate;
mod matrix;
mod monomial;
mod polynomial;
mod quotient;
mod translate;

use crate::{Cancel, Interval};

use crate::data::order::encloses;
use crate::meter::Meter;
use crate::problem::{Instance, Problem};
use quotient::Quotient;
use translate::System;

// All are tuned: they decide when elimination gives up, and never what it proves.
/// The search's work in one step of elimination's meter, which is about a nanosecond.
const WORK_PER_STEP: u64 = 3;

/// The steps that each stage may take.
const WORK_TO_TRANSLATE: u64 = 30_000_000;
const WORK_TO_REHEARSE: u64 = 300_000_000;
/// The limit when elimination is only a shortcut for a bounded search. After a longer rehearsal,
/// the later stages seldom fit in their limits.
const WORK_TO_REHEARSE_A_SHORTCUT: u64 = 40_000_000;
const WORK_TO_COMBINE: u64 = 1_500_000_000;
const WORK_TO_LOCATE: u64 = 1_500_000_000;

/// Locating takes at least this times the cube of the number of complex solutions.
const LEAST_WORK_PER_CUBE: u64 = 400;

/// Under a limit, the cheap steps get one part in this many of the work.
const PARTS_TO_PREPARE: u64 = 8;

/// The most that elimination ever takes.
pub(crate) const MOST_WORK: u64 =
    WORK_TO_TRANSLATE + WORK_TO_REHEARSE + WORK_TO_COMBINE + WORK_TO_LOCATE;

/// Where the solutions lie.
#[derive(Debug)]
pub(crate) enum Places {
    /// Each is in one of these small boxes.
    Points(Vec<Vec<Interval>>),
    /// All are in this box, which may be far wider than they need.
    Within(Vec<Interval>),
}

impl Places {
    pub(crate) fn boxes(&self) -> &[Vec<Interval>] {
        match self {
            Self::Points(boxes) => boxes,
            Self::Within(sides) => std::slice::from_ref(sides),
        }
    }
}

/// A meter whose step is about a nanosecond.
fn meter(steps: u64, pause: &Cancel) -> Meter {
    Meter::new(steps, WORK_PER_STEP, pause)
}

/// The work of multiplying two integers of these lengths in bits.
fn product_work(first: usize, second: usize) -> u64 {
    let words = |bits: usize| bits as u64 / 64 + 1;
    let (short, long) = (words(first.min(second)), words(first.max(second)));
    // Long numbers are multiplied by Karatsuba's method.
    30 + long * short.min((32 * short).isqrt())
}

/// None if the model is not algebraic, has infinitely many complex solutions, or is too large.
/// It looks no closer once the solutions are known to lie in the box that has been `searched`.
/// After a pause the answer is true, but may be another than without it.
pub(crate) fn eliminate(
    problem: &Problem,
    instance: &Instance,
    searched: Option<&[Interval]>,
    pause: &Cancel,
) -> Option<Places> {
    let budget = &mut meter(u64::MAX, pause);
    let (system, useful, _) = prepare(problem, instance, WORK_TO_REHEARSE, budget)?;
    finish(problem, instance, (&system, &useful), searched, budget)
}

/// Why a limited elimination has not located the solutions.
pub(crate) enum Failure {
    NeedsMoreWork,
    /// No amount of work would.
    Hopeless,
}

/// A small box around each solution, if this much work finds them. More work finds the same boxes.
/// Most models fail in the cheap steps, so those get only a part of it.
pub(crate) fn locate_within(
    problem: &Problem,
    instance: &Instance,
    work: u64,
    pause: &Cancel,
) -> Result<Vec<Vec<Interval>>, Failure> {
    let work = if work < MOST_WORK { work } else { u64::MAX };
    let budget = &mut meter(work / PARTS_TO_PREPARE, pause);
    let prepared = prepare(problem, instance, WORK_TO_REHEARSE_A_SHORTCUT, budget);
    let places = prepared.and_then(|(system, useful, count)| {
        let least = LEAST_WORK_PER_CUBE * count.pow(3) as u64;
        (least < WORK_TO_LOCATE).then_some(())?;
        // Work that cannot end in time is not begun.
        *budget = meter(if least < work { work } else { 0 }, pause);
        finish(problem, instance, (&system, &useful), None, budget)
    });
    match places {
        _ if budget.is_spent() => Err(Failure::NeedsMoreWork),
        Some(Places::Points(points)) => Ok(points),
        _ => Err(Failure::Hopeless),
    }
}

/// Whether a model is small and square enough for elimination to be thought of.
pub(crate) fn may_eliminate(problem: &Problem) -> bool {
    problem.variables.len() <= monomial::MOST_UNKNOWNS && problem.equations() >= problem.unknowns()
}

/// The cheap steps. They tell which combinations are of use, and how many complex solutions there
/// seem to be.
fn prepare(
    problem: &Problem,
    instance: &Instance,
    work_to_rehearse: u64,
    budget: &mut Meter,
) -> Option<(System, Vec<bool>, usize)> {
    may_eliminate(problem).then_some(())?;
    let system = budget.within(WORK_TO_TRANSLATE, |budget| {
        translate::translate(problem, instance, budget)
    })?;
    let (useful, count) =
        budget.within(work_to_rehearse, |budget| basis::rehearse(&system, budget))?;
    Some((system, useful, count))
}

fn finish(
    problem: &Problem,
    instance: &Instance,
    (system, useful): (&System, &[bool]),
    searched: Option<&[Interval]>,
    budget: &mut Meter,
) -> Option<Places> {
    let basis = budget.within(WORK_TO_COMBINE, |budget| {
        basis::combine(system, useful, budget)
    })?;
    if basis
        .iter()
        .any(|polynomial| polynomial.lead().degree() == 0)
    {
        return Some(Places::Points(Vec::new()));
    }
    let quotient = Quotient::new(basis, system.unknowns)?;
    budget.within(WORK_TO_LOCATE, |budget| {
        places(problem, instance, &quotient, searched, budget)
    })
}

fn places(
    problem: &Problem,
    instance: &Instance,
    quotient: &Quotient,
    searched: Option<&[Interval]>,
    budget: &mut Meter,
) -> Option<Places> {
    let dimension = problem.variables.len();
    let radii = quotient.radii(budget)?;
    let within = Vec::from_iter(
        radii[..dimension]
            .iter()
            .map(|&radius| Interval::new(-radius, radius)),
    );
    let is_enough = searched.is_some_and(|searched| encloses(searched, &within));
    let located = (!is_enough).then(|| locate::locate(quotient, &radii, &instance.scales, budget));
    let mut places = located.flatten().unwrap_or(Places::Within(within));
    let boxes = match &mut places {
        Places::Points(boxes) => boxes,
        Places::Within(sides) => std::slice::from_mut(sides),
    };
    for variable in (0..dimension).filter(|&variable| problem.is_unused(variable)) {
        boxes
            .iter_mut()
            .for_each(|sides| sides[variable] = Interval::ENTIRE);
    }
    Some(places)
}
