//! The syntax tree of .csp, Minibex and RealPaver.

use crate::source::Span;

pub(crate) struct Program<'a> {
    pub statements: Vec<Statement<'a>>,
    /// The `-D` options.
    pub defines: Vec<(Name<'a>, Term<'a>)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub(crate) enum Statement<'a> {
    Declare(Declaration<'a>),
    Let(Name<'a>, Term<'a>),
    Function(Function<'a>),
    Loop(Vec<Binder<'a>>, Vec<Statement<'a>>),
    Constraint(Constraint<'a>),
    Objective(Objective<'a>),
}

pub(crate) struct Objective<'a> {
    /// The word that says which way.
    pub word: Span,
    pub is_maximised: bool,
    pub value: Term<'a>,
}

pub(crate) struct Declaration<'a> {
    pub role: Role,
    pub names: Vec<Shaped<'a>>,
    /// A constant's value, or a variable's domain.
    pub value: Option<Term<'a>>,
    pub wrap: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Constant,
    /// `param k in [a, b]`
    IntervalConstant,
    Input,
    Variable,
    /// Two variables, its real and imaginary parts.
    Complex,
}

/// A name, with the range of each index if it is an array's.
pub(crate) struct Shaped<'a> {
    pub name: Name<'a>,
    pub axes: Vec<Range<'a>>,
}

/// Includes both ends.
pub(crate) struct Range<'a> {
    pub first: Term<'a>,
    pub last: Term<'a>,
}

/// `name in range where filter`
pub(crate) struct Binder<'a> {
    pub name: Name<'a>,
    pub range: Range<'a>,
    pub filter: Option<Term<'a>>,
}

pub(crate) struct Function<'a> {
    pub name: Name<'a>,
    pub parameters: Vec<Shaped<'a>>,
    pub locals: Vec<(Name<'a>, Term<'a>)>,
    pub result: Term<'a>,
    /// In Minibex, whether the body calls something named `diff`.
    pub calls_diff: bool,
}

pub(crate) struct Constraint<'a> {
    pub label: Option<Name<'a>>,
    /// Without the label.
    pub span: Span,
    pub text: std::sync::Arc<str>,
    /// The whole condition, if `rest` is empty.
    pub first: Term<'a>,
    pub rest: Vec<(Comparison, Term<'a>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Below,
    AtMost,
    Above,
    AtLeast,
    In,
}

/// An expression as written.
pub(crate) struct Term<'a> {
    pub span: Span,
    pub kind: Kind<'a>,
}

impl Term<'_> {
    /// The integers of this domain.
    pub fn integers(self) -> Self {
        let (span, kind) = (self.span, Kind::Whole(Box::new(self)));
        Self { span, kind }
    }
}

pub(crate) enum Kind<'a> {
    Integer(i64),
    /// Any other literal, as written.
    Number(&'a str),
    /// `3i`, without the `i`.
    Imaginary(&'a str),
    Name(&'a str),
    /// `z.re` or `z.im`
    Part(Part, Box<Term<'a>>),
    Neg(Box<Term<'a>>),
    Sum(Vec<Term<'a>>),
    /// From left to right. The first operator is `Times`.
    Product(Vec<(Factor, Term<'a>)>),
    Power(Box<[Term<'a>; 2]>),
    /// `|x|`
    Abs(Box<Term<'a>>),
    /// `f(x)`: a call or, in Minibex, indexing from 1.
    Call(Box<Term<'a>>, Vec<Term<'a>>),
    /// `x[i]`, which Minibex counts from 0.
    Index(Box<Term<'a>>, Vec<Term<'a>>),
    /// `[a, b, c]`: an interval, or in .csp also a table's row.
    List(Vec<Term<'a>>),
    Reduce(Reduction, Vec<Binder<'a>>, Box<Term<'a>>),

    /// `if a then b else c`
    If(Box<[Term<'a>; 3]>),
    /// The integers of a domain, or the constraint that a value is an integer.
    Whole(Box<Term<'a>>),
    /// A domain of several values and intervals.
    Set(Vec<Term<'a>>),

    // Conditions.
    Compare(Box<Term<'a>>, Vec<(Comparison, Term<'a>)>),
    Not(Box<Term<'a>>),
    All(Vec<Term<'a>>),
    Any(Vec<Term<'a>>),

    // Minibex only.
    /// `(a, b)`
    Row(Vec<Term<'a>>),
    /// `(a; b)`
    Column(Vec<Term<'a>>),
    Transpose(Box<Term<'a>>),
    /// The index `a:b`, or `:` for all.
    Slice(Option<Box<Range<'a>>>),
    /// `<centre, radius>`
    Ball(Box<[Term<'a>; 2]>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Factor {
    Times,
    Over,
    Modulo,
}

#[derive(Clone, Copy)]
pub(crate) enum Reduction {
    Sum,
    Product,
}

/// What can be taken of a complex number.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    Re,
    Im,
    Angle,
    Conjugate,
}
