//! The runtime's values as Rust expressions.

use csymc_runtime::internal::{Binary, Node, Relation, Unary};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn index(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Reads back as the same double.
pub(super) fn float(value: f64) -> TokenStream {
    let sign = value.is_sign_negative().then(|| quote!(-));
    if value.is_infinite() {
        return quote!(#sign f64::INFINITY);
    }
    let digits = syn::LitFloat::new(
        &format!("{:?}", value.abs()),
        proc_macro2::Span::call_site(),
    );
    quote!(#sign #digits)
}

/// Only for the compiler's own text, which has no `#`.
pub(super) fn raw_string(text: &str) -> Literal {
    let literal = format!("r#\"{text}\"#").parse();
    literal.expect("nothing in the text ends the string")
}

fn variant(value: impl std::fmt::Debug) -> proc_macro2::Ident {
    format_ident!("{}", format!("{value:?}"))
}

pub(super) fn unary(function: Unary) -> TokenStream {
    if let Unary::Power(power) = function {
        let (sign, size) = (
            (power < 0).then(|| quote!(-)),
            index(power.unsigned_abs() as usize),
        );
        return quote!(Unary::Power(#sign #size));
    }
    // Its name, and its order if it has one.
    let variant: TokenStream = format!("{function:?}").parse().expect("this is Rust");
    quote!(Unary::#variant)
}

pub(super) fn binary(function: Binary) -> TokenStream {
    let name = variant(function);
    quote!(Binary::#name)
}

pub(super) fn relation(relation: Relation) -> TokenStream {
    let name = variant(relation);
    quote!(Relation::#name)
}

pub(super) fn node(node: Node) -> TokenStream {
    let (name, first) = match node {
        Node::Variable(at) => ("Variable", vec![position(at)]),
        Node::Input(at) => ("Input", vec![position(at)]),
        Node::Literal(low, high) => ("Literal", vec![float(low), float(high)]),
        Node::Between(..) => ("Between", vec![]),
        Node::Neg(_) => ("Neg", vec![]),
        Node::Add(..) => ("Add", vec![]),
        Node::Sub(..) => ("Sub", vec![]),
        Node::Mul(..) => ("Mul", vec![]),
        Node::Square(_) => ("Square", vec![]),
        Node::Unary(function, _) => ("Unary", vec![unary(function)]),
        Node::Binary(function, ..) => ("Binary", vec![binary(function)]),
    };
    let (name, arguments) = (
        format_ident!("{name}"),
        first.into_iter().chain(node.operands().map(position)),
    );
    quote!(Node::#name(#(#arguments),*))
}

pub(super) fn position(value: u32) -> TokenStream {
    let value = index(value as usize);
    quote!(#value)
}
