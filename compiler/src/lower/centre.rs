//! Expanding a condition about the middle of the domain, where that encloses it more tightly.
//!
//! A determinant, or a polynomial far from the origin, is a sum of large terms that nearly cancel.
//! Intervals cannot see the cancellation, and the expansion does it once, exactly.

use std::collections::{BTreeSet, HashMap};

use csymc_dsl::Rational;
use csymc_runtime::Interval;
use csymc_runtime::internal::{Node, enclose};

use super::algebra::{Algebra, HIGHEST_POWER};
use super::nodes::{Nodes, Signed};
use super::polynomial::{Atom, Polynomial};

/// The products of terms allowed for one condition, and for the whole model.
const CONDITION_BUDGET: usize = 30_000;
const MODEL_BUDGET: usize = 400_000;

/// The nodes that may be sampled in the whole model. Many conditions can share one long sum.
const MOST_SAMPLED_NODES: usize = 2_000_000;

/// The two forms are compared on boxes of this share of the domain's width.
const SAMPLE_WIDTH: f64 = 1.0 / 16.0;
const SAMPLES: usize = 6;

/// The expansion must be this many times tighter, after allowing for its cost.
const GAIN_NEEDED: f64 = 2.0;

pub(super) struct Centring<'a> {
    /// `None` for a variable with no modest, known bounds.
    domains: &'a [Option<Interval>],
    expanded: HashMap<Atom, Polynomial>,
    budget: usize,
    sampled_nodes: usize,
}

impl<'a> Centring<'a> {
    pub(super) fn new(domains: &'a [Option<Interval>]) -> Self {
        Self {
            domains,
            expanded: HashMap::new(),
            budget: MODEL_BUDGET,
            sampled_nodes: 0,
        }
    }

    /// The better of a polynomial's form as written and its expansion.
    pub(super) fn choose(
        &mut self,
        algebra: &mut Algebra,
        polynomial: &Polynomial,
        written: Signed,
    ) -> Signed {
        // A plain product is tightest at its roots as it is.
        if polynomial.terms().len() < 2 || self.sampled_nodes > MOST_SAMPLED_NODES {
            return written;
        }
        let Some(expansion) = self
            .expand(algebra, polynomial)
            .filter(|expansion| expansion != polynomial)
        else {
            return written;
        };
        let expanded = algebra.arranger.arrange(&expansion);
        match (
            self.looseness(algebra, written.node),
            self.looseness(algebra, expanded.node),
        ) {
            (Some(before), Some(after)) if after + GAIN_NEEDED.ln() < before => expanded,
            _ => written,
        }
    }

    fn expand(&mut self, algebra: &mut Algebra, polynomial: &Polynomial) -> Option<Polynomial> {
        let mut needed = BTreeSet::new();
        let mut stack: Vec<Atom> = polynomial.atoms().map(|(atom, _)| atom).collect();
        while let Some(atom) = stack.pop() {
            self.budget = self.budget.checked_sub(1)?;
            if let Node::Variable(variable) = algebra.arranger.nodes.get(atom) {
                self.domains[variable as usize]?;
            }
            if !self.expanded.contains_key(&atom) && needed.insert(atom) {
                stack.extend(
                    algebra
                        .sums
                        .get(&atom)
                        .into_iter()
                        .flat_map(Polynomial::atoms)
                        .map(|(atom, _)| atom),
                );
            }
        }
        let allowed = self.budget.min(CONDITION_BUDGET);
        let mut left = allowed;
        let mut attempt = || {
            // An atom comes after those in its sum.
            for &atom in &needed {
                let expansion = match algebra.sums.get(&atom) {
                    Some(sum) => self.substitute(&mut algebra.arranger.nodes, sum, &mut left)?,
                    None => self.centred(algebra, atom),
                };
                self.expanded.insert(atom, expansion);
            }
            self.substitute(&mut algebra.arranger.nodes, polynomial, &mut left)
        };
        let expansion = attempt();
        self.budget -= allowed - left;
        expansion
    }

    /// A variable whose domain lies away from zero as `(x - c) + c`; any other atom as itself.
    fn centred(&self, algebra: &mut Algebra, atom: Atom) -> Polynomial {
        let nodes = &mut algebra.arranger.nodes;
        if let Node::Variable(variable) = nodes.get(atom)
            && let Some(domain) = self.domains[variable as usize]
            && domain.low.max(-domain.high) > 0.25 * domain.width()
            && let Some(centre) = Rational::from_float(f32::from_bits(
                (domain.midpoint() as f32).to_bits() & !0x7fff,
            ))
        {
            let shift = nodes.number(&centre.negated());
            let shifted = nodes.add(Signed::plain(atom), shift);
            let shifted = Polynomial::power_of(shifted.node, 1).negated_if(shifted.negated);
            return Polynomial::sum([shifted, Polynomial::number(centre)]);
        }
        Polynomial::power_of(atom, 1)
    }

    fn substitute(
        &self,
        nodes: &mut Nodes,
        polynomial: &Polynomial,
        left: &mut usize,
    ) -> Option<Polynomial> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in polynomial.terms() {
            let mut term = Polynomial::number(coefficient.clone());
            for &(atom, power) in monomial {
                let factor = self.expanded.get(&atom)?;
                for _ in 0..power {
                    let (bits, _) = term.size();
                    let cost =
                        (term.atoms().count() / 4 + term.terms().len()) * factor.terms().len();
                    *left = left.checked_sub(1 + cost * (1 + bits as usize / 256))?;
                    term = term.times(factor);
                    (term.size().1 <= HIGHEST_POWER).then_some(())?;
                }
            }
            terms.push(term);
        }
        Some(Polynomial::long_sum(terms, |long| nodes.number(long).node))
    }

    /// The mean logarithm of a node's width on some sample boxes, plus that of its operations.
    fn looseness(&mut self, algebra: &Algebra, root: u32) -> Option<f64> {
        let nodes = &algebra.arranger.nodes;
        let needed = nodes.reachable([root]);
        self.sampled_nodes += needed.len();
        let mut ranges: Vec<Interval> = Vec::new();
        let mut looseness = (needed.iter().filter(|&&id| nodes.varies(id)).count() as f64).ln();
        for sample in 0..SAMPLES {
            ranges.clear();
            for &id in &needed {
                let range = match nodes.get(id) {
                    Node::Variable(variable) => {
                        let domain = self.domains[variable as usize]?;
                        // Multiples of the golden ratio spread evenly, with no need of chance.
                        let place = (0.618_033_988_75
                            * ((sample + 1) * (variable as usize + 2)) as f64)
                            .fract();
                        let low = domain.low + place * (1.0 - SAMPLE_WIDTH) * domain.width();
                        Interval::new(low, low + SAMPLE_WIDTH * domain.width())
                    }
                    Node::Input(_) => return None,
                    node => {
                        enclose(node, |operand| {
                            ranges[needed.partition_point(|&id| id < operand)]
                        })
                        .0
                    }
                };
                ranges.push(range);
            }
            looseness += ranges.last()?.width().ln() / SAMPLES as f64;
        }
        looseness.is_finite().then_some(looseness)
    }
}
