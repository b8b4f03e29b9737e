//! A *skeleton* is the objective as read, with a [`Table`] for each part that is a function of one
//! subexpression.
//!
//! In `sum(i, x[i]^2 - cos(x[i]))` the parts are the pairs of terms, and in `s^-6 - s^-3` with
//! `s = x^2 + y^2` the whole is one. If no two parts share a variable, the range is then exact.

use std::collections::BTreeMap;

use super::draft::{Draft, Original};
use super::minorant::minorant;
use super::table::Table;
use super::terms::Term;
use super::value_of;
use crate::arithmetic::{Binary, Unary};
use crate::problem::{Instance, Problem};
use crate::tape::{Node, Relation, Tape};
use crate::{Cancel, Interval};

/// Tables stop being made after evaluating this many nodes: about a second. Tuned.
const MOST_WORK: usize = 4_000_000;

/// A problem in which the argument and the value of each part are variables, after the model's own.
/// Equations define them, and the last condition ties the objective to the level.
pub(crate) struct Skeleton {
    pub(crate) problem: Problem,
    pub(crate) instance: Instance,
    pub(crate) parts: Vec<Part>,
    pub(crate) tables: Vec<Table>,
    /// Whether it is only a lower bound, of use on unbounded boxes.
    pub(crate) is_for_far_out: bool,
}

/// The positions of two variables, and of the table that links them.
pub(crate) struct Part {
    pub(crate) argument: usize,
    pub(crate) value: usize,
    pub(crate) table: usize,
}

/// A sum, of terms that stay as they are and of parts, each with its source.
#[derive(Default)]
struct Sum {
    plain: Vec<Term>,
    parts: Vec<(u32, Vec<Term>)>,
}

struct Analysis<'a> {
    original: Original<'a>,
    /// For each node, its *source*: the deepest node through which alone it depends on variables.
    sources: Vec<u32>,
    /// How often each node holds its source.
    repeats: Vec<u32>,
    users: Vec<u32>,
}

impl Skeleton {
    /// That of the objective, if it has such a part, and that of its [`minorant`], if it has one.
    pub(super) fn all(problem: &Problem, instance: &Instance, pause: &Cancel) -> Vec<Self> {
        let tape = &problem.as_read().tape;
        let own = with_values(tape, instance, |original| {
            let root = value_of(tape);
            Some((
                Self::new(original, root, Relation::Equal, pause),
                minorant(original, root),
            ))
        });
        let (own, minorant) = own.unwrap_or_default();
        let far_out = minorant.and_then(|(draft, root)| {
            with_values(&draft.tape, instance, |original| {
                Self::new(original, root, Relation::AtMost, pause)
            })
        });
        own.into_iter().chain(far_out).collect()
    }

    /// The level is the last variable, and `root` has this relation to it.
    fn new(original: Original<'_>, root: u32, relation: Relation, pause: &Cancel) -> Option<Self> {
        let Original { tape, values, .. } = original;
        let sums = Analysis::new(original, root).sums(root);
        if sums.values().all(|sum| sum.parts.is_empty()) {
            return None;
        }

        let mut draft = Draft::new(tape.domains.len());
        let (mut parts, mut tables, mut work) = (Vec::new(), Vec::new(), 0);
        let mut tabled: Vec<(Tape, Interval)> = Vec::new();
        for (node, sum) in sums {
            let mut addends = Vec::from_iter(add_up(&mut draft, original, &sum.plain));
            for (source, terms) in sum.parts {
                let mut alone = Draft::new(1);
                alone.copies.insert(source, 0);
                let top = add_up(&mut alone, original, &terms)?;
                let key = (alone.tape, values[source as usize].range);
                let known = tabled.iter().position(|known| *known == key);
                work += tabled.len() / 16;
                if known.is_none() && (work > MOST_WORK || key.1.is_empty() || pause.is_cancelled())
                {
                    addends.extend(add_up(&mut draft, original, &terms));
                    continue;
                }
                let table = known.unwrap_or_else(|| {
                    // Parts whose arguments share variables cannot all be at their least.
                    let is_fine = !matches!(tape.nodes[source as usize], Node::Variable(_));
                    let is_spent = |evaluations: usize| {
                        work + evaluations * key.0.nodes.len() > MOST_WORK || pause.is_cancelled()
                    };
                    let table = Table::new(&key.0, top, key.1, is_fine, &is_spent);
                    work += table.evaluations * key.0.nodes.len();
                    tables.push(table);
                    tabled.push(key);
                    tables.len() - 1
                });
                let argument = draft.copy(original, source, push_with_entropy);
                let (argument, stand_in) = as_variable(&mut draft, argument);
                draft.copies.insert(source, stand_in);
                let formula = add_up(&mut draft, original, &terms)?;
                let (value, addend) = draft.variable();
                draft.equate(formula, addend);
                addends.push(addend);
                parts.push(Part {
                    argument,
                    value,
                    table,
                });
            }
            let total = (addends.into_iter()).reduce(|a, b| draft.push(Node::Add(a, b)))?;
            draft.copies.insert(node, total);
        }
        let value = draft.copy(original, root, push_with_entropy);
        let excess = draft.push(Node::Sub(value, tape.domains.len() as u32 - 1));
        draft.tape.conditions.push((excess, relation));
        let (problem, instance) = Problem::derived(draft.tape)?;
        Some(Self {
            problem,
            instance,
            parts,
            tables,
            is_for_far_out: relation != Relation::Equal,
        })
    }
}

/// Calls `work` with a tape's values on the whole domain, if its constants are defined.
fn with_values<T>(
    tape: &Tape,
    instance: &Instance,
    work: impl FnOnce(Original<'_>) -> Option<T>,
) -> Option<T> {
    let (constant, mut values) = (&tape.constant_nodes(), Vec::new());
    tape.evaluate(&instance.domain, &instance.inputs, &mut values, |_| true);
    let is_defined =
        std::iter::zip(constant, &values).all(|(&constant, value)| !constant || value.defined);
    is_defined.then(|| {
        work(Original {
            tape,
            constant,
            values: &values,
        })
    })?
}

/// The position and node of a variable that equals this node.
fn as_variable(draft: &mut Draft, node: u32) -> (usize, u32) {
    if let Node::Variable(variable) = draft.node(node) {
        return (variable as usize, node);
    }
    let (position, variable) = draft.variable();
    draft.equate(node, variable);
    (position, variable)
}

fn add_up(draft: &mut Draft, original: Original<'_>, terms: &[Term]) -> Option<u32> {
    draft.add_up(original, terms, push_with_entropy)
}

/// Near zero, intervals take `u*log(u)` for unbounded. It is never below `-sqrt(u)`, since the least
/// of `sqrt(u)*log(u)` is -2/e, so the larger of the two is the same function with a finite bound.
fn push_with_entropy(draft: &mut Draft, node: Node) -> u32 {
    let Node::Mul(a, b) = node else {
        return draft.push(node);
    };
    for (factor, other) in [(a, b), (b, a)] {
        let is_log = |at: u32| draft.node(at) == Node::Unary(Unary::Log, factor);
        match (draft.node(factor), draft.node(other)) {
            _ if is_log(other) => {
                let product = draft.push(Node::Mul(factor, other));
                let root = draft.push(Node::Unary(Unary::Sqrt, factor));
                let bound = draft.push(Node::Neg(root));
                return draft.push(Node::Binary(Binary::Max, product, bound));
            }
            (_, Node::Add(c, d)) if is_log(c) || is_log(d) => {
                let [c, d] = [c, d].map(|term| push_with_entropy(draft, Node::Mul(factor, term)));
                return draft.push(Node::Add(c, d));
            }
            (Node::Mul(scale, u), Node::Unary(Unary::Log, v)) if u == v => {
                let entropy = push_with_entropy(draft, Node::Mul(u, other));
                return draft.push(Node::Mul(scale, entropy));
            }
            (Node::Neg(u), Node::Unary(Unary::Log, v)) if u == v => {
                let entropy = push_with_entropy(draft, Node::Mul(u, other));
                return draft.push(Node::Neg(entropy));
            }
            _ => {}
        }
    }
    draft.push(node)
}

impl<'a> Analysis<'a> {
    fn new(original: Original<'a>, root: u32) -> Self {
        let count = root as usize + 1;
        let (mut sources, mut repeats) = (Vec::from_iter(0..=root), vec![1u32; count]);
        let mut users = vec![0; count];
        let varies = |operand: &u32| !original.constant[*operand as usize];
        let under = super::draft::under(original.tape, original.constant, root);
        for at in under.into_iter().rev().map(|at| at as usize) {
            let operands = || original.tape.nodes[at].operands().filter(varies);
            operands().for_each(|operand| users[operand as usize] += 1);
            let mut theirs = operands().map(|operand| sources[operand as usize]);
            if let Some(source) = theirs.next().filter(|&first| theirs.all(|s| s == first)) {
                sources[at] = source;
                let each = operands().map(|operand| repeats[operand as usize]);
                repeats[at] = each.fold(0, u32::saturating_add);
            }
        }
        Self {
            original,
            sources,
            repeats,
            users,
        }
    }

    /// The nodes to write as sums. The others are copied as they are.
    fn sums(&self, root: u32) -> BTreeMap<u32, Sum> {
        let Original { tape, constant, .. } = self.original;
        let (mut sums, mut is_needed) = (BTreeMap::new(), vec![false; root as usize + 1]);
        is_needed[root as usize] = true;
        for at in (0..=root as usize).rev() {
            if !is_needed[at] || constant[at] {
                continue;
            }
            let is_sum = self.sources[at] as usize == at
                && matches!(tape.nodes[at], Node::Add(..) | Node::Sub(..));
            if !is_sum && self.repeats[at] < 2 {
                (tape.nodes[at].operands()).for_each(|operand| is_needed[operand as usize] = true);
                continue;
            }
            let sum = self.grouped(match is_sum {
                true => self.terms(at as u32),
                false => vec![(Interval::ONE, at as u32)],
            });
            let plain = sum.plain.iter().map(|term| term.1);
            (plain.chain(sum.parts.iter().map(|part| part.0)))
                .for_each(|node| is_needed[node as usize] = true);
            sums.insert(at as u32, sum);
        }
        sums
    }

    /// The terms of a sum, with the sums and multiples that only it uses opened up.
    fn terms(&self, sum: u32) -> Vec<Term> {
        let is_opened = |at: usize| !self.original.constant[at] && self.users[at] <= 1;
        self.original
            .terms(sum, |node| node != sum && !is_opened(node as usize))
    }

    fn grouped(&self, terms: Vec<Term>) -> Sum {
        let mut by_source = BTreeMap::<u32, Vec<Term>>::new();
        for term in terms {
            let source = self.sources[term.1 as usize];
            by_source.entry(source).or_default().push(term);
        }
        let mut sum = Sum::default();
        for (source, terms) in by_source {
            let repeats = terms.len() > 1 || self.repeats[terms[0].1 as usize] > 1;
            match repeats && !self.original.constant[source as usize] {
                true => sum.parts.push((source, terms)),
                false => sum.plain.extend(terms),
            }
        }
        sum
    }
}
