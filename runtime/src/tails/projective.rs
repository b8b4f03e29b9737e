//! Looking at infinity through a change of variables.
//!
//! Take a point far out, and let `x` be the unbounded variable that is largest there, in its unit.
//! Then `x = ±unit/t` for a small `t > 0`, and every other unbounded variable is `unit*y/t` with
//! `|y| <= 1`. These bounded coordinates are an affine *patch* of projective space, and there is one
//! for each `x` and sign.
//!
//! Each node of the tape becomes a new node divided by a power of `t`: `x^2 - x*z + 1` is
//! `(1 - y + t^2)/t^2`. For `t > 0` every rule below is an identity, whose sides are defined at the
//! same points, and a power of `t` changes no sign. So a solution of the model is a solution of the
//! new tape. If the ordinary search finds that those all have `t >= 1/R`, then `R` is a radius.

use crate::{Cancel, Interval};

use num_rational::BigRational;

use crate::arithmetic::{Backend, Binary, Unary};
use crate::data::{Findings, InputValue};
use crate::problem::{Instance, Names, Problem};
use crate::search::{Goal, Search, Task};
use crate::tape::{ExactTape, Node, Number, Relation};

// Tuned: other values give a looser radius or none, but no false one.
/// The most nodes in all the patches, each of which has its own copy of the tape.
const MOST_NODES_IN_ALL: usize = 200_000;
/// Keeps sums of degrees from overflowing.
const HIGHEST_DEGREE: i32 = 10_000;
/// The work for all the patches together: about a tenth of a second.
const WORK: u64 = 400_000_000;
/// The radii to try for, in turn, as multiples of the least that is of use.
const GOALS: [f64; 6] = [1e30, 1e9, 1e4, 100.0, 10.0, 1.0];
const RESOLUTION: f64 = 1e-9;

/// A radius of at least `least` that no solution in `domain` passes, if one can be proved. It
/// holds for each variable in `units`, counted in its unit. The others must be bounded.
pub(crate) fn radius_by_projection(
    problem: &Problem,
    instance: &Instance,
    domain: &[Interval],
    units: &[(usize, f64)],
    least: f64,
    backend: Backend,
    pause: &Cancel,
) -> Option<f64> {
    let nodes = 2 * units.len() * problem.tape.nodes.len();
    if nodes > MOST_NODES_IN_ALL || !instance.constants_are_defined {
        return None;
    }
    let highest = (1.0 / least).next_up();
    let mut lowest = highest;
    for &(largest, unit) in units {
        let side = domain[largest];
        for (sign, end) in [(-1.0, -side.low), (1.0, side.high)] {
            if end > (least * unit).next_down() {
                let mut patch = Patch::new(domain, units, largest, highest);
                patch.rewrite(problem, instance, domain, units, sign)?;
                let work = WORK / (2 * units.len() as u64);
                lowest = lowest.min(patch.lowest_t(highest, work, backend, pause)?);
            }
        }
    }
    Some(match lowest < highest {
        true => (1.0 / lowest).next_up().max(least),
        false => least,
    })
}

/// The value `node / t^degree`.
#[derive(Clone, Copy)]
struct Term {
    node: u32,
    degree: i32,
}

/// A model in one patch. Its constants are inputs, since only their bounds are known.
struct Patch {
    tape: ExactTape,
    constants: Vec<Option<InputValue>>,
    domain: Vec<Interval>,
    /// The variable whose place `t` takes, which is also the node of `t`.
    t: u32,
}

impl Patch {
    fn new(domain: &[Interval], units: &[(usize, f64)], largest: usize, highest: f64) -> Self {
        let mut patch = Self {
            tape: ExactTape::default(),
            constants: Vec::new(),
            domain: domain.to_vec(),
            t: largest as u32,
        };
        for variable in 0..domain.len() {
            patch.tape.push(Node::Variable(variable as u32));
        }
        for &(variable, _) in units {
            patch.domain[variable] = Interval::new(-1.0, 1.0);
        }
        patch.domain[largest] = Interval::new(0.0, highest);
        patch
    }

    fn rewrite(
        &mut self,
        problem: &Problem,
        instance: &Instance,
        domain: &[Interval],
        units: &[(usize, f64)],
        sign: f64,
    ) -> Option<()> {
        let mut variables =
            Vec::from_iter((0..domain.len() as u32).map(|node| Term { node, degree: 0 }));
        for &(variable, unit) in units {
            let node = if variable as u32 == self.t {
                self.constant(Interval::point(sign * unit)).node
            } else {
                let unit = self.constant(Interval::point(unit)).node;
                self.tape.push(Node::Mul(unit, variable as u32))
            };
            variables[variable] = Term { node, degree: 1 };
            // The finite end of a half-line becomes a condition.
            let Interval { low, high } = domain[variable];
            for (end, is_low) in [(low, true), (high, false)] {
                if end.is_finite() {
                    let terms = [self.constant(Interval::point(end)), variables[variable]];
                    let excess = if is_low {
                        Node::Sub(0, 1)
                    } else {
                        Node::Sub(1, 0)
                    };
                    let excess = self.operation(excess, &terms)?.node;
                    self.tape.tape.conditions.push((excess, Relation::AtMost));
                }
            }
        }
        let mut terms = Vec::with_capacity(problem.tape.nodes.len());
        for (at, &node) in problem.tape.nodes.iter().enumerate() {
            let term = match node {
                Node::Variable(variable) => variables[variable as usize],
                _ if problem.layout.constant_nodes[at] => self.constant(instance.values[at].range),
                _ => self.operation(node, &terms)?,
            };
            terms.push(term);
        }
        for &(node, relation) in &problem.tape.conditions {
            let condition = (terms[node as usize].node, relation);
            self.tape.tape.conditions.push(condition);
        }
        Some(())
    }

    fn constant(&mut self, value: Interval) -> Term {
        let node = self.tape.push(Node::Input(self.constants.len() as u32));
        self.constants.push(Some(InputValue::within(value)));
        Term { node, degree: 0 }
    }

    fn operation(&mut self, node: Node, terms: &[Term]) -> Option<Term> {
        let degree_of = |operand: u32| terms[operand as usize].degree;
        // The degree of the result, and the one that the operands must be brought to first.
        let (degree, common) = match node {
            Node::Neg(a) | Node::Unary(Unary::Abs, a) => (degree_of(a), None),
            Node::Unary(Unary::Sign, _) => (0, None),
            Node::Mul(a, b) => (degree_of(a) + degree_of(b), None),
            Node::Binary(Binary::Div, a, b) => (degree_of(a) - degree_of(b), None),
            Node::Square(a) => (2 * degree_of(a), None),
            Node::Unary(Unary::Power(power), a) => (degree_of(a).checked_mul(power)?, None),
            Node::Unary(Unary::Sqrt, a) => {
                let half = (degree_of(a) + 1).div_euclid(2);
                (half, Some(2 * half))
            }
            Node::Add(a, b) | Node::Sub(a, b) | Node::Binary(Binary::Min | Binary::Max, a, b) => {
                let higher = degree_of(a).max(degree_of(b));
                (higher, Some(higher))
            }
            _ => (0, Some(0)),
        };
        let node = node.with_operands(|operand| {
            let term = terms[operand as usize];
            self.at_degree(term, common.unwrap_or(term.degree))
        });
        let node = self.tape.push(node);
        (-HIGHEST_DEGREE..=HIGHEST_DEGREE)
            .contains(&degree)
            .then_some(Term { node, degree })
    }

    /// The node that gives the term's value when divided by `t^degree`.
    fn at_degree(&mut self, term: Term, degree: i32) -> u32 {
        let power = match (degree - term.degree).abs() {
            0 => return term.node,
            1 => self.t,
            2 => self.tape.push(Node::Square(self.t)),
            power => self.tape.push(Node::Unary(Unary::Power(power), self.t)),
        };
        self.tape.push(match degree > term.degree {
            true => Node::Mul(term.node, power),
            false => Node::Binary(Binary::Div, term.node, power),
        })
    }

    /// A positive number that no solution's `t` is below. Only boxes with a low `t` are searched.
    fn lowest_t(self, highest: f64, work: u64, backend: Backend, pause: &Cancel) -> Option<f64> {
        let (t, dimension) = (self.t as usize, self.domain.len());
        let mut level = Task::new(dimension);
        level.push(&self.domain, 1, 1.0);
        let (problem, instance) = self.into_problem()?;
        let search = Search::new(&problem, &instance, Goal::Roots, RESOLUTION, backend, &[]);
        let (mut worker, mut found) = (search.worker(), Findings::new(dimension));
        let mut lowest = highest;
        for goal in GOALS.map(|goal| highest / goal) {
            while level.work < work && lowest >= goal && !pause.is_cancelled() {
                let mut later = Task::new(dimension);
                let (boxes, shares) = (
                    level.boxes.take_first(level.boxes.len()),
                    std::mem::take(&mut level.shares),
                );
                for ((sides, _), share) in boxes.iter().zip(shares) {
                    let task = if sides[t].low < goal {
                        &mut level
                    } else {
                        &mut later
                    };
                    task.push(sides, 1, share);
                }
                let is_met = level.is_done();
                worker.deepen(&mut level, &mut found, pause);
                level.boxes.append(&mut later.boxes);
                level.shares.append(&mut later.shares);
                let roots = found.roots.iter().map(|root| &root.enclosure[..]);
                let boxes = found.inner.iter().chain(found.undecided.iter());
                let settled = roots.chain(boxes.map(|(sides, _)| sides));
                lowest = settled.fold(lowest, |lowest, sides| lowest.min(sides[t].low));
                if is_met {
                    break;
                }
            }
        }
        let lowest =
            (level.boxes.iter()).fold(lowest, |lowest, (sides, _)| lowest.min(sides[t].low));
        (lowest >= highest / GOALS[0]).then_some(lowest)
    }

    fn into_problem(mut self) -> Option<(Problem, Instance)> {
        let zero = (self.tape).push_number(Number::Rational(BigRational::default()));
        self.tape.tape.defaults = vec![zero; self.constants.len()];
        self.tape.tape.domains = vec![(None, None); self.domain.len()];
        let names = Names {
            variables: vec![String::new(); self.domain.len()],
            inputs: vec![String::new(); self.constants.len()],
            defaults: vec![String::new(); self.constants.len()],
            ..Names::default()
        };
        let (tape, as_read) = (self.tape.tape.clone(), self.tape);
        let as_read = ExactTape::lazy(|| as_read);
        let problem = Problem::interpreted(names, tape, as_read);
        let mut instance = problem.instance(&self.constants).ok()?;
        instance.scales[self.t as usize] = 1.0;
        for (variable, side) in self.domain.into_iter().enumerate() {
            instance.narrow(variable, side);
        }
        Some((problem, instance))
    }
}
