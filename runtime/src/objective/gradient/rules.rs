//! Each rule of differentiation, against the slopes that the function itself gives.

use super::*;
use crate::arithmetic::tests::Function;
use crate::arithmetic::{Lanes, Single};
use crate::tape::enclose;

/// Each node's range at a point, and whether its operation is surely defined there.
fn evaluate(draft: &Draft, point: [Interval; 2]) -> Vec<(Interval, bool)> {
    let mut values = Vec::from(point.map(|side| (side, true)));
    for &node in &draft.tape.nodes[2..] {
        values.push(match node {
            Node::Literal(low, high) => (Interval::new(low, high), true),
            _ => enclose(node, |at| values[at as usize].0),
        });
    }
    values
}

/// None unless the function is smooth there.
fn own_slopes(function: Function, point: [Interval; 2]) -> Option<[Interval; 2]> {
    let [x, y] = point.map(Interval::lane);
    let (smooth, slopes) = match function {
        Function::Unary(f) => (f.smooth(x), [f.derivative(x, f.forward(x)); 2]),
        Function::Binary(f) => (f.smooth(x, y), f.derivative(x, y, f.forward(x, y))),
    };
    (Single::bits(smooth) != 0).then(|| slopes.map(|slope| slope.lane(0)))
}

#[test]
fn every_rule_agrees_with_the_slopes_of_its_function() {
    use Unary::{Abs, Ceil, Floor, Saw, Sign};
    for function in Function::all() {
        let mut draft = Draft::new(2);
        let node = match function {
            Function::Unary(function) => Node::Unary(function, 0),
            Function::Binary(function) => Node::Binary(function, 0, 1),
        };
        let root = draft.push(node);
        let jumps = matches!(
            node,
            Node::Unary(Sign | Saw | Floor | Ceil, _) | Node::Binary(Binary::Gate, ..)
        );
        let rules = derivatives(&mut draft, root);
        assert_eq!(rules.is_none(), jumps, "{function:?}");
        let Some(rules) = rules else { continue };
        let mut compared = 0;
        for x in [-7.3, -1.6, -0.9, -0.3, 0.0, 0.2, 0.7, 1.0, 1.4, 3.0, 9.1] {
            for y in [-1.3, 0.6] {
                let point = [x, y].map(Interval::point);
                let is_kink = function == Function::Unary(Abs) && x == 0.0;
                let Some(slopes) = own_slopes(function, point).filter(|_| !is_kink) else {
                    continue;
                };
                let values = evaluate(&draft, point);
                assert!(values.iter().all(|value| value.1), "{function:?} at {x}");
                for (rule, slope) in rules.iter().zip(slopes).take(node.operands().count()) {
                    let found = values[rule.unwrap() as usize].0;
                    let agree = !found.intersect(slope).is_empty()
                        && found.width() <= 1e-9 * (1.0 + slope.magnitude());
                    assert!(agree, "{function:?} at {x}, {y}: {found:?}, not {slope:?}");
                    compared += 1;
                }
            }
        }
        assert!(compared >= 6, "{function:?}");
    }
}
