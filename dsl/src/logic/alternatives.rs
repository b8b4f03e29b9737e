//! `or`, as equations and inequalities.
//!
//! A formula's *excess* is at most 0 exactly where it holds: `|e|` for `e = 0`, the greatest of
//! the parts' for `and`, and the least for `or`. But no root of `|e|` can be proved, so equations
//! are kept, as many as every alternative has:
//!
//! - A few single equations are multiplied.
//! - Otherwise `A or B` is `if excess(A) <= excess(B) then A else B`, equation by equation. Near a
//!   solution of just one alternative, that is the alternative itself.
//! - Alternatives without an equation are tested first, and the others are demanded where they fail.

use super::{Formula, Test};
use crate::graph::{Graph, Real};
use crate::{Binary, Condition, Relation, Unary};

/// A longer product is a poor guide to the search, and can overflow.
const MOST_FACTORS: usize = 4;

/// The excess of a long `or` is also held below 1 over this, which drops at once the alternatives
/// that a box refutes. Where the other conditions hold, so does the formula, and its excess is at
/// most 0: the bound is [`Relation::Implied`]. Any would do, but checkpoints know a model by this
/// one, and by where it is left out.
const EXCESS_BOUND: i64 = 1 << 20;

/// What a constraint becomes.
#[derive(Default)]
pub(crate) struct Conditions {
    pub searched: Vec<Condition>,
    /// The same, in a form that favours no alternative.
    pub impartial: Vec<Condition>,
}

/// A formula that holds where its equations are zero and `rest` is at most zero.
#[derive(Clone)]
struct System {
    equations: Vec<Real>,
    rest: Option<Real>,
    excess: Real,
    /// How many times it chooses between alternatives by their excess.
    choices: usize,
}

impl Graph {
    /// The conditions that hold exactly where the formula does.
    pub fn conditions(&mut self, formula: Formula) -> Conditions {
        let parts = match self.tightened(formula) {
            Formula::All(parts) => parts,
            part => vec![part],
        };
        let mut conditions = Conditions::default();
        for part in parts {
            let plain = match part {
                Formula::Known(true) => (Real::ZERO, Relation::Defined),
                Formula::Known(false) => (Real::ONE, Relation::AtMost),
                Formula::Is(real, Test::Zero) => (real, Relation::Equal),
                Formula::Is(real, Test::AtMost) => (real, Relation::AtMost),
                Formula::Is(real, Test::Below) => (real, Relation::Below),
                Formula::Is(real, Test::NotZero) => {
                    let size = self.unary(Unary::Abs, real);
                    (self.neg(size), Relation::Below)
                }
                Formula::All(_) | Formula::Any(_) => {
                    self.add_alternatives(part, &mut conditions);
                    continue;
                }
            };
            let plain = self.condition(plain);
            conditions.searched.push(plain);
            conditions.impartial.push(plain);
        }
        conditions
    }

    fn add_alternatives(&mut self, formula: Formula, conditions: &mut Conditions) {
        let total = self.made_total(formula);
        let system = self.system(&total);
        let equations = system.equations.iter().map(|&real| (real, Relation::Equal));
        let mut searched = Vec::from_iter(equations);
        searched.extend(system.rest.map(|rest| (rest, Relation::AtMost)));
        if system.choices > 1 && !self.traits(system.excess).uncertain {
            let bound = self.binary(Binary::Div, Real::ONE, Real::Integer(EXCESS_BOUND));
            searched.push((self.difference(system.excess, bound), Relation::Implied));
        }
        (conditions.searched).extend(searched.into_iter().map(|one| self.condition(one)));
        (conditions.impartial).push(self.condition((system.excess, Relation::AtMost)));
    }

    fn condition(&mut self, (real, relation): (Real, Relation)) -> Condition {
        let expr = self.id(real);
        Condition { expr, relation }
    }

    /// The formula's comparisons are defined everywhere.
    fn system(&mut self, formula: &Formula) -> System {
        let excess = match *formula {
            Formula::Is(real, Test::Zero) => {
                return System {
                    equations: vec![real],
                    rest: None,
                    excess: self.unary(Unary::Abs, real),
                    choices: 0,
                };
            }
            Formula::Is(real, Test::AtMost) => real,
            Formula::Is(..) | Formula::Known(_) => {
                let truth = self.truth(formula);
                self.neg(truth)
            }
            Formula::All(ref parts) => {
                let parts: Vec<System> = parts.iter().map(|part| self.system(part)).collect();
                let rests: Vec<Real> = parts.iter().filter_map(|part| part.rest).collect();
                let equations = parts.iter().flat_map(|part| &part.equations);
                return System {
                    equations: equations.copied().collect(),
                    rest: (!rests.is_empty()).then(|| self.extreme(Binary::Max, &rests)),
                    excess: self.extreme_excess(Binary::Max, &parts),
                    choices: parts.iter().map(|part| part.choices).sum(),
                };
            }
            Formula::Any(ref parts) => return self.alternatives(parts),
        };
        System {
            equations: Vec::new(),
            rest: Some(excess),
            excess,
            choices: 0,
        }
    }

    fn alternatives(&mut self, alternatives: &[Formula]) -> System {
        let systems: Vec<System> = alternatives.iter().map(|one| self.system(one)).collect();
        let excess = self.extreme_excess(Binary::Min, &systems);
        let (plain, others): (Vec<_>, Vec<_>) =
            (systems.into_iter()).partition(|system| system.equations.is_empty());
        if plain.is_empty() {
            let system = self.one_of(&others);
            return System { excess, ..system };
        }
        let (mut rest, mut choices) = (excess, 0);
        if !others.is_empty() {
            let (demanded, waived) = (
                self.one_of(&others),
                self.extreme_excess(Binary::Min, &plain),
            );
            let fails = self.compare(Real::ZERO, Test::Below, waived);
            let (fails, inner) = (self.truth(&fails), self.beyond(&demanded, 0));
            (rest, choices) = (self.binary(Binary::Gate, fails, inner), demanded.choices);
        }
        System {
            equations: Vec::new(),
            rest: Some(rest),
            excess,
            choices,
        }
    }

    /// The `or` of systems that each have an equation.
    fn one_of(&mut self, systems: &[System]) -> System {
        let is_single = |system: &System| system.equations.len() == 1 && system.rest.is_none();
        if systems.len() > MOST_FACTORS || !systems.iter().all(is_single) {
            return self.nearest(systems);
        }
        let mut factors = Vec::new();
        for system in systems {
            if !factors.contains(&system.equations[0]) {
                factors.push(system.equations[0]);
            }
        }
        System {
            equations: vec![self.product(factors)],
            rest: None,
            excess: self.extreme_excess(Binary::Min, systems),
            choices: systems.iter().map(|system| system.choices).sum(),
        }
    }

    /// At each point, the system of least excess. It holds if any does.
    fn nearest(&mut self, systems: &[System]) -> System {
        if let [only] = systems {
            return only.clone();
        }
        let (a, b) = systems.split_at(systems.len() / 2);
        let (a, b) = (self.nearest(a), self.nearest(b));
        let is_first = self.compare(a.excess, Test::AtMost, b.excess);
        let is_first = self.truth(&is_first);
        let equations: Vec<Real> = std::iter::zip(&a.equations, &b.equations)
            .map(|(&a, &b)| self.select(is_first, a, b))
            .collect();
        let [first, second] = [&a, &b].map(|system| self.beyond(system, equations.len()));
        let rest = self.select(is_first, first, second);
        System {
            equations,
            rest: (rest != Real::Integer(-1)).then_some(rest),
            excess: self.binary(Binary::Min, a.excess, b.excess),
            choices: 1 + a.choices + b.choices,
        }
    }

    /// The excess of all but the first `kept` equations of a system, or -1 if there is no more.
    fn beyond(&mut self, system: &System, kept: usize) -> Real {
        let sizes = system.equations[kept..].iter();
        let mut parts = Vec::from_iter(sizes.map(|&real| self.unary(Unary::Abs, real)));
        parts.extend(system.rest);
        match parts.is_empty() {
            true => Real::Integer(-1),
            false => self.extreme(Binary::Max, &parts),
        }
    }

    fn extreme_excess(&mut self, which: Binary, systems: &[System]) -> Real {
        let excesses: Vec<Real> = systems.iter().map(|system| system.excess).collect();
        self.extreme(which, &excesses)
    }
}
