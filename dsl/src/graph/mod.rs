//! The expressions of a model while it is read: each stored once, with exact constants folded.
//!
//! Readers never make an [`Expr`] with operands themselves. They ask the [`Graph`] for a sum, a
//! product and so on, and get a [`Real`], which is as cheap to copy and compare as a number. So
//! `2*x*3` and `6*x` are the same `Real`, and a `let` that is used twice is one node.
//!
//! Every operation counts its work in `steps`, and none fails. A reader asks
//! [`Graph::passed_limit`] between operations, since only it knows the place to blame.

mod complex;
mod complex_functions;
mod compose;
mod condition;
mod derivative;
mod determinant;
mod domain;
mod fold;
mod poles;
mod power;
mod prune;
mod range;
mod walk;
mod whole;

pub(crate) use complex::Complex;
pub(crate) use power::BadPower;
pub(crate) use prune::prune;
pub(crate) use range::{is_empty, range_of};

use crate::{Expr, ExprId, limits};
use hashbrown::hash_table::{Entry, HashTable};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::borrow::Cow;
use std::hash::BuildHasher;

/// A real expression. Equal expressions are equal here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Real {
    /// Every exact integer that fits, so that index arithmetic never allocates.
    Integer(i64),
    Node(ExprId),
}

impl Real {
    pub const ZERO: Self = Self::Integer(0);
    pub const ONE: Self = Self::Integer(1);
}

/// What an expression holds, anywhere inside.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    pub variable: bool,
    pub input: bool,
    pub uncertain: bool,
    /// An operation that is undefined somewhere.
    pub partial: bool,
}

impl Traits {
    /// Whether the value is settled when the model is read.
    pub fn is_fixed(self) -> bool {
        !(self.variable || self.input || self.uncertain)
    }
}

#[derive(Default)]
pub(crate) struct Graph {
    pub exprs: Vec<Expr>,
    /// The work done so far, in the steps of [`crate::limits::STEPS`].
    pub steps: usize,
    pub wholeness: whole::Wholeness,
    traits: Vec<Traits>,
    table: HashTable<(u64, ExprId)>,
    hasher: hashbrown::DefaultHashBuilder,
    /// The square of each result of [`Self::hypot`], which has no kink at 0.
    squares: hashbrown::HashMap<ExprId, Real>,
    /// The factors of each complex value that varies, for clearing [`poles`].
    factors: hashbrown::HashMap<Complex, poles::Factors>,
    /// The enclosures of the first expressions. More are added as [`Self::range`] needs them.
    ranges: Vec<csymc_runtime::Interval>,
}

impl Graph {
    pub fn node(&mut self, expr: Expr) -> Real {
        Real::Node(self.intern(expr))
    }

    pub fn number(&mut self, value: BigRational) -> Real {
        match value.numer().to_i64() {
            Some(integer) if value.is_integer() => Real::Integer(integer),
            _ => self.node(Expr::Number(value)),
        }
    }

    pub fn id(&mut self, real: Real) -> ExprId {
        match real {
            Real::Integer(integer) => {
                self.intern(Expr::Number(BigRational::from_integer(integer.into())))
            }
            Real::Node(id) => id,
        }
    }

    pub fn real(&mut self, id: ExprId) -> Real {
        match &self.exprs[id.index()] {
            Expr::Number(value) => self.number(value.clone()),
            _ => Real::Node(id),
        }
    }

    pub fn expr(&self, real: Real) -> Option<&Expr> {
        match real {
            Real::Integer(_) => None,
            Real::Node(id) => Some(&self.exprs[id.index()]),
        }
    }

    pub fn is_exact(&self, real: Real) -> bool {
        matches!(self.expr(real), None | Some(Expr::Number(_)))
    }

    /// The value of a rational constant.
    pub fn exact(&self, real: Real) -> Option<Cow<'_, BigRational>> {
        match (real, self.expr(real)) {
            (Real::Integer(integer), _) => {
                Some(Cow::Owned(BigRational::from_integer(integer.into())))
            }
            (_, Some(Expr::Number(value))) => Some(Cow::Borrowed(value)),
            _ => None,
        }
    }

    pub fn traits(&self, real: Real) -> Traits {
        match real {
            Real::Integer(_) => Traits::default(),
            Real::Node(id) => self.traits[id.index()],
        }
    }

    /// A limit that the graph has passed, and what that counts.
    pub fn passed_limit(&self) -> Option<(usize, &'static str)> {
        if self.steps > limits::STEPS {
            return Some((limits::STEPS, "steps to unroll the model"));
        }
        let is_full = self.exprs.len() > limits::EXPRESSIONS;
        is_full.then_some((limits::EXPRESSIONS, "distinct expressions"))
    }

    fn intern(&mut self, expr: Expr) -> ExprId {
        // A `BigRational` hashes and compares by continued fraction, which is slow. Ours are in
        // lowest terms, so their parts will do.
        let hash = match &expr {
            Expr::Number(n) => {
                self.steps += (fold::bits(n) / 64) as usize;
                self.hasher.hash_one((n.numer(), n.denom()))
            }
            _ => self.hasher.hash_one(&expr),
        };
        let same = |&(_, id): &(u64, ExprId)| match (&self.exprs[id.index()], &expr) {
            (Expr::Number(a), Expr::Number(b)) => a.numer() == b.numer() && a.denom() == b.denom(),
            (a, b) => a == b,
        };
        match self.table.entry(hash, same, |&(hash, _)| hash) {
            Entry::Occupied(known) => known.get().1,
            Entry::Vacant(place) => {
                let id = ExprId(self.exprs.len() as u32);
                place.insert((hash, id));
                self.traits.push(self.traits_of(&expr));
                self.exprs.push(expr);
                id
            }
        }
    }

    fn traits_of(&self, expr: &Expr) -> Traits {
        let own = Traits {
            variable: matches!(expr, Expr::Variable(_)),
            input: matches!(expr, Expr::Input(_)),
            uncertain: matches!(expr, Expr::Uncertain(_)),
            partial: self.is_partial(expr),
        };
        expr.operands()
            .map(|id| self.traits[id.index()])
            .fold(own, |a, b| Traits {
                variable: a.variable | b.variable,
                input: a.input | b.input,
                uncertain: a.uncertain | b.uncertain,
                partial: a.partial | b.partial,
            })
    }
}
