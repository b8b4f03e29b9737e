//! A check, on every compile, that lowering has not changed the model.
//!
//! The model as read and its tape are both enclosed at a few seeded points. Two enclosures of one
//! number always meet, however ill-conditioned it is, so two that are disjoint prove a fault.
//!
//! Lowering combines and drops equations, and says how in a [`Derivation`] for each condition.
//! Nothing in those is trusted: the guard checks that they keep the solutions, and then that they
//! hold at the points. Where the two are defined is compared apart, in [`definedness`].

mod definedness;
mod operations;
mod sample;
#[cfg(test)]
mod tests;

use csymc_dsl::{self as dsl, Condition, Constraint, ExprId, Model, enclose_number};
use csymc_runtime::Interval;
use csymc_runtime::internal::{Node, Relation, Tape};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::Error;
use operations::{arithmetic, meet};
use sample::Sample;

/// What became of one of the model's conditions.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    /// The multiples of other equations of the model that were added to it.
    pub added: Vec<Multiple>,
    /// The multiple of a condition of the tape that it then equals. `None` if it is always zero, or
    /// need only be defined.
    pub result: Option<Multiple>,
}

/// A number times the condition at a position.
#[derive(Clone, Debug)]
pub(crate) struct Multiple {
    pub factor: BigRational,
    pub position: usize,
}

/// The error names what differs.
type Checked = Result<(), String>;

/// Fails only if the tape surely differs from the model, which is a fault of csymc's.
pub(crate) fn check(model: &Model, tape: &Tape, derivations: &[Derivation]) -> Result<(), Error> {
    compare(model, tape, derivations).map_err(|what| fault(&what))
}

/// The tape's condition whose value is exactly that of the model's last, the objective.
pub(crate) fn unchanged_last(derivations: &[Derivation]) -> Result<usize, Error> {
    let last = derivations.last().filter(|last| last.added.is_empty());
    let result = last.and_then(|last| last.result.as_ref());
    (result.filter(|result| result.factor.is_one()))
        .map(|result| result.position)
        .ok_or_else(|| fault("the objective"))
}

fn fault(what: &str) -> Error {
    Error::new(format!(
        "internal error: compiling changed {what}. \
         This is a bug in csymc; please report it with the model"
    ))
}

fn compare(model: &Model, tape: &Tape, derivations: &[Derivation]) -> Checked {
    let written: Vec<(&Constraint, Condition)> = (model.constraints.iter())
        .flat_map(|constraint| (constraint.conditions.iter()).map(move |&one| (constraint, one)))
        .collect();
    require(
        written.len() == derivations.len()
            && model.variables.len() == tape.domains.len()
            && model.inputs.len() == tape.defaults.len(),
        || "the number of constraints, variables or inputs".into(),
    )?;
    let samples = Sample::all(model, tape)?;

    let mut is_derived = vec![false; tape.conditions.len()];
    for (position, derivation) in derivations.iter().enumerate() {
        let (constraint, condition) = written[position];
        require(
            adds_zero(&written, derivations, position)
                && keeps_relation(condition, tape, derivation)
                && holds(condition, &written, tape, derivation, &samples),
            || format!("the constraint on line {}", constraint.line),
        )?;
        if let Some(result) = &derivation.result {
            is_derived[result.position] = true;
        }
    }
    let mut conditions = tape.conditions.iter().zip(is_derived);
    require(
        conditions.all(|(condition, is_derived)| is_derived || condition.1 == Relation::Defined),
        || "the number of constraints".into(),
    )?;
    compare_domains(model, tape, &samples)?;
    compare_constants(model, tape, &samples)?;
    definedness::compare(model, tape, &samples)
}

fn require(holds: bool, what: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(what()) }
}

/// Whether a condition has only equations added to it that are known to hold before it is. First
/// come those that the tape keeps, in order, then those that rest on them alone, and then the rest.
/// By induction the tape then has the model's solutions.
fn adds_zero(written: &[(&Constraint, Condition)], derivations: &[Derivation], own: usize) -> bool {
    let is_kept = |at: usize| derivations.get(at).is_some_and(|one| one.result.is_some());
    let rests_on_kept = |at: usize| {
        derivations[at]
            .added
            .iter()
            .all(|one| is_kept(one.position))
    };
    derivations[own]
        .added
        .iter()
        .all(|&Multiple { position, .. }| {
            (written.get(position)).is_some_and(|(_, one)| one.relation == dsl::Relation::Equal)
                && match is_kept(own) {
                    true => is_kept(position) && position < own,
                    false => is_kept(position) || rests_on_kept(position),
                }
        })
}

/// Whether a derivation, if true, is an equivalence where the equations that it adds hold.
fn keeps_relation(condition: Condition, tape: &Tape, derivation: &Derivation) -> bool {
    let Some(Multiple { factor, position }) = &derivation.result else {
        return condition.relation != dsl::Relation::Below;
    };
    let relation = tape.conditions.get(*position).map(|lowered| lowered.1);
    match (condition.relation, relation) {
        (dsl::Relation::Equal, Some(Relation::Equal)) => !factor.is_zero(),
        (dsl::Relation::AtMost, Some(Relation::AtMost))
        | (dsl::Relation::Implied, Some(Relation::Implied))
        | (dsl::Relation::Below, Some(Relation::Below)) => factor.is_positive(),
        _ => false,
    }
}

/// Whether a condition's derivation may be true at every sample.
fn holds(
    condition: Condition,
    written: &[(&Constraint, Condition)],
    tape: &Tape,
    Derivation { added, result }: &Derivation,
    samples: &[Sample],
) -> bool {
    let times = |factor: &BigRational, value| match factor.is_one() {
        true => value,
        false => arithmetic(Node::Mul(0, 1), [enclose_number(factor), value]),
    };
    let agrees = |sample: &Sample| {
        let mut value = sample.expr(condition.expr);
        for Multiple { factor, position } in added {
            let added = times(factor, sample.expr(written[*position].1.expr));
            value = arithmetic(Node::Add(0, 1), [value, added]);
        }
        match result {
            Some(Multiple { factor, position }) => meet(
                value,
                times(factor, sample.node(tape.conditions[*position].0)),
            ),
            None => meet(value, Interval::new(0.0, 0.0)),
        }
    };
    condition.relation == dsl::Relation::Defined || samples.iter().all(agrees)
}

fn compare_domains(model: &Model, tape: &Tape, samples: &[Sample]) -> Checked {
    for (variable, &(low, high)) in model.variables.iter().zip(&tape.domains) {
        let mut bounds = [(variable.low, low), (variable.high, high)].into_iter();
        let is_same = bounds.all(|bounds| match bounds {
            (Some(expr), Some(node)) => may_be_equal(expr, node, samples),
            (expr, node) => expr.is_none() && node.is_none(),
        });
        require(is_same, || format!("the domain of `{}`", variable.name))?;
    }
    Ok(())
}

fn compare_constants(model: &Model, tape: &Tape, samples: &[Sample]) -> Checked {
    for (input, &default) in model.inputs.iter().zip(&tape.defaults) {
        require(may_be_equal(input.default, default, samples), || {
            format!("the default of `{}`", input.name)
        })?;
    }
    let lowered = tape.nodes.iter().filter_map(|node| match *node {
        Node::Between(low, high) => Some([low, high]),
        _ => None,
    });
    for (constant, nodes) in sample::uncertain(model).zip(lowered) {
        let constant = &model.uncertain[constant];
        let mut bounds = [constant.low, constant.high].into_iter().zip(nodes);
        let is_same = bounds.all(|(expr, node)| match expr {
            Some(expr) => may_be_equal(expr, node, samples),
            None => samples[0].node(node) == operations::ENTIRE,
        });
        require(is_same, || format!("the interval of `{}`", constant.name))?;
    }
    Ok(())
}

fn may_be_equal(expr: ExprId, node: u32, samples: &[Sample]) -> bool {
    (samples.iter()).all(|sample| meet(sample.expr(expr), sample.node(node)))
}
