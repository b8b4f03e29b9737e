//! Finds a model's symmetries: the signed permutations of its variables that keep its normal form.
//!
//! The search runs on a graph and may miss a symmetry. It cannot invent one, because each generator
//! and the cycle are verified by exact substitution.

mod cycle;
mod graph;
mod near_miss;
mod orbits;
mod partition;
mod search;
mod sigma;
#[cfg(test)]
mod tests;

use csymc_dsl::Model;
use csymc_runtime::internal::{SignedPermutation, Symmetry};
use num_bigint::BigUint;

use crate::normal::{Budget, Form, Substitution};
use graph::Graph;
pub(crate) use near_miss::{Cause, NearMiss};
pub(crate) use orbits::Orbits;
use partition::Partition;
use sigma::Copies;
pub(crate) use sigma::Sigma;

/// The steps allowed for finding the group, and again for finding the cycle.
const SEARCH_STEPS: u64 = 250_000_000;

/// A group of signed permutations, as a stabiliser chain.
#[derive(Clone, Debug, Default)]
pub(crate) struct Group {
    /// In declared order.
    pub base: Vec<usize>,
    /// For each base variable, its images among the literals when the earlier ones are fixed.
    pub orbit_sizes: Vec<usize>,
    /// Strong generators, those that move the earliest base variable first.
    pub generators: Vec<SignedPermutation>,
    /// Whether the search gave up, so that this may be a subgroup of the model's group.
    pub is_partial: bool,
}

impl Group {
    pub fn order(&self) -> BigUint {
        self.orbit_sizes.iter().product()
    }
}

/// All that is known of a model's symmetry.
#[derive(Clone, Debug, Default)]
pub(crate) struct Detection {
    pub group: Group,
    /// One for each generator.
    pub sigmas: Vec<Sigma>,
    /// The variables of the longest single cycle, each followed by its successor; or none.
    pub cycle: Vec<usize>,
    pub cycle_sigma: Sigma,
    /// Whether the search for the cycle gave up, so that a longer one may exist.
    pub cycle_is_partial: bool,
    /// Whether some product was too large to multiply out, and was compared as written.
    pub is_unexpanded: bool,
    /// The variables that are in no constraint.
    pub unused: Vec<usize>,
    /// Permutations that one small change to the model would make symmetries.
    pub near_misses: Vec<NearMiss>,
}

impl Detection {
    /// What the solver needs.
    pub fn symmetry(&self) -> Symmetry {
        Symmetry {
            cycle: self.cycle.clone(),
            base: self.group.base.clone(),
            generators: self.group.generators.clone(),
        }
    }
}

/// Finds the group, the longest cycle and what reports say about them.
pub(crate) fn detect(model: &Model) -> Detection {
    let Ok(form) = Form::new(model) else {
        let group = Group {
            is_partial: true,
            ..Group::default()
        };
        return Detection {
            group,
            cycle_is_partial: true,
            ..Detection::default()
        };
    };
    let detection = detect_in(&form, SEARCH_STEPS);
    Detection {
        near_misses: near_miss::find(model, &form, &detection),
        ..detection
    }
}

/// Finds only the group; the cycle is left empty.
pub(crate) fn detect_group(model: &Model) -> Symmetry {
    let Ok(form) = Form::new(model) else {
        return Symmetry::default();
    };
    let graph = Graph::new(&form);
    let root = Partition::new(&graph);
    if root.is_discrete() {
        return Symmetry::default();
    }
    let group = search::group(
        root,
        form.variables(),
        &mut Substitution::new(&form),
        &mut Budget(SEARCH_STEPS),
    );
    Symmetry {
        cycle: Vec::new(),
        base: group.base,
        generators: group.generators,
    }
}

fn detect_in(form: &Form, steps: u64) -> Detection {
    let graph = Graph::new(form);
    let root = Partition::new(&graph);
    let exact = &mut Substitution::new(form);
    let group = search::group(root.clone(), form.variables(), exact, &mut Budget(steps));
    let (cycle, gave_up) = cycle::longest(
        &root,
        form.variables(),
        &group.generators,
        exact,
        &mut Budget(steps),
    );
    let copies = Copies::new(form);
    Detection {
        sigmas: group
            .generators
            .iter()
            .map(|generator| copies.sigma(generator, exact))
            .collect(),
        cycle_sigma: copies.sigma(&cycle::rotation(&cycle), exact),
        cycle_is_partial: gave_up || group.is_partial,
        is_unexpanded: !form.is_expanded,
        unused: form.unused.clone(),
        near_misses: Vec::new(),
        cycle,
        group,
    }
}
