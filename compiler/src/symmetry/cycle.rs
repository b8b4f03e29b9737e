//! The longest symmetry that is one cycle, flips no sign and fixes every other variable.
//!
//! Sets of variables are tried, largest first. Let H be the unsigned symmetries that move only the
//! set. A cycle stays within one orbit of H. If there is just one orbit and no cycle covers it, a
//! shorter cycle fixes some member, and then a conjugate of it fixes the last: that one is dropped.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use csymc_runtime::internal::{Literal, SignedPermutation};

use super::graph::mix;
use super::orbits::Orbits;
use super::partition::Partition;
use super::search::{self, VERIFICATION_COST};
use crate::normal::{Budget, Exhausted, Substitution};

/// A cycle through all n points commutes only with its own powers, so its conjugates are one in n
/// of the group. This many times n uniform samples would all miss them with a chance of e^-32.
const SAMPLES_PER_VARIABLE: usize = 32;
/// The sets that are still tried in declared order once the budget is spent.
const TRIES_WITHOUT_BUDGET: usize = 8;

/// The substitution of its successor for each variable of `cycle`.
pub(super) fn rotation(cycle: &[usize]) -> SignedPermutation {
    let successors = cycle
        .iter()
        .cycle()
        .skip(1)
        .map(|&successor| Literal::new(successor, false));
    let mut moves: Vec<_> = cycle.iter().copied().zip(successors).collect();
    moves.sort_unstable();
    SignedPermutation { moves }
}

/// The longest cycle, empty if there is none, and whether the budget cut the search short.
/// `generators` generate the model's group and `root` is its refined partition.
pub(super) fn longest(
    root: &Partition,
    variables: usize,
    generators: &[SignedPermutation],
    exact: &mut Substitution,
    budget: &mut Budget,
) -> (Vec<usize>, bool) {
    let mut search = CycleSearch {
        root,
        variables,
        exact,
        budget,
        sets: BinaryHeap::new(),
    };
    search.add_orbits(generators);
    let mut failures = 0;
    while failures <= TRIES_WITHOUT_BUDGET
        && let Some((_, Reverse(set))) = search.sets.pop()
    {
        match search.cycle_through(set) {
            Ok(Some(cycle)) => return (cycle, failures > 0),
            Ok(None) => {}
            Err(Exhausted) => failures += 1,
        }
    }
    (Vec::new(), failures > 0)
}

struct CycleSearch<'a, 'form, 'graph> {
    root: &'a Partition<'graph>,
    variables: usize,
    exact: &'a mut Substitution<'form>,
    budget: &'a mut Budget,
    /// Disjoint sets of variables to try: the largest first, and then the first declared.
    sets: BinaryHeap<(usize, Reverse<Vec<usize>>)>,
}

impl CycleSearch<'_, '_, '_> {
    fn add(&mut self, set: Vec<usize>) {
        if set.len() > 1 {
            self.sets.push((set.len(), Reverse(set)));
        }
    }

    fn add_orbits(&mut self, generators: &[SignedPermutation]) {
        for orbit in Orbits::of_variables(self.variables, generators).lists() {
            self.add(orbit);
        }
    }

    /// A cycle through all of `set`. Failing that, adds the subsets that could hold a shorter one.
    fn cycle_through(&mut self, mut set: Vec<usize>) -> Result<Option<Vec<usize>>, Exhausted> {
        if self.exact.is_symmetry(&rotation(&set)) {
            return Ok(Some(set));
        }
        self.budget.spend(VERIFICATION_COST * self.exact.steps)?;
        if set.len() == 2 {
            return Ok(None);
        }
        self.budget.spend(4 * self.root.len())?;
        let mut partition = self.root.clone();
        partition.steps = 0;
        let key = |variable| {
            if set.binary_search(&variable).is_ok() {
                1
            } else {
                variable as u32 + 2
            }
        };
        partition.distinguish(
            (0..self.variables).map(|variable| (Literal::new(variable, false).0, key(variable))),
        );
        self.budget.spend(std::mem::take(&mut partition.steps))?;
        let group = search::group(partition, self.variables, self.exact, self.budget);
        if group.is_partial
            || Orbits::of_variables(self.variables, &group.generators).size(set[0]) < set.len()
        {
            self.add_orbits(&group.generators);
            return if group.is_partial {
                Err(Exhausted)
            } else {
                Ok(None)
            };
        }
        let cycle = sample_cycle(&set, &group.generators, self.budget)?;
        let cycle = cycle.filter(|cycle| self.exact.is_symmetry(&rotation(cycle)));
        if cycle.is_none() {
            set.pop();
            self.add(set);
        }
        Ok(cycle)
    }
}

/// Looks for a cycle through all of `set` among elements drawn by product replacement, from a fixed seed.
fn sample_cycle(
    set: &[usize],
    generators: &[SignedPermutation],
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Exhausted> {
    let slots = generators.len() + 8;
    budget.spend(4 * slots * set.len())?;
    let identity: Vec<u32> = (0..set.len() as u32).collect();
    let mut pool = vec![identity.clone(); slots];
    let place = |variable| set.partition_point(|&member| member < variable);
    for (element, generator) in pool.iter_mut().zip(generators) {
        for &(variable, image) in &generator.moves {
            element[place(variable)] = place(image.variable()) as u32;
        }
    }
    let mut sample = identity;
    for round in 0..SAMPLES_PER_VARIABLE * (set.len() + slots) {
        budget.spend(set.len() / 2 + 4)?;
        let random = mix(round as u64);
        let target = random as u32 as usize % slots;
        let other = (target + 1 + (random >> 32) as usize % (slots - 1)) % slots;
        let mut element = std::mem::take(&mut pool[target]);
        element
            .iter_mut()
            .for_each(|image| *image = pool[other][*image as usize]);
        sample
            .iter_mut()
            .for_each(|image| *image = element[*image as usize]);
        pool[target] = element;
        let walk = || {
            std::iter::successors(Some(0), |&point| {
                Some(sample[point] as usize).filter(|&next| next != 0)
            })
        };
        if walk().count() == set.len() {
            return Ok(Some(walk().map(|point| set[point]).collect()));
        }
    }
    Ok(None)
}
