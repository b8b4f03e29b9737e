//! One thread's way to run a problem's blocks, compiled or interpreted.

use super::branches::{Branches, has_branches};
use super::compiled::Functions;
use super::interpreter::Interpreter;
use super::{Algebra, Arguments, CompiledShapes, Form, Jacobian, Relaxation};
use crate::Interval;
use crate::arithmetic::{ALL_LANES, Intervals, Lanes};
use crate::meter::Debts;
use crate::tape::{Block, Layout};

/// The kernels of a problem, and their latest results.
pub(crate) struct Engine<'a, L: Lanes> {
    pub(crate) layout: &'a Layout,
    constants: &'a [Interval],
    constants_are_defined: bool,
    compiled: Vec<Option<Functions<L>>>,
    /// Generated code for Newton's normal equations, if the model has any.
    pub(crate) algebra: Option<Algebra<L>>,
    interpreter: Interpreter<L>,
    /// Whether each shape holds a gate. Such a shape is projected by the interpreter, code or not.
    branching: Vec<bool>,
    branches: Branches<L>,
    /// The cost of projecting each shape.
    costs: Vec<u64>,
    /// The cost of relaxing or differentiating every block.
    pub(crate) sweep_cost: u64,
    /// Roughly the cycles spent, counted alike on every machine and in both engines.
    pub(crate) work: u64,
    /// Those of the task at hand.
    pub(crate) debts: Debts,
    /// From `relax`: each variable's form and radius.
    pub(crate) variables: Vec<(Form<L>, L)>,
    /// From `relax`: the matrix, in the layout's pattern.
    pub(crate) coefficients: Vec<L>,
    /// From `relax`: each condition's centre and slack.
    pub(crate) rows: Vec<(L, L)>,
    /// From `differentiate`: each condition's value.
    pub(crate) values: Vec<Intervals<L>>,
    /// From `differentiate`: the matrix, in the layout's pattern.
    pub(crate) derivatives: Vec<Intervals<L>>,
}

/// The lanes in which the conditions are surely defined on the whole box, and surely Lipschitz.
#[derive(Clone, Copy)]
pub(crate) struct Regularity {
    pub(crate) defined: u8,
    pub(crate) smooth: u8,
}

#[inline(always)]
fn arguments<'a>(block: &'a Block, constants: &'a [Interval]) -> Arguments<'a> {
    Arguments {
        variables: &block.variables,
        cells: &block.cells,
        constants: &constants[block.constants.clone()],
    }
}

impl<'a, L: Lanes> Engine<'a, L> {
    pub(crate) fn new(
        layout: &'a Layout,
        compiled: &CompiledShapes,
        constants: &'a [Interval],
        constants_are_defined: bool,
    ) -> Self {
        let (algebra, compiled) = (compiled.algebra(), compiled.functions(layout.shapes.len()));
        let interpreted = layout
            .shapes
            .iter()
            .zip(&compiled)
            .filter(|(shape, code)| code.is_none() || has_branches(shape));
        let slots = interpreted
            .map(|(shape, _)| shape.steps.len())
            .max()
            .unwrap_or(0);
        let costs: Vec<u64> = (layout.shapes.iter())
            .map(|shape| shape.steps.iter().map(|step| step.cost()).sum::<u64>() + 30)
            .collect();
        let sweep_cost = |block: &Block| {
            let sweeps = &layout.shapes[block.shape].sweeps;
            costs[block.shape]
                + sweeps
                    .iter()
                    .map(|sweep| 4 * sweep.edges.len() as u64)
                    .sum::<u64>()
        };
        let conditions = layout.blocks.last().map_or(0, |block| block.conditions.end);
        Self {
            layout,
            constants,
            constants_are_defined,
            compiled,
            algebra,
            interpreter: Interpreter::new(slots),
            branching: layout.shapes.iter().map(has_branches).collect(),
            branches: Branches::new(),
            sweep_cost: layout.blocks.iter().map(sweep_cost).sum(),
            costs,
            work: 0,
            debts: Debts::default(),
            variables: vec![(Form::zero(), L::zero()); layout.variables],
            coefficients: vec![L::zero(); layout.relaxation.columns.len()],
            rows: vec![(L::zero(), L::zero()); conditions],
            values: vec![Intervals::zero(); conditions],
            derivatives: vec![Intervals::zero(); layout.jacobian.columns.len()],
        }
    }

    /// Narrows the sides by one block, and returns the lanes that it refutes. Bits outside `alive`
    /// mean nothing. A lane that is not returned may still have an empty side: callers check.
    #[inline(always)]
    pub(crate) fn project(&mut self, block: &Block, sides: &mut [Intervals<L>], alive: u8) -> u8 {
        let (shape, cost) = (&self.layout.shapes[block.shape], self.costs[block.shape]);
        let arguments = arguments(block, self.constants);
        if self.branching[block.shape] {
            let (refuted, projections) =
                (self.branches).project(&mut self.interpreter, shape, arguments, sides, alive);
            self.work += projections * cost;
            return refuted;
        }
        self.work += cost;
        match &self.compiled[block.shape] {
            Some(code) => (code.project)(arguments, sides, alive),
            None => self
                .interpreter
                .project(shape, arguments, sides, alive, None),
        }
    }

    /// The sides include the cells, so the relaxation holds at solutions, and maybe nowhere else.
    pub(crate) fn relax(&mut self, sides: &[Intervals<L>]) {
        self.work += self.sweep_cost;
        self.interpreter.make_room_for_slopes();
        outlined!({
            // EPSILON is twice the unit roundoff, which covers the terms of second order.
            let rounding = L::splat((self.layout.roundings + 2) as f64 * f64::EPSILON);
            for (variable, &side) in self.variables.iter_mut().zip(sides) {
                *variable = Form::variable(side, rounding);
            }
            for block in &self.layout.blocks {
                let rows = &mut Relaxation {
                    variables: &self.variables,
                    sides,
                    entries: &mut self.coefficients[self.layout.relaxation.rows(&block.conditions)],
                    rows: &mut self.rows[block.conditions.clone()],
                    rounding,
                    largest: L::splat(1.0),
                };
                let arguments = arguments(block, self.constants);
                match &self.compiled[block.shape] {
                    Some(code) => (code.relax)(arguments, rows),
                    None => {
                        self.interpreter
                            .relax(&self.layout.shapes[block.shape], arguments, rows)
                    }
                }
            }
        });
    }

    /// The regularity is that of the blocks that `wanted` picks; the others are passed over.
    pub(crate) fn differentiate(
        &mut self,
        sides: &[Intervals<L>],
        wanted: &dyn Fn(&Block) -> bool,
    ) -> Regularity {
        self.work += self.sweep_cost;
        self.interpreter.make_room_for_slopes();
        let all = if self.constants_are_defined {
            ALL_LANES
        } else {
            0
        };
        let mut regularity = Regularity {
            defined: all,
            smooth: all,
        };
        outlined!({
            for block in &self.layout.blocks {
                if !wanted(block) {
                    continue;
                }
                let mut rows = Jacobian {
                    sides,
                    values: &mut self.values[block.conditions.clone()],
                    entries: &mut self.derivatives[self.layout.jacobian.rows(&block.conditions)],
                    defined: regularity.defined,
                    smooth: regularity.smooth,
                };
                let arguments = arguments(block, self.constants);
                let shape = &self.layout.shapes[block.shape];
                match &self.compiled[block.shape] {
                    Some(code) => (code.differentiate)(arguments, &mut rows),
                    None => self.interpreter.differentiate(shape, arguments, &mut rows),
                }
                regularity = Regularity {
                    defined: rows.defined,
                    smooth: rows.smooth & rows.defined,
                };
            }
        });
        regularity
    }
}
