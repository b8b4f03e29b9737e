//! From a model to the tape that both engines run, in a form chosen for tight enclosures.

mod algebra;
mod arrange;
mod centre;
mod eliminate;
mod fingerprint;
mod nodes;
mod polynomial;

use std::collections::HashSet;

use csymc_dsl::{self as dsl, Model};
use csymc_runtime::Interval;
use csymc_runtime::internal::{Names, Node, Relation, Tape};

use algebra::Algebra;
use centre::Centring;
use eliminate::Elimination;
use polynomial::Polynomial;

/// On a wider domain, samples say little about the boxes that the search will meet.
const WIDEST_DOMAIN_TO_SAMPLE: f64 = 1e3;

pub(crate) fn names(name: &str, model: &Model) -> Names {
    let (fingerprint, defaults) = fingerprint::fingerprint(model);
    Names {
        model: name.to_owned(),
        variables: model
            .variables
            .iter()
            .map(|variable| variable.name.clone())
            .collect(),
        inputs: model
            .inputs
            .iter()
            .map(|input| input.name.clone())
            .collect(),
        defaults,
        fingerprint,
    }
}

pub(crate) fn lower(model: &Model) -> Tape {
    let mut algebra = Algebra::new(model);
    let mut tape = Tape::default();
    for variable in &model.variables {
        let [low, high] =
            [variable.low, variable.high].map(|bound| bound.map(|id| algebra.node(id)));
        tape.domains.push((low, high));
    }
    tape.defaults = model
        .inputs
        .iter()
        .map(|input| algebra.node(input.default))
        .collect();

    let range = |node: Option<u32>| algebra.arranger.nodes.literal_range(node?);
    let modest = |&(low, high): &(Option<u32>, Option<u32>)| {
        let domain = Interval::new(range(low)?.low, range(high)?.high);
        (0.0..=WIDEST_DOMAIN_TO_SAMPLE)
            .contains(&domain.width())
            .then_some(domain)
    };
    let domains: Vec<Option<Interval>> = tape.domains.iter().map(modest).collect();
    let mut centring = Centring::new(&domains);

    for (polynomial, relation) in conditions(model, &algebra) {
        let written = algebra.arranger.arrange(&polynomial);
        let value = centring.choose(&mut algebra, &polynomial, written);
        let node = match relation {
            Relation::Equal => value.node,
            _ => algebra.arranger.nodes.unsigned(value),
        };
        tape.conditions.push((node, relation));
    }
    fix_point_variables(&mut tape, &mut algebra);
    algebra.arranger.nodes.finish(tape, &algebra.partial)
}

/// The conditions to search by. A repeated equation, or 0 = 0, would make a square system look
/// over-determined, and goes.
fn conditions(model: &Model, algebra: &Algebra) -> Vec<(Polynomial, Relation)> {
    let mut elimination = Elimination::new(model.variables.len());
    let lowered = |condition: &dsl::Condition| {
        let polynomial = algebra.value(condition.expr);
        let (polynomial, relation) = match condition.relation {
            dsl::Relation::Equal => (elimination.shorten(polynomial), Relation::Equal),
            dsl::Relation::AtMost => (polynomial, Relation::AtMost),
            dsl::Relation::Below => return Some((polynomial, Relation::Below)),
            // What may be undefined becomes a condition when the tape is finished.
            dsl::Relation::Defined => return None,
        };
        (!polynomial.terms().is_empty()).then_some((polynomial, relation))
    };
    let written = model
        .constraints
        .iter()
        .flat_map(|constraint| &constraint.conditions);
    let mut conditions: Vec<_> = written.filter_map(lowered).collect();
    let is_equation = |relation: &Relation| *relation == Relation::Equal;
    if conditions
        .iter()
        .filter(|(_, relation)| is_equation(relation))
        .count()
        > model.variables.len()
    {
        let mut seen = HashSet::new();
        conditions.retain(|(polynomial, relation)| {
            !is_equation(relation) || seen.insert(polynomial.up_to_scale())
        });
    }
    conditions
}

/// A variable whose domain is one point gets an equation in place of its domain, if that makes
/// the system square: a proof needs room around its root.
fn fix_point_variables(tape: &mut Tape, algebra: &mut Algebra) {
    let value = |&(low, high): &(Option<u32>, Option<u32>)| low.filter(|_| low == high);
    let equations = tape
        .conditions
        .iter()
        .filter(|condition| condition.1 == Relation::Equal);
    if equations.count() + tape.domains.iter().filter_map(value).count() != tape.domains.len() {
        return;
    }
    let nodes = &mut algebra.arranger.nodes;
    for (variable, domain) in tape.domains.iter_mut().enumerate() {
        if let Some(value) = value(domain) {
            let variable = nodes.operation(Node::Variable(variable as u32));
            tape.conditions
                .push((nodes.operation(Node::Sub(variable, value)), Relation::Equal));
            *domain = (None, None);
        }
    }
}
