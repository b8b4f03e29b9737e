//! The interval Jacobian, in reverse mode.

use std::collections::HashSet;

use csymc_runtime::internal::{Factor, Shape, Step};
use proc_macro2::TokenStream;
use quote::quote;

use super::steps::{constant, name, slots, value};
use crate::codegen::literals::{binary, index, unary};

pub(super) fn differentiate(shape: &Shape) -> TokenStream {
    let mut code = TokenStream::new();
    for (slot, step) in slots(shape) {
        let (t, s) = (name("t", slot), name("s", slot));
        let operands = step.operands().map(|(slot, _)| name("t", slot));
        code.extend(match step {
            Step::Unary(function, _) => {
                let function = unary(function);
                quote! { let (#t, #s) = rows.unary(#function, #(#operands),*); }
            }
            Step::Binary(function, ..) => {
                let function = binary(function);
                quote! { let (#t, #s) = rows.binary(#function, #(#operands),*); }
            }
            _ => {
                let value = value(step, &quote!(rows.sides));
                quote! { let #t = #value; }
            }
        });
    }
    let mut entries = (0..).map(index);
    for (row, (sweep, &(root, _))) in shape.sweeps.iter().zip(&shape.conditions).enumerate() {
        let (row, t) = (index(row), name("t", root));
        code.extend(quote! { rows.values[#row] = #t; });
        // Derivatives of 1 and -1 mostly go unread, so each is bound only if something reads it.
        let mut read: HashSet<u32> = sweep.variables.iter().copied().collect();
        let mut statements = Vec::new();
        for edge in sweep.edges.iter().rev() {
            if !read.contains(&edge.target) {
                continue;
            }
            let (source, target) = (name("d", edge.source), name("d", edge.target));
            let term = match edge.factor {
                Factor::One => quote!(#source),
                Factor::MinusOne => quote!(-#source),
                Factor::Constant(at) => {
                    let factor = constant(at);
                    quote!(#source.scale(#factor))
                }
                Factor::Slope(operand) => {
                    let slope = slope(shape, edge.source, operand);
                    match edge.unit {
                        1 => slope,
                        -1 => quote!(-#slope),
                        _ => quote!(#source * #slope),
                    }
                }
            };
            if edge.unit == 0 || !matches!(edge.factor, Factor::Slope(_)) {
                read.insert(edge.source);
            }
            let sum = if edge.first {
                term
            } else {
                quote!(#target + #term)
            };
            statements.push(quote! { let #target = #sum; });
        }
        if read.contains(&root) {
            let d = name("d", root);
            statements.push(quote! { let #d = Intervals::<L>::one(); });
        }
        code.extend(statements.into_iter().rev());
        for (&slot, entry) in sweep.variables.iter().zip(&mut entries) {
            let d = name("d", slot);
            code.extend(quote! { rows.entries[#entry] = #d; });
        }
    }
    code
}

/// The derivative of a nonlinear step by one of its operands.
fn slope(shape: &Shape, slot: u32, operand: u8) -> TokenStream {
    match shape.steps[slot as usize] {
        Step::Mul(a, b) => {
            let other = name("t", if operand == 0 { b } else { a });
            quote!(#other)
        }
        Step::Square(a) => {
            let a = name("t", a);
            quote!(#a.doubled())
        }
        _ => {
            let (s, operand) = (name("s", slot), index(operand.into()));
            quote!(#s[#operand])
        }
    }
}
