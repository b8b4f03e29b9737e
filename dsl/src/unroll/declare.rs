//! Declarations of variables, constants and inputs.

use super::array::{Axis, count, entry_name, shaped};
use super::interval::Interval;
use super::{Unroller, Value};
use crate::ast::{Declaration, Kind, Name, Role, Shaped, Term};
use crate::error::{Result, error, over_limit};
use crate::graph::Real;
use crate::{Expr, Input, Language, Variable, limits};

impl<'a> Unroller<'a> {
    pub(super) fn declare(&mut self, declaration: &'a Declaration<'a>) -> Result<()> {
        let mut outcome = Ok(());
        for shaped in &declaration.names {
            // After a failure the other names are declared all the same, as faulty.
            let binding = outcome
                .clone()
                .and_then(|()| self.binding(|this| this.declared_value(declaration, shaped)));
            let bound = self.bind(shaped.name, binding);
            outcome = outcome.and(bound);
        }
        outcome
    }

    fn declared_value(
        &mut self,
        declaration: &'a Declaration<'a>,
        declared: &'a Shaped<'a>,
    ) -> Result<Value> {
        let (name, role) = (declared.name, declaration.role);
        let mut term = declaration.value.as_ref();
        if !matches!(role, Role::Variable | Role::Complex) {
            self.settable.push(name.text);
            term = self.defines.remove(name.text).or(term);
        }
        let axes = self.axes(declared)?;
        if self.is_minibex() && count(&axes) == 0 {
            return Err(error(name.span, "a size must be at least 1"));
        }
        let items = match (role, term) {
            (Role::Complex, _) => {
                let parts = self.variables(name, &axes, term, &[".re", ".im"])?;
                let (re, im) = parts.chunks(2).map(|pair| (pair[0], pair[1])).unzip();
                return Ok(shaped(axes, re, declaration.wrap).with_imaginary(im));
            }
            (Role::Variable, _) | (_, None) => self.variables(name, &axes, term, &[""])?,
            (Role::Input, Some(term)) => self.inputs(name, &axes, term)?,
            (_, Some(term)) => {
                // `-D` may give an interval constant a number.
                let listed = matches!(term.kind, Kind::List(_) | Kind::Ball(_));
                let set = term.span.start > self.source.file_end;
                let interval = match self.source.language {
                    Language::Csp => role == Role::IntervalConstant && (listed || !set),
                    _ => listed,
                };
                if interval {
                    self.interval_constants(name, &axes, term)?
                } else if self.source.language == Language::Csp {
                    let (re, im) = self.value(term)?.split();
                    let re = self.constants(&axes, re, term)?;
                    if let Some(im) = im {
                        let im = self.constants(&axes, im, term)?;
                        return Ok(shaped(axes, re, declaration.wrap).with_imaginary(im));
                    }
                    re
                } else {
                    self.separate_constants(name, &axes, term)?
                }
            }
        };
        Ok(shaped(axes, items, declaration.wrap))
    }

    /// For each entry, one variable for each of `suffixes`.
    fn variables(
        &mut self,
        name: Name<'a>,
        axes: &[Axis],
        domain: Option<&'a Term<'a>>,
        suffixes: &[&str],
    ) -> Result<Vec<Real>> {
        if count(axes) > (limits::VARIABLES - self.model.variables.len()) / suffixes.len() {
            return Err(over_limit(name.span, limits::VARIABLES, "variables"));
        }
        let discrete = domain.map_or(Ok(None), |domain| self.discrete(domain))?;
        let (domains, span) = match (domain, &discrete) {
            (Some(domain), Some(discrete)) => (vec![discrete.hull; count(axes)], domain.span),
            (Some(domain), None) => (self.intervals(domain, axes)?, domain.span),
            (None, _) => (vec![Interval::default(); count(axes)], name.span),
        };
        let line = self.source.line(name.span.start);
        let mut items = Vec::with_capacity(domains.len());
        for (position, domain) in domains.into_iter().enumerate() {
            let [low, high] = self.stored_bounds(domain, span)?;
            for suffix in suffixes {
                items.push(self.graph.node(Expr::Variable(self.model.variables.len())));
                if let Some(discrete) = &discrete {
                    self.confine(items[items.len() - 1], discrete)?;
                }
                let name = entry_name(name.text, axes, position) + suffix;
                self.model.variables.push(Variable {
                    name,
                    low,
                    high,
                    line,
                });
            }
        }
        Ok(items)
    }

    fn constants(&mut self, axes: &[Axis], value: Value, term: &Term<'a>) -> Result<Vec<Real>> {
        let items = match value {
            Value::Real(real) if self.is_minibex() => {
                self.spend(count(axes), term.span)?;
                vec![real; count(axes)]
            }
            value => {
                let value = self.reshape(value, axes.to_vec(), false, term.span)?;
                self.as_matrix(value, term.span)?.items.clone()
            }
        };
        for &item in &items {
            if self.graph.traits(item).variable {
                let error = error(term.span, "a constant cannot depend on a variable");
                let csp = self.source.language == Language::Csp;
                return Err(if csp {
                    error.help("name such an expression with `let`")
                } else {
                    error
                });
            }
        }
        Ok(items)
    }

    /// Ibex and RealPaver store an interval for each entry of each constant, and forget where it
    /// came from. So none is tied to another.
    fn separate_constants(
        &mut self,
        name: Name<'a>,
        axes: &[Axis],
        term: &'a Term<'a>,
    ) -> Result<Vec<Real>> {
        let value = self.value(term)?;
        let mut items = self.constants(axes, value, term)?;
        for (position, item) in items.iter_mut().enumerate() {
            if self.graph.traits(*item).uncertain {
                let extent = self.extent(*item, term.span)?;
                let name = entry_name(name.text, axes, position);
                *item = self.uncertain(name, extent, term.span)?;
            }
        }
        Ok(items)
    }

    fn interval_constants(
        &mut self,
        name: Name<'a>,
        axes: &[Axis],
        term: &'a Term<'a>,
    ) -> Result<Vec<Real>> {
        let interval = self.interval(term)?;
        self.spend(count(axes), term.span)?;
        let each = (0..count(axes)).map(|position| {
            let name = if interval.point().is_some() {
                String::new()
            } else {
                entry_name(name.text, axes, position)
            };
            self.uncertain(name, interval, term.span)
        });
        each.collect()
    }

    fn inputs(&mut self, name: Name<'a>, axes: &[Axis], term: &'a Term<'a>) -> Result<Vec<Real>> {
        let (value, None) = self.value(term)?.split() else {
            let help = "declare one for each part, and join them as in `let c = a + b*1i;`";
            return Err(error(term.span, "an input is a real number").help(help));
        };
        let mut items = self.constants(axes, value, term)?;
        if items.len() > limits::VARIABLES - self.model.inputs.len() {
            return Err(over_limit(name.span, limits::VARIABLES, "inputs"));
        }
        for (position, item) in items.iter_mut().enumerate() {
            if !self.graph.traits(*item).is_fixed() {
                let message = "an input's default must be a known constant";
                return Err(error(term.span, message).help(self.why_inexact(*item)));
            }
            self.check_defined(*item, term.span)?;
            let default = self.graph.id(*item);
            *item = self.graph.node(Expr::Input(self.model.inputs.len()));
            self.model.inputs.push(Input {
                name: entry_name(name.text, axes, position),
                default,
            });
        }
        Ok(items)
    }
}
