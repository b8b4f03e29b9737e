//! Drops what reading made and the model does not use.

use crate::{Expr, ExprId, Model};

impl Model {
    /// The variables and the inputs, with no constraint and no objective.
    pub fn outline(&self) -> Self {
        let mut outline = Self {
            variables: self.variables.clone(),
            inputs: self.inputs.clone(),
            uncertain: self.uncertain.clone(),
            exprs: self.exprs.clone(),
            ..Self::default()
        };
        prune(&mut outline);
        outline
    }
}

/// Removes the unused expressions and uncertain constants, and keeps the order of the rest.
pub(crate) fn prune(model: &mut Model) {
    let mut used = vec![false; model.exprs.len()];
    let mut uncertain_used = vec![false; model.uncertain.len()];
    for_each_root(model, |id| used[id.index()] = true);
    for (position, expr) in model.exprs.iter().enumerate().rev() {
        if !used[position] {
            continue;
        }
        expr.operands().for_each(|id| used[id.index()] = true);
        if let Expr::Uncertain(which) = *expr {
            uncertain_used[which] = true;
            let bounds = &model.uncertain[which];
            bounds
                .low
                .iter()
                .chain(&bounds.high)
                .for_each(|id| used[id.index()] = true);
        }
    }

    let uncertain_moved = retain(&mut model.uncertain, &uncertain_used);
    let moved = retain(&mut model.exprs, &used);
    let renumber = |id: &mut ExprId| id.0 = moved[id.index()];
    for_each_root(model, renumber);
    for bounds in &mut model.uncertain {
        bounds
            .low
            .iter_mut()
            .chain(&mut bounds.high)
            .for_each(renumber);
    }
    for expr in &mut model.exprs {
        match expr {
            Expr::Uncertain(which) => *which = uncertain_moved[*which] as usize,
            Expr::Neg(a) | Expr::Power(a, _) | Expr::Unary(_, a) => renumber(a),
            Expr::Binary(_, a, b) => [a, b].into_iter().for_each(renumber),
            Expr::Sum(list) | Expr::Product(list) => list.iter_mut().for_each(renumber),
            Expr::Number(_) | Expr::Pi | Expr::Variable(_) | Expr::Input(_) => {}
        }
    }
}

fn for_each_root(model: &mut Model, visit: impl FnMut(&mut ExprId)) {
    let bounds = model
        .variables
        .iter_mut()
        .flat_map(|v| v.low.iter_mut().chain(&mut v.high));
    let defaults = model.inputs.iter_mut().map(|input| &mut input.default);
    let conditions = (model.constraints.iter_mut())
        .flat_map(|c| c.conditions.iter_mut().chain(&mut c.impartial));
    bounds
        .chain(defaults)
        .chain(conditions.map(|c| &mut c.expr))
        .chain(model.objective.iter_mut().map(|one| &mut one.least))
        .for_each(visit);
}

/// Keeps the marked items, and returns each one's new position.
fn retain<T>(items: &mut Vec<T>, keep: &[bool]) -> Vec<u32> {
    let mut moved = Vec::with_capacity(keep.len());
    let mut count = 0;
    items.retain(|_| {
        let kept = keep[moved.len()];
        moved.push(count);
        count += u32::from(kept);
        kept
    });
    moved
}
