//! Equations that are linear combinations of others, as the rates of a closed reaction network are.

use num_rational::BigRational;

use super::span::{Span, Tagged};
use super::{Algebra, Cancel, Meter, Polynomial, budget};
use crate::tape::{ExactTape, Relation};

/// The budget: a fixed part, and a part for each node. Equations that it does not reach are kept.
const WORK: u64 = 200_000;
const WORK_PER_NODE: u64 = 4;

/// An equation that holds wherever it is defined and certain others hold.
#[derive(Clone, Debug, PartialEq)]
pub struct Dependence {
    /// Its position among the conditions.
    pub equation: usize,
    /// Adding these multiples of other equations to it gives zero. None of those is dependent.
    pub multiples: Vec<(BigRational, usize)>,
}

/// The equations that can be dropped. Of those that depend on each other, the shortest stay.
pub fn dependences(exact: &ExactTape) -> Vec<Dependence> {
    let tape = &exact.tape;
    let mut budget = budget(
        WORK + WORK_PER_NODE * tape.nodes.len() as u64,
        &Cancel::new(),
    );
    let mut equations = forms_of_equations(exact, budget.clone());
    equations.sort_by_key(|(_, form)| form.len());
    let mut span = Span::default();
    let dependence = |(equation, form): (usize, Polynomial)| {
        let tag = Polynomial::atom(equation as u32);
        let zero = span.insert(Tagged { form, tag }, &mut budget)?;
        let multiples = (zero.terms())
            .map(|(other, factor)| (factor.clone(), other.factors()[0].0 as usize))
            .filter(|&(_, other)| other != equation)
            .collect();
        Some(Dependence {
            equation,
            multiples,
        })
    };
    equations.into_iter().filter_map(dependence).collect()
}

fn forms_of_equations(exact: &ExactTape, budget: Meter) -> Vec<(usize, Polynomial)> {
    let tape = &exact.tape;
    let equations = (tape.conditions.iter().enumerate())
        .filter(|(_, condition)| condition.1 == Relation::Equal)
        .map(|(position, condition)| (position, condition.0 as usize));
    let mut uses = vec![0u32; tape.nodes.len()];
    equations.clone().for_each(|(_, node)| uses[node] += 1);
    for (position, node) in tape.nodes.iter().enumerate().rev() {
        if uses[position] > 0 {
            node.operands().for_each(|at| uses[at as usize] += 1);
        }
    }
    let mut algebra = Algebra::new(tape.domains.len(), budget);
    // The compiler checks a dependence at points where a function need not be defined.
    algebra.knows_values = false;
    let mut forms: Vec<Polynomial> = Vec::new();
    while forms.len() < tape.nodes.len() && !algebra.budget.is_spent() {
        let (position, mut copied) = (forms.len(), 0);
        // Without the move, a sum of n terms would be copied n times.
        let operand = |at: u32| match uses[at as usize] {
            1 => std::mem::take(&mut forms[at as usize]),
            _ => {
                copied += forms[at as usize].len() as u64;
                forms[at as usize].clone()
            }
        };
        let form = (uses[position] > 0).then(|| algebra.form(exact, position as u32, operand));
        forms.push(form.unwrap_or_default());
        algebra.budget.charge(copied / 16);
    }
    let form = |(position, node): (usize, usize)| Some((position, forms.get(node)?.clone()));
    equations.filter_map(form).collect()
}
