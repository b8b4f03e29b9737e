//! Newton's linear algebra as straight-line code, from the runtime's trace of its own loops.

use std::collections::BTreeMap;

use csymc_runtime::internal::{Line, Listing};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::super::literals::index;

/// The item that implements `CompiledAlgebra`, named `Algebra`.
pub(super) fn algebra([factor, solve]: &[Listing; 2]) -> TokenStream {
    let (factor, solve) = (body(factor), body(solve));
    quote! {
        /// The normal equations of Newton's step, for this model's pattern.
        struct Algebra;

        const SAME_TAPE: &str = "the code was generated from this tape";

        impl CompiledAlgebra for Algebra {
            fn factor<L: Lanes>(operands: Operands<'_, L>) {
                site!(Here);
                L::run(Here, #[inline(always)] || { #factor });
            }

            fn solve<L: Lanes>(operands: Operands<'_, L>) -> [L; 2] {
                site!(Here);
                L::run(Here, #[inline(always)] || { #solve })
            }
        }
    }
}

fn body(listing: &Listing) -> TokenStream {
    let mut printer = Printer {
        listing,
        lengths: BTreeMap::new(),
    };
    let mut statements = TokenStream::new();
    for (at, &line) in listing.lines.iter().enumerate() {
        if let Some(value) = printer.operation(line) {
            let name = format_ident!("v{at}");
            statements.extend(quote!(let #name = #value;));
        }
    }
    // Nothing is written until all has been read, since a field may be both.
    for (field, lines) in &listing.written {
        let name = format_ident!("{field}");
        for (at, &line) in lines.iter().enumerate() {
            let (at, value) = (index(at), printer.operand(line));
            statements.extend(quote!(#name[#at] = #value;));
        }
        printer.lengths.insert(field, lines.len());
    }
    if !listing.returned.is_empty() {
        let returned = listing.returned.iter().map(|&line| printer.operand(line));
        statements.extend(quote!([#(#returned),*]));
    }
    // With the lengths known, no index needs a check.
    let fields = printer.lengths.iter().map(|(&field, &length)| {
        let is_written = listing.written.iter().any(|written| written.0 == field);
        let (name, length) = (format_ident!("{field}"), index(length));
        let mutable = is_written.then(|| quote!(mut));
        let chunk = format_ident!("first_chunk{}", if is_written { "_mut" } else { "" });
        quote!(let #name: &#mutable [L; #length] = operands.#name.#chunk().expect(SAME_TAPE);)
    });
    quote!(#(#fields)* #statements)
}

struct Printer<'a> {
    listing: &'a Listing,
    /// How much of each field is used.
    lengths: BTreeMap<&'static str, usize>,
}

impl Printer<'_> {
    /// None for a line that is written out wherever it is used.
    fn operation(&mut self, line: Line) -> Option<TokenStream> {
        let (name, operands) = match line {
            Line::Read(..) | Line::Constant(_) => return None,
            Line::Neg(a) => ("neg", vec![a]),
            Line::Abs(a) => ("abs", vec![a]),
            Line::Add(a, b) => ("add", vec![a, b]),
            Line::Sub(a, b) => ("sub", vec![a, b]),
            Line::Mul(a, b) => ("mul", vec![a, b]),
            Line::Div(a, b) => ("div", vec![a, b]),
            Line::Max(a, b) => ("max", vec![a, b]),
            Line::MulAdd(a, b, c) => ("mul_add", vec![a, b, c]),
        };
        let name = format_ident!("{name}");
        let operands = operands.into_iter().map(|line| self.operand(line));
        Some(quote!(L::#name(#(#operands),*)))
    }

    fn operand(&mut self, line: usize) -> TokenStream {
        match self.listing.lines[line] {
            Line::Read(field, at) => {
                let length = self.lengths.entry(field).or_default();
                *length = (*length).max(at + 1);
                let (name, at) = (format_ident!("{field}"), index(at));
                quote!(#name[#at])
            }
            Line::Constant(value) => {
                let value: Literal = format!("{value:?}").parse().expect("a float is a literal");
                quote!(L::splat(#value))
            }
            _ => {
                let name = format_ident!("v{line}");
                quote!(#name)
            }
        }
    }
}
