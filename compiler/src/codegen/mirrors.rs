//! A model's group with mirrors as a Rust expression.

use csymc_runtime::internal::Mirrored;
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{float, index};

/// Its lists are static tables, which rustc compiles far faster than code that builds them.
pub(super) fn mirrored(mirrored: &Mirrored) -> TokenStream {
    let middles = mirrored.middles.iter().map(|middle| {
        let variable = index(middle.variable);
        let [at, low, high] = [middle.at, middle.domain.low, middle.domain.high].map(float);
        quote!(Middle { variable: #variable, at: #at, domain: csymc_runtime::Interval::new(#low, #high) })
    });
    let base = mirrored.base.iter().copied().map(index);
    let generators = mirrored.generators.iter().map(|generator| {
        let moves = generator.moves.iter().map(|&(variable, image)| {
            let (variable, image) = (index(variable), index(image.0 as usize));
            quote!((#variable, Literal(#image)))
        });
        quote!(&[#(#moves),*])
    });
    quote!({
        static MIDDLES: &[Middle] = &[#(#middles),*];
        static BASE: &[usize] = &[#(#base),*];
        static GENERATORS: &[&[(usize, Literal)]] = &[#(#generators),*];
        let generators = GENERATORS.iter().map(|moves| SignedPermutation { moves: moves.to_vec() });
        Some(Mirrored { middles: MIDDLES.to_vec(), base: BASE.to_vec(), generators: generators.collect() })
    })
}
