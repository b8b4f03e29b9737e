//! Guesses at the coordinates of a root that are simple. No proof rests on one being right.

use num_rational::BigRational;
use num_traits::{One, Pow, Zero};

use super::super::collect::{Collector, Pins};
use super::super::polynomial::{Monomial, Polynomial};
use super::super::range::Range;
use crate::tape::{ExactTape, Relation};

/// A number is guessed if one as simple would lie in so narrow a side this rarely by chance.
const CHANCE: f64 = 0.02;

pub(super) struct Guesses {
    /// From the boldest.
    pub(super) pins: Vec<Pins>,
    /// Whether each variable's side, or its domain, is one point. This is no guess.
    pub(super) settled: Vec<bool>,
}

pub(super) fn guess(
    collector: &mut Collector,
    exact: &ExactTape,
    inputs: &[Range<f64>],
    sides: &[Range<f64>],
) -> Guesses {
    let polynomials = collector.collect(exact, inputs, |_, _, polynomial| polynomial);
    let [mut simple, mut on_edges, mut cautious] = [(); 3].map(|()| Pins::new());
    let mut settled = Vec::new();
    for ((variable, &side), &(low, high)) in (0..).zip(sides).zip(&exact.tape.domains) {
        let [low, high] = [low, high].map(|bound| bound.map(|at| &polynomials[at as usize]));
        let point = (BigRational::from_float(side.low).filter(|_| side.is_point()))
            .map(Polynomial::number)
            .or(low.filter(|_| low == high).cloned());
        settled.push(point.is_some());
        let mut bounds = [low, high].into_iter().flatten();
        let near = bounds.find(|bound| collector.range_of(bound).intersection(&side).is_some());
        let edge =
            (point.clone().or(near.cloned())).or((!side.excludes_zero()).then(Polynomial::default));
        let number = (edge.clone())
            .or_else(|| twelfths_of_pi(side).map(|turns| collector.pi().scaled(turns)))
            .or_else(|| fraction(side).map(Polynomial::number));
        for (pins, pin) in [
            (&mut simple, number),
            (&mut on_edges, edge),
            (&mut cautious, point),
        ] {
            pins.extend(pin.map(|pin| (variable, pin)));
        }
    }
    for &(node, relation) in &exact.tape.conditions {
        let polynomial = &polynomials[node as usize];
        if relation == Relation::AtMost && !collector.range_of(polynomial).excludes_zero() {
            pin_to_plane(polynomial, &mut simple, sides.len());
            pin_to_plane(polynomial, &mut on_edges, sides.len());
        }
    }
    let mut pins = vec![simple, on_edges, cautious];
    pins.dedup();
    Guesses { pins, settled }
}

/// Pins one more variable so that a polynomial is zero, if that is linear in the variables.
fn pin_to_plane(plane: &Polynomial, pins: &mut Pins, variables: usize) {
    let is_variable = |atom: &u32| (*atom as usize) < variables;
    let is_linear = |monomial: &Monomial| {
        !monomial.keys().any(is_variable) || monomial.values().sum::<u32>() == 1
    };
    let plane = (pins.iter()).fold(plane.clone(), |plane, (&variable, pin)| {
        substituted(plane, variable, pin)
    });
    let Some(variable) = plane.atoms().find(is_variable) else {
        return;
    };
    if plane.0.keys().all(is_linear) {
        let slope = &plane.0[&Monomial::from([(variable, 1)])];
        let value = Polynomial::node(variable).plus(plane.scaled(-slope.recip()));
        for pin in pins.values_mut() {
            *pin = substituted(std::mem::take(pin), variable, &value);
        }
        pins.insert(variable, value);
    }
}

/// Replaces a variable in the term that is a multiple of it alone.
fn substituted(mut sum: Polynomial, variable: u32, value: &Polynomial) -> Polynomial {
    match sum.0.remove(&Monomial::from([(variable, 1)])) {
        Some(slope) => sum.plus(value.scaled(slope)),
        None => sum,
    }
}

fn twelfths_of_pi(side: Range<f64>) -> Option<BigRational> {
    let pi = std::f64::consts::PI;
    let twelfths = side * Range::of(12.0) * Range::between(pi, pi.next_up()).reciprocal();
    let whole = twelfths.middle().round();
    (Range::of(whole).is_within(&twelfths) && twelfths.width() < CHANCE * 1e-3)
        .then(|| BigRational::new((whole as i64).into(), 12.into()))
}

/// A short decimal, or a simple fraction times a power of ten, in a side that lacks zero.
fn fraction(side: Range<f64>) -> Option<BigRational> {
    if side.high < 0.0 {
        return fraction(-side).map(|number| -number);
    }
    let ten = BigRational::from_integer(10.into());
    let unit = Pow::pow(&ten, side.high.log10().floor() as i32);
    let low = BigRational::from_float(side.low)? / &unit;
    let high = BigRational::from_float(side.high)? / &unit;
    // Each guess comes with how many others are as simple, in a side of width 1.
    let most = BigRational::from_float(CHANCE)? / Some(&high - &low).filter(|w| !w.is_zero())?;
    let short = std::iter::successors(Some(BigRational::one()), |scale| Some(scale * &ten))
        .take_while(|scale| *scale <= most)
        .map(|scale| (scale.clone(), (&low * &scale).ceil() / scale))
        .find(|(_, number)| *number <= high);
    let simplest = simplest_between(low, high);
    let count = BigRational::from_integer(simplest.denom() * simplest.denom());
    let simple = (count <= most).then_some((count, simplest));
    Some(short.into_iter().chain(simple).min()?.1 * unit)
}

/// The fraction with the least denominator, from the continued fractions of two positive numbers.
fn simplest_between(low: BigRational, high: BigRational) -> BigRational {
    if low.ceil() <= high {
        return low.ceil();
    }
    let whole = low.floor();
    simplest_between((high - &whole).recip(), (low - &whole).recip()).recip() + whole
}
