//! Colour refinement: splits the vertices into cells that no automorphism can mix.
//!
//! Every decision depends on positions of cells and on labels, never on the number of a vertex.
//! So an automorphism that maps one partition to another still does after both are refined.

use std::collections::VecDeque;

use super::graph::{Graph, Vertex, mix};

/// A cell is named by the position of its first vertex.
pub(super) type Cell = u32;

/// An ordered partition whose splits can be undone. The literals fill the first positions.
#[derive(Clone)]
pub(super) struct Partition<'a> {
    graph: &'a Graph,
    vertices: Vec<Vertex>,
    /// By vertex.
    positions: Vec<u32>,
    cells: Vec<Cell>,
    /// By cell.
    sizes: Vec<u32>,
    /// Each cell that was split off, with the cell it came from.
    splits: Vec<(Cell, Cell)>,
    literal_cells: usize,
    /// The cells whose neighbours have yet to be told apart.
    queue: VecDeque<Cell>,
    is_queued: Vec<bool>,
    /// The sign rules with a member whose two signs were just told apart.
    woken_rules: Vec<u32>,
    /// By vertex, what the next split goes by. Not zero exactly for the vertices in `touched`.
    keys: Vec<u64>,
    touched: Vec<Vertex>,
    /// A hash of what the current refinement has seen.
    trace: u64,
    /// The work done since this was last reset.
    pub steps: usize,
}

impl<'a> Partition<'a> {
    /// The graph's colours, refined.
    pub fn new(graph: &'a Graph) -> Self {
        let count = graph.colours.len();
        let colour = |vertex: &Vertex| {
            (
                *vertex as usize >= 2 * graph.variables,
                graph.colours[*vertex as usize],
            )
        };
        let mut vertices: Vec<Vertex> = (0..count as u32).collect();
        vertices.sort_unstable_by_key(colour);
        let (mut positions, mut cells, mut sizes) =
            (vec![0; count], vec![0; count], vec![0; count]);
        let (mut queue, mut is_queued) = (VecDeque::new(), vec![false; count]);
        let mut cell = 0;
        for members in vertices.chunk_by(|a, b| colour(a) == colour(b)) {
            for (&vertex, position) in members.iter().zip(cell..) {
                (positions[vertex as usize], cells[vertex as usize]) = (position, cell);
            }
            (sizes[cell as usize], is_queued[cell as usize]) = (members.len() as u32, true);
            queue.push_back(cell);
            cell += members.len() as u32;
        }
        let mut this = Self {
            graph,
            vertices,
            positions,
            cells,
            sizes,
            splits: Vec::new(),
            literal_cells: queue
                .iter()
                .filter(|&&cell| (cell as usize) < 2 * graph.variables)
                .count(),
            queue,
            is_queued,
            woken_rules: (0..graph.sign_rules.len() as u32).collect(),
            keys: vec![0; count],
            touched: Vec::new(),
            trace: 0,
            steps: 0,
        };
        this.refine();
        this
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn cell(&self, vertex: Vertex) -> Cell {
        self.cells[vertex as usize]
    }

    pub fn members(&self, cell: Cell) -> &[Vertex] {
        &self.vertices[cell as usize..][..self.sizes[cell as usize] as usize]
    }

    pub fn is_alone(&self, vertex: Vertex) -> bool {
        self.sizes[self.cell(vertex) as usize] == 1
    }

    /// Whether every literal is alone in its cell.
    pub fn is_discrete(&self) -> bool {
        self.literal_cells == 2 * self.graph.variables
    }

    fn holds_literals(&self, cell: Cell) -> bool {
        (cell as usize) < 2 * self.graph.variables
    }

    /// A state to come back to with [`Self::undo`].
    pub fn mark(&self) -> usize {
        self.splits.len()
    }

    pub fn undo(&mut self, mark: usize) {
        while self.splits.len() > mark
            && let Some((cell, parent)) = self.splits.pop()
        {
            let size = self.sizes[cell as usize];
            for &vertex in &self.vertices[cell as usize..][..size as usize] {
                self.cells[vertex as usize] = parent;
            }
            self.sizes[parent as usize] += size;
            self.literal_cells -= usize::from(self.holds_literals(cell));
        }
    }

    /// The literals whose cell has changed since `mark`.
    pub fn literals_moved_since(&self, mark: usize) -> impl Iterator<Item = Vertex> + '_ {
        let cells = self.splits[mark..].iter().map(|&(cell, _)| cell);
        cells
            .filter(|&cell| self.holds_literals(cell))
            .flat_map(|cell| self.members(cell))
            .copied()
    }

    /// Gives `vertex` a cell of its own and refines. Returns a hash that is the same for
    /// vertices that an automorphism exchanges.
    pub fn isolate(&mut self, vertex: Vertex) -> u64 {
        self.distinguish([(vertex, 1)])
    }

    /// Tells vertices apart by keys above zero, and refines.
    pub fn distinguish(&mut self, keys: impl IntoIterator<Item = (Vertex, u32)>) -> u64 {
        self.trace = 0;
        for (vertex, key) in keys {
            self.touch(vertex, key);
        }
        self.split_touched();
        self.refine();
        self.trace
    }

    fn refine(&mut self) {
        while !self.is_discrete() {
            if let Some(cell) = self.queue.pop_front() {
                self.is_queued[cell as usize] = false;
                for position in cell..cell + self.sizes[cell as usize] {
                    let neighbours = self.graph.neighbours(self.vertices[position as usize]);
                    self.steps += neighbours.len();
                    neighbours.for_each(|(neighbour, label)| self.touch(neighbour, label));
                }
            } else if !self.woken_rules.is_empty() {
                self.apply_sign_rules();
            } else {
                break;
            }
            self.split_touched();
        }
        for cell in self.queue.drain(..) {
            self.is_queued[cell as usize] = false;
        }
        self.woken_rules.clear();
    }

    /// A node is oriented once its two signs are in different cells. A rule with all its members
    /// oriented has a parity that automorphisms keep, and a rule with all but one orients that one.
    fn apply_sign_rules(&mut self) {
        let mut woken = std::mem::take(&mut self.woken_rules);
        woken.sort_unstable();
        woken.dedup();
        for rule in woken
            .into_iter()
            .map(|index| &self.graph.sign_rules[index as usize])
        {
            self.steps += rule.len();
            let signs = |node: u32| (self.cell(2 * node), self.cell(2 * node + 1));
            let parity = rule
                .iter()
                .filter(|&&node| signs(node).0 > signs(node).1)
                .count() as u32
                % 2;
            let mut open = rule.iter().filter(|&&node| signs(node).0 == signs(node).1);
            let product = signs(rule[0]);
            let label = mix(product.0.min(product.1).into()) as u32 | 1;
            match (open.next(), open.next()) {
                (Some(&node), None) => self.touch(2 * node + parity, label),
                (None, _) if parity == 1 => {
                    self.touch(2 * rule[0] + u32::from(product.0 > product.1), label)
                }
                _ => {}
            }
        }
    }

    fn touch(&mut self, vertex: Vertex, label: u32) {
        if self.is_alone(vertex) {
            // A sum, since the order of touches depends on the numbers of the vertices.
            self.trace = self
                .trace
                .wrapping_add(u64::from(label) * u64::from(self.cell(vertex) + 1));
            return;
        }
        if self.keys[vertex as usize] == 0 {
            self.touched.push(vertex);
        }
        self.keys[vertex as usize] += u64::from(label);
    }

    fn split_touched(&mut self) {
        self.steps += 1 + 4 * self.touched.len();
        let keyed = |vertex: Vertex| {
            (
                self.cells[vertex as usize],
                std::mem::take(&mut self.keys[vertex as usize]),
                vertex,
            )
        };
        let mut touched: Vec<_> = self.touched.drain(..).map(keyed).collect();
        touched.sort_unstable_by_key(|&(cell, key, _)| (cell, key));
        for members in touched.chunk_by(|a, b| a.0 == b.0) {
            self.split(members);
        }
    }

    /// Moves the touched members of one cell to its end, and makes a cell of each key.
    fn split(&mut self, touched: &[(Cell, u64, Vertex)]) {
        let parent = touched[0].0;
        let end = parent + self.sizes[parent as usize];
        let mut start = end - touched.len() as u32;
        for (&(_, _, vertex), position) in touched.iter().zip(start..) {
            let (old, displaced) = (
                self.positions[vertex as usize],
                self.vertices[position as usize],
            );
            self.vertices.swap(old as usize, position as usize);
            self.positions[displaced as usize] = old;
            self.positions[vertex as usize] = position;
        }
        let mark = self.mark();
        for members in touched.chunk_by(|a, b| a.1 == b.1) {
            self.trace = mix(self.trace ^ members[0].1)
                .wrapping_add(u64::from(start) << 32 | members.len() as u64);
            if start != parent {
                self.sizes[start as usize] = members.len() as u32;
                self.sizes[parent as usize] -= members.len() as u32;
                self.splits.push((start, parent));
                self.literal_cells += usize::from(self.holds_literals(start));
                members
                    .iter()
                    .for_each(|&(_, _, vertex)| self.cells[vertex as usize] = start);
            }
            start += members.len() as u32;
        }
        if self.mark() == mark {
            return;
        }
        for &(_, _, vertex) in touched {
            let negation = self.cell(vertex ^ 1);
            if negation != self.cell(vertex) && (parent..end).contains(&negation) {
                self.woken_rules.extend(self.graph.rules_of(vertex));
            }
        }
        // Once the parent has been used, the largest part tells nothing that the others do not.
        let parts = self.splits[mark..]
            .iter()
            .map(|&(cell, _)| cell)
            .chain([parent]);
        let largest = parts.clone().max_by_key(|&cell| self.sizes[cell as usize]);
        let skipped = if self.is_queued[parent as usize] {
            Some(parent)
        } else {
            largest
        };
        for cell in parts.filter(|&cell| Some(cell) != skipped) {
            self.is_queued[cell as usize] = true;
            self.queue.push_back(cell);
        }
    }
}
