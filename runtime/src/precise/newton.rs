//! The interval Newton method on long intervals, for at least as many equations as unknowns.
//!
//! Elimination on the slopes J of a box finds a pivot without zero in each column, or fails. The
//! pivots' rows are then a square system g that is regular on the box, and so has at most one root
//! there. It lies in the *image* `c - J^-1 g(c)`, and exists if the image lies in the box
//! (Neumaier, Interval Methods for Systems of Equations, theorem 5.1.7).

use std::collections::BTreeMap;

use super::Meter;
use super::long::{Long, order};
use super::spend;
use super::survey::{Local, Slopes, Survey};

/// Elimination may fill in this many entries, which take about 200 bytes each.
const MOST_FILL: usize = 2_000_000;
/// A preconditioner is dense.
const MOST_PRECONDITIONED: usize = 400;

/// The image of a box by the equations that are known on it. A side that is one point stays so.
pub(super) fn image(survey: &Survey, sides: &[Long], meter: &mut Meter) -> Option<Vec<Long>> {
    let equations: Vec<&Local> = survey.equations().flatten().collect();
    let (rows, residuals): (Vec<Slopes>, Vec<Long>) = (equations.iter())
        .map(|equation| (equation.slopes.clone(), equation.at_centre.clone()))
        .unzip();
    let unknowns = Vec::from_iter((0..sides.len()).filter(|&at| !sides[at].is_point()));
    let system = System {
        unknowns: &unknowns,
        sides,
    };
    let direct = (system.eliminate(rows.clone(), |entry| entry, meter))
        .and_then(|factors| factors.solve(residuals.clone(), meter));
    let is_sharp = |steps: &Slopes| {
        (steps.iter()).all(|(&at, step)| step.width_order() + 4 <= sides[at].width_order())
    };
    let steps = match direct {
        Some(steps) if unknowns.len() == 1 || is_sharp(&steps) => steps,
        _ => (system.preconditioned(&rows, &residuals, meter)).or(direct)?,
    };
    let mut image = survey.centre.clone();
    for (variable, step) in steps {
        image[variable] = (&image[variable] - &step).moderate()?;
    }
    Some(image)
}

pub(super) struct System<'a> {
    /// In ascending order. No row holds another variable.
    pub(super) unknowns: &'a [usize],
    /// Their widths guide the pivots, which then depend on the units of nothing.
    pub(super) sides: &'a [Long],
}

/// What is done to each result: nothing in a proof, and taking the middle in an estimate.
type Keep = fn(Long) -> Long;

pub(super) struct Factors {
    rows: Vec<Slopes>,
    /// Each column, with the row of its pivot.
    pivots: Vec<(usize, usize)>,
    /// From the first row, the second was taken so many times.
    subtractions: Vec<(usize, usize, Long)>,
    keep: Keep,
}

impl System<'_> {
    pub(super) fn eliminate(
        &self,
        mut rows: Vec<Slopes>,
        keep: Keep,
        meter: &mut Meter,
    ) -> Option<Factors> {
        let variation =
            |(&at, slope): (&usize, &Long)| slope.order() + self.sides[at].width_order();
        let norms = Vec::from_iter(rows.iter().map(|row| row.iter().map(variation).max()));
        // The rows that are no pivots yet, by their first column.
        let mut waiting = BTreeMap::<Option<usize>, Vec<usize>>::new();
        let first = |row: &Slopes| row.keys().next().copied();
        for (position, row) in rows.iter().enumerate() {
            waiting.entry(first(row)).or_default().push(position);
        }
        let (mut pivots, mut subtractions, mut fill) = (Vec::new(), Vec::new(), 0);
        for &column in self.unknowns {
            let candidates = waiting.remove(&Some(column))?;
            let merit = |&row: &usize| {
                let entry = rows[row][&column].abs();
                (
                    entry.is_positive(),
                    order(&entry.low) - norms[row].unwrap_or(0),
                )
            };
            let pivot = candidates.iter().copied().max_by_key(merit)?;
            let pivot_row = rows[pivot].clone();
            let divisor = Some(&pivot_row[&column]).filter(|entry| !entry.holds_zero())?;
            for other in candidates.into_iter().filter(|&other| other != pivot) {
                spend(meter, pivot_row.len(), divisor.bits)?;
                let row = &mut rows[other];
                let multiple = keep(row.remove(&column)?.over(divisor)?).moderate()?;
                for (&at, slope) in pivot_row.iter().skip(1) {
                    let entry = row.entry(at).or_insert_with(|| {
                        fill += 1;
                        Long::whole(0)
                    });
                    *entry = keep(&*entry - &(&multiple * slope));
                }
                waiting.entry(first(row)).or_default().push(other);
                subtractions.push((other, pivot, multiple));
                (fill <= MOST_FILL).then_some(())?;
            }
            pivots.push((column, pivot));
        }
        Some(Factors {
            rows,
            pivots,
            subtractions,
            keep,
        })
    }

    /// Elimination widens intervals at each step, unless the matrix is near the identity. So the
    /// pivots' rows are first multiplied by an estimate of their inverse.
    fn preconditioned(
        &self,
        rows: &[Slopes],
        residuals: &[Long],
        meter: &mut Meter,
    ) -> Option<Slopes> {
        (2..=MOST_PRECONDITIONED)
            .contains(&self.unknowns.len())
            .then_some(())?;
        let middles = |row: &Slopes| {
            row.iter()
                .map(|(&at, slope)| (at, slope.middle()))
                .collect()
        };
        let rough = self.eliminate(rows.iter().map(middles).collect(), |x| x.middle(), meter)?;
        let mut mixed = vec![Slopes::new(); self.unknowns.len()];
        let mut right = vec![Long::whole(0); self.unknowns.len()];
        for &(_, row) in &rough.pivots {
            let mut unit = vec![Long::whole(0); rows.len()];
            unit[row] = Long::whole(1);
            for (position, weight) in rough.solve(unit, meter)?.values().enumerate() {
                spend(meter, rows[row].len(), weight.bits)?;
                right[position] = &right[position] + &(weight * &residuals[row]);
                for (&at, slope) in &rows[row] {
                    let entry = mixed[position].entry(at).or_insert(Long::whole(0));
                    *entry = &*entry + &(weight * slope);
                }
            }
        }
        (self.eliminate(mixed, |entry| entry, meter)?).solve(right, meter)
    }
}

impl Factors {
    fn solve(&self, mut right: Vec<Long>, meter: &mut Meter) -> Option<Slopes> {
        for (row, pivot, multiple) in &self.subtractions {
            spend(meter, 1, multiple.bits)?;
            right[*row] = (self.keep)(&right[*row] - &(multiple * &right[*pivot]));
        }
        let mut solution = Slopes::new();
        for &(column, pivot) in self.pivots.iter().rev() {
            let row = &self.rows[pivot];
            spend(meter, row.len(), right[pivot].bits)?;
            let rest = (row.iter().skip(1)).fold(right[pivot].clone(), |rest, (at, slope)| {
                &rest - &(slope * &solution[at])
            });
            solution.insert(column, (self.keep)(rest.over(&row[&column])?).moderate()?);
        }
        Some(solution)
    }
}
