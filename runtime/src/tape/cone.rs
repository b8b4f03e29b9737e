//! Whether a model's equations look the same at every magnitude.

use super::{Node, Relation, Tape};
use crate::arithmetic::Unary;

impl Tape {
    /// Whether over three in four equations are nonlinear and homogeneous, so that their solutions
    /// form a cone. It only guides splits.
    pub(super) fn is_nearly_a_cone(&self, constant: &[bool]) -> bool {
        // None for a node whose terms differ in degree.
        let mut degrees: Vec<Option<u32>> = Vec::with_capacity(self.nodes.len());
        for (&node, &is_constant) in self.nodes.iter().zip(constant) {
            let of = |operand: u32| degrees[operand as usize];
            degrees.push(match node {
                _ if is_constant => Some(0),
                Node::Variable(_) => Some(1),
                Node::Neg(a) => of(a),
                Node::Add(a, b) | Node::Sub(a, b) => of(a).filter(|_| of(a) == of(b)),
                Node::Mul(a, b) => of(a).zip(of(b)).and_then(|(a, b)| a.checked_add(b)),
                Node::Square(a) => of(a).and_then(|a| a.checked_mul(2)),
                Node::Unary(Unary::Power(power @ 1..), a) => {
                    of(a).and_then(|a| a.checked_mul(power as u32))
                }
                _ => None,
            });
        }
        let equations = (self.conditions.iter()).filter(|row| row.1 == Relation::Equal);
        let cones = (equations.clone()).filter(|row| degrees[row.0 as usize] > Some(1));
        4 * cones.count() > 3 * equations.count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cone_has_terms_of_one_degree() {
        use Node::*;
        let is_cone = |last: Node| {
            let tape = Tape {
                nodes: vec![Variable(0), Variable(1), Mul(0, 1), Square(1), last],
                conditions: vec![(4, Relation::Equal)],
                domains: vec![(None, None); 2],
                ..Tape::default()
            };
            tape.is_nearly_a_cone(&tape.constant_nodes())
        };
        assert!(is_cone(Sub(2, 3)));
        assert!(!is_cone(Sub(2, 0)) && !is_cone(Sub(0, 1)));
    }
}
