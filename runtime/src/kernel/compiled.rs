//! How generated code plugs in.

use std::any::Any;
use std::marker::PhantomData;

use super::{Jacobian, Relaxation};
use crate::Interval;
use crate::arithmetic::{Family, Intervals, Lanes};

/// What a block applies its shape to.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pub(super) variables: &'a [u32],
    pub(super) cells: &'a [u32],
    pub(super) constants: &'a [Interval],
}

impl<'a> Arguments<'a> {
    /// The variables and the constants, for code that knows how many there are.
    #[inline(always)]
    pub fn sized<const VARIABLES: usize, const CONSTANTS: usize>(
        self,
    ) -> ([usize; VARIABLES], &'a [Interval; CONSTANTS]) {
        let sized = self
            .variables
            .first_chunk::<VARIABLES>()
            .zip(self.constants.first_chunk());
        let (variables, constants) = sized.expect("the code was generated from this tape");
        (std::array::from_fn(|at| variables[at] as usize), constants)
    }

    /// Where the cells are among the sides.
    #[inline(always)]
    pub fn cells<const CELLS: usize>(self) -> [usize; CELLS] {
        let cells =
            (self.cells.first_chunk::<CELLS>()).expect("the code was generated from this tape");
        std::array::from_fn(|at| cells[at] as usize)
    }
}

/// The code for one shape.
pub trait CompiledShape: 'static {
    /// The shape's position in the layout.
    const SHAPE: usize;

    /// Narrows the sides by HC4, and returns lanes that surely hold no solution, if they are `alive`.
    fn project<L: Lanes>(block: Arguments<'_>, sides: &mut [Intervals<L>], alive: u8) -> u8;
    fn relax<L: Lanes>(block: Arguments<'_>, rows: &mut Relaxation<'_, L>);
    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>);
}

/// What the linear algebra of Newton's step reads and writes.
pub struct Operands<'a, L> {
    pub entries: &'a [L],
    pub centres: &'a [L],
    pub slacks: &'a [L],
    pub weights: &'a [L],
    pub factors: &'a mut [L],
    pub multipliers: &'a mut [L],
    pub coefficients: &'a mut [L],
}

/// That algebra, written out for one model's pattern.
pub trait CompiledAlgebra: 'static {
    fn factor<L: Lanes>(operands: Operands<'_, L>);
    /// Returns the constant and the reach of the combination that the multipliers give.
    fn solve<L: Lanes>(operands: Operands<'_, L>) -> [L; 2];
}

/// Its code for one back end.
#[derive(Clone, Copy)]
pub(crate) struct Algebra<L: Lanes> {
    pub(crate) factor: fn(Operands<'_, L>),
    pub(crate) solve: fn(Operands<'_, L>) -> [L; 2],
}

/// One shape's code for one back end.
#[derive(Clone, Copy)]
pub(super) struct Functions<L: Lanes> {
    pub(super) project: fn(Arguments<'_>, &mut [Intervals<L>], u8) -> u8,
    pub(super) relax: fn(Arguments<'_>, &mut Relaxation<'_, L>),
    pub(super) differentiate: fn(Arguments<'_>, &mut Jacobian<'_, L>),
}

/// A model's generated code: for some shapes, and maybe for Newton's algebra. The rest is
/// interpreted, as all is on the reference back end.
#[derive(Default)]
pub struct CompiledShapes {
    shapes: Vec<(usize, Code)>,
    algebras: Vec<Code>,
}

/// Functions for some back end.
type Code = Box<dyn Any + Send + Sync>;

impl CompiledShapes {
    #[must_use]
    pub fn with<S: CompiledShape>(mut self) -> Self {
        struct Adder<'a, S>(&'a mut CompiledShapes, PhantomData<S>);
        impl<S: CompiledShape> Family for Adder<'_, S> {
            fn add<L: Lanes>(&mut self) {
                let functions = Functions::<L> {
                    project: S::project,
                    relax: S::relax,
                    differentiate: S::differentiate,
                };
                self.0.shapes.push((S::SHAPE, Box::new(functions)));
            }
        }
        Adder::<S>(&mut self, PhantomData).add_fast_backends();
        self
    }

    #[must_use]
    pub fn with_algebra<A: CompiledAlgebra>(mut self) -> Self {
        struct Adder<'a, A>(&'a mut CompiledShapes, PhantomData<A>);
        impl<A: CompiledAlgebra> Family for Adder<'_, A> {
            fn add<L: Lanes>(&mut self) {
                let (factor, solve) = (A::factor, A::solve);
                (self.0.algebras).push(Box::new(Algebra::<L> { factor, solve }));
            }
        }
        Adder::<A>(&mut self, PhantomData).add_fast_backends();
        self
    }

    pub(super) fn algebra<L: Lanes>(&self) -> Option<Algebra<L>> {
        (self.algebras.iter()).find_map(|code| code.downcast_ref().copied())
    }

    pub(super) fn functions<L: Lanes>(&self, shapes: usize) -> Vec<Option<Functions<L>>> {
        let mut table = vec![None; shapes];
        for (shape, functions) in &self.shapes {
            if let Some(functions) = functions.downcast_ref::<Functions<L>>() {
                table[*shape] = Some(*functions);
            }
        }
        table
    }
}
