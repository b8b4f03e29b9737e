//! The model and its tape, both enclosed at one point.
//!
//! A point gives a value to each variable, input and interval constant. Rewriting is an identity in
//! all of those, so a point need not lie in the domain.

use csymc_dsl::{Expr, ExprId, Model};
use csymc_runtime::Interval;
use csymc_runtime::internal::{Node, Tape};

use super::operations::{ENTIRE, Need, extended, needs};
use super::require;

/// Where a point lies. Each place shows faults that the others can hide.
#[derive(Clone, Copy)]
enum Place {
    /// Takes the branches of `min`, `max` and `abs` that the search will take.
    InDomain,
    /// From 1/2 to 3/2 in size, where no variable drowns another and little overflows.
    Moderate,
    /// Within 2^-28 of 1 in size, where a power such as 2^32 neither vanishes nor overflows. The
    /// signs are the opposite of the moderate point's.
    NearOne,
}

const PLACES: [Place; 3] = [Place::InDomain, Place::Moderate, Place::NearOne];

/// An operand that must meet a need.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    /// The position of the expression or node whose operand it is.
    pub owner: usize,
    pub need: Need,
    /// The operand, or its size if the need ignores its sign.
    pub value: Interval,
    /// Whether the operation is surely undefined at this point.
    pub fails: bool,
}

/// The model's expressions or the tape's nodes, at a point.
#[derive(Default)]
pub(super) struct Evaluation {
    values: Vec<Interval>,
    /// The same ones, in the same order, at every point.
    pub demands: Vec<Demand>,
}

pub(super) struct Sample {
    pub model: Evaluation,
    pub tape: Evaluation,
}

impl Sample {
    /// One at each place.
    pub fn all(model: &Model, tape: &Tape) -> Result<Vec<Self>, String> {
        let lowered = (tape.nodes.iter()).filter(|node| matches!(node, Node::Between(..)));
        require(lowered.count() == uncertain(model).count(), || {
            "the number of interval constants".into()
        })?;
        let mut samples = Vec::with_capacity(PLACES.len());
        for place in PLACES {
            samples.push(Self::new(model, tape, place, samples.first()));
        }
        Ok(samples)
    }

    pub fn expr(&self, id: ExprId) -> Interval {
        self.model.values[id.index()]
    }

    pub fn node(&self, id: u32) -> Interval {
        self.tape.values[id as usize]
    }

    /// Takes the enclosures of numbers from an `earlier` sample, if there is one.
    fn new(model: &Model, tape: &Tape, place: Place, earlier: Option<&Self>) -> Self {
        // What no expression mentions keeps these values.
        let unbounded = |first_key: usize, count: usize| -> Vec<Interval> {
            let keys = first_key..first_key + count;
            keys.map(|key| place.draw(key, ENTIRE)).collect()
        };
        let first_input = model.variables.len();
        let first_constant = first_input + model.inputs.len();
        let mut variables = unbounded(0, model.variables.len());
        let mut inputs = unbounded(first_input, model.inputs.len());
        let mut constants = Vec::new();

        let mut written = Evaluation::default();
        written.values.reserve(model.exprs.len());
        for (position, expr) in model.exprs.iter().enumerate() {
            let Evaluation { values, demands } = &mut written;
            let bound =
                |id: Option<ExprId>| *id.and_then(|id| values.get(id.index())).unwrap_or(&ENTIRE);
            let between = |low, high| Interval::new(bound(low).low, bound(high).high);
            let value = match (expr, earlier) {
                (Expr::Number(_), Some(earlier)) => earlier.model.values[position],
                (&Expr::Variable(at), _) => {
                    let variable = &model.variables[at];
                    variables[at] = place.draw(at, between(variable.low, variable.high));
                    variables[at]
                }
                (&Expr::Input(at), _) => {
                    let default = bound(Some(model.inputs[at].default)).midpoint();
                    let room = 0.25 * default.abs();
                    let around = Interval::new(default - room, default + room);
                    inputs[at] = place.draw(first_input + at, around);
                    inputs[at]
                }
                (&Expr::Uncertain(at), _) => {
                    let constant = &model.uncertain[at];
                    let value =
                        place.draw(first_constant + at, between(constant.low, constant.high));
                    constants.push(value);
                    value
                }
                _ => expr.enclose(
                    |id| values[id.index()],
                    |node, operands| apply(node, operands, position, demands),
                ),
            };
            written.values.push(value);
        }

        let mut lowered = Evaluation::default();
        lowered.values.reserve(tape.nodes.len());
        let mut constants = constants.into_iter();
        for (position, &node) in tape.nodes.iter().enumerate() {
            let value = match node {
                Node::Literal(low, high) => Interval::new(low, high),
                Node::Variable(at) => variables[at as usize],
                Node::Input(at) => inputs[at as usize],
                Node::Between(..) => constants.next().expect("they were counted"),
                _ => {
                    let (mut operands, mut count) = ([ENTIRE; 2], 0);
                    let node = node.with_operands(|operand| {
                        operands[count] = lowered.values[operand as usize];
                        count += 1;
                        count as u32 - 1
                    });
                    apply(node, operands, position, &mut lowered.demands)
                }
            };
            lowered.values.push(value);
        }
        Self {
            model: written,
            tape: lowered,
        }
    }
}

/// The model's interval constants, in the order of the tape's `Between` nodes.
pub(super) fn uncertain(model: &Model) -> impl Iterator<Item = usize> {
    model.exprs.iter().filter_map(|expr| match *expr {
        Expr::Uncertain(position) => Some(position),
        _ => None,
    })
}

#[inline(always)]
fn apply(node: Node, operands: [Interval; 2], owner: usize, demands: &mut Vec<Demand>) -> Interval {
    let (result, fails) = extended(node, operands);
    for (need, mut value) in needs(node).into_iter().zip(operands) {
        let Some(need) = need else { continue };
        if need.ignores_sign() {
            let (low, high) = (value.low, value.high);
            value = Interval::new(low.max(-high).max(0.0), high.max(-low));
        }
        demands.push(Demand {
            owner,
            need,
            value,
            fails,
        });
    }
    result
}

impl Place {
    /// A finite number that depends only on the place, the key and the domain.
    fn draw(self, key: usize, Interval { low, high }: Interval) -> Interval {
        let bits = mix(4 * key as u64 + self as u64);
        let share = (bits >> 11) as f64 / (1u64 << 53) as f64;
        let sign = [1.0, -1.0][(mix(4 * key as u64 + 3) & 1) as usize];
        let value = match (self, low.is_finite(), high.is_finite()) {
            (Self::InDomain, true, true) => (1.0 - share) * low + share * high,
            (Self::InDomain, true, false) => low + 4.0 * share,
            (Self::InDomain, false, true) => high - 4.0 * share,
            (Self::InDomain, false, false) => 8.0 * share - 4.0,
            (Self::Moderate, ..) => sign * (0.5 + share),
            (Self::NearOne, ..) => -sign * (1.0 + share / f64::from(1 << 28)),
        };
        let value = value.clamp(f64::MIN, f64::MAX);
        Interval::new(value, value)
    }
}

/// SplitMix64's output at a given step.
pub(super) fn mix(step: u64) -> u64 {
    let bits = (step + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
