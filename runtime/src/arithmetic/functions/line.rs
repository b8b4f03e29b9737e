//! Linear enclosures of a function's graph.
//!
//! A slope needs no rigour: any finite number will do, as the offset is then bounded for it.

use super::{Intervals, Lanes};

/// Wherever it is defined on an interval, `f(x) - slope * x` lies in `offset`.
#[derive(Clone, Copy)]
pub struct Line<L> {
    /// Finite.
    pub(crate) slope: L,
    pub(crate) offset: Intervals<L>,
}

/// Wherever it is defined on a box, `f(x, y) - slopes[0] * x - slopes[1] * y` lies in `offset`.
#[derive(Clone, Copy)]
pub struct Plane<L> {
    /// Finite.
    pub(crate) slopes: [L; 2],
    pub(crate) offset: Intervals<L>,
}

/// False for NaN.
#[inline(always)]
fn is_thinner<L: Lanes>(offset: Intervals<L>, range: Intervals<L>) -> L::Mask {
    L::zero().le(offset.width()) & offset.width().lt(range.width())
}

impl<L: Lanes> Line<L> {
    #[inline(always)]
    pub(super) fn flat(range: Intervals<L>) -> Self {
        Self {
            slope: L::zero(),
            offset: range,
        }
    }

    /// The strip that holds the graph at the two ends of `x`, where it takes the values `ends`.
    #[inline(always)]
    pub(super) fn through(x: Intervals<L>, ends: [Intervals<L>; 2], slope: L) -> Self {
        let first = ends[0] + Intervals::product_of(slope, x.neg_low);
        let last = ends[1] - Intervals::product_of(slope, x.high);
        Self {
            slope,
            offset: first.hull(last),
        }
    }

    /// The same along the chord. On a tiny interval the chord's slope is mostly rounding error,
    /// so it is kept among the function's `slopes`.
    #[inline(always)]
    pub(super) fn chord(x: Intervals<L>, ends: [Intervals<L>; 2], slopes: Intervals<L>) -> Self {
        let slope = (ends[1].high - ends[0].high) / x.width();
        Self::through(x, ends, slopes.nearest_to(slope))
    }

    /// Widens the offset to hold `more`.
    #[inline(always)]
    pub(super) fn holding(self, more: Intervals<L>) -> Self {
        Self {
            slope: self.slope,
            offset: self.offset.hull(more),
        }
    }

    /// This line where it is `valid` and thinner than `range`, and the flat one elsewhere.
    #[inline(always)]
    pub(super) fn or_flat(self, valid: L::Mask, range: Intervals<L>) -> Self {
        let keep = valid & self.slope.is_finite() & is_thinner(self.offset, range);
        Self {
            slope: L::select(keep, self.slope, L::zero()),
            offset: Intervals::select(keep, self.offset, range),
        }
    }
}

impl<L: Lanes> Plane<L> {
    /// This plane where it is `valid` and thinner than `range`, and the flat one elsewhere.
    #[inline(always)]
    pub(super) fn or_flat(self, valid: L::Mask, range: Intervals<L>) -> Self {
        let [first, second] = self.slopes;
        let keep = valid & first.is_finite() & second.is_finite() & is_thinner(self.offset, range);
        Self {
            slopes: [
                L::select(keep, first, L::zero()),
                L::select(keep, second, L::zero()),
            ],
            offset: Intervals::select(keep, self.offset, range),
        }
    }
}

/// The mean-value form: a strip that holds `f(t) - f(centre)` on `x`, given f's `slopes` there.
#[inline(always)]
pub(super) fn change_from<L: Lanes>(centre: L, x: Intervals<L>, slopes: Intervals<L>) -> Line<L> {
    let (slope, _) = slopes.centre_and_radius();
    let bend = (slopes - Intervals::point(slope)) * (x - Intervals::point(centre));
    Line {
        slope,
        offset: bend - Intervals::product_of(slope, centre),
    }
}
