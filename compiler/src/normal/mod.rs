//! The exact normal form in which constraints are compared. Nothing is evaluated in this form.
//!
//! An expression becomes a polynomial with rational weights in the variables and in opaque atoms:
//! pi, inputs, uncertain constants, function calls and divisors. Terms cancel freely, because the
//! conditions under which the model is defined are kept beside them, as *guards*. So
//! `x*y/y = 1` becomes `x - 1 = 0` with the guard `y != 0`, which a symmetry must keep too.
//!
//! [`translate`] makes the terms in an [`arena`], [`expand`] multiplies them out, and
//! [`substitute`] tests a permutation on the result.

mod arena;
mod budget;
mod expand;
mod node;
mod substitute;
mod translate;

use csymc_dsl::{ExprId, Model, Relation};
use csymc_runtime::internal::Literal;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

pub(crate) use arena::Arena;
pub(crate) use budget::{Budget, Exhausted};
pub(crate) use csymc_dsl::Rational;
use expand::Expansion;
pub(crate) use node::{Node, NodeId, Operator, Parity, Term};
pub(crate) use substitute::Substitution;
use translate::Translation;

/// The steps allowed for everything but multiplying out.
const STEPS: u64 = 12_000_000;

/// A model in normal form. A point solves the model exactly when it lies in the domains and meets
/// the guards and the constraints. A condition fails wherever a node under it is undefined.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub arena: Arena,
    /// By literal, a number that two literals share only if they range over the same interval.
    pub domains: Vec<usize>,
    /// The condition of each of the model's constraints. Duplicates share a node.
    pub constraints: Vec<NodeId>,
    /// What else it takes for every expression to be defined, and for each variable to be an
    /// integer or in its set. A condition without variables is left out, as it holds at every
    /// point or at none.
    pub guards: Vec<NodeId>,
    /// The variables that no constraint or guard holds. They have no part in any symmetry.
    pub unused: Vec<usize>,
    /// Whether every product of sums was multiplied out.
    pub is_expanded: bool,
}

impl Form {
    /// Fails if even the unexpanded form is too large.
    pub fn new(model: &Model) -> Result<Self, Exhausted> {
        Self::about(model, &[])
    }

    /// The form in which each variable stands for itself less its entry in `origin`, if it has one.
    pub fn about(model: &Model, origin: &[Rational]) -> Result<Self, Exhausted> {
        let bounds = model.bounds();
        let conditions = model
            .constraints
            .iter()
            .flat_map(|constraint| constraint.compared());
        let roots: Vec<_> = conditions
            .map(|condition| condition.expr)
            .chain(bounds)
            .chain(model.objective.map(|objective| objective.least))
            .collect();

        let mut arena = Arena::new(
            model.variables.len(),
            model.exprs.len().min(1 << 16),
            Budget(STEPS),
        );
        let translation = Translation::new(model, &roots, origin, &mut arena)?;
        let divisors = factors(&arena, &translation.divisors);
        let guarded = divisors.iter().chain(&translation.partial_calls).copied();
        let nodes = roots
            .iter()
            .map(|&id| translation[id].node)
            .chain(guarded)
            .collect();
        let has_divisors = divisors.iter().any(|&divisor| arena.varies(divisor));
        let expansion = Expansion::new(&mut arena, nodes, has_divisors);
        let normal = |arena: &mut Arena, id: ExprId| expansion.of(arena, &translation[id]);

        let mut constraints = Vec::with_capacity(model.constraints.len());
        for constraint in &model.constraints {
            let mut conditions = Vec::new();
            for condition in constraint.compared() {
                let term = normal(&mut arena, condition.expr)?;
                conditions.push(arena.apply(Operator::Is(condition.relation), vec![term])?);
            }
            constraints.push(arena.apply(Operator::All, conditions)?.node);
        }

        // Like the constraints of domains, it has no number, and is split off below as a guard.
        if let Some(objective) = model.objective {
            let term = normal(&mut arena, objective.least)?;
            constraints.push(arena.apply(Operator::Least, vec![term])?.node);
        }

        let mut intervals = IndexSet::with_hasher(FxBuildHasher);
        let mut domains = Vec::with_capacity(2 * model.variables.len());
        for (position, variable) in model.variables.iter().enumerate() {
            let mut bound = |id: ExprId| {
                let bound = normal(&mut arena, id)?;
                match origin.get(position) {
                    Some(from) => arena.sum(vec![bound, arena.number(from.negated())]),
                    None => Ok(bound),
                }
            };
            let low = variable.low.map(&mut bound).transpose()?;
            let high = variable.high.map(&mut bound).transpose()?;
            let mirrored = (
                high.as_ref().map(Term::negated),
                low.as_ref().map(Term::negated),
            );
            domains
                .extend([(low, high), mirrored].map(|interval| intervals.insert_full(interval).0));
        }

        let mut expanded = |nodes: &[NodeId]| -> Result<Vec<_>, Exhausted> {
            nodes
                .iter()
                .map(|&node| Ok(expansion.of(&mut arena, &Term::of(node))?.node))
                .collect()
        };
        let (divisors, partial_calls) =
            (expanded(&divisors)?, expanded(&translation.partial_calls)?);
        let divisors = cancelled(&arena, &divisors, &constraints, &expansion);
        let mut guards = constraints.split_off(model.numbered().len());
        for (nodes, operator) in [
            (divisors, Operator::NonZero),
            (partial_calls, Operator::Is(Relation::Defined)),
        ] {
            for node in nodes {
                if arena.varies(node) {
                    guards.push(arena.apply(operator, vec![Term::of(node)])?.node);
                }
            }
        }
        let mut is_used = vec![false; arena.len()];
        for id in arena.reachable(constraints.iter().chain(&guards).copied()) {
            is_used[id.index()] = true;
        }
        Ok(Self {
            unused: (0..model.variables.len())
                .filter(|&variable| !is_used[variable])
                .collect(),
            arena,
            domains,
            constraints,
            guards,
            is_expanded: expansion.is_complete(),
        })
    }

    pub fn variables(&self) -> usize {
        self.domains.len() / 2
    }

    pub fn domain(&self, literal: Literal) -> usize {
        self.domains[literal.0 as usize]
    }

    /// Every variable, in order, and then the nodes that the constraints and guards use.
    pub fn nodes(&self) -> Vec<NodeId> {
        let variables = (0..self.variables() as u32).map(NodeId);
        self.arena
            .reachable(variables.chain(self.constraints.iter().chain(&self.guards).copied()))
    }

    /// By node: bit 0 if it is a constraint, bit 1 if it is a guard.
    pub fn roles(&self) -> Vec<u8> {
        let mut roles = vec![0; self.arena.len()];
        for (nodes, role) in [(&self.constraints, 1), (&self.guards, 2)] {
            for node in nodes {
                roles[node.index()] |= role;
            }
        }
        roles
    }
}

/// The factors of `divisors` that no constraint still divides by. Only these need a guard.
fn cancelled(
    arena: &Arena,
    divisors: &[NodeId],
    constraints: &[NodeId],
    expansion: &Expansion,
) -> Vec<NodeId> {
    let mut divides = vec![false; arena.len()];
    for id in arena.reachable(constraints.iter().copied()) {
        if arena[id].operator == Operator::Product {
            for power in &arena[id].operands {
                divides[power.node.index()] |= power.weight.is_negative();
            }
        }
    }
    for &(divisor, factor) in expansion.divisor_factors() {
        divides[factor.index()] |= divides[divisor.index()];
    }
    let mut factors = factors(arena, divisors);
    factors.retain(|factor| !divides[factor.index()]);
    factors
}

/// The distinct factors of `nodes`. A product is non-zero exactly when they all are.
fn factors(arena: &Arena, nodes: &[NodeId]) -> Vec<NodeId> {
    let mut factors = IndexSet::with_hasher(FxBuildHasher);
    for &id in IndexSet::<_, FxBuildHasher>::from_iter(nodes) {
        match &arena[id] {
            Node {
                operator: Operator::Product,
                operands,
            } => factors.extend(operands.iter().map(|power| power.node)),
            _ => factors.extend([id]),
        }
    }
    factors.into_iter().collect()
}
