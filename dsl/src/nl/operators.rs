//! The operators, by their codes.

use crate::logic::Test;
use crate::{Binary, Unary};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Calculate(Arithmetic),
    Connect(Connective),
    Power,
    If,
    /// The first operand against the second.
    Compare(Test),
    /// The second against the first.
    CompareSwapped(Test),
    AllDifferent,
    SomeSame,
}

/// From numbers to a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arithmetic {
    Sum,
    Product,
    Difference,
    Neg,
    Quotient,
    Square,
    Function(Unary),
    Log10,
    Logistic,
    Atan2,
    Extreme(Binary),
    /// `a less b` is `max(a - b, 0)`.
    Less,
    /// The quotient, rounded toward zero.
    Div,
    /// What `div` leaves, which has the sign of the dividend.
    Mod,
    /// Slopes with a breakpoint between each two, and then the argument. It is 0 at 0.
    PiecewiseLinear,
    /// How many of the other operands equal the first.
    NumberOf,
}

/// From truths to a truth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Connective {
    Not,
    All,
    Any,
    /// `a ==> b else c`
    Implies,
    Iff,
}

/// How many operands follow.
#[derive(Clone, Copy)]
pub(super) enum Arity {
    Fixed(usize),
    /// The next line says, and each that it counts is this many.
    Counted(usize),
}

/// The error names an operator that is known and not supported.
pub(super) fn operator(code: i32) -> Result<(Operator, Arity), Option<&'static str>> {
    use {Arithmetic::*, Connective::*, Operator::*, Test::*, Unary::*};
    let [one, two, three] = [1, 2, 3].map(Arity::Fixed);
    let list = Arity::Counted(1);
    Ok(match code {
        0 => (Calculate(Sum), two),
        1 => (Calculate(Difference), two),
        2 => (Calculate(Product), two),
        3 => (Calculate(Quotient), two),
        4 => (Calculate(Mod), two),
        5 | 76 | 78 => (Power, two),
        6 => (Calculate(Less), two),
        11 => (Calculate(Extreme(Binary::Min)), list),
        12 => (Calculate(Extreme(Binary::Max)), list),
        13 => (Calculate(Function(Floor)), one),
        14 => (Calculate(Function(Ceil)), one),
        15 => (Calculate(Function(Abs)), one),
        16 => (Calculate(Neg), one),
        20 => (Connect(Any), two),
        21 => (Connect(All), two),
        // The second code of each is for a bound and a count: `atleast 2 (...)` is `2 <= count`.
        22 | 68 => (Compare(Below), two),
        23 | 62 => (Compare(AtMost), two),
        24 | 66 => (Compare(Zero), two),
        28 | 63 => (CompareSwapped(AtMost), two),
        29 | 67 => (CompareSwapped(Below), two),
        30 | 69 => (Compare(NotZero), two),
        34 => (Connect(Not), one),
        35 => (If, three),
        37 => (Calculate(Function(Tanh)), one),
        38 => (Calculate(Function(Tan)), one),
        39 => (Calculate(Function(Sqrt)), one),
        40 => (Calculate(Function(Sinh)), one),
        41 => (Calculate(Function(Sin)), one),
        42 => (Calculate(Log10), one),
        43 => (Calculate(Function(Log)), one),
        44 => (Calculate(Function(Exp)), one),
        45 => (Calculate(Function(Cosh)), one),
        46 => (Calculate(Function(Cos)), one),
        47 => (Calculate(Function(Atanh)), one),
        48 => (Calculate(Atan2), two),
        49 => (Calculate(Function(Atan)), one),
        50 => (Calculate(Function(Asinh)), one),
        51 => (Calculate(Function(Asin)), one),
        52 => (Calculate(Function(Acosh)), one),
        53 => (Calculate(Function(Acos)), one),
        54 => (Calculate(Sum), list),
        55 => (Calculate(Div), two),
        56 => return Err(Some("`precision`")),
        57 => return Err(Some("`round`")),
        58 => return Err(Some("`trunc`")),
        // `count` adds up truths.
        59 => (Calculate(Sum), list),
        60 => (Calculate(NumberOf), list),
        61 => return Err(Some("`numberof` on strings")),
        64 => (Calculate(PiecewiseLinear), Arity::Counted(2)),
        65 => return Err(Some("`if` on strings")),
        70 => (Connect(All), list),
        71 => (Connect(Any), list),
        72 => (Connect(Implies), three),
        73 => (Connect(Iff), two),
        74 => (AllDifferent, list),
        75 => (SomeSame, list),
        77 => (Calculate(Square), one),
        79 => (Calculate(Logistic), one),
        80 => return Err(Some("`signpow`")),
        _ => return Err(None),
    })
}
