//! The reference back end: every directed rounding is inari's, one lane at a time.

use super::portable::array_lanes;
use super::{Intervals, LANES, Lanes};
use crate::Interval;

fn to_inari(side: Interval) -> inari::Interval {
    inari::Interval::try_from((side.low, side.high)).unwrap_or(inari::Interval::EMPTY)
}

/// The upper bound of an operation on two numbers. Where inari has no value, as for an infinite
/// operand or a zero divisor, the plain result is exact.
fn upper_bound(
    (a, b): (f64, f64),
    plain: f64,
    operation: impl Fn(inari::Interval, inari::Interval) -> inari::Interval,
) -> f64 {
    let result = operation(to_inari(Interval::point(a)), to_inari(Interval::point(b)));
    if result.is_empty() {
        plain
    } else {
        result.sup()
    }
}

fn in_each_lane(
    mut a: Intervals<Reference>,
    b: Intervals<Reference>,
    operation: impl Fn(inari::Interval, inari::Interval) -> inari::Interval,
) -> Intervals<Reference> {
    for lane in 0..LANES {
        let result = operation(to_inari(a.lane(lane)), to_inari(b.lane(lane)));
        a.set_lane(lane, Interval::new(result.inf(), result.sup()));
    }
    a
}

array_lanes!(
    /// Eight lanes that inari works through in turn.
    Reference,
    LANES,
    fn add_up(self, other: Self) -> Self {
        self.zip(other, |a, b| upper_bound((a, b), a + b, |a, b| a + b))
    }

    fn mul_up(self, other: Self) -> Self {
        self.zip(other, |a, b| upper_bound((a, b), a * b, |a, b| a * b))
    }

    fn div_up(self, other: Self) -> Self {
        self.zip(other, |a, b| upper_bound((a, b), a / b, |a, b| a / b))
    }

    fn sqrt_up(self) -> Self {
        self.map(|a| upper_bound((a, 0.0), a.sqrt(), |a, _| a.sqrt()))
    }

    fn sqrt_down(self) -> Self {
        self.map(|a| -upper_bound((a, 0.0), -a.sqrt(), |a, _| -a.sqrt()))
    }

    fn interval_sum(a: Intervals<Self>, b: Intervals<Self>) -> Intervals<Self> {
        in_each_lane(a, b, |a, b| a + b)
    }

    fn interval_product(a: Intervals<Self>, b: Intervals<Self>) -> Intervals<Self> {
        in_each_lane(a, b, |a, b| a * b)
    }

    fn interval_square(a: Intervals<Self>) -> Intervals<Self> {
        in_each_lane(a, a, |a, _| a.sqr())
    }
);
