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
mod monomial;
mod polynomial;
mod quotient;
mod translate;

use std::sync::atomic::{AtomicBool, Ordering};

use crate::Interval;
use crate::problem::{Instance, Problem};
use quotient::Quotient;

/// The work that each step may take. A unit is about a nanosecond.
const WORK_TO_TRANSLATE: u64 = 30_000_000;
const WORK_TO_REHEARSE: u64 = 300_000_000;
const WORK_TO_COMBINE: u64 = 1_500_000_000;
const WORK_TO_LOCATE: u64 = 1_500_000_000;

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

/// Counted work, so that giving up does not depend on the machine.
struct Budget<'a> {
    left: u64,
    pause: &'a AtomicBool,
}

impl Budget<'_> {
    /// None once it is time to give up.
    fn spend(&mut self, work: u64) -> Option<()> {
        self.left = self.left.saturating_sub(work);
        (self.left > 0 && !self.pause.load(Ordering::Relaxed)).then_some(())
    }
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
    pause: &AtomicBool,
) -> Option<Places> {
    let budget = |left| Budget { left, pause };
    let dimension = problem.variables.len();
    let system = translate::translate(problem, instance, &mut budget(WORK_TO_TRANSLATE))?;
    let useful = basis::rehearse(&system, &mut budget(WORK_TO_REHEARSE))?;
    let basis = basis::combine(&system, &useful, &mut budget(WORK_TO_COMBINE))?;
    if basis
        .iter()
        .any(|polynomial| polynomial.lead().degree() == 0)
    {
        return Some(Places::Points(Vec::new()));
    }
    let budget = &mut budget(WORK_TO_LOCATE);
    let quotient = Quotient::new(basis, system.unknowns)?;
    let radii = quotient.radii(budget)?;
    let within = Vec::from_iter(
        radii[..dimension]
            .iter()
            .map(|&radius| Interval::new(-radius, radius)),
    );
    let is_enough = searched.is_some_and(|searched| {
        searched
            .iter()
            .zip(&within)
            .all(|(side, &own)| side.encloses(own))
    });
    let located = (!is_enough).then(|| locate::locate(&quotient, &radii, &instance.scales, budget));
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
