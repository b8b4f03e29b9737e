//! The functions. All that this proof knows of one is its entry in [`unary`] or [`binary`].
//!
//! A *slope* is a difference quotient between two points of a range. Where they have no bound, as
//! across a jump, the slopes are every number.

use std::cmp::Ordering;

use dashu_float::Context;

use super::bound::{Big, Bound, LARGEST_EXPONENT, Routine, Way};
use super::range::Range;
use super::special::{self, bessel, gamma, lambert, on};
use crate::arithmetic::{Binary, Unary};

/// What `f(-x)` is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Parity {
    Odd,
    Even,
    Neither,
}

/// A function on a range of arguments.
pub(super) struct Entry<'a, B> {
    pub(super) parity: Parity,
    /// Whether it surely has a value on all of the range. Only then may the rest be called.
    pub(super) defined: bool,
    pub(super) value: Box<dyn Fn() -> Range<B> + 'a>,
    /// The slopes along each operand, given the value.
    pub(super) slopes: Slopes<'a, B>,
}

type Slopes<'a, B> = Box<dyn Fn(&Range<B>) -> [Range<B>; 2] + 'a>;

/// Functions that differ in a whole number, their order.
type Family = fn(u32, &Range<Big>) -> Range<Big>;

fn entry<'a, B: Bound>(
    parity: Parity,
    defined: bool,
    value: impl Fn() -> Range<B> + 'a,
    slope: impl Fn(&Range<B>) -> Range<B> + 'a,
) -> Entry<'a, B> {
    let slopes = move |z: &Range<B>| [slope(z), Range::of(0.0)];
    Entry {
        parity,
        ..entry_of_two(defined, value, slopes)
    }
}

fn entry_of_two<'a, B>(
    defined: bool,
    value: impl Fn() -> Range<B> + 'a,
    slopes: impl Fn(&Range<B>) -> [Range<B>; 2] + 'a,
) -> Entry<'a, B> {
    Entry {
        parity: Parity::Neither,
        defined,
        value: Box::new(value),
        slopes: Box::new(slopes),
    }
}

/// Each entry is the parity, whether it is defined, the value, and the slope given the value `z`.
pub(super) fn unary<B: Bound>(function: Unary, x: &Range<B>) -> Entry<'_, B> {
    use Parity::{Even, Neither, Odd};
    let one = || Range::<B>::of(1.0);
    let unit = || Range::between(-1.0, 1.0);
    let one_less_square = move || (one() - x.abs()) * (one() + x.abs());
    let like_power = |n: u8| if n.is_multiple_of(2) { Even } else { Odd };
    let of_order = move |family: Family, n| on(x, |x| family(n, x));
    let of_neighbours = move |family: Family, n: u8, sign| {
        on(x, |x| bessel::of_neighbours(family, n.into(), sign, x))
    };
    match function {
        Unary::Power(n) => entry(
            if n % 2 == 0 { Even } else { Odd },
            n >= 0 || x.excludes_zero(),
            move || x.power(n.into()),
            move |_| x.power(i64::from(n) - 1) * Range::of(n.into()),
        ),
        Unary::Sqrt => entry(
            Neither,
            x.low.sign().is_ge(),
            || sqrt(x),
            |z| (z + z).reciprocal(),
        ),
        Unary::Exp => entry(Neither, true, || exp(x), Range::clone),
        Unary::Log => entry(
            Neither,
            x.low.sign().is_gt(),
            || rising(Context::ln, x),
            |_| x.reciprocal(),
        ),
        Unary::Sin => entry(Odd, true, || sin(x), |_| cos(x)),
        Unary::Cos => entry(Even, true, || cos(x), |_| -sin(x)),
        Unary::Tan => entry(
            Odd,
            !may_hold_angle(x, 0.5) && !may_hold_angle(x, 1.5),
            || rising(Context::tan, x),
            move |z| one() + z.square(),
        ),
        Unary::Asin => entry(
            Odd,
            x.is_within(&unit()),
            || rising(Context::asin, x),
            move |_| sqrt(&one_less_square()).reciprocal(),
        ),
        Unary::Acos => entry(
            Neither,
            x.is_within(&unit()),
            || at_ends(Context::acos, x),
            move |_| -sqrt(&one_less_square()).reciprocal(),
        ),
        Unary::Atan => entry(
            Odd,
            true,
            || rising(Context::atan, x),
            move |_| (one() + x.square()).reciprocal(),
        ),
        Unary::Sinh => entry(Odd, true, || sinh(x), |_| cosh(x)),
        Unary::Cosh => entry(Even, true, || cosh(x), |_| sinh(x)),
        Unary::Tanh => entry(
            Odd,
            true,
            || saturating(Context::tanh, x).clamp(-1.0, 1.0),
            |_| cosh(x).power(-2),
        ),
        Unary::Asinh => entry(
            Odd,
            true,
            || rising(Context::asinh, x),
            move |_| sqrt(&(one() + x.square())).reciprocal(),
        ),
        Unary::Acosh => entry(
            Neither,
            x.low >= B::of(1.0),
            || rising(Context::acosh, x),
            move |_| sqrt(&-one_less_square()).reciprocal(),
        ),
        Unary::Atanh => entry(
            Odd,
            x.is_strictly_within(&unit()),
            || rising(Context::atanh, x),
            move |_| one_less_square().reciprocal(),
        ),
        Unary::Abs => entry(
            Even,
            true,
            || x.abs(),
            move |_| if x.excludes_zero() { sign(x) } else { unit() },
        ),
        Unary::Saw => entry(
            Odd,
            true,
            move || tooth(x).map_or(Range::between(-0.5, 0.5), |whole| x - whole),
            move |_| tooth(x).map_or(Range::entire(), |_| one()),
        ),
        Unary::Sign => entry(Odd, true, || sign(x), slopes_of_steps),
        Unary::Floor => entry(Neither, true, move || -ceiling(&-x), slopes_of_steps),
        Unary::Ceil => entry(Neither, true, || ceiling(x), slopes_of_steps),
        Unary::Cbrt => entry(
            Odd,
            true,
            || rising(|context, x, _| context.cbrt(x), x),
            |z| (z.square() * Range::of(3.0)).reciprocal(),
        ),
        Unary::Expm1 => entry(Neither, true, || saturating(Context::exp_m1, x), |_| exp(x)),
        Unary::Log1p => entry(
            Neither,
            x.low > B::of(-1.0),
            || rising(Context::ln_1p, x),
            move |_| (one() + x).reciprocal(),
        ),
        Unary::Erf => entry(Odd, true, || on(x, special::erf), |_| on(x, special::bell)),
        Unary::Erfc => entry(
            Neither,
            true,
            || on(x, special::erfc),
            |_| -on(x, special::bell),
        ),
        Unary::Gamma => entry(
            Neither,
            gamma::has_no_pole(x),
            || on(x, gamma::gamma),
            move |z| z * of_order(gamma::polygamma, 0),
        ),
        Unary::Lgamma => entry(
            Neither,
            gamma::has_no_pole(x),
            || on(x, gamma::lgamma),
            move |_| of_order(gamma::polygamma, 0),
        ),
        Unary::Polygamma(n) => entry(
            Neither,
            gamma::has_no_pole(x),
            move || of_order(gamma::polygamma, n.into()),
            move |_| of_order(gamma::polygamma, u32::from(n) + 1),
        ),
        Unary::Sinc(n) => entry(
            like_power(n),
            true,
            move || of_order(special::sinc, n.into()),
            move |_| of_order(special::sinc, u32::from(n) + 1),
        ),
        Unary::BesselJ(n) => entry(
            like_power(n),
            true,
            move || of_order(bessel::j, n.into()),
            move |_| of_neighbours(bessel::j, n, -1.0),
        ),
        Unary::BesselY(n) => entry(
            Neither,
            x.low.sign().is_gt(),
            move || of_order(bessel::y, n.into()),
            move |_| of_neighbours(bessel::y, n, -1.0),
        ),
        Unary::BesselI(n) => entry(
            like_power(n),
            true,
            move || of_order(bessel::i, n.into()),
            move |_| of_neighbours(bessel::i, n, 1.0),
        ),
        Unary::BesselK(n) => entry(
            Neither,
            x.low.sign().is_gt(),
            move || of_order(bessel::k, n.into()),
            move |_| -of_neighbours(bessel::k, n, 1.0),
        ),
        Unary::LambertW => entry(
            Neither,
            x.low >= on(x, lambert::edge).high,
            || on(x, lambert::w),
            |z| on(z, lambert::slopes_of_inverse).reciprocal(),
        ),
    }
}

/// Each entry is whether it is defined, the value, and the slopes given the value `z`.
pub(super) fn binary<'a, B: Bound>(
    function: Binary,
    x: &'a Range<B>,
    y: &'a Range<B>,
) -> Entry<'a, B> {
    match function {
        Binary::Div => entry_of_two(
            y.excludes_zero(),
            move || x * y.reciprocal(),
            |z| [y.reciprocal(), -z * y.reciprocal()],
        ),
        Binary::Pow => entry_of_two(
            x.low.sign().is_gt() || (x.low.sign().is_eq() && y.low.sign().is_gt()),
            || real_power(x, y),
            move |z| match x.excludes_zero() {
                true => [y * z * x.reciprocal(), z * rising(Context::ln, x)],
                false => [Range::entire(), Range::entire()],
            },
        ),
        Binary::Atan2 => {
            let (rise, run) = (x, y);
            let crosses_cut =
                run.low.sign().is_lt() && rise.low.sign().is_lt() && rise.high.sign().is_ge();
            entry_of_two(
                rise.excludes_zero() || run.excludes_zero(),
                move || match crosses_cut {
                    true => pi(x).hull(&-pi(x)),
                    false => angles_of_corners(rise, run),
                },
                move |_| {
                    let scale = (rise.square() + run.square()).reciprocal();
                    match crosses_cut {
                        true => [Range::entire(), Range::entire()],
                        false => [run * &scale, -rise * &scale],
                    }
                },
            )
        }
        Binary::Min => entry_of_two(true, move || -(-x).max(&-y), |_| shares_of_max(y, x)),
        Binary::Max => entry_of_two(true, || x.max(y), |_| shares_of_max(x, y)),
        Binary::Gate => {
            let (is_open, is_shut) = (x.low.sign().is_gt(), x.high.sign().is_le());
            entry_of_two(
                true,
                move || match (is_open, is_shut) {
                    (true, _) => y.clone(),
                    (_, true) => Range::of(0.0),
                    _ => y.hull(&Range::of(0.0)),
                },
                move |_| match is_open || is_shut {
                    true => [0.0, f64::from(is_open)].map(Range::of),
                    false => [Range::entire(), Range::entire()],
                },
            )
        }
    }
}

/// The integer that is less than 1/2 from all of `x`, if one is found.
fn tooth<B: Bound>(x: &Range<B>) -> Option<Range<B>> {
    let whole = Range::of(x.doubles().middle().round());
    ((x - &whole).is_strictly_within(&Range::between(-0.5, 0.5))).then_some(whole)
}

fn enclose<B: Bound>([low, high]: [Big; 2]) -> Range<B> {
    Range::new(B::from_big(&low, Way::Down), B::from_big(&high, Way::Up))
}

fn values_at_ends<B: Bound>(routine: Routine, x: &Range<B>) -> [Range<B>; 2] {
    let at = |bound: &B| enclose(bound.to_big().through(routine));
    let first = at(&x.low);
    match x.is_point() {
        true => [first.clone(), first],
        false => [first, at(&x.high)],
    }
}

/// A function that is monotone on `x`.
fn at_ends<B: Bound>(routine: Routine, x: &Range<B>) -> Range<B> {
    let [first, last] = values_at_ends(routine, x);
    first.hull(&last)
}

/// A function that rises on `x`. One end keeps its bound even if the other has none.
fn rising<B: Bound>(routine: Routine, x: &Range<B>) -> Range<B> {
    let [first, last] = values_at_ends(routine, x);
    Range::new(first.low, last.high)
}

/// A rising function whose value at [`LARGEST_EXPONENT`] is, in the precisions used here, not to be
/// told from its limit. The bounds there hold the limit, and so every value between.
fn saturating<B: Bound>(routine: Routine, x: &Range<B>) -> Range<B> {
    let far = LARGEST_EXPONENT as f64;
    rising(routine, &x.clamp(-far, far))
}

/// Of the part of `x` that is not negative.
fn sqrt<B: Bound>(x: &Range<B>) -> Range<B> {
    let Range { low, high } = x.clamp(0.0, f64::INFINITY);
    enclose([low.to_big().sqrt(Way::Down), high.to_big().sqrt(Way::Up)])
}

fn exp<B: Bound>(x: &Range<B>) -> Range<B> {
    saturating(Context::exp, x)
}

fn sinh<B: Bound>(x: &Range<B>) -> Range<B> {
    saturating(Context::sinh, x)
}

fn cosh<B: Bound>(x: &Range<B>) -> Range<B> {
    saturating(Context::cosh, &x.abs()).clamp(1.0, f64::INFINITY)
}

fn sign<B: Bound>(x: &Range<B>) -> Range<B> {
    let number = |sign: Ordering| f64::from(sign as i8);
    Range::between(number(x.low.sign()), number(x.high.sign()))
}

fn ceiling<B: Bound>(x: &Range<B>) -> Range<B> {
    enclose([&x.low, &x.high].map(|bound| bound.to_big().ceiling()))
}

/// Of a function that rises in steps, given its value `z`.
fn slopes_of_steps<B: Bound>(z: &Range<B>) -> Range<B> {
    match z.is_point() {
        true => Range::of(0.0),
        false => Range::entire(),
    }
}

/// To the precision of `like`.
fn pi<B: Bound>(like: &Range<B>) -> Range<B> {
    enclose(Big::pi(like.low.to_big().bits()))
}

/// Whether `x` may hold `(phase + 2 k) pi` for an integer k, and is no single point. At a point the
/// routine's own value serves, and no big float is a pole of the tangent.
fn may_hold_angle<B: Bound>(x: &Range<B>, phase: f64) -> bool {
    if x.is_point() {
        return false;
    }
    let turns = (x * pi(x).reciprocal() - Range::of(phase)) * Range::of(0.5);
    turns.high.to_big() >= turns.low.to_big().ceiling()
}

/// The sine or the cosine, which is 1 at `peak * pi` and monotone between its extremes.
fn wave<B: Bound>(routine: Routine, peak: f64, x: &Range<B>) -> Range<B> {
    let extremes = [(peak, 1.0), (peak + 1.0, -1.0)].into_iter();
    extremes
        .filter(|&(phase, _)| may_hold_angle(x, phase))
        .fold(at_ends(routine, x), |range, (_, extreme)| {
            range.hull(&Range::of(extreme))
        })
        .clamp(-1.0, 1.0)
}

fn sin<B: Bound>(x: &Range<B>) -> Range<B> {
    wave(Context::sin, 0.5, x)
}

fn cos<B: Bound>(x: &Range<B>) -> Range<B> {
    wave(Context::cos, 0.0, x)
}

fn real_power<B: Bound>(x: &Range<B>, y: &Range<B>) -> Range<B> {
    let whole = y.low.to_double(Way::Down) as i32;
    if *y == Range::of(whole.into()) {
        x.power(whole.into())
    } else if x.is_zero() {
        x.clone()
    } else {
        // A logarithm from zero has no lower bound, which gives the power its bound of zero.
        exp(&(y * rising(Context::ln, x)))
    }
}

/// Off the origin and the cut, a box is seen between two of its corners.
fn angles_of_corners<B: Bound>(rise: &Range<B>, run: &Range<B>) -> Range<B> {
    let angle = |y: &B, x: &B| enclose::<B>(y.to_big().atan2(&x.to_big()));
    let along = |y: &B| angle(y, &run.low).hull(&angle(y, &run.high));
    along(&rise.low).hull(&along(&rise.high))
}

/// The slopes of the greater of `x` and `y`.
fn shares_of_max<B: Bound>(x: &Range<B>, y: &Range<B>) -> [Range<B>; 2] {
    let share = Range::between(
        if y.high < x.low { 1.0 } else { 0.0 },
        if x.high < y.low { 0.0 } else { 1.0 },
    );
    [share.clone(), Range::of(1.0) - share]
}
