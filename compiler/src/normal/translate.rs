//! Turns a model's expressions into terms, with products of sums left as written.

use csymc_dsl::{Binary, Domain, Expr, ExprId, Model};

use super::{Arena, Exhausted, NodeId, Operator, Rational, Term};

/// The terms of a model's expressions, and where those are defined.
pub(super) struct Translation {
    /// By expression; zero for one that nothing asks for.
    terms: Vec<Term>,
    /// Nodes that must not be zero.
    pub divisors: Vec<NodeId>,
    /// Calls of functions that are not defined everywhere.
    pub partial_calls: Vec<NodeId>,
}

impl std::ops::Index<ExprId> for Translation {
    type Output = Term;

    fn index(&self, id: ExprId) -> &Term {
        &self.terms[id.index()]
    }
}

/// Who reads an expression.
#[derive(Clone, Copy, PartialEq)]
enum Readers {
    None,
    /// One minimum or maximum of the same kind, which takes over its operands. A chain of n
    /// then costs n steps and not n squared.
    Enclosing,
    Others,
}

impl Translation {
    /// Translates `roots` and everything under them, with variables measured from `origin`.
    pub fn new(
        model: &Model,
        roots: &[ExprId],
        origin: &[Rational],
        arena: &mut Arena,
    ) -> Result<Self, Exhausted> {
        let readers = readers(model, roots);
        let mut this = Self {
            terms: Vec::with_capacity(model.exprs.len()),
            divisors: Vec::new(),
            partial_calls: Vec::new(),
        };
        for (expr, &read_by) in model.exprs.iter().zip(&readers) {
            let term = match expr {
                _ if read_by != Readers::Others => arena.number(Rational::ZERO),
                &Expr::Variable(at) if origin.get(at).is_some_and(|from| !from.is_zero()) => {
                    let from = arena.number(origin[at].clone());
                    arena.sum(vec![Term::of(NodeId(at as u32)), from])?
                }
                Expr::Binary(kind @ (Binary::Min | Binary::Max), ..) => {
                    let sign = Rational::ONE.negated_if(*kind == Binary::Max);
                    let (mut operands, mut open): (_, Vec<_>) =
                        (Vec::new(), expr.operands().collect());
                    while let Some(id) = open.pop() {
                        match readers[id.index()] {
                            Readers::Enclosing => open.extend(model[id].operands()),
                            _ => operands.push(arena.scaled(&this[id], &sign)?),
                        }
                    }
                    let least = arena.apply(Operator::Min, operands)?;
                    arena.scaled(&least, &sign)?
                }
                _ => this.translate(expr, arena)?,
            };
            this.terms.push(term);
        }
        Ok(this)
    }

    fn translate(&mut self, expr: &Expr, arena: &mut Arena) -> Result<Term, Exhausted> {
        let operator = match *expr {
            Expr::Number(ref value) => return Ok(arena.number(Rational::from_big(value))),
            Expr::Variable(position) => return Ok(Term::of(NodeId(position as u32))),
            Expr::Neg(operand) => return Ok(self[operand].negated()),
            Expr::Product(ref factors) => {
                let one = Rational::ONE;
                return arena.product(factors.iter().map(|&id| (&self[id], &one)));
            }
            Expr::Power(base, exponent) => {
                if exponent < 0 {
                    self.divisors.push(self[base].node);
                }
                return arena.product([(&self[base], &Rational::integer(exponent))]);
            }
            Expr::Binary(Binary::Div, dividend, divisor) => {
                self.divisors.push(self[divisor].node);
                return arena.product([
                    (&self[dividend], &Rational::ONE),
                    (&self[divisor], &Rational::MINUS_ONE),
                ]);
            }
            Expr::Pi => Operator::Pi,
            Expr::Input(position) => Operator::Input(position),
            Expr::Uncertain(position) => Operator::Uncertain(position),
            Expr::Sum(_) => Operator::Sum,
            Expr::Unary(function, _) => Operator::Function(function),
            Expr::Binary(Binary::Pow, ..) => Operator::RealPower,
            Expr::Binary(Binary::Atan2, ..) => Operator::Atan2,
            Expr::Binary(Binary::Gate, ..) => Operator::Gate,
            Expr::Binary(Binary::Min | Binary::Max, ..) => unreachable!("gathered by the caller"),
        };
        let term = arena.apply(
            operator,
            expr.operands().map(|id| self[id].clone()).collect(),
        )?;
        if is_partial(operator) {
            self.partial_calls.push(term.node);
        }
        Ok(term)
    }
}

fn is_partial(operator: Operator) -> bool {
    match operator {
        Operator::Function(function) => function.domain() != Domain::All,
        _ => matches!(operator, Operator::RealPower | Operator::Atan2),
    }
}

fn readers(model: &Model, roots: &[ExprId]) -> Vec<Readers> {
    let extremum = |expr: &Expr| match expr {
        Expr::Binary(kind @ (Binary::Min | Binary::Max), ..) => Some(*kind),
        _ => None,
    };
    let mut readers = vec![Readers::None; model.exprs.len()];
    for root in roots {
        readers[root.index()] = Readers::Others;
    }
    for (index, expr) in model.exprs.iter().enumerate().rev() {
        if readers[index] == Readers::None {
            continue;
        }
        for operand in expr.operands() {
            let alike = extremum(expr).is_some() && extremum(expr) == extremum(&model[operand]);
            let first = readers[operand.index()] == Readers::None;
            readers[operand.index()] = if alike && first {
                Readers::Enclosing
            } else {
                Readers::Others
            };
        }
    }
    readers
}
