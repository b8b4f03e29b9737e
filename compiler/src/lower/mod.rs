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
use csymc_runtime::internal::{Names, Relation, Tape};

use algebra::Algebra;
use centre::Centring;
use eliminate::Elimination;

/// On a wider domain, samples say little about the boxes that the search will meet.
const WIDEST_DOMAIN_TO_SAMPLE: f64 = 1e3;

pub(crate) fn names(name: &str, model: &Model) -> Names {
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
        fingerprint: fingerprint::fingerprint(model),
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

    let mut elimination = Elimination::new(model.variables.len());
    let mut seen = HashSet::new();
    for condition in model
        .constraints
        .iter()
        .flat_map(|constraint| &constraint.conditions)
    {
        let polynomial = algebra.value(condition.expr);
        let relation = match condition.relation {
            dsl::Relation::Equal => Relation::Equal,
            dsl::Relation::AtMost => Relation::AtMost,
            dsl::Relation::Below => Relation::Below,
            // What may be undefined becomes a condition when the tape is finished.
            dsl::Relation::Defined => continue,
        };
        let polynomial = match relation {
            Relation::Equal => elimination.shorten(polynomial),
            _ => polynomial,
        };
        // A repeated equation, or 0 = 0, would make a square system look over-determined.
        let flip = relation == Relation::Equal && polynomial.is_negative();
        let polynomial = polynomial.negated_if(flip);
        if polynomial.terms().is_empty() && relation != Relation::Below {
            continue;
        }
        let written = algebra.arranger.arrange(&polynomial);
        if seen.insert((written, relation)) {
            let value = centring.choose(&mut algebra, &polynomial, written);
            let node = if relation == Relation::Equal {
                value.node
            } else {
                algebra.arranger.nodes.unsigned(value)
            };
            tape.conditions.push((node, relation));
        }
    }
    algebra.arranger.nodes.finish(tape, &algebra.partial)
}
