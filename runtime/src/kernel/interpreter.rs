//! Running a shape by looking up each step.

use super::{Arguments, Form, Jacobian, Relaxation, project};
use crate::arithmetic::{Intervals, Lanes};
use crate::tape::{Factor, Shape, Step};

/// A slot for each step of the longest shape.
pub(super) struct Interpreter<L> {
    values: Vec<Intervals<L>>,
    /// The values as the forward half of a projection left them.
    computed: Vec<Intervals<L>>,
    derivatives: Vec<[Intervals<L>; 2]>,
    forms: Vec<Form<L>>,
    slopes: Vec<[L; 2]>,
    /// What the step's own `u` is multiplied by.
    radii: Vec<L>,
    adjoints: Vec<L>,
}

impl<L: Lanes> Interpreter<L> {
    pub(super) fn new(slots: usize) -> Self {
        Self {
            values: vec![Intervals::zero(); slots],
            computed: vec![Intervals::zero(); slots],
            derivatives: Vec::new(),
            forms: Vec::new(),
            slopes: Vec::new(),
            radii: Vec::new(),
            adjoints: Vec::new(),
        }
    }

    /// Must come before `relax` and `differentiate`. An engine that only projects is spared this memory.
    pub(super) fn make_room_for_slopes(&mut self) {
        let slots = self.values.len();
        if self.forms.len() == slots {
            return;
        }
        self.derivatives = vec![[Intervals::zero(); 2]; slots];
        self.forms = vec![Form::zero(); slots];
        self.slopes = vec![[L::zero(); 2]; slots];
        self.radii = vec![L::zero(); slots];
        self.adjoints = vec![L::zero(); slots];
    }

    /// What the last projection left of each step's range.
    pub(super) fn ranges(&self) -> &[Intervals<L>] {
        &self.values
    }

    /// The function in one slot may be `assumed` to have a value.
    #[inline(never)]
    pub(super) fn project(
        &mut self,
        shape: &Shape,
        block: Arguments<'_>,
        sides: &mut [Intervals<L>],
        alive: u8,
        assumed: Option<(usize, f64)>,
    ) -> u8 {
        outlined!(self.narrow(shape, block, sides, alive, assumed))
    }

    #[inline(always)]
    fn narrow(
        &mut self,
        shape: &Shape,
        block: Arguments<'_>,
        sides: &mut [Intervals<L>],
        alive: u8,
        assumed: Option<(usize, f64)>,
    ) -> u8 {
        let t = &mut self.values[..shape.steps.len()];
        let computed = &mut self.computed[..shape.steps.len()];
        let mut empty = 0;
        for (slot, &step) in shape.steps.iter().enumerate() {
            t[slot] = match step {
                Step::Unary(function, a) => function.forward(t[a as usize]),
                Step::Binary(function, a, b) => function.forward(t[a as usize], t[b as usize]),
                Step::Cell(a, at) => {
                    project::cell(t[a as usize], sides[block.cells[at as usize] as usize])
                }
                Step::Mul(..) | Step::Square(_) => {
                    t[slot] = arithmetic(step, block, sides, t);
                    computed[slot] = t[slot];
                    continue;
                }
                _ => {
                    t[slot] = arithmetic(step, block, sides, t);
                    continue;
                }
            };
            computed[slot] = t[slot];
            if let Some((at, value)) = assumed
                && at == slot
            {
                t[slot] = t[slot].intersect(Intervals::point(L::splat(value)));
            }
            empty |= L::bits(t[slot].is_empty());
        }
        for &(slot, relation) in &shape.conditions {
            t[slot as usize] = project::condition(t[slot as usize], relation);
            empty |= L::bits(t[slot as usize].is_empty());
        }
        let alive = alive & !empty;
        if alive == 0 {
            return empty;
        }
        for (slot, &step) in shape.steps.iter().enumerate().rev() {
            let result = t[slot];
            macro_rules! narrow {
                ($a:ident => $narrowed:expr) => {{
                    let at = $a as usize;
                    let $a = t[at];
                    t[at] = $narrowed;
                }};
                ($a:ident, $b:ident => $narrowed:expr) => {{
                    let (first, second) = ($a as usize, $b as usize);
                    let ($a, $b) = (t[first], t[second]);
                    [t[first], t[second]] = $narrowed;
                }};
            }
            match step {
                Step::Variable(at) => sides[block.variables[at as usize] as usize] = result,
                Step::Constant(_) => {}
                Step::Neg(a) => narrow!(a => project::neg(a, result)),
                Step::Add(a, b) => narrow!(a, b => project::add(a, b, result)),
                Step::Sub(a, b) => narrow!(a, b => project::sub(a, b, result)),
                Step::Scale(a, at) => {
                    narrow!(a => project::scale(a, block.constants[at as usize + 1], result));
                }
                Step::Cell(a, at) => {
                    sides[block.cells[at as usize] as usize] = result;
                    narrow!(a => a.intersect(result));
                }
                Step::Mul(..) | Step::Square(_) | Step::Unary(..) | Step::Binary(..)
                    if step.waits_for_narrowing()
                        && !project::has_narrowed(result, computed[slot], alive) => {}
                Step::Mul(a, b) => narrow!(a, b => project::mul(a, b, result)),
                Step::Square(a) => narrow!(a => project::square(a, result)),
                Step::Unary(function, a) => narrow!(a => function.backward(a, result)),
                Step::Binary(function, a, b) => narrow!(a, b => function.backward(a, b, result)),
            }
        }
        empty
    }

    #[inline(always)]
    pub(super) fn relax(
        &mut self,
        shape: &Shape,
        block: Arguments<'_>,
        rows: &mut Relaxation<'_, L>,
    ) {
        let Self {
            forms,
            slopes,
            radii,
            adjoints,
            ..
        } = self;
        for (slot, (&step, &shared)) in shape.steps.iter().zip(&shape.shared).enumerate() {
            let of = |operand: u32| forms[operand as usize];
            macro_rules! nonlinear {
                ($relaxed:expr) => {{
                    let (form, tangent) = $relaxed;
                    (slopes[slot], radii[slot]) = (tangent.slopes, tangent.error);
                    form
                }};
            }
            forms[slot] = match step {
                Step::Variable(at) => {
                    let (form, radius) = rows.variables[block.variables[at as usize] as usize];
                    radii[slot] = radius;
                    form
                }
                Step::Constant(at) => rows.constant(block.constants[at as usize]),
                Step::Cell(a, at) => of(a).within(rows.sides[block.cells[at as usize] as usize]),
                Step::Neg(a) => of(a).negated(),
                Step::Add(a, b) => of(a).plus(of(b)),
                Step::Sub(a, b) => of(a).minus(of(b)),
                Step::Scale(a, at) => rows.scale(of(a), block.constants[at as usize]),
                Step::Mul(a, b) => nonlinear!(rows.mul(of(a), of(b), shared)),
                Step::Square(a) => nonlinear!(rows.square(of(a), shared)),
                Step::Unary(function, a) => nonlinear!(rows.unary(function, of(a), shared)),
                Step::Binary(function, a, b) => {
                    nonlinear!(rows.binary(function, of(a), of(b), shared))
                }
            };
        }
        let mut entry = 0;
        for (row, (sweep, &(root, _))) in shape.sweeps.iter().zip(&shape.conditions).enumerate() {
            rows.finish_row(row, forms[root as usize]);
            adjoints[root as usize] = L::splat(1.0);
            for edge in &sweep.edges {
                let factor = match edge.factor {
                    Factor::One => L::splat(1.0),
                    Factor::MinusOne => L::splat(-1.0),
                    Factor::Constant(at) => L::splat(block.constants[at as usize].high),
                    Factor::Slope(operand) => {
                        slopes[edge.source as usize][usize::from(operand & 1)]
                    }
                };
                let source = adjoints[edge.source as usize];
                let target = &mut adjoints[edge.target as usize];
                *target = if edge.first {
                    source * factor
                } else {
                    source.mul_add(factor, *target)
                };
            }
            for slots in [&sweep.variables, &sweep.shared] {
                for &slot in slots {
                    rows.entries[entry] = adjoints[slot as usize] * radii[slot as usize];
                    entry += 1;
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn differentiate(
        &mut self,
        shape: &Shape,
        block: Arguments<'_>,
        rows: &mut Jacobian<'_, L>,
    ) {
        let Self {
            values: t,
            derivatives,
            ..
        } = self;
        for (slot, &step) in shape.steps.iter().enumerate() {
            match step {
                Step::Unary(function, a) => {
                    (t[slot], [derivatives[slot][0]]) = rows.unary(function, t[a as usize]);
                    continue;
                }
                Step::Binary(function, a, b) => {
                    (t[slot], derivatives[slot]) =
                        rows.binary(function, t[a as usize], t[b as usize]);
                    continue;
                }
                Step::Mul(a, b) => derivatives[slot] = [t[b as usize], t[a as usize]],
                Step::Square(a) => derivatives[slot][0] = t[a as usize].doubled(),
                _ => {}
            }
            t[slot] = arithmetic(step, block, rows.sides, t);
        }
        for (row, &(root, _)) in shape.conditions.iter().enumerate() {
            rows.values[row] = t[root as usize];
        }
        // The values have been read, so their slots now hold the derivatives by each step.
        let mut entry = 0;
        for (sweep, &(root, _)) in shape.sweeps.iter().zip(&shape.conditions) {
            t[root as usize] = Intervals::one();
            for edge in &sweep.edges {
                let source = t[edge.source as usize];
                let term = match edge.factor {
                    Factor::One => source,
                    Factor::MinusOne => -source,
                    Factor::Constant(at) => source.scale(block.constants[at as usize]),
                    Factor::Slope(operand) => {
                        let slope = derivatives[edge.source as usize][usize::from(operand & 1)];
                        match edge.unit {
                            1 => slope,
                            -1 => -slope,
                            _ => source * slope,
                        }
                    }
                };
                let target = &mut t[edge.target as usize];
                *target = if edge.first { term } else { *target + term };
            }
            for &slot in &sweep.variables {
                rows.entries[entry] = t[slot as usize];
                entry += 1;
            }
        }
    }
}

/// The value of a step that is defined everywhere.
#[inline(always)]
fn arithmetic<L: Lanes>(
    step: Step,
    block: Arguments<'_>,
    sides: &[Intervals<L>],
    t: &[Intervals<L>],
) -> Intervals<L> {
    match step {
        Step::Variable(at) => sides[block.variables[at as usize] as usize],
        Step::Constant(at) => Intervals::splat(block.constants[at as usize]),
        Step::Cell(a, _) => t[a as usize],
        Step::Neg(a) => -t[a as usize],
        Step::Add(a, b) => t[a as usize] + t[b as usize],
        Step::Sub(a, b) => t[a as usize] - t[b as usize],
        Step::Scale(a, at) => t[a as usize].scale(block.constants[at as usize]),
        Step::Mul(a, b) => t[a as usize] * t[b as usize],
        Step::Square(a) => t[a as usize].square(),
        Step::Unary(..) | Step::Binary(..) => unreachable!("callers track where these are defined"),
    }
}
