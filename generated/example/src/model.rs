//! The model as data: its names, its graph of operations and its symmetries.
#![allow(clippy::approx_constant, clippy::large_const_arrays)]

use csymc_runtime::internal::*;

pub(super) const VARIABLES: [&str; 3] = ["x1", "x2", "x3"];

pub(super) const INPUTS: [&str; 0] = [];

/// Operands are positions in this table.
static NODES: [Node; 19] = [
    Node::Variable(0),
    Node::Variable(1),
    Node::Variable(2),
    Node::Literal(3.0, 3.0),
    Node::Literal(-3.0, -3.0),
    Node::Literal(5.0, 5.0),
    Node::Square(0),
    Node::Square(1),
    Node::Add(6, 7),
    Node::Square(2),
    Node::Add(8, 9),
    Node::Sub(10, 5),
    Node::Literal(2.0, 2.0),
    Node::Mul(12, 0),
    Node::Sub(1, 13),
    Node::Mul(12, 1),
    Node::Sub(2, 15),
    Node::Mul(12, 2),
    Node::Sub(0, 17),
];

static CONDITIONS: [(u32, Relation); 4] = [
    (11, Relation::Equal),
    (14, Relation::AtMost),
    (16, Relation::AtMost),
    (18, Relation::AtMost),
];

static DOMAINS: [(Option<u32>, Option<u32>); 3] = [
    (Some(4), Some(3)),
    (Some(4), Some(3)),
    (Some(4), Some(3)),
];

static DEFAULTS: [u32; 0] = [];

/// The model before it was rewritten for the search. It is decoded only if needed.
static AS_READ: &str = r#"[{"nodes":[{"Variable":0},{"Variable":1},{"Variable":2},{"Literal":[0.0,0.0]},{"Literal":[0.0,0.0]},{"Square":0},{"Square":1},{"Square":2},{"Add":[5,6]},{"Add":[8,7]},{"Literal":[0.0,0.0]},{"Add":[9,10]},{"Literal":[0.0,0.0]},{"Mul":[12,0]},{"Neg":1},{"Add":[13,14]},{"Neg":15},{"Mul":[12,1]},{"Neg":2},{"Add":[17,18]},{"Neg":19},{"Mul":[12,2]},{"Neg":0},{"Add":[21,22]},{"Neg":23}],"conditions":[[11,"Equal"],[16,"AtMost"],[20,"AtMost"],[24,"AtMost"]],"domains":[[3,4],[3,4],[3,4]],"defaults":[]},["-3","3","-5","2"],[5,6,7,8]]"#;

static CYCLE: &[usize] = &[0, 1, 2];

static BASE: &[usize] = &[0];

/// Each variable that moves, with twice its image, plus one if the sign flips.
static GENERATORS: &[&[(usize, Literal)]] = &[
    &[(0, Literal(2)), (1, Literal(4)), (2, Literal(0))],
];

pub(super) fn problem(compiled: CompiledShapes) -> Problem {
    let names = Names {
        model: "example.csp".into(),
        variables: VARIABLES.iter().copied().map(String::from).collect(),
        inputs: INPUTS.iter().copied().map(String::from).collect(),
        defaults: vec![],
        fingerprint: 15628855414344670549,
        sense: None,
    };
    let tape = Tape {
        nodes: NODES.to_vec(),
        conditions: CONDITIONS.to_vec(),
        domains: DOMAINS.to_vec(),
        defaults: DEFAULTS.to_vec(),
    };
    let generators = GENERATORS
        .iter()
        .map(|moves| SignedPermutation {
            moves: moves.to_vec(),
        });
    let symmetry = Symmetry {
        cycle: CYCLE.to_vec(),
        base: BASE.to_vec(),
        generators: generators.collect(),
        mirrored: None,
    };
    let as_read = ExactTape::lazy(|| ExactTape::decode(AS_READ));
    Problem::new(names, tape, as_read, symmetry, compiled)
}
