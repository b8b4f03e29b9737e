//! A cheap test that rules out mirrors in most models that have none.
//!
//! Every symmetry fixes the middle of the domain. So if one takes a literal to another, a step from
//! the middle along either changes the conditions alike, up to their order and scale. A mirror needs
//! two such literals whose middles differ. A mistake here costs time or a symmetry, never a solution.

use std::hash::BuildHasher;

use csymc_dsl::Unary;
use csymc_runtime::Interval;
use rustc_hash::FxBuildHasher;

use super::graph::mix;
use crate::normal::{Budget, Exhausted, Form, Node, NodeId, Operator, Parity};

/// The operands that may be evaluated, and how many more for each node and operand of the form.
const STEPS: u64 = 50_000;
const STEPS_PER_SIZE: u64 = 20;
/// The length of a step, as a share of the radius.
const STRIDE: f64 = 0.618;
/// Well above the relative error of one operation.
const ROUNDING: f64 = 1e-14;

/// A domain whose middle is exactly a double.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub middle: f64,
    pub radius: f64,
    pub domain: Interval,
}

/// A value, and about how far rounding may have moved it.
#[derive(Clone, Copy, Default)]
struct Rough {
    value: f64,
    error: f64,
}

impl Rough {
    fn new(value: f64, error: f64) -> Self {
        let error = error + ROUNDING * value.abs();
        Self { value, error }
    }
}

/// Whether the model may have a mirror. `spans` is by variable.
pub(super) fn allows_mirrors(form: &Form, spans: &[Option<Span>]) -> bool {
    let Ok(responses) = responses(form, spans) else {
        return true;
    };
    let mut literals = Vec::new();
    for (span, responses) in spans.iter().zip(responses) {
        let Some(span) = span else { continue };
        for (middle, Rough { value, error }) in
            [span.middle, -span.middle].into_iter().zip(responses)
        {
            literals.push((span.radius, value - error, value + error, middle));
        }
    }
    literals.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    literals.chunk_by(|a, b| a.0 == b.0).any(|alike| {
        let mut reach = f64::NEG_INFINITY;
        alike.windows(2).any(|pair| {
            reach = reach.max(pair[0].2);
            pair[1].1 <= reach && pair[0].3 != pair[1].3
        })
    })
}

/// For a step up and a step down in each variable, the sum over the conditions and the objective
/// of a ratio that does not depend on their scale.
fn responses(form: &Form, spans: &[Option<Span>]) -> Result<Vec<[Rough; 2]>, Exhausted> {
    let arena = &form.arena;
    let mut budget = Budget(STEPS + STEPS_PER_SIZE * arena.size() as u64);
    let mut values = vec![Rough::default(); arena.len()];
    for (value, span) in values.iter_mut().zip(spans) {
        value.value = span.map_or(0.0, |span| span.middle);
    }
    let mut responses = vec![[Rough::default(); 2]; spans.len()];
    let mut seen_from = vec![None; arena.len()];
    for condition in form.nodes() {
        if !matches!(arena[condition].operator, Operator::Is(_) | Operator::Least) {
            continue;
        }
        let root = arena[condition].operands[0].node;
        let (mut under, mut open, mut size) = (Vec::new(), vec![root], 0);
        while let Some(id) = open.pop() {
            size += 1;
            if seen_from[id.index()].replace(condition) != Some(condition) {
                under.push(id);
                open.extend(arena[id].operands.iter().map(|operand| operand.node));
            }
        }
        under.sort_unstable();
        let (variables, others) =
            under.split_at(under.partition_point(|id| id.index() < spans.len()));
        budget.spend(size * (1 + 2 * variables.len()))?;
        let evaluate = |values: &mut [Rough]| {
            (others.iter()).for_each(|&id| values[id.index()] = value_of(&arena[id], values));
            values[root.index()]
        };
        let at_middle = evaluate(&mut values);
        for variable in variables.iter().copied().map(NodeId::index) {
            let Some(span) = spans[variable] else {
                continue;
            };
            let stepped = [STRIDE, -STRIDE].map(|stride| {
                values[variable] = Rough::new(span.middle + stride * span.radius, 0.0);
                evaluate(&mut values)
            });
            values[variable] = Rough::new(span.middle, 0.0);
            let all = [at_middle, stepped[0], stepped[1]];
            let total: f64 = all.iter().map(|one| one.value.abs()).sum();
            let error = 4.0 * all.iter().map(|one| one.error).sum::<f64>() / total;
            for (response, stepped) in responses[variable].iter_mut().zip(stepped) {
                // Where a value is lost in rounding, or undefined, the ratio may be anything.
                if error < 1.0 {
                    response.value += stepped.value.abs() / total;
                    response.error += error + ROUNDING * response.value;
                } else {
                    response.error += 1.0;
                }
            }
        }
    }
    Ok(responses)
}

/// The normal form knows nothing of most functions but their parity. So any function of that parity
/// can stand in for one, and a sine or a cosine with a pitch of its own is cheap and never undefined.
fn value_of(node: &Node, values: &[Rough]) -> Rough {
    let operands = (node.operands.iter())
        .map(|operand| (values[operand.node.index()], operand.weight.approximate()));
    let terms = (operands.clone()).map(|(x, by)| Rough::new(by * x.value, by.abs() * x.error));
    let error = || terms.clone().map(|term| term.error).sum::<f64>();
    let sum = || terms.clone().map(|term| term.value).sum::<f64>();
    match node.operator {
        Operator::One => Rough::new(1.0, 0.0),
        Operator::Sum | Operator::Number => Rough::new(sum(), error()),
        Operator::Function(Unary::Abs) => Rough::new(sum().abs(), error()),
        Operator::Function(Unary::Sign) if sum().abs() > error() => Rough::new(sum().signum(), 0.0),
        Operator::Function(Unary::Sign) => Rough::new(0.0, 1.0),
        Operator::Min => {
            let values = terms.clone().map(|term| term.value);
            Rough::new(values.fold(f64::INFINITY, f64::min), error())
        }
        Operator::Product => {
            let (mut value, mut most) = (1.0, 1.0);
            for (x, power) in operands {
                let worst = (x.value.abs() + power.signum() * x.error).max(0.0);
                value *= x.value.powi(power as i32);
                most *= worst.powi(power as i32);
            }
            Rough::new(value, most - value.abs())
        }
        operator => {
            let pitch = 0.5 + (mix(FxBuildHasher.hash_one(operator)) % 1000) as f64 / 2000.0;
            let angle = (terms.clone()).fold(0.0, |angle, term| pitch * (angle + term.value));
            let value = match operator.parity() {
                Parity::Even => angle.cos(),
                Parity::Odd => angle.sin(),
                Parity::Neither => (angle + pitch).sin(),
            };
            Rough::new(value, error())
        }
    }
}
