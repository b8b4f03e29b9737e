//! The value of a term.

use super::scope::Binding;
use super::{Unroller, Value};
use crate::ast::{Comparison, Factor, Kind, Reduction, Term};
use crate::builtin::builtins;
use crate::error::{Error, ErrorKind, Result, error};
use crate::graph::{BadPower, Complex, Real};
use crate::source::Span;
use crate::{Binary, Expr, Language, Unary, foreign};

impl<'a> Unroller<'a> {
    pub(super) fn value(&mut self, term: &'a Term<'a>) -> Result<Value> {
        self.nested(term.span, |this| this.evaluate(term))
    }

    fn evaluate(&mut self, term: &'a Term<'a>) -> Result<Value> {
        let span = term.span;
        let real = match &term.kind {
            Kind::Integer(integer) => Real::Integer(*integer),
            Kind::Number(text) => self.literal(text, span)?,
            Kind::Imaginary(digits) => return self.imaginary(digits, span),
            Kind::Part(part, inner) => return self.part(*part, inner),
            Kind::Name(name) => return self.named(name, span),
            Kind::Neg(inner) => {
                let value = self.value(inner)?;
                return self.negate(value, span);
            }
            Kind::Sum(terms) => {
                let mut total = Total::default();
                for term in terms {
                    self.add_term(&mut total, term)?;
                }
                return self.finish_sum(total, span);
            }
            Kind::Product(factors) => return self.product(factors),
            Kind::Power(operands) => return self.power(&operands[0], &operands[1]),
            Kind::Abs(inner) => {
                let inner = self.real(inner)?;
                self.graph.unary(Unary::Abs, inner)
            }
            Kind::Reduce(Reduction::Sum, binders, body) => {
                let mut total = Total::default();
                self.for_each(binders, &mut |this| this.add_term(&mut total, body))?;
                return self.finish_sum(total, span);
            }
            Kind::Reduce(Reduction::Product, binders, body) => {
                let (mut reals, mut complex) = (Vec::new(), None);
                self.for_each(binders, &mut |this| {
                    match this.value(body)? {
                        Value::Complex(z) => this.multiply(&mut complex, z),
                        value => reals.push(this.as_real(&value, body.span)?),
                    }
                    Ok(())
                })?;
                let scale = self.graph.product(reals);
                return Ok(self.scaled(complex, scale));
            }
            Kind::Call(callee, arguments) => return self.call(callee, arguments, span),
            Kind::Index(array, indices) if self.is_minibex() => {
                return self.slice(array, indices, 0);
            }
            Kind::Index(array, indices) => return self.element(array, indices, span),
            Kind::List(entries) if self.source.language == Language::Csp => {
                return self.table(entries, span);
            }
            Kind::List(_) | Kind::Ball(_) => {
                let interval = self.interval(term)?;
                self.uncertain(self.source.quote(span), interval, span)?
            }
            Kind::Row(blocks) => return self.concatenate(blocks, false),
            Kind::Column(blocks) => return self.concatenate(blocks, true),
            Kind::Transpose(inner) => return self.transpose(inner),
            Kind::If(parts) => return self.conditional(parts),
            Kind::Whole(_) | Kind::Set(_) => return Err(error(span, "this can only be a domain")),
            Kind::Slice(_) => return Err(error(span, "a range can only be an index")),
            Kind::Compare(..) | Kind::Not(_) | Kind::All(_) | Kind::Any(_) => {
                let help = match self.is_minibex() {
                    true => "write each constraint on its own",
                    false => {
                        "a plain constraint takes no parentheses; for a number, write `if ... then 1 else 0`"
                    }
                };
                return Err(error(span, "expected a number, found a condition").help(help));
            }
        };
        Ok(Value::Real(real))
    }

    pub(super) fn real(&mut self, term: &'a Term<'a>) -> Result<Real> {
        let value = self.value(term)?;
        self.as_real(&value, term.span)
    }

    pub(super) fn as_real(&self, value: &Value, span: Span) -> Result<Real> {
        match value {
            Value::Real(real) => Ok(*real),
            Value::Complex(z) if z.im == Real::ZERO => Ok(z.re),
            Value::Complex(_) => Err(not_real(span)),
            Value::Infinity { .. } => Err(error(span, "infinity can only be a bound")),
            Value::Array(array) if self.is_minibex() && array.items.len() == 1 => {
                Ok(array.items[0])
            }
            Value::Array(array) | Value::ComplexArray([array, _]) => {
                let error = error(
                    span,
                    format!("expected a number, found {}", array.describe()),
                );
                let error = match self.code(span).chars().next() {
                    Some('[') if self.source.code[..span.start].ends_with('[') => {
                        error.help("an index takes single brackets, as in `x[1]`")
                    }
                    Some('[') => error.help("group with `( )`; an interval follows `in`"),
                    Some('(') => error,
                    _ => error.help("pick one entry with an index"),
                };
                Err(error.suspect_comma(self.code(span)))
            }
        }
    }

    pub(super) fn integer(&mut self, term: &'a Term<'a>) -> Result<i64> {
        let real = self.real(term)?;
        self.as_integer(real, term.span)
    }

    fn as_integer(&self, real: Real, span: Span) -> Result<i64> {
        if let Real::Integer(integer) = real {
            return Ok(integer);
        }
        Err(match self.graph.exact(real) {
            Some(value) if value.is_integer() => error(span, "this integer is too large"),
            _ => error(span, "expected a constant integer").help(self.why_inexact(real)),
        })
    }

    pub(super) fn why_inexact(&self, real: Real) -> &'static str {
        match self.graph.traits(real) {
            traits if traits.variable => "this depends on a variable",
            traits if traits.input => {
                "this depends on an input, which is known only when the solver runs"
            }
            traits if traits.uncertain => "this depends on an interval constant",
            _ if self.graph.is_exact(real) => "this is a fraction",
            _ => "this is undefined, or not known to be a rational number",
        }
    }

    pub(super) fn find(&mut self, name: &str) -> Option<Binding<'a>> {
        let (binding, passed) = self.scope.find(name);
        self.graph.steps += passed / 8;
        binding.cloned()
    }

    fn named(&mut self, name: &str, span: Span) -> Result<Value> {
        let function = || {
            error(
                span,
                format!("the function `{name}` needs arguments in parentheses"),
            )
        };
        match (self.find(name), name, self.source.language) {
            (Some(Binding::Value(value, history)), ..) => {
                self.history.include(history);
                Ok(value)
            }
            (Some(Binding::Function(..)), ..) => Err(function()),
            (Some(Binding::Faulty), ..) => Err(error(span, "").kind(ErrorKind::Consequence)),
            (None, "pi" | "π", _) | (None, "PI" | "Pi", Language::RealPaver) => {
                Ok(Value::Real(self.graph.node(Expr::Pi)))
            }
            (None, "inf" | "∞", _) | (None, "oo", Language::Minibex) => {
                Ok(Value::Infinity { negative: false })
            }
            (None, "i", _) if self.has_complex_unknowns => {
                Ok(Value::Complex(Complex::imaginary(Real::ONE)))
            }
            _ if builtins().any(|builtin| builtin == name) => Err(function()),
            _ => {
                // Mathematica's call, `Sin[x]`, reads as an array's entry.
                let help = match self.source.code[span.end..].starts_with('[') {
                    true => foreign::function_help(name),
                    false => foreign::constant_help(name),
                };
                Err(self.unknown_or_foreign("name", name, span, help, ["pi", "inf"].into_iter()))
            }
        }
    }

    /// The error for an unknown name. Its help is `foreign`, unless the model has that name in
    /// another case. Without `foreign`, it is the closest of the model's names and `built_in`.
    pub(super) fn unknown_or_foreign(
        &self,
        what: &str,
        name: &str,
        span: Span,
        foreign: Option<String>,
        built_in: impl Iterator<Item = &'a str>,
    ) -> Box<Error> {
        let error = self.unknown(what, name, span);
        let is_own = self.scope.names().any(|own| own.eq_ignore_ascii_case(name));
        match foreign {
            Some(help) if !is_own => error.help(help),
            _ => error.suggest(name, self.scope.names().chain(built_in)),
        }
    }

    pub(super) fn unknown(&self, what: &str, name: &str, span: Span) -> Box<Error> {
        error(span, format!("unknown {what} `{name}`"))
            .help("a name must be declared before its use")
    }

    fn add_term(&mut self, total: &mut Total, term: &'a Term<'a>) -> Result<()> {
        match self.value(term)? {
            Value::Array(array) if self.is_minibex() && array.items.len() > 1 => {
                self.spend(array.items.len(), term.span)?;
                total.matrices.push(array);
            }
            Value::Complex(z) => total.complex.push(z),
            value => total.reals.push(self.as_real(&value, term.span)?),
        }
        Ok(())
    }

    fn finish_sum(&mut self, mut total: Total, span: Span) -> Result<Value> {
        match (total.matrices.is_empty(), total.reals.is_empty()) {
            _ if !total.complex.is_empty() => {
                total
                    .complex
                    .push(Complex::real(self.graph.sum(total.reals)));
                Ok(Value::Complex(self.graph.added(&total.complex)))
            }
            (true, _) => Ok(Value::Real(self.graph.sum(total.reals))),
            (false, true) => self.add_matrices(&total.matrices, span),
            (false, false) => {
                Err(error(span, "a number and a vector cannot be added")
                    .suspect_comma(self.code(span)))
            }
        }
    }

    fn product(&mut self, factors: &'a [(Factor, Term<'a>)]) -> Result<Value> {
        // Numbers commute with matrices, so the two are multiplied apart. So are complex numbers.
        let mut reals = Vec::with_capacity(factors.len());
        let (mut matrix, mut complex) = (None, None);
        let start = factors[0].1.span;
        for (operator, term) in factors {
            match (operator, self.value(term)?) {
                (Factor::Times, Value::Array(right))
                    if self.is_minibex() && right.items.len() > 1 =>
                {
                    let product = match matrix.take() {
                        Some(left) => self.multiply_matrices(&left, &right, start.to(term.span))?,
                        None => Value::Array(right),
                    };
                    match product {
                        Value::Array(product) => matrix = Some(product),
                        value => reals.push(self.as_real(&value, term.span)?),
                    }
                }
                (Factor::Times, Value::Complex(z)) => self.multiply(&mut complex, z),
                (Factor::Over, Value::Complex(z)) => {
                    complex = Some(self.graph.over(complex.unwrap_or(Complex::ONE), z));
                }
                (Factor::Modulo, _) if complex.is_some() => {
                    return Err(not_real(start.to(term.span)));
                }
                (Factor::Times, value) => reals.push(self.as_real(&value, term.span)?),
                (_, value) => {
                    let right = self.as_real(&value, term.span)?;
                    let left = self.graph.product(std::mem::take(&mut reals));
                    reals.push(match operator {
                        Factor::Modulo => self.modulo(left, right, start.to(term.span))?,
                        _ => self.graph.binary(Binary::Div, left, right),
                    });
                }
            }
        }
        let scale = self.graph.product(reals);
        match matrix {
            Some(matrix) => self.map(&matrix, start, |graph, entry| {
                graph.product(vec![scale, entry])
            }),
            None => Ok(self.scaled(complex, scale)),
        }
    }

    fn multiply(&mut self, product: &mut Option<Complex>, factor: Complex) {
        *product = Some(product.map_or(factor, |so_far| self.graph.times(so_far, factor)));
    }

    /// `scale` times the product of the complex factors, if there were any.
    fn scaled(&mut self, complex: Option<Complex>, scale: Real) -> Value {
        match complex {
            Some(z) => Value::Complex(self.graph.times(Complex::real(scale), z)),
            None => Value::Real(scale),
        }
    }

    pub(super) fn modulo(&self, a: Real, b: Real, span: Span) -> Result<Real> {
        let (a, b) = (self.as_integer(a, span)?, self.as_integer(b, span)?);
        if b <= 0 {
            return Err(error(
                span,
                format!("`mod` needs a positive divisor, not {b}"),
            ));
        }
        Ok(Real::Integer(a.rem_euclid(b)))
    }

    pub(super) fn power(&mut self, base: &'a Term<'a>, exponent: &'a Term<'a>) -> Result<Value> {
        let span = exponent.span;
        let lower = self.value(base)?;
        let base = self.as_complex(&lower, base.span)?;
        let upper = self.value(exponent)?;
        let exponent = self.as_complex(&upper, span)?;
        if lower.is_complex() || upper.is_complex() {
            return self.complex_power(base, exponent, span);
        }
        self.real_power(base.re, exponent.re, span).map(Value::Real)
    }

    fn real_power(&mut self, base: Real, exponent: Real, span: Span) -> Result<Real> {
        let power =
            (self.graph.real_power(base, exponent)).map_err(|fault| bad_power(fault, span))?;
        if self.graph.is_whole(exponent) && !self.is_never_negative(base) {
            return Err(bad_power(BadPower::NegativeBase, span));
        }
        Ok(power)
    }

    /// Whether a constant, or the declared domain of a variable, is surely at least 0.
    fn is_never_negative(&mut self, real: Real) -> bool {
        let least = match self.graph.expr(real) {
            Some(&Expr::Variable(variable)) => self.model.variables[variable]
                .low
                .map(|low| self.graph.real(low)),
            _ => Some(real),
        };
        least.is_some_and(|least| self.graph.range(least).low >= 0.0)
    }

    /// Whether the condition of a `where` is true.
    pub(super) fn holds(&mut self, condition: &'a Term<'a>) -> Result<bool> {
        self.nested(condition.span, |this| match &condition.kind {
            Kind::Not(inner) => Ok(!this.holds(inner)?),
            Kind::All(tests) => this.any_is(false, tests).map(|found| !found),
            Kind::Any(tests) => this.any_is(true, tests),
            Kind::Compare(first, rest) => this.chain_holds(first, rest),
            _ => Err(error(
                condition.span,
                "expected a condition, such as `i != j`",
            )),
        })
    }

    fn any_is(&mut self, wanted: bool, tests: &'a [Term<'a>]) -> Result<bool> {
        for test in tests {
            if self.holds(test)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn chain_holds(
        &mut self,
        first: &'a Term<'a>,
        rest: &'a [(Comparison, Term<'a>)],
    ) -> Result<bool> {
        let (mut left, mut left_span) = (self.real(first)?, first.span);
        for (comparison, term) in rest {
            if *comparison == Comparison::In {
                let error = error(term.span, "`where` has no `in`");
                return Err(error.help("write a chain, as in `1 <= i <= 3`"));
            }
            let right = self.real(term)?;
            let Some(order) = self.graph.order(left, right) else {
                let (real, span) = if self.graph.is_exact(left) {
                    (right, term.span)
                } else {
                    (left, left_span)
                };
                return Err(error(span, "`where` compares only exact constants")
                    .help(self.why_inexact(real)));
            };
            let holds = match comparison {
                Comparison::Equal | Comparison::In => order.is_eq(),
                Comparison::Unequal => order.is_ne(),
                Comparison::Below => order.is_lt(),
                Comparison::AtMost => order.is_le(),
                Comparison::Above => order.is_gt(),
                Comparison::AtLeast => order.is_ge(),
            };
            if !holds {
                return Ok(false);
            }
            (left, left_span) = (right, term.span);
        }
        Ok(true)
    }
}

/// The terms of a sum so far.
#[derive(Default)]
struct Total {
    reals: Vec<Real>,
    complex: Vec<Complex>,
    matrices: Vec<std::rc::Rc<super::Array>>,
}

pub(super) fn bad_power(fault: BadPower, span: Span) -> Box<Error> {
    let (message, help) = fault.words();
    error(span, message).help(help)
}

fn not_real(span: Span) -> Box<Error> {
    error(span, "expected a real number, found a complex one")
        .help("take its `re`, `im`, `abs` or `arg`")
}
