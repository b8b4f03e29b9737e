//! The functions on long intervals. Each is one entry of [`unary`] or [`binary`].
//!
//! dashu rounds its functions correctly: it repeats each until its own bound on the error decides
//! the last bit. Here they are trusted to within 256 units in the last place.

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig, FpResult};

use super::long::{Float, Long};
use crate::arithmetic::{Binary, Intervals, Lanes, Single, Unary};

const DOUBTED_BITS: isize = 9;
/// The largest order of an argument of `exp` and its kin, and of an angle.
const MOST_EXPONENT_ORDER: isize = 21;
const MOST_ANGLE_ORDER: isize = 1100;

type Nearest = Context<HalfEven>;
type Outcome = FpResult<FBig<HalfEven, 2>>;

/// The range on `x`. None unless every point surely has a value.
type Range = fn(x: &Long) -> Option<Long>;
/// Holds every slope on `x`, given the range `z`. None unless the function is surely Lipschitz.
type Slope = fn(x: &Long, z: &Long) -> Option<Long>;

/// How a function of one argument is worked out.
enum Method {
    Long(Range, Slope),
    Power(i32),
    /// In doubles, and flat between its jumps.
    Steps,
    /// In doubles, for want of a long form. It is smooth wherever doubles show it to be defined.
    Doubles,
}

pub(super) fn range(function: Unary, x: &Long) -> Option<Long> {
    match unary(function) {
        Method::Long(range, _) => range(x),
        Method::Power(exponent) => power(x, exponent.into()),
        Method::Steps | Method::Doubles => range_in_doubles(function, x),
    }?
    .moderate()
}

pub(super) fn slope(function: Unary, x: &Long, z: &Long) -> Option<Long> {
    match unary(function) {
        Method::Long(_, slope) => slope(x, z),
        Method::Power(exponent) => {
            Some(&Long::whole(exponent) * &power(x, i64::from(exponent) - 1)?)
        }
        Method::Steps => z.is_point().then(|| Long::whole(0)),
        Method::Doubles => {
            let slopes = function.derivative(doubles(x), doubles(z));
            Long::of(slopes.lane(0), x.bits)
        }
    }
}

/// Whether the function has no long form, and so is no more precise here than in doubles.
pub(crate) fn is_special(function: Unary) -> bool {
    matches!(unary(function), Method::Doubles)
}

fn doubles(x: &Long) -> Intervals<Single> {
    Intervals::splat(x.to_doubles())
}

fn range_in_doubles(function: Unary, x: &Long) -> Option<Long> {
    let is_defined = Single::bits(function.defined(doubles(x))) != 0;
    is_defined.then(|| Long::of(function.forward(doubles(x)).lane(0), x.bits))?
}

fn unary(function: Unary) -> Method {
    use Unary::*;
    let (range, slope): (Range, Slope) = match function {
        Power(exponent) => return Method::Power(exponent),
        Floor | Ceil => return Method::Steps,
        Erf | Erfc | Gamma | Lgamma | Polygamma(_) | Sinc(_) => return Method::Doubles,
        BesselJ(_) | BesselY(_) | BesselI(_) | BesselK(_) | LambertW => return Method::Doubles,
        Sqrt => (sqrt, |_, z| inverse(&z.shifted(1))),
        Exp => (exp, |_, z| Some(z.clone())),
        Log => (log, |x, _| inverse(x)),
        Sin => (|x| Some(sin_cos(x)?.0), |x, _| Some(sin_cos(x)?.1)),
        Cos => (|x| Some(sin_cos(x)?.1), |x, _| Some(-&sin_cos(x)?.0)),
        Tan => (
            |x| sin_cos(x).and_then(|(sin, cos)| sin.over(&cos)),
            |_, z| Some(one_plus_square(z)),
        ),
        Asin => (
            |x| monotone(x, |to, x| to.asin(x, None)),
            |x, _| inverse(&sqrt(&one_less_square(x))?),
        ),
        Acos => (
            |x| monotone(x, |to, x| to.acos(x, None)),
            |x, _| inverse(&-&sqrt(&one_less_square(x))?),
        ),
        Atan => (atan, |x, _| inverse(&one_plus_square(x))),
        Sinh => (sinh, |_, z| sqrt(&one_plus_square(z))),
        Cosh => (
            |x| {
                monotone(&below(x, MOST_EXPONENT_ORDER)?.abs(), |to, x| {
                    to.cosh(x, None)
                })
            },
            |x, _| sinh(x),
        ),
        Tanh => (
            |x| monotone(x, |to, x| to.tanh(x, None)),
            |_, z| Some(one_less_square(z)),
        ),
        Asinh => (
            |x| monotone(x, |to, x| to.asinh(x, None)),
            |x, _| inverse(&sqrt(&one_plus_square(x))?),
        ),
        Acosh => (
            |x| monotone(x, |to, x| to.acosh(x, None)),
            |x, _| inverse(&sqrt(&-&one_less_square(x))?),
        ),
        Atanh => (
            |x| monotone(x, |to, x| to.atanh(x, None)),
            |x, _| inverse(&one_less_square(x)),
        ),
        Abs => (|x| Some(x.abs()), |x, _| Some(sign(x))),
        Saw => (
            |x| saw(x).or_else(|| Some(Long::whole(1).shifted(-1).either_sign())),
            |x, _| saw(x).map(|_| Long::whole(1)),
        ),
        Sign => (
            |x| Some(sign(x)),
            |x, _| (!x.holds_zero()).then(|| Long::whole(0)),
        ),
        Cbrt => (
            |x| monotone(x, |to, x| to.cbrt(x)),
            |_, z| inverse(&(&Long::whole(3) * &z.square())),
        ),
        Expm1 => (
            |x| monotone(below(x, MOST_EXPONENT_ORDER)?, |to, x| to.exp_m1(x, None)),
            |x, _| exp(x),
        ),
        Log1p => (
            |x| {
                (&Long::whole(1) + x)
                    .is_positive()
                    .then(|| monotone(x, |to, x| to.ln_1p(x, None)))?
            },
            |x, _| inverse(&(&Long::whole(1) + x)),
        ),
    };
    Method::Long(range, slope)
}

/// The range on a box, and its slopes along each argument, which are worked out only on demand.
type Entry = (
    fn(x: &Long, y: &Long) -> Option<Long>,
    fn(x: &Long, y: &Long, z: &Long) -> Option<[Long; 2]>,
);

pub(super) fn binary(function: Binary) -> Entry {
    match function {
        Binary::Div => (Long::over, |_, y, z| Some([inverse(y)?, -&z.over(y)?])),
        Binary::Pow => (
            |x, y| match x.is_zero() && y.is_positive() {
                true => Some(x.clone()),
                false => exp(&(y * &log(x)?)),
            },
            |x, y, z| Some([(y * z).over(x)?, z * &log(x)?]),
        ),
        Binary::Atan2 => (atan2, |y, x, _| {
            let square = &x.square() + &y.square();
            let is_cut = y.holds_zero() && !x.is_positive();
            (!is_cut).then_some([x.over(&square)?, -&y.over(&square)?])
        }),
        Binary::Min => (|x, y| Some(-&(-x).max(&-y)), |x, y, _| Some(shares(y, x))),
        Binary::Max => (|x, y| Some(x.max(y)), |x, y, _| Some(shares(x, y))),
        Binary::Gate => (
            |x, y| {
                Some(match is_open(x) {
                    Some(true) => y.clone(),
                    Some(false) => Long::whole(0),
                    None => y.hull(&Long::whole(0)),
                })
            },
            |x, _, _| Some([0, is_open(x)?.into()].map(Long::whole)),
        ),
    }
}

/// None if a gate is open on only a part of its truth's range.
fn is_open(truth: &Long) -> Option<bool> {
    (truth.is_positive() || truth.is_negative() || truth.is_zero()).then(|| truth.is_positive())
}

/// `x` less its nearest integer, if one is found for all of it. A tie goes toward zero.
fn saw(x: &Long) -> Option<Long> {
    let doubles = x.to_doubles();
    let middle = doubles.midpoint();
    let is_tie = doubles.low == doubles.high && middle.fract().abs() == 0.5;
    let whole = if is_tie {
        middle.trunc()
    } else {
        middle.round()
    };
    let offset = x - &Long::of(crate::Interval::point(whole), x.bits)?;
    (is_tie || offset.to_doubles().magnitude() < 0.5).then_some(offset)
}

pub(super) fn pi(bits: usize) -> Long {
    doubted(Nearest::new(bits).pi(None).value().into_repr(), bits)
}

/// Relative, since dashu reports underflow as an error, and so rounds only zero to zero.
fn doubted(value: Float, bits: usize) -> Long {
    let value = Long::point(value, bits);
    &value + &value.either_sign().shifted(DOUBTED_BITS - bits as isize)
}

/// A function at a point. It is exact only at zero, where dashu needs no series to say so.
fn at(x: &Float, bits: usize, function: impl Fn(Nearest, &Float) -> Outcome) -> Option<Long> {
    let rounded = function(Nearest::new(bits), x).ok()?;
    let value = rounded.value().into_repr();
    let is_exact = x.significand().is_zero() && value.is_one();
    value.is_finite().then(|| match is_exact {
        true => Long::point(value, bits),
        false => doubted(value, bits),
    })
}

/// For a function that rises or falls on its domain, which is one interval.
fn monotone(x: &Long, function: fn(Nearest, &Float) -> Outcome) -> Option<Long> {
    let first = at(&x.low, x.bits, function)?;
    match x.is_point() {
        true => Some(first),
        false => Some(first.hull(&at(&x.high, x.bits, function)?)),
    }
}

fn below(x: &Long, order: isize) -> Option<&Long> {
    (x.order() <= order).then_some(x)
}

fn inverse(x: &Long) -> Option<Long> {
    Long::whole(1).over(x)
}

fn power(x: &Long, exponent: i64) -> Option<Long> {
    let power = x.power(exponent.unsigned_abs() as u32).moderate()?;
    if exponent < 0 {
        inverse(&power)
    } else {
        Some(power)
    }
}

fn one_plus_square(x: &Long) -> Long {
    &Long::whole(1) + &x.square()
}

fn one_less_square(x: &Long) -> Long {
    &Long::whole(1) - &x.square()
}

fn sqrt(x: &Long) -> Option<Long> {
    let root = monotone(x, |to, x| to.sqrt(x))?;
    let short = root.centre();
    let is_exact = x.is_point() && x.encloses(&short.square());
    Some(if is_exact { short } else { root })
}

fn exp(x: &Long) -> Option<Long> {
    monotone(below(x, MOST_EXPONENT_ORDER)?, |to, x| to.exp(x, None))
}

fn log(x: &Long) -> Option<Long> {
    x.is_positive()
        .then(|| monotone(x, |to, x| to.ln(x, None)))?
}

fn atan(x: &Long) -> Option<Long> {
    monotone(x, |to, x| to.atan(x, None))
}

fn sinh(x: &Long) -> Option<Long> {
    monotone(below(x, MOST_EXPONENT_ORDER)?, |to, x| to.sinh(x, None))
}

/// By Taylor's formula about the middle, with second derivatives of at most 1.
fn sin_cos(x: &Long) -> Option<(Long, Long)> {
    let middle = below(x, MOST_ANGLE_ORDER)?.middle();
    let sin = at(&middle.low, x.bits, |to, x| to.sin(x, None))?;
    let cos = at(&middle.low, x.bits, |to, x| to.cos(x, None))?;
    let offset = x - &middle;
    let (rest, unit) = (offset.square().shifted(-1), Long::whole(1).either_sign());
    let around = |value: &Long, slope: &Long| {
        (&(value + &(slope * &offset)) + &rest.either_sign()).intersect(&unit)
    };
    Some((around(&sin, &cos)?, around(&cos, &-&sin)?))
}

/// It rises. Its range also holds the slopes of `abs`.
fn sign(x: &Long) -> Long {
    let of = |bound: &Float| Long::whole(bound.cmp(&Float::zero()) as i32);
    Long {
        bits: x.bits,
        ..of(&x.low).hull(&of(&x.high))
    }
}

fn atan2(y: &Long, x: &Long) -> Option<Long> {
    let pi = || pi(x.bits.max(y.bits));
    if x.is_positive() {
        atan(&y.over(x)?)
    } else if y.is_zero() {
        x.is_negative().then(pi)
    } else {
        Some(&(&sign(y) * &pi().shifted(-1)) - &atan(&x.over(y)?)?)
    }
}

/// The slopes of the larger of `x` and `y`.
fn shares(x: &Long, y: &Long) -> [Long; 2] {
    let share = |x: &Long, y: &Long| {
        Long::whole((x.low > y.high).into()).hull(&Long::whole((x.high >= y.low).into()))
    };
    [share(x, y), share(y, x)]
}
