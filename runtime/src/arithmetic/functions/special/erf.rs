//! The error function, which rises, and its complement.

use std::f64::consts::FRAC_2_SQRT_PI;

use super::{Interval, Special};
use crate::arithmetic::Unary;

pub(crate) struct Erf;
pub(crate) struct Erfc;

/// The derivative of erf.
fn bell(x: Interval) -> Interval {
    let height = Interval::new(FRAC_2_SQRT_PI.next_down(), FRAC_2_SQRT_PI.next_up());
    height * (-x.square()).through(Unary::Exp)
}

/// A function from pxfm that is exact at zero.
fn at(function: fn(f64) -> f64, t: f64) -> Interval {
    if t == 0.0 {
        Interval::point(function(t))
    } else {
        Interval::from_pxfm(function(t))
    }
}

impl Special for Erf {
    fn range(&self, x: Interval) -> Interval {
        (x.rising(|t| at(pxfm::f_erf, t))).intersect(Interval::either_way(1.0))
    }

    fn slopes(&self, x: Interval, _: Interval) -> Interval {
        bell(x)
    }
}

impl Special for Erfc {
    fn range(&self, x: Interval) -> Interval {
        (x.falling(|t| at(pxfm::f_erfc, t))).intersect(Interval::new(0.0, 2.0))
    }

    fn slopes(&self, x: Interval, _: Interval) -> Interval {
        -bell(x)
    }
}
