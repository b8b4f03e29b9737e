//! Random expressions over the whole language, each with its value at a planted point.

use fastrand::Rng;

const NAMES: [&str; 3] = ["x", "y", "z"];

/// An expression's text, and its value in plain floating point.
#[derive(Clone)]
pub struct Expression {
    /// In the `.csp` language.
    pub text: String,
    /// At the planted point.
    pub value: f64,
    /// The text with that point's coordinates in place of the variables.
    pub at_point: String,
}

/// A source of expressions in `x`, `y` and `z`.
pub struct Planted {
    rng: Rng,
    /// The values of the variables.
    pub point: [f64; 3],
    /// Reused now and then, so that expressions share parts.
    earlier: Vec<Expression>,
}

/// A call up to its last argument, and its value.
type Function = (&'static str, fn(f64) -> f64);

#[rustfmt::skip]
const FUNCTIONS: [Function; 36] = [
    ("sqrt(", f64::sqrt), ("exp(", f64::exp), ("log(", f64::ln), ("sin(", f64::sin),
    ("cos(", f64::cos), ("tan(", f64::tan), ("asin(", f64::asin), ("acos(", f64::acos),
    ("atan(", f64::atan), ("sinh(", f64::sinh), ("cosh(", f64::cosh), ("tanh(", f64::tanh),
    ("asinh(", f64::asinh), ("acosh(", f64::acosh), ("atanh(", f64::atanh), ("abs(", f64::abs),
    ("sign(", f64::signum), ("floor(", |x| off_integers(x).floor()),
    ("ceil(", |x| off_integers(x).ceil()), ("cbrt(", f64::cbrt), ("expm1(", f64::exp_m1),
    ("log1p(", f64::ln_1p), ("sinc(", |x| x.sin() / x), ("erf(", pxfm::f_erf),
    ("erfc(", pxfm::f_erfc), ("gamma(", |x| pxfm::f_tgamma(off_integers(x))),
    ("lgamma(", |x| pxfm::f_lgamma(off_integers(x))), ("besselj(1, ", pxfm::f_j1),
    ("bessely(0, ", pxfm::f_y0), ("besseli(2, ", pxfm::f_i2), ("besselk(1, ", pxfm::f_k1),
    ("log10(", f64::log10), ("log2(", f64::log2), ("cot(", |x| 1.0 / x.tan()),
    ("sec(", |x| 1.0 / x.cos()), ("csc(", |x| 1.0 / x.sin()),
];

/// A real function of `Z`, and the same of its two parts.
type OfComplex = (&'static str, fn(f64, f64) -> f64);

#[rustfmt::skip]
const COMPLEX: [OfComplex; 9] = [
    ("re(Z^3)", |x, y| x * (x * x - 3.0 * y * y)),
    ("im(2i/conj(Z))", |x, y| 2.0 * x / (x * x + y * y)),
    ("abs(Z)", f64::hypot),
    ("im(exp(Z))", |x, y| x.exp() * y.sin()),
    ("re(log(Z))", |x, y| x.hypot(y).ln()),
    ("re(sqrt(Z))", |x, y| ((x.hypot(y) + x) / 2.0).sqrt()),
    ("im(sqrt(Z))", |x, y| ((x.hypot(y) - x) / 2.0).sqrt().copysign(y)),
    ("im(cos(Z))", |x, y| -x.sin() * y.sinh()),
    ("re(tan(Z))", |x, y| (2.0 * x).sin() / ((2.0 * x).cos() + (2.0 * y).cosh())),
];

/// A function of `X`, and its derivative as text and as code.
type Derivative = (&'static str, &'static str, fn(f64) -> f64);

#[rustfmt::skip]
const DERIVATIVES: [Derivative; 6] = [
    ("X*sin(X)", "sin(X) + X*cos(X)", |x| x.sin() + x * x.cos()),
    ("log(abs(X))", "1/X", |x| 1.0 / x),
    ("max(X^2, X)", "X + 0.5 + (X - 0.5)*sign(X^2 - X)", |x| if x * x > x { 2.0 * x } else { 1.0 }),
    ("atan2(X, -2)", "-2/(4 + X^2)", |x| -2.0 / (4.0 + x * x)),
    ("(X + 5)^X", "(X + 5)^X*(log(X + 5) + X/(X + 5))", |x| (x + 5.0).powf(x) * ((x + 5.0).ln() + x / (x + 5.0))),
    ("diff(X/(X + 6), X)", "-12/(X + 6)^3", |x| -12.0 / (x + 6.0).powi(3)),
];

/// NaN near an integer, where a function may have a jump or a pole.
fn off_integers(x: f64) -> f64 {
    if (x - x.round()).abs() > 0.01 {
        x
    } else {
        f64::NAN
    }
}

/// Fills in `A` and `B`.
fn apply(pattern: &str, a: &Expression, b: &Expression, value: f64) -> Expression {
    let fill = |a: &str, b: &str| pattern.replace('A', a).replace('B', b);
    Expression {
        text: fill(&a.text, &b.text),
        value,
        at_point: fill(&a.at_point, &b.at_point),
    }
}

impl Planted {
    /// The same seed gives the same expressions.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let point = [(); 3].map(|()| f64::from(2 * rng.i32(-90..90) + 1) / 64.0);
        Self {
            rng,
            point,
            earlier: Vec::new(),
        }
    }

    /// Declares the variables, on domains around the point.
    pub fn declarations(&mut self) -> String {
        let mut declare = |(name, value): (&str, f64)| {
            let [below, above] = [(); 2].map(|()| [0.125, 0.5, 2.0][self.rng.usize(..3)]);
            format!("var {name} in [{}, {}];\n", value - below, value + above)
        };
        NAMES
            .into_iter()
            .zip(self.point)
            .map(&mut declare)
            .collect()
    }

    /// Three equations that the point satisfies exactly.
    pub fn system(&mut self) -> String {
        let mut text = self.declarations();
        for (name, value) in NAMES.into_iter().zip(self.point) {
            let Expression {
                text: left,
                at_point,
                ..
            } = self.expression(3);
            text += &format!("{left} + {name} = {at_point} + ({value});\n");
        }
        text
    }

    /// Every part is well inside its domain and of a modest size, so `value` is accurate.
    pub fn expression(&mut self, depth: u32) -> Expression {
        loop {
            let expression = self.attempt(depth);
            let size = expression.value.abs();
            if (0.02..50.0).contains(&size) && (size - 1.0).abs() > 0.02 {
                self.earlier
                    .extend((depth <= 2).then(|| expression.clone()));
                return expression;
            }
        }
    }

    fn leaf(&mut self) -> Expression {
        let constant = |text: String, value| Expression {
            at_point: text.clone(),
            text,
            value,
        };
        match self.rng.u8(..8) {
            0 => constant("pi".into(), std::f64::consts::PI),
            1 => constant("cos(2)".into(), 2f64.cos()),
            2 | 3 => {
                let value = f64::from(self.rng.i32(-40..40)) / 10.0;
                constant(format!("({value})"), value)
            }
            _ => {
                let at = self.rng.usize(..3);
                Expression {
                    text: NAMES[at].into(),
                    value: self.point[at],
                    at_point: format!("({})", self.point[at]),
                }
            }
        }
    }

    /// `a` times the derivative of a function of one variable, plus `b`. At the point the variable
    /// is a number, so there the derivative is written out.
    fn derivative(&mut self, a: &Expression, b: &Expression) -> Expression {
        let at = self.rng.usize(..3);
        let (function, written, slope) = DERIVATIVES[self.rng.usize(..DERIVATIVES.len())];
        let (name, value) = (NAMES[at], self.point[at]);
        let derivative = Expression {
            text: format!("diff({}, {name})", function.replace('X', name)),
            value: slope(value),
            at_point: format!("({})", written.replace('X', &format!("({value})"))),
        };
        let scaled = apply("(A * B)", a, &derivative, a.value * derivative.value);
        apply("(A + B)", &scaled, b, scaled.value + b.value)
    }

    fn attempt(&mut self, depth: u32) -> Expression {
        if depth == 0 {
            return self.leaf();
        }
        if self.rng.u8(..8) == 0 && !self.earlier.is_empty() {
            return self.earlier[self.rng.usize(..self.earlier.len())].clone();
        }
        let other_depth = self.rng.u32(..depth);
        let (a, b) = (self.expression(depth - 1), self.expression(other_depth));
        let (p, q) = (a.value, b.value);
        let power = self.rng.i32(-3..6);
        let (name, function) = FUNCTIONS[self.rng.usize(..FUNCTIONS.len())];
        let (pattern, value) = match self.rng.u8(..26) {
            0..=2 => ("(A + B)".into(), p + q),
            3..=5 => ("(A - B)".into(), p - q),
            6..=9 => ("(A * B)".into(), p * q),
            10 => ("(A / B)".into(), p / q),
            11 => ("(-A)".into(), -p),
            12 | 13 => (format!("(A^({power}))"), p.powi(power)),
            14 => ("(A^B)".into(), if p > 0.0 { p.powf(q) } else { f64::NAN }),
            15 if self.rng.bool() => ("min(A, B)".into(), p.min(q)),
            15 => ("max(A, B)".into(), p.max(q)),
            16 if self.rng.bool() => ("hypot(A, B)".into(), p.hypot(q)),
            16 => ("atan2(A, B)".into(), p.atan2(q)),
            17 => (
                "det([[A, B], [0.5, A - 3]])".into(),
                p * (p - 3.0) - 0.5 * q,
            ),
            19 | 20 => {
                let (pattern, function) = COMPLEX[self.rng.usize(..COMPLEX.len())];
                (pattern.replace('Z', "(A + B*1i)"), function(p, q))
            }
            18 => return self.derivative(&a, &b),
            _ => (format!("({name}A) + B)"), function(p) + q),
        };
        apply(&pattern, &a, &b, value)
    }
}
