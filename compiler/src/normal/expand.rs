//! Multiplies out products of sums, as far as is affordable.
//!
//! `(x + y)*z` and `x*z + y*z` are then one node. A product that is left alone is compared as
//! written, which can only hide a symmetry.

use super::{Arena, Budget, Exhausted, Node, NodeId, Operator, Rational, Term};

/// The most terms that one product may expand to. Each limit is tried on the whole model in turn,
/// so products of one shape are all expanded or all left alone.
const TERM_LIMITS: [u64; 2] = [20_000, 200];
/// The steps allowed for each try, and how many more for each node and operand of the model.
const STEPS: u64 = 3_000_000;
const STEPS_PER_SIZE: u64 = 4;

/// The expanded form of some nodes.
pub(super) struct Expansion {
    /// Products first, so that each term's divisors are all together when their turn comes.
    passes: Vec<Pass>,
}

impl Expansion {
    /// Expands `roots` and everything under them, on a budget apart from the arena's own.
    pub fn new(arena: &mut Arena, mut roots: Vec<NodeId>, has_divisors: bool) -> Self {
        let mut passes = vec![Pass::new(arena, &roots, Pass::multiply_factors)];
        if has_divisors {
            roots
                .iter_mut()
                .for_each(|root| *root = passes[0].terms[root.index()].node);
            passes.push(Pass::new(arena, &roots, Pass::multiply_divisors));
        }
        Self { passes }
    }

    pub fn of(&self, arena: &mut Arena, term: &Term) -> Result<Term, Exhausted> {
        self.passes
            .iter()
            .try_fold(term.clone(), |term, pass| pass.of(arena, &term))
    }

    /// Whether no product was left unexpanded.
    pub fn is_complete(&self) -> bool {
        self.passes.iter().all(|pass| pass.is_complete)
    }

    /// Each divisor that was multiplied out, with each of its factors.
    pub fn divisor_factors(&self) -> impl Iterator<Item = &(NodeId, NodeId)> {
        self.passes.iter().flat_map(|pass| &pass.divisor_factors)
    }
}

/// One rewriting of every product, from the leaves up.
struct Pass {
    /// By node.
    terms: Vec<Term>,
    is_complete: bool,
    divisor_factors: Vec<(NodeId, NodeId)>,
    limit: u64,
}

type Rewrite = fn(&mut Pass, &mut Arena, Term) -> Result<Term, Exhausted>;

impl Pass {
    fn new(arena: &mut Arena, roots: &[NodeId], rewrite: Rewrite) -> Self {
        let (nodes, len) = (arena.reachable(roots.iter().copied()), arena.len());
        let steps = STEPS + STEPS_PER_SIZE * arena.size() as u64;
        let unchanged = |limit| Self {
            terms: (0..len as u32).map(|id| Term::of(NodeId(id))).collect(),
            is_complete: limit > 0,
            divisor_factors: Vec::new(),
            limit,
        };
        for limit in TERM_LIMITS {
            let own = std::mem::replace(&mut arena.budget, Budget(steps));
            let mut pass = unchanged(limit);
            let outcome = nodes
                .iter()
                .try_for_each(|&id| pass.visit(arena, id, rewrite));
            arena.budget = own;
            if outcome.is_ok() {
                return pass;
            }
            arena.truncate(len);
        }
        unchanged(0)
    }

    fn of(&self, arena: &mut Arena, term: &Term) -> Result<Term, Exhausted> {
        arena.scaled(&self.terms[term.node.index()], &term.weight)
    }

    fn visit(&mut self, arena: &mut Arena, id: NodeId, rewrite: Rewrite) -> Result<(), Exhausted> {
        let is_product = arena[id].operator == Operator::Product;
        let mut term = Term::of(id);
        if arena[id]
            .operands
            .iter()
            .any(|operand| self.terms[operand.node.index()] != Term::of(operand.node))
        {
            let Node { operator, operands } = arena[id].clone();
            term = if is_product {
                arena.product(
                    operands
                        .iter()
                        .map(|power| (&self.terms[power.node.index()], &power.weight)),
                )?
            } else {
                let operands = operands
                    .iter()
                    .map(|operand| self.of(arena, operand))
                    .collect::<Result<_, _>>()?;
                arena.apply(operator, operands)?
            };
        }
        if is_product && arena[term.node].operator == Operator::Product {
            term = rewrite(self, arena, term)?;
        }
        self.terms[id.index()] = term;
        Ok(())
    }

    fn multiply_factors(&mut self, arena: &mut Arena, product: Term) -> Result<Term, Exhausted> {
        match expanded_length(arena, product.node) {
            1 => {}
            length if length <= self.limit => return multiply_out(arena, &product),
            _ => self.is_complete = false,
        }
        Ok(product)
    }

    /// Turns `a / (x - 1) / (x + 1)` into `a / (x^2 - 1)`.
    ///
    /// A divisor that holds a fraction is left alone, since `x * (1 + 1/x)` would cancel. The others
    /// are polynomials, whose product is defined and non-zero exactly where they all are.
    fn multiply_divisors(&mut self, arena: &mut Arena, product: Term) -> Result<Term, Exhausted> {
        let is_divisor = |power: &Term| power.weight.is_negative() && arena.varies(power.node);
        let is_fraction = |term: &Term| {
            arena[term.node].operator == Operator::Product
                && arena[term.node].operands.iter().any(is_divisor)
        };
        let is_sum = |power: &Term| arena[power.node].operator == Operator::Sum;
        let powers = arena[product.node].operands.iter().cloned();
        let (divisors, mut others): (Vec<_>, Vec<_>) = powers.partition(|power| {
            is_divisor(power)
                && !(is_sum(power) && arena[power.node].operands.iter().any(is_fraction))
        });
        if !divisors.iter().any(is_sum)
            || matches!(&divisors[..], [only] if only.weight == Rational::MINUS_ONE)
        {
            return Ok(product);
        }
        let denominator = product_of_powers(
            arena,
            &divisors.iter().map(Term::negated).collect::<Vec<_>>(),
        )?;
        let denominator = self.multiply_factors(arena, denominator)?;
        if arena[denominator.node].operator != Operator::Sum {
            return Ok(product);
        }
        self.divisor_factors
            .extend(divisors.iter().map(|power| (denominator.node, power.node)));
        others.push(Term::of(denominator.node).negated());
        let quotient = product_of_powers(arena, &others)?;
        let quotient = arena.scaled(&quotient, &product.weight)?;
        arena.scaled(&quotient, &denominator.weight.reciprocal())
    }
}

/// The product of nodes whose weights are their exponents.
fn product_of_powers(arena: &mut Arena, powers: &[Term]) -> Result<Term, Exhausted> {
    let bases: Vec<_> = powers.iter().map(|power| Term::of(power.node)).collect();
    arena.product(bases.iter().zip(powers.iter().map(|power| &power.weight)))
}

fn is_power_of_sum(arena: &Arena, power: &Term) -> bool {
    arena[power.node].operator == Operator::Sum && !power.weight.is_negative()
}

/// A bound on the terms of an expanded product, which does not depend on the order of its factors.
fn expanded_length(arena: &Arena, product: NodeId) -> u64 {
    const HUGE: u64 = 1 << 30;
    let mut length = 1;
    for power in arena[product]
        .operands
        .iter()
        .filter(|power| is_power_of_sum(arena, power))
    {
        let exponent = power.weight.to_count().map_or(HUGE, u64::from);
        // The ways to choose `exponent` of the sum's terms, with repetition.
        let others = arena[power.node].operands.len() as u64 - 1;
        let mut choices = 1;
        for step in 1..=exponent.min(others) {
            choices = choices * (exponent.max(others) + step) / step;
            if choices >= HUGE {
                return HUGE;
            }
        }
        length = HUGE.min(length * choices);
    }
    length
}

fn multiply_out(arena: &mut Arena, product: &Term) -> Result<Term, Exhausted> {
    let (sums, others): (Vec<_>, Vec<_>) = arena[product.node]
        .operands
        .iter()
        .cloned()
        .partition(|power| is_power_of_sum(arena, power));
    let mut terms = vec![product_of_powers(arena, &others)?];
    for power in sums {
        let addends = arena[power.node].operands.clone();
        for _ in 0..power.weight.to_count().ok_or(Exhausted)? {
            let mut next = Vec::with_capacity(terms.len());
            for term in &terms {
                for addend in &addends {
                    next.push(arena.product([(term, &Rational::ONE), (addend, &Rational::ONE)])?);
                }
            }
            terms = arena.collect_terms(next)?;
        }
    }
    let sum = arena.sum(terms)?;
    arena.scaled(&sum, &product.weight)
}
