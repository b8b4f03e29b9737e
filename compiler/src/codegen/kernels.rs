//! A shape's projection, relaxation and Jacobian as straight-line code.
//!
//! Each makes the same calls in the same order as the runtime's interpreter.

use std::collections::HashSet;

use csymc_runtime::internal::{Factor, Layout, Shape, Step};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::literals::{binary, index, relation, unary};

/// rustc's time grows faster than a function's length, so a longer shape is interpreted.
const MOST_OPERATIONS_IN_A_SHAPE: usize = 1500;

/// Bounds the build time of any model. The most used shapes come first.
const MOST_OPERATIONS: usize = 4000;

fn operations(shape: &Shape) -> usize {
    let is_work = |step: &&Step| !matches!(step, Step::Variable(_) | Step::Constant(_));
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
pub(super) fn kernels(layout: &Layout) -> TokenStream {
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

                fn project<L: Lanes>(block: Arguments<'_>, sides: &mut [Intervals<L>]) -> u8 {
                    L::run(#[inline(always)] || { #arguments #project })
                }

                fn relax<L: Lanes>(block: Arguments<'_>, rows: &mut Relaxation<'_, L>) {
                    L::run(#[inline(always)] || { #arguments #relax });
                }

                fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
                    L::run(#[inline(always)] || { #arguments #differentiate });
                }
            }
        }
    });
    quote! {
        use csymc_runtime::internal::*;

        pub(super) fn compiled() -> CompiledShapes {
            CompiledShapes::default() #(.with::<#names>())*
        }

        #(#code)*
    }
}

fn name(letter: &str, slot: u32) -> Ident {
    format_ident!("{letter}{slot}")
}

fn slots(shape: &Shape) -> impl DoubleEndedIterator<Item = (u32, Step)> {
    shape
        .steps
        .iter()
        .enumerate()
        .map(|(slot, &step)| (slot as u32, step))
}

fn is_constant(shape: &Shape, slot: u32) -> bool {
    matches!(shape.steps[slot as usize], Step::Constant(_))
}

fn arguments(shape: &Shape) -> TokenStream {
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

fn constant(position: u32) -> TokenStream {
    let position = index(position as usize);
    quote!(c[#position])
}

fn variable(position: u32) -> TokenStream {
    let position = index(position as usize);
    quote!(x[#position])
}

fn value(step: Step, sides: &TokenStream) -> TokenStream {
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

fn project(shape: &Shape) -> TokenStream {
    let mut code = quote! { let mut empty = 0; };
    for (slot, step) in slots(shape) {
        let (t, value) = (name("t", slot), value(step, &quote!(sides)));
        code.extend(quote! { let #t = #value; });
        if let Step::Unary(..) | Step::Binary(..) = step {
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
    code.extend(quote! { if empty == u8::MAX { return empty; } });
    for (slot, step) in slots(shape).rev() {
        code.extend(backward(shape, slot, step));
    }
    quote! { #code empty }
}

fn backward(shape: &Shape, slot: u32, step: Step) -> TokenStream {
    let t = name("t", slot);
    let operands: Vec<u32> = step.operands().map(|(slot, _)| slot).collect();
    let names: Vec<Ident> = operands.iter().map(|&slot| name("t", slot)).collect();
    let call = match step {
        Step::Variable(at) => {
            let at = variable(at);
            return quote! { sides[#at] = #t; };
        }
        Step::Constant(_) => return TokenStream::new(),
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

fn relax(shape: &Shape) -> TokenStream {
    let mut code = TokenStream::new();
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

fn differentiate(shape: &Shape) -> TokenStream {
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
