//! The model as a tape, with nothing collected, folded or dropped.
//!
//! It is what lowering is checked against, so it uses nothing of `lower`.

use std::sync::Arc;

use csymc_dsl::{self as dsl, Expr, ExprId, Model};
use csymc_runtime::internal::{Binary, ExactTape, LazyExactTape, Node, Number, Relation, Unary};
use num_rational::BigRational;

use crate::objective;

/// The tape with its objective's level, made only when a run first asks for it.
pub(crate) fn on_demand(model: &Arc<Model>) -> LazyExactTape {
    let model = Arc::clone(model);
    ExactTape::lazy(move || translate(objective::with_level(&model).as_ref().unwrap_or(&model)))
}

pub(crate) fn translate(model: &Model) -> ExactTape {
    let mut exact = ExactTape::default();
    for variable in 0..model.variables.len() {
        exact.push(Node::Variable(variable as u32));
    }
    let mut nodes = Vec::with_capacity(model.exprs.len());
    for expr in &model.exprs {
        nodes.push(push(&mut exact, model, expr, |id| nodes[id.index()]));
    }
    let node = |id: ExprId| nodes[id.index()];
    exact.tape.conditions = model
        .conditions()
        .map(|condition| (node(condition.expr), relation(condition.relation)))
        .collect();
    exact.lines = (model.constraints.iter())
        .flat_map(|constraint| constraint.conditions.iter().map(|_| constraint.line as u32))
        .collect();
    exact.tape.domains = (model.variables.iter())
        .map(|variable| (variable.low.map(node), variable.high.map(node)))
        .collect();
    exact.tape.defaults = model.defaults().map(node).collect();
    exact
}

/// Adds an expression, given the node of each earlier one, and returns its own.
fn push(exact: &mut ExactTape, model: &Model, expr: &Expr, node: impl Fn(ExprId) -> u32) -> u32 {
    let mut chain = |operands: &[ExprId], operation: fn(u32, u32) -> Node| {
        let operands = operands.iter().map(|&id| node(id));
        let last = operands.reduce(|a, b| exact.push(operation(a, b)));
        last.expect("a sum or a product has operands")
    };
    match *expr {
        Expr::Sum(ref terms) => chain(terms, Node::Add),
        Expr::Product(ref factors) => chain(factors, Node::Mul),
        Expr::Number(ref value) => exact.push_number(Number::Rational(value.clone())),
        Expr::Pi => exact.push_number(Number::Pi),
        Expr::Variable(variable) => variable as u32,
        Expr::Input(input) => exact.push(Node::Input(input as u32)),
        Expr::Uncertain(constant) => {
            let dsl::Uncertain { low, high, .. } = model.uncertain[constant];
            let [low, high] = [low, high]
                .map(|bound| bound.map_or_else(|| exact.push_number(Number::Unbounded), &node));
            exact.push(Node::Between(low, high))
        }
        Expr::Neg(a) => exact.push(Node::Neg(node(a))),
        // A tape has no `a^0`. It gets `0*a + 1`, which is likewise undefined where `a` is.
        Expr::Power(a, 0) => {
            let [zero, one] = [0, 1].map(|value| {
                exact.push_number(Number::Rational(BigRational::from_integer(value.into())))
            });
            let nothing = exact.push(Node::Mul(zero, node(a)));
            exact.push(Node::Add(nothing, one))
        }
        Expr::Power(a, 1) => node(a),
        Expr::Power(a, 2) => exact.push(Node::Square(node(a))),
        Expr::Power(a, power) => exact.push(Node::Unary(Unary::Power(power), node(a))),
        Expr::Unary(function, a) => exact.push(Node::Unary(function.in_runtime(), node(a))),
        Expr::Binary(function, a, b) => {
            exact.push(Node::Binary(binary(function), node(a), node(b)))
        }
    }
}

/// An implied bound is only a help to the search, and no part of what the user wrote.
fn relation(written: dsl::Relation) -> Relation {
    match written {
        dsl::Relation::Equal => Relation::Equal,
        dsl::Relation::AtMost => Relation::AtMost,
        dsl::Relation::Below => Relation::Below,
        dsl::Relation::Defined | dsl::Relation::Implied => Relation::Defined,
    }
}

fn binary(written: dsl::Binary) -> Binary {
    match written {
        dsl::Binary::Div => Binary::Div,
        dsl::Binary::Pow => Binary::Pow,
        dsl::Binary::Atan2 => Binary::Atan2,
        dsl::Binary::Min => Binary::Min,
        dsl::Binary::Max => Binary::Max,
        dsl::Binary::Gate => Binary::Gate,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> ExactTape {
        translate(&dsl::read("model", text, dsl::Language::Csp, &[]).unwrap())
    }

    #[test]
    fn what_lowering_would_drop_or_round_is_kept() {
        let exact = read("var x in [0.1, pi]; var y; x + y - y = 1; x <= 2; x + y - y = 1;");
        let tape = &exact.tape;
        assert_eq!(tape.nodes[..2], [Node::Variable(0), Node::Variable(1)]);
        assert!(tape.nodes.contains(&Node::Neg(1)));
        let relations: Vec<_> = tape.conditions.iter().map(|&(_, kind)| kind).collect();
        assert_eq!(
            relations,
            [Relation::Equal, Relation::AtMost, Relation::Equal]
        );
        let (low, high) = (tape.domains[0].0.unwrap(), tape.domains[0].1.unwrap());
        let tenth = Number::Rational(BigRational::new(1.into(), 10.into()));
        assert_eq!(exact.number(low), Some(&tenth));
        assert_eq!(
            tape.nodes[low as usize],
            Node::Literal(0.1_f64.next_down(), 0.1)
        );
        assert_eq!(exact.number(high), Some(&Number::Pi));
    }

    #[test]
    fn the_encoded_form_reads_back() {
        let exact = read("input a = -1/3; var x; atan2(x, pi)^-3 + 1e400*sin(a*x)^2 < 1e-400;");
        assert_eq!(ExactTape::decode(&exact.encode()), exact);
    }
}
