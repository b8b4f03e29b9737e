//! Directed rounding and the basic interval operations, against exact fractions and inari.

use fastrand::Rng;

use super::exact::{self, contains, exact};
use super::{INF, Intervals, Lanes, Probe, everywhere, holds, is_proper, random, set_in};
use crate::Interval;

const CASES: usize = 6000;

/// The operations of [`Lanes`], on the upper bounds of x and y.
#[derive(Clone, Copy)]
struct Primitives;

#[derive(Debug)]
struct Rounded {
    sum: f64,
    product: f64,
    quotient: f64,
    root: Interval,
    larger: f64,
    smaller: f64,
    floor: f64,
    mantissa: f64,
    power_of_two: f64,
    below: bool,
}

impl Probe for Primitives {
    type Outcome = Rounded;

    fn run<L: Lanes>(self, [x, y, _]: [Intervals<L>; 3]) -> impl Fn(usize) -> Rounded {
        let (a, b) = (x.high, y.high);
        let (mantissa, exponent) = a.abs().mantissa_and_exponent();
        let below = L::mask(L::bits(a.lt(b)));
        move |lane| Rounded {
            sum: a.add_up(b).lanes()[lane],
            product: a.mul_up(b).lanes()[lane],
            quotient: a.div_up(b).lanes()[lane],
            root: Intervals::new(a.abs().sqrt_down(), a.abs().sqrt_up()).lane(lane),
            larger: a.max(b).lanes()[lane],
            smaller: a.min(b).lanes()[lane],
            floor: a.floor().lanes()[lane],
            mantissa: mantissa.lanes()[lane],
            power_of_two: exponent.two_to_the().lanes()[lane],
            below: holds::<L>(below, lane),
        }
    }
}

fn same(a: f64, b: f64) -> bool {
    a == b || (a.is_nan() && b.is_nan())
}

/// Whether `bound` is at most a few doubles above `nearest`, and NaN only if that is.
fn is_just_above(bound: f64, nearest: f64) -> bool {
    let finite = nearest.max(f64::MIN);
    let limit = finite + 3.0 * f64::EPSILON * finite.abs() + 2e-290;
    same(bound, nearest) || (nearest <= bound && bound <= limit)
}

fn rounds_up(a: f64, b: f64, found: &Rounded) -> bool {
    let up_to = |bound| Interval::new(-INF, bound);
    let (top, bottom) = (exact(a * b.signum()), exact(b.abs()));
    let (quotient, Interval { low, high }) = (found.quotient, found.root);
    contains(up_to(found.sum), &(exact(a) + exact(b)))
        && contains(up_to(found.product), &(exact(a) * exact(b)))
        && (b == 0.0 || quotient == INF || (quotient > -INF && top <= exact(quotient) * bottom))
        && (0.0 <= low && exact(low) * exact(low) <= exact(a.abs()))
        && exact(a.abs()) <= exact(high) * exact(high)
}

#[test]
fn primitives_round_outward_and_barely() {
    let mut rng = Rng::with_seed(5);
    let mut operand = || match rng.u8(..30) {
        0 => INF,
        1 => -INF,
        2 => f64::NAN,
        _ => random::number(&mut rng),
    };
    let cases: Vec<_> = (0..CASES)
        .map(|_| [(); 3].map(|()| Interval::point(operand())))
        .collect();
    for (name, outcomes) in everywhere(Primitives, &cases) {
        for ([x, y, _], found) in cases.iter().zip(&outcomes) {
            let (a, b) = (x.high, y.high);
            let right = is_just_above(found.sum, a + b)
                && is_just_above(found.product, a * b)
                && is_just_above(found.quotient, a / b)
                && is_just_above(found.root.high, a.abs().sqrt())
                && is_just_above(-found.root.low, -a.abs().sqrt())
                && same(found.larger, if a > b { a } else { b })
                && same(found.smaller, if a < b { a } else { b })
                && same(found.floor, a.floor())
                && found.below == (a < b)
                && (!a.is_normal() || (1.0..2.0).contains(&found.mantissa))
                && (!a.is_normal() || found.mantissa * found.power_of_two == a.abs())
                && (!(a.is_finite() && b.is_finite()) || rounds_up(a, b, found));
            assert!(right, "{name} at {a:e}, {b:e}: {found:?}");
        }
    }
}

const FACTORS: [Interval; 3] = [
    Interval::new(0.1, 0.3),
    Interval::new(5e-324, 1e-300),
    Interval::new(1.0, f64::MAX),
];

#[derive(Clone, Copy)]
struct Basics;

#[derive(Debug)]
struct Results {
    sum: Interval,
    difference: Interval,
    product: Interval,
    square: Interval,
    scaled: [Interval; 3],
    factor: Option<Interval>,
    root: Option<Interval>,
    centre: f64,
    radius: f64,
}

impl Probe for Basics {
    type Outcome = Results;

    fn run<L: Lanes>(self, [x, y, z]: [Intervals<L>; 3]) -> impl Fn(usize) -> Results {
        let (centre, radius) = x.centre_and_radius();
        move |lane| Results {
            sum: (x + y).lane(lane),
            difference: (x - y).lane(lane),
            product: (x * y).lane(lane),
            square: x.square().lane(lane),
            scaled: FACTORS.map(|factor| x.scale(factor).lane(lane)),
            factor: set_in(x.as_factor(y, z), lane),
            root: set_in(x.as_root_of(z), lane),
            centre: centre.lanes()[lane],
            radius: radius.lanes()[lane],
        }
    }
}

#[test]
fn basic_operations_keep_every_point() {
    let mut rng = Rng::with_seed(6);
    let (cases, points): (Vec<_>, Vec<_>) = (0..CASES)
        .map(|_| {
            let [x, y, other] = [(); 3].map(|()| random::interval(&mut rng));
            let [a, b] = [x, y].map(|side| random::point_in(&mut rng, side));
            let planted = exact::enclosure(&(exact(a) * exact(if rng.bool() { a } else { b })));
            let z = [planted, planted.hull(other), other][rng.usize(..3)];
            ([x, y, z], (a, b))
        })
        .unzip();
    for (name, outcomes) in everywhere(Basics, &cases) {
        for ((&[x, y, z], &(at, b)), found) in cases.iter().zip(&points).zip(&outcomes) {
            let (a, b) = (&exact(at), &exact(b));
            let narrows = |part: Option<Interval>, image| {
                part.is_none_or(|part| is_proper(part) && x.encloses(part))
                    && (!contains(z, &image) || part.is_some_and(|part| part.contains(at)))
            };
            let scales = |(factor, scaled): (&Interval, Interval)| {
                contains(scaled, &(a * exact(factor.low)))
                    && contains(scaled, &(a * exact(factor.high)))
            };
            let reach = Interval::new(-found.radius, found.radius);
            let right = contains(found.sum, &(a + b))
                && contains(found.difference, &(a - b))
                && contains(found.product, &(a * b))
                && (contains(found.square, &(a * a)) && found.square.low >= 0.0)
                && FACTORS.iter().zip(found.scaled).all(scales)
                && narrows(found.factor, a * b)
                && narrows(found.root, a * a)
                && (found.centre.is_finite() && contains(reach, &(a - exact(found.centre))));
            assert!(right, "{name} at {at:e} in {x:?}, {y:?}, {z:?}: {found:?}");
        }
    }
}

#[cfg(any(
    all(
        target_arch = "x86_64",
        target_feature = "avx2",
        target_feature = "fma"
    ),
    target_arch = "aarch64"
))]
#[test]
fn basic_operations_hold_inaris_and_little_more() {
    let convert = |side: Interval| inari::Interval::try_from((side.low, side.high)).unwrap();
    let matches = |found: Interval, tightest: inari::Interval| {
        is_just_above(found.high, tightest.sup()) && is_just_above(-found.low, -tightest.inf())
    };
    let encloses = |found: Option<Interval>, [first, second]: [inari::Interval; 2]| {
        let found = found.map_or(inari::Interval::EMPTY, convert);
        first.convex_hull(second).subset(found)
    };
    let mut rng = Rng::with_seed(7);
    let cases: Vec<_> = (0..3 * CASES)
        .map(|_| [(); 3].map(|()| random::interval(&mut rng)))
        .collect();
    for (name, outcomes) in everywhere(Basics, &cases) {
        for (case, found) in cases.iter().zip(&outcomes) {
            let [x, y, z] = case.map(convert);
            let scales = |(&factor, scaled)| matches(scaled, x * convert(factor));
            let in_x = |part| x.intersection(part);
            let right = matches(found.sum, x + y)
                && matches(found.difference, x - y)
                && matches(found.product, x * y)
                && matches(found.square, x.sqr())
                && FACTORS.iter().zip(found.scaled).all(scales)
                && encloses(found.factor, y.mul_rev_to_pair(z).map(in_x))
                && encloses(found.root, [z.sqrt(), -z.sqrt()].map(in_x));
            assert!(right, "{name} at {case:?}: {found:?}");
        }
    }
}

#[test]
fn a_factor_that_would_be_infinite_is_empty() {
    let (one, zero) = (Interval::point(1.0), Interval::point(0.0));
    let cases = [
        [Interval::new(-INF, 0.1), Interval::new(0.0, 2.0), one],
        [Interval::new(-0.1, INF), Interval::new(-2.0, 0.0), one],
        [Interval::new(-INF, 0.0), zero, one],
        [Interval::ENTIRE, zero, one],
    ];
    for (name, outcomes) in everywhere(Basics, &cases) {
        for (case, found) in cases.iter().zip(outcomes) {
            assert_eq!(found.factor, None, "{name} at {case:?}");
        }
    }
}
