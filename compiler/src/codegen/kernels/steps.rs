//! The names and values of a shape's steps.

use csymc_runtime::internal::{Shape, Step};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::codegen::literals::{binary, index, unary};

pub(super) fn name(letter: &str, slot: u32) -> Ident {
    format_ident!("{letter}{slot}")
}

pub(super) fn slots(shape: &Shape) -> impl DoubleEndedIterator<Item = (u32, Step)> {
    shape
        .steps
        .iter()
        .enumerate()
        .map(|(slot, &step)| (slot as u32, step))
}

pub(super) fn is_constant(shape: &Shape, slot: u32) -> bool {
    matches!(shape.steps[slot as usize], Step::Constant(_))
}

pub(super) fn arguments(shape: &Shape) -> TokenStream {
    let (mut variables, mut constants) = (0, 0);
    for step in &shape.steps {
        match step {
            Step::Variable(_) => variables += 1,
            Step::Constant(_) => constants += 1,
            Step::Scale(..) => constants += 2,
            _ => {}
        }
    }
    let binding =
        |name: &str, count: usize| format_ident!("{}{name}", if count == 0 { "_" } else { "" });
    let (x, c) = (binding("x", variables), binding("c", constants));
    let (variables, constants) = (index(variables), index(constants));
    quote! { let (#x, #c) = block.sized::<#variables, #constants>(); }
}

/// Binds `k`, the positions of the cells among the sides, if the shape has any.
pub(super) fn cells(shape: &Shape) -> Option<TokenStream> {
    let is_cell = |step: &&Step| matches!(step, Step::Cell(..));
    let count = shape.steps.iter().filter(is_cell).count();
    let literal = index(count);
    (count > 0).then(|| quote! { let k = block.cells::<#literal>(); })
}

pub(super) fn cell(position: u32) -> TokenStream {
    let position = index(position as usize);
    quote!(k[#position])
}

pub(super) fn constant(position: u32) -> TokenStream {
    let position = index(position as usize);
    quote!(c[#position])
}

pub(super) fn variable(position: u32) -> TokenStream {
    let position = index(position as usize);
    quote!(x[#position])
}

pub(super) fn value(step: Step, sides: &TokenStream) -> TokenStream {
    let operands: Vec<Ident> = step.operands().map(|(slot, _)| name("t", slot)).collect();
    let (a, b) = (operands.first(), operands.last());
    match step {
        Step::Variable(at) => {
            let at = variable(at);
            quote!(#sides[#at])
        }
        Step::Constant(at) => {
            let value = constant(at);
            quote!(Intervals::<L>::splat(#value))
        }
        Step::Cell(..) => quote!(#a),
        Step::Neg(_) => quote!(-#a),
        Step::Add(..) => quote!(#a + #b),
        Step::Sub(..) => quote!(#a - #b),
        Step::Scale(_, at) => {
            let factor = constant(at);
            quote!(#a.scale(#factor))
        }
        Step::Mul(..) => quote!(#a * #b),
        Step::Square(_) => quote!(#a.square()),
        Step::Unary(function, _) => {
            let function = unary(function);
            quote!(#function.forward(#a))
        }
        Step::Binary(function, ..) => {
            let function = binary(function);
            quote!(#function.forward(#a, #b))
        }
    }
}
