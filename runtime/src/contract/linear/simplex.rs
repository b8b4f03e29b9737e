//! The dual simplex method on one box's relaxation, for the best multipliers.
//!
//! Each row's value `s = M u + c` is a variable within its slack of zero, so every variable has two
//! bounds and any basis is dual feasible: a new objective starts from the last one's basis.
//! Nothing here needs to be accurate. Its results are only multipliers, checked by their user.

use super::system::{Structure, System};
use crate::arithmetic::{LANES, Lanes};

/// A smaller cost or violation counts as zero. Tuned: no proof rests on it.
const TOLERANCE: f64 = 1e-9;

/// How a linear program ended.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Optimal,
    /// This row of the tableau cannot be satisfied.
    Infeasible(usize),
    OutOfPivots,
}

/// A variable outside the basis, which lies within `radius` of zero. The system's columns are
/// numbered first, and then the values of its rows.
#[derive(Clone, Copy)]
struct Nonbasic {
    variable: usize,
    radius: f64,
    value: f64,
    cost: f64,
}

/// The basic variables as affine functions of the others.
pub(super) struct Simplex<L> {
    rows: usize,
    /// How many vectors hold one column of the tableau.
    height: usize,
    /// Column by column, so that a pivot skips the columns that its row does not hold.
    tableau: Vec<L>,
    nonbasic: Vec<Nonbasic>,
    basic: Vec<usize>,
    radii: Vec<L>,
    values: Vec<L>,
    pivot_column: Vec<L>,
    /// The columns that could bring the leaving row back within its bounds. Each has its cost for a
    /// unit of that move, the longest move that it can give, and its position.
    candidates: Vec<(f64, f64, usize)>,
    pub(super) work: u64,
}

#[inline(always)]
fn get<L: Lanes>(column: &[L], row: usize) -> f64 {
    column[row / LANES].lanes()[row % LANES]
}

#[inline(always)]
fn set<L: Lanes>(column: &mut [L], row: usize, value: f64) {
    column[row / LANES].lanes_mut()[row % LANES] = value;
}

#[inline(always)]
fn add_multiple<L: Lanes>(target: &mut [L], source: &[L], factor: f64) {
    for (target, source) in target.iter_mut().zip(source) {
        *target = source.mul_add(L::splat(factor), *target);
    }
}

impl<L: Lanes> Simplex<L> {
    pub(super) fn new(structure: &Structure) -> Self {
        let rows = structure.firsts.len();
        let height = rows.div_ceil(LANES);
        let column = vec![L::zero(); height];
        Self {
            rows,
            height,
            tableau: vec![L::zero(); height * structure.columns()],
            nonbasic: Vec::new(),
            basic: Vec::new(),
            radii: column.clone(),
            values: column.clone(),
            pivot_column: column,
            candidates: Vec::new(),
            work: 0,
        }
    }

    /// Starts from the middle of one lane's box, with no objective.
    #[inline(always)]
    pub(super) fn load(&mut self, structure: &Structure, system: &System<L>, lane: usize) {
        self.tableau.fill(L::zero());
        self.nonbasic.clear();
        for variable in 0..structure.columns() {
            let column = &mut self.tableau[variable * self.height..][..self.height];
            for entry in structure.column(variable) {
                set(
                    column,
                    structure.rows[entry] as usize,
                    system.entries[entry].lanes()[lane],
                );
            }
            self.nonbasic.push(Nonbasic {
                variable,
                radius: 1.0,
                value: 0.0,
                cost: 0.0,
            });
        }
        self.basic.clear();
        for row in 0..self.rows {
            self.basic.push(structure.columns() + row);
            set(&mut self.radii, row, system.slacks[row].lanes()[lane]);
            set(&mut self.values, row, system.centres[row].lanes()[lane]);
        }
        self.work += (2 * self.tableau.len() + 4 * structure.rows.len()) as u64;
    }

    /// Makes `sign * variable` the objective to minimise.
    #[inline(always)]
    pub(super) fn aim(&mut self, variable: usize, sign: f64) {
        let row = self.basic.iter().position(|&basic| basic == variable);
        for (column, entries) in self
            .nonbasic
            .iter_mut()
            .zip(self.tableau.chunks_exact(self.height))
        {
            column.cost = sign
                * row.map_or(f64::from(column.variable == variable), |row| {
                    get(entries, row)
                });
            let best = column.radius.copysign(-column.cost);
            if column.cost.abs() > TOLERANCE && best != column.value {
                add_multiple(&mut self.values, entries, best - column.value);
                column.value = best;
            }
        }
        self.work += (8 * self.nonbasic.len() + self.tableau.len()) as u64;
    }

    #[inline(always)]
    pub(super) fn solve(&mut self) -> Outcome {
        for _ in 0..3 * self.rows + 10 {
            let (mut leaving, mut violation) = (None, TOLERANCE);
            for row in 0..self.rows {
                let excess = get(&self.values, row).abs() - get(&self.radii, row);
                if excess > violation {
                    (leaving, violation) = (Some(row), excess);
                }
            }
            let Some(row) = leaving else {
                return Outcome::Optimal;
            };
            let side = get(&self.values, row).signum();
            let Some(entering) = self.choose_entering(row, side, violation) else {
                return Outcome::Infeasible(row);
            };
            self.pivot(row, side, entering);
        }
        Outcome::OutOfPivots
    }

    /// The long-step ratio test: in order of their ratios, columns go to their other bounds, until
    /// one can repair what is left of the violation.
    #[inline(always)]
    fn choose_entering(&mut self, row: usize, side: f64, mut violation: f64) -> Option<usize> {
        self.candidates.clear();
        let mut total = 0.0;
        for (at, (column, entries)) in self
            .nonbasic
            .iter()
            .zip(self.tableau.chunks_exact(self.height))
            .enumerate()
        {
            let entry = side * get(entries, row);
            let capacity = entry.abs() * column.radius + entry * column.value;
            if capacity > 1e-3 * TOLERANCE {
                // Among columns of no cost, the one that can do most comes first.
                let ratio = column.cost.abs() / entry.abs() + TOLERANCE / capacity.max(1e-3);
                self.candidates.push((ratio, capacity, at));
                total += capacity;
            }
        }
        self.work += (12 * self.nonbasic.len() + 4 * self.rows + 60) as u64;
        if total < violation {
            return None;
        }
        loop {
            self.work += (2 * self.candidates.len() + 2 * self.height + 20) as u64;
            let ratios = self
                .candidates
                .iter()
                .map(|candidate| candidate.0)
                .enumerate();
            let (first, _) =
                ratios.reduce(|best, next| if next.1 < best.1 { next } else { best })?;
            let (_, capacity, at) = self.candidates.swap_remove(first);
            if capacity >= violation || self.candidates.is_empty() {
                return Some(at);
            }
            violation -= capacity;
            let (column, entries) = (
                &mut self.nonbasic[at],
                &self.tableau[at * self.height..][..self.height],
            );
            let other = column.radius.copysign(-side * get(entries, row));
            add_multiple(&mut self.values, entries, other - column.value);
            column.value = other;
        }
    }

    #[inline(always)]
    fn pivot(&mut self, row: usize, side: f64, at: usize) {
        let entering = self.nonbasic[at];
        let entries = &mut self.tableau[at * self.height..][..self.height];
        let per_pivot = get(entries, row).recip();
        let radius = get(&self.radii, row);
        let step = (side * radius - get(&self.values, row)) * per_pivot;
        add_multiple(&mut self.values, entries, step);
        set(&mut self.values, row, entering.value + step);
        set(&mut self.radii, row, entering.radius);
        // With this entry in its own row, the one update below serves the pivot row too.
        for (scaled, &entry) in self.pivot_column.iter_mut().zip(entries.iter()) {
            *scaled = entry * L::splat(per_pivot);
        }
        set(&mut self.pivot_column, row, 1.0 + per_pivot);
        entries.copy_from_slice(&self.pivot_column);
        set(entries, row, per_pivot);
        let cost = entering.cost * per_pivot;
        for (other, (column, entries)) in self
            .nonbasic
            .iter_mut()
            .zip(self.tableau.chunks_exact_mut(self.height))
            .enumerate()
        {
            let entry = get(entries, row);
            if other != at && entry != 0.0 {
                add_multiple(entries, &self.pivot_column, -entry);
                column.cost -= cost * entry;
                self.work += 2 * self.height as u64 + 4;
            }
        }
        let variable = std::mem::replace(&mut self.basic[row], entering.variable);
        self.nonbasic[at] = Nonbasic {
            variable,
            radius,
            value: side * radius,
            cost,
        };
    }

    /// Each variable with its value.
    #[inline(always)]
    pub(super) fn point(&self) -> impl Iterator<Item = (usize, f64)> {
        let basic = self
            .basic
            .iter()
            .enumerate()
            .map(|(row, &variable)| (variable, get(&self.values, row)));
        basic.chain(
            self.nonbasic
                .iter()
                .map(|column| (column.variable, column.value)),
        )
    }

    /// The system's rows with their multipliers, in the bound or the contradiction that was found.
    #[inline(always)]
    pub(super) fn multipliers(&self, outcome: Outcome, mut each: impl FnMut(usize, f64)) {
        let columns = self.nonbasic.len();
        for (column, entries) in self
            .nonbasic
            .iter()
            .zip(self.tableau.chunks_exact(self.height))
        {
            if let Some(system_row) = column.variable.checked_sub(columns) {
                each(
                    system_row,
                    if let Outcome::Infeasible(row) = outcome {
                        get(entries, row)
                    } else {
                        column.cost
                    },
                );
            }
        }
        if let Outcome::Infeasible(row) = outcome
            && let Some(system_row) = self.basic[row].checked_sub(columns)
        {
            each(system_row, -1.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::arithmetic::Portable;
    use crate::tape::sketch::sketch;
    use crate::tape::{Layout, Relation};

    /// The claim that `|normal . u + centre| <= slack`.
    type Slab = ([f64; 3], f64, f64);

    fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
        a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
    }

    /// Where three faces meet within all the slabs and the cube, by Cramer's rule.
    fn vertices(rows: &[Slab]) -> Vec<[f64; 3]> {
        let cube = [0, 1, 2].map(|axis| ([0, 1, 2].map(|at| f64::from(at == axis)), 0.0, 1.0));
        let slabs = [rows, &cube].concat();
        let faces = Vec::from_iter(
            slabs
                .iter()
                .flat_map(|&(n, c, p)| [(n, p - c), (n, -p - c)]),
        );
        let cross = |a: [f64; 3], b: [f64; 3]| {
            [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
        };
        let mut points = Vec::new();
        for (i, &(a, r)) in faces.iter().enumerate() {
            for (j, &(b, s)) in faces[..i].iter().enumerate() {
                for &(c, t) in &faces[..j] {
                    let [u, v, w] = [cross(b, c), cross(c, a), cross(a, b)];
                    points.push([0, 1, 2].map(|k| dot([r, s, t], [u[k], v[k], w[k]]) / dot(a, u)));
                }
            }
        }
        points.retain(|&u| {
            slabs
                .iter()
                .all(|&(n, c, p)| (dot(n, u) + c).abs() <= p + 1e-9)
        });
        points
    }

    fn loaded(rows: &[Slab], lane: usize) -> Simplex<Portable> {
        // The tape only says that every row has every column.
        let tape = sketch([(-1.0, 1.0); 3], |[x, y, z]| {
            Vec::from_iter(rows.iter().map(|_| (x + y + z, Relation::Equal)))
        });
        let structure = Structure::new(&tape, &Layout::new(&tape));
        let mut system = System::<Portable>::new(&structure);
        for (row, &(normal, centre, slack)) in rows.iter().enumerate() {
            for (column, entry) in normal.into_iter().enumerate() {
                system.entries[structure.column(column).start + row].lanes_mut()[lane] = entry;
            }
            system.centres[row].lanes_mut()[lane] = centre;
            system.slacks[row].lanes_mut()[lane] = slack;
        }
        let mut simplex = Simplex::new(&structure);
        simplex.load(&structure, &system, lane);
        simplex
    }

    /// The bounds on `cost . u` that the multipliers prove, by weak duality.
    fn proved(
        simplex: &Simplex<Portable>,
        outcome: Outcome,
        rows: &[Slab],
        mut cost: [f64; 3],
    ) -> [f64; 2] {
        let (mut centre, mut radius) = (0.0, 0.0);
        simplex.multipliers(outcome, |row, multiplier| {
            let (normal, constant, slack) = rows[row];
            cost = [0, 1, 2].map(|at| cost[at] - multiplier * normal[at]);
            centre -= multiplier * constant;
            radius += multiplier.abs() * slack;
        });
        radius += dot(cost.map(f64::abs), [1.0; 3]);
        [centre - radius, centre + radius]
    }

    #[test]
    fn it_ends_at_the_best_vertex_or_proves_that_there_is_none() {
        let (mut rng, mut feasible) = (Rng::with_seed(1), 0);
        for case in 0..120 {
            // Quarters give zeros and ties. More rows than lanes take a second vector.
            let mut quarter = |least| f64::from(rng.i8(least..5)) / 4.0;
            let row = |_| ([(); 3].map(|()| quarter(-4)), quarter(-4), quarter(0) * 1.5);
            let rows = Vec::from_iter((0..1 + case % 11).map(row));
            let (vertices, mut simplex) = (vertices(&rows), loaded(&rows, case % LANES));
            feasible += usize::from(!vertices.is_empty());
            for (variable, sign) in [1.0, -1.0]
                .into_iter()
                .flat_map(|s| [(0, s), (1, s), (2, s)])
            {
                simplex.aim(variable, sign);
                let outcome = simplex.solve();
                let Some(least) = vertices.iter().map(|u| sign * u[variable]).reduce(f64::min)
                else {
                    let [low, high] = proved(&simplex, outcome, &rows, [0.0; 3]);
                    let is_refuted = low > 0.0 || high < 0.0;
                    assert!(
                        matches!(outcome, Outcome::Infeasible(_)) && is_refuted,
                        "{rows:?}"
                    );
                    break;
                };
                assert!(outcome == Outcome::Optimal, "{rows:?}");
                let (_, value) = simplex.point().find(|one| one.0 == variable).unwrap();
                let cost = [0, 1, 2].map(|at| sign * f64::from(at == variable));
                let [bound, _] = proved(&simplex, outcome, &rows, cost);
                assert!(
                    (sign * value - least).abs() + (bound - least).abs() < 1e-7,
                    "{rows:?}"
                );
            }
        }
        assert!((30..=90).contains(&feasible), "{feasible} are feasible");
    }
}
