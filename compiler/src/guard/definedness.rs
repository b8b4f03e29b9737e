//! Whether the tape is defined where the model is.
//!
//! No random point would find the hole in `x/x`. So this compares what the two demand: if the model
//! needs some number to be non-zero, or positive, the tape must need the same of an equal number,
//! and the other way round. Lowering may drop a demand only if it is on a constant that meets it.

use csymc_dsl::{Expr, Model};
use csymc_runtime::internal::Tape;

use super::sample::{Demand, Sample};
use super::{Checked, require};

pub(super) fn compare(model: &Model, tape: &Tape, samples: &[Sample]) -> Checked {
    if samples[0].model.demands.is_empty() && samples[0].tape.demands.is_empty() {
        return Ok(());
    }
    let (lines, in_conditions) = (lines(model), in_conditions(tape));
    let may_be_dropped = |position: usize| {
        let each = || samples.iter().map(|sample| sample.model.demands[position]);
        let may_be_constant = each().all(|a| each().all(|b| a.value.low <= b.value.high));
        may_be_constant && !each().any(|demand| demand.fails)
    };
    for sample in samples {
        let lowered = || (sample.tape.demands.iter()).filter(|demand| in_conditions[demand.owner]);
        let kept = Demands::new(lowered());
        for (position, demand) in sample.model.demands.iter().enumerate() {
            if let Some(line) = lines[demand.owner] {
                require(kept.may_hold(demand) || may_be_dropped(position), || {
                    format!("where the constraint on line {line} is defined")
                })?;
            }
        }
        // With those of the bounds, which lowering may keep as conditions.
        let written = Demands::new(sample.model.demands.iter());
        require(lowered().all(|demand| written.may_hold(demand)), || {
            "where the model is defined".into()
        })?;
    }
    Ok(())
}

/// Sorted by need and lower bound. Each upper bound is raised to the highest so far of its need.
struct Demands(Vec<Demand>);

impl Demands {
    fn new<'a>(demands: impl Iterator<Item = &'a Demand>) -> Self {
        let mut sorted: Vec<Demand> = demands.copied().collect();
        sorted.sort_unstable_by(|a, b| {
            (a.need.cmp(&b.need)).then(a.value.low.total_cmp(&b.value.low))
        });
        for next in 1..sorted.len() {
            let (before, demand) = (sorted[next - 1], &mut sorted[next]);
            if before.need == demand.need {
                demand.value.high = demand.value.high.max(before.value.high);
            }
        }
        Self(sorted)
    }

    /// Whether one has the same need, and a value that may be the same.
    fn may_hold(&self, wanted: &Demand) -> bool {
        let end = (self.0).partition_point(|demand| {
            (demand.need, demand.value.low) <= (wanted.need, wanted.value.high)
        });
        (self.0[..end].last())
            .is_some_and(|last| last.need == wanted.need && last.value.high >= wanted.value.low)
    }
}

/// For each expression, the line of a constraint that holds it.
fn lines(model: &Model) -> Vec<Option<usize>> {
    let mut lines = vec![None; model.exprs.len()];
    for constraint in &model.constraints {
        for condition in &constraint.conditions {
            lines[condition.expr.index()] = Some(constraint.line);
        }
    }
    for (position, expr) in model.exprs.iter().enumerate().rev() {
        let Some(line) = lines[position] else {
            continue;
        };
        (expr.operands()).for_each(|operand| lines[operand.index()] = Some(line));
        if let Expr::Uncertain(constant) = *expr {
            let constant = &model.uncertain[constant];
            for bound in [constant.low, constant.high].into_iter().flatten() {
                lines[bound.index()] = Some(line);
            }
        }
    }
    lines
}

/// For each node, whether a condition holds it.
fn in_conditions(tape: &Tape) -> Vec<bool> {
    let mut held = vec![false; tape.nodes.len()];
    for &(node, _) in &tape.conditions {
        held[node as usize] = true;
    }
    for (position, node) in tape.nodes.iter().enumerate().rev() {
        if held[position] {
            (node.operands()).for_each(|operand| held[operand as usize] = true);
        }
    }
    held
}
