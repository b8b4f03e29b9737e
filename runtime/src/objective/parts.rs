//! Splitting a model into parts that share no variable. Its optimum is the sum of theirs.

use std::collections::BTreeMap;

use super::draft::{Draft, Original};
use super::terms::Term;
use crate::data::Partition;
use crate::problem::{Instance, Names, Problem};
use crate::tape::{ExactTape, Node, Relation, Tape};
use crate::{Interval, Sense};

/// Some of the objective's terms, with the constraints on their variables.
pub(crate) struct Part {
    pub(crate) variables: Vec<usize>,
    /// With its own level.
    pub(crate) tape: Tape,
}

#[derive(Default)]
struct Group {
    variables: Vec<usize>,
    terms: Vec<Term>,
    conditions: Vec<(u32, Relation)>,
}

/// None unless there are several. Terms of one free variable each stay together, as one part:
/// tables give their range at once.
pub(crate) fn parts(problem: &Problem, instance: &Instance) -> Option<Vec<Part>> {
    let (tape, constant) = (&problem.tape, &problem.layout.constant_nodes);
    (instance.constants_are_defined && problem.layout.differentiable).then_some(())?;
    let original = Original {
        tape,
        constant,
        values: &instance.values,
    };
    let (terms, count) = (original.objective_terms(), problem.declared().len());
    let conditions = &tape.conditions[..tape.conditions.len() - 1];
    let roots = (terms.iter().map(|term| term.1)).chain(conditions.iter().map(|one| one.0));
    let mut is_used = vec![false; tape.nodes.len()];
    roots.for_each(|root| is_used[root as usize] = true);
    // The members are the variables, and then the nodes.
    let mut linked = Partition::new(count + tape.nodes.len());
    for (at, &node) in tape.nodes.iter().enumerate().rev() {
        if !is_used[at] || constant[at] {
            continue;
        }
        for operand in node.operands().map(|operand| operand as usize) {
            is_used[operand] = true;
            if !constant[operand] {
                linked.join(count + at, count + operand);
            }
        }
        if let Node::Variable(variable) = node {
            linked.join(count + at, variable as usize);
        }
    }
    // Each group is led by its first variable. What is constant goes with the first of all.
    let mut first = |member: usize| {
        Some(linked.leader(member))
            .filter(|&one| one < count)
            .unwrap_or(0)
    };
    let mut is_alone = vec![true; count];
    (0..count).for_each(|at| is_alone[first(at)] &= first(at) == at);
    conditions
        .iter()
        .for_each(|&(node, _)| is_alone[first(count + node as usize)] = false);
    let mut groups = BTreeMap::<Option<usize>, Group>::new();
    let mut key = |member: usize| Some(first(member)).filter(|&leader| !is_alone[leader]);
    (0..count).for_each(|at| groups.entry(key(at)).or_default().variables.push(at));
    for &term in &terms {
        groups
            .entry(key(count + term.1 as usize))
            .or_default()
            .terms
            .push(term);
    }
    for &condition in conditions {
        groups
            .entry(key(count + condition.0 as usize))
            .or_default()
            .conditions
            .push(condition);
    }
    let part = |group| Part::new(group, original, instance);
    (groups.len() > 1).then(|| groups.into_values().map(part).collect())
}

impl Part {
    fn new(group: Group, original: Original<'_>, instance: &Instance) -> Self {
        let variables = group.variables;
        let mut draft = Draft::new(variables.len() + 1);
        draft.renamed = variables
            .iter()
            .zip(0..)
            .map(|(&old, new)| (old as u32, new))
            .collect();
        for (place, &variable) in variables.iter().enumerate() {
            // The true bounds lie between those of the domain and of the inner domain.
            let (outer, inner) = (instance.domain[variable], instance.inner_domain[variable]);
            let [low, high] = [
                Interval::new(outer.low, inner.low),
                Interval::new(inner.high, outer.high),
            ]
            .map(|bound| {
                (bound.low < f64::INFINITY && bound.high > f64::NEG_INFINITY)
                    .then(|| draft.literal(bound))
            });
            draft.tape.domains[place] = (low, high);
        }
        for (node, relation) in group.conditions {
            let node = draft.copy(original, node, Draft::push);
            draft.tape.conditions.push((node, relation));
        }
        let value = draft.add_up(original, &group.terms, Draft::push);
        let value = value.unwrap_or_else(|| draft.number(0.0));
        draft.equate(value, variables.len() as u32);
        let tape = draft.tape;
        Self { variables, tape }
    }

    pub(crate) fn problem(&self) -> Problem {
        let names = Names {
            variables: vec![String::new(); self.variables.len()],
            sense: Some(Sense::Minimize),
            ..Names::default()
        };
        let (tape, copy) = (self.tape.clone(), self.tape.clone());
        let as_read = ExactTape::lazy(|| ExactTape::of_enclosures(copy));
        Problem::interpreted(names, tape, as_read)
    }
}
