use num_bigint::BigInt;
use num_rational::BigRational;

use super::digits::decimal;
use super::expansion::Expansion;
use super::functions;
use super::long::{Float, Long};
use super::polynomial::Polynomial;
use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::tape::{Node, enclose};

fn exact(value: &Float) -> BigRational {
    let whole: BigInt = value.significand().to_string().parse().unwrap();
    BigRational::from(whole) * BigRational::from(BigInt::from(2)).pow(value.exponent() as i32)
}

fn holds(side: &Long, value: &BigRational) -> bool {
    exact(&side.low) <= *value && *value <= exact(&side.high)
}

fn fraction(above: i64, below: i64, bits: usize) -> Long {
    Long::rational(&BigRational::new(above.into(), below.into()), bits).unwrap()
}

#[test]
fn operations_round_outward() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut side = || {
        let mut end = || {
            let above = random.i64(-3..=3) * random.i64(1..1 << 40);
            let end = fraction(above, random.i64(1..9), random.usize(3..200));
            end.shifted(random.isize(-3..3).pow(5))
        };
        end().hull(&end())
    };
    for _ in 0..1500 {
        let (x, y) = (side(), side());
        let doubles = Long::of(x.to_doubles(), 64).unwrap();
        assert!(doubles.encloses(&x) && x.encloses(&x.centre()));
        for a in [&x.low, &x.high].map(exact) {
            assert!(holds(&x.power(3), &a.pow(3)) && holds(&x.square(), &a.pow(2)));
            for b in [&y.low, &y.high].map(exact) {
                assert!(holds(&(&x + &y), &(&a + &b)) && holds(&(&x - &y), &(&a - &b)));
                assert!(holds(&(&x * &y), &(&a * &b)));
                assert!(x.over(&y).map_or(y.holds_zero(), |z| holds(&z, &(&a / &b))));
            }
        }
    }
    let tiny = Long::whole(-1)
        .shifted(-2000)
        .hull(&Long::whole(1).shifted(2000));
    assert_eq!(tiny.to_doubles(), Interval::new(-5e-324, f64::INFINITY));
}

/// With so few bits, nearly every step rounds.
#[test]
fn expansions_hold_values_and_slopes() {
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..150 {
        let bits = random.usize(4..40);
        let (mut polynomial, mut terms) = (Polynomial::default(), Vec::new());
        for _ in 0..random.usize(1..8) {
            let (above, below) = (random.i64(-99..99), random.i64(1..9));
            let powers = [random.i32(1..9), random.i32(1..4)];
            let [x, y] = [0, 1].map(|at| Polynomial::atom(at, bits).power(powers[at] as u32));
            let factor = Polynomial::constant(fraction(above, below, bits));
            let term = x.unwrap().times(&y.unwrap()).unwrap().times(&factor);
            polynomial = polynomial.plus(term.unwrap());
            terms.push((BigRational::new(above.into(), below.into()), powers));
        }
        let expansion = Expansion::new(polynomial, &mut [0, 1000][usize::from(round % 5 > 0)]);
        let points = [(); 2].map(|()| fraction(random.i64(-999..999) | 1, 64, 64));
        let room = Long::whole(random.i32(-9..9)).shifted(-random.isize(0..60));
        let sides = [0, 1].map(|at| points[at].hull(&(&points[at] + &room)));
        let sum = expansion.on(&points.each_ref(), &sides.each_ref());

        let [x, y] = [0, 1].map(|at| exact(&points[at].low));
        let values = terms
            .iter()
            .map(|(factor, [i, j])| (factor * x.pow(*i) * y.pow(*j), *i));
        let value = values.clone().map(|term| term.0).sum();
        let slope = values
            .map(|(term, power)| term * BigInt::from(power) / &x)
            .sum();
        assert!(holds(&sum.at_centre, &value) && holds(&sum.range, &value));
        assert!(holds(&sum.slopes[0], &slope));
    }
}

/// The judges are the functions of doubles, the same functions with more bits, and the mean value
/// theorem.
#[test]
fn functions_hold_their_values_and_slopes() {
    use Unary::*;
    let unary = [
        Sqrt,
        Exp,
        Log,
        Sin,
        Cos,
        Tan,
        Asin,
        Acos,
        Atan,
        Sinh,
        Cosh,
        Tanh,
        Asinh,
        Acosh,
        Atanh,
        Abs,
        Sign,
        Saw,
        Floor,
        Ceil,
        Cbrt,
        Expm1,
        Log1p,
        Power(3),
        Power(-2),
    ];
    let binary = [
        Binary::Div,
        Binary::Pow,
        Binary::Atan2,
        Binary::Min,
        Binary::Max,
        Binary::Gate,
    ];
    let nodes = (unary.map(|function| Node::Unary(function, 0)).into_iter())
        .chain(binary.map(|function| Node::Binary(function, 0, 1)));
    let mut random = fastrand::Rng::with_seed(2);
    for node in nodes {
        let range = |[x, y]: &[Long; 2]| match node {
            Node::Unary(function, _) => functions::range(function, x),
            Node::Binary(function, ..) => functions::binary(function).0(x, y),
            _ => unreachable!(),
        };
        let slopes = |[x, y]: &[Long; 2], z: &Long| match node {
            Node::Unary(function, _) => Some([functions::slope(function, x, z)?, Long::whole(0)]),
            Node::Binary(function, ..) => functions::binary(function).1(x, y, z),
            _ => unreachable!(),
        };
        let mut compared = 0;
        for _ in 0..80 {
            let from = [(); 2].map(|()| f64::from(random.i32(-16..=16)) / 8.0);
            let to = from.map(|at| at + 0.5_f64.powi(random.i32(-1..5) * random.i32(1..4)));
            let long =
                |at: [f64; 2], bits| at.map(|at| Long::of(Interval::point(at), bits).unwrap());
            let (first, second) = (long(from, 128), long(to, 128));
            let (doubles, is_defined) = enclose(node, |at| Interval::point(from[at as usize]));
            assert_eq!(range(&first).is_some(), is_defined, "{node:?} {from:?}");
            let Some(value) = range(&first) else { continue };
            assert!(
                !doubles.intersect(value.to_doubles()).is_empty(),
                "{node:?} {from:?}"
            );
            assert!(
                value.encloses(&range(&long(from, 300)).unwrap()),
                "{node:?} {from:?}"
            );
            assert!(
                value.width_order() < value.order().max(0) - 100,
                "{node:?} {from:?}"
            );

            let sides = [0, 1].map(|at| first[at].hull(&second[at]));
            let Some(whole) = range(&sides) else { continue };
            let other = range(&second).unwrap();
            assert!(
                whole
                    .intersect(&value)
                    .and(whole.intersect(&other))
                    .is_some()
            );
            if let Some(slopes) = slopes(&sides, &whole) {
                let [x, y] = [0, 1].map(|at| &slopes[at] * &(&second[at] - &first[at]));
                let change = (&x + &y).intersect(&(&other - &value));
                assert!(change.is_some(), "{node:?} from {from:?} to {to:?}");
                compared += 1;
            }
        }
        assert!(compared > 10, "{node:?}");
    }
}

#[test]
fn decimals_show_only_the_digits_that_hold() {
    let between = |low, high| Long::of(Interval::new(low, high), 64).unwrap();
    for (side, count, text) in [
        (fraction(-2, 3, 200), 20, "-0.66666666666666666667"),
        (fraction(1, 2, 64), 4, "0.5000"),
        (fraction(99_999, 10_000, 200), 3, "10.0"),
        (fraction(123_456, 1, 64), 3, "1.23e5"),
        (fraction(123, 1, 64), 3, "123"),
        (fraction(1, 70_000, 200), 1, "1e-5"),
        (fraction(1, 7_000, 200), 2, "0.00014"),
        (between(1.4141, 1.4143), 30, "1.414"),
        (between(-3e-70, 1e-70), 30, "0e-69"),
        (between(-3e-70, 3e-70), 30, "0e-69"),
        (between(0.0, 0.0), 30, "0"),
    ] {
        assert_eq!(decimal(&side, count).to_string(), text);
    }
}
