//! Lowering a model that may have an objective.
//!
//! The search sees an objective `f` as one more variable, the *level*, and a last condition
//! `f - level = 0`. Every contractor then works on it as on any equation.

use csymc_dsl::{Condition, Constraint, Expr, ExprId, Model, Relation, Variable};
use csymc_runtime::internal::{self as runtime, Node, Tape};

use crate::{Error, guard, lower, partial_bounds};

/// The tape that the search runs, once the guard has checked it.
pub(crate) fn lower_checked(model: &Model) -> Result<Tape, Error> {
    let Some(objective) = model.objective else {
        return Ok(guarded(model)?.0);
    };
    // Lowering never drops, scales or combines a strict inequality, so its node is the objective.
    let mut strict = model.clone();
    add_condition(&mut strict, objective.least, Relation::Below);
    let (mut tape, derivations) = guarded(&strict)?;
    let position = guard::unchanged_last(&derivations)?;

    let (value, _) = tape.conditions.remove(position);
    let level = tape.nodes.len() as u32;
    let variable = Node::Variable(tape.domains.len() as u32);
    tape.nodes.extend([variable, Node::Sub(value, level)]);
    tape.domains.push((None, None));
    tape.conditions.push((level + 1, runtime::Relation::Equal));
    Ok(tape)
}

fn guarded(model: &Model) -> Result<(Tape, Vec<guard::Derivation>), Error> {
    let (mut tape, derivations) = lower::lower(model);
    guard::check(model, &tape, &derivations)?;
    partial_bounds::restore(model, &mut tape);
    fix_point_variables(&mut tape);
    Ok((tape, derivations))
}

/// A variable whose domain is one point also gets an equation, if that makes the system square: a
/// proof needs room around its root. The domain stays, and implies the equation.
fn fix_point_variables(tape: &mut Tape) {
    let value = |&(low, high): &(Option<u32>, Option<u32>)| low.filter(|_| low == high);
    let equations = (tape.conditions.iter()).filter(|one| one.1 == runtime::Relation::Equal);
    if equations.count() + tape.domains.iter().filter_map(value).count() != tape.domains.len() {
        return;
    }
    let mut node_of = vec![None; tape.domains.len()];
    for (at, node) in (0..).zip(&tape.nodes) {
        if let Node::Variable(variable) = *node {
            node_of[variable as usize] = Some(at);
        }
    }
    let mut push = |node| {
        tape.nodes.push(node);
        tape.nodes.len() as u32 - 1
    };
    for (variable, domain) in tape.domains.iter().enumerate() {
        if let Some(value) = value(domain) {
            let own = node_of[variable].unwrap_or_else(|| push(Node::Variable(variable as u32)));
            (tape.conditions).push((push(Node::Sub(own, value)), runtime::Relation::Equal));
        }
    }
}

/// The model with its level as a variable, if it has an objective.
pub(crate) fn with_level(model: &Model) -> Option<Model> {
    let (objective, mut model) = (model.objective?, model.clone());
    let [level, negated, difference] = [0, 1, 2].map(|at| ExprId(model.exprs.len() as u32 + at));
    model.exprs.extend([
        Expr::Variable(model.variables.len()),
        Expr::Neg(level),
        Expr::Sum(vec![objective.least, negated]),
    ]);
    model.variables.push(Variable {
        name: String::new(),
        low: None,
        high: None,
        line: objective.line,
    });
    add_condition(&mut model, difference, Relation::Equal);
    Some(model)
}

fn add_condition(model: &mut Model, expr: ExprId, relation: Relation) {
    model.constraints.push(Constraint {
        conditions: vec![Condition { expr, relation }],
        impartial: Vec::new(),
        is_domain: true,
        label: None,
        line: model.objective.map_or(0, |objective| objective.line),
        text: "".into(),
        indices: String::new(),
    });
}
