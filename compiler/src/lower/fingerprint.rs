//! A hash of a model as it was read. Checkpoints store it, so it must never change for a model:
//! it ignores how the model is lowered, and the order in which its expressions are stored.

use csymc_dsl::{Expr, ExprId, Input, Model, Relation};

use crate::hash::Hash;

/// The fingerprint, which leaves out the inputs' defaults, and a text for each of those.
pub(super) fn fingerprint(model: &Model) -> (u64, Vec<String>) {
    let mut hashes: Vec<u64> = Vec::with_capacity(model.exprs.len());
    let bounds = |hash: Hash, bounds: [Option<ExprId>; 2], hashes: &[u64]| {
        bounds.into_iter().fold(hash, |hash, bound| {
            hash.with(bound.map_or(0, |id| hashes[id.index()]))
        })
    };
    for expr in &model.exprs {
        let own = match *expr {
            Expr::Number(ref value) => Hash::of("number")
                .bytes(&value.numer().to_signed_bytes_le())
                .bytes(&value.denom().to_signed_bytes_le()),
            Expr::Pi => Hash::of("pi"),
            Expr::Variable(variable) => Hash::of("variable").with(variable as u64),
            Expr::Input(input) => Hash::of("input").bytes(model.inputs[input].name.as_bytes()),
            Expr::Uncertain(constant) => {
                let uncertain = &model.uncertain[constant];
                bounds(
                    Hash::of("uncertain").with(constant as u64),
                    [uncertain.low, uncertain.high],
                    &hashes,
                )
            }
            Expr::Neg(_) => Hash::of("negation"),
            Expr::Sum(_) => Hash::of("sum"),
            Expr::Product(_) => Hash::of("product"),
            Expr::Power(_, power) => Hash::of("power").with(power as u64),
            Expr::Unary(function, _) => Hash::of("unary").with(function.code()),
            Expr::Binary(function, ..) => Hash::of("binary").with(function as u64),
        };
        hashes.push(
            expr.operands()
                .fold(own, |hash, operand| hash.with(hashes[operand.index()]))
                .finish(),
        );
    }
    let mut hash = Hash::of("model");
    for variable in &model.variables {
        hash = bounds(
            hash.bytes(variable.name.as_bytes()),
            [variable.low, variable.high],
            &hashes,
        );
    }
    for condition in model.conditions() {
        let relation = match condition.relation {
            Relation::Implied => Relation::AtMost,
            other => other,
        };
        hash = hash
            .with(hashes[condition.expr.index()])
            .with(relation as u64);
    }
    if let Some(objective) = model.objective {
        hash = (hash
            .bytes(b"objective")
            .with(hashes[objective.least.index()]))
        .with(objective.is_maximised.into());
    }
    let default = |input: &Input| match &model[input.default] {
        Expr::Number(value) => value.to_string(),
        _ => format!("#{:016x}", hashes[input.default.index()]),
    };
    (hash.finish(), model.inputs.iter().map(default).collect())
}
