//! The problem in which an input has become the last variable.
//!
//! The compiler's rewriting and its symmetries hold for every value of an input, so they carry
//! over. The generated code does not, since the input was one of its constants.

use num_rational::BigRational;

use crate::Interval;
use crate::kernel::CompiledShapes;
use crate::problem::{Names, Problem};
use crate::tape::{ExactTape, Node, Number, Tape};

/// The input keeps its place among the inputs, and nothing reads it there.
pub(crate) fn swept(problem: &Problem, input: usize, range: Interval) -> Result<Problem, String> {
    let name = &problem.inputs[input];
    let exact = |bound| BigRational::from_float(bound).map(Number::Rational);
    let (Some(low), Some(high), true) = (exact(range.low), exact(range.high), range.width() > 0.0)
    else {
        return Err(format!(
            "--sweep needs a finite range of `{name}`, as in {name}=0..1"
        ));
    };
    let written = problem.as_read();
    if bounds_depend_on(&written.tape, input) {
        return Err(format!(
            "`{name}` cannot be swept, since the bound of a domain or of an interval constant \
             depends on it: write that bound as an inequality"
        ));
    }

    let mut tape = rewritten(&problem.tape, input).0;
    let first = tape.nodes.len() as u32;
    (tape.nodes).extend([range.low, range.high].map(|bound| Node::Literal(bound, bound)));
    tape.domains.push((Some(first), Some(first + 1)));

    let (plain, origins) = rewritten(&written.tape, input);
    let mut as_read = ExactTape::default();
    for (&node, origin) in plain.nodes.iter().zip(origins) {
        match origin.and_then(|at| written.number(at)) {
            Some(number) => as_read.push_number(number.clone()),
            None => as_read.push(node),
        };
    }
    let [low, high] = [low, high].map(|bound| Some(as_read.push_number(bound)));
    as_read.tape = Tape {
        nodes: std::mem::take(&mut as_read.tape.nodes),
        ..plain
    };
    as_read.tape.domains.push((low, high));
    as_read.lines.clone_from(&written.lines);

    let names = Names {
        model: problem.name.clone(),
        variables: [&problem.variables[..], std::slice::from_ref(name)].concat(),
        inputs: problem.inputs.clone(),
        defaults: problem.defaults.clone(),
        fingerprint: problem.fingerprint(),
        sense: None,
    };
    let (as_read, symmetry) = (ExactTape::lazy(|| as_read), problem.symmetry.clone());
    Ok(Problem::new(
        names,
        tape,
        as_read,
        symmetry,
        CompiledShapes::default(),
    ))
}

fn bounds_depend_on(tape: &Tape, input: usize) -> bool {
    let mut depends = Vec::with_capacity(tape.nodes.len());
    for &node in &tape.nodes {
        let inherits = node.operands().any(|at| depends[at as usize]);
        if inherits && matches!(node, Node::Between(..)) {
            return true;
        }
        depends.push(inherits || node == Node::Input(input as u32));
    }
    let bounds = tape.domains.iter().flat_map(|&(low, high)| [low, high]);
    bounds.flatten().any(|at| depends[at as usize])
}

/// The tape with one node for the new variable, right after the variables that it starts with, and
/// still without its domain. Also the position that each node had.
fn rewritten(tape: &Tape, input: usize) -> (Tape, Vec<Option<u32>>) {
    let is_variable = |node: &&Node| matches!(node, Node::Variable(_));
    let place = tape.nodes.iter().take_while(is_variable).count();
    let mut nodes = tape.nodes[..place].to_vec();
    let mut moved = Vec::from_iter(0..place as u32);
    let mut origins = vec![None; place + 1];
    nodes.push(Node::Variable(tape.domains.len() as u32));
    for (position, &node) in (0..).zip(&tape.nodes).skip(place) {
        if node == Node::Input(input as u32) {
            moved.push(place as u32);
        } else {
            nodes.push(node.with_operands(|at| moved[at as usize]));
            moved.push(nodes.len() as u32 - 1);
            origins.push(Some(position));
        }
    }
    let new = |at: u32| moved[at as usize];
    let tape = Tape {
        nodes,
        conditions: (tape.conditions.iter())
            .map(|&(at, relation)| (new(at), relation))
            .collect(),
        domains: (tape.domains.iter())
            .map(|&(low, high)| (low.map(new), high.map(new)))
            .collect(),
        defaults: tape.defaults.iter().copied().map(new).collect(),
    };
    (tape, origins)
}
