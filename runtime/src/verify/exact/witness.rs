//! That a solution exists in the box.
//!
//! The pins, and as many polynomials as there are other variables, form a square system. Krawczyk's
//! test proves that it has a root, and that root is the witness. The model is then multiplied out
//! at the witness, with each node that the square system forces to a critical value replaced by it.
//! What is left of the conditions is decided on an enclosure.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::super::bound::Big;
use super::super::collect::Collector;
use super::super::eliminate::{Factors, Row};
use super::super::polynomial::Polynomial;
use super::super::range::Range;
use super::super::system::{Method, System};
use super::consequences::Consequences;
use super::survey::Survey;
use crate::tape::{ExactTape, Relation};

const BITS: usize = 320;

/// The nodes from which the square system is chosen. They all may be zero in the box.
#[derive(Clone, Copy)]
pub(super) enum Rows {
    /// Those that are made of no other such node. The rest follows from them most simply.
    Innermost,
    /// The factors of the equations.
    Factors,
}

pub(super) struct Witness<'a> {
    /// It has the pins, and its region holds the box.
    pub(super) collector: &'a mut Collector,
    pub(super) exact: &'a ExactTape,
    pub(super) inputs: &'a [Range<f64>],
    pub(super) sides: &'a [Range<f64>],
    pub(super) survey: &'a Survey<'a>,
}

impl Witness<'_> {
    /// Proves that a point of the box is a solution, and returns nodes that are zero there.
    pub(super) fn prove(&mut self, rows: Rows) -> Option<BTreeSet<u32>> {
        let candidates = self.candidates(rows);
        let (enclosure, square) = self.locate(candidates)?;
        let mut known = Consequences::new(square);
        let (survey, tape) = (self.survey, &self.exact.tape);

        let mut critical = BTreeMap::<u32, &[f64]>::new();
        for &(node, relation) in &tape.conditions {
            if matches!(relation, Relation::Equal | Relation::AtMost) {
                let nodes = survey.factors(node).into_iter().chain([node]);
                critical.extend(nodes.map(|at| (at, &[0.0][..])));
            }
        }
        critical.extend((survey.at_edges.iter()).map(|&at| (at, &[0.0, 1.0, -1.0][..])));
        let mut zeros = BTreeSet::new();
        // From here on, the collector lists the atoms that must be defined at the witness.
        self.collector.exact.tape.conditions.clear();
        let settle = |collector: &mut Collector, node: u32, polynomial: Polynomial| {
            let values = critical.get(&node).copied().unwrap_or_default().iter();
            let polynomial = (values.map(|&value| Polynomial::double(value)))
                .find(|value| known.is_zero(collector, &polynomial.minus(value)))
                .unwrap_or(polynomial);
            zeros.extend(polynomial.0.is_empty().then_some(node));
            polynomial
        };
        let polynomials = self.collector.collect(self.exact, self.inputs, settle);

        let of = |node: u32| polynomials[node as usize].clone();
        let mut demands: Vec<_> = (tape.conditions.iter())
            .map(|&(node, relation)| (of(node), relation))
            .collect();
        for ((variable, side), &(low, high)) in (0..).zip(self.sides).zip(&tape.domains) {
            let own = self.collector.variable(variable);
            let below = low
                .map(of)
                .into_iter()
                .chain([Polynomial::double(side.low)]);
            let above = (high.map(of).into_iter()).chain([Polynomial::double(side.high)]);
            demands.extend(below.map(|bound| (bound.minus(&own), Relation::AtMost)));
            demands.extend(above.map(|bound| (own.minus(&bound), Relation::AtMost)));
        }
        self.meets(&demands, &enclosure, &mut known)
            .then_some(zeros)
    }

    fn candidates(&mut self, rows: Rows) -> Vec<Polynomial> {
        let (survey, nodes) = (self.survey, &self.exact.tape.nodes);
        let factors = BTreeSet::from_iter(survey.equations().flat_map(|at| survey.factors(at)));
        let (mut candidates, mut holds_one) = (Vec::new(), vec![false; nodes.len()]);
        let note = |_: &mut Collector, node: u32, polynomial: Polynomial| {
            let at = node as usize;
            let is_outer = nodes[at].operands().any(|inner| holds_one[inner as usize]);
            let is_wanted = match rows {
                Rows::Innermost => !is_outer && !survey.ranges[at].excludes_zero(),
                Rows::Factors => factors.contains(&node),
            };
            let is_candidate = is_wanted && polynomial.as_number().is_none();
            candidates.extend(is_candidate.then(|| polynomial.clone()));
            holds_one[at] = is_outer || is_candidate;
            polynomial
        };
        self.collector.collect(self.exact, self.inputs, note);
        candidates
    }

    /// Encloses a point of the collector's region at which the pins hold, and returns the candidates
    /// that are defined and zero there.
    fn locate(
        &mut self,
        candidates: Vec<Polynomial>,
    ) -> Option<(Vec<Range<Big>>, Vec<Polynomial>)> {
        let size = self.sides.len();
        let pins = (self.collector.pins.iter()).map(|(&at, pin)| Polynomial::node(at).minus(pin));
        let mut rows: Vec<_> = pins.collect();
        let pinned = rows.len();
        rows.extend(candidates);
        let nodes: Vec<_> = rows.iter().map(|row| self.collector.node_of(row)).collect();

        let mut system = self.system();
        let lifted: Vec<_> = self.sides.iter().map(|side| side.with_bits(BITS)).collect();
        let values = system.values::<f64>(&lifted, &system.parameters);
        let usable =
            Vec::from_iter((0..rows.len()).filter(|&at| values[nodes[at] as usize].defined));
        system.equations = usable.iter().map(|&at| nodes[at] as usize).collect();
        let bounded = |gradient: Vec<(usize, Range<f64>)>| {
            let row = Row::from_iter(gradient.into_iter().filter(|&(leaf, _)| leaf < size));
            let is_bounded = row.values().all(|slope| slope.is_bounded());
            if is_bounded { row } else { Row::new() }
        };
        let slopes = system.gradients(&values)?.into_iter().map(bounded);
        let factors = Factors::new(slopes.collect(), size)?;
        let chosen = BTreeSet::from_iter(factors.pivot_rows().map(|at| usable[at]));
        (chosen.range(..pinned).count() == pinned).then_some(())?;
        system.equations = chosen.iter().map(|&at| nodes[at] as usize).collect();

        let mut enclosure = system.enclose_root(self.sides)?;
        for ((variable, root), side) in (0..).zip(&mut enclosure).zip(self.sides) {
            if side.is_point() {
                // It is pinned to this double.
                *root = side.with_bits(BITS);
            }
            let region = self.collector.values[variable].range;
            root.doubles().is_within(&region).then_some(())?;
        }
        let square = chosen.range(pinned..).map(|&at| rows[at].clone());
        Some((enclosure, square.collect()))
    }

    /// Whether every listed atom is defined at the witness, and each demand holds there.
    fn meets(
        &mut self,
        demands: &[(Polynomial, Relation)],
        enclosure: &[Range<Big>],
        known: &mut Consequences,
    ) -> bool {
        let nodes =
            Vec::from_iter((demands.iter()).map(|demand| self.collector.node_of(&demand.0)));
        let system = self.system();
        let values = system.values::<Big>(enclosure, &system.parameters);
        let holds = |((polynomial, relation), node): (&(Polynomial, Relation), u32)| {
            let value = &values[node as usize];
            let sign = value.range.doubles();
            value.defined
                && match relation {
                    Relation::Defined => true,
                    Relation::Below => sign.high < 0.0,
                    Relation::Equal => value.range.is_zero(),
                    Relation::AtMost if sign.high <= 0.0 => true,
                    Relation::AtMost | Relation::Implied => {
                        sign.low <= 0.0 && known.is_zero(self.collector, polynomial)
                    }
                }
        };
        system.admits(&values).is_ok() && demands.iter().zip(nodes).all(holds)
    }

    fn system(&self) -> System {
        let exact = Rc::new(self.collector.exact.clone());
        System::new(exact, self.inputs, BITS, Method::Inverse)
    }
}
