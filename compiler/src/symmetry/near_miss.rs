//! Explains a symmetry that the model just fails to have. Only reports use this.
//!
//! Candidates come from the declared order and from looser versions of the model. Each is then
//! applied to the model itself, and kept if it fails for one small reason.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use csymc_dsl::Model;
use csymc_runtime::internal::{Literal, SignedPermutation};
use rustc_hash::FxHashSet;

use super::cycle::rotation;
use super::sigma::Copies;
use super::{Detection, Orbits, detect_in};
use crate::normal::{Budget, Exhausted, Form, NodeId, Operator, Substitution, Term};

/// Forms with more nodes and operands get no explanation.
const LARGEST_FORM: usize = 200_000;
/// The steps for searching each looser model.
const SEARCH_STEPS: u64 = 2_000_000;
/// The candidates taken from each source.
const CANDIDATES: usize = 8;
/// Each constraint is left out in turn only in models with at most this many.
const MOST_CONSTRAINTS_TO_OMIT: usize = 32;
const MOST_REPORTED: usize = 2;

/// An unsigned permutation that is almost a symmetry.
#[derive(Clone, Debug)]
pub(crate) struct NearMiss {
    pub permutation: SignedPermutation,
    pub cause: Cause,
}

/// Why a [`NearMiss`] is no symmetry. Each list is in increasing order and never empty.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cause {
    /// These variables have another domain than most of those they would trade places with.
    Domains(Vec<usize>),
    /// These constraints have the right terms, but not the right coefficients.
    Coefficients(Vec<usize>),
    /// These constraints have no counterpart.
    Constraints(Vec<usize>),
    /// An expression in these variables is undefined somewhere, and has no counterpart.
    Definedness(Vec<usize>),
}

/// The near misses that move more variables than the cycle does, those that move most first.
pub(super) fn find(model: &Model, form: &Form, detection: &Detection) -> Vec<NearMiss> {
    if detection.cycle.len() == form.variables()
        || detection.group.is_partial
        || form.arena.size() > LARGEST_FORM
    {
        return Vec::new();
    }
    let unweighted = without_weights(form).ok();
    let mut candidates = declared_rotations(model);
    candidates.extend(looser_symmetries(form.clone()));
    candidates.extend(
        unweighted
            .iter()
            .flat_map(|form| symmetries(&without_signs(form.clone()))),
    );
    candidates.retain(|candidate| candidate.moves.len() > detection.cycle.len());
    candidates.sort_by_key(|candidate| Reverse(candidate.moves.len()));

    let mut judge = Judge {
        form,
        copies: Copies::new(form),
        exact: Substitution::new(form),
        unweighted: unweighted.as_ref().map(Substitution::new),
    };
    let mut misses: Vec<NearMiss> = Vec::new();
    for permutation in candidates {
        let is_within = |known: &NearMiss| {
            permutation.moves.iter().all(|(variable, _)| {
                known
                    .permutation
                    .moves
                    .binary_search_by_key(variable, |&(moved, _)| moved)
                    .is_ok()
            })
        };
        if misses.len() < MOST_REPORTED
            && !misses.iter().any(is_within)
            && let Some(cause) = judge.cause(&permutation)
        {
            misses.push(NearMiss { permutation, cause });
        }
    }
    misses
}

/// The rotation of all variables, of each array, and of all the arrays of one length together.
fn declared_rotations(model: &Model) -> Vec<SignedPermutation> {
    let stem = |&variable: &usize| {
        model.variables[variable]
            .name
            .split(|c: char| c == '[' || c.is_ascii_digit())
            .next()
    };
    let all: Vec<_> = (0..model.variables.len()).collect();
    let arrays: Vec<_> = all
        .chunk_by(|a, b| stem(a) == stem(b))
        .filter(|array| array.len() > 1)
        .take(CANDIDATES)
        .collect();
    let mut together = BTreeMap::<_, SignedPermutation>::new();
    for array in &arrays {
        together
            .entry(array.len())
            .or_default()
            .moves
            .extend(rotation(array).moves);
    }
    [&all[..]]
        .into_iter()
        .chain(arrays)
        .map(rotation)
        .chain(together.into_values())
        .collect()
}

/// Symmetries of the form without one constraint, without its guards, and without its domains.
fn looser_symmetries(form: Form) -> Vec<SignedPermutation> {
    let mut form = without_signs(form);
    let mut found = Vec::new();
    let count = form.constraints.len();
    if count <= MOST_CONSTRAINTS_TO_OMIT && count * form.arena.size() <= LARGEST_FORM {
        for position in 0..count {
            let omitted = form.constraints.remove(position);
            found.extend(symmetries(&form));
            form.constraints.insert(position, omitted);
        }
    }
    if !form.guards.is_empty() {
        form.guards.clear();
        found.extend(symmetries(&form));
    }
    form.domains.fill(0);
    found.extend(symmetries(&without_signs(form)));
    found
}

/// The cycle and the generators that move most.
fn symmetries(form: &Form) -> Vec<SignedPermutation> {
    let Detection { group, cycle, .. } = detect_in(form, SEARCH_STEPS);
    let mut found = vec![rotation(&cycle)];
    found.extend(group.generators);
    found.sort_by_key(|symmetry| Reverse(symmetry.moves.len()));
    found.truncate(CANDIDATES);
    found
}

/// A domain that rules out a change of sign is seldom a slip, so signs are not looked at.
fn without_signs(mut form: Form) -> Form {
    // No variable then shares a domain with a negation, whose literal is odd.
    for (literal, domain) in form.domains.iter_mut().enumerate() {
        *domain = 2 * *domain + literal % 2;
    }
    form
}

/// The form with only the sign of each coefficient.
fn without_weights(form: &Form) -> Result<Form, Exhausted> {
    let mut loose = form.clone();
    loose.arena.budget = Budget(SEARCH_STEPS);
    let mut terms: Vec<_> = (0..form.arena.len() as u32)
        .map(|id| Term::of(NodeId(id)))
        .collect();
    for id in form
        .nodes()
        .into_iter()
        .filter(|&id| !form.arena[id].operands.is_empty())
    {
        let node = &form.arena[id];
        let term = if node.operator == Operator::Product {
            loose.arena.product(
                node.operands
                    .iter()
                    .map(|power| (&terms[power.node.index()], &power.weight)),
            )?
        } else {
            let operands = node.operands.iter().map(|operand| {
                loose
                    .arena
                    .scaled(&terms[operand.node.index()], &operand.weight.signum())
            });
            let operands = operands.collect::<Result<_, _>>()?;
            loose.arena.apply(node.operator, operands)?
        };
        terms[id.index()] = Term {
            node: term.node,
            weight: term.weight.signum(),
        };
    }
    for node in loose.constraints.iter_mut().chain(&mut loose.guards) {
        *node = terms[node.index()].node;
    }
    Ok(loose)
}

struct Judge<'a> {
    form: &'a Form,
    copies: Copies,
    exact: Substitution<'a>,
    unweighted: Option<Substitution<'a>>,
}

impl Judge<'_> {
    /// The one small reason why `permutation` is no symmetry, if there is such a reason.
    fn cause(&mut self, permutation: &SignedPermutation) -> Option<Cause> {
        let form = self.form;
        let odd_variables = odd_domains(form, permutation);
        self.exact.apply(permutation);
        let image = |node: NodeId| {
            self.exact
                .image(node)
                .filter(|&image| !self.copies.of(image).is_empty())
        };
        let touched = self.touched_constraints(permutation);
        let lost: Vec<_> = touched
            .iter()
            .copied()
            .filter(|&number| image(form.constraints[number]).is_none())
            .collect();
        if lost.is_empty() {
            let guards: FxHashSet<_> = form.guards.iter().copied().collect();
            let is_lost = |guard: &&NodeId| {
                !self
                    .exact
                    .image(**guard)
                    .is_some_and(|image| guards.contains(&image))
            };
            return match form.guards.iter().find(is_lost) {
                None => (!odd_variables.is_empty() && !touched.is_empty())
                    .then_some(Cause::Domains(odd_variables)),
                Some(&guard) => {
                    let variables = form.arena.reachable([guard]).into_iter().map(NodeId::index);
                    odd_variables.is_empty().then(|| {
                        Cause::Definedness(
                            variables.take_while(|&id| id < form.variables()).collect(),
                        )
                    })
                }
            };
        }
        // In a ring with one odd member, two constraints lose their image; the odd one is also no image.
        let images: FxHashSet<_> = form
            .constraints
            .iter()
            .filter_map(|&node| image(node))
            .collect();
        let odd: Vec<_> = lost
            .iter()
            .copied()
            .filter(|&number| !images.contains(&form.constraints[number]))
            .collect();
        // Two odd constraints are too easily explained by a permutation that moves little.
        let most_odd = if 2 * permutation.moves.len() > form.variables() {
            2
        } else {
            1
        };
        if !odd_variables.is_empty() || odd.len() > most_odd || lost.len() > 2 * odd.len() {
            return None;
        }
        let mostly_holds = touched.len() - lost.len() >= 2 * odd.len() - 1;
        if self
            .unweighted
            .as_mut()
            .is_some_and(|unweighted| unweighted.is_symmetry(permutation))
        {
            (mostly_holds || form.constraints.len() <= 2).then_some(Cause::Coefficients(odd))
        } else {
            mostly_holds.then_some(Cause::Constraints(odd))
        }
    }

    /// The constraints that hold a moved variable.
    fn touched_constraints(&self, permutation: &SignedPermutation) -> Vec<usize> {
        let mut touched = vec![false; self.form.arena.len()];
        for &(variable, _) in &permutation.moves {
            touched[variable] = true;
        }
        for id in self.form.nodes() {
            touched[id.index()] |= self.form.arena[id]
                .operands
                .iter()
                .any(|operand| touched[operand.node.index()]);
        }
        (0..self.form.constraints.len())
            .filter(|&number| touched[self.form.constraints[number].index()])
            .collect()
    }
}

/// The variables whose domain is not the commonest in their cycle of `permutation`.
fn odd_domains(form: &Form, permutation: &SignedPermutation) -> Vec<usize> {
    let domain = |variable: usize| form.domain(Literal::new(variable, false));
    let mut odd = Vec::new();
    for mut cycle in
        Orbits::of_variables(form.variables(), std::slice::from_ref(permutation)).lists()
    {
        cycle.sort_by_key(|&variable| domain(variable));
        let alike = cycle.chunk_by(|&a, &b| domain(a) == domain(b));
        let usual = alike
            .max_by_key(|alike| (alike.len(), Reverse(alike[0])))
            .map(|alike| domain(alike[0]));
        odd.extend(
            cycle
                .into_iter()
                .filter(|&variable| Some(domain(variable)) != usual),
        );
    }
    odd.sort_unstable();
    odd
}
