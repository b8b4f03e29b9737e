//! A witness in exact fractions, for a corner where more constraints meet than there are variables.
//! No box around such a point is feasible, but the point is often made of simple numbers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::value_of;
use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::data::convergents;
use crate::problem::{ExactInput, Instance, Problem};
use crate::tape::{Node, Number, Relation};

// Tuned: they only choose the fractions that are tried, which are then checked exactly.
/// How near a coordinate must be to its fraction, and the largest denominator of one.
const TOLERANCE: f64 = 1e-9;
const LARGEST_DENOMINATOR: f64 = 1e6;
/// Longer numbers are taken for unknown, so that a tower of powers ends quickly.
const MOST_BITS: u64 = 4_000;

/// A witness at the simple fractions nearest to `near`, if the model as read holds there.
pub(super) fn prove(problem: &Problem, instance: &Instance, near: &[f64]) -> Option<Vec<Interval>> {
    let point: Vec<_> = near.iter().map(|&x| fraction(x)).collect::<Option<_>>()?;
    let sides = Vec::from_iter(point.iter().map(|x| Number::Rational(x.clone()).range()));
    let (tape, mut ranges) = (&problem.as_read().tape, Vec::new());
    let with_level = [&sides[..], &[Interval::ENTIRE]].concat();
    tape.evaluate(&with_level, &instance.inputs, &mut ranges, |_| true);
    let exact = values_at(problem, instance, &point);

    for &(node, relation) in &tape.conditions[..tape.conditions.len() - 1] {
        let holds = exact[node as usize].as_ref().map(|value| match relation {
            Relation::Equal => value.is_zero(),
            Relation::AtMost => !value.is_positive(),
            Relation::Below => value.is_negative(),
            Relation::Defined | Relation::Implied => true,
        });
        holds
            .unwrap_or(ranges[node as usize].surely_satisfies(relation))
            .then_some(())?;
    }
    for (at, (value, &(low, high))) in point.iter().zip(&tape.domains).enumerate() {
        // The declared bounds are compared exactly, and those of `--domain` as doubles.
        let holds = |bound: Option<u32>, is_low: bool| {
            bound.is_none_or(|bound| match (&exact[bound as usize], is_low) {
                (Some(bound), true) => bound <= value,
                (Some(bound), false) => value <= bound,
                (None, true) => ranges[bound as usize].range.high <= sides[at].low,
                (None, false) => sides[at].high <= ranges[bound as usize].range.low,
            })
        };
        (instance.domain[at].encloses(sides[at]) && holds(low, true) && holds(high, false))
            .then_some(())?;
    }
    let node = value_of(tape) as usize;
    let value = match &exact[node] {
        Some(value) => Number::Rational(value.clone()).range(),
        None => ranges[node].defined.then_some(ranges[node].range)?,
    };
    Some([&sides[..], &[value]].concat())
}

/// The first convergent of a number's continued fraction that is near enough, or else the number.
fn fraction(value: f64) -> Option<BigRational> {
    let near = convergents(value)
        .take_while(|&(above, below)| below <= LARGEST_DENOMINATOR && above.abs() < 1e15)
        .find(|&(above, below)| (above / below - value).abs() <= TOLERANCE * (value.abs() + 1e-3));
    let Some((above, below)) = near else {
        return BigRational::from_float(value);
    };
    let [above, below] = [above, below].map(|whole| BigInt::from(whole as i64));
    Some(BigRational::new(above, below))
}

/// Each node of the model as read, where it is surely defined and a known fraction.
pub(super) fn values_at(
    problem: &Problem,
    instance: &Instance,
    point: &[BigRational],
) -> Vec<Option<BigRational>> {
    let model = problem.as_read();
    let mut values: Vec<Option<BigRational>> = Vec::with_capacity(model.tape.nodes.len());
    for (position, &node) in (0..).zip(&model.tape.nodes) {
        let of = |operand: u32| values.get(operand as usize)?.as_ref();
        let value = || {
            Some(match node {
                Node::Variable(variable) => point.get(variable as usize)?.clone(),
                Node::Input(input) => match &instance.exact_inputs[input as usize] {
                    ExactInput::Number(value) => value.clone(),
                    ExactInput::Default => of(model.tape.defaults[input as usize])?.clone(),
                    ExactInput::Unknown => return None,
                },
                Node::Literal(..) => match model.number(position)? {
                    Number::Rational(value) => value.clone(),
                    _ => return None,
                },
                Node::Neg(a) => -of(a)?,
                Node::Add(a, b) => of(a)? + of(b)?,
                Node::Sub(a, b) => of(a)? - of(b)?,
                Node::Mul(a, b) => of(a)? * of(b)?,
                Node::Square(a) => of(a)? * of(a)?,
                Node::Unary(Unary::Power(power @ -64..=64), a) => of(a)
                    .filter(|base| power > 0 || !base.is_zero())?
                    .pow(power),
                Node::Unary(Unary::Abs, a) => of(a)?.abs(),
                Node::Unary(Unary::Sign, a) => of(a)?.signum(),
                Node::Unary(Unary::Saw, a) => of(a)?.is_integer().then(BigRational::zero)?,
                Node::Binary(Binary::Div, a, b) => of(a)? / of(b).filter(|b| !b.is_zero())?,
                Node::Binary(Binary::Min, a, b) => of(a)?.min(of(b)?).clone(),
                Node::Binary(Binary::Max, a, b) => of(a)?.max(of(b)?).clone(),
                Node::Binary(Binary::Gate, truth, a) => match (of(truth)?.is_positive(), of(a)?) {
                    (true, value) => value.clone(),
                    (false, _) => BigRational::zero(),
                },
                _ => return None,
            })
        };
        let is_short =
            |value: &BigRational| value.numer().bits() + value.denom().bits() <= MOST_BITS;
        values.push(value().filter(is_short));
    }
    values
}
