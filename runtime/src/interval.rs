//! One side of a box.

/// The real numbers from `low` to `high`, both included. A bound may be infinite.
///
/// The operators `+ - * /` round outward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    /// The lower bound.
    pub low: f64,
    /// The upper bound.
    pub high: f64,
}

impl Interval {
    /// The interval from `low` to `high`.
    pub const fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    /// Whether `value` lies in the interval.
    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    /// A finite point of the interval: its middle, if it has one.
    pub fn midpoint(self) -> f64 {
        let (low, high) = (self.low.max(f64::MIN), self.high.min(f64::MAX));
        (0.5 * low + 0.5 * high).max(low).min(high)
    }

    /// The distance between the bounds, rounded to nearest.
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub(crate) const ZERO: Self = Self::point(0.0);
    pub(crate) const ONE: Self = Self::point(1.0);
    pub(crate) const ENTIRE: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);

    pub(crate) const fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(crate) fn encloses(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub(crate) fn intersect(self, other: Self) -> Self {
        Self::new(self.low.max(other.low), self.high.min(other.high))
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub(crate) fn negated(self) -> Self {
        Self::new(-self.high, -self.low)
    }

    pub(crate) fn is_bounded(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    /// With its bounds moved outward to multiples of `grid`, a power of two that is at most 1.
    pub(crate) fn widened_to(self, grid: f64) -> Self {
        let (low, high) = ((self.low / grid).floor(), (self.high / grid).ceil());
        Self::new(low * grid + 0.0, high * grid + 0.0)
    }

    /// The same inward, which may leave it empty.
    pub(crate) fn narrowed_to(self, grid: f64) -> Self {
        let (low, high) = ((self.low / grid).ceil(), (self.high / grid).floor());
        Self::new(low * grid + 0.0, high * grid + 0.0)
    }

    pub(crate) fn distance_from_zero(self) -> f64 {
        self.low.max(-self.high).max(0.0)
    }

    pub(crate) fn magnitude(self) -> f64 {
        self.high.max(-self.low)
    }
}
