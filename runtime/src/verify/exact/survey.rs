//! That a box holds no solution but the witness.
//!
//! An equation such as `x*F = 0` or `min(x, F) = 0` needs one of its *factors* to be zero, and a
//! *case* takes one factor of each equation. A solution and the witness differ by a vector that the
//! slopes of their common zeros map to zero. If in every case those slopes have full column rank,
//! the two are one point.
//!
//! Only those two points matter, and the model is defined at both. So a function's operand is cut
//! to where it is defined. A *steep* function, such as `sqrt` near 0, has no bounded slope, but its
//! inverse has: its change becomes one more unknown, with a row that links it to its operand's.

use std::collections::{BTreeMap, BTreeSet};

use super::super::eliminate::{Factors, Row};
use super::super::functions;
use super::super::range::Range;
use super::super::system::{Value, slopes};
use crate::arithmetic::{Binary, Unary};
use crate::tape::{Node, Relation, Tape};
use crate::verify::special::{lambert, on};

const MOST_CASES: usize = 4096;

/// How a node's change between two solutions follows from its operands' changes.
enum Change {
    /// The node's is this times theirs.
    Slopes([Range<f64>; 2]),
    /// The first operand's is this times the node's.
    Steep(Range<f64>),
}

/// A tape on the points of a box at which it is defined.
pub(super) struct Survey<'a> {
    tape: &'a Tape,
    pub(super) ranges: Vec<Range<f64>>,
    /// The first operands of functions that may be at an edge or a kink.
    pub(super) at_edges: BTreeSet<u32>,
    changes: Vec<Change>,
    varies: Vec<bool>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(tape: &'a Tape, inputs: &[Range<f64>], sides: &[Range<f64>]) -> Self {
        let mut survey = Self {
            tape,
            ranges: Vec::new(),
            at_edges: BTreeSet::new(),
            changes: Vec::new(),
            varies: Vec::new(),
        };
        for &node in &tape.nodes {
            let still = || Change::Slopes([Range::of(0.0); 2]);
            let (range, change) = match node {
                Node::Variable(variable) => (sides[variable as usize], still()),
                Node::Input(input) => (inputs[input as usize], still()),
                _ => survey.operation(node),
            };
            let varies = matches!(node, Node::Variable(_))
                || node.operands().any(|at| survey.varies[at as usize]);
            survey.varies.push(varies && !range.is_point());
            survey.ranges.push(range);
            survey.changes.push(change);
        }
        survey
    }

    fn operation(&mut self, node: Node) -> (Range<f64>, Change) {
        let at: Vec<u32> = node.operands().collect();
        let value = |&at: &u32| Value::new(Some(self.ranges[at as usize]));
        let mut operands: Vec<_> = at.iter().map(value).collect();
        let mut positions = 0..;
        let node = node.with_operands(|_| positions.next().unwrap_or_default());
        let has_kink = matches!(node, Node::Unary(Unary::Abs | Unary::Sign, _));
        if has_kink || !Value::of(node, &operands).defined {
            self.at_edges.extend(at.first());
        }
        let (least, most) = match node {
            Node::Unary(Unary::Sqrt, _) | Node::Binary(Binary::Pow, ..) => (0.0, f64::INFINITY),
            Node::Unary(Unary::Asin | Unary::Acos, _) => (-1.0, 1.0),
            Node::Unary(Unary::Acosh, _) => (1.0, f64::INFINITY),
            _ => (f64::NEG_INFINITY, f64::INFINITY),
        };
        if let Some(first) = operands.first_mut() {
            first.range = first.range.clamp(least, most);
        }
        let Value { range, defined } = Value::of(node, &operands);
        if !defined && matches!(node, Node::Unary(Unary::LambertW, _)) {
            // Its edge is no double, so clamping could not bring the operand into its domain.
            let range = on(&operands[0].range, lambert::w);
            return (range, Change::Steep(on(&range, lambert::slopes_of_inverse)));
        } else if !defined {
            return (range, Change::Slopes([Range::entire(); 2]));
        }
        let plain = slopes(node, &operands, &range);
        if plain[0].is_bounded() {
            return (range, Change::Slopes(plain));
        }
        self.at_edges.extend(at.first());
        let of_value = |function| (functions::unary(function, &range).value)();
        let change = match node {
            Node::Unary(Unary::Sqrt, _) => Change::Steep(range + range),
            Node::Unary(Unary::Cbrt, _) => Change::Steep(range.square() * Range::of(3.0)),
            Node::Unary(Unary::Asin, _) => Change::Steep(of_value(Unary::Cos)),
            Node::Unary(Unary::Acos, _) => Change::Steep(-of_value(Unary::Sin)),
            Node::Unary(Unary::Acosh, _) => Change::Steep(of_value(Unary::Sinh)),
            Node::Binary(Binary::Pow, ..) if !self.varies[at[1] as usize] => {
                power_from_zero(operands[0].range, operands[1].range)
            }
            _ => Change::Slopes(plain),
        };
        (range, change)
    }

    /// The nodes of which one is zero at any point of the box where this one is.
    pub(super) fn factors(&self, node: u32) -> BTreeSet<u32> {
        let range = |at: u32| self.ranges[at as usize];
        let (mut waiting, mut factors) = (BTreeSet::from([node]), BTreeSet::new());
        while let Some(at) = waiting.pop_last() {
            match self.tape.nodes[at as usize] {
                _ if range(at).excludes_zero() => {}
                Node::Neg(a)
                | Node::Square(a)
                | Node::Unary(Unary::Sqrt | Unary::Cbrt | Unary::Abs | Unary::Power(1..), a)
                | Node::Binary(Binary::Div | Binary::Pow, a, _) => waiting.extend([a]),
                Node::Mul(a, b) | Node::Binary(Binary::Min | Binary::Max, a, b) => {
                    waiting.extend([a, b]);
                }
                Node::Add(a, b) | Node::Sub(a, b) if range(b).is_zero() => waiting.extend([a]),
                Node::Add(a, b) | Node::Sub(a, b) if range(a).is_zero() => waiting.extend([b]),
                _ => factors.extend([at]),
            }
        }
        factors
    }

    pub(super) fn equations(&self) -> impl Iterator<Item = u32> {
        (self.tape.conditions.iter())
            .filter_map(|&(node, relation)| (relation == Relation::Equal).then_some(node))
    }

    /// The witness is a solution in the box, at which the nodes `zeros` are zero. A variable that is
    /// `settled` has the same value at every solution in the box.
    pub(super) fn leaves_only_witness(&self, zeros: &BTreeSet<u32>, settled: &[bool]) -> bool {
        let open = (0..).zip(settled).filter(|(_, settled)| !**settled);
        let mut columns: BTreeMap<u32, usize> = open.map(|(at, _)| at).zip(0..).collect();
        if columns.is_empty() {
            return true;
        }
        let variables = columns.len();
        let steep = (0..).zip(&self.changes).filter_map(|(at, change)| {
            let Change::Steep(slope) = change else {
                return None;
            };
            self.varies[at as usize].then_some((at, *slope))
        });
        let steep: Vec<(u32, Range<f64>)> = steep.collect();
        for &(at, _) in &steep {
            columns.insert(at, columns.len());
        }
        let mut common = Vec::new();
        for (at, slope) in steep {
            let operand = self.tape.nodes[at as usize].operands().next();
            let mut link = self.row(operand.expect("a function has an operand"), &columns);
            link.insert(columns[&at], -slope);
            common.push(link);
        }
        let mut choices = Vec::new();
        for equation in self.equations() {
            common.push(self.row(equation, &columns));
            let factors = self.factors(equation);
            // A factor that may not be zero at the witness says nothing of the difference.
            let row = |factor: &u32| match zeros.contains(factor) {
                true => self.row(*factor, &columns),
                false => Row::new(),
            };
            let rows: Vec<_> = factors.iter().map(row).collect();
            if !factors.iter().eq([&equation]) && !rows.iter().any(Row::is_empty) {
                choices.push(rows);
            }
        }
        let has_full_rank = |chosen: Vec<&Row<f64>>| {
            let is_bounded = |row: &&Row<f64>| row.values().all(|slope| slope.is_bounded());
            let rows = common.iter().chain(chosen).filter(is_bounded);
            fixes_variables(rows.cloned().collect(), variables, columns.len())
        };
        let is_regular = |mut case: usize| {
            let mut chosen = Vec::new();
            for rows in &choices {
                chosen.push(&rows[case % rows.len()]);
                case /= rows.len();
            }
            has_full_rank(chosen)
        };
        let cases = choices.iter().map(Vec::len).try_fold(1, usize::checked_mul);
        has_full_rank(Vec::new())
            || cases.is_some_and(|cases| {
                (1..=MOST_CASES).contains(&cases) && (0..cases).all(is_regular)
            })
    }

    /// A node's slopes along the unknowns, by the chain rule from the top down.
    fn row(&self, node: u32, columns: &BTreeMap<u32, usize>) -> Row<f64> {
        let (mut waiting, mut row) = (BTreeMap::from([(node, Range::of(1.0))]), Row::new());
        while let Some((at, slope)) = waiting.pop_last() {
            if let Some(&column) = columns.get(&at) {
                row.insert(column, slope);
            } else if let Change::Slopes(factors) = &self.changes[at as usize]
                && self.varies[at as usize]
            {
                for (operand, factor) in self.tape.nodes[at as usize].operands().zip(factors) {
                    let sum = waiting.entry(operand).or_insert(Range::of(0.0));
                    *sum = *sum + slope * factor;
                }
            }
        }
        row
    }
}

/// Whether the rows map only zero to zero, as far as the first columns go, which are the variables.
///
/// The others need not be fixed. One that has no pivot is given up, with each row that holds it.
fn fixes_variables(mut rows: Vec<Row<f64>>, variables: usize, columns: usize) -> bool {
    let has_pivot = |rows: &[Row<f64>], column: &usize| {
        (rows.iter()).any(|row| row.get(column).is_some_and(Range::excludes_zero))
    };
    while let Some(column) = (variables..columns).find(|column| !has_pivot(&rows, column)) {
        rows.retain(|row| row.get(&column).is_none_or(Range::is_zero));
        rows.push(Row::from([(column, Range::of(1.0))]));
    }
    Factors::new(rows, columns).is_some()
}

/// The change of `x^y` for a constant y, by the mean value theorem on it or on its inverse.
fn power_from_zero(x: Range<f64>, y: Range<f64>) -> Change {
    let one = Range::of(1.0);
    let power = |exponent: Range<f64>| {
        let entry = functions::binary(Binary::Pow, &x, &exponent);
        entry.defined.then(entry.value)
    };
    let along_x = |slope| Change::Slopes([slope, Range::of(0.0)]);
    match (power(y - one), power(one - y)) {
        _ if y == one => along_x(one),
        (Some(power), _) => along_x(y * power),
        (_, Some(power)) => Change::Steep(power * y.reciprocal()),
        _ => along_x(Range::entire()),
    }
}
