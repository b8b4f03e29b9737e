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
        fingerprint: 178299146316534092,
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
    };
    Problem::new(names, tape, symmetry, compiled)
}
