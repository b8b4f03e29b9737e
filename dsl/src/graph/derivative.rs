//! Exact derivatives, by the chain rule.
//!
//! Each part of the expression gets its *slope*, its own derivative, once and from those of its
//! operands, so the result is linear in size. A slope is undefined where its operation has no
//! derivative. A *kink* is such a point of `abs`, `min` or `max`.

use super::{Graph, Real};
use crate::function::Family;
use crate::{Binary, Expr, ExprId, Unary};
use hashbrown::HashMap;

/// Up to this many varying factors, the product rule is written out term by term.
const FLAT_FACTORS: usize = 4;

impl Graph {
    /// Of `function` by a variable or an input. It is undefined wherever `function` is.
    pub fn derivative(&mut self, function: Real, by: Real) -> Real {
        let is_input = self.traits(by).input;
        // A product with the factor 0 only restricts the domain, which is restored below.
        let parts = self.parts(function, |graph, part| {
            let traits = graph.traits(part);
            (if is_input {
                traits.input
            } else {
                traits.variable
            }) && !graph.is_zero_product(part)
        });
        let mut chain = Chain {
            slopes: HashMap::from_iter([(self.id(by), Real::ONE)]),
            graph: self,
        };
        for id in parts {
            if chain.graph.passed_limit().is_some() {
                break; // The caller reports it.
            }
            chain.visit(id);
        }
        let slope = chain.slope(function);
        self.where_defined(slope, function)
    }

    fn is_zero_product(&self, real: Real) -> bool {
        let is_zero = |id: &ExprId| {
            self.exact(Real::Node(*id))
                .is_some_and(|n| n.numer().bits() == 0)
        };
        matches!(self.expr(real), Some(Expr::Product(factors)) if factors.iter().any(is_zero))
    }
}

struct Chain<'a> {
    graph: &'a mut Graph,
    /// Those that are not 0.
    slopes: HashMap<ExprId, Real>,
}

impl Chain<'_> {
    fn slope(&self, part: Real) -> Real {
        match part {
            Real::Node(id) => self.slopes.get(&id).copied().unwrap_or(Real::ZERO),
            Real::Integer(_) => Real::ZERO,
        }
    }

    fn visit(&mut self, id: ExprId) {
        let (expr, value) = (self.graph.exprs[id.index()].clone(), Real::Node(id));
        if !expr.operands().any(|id| self.slopes.contains_key(&id)) {
            return;
        }
        let operands = self.graph.operands(&expr);
        let (a, da) = (operands[0], self.slope(operands[0]));
        self.graph.steps += 8 * operands.len();
        let slope = match expr {
            Expr::Neg(_) => self.graph.neg(da),
            Expr::Sum(_) => {
                let terms = operands.iter().map(|&term| self.slope(term)).collect();
                self.graph.sum(terms)
            }
            Expr::Product(_) => self.product(&operands),
            Expr::Power(_, exponent) => self.power(a, exponent),
            Expr::Unary(function, _) => {
                let outer = unary_slope(self.graph, function, a, value);
                self.graph.product(vec![outer, da])
            }
            Expr::Binary(function, ..) => self.binary(function, a, operands[1], value),
            Expr::Number(_)
            | Expr::Pi
            | Expr::Variable(_)
            | Expr::Input(_)
            | Expr::Uncertain(_) => {
                unreachable!("a leaf has no operands")
            }
        };
        if slope != Real::ZERO {
            self.slopes.insert(id, slope);
        }
    }

    /// `factor * slope`. A slope of 0 leaves the factor out, since it need not be defined.
    fn scaled(&mut self, factor: Real, slope: Real) -> Real {
        match slope {
            Real::ZERO => Real::ZERO,
            _ => self.graph.product(vec![factor, slope]),
        }
    }

    /// The argument, if `part` is an absolute value.
    fn inside_abs(&self, part: Real) -> Option<Real> {
        match self.graph.expr(part)? {
            &Expr::Unary(Unary::Abs, inner) => Some(Real::Node(inner)),
            _ => None,
        }
    }

    fn product(&mut self, factors: &[Real]) -> Real {
        let (mut constants, varying): (Vec<_>, Vec<_>) = factors
            .iter()
            .partition(|&&factor| self.slope(factor) == Real::ZERO);
        let slope = if varying.len() <= FLAT_FACTORS {
            let terms = (0..varying.len()).map(|place| {
                let mut term = varying.clone();
                term[place] = match self.inside_abs(varying[place]) {
                    // `u*abs(u)` has no kink.
                    Some(inner) if varying.contains(&inner) => {
                        let sign = self.graph.unary(Unary::Sign, inner);
                        self.scaled(sign, self.slope(inner))
                    }
                    _ => self.slope(varying[place]),
                };
                self.graph.product(term)
            });
            let terms = terms.collect();
            self.graph.sum(terms)
        } else {
            let (mut product, mut slope) = (Real::ONE, Real::ZERO);
            for factor in varying {
                let terms = vec![
                    self.scaled(factor, slope),
                    self.scaled(product, self.slope(factor)),
                ];
                slope = self.graph.sum(terms);
                product = self.graph.product(vec![product, factor]);
            }
            slope
        };
        constants.push(slope);
        self.graph.product(constants)
    }

    fn power(&mut self, base: Real, exponent: i32) -> Real {
        let times = Real::Integer(exponent.into());
        match (exponent, self.inside_abs(base)) {
            (0, _) => Real::ZERO,
            // These powers of `abs(u)` have no kink.
            (2.., Some(inner)) => {
                let lower = self.graph.power(base, exponent - 2);
                self.graph
                    .product(vec![times, inner, lower, self.slope(inner)])
            }
            _ => {
                let lower = self.graph.power(base, exponent - 1);
                let slope = self.inside_ramp(base).filter(|_| exponent >= 2);
                let slope = self.slope(slope.unwrap_or(base));
                self.graph.product(vec![times, lower, slope])
            }
        }
    }

    /// `u`, if `part` is `max(u, 0)` or `min(u, 0)`. Wherever that is not `u` it is 0, so its
    /// square and higher powers may take the slope of `u`, and have no kink.
    fn inside_ramp(&mut self, part: Real) -> Option<Real> {
        let &Expr::Binary(Binary::Min | Binary::Max, a, b) = self.graph.expr(part)? else {
            return None;
        };
        match [a, b].map(|id| self.graph.real(id)) {
            [Real::ZERO, inner] | [inner, Real::ZERO] => Some(inner),
            _ => None,
        }
    }

    fn binary(&mut self, function: Binary, a: Real, b: Real, value: Real) -> Real {
        let (da, db) = (self.slope(a), self.slope(b));
        match function {
            Binary::Div if db == Real::ZERO => self.graph.binary(Binary::Div, da, b),
            Binary::Div => {
                let (above, below) = (self.cross(a, b), self.graph.power(b, -2));
                self.graph.product(vec![above, below])
            }
            Binary::Pow => self.real_power(a, b, value),
            Binary::Atan2 => {
                let (above, below) = (self.cross(a, b), self.graph.sum_of_squares(b, a));
                let slope = self.graph.binary(Binary::Div, above, below);
                if da == Real::ZERO {
                    return slope;
                }
                // The angle jumps where y is 0 and x is negative. There, this maximum is 0.
                let square = self.graph.power(a, 2);
                let off_cut = self.graph.binary(Binary::Max, square, b);
                self.graph.where_nonzero(slope, off_cut)
            }
            Binary::Gate => {
                let mut terms = self.switch_slopes(a);
                let confined = self.graph.confined(db, a);
                terms.push(self.graph.binary(Binary::Gate, a, confined));
                self.graph.sum(terms)
            }
            Binary::Min | Binary::Max if da == db => da,
            Binary::Min | Binary::Max => {
                let lead = match function {
                    Binary::Max => self.graph.difference(a, b),
                    _ => self.graph.difference(b, a),
                };
                // Each weight is exactly 0 or 1, so a large slope cannot blur a small one.
                let sign = self.graph.unary(Unary::Sign, lead);
                let signs = [(sign, da), (self.graph.neg(sign), db)];
                let terms = signs.map(|(sign, slope)| {
                    let weight = self.graph.binary(Binary::Max, sign, Real::ZERO);
                    self.scaled(weight, slope)
                });
                let slope = self.graph.sum(terms.into());
                self.graph.where_nonzero(slope, lead)
            }
        }
    }

    /// The slopes of the signs that a truth is made of. Each is 0, and undefined at a tie.
    fn switch_slopes(&mut self, truth: Real) -> Vec<Real> {
        let (mut open, mut slopes) = (vec![self.graph.id(truth)], Vec::new());
        while let Some(id) = open.pop() {
            self.graph.steps += 1;
            match &self.graph.exprs[id.index()] {
                Expr::Unary(Unary::Sign, _) => slopes.push(self.slope(Real::Node(id))),
                expr => open.extend(expr.operands()),
            }
        }
        slopes
    }

    /// `a'*b - a*b'`
    fn cross(&mut self, a: Real, b: Real) -> Real {
        let (left, right) = (self.scaled(b, self.slope(a)), self.scaled(a, self.slope(b)));
        self.graph.difference(left, right)
    }

    fn real_power(&mut self, base: Real, exponent: Real, value: Real) -> Real {
        let (along_base, along_exponent) = (self.slope(base), self.slope(exponent));
        let graph = &mut *self.graph;
        let mut terms = Vec::new();
        if along_base != Real::ZERO {
            let lowered = graph.difference(exponent, Real::ONE);
            let lower = graph.binary(Binary::Pow, base, lowered);
            terms.push(graph.product(vec![exponent, lower, along_base]));
        }
        if along_exponent != Real::ZERO {
            // The powers of 0 are all 0, and so is their slope.
            let positive = graph.one_for_zero(base);
            let log = graph.unary(Unary::Log, positive);
            terms.push(graph.product(vec![value, log, along_exponent]));
        }
        graph.sum(terms)
    }
}

/// The derivative of `function` at `a`, where it has `value`.
fn unary_slope(graph: &mut Graph, function: Unary, a: Real, value: Real) -> Real {
    // `scale*a^2 + shift`, which is in the derivative of several functions.
    let quadratic = |graph: &mut Graph, scale, shift| {
        let square = graph.power(a, 2);
        let scaled = graph.product(vec![Real::Integer(scale), square]);
        graph.sum(vec![scaled, Real::Integer(shift)])
    };
    let root = |graph: &mut Graph, scale, shift| {
        let radicand = quadratic(graph, scale, shift);
        graph.unary(Unary::Sqrt, radicand)
    };
    // The mean of the orders below and above, with these signs. At order 0 the two terms are equal.
    let neighbours = |graph: &mut Graph, family: Family, n: u8, signs: [i64; 2]| {
        let mut term = |order, sign| {
            let neighbour = graph.unary(family(order), a);
            graph.product(vec![Real::Integer(sign), neighbour])
        };
        let above = term(n + 1, signs[1]);
        if n == 0 {
            return above;
        }
        let terms = vec![term(n - 1, signs[0]), above];
        let sum = graph.sum(terms);
        graph.half(sum)
    };
    let (factor, base, exponent) = match function {
        Unary::Exp => return value,
        Unary::Sqrt => (graph.half(Real::ONE), value, -1),
        Unary::Log => (Real::ONE, a, -1),
        Unary::Sin => return graph.unary(Unary::Cos, a),
        Unary::Cos => (Real::Integer(-1), graph.unary(Unary::Sin, a), 1),
        Unary::Tan => return graph.sum_of_squares(Real::ONE, value),
        Unary::Asin => (Real::ONE, root(graph, -1, 1), -1),
        Unary::Acos => (Real::Integer(-1), root(graph, -1, 1), -1),
        Unary::Atan => (Real::ONE, quadratic(graph, 1, 1), -1),
        Unary::Sinh => return graph.unary(Unary::Cosh, a),
        Unary::Cosh => return graph.unary(Unary::Sinh, a),
        Unary::Tanh => (Real::ONE, graph.unary(Unary::Cosh, a), -2),
        Unary::Asinh => (Real::ONE, root(graph, 1, 1), -1),
        Unary::Acosh => (Real::ONE, root(graph, 1, -1), -1),
        Unary::Atanh => (Real::ONE, quadratic(graph, -1, 1), -1),
        Unary::Abs => {
            let sign = graph.unary(Unary::Sign, a);
            return graph.where_nonzero(sign, a);
        }
        Unary::Sign => return graph.where_nonzero(Real::ZERO, a),
        Unary::Saw => unreachable!("it stands only at the top of a constraint"),
        Unary::Floor | Unary::Ceil => {
            let rounding = graph.difference(a, value);
            return graph.where_nonzero(Real::ZERO, rounding);
        }
        Unary::Cbrt => (graph.power(Real::Integer(3), -1), value, -2),
        Unary::Expm1 => return graph.unary(Unary::Exp, a),
        Unary::Log1p => (Real::ONE, graph.sum(vec![Real::ONE, a]), -1),
        Unary::Erf | Unary::Erfc => {
            let (pi, exponent) = (graph.node(Expr::Pi), quadratic(graph, -1, 0));
            let root = graph.unary(Unary::Sqrt, pi);
            let twice = Real::Integer(if function == Unary::Erf { 2 } else { -2 });
            let height = graph.binary(Binary::Div, twice, root);
            (height, graph.unary(Unary::Exp, exponent), 1)
        }
        Unary::Gamma => (value, graph.unary(Unary::Polygamma(0), a), 1),
        Unary::Lgamma => return graph.unary(Unary::Polygamma(0), a),
        Unary::Polygamma(n) => return graph.unary(Unary::Polygamma(n + 1), a),
        Unary::Sinc(n) => return graph.unary(Unary::Sinc(n + 1), a),
        Unary::BesselJ(n) => return neighbours(graph, Unary::BesselJ, n, [1, -1]),
        Unary::BesselY(n) => return neighbours(graph, Unary::BesselY, n, [1, -1]),
        Unary::BesselI(n) => return neighbours(graph, Unary::BesselI, n, [1, 1]),
        Unary::BesselK(n) => return neighbours(graph, Unary::BesselK, n, [-1, -1]),
        Unary::LambertW => {
            let exponent = graph.neg(value);
            let above = graph.unary(Unary::Exp, exponent);
            (above, graph.sum(vec![Real::ONE, value]), -1)
        }
    };
    let power = graph.power(base, exponent);
    graph.product(vec![factor, power])
}
