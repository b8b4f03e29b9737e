//! The symmetries that are left when a user narrows the domain.

use super::canonical::compare;
use super::chain::{Chain, LiteralOrbits, identity};
use super::label::Traced;
use super::permutation::Signed;
use super::{Literal, SignedPermutation};
use crate::Interval;

impl Chain {
    /// The subgroup of all the elements that map `domain` onto itself.
    pub(super) fn preserving(self, domain: &[Interval]) -> Self {
        if self.generators(0).iter().all(|g| g.fixes(domain)) {
            return self;
        }
        let start: Vec<Traced> = std::iter::zip(domain, identity(self.dimension))
            .map(|(&side, origin)| Traced {
                label: side.into(),
                origin,
            })
            .collect();

        // From the last level up, the elements found generate the whole subgroup at that level:
        // they hold the one below and reach every literal that it can. So they are a strong set.
        let mut found = Vec::new();
        let mut reached = LiteralOrbits::new(self.dimension);
        for (depth, level) in self.levels.iter().enumerate().rev() {
            let target = self.canonical(depth + 1, &start).vector;
            for (position, &literal) in level.orbit.iter().enumerate() {
                if literal.value(&start).label != level.base().value(&start).label
                    || reached.least(literal) == reached.least(level.base())
                {
                    continue;
                }
                let carried = self.carrier(depth, position).applied(&start);
                let image = self.canonical(depth + 1, &carried).vector;
                if compare(&image, &target).is_eq() {
                    let element = quotient(&image, &target);
                    reached.join(&element);
                    found.push(element);
                }
            }
        }
        let base: Vec<usize> = self.levels.iter().map(|l| l.base().variable()).collect();
        Self::new(self.dimension, &base, &found)
    }
}

/// Given `x ∘ a` and `x ∘ b`, the element `a ∘ b⁻¹`. It fixes `x` if their labels agree.
fn quotient(by_a: &[Traced], by_b: &[Traced]) -> SignedPermutation {
    let mut images = vec![Literal(0); by_a.len()];
    for (a, b) in std::iter::zip(by_a, by_b) {
        images[b.origin.variable()] = a.origin.negated_if(b.origin.is_negated());
    }
    SignedPermutation::from_images(&images)
}
