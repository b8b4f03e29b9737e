//! Calls of `diff`, and the order of the derivatives that values hold.

use super::array::{Axis, shaped};
use super::scope::Binding;
use super::{Unroller, Value};
use crate::ast::{Function, Term};
use crate::error::{Result, error, over_limit};
use crate::graph::Real;
use crate::source::Span;
use crate::{Expr, limits};

impl<'a> Unroller<'a> {
    /// What `inner` gives, and how many times `diff` was nested to make it.
    pub(super) fn with_order<T>(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(T, usize)> {
        let outer = std::mem::take(&mut self.order);
        let outcome = inner(self);
        let order = self.order;
        self.order = order.max(outer);
        Ok((outcome?, order))
    }

    /// A binding of what `inner` gives, that remembers its order.
    pub(super) fn binding(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Binding<'a>> {
        self.with_order(inner)
            .map(|(value, order)| Binding::Value(value, order))
    }

    pub(super) fn diff(&mut self, arguments: &'a [Term<'a>], span: Span) -> Result<Value> {
        if arguments.len() < 2 || (arguments.len() > 2 && !self.is_minibex()) {
            let help = "write `diff(f, x)`, and `diff(diff(f, x), y)` for a second derivative";
            return Err(error(span, "`diff` takes an expression and a variable").help(help));
        }
        let (function, order) = self.with_order(|this| this.value(&arguments[0]))?;
        if order >= limits::ORDER {
            return Err(over_limit(
                span,
                limits::ORDER,
                "in the order of a derivative",
            ));
        }
        self.order = self.order.max(order + 1);
        if self.is_minibex() {
            return self.jacobian(function, arguments, span);
        }
        let by = self.real(&arguments[1])?;
        self.check_symbol(by, arguments[1].span)?;
        let function = self.as_real(&function, arguments[0].span)?;
        self.derivative(function, by, span).map(Value::Real)
    }

    fn derivative(&mut self, function: Real, by: Real, span: Span) -> Result<Real> {
        let derivative = self.graph.derivative(function, by);
        self.spend(1, span).map(|()| derivative)
    }

    fn check_symbol(&self, by: Real, span: Span) -> Result<()> {
        if matches!(
            self.graph.expr(by),
            Some(Expr::Variable(_) | Expr::Input(_))
        ) {
            return Ok(());
        }
        let error = error(span, "a derivative is by a variable or an input");
        Err(match self.graph.traits(by).variable {
            true => error.help("this stands for a longer expression"),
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
