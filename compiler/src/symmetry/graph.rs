//! A normal form as a coloured graph, whose automorphisms include every symmetry.
//!
//! Each node gives two vertices, for its value and its negation, numbered as literals are. Colours
//! and edge labels are hashes. A collision only makes the search longer, as candidates are verified.

use std::hash::{BuildHasher, Hash};

use csymc_runtime::internal::Literal;
use rustc_hash::FxBuildHasher;

use crate::normal::{Form, Operator, Parity};

/// Twice a node's position in the graph, plus one for its negation.
pub(super) type Vertex = u32;

pub(super) struct Graph {
    /// The first nodes are the variables.
    pub variables: usize,
    /// By vertex.
    pub colours: Vec<u64>,
    /// By node, the neighbours of its value with the edges' labels, which are never zero.
    /// Its negation has the negated neighbours.
    edges: Lists<(Vertex, u32)>,
    /// For each product of several odd powers: its node, and then their bases. An automorphism
    /// negates an even number of these, which edges cannot say in reasonable space.
    pub sign_rules: Vec<Vec<u32>>,
    /// By node, the sign rules that it is in.
    rules_of: Lists<u32>,
}

impl Graph {
    pub fn new(form: &Form) -> Self {
        let (nodes, roles) = (form.nodes(), form.roles());
        let mut vertex_of = vec![0; form.arena.len()];
        let mut colours = Vec::with_capacity(2 * nodes.len());
        let (mut edges, mut sign_rules) = (Vec::new(), Vec::new());
        for (position, &id) in nodes.iter().enumerate() {
            let (node, vertex) = (&form.arena[id], 2 * position as Vertex);
            vertex_of[id.index()] = vertex;
            if position < form.variables() {
                colours.extend(
                    [vertex, vertex + 1].map(|literal| form.domain(Literal(literal)) as u64),
                );
                continue;
            }
            if !form.arena.varies(id) {
                colours.extend([hash((id, false)), hash((id, true))]);
                continue;
            }
            let is_product = node.operator == Operator::Product;
            let odd_powers = node
                .operands
                .iter()
                .filter(|power| is_product && power.weight.is_odd());
            let odd_count = odd_powers.clone().count();
            if odd_count > 1 {
                let bases = odd_powers.map(|power| vertex_of[power.node.index()] / 2);
                sign_rules.push([vertex / 2].into_iter().chain(bases).collect::<Vec<_>>());
            }
            let can_negate = odd_count > 0
                || node.operator == Operator::Sum
                || node.operator.parity() == Parity::Odd;
            colours.extend(
                [false, !can_negate].map(|side| hash((node.operator, roles[id.index()], side))),
            );

            for (place, operand) in node.operands.iter().enumerate() {
                let place = if node.operator.commutes() { 0 } else { place };
                let (weight, negated, follows_sign) = if is_product {
                    (
                        operand.weight.clone(),
                        false,
                        odd_count == 1 && operand.weight.is_odd(),
                    )
                } else {
                    (
                        operand.weight.abs(),
                        operand.weight.is_negative(),
                        node.operator.parity() != Parity::Even,
                    )
                };
                let label = hash((place, weight));
                let target = vertex_of[operand.node.index()] ^ u32::from(negated);
                for target in
                    [target, target ^ 1]
                        .into_iter()
                        .take(if follows_sign { 1 } else { 2 })
                {
                    edges.push((vertex / 2, (target, label as u32 | 1)));
                    edges.push((
                        target / 2,
                        (vertex ^ (target & 1), (label >> 32) as u32 | 1),
                    ));
                }
            }
        }
        for vertex in form
            .unused
            .iter()
            .flat_map(|variable| [2 * variable, 2 * variable + 1])
        {
            colours[vertex] = hash(("unused", vertex));
        }
        edges.extend((0..nodes.len() as u32).map(|node| (node, (2 * node + 1, 1))));
        let memberships = sign_rules
            .iter()
            .zip(0..)
            .flat_map(|(rule, index)| rule.iter().map(move |&node| (node, index)));
        let rules_of = Lists::new(nodes.len(), &memberships.collect::<Vec<_>>());
        Self {
            variables: form.variables(),
            colours,
            edges: Lists::new(nodes.len(), &edges),
            sign_rules,
            rules_of,
        }
    }

    pub fn neighbours(&self, vertex: Vertex) -> impl ExactSizeIterator<Item = (Vertex, u32)> + '_ {
        self.edges
            .of(vertex / 2)
            .iter()
            .map(move |&(target, label)| (target ^ (vertex & 1), label))
    }

    pub fn rules_of(&self, vertex: Vertex) -> &[u32] {
        self.rules_of.of(vertex / 2)
    }
}

/// Spreads every bit of `value` over the result (the finaliser of SplitMix64).
pub(super) fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ (value >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ (value >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ (value >> 31)
}

fn hash(value: impl Hash) -> u64 {
    mix(FxBuildHasher.hash_one(value))
}

/// A list for each node, end to end.
struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    fn new(nodes: usize, entries: &[(u32, T)]) -> Self {
        let mut starts = vec![0; nodes + 1];
        for &(node, _) in entries {
            starts[node as usize] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut items = vec![T::default(); entries.len()];
        for &(node, item) in entries {
            starts[node as usize] -= 1;
            items[starts[node as usize]] = item;
        }
        Self { starts, items }
    }

    fn of(&self, node: u32) -> &[T] {
        &self.items[self.starts[node as usize]..self.starts[node as usize + 1]]
    }
}
