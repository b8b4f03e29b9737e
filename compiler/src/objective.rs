//! An objective, as one more variable and one more equation.
//!
//! The search sees an objective `f` as one more variable, the *level*, and a last condition
//! `f - level = 0`. Every contractor then works on it as on any equation.

use std::borrow::Cow;

use csymc_dsl::{Condition, Constraint, Expr, ExprId, Model, Relation, Variable};
use csymc_runtime::internal::{self as runtime, Node, Tape};

/// The model to lower: an objective `f` becomes a last condition `f < 0`. Lowering never drops,
/// scales or combines a strict inequality, so that condition's node has the value of `f`.
pub(crate) fn as_condition(model: &Model) -> Cow<'_, Model> {
    let mut model = Cow::Borrowed(model);
    if let Some(objective) = model.objective {
        add_condition(model.to_mut(), objective.least, Relation::Below);
    }
    model
}

/// Replaces `f < 0`, the tape's condition at `position`, by `f - level = 0`.
pub(crate) fn add_level(tape: &mut Tape, position: usize) {
    let (value, _) = tape.conditions.remove(position);
    let level = tape.nodes.len() as u32;
    let variable = Node::Variable(tape.domains.len() as u32);
    tape.nodes.extend([variable, Node::Sub(value, level)]);
    tape.domains.push((None, None));
    tape.conditions.push((level + 1, runtime::Relation::Equal));
}

/// The same variable and equation, added to the model as read. `None` if it has no objective.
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
