//! A model with every loop, name and function call unrolled.

use crate::Unary;
use num_rational::BigRational;

/// Variables and the constraints on them, meant over the real numbers.
#[derive(Clone, Debug, Default)]
pub struct Model {
    /// The unknowns, as declared, row by row.
    pub variables: Vec<Variable>,
    /// Values that are given when the solver runs.
    pub inputs: Vec<Input>,
    /// Constants known only to lie in an interval.
    pub uncertain: Vec<Uncertain>,
    /// The constraints, as unrolled, and then those that are part of a domain.
    pub constraints: Vec<Constraint>,
    /// What to minimise among the solutions, if anything.
    pub objective: Option<Objective>,
    /// Every expression, each stored once and after its operands, so no pass needs recursion.
    /// Some may be unused.
    pub exprs: Vec<Expr>,
}

impl Model {
    /// The conditions of all constraints, in order.
    pub fn conditions(&self) -> impl Iterator<Item = &Condition> {
        self.constraints.iter().flat_map(|one| &one.conditions)
    }

    /// The bounds that the variables' domains have.
    pub fn bounds(&self) -> impl Iterator<Item = ExprId> {
        (self.variables.iter()).flat_map(|one| one.low.into_iter().chain(one.high))
    }

    /// Each input's default.
    pub fn defaults(&self) -> impl Iterator<Item = ExprId> {
        self.inputs.iter().map(|input| input.default)
    }

    /// Stands for a model that a stop left no time to read. Only this one has no variables.
    /// `is_maximised` is given if an objective is expected.
    pub fn unread(is_maximised: Option<bool>) -> Self {
        Self {
            objective: is_maximised.map(|is_maximised| Objective {
                least: ExprId(0),
                is_maximised,
                line: 1,
            }),
            exprs: vec![Expr::Pi],
            ..Self::default()
        }
    }

    /// The constraints that the user wrote, and knows by number.
    pub fn numbered(&self) -> &[Constraint] {
        let count = self.constraints.partition_point(|one| !one.is_domain);
        &self.constraints[..count]
    }
}

impl std::ops::Index<ExprId> for Model {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.index()]
    }
}

/// A position in [`Model::exprs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExprId(pub u32);

impl ExprId {
    /// The position, for indexing.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An unknown and its closed domain. The bounds hold no variable and no uncertain constant.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Such as `a`, `x[3]` or `p[1,2]`.
    pub name: String,
    /// `None` is minus infinity.
    pub low: Option<ExprId>,
    /// `None` is plus infinity.
    pub high: Option<ExprId>,
    /// The line of the declaration, from 1.
    pub line: usize,
}

/// A value that stays symbolic until the solver runs.
#[derive(Clone, Debug)]
pub struct Input {
    /// The name that `--set` takes.
    pub name: String,
    /// Holds no variable, input or uncertain constant.
    pub default: ExprId,
}

/// One fixed real number, of which only bounds are known.
#[derive(Clone, Debug)]
pub struct Uncertain {
    /// The declared name, or the text of an interval literal.
    pub name: String,
    /// `None` is minus infinity.
    pub low: Option<ExprId>,
    /// `None` is plus infinity.
    pub high: Option<ExprId>,
}

/// A value to make as small as the constraints allow. A point where it is undefined is no solution.
#[derive(Clone, Copy, Debug)]
pub struct Objective {
    /// The negation of what was written, if that is to be maximised.
    pub least: ExprId,
    /// Whether it was written with `maximize`.
    pub is_maximised: bool,
    /// The line on which it starts, from 1.
    pub line: usize,
}

/// One numbered constraint. A range or a chain has several conditions, which must all hold.
#[derive(Clone, Debug)]
pub struct Constraint {
    /// Never empty.
    pub conditions: Vec<Condition>,
    /// Conditions with the same solutions, in which the order of an `or`'s alternatives plays no
    /// part. Empty if `conditions` will do.
    pub impartial: Vec<Condition>,
    /// Whether it only says that a variable is an integer, or in a set. Then it has no number.
    pub is_domain: bool,
    /// The user's label, if any.
    pub label: Option<String>,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The source text, shared by the constraints that one loop unrolls.
    pub text: std::sync::Arc<str>,
    /// The values of the enclosing loops' indices, such as `i = 2, j = 1`; empty outside loops.
    pub indices: String,
}

impl Constraint {
    /// The conditions in which to look for symmetry.
    pub fn compared(&self) -> &[Condition] {
        match self.impartial.is_empty() {
            true => &self.conditions,
            false => &self.impartial,
        }
    }
}

/// An expression compared with zero. It fails wherever the expression is undefined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    /// The left side; the right is zero.
    pub expr: ExprId,
    /// The comparison.
    pub relation: Relation,
}

/// How a [`Condition`] compares its expression with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    /// `= 0`, which `in [a, a]` also becomes.
    Equal,
    /// `<= 0`
    AtMost,
    /// `< 0`
    Below,
    /// Any real value, as from `in [-inf, inf]`.
    Defined,
    /// `<= 0`, which follows from the constraint's other conditions. It may discard a point, and no
    /// proof need check it.
    Implied,
}

/// A real function of the variables. It is undefined wherever one of its operands is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    /// An exact number.
    Number(BigRational),
    /// The number pi.
    Pi,
    /// A position in [`Model::variables`].
    Variable(usize),
    /// A position in [`Model::inputs`].
    Input(usize),
    /// A position in [`Model::uncertain`].
    Uncertain(usize),
    /// The negation.
    Neg(ExprId),
    /// Two or more terms, in the order written.
    Sum(Vec<ExprId>),
    /// Two or more factors, in the order written.
    Product(Vec<ExprId>),
    /// Any base to an integer; the power 0 is 1, and a negative power of 0 is undefined.
    Power(ExprId, i32),
    /// A function of one argument.
    Unary(Unary, ExprId),
    /// A function of two arguments.
    Binary(Binary, ExprId, ExprId),
}

impl Expr {
    /// The operands, in order.
    pub fn operands(&self) -> impl Iterator<Item = ExprId> + '_ {
        let (fixed, list): ([Option<ExprId>; 2], &[ExprId]) = match self {
            Self::Sum(list) | Self::Product(list) => ([None, None], list),
            Self::Neg(a) | Self::Power(a, _) | Self::Unary(_, a) => ([Some(*a), None], &[]),
            Self::Binary(_, a, b) => ([Some(*a), Some(*b)], &[]),
            _ => ([None, None], &[]),
        };
        fixed.into_iter().flatten().chain(list.iter().copied())
    }
}

/// The functions of two arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Binary {
    /// Undefined where the divisor is 0.
    Div,
    /// A real power: defined for a base above 0, and for the base 0 with an exponent above 0.
    Pow,
    /// `atan2(y, x)`, in (-pi, pi]; undefined at the origin.
    Atan2,
    /// The smaller.
    Min,
    /// The larger.
    Max,
    /// The second where the first is above 0, and 0 elsewhere.
    Gate,
}
