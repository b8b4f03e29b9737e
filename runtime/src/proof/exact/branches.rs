//! The exact proof of a model with conditions or integers, one *branch* at a time.
//!
//! A condition is made of *switches*: signs, each -1, 0 or 1. A branch gives a value to each switch
//! that is undecided on a region, and demands that sign of its argument. What is left is a model
//! without conditions. Every solution in the region solves exactly one branch, so the branches'
//! counts add up: a root at a continuous switch is counted once, and a jump not at all.

use std::collections::HashSet;

use num_rational::BigRational;

use super::{ExactProver, Meter, ROOMS, encloses, meet, widened};
use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::data::Root;
use crate::proof::Verdict;
use crate::tape::{ExactTape, Node, Number, Relation, Tape, Value, enclose};

/// Enough for five switches at one point, each with three values.
const MOST_STEPS: usize = 400;

pub(super) fn has_gates(tape: &Tape) -> bool {
    (tape.nodes.iter()).any(|node| matches!(node, Node::Binary(Binary::Gate, ..)))
}

impl ExactProver<'_> {
    pub(super) fn examine_branches(
        &self,
        sides: &[Interval],
        roots: &mut Vec<Root>,
        meter: &mut Meter,
    ) -> Verdict {
        for (relative, absolute) in ROOMS {
            let widen = |(&side, scale): (&Interval, &f64)| {
                let room = relative * side.magnitude() + absolute * scale;
                widened(side, 0.5 * side.width() + room)
            };
            let mut region = Vec::from_iter(sides.iter().zip(&self.instance.scales).map(widen));
            for &variable in &self.problem.integers {
                region[variable] = region[variable].intersect(widened(sides[variable], 0.25));
            }
            if !region.iter().all(|side| side.is_bounded()) {
                break;
            }
            let Some(mut found) = self.solutions_in(&region, meter) else {
                continue;
            };
            if !found.iter().any(|root| meet(&root.enclosure, sides)) {
                return Verdict::Settled;
            }
            found.retain(|root| meet(&root.enclosure, &region));
            if let [Root { enclosure, .. }] = &mut found[..]
                && encloses(&region, enclosure)
            {
                let enclosure = std::mem::take(enclosure);
                roots.push(Root { enclosure, region });
                return Verdict::Settled;
            }
        }
        Verdict::Open
    }

    /// Roots that include the region's solutions. One that lies in the region is a solution.
    fn solutions_in(&self, region: &[Interval], meter: &mut Meter) -> Option<Vec<Root>> {
        let (mut open, mut found) = (vec![self.with_integers_fixed(region)], Vec::new());
        let mut values = Vec::new();
        for _ in 0..MOST_STEPS {
            let Some(branch) = open.pop() else {
                return Some(found);
            };
            let tape = &branch.tape;
            meter.spend(3 * tape.nodes.len() as u64)?;
            tape.evaluate(region, &self.instance.inputs, &mut values, |_| true);
            let branch = simplified(&branch, &values);
            if is_refuted(&branch.tape, region, &self.instance.inputs) {
                continue;
            }
            (branch.tape).evaluate(region, &self.instance.inputs, &mut values, |_| true);
            let undecided = |(at, node): (usize, &Node)| match (*node, values[at].range) {
                (Node::Unary(Unary::Sign, argument), range) if range.low < range.high => {
                    Some((at as u32, argument, range))
                }
                _ => None,
            };
            // The outermost, since it may shut the others out.
            match branch
                .tape
                .nodes
                .iter()
                .enumerate()
                .rev()
                .find_map(undecided)
            {
                Some((switch, argument, range)) => {
                    let signs = (-1..=1).filter(|&sign| range.contains(sign.into()));
                    open.extend(signs.map(|sign| assuming(&branch, switch, argument, sign)));
                }
                None => match self.examine_as(&branch, region, false, &mut found, meter) {
                    Verdict::Settled => {}
                    _ => return None,
                },
            }
        }
        None
    }

    /// The model as read, with its value in place of each integer variable that has only one.
    fn with_integers_fixed(&self, region: &[Interval]) -> ExactTape {
        let as_read = self.problem.as_read();
        let mut copy = Copier::new(as_read);
        let mut fixed = Vec::new();
        for &variable in &self.problem.integers {
            let value = region[variable].low.ceil();
            if value == region[variable].high.floor()
                && self.instance.sure_domain[variable].contains(value)
                && let Some(value) = BigRational::from_float(value)
            {
                copy.moved[variable] = copy.new.push_number(Number::Rational(value));
                fixed.push((variable, Some(copy.moved[variable])));
            }
        }
        let mut exact = copy.finish(&as_read.tape.conditions, |_, _| None);
        for (variable, value) in fixed {
            exact.tape.domains[variable] = (value, value);
        }
        exact
    }
}

/// Whether a box surely holds no solution. Each node is kept to what the conditions demand of it,
/// so that `1/x` is large in the branch where a small x is positive.
fn is_refuted(tape: &Tape, sides: &[Interval], inputs: &[Interval]) -> bool {
    let mut ranges = vec![Interval::ENTIRE; tape.nodes.len()];
    let mut demand =
        |node: u32, range| ranges[node as usize] = ranges[node as usize].intersect(range);
    for &(node, relation) in &tape.conditions {
        let range = match relation {
            Relation::Equal => Interval::point(0.0),
            Relation::AtMost | Relation::Below => Interval::new(f64::NEG_INFINITY, 0.0),
            Relation::Defined | Relation::Implied => continue,
        };
        demand(node, range);
        if let Node::Neg(a) = tape.nodes[node as usize] {
            demand(a, range.negated());
        }
    }
    for (at, &node) in tape.nodes.iter().enumerate() {
        ranges[at] = ranges[at].intersect(match node {
            Node::Variable(variable) => sides[variable as usize],
            Node::Input(input) => inputs[input as usize],
            _ => enclose(node, |operand| ranges[operand as usize]).0,
        });
    }
    tape.conditions.iter().any(|&(node, relation)| {
        let (range, defined) = (ranges[node as usize], false);
        Value { range, defined }.surely_violates(relation)
    })
}

/// The branch in which a switch has this sign.
fn assuming(exact: &ExactTape, switch: u32, argument: u32, sign: i32) -> ExactTape {
    let relation = [Relation::Below, Relation::Equal][usize::from(sign == 0)];
    let conditions = [&exact.tape.conditions[..], &[(argument, relation)]].concat();
    let mut branch = Copier::new(exact).finish(&conditions, |copy, at| {
        (at == switch).then(|| copy.integer(sign))
    });
    if sign > 0 {
        let last = conditions.len() - 1;
        branch.tape.conditions[last].0 = branch.push(Node::Neg(branch.tape.conditions[last].0));
    }
    branch
}

/// A model with the same solutions on the box that the values are for. It lacks the gates and the
/// conditions that are decided there, and has `e = 0` for the `|e| <= 0` of an alternative.
fn simplified(exact: &ExactTape, values: &[Value]) -> ExactTape {
    let (nodes, value) = (&exact.tape.nodes, |at: u32| values[at as usize]);
    let is_zero = |at: u32| value(at).surely_satisfies(Relation::Equal);
    // For each node, one that equals it on the box, and is defined at the same points.
    let mut same: Vec<u32> = Vec::with_capacity(nodes.len());
    for (at, &node) in (0..).zip(nodes) {
        same.push(match node {
            Node::Binary(Binary::Gate, truth, a)
                if value(truth).defined && value(truth).range.low > 0.0 =>
            {
                same[a as usize]
            }
            Node::Add(a, b) if is_zero(b) => same[a as usize],
            Node::Add(a, b) if is_zero(a) => same[b as usize],
            _ => at,
        });
    }
    let (mut open, mut conditions) = (exact.tape.conditions.clone(), Vec::new());
    let mut seen = HashSet::new();
    while let Some((node, relation)) = open.pop() {
        let node = same[node as usize];
        match (nodes[node as usize], relation) {
            _ if value(node).surely_satisfies(relation) || !seen.insert((node, relation)) => {}
            (Node::Binary(Binary::Max, a, b), Relation::AtMost) => {
                open.extend([(a, relation), (b, relation)]);
            }
            (Node::Unary(Unary::Abs, a), Relation::AtMost) => open.push((a, Relation::Equal)),
            _ => conditions.push((node, relation)),
        }
    }
    let shortened = Copier::new(exact).finish(&conditions, |copy, at| match nodes[at as usize] {
        Node::Binary(Binary::Gate, ..) if is_zero(at) => Some(copy.integer(0)),
        _ => (same[at as usize] != at).then(|| copy.moved[same[at as usize] as usize]),
    });
    without_unused(&shortened)
}

fn without_unused(exact: &ExactTape) -> ExactTape {
    let tape = &exact.tape;
    let mut is_used = vec![false; tape.nodes.len()];
    let bounds = tape.domains.iter().flat_map(|&(low, high)| [low, high]);
    let conditions = tape.conditions.iter().map(|condition| condition.0);
    for root in (bounds.flatten().chain(conditions)).chain(tape.defaults.iter().copied()) {
        is_used[root as usize] = true;
    }
    for (position, node) in tape.nodes.iter().enumerate().rev() {
        if is_used[position] {
            node.operands().for_each(|at| is_used[at as usize] = true);
        }
    }
    Copier::new(exact).finish(&tape.conditions, |_, at| {
        (!is_used[at as usize]).then_some(0)
    })
}

/// A tape while it is copied.
struct Copier<'a> {
    old: &'a ExactTape,
    new: ExactTape,
    /// The new node for each old one so far.
    moved: Vec<u32>,
}

impl<'a> Copier<'a> {
    /// Copies the variables.
    fn new(old: &'a ExactTape) -> Self {
        let mut new = ExactTape::default();
        let variables = 0..old.tape.domains.len() as u32;
        let moved = variables.map(|at| new.push(Node::Variable(at))).collect();
        Self { old, new, moved }
    }

    fn integer(&mut self, value: i32) -> u32 {
        let value = BigRational::from_integer(value.into());
        self.new.push_number(Number::Rational(value))
    }

    /// Copies each other node, unless `replacement` gives a new one to stand for it.
    fn finish(
        mut self,
        conditions: &[(u32, Relation)],
        replacement: impl Fn(&mut Self, u32) -> Option<u32>,
    ) -> ExactTape {
        let old = self.old;
        for (at, &node) in (0..).zip(&old.tape.nodes).skip(self.moved.len()) {
            let new = replacement(&mut self, at).unwrap_or_else(|| match old.number(at) {
                Some(number) => self.new.push_number(number.clone()),
                None => (self.new).push(node.with_operands(|at| self.moved[at as usize])),
            });
            self.moved.push(new);
        }
        let (moved, tape) = (|at: u32| self.moved[at as usize], &mut self.new.tape);
        tape.conditions = Vec::from_iter(conditions.iter().map(|&(at, is)| (moved(at), is)));
        tape.domains = (old.tape.domains.iter())
            .map(|&(low, high)| (low.map(moved), high.map(moved)))
            .collect();
        tape.defaults = old.tape.defaults.iter().copied().map(moved).collect();
        self.new
    }
}
