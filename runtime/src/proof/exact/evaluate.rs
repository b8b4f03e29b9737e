//! Evaluating the model in exact forms and in intervals at once, so that each sharpens the other.
//!
//! A form that is a number gives its node a tight range: `sqrt(x - 0.1)` at x = 0.1 is defined, and
//! zero. A range picks the branch of `abs`, `min` or `max`. Both hold wherever the node is defined,
//! and it is known to be so only if the ranges of all its operands say that.

use super::Model;
use super::cases::factors;
use super::guess::Pins;
use crate::Interval;
use crate::algebra::{Algebra, Ideal, Polynomial};
use crate::arithmetic::{Binary, Unary};
use crate::problem::ExactInput;
use crate::proof::Admission;
use crate::tape::{Node, Number, Relation, Value, enclose};

/// The nodes so far, at points where the pins hold.
#[derive(Default)]
pub(super) struct Evaluation {
    pub(super) forms: Vec<Polynomial>,
    pub(super) values: Vec<Value>,
}

impl Evaluation {
    pub(super) fn on_box(
        model: Model<'_>,
        algebra: &mut Algebra,
        pins: &Pins,
        sides: &[Interval],
    ) -> Self {
        let mut evaluation = Self::default();
        for _ in &model.exact.tape.nodes {
            evaluation.push(model, algebra, pins, sides);
        }
        evaluation
    }

    /// The values at a point of a box, and whether it is a solution. At that point the ideal's
    /// members are zero, and so are the nodes `zeros` if they are defined.
    pub(super) fn at_point(
        model: Model<'_>,
        algebra: &mut Algebra,
        pins: &Pins,
        sides: &[Interval],
        zeros: &[u32],
        ideal: &mut Ideal,
    ) -> (Vec<Value>, Admission) {
        let Model { exact, instance } = model;
        let mut rough = Vec::new();
        (exact.tape).evaluate(sides, &instance.inputs, &mut rough, |_| true);
        // The ideal's atoms may stand for nodes that are not yet known to be defined.
        let ranges = |algebra: &Algebra| {
            algebra.ranges(&instance.inputs, |node| match rough[node as usize] {
                Value {
                    range,
                    defined: true,
                } => range,
                _ => Interval::ENTIRE,
            })
        };
        let mut point = Self::default();
        for (position, critical) in critical_values(model, &rough).into_iter().enumerate() {
            point.push(model, algebra, pins, sides);
            let (form, value) = (&mut point.forms[position], &mut point.values[position]);
            if zeros.contains(&(position as u32)) && value.defined {
                (*form, value.range) = (Polynomial::default(), Interval::point(0.0));
            } else if let Some(critical) = critical
                && value.defined
                && value.range.contains(critical.into())
            {
                let (exact, enclosed) = (
                    Polynomial::integer(critical),
                    Interval::point(critical.into()),
                );
                let excess = form.clone().minus(exact.clone(), &mut algebra.budget);
                let (excess, range) = ideal.simplify(&excess, algebra, ranges);
                value.range = value.range.intersect(enclosed + range);
                // Other remainders may hold atoms that this node's operands do not.
                if excess.as_number().is_some() {
                    *form = exact.plus(excess, &mut algebra.budget);
                }
            }
        }

        let conditions = exact.tape.conditions.iter();
        let mut demands =
            Vec::from_iter(conditions.map(|&(at, relation)| (point.values[at as usize], relation)));
        for (variable, &(low, high)) in exact.tape.domains.iter().enumerate() {
            if instance.sure_domain[variable].encloses(sides[variable]) && !model.is_fixed(variable)
            {
                continue;
            }
            // The domain is the declared one, within the doubles that the run may have narrowed.
            let node = |at: u32| {
                (
                    point.forms[at as usize].clone(),
                    point.values[at as usize].range,
                )
            };
            let double = |end: f64| Some((Polynomial::double(end)?, Interval::point(end)));
            let (own, searched) = (node(variable as u32), instance.domain[variable]);
            let below = [low.map(node), double(searched.low)].into_iter().flatten();
            let above = [high.map(node), double(searched.high)]
                .into_iter()
                .flatten();
            let pairs = (below.map(|bound| (bound, own.clone())))
                .chain(above.map(|bound| (own.clone(), bound)));
            for (less, more) in pairs {
                let (range, defined) = (less.1 - more.1, true);
                let mut excess = Value { range, defined };
                if range.high > 0.0 && range.low <= 0.0 {
                    let form = less.0.minus(more.0, &mut algebra.budget);
                    excess.range = range.intersect(ideal.simplify(&form, algebra, ranges).1);
                }
                demands.push((excess, Relation::AtMost));
            }
        }
        let admission = if demands
            .iter()
            .any(|&(value, relation)| value.surely_violates(relation))
        {
            Admission::No
        } else if demands
            .iter()
            .all(|&(value, relation)| value.surely_satisfies(relation))
        {
            Admission::Yes
        } else {
            Admission::Unknown
        };
        (point.values, admission)
    }

    /// Evaluates the next node.
    fn push(&mut self, model: Model<'_>, algebra: &mut Algebra, pins: &Pins, sides: &[Interval]) {
        let Model { exact, instance } = model;
        let position = self.forms.len();
        let node = exact.tape.nodes[position];
        let range = |at: u32| self.values[at as usize].range;
        let form = |at: u32| self.forms[at as usize].clone();
        let (own, defined) = match node {
            Node::Variable(variable) => (sides[variable as usize], true),
            Node::Input(input) => (instance.inputs[input as usize], true),
            _ => enclose(node, range),
        };
        let mut value = Value {
            range: own,
            defined: defined && node.operands().all(|at| self.values[at as usize].defined),
        };
        let known = match node {
            Node::Variable(variable) => pins[variable as usize].clone(),
            Node::Input(_) | Node::Unary(..) | Node::Binary(..) if own.low == own.high => {
                Polynomial::double(own.low)
            }
            Node::Input(input) => match &instance.exact_inputs[input as usize] {
                ExactInput::Number(number) => Some(Polynomial::number(number.clone())),
                ExactInput::Default => self
                    .forms
                    .get(exact.tape.defaults[input as usize] as usize)
                    .cloned(),
                ExactInput::Unknown => None,
            },
            Node::Unary(Unary::Abs, a) if range(a).low >= 0.0 => Some(form(a)),
            Node::Unary(Unary::Abs, a) if range(a).high <= 0.0 => Some(form(a).negated()),
            Node::Binary(function @ (Binary::Min | Binary::Max), a, b) => [(a, b), (b, a)]
                .into_iter()
                .find(|&(less, more)| range(less).high <= range(more).low)
                .map(|(less, more)| form(if function == Binary::Min { less } else { more })),
            _ => None,
        };
        let form = known.unwrap_or_else(|| algebra.form(exact, position as u32, form));
        if !matches!(node, Node::Literal(..)) {
            sharpen(&mut value, &form);
        }
        // Each form is kept, and a long sum has as many partial sums as terms.
        algebra.budget.charge(form.len() as u64 / 16);
        self.forms.push(form);
        self.values.push(value);
    }
}

/// A node that is nowhere defined stays so.
fn sharpen(value: &mut Value, form: &Polynomial) {
    if let Some(number) = form.as_number().filter(|_| !value.range.is_empty()) {
        value.range = Number::Rational(number).range();
    }
}

/// For each node, the value at which an enclosure of it would leave something undecided.
fn critical_values(model: Model<'_>, rough: &[Value]) -> Vec<Option<i32>> {
    use Unary::*;
    let tape = &model.exact.tape;
    let mut critical = vec![None; tape.nodes.len()];
    let mut note = |node: u32, value: i32| {
        if rough[node as usize].range.contains(value.into()) {
            critical[node as usize] = Some(value);
        }
    };
    for node in &tape.nodes {
        match *node {
            Node::Unary(
                Sqrt | Cbrt | Log | Abs | Sign | Power(..0) | BesselY(_) | BesselK(_),
                a,
            )
            | Node::Binary(Binary::Pow | Binary::Atan2, a, _)
            | Node::Binary(Binary::Div, _, a) => note(a, 0),
            Node::Unary(Log1p, a) => note(a, -1),
            // Its edge is irrational, so no exact number shows an operand to be on it.
            Node::Unary(LambertW, _) => {}
            Node::Unary(Asin | Acos | Acosh | Atanh, a) => {
                [-1, 1].into_iter().for_each(|end| note(a, end))
            }
            _ => {}
        }
    }
    for &(node, _) in tape
        .conditions
        .iter()
        .filter(|condition| condition.1 != Relation::Defined)
    {
        factors(tape, node, rough)
            .into_iter()
            .chain([node])
            .for_each(|node| note(node, 0));
    }
    critical
}
