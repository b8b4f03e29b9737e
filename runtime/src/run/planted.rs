//! Random graphs of every operation, with a planted solution, on every back end.

use crate::{Backend, Cancel, Interval, verify};

use fastrand::Rng;

use crate::arithmetic::Unary;
use crate::arithmetic::tests::{Function, is_proper, random, soak};
use crate::data::Findings;
use crate::problem::{Instance, Problem};
use crate::search::{Goal, Search, Task};
use crate::tape::{Node, Relation, Tape, Value};

const MODELS: u64 = 80;
const LEVELS: usize = 250;

fn push(tape: &mut Tape, node: Node) -> u32 {
    tape.nodes.push(node);
    tape.nodes.len() as u32 - 1
}

fn values_at(tape: &Tape, point: &[f64]) -> Vec<Value> {
    let sides: Vec<_> = point.iter().copied().map(Interval::point).collect();
    let mut values = Vec::new();
    tape.evaluate(&sides, &[], &mut values, |_| true);
    values
}

fn random_node(rng: &mut Rng, earlier: u32, number: fn(&mut Rng) -> f64) -> Node {
    let (a, b) = (earlier - 1 - rng.u32(..earlier.min(4)), rng.u32(..earlier));
    match rng.u8(..10) {
        0 => {
            let value = number(rng);
            Node::Literal(value, value)
        }
        1 => Node::Add(a, b),
        2 => Node::Sub(a, b),
        3 | 4 => Node::Mul(a, b),
        5 => [Node::Neg(a), Node::Square(a)][rng.usize(..2)],
        _ => match rng.choice(Function::all().collect::<Vec<_>>()).unwrap() {
            Function::Unary(function) => Node::Unary(function, a),
            Function::Binary(function) => Node::Binary(function, a, b),
        },
    }
}

/// Each condition compares a node with a copy of itself at the planted point. A `wild` model has
/// numbers of every size.
fn random_model(rng: &mut Rng, wild: bool) -> (Problem, Vec<f64>) {
    let number = if wild {
        random::number
    } else {
        |rng: &mut Rng| 4.0 * rng.f64() - 2.0
    };
    let point: Vec<f64> = (0..rng.usize(1..4)).map(|_| number(rng)).collect();
    let (mut tape, size) = (Tape::default(), point.len() as u32);
    tape.nodes.extend((0..size).map(Node::Variable));
    let count = size + rng.u32(3..14);
    while tape.nodes.len() < count as usize {
        let node = random_node(rng, tape.nodes.len() as u32, number);
        let at = push(&mut tape, node);
        if !values_at(&tape, &point)[at as usize].defined {
            tape.nodes.pop();
        }
    }
    for node in tape.nodes.clone() {
        let copy = match node {
            Node::Variable(at) => Node::Literal(point[at as usize], point[at as usize]),
            node => node.with_operands(|operand| operand + count),
        };
        push(&mut tape, copy);
    }
    let equations = [size, size, size, size - 1, 0][rng.usize(..5)];
    for row in 0..equations.max(1) + rng.u32(..2) {
        let node = count - 1 - row.min(count - 1);
        let mut difference = push(&mut tape, Node::Sub(node, node + count));
        if row < equations && rng.u8(..4) != 0 {
            // A term in each variable makes the root regular, so that it can be proved.
            let step = push(&mut tape, Node::Sub(row, row + count));
            difference = push(&mut tape, Node::Add(difference, step));
        }
        let relation = if row < equations {
            Relation::Equal
        } else {
            Relation::AtMost
        };
        tape.conditions.push((difference, relation));
    }
    for &value in &point {
        let room = [0.0, 1.0, 1.0, 1.0][rng.usize(..4)];
        let side = random::interval(rng).hull(Interval::new(value - room, value + room));
        let mut bound = |at: f64| {
            at.is_finite()
                .then(|| push(&mut tape, Node::Literal(at, at)))
        };
        let domain = (bound(side.low), bound(side.high));
        tape.domains.push(domain);
    }
    (Problem::of_tape(tape), point)
}

fn holds(sides: &[Interval], point: &[f64]) -> bool {
    sides
        .iter()
        .zip(point)
        .all(|(side, &value)| side.contains(value))
}

/// Searches only the boxes that hold the point, and a few others. Those left count as undecided.
fn follow(problem: &Problem, instance: &Instance, backend: Backend, point: &[f64]) -> Findings {
    let search = Search::new(problem, instance, Goal::Roots, 1e-9, backend, &[]);
    let (mut worker, mut found) = (search.worker(), Findings::new(point.len()));
    let mut task = Task::new(point.len());
    task.push(&instance.domain, 1, 1.0);
    for _ in 0..LEVELS {
        worker.deepen(&mut task, &mut found, &Cancel::new());
        let mut boxes: Vec<_> = task.boxes.iter().map(|(sides, _)| sides.to_vec()).collect();
        boxes.sort_by_key(|sides| !holds(sides, point));
        task.boxes.truncate(0);
        task.shares.clear();
        boxes
            .iter()
            .take(6)
            .for_each(|sides| task.push(sides, 1, 0.0));
        if !boxes.first().is_some_and(|sides| holds(sides, point)) {
            break;
        }
    }
    found.undecided.append(&mut task.boxes);
    found
}

fn fault(
    problem: &Problem,
    instance: &Instance,
    found: &Findings,
    point: &[f64],
    rng: &mut Rng,
) -> Option<String> {
    let roots = found.roots.iter().map(|root| &root.enclosure[..]);
    let boxes = found.inner.iter().chain(found.undecided.iter());
    let all: Vec<_> = boxes.map(|(sides, _)| sides).chain(roots.clone()).collect();
    if !all.iter().any(|sides| holds(sides, point)) {
        return Some("the planted solution is lost".into());
    }
    if let Some(sides) = all
        .iter()
        .find(|sides| !sides.iter().copied().all(is_proper))
    {
        return Some(format!("the box {sides:?} holds no real point"));
    }
    for (sides, _) in found.inner.iter() {
        let sample: Vec<_> = sides
            .iter()
            .map(|&side| random::point_in(rng, side))
            .collect();
        let values = values_at(&problem.tape, &sample);
        let fails = |&(node, relation): &(u32, _)| values[node as usize].surely_violates(relation);
        if problem.tape.conditions.iter().any(fails) {
            return Some(format!("{sample:?} is in an inner box but is no solution"));
        }
    }
    let mut verifier = verify::Verifier::new(problem.as_read().clone(), instance);
    roots.into_iter().find_map(|sides| {
        let why = verifier.prove_unique(sides).err()?;
        Some(format!("{sides:?} fails the second proof: {why}"))
    })
}

#[test]
fn no_solution_is_lost_and_none_invented() {
    let (mut roots, mut inner) = (0, 0);
    for seed in 0..soak(MODELS) {
        let mut rng = Rng::with_seed(seed);
        let (problem, point) = random_model(&mut rng, seed % 2 == 1);
        let instance = problem.instance(&[]).unwrap();
        for backend in Backend::CONCRETE.into_iter().flat_map(Backend::resolve) {
            let found = follow(&problem, &instance, backend, &point);
            if let Some(fault) = fault(&problem, &instance, &found, &point, &mut rng) {
                panic!(
                    "seed {seed} on {backend}: {fault}\n{point:?}\n{:?}",
                    problem.tape
                );
            }
            roots += found.roots.len();
            inner += found.inner.len();
        }
    }
    assert!(
        roots > 40 && inner > 10,
        "{roots} roots, {inner} inner boxes"
    );
}

#[test]
fn a_value_reached_only_at_infinity_leaves_no_box() {
    use Node::{Literal, Sub, Variable};
    // tanh(x - y) = 1, with both at most 1.
    let problem = Problem::of_tape(Tape {
        nodes: vec![
            Variable(0),
            Variable(1),
            Literal(1.0, 1.0),
            Sub(0, 1),
            Node::Unary(Unary::Tanh, 3),
            Sub(4, 2),
        ],
        conditions: vec![(5, Relation::Equal)],
        domains: vec![(None, Some(2)); 2],
        defaults: Vec::new(),
    });
    let instance = problem.instance(&[]).unwrap();
    for backend in Backend::CONCRETE.into_iter().flat_map(Backend::resolve) {
        let found = follow(&problem, &instance, backend, &[0.0, 0.0]);
        assert!(
            found.undecided.sides.iter().copied().all(is_proper),
            "{backend}"
        );
    }
}
