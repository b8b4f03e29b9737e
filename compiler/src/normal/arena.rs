//! Stores each node once. Nodes are made only by constructors that normalise.
//!
//! A constructor returns a term equal to the expression wherever that is defined. No choice here
//! depends on the order of the variables, except for the sign that [`Node::oriented`] picks.

use csymc_dsl::Unary;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Budget, Exhausted, Node, NodeId, Operator, Rational, Term};

/// A power of a number is written out only up to this length.
const LONGEST_POWER_BITS: u64 = 8192;

/// The nodes of one model. The first ones are its variables, in order, and then the number one.
#[derive(Clone, Debug)]
pub(crate) struct Arena {
    nodes: IndexSet<Node, FxBuildHasher>,
    /// Whether each node holds a variable.
    varies: Vec<bool>,
    one: NodeId,
    /// Charged for every operand stored and every operation on weights.
    pub budget: Budget,
}

impl std::ops::Index<NodeId> for Arena {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl Arena {
    pub fn new(variables: usize, capacity: usize, budget: Budget) -> Self {
        let nodes = IndexSet::with_capacity_and_hasher(capacity, FxBuildHasher);
        let mut arena = Self {
            nodes,
            varies: Vec::new(),
            one: NodeId(variables as u32),
            budget,
        };
        for operator in (0..variables)
            .map(Operator::Variable)
            .chain([Operator::One])
        {
            arena.leaf(operator);
        }
        arena
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The number of nodes and operands stored.
    pub fn size(&self) -> usize {
        self.nodes.iter().map(|node| 1 + node.operands.len()).sum()
    }

    /// Forgets all but the first `len` nodes.
    pub fn truncate(&mut self, len: usize) {
        self.nodes.truncate(len);
        self.varies.truncate(len);
    }

    pub fn find(&self, node: &Node) -> Option<NodeId> {
        self.nodes
            .get_index_of(node)
            .map(|index| NodeId(index as u32))
    }

    pub fn varies(&self, id: NodeId) -> bool {
        self.varies[id.index()]
    }

    /// The `roots` and every node under them, operands first.
    pub fn reachable(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
        let mut reached = vec![false; self.len()];
        for root in roots {
            reached[root.index()] = true;
        }
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if reached[index] {
                for operand in &node.operands {
                    reached[operand.node.index()] = true;
                }
            }
        }
        (0..self.len() as u32)
            .map(NodeId)
            .filter(|id| reached[id.index()])
            .collect()
    }

    pub fn number(&self, weight: Rational) -> Term {
        Term {
            node: self.one,
            weight,
        }
    }

    pub fn leaf(&mut self, operator: Operator) -> Term {
        self.store(operator, Vec::new())
    }

    pub fn scaled(&mut self, term: &Term, factor: &Rational) -> Result<Term, Exhausted> {
        let weight = times(&mut self.budget, &term.weight, factor)?;
        Ok(Term {
            node: if weight.is_zero() {
                self.one
            } else {
                term.node
            },
            weight,
        })
    }

    pub fn sum(&mut self, terms: Vec<Term>) -> Result<Term, Exhausted> {
        let mut terms = self.collect_terms(terms)?;
        if terms.len() < 2 {
            return Ok(terms.pop().unwrap_or(self.number(Rational::ZERO)));
        }
        self.store_rescaled(Operator::Sum, terms)
    }

    /// The terms of a sum, with inner sums opened and like terms added up.
    pub fn collect_terms(&mut self, mut terms: Vec<Term>) -> Result<Vec<Term>, Exhausted> {
        for position in (0..terms.len()).rev() {
            let node = &self.nodes[terms[position].node.index()];
            if node.operator == Operator::Sum {
                let outer = terms.swap_remove(position).weight;
                push_scaled(&mut self.budget, &mut terms, &node.operands, &outer)?;
            }
        }
        add_like(&mut self.budget, terms)
    }

    /// The product of terms raised to integers. The caller records that divisors are not zero.
    pub fn product<'a>(
        &mut self,
        factors: impl IntoIterator<Item = (&'a Term, &'a Rational)>,
    ) -> Result<Term, Exhausted> {
        let mut weight = Rational::ONE;
        let mut powers = Vec::new();
        for (base, exponent) in factors {
            if exponent.is_zero() {
                continue;
            }
            if base.weight.is_zero() {
                // After a division by zero the model has no solution, so any value will do.
                return Ok(self.number(Rational::ZERO));
            }
            let power = self.power_of_number(&base.weight, exponent, &mut powers)?;
            weight = times(&mut self.budget, &weight, &power)?;
            let node = &self.nodes[base.node.index()];
            match node.operator {
                Operator::One => {}
                Operator::Product => {
                    push_scaled(&mut self.budget, &mut powers, &node.operands, exponent)?
                }
                _ => powers.push(Term {
                    node: base.node,
                    weight: exponent.clone(),
                }),
            }
        }
        let powers = add_like(&mut self.budget, powers)?;
        let node = match powers.as_slice() {
            [] => self.one,
            [only] if only.weight.is_one() => only.node,
            _ => self.store(Operator::Product, powers).node,
        };
        Ok(Term { node, weight })
    }

    /// `base^exponent`, or only its sign after adding the magnitude to `powers`.
    fn power_of_number(
        &mut self,
        base: &Rational,
        exponent: &Rational,
        powers: &mut Vec<Term>,
    ) -> Result<Rational, Exhausted> {
        if exponent.is_one() || base.is_one() {
            return Ok(base.clone());
        }
        let sign = Rational::ONE.negated_if(base.is_negative() && exponent.is_odd());
        match exponent.abs().to_count() {
            _ if base.abs().is_one() => Ok(sign),
            Some(count)
                if count == 1 || base.bits().saturating_mul(count.into()) <= LONGEST_POWER_BITS =>
            {
                let power = base.power(count);
                self.budget.spend(power.cost())?;
                Ok(if exponent.is_negative() {
                    power.reciprocal()
                } else {
                    power
                })
            }
            _ => {
                let node = self
                    .store(Operator::Number, vec![self.number(base.abs())])
                    .node;
                powers.push(Term {
                    node,
                    weight: exponent.clone(),
                });
                Ok(sign)
            }
        }
    }

    /// Any operator but a product, applied to `operands`.
    pub fn apply(
        &mut self,
        operator: Operator,
        mut operands: Vec<Term>,
    ) -> Result<Term, Exhausted> {
        self.budget.spend(operands.len())?;
        match operator {
            Operator::Sum => self.sum(operands),
            Operator::Min => self.minimum(operands),
            Operator::Function(function @ (Unary::Abs | Unary::Sign)) => {
                let Term { node, weight } = &operands[0];
                let factor = if function == Unary::Abs {
                    weight.abs()
                } else {
                    weight.signum()
                };
                if *node == self.one {
                    return Ok(self.number(factor));
                }
                let unit = self.store(operator, vec![Term::of(*node)]);
                self.scaled(&unit, &factor)
            }
            Operator::RealPower if operands[1] == self.number(Rational::Small(1, 2)) => {
                operands.pop();
                Ok(self.store(Operator::Function(Unary::Sqrt), operands))
            }
            Operator::Is(_) | Operator::NonZero => {
                operands[0].weight = operands[0].weight.signum();
                Ok(self.store(operator, operands))
            }
            Operator::All => {
                operands.sort_unstable();
                operands.dedup();
                Ok(if operands.len() == 1 {
                    operands.remove(0)
                } else {
                    self.store(operator, operands)
                })
            }
            _ => Ok(self.store(operator, operands)),
        }
    }

    fn minimum(&mut self, operands: Vec<Term>) -> Result<Term, Exhausted> {
        let mut flat = Vec::new();
        for operand in operands {
            let node = &self.nodes[operand.node.index()];
            if node.operator == Operator::Min && !operand.weight.is_negative() {
                push_scaled(&mut self.budget, &mut flat, &node.operands, &operand.weight)?;
            } else {
                flat.push(operand);
            }
        }
        flat.sort_unstable();
        // Of several numbers only the least matters, and it sorts first.
        flat.dedup_by(|later, earlier| {
            later == earlier || (later.node, earlier.node) == (self.one, self.one)
        });
        if flat.len() == 1 {
            return Ok(flat.remove(0));
        }
        self.store_rescaled(Operator::Min, flat)
    }

    /// Takes the smallest magnitude out of the weights: no symmetry can change which that is.
    fn store_rescaled(
        &mut self,
        operator: Operator,
        mut operands: Vec<Term>,
    ) -> Result<Term, Exhausted> {
        let magnitudes = operands.iter().map(|operand| operand.weight.abs());
        let scale = magnitudes
            .filter(|weight| !weight.is_zero())
            .min()
            .unwrap_or(Rational::ONE);
        if !scale.is_one() {
            let inverse = scale.reciprocal();
            for operand in &mut operands {
                operand.weight = times(&mut self.budget, &operand.weight, &inverse)?;
            }
        }
        let unit = self.store(operator, operands);
        self.scaled(&unit, &scale)
    }

    fn store(&mut self, operator: Operator, operands: Vec<Term>) -> Term {
        let varies = matches!(operator, Operator::Variable(_))
            || operands.iter().any(|operand| self.varies(operand.node));
        let (node, negated) = Node::oriented(operator, operands);
        let (index, is_new) = self.nodes.insert_full(node);
        if is_new {
            self.varies.push(varies);
        }
        Term {
            node: NodeId(index as u32),
            weight: Rational::ONE.negated_if(negated),
        }
    }
}

fn times(budget: &mut Budget, a: &Rational, b: &Rational) -> Result<Rational, Exhausted> {
    budget.spend(a.cost().max(b.cost()))?;
    Ok(a.times(b))
}

fn push_scaled(
    budget: &mut Budget,
    list: &mut Vec<Term>,
    terms: &[Term],
    factor: &Rational,
) -> Result<(), Exhausted> {
    list.reserve(terms.len());
    for term in terms {
        list.push(Term {
            node: term.node,
            weight: times(budget, &term.weight, factor)?,
        });
    }
    Ok(())
}

/// Sorts by node, adds the weights of each node and drops those that come to zero.
fn add_like(budget: &mut Budget, mut terms: Vec<Term>) -> Result<Vec<Term>, Exhausted> {
    let mut spent = budget.spend(terms.len());
    terms.sort_unstable_by_key(|term| term.node);
    terms.dedup_by(|later, earlier| {
        if later.node == earlier.node && spent.is_ok() {
            spent = budget.spend(later.weight.cost().max(earlier.weight.cost()));
            earlier.weight = earlier.weight.plus(&later.weight);
        }
        later.node == earlier.node
    });
    terms.retain(|term| !term.weight.is_zero());
    spent.map(|()| terms)
}
