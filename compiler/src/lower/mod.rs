//! From a model to the tape that both engines run, in a form chosen for tight enclosures.

mod algebra;
mod arrange;
mod centre;
mod dependent;
mod eliminate;
mod fingerprint;
mod nodes;
mod polynomial;

use std::collections::HashMap;

use csymc_dsl::{self as dsl, Model};
use csymc_runtime::internal::{Names, Relation, Tape};
use csymc_runtime::{Interval, Sense};
use num_rational::BigRational;
use num_traits::One;

use crate::guard::{Derivation, Multiple};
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
        sense: model
            .objective
            .map(|objective| match objective.is_maximised {
                true => Sense::Maximize,
                false => Sense::Minimize,
            }),
    }
}

/// The tape, and for the guard what became of each of the model's conditions.
pub(crate) fn lower(model: &Model) -> (Tape, Vec<Derivation>) {
    let mut algebra = Algebra::new(model);
    let mut tape = Tape::default();
    for variable in &model.variables {
        let [low, high] =
            [variable.low, variable.high].map(|bound| bound.map(|id| algebra.node(id)));
        tape.domains.push((low, high));
    }
    tape.defaults = model.defaults().map(|id| algebra.node(id)).collect();

    let range = |node: Option<u32>| algebra.arranger.nodes.literal_range(node?);
    let modest = |&(low, high): &(Option<u32>, Option<u32>)| {
        let domain = Interval::new(range(low)?.low, range(high)?.high);
        (0.0..=WIDEST_DOMAIN_TO_SAMPLE)
            .contains(&domain.width())
            .then_some(domain)
    };
    let domains: Vec<Option<Interval>> = tape.domains.iter().map(modest).collect();
    let mut centring = Centring::new(&domains);

    let (conditions, mut derivations) = conditions(model, &algebra);
    let mut is_negated = Vec::with_capacity(conditions.len());
    for (polynomial, relation) in conditions {
        let written = algebra.arranger.arrange(&polynomial);
        let value = centring.choose(&mut algebra, &polynomial, written);
        let node = match relation {
            Relation::Equal => value.node,
            _ => algebra.arranger.nodes.unsigned(value),
        };
        tape.conditions.push((node, relation));
        is_negated.push(relation == Relation::Equal && value.negated);
    }
    for result in derivations.iter_mut().flat_map(|one| &mut one.result) {
        if is_negated[result.position] {
            result.factor = -&result.factor;
        }
    }
    let tape = algebra.arranger.nodes.finish(tape, &algebra.partial);
    (tape, derivations)
}

/// The conditions to search by. An equation that follows from others, or 0 = 0, would make a square
/// system look over-determined, and goes. Repeats are found even among equations too large to expand.
fn conditions(model: &Model, algebra: &Algebra) -> (Vec<(Polynomial, Relation)>, Vec<Derivation>) {
    let mut elimination = Elimination::new(model.variables.len());
    let mut dependent = dependent::find(model);
    let (mut lowered, mut derivations) = (Vec::new(), Vec::new());
    for (origin, condition) in model.conditions().enumerate() {
        if let Some(added) = dependent.remove(&origin) {
            derivations.push(Derivation {
                added,
                result: None,
            });
            continue;
        }
        let (mut polynomial, mut added) = (algebra.value(condition.expr), None);
        let relation = match condition.relation {
            dsl::Relation::Equal => {
                (polynomial, added) = elimination.shorten(origin, polynomial);
                Relation::Equal
            }
            dsl::Relation::AtMost => Relation::AtMost,
            dsl::Relation::Below => Relation::Below,
            dsl::Relation::Defined => Relation::Defined,
            dsl::Relation::Implied => Relation::Implied,
        };
        // What may be undefined becomes a condition when the tape is finished.
        let is_zero = polynomial.terms().is_empty();
        if relation == Relation::Below || (relation != Relation::Defined && !is_zero) {
            lowered.push((origin, polynomial, relation));
        }
        derivations.push(Derivation {
            added: Vec::from_iter(added),
            result: None,
        });
    }

    let equations = lowered.iter().filter(|one| one.2 == Relation::Equal);
    let drops_repeats = equations.count() > model.variables.len();
    let (mut conditions, mut seen) = (Vec::<(Polynomial, _)>::new(), HashMap::new());
    for (origin, polynomial, relation) in lowered {
        let mut position = conditions.len();
        if drops_repeats && relation == Relation::Equal {
            position = *seen.entry(polynomial.up_to_scale()).or_insert(position);
        }
        let factor = match conditions.get(position) {
            Some((first, _)) => polynomial.terms()[0]
                .1
                .times(&first.terms()[0].1.reciprocal())
                .to_big(),
            None => {
                conditions.push((polynomial, relation));
                BigRational::one()
            }
        };
        derivations[origin].result = Some(Multiple { factor, position });
    }
    (conditions, derivations)
}
