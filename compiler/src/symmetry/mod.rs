//! Finds a model's symmetries: the signed permutations of its variables that keep its normal form.
//!
//! A *literal* is a variable or its negation, and a signed permutation puts one in the place of each
//! variable. `x^2 + y^2 = 1` has eight: `x` and `y` may trade places, and either may change its sign.
//!
//! The search runs on a graph and may miss a symmetry. It cannot invent one, because each generator
//! and the cycle are verified by exact substitution.

mod cycle;
mod evidence;
mod graph;
mod mirrors;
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
pub(crate) use mirrors::Mirrors;
pub(crate) use near_miss::{Cause, NearMiss};
pub(crate) use orbits::Orbits;
use partition::Partition;
use sigma::Copies;
pub(crate) use sigma::Sigma;

/// The steps allowed for finding the group, and again for finding the cycle.
const SEARCH_STEPS: u64 = 250_000_000;

/// A group of signed permutations, as a stabiliser chain: the *base* is a list of variables that
/// only the identity leaves all in place, and the order is the product of their orbits' sizes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Group {
    /// The base's variables, in the order of their declaration.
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
    /// What one turn of the cycle does to the constraints.
    pub cycle_sigma: Sigma,
    /// Whether the search for the cycle gave up, so that a longer one may exist.
    pub cycle_is_partial: bool,
    /// Whether some product was too large to multiply out, and was compared as written.
    pub is_unexpanded: bool,
    /// The variables that are in no constraint.
    pub unused: Vec<usize>,
    /// Permutations that one small change to the model would make symmetries.
    pub near_misses: Vec<NearMiss>,
    /// The group about the middles of the domains, if that is larger.
    pub mirrors: Option<Mirrors>,
}

impl Detection {
    /// What the solver needs.
    pub fn symmetry(&self) -> Symmetry {
        Symmetry {
            cycle: self.cycle.clone(),
            base: self.group.base.clone(),
            generators: self.group.generators.clone(),
            mirrored: self.mirrors.as_ref().map(Mirrors::mirrored),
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
    let mirrors = mirrors::find(model, &form, &detection.group).map(|(mirrors, centred)| {
        let (copies, exact) = (Copies::new(&centred), &mut Substitution::new(&centred));
        let generators = mirrors.group.generators.iter();
        Mirrors {
            sigmas: generators.map(|one| copies.sigma(one, exact)).collect(),
            ..mirrors
        }
    });
    Detection {
        mirrors,
        near_misses: near_miss::find(model, &form, &detection),
        ..detection
    }
}

/// Finds only the group; the cycle is left empty.
pub(crate) fn detect_group(model: &Model) -> Symmetry {
    let Ok(form) = Form::new(model) else {
        return Symmetry::default();
    };
    let group = group_of(&form);
    Symmetry {
        cycle: Vec::new(),
        mirrored: mirrors::find(model, &form, &group).map(|(mirrors, _)| mirrors.mirrored()),
        base: group.base,
        generators: group.generators,
    }
}

fn group_of(form: &Form) -> Group {
    let graph = Graph::new(form);
    let root = Partition::new(&graph);
    if root.is_discrete() {
        return Group::default();
    }
    search::group(
        root,
        form.variables(),
        &mut Substitution::new(form),
        &mut Budget(SEARCH_STEPS),
    )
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
        mirrors: None,
        cycle,
        group,
    }
}
