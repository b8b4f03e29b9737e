//! Guessing which coordinates of a root are simple. No proof rests on a guess being right.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Pow;

use super::Model;
use super::cases::factors;
use super::evaluate::Evaluation;
use crate::Interval;
use crate::algebra::{Algebra, Monomial, Polynomial, budget};
use crate::arithmetic::Unary;
use crate::data::convergents;
use crate::meter::{Cancel, Meter};
use crate::tape::Node;

/// The algebra's budget for the forms of the nodes, in each attempt.
const WORK_ON_FORMS: u64 = 60_000;

/// A number is recognised if one as simple would lie in so narrow a side this rarely by chance.
const CHANCE: f64 = 1e-2;

/// For each variable that is *pinned*, its value: a constant that is defined, plus rational
/// multiples of the variables that are not pinned.
pub(super) type Pins = Vec<Option<Polynomial>>;

pub(super) struct Guesses {
    /// It has the atoms that the pins hold.
    pub(super) algebra: Algebra,
    /// From the boldest. Each pins the variables whose domain is one point.
    pub(super) pins: Vec<Pins>,
}

impl Guesses {
    /// For a root in the box `near`.
    pub(super) fn new(
        model: Model<'_>,
        near: &[Interval],
        region: &[Interval],
        pause: &Cancel,
    ) -> Self {
        let tape = &model.exact.tape;
        let mut algebra = Algebra::new(near.len(), budget(WORK_ON_FORMS, pause));
        let unpinned = vec![None; near.len()];
        let on_region = Evaluation::on_box(model, &mut algebra, &unpinned, region);

        let edge = |variable: usize| {
            let (low, high) = tape.domains[variable];
            let Interval {
                low: least,
                high: most,
            } = model.instance.domain[variable];
            let side = near[variable];
            let is_near =
                |&bound: &usize| !on_region.values[bound].range.intersect(side).is_empty();
            let mut declared = [low, high].into_iter().flatten().map(|node| node as usize);
            match declared.find(is_near) {
                Some(bound) if least < most || low == high => Some(on_region.forms[bound].clone()),
                _ => Polynomial::double([least, most].into_iter().find(|&end| side.contains(end))?),
            }
        };
        let edges: Pins = (0..near.len()).map(edge).collect();
        let fixed = |(variable, edge): (usize, &Option<Polynomial>)| {
            edge.clone().filter(|_| model.is_fixed(variable))
        };
        let cautious: Pins = edges.iter().enumerate().map(fixed).collect();

        let zero = |(edge, side): (Option<Polynomial>, &Interval)| {
            edge.or(side.contains(0.0).then(Polynomial::default))
        };
        let mut on_edges: Pins = edges.into_iter().zip(near).map(zero).collect();
        let is_angle =
            |node: &Node| matches!(node, Node::Unary(Unary::Sin | Unary::Cos | Unary::Tan, _));
        let pi = tape.nodes.iter().any(is_angle).then(|| algebra.pi());
        let mut simple = on_edges.clone();
        for (pin, &side) in simple.iter_mut().zip(near).filter(|(pin, _)| pin.is_none()) {
            let angle = pi.as_ref().zip(twelfths_of_pi(side));
            *pin = (angle.map(|(pi, factor)| pi.scaled(factor, &mut algebra.budget)))
                .or_else(|| fraction(side).map(Polynomial::number));
        }

        let inequalities = model.conditions(false);
        for active in inequalities.flat_map(|node| factors(tape, node, &on_region.values)) {
            if on_region.values[active as usize].defined {
                for pins in [&mut simple, &mut on_edges] {
                    pin_to_plane(&on_region.forms[active as usize], pins, &mut algebra);
                }
            }
        }
        let mut pins = vec![simple, on_edges, cautious];
        pins.dedup();
        algebra.budget = budget(WORK_ON_FORMS, pause);
        Self { algebra, pins }
    }
}

/// Pins one more variable so that a form is zero, if the form is linear.
fn pin_to_plane(form: &Polynomial, pins: &mut Pins, algebra: &mut Algebra) {
    let variables = pins.len();
    let as_variable = |monomial: &Monomial| match *monomial.factors() {
        [(atom, 1)] if (atom as usize) < variables => Some(atom),
        _ => None,
    };
    let is_linear = form.terms().all(|(monomial, _)| {
        as_variable(monomial).is_some()
            || (monomial.factors().iter()).all(|&(atom, _)| algebra.is_constant(atom))
    });
    if !is_linear || algebra.budget.is_spent() {
        return;
    }
    let budget = &mut algebra.budget;
    let mut plane = form.clone();
    for (variable, pin) in (0..).zip(pins.iter()) {
        if let Some(value) = pin {
            substitute(&mut plane, variable, value, budget);
        }
    }
    let solvable = |(monomial, slope)| Some((as_variable(monomial)?, BigRational::recip(slope)));
    let Some((variable, inverse)) = plane.terms().rev().find_map(solvable) else {
        return;
    };
    let value = Polynomial::atom(variable).minus(plane.scaled(inverse, budget), budget);
    for pin in pins.iter_mut().flatten() {
        substitute(pin, variable, &value, budget);
    }
    pins[variable as usize] = Some(value);
}

/// For a form that is linear in the variable.
fn substitute(form: &mut Polynomial, variable: u32, value: &Polynomial, budget: &mut Meter) {
    if let Some(slope) = form.coefficient(&Monomial::of(variable)).cloned() {
        let change = value.clone().minus(Polynomial::atom(variable), budget);
        form.add_multiple(&slope, &Monomial::ONE, &change, budget);
    }
}

/// The multiple of 1/12 that the side over pi seems to be.
fn twelfths_of_pi(side: Interval) -> Option<BigRational> {
    let twelfths = side.midpoint() * 12.0 / std::f64::consts::PI;
    let doubt = 4.0 * side.width() + 4.0 * f64::EPSILON * twelfths.abs();
    ((twelfths - twelfths.round()).abs() <= doubt && doubt < CHANCE)
        .then(|| BigRational::new((twelfths.round() as i64).into(), 12.into()))
}

/// A short decimal, or a simple fraction times a power of ten, in a side that lacks zero.
fn fraction(side: Interval) -> Option<BigRational> {
    if side.width() == 0.0 {
        return BigRational::from_float(side.low);
    }
    // Printing gives the same digits on every machine, as a logarithm need not.
    let text = format!("{:e}", side.midpoint());
    let (digits, exponent) = text.split_once('e')?;
    let (value, exponent): (f64, i32) = (digits.parse().ok()?, exponent.parse().ok()?);
    let doubt = value.abs() * (side.width() / side.magnitude() + 2.0 * f64::EPSILON);
    let fits = |&(above, below): &(f64, f64)| (above / below - value).abs() <= doubt;

    let simple = convergents(value)
        .take_while(|(_, below)| below * below * doubt <= CHANCE)
        .find(fits)
        .map(|fraction| (fraction.1 * fraction.1, fraction));
    let short = std::iter::successors(Some(1.0), |unit| Some(10.0 * unit))
        .take_while(|unit| unit * doubt <= CHANCE)
        .map(|unit: f64| ((value * unit).round(), unit))
        .find(fits)
        .map(|fraction| (fraction.1, fraction));
    // Each comes with the number of others that are as simple.
    let (_, (above, below)) =
        (simple.into_iter().chain(short)).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let [above, below] = [above, below].map(|whole| BigInt::from(whole as i64));
    Some(BigRational::new(above, below) * BigRational::from_integer(10.into()).pow(exponent))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn simple_numbers_are_recognised_in_any_unit() {
        let near = |value: f64| fraction(super::super::widened(Interval::point(value), 0.0));
        let ratio = |text: &str| text.parse::<BigRational>().ok();
        assert_eq!(near(-22.0 / 7.0), ratio("-22/7"));
        assert_eq!(near(15600.123456), ratio("15600123456/1000000"));
        assert_eq!(near(2e-20 / 3.0), ratio("2/300000000000000000000"));
        assert_eq!(near(1e22), ratio("10000000000000000000000"));
        assert_eq!(near(2f64.sqrt()), None);
    }
}
