//! An objective that is a sum of squares is least wherever they all vanish. Such points tie exactly.

use super::draft::Original;
use super::terms::Term;
use super::witness::{holds_on, root_near};
use crate::data::Root;
use crate::data::order::encloses;
use crate::problem::{Instance, Problem};
use crate::tape::Node;
use crate::{Cancel, Interval};

/// Whether the objective as read is a constant plus a square for each variable, and the root's
/// region holds a solution at which all those are zero.
pub(crate) fn vanishes_near(problem: &Problem, instance: &Instance, root: &Root) -> bool {
    let (tape, mut values) = (&problem.as_read().tape, Vec::new());
    tape.evaluate(&instance.domain, &instance.inputs, &mut values, |_| true);
    let constant = &tape.constant_nodes();
    let original = Original {
        tape,
        constant,
        values: &values,
    };
    let terms = original.objective_terms();
    let base = |&(factor, node): &Term| match tape.nodes[node as usize] {
        Node::Square(base) if factor.low > 0.0 => Some(base),
        _ => None,
    };
    let varying = terms.iter().filter(|term| !constant[term.1 as usize]);
    let count = problem.declared().len();
    let proved = || {
        let bases = varying
            .map(base)
            .collect::<Option<Vec<_>>>()
            .filter(|bases| bases.len() == count)?;
        let centre = Vec::from_iter(
            root.enclosure[..count]
                .iter()
                .map(|side| Interval::point(side.midpoint())),
        );
        let sizes =
            Vec::from_iter((0..count).map(|at| centre[at].magnitude() + instance.scales[at]));
        let sides = root_near(
            tape,
            instance,
            &centre,
            &bases,
            &Vec::from_iter(0..count),
            &sizes,
            &Cancel::new(),
        )?;
        let is_inside = encloses(&root.region, &sides);
        holds_on(problem, instance, &sides, &[]).filter(|_| is_inside)
    };
    proved().is_some()
}
