//! The conditions of plain constraints. Those with `or` are in [`crate::logic`].

use super::{Graph, Real};
use crate::{Condition, Relation, Unary};

impl Graph {
    pub fn relate(&mut self, left: Real, relation: Relation, right: Real) -> Condition {
        let difference = self.difference(left, right);
        Condition {
            expr: self.id(difference),
            relation,
        }
    }

    /// That `real` lies between two bounds. `None` is infinite.
    pub fn within(&mut self, real: Real, low: Option<Real>, high: Option<Real>) -> Vec<Condition> {
        match (low, high) {
            (None, None) => vec![self.relate(real, Relation::Defined, Real::ZERO)],
            (Some(point), _) if low == high => vec![self.relate(real, Relation::Equal, point)],
            _ => {
                let low = low.map(|low| self.relate(low, Relation::AtMost, real));
                let high = high.map(|high| self.relate(real, Relation::AtMost, high));
                low.into_iter().chain(high).collect()
            }
        }
    }

    /// That `real` is an integer.
    pub fn integrality(&mut self, real: Real) -> Condition {
        let offset = self.unary(Unary::Saw, real);
        self.relate(offset, Relation::Equal, Real::ZERO)
    }
}
