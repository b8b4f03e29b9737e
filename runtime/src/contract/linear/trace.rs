//! The normal equations of one model as straight-line code, for the compiler to print.
//!
//! [`Normal`] is run on numbers that only record what is done to them. Sizes, the pattern and the
//! order of elimination then vanish into the list of operations, and the list gives the very
//! results of the loops.

use std::cell::RefCell;
use std::ops::Neg;

use super::normal::Normal;
use super::real::Real;
use super::system::{Structure, System};
use crate::arithmetic::arithmetic_operators;
use crate::tape::{Layout, Tape};

/// Enough for about ten dense equations. Twice as many lines add over five seconds to a build.
const MOST_LINES: usize = 1_700;

/// One operation. Its operands are the positions of earlier lines.
#[derive(Clone, Copy, Debug)]
pub enum Line {
    /// An entry of the field of [`Operands`](crate::kernel::Operands) that has this name.
    Read(&'static str, usize),
    Constant(f64),
    Neg(usize),
    Abs(usize),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Div(usize, usize),
    Max(usize, usize),
    MulAdd(usize, usize, usize),
}

/// The body of a method of [`CompiledAlgebra`](crate::kernel::CompiledAlgebra).
pub struct Listing {
    pub lines: Vec<Line>,
    /// Each field that is written, with the line that goes to each of its entries.
    pub written: Vec<(&'static str, Vec<usize>)>,
    pub returned: Vec<usize>,
}

/// The listings of `factor` and `solve`. None for a large model.
pub fn trace_algebra(tape: &Tape, layout: &Layout) -> Option<[Listing; 2]> {
    let structure = &layout
        .differentiable
        .then(|| Structure::new(tape, layout))?;
    // The limit on the cost spares tracing a model that is surely too large. `Operands` has no
    // field for the factors of full columns.
    if structure.factor_cost > 8 * MOST_LINES as u64
        || !structure.full.is_empty()
        || structure.rows.is_empty()
    {
        return None;
    }
    let factor = listing(structure, |normal, system| {
        normal.factor(structure, system, &crate::Cancel::new());
        let factors = normal.matrix.entries.clone();
        (vec![("factors", factors)], Vec::new())
    });
    let solve = listing(structure, |normal, system| {
        let sum = normal.solve(structure, system);
        let written = vec![
            ("multipliers", normal.multipliers.concat()),
            ("coefficients", normal.coefficients.clone()),
        ];
        (written, vec![sum.constant, sum.reach])
    });
    let is_work = |line: &&Line| !matches!(line, Line::Read(..) | Line::Constant(_));
    let lines = factor.lines.iter().chain(&solve.lines).filter(is_work);
    (lines.count() <= MOST_LINES).then_some([factor, solve])
}

type Results = (Vec<(&'static str, Vec<Traced>)>, Vec<Traced>);

fn listing(
    structure: &Structure,
    run: impl FnOnce(&mut Normal<Traced>, &System<Traced>) -> Results,
) -> Listing {
    let (mut normal, mut system) = (Normal::new(structure), System::new(structure));
    let fields = [
        ("entries", &mut system.entries[..]),
        ("centres", &mut system.centres),
        ("slacks", &mut system.slacks),
        ("weights", &mut normal.weights),
        ("factors", &mut normal.matrix.entries),
        ("multipliers", normal.multipliers.as_flattened_mut()),
    ];
    for (name, values) in fields {
        for (at, value) in values.iter_mut().enumerate() {
            *value = record(Line::Read(name, at));
        }
    }
    let (written, returned) = run(&mut normal, &system);
    let positions = |values: Vec<Traced>| values.into_iter().map(|value| value.0).collect();
    Listing {
        lines: LINES.take(),
        written: (written.into_iter())
            .map(|(name, values)| (name, positions(values)))
            .collect(),
        returned: positions(returned),
    }
}

thread_local! {
    static LINES: RefCell<Vec<Line>> = const { RefCell::new(Vec::new()) };
}

/// The position of the line that gives a number.
#[derive(Clone, Copy)]
struct Traced(usize);

fn record(line: Line) -> Traced {
    LINES.with_borrow_mut(|lines| {
        lines.push(line);
        Traced(lines.len() - 1)
    })
}

arithmetic_operators!(Traced, |a, b|
    Add add record(Line::Add(a.0, b.0)),
    Sub sub record(Line::Sub(a.0, b.0)),
    Mul mul record(Line::Mul(a.0, b.0)),
    Div div record(Line::Div(a.0, b.0))
);

impl Neg for Traced {
    type Output = Self;

    fn neg(self) -> Self {
        record(Line::Neg(self.0))
    }
}

impl Real for Traced {
    fn splat(value: f64) -> Self {
        record(Line::Constant(value))
    }

    fn mul_add(self, factor: Self, term: Self) -> Self {
        record(Line::MulAdd(self.0, factor.0, term.0))
    }

    fn abs(self) -> Self {
        record(Line::Abs(self.0))
    }

    fn max(self, other: Self) -> Self {
        record(Line::Max(self.0, other.0))
    }
}
