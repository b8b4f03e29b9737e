//! A problem's values for one run: its inputs, constants, domain and scales.

use num_rational::BigRational;

use super::Problem;
use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::data::InputValue;
use crate::data::decimal::shortest;
use crate::tape::{Constant, Node, Value, enclose, scale_within, scales};

/// A problem's constants and domain, for given inputs.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    /// Holds the true domain.
    pub(crate) domain: Vec<Interval>,
    /// Lies within the true domain, whose bounds need not be doubles.
    pub(crate) sure_domain: Vec<Interval>,
    /// The same, but that an equation stands for the declared domain of each fixed variable. So it
    /// serves only for roots of the lowered equations.
    pub(crate) inner_domain: Vec<Interval>,
    /// For each variable, whether its domain is one point, to which a lowered equation holds it.
    pub(crate) is_fixed: Vec<bool>,
    pub(crate) inputs: Vec<Interval>,
    /// What is known of each input beyond its range.
    pub(crate) exact_inputs: Vec<ExactInput>,
    /// Each variable's natural size: a power of two, and 1 in an ordinary model.
    pub(crate) scales: Vec<f64>,
    /// By variable, the step at whose multiples its mirror images are exact. Empty without mirrors.
    pub(crate) grids: Vec<Option<f64>>,
    /// Whether the user gave the resolution. Otherwise it is in units of each variable's scale.
    pub(crate) eps_is_absolute: bool,
    /// The value of each node that depends on no variable.
    pub(crate) values: Vec<Value>,
    /// The layout's constants.
    pub(crate) constants: Vec<Interval>,
    /// Nothing can be proved otherwise, as with `sqrt(cos(pi/2))`.
    pub(crate) constants_are_defined: bool,
    /// Whether some constant is nowhere defined, so that there is no solution.
    pub(crate) is_void: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ExactInput {
    /// The value of its default's expression.
    Default,
    Number(BigRational),
    /// Any number of its range.
    Unknown,
}

impl Problem {
    /// An input that is `None` takes its default.
    pub(crate) fn instance(&self, given: &[Option<InputValue>]) -> Result<Instance, String> {
        let mut instance = self.unscaled_instance(given)?;
        // The width of a fixed variable's domain is only rounding, and no guide to its scale.
        let domain = freed(&instance.domain, &instance.is_fixed);
        instance.scales = scales(
            &self.tape,
            &self.layout.constant_nodes,
            &instance.values,
            &domain,
        );
        Ok(instance)
    }

    pub(super) fn unscaled_instance(
        &self,
        given: &[Option<InputValue>],
    ) -> Result<Instance, String> {
        let is_constant = |node: usize| self.layout.constant_nodes[node];
        let mut values = Vec::new();
        let mut inputs = vec![Interval::ENTIRE; self.inputs.len()];
        if !inputs.is_empty() {
            // Defaults depend on no input, so a first pass settles them.
            self.tape.evaluate(&[], &inputs, &mut values, is_constant);
        }
        let mut exact_inputs = Vec::new();
        for (position, &default) in self.tape.defaults.iter().enumerate() {
            let default = values[default as usize];
            let name = &self.inputs[position];
            let given = given.get(position).and_then(Option::as_ref);
            exact_inputs.push(given.map_or(ExactInput::Default, |given| {
                (given.exact.clone()).map_or(ExactInput::Unknown, ExactInput::Number)
            }));
            inputs[position] = (given.map(|given| given.range))
                .or(default.defined.then_some(default.range))
                .ok_or_else(|| format!("the default of the input `{name}` may be undefined"))?;
        }
        self.tape.evaluate(&[], &inputs, &mut values, is_constant);
        let (domain, sure_domain) = self.domains(&values)?;
        let is_fixed = self.tape.fixed();
        for node in &self.tape.nodes {
            if let Node::Between(low, high) = *node
                && let [low, high] = [low, high].map(|bound| values[bound as usize])
                && low.defined
                && high.defined
                && low.range.low > high.range.high
            {
                let [low, high] = [low, high].map(|bound| shortest(bound.range));
                return Err(format!(
                    "an interval constant is empty: its bounds are {low} and {high}"
                ));
            }
        }
        let read = |constant: &Constant| match *constant {
            Constant::Node(node) => values[node as usize],
            Constant::Reciprocal(node) => {
                let reciprocal = Node::Unary(Unary::Power(-1), node);
                let (range, defined) = enclose(reciprocal, |at| values[at as usize].range);
                Value { range, defined }
            }
        };
        let constants: Vec<Value> = self.layout.constants.iter().map(read).collect();
        let instance = Instance {
            scales: vec![1.0; domain.len()],
            grids: Vec::new(),
            eps_is_absolute: false,
            exact_inputs,
            domain,
            inner_domain: freed(&sure_domain, &is_fixed),
            sure_domain,
            is_fixed,
            inputs,
            constants_are_defined: constants.iter().all(|value| value.defined),
            is_void: constants.iter().any(|value| value.range.is_empty()),
            constants: constants.iter().map(|value| value.range).collect(),
            values,
        };
        if self.has_tied_condition(&instance) && !self.has_wide_constants(&instance) {
            return Err(
                "a condition, floor or ceiling turns on two constants that rounding cannot tell apart; \
                 if one is an input, make it a `param` and set it with -D"
                    .into(),
            );
        }
        Ok(instance)
    }

    /// Whether some condition without variables is undecided. No split would ever decide it.
    fn has_tied_condition(&self, instance: &Instance) -> bool {
        self.tape.nodes.iter().any(|&node| match node {
            Node::Binary(Binary::Gate, truth, _) if self.layout.constant_nodes[truth as usize] => {
                instance.values[truth as usize].range.contains(0.0)
            }
            Node::Unary(Unary::Floor | Unary::Ceil, a)
                if self.layout.constant_nodes[a as usize] =>
            {
                enclose(node, |at| instance.values[at as usize].range)
                    .0
                    .width()
                    > 0.0
            }
            _ => false,
        })
    }

    fn domains(&self, values: &[Value]) -> Result<(Vec<Interval>, Vec<Interval>), String> {
        let domain = |(name, &(low, high)): (&String, &(Option<u32>, Option<u32>))| {
            let bound = |node: Option<u32>, infinity: f64| match node.map(|at| values[at as usize])
            {
                None => Ok(Interval::point(infinity)),
                Some(value) if value.defined => Ok(value.range),
                Some(_) => Err(format!(
                    "a bound of the domain of `{name}` may be undefined"
                )),
            };
            let (low, high) = (bound(low, f64::NEG_INFINITY)?, bound(high, f64::INFINITY)?);
            if low.low > high.high {
                return Err(format!(
                    "the domain of `{name}` is empty: its bounds are reversed"
                ));
            }
            Ok((
                Interval::new(low.low, high.high),
                Interval::new(low.high, high.low),
            ))
        };
        self.variables
            .iter()
            .zip(&self.tape.domains)
            .map(domain)
            .collect()
    }
}

/// With no bounds on the fixed variables.
fn freed(domain: &[Interval], is_fixed: &[bool]) -> Vec<Interval> {
    let side = |(&side, &is_fixed)| if is_fixed { Interval::ENTIRE } else { side };
    domain.iter().zip(is_fixed).map(side).collect()
}

impl Instance {
    /// A point of the domain that is unlikely to be special. Each seed gives another.
    pub(crate) fn some_point(&self, seed: usize) -> Vec<Interval> {
        let coordinate = |(at, (side, scale)): (usize, (&Interval, &f64))| {
            let share = ((7 * seed + at + 1) as f64 * std::f64::consts::LN_2).fract();
            let nearest_zero = 0f64.max(side.low).min(side.high);
            let far_end = if side.high > nearest_zero {
                side.high
            } else {
                side.low
            };
            Interval::point(nearest_zero + share * (far_end - nearest_zero).clamp(-scale, *scale))
        };
        let sides = self.domain.iter().zip(&self.scales);
        sides.enumerate().map(coordinate).collect()
    }

    pub(crate) fn grid(&self, variable: usize) -> Option<f64> {
        *self.grids.get(variable)?
    }

    /// Keeps only the part of a variable's domain within `side`, which may be none of it.
    pub(crate) fn narrow(&mut self, variable: usize, side: Interval) {
        self.domain[variable] = self.domain[variable].intersect(side);
        if !self.is_fixed[variable] {
            self.scales[variable] = scale_within(self.scales[variable], self.domain[variable]);
        }
        self.inner_domain[variable] = self.inner_domain[variable].intersect(side);
        self.sure_domain[variable] = self.sure_domain[variable].intersect(side);
    }
}
