//! The model as data: its names, its graph of operations and its symmetries.
#![allow(clippy::approx_constant, clippy::large_const_arrays)]

use csymc_runtime::internal::*;

pub(super) const VARIABLES: [&str; 5] = ["x[1]", "x[2]", "x[3]", "x[4]", "x[5]"];

pub(super) const INPUTS: [&str; 0] = [];

/// Operands are positions in this table.
static NODES: [Node; 37] = [
    Node::Variable(0),
    Node::Variable(1),
    Node::Variable(2),
    Node::Variable(3),
    Node::Variable(4),
    Node::Literal(10.0, 10.0),
    Node::Literal(1.0, 1.0),
    Node::Literal(-10.0, -10.0),
    Node::Add(0, 1),
    Node::Add(8, 2),
    Node::Add(9, 3),
    Node::Add(10, 4),
    Node::Add(1, 4),
    Node::Mul(0, 12),
    Node::Add(1, 3),
    Node::Mul(2, 14),
    Node::Mul(3, 4),
    Node::Add(13, 15),
    Node::Add(17, 16),
    Node::Add(2, 4),
    Node::Mul(1, 19),
    Node::Add(20, 16),
    Node::Mul(0, 21),
    Node::Mul(3, 12),
    Node::Mul(2, 23),
    Node::Add(22, 24),
    Node::Add(3, 4),
    Node::Mul(2, 26),
    Node::Add(27, 16),
    Node::Mul(1, 28),
    Node::Mul(16, 2),
    Node::Add(29, 30),
    Node::Mul(0, 31),
    Node::Mul(30, 1),
    Node::Add(32, 33),
    Node::Mul(33, 0),
    Node::Sub(35, 6),
];

static CONDITIONS: [(u32, Relation); 5] = [
    (11, Relation::Equal),
    (18, Relation::Equal),
    (25, Relation::Equal),
    (34, Relation::Equal),
    (36, Relation::Equal),
];

static DOMAINS: [(Option<u32>, Option<u32>); 5] = [
    (Some(7), Some(5)),
    (Some(7), Some(5)),
    (Some(7), Some(5)),
    (Some(7), Some(5)),
    (Some(7), Some(5)),
];

static DEFAULTS: [u32; 0] = [];

/// The model before it was rewritten for the search. It is decoded only if needed.
static AS_READ: &str = r#"[{"nodes":[{"Variable":0},{"Variable":1},{"Variable":2},{"Variable":3},{"Variable":4},{"Literal":[0.0,0.0]},{"Literal":[0.0,0.0]},{"Add":[0,1]},{"Add":[7,2]},{"Add":[8,3]},{"Add":[9,4]},{"Mul":[0,1]},{"Mul":[1,2]},{"Mul":[2,3]},{"Mul":[3,4]},{"Mul":[4,0]},{"Add":[11,12]},{"Add":[16,13]},{"Add":[17,14]},{"Add":[18,15]},{"Mul":[0,1]},{"Mul":[20,2]},{"Mul":[1,2]},{"Mul":[22,3]},{"Mul":[2,3]},{"Mul":[24,4]},{"Mul":[3,4]},{"Mul":[26,0]},{"Mul":[4,0]},{"Mul":[28,1]},{"Add":[21,23]},{"Add":[30,25]},{"Add":[31,27]},{"Add":[32,29]},{"Mul":[0,1]},{"Mul":[34,2]},{"Mul":[35,3]},{"Mul":[1,2]},{"Mul":[37,3]},{"Mul":[38,4]},{"Mul":[2,3]},{"Mul":[40,4]},{"Mul":[41,0]},{"Mul":[3,4]},{"Mul":[43,0]},{"Mul":[44,1]},{"Mul":[4,0]},{"Mul":[46,1]},{"Mul":[47,2]},{"Add":[36,39]},{"Add":[49,42]},{"Add":[50,45]},{"Add":[51,48]},{"Mul":[0,1]},{"Mul":[53,2]},{"Mul":[54,3]},{"Mul":[55,4]},{"Literal":[0.0,0.0]},{"Add":[56,57]}],"conditions":[[10,"Equal"],[19,"Equal"],[33,"Equal"],[52,"Equal"],[58,"Equal"]],"domains":[[5,6],[5,6],[5,6],[5,6],[5,6]],"defaults":[]},["-10","10","-1"],[7,7,7,7,9]]"#;

static CYCLE: &[usize] = &[0, 1, 2, 3, 4];

static BASE: &[usize] = &[0, 1];

/// Each variable that moves, with twice its image, plus one if the sign flips.
static GENERATORS: &[&[(usize, Literal)]] = &[
    &[(0, Literal(2)), (1, Literal(0)), (2, Literal(8)), (4, Literal(4))],
    &[(1, Literal(8)), (2, Literal(6)), (3, Literal(4)), (4, Literal(2))],
];

pub(super) fn problem(compiled: CompiledShapes) -> Problem {
    let names = Names {
        model: "cyclic.csp".into(),
        variables: VARIABLES.iter().copied().map(String::from).collect(),
        inputs: INPUTS.iter().copied().map(String::from).collect(),
        defaults: vec![],
        fingerprint: 178299146316534092,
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
