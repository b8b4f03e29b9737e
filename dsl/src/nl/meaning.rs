//! What the operators and the bounds mean, in the operations of a model.
//!
//! Each function is given as many operands as its operator takes, and at least one.

use super::operators::{Arithmetic, Connective};
use crate::graph::{Graph, Real};
use crate::logic::{Formula, Test};
use crate::{Binary, Unary};

pub(super) fn calculate(graph: &mut Graph, operator: Arithmetic, operands: Vec<Real>) -> Real {
    use Arithmetic::*;
    let (a, b) = (operands[0], operands[operands.len() - 1]);
    match operator {
        Sum => graph.sum(operands),
        Product => graph.product(operands),
        Difference => graph.difference(a, b),
        Neg => graph.neg(a),
        Quotient => graph.binary(Binary::Div, a, b),
        Square => graph.power(a, 2),
        Function(function) => graph.unary(function, a),
        Log10 => graph.exact_log(a, 10).unwrap_or_else(|| {
            let [above, below] = [a, Real::Integer(10)].map(|x| graph.unary(Unary::Log, x));
            graph.binary(Binary::Div, above, below)
        }),
        Logistic => {
            let negated = graph.neg(a);
            let decay = graph.unary(Unary::Exp, negated);
            let divisor = graph.sum(vec![Real::ONE, decay]);
            graph.binary(Binary::Div, Real::ONE, divisor)
        }
        Atan2 => graph.binary(Binary::Atan2, a, b),
        Extreme(which) => graph.extreme(which, &operands),
        Less => less(graph, a, b),
        Div => whole_quotient(graph, a, b),
        Mod => {
            let quotient = whole_quotient(graph, a, b);
            let multiple = graph.product(vec![b, quotient]);
            graph.difference(a, multiple)
        }
        PiecewiseLinear => piecewise_linear(graph, &operands[..operands.len() - 1], b),
        NumberOf => {
            let counts = operands[1..].iter().map(|&other| {
                let is_equal = graph.compare(a, Test::Zero, other);
                graph.conditional(is_equal, Real::ONE, Real::ZERO)
            });
            let counts = counts.collect();
            graph.sum(counts)
        }
    }
}

fn less(graph: &mut Graph, a: Real, b: Real) -> Real {
    let difference = graph.difference(a, b);
    graph.binary(Binary::Max, difference, Real::ZERO)
}

fn whole_quotient(graph: &mut Graph, a: Real, b: Real) -> Real {
    let quotient = graph.binary(Binary::Div, a, b);
    let sides = [(Unary::Floor, Binary::Max), (Unary::Ceil, Binary::Min)].map(|(round, side)| {
        let rounded = graph.unary(round, quotient);
        graph.binary(side, rounded, Real::ZERO)
    });
    graph.sum(sides.into())
}

/// Each breakpoint adds its change of slope from there on, less what that comes to at 0.
fn piecewise_linear(graph: &mut Graph, pieces: &[Real], x: Real) -> Real {
    let mut terms = vec![graph.product(vec![pieces[0], x])];
    for corner in pieces.windows(3).step_by(2) {
        let [beyond, at_zero] = [x, Real::ZERO].map(|at| less(graph, at, corner[1]));
        let ramp = graph.difference(beyond, at_zero);
        let change = graph.difference(corner[2], corner[0]);
        terms.push(graph.product(vec![change, ramp]));
    }
    graph.sum(terms)
}

pub(super) fn connect(
    graph: &mut Graph,
    operator: Connective,
    mut truths: Vec<Formula>,
) -> Formula {
    let (condition, first, second) = match operator {
        Connective::All => return Formula::all(truths),
        Connective::Any => return Formula::any(truths),
        Connective::Not => return graph.opposite(truths.remove(0)),
        Connective::Implies => (truths.remove(0), truths.remove(0), truths.remove(0)),
        Connective::Iff => (
            truths.remove(0),
            truths[0].clone(),
            graph.opposite(truths.remove(0)),
        ),
    };
    let denied = graph.opposite(condition.clone());
    Formula::any([
        Formula::all([condition, first]),
        Formula::all([denied, second]),
    ])
}

/// The comparison of each two operands.
pub(super) fn pairs(graph: &mut Graph, operands: &[Real], test: Test) -> Vec<Formula> {
    let mut comparisons = Vec::new();
    for (position, &a) in operands.iter().enumerate() {
        comparisons.extend(
            operands[position + 1..]
                .iter()
                .map(|&b| graph.compare(a, test, b)),
        );
    }
    comparisons
}

/// `body` is 0, or else `variable` is on a bound: the lower if `body` is above 0, and the upper if below.
pub(super) fn complementary(
    graph: &mut Graph,
    body: Real,
    variable: Real,
    [low, high]: [Option<Real>; 2],
) -> Formula {
    let mut cases = vec![graph.test(body, Test::Zero)];
    for (bound, small, large) in [(low, Real::ZERO, body), (high, body, Real::ZERO)] {
        cases.extend(bound.map(|bound| {
            let is_on_bound = graph.compare(variable, Test::Zero, bound);
            Formula::all([is_on_bound, graph.compare(small, Test::AtMost, large)])
        }));
    }
    Formula::any(cases)
}
