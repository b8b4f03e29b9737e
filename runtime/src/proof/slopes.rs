//! The values and slopes of a tape's nodes on one box, also where it is defined on only a part.
//!
//! The *slopes* of f are intervals, one for each variable, with this property: for any two points
//! x and y of the box at which f is defined, `f(x) - f(y) = s . (x - y)` for some reals s in them.
//!
//! That follows node by node. The operands of a node at the two points lie in their ranges and in
//! its function's domain. If the function is continuous between them, the mean value theorem gives
//! slopes among its derivatives there, which may be unbounded: `sqrt` on [0, 4] has [1/4, inf].
//! Across a pole or a jump, some real slope still fits, so the whole line does. Nothing is asked of
//! the points between x and y. A node that is defined on all of a box, with bounded slopes, is
//! Lipschitz there.

use std::collections::BTreeMap;

use crate::Interval;
use crate::arithmetic::{Binary, Lanes, Single, Unary};
use crate::tape::{Node, Tape, Value};

/// A tape, evaluated on a box.
pub(crate) struct Slopes<'a> {
    tape: &'a Tape,
    values: Vec<Value>,
    /// Each node's slopes along its operands.
    along_operands: Vec<[Interval; 2]>,
}

impl<'a> Slopes<'a> {
    pub(crate) fn new(tape: &'a Tape, sides: &[Interval], inputs: &[Interval]) -> Self {
        let mut values = Vec::new();
        tape.evaluate(sides, inputs, &mut values, |_| true);
        let along_operands = std::iter::zip(&tape.nodes, &values)
            .map(|(&node, value)| along_operands(node, value.range, &values))
            .collect();
        Self {
            tape,
            values,
            along_operands,
        }
    }

    pub(crate) fn value(&self, node: u32) -> Value {
        self.values[node as usize]
    }

    /// A node's slopes along each variable.
    pub(crate) fn of(&self, node: u32) -> Vec<Interval> {
        self.sweep(node, &[])
    }

    /// The slopes of some nodes, with each *steep* node under them as one more unknown.
    ///
    /// Unbounded slopes, such as those of `t = sqrt(u)` near 0, cannot cancel each other. But u has
    /// bounded slopes along t. So t gets a column, and the rows are followed by one that links the
    /// changes of t and u, and is zero between any two points where t is defined. Returns the steep
    /// nodes too, or nothing if there are more than `most` of them.
    pub(crate) fn unfolded(
        &self,
        nodes: &[u32],
        most: usize,
    ) -> Option<(Vec<Vec<Interval>>, Vec<u32>)> {
        let mut is_used = vec![false; self.tape.nodes.len()];
        nodes.iter().for_each(|&node| is_used[node as usize] = true);
        let (mut steep, mut operands) = (Vec::new(), Vec::new());
        for (position, &node) in self.tape.nodes.iter().enumerate().rev() {
            if !is_used[position] {
                continue;
            }
            node.operands().for_each(|at| is_used[at as usize] = true);
            let slope = self.along_operands[position][0];
            if slope.is_bounded() || slope.contains(0.0) {
                continue;
            }
            let varies = |operand: u32| {
                self.of(operand)
                    .iter()
                    .any(|&slope| slope != Interval::ZERO)
            };
            operands.push(match node {
                Node::Unary(_, a) if varies(a) => a,
                Node::Binary(Binary::Pow, a, b) if varies(a) && !varies(b) => a,
                _ => continue,
            });
            steep.push(position as u32);
            if steep.len() > most {
                return None;
            }
        }
        let rows = nodes.iter().chain(&operands);
        let mut rows: Vec<_> = rows.map(|&node| self.sweep(node, &steep)).collect();
        for (link, &node) in steep.iter().enumerate() {
            let slope = self.along_operands[node as usize][0];
            rows[nodes.len() + link][self.tape.domains.len() + link] =
                (Interval::ONE / slope).negated();
        }
        Some((rows, steep))
    }

    /// A node's slopes along each variable and then each of `stops`, which it does not look into.
    fn sweep(&self, node: u32, stops: &[u32]) -> Vec<Interval> {
        let variables = self.tape.domains.len();
        let mut slopes = vec![Interval::ZERO; variables + stops.len()];
        // Only the nodes under this one are visited, each after all that use it.
        let mut along = BTreeMap::from([(node, Interval::ONE)]);
        while let Some((position, outer)) = along.pop_last() {
            let (position, node) = (position as usize, self.tape.nodes[position as usize]);
            if outer == Interval::ZERO {
                continue;
            }
            if let Some(stop) = stops.iter().position(|&stop| stop as usize == position) {
                slopes[variables + stop] = outer;
                continue;
            }
            if let Node::Variable(variable) = node {
                slopes[variable as usize] = slopes[variable as usize] + outer;
            }
            for (operand, inner) in node.operands().zip(self.along_operands[position]) {
                let sum = along.entry(operand).or_insert(Interval::ZERO);
                *sum = *sum + outer * inner;
            }
        }
        slopes
    }
}

fn along_operands(node: Node, range: Interval, values: &[Value]) -> [Interval; 2] {
    let of = |operand: u32| values[operand as usize].range;
    if range.is_empty() {
        return [Interval::ENTIRE; 2];
    }
    let slopes = match node {
        Node::Variable(_) | Node::Input(_) | Node::Literal(..) | Node::Between(..) => {
            [Interval::ZERO; 2]
        }
        Node::Neg(_) => [Interval::ONE.negated(), Interval::ZERO],
        Node::Add(..) => [Interval::ONE, Interval::ONE],
        Node::Sub(..) => [Interval::ONE, Interval::ONE.negated()],
        Node::Mul(a, b) => [of(b), of(a)],
        Node::Square(a) => [of(a) + of(a), Interval::ZERO],
        Node::Unary(function, a) => [unary(function, of(a), range), Interval::ZERO],
        Node::Binary(function, a, b) => binary(function, of(a), of(b), range),
    };
    // A derivative is empty where the operand has one value, at which the graph is vertical.
    slopes.map(|slope| {
        if slope.is_empty() {
            Interval::ENTIRE
        } else {
            slope
        }
    })
}

fn unary(function: Unary, x: Interval, range: Interval) -> Interval {
    let is_smooth = || Single::bits(function.smooth(x.lane())) != 0;
    let domain = function.continuous_on();
    let Some(domain) = domain.or_else(|| is_smooth().then_some(Interval::ENTIRE)) else {
        return Interval::ENTIRE;
    };
    let x = x.intersect(domain).lane();
    let derivative = function.derivative(x, range.lane());
    // An empty divisor, at the very end of the domain, would give a meaningless quotient.
    if x.lane(0).width() == 0.0 && Single::bits(function.smooth(x)) == 0 {
        return Interval::ENTIRE;
    }
    derivative.lane(0)
}

fn binary(function: Binary, x: Interval, y: Interval, range: Interval) -> [Interval; 2] {
    if Single::bits(function.smooth(x.lane(), y.lane())) != 0 {
        let slopes = function.derivative(x.lane(), y.lane(), range.lane());
        return slopes.map(|slope| slope.lane(0));
    }
    if function != Binary::Pow || y.low <= 0.0 || x.high <= 0.0 {
        return [Interval::ENTIRE; 2];
    }
    // With a positive exponent, a power is continuous for every base from zero up.
    let base = Interval::new(0.0, x.high).lane();
    let lower_power = Binary::Pow.forward(base, (y - 1.0).lane()).lane(0);
    let log = Unary::Log.forward(base).lane(0);
    [y * lower_power, range * log]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::tests::Function;

    /// Between any two points where a function is defined, its change is a slope times theirs.
    #[test]
    fn slopes_hold_across_edges_poles_and_jumps() {
        let functions = Function::all().map(|function| match function {
            Function::Unary(function) => Node::Unary(function, 0),
            Function::Binary(function) => Node::Binary(function, 0, 1),
        });
        let mut random = fastrand::Rng::with_seed(1);
        for (kind, function) in Function::all().zip(functions) {
            let tape = Tape {
                nodes: vec![Node::Variable(0), Node::Variable(1), function],
                domains: vec![(None, None); 2],
                ..Tape::default()
            };
            let mut compared = 0;
            for _ in 0..kind.share_of(3000) {
                let mut point = || [(); 2].map(|()| f64::from(random.i32(-8..=8)) / 4.0);
                let [x, y, z] = [point(), point(), point()].map(|at| at.map(Interval::point));
                let sides = [0, 1].map(|at| x[at].hull(y[at]).hull(z[at]));
                let [at_x, at_y] = [x, y].map(|at| Slopes::new(&tape, &at, &[]).value(2));
                if at_x.defined && at_y.defined {
                    let slopes = Slopes::new(&tape, &sides, &[]).of(2);
                    let [first, second] = [0, 1].map(|at| slopes[at] * (x[at] - y[at]));
                    let common = (first + second).intersect(at_x.range - at_y.range);
                    assert!(!common.is_empty(), "{function:?} from {x:?} to {y:?}");
                    compared += 1;
                }
            }
            assert!(compared > kind.share_of(100), "{function:?}");
        }
    }

    #[test]
    fn one_sided_functions_keep_useful_slopes_at_their_edge() {
        let slope = |function| {
            let tape = Tape {
                nodes: vec![Node::Variable(0), Node::Literal(2.5, 2.5), function],
                domains: vec![(None, None)],
                ..Tape::default()
            };
            Slopes::new(&tape, &[Interval::new(-1.0, 4.0)], &[]).of(2)[0]
        };
        let root = slope(Node::Unary(Unary::Sqrt, 0));
        assert_eq!(root, Interval::new(0.25, f64::INFINITY));
        let power = slope(Node::Binary(Binary::Pow, 0, 1));
        assert!(Interval::new(0.0, 20.001).encloses(power), "{power:?}");
    }
}
