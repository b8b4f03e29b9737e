//! The judge: exact binary fractions, and the functions to 192 bits.

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;

use super::exact_special::{bessel, erf_and_erfc, lambertw, lgamma, sinc};
use super::{Binary, Function, INF, Unary};
use crate::Interval;

pub(crate) type Big = FBig<HalfEven>;

const PRECISION: usize = 192;
/// The exponential of this is far outside the doubles, so larger arguments can stop here.
const SATURATION: f64 = 3000.0;

/// Sums and products of these are exact.
pub(crate) fn exact(value: f64) -> Big {
    let big = Big::try_from(value + 0.0).expect("a number");
    big.with_precision(0).value()
}

fn rounded(value: f64) -> Big {
    exact(value).with_precision(PRECISION).value()
}

pub(crate) fn contains(side: Interval, value: &Big) -> bool {
    (side.low == -INF || (side.low.is_finite() && exact(side.low) <= *value))
        && (side.high == INF || (side.high.is_finite() && *value <= exact(side.high)))
}

/// The doubles on either side of `value`.
pub(crate) fn enclosure(value: &Big) -> Interval {
    let near = value.to_f64().value().clamp(f64::MIN, f64::MAX);
    match exact(near).cmp(value) {
        std::cmp::Ordering::Less => Interval::new(near, near.next_up()),
        std::cmp::Ordering::Equal => Interval::point(near),
        std::cmp::Ordering::Greater => Interval::new(near.next_down(), near),
    }
}

/// The value of a function at a point.
pub(crate) struct Value {
    pub(crate) number: Big,
    /// Whether it stands for one still further outside the doubles, or still nearer to its limit.
    pub(crate) saturated: bool,
}

/// `None` where the function is undefined.
pub(crate) fn value(function: Function, [x, y]: [f64; 2]) -> Option<Value> {
    let (a, b) = (rounded(x), rounded(y));
    let mut saturated = false;
    let mut capped = |argument: Big| {
        let cap = rounded(SATURATION);
        saturated = argument > cap || argument < -cap.clone();
        argument.clamp(-cap.clone(), cap)
    };
    let number = match function {
        Function::Unary(function) => match function {
            Unary::Power(n) if n > 0 || x != 0.0 => a.powi(n.into()),
            Unary::Sqrt if x >= 0.0 => a.sqrt(),
            Unary::Exp => capped(a).exp(),
            Unary::Log if x > 0.0 => a.ln(),
            Unary::Sin => a.sin(),
            Unary::Cos => a.cos(),
            Unary::Tan => a.tan(),
            Unary::Asin if x.abs() <= 1.0 => a.asin(),
            Unary::Acos if x.abs() <= 1.0 => a.acos(),
            Unary::Atan => a.atan(),
            Unary::Sinh => capped(a).sinh(),
            Unary::Cosh => capped(a).cosh(),
            Unary::Tanh => capped(a).tanh(),
            Unary::Asinh => a.asinh(),
            Unary::Acosh if x >= 1.0 => a.acosh(),
            Unary::Atanh if x.abs() < 1.0 => a.atanh(),
            Unary::Abs => exact(x.abs()),
            Unary::Saw if x.fract().abs() == 0.5 => exact(x.fract()),
            Unary::Saw => exact(x - x.round()),
            Unary::Sign => exact(if x == 0.0 { 0.0 } else { x.signum() }),
            Unary::Floor => exact(x.floor()),
            Unary::Ceil => exact(x.ceil()),
            Unary::Cbrt => a.nth_root(3),
            Unary::Expm1 => capped(a).exp_m1(),
            Unary::Log1p if x > -1.0 => a.ln_1p(),
            Unary::Erf | Unary::Erfc => {
                saturated = x.abs() > 50.0;
                let [erf, erfc] = erf_and_erfc(x.clamp(-50.0, 50.0));
                if function == Unary::Erf { erf } else { erfc }
            }
            Unary::Gamma | Unary::Lgamma | Unary::Polygamma(_) if x <= 0.0 && x.fract() == 0.0 => {
                return None;
            }
            Unary::Gamma if x > 0.0 || x.floor() % 2.0 == 0.0 => capped(lgamma(0, x)).exp(),
            Unary::Gamma => -capped(lgamma(0, x)).exp(),
            Unary::Lgamma => lgamma(0, x),
            Unary::Polygamma(n) => lgamma(u32::from(n) + 1, x),
            Unary::Sinc(n) => sinc(n.into(), x),
            Unary::BesselJ(n) | Unary::BesselI(n) if x == 0.0 => exact(f64::from(n == 0)),
            Unary::BesselY(_) | Unary::BesselK(_) if x <= 0.0 => return None,
            Unary::BesselJ(n) | Unary::BesselY(n) | Unary::BesselI(n) | Unary::BesselK(n) => {
                let is_modified = matches!(function, Unary::BesselI(_) | Unary::BesselK(_));
                saturated = is_modified && x.abs() > 900.0;
                let size = if saturated { 900.0 } else { x.abs() };
                let [first, second] = bessel(n.into(), if is_modified { 1 } else { -1 }, size);
                match function {
                    Unary::BesselY(_) | Unary::BesselK(_) => second,
                    _ => first * exact(x.signum().powi(n.into())),
                }
            }
            Unary::LambertW => lambertw(x)?,
            Unary::Power(_) | Unary::Sqrt | Unary::Log | Unary::Log1p => return None,
            Unary::Asin | Unary::Acos | Unary::Acosh | Unary::Atanh => return None,
        },
        Function::Binary(function) => match function {
            Binary::Div if y != 0.0 => a / b,
            Binary::Pow if x == 0.0 && y > 0.0 => exact(0.0),
            Binary::Pow if x > 0.0 && (y * x.ln()).abs() < SATURATION => a.powf(&b),
            Binary::Pow if x > 0.0 => capped(b * a.ln()).exp(),
            Binary::Atan2 if x != 0.0 || y != 0.0 => a.atan2(&b),
            Binary::Min => exact(x.min(y)),
            Binary::Gate => exact(if x > 0.0 { y } else { 0.0 }),
            Binary::Max => exact(x.max(y)),
            Binary::Div | Binary::Pow | Binary::Atan2 => return None,
        },
    };
    // The special functions come with spare bits, which are not all right.
    let number = number.with_precision(PRECISION).value();
    // Adding zero drops the sign of a zero.
    let number = number.with_precision(0).value() + exact(0.0);
    Some(Value { number, saturated })
}
