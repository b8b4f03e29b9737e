//! Refines each proved root to the digits that were asked for.

use crate::precise::{Precise, is_special};
use crate::problem::{Instance, Problem};
use crate::results::Digits;
use crate::tape::Node;
use crate::{Cancel, Solutions};

/// After a pause, the roots that are left get the digits that their boxes give.
pub(super) fn refine(
    problem: &Problem,
    instance: &Instance,
    solutions: &Solutions,
    count: usize,
    pause: &Cancel,
) -> Digits {
    let mut precise = Precise::new(problem, instance);
    let (mut roots, mut is_cut_short) = (Vec::new(), false);
    for root in solutions.orbits().take(solutions.root_orbits()) {
        let decimals = precise
            .digits(&root.bounds, solutions.pivots(), count, pause)
            .unwrap_or_default();
        let is_short = decimals
            .iter()
            .any(|x| x.is_short_of(count) || x.may_be_zero());
        is_cut_short |= is_short && pause.is_cancelled();
        roots.push(decimals);
    }
    Digits {
        count,
        roots,
        is_cut_short,
        has_wide_constants: problem.has_wide_constants(instance),
        has_special_functions: (problem.tape.nodes.iter())
            .any(|&node| matches!(node, Node::Unary(function, _) if is_special(function))),
    }
}
