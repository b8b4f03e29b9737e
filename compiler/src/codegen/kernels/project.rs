//! HC4: the steps forward, and then backward.

use csymc_runtime::internal::{Shape, Step};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::steps::{cell, cells, constant, is_constant, name, slots, value, variable};
use crate::codegen::literals::{binary, relation, unary};

pub(super) fn project(shape: &Shape) -> TokenStream {
    let cells = cells(shape);
    let mut code = quote! { #cells let mut empty = 0; };
    for (slot, step) in slots(shape) {
        let (t, mut value) = (name("t", slot), value(step, &quote!(sides)));
        if let Step::Cell(_, at) = step {
            let at = cell(at);
            value = quote!(project::cell(#value, sides[#at]));
        }
        code.extend(quote! { let #t = #value; });
        if step.waits_for_narrowing() {
            let w = name("w", slot);
            code.extend(quote! { let #w = #t; });
        }
        if let Step::Unary(..) | Step::Binary(..) | Step::Cell(..) = step {
            code.extend(quote! { empty |= L::bits(#t.is_empty()); });
        }
    }
    for &(slot, kind) in &shape.conditions {
        let (t, kind) = (name("t", slot), relation(kind));
        code.extend(quote! {
            let #t = project::condition(#t, #kind);
            empty |= L::bits(#t.is_empty());
        });
    }
    code.extend(quote! { let alive = alive & !empty; if alive == 0 { return empty; } });
    for (slot, step) in slots(shape).rev() {
        code.extend(backward(shape, slot, step));
    }
    quote! { #code empty }
}

fn backward(shape: &Shape, slot: u32, step: Step) -> TokenStream {
    let t = name("t", slot);
    let operands: Vec<u32> = step.operands().map(|(slot, _)| slot).collect();
    let names: Vec<Ident> = operands.iter().map(|&slot| name("t", slot)).collect();
    let mut call = match step {
        Step::Variable(at) => {
            let at = variable(at);
            return quote! { sides[#at] = #t; };
        }
        Step::Constant(_) => return TokenStream::new(),
        Step::Cell(_, at) => {
            let (a, at) = (&names[0], cell(at));
            return quote! { sides[#at] = #t; let #a = #a.intersect(#t); };
        }
        Step::Neg(_) => quote!(project::neg(#(#names,)* #t)),
        Step::Add(..) => quote!(project::add(#(#names,)* #t)),
        Step::Sub(..) => quote!(project::sub(#(#names,)* #t)),
        Step::Mul(..) => quote!(project::mul(#(#names,)* #t)),
        Step::Square(_) => quote!(project::square(#(#names,)* #t)),
        Step::Scale(_, at) => {
            let reciprocal = constant(at + 1);
            quote!(project::scale(#(#names,)* #reciprocal, #t))
        }
        Step::Unary(function, _) => {
            let function = unary(function);
            quote!(#function.backward(#(#names,)* #t))
        }
        Step::Binary(function, ..) => {
            let function = binary(function);
            quote!(#function.backward(#(#names,)* #t))
        }
    };
    if step.waits_for_narrowing() {
        let w = name("w", slot);
        let unchanged = match &names[..] {
            [one] => quote!(#one),
            _ => quote!([#(#names),*]),
        };
        call = quote!(if project::has_narrowed(#t, #w, alive) { #call } else { #unchanged });
    }
    let kept = |at: usize| {
        let (operand, name) = (operands[at], &names[at]);
        let is_dropped = is_constant(shape, operand) || operands[at + 1..].contains(&operand);
        if is_dropped { quote!(_) } else { quote!(#name) }
    };
    let kept: Vec<TokenStream> = (0..operands.len()).map(kept).collect();
    match &kept[..] {
        [one] => quote! { let #one = #call; },
        _ => quote! { let [#(#kept),*] = #call; },
    }
}
