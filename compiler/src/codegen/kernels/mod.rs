//! A shape's projection, relaxation and Jacobian as straight-line code.
//!
//! Each makes the same calls in the same order as the runtime's interpreter.

mod algebra;
mod differentiate;
mod project;
mod relax;
mod steps;

use csymc_runtime::internal::{Layout, Shape, Step, Tape, trace_algebra};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::literals::index;
use algebra::algebra;
use differentiate::differentiate;
use project::project;
use relax::relax;
use steps::arguments;

/// rustc's time grows faster than a function's length, so a longer shape is interpreted.
const MOST_OPERATIONS_IN_A_SHAPE: usize = 2500;

/// Bounds the build time of any model. The most used shapes come first.
const MOST_OPERATIONS: usize = 6000;

fn operations(shape: &Shape) -> usize {
    let is_work =
        |step: &&Step| !matches!(step, Step::Variable(_) | Step::Constant(_) | Step::Cell(..));
    let products = shape
        .sweeps
        .iter()
        .flat_map(|sweep| &sweep.edges)
        .filter(|edge| edge.unit == 0);
    4 * shape.steps.iter().filter(is_work).count() + products.count()
}

/// The shapes that get code.
fn chosen(layout: &Layout) -> Vec<usize> {
    let mut uses = vec![0usize; layout.shapes.len()];
    layout
        .blocks
        .iter()
        .for_each(|block| uses[block.shape] += 1);
    let mut shapes: Vec<usize> = (0..uses.len()).collect();
    shapes.sort_by_key(|&shape| std::cmp::Reverse(uses[shape]));
    let mut left = MOST_OPERATIONS;
    shapes.retain(|&shape| {
        let shape = &layout.shapes[shape];
        let size = operations(shape) + 20;
        let fits = size <= left.min(MOST_OPERATIONS_IN_A_SHAPE)
            && shape.sweeps.iter().any(|sweep| !sweep.variables.is_empty());
        left -= if fits { size } else { 0 };
        fits
    });
    shapes.sort_unstable();
    shapes
}

/// The items of the `kernels` module.
pub(super) fn kernels(tape: &Tape) -> TokenStream {
    let layout = &Layout::new(tape);
    let algebra = trace_algebra(tape, layout).as_ref().map(algebra);
    let with_algebra = algebra.as_ref().map(|_| quote!(.with_algebra::<Algebra>()));
    let chosen = chosen(layout);
    let names: Vec<Ident> = chosen
        .iter()
        .map(|shape| format_ident!("Shape{shape}"))
        .collect();
    let code = chosen.iter().zip(&names).map(|(&position, name)| {
        let shape = &layout.shapes[position];
        let blocks = layout
            .blocks
            .iter()
            .filter(|block| block.shape == position)
            .count();
        let about = format!(
            " {} condition(s), in {blocks} place(s) of the model.",
            shape.conditions.len()
        );
        let (arguments, position) = (arguments(shape), index(position));
        let (project, relax, differentiate) = (project(shape), relax(shape), differentiate(shape));
        quote! {
            #[doc = #about]
            struct #name;

            impl CompiledShape for #name {
                const SHAPE: usize = #position;

                fn project<L: Lanes>(block: Arguments<'_>, sides: &mut [Intervals<L>], alive: u8) -> u8 {
                    site!(Here);
                    L::run(Here, #[inline(always)] || { #arguments #project })
                }

                fn relax<L: Lanes>(block: Arguments<'_>, rows: &mut Relaxation<'_, L>) {
                    site!(Here);
                    L::run(Here, #[inline(always)] || { #arguments #relax });
                }

                fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
                    site!(Here);
                    L::run(Here, #[inline(always)] || { #arguments #differentiate });
                }
            }
        }
    });
    quote! {
        use csymc_runtime::internal::*;

        pub(super) fn compiled() -> CompiledShapes {
            CompiledShapes::default() #(.with::<#names>())* #with_algebra
        }

        #(#code)*

        #algebra
    }
}
