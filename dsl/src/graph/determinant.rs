//! Laplace's expansion, with each minor computed once.

use super::{Complex, Graph};
use hashbrown::HashMap;

struct Expansion<'a> {
    entries: &'a [Complex],
    size: usize,
    /// Whether every entry is defined everywhere, so that the minor of a zero can be left out.
    total: bool,
    /// By the set of their columns; their rows are the last ones.
    minors: HashMap<u32, Complex>,
}

impl Graph {
    /// Of a square matrix given row by row, with fewer than 32 rows.
    pub fn determinant(&mut self, entries: &[Complex], size: usize) -> Complex {
        let total = !(entries.iter().flat_map(|entry| [entry.re, entry.im]))
            .any(|part| self.traits(part).partial);
        let minors = HashMap::from_iter([(0, Complex::ONE)]);
        Expansion {
            entries,
            size,
            total,
            minors,
        }
        .minor(self, (1 << size) - 1)
    }
}

impl Expansion<'_> {
    fn minor(&mut self, graph: &mut Graph, columns: u32) -> Complex {
        if let Some(&known) = self.minors.get(&columns) {
            return known;
        }
        let row = self.size - columns.count_ones() as usize;
        let mut terms = Vec::new();
        for (place, column) in (0..self.size)
            .filter(|column| columns >> column & 1 == 1)
            .enumerate()
        {
            graph.steps += 12;
            let entry = self.entries[row * self.size + column];
            if entry != Complex::ZERO || !self.total {
                let minor = self.minor(graph, columns & !(1 << column));
                let term = graph.complex_product(entry, minor);
                terms.push(if place % 2 == 0 {
                    term
                } else {
                    term.map(|part| graph.neg(part))
                });
            }
        }
        let minor = graph.complex_sum(&terms);
        self.minors.insert(columns, minor);
        minor
    }
}
