//! What a search found, as data for `csymc/_results.py`.

use std::path::PathBuf;
use std::sync::Arc;

use csymc::runtime::internal::hosted;
use csymc::runtime::{self, Interval, Kind, SolutionBox};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::{errors, worker};

/// This many sides are listed in about a millisecond.
const MOST_QUICK_SIDES: u64 = 10_000;
/// 1.6 GB as an array. A large group can have more images than any memory holds.
const MOST_SIDES: u64 = 100_000_000;
const KINDS: [Kind; 5] = [
    Kind::Chart,
    Kind::Unique,
    Kind::Inner,
    Kind::Undecided,
    Kind::Pending,
];

type Sides = Vec<(f64, f64)>;

#[pyclass(frozen, module = "csymc._native")]
pub(crate) struct Solutions(Arc<runtime::Solutions>);

impl From<runtime::Solutions> for Solutions {
    fn from(solutions: runtime::Solutions) -> Self {
        Self(Arc::new(solutions))
    }
}

/// Boxes, by column.
#[derive(Default)]
struct Columns {
    /// Doubles, and 64-bit integers, as numpy holds them.
    bounds: Vec<u8>,
    orbit_sizes: Vec<u8>,
    /// Each kind, and how many boxes in a row have it.
    kinds: Vec<(Kind, usize)>,
    digits: Vec<Vec<String>>,
    free: Vec<Vec<usize>>,
}

impl Columns {
    fn push(&mut self, one: SolutionBox) {
        let bounds = one.bounds.iter().flat_map(|side| [side.low, side.high]);
        self.bounds.extend(bounds.flat_map(f64::to_ne_bytes));
        self.orbit_sizes.extend(one.orbit_size.to_ne_bytes());
        match self.kinds.last_mut() {
            Some((kind, count)) if *kind == one.kind => *count += 1,
            _ => self.kinds.push((one.kind, 1)),
        }
        match one.kind {
            Kind::Unique => self.digits.push(one.digits),
            Kind::Chart => self.free.push(one.free),
            _ => {}
        }
    }
}

#[derive(IntoPyObject)]
struct Boxes<'py> {
    bounds: Bound<'py, PyByteArray>,
    orbit_sizes: Bound<'py, PyByteArray>,
    kinds: Vec<(String, usize)>,
    digits: Vec<Vec<String>>,
    free: Vec<Vec<usize>>,
}

#[derive(IntoPyObject)]
struct Optimum {
    outcome: String,
    bounds: (f64, f64),
    witness: Option<Sides>,
}

#[derive(IntoPyObject)]
struct Curve<'a> {
    closed: bool,
    boxes: (usize, usize),
    folds: Vec<Sides>,
    possible_folds: Vec<Sides>,
    path: &'a [Vec<f64>],
}

#[derive(IntoPyObject)]
struct Stats {
    boxes_processed: u64,
    seconds: f64,
    eps: f64,
    settled: f64,
    symmetry: String,
    backend: String,
    threads: usize,
}

fn sides(bounds: &[Interval]) -> Sides {
    bounds.iter().map(|side| (side.low, side.high)).collect()
}

#[pymethods]
impl Solutions {
    fn variables(&self) -> &[String] {
        self.0.variables()
    }

    fn notes(&self) -> &[String] {
        self.0.notes()
    }

    fn stopped(&self) -> Option<String> {
        self.0.stopped().map(|stop| stop.to_string())
    }

    fn checkpoint_error(&self) -> Option<String> {
        self.0.checkpoint_error().map(ToString::to_string)
    }

    fn scope(&self) -> Vec<&str> {
        hosted::scope(&self.0)
    }

    /// The kinds that there are boxes of, and how many, images included.
    fn counts(&self) -> Vec<(String, u64)> {
        let counts = KINDS.into_iter().map(|kind| (kind, self.0.count(kind)));
        let present = counts.filter(|&(_, count)| count > 0);
        present.map(|(kind, n)| (kind.to_string(), n)).collect()
    }

    fn boxes<'py>(&self, py: Python<'py>, by_orbit: bool) -> PyResult<Boxes<'py>> {
        let counts = KINDS.into_iter().map(|kind| self.0.count(kind));
        let count = counts.fold(0, u64::saturating_add);
        let sides = count.saturating_mul(self.0.variables().len() as u64);
        if sides > MOST_SIDES && !by_orbit {
            return Err(PyMemoryError::new_err(
                "there are too many boxes to list; `.orbits` has one of each symmetric set",
            ));
        }
        let solutions = Arc::clone(&self.0);
        let columns = worker::run(py, sides <= MOST_QUICK_SIDES, move |cancel| {
            let boxes: &mut dyn Iterator<Item = _> = match by_orbit {
                true => &mut solutions.orbits(),
                false => &mut solutions.boxes(),
            };
            let mut columns = Columns::default();
            (boxes.take_while(|_| !cancel.is_cancelled())).for_each(|one| columns.push(one));
            Ok(columns)
        })?;
        let kinds = columns.kinds.into_iter();
        Ok(Boxes {
            bounds: PyByteArray::new(py, &columns.bounds),
            orbit_sizes: PyByteArray::new(py, &columns.orbit_sizes),
            kinds: kinds.map(|(kind, n)| (kind.to_string(), n)).collect(),
            digits: columns.digits,
            free: columns.free,
        })
    }

    fn optimum(&self) -> Option<Optimum> {
        self.0.optimum().map(|optimum| Optimum {
            outcome: format!("{:?}", optimum.outcome).to_lowercase(),
            bounds: (optimum.bounds.low, optimum.bounds.high),
            witness: optimum.witness.as_deref().map(sides),
        })
    }

    fn curves(&self) -> Vec<Curve<'_>> {
        let boxes = |list: &[Vec<Interval>]| list.iter().map(|one| sides(one)).collect();
        let each = self.0.curves().iter().map(|curve| Curve {
            closed: curve.closed,
            boxes: (curve.boxes.start, curve.boxes.end),
            folds: boxes(&curve.folds),
            possible_folds: boxes(&curve.possible_folds),
            path: &curve.path,
        });
        each.collect()
    }

    fn stretches(&self) -> Vec<(f64, f64, usize)> {
        let each = self.0.stretches().iter();
        each.map(|one| (one.between.low, one.between.high, one.solutions))
            .collect()
    }

    fn stats(&self) -> Stats {
        let stats = self.0.stats();
        Stats {
            boxes_processed: stats.boxes_processed,
            seconds: stats.time.as_secs_f64(),
            eps: stats.eps,
            settled: stats.settled,
            symmetry: stats.symmetry.to_string(),
            backend: stats.backend.to_string(),
            threads: stats.threads,
        }
    }

    fn table(
        &self,
        py: Python<'_>,
        by_orbit: bool,
        width: usize,
        entries: usize,
    ) -> PyResult<String> {
        let solutions = Arc::clone(&self.0);
        worker::run(py, false, move |_| {
            Ok(hosted::table(&solutions, by_orbit, width, entries))
        })
    }

    fn save(&self, py: Python<'_>, by_orbit: bool, path: PathBuf) -> PyResult<()> {
        let solutions = Arc::clone(&self.0);
        worker::run(py, false, move |cancel| {
            hosted::save(&solutions, by_orbit, &path, cancel).map_err(errors::of_run)
        })
    }
}
