//! From a syntax tree to a model: runs the loops, calls the functions and resolves the names.

mod array;
mod call;
mod complex;
mod conditions;
mod constrain;
mod declare;
mod differentiate;
mod discrete;
mod evaluate;
mod extent;
mod interval;
mod literal;
mod matrix;
mod scope;

use crate::ast::{self, Binder, Name, Program, Role, Statement, Term};
use crate::error::{ErrorKind, Errors, Result, error, over_limit};
use crate::graph::{Complex, Graph, Real, prune};
use crate::source::{Source, Span};
use crate::{Language, Model, Objective, limits};
use array::Array;
use hashbrown::HashMap;
use interval::Interval;
use scope::{Binding, Scope};
use std::rc::Rc;

pub(crate) use literal::decimal;

pub(crate) fn unroll<'a>(
    source: &'a Source,
    program: &'a Program<'a>,
) -> std::result::Result<Model, Errors> {
    let mut unroller = Unroller {
        source,
        defines: program
            .defines
            .iter()
            .map(|(name, value)| (name.text, value))
            .collect(),
        settable: Vec::new(),
        model: Model::default(),
        graph: Graph::default(),
        scope: Scope::default(),
        intervals: Vec::new(),
        gaps: Vec::new(),
        indices: Vec::new(),
        repeated_words: HashMap::new(),
        literals: HashMap::new(),
        depth: 0,
        history: History::default(),
        has_complex_unknowns: program.statements.iter().any(
            |statement| matches!(statement, Statement::Declare(one) if one.role == Role::Complex),
        ),
        errors: Errors::default(),
    };
    // The errors of the statements are in `errors` already.
    let _ = unroller.block(&program.statements);
    unroller.check_defines(program);
    unroller.model.constraints.append(&mut unroller.gaps);
    let Unroller {
        mut model,
        graph,
        mut errors,
        ..
    } = unroller;
    if errors.is_empty() && model.variables.is_empty() {
        let help = match source.language {
            Language::Csp => "declare one, as in `var x in [0, 1];`",
            _ => "declare them after the heading `Variables`",
        };
        errors.report(*error(None, "the model has no variables").help(help));
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    model.exprs = graph.exprs;
    prune(&mut model);
    Ok(model)
}

/// What a term stands for.
#[derive(Clone)]
enum Value {
    Real(Real),
    /// `inf`, which can only be a bound.
    Infinity {
        negative: bool,
    },
    Array(Rc<Array>),
    Complex(Complex),
    /// The real parts and the imaginary parts.
    ComplexArray([Rc<Array>; 2]),
}

/// What `diff` must know of how a value was made, and its expression no longer shows.
#[derive(Clone, Copy, Default)]
struct History {
    /// How many times `diff` was nested.
    order: usize,
    /// Whether a complex unknown went into `conj`, `re`, `im`, `abs` or `arg`.
    is_not_analytic: bool,
    /// Whether an `if` joins comparisons that may be undefined. What stands in for those has kinks
    /// and ties of its own, where a derivative would wrongly be undefined.
    has_partial_condition: bool,
}

impl History {
    fn include(&mut self, other: Self) {
        self.order = self.order.max(other.order);
        self.is_not_analytic |= other.is_not_analytic;
        self.has_partial_condition |= other.has_partial_condition;
    }
}

struct Unroller<'a> {
    source: &'a Source,
    /// The `-D` options that no declaration has taken yet.
    defines: HashMap<&'a str, &'a Term<'a>>,
    /// The names that `-D` can set.
    settable: Vec<&'a str>,
    model: Model,
    graph: Graph,
    scope: Scope<'a>,
    /// The bounds of each of `model.uncertain`.
    intervals: Vec<Interval>,
    /// The constraints that close the gaps in domains.
    gaps: Vec<crate::Constraint>,
    /// The index of each enclosing loop or sum, and its value.
    indices: Vec<(&'a str, i64)>,
    /// For each word of the text, whether it comes again. Filled when first needed.
    repeated_words: HashMap<&'a str, bool>,
    literals: HashMap<&'a str, Real>,
    depth: usize,
    /// The history of the value being computed.
    history: History,
    has_complex_unknowns: bool,
    errors: Errors,
}

impl<'a> Unroller<'a> {
    /// Runs every statement and reports their errors. Fails if any did, to end an enclosing loop.
    fn block(&mut self, statements: &'a [Statement<'a>]) -> Result<()> {
        let mut outcome = Ok(());
        for statement in statements {
            if let Err(error) = self.statement(statement) {
                self.errors.report((*error).clone());
                outcome = Err(error.kind(ErrorKind::Consequence));
            }
            if self.errors.stopped() {
                break;
            }
        }
        outcome
    }

    fn statement(&mut self, statement: &'a Statement<'a>) -> Result<()> {
        match statement {
            Statement::Declare(declaration) => self.declare(declaration),
            Statement::Let(name, term) => self.define(*name, term),
            Statement::Function(function) => {
                let binding = Binding::Function(function, self.scope.len());
                self.bind(function.name, Ok(binding))
            }
            Statement::Loop(binders, body) => self.for_each(binders, &mut |this| this.block(body)),
            Statement::Constraint(constraint) => self.constrain(constraint),
            Statement::Objective(objective) => self.aim(objective),
        }
    }

    fn aim(&mut self, written: &'a ast::Objective<'a>) -> Result<()> {
        if let Some(first) = self.model.objective {
            let help = format!(
                "the first is on line {}; add them up with weights",
                first.line
            );
            return Err(error(written.word, "a model has at most one objective").help(help));
        }
        let mut value = self.real(&written.value)?;
        if written.is_maximised {
            value = self.graph.neg(value);
        }
        self.model.objective = Some(Objective {
            least: self.graph.id(value),
            is_maximised: written.is_maximised,
            line: self.source.line(written.word.start),
        });
        Ok(())
    }

    fn define(&mut self, name: Name<'a>, term: &'a Term<'a>) -> Result<()> {
        let binding = self.binding(|this| this.value(term));
        self.bind(name, binding)
    }

    /// Declares `name` even if its definition failed, so that its uses raise no further errors.
    fn bind(&mut self, name: Name<'a>, binding: Result<Binding<'a>>) -> Result<()> {
        if let Some(first) = self.scope.declared_here(name.text) {
            let help = format!(
                "it is first declared on line {}",
                self.source.line(first.start)
            );
            return Err(error(name.span, format!("`{}` is declared twice", name.text)).help(help));
        }
        self.scope.push(
            name,
            binding.as_ref().map_or(Binding::Faulty, Binding::clone),
        );
        binding.map(drop)
    }

    /// Runs `body` for every value of the indices that passes the filters.
    fn for_each(
        &mut self,
        binders: &'a [Binder<'a>],
        body: &mut dyn FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let Some((binder, inner)) = binders.split_first() else {
            return body(self);
        };
        let axis = self.axis(&binder.range)?;
        self.spend(axis.len, binder.range.first.span.to(binder.range.last.span))?;
        self.nested(binder.name.span, |this| {
            (0..axis.len).try_for_each(|offset| {
                let index = axis.first + offset as i64;
                let outer = this.scope.enter();
                this.scope.push(
                    binder.name,
                    Binding::Value(Value::Real(Real::Integer(index)), History::default()),
                );
                this.indices.push((binder.name.text, index));
                let wanted = binder
                    .filter
                    .as_ref()
                    .map_or(Ok(true), |filter| this.holds(filter));
                let outcome = wanted.and_then(|wanted| {
                    if wanted {
                        this.for_each(inner, body)
                    } else {
                        Ok(())
                    }
                });
                this.indices.pop();
                this.scope.leave(outer);
                outcome
            })
        })
    }

    /// Such as `i = 2, j = 1`.
    fn index_values(&self) -> String {
        let each = self
            .indices
            .iter()
            .map(|(name, value)| format!("{name} = {value}"));
        each.collect::<Vec<_>>().join(", ")
    }

    /// Takes one step, one level deeper.
    fn nested<T>(&mut self, span: Span, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.spend(1, span)?;
        if self.depth == limits::DEPTH {
            return Err(over_limit(
                span,
                limits::DEPTH,
                "levels of nested operations and calls",
            ));
        }
        self.depth += 1;
        let outcome = inner(self);
        self.depth -= 1;
        outcome
    }

    /// Accounts for work that is about to be done, and for what the graph has done.
    fn spend(&mut self, steps: usize, span: Span) -> Result<()> {
        self.graph.steps = self
            .graph
            .steps
            .saturating_add(steps.min(limits::STEPS + 1));
        let passed = self.graph.passed_limit();
        passed.map_or(Ok(()), |(limit, what)| Err(over_limit(span, limit, what)))
    }

    fn check_defines(&mut self, program: &Program<'a>) {
        for (name, _) in program
            .defines
            .iter()
            .filter(|(name, _)| self.defines.contains_key(name.text))
        {
            let quoted = self.source.quote(name.span);
            let error = error(
                name.span,
                format!("the model has no constant or input `{quoted}` to set"),
            );
            let listed = self
                .settable
                .iter()
                .take(10)
                .copied()
                .collect::<Vec<_>>()
                .join(", ");
            let error = if listed.is_empty() {
                error
            } else {
                error.help(format!("it has {listed}"))
            };
            self.errors
                .report(*error.suggest(&quoted, self.settable.iter().copied()));
        }
    }

    fn code(&self, span: Span) -> &'a str {
        &self.source.code[span.range()]
    }

    fn is_minibex(&self) -> bool {
        self.source.language == Language::Minibex
    }
}
