//! A model's value at a point, in plain floating point.

use csymc_dsl::{Binary, Expr, Language, Model, Unary, read};
use csymc_runtime::Interval;
use csymc_runtime::internal::{Node, enclose};
use num_traits::ToPrimitive;

pub fn model(text: &str) -> Model {
    read("model", text, Language::Csp, &[]).unwrap_or_else(|errors| panic!("{errors}"))
}

/// The left side of each condition, which is NaN where it is undefined. Inputs have their defaults.
pub fn sides(model: &Model, point: &[f64]) -> Vec<f64> {
    let mut values: Vec<f64> = Vec::new();
    for expr in &model.exprs {
        let operands: Vec<_> = expr.operands().map(|id| values[id.index()]).collect();
        let value = match *expr {
            _ if operands.iter().any(|operand| operand.is_nan()) => f64::NAN,
            Expr::Number(ref value) => value.to_f64().unwrap(),
            Expr::Pi => std::f64::consts::PI,
            Expr::Variable(which) => point[which],
            Expr::Input(which) => values[model.inputs[which].default.index()],
            Expr::Uncertain(_) => panic!("an interval constant has no value"),
            Expr::Neg(_) => -operands[0],
            Expr::Sum(_) => operands.iter().sum(),
            Expr::Product(_) => operands.iter().product(),
            Expr::Power(_, exponent) => operands[0].powi(exponent),
            Expr::Unary(function, _) => unary(function, operands[0]),
            Expr::Binary(function, ..) => binary(function, operands[0], operands[1]),
        };
        // Adding zero drops the sign of a zero.
        values.push(if value.is_finite() {
            value + 0.0
        } else {
            f64::NAN
        });
    }
    let conditions = model.constraints.iter().flat_map(|one| &one.conditions);
    conditions.map(|one| values[one.expr.index()]).collect()
}

/// Whether both are undefined, or they agree to about `tolerance`.
pub fn agree(a: f64, b: f64, tolerance: f64) -> bool {
    (a.is_nan() && b.is_nan()) || (a - b).abs() <= tolerance * (1.0 + b.abs())
}

fn unary(function: Unary, a: f64) -> f64 {
    match function {
        Unary::Sqrt => a.sqrt(),
        Unary::Exp => a.exp(),
        Unary::Log => a.ln(),
        Unary::Sin => a.sin(),
        Unary::Cos => a.cos(),
        Unary::Tan => a.tan(),
        Unary::Asin => a.asin(),
        Unary::Acos => a.acos(),
        Unary::Atan => a.atan(),
        Unary::Sinh => a.sinh(),
        Unary::Cosh => a.cosh(),
        Unary::Tanh => a.tanh(),
        Unary::Asinh => a.asinh(),
        Unary::Acosh => a.acosh(),
        Unary::Atanh => a.atanh(),
        Unary::Abs => a.abs(),
        Unary::Sign => f64::from(i8::from(a > 0.0) - i8::from(a < 0.0)),
        Unary::Saw => a - (a.abs() - 0.5).ceil().copysign(a),
        _ => match enclose(Node::Unary(function.in_runtime(), 0), |_| {
            Interval::new(a, a)
        }) {
            (range, true) => 0.5 * range.low + 0.5 * range.high,
            _ => f64::NAN,
        },
    }
}

fn binary(function: Binary, a: f64, b: f64) -> f64 {
    match function {
        Binary::Div => a / b,
        Binary::Pow if a > 0.0 || (a == 0.0 && b > 0.0) => a.powf(b),
        Binary::Atan2 if a != 0.0 || b != 0.0 => a.atan2(b),
        Binary::Pow | Binary::Atan2 => f64::NAN,
        Binary::Min => a.min(b),
        Binary::Max => a.max(b),
        Binary::Gate if a > 0.0 => b,
        Binary::Gate => 0.0 * a * b,
    }
}
