//! The two kinds of number that bound a range: doubles, and big floats of any precision.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::Neg;

use dashu_base::Sign;
use dashu_float::round::Round;
use dashu_float::round::mode::{Down, HalfEven, Up};
use dashu_float::{ConstCache, Context, FBig, FpResult, Repr};
use dashu_int::IBig;

/// The direction in which to round.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    Down,
    Up,
}

/// A real number or an infinity. Each result lies on the given side of the true one, and is exact
/// if it can be.
pub(super) trait Bound: Clone + PartialOrd + Neg<Output = Self> {
    fn of(value: f64) -> Self;
    fn from_big(value: &Big, way: Way) -> Self;
    fn to_big(&self) -> Big;
    fn to_double(&self, way: Way) -> f64;
    /// The order against zero.
    fn sign(&self) -> Ordering;
    fn plus(&self, other: &Self, way: Way) -> Self;
    /// Zero times an infinity is zero, since an infinite bound stands for real numbers.
    fn times(&self, other: &Self, way: Way) -> Self;
    /// The number is not zero.
    fn reciprocal(&self, way: Way) -> Self;
}

/// `excess` has the sign of the true value less `nearest`, or is NaN if that is unknown.
fn directed(nearest: f64, excess: f64, way: Way) -> f64 {
    match way {
        Way::Down if excess >= 0.0 => nearest,
        Way::Down => nearest.next_down(),
        Way::Up if excess <= 0.0 => nearest,
        Way::Up => nearest.next_up(),
    }
}

impl Bound for f64 {
    fn of(value: f64) -> Self {
        value
    }

    fn from_big(value: &Big, way: Way) -> Self {
        value.to_double(way)
    }

    fn to_double(&self, _: Way) -> f64 {
        *self
    }

    fn to_big(&self) -> Big {
        Big::of(*self)
    }

    fn sign(&self) -> Ordering {
        self.partial_cmp(&0.0).expect("a bound is never NaN")
    }

    fn plus(&self, other: &Self, way: Way) -> Self {
        let (large, small) = match self.abs() < other.abs() {
            true => (other, self),
            false => (self, other),
        };
        // In this order, both differences are exact (Dekker's Fast2Sum).
        let nearest = large + small;
        directed(nearest, small - (nearest - large), way)
    }

    fn times(&self, other: &Self, way: Way) -> Self {
        /// The error of a larger product is a multiple of the least double, so its sign survives.
        const SMALLEST_WITH_KNOWN_ERROR: f64 = 1e-290;
        if *self == 0.0 || *other == 0.0 {
            return 0.0;
        }
        let nearest = self * other;
        let excess = match nearest.abs() {
            0.0 => self.signum() * other.signum(),
            ..SMALLEST_WITH_KNOWN_ERROR => f64::NAN,
            _ => self.mul_add(*other, -nearest),
        };
        directed(nearest, excess, way)
    }

    fn reciprocal(&self, way: Way) -> Self {
        if self.is_infinite() {
            return 0.0;
        }
        let nearest = self.recip();
        directed(nearest, nearest.mul_add(-self, 1.0) * self.signum(), way)
    }
}

/// A big float. A result has as many bits as the more precise of its operands.
#[derive(Clone, Debug)]
pub(super) struct Big {
    /// Never the negative zero.
    value: Repr<2>,
    bits: usize,
}

/// A result beyond 2 to this power, or below the reciprocal of that, is rounded to it, to zero or
/// to an infinity. That bounds the cost of a function such as `sin(exp(x))`.
pub(super) const LARGEST_EXPONENT: isize = 20_000;

/// One of dashu's correctly rounded functions.
pub(super) type Routine =
    fn(&Context<HalfEven>, &Repr<2>, Option<&mut ConstCache>) -> FpResult<FBig<HalfEven>>;

impl Big {
    const FEWEST_BITS: usize = 64;

    pub(super) fn bits(&self) -> usize {
        self.bits
    }

    /// The least integer that is no smaller. An infinity stays.
    pub(super) fn ceiling(self) -> Self {
        if self.value.is_infinite() || self.value.is_int() {
            return self;
        }
        let exact = FBig::<Up>::from_repr(self.value, Context::new(0));
        let value = Repr::new(exact.to_int().value(), 0);
        Self { value, ..self }
    }

    pub(super) fn with_bits(self, bits: usize) -> Self {
        Self { bits, ..self }
    }

    /// Exact, however long the integer is.
    pub(super) fn integer(value: &num_bigint::BigInt, bits: usize) -> Self {
        let significand = value.to_string().parse().expect("these are digits");
        let value = Repr::new(significand, 0);
        Self { value, bits }
    }

    /// Bounds on a function's value here. One that rounds to 1 at 0 is taken to be 1 there.
    ///
    /// Values are remembered, since dashu is slow and a root's symmetric images repeat them.
    pub(super) fn through(&self, routine: Routine) -> [Self; 2] {
        const MOST_REMEMBERED: usize = 1 << 15;
        /// The routine, the argument's significand and exponent, and the precision.
        type Key = (Routine, IBig, isize, usize);
        thread_local!(static KNOWN: RefCell<HashMap<Key, [Big; 2]>> = RefCell::default());
        let compute = || {
            let nearest = Self::nearest(self.bits, |context, cache| {
                routine(context, &self.value, cache)
            });
            match nearest {
                Some(one) if self.sign().is_eq() && one.value.is_one() => [one.clone(), one],
                _ => Self::around(nearest),
            }
        };
        KNOWN.with_borrow_mut(|known| {
            if known.len() == MOST_REMEMBERED {
                known.clear();
            }
            let (significand, exponent) = self.value.clone().into_parts();
            let key = (routine, significand, exponent, self.bits);
            known.entry(key).or_insert_with(compute).clone()
        })
    }

    /// Bounds on the angle of the point with this rise.
    pub(super) fn atan2(&self, run: &Self) -> [Self; 2] {
        Self::around(Self::nearest(self.bits.max(run.bits), |context, cache| {
            context.atan2(&self.value, &run.value, cache)
        }))
    }

    pub(super) fn pi(bits: usize) -> [Self; 2] {
        (Self::of(0.0).with_bits(bits)).through(|context, _, cache| Ok(context.pi(cache)))
    }

    /// The number is not negative.
    pub(super) fn sqrt(&self, way: Way) -> Self {
        let Self { ref value, bits } = *self;
        match way {
            Way::Down => Self::limited(Context::<Down>::new(bits).sqrt(value), bits, way),
            Way::Up => Self::limited(Context::<Up>::new(bits).sqrt(value), bits, way),
        }
    }

    /// What dashu rounds to nearest, if that is finite. Its word that a function's value is exact
    /// is not to be taken: it says so of `exp(1e-47)`.
    fn nearest(
        bits: usize,
        compute: impl FnOnce(&Context<HalfEven>, Option<&mut ConstCache>) -> FpResult<FBig<HalfEven>>,
    ) -> Option<Self> {
        thread_local!(static CONSTANTS: RefCell<ConstCache> = RefCell::default());
        let result = CONSTANTS.with_borrow_mut(|cache| compute(&Context::new(bits), Some(cache)));
        let value = result.ok()?.value().into_repr();
        value.is_finite().then_some(Self { value, bits })
    }

    /// Bounds on a number that was rounded to nearest. Only zero rounds to zero, since dashu
    /// reports an underflow as an error.
    fn around(nearest: Option<Self>) -> [Self; 2] {
        let Some(nearest) = nearest else {
            return [f64::NEG_INFINITY, f64::INFINITY].map(Self::of);
        };
        let is_rounded = !nearest.value.significand().is_zero();
        // One unit in the last place, which is twice the error of rounding.
        let last_place = size(&nearest.value) - nearest.bits as isize;
        let unit = Self {
            value: Repr::new(u8::from(is_rounded).into(), last_place),
            bits: nearest.bits,
        };
        [
            nearest.plus(&-unit.clone(), Way::Down),
            nearest.plus(&unit, Way::Up),
        ]
    }

    #[cfg(test)]
    pub(super) fn exactly(&self) -> FBig<HalfEven> {
        FBig::from_repr(self.value.clone(), Context::new(0))
    }

    /// Keeps a result that was rounded `way` within [`LARGEST_EXPONENT`]. If there is none, an
    /// infinity is a bound.
    fn limited<R: Round>(result: FpResult<FBig<R>>, bits: usize, way: Way) -> Self {
        let infinity = || match way {
            Way::Down => Repr::neg_infinity(),
            Way::Up => Repr::infinity(),
        };
        let value = result.map_or_else(|_| infinity(), |rounded| rounded.value().into_repr());
        let sign = value.significand().signum();
        let is_outward = (sign > 0.into()) == (way == Way::Up);
        let value = match size(&value) {
            _ if value.is_infinite() => value,
            _ if sign.is_zero() => Repr::zero(),
            size if size > LARGEST_EXPONENT && is_outward => infinity(),
            size if size > LARGEST_EXPONENT => Repr::new(sign, LARGEST_EXPONENT),
            size if size < -LARGEST_EXPONENT && is_outward => Repr::new(sign, -LARGEST_EXPONENT),
            size if size < -LARGEST_EXPONENT => Repr::zero(),
            _ => value,
        };
        Self { value, bits }
    }
}

/// The least power of two above a number's magnitude.
fn size(value: &Repr<2>) -> isize {
    match value.is_finite() {
        true => value.exponent() + value.digits() as isize,
        false => isize::MAX,
    }
}

/// One of dashu's basic operations on two big floats, rounded either way.
macro_rules! rounded {
    ($operation:ident, $a:expr, $b:expr, $way:expr) => {{
        let (bits, a, b) = ($a.bits.max($b.bits), &$a.value, &$b.value);
        match $way {
            Way::Down => Big::limited(Context::<Down>::new(bits).$operation(a, b), bits, $way),
            Way::Up => Big::limited(Context::<Up>::new(bits).$operation(a, b), bits, $way),
        }
    }};
}

impl Bound for Big {
    fn of(value: f64) -> Self {
        // Adding zero drops the sign of a zero.
        let exact = Repr::try_from(value + 0.0).expect("a bound is never NaN");
        let value = match exact.is_finite() {
            true => Repr::new(exact.significand().clone(), exact.exponent()),
            false => exact,
        };
        let bits = Self::FEWEST_BITS;
        Self { value, bits }
    }

    fn from_big(value: &Big, _: Way) -> Self {
        value.clone()
    }

    fn to_big(&self) -> Big {
        self.clone()
    }

    fn to_double(&self, way: Way) -> f64 {
        let nearest = self.value.to_f64().value();
        let order = self.value.cmp(&Self::of(nearest).value);
        directed(nearest, f64::from(order as i8), way)
    }

    fn sign(&self) -> Ordering {
        match self.value.is_pos_zero() {
            true => Ordering::Equal,
            false if self.value.sign() == Sign::Negative => Ordering::Less,
            false => Ordering::Greater,
        }
    }

    fn plus(&self, other: &Self, way: Way) -> Self {
        rounded!(add, self, other, way)
    }

    fn times(&self, other: &Self, way: Way) -> Self {
        if self.value.is_pos_zero() || other.value.is_pos_zero() {
            return Self::of(0.0).with_bits(self.bits.max(other.bits));
        }
        rounded!(mul, self, other, way)
    }

    fn reciprocal(&self, way: Way) -> Self {
        match self.value.is_infinite() {
            true => Self::of(0.0).with_bits(self.bits),
            false => rounded!(div, Self::of(1.0), self, way),
        }
    }
}

impl Neg for Big {
    type Output = Self;

    fn neg(self) -> Self {
        match self.value.is_pos_zero() {
            true => self,
            false => Self {
                value: -self.value,
                ..self
            },
        }
    }
}

impl PartialEq for Big {
    fn eq(&self, other: &Self) -> bool {
        self.value.cmp(&other.value).is_eq()
    }
}

impl PartialOrd for Big {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.value.cmp(&other.value))
    }
}
