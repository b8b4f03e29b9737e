//! Calls of `diff`.

use super::array::{Axis, shaped};
use super::scope::Binding;
use super::{History, Unroller, Value};
use crate::ast::{Function, Term};
use crate::error::{Result, error, over_limit};
use crate::graph::{Complex, Real};
use crate::source::Span;
use crate::{Expr, limits};

const NO_SYMBOL: &str = "a derivative is by a variable or an input";
const NOT_ALONE: &str = "this stands for a longer expression";

impl<'a> Unroller<'a> {
    pub(super) fn with_history(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<(Value, History)> {
        let outer = std::mem::take(&mut self.history);
        let outcome = inner(self);
        let history = self.history;
        self.history.include(outer);
        Ok((outcome?, history))
    }

    /// A binding of what `inner` gives, that remembers its history.
    pub(super) fn binding(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Binding<'a>> {
        self.with_history(inner)
            .map(|(value, history)| Binding::Value(value, history))
    }

    pub(super) fn diff(&mut self, arguments: &'a [Term<'a>], span: Span) -> Result<Value> {
        if arguments.len() < 2 || (arguments.len() > 2 && !self.is_minibex()) {
            let help = "write `diff(f, x)`, and `diff(diff(f, x), y)` for a second derivative";
            return Err(error(span, "`diff` takes an expression and a variable").help(help));
        }
        let (function, history) = self.with_history(|this| this.value(&arguments[0]))?;
        if history.order >= limits::ORDER {
            return Err(over_limit(
                span,
                limits::ORDER,
                "in the order of a derivative",
            ));
        }
        if history.has_partial_condition {
            let message =
                "`diff` cannot take an `if` that joins comparisons which may be undefined";
            return Err(error(span, message).help("nest the `if`s, with one comparison in each"));
        }
        self.history.order = self.history.order.max(history.order + 1);
        if self.is_minibex() {
            return self.jacobian(function, arguments, span);
        }
        let z = self.as_complex(&function, arguments[0].span)?;
        let by = self.value(&arguments[1])?;
        if let Value::Complex(by) = by {
            self.check_complex_symbol(by, history, arguments)?;
            // Both exist where the complex derivative does, and the first equals it.
            let along = self.partwise_derivative(z, by.re, span)?;
            let across = self.partwise_derivative(z, by.im, span)?;
            let re = self.graph.where_complex_defined(along.re, across);
            return Ok(Value::Complex(Complex { re, ..along }));
        }
        let by = self.as_real(&by, arguments[1].span)?;
        self.check_symbol(by, arguments[1].span)?;
        let derivative = self.partwise_derivative(z, by, span)?;
        Ok(match function {
            Value::Complex(_) => Value::Complex(derivative),
            _ => Value::Real(derivative.re),
        })
    }

    fn partwise_derivative(&mut self, z: Complex, by: Real, span: Span) -> Result<Complex> {
        Ok(Complex {
            re: self.derivative(z.re, by, span)?,
            im: self.derivative(z.im, by, span)?,
        })
    }

    fn check_complex_symbol(
        &self,
        by: Complex,
        history: History,
        arguments: &[Term<'a>],
    ) -> Result<()> {
        match [by.re, by.im].map(|part| self.graph.expr(part)) {
            [Some(&Expr::Variable(re)), Some(&Expr::Variable(im))]
                if im == re + 1 && self.model.variables[re].name.ends_with(".re") => {}
            _ => return Err(error(arguments[1].span, NO_SYMBOL).help(NOT_ALONE)),
        }
        if history.is_not_analytic {
            let message = "`conj`, `re`, `im`, `abs` and `arg` have no complex derivative";
            return Err(error(arguments[0].span, message).help("take it by `z.re` or `z.im`"));
        }
        Ok(())
    }

    fn derivative(&mut self, function: Real, by: Real, span: Span) -> Result<Real> {
        let derivative = self.graph.derivative(function, by);
        self.spend(1, span).map(|()| derivative)
    }

    fn check_symbol(&self, by: Real, span: Span) -> Result<()> {
        if let Some(Expr::Variable(variable)) = self.graph.expr(by)
            && self.graph.wholeness.variables.contains(variable)
        {
            return Err(error(span, "there is no derivative by an integer variable"));
        }
        if matches!(
            self.graph.expr(by),
            Some(Expr::Variable(_) | Expr::Input(_))
        ) {
            return Ok(());
        }
        let error = error(span, NO_SYMBOL);
        Err(match self.graph.traits(by).variable {
            true => error.help(NOT_ALONE),
            false => error.help("this stands for a constant; declare a variable and fix its value"),
        })
    }

    /// Minibex's `diff(f, x, y)`: a row for each entry of `f`, and a column for each of `x` and `y`.
    fn jacobian(
        &mut self,
        function: Value,
        arguments: &'a [Term<'a>],
        span: Span,
    ) -> Result<Value> {
        let functions = self.as_matrix(function, arguments[0].span)?;
        if let (2.., 2..) = functions.size() {
            return Err(error(
                arguments[0].span,
                "`diff` takes a number or a vector, not a matrix",
            ));
        }
        let mut symbols = Vec::new();
        for argument in &arguments[1..] {
            let value = self.value(argument)?;
            for &by in &self.as_matrix(value, argument.span)?.items {
                self.check_symbol(by, argument.span)?;
                symbols.push(by);
            }
        }
        let mut items = Vec::new();
        for &function in &functions.items {
            for &by in &symbols {
                items.push(self.derivative(function, by, span)?);
            }
        }
        let axes = match items.len() {
            1 => Vec::new(),
            _ => [functions.items.len(), symbols.len()]
                .map(Axis::from_one)
                .into(),
        };
        Ok(shaped(axes, items, false))
    }

    /// Whether `function` takes derivatives by its parameters as Ibex does: before it is given
    /// their values. Its scope has been entered.
    pub(super) fn needs_placeholders(&mut self, function: &Function<'a>) -> bool {
        let parameters = function.parameters.iter().map(|parameter| parameter.name);
        let mut own = parameters.chain(function.locals.iter().map(|&(name, _)| name));
        function.calls_diff && self.find("diff").is_none() && !own.any(|name| name.text == "diff")
    }
}
