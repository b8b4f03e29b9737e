//! The names that a model can call without defining them.

use crate::ast::Part;
use crate::function::Family;
use crate::{Binary, Unary};

#[derive(Clone, Copy)]
pub(crate) enum Builtin {
    Unary(Unary),
    /// A function such as `besselj(n, x)`, whose first argument is its order.
    WithOrder(Family),
    Atan2,
    /// `min` or `max`.
    Extreme(Binary),
    Square,
    Power,
    Modulo,
    Determinant,
    Derivative,
    Part(Part),
    /// To this base.
    Logarithm(u32),
    /// The first function, or 1, over the second.
    Ratio(Option<Unary>, Unary),
    Hypot,
}

/// These can be called even where a variable or a constant has their name.
const BUILTINS: &[(&str, Builtin)] = &[
    ("atan2", Builtin::Atan2),
    ("min", Builtin::Extreme(Binary::Min)),
    ("max", Builtin::Extreme(Binary::Max)),
    ("MIN", Builtin::Extreme(Binary::Min)),
    ("MAX", Builtin::Extreme(Binary::Max)),
    ("sqr", Builtin::Square),
    ("pow", Builtin::Power),
    ("mod", Builtin::Modulo),
    ("det", Builtin::Determinant),
];

/// These give way: a name that the model declares hides them.
const YIELDING: &[(&str, Builtin)] = &[
    ("log10", Builtin::Logarithm(10)),
    ("log2", Builtin::Logarithm(2)),
    ("cot", Builtin::Ratio(Some(Unary::Cos), Unary::Sin)),
    ("sec", Builtin::Ratio(None, Unary::Cos)),
    ("csc", Builtin::Ratio(None, Unary::Sin)),
    ("hypot", Builtin::Hypot),
    ("sinc", Builtin::Unary(Unary::Sinc(0))),
    ("digamma", Builtin::Unary(Unary::Polygamma(0))),
    ("diff", Builtin::Derivative),
    ("re", Builtin::Part(Part::Re)),
    ("im", Builtin::Part(Part::Im)),
    ("arg", Builtin::Part(Part::Angle)),
    ("conj", Builtin::Part(Part::Conjugate)),
];

/// Each name, what it calls, and whether it gives way.
pub(crate) fn all_builtins() -> impl Iterator<Item = (&'static str, Builtin, bool)> {
    let (plain, families) = (Unary::NAMED.iter(), Unary::FAMILIES.iter());
    (plain.map(|&(name, function)| (name, Builtin::Unary(function), function.gives_way())))
        .chain(BUILTINS.iter().map(|&(name, call)| (name, call, false)))
        .chain(YIELDING.iter().map(|&(name, call)| (name, call, true)))
        .chain(families.map(|&(name, family)| (name, Builtin::WithOrder(family), true)))
}

pub(crate) fn builtins<'a>() -> impl Iterator<Item = &'a str> {
    all_builtins().map(|(name, ..)| name)
}
