//! The model in plain floating point, for a local solver. Nothing here is trusted, but it is the
//! same on every machine, as shards need.

use std::ops::Range;

use super::draft::under;
use super::value_of;
use crate::Interval;
use crate::arithmetic::{Binary, Intervals, Single, Unary};
use crate::problem::{Instance, Problem};
use crate::tape::{Node, Relation, enclose};

/// The objective or a constraint.
pub(super) struct Row {
    pub(super) node: u32,
    pub(super) is_equation: bool,
    /// The nodes under it, in descending order.
    nodes: Vec<u32>,
    /// Its part of [`Program::columns`].
    pub(super) entries: Range<usize>,
}

pub(super) struct Program {
    /// The objective first. Those that only say that a variable is an integer are left out.
    pub(super) rows: Vec<Row>,
    /// The variable of each derivative.
    pub(super) columns: Vec<u32>,
    /// The nodes that depend on a variable, with their positions.
    steps: Vec<(u32, Node)>,
    constants: Vec<f64>,
    /// Roughly the cycles to evaluate it.
    pub(super) cost: u64,
}

impl Program {
    pub(super) fn new(problem: &Problem, instance: &Instance) -> Self {
        let (tape, constant) = (&problem.tape, &problem.layout.constant_nodes);
        let constraints = tape.conditions[..tape.conditions.len() - 1].iter();
        let constraints = constraints
            .filter(|one| !matches!(one.1, Relation::Defined | Relation::Implied))
            .filter(|&&one| tape.integer_of(one).is_none())
            .map(|&(node, relation)| (node, relation == Relation::Equal));
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        for (node, is_equation) in [(value_of(tape), false)].into_iter().chain(constraints) {
            let nodes = match problem.layout.differentiable {
                true => under(tape, constant, node),
                false => Vec::new(),
            };
            let first = columns.len();
            columns.extend(
                nodes
                    .iter()
                    .filter_map(|&at| match tape.nodes[at as usize] {
                        Node::Variable(variable) => Some(variable),
                        _ => None,
                    }),
            );
            rows.push(Row {
                node,
                is_equation,
                nodes,
                entries: first..columns.len(),
            });
        }
        // The last node is the level's condition.
        let level = Node::Variable(problem.declared().len() as u32);
        let steps = (0..).zip(tape.nodes[..tape.nodes.len() - 1].iter().copied());
        let steps =
            Vec::from_iter(steps.filter(|&(at, node)| !constant[at as usize] && node != level));
        let cost = |&(_, node): &(u32, Node)| match node {
            Node::Unary(..) | Node::Binary(..) => 70,
            _ => 12,
        };
        Self {
            rows,
            columns,
            cost: steps.iter().map(cost).sum::<u64>() + 50,
            steps,
            constants: (instance.values.iter().map(|value| value.range.midpoint())).collect(),
        }
    }
}

/// One thread's values at a point.
pub(super) struct Floats<'a> {
    pub(super) program: &'a Program,
    nodes: &'a [Node],
    values: Vec<f64>,
    partials: Vec<[f64; 2]>,
    adjoints: Vec<f64>,
    /// From [`Self::differentiate`], in the order of the program's columns.
    pub(super) derivatives: Vec<f64>,
    pub(super) work: u64,
}

impl<'a> Floats<'a> {
    pub(super) fn new(program: &'a Program, problem: &'a Problem) -> Self {
        let nodes = &problem.tape.nodes;
        Self {
            program,
            nodes,
            values: program.constants.clone(),
            partials: vec![[0.0; 2]; nodes.len()],
            adjoints: vec![0.0; nodes.len()],
            derivatives: vec![0.0; program.columns.len()],
            work: 0,
        }
    }

    /// Returns whether every value is a finite number.
    pub(super) fn evaluate(&mut self, point: &[f64]) -> bool {
        self.work += self.program.cost;
        for &(at, node) in &self.program.steps {
            let of = |operand: u32| self.values[operand as usize];
            let value = match node {
                Node::Variable(variable) => point[variable as usize],
                Node::Neg(a) => -of(a),
                Node::Add(a, b) => of(a) + of(b),
                Node::Sub(a, b) => of(a) - of(b),
                Node::Mul(a, b) => of(a) * of(b),
                Node::Square(a) => of(a) * of(a),
                Node::Unary(Unary::Power(power), a) => integer_power(of(a), power),
                Node::Unary(Unary::Sqrt, a) => of(a).sqrt(),
                Node::Unary(Unary::Abs, a) => of(a).abs(),
                Node::Unary(Unary::Exp, a) => pxfm::f_exp(of(a)),
                Node::Unary(Unary::Log, a) => pxfm::f_log(of(a)),
                Node::Unary(Unary::Sin, a) => pxfm::f_sin(of(a)),
                Node::Unary(Unary::Cos, a) => pxfm::f_cos(of(a)),
                Node::Binary(Binary::Div, a, b) => of(a) / of(b),
                _ => match enclose(node, |operand| Interval::point(of(operand))) {
                    (range, true) => range.midpoint(),
                    _ => f64::NAN,
                },
            };
            if !value.is_finite() {
                return false;
            }
            self.values[at as usize] = value;
        }
        true
    }

    pub(super) fn value(&self, row: usize) -> f64 {
        self.values[self.program.rows[row].node as usize]
    }

    /// A row's variables, each with the derivative by it.
    pub(super) fn entries(&self, row: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        let entries = self.program.rows[row].entries.clone();
        let columns = self.program.columns[entries.clone()].iter();
        (columns.map(|&column| column as usize)).zip(self.derivatives[entries].iter().copied())
    }

    /// At the point that was last evaluated. A slope that is infinite there is replaced by a
    /// large one, whose size is tuned.
    pub(super) fn differentiate(&mut self) {
        const STEEP: f64 = 1e10;
        self.work += self.program.cost;
        let point = |value: f64| Intervals::<Single>::splat(Interval::point(value));
        for &(at, node) in &self.program.steps {
            let of = |operand: u32| self.values[operand as usize];
            let value = of(at);
            let partials = match node {
                Node::Neg(_) => [-1.0, 0.0],
                Node::Add(..) => [1.0, 1.0],
                Node::Sub(..) => [1.0, -1.0],
                Node::Mul(a, b) => [of(b), of(a)],
                Node::Square(a) => [2.0 * of(a), 0.0],
                Node::Unary(Unary::Power(power), a) => {
                    let lower = integer_power(of(a), power.saturating_sub(1));
                    [f64::from(power) * lower, 0.0]
                }
                Node::Unary(Unary::Sqrt, _) => [0.5 / value, 0.0],
                Node::Unary(Unary::Exp, _) => [value, 0.0],
                Node::Unary(Unary::Log, a) => [1.0 / of(a), 0.0],
                Node::Unary(Unary::Sin, a) => [pxfm::f_cos(of(a)), 0.0],
                Node::Unary(Unary::Cos, a) => [-pxfm::f_sin(of(a)), 0.0],
                Node::Binary(Binary::Div, _, b) => [1.0 / of(b), -value / of(b)],
                Node::Unary(function, a) => {
                    let slope = function.derivative(point(of(a)), point(value));
                    [slope.lane(0).midpoint(), 0.0]
                }
                Node::Binary(function, a, b) => {
                    let slopes = function.derivative(point(of(a)), point(of(b)), point(value));
                    slopes.map(|slope| slope.lane(0).midpoint())
                }
                _ => continue,
            };
            self.partials[at as usize] = partials.map(|slope| match slope.is_finite() {
                true => slope,
                false => STEEP.copysign(slope),
            });
        }
        for row in &self.program.rows {
            self.work += 8 * row.nodes.len() as u64;
            (row.nodes.iter()).for_each(|&at| self.adjoints[at as usize] = 0.0);
            self.adjoints[row.node as usize] = 1.0;
            let mut entry = row.entries.start;
            for &at in &row.nodes {
                let (outer, node) = (self.adjoints[at as usize], self.nodes[at as usize]);
                if let Node::Variable(_) = node {
                    self.derivatives[entry] = if outer.is_finite() { outer } else { 0.0 };
                    entry += 1;
                }
                for (operand, inner) in node.operands().zip(self.partials[at as usize]) {
                    self.adjoints[operand as usize] += outer * inner;
                }
            }
        }
    }
}

/// Unlike `powi`, the same on every machine.
fn integer_power(mut base: f64, power: i32) -> f64 {
    let (mut left, mut result) = (power.unsigned_abs(), 1.0);
    while left > 0 {
        result *= if left % 2 == 1 { base } else { 1.0 };
        (base, left) = (base * base, left / 2);
    }
    if power < 0 { 1.0 / result } else { result }
}
