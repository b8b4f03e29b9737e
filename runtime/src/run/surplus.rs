//! Telling by how much an over-determined system misses having a solution.
//!
//! As many equations as there are variables fix a point. The others are the *surplus*, and their
//! values there say how nearly the system is consistent. Only advice rests on this.

use crate::{Backend, Cancel, Interval};

use crate::algebra::{Dependence, dependences};
use crate::data::{Findings, InputValue, Root};
use crate::problem::{Instance, Names, Problem};
use crate::proof::newton::Regular;
use crate::proof::slopes::Slopes;
use crate::results::advice::{self, Miss};
use crate::search::{Goal, Search, Task};
use crate::storage::FINEST;
use crate::tape::{ExactTape, Node, Relation};

const MOST_VARIABLES: usize = 100;
const MOST_CONDITIONS: usize = 1_000;
/// This many square systems are searched, each with about ten milliseconds' work at most.
const ATTEMPTS: usize = 3;
const WORK_IN_AN_ATTEMPT: u64 = 40_000_000;
/// A near miss is at most this part of the equation's largest term.
const NEAR: f64 = 0.05;

pub(super) struct Surplus<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    exact: &'a ExactTape,
    /// The positions of the equations among the conditions as read.
    equations: Vec<usize>,
    dependences: Vec<Dependence>,
}

impl<'a> Surplus<'a> {
    /// None unless the system is over-determined, and small enough.
    pub(super) fn new(problem: &'a Problem, instance: &'a Instance) -> Option<Self> {
        let variables = problem.variables.len();
        if !(1..=MOST_VARIABLES).contains(&variables)
            || problem.equations() <= variables
            || problem.as_read().tape.conditions.len() > MOST_CONDITIONS
        {
            return None;
        }
        let exact = problem.as_read();
        let conditions = &exact.tape.conditions;
        let is_equation = |&at: &usize| conditions[at].1 == Relation::Equal;
        Some(Self {
            problem,
            instance,
            exact,
            equations: (0..conditions.len()).filter(is_equation).collect(),
            dependences: dependences(exact),
        })
    }

    /// A sentence on a box that holds at most one solution.
    pub(super) fn only_candidate(&self, sides: &[Interval]) -> Option<String> {
        let slopes = self.slopes(sides);
        let misses = self.misses(&slopes, &self.square(&slopes, None)?)?;
        Some(advice::only_candidate(
            &self.problem.variables,
            sides,
            &misses,
        ))
    }

    /// A sentence on the nearest miss that a short search finds, if it is near.
    pub(super) fn near_miss(&self, pause: &Cancel) -> Option<String> {
        // One choice of equations may have no root, as when two circles just fail to touch.
        let mut left_out = None;
        for attempt in 0..ATTEMPTS {
            let anywhere = self.slopes(&self.instance.some_point(attempt));
            let Some(square) = self.square(&anywhere, left_out) else {
                left_out = None;
                continue;
            };
            let judge = |root: Root| {
                let slopes = self.slopes(&root.enclosure);
                let misses = self.misses(&slopes, &square)?;
                let parts = (self.surplus(&square)).map(|at| self.part_missed(&slopes, at, &root));
                Some((parts.fold(0.0, f64::max), root.enclosure, misses))
            };
            let roots = self.roots(&square, pause)?.into_iter().filter_map(judge);
            if let Some((part, sides, misses)) = roots.min_by(|a, b| a.0.total_cmp(&b.0))
                && part <= NEAR
            {
                return Some(advice::near_miss(&self.problem.variables, &sides, &misses));
            }
            left_out = Some(square[attempt % square.len()]);
        }
        None
    }

    fn slopes(&self, sides: &[Interval]) -> Slopes<'a> {
        Slopes::new(&self.exact.tape, sides, &self.instance.inputs)
    }

    fn node(&self, condition: usize) -> u32 {
        self.exact.tape.conditions[condition].0
    }

    /// As many equations as variables, which are regular together.
    fn square(&self, slopes: &Slopes<'_>, left_out: Option<usize>) -> Option<Vec<usize>> {
        let may_serve = |&at: &usize| {
            Some(at) != left_out && self.dependences.iter().all(|one| one.equation != at)
        };
        let equations: Vec<usize> = self.equations.iter().copied().filter(may_serve).collect();
        let rows = Vec::from_iter(equations.iter().map(|&at| slopes.of(self.node(at))));
        let regular = Regular::new(&rows, &self.instance.scales)?;
        Some(regular.rows().iter().map(|&row| equations[row]).collect())
    }

    /// The equations that do not plainly follow from the square system.
    fn surplus(&self, square: &[usize]) -> impl Iterator<Item = usize> {
        let follows = |one: &&Dependence| one.multiples.iter().all(|(_, at)| square.contains(at));
        let following = self.dependences.iter().filter(follows);
        let held = Vec::from_iter(
            following
                .map(|one| one.equation)
                .chain(square.iter().copied()),
        );
        (self.equations.iter().copied()).filter(move |at| !held.contains(at))
    }

    /// None if a surplus equation may be undefined, or there is none.
    fn misses(&self, slopes: &Slopes<'_>, square: &[usize]) -> Option<Vec<Miss>> {
        let miss = |at: usize| {
            let (value, line) = (slopes.value(self.node(at)), *self.exact.lines.get(at)?);
            let on_line = (self.equations.iter()).filter(|&&other| self.exact.lines[other] == line);
            let earlier = on_line.clone().take_while(|&&other| other < at).count();
            (value.defined && value.range.magnitude().is_finite()).then(|| Miss {
                line,
                number: (on_line.count() > 1).then_some(earlier + 1),
                most: value.range.magnitude(),
            })
        };
        let misses: Vec<Miss> = self.surplus(square).map(miss).collect::<Option<_>>()?;
        (!misses.is_empty()).then_some(misses)
    }

    /// An equation's value, as a part of its largest term or of its change when a variable doubles.
    fn part_missed(&self, slopes: &Slopes<'_>, equation: usize, root: &Root) -> f64 {
        let (top, nodes) = (self.node(equation), &self.exact.tape.nodes);
        let size = |node: u32| slopes.value(node).range.magnitude();
        let changes = (slopes.of(top).into_iter().zip(&root.enclosure))
            .map(|(slope, side)| slope.magnitude() * side.magnitude());
        let mut largest = changes
            .filter(|change| change.is_finite())
            .fold(0.0, f64::max);
        let mut is_term = vec![false; top as usize + 1];
        is_term[top as usize] = true;
        for at in (0..=top as usize).rev() {
            match nodes[at] {
                _ if !is_term[at] => {}
                sum @ (Node::Add(..) | Node::Sub(..) | Node::Neg(_)) => {
                    sum.operands()
                        .for_each(|term| is_term[term as usize] = true);
                }
                _ => largest = largest.max(size(at as u32)),
            }
        }
        size(top) / largest.max(f64::MIN_POSITIVE)
    }

    /// The solutions that a short search proves, of the model with only these equations.
    fn roots(&self, square: &[usize], pause: &Cancel) -> Option<Vec<Root>> {
        let mut exact = self.exact.clone();
        let conditions = self.exact.tape.conditions.iter().enumerate();
        let kept = conditions.filter(|(at, one)| one.1 != Relation::Equal || square.contains(at));
        exact.tape.conditions = kept.map(|(_, &condition)| condition).collect();
        let names = Names {
            variables: self.problem.variables.clone(),
            inputs: self.problem.inputs.clone(),
            ..Names::default()
        };
        let (tape, as_read) = (exact.tape.clone(), ExactTape::lazy(|| exact));
        let problem = Problem::interpreted(names, tape, as_read);
        let given = |&range: &Interval| Some(InputValue { range, exact: None });
        let inputs = Vec::from_iter(self.instance.inputs.iter().map(given));
        let mut instance = problem.instance(&inputs).ok()?;
        for (variable, &side) in self.instance.domain.iter().enumerate() {
            instance.narrow(variable, side);
        }
        instance
            .exact_inputs
            .clone_from(&self.instance.exact_inputs);
        instance.scales.clone_from(&self.instance.scales);

        // This back end gives the same sentence on every machine.
        let search = Search::new(
            &problem,
            &instance,
            Goal::Roots,
            FINEST,
            Backend::Portable,
            &[],
        );
        let (mut worker, mut found) = (search.worker(), Findings::new(square.len()));
        let mut task = Task::new(square.len());
        task.push(&instance.domain, 1, 1.0);
        let mut work = 0;
        while !task.is_done() && work < WORK_IN_AN_ATTEMPT {
            worker.advance(&mut task, &mut found, pause);
            // A pause leaves the count at zero.
            work += std::mem::take(&mut task.work).max(WORK_IN_AN_ATTEMPT / 100);
        }
        Some(found.roots)
    }
}
