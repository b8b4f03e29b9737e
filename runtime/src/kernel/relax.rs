//! A linear relaxation of each condition, in plain floating point with a bound on its rounding.
//!
//! On a box, write each variable as `centre + radius * u`, and each nonlinear step as
//! `slopes . operands + shift + error * u`, each with its own `u` in [-1, 1]. With the slopes as
//! computed these are exact identities wherever the step is defined; continuity plays no part.
//! Substituting them makes a condition an affine function of the `u`. The `u` of a variable or of a
//! step that several conditions share gets a column, and the rest go into the row's slack.
//!
//! Each centre and coefficient is a sum, over paths in the graph, of a leaf's term times the slopes
//! on the path. So its rounding error is at most `rounding` times that sum in absolute values
//! (Higham, Accuracy and Stability of Numerical Algorithms, lemma 3.1), and each leaf starts its
//! slack with `rounding` times its own size. Overflow leaves the row infinite or NaN, and unused.

use crate::Interval;
use crate::arithmetic::{Binary, Intervals, Lanes, Unary};

/// Far more than one operation loses by underflow.
const UNDERFLOW: f64 = 1e-290;

/// Covers the rounding of the slack itself, a sum of products of positive numbers.
const SLACK_MARGIN: f64 = 1.0 + 1.0 / (1 << 20) as f64;

/// A step's value: `centre`, plus its columns' terms, plus at most `slack`.
#[derive(Clone, Copy)]
pub struct Form<L> {
    range: Intervals<L>,
    centre: L,
    slack: L,
}

/// How a nonlinear step depends on its operands and on its own `u`.
#[derive(Clone, Copy)]
pub struct Tangent<L> {
    pub slopes: [L; 2],
    pub error: L,
}

impl<L: Lanes> Form<L> {
    #[inline(always)]
    pub(super) fn zero() -> Self {
        Self {
            range: Intervals::zero(),
            centre: L::zero(),
            slack: L::zero(),
        }
    }

    /// A variable's form and its radius.
    #[inline(always)]
    pub(super) fn variable(range: Intervals<L>, rounding: L) -> (Self, L) {
        let (centre, radius) = range.centre_and_radius();
        (
            Self {
                range,
                centre,
                slack: leaf_slack(centre, radius, rounding, true),
            },
            radius,
        )
    }

    #[inline(always)]
    pub(crate) fn centre(self) -> L {
        self.centre
    }

    /// The same form, for a step whose value at every solution lies in `cell`. Later steps are then
    /// linearised on that range alone. Every block reads the same cell, so a shared step keeps one
    /// meaning for its `u`.
    #[inline(always)]
    pub fn within(self, cell: Intervals<L>) -> Self {
        Self {
            range: self.range.intersect(cell),
            ..self
        }
    }

    #[inline(always)]
    pub fn negated(self) -> Self {
        Self {
            range: -self.range,
            centre: -self.centre,
            slack: self.slack,
        }
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        L::step(
            #[inline(always)]
            || Self {
                range: self.range + other.range,
                centre: self.centre + other.centre,
                slack: self.slack + other.slack,
            },
        )
    }

    #[inline(always)]
    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }
}

/// The slack of the term `shift + error * u`. An infinite error gives NaN.
#[inline(always)]
fn leaf_slack<L: Lanes>(shift: L, error: L, rounding: L, has_column: bool) -> L {
    let slack = (shift.abs() + error).mul_add(rounding, L::splat(UNDERFLOW));
    let slack = error.mul_add(L::zero(), slack);
    if has_column { slack } else { slack + error }
}

/// One block's rows of the relaxation, while they are written.
pub struct Relaxation<'a, L> {
    /// The form and radius of each of the model's variables.
    pub variables: &'a [(Form<L>, L)],
    /// The box, with its cells.
    pub sides: &'a [Intervals<L>],
    /// The rows' coefficients, in the order of their sweeps.
    pub entries: &'a mut [L],
    /// Each row's centre and slack.
    pub(super) rows: &'a mut [(L, L)],
    pub(super) rounding: L,
    /// The largest slack that a slope multiplies. If a derivative underflows, the error of 5e-324
    /// is multiplied by at most `largest / rounding`, which `largest * UNDERFLOW` covers.
    pub(super) largest: L,
}

impl<L: Lanes> Relaxation<'_, L> {
    #[inline(always)]
    pub fn constant(&self, value: Interval) -> Form<L> {
        L::step(
            #[inline(always)]
            || {
                let range = Intervals::splat(value);
                let (centre, radius) = range.centre_and_radius();
                Form {
                    range,
                    centre,
                    slack: leaf_slack(centre, radius, self.rounding, false),
                }
            },
        )
    }

    /// The slope is the factor's upper bound, and is off by at most its width.
    #[inline(always)]
    pub fn scale(&mut self, a: Form<L>, factor: Interval) -> Form<L> {
        L::step(
            #[inline(always)]
            || {
                let slope = L::splat(factor.high);
                let error = a
                    .range
                    .magnitude()
                    .mul_add(L::splat(factor.width()), L::splat(UNDERFLOW));
                self.largest = a.slack.max(self.largest);
                Form {
                    range: a.range.scale(factor),
                    centre: a.centre * slope,
                    slack: a.slack.mul_add(slope, error),
                }
            },
        )
    }

    /// With centres p and q: `ab = qa + pb - pq + (a - p)(b - q)`. Rounding `pq` is one more of
    /// the roundings counted.
    #[inline(always)]
    pub fn mul(&mut self, a: Form<L>, b: Form<L>, shared: bool) -> (Form<L>, Tangent<L>) {
        L::step(
            #[inline(always)]
            || {
                let ((p, r), (q, s)) = (a.range.centre_and_radius(), b.range.centre_and_radius());
                let tangent = Tangent {
                    slopes: [q, p],
                    error: r.mul_up(s),
                };
                (
                    self.combine(a.range * b.range, [a, b], -(p * q), tangent, shared),
                    tangent,
                )
            },
        )
    }

    /// With centre p and radius r: `a^2 = 2pa - p^2 + (a - p)^2`, and the last is in [0, r^2].
    #[inline(always)]
    pub fn square(&mut self, a: Form<L>, shared: bool) -> (Form<L>, Tangent<L>) {
        L::step(
            #[inline(always)]
            || {
                let (p, r) = a.range.centre_and_radius();
                let offset = Intervals {
                    neg_low: p.mul_up(p),
                    high: r.mul_up(r).add_up(p.mul_up(-p)),
                };
                self.along(a.range.square(), [a], [p + p, L::zero()], offset, shared)
            },
        )
    }

    #[inline(always)]
    pub fn unary(&mut self, function: Unary, a: Form<L>, shared: bool) -> (Form<L>, Tangent<L>) {
        let range = function.forward(a.range);
        let line = function.relax(a.range, range);
        L::step(
            #[inline(always)]
            || self.along(range, [a], [line.slope, L::zero()], line.offset, shared),
        )
    }

    #[inline(always)]
    pub fn binary(
        &mut self,
        function: Binary,
        a: Form<L>,
        b: Form<L>,
        shared: bool,
    ) -> (Form<L>, Tangent<L>) {
        let range = function.forward(a.range, b.range);
        let plane = function.relax(a.range, b.range, range);
        L::step(
            #[inline(always)]
            || self.along(range, [a, b], plane.slopes, plane.offset, shared),
        )
    }

    #[inline(always)]
    pub fn finish_row(&mut self, row: usize, form: Form<L>) {
        let underflow = self.largest * L::splat(UNDERFLOW);
        self.rows[row] = (
            form.centre,
            form.slack.mul_add(L::splat(SLACK_MARGIN), underflow),
        );
    }

    #[inline(always)]
    fn along<const OPERANDS: usize>(
        &mut self,
        range: Intervals<L>,
        operands: [Form<L>; OPERANDS],
        slopes: [L; 2],
        offset: Intervals<L>,
        shared: bool,
    ) -> (Form<L>, Tangent<L>) {
        let (shift, error) = offset.centre_and_radius();
        let tangent = Tangent { slopes, error };
        (
            self.combine(range, operands, shift, tangent, shared),
            tangent,
        )
    }

    #[inline(always)]
    fn combine<const OPERANDS: usize>(
        &mut self,
        range: Intervals<L>,
        operands: [Form<L>; OPERANDS],
        shift: L,
        tangent: Tangent<L>,
        shared: bool,
    ) -> Form<L> {
        let slack = leaf_slack(shift, tangent.error, self.rounding, shared);
        let mut form = Form {
            range,
            centre: shift,
            slack,
        };
        for (at, operand) in operands.iter().enumerate() {
            form.centre = operand.centre.mul_add(tangent.slopes[at], form.centre);
            form.slack = operand.slack.mul_add(tangent.slopes[at].abs(), form.slack);
            self.largest = operand.slack.max(self.largest);
        }
        form
    }
}
