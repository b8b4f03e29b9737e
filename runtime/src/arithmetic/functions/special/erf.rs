//! The error function, which rises, and its complement.

use std::f64::consts::FRAC_2_SQRT_PI;

use super::{Span, Special};
use crate::arithmetic::Unary;

pub(crate) struct Erf;
pub(crate) struct Erfc;

/// The derivative of erf.
fn bell(x: Span) -> Span {
    let height = Span::new(FRAC_2_SQRT_PI.next_down(), FRAC_2_SQRT_PI.next_up());
    height * (-x.square()).through(Unary::Exp)
}

/// A function from pxfm that is exact at zero.
fn at(function: fn(f64) -> f64, t: f64) -> Span {
    if t == 0.0 {
        Span::point(function(t))
    } else {
        Span::from_pxfm(function(t))
    }
}

impl Special for Erf {
    fn range(&self, x: Span) -> Span {
        (x.rising(|t| at(pxfm::f_erf, t))).intersect(Span::either_way(1.0))
    }

    fn slopes(&self, x: Span, _: Span) -> Span {
        bell(x)
    }
}

impl Special for Erfc {
    fn range(&self, x: Span) -> Span {
        (x.falling(|t| at(pxfm::f_erfc, t))).intersect(Span::new(0.0, 2.0))
    }

    fn slopes(&self, x: Span, _: Span) -> Span {
        -bell(x)
    }
}
