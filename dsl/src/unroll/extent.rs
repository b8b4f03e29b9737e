//! Arithmetic on interval constants, as Ibex and RealPaver do it while they read.
//!
//! The *extent* of an expression is its value in interval arithmetic, in which every mention of a
//! constant varies on its own: with `t` in [0, 1], that of `t - t` is [-1, 1]. Its bounds are exact
//! for sums, for products and quotients of bounded intervals, and for integer powers of those
//! without zero. Otherwise they round outward.

use super::Unroller;
use super::interval::{Interval, undefined};
use crate::error::{Result, error};
use crate::graph::{Graph, Real, is_empty, range_of};
use crate::source::Span;
use crate::{Binary, Expr, ExprId};
use hashbrown::HashMap;
use num_rational::BigRational;

impl Unroller<'_> {
    pub(super) fn extent(&mut self, real: Real, span: Span) -> Result<Interval> {
        let traits = self.graph.traits(real);
        if traits.variable {
            return Err(error(span, "expected an interval, found a variable"));
        }
        if !traits.uncertain {
            return Ok(Interval::between(real, real));
        }
        // Names can nest an expression deeper than any limit, so this keeps its own stack.
        let root = self.graph.id(real);
        let (mut open, mut extents) = (vec![root], HashMap::new());
        while let Some(&id) = open.last() {
            if extents.contains_key(&id) {
                open.pop();
                continue;
            }
            let expr = self.graph.exprs[id.index()].clone();
            self.spend(4 + 4 * expr.operands().count(), span)?;
            let real = self.graph.real(id);
            let extent = match expr {
                Expr::Uncertain(which) => self.intervals[which],
                _ if !self.graph.traits(real).uncertain => Interval::between(real, real),
                _ if expr.operands().any(|id| !extents.contains_key(&id)) => {
                    open.extend(expr.operands());
                    continue;
                }
                _ => exact(&mut self.graph, &expr, &extents)
                    .or_else(|| rounded(&mut self.graph, &expr, &extents))
                    .ok_or_else(|| undefined(span))?,
            };
            extents.insert(id, extent);
        }
        Ok(extents[&root])
    }
}

fn exact(graph: &mut Graph, expr: &Expr, extents: &HashMap<ExprId, Interval>) -> Option<Interval> {
    let mut operands = expr.operands().map(|id| extents[&id]);
    match expr {
        Expr::Neg(a) => Some(Interval {
            low: extents[a].high.map(|bound| graph.neg(bound)),
            high: extents[a].low.map(|bound| graph.neg(bound)),
        }),
        Expr::Sum(_) => {
            let (lows, highs): (Vec<_>, Vec<_>) =
                operands.map(|term| (term.low, term.high)).unzip();
            let [low, high] = [lows, highs]
                .map(|bounds| Some(graph.sum(bounds.into_iter().collect::<Option<_>>()?)));
            Some(Interval { low, high })
        }
        Expr::Product(_) => {
            let first = operands.next()?;
            operands.try_fold(first, |a, b| {
                corners(graph, a, b, |graph, a, b| graph.product(vec![a, b]))
            })
        }
        Expr::Binary(Binary::Div, a, b) if !range(graph, extents[b]).contains(0.0) => {
            corners(graph, extents[a], extents[b], |graph, a, b| {
                graph.binary(Binary::Div, a, b)
            })
        }
        Expr::Power(a, power) if !range(graph, extents[a]).contains(0.0) => {
            corners(graph, extents[a], extents[a], |graph, a, _| {
                graph.power(a, *power)
            })
        }
        _ => None,
    }
}

/// An operation that is monotone in each operand has its extremes at the corners, if all exist.
fn corners(
    graph: &mut Graph,
    a: Interval,
    b: Interval,
    operation: impl Fn(&mut Graph, Real, Real) -> Real,
) -> Option<Interval> {
    let ([p, q], [r, s]) = ([a.low?, a.high?], [b.low?, b.high?]);
    let values = [(p, r), (p, s), (q, r), (q, s)].map(|(a, b)| operation(graph, a, b));
    let [low, high] = [Binary::Min, Binary::Max].map(|extreme| {
        let pick = |a, b| match a == b {
            true => a,
            false => graph.binary(extreme, a, b),
        };
        values.into_iter().reduce(pick)
    });
    Some(Interval { low, high })
}

/// `None` if the expression is nowhere defined.
fn rounded(
    graph: &mut Graph,
    expr: &Expr,
    extents: &HashMap<ExprId, Interval>,
) -> Option<Interval> {
    let operands: HashMap<_, _> = expr
        .operands()
        .map(|id| (id, range(graph, extents[&id])))
        .collect();
    let range = range_of(expr, |id| operands[&id]);
    let [low, high] =
        [range.low, range.high].map(|bound| Some(graph.number(BigRational::from_float(bound)?)));
    (!is_empty(range)).then_some(Interval { low, high })
}

fn range(graph: &mut Graph, Interval { low, high }: Interval) -> csymc_runtime::Interval {
    csymc_runtime::Interval::new(
        low.map_or(f64::NEG_INFINITY, |low| graph.range(low).low),
        high.map_or(f64::INFINITY, |high| graph.range(high).high),
    )
}
