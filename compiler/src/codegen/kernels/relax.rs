//! The linear relaxation: each step's affine form, and then each row's coefficients.

use csymc_runtime::internal::{Factor, Shape, Step};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::steps::{cell, cells, constant, is_constant, name, slots, variable};
use crate::codegen::literals::{binary, index, unary};

pub(super) fn relax(shape: &Shape) -> TokenStream {
    let mut code = cells(shape).unwrap_or_default();
    for (slot, step) in slots(shape) {
        let (f, s, shared) = (
            name("f", slot),
            name("s", slot),
            shape.shared[slot as usize],
        );
        let operands: Vec<Ident> = step.operands().map(|(slot, _)| name("f", slot)).collect();
        let (a, b) = (operands.first(), operands.last());
        code.extend(match step {
            Step::Variable(at) => {
                let (r, at) = (name("r", slot), variable(at));
                quote! { let (#f, #r) = rows.variables[#at]; }
            }
            Step::Constant(at) => {
                let value = constant(at);
                quote! { let #f = rows.constant(#value); }
            }
            Step::Cell(_, at) => {
                let at = cell(at);
                quote! { let #f = #a.within(rows.sides[#at]); }
            }
            Step::Neg(_) => quote! { let #f = #a.negated(); },
            Step::Add(..) => quote! { let #f = #a.plus(#b); },
            Step::Sub(..) => quote! { let #f = #a.minus(#b); },
            Step::Scale(_, at) => {
                let factor = constant(at);
                quote! { let #f = rows.scale(#a, #factor); }
            }
            Step::Mul(..) => quote! { let (#f, #s) = rows.mul(#a, #b, #shared); },
            Step::Square(_) => quote! { let (#f, #s) = rows.square(#a, #shared); },
            Step::Unary(function, _) => {
                let function = unary(function);
                quote! { let (#f, #s) = rows.unary(#function, #a, #shared); }
            }
            Step::Binary(function, ..) => {
                let function = binary(function);
                quote! { let (#f, #s) = rows.binary(#function, #a, #b, #shared); }
            }
        });
    }
    let mut entries = (0..).map(index);
    for (row, (sweep, &(root, _))) in shape.sweeps.iter().zip(&shape.conditions).enumerate() {
        let (row, f, d) = (index(row), name("f", root), name("d", root));
        code.extend(quote! { rows.finish_row(#row, #f); });
        if !is_constant(shape, root) {
            code.extend(quote! { let #d = L::splat(1.0); });
        }
        for edge in &sweep.edges {
            let (source, target) = (name("d", edge.source), name("d", edge.target));
            let times = |factor: TokenStream| {
                if edge.first {
                    quote!(#source * #factor)
                } else {
                    quote!(#source.mul_add(#factor, #target))
                }
            };
            let sum = match (edge.factor, edge.first) {
                (Factor::One, true) => quote!(#source),
                (Factor::One, false) => quote!(#target + #source),
                (Factor::MinusOne, true) => quote!(-#source),
                (Factor::MinusOne, false) => quote!(#target - #source),
                (Factor::Constant(at), _) => {
                    let factor = constant(at);
                    times(quote!(L::splat(#factor.high)))
                }
                (Factor::Slope(operand), _) => {
                    let (s, operand) = (name("s", edge.source), index(operand.into()));
                    times(quote!(#s.slopes[#operand]))
                }
            };
            code.extend(quote! { let #target = #sum; });
        }
        for (&slot, entry) in sweep.variables.iter().zip(&mut entries) {
            let (d, r) = (name("d", slot), name("r", slot));
            code.extend(quote! { rows.entries[#entry] = #d * #r; });
        }
        for (&slot, entry) in sweep.shared.iter().zip(&mut entries) {
            let (d, s) = (name("d", slot), name("s", slot));
            code.extend(quote! { rows.entries[#entry] = #d * #s.error; });
        }
    }
    code
}
