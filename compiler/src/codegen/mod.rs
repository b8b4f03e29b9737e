//! Printing a problem as Rust. Users' text appears in string literals and nowhere else.

mod folder;
mod kernels;
mod literals;
mod mirrors;
mod package;

pub(crate) use folder::{File, write_folder};
pub(crate) use package::package;

use csymc_runtime::Sense;
use csymc_runtime::internal::{LazyExactTape, Names, Symmetry, Tape};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use literals::{index, node, position, raw_string, relation};

/// Everything that generated code says about a model.
pub(crate) struct Program {
    pub(crate) names: Names,
    pub(crate) tape: Tape,
    pub(crate) as_read: LazyExactTape,
    pub(crate) symmetry: Symmetry,
    /// The widened and the decimal reading of an `.nl` file, which are interpreted.
    pub(crate) readings: Option<Box<[Option<Program>; 2]>>,
}

fn print(tokens: TokenStream) -> String {
    let file: syn::File = syn::parse2(tokens).expect("the generator writes valid Rust");
    let mut text = String::new();
    // prettyplease leaves no blank line between items.
    let mut after_item = false;
    for line in prettyplease::unparse(&file).lines() {
        let indent = line.len() - line.trim_start().len();
        let starts_function = indent == 4 && line.trim_start().starts_with("fn ");
        if (after_item && indent == 0 && line != "}") || starts_function {
            text.push('\n');
        }
        after_item = indent == 0 && (line.ends_with([';', '}']) || line.starts_with("#!"));
        text.extend([line, "\n"]);
    }
    text
}

impl Program {
    /// The whole library as items that `include!` accepts.
    pub(crate) fn module(&self) -> String {
        let (interface, model, kernels) = (self.interface(), self.model(), self.kernels());
        print(quote! {
            #interface
            mod model { #model }
            mod kernels { #kernels }
        })
    }

    fn interface(&self) -> TokenStream {
        quote! {
            /// The variables' names, in the order of a box's sides.
            #[allow(dead_code)]
            pub const VARIABLES: &[&str] = &model::VARIABLES;

            /// The names of the values that can be set for each run.
            #[allow(dead_code)]
            pub const INPUTS: &[&str] = &model::INPUTS;

            /// The solver for this model. Make it once, and run it as often as you like.
            pub fn solver() -> csymc_runtime::Solver {
                csymc_runtime::internal::solver(model::problem(kernels::compiled()))
            }
        }
    }

    fn kernels(&self) -> TokenStream {
        let items = kernels::kernels(&self.tape);
        quote! {
            //! The model's operations, on eight boxes at once. Alike conditions share one shape,
            //! applied to their own variables `x`, cells `k` and constants `c`.
            //!
            //! The number in a name is a step. `t` is its value, `w` that before narrowing, `f` its
            //! affine form, `r` a variable's radius, `s` its slopes, and `d` the condition's
            //! derivative by it.
            #![allow(clippy::eq_op, clippy::redundant_locals)]
            #items
        }
    }

    fn model(&self) -> TokenStream {
        let Self {
            names:
                Names {
                    model,
                    variables,
                    inputs,
                    defaults: default_names,
                    fingerprint,
                    sense,
                },
            tape,
            as_read,
            symmetry,
            readings,
        } = self;
        let readings = readings.as_deref().map(|both| {
            let [widened, decimal] = both.each_ref().map(|one| match one.as_ref().map(Self::model) {
                Some(model) => quote!(|| { mod model { #model } Some(model::problem(CompiledShapes::default())) }),
                None => quote!(|| None),
            });
            quote!(.with_readings(#widened, #decimal))
        });
        let fingerprint = Literal::u64_unsuffixed(*fingerprint);
        let as_read = raw_string(&as_read.encode());
        let sizes = [
            variables.len(),
            inputs.len(),
            tape.nodes.len(),
            tape.conditions.len(),
            tape.domains.len(),
        ];
        let sense = match sense {
            None => quote!(None),
            Some(Sense::Minimize) => quote!(Some(csymc_runtime::Sense::Minimize)),
            Some(Sense::Maximize) => quote!(Some(csymc_runtime::Sense::Maximize)),
        };
        let [
            variable_count,
            input_count,
            node_count,
            condition_count,
            side_count,
        ] = sizes.map(index);
        let nodes = tape.nodes.iter().copied().map(node);
        let conditions = tape.conditions.iter().map(|&(node, kind)| {
            let (node, kind) = (position(node), relation(kind));
            quote!((#node, #kind))
        });
        let domains = tape.domains.iter().map(|&(low, high)| {
            let bound = |node: Option<u32>| {
                node.map(position)
                    .map_or(quote!(None), |node| quote!(Some(#node)))
            };
            let (low, high) = (bound(low), bound(high));
            quote!((#low, #high))
        });
        let defaults = tape.defaults.iter().copied().map(position);
        let [cycle, base] =
            [&symmetry.cycle, &symmetry.base].map(|list| list.iter().copied().map(index));
        let generators = symmetry.generators.iter().map(|generator| {
            let moves = generator.moves.iter().map(|&(variable, image)| {
                let (variable, image) = (index(variable), position(image.0));
                quote!((#variable, Literal(#image)))
            });
            quote!(&[#(#moves),*])
        });
        let mirrored = symmetry
            .mirrored
            .as_ref()
            .map_or(quote!(None), mirrors::mirrored);
        quote! {
            //! The model as data: its names, its graph of operations and its symmetries.
            #![allow(clippy::approx_constant, clippy::large_const_arrays)]
            use csymc_runtime::internal::*;

            pub(super) const VARIABLES: [&str; #variable_count] = [#(#variables),*];
            pub(super) const INPUTS: [&str; #input_count] = [#(#inputs),*];

            /// Operands are positions in this table.
            static NODES: [Node; #node_count] = [#(#nodes),*];
            static CONDITIONS: [(u32, Relation); #condition_count] = [#(#conditions),*];
            static DOMAINS: [(Option<u32>, Option<u32>); #side_count] = [#(#domains),*];
            static DEFAULTS: [u32; #input_count] = [#(#defaults),*];

            /// The model before it was rewritten for the search. It is decoded only if needed.
            static AS_READ: &str = #as_read;

            static CYCLE: &[usize] = &[#(#cycle),*];
            static BASE: &[usize] = &[#(#base),*];
            /// Each variable that moves, with twice its image, plus one if the sign flips.
            static GENERATORS: &[&[(usize, Literal)]] = &[#(#generators),*];

            pub(super) fn problem(compiled: CompiledShapes) -> Problem {
                let names = Names {
                    model: #model.into(),
                    variables: VARIABLES.iter().copied().map(String::from).collect(),
                    inputs: INPUTS.iter().copied().map(String::from).collect(),
                    defaults: vec![#(#default_names.into()),*],
                    fingerprint: #fingerprint,
                    sense: #sense,
                };
                let tape = Tape {
                    nodes: NODES.to_vec(),
                    conditions: CONDITIONS.to_vec(),
                    domains: DOMAINS.to_vec(),
                    defaults: DEFAULTS.to_vec(),
                };
                let generators = GENERATORS.iter().map(|moves| SignedPermutation { moves: moves.to_vec() });
                let symmetry = Symmetry { cycle: CYCLE.to_vec(), base: BASE.to_vec(), generators: generators.collect(), mirrored: #mirrored };
                let as_read = ExactTape::lazy(|| ExactTape::decode(AS_READ));
                Problem::new(names, tape, as_read, symmetry, compiled) #readings
            }
        }
    }
}
