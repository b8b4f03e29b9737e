//! Seeded property tests, on every back end that this CPU has and on `Single`.

pub(crate) mod exact;
mod exact_special;
mod functions;
mod kernels;
pub(crate) mod random;
mod tightness;

use super::{Backend, Binary, Intervals, LaneVisitor, Lanes, Single, Unary};
use crate::Interval;

const INF: f64 = f64::INFINITY;

/// Work that takes three intervals in each lane and gives a result for each.
trait Probe: Copy {
    type Outcome;

    fn run<L: Lanes>(self, operands: [Intervals<L>; 3]) -> impl Fn(usize) -> Self::Outcome;
}

#[derive(Clone, Copy)]
struct Batches<'a, P>(P, &'a [[Interval; 3]]);

impl<P: Probe> LaneVisitor for Batches<'_, P> {
    type Output = Vec<P::Outcome>;

    fn visit<L: Lanes>(self) -> Self::Output {
        let mut outcomes = Vec::new();
        for batch in self.1.chunks(L::zero().lanes().len()) {
            let mut operands = [Intervals::<L>::zero(); 3];
            for (lane, case) in batch.iter().enumerate() {
                for (operand, side) in operands.iter_mut().zip(case) {
                    operand.set_lane(lane, *side);
                }
            }
            outcomes.extend((0..batch.len()).map(self.0.run(operands)));
        }
        outcomes
    }
}

/// The name of each kind of lanes, with its outcome for each case. `Single` comes first.
fn everywhere<P: Probe>(probe: P, cases: &[[Interval; 3]]) -> Vec<(String, Vec<P::Outcome>)> {
    let batches = Batches(probe, cases);
    let mut all = vec![("single".to_owned(), batches.visit::<Single>())];
    for backend in Backend::CONCRETE {
        all.extend((backend.visit(batches)).map(|outcomes| (backend.to_string(), outcomes)));
    }
    all
}

/// A unary function ignores `y`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    Unary(Unary),
    Binary(Binary),
}

impl Function {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        use {Binary::*, Unary::*};
        let powers = [3, 4, 5, 6, 7, 12, 31, -1, -2, -3, -6].map(Power);
        let others = [
            Sqrt, Exp, Log, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh,
            Abs, Sign, Saw, Floor, Ceil, Cbrt, Expm1, Log1p,
        ];
        let unary = powers.into_iter().chain(others).chain(Self::SPECIAL);
        (unary.map(Self::Unary)).chain([Div, Pow, Atan2, Min, Max, Gate].map(Self::Binary))
    }

    const SPECIAL: [Unary; 19] = {
        use Unary::*;
        [
            Erf,
            Erfc,
            Gamma,
            Lgamma,
            Polygamma(0),
            Polygamma(1),
            Polygamma(4),
            Sinc(0),
            Sinc(3),
            BesselJ(0),
            BesselJ(1),
            BesselJ(6),
            BesselY(0),
            BesselY(5),
            BesselI(0),
            BesselI(3),
            BesselK(0),
            BesselK(3),
            LambertW,
        ]
    };

    /// How many cases to try, where an elementary function gets `count`.
    pub(crate) fn share_of(self, count: u64) -> u64 {
        if self.is_special() { count / 4 } else { count }
    }

    /// Whether its values are long sums, which are slow to judge and less sharp.
    fn is_special(self) -> bool {
        matches!(self, Self::Unary(function) if Self::SPECIAL.contains(&function))
    }
}

/// Everything that a function says about x, y and z. `None` is the empty set.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Outcome {
    forward: Option<Interval>,
    backward: Option<[Interval; 2]>,
    defined: bool,
    smooth: bool,
    derivative: [Interval; 2],
    slopes: [f64; 2],
    offset: Interval,
}

fn holds<L: Lanes>(mask: L::Mask, lane: usize) -> bool {
    (L::bits(mask) >> lane) & 1 == 1
}

fn set_in<L: Lanes>(intervals: Intervals<L>, lane: usize) -> Option<Interval> {
    (!holds::<L>(intervals.is_empty(), lane)).then(|| intervals.lane(lane))
}

/// Whether `side` is a set of reals that is not empty.
pub(crate) fn is_proper(side: Interval) -> bool {
    side.low <= side.high && side.low < INF && side.high > -INF
}

impl Probe for Function {
    type Outcome = Outcome;

    fn run<L: Lanes>(self, [x, y, z]: [Intervals<L>; 3]) -> impl Fn(usize) -> Outcome {
        let (forward, backward, masks, derivative, slopes, offset);
        match self {
            Self::Unary(f) => {
                forward = f.forward(x);
                backward = [f.backward(x, z), y];
                masks = (f.defined(x), f.smooth(x));
                derivative = [f.derivative(x, forward), Intervals::zero()];
                let line = f.relax(x, forward);
                (slopes, offset) = ([line.slope, L::zero()], line.offset);
            }
            Self::Binary(f) => {
                forward = f.forward(x, y);
                backward = f.backward(x, y, z);
                masks = (f.defined(x, y), f.smooth(x, y));
                derivative = f.derivative(x, y, forward);
                let plane = f.relax(x, y, forward);
                (slopes, offset) = (plane.slopes, plane.offset);
            }
        }
        move |lane| Outcome {
            forward: set_in(forward, lane),
            backward: (set_in(backward[0], lane).zip(set_in(backward[1], lane))).map(Into::into),
            defined: holds::<L>(masks.0, lane),
            smooth: holds::<L>(masks.1, lane),
            derivative: derivative.map(|slopes| slopes.lane(lane)),
            slopes: slopes.map(|slope| slope.lanes()[lane]),
            offset: offset.lane(lane),
        }
    }
}

/// The number of random cases to try: `count`, times `CSYMC_SOAK` if that is set.
pub(crate) fn soak(count: u64) -> u64 {
    let factor = std::env::var("CSYMC_SOAK").map(|text| text.parse().expect("a whole number"));
    count * factor.unwrap_or(1)
}
