//! A model ready to solve, and its values for one run.
//!
//! A problem has two tapes. The search runs on the *lowered* one, which the compiler has rewritten
//! to give tight enclosures. The model *as read* is the user's own, with exact numbers, for the
//! proofs that need them.

mod instance;
mod memory;

pub(crate) use instance::{ExactInput, Instance};
pub(crate) use memory::{DEFAULT_MEGABYTES, Use};

use std::panic::UnwindSafe;
use std::sync::{Arc, LazyLock};

use crate::Interval;
use crate::arithmetic::Lanes;
use crate::data::{Sense, Symmetry};
use crate::kernel::{CompiledShapes, Engine};
use crate::tape::{ExactTape, Layout, LazyExactTape, Node, Relation, Tape};

/// What the compiler hands to the search.
pub struct Problem {
    pub(crate) name: String,
    pub(crate) variables: Vec<String>,
    pub(crate) inputs: Vec<String>,
    /// See [`Names::defaults`].
    pub(crate) defaults: Vec<String>,
    pub(crate) tape: Tape,
    as_read: LazyExactTape,
    pub(crate) symmetry: Symmetry,
    pub(crate) layout: Layout,
    pub(crate) compiled: CompiledShapes,
    /// The integer variables, in order. Each has an equation that says so.
    pub(crate) integers: Vec<usize>,
    /// Given for a model with an objective `f`. The last variable is then the *level*, which users
    /// never see, and the last condition is `f - level = 0`.
    pub(crate) sense: Option<Sense>,
    /// See [`Problem::outline`].
    pub(crate) is_outline: bool,
    fingerprint: u64,
    pub(crate) readings: Option<Arc<Readings>>,
}

/// Other models that a file of doubles can stand for. Each is made when it is first used.
pub(crate) struct Readings {
    /// With no objective, and an interval constant for each number that its writer has rounded.
    pub(crate) widened: LazyProblem,
    /// With a decimal for each fraction. Some checkpoints are of this model.
    pub(crate) decimal: LazyProblem,
}

type LazyProblem =
    LazyLock<Option<Problem>, Box<dyn FnOnce() -> Option<Problem> + Send + UnwindSafe>>;

/// The names by which users know a model and its parts.
#[derive(Clone, Debug, Default)]
pub struct Names {
    pub model: String,
    pub variables: Vec<String>,
    pub inputs: Vec<String>,
    /// For each input, a text that tells its default from any other: a fraction such as `1/10`,
    /// or else a hash. Stored searches carry it.
    pub defaults: Vec<String>,
    /// A hash of the model as read, which stored searches carry.
    pub fingerprint: u64,
    /// Which way the objective goes, if there is one.
    pub sense: Option<Sense>,
}

impl Problem {
    /// `compiled` is empty, or was generated from this very tape.
    pub fn new(
        names: Names,
        tape: Tape,
        as_read: LazyExactTape,
        symmetry: Symmetry,
        compiled: CompiledShapes,
    ) -> Self {
        Self::laid_out(Layout::new(&tape), names, tape, as_read, symmetry, compiled)
    }

    fn laid_out(
        layout: Layout,
        names: Names,
        tape: Tape,
        as_read: LazyExactTape,
        symmetry: Symmetry,
        compiled: CompiledShapes,
    ) -> Self {
        let Names {
            model: name,
            mut variables,
            inputs,
            defaults,
            fingerprint,
            sense,
        } = names;
        variables.extend(sense.map(|_| String::new()));
        Self {
            integers: tape.integers(),
            name,
            variables,
            inputs,
            defaults,
            tape,
            as_read,
            symmetry,
            layout,
            compiled,
            sense,
            is_outline: false,
            fingerprint,
            readings: None,
        }
    }

    /// Stands for a model that a stop left no time to compile. The tape has its domains and inputs
    /// but none of its conditions, so it is never searched.
    pub fn outline(names: Names, tape: Tape, as_read: LazyExactTape) -> Self {
        Self {
            is_outline: true,
            ..Self::interpreted(names, tape, as_read)
        }
    }

    /// Adds the other readings of a file of doubles.
    pub fn with_readings(
        mut self,
        widened: impl FnOnce() -> Option<Self> + Send + UnwindSafe + 'static,
        decimal: impl FnOnce() -> Option<Self> + Send + UnwindSafe + 'static,
    ) -> Self {
        self.readings = Some(Arc::new(Readings {
            widened: LazyLock::new(Box::new(widened)),
            decimal: LazyLock::new(Box::new(decimal)),
        }));
        self
    }

    /// A problem that a run makes for itself, with no symmetry and no generated code.
    pub(crate) fn interpreted(names: Names, tape: Tape, as_read: LazyExactTape) -> Self {
        let (symmetry, compiled) = (Symmetry::default(), CompiledShapes::default());
        Self::new(names, tape, as_read, symmetry, compiled)
    }

    /// A tape that is its own model as read. Each of its literals must be one double.
    #[cfg(test)]
    pub(crate) fn of_tape(tape: Tape) -> Self {
        let names = Names {
            variables: (0..tape.domains.len()).map(|at| format!("x{at}")).collect(),
            ..Names::default()
        };
        let copy = tape.clone();
        let as_read = ExactTape::lazy(|| ExactTape::of_enclosures(copy));
        Self::interpreted(names, tape, as_read)
    }

    /// A tape with no inputs, for contractors alone to run: it has no model as read.
    pub(crate) fn derived(tape: Tape) -> Option<(Self, Instance)> {
        let names = Names {
            variables: vec![String::new(); tape.domains.len()],
            ..Names::default()
        };
        let (as_read, symmetry) = (ExactTape::lazy(ExactTape::default), Symmetry::default());
        let (layout, compiled) = (Layout::without_cells(&tape), CompiledShapes::default());
        let problem = Self::laid_out(layout, names, tape, as_read, symmetry, compiled);
        let instance = problem.unscaled_instance(&[]).ok()?;
        Some((problem, instance))
    }

    /// The variables that users know: all but the level.
    pub(crate) fn declared(&self) -> &[String] {
        &self.variables[..self.variables.len() - usize::from(self.sense.is_some())]
    }

    /// The model before lowering. The first call builds it.
    pub(crate) fn as_read(&self) -> &ExactTape {
        &self.as_read
    }

    pub(crate) fn equations(&self) -> usize {
        self.tape
            .conditions
            .iter()
            .filter(|(_, relation)| *relation == Relation::Equal)
            .count()
    }

    pub(crate) fn is_integer(&self, variable: usize) -> bool {
        self.integers.binary_search(&variable).is_ok()
    }

    /// Whether a variable is in no condition, so that any value will do for it.
    pub(crate) fn is_unused(&self, variable: usize) -> bool {
        self.layout.blocks_of[variable].is_empty()
    }

    /// The real variables that are in the objective and in no other equation. One of them can move
    /// by itself, as far as the inequalities allow.
    pub(crate) fn movable(&self) -> Vec<usize> {
        let (pattern, last) = (&self.layout.jacobian, self.tape.conditions.len() - 1);
        let mut is_movable = vec![false; self.variables.len()];
        for (row, &(_, relation)) in self.tape.conditions.iter().enumerate().rev() {
            if relation == Relation::Equal {
                let held = pattern.columns[pattern.row(row)].iter();
                held.for_each(|&variable| is_movable[variable as usize] = row == last);
            }
        }
        Vec::from_iter((0..self.declared().len()).filter(|&variable| is_movable[variable]))
    }

    /// The variables that are in some condition.
    pub(crate) fn unknowns(&self) -> usize {
        (0..self.variables.len())
            .filter(|&variable| !self.is_unused(variable))
            .count()
    }

    /// Whether some constant or input is known only to lie in a range, so that roots move with it.
    pub(crate) fn has_wide_constants(&self, instance: &Instance) -> bool {
        let is_wide = |input: &Interval| input.width() > 1e-12 * input.magnitude();
        (self.tape.nodes.iter()).any(|node| matches!(node, Node::Between(..)))
            || instance.inputs.iter().any(is_wide)
    }

    /// Whether rounding leaves some constant so loose that it blurs an equation by more than the
    /// finest resolution would, as a function's value does next to its zero. It only guides the search.
    pub(crate) fn has_loose_constants(&self, instance: &Instance) -> bool {
        const FINE: f64 = 1e-7;
        if !(instance.constants.iter()).any(|value| value.width() > FINE * value.magnitude()) {
            return false;
        }
        let point = instance.some_point(0);
        let around = |(at, scale): (&Interval, &f64)| Interval::new(at.low, at.low + FINE * scale);
        let near = Vec::from_iter(point.iter().zip(&instance.scales).map(around));
        let [at_point, nearby] = [point, near].map(|sides| {
            let mut values = Vec::new();
            (self.tape).evaluate(&sides, &instance.inputs, &mut values, |_| true);
            values
        });
        self.tape.conditions.iter().any(|&(node, relation)| {
            let [blur, both] = [&at_point, &nearby].map(|all| all[node as usize].range.width());
            relation == Relation::Equal && blur > 0.5 * both
        })
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        self.fingerprint
    }

    /// One thread's way to run the kernels.
    pub(crate) fn engine<'a, L: Lanes>(&'a self, instance: &'a Instance) -> Engine<'a, L> {
        Engine::new(
            &self.layout,
            &self.compiled,
            &instance.constants,
            instance.constants_are_defined,
        )
    }
}
