//! Applies a signed permutation to a normal form, exactly. Every symmetry passes this check.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use csymc_runtime::internal::{Literal, SignedPermutation};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Form, Node, NodeId, Operator, Term};

/// A node and whether it is negated; `None` for an expression that the model does not contain.
type Image = Option<(NodeId, bool)>;

/// The images of a form's nodes under the permutation last applied. The work follows what that
/// permutation changes, not the size of the model.
pub(crate) struct Substitution<'a> {
    form: &'a Form,
    roles: Vec<u8>,
    /// By node, the nodes that have it as an operand.
    users: Vec<Vec<NodeId>>,
    images: Vec<Image>,
    /// The nodes that are not their own image.
    changed: Vec<NodeId>,
    /// The operands visited by the last substitution.
    pub steps: usize,
}

impl<'a> Substitution<'a> {
    pub fn new(form: &'a Form) -> Self {
        let mut users = vec![Vec::new(); form.arena.len()];
        for id in form.nodes() {
            for operand in &form.arena[id].operands {
                users[operand.node.index()].push(id);
            }
        }
        let images = (0..form.arena.len() as u32)
            .map(|id| Some((NodeId(id), false)))
            .collect();
        Self {
            form,
            roles: form.roles(),
            users,
            images,
            changed: Vec::new(),
            steps: 0,
        }
    }

    /// Whether `permutation` is one, and maps the domains, the guards and the constraints onto
    /// themselves. Substitution is one-to-one on normal forms, so "into" is enough.
    pub fn is_symmetry(&mut self, permutation: &SignedPermutation) -> bool {
        let moves = &permutation.moves;
        self.steps = moves.len();
        let mut targets: Vec<_> = moves.iter().map(|(_, image)| image.variable()).collect();
        targets.sort_unstable();
        let keeps_domain = |&(variable, image): &(usize, Literal)| {
            self.form.domain(Literal::new(variable, false)) == self.form.domain(image)
        };
        if !moves.iter().map(|(variable, _)| variable).eq(&targets)
            || !moves.iter().all(keeps_domain)
        {
            return false;
        }
        self.apply(permutation);
        self.broken_condition().is_none()
    }

    /// A constraint or guard whose image under the last substitution is not one.
    fn broken_condition(&self) -> Option<NodeId> {
        self.changed.iter().copied().find(|&id| {
            let role = self.roles[id.index()];
            role != 0
                && self
                    .image(id)
                    .is_none_or(|image| self.roles[image.index()] != role)
        })
    }

    /// The variables of a condition that the last substitution broke, in order.
    pub fn variables_at_fault(&mut self) -> Vec<usize> {
        let mut reached = IndexSet::<_, FxBuildHasher>::from_iter(self.broken_condition());
        let mut done = 0;
        while let Some(&id) = reached.get_index(done) {
            let operands = &self.form.arena[id].operands;
            self.steps += operands.len();
            reached.extend(operands.iter().map(|operand| operand.node));
            done += 1;
        }
        let mut variables: Vec<_> = reached.into_iter().map(NodeId::index).collect();
        variables.retain(|&id| id < self.form.variables());
        variables.sort_unstable();
        variables
    }

    /// What the last substitution made of a condition, if the form has such a node.
    pub fn image(&self, condition: NodeId) -> Option<NodeId> {
        self.images[condition.index()].map(|(node, _)| node)
    }

    /// The nodes that the last substitution changed.
    pub fn changed(&self) -> &[NodeId] {
        &self.changed
    }

    /// Puts each variable's image in its place.
    pub fn apply(&mut self, permutation: &SignedPermutation) {
        for id in self.changed.drain(..) {
            self.images[id.index()] = Some((id, false));
        }
        // Pairs of a node and a changed operand, least node first: operands are then up to date.
        let mut waiting = BinaryHeap::new();
        for &(variable, image) in &permutation.moves {
            let image = (NodeId(image.variable() as u32), image.is_negated());
            self.record(NodeId(variable as u32), Some(image), &mut waiting);
        }
        while let Some(&Reverse((id, _))) = waiting.peek() {
            let node = &self.form.arena[id];
            // A long sum whose changed terms only trade places need not be rebuilt.
            let mut is_same = node.operator == Operator::Sum;
            while let Some(&Reverse((user, operand))) = waiting.peek()
                && user == id
            {
                waiting.pop();
                is_same = is_same && self.keeps_weight(node, operand);
            }
            if !is_same {
                self.steps += node.operands.len();
                self.record(id, self.rebuild(node), &mut waiting);
            }
        }
    }

    fn record(
        &mut self,
        id: NodeId,
        image: Image,
        waiting: &mut BinaryHeap<Reverse<(NodeId, NodeId)>>,
    ) {
        if image != Some((id, false)) {
            self.images[id.index()] = image;
            self.changed.push(id);
            let users = &self.users[id.index()];
            self.steps += users.len();
            waiting.extend(users.iter().map(|&user| Reverse((user, id))));
        }
    }

    fn keeps_weight(&self, sum: &Node, operand: NodeId) -> bool {
        self.images[operand.index()].is_some_and(|(image, negated)| {
            sum.weight_of(operand)
                .map(|weight| weight.negated_if(negated))
                .as_ref()
                == sum.weight_of(image)
        })
    }

    fn rebuild(&self, node: &Node) -> Image {
        let mut product_negated = false;
        let mut operands = Vec::with_capacity(node.operands.len());
        for operand in &node.operands {
            let (image, negated) = self.images[operand.node.index()]?;
            let weight = if node.operator == Operator::Product {
                product_negated ^= negated && operand.weight.is_odd();
                operand.weight.clone()
            } else {
                operand.weight.negated_if(negated)
            };
            operands.push(Term {
                node: image,
                weight,
            });
        }
        let (image, negated) = Node::oriented(node.operator, operands);
        Some((self.form.arena.find(&image)?, negated != product_negated))
    }
}
