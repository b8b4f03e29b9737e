//! All that the guard knows of single operations: what each needs, and its value.
//!
//! Lowering treats a function's value as an unknown number, and uses only its parity. Its rewriting
//! therefore also holds for any extension of the function that keeps that parity. The guard extends
//! each to every argument, so that it sees faults in a model that is almost nowhere defined.

use csymc_runtime::Interval;
use csymc_runtime::internal::{Binary, Node, Unary, enclose};

pub(super) const ENTIRE: Interval = Interval::new(f64::NEG_INFINITY, f64::INFINITY);

/// What an operation needs of an operand, to be defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    NotZero,
    NotNegative,
    Positive,
    AtLeastOne,
    NoPoleOfTan,
    SizeAtMostOne,
    SizeBelowOne,
    RealBase,
    RealExponent,
    AngleY,
    AngleX,
    AboveMinusOne,
    NoPoleOfGamma,
    AtLeastMinusOneOverE,
}

impl Need {
    /// Whether a number meets it exactly when its negation does.
    pub(super) fn ignores_sign(self) -> bool {
        matches!(
            self,
            Self::NotZero | Self::NoPoleOfTan | Self::SizeAtMostOne | Self::SizeBelowOne
        )
    }
}

/// By operand.
pub(super) fn needs(node: Node) -> [Option<Need>; 2] {
    use Unary::*;
    match node {
        Node::Unary(function, _) => [
            match function {
                Power(power) => (power < 0).then_some(Need::NotZero),
                Sqrt => Some(Need::NotNegative),
                Log | BesselY(_) | BesselK(_) => Some(Need::Positive),
                Log1p => Some(Need::AboveMinusOne),
                Gamma | Lgamma | Polygamma(_) => Some(Need::NoPoleOfGamma),
                Acosh => Some(Need::AtLeastOne),
                LambertW => Some(Need::AtLeastMinusOneOverE),
                Tan => Some(Need::NoPoleOfTan),
                Asin | Acos => Some(Need::SizeAtMostOne),
                Atanh => Some(Need::SizeBelowOne),
                Exp | Sin | Cos | Atan | Sinh | Cosh | Tanh | Asinh | Abs | Sign | Saw => None,
                Floor | Ceil | Cbrt | Expm1 | Erf | Erfc | Sinc(_) | BesselJ(_) | BesselI(_) => {
                    None
                }
            },
            None,
        ],
        Node::Binary(function, ..) => match function {
            Binary::Div => [None, Some(Need::NotZero)],
            Binary::Pow => [Some(Need::RealBase), Some(Need::RealExponent)],
            Binary::Atan2 => [Some(Need::AngleY), Some(Need::AngleX)],
            Binary::Min | Binary::Max | Binary::Gate => [None, None],
        },
        Node::Variable(_) | Node::Input(_) | Node::Literal(..) | Node::Between(..) => [None, None],
        Node::Neg(_) | Node::Add(..) | Node::Sub(..) | Node::Mul(..) | Node::Square(_) => {
            [None, None]
        }
    }
}

/// Encloses the extended operation, and tells whether the true one is surely undefined. The node's
/// operands are numbered 0 and 1.
pub(super) fn extended(node: Node, operands: [Interval; 2]) -> (Interval, bool) {
    use Need::*;
    let (range, is_defined) = enclose(node, |at| operands[at as usize]);
    let is_undefined = range.low > range.high;
    let value = match needs(node)[0] {
        _ if is_defined => range,
        // The operands may lie on either side of the domain's edge.
        _ if !is_undefined => ENTIRE,
        // The identity is odd, and no function with one of these needs is even.
        Some(NotNegative | Positive | AtLeastOne | AboveMinusOne | AtLeastMinusOneOverE)
        | Some(SizeAtMostOne | SizeBelowOne) => operands[0],
        Some(RealBase) => arithmetic(Node::Sub(0, 1), operands),
        Some(NotZero | NoPoleOfTan | NoPoleOfGamma | RealExponent | AngleY | AngleX) | None => {
            ENTIRE
        }
    };
    (value, is_undefined)
}

/// Encloses an operation that is defined everywhere.
pub(super) fn arithmetic(node: Node, operands: [Interval; 2]) -> Interval {
    enclose(node, |at| operands[at as usize]).0
}

/// Whether two enclosures may hold the same number.
pub(super) fn meet(a: Interval, b: Interval) -> bool {
    a.low <= b.high && b.low <= a.high
}
