//! Calls of the user's functions and of the built-in ones.

use super::scope::Binding;
use super::{History, Unroller, Value};
use crate::ast::{Function, Kind, Term};
use crate::builtin::{Builtin, all_builtins, builtins};
use crate::error::{ErrorKind, Result, error, has_comma_in_number, over_limit};
use crate::function::Family;
use crate::graph::{Complex, Real};
use crate::source::Span;
use crate::{Binary, Language, Unary, foreign, limits};

impl<'a> Unroller<'a> {
    pub(super) fn call(
        &mut self,
        callee: &'a Term<'a>,
        arguments: &'a [Term<'a>],
        span: Span,
    ) -> Result<Value> {
        let Kind::Name(name) = callee.kind else {
            return self.slice(callee, arguments, 1);
        };
        let binding = self.find(name);
        match binding {
            Some(Binding::Function(function, visible)) => {
                return self.apply(function, visible, arguments, span);
            }
            Some(Binding::Faulty) => return Err(error(span, "").kind(ErrorKind::Consequence)),
            Some(Binding::Value(Value::Array(_), _)) if self.is_minibex() => {
                return self.slice(callee, arguments, 1);
            }
            _ => {}
        }
        if let Some((_, builtin, gives_way)) = all_builtins().find(|entry| entry.0 == name)
            && !(gives_way && binding.is_some())
        {
            return self.builtin(name, builtin, arguments, span);
        }
        let not_a_function = || error(callee.span, format!("`{name}` is not a function"));
        Err(match (binding, name, self.source.language) {
            (Some(Binding::Value(Value::Array(_) | Value::ComplexArray(_), _)), ..) => {
                not_a_function().help(format!("index it as `{name}[...]`"))
            }
            (Some(_), ..) if builtins().any(|builtin| builtin == name) => {
                not_a_function().help(format!(
                    "the model's `{name}` hides the function; rename it, or write `*` to multiply"
                ))
            }
            (Some(_), ..) | (_, "pi", _) => {
                not_a_function().help(format!("write `{name}*(...)` to multiply"))
            }
            (_, "inf" | "mid" | "sup", Language::Minibex) => {
                self.check_arity(name, 1, arguments, span)?;
                return self.interval_point(name, &arguments[0]);
            }
            (_, "chi", Language::Minibex) => {
                self.check_arity(name, 3, arguments, span)?;
                return self.chi(arguments);
            }
            (_, "trace", Language::Minibex) => {
                self.check_arity(name, 1, arguments, span)?;
                return self.diagonal(&arguments[0]);
            }
            (_, "cross", Language::Minibex) => {
                self.check_arity(name, 2, arguments, span)?;
                return self.cross_product(&arguments[0], &arguments[1]);
            }
            (_, "sum" | "prod", Language::Csp) => error(span, format!("`{name}` needs an index"))
                .help(format!("write `{name}(i in 1..n, x[i])`")),
            _ => {
                let help = foreign::function_help(name);
                self.unknown_or_foreign("function", name, callee.span, help, builtins())
            }
        })
    }

    fn check_arity(
        &self,
        name: &str,
        wanted: usize,
        arguments: &[Term<'a>],
        span: Span,
    ) -> Result<()> {
        if arguments.len() == wanted {
            return Ok(());
        }
        let plural = if wanted == 1 { "" } else { "s" };
        let message = format!(
            "`{name}` takes {wanted} argument{plural}, not {}",
            arguments.len()
        );
        let error = match foreign::arity_help(name, arguments.len()) {
            Some(help) => error(span, message).help(help),
            None => error(span, message),
        };
        Err(error.suspect_comma(self.code(span)))
    }

    fn apply(
        &mut self,
        function: &'a Function<'a>,
        visible: usize,
        arguments: &'a [Term<'a>],
        span: Span,
    ) -> Result<Value> {
        self.check_arity(
            function.name.text,
            function.parameters.len(),
            arguments,
            span,
        )?;
        let values = arguments
            .iter()
            .map(|argument| self.with_history(|this| this.value(argument)))
            .collect::<Result<Vec<_>>>()?;
        let outer = self.scope.enter_function(visible);
        let result = self.run(function, values, arguments);
        self.scope.leave(outer);
        result
    }

    fn run(
        &mut self,
        function: &'a Function<'a>,
        values: Vec<(Value, History)>,
        arguments: &[Term<'a>],
    ) -> Result<Value> {
        let mut placeholders = self.needs_placeholders(function).then(Vec::new);
        for ((parameter, (mut value, history)), argument) in
            function.parameters.iter().zip(values).zip(arguments)
        {
            if self.is_minibex() {
                let axes = self.axes(parameter)?;
                value = self.reshape(value, axes, false, argument.span)?;
            }
            if let Some(pairs) = &mut placeholders {
                value = self.map_entries(value, argument.span, |graph, entry| {
                    let placeholder = graph.placeholder();
                    pairs.push((placeholder, entry));
                    placeholder
                })?;
            }
            self.bind(parameter.name, Ok(Binding::Value(value, history)))?;
        }
        for (name, term) in &function.locals {
            self.define(*name, term)?;
        }
        let result = self.value(&function.result)?;
        match placeholders {
            Some(pairs) => self.map_entries(result, function.result.span, |graph, entry| {
                graph.substitute(entry, &pairs)
            }),
            None => Ok(result),
        }
    }

    fn builtin(
        &mut self,
        name: &str,
        builtin: Builtin,
        arguments: &'a [Term<'a>],
        span: Span,
    ) -> Result<Value> {
        let arity = match builtin {
            Builtin::Derivative => arguments.len().max(1),
            Builtin::Extreme(_) => arguments.len().max(2),
            Builtin::WithOrder(_) => 2,
            Builtin::Atan2 | Builtin::Hypot | Builtin::Power | Builtin::Modulo => 2,
            _ => 1,
        };
        self.check_arity(name, arity, arguments, span)?;
        let first = &arguments[0];
        Ok(Value::Real(match builtin {
            Builtin::Derivative => return self.diff(arguments, span),
            Builtin::Unary(function) => {
                let a = self.value(first)?;
                return self.unary(function, &a, first.span);
            }
            Builtin::Part(part) => return self.part(part, first),
            Builtin::Square => match self.value(first)? {
                Value::Complex(z) => return Ok(Value::Complex(self.graph.raised(z, 2))),
                a => self.graph.power(self.as_real(&a, first.span)?, 2),
            },
            Builtin::Atan2 => {
                let (y, x) = (self.real(first)?, self.real(&arguments[1])?);
                self.graph.binary(Binary::Atan2, y, x)
            }
            Builtin::Hypot => {
                let (x, y) = (self.real(first)?, self.real(&arguments[1])?);
                self.graph.hypot(x, y)
            }
            Builtin::Logarithm(base) => return self.logarithm(base, first),
            Builtin::Ratio(above, below) => {
                let a = self.value(first)?;
                let above = match above {
                    Some(function) => self.unary(function, &a, first.span)?,
                    None => Value::Real(Real::ONE),
                };
                let below = self.unary(below, &a, first.span)?;
                return self.quotient(&above, &below, span);
            }
            Builtin::Modulo => {
                let (a, b) = (self.real(first)?, self.real(&arguments[1])?);
                self.modulo(a, b, span)?
            }
            Builtin::Power => return self.power(first, &arguments[1]),
            Builtin::Extreme(function) => self.extreme(function, arguments)?,
            Builtin::Determinant => return self.determinant(first),
            Builtin::WithOrder(family) => self.with_order(family, first, &arguments[1])?,
        }))
    }

    /// A Bessel function's negative orders are its positive ones, up to a sign.
    fn with_order(&mut self, family: Family, order: &'a Term<'a>, x: &'a Term<'a>) -> Result<Real> {
        let n = self.integer(order)?;
        if n.unsigned_abs() > limits::FUNCTION_ORDER.into() {
            let what = "in the order of a function";
            return Err(over_limit(order.span, limits::FUNCTION_ORDER, what));
        }
        let (function, x) = (family(n.unsigned_abs() as u8), self.real(x)?);
        let value = self.graph.unary(function, x);
        match function {
            Unary::Polygamma(_) if n < 0 => Err(error(order.span, "this order is negative")),
            Unary::BesselJ(_) | Unary::BesselY(_) if n % 2 == -1 => Ok(self.graph.neg(value)),
            _ => Ok(value),
        }
    }

    fn logarithm(&mut self, base: u32, term: &'a Term<'a>) -> Result<Value> {
        let a = self.value(term)?;
        if let Value::Real(real) = a
            && let Some(exact) = self.graph.exact_log(real, base)
        {
            return Ok(Value::Real(exact));
        }
        let above = self.unary(Unary::Log, &a, term.span)?;
        let below = self.graph.unary(Unary::Log, Real::Integer(base.into()));
        self.quotient(&above, &Value::Real(below), term.span)
    }

    fn quotient(&mut self, a: &Value, b: &Value, span: Span) -> Result<Value> {
        let (above, below) = (self.as_complex(a, span)?, self.as_complex(b, span)?);
        let quotient = self.graph.over(above, below);
        Ok(match a.is_complex() || b.is_complex() {
            true => Value::Complex(quotient),
            false => Value::Real(quotient.re),
        })
    }

    fn extreme(&mut self, function: Binary, arguments: &'a [Term<'a>]) -> Result<Real> {
        let mut result = self.real(&arguments[0])?;
        for (before, argument) in arguments.iter().zip(&arguments[1..]) {
            let both = before.span.to(argument.span);
            let literals = matches!(
                (&before.kind, &argument.kind),
                (Kind::Integer(_), Kind::Integer(_))
            );
            if literals
                && arguments.len() > 2
                && self.source.language == Language::Csp
                && has_comma_in_number(self.code(both))
            {
                let help = "write a decimal with a point, or a space after the comma";
                return Err(error(both, "this could be one number or two").help(help));
            }
            let next = self.real(argument)?;
            result = self.graph.binary(function, result, next);
        }
        Ok(result)
    }

    fn determinant(&mut self, term: &'a Term<'a>) -> Result<Value> {
        let (re, im) = self.value(term)?.split();
        let found = match re {
            Value::Array(array) => match array.axes[..] {
                [rows, columns] if rows.len == columns.len => {
                    if rows.len > limits::DETERMINANT_ROWS {
                        return Err(over_limit(
                            term.span,
                            limits::DETERMINANT_ROWS,
                            "rows in a determinant",
                        ));
                    }
                    let mut entries: Vec<_> =
                        array.items.iter().map(|&re| Complex::real(re)).collect();
                    if let Some(Value::Array(im)) = &im {
                        for (entry, &im) in entries.iter_mut().zip(&im.items) {
                            entry.im = im;
                        }
                    }
                    let determinant = self.graph.determinant(&entries, rows.len);
                    self.spend(0, term.span)?;
                    return Ok(match im {
                        Some(_) => Value::Complex(determinant),
                        None => Value::Real(determinant.re),
                    });
                }
                _ => array.describe(),
            },
            _ => "a number".to_owned(),
        };
        let message = format!("`det` needs a square matrix, not {found}");
        Err(error(term.span, message).help("write it row by row, as in `det([[a, b], [c, d]])`"))
    }
}
