//! A tape arranged for the search: blocks, their shapes, and the sparsity of its matrices.

use std::collections::HashMap;
use std::ops::Range;

use super::{Block, Node, Relation, Shape, Step, Tape, block, cells};

/// Past this many steps summed over the conditions, derivatives would not fit in memory, and the
/// search makes do with projection.
const MOST_STEPS_TO_DIFFERENTIATE: usize = 20_000_000;

/// A constant that a block reads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Constant {
    Node(u32),
    Reciprocal(u32),
}

/// Where the rows of a sparse matrix have entries.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// Where each row starts in `columns`, and then the end.
    starts: Vec<usize>,
    pub(crate) columns: Vec<u32>,
}

impl Pattern {
    fn new() -> Self {
        Self {
            starts: vec![0],
            columns: Vec::new(),
        }
    }

    fn push_row(&mut self, columns: impl Iterator<Item = u32>) {
        self.columns.extend(columns);
        self.starts.push(self.columns.len());
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> Range<usize> {
        self.rows(&(row..row + 1))
    }

    #[inline(always)]
    pub(crate) fn rows(&self, rows: &Range<usize>) -> Range<usize> {
        self.starts[rows.start]..self.starts[rows.end]
    }
}

/// Everything about a tape that does not depend on its inputs' values.
#[derive(Clone, Debug)]
pub struct Layout {
    pub shapes: Vec<Shape>,
    pub blocks: Vec<Block>,
    pub(crate) constants: Vec<Constant>,
    /// For each node, whether it depends on no variable.
    pub(crate) constant_nodes: Vec<bool>,
    pub(crate) variables: usize,
    /// For each variable and then each cell, the blocks that hold it.
    pub(crate) blocks_of: Vec<Vec<u32>>,
    /// A row for each condition and a column for each variable.
    pub(crate) jacobian: Pattern,
    /// As the Jacobian, with a further column for each shared step.
    pub(crate) relaxation: Pattern,
    pub(crate) relaxation_columns: usize,
    pub(crate) differentiable: bool,
    pub(crate) is_nearly_a_cone: bool,
    /// The most roundings that a term undergoes in any shape.
    pub(crate) roundings: usize,
}

impl Layout {
    pub fn new(tape: &Tape) -> Self {
        Self::arrange(tape, true)
    }

    /// For code that gives the kernels the variables' sides alone.
    pub(crate) fn without_cells(tape: &Tape) -> Self {
        Self::arrange(tape, false)
    }

    /// The variables and the cells.
    pub(crate) fn sides(&self) -> usize {
        self.blocks_of.len()
    }

    fn arrange(tape: &Tape, has_cells: bool) -> Self {
        let constant_nodes = tape.constant_nodes();
        let groups = block::group(tape, &constant_nodes, MOST_STEPS_TO_DIFFERENTIATE);
        let size = groups
            .iter()
            .map(|(rows, nodes)| rows.len() * nodes.len())
            .sum::<usize>();
        let (column_of, relaxation_columns) = columns(tape, &constant_nodes);
        let nodes = groups.iter().map(|(_, nodes)| &nodes[..]);
        let cell_of = cells::assign(tape, &constant_nodes, nodes.filter(|_| has_cells));
        let variables = tape.domains.len();
        let mut layout = Self {
            shapes: Vec::new(),
            blocks: Vec::new(),
            constants: Vec::new(),
            is_nearly_a_cone: tape.is_nearly_a_cone(&constant_nodes),
            constant_nodes,
            variables,
            blocks_of: vec![Vec::new(); variables + cell_of.iter().flatten().count()],
            jacobian: Pattern::new(),
            relaxation: Pattern::new(),
            relaxation_columns,
            differentiable: size <= MOST_STEPS_TO_DIFFERENTIATE,
            roundings: 0,
        };
        let mut known = HashMap::new();
        let mut slot_of = vec![0; tape.nodes.len()];
        for (conditions, nodes) in groups {
            let mut draft = Draft {
                tape,
                constant_nodes: &layout.constant_nodes,
                slot_of: &mut slot_of,
                shape: Shape::default(),
                columns: Vec::new(),
                variables: Vec::new(),
                cells: Vec::new(),
                constants: Vec::new(),
            };
            nodes
                .iter()
                .for_each(|&id| draft.add(id, column_of[id as usize], cell_of[id as usize]));
            for &(root, relation) in &tape.conditions[conditions.clone()] {
                let slot = draft.slot(root);
                draft.shape.conditions.push((slot, relation));
            }
            let Draft {
                shape,
                columns,
                variables,
                cells,
                mut constants,
                ..
            } = draft;
            let key = (shape.steps, shape.shared, shape.conditions);
            let shape = *known
                .entry(key)
                .or_insert_with_key(|key| layout.add_shape(key.clone()));
            let first = layout.constants.len();
            layout.constants.append(&mut constants);
            let constants = first..layout.constants.len();
            layout.add_block(
                Block {
                    shape,
                    variables,
                    cells,
                    links: Vec::new(),
                    conditions,
                    constants,
                },
                &columns,
            );
        }
        for block in &mut layout.blocks {
            let is_shared = |&&cell: &&u32| layout.blocks_of[cell as usize].len() > 1;
            let shared = block.cells.iter().filter(is_shared);
            block.links = block.variables.iter().chain(shared).copied().collect();
        }
        layout
    }

    fn add_shape(
        &mut self,
        (steps, shared, conditions): (Vec<Step>, Vec<bool>, Vec<(u32, Relation)>),
    ) -> usize {
        let mut shape = Shape {
            steps,
            shared,
            conditions,
            sweeps: Vec::new(),
        };
        if self.differentiable {
            shape.sweeps = shape
                .conditions
                .iter()
                .map(|&(root, _)| shape.sweep(root))
                .collect();
        }
        self.roundings = self.roundings.max(shape.roundings());
        self.shapes.push(shape);
        self.shapes.len() - 1
    }

    fn add_block(&mut self, block: Block, columns: &[u32]) {
        for row in 0..block.conditions.len() {
            let sweep = self.shapes[block.shape].sweeps.get(row);
            let column = |&slot: &u32| columns[slot as usize];
            let variables = sweep.iter().flat_map(|sweep| &sweep.variables).map(column);
            let shared = sweep.iter().flat_map(|sweep| &sweep.shared).map(column);
            self.jacobian.push_row(variables.clone());
            self.relaxation.push_row(variables.chain(shared));
        }
        for &side in block.variables.iter().chain(&block.cells) {
            self.blocks_of[side as usize].push(self.blocks.len() as u32);
        }
        self.blocks.push(block);
    }
}

/// The relaxation's column for each node that has one, and the number of columns.
fn columns(tape: &Tape, constant: &[bool]) -> (Vec<Option<u32>>, usize) {
    #[derive(Clone, Copy, PartialEq)]
    enum Users {
        None,
        One(usize),
        Several,
    }
    let join = |a: Users, b: Users| match (a, b) {
        (Users::None, other) | (other, Users::None) => other,
        _ if a == b => a,
        _ => Users::Several,
    };
    let mut users = vec![Users::None; tape.nodes.len()];
    for (position, &(root, _)) in tape.conditions.iter().enumerate() {
        users[root as usize] = join(users[root as usize], Users::One(position));
    }
    let mut count = tape.domains.len();
    let mut column_of = vec![None; tape.nodes.len()];
    for (at, &node) in tape.nodes.iter().enumerate().rev() {
        for operand in node.operands() {
            users[operand as usize] = join(users[operand as usize], users[at]);
        }
        if let Node::Variable(variable) = node {
            column_of[at] = Some(variable);
        } else if node.is_nonlinear(constant) && users[at] == Users::Several {
            column_of[at] = Some(count as u32);
            count += 1;
        }
    }
    (column_of, count)
}

/// A block while its steps are written.
struct Draft<'a> {
    tape: &'a Tape,
    constant_nodes: &'a [bool],
    slot_of: &'a mut [u32],
    shape: Shape,
    /// The relaxation's column for each slot that has one.
    columns: Vec<u32>,
    variables: Vec<u32>,
    cells: Vec<u32>,
    constants: Vec<Constant>,
}

impl Draft<'_> {
    fn push(&mut self, step: Step, column: Option<u32>) -> u32 {
        self.shape.steps.push(step);
        self.shape
            .shared
            .push(column.is_some() && !matches!(step, Step::Variable(_)));
        self.columns.push(column.unwrap_or(u32::MAX));
        self.shape.steps.len() as u32 - 1
    }

    /// A constant gets a slot for each use, so that shapes do not depend on equal constants.
    fn slot(&mut self, id: u32) -> u32 {
        if !self.constant_nodes[id as usize] {
            return self.slot_of[id as usize];
        }
        self.constants.push(Constant::Node(id));
        self.push(Step::Constant(self.constants.len() as u32 - 1), None)
    }

    /// Whether the node and its reciprocal are surely positive and finite.
    fn is_scale(&self, id: u32) -> bool {
        matches!(self.tape.nodes[id as usize], Node::Literal(low, high) if low > 1e-300 && high < 1e300)
    }

    fn add(&mut self, id: u32, column: Option<u32>, cell: Option<u32>) {
        let step = match self.tape.nodes[id as usize] {
            Node::Variable(variable) => {
                self.variables.push(variable);
                Step::Variable(self.variables.len() as u32 - 1)
            }
            Node::Mul(factor, a) if self.is_scale(factor) => {
                let slot = self.slot(a);
                self.constants
                    .extend([Constant::Node(factor), Constant::Reciprocal(factor)]);
                Step::Scale(slot, self.constants.len() as u32 - 2)
            }
            Node::Neg(a) => Step::Neg(self.slot(a)),
            Node::Add(a, b) => Step::Add(self.slot(a), self.slot(b)),
            Node::Sub(a, b) => Step::Sub(self.slot(a), self.slot(b)),
            Node::Mul(a, b) => Step::Mul(self.slot(a), self.slot(b)),
            Node::Square(a) => Step::Square(self.slot(a)),
            Node::Unary(function, a) => Step::Unary(function, self.slot(a)),
            Node::Binary(function, a, b) => Step::Binary(function, self.slot(a), self.slot(b)),
            Node::Input(_) | Node::Literal(..) | Node::Between(..) => {
                unreachable!("only nodes that depend on a variable become steps")
            }
        };
        let mut slot = self.push(step, column);
        if let Some(cell) = cell {
            slot = self.push(Step::Cell(slot, self.cells.len() as u32), None);
            self.cells.push(cell);
        }
        self.slot_of[id as usize] = slot;
    }
}
