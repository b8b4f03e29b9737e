//! A result as a caller takes it: a status code, a sentence and one point.
//!
//! Callers read 0 to 199 as solved. So only what is proved gets such a code, and a search that
//! ends in doubt counts as stopped by a limit, that of its resolution.

use csymc_dsl::nl::Column;
use csymc_runtime::internal::outward;
use csymc_runtime::{Interval, Kind, Optimum, Outcome, Sense, SolutionBox, Solutions, Stop};

/// The optimum, or a solution of a system whose solutions are all proved.
const SOLVED: u16 = 0;
/// A solution of a system that may have others.
const ONE_SOLVED: u16 = 1;
const INFEASIBLE: u16 = 200;
const UNBOUNDED: u16 = 300;
/// The cause of the stop is added to these two, as other solvers number it.
const STOPPED_WITH_SOLUTION: u16 = 400;
const STOPPED_WITHOUT: u16 = 470;
/// The cause where no more search would help.
const UNDECIDED: u16 = 20;
/// There is no solution as the file is written, and the rounding of its numbers may be why.
pub(super) const NEAR_MISS: u16 = 491;

const BOUND_DIGITS: usize = 12;
/// Past this many sides, symmetric images are not compared with the guess.
const MOST_IMAGE_SIDES: u64 = 10_000_000;
const NO_SOLUTION: &str = "infeasible. It is proved that no point satisfies the constraints.";

pub(super) struct Verdict {
    pub code: u16,
    /// One line, which holds no text of the user's.
    pub message: String,
    /// Its middle is the point.
    pub sides: Option<Vec<Interval>>,
    /// On the best value of the caller's objective.
    pub bounds: Option<Interval>,
}

impl Verdict {
    fn new(code: u16, message: impl Into<String>, sides: Option<Vec<Interval>>) -> Self {
        Self {
            code,
            message: message.into(),
            sides,
            bounds: None,
        }
    }

    pub fn is_solved(&self) -> bool {
        self.code <= ONE_SOLVED
    }

    pub fn is_undecided(&self) -> bool {
        [STOPPED_WITHOUT + UNDECIDED, NEAR_MISS].contains(&self.code)
    }
}

fn of_near_miss(found: &Solutions) -> Option<Verdict> {
    let (note, sides) = found.near_miss()?;
    let is_point = sides.iter().all(|side| side.low == side.high);
    Some(Verdict::new(
        NEAR_MISS,
        format!("undecided. {note}"),
        is_point.then(|| sides.clone()),
    ))
}

pub(super) fn of_optimum(found: &Solutions) -> Verdict {
    if let Some(verdict) = of_near_miss(found) {
        return verdict;
    }
    let optimum = optimum(found);
    let noun = match optimum.sense {
        Sense::Minimize => "minimum",
        Sense::Maximize => "maximum",
    };
    let claim = format!(
        "The {noun} lies in {}, proved",
        outward(optimum.bounds, BOUND_DIGITS)
    );
    let witness = optimum.witness.clone();
    let (cause, ending) = ending(found, witness.is_some());
    let (code, message) = match (optimum.outcome, &witness) {
        (Outcome::Optimal, _) => (SOLVED, format!("optimal. {claim}.")),
        (Outcome::Infeasible, _) => (INFEASIBLE, NO_SOLUTION.into()),
        (Outcome::Unbounded, _) => {
            let sign = "The objective passes 1e15 in size, which is a sign and not a proof";
            (UNBOUNDED, format!("seems unbounded. {sign}. {claim}."))
        }
        (_, Some(_)) => (
            STOPPED_WITH_SOLUTION + cause,
            format!("{ending}. {claim}; the point is the best found."),
        ),
        (_, None) => (
            STOPPED_WITHOUT + cause,
            format!("{ending}. {claim}, if there is a solution; none was found."),
        ),
    };
    Verdict {
        bounds: Some(optimum.bounds),
        ..Verdict::new(code, message, witness)
    }
}

/// Of a search whose objective only draws it toward the guess.
pub(super) fn of_any_point(found: &Solutions) -> Verdict {
    if let Some(verdict) = of_near_miss(found) {
        return verdict;
    }
    let (optimum, (cause, ending)) = (optimum(found), ending(found, false));
    let (code, message) = match (optimum.outcome, &optimum.witness) {
        (_, Some(_)) => (
            ONE_SOLVED,
            "solved. One solution is proved, and no others were sought.".into(),
        ),
        (Outcome::Infeasible, _) => (INFEASIBLE, NO_SOLUTION.into()),
        _ => (
            STOPPED_WITHOUT + cause,
            format!("{ending}. No solution is proved, and none is ruled out."),
        ),
    };
    Verdict::new(code, message, optimum.witness.clone())
}

pub(super) fn of_roots(found: &Solutions, columns: &[Column]) -> Verdict {
    if let Some(verdict) = of_near_miss(found) {
        return verdict;
    }
    let counts = [Kind::Unique, Kind::Inner, Kind::Undecided].map(|kind| found.count(kind));
    let all = counts
        .into_iter()
        .fold(found.count(Kind::Pending), u64::saturating_add);
    let has_images = all.saturating_mul(columns.len() as u64) <= MOST_IMAGE_SIDES;
    let nearest = |kinds: &[Kind]| match has_images {
        true => nearest(found.boxes(), kinds, columns),
        false => nearest(found.orbits(), kinds, columns),
    };
    let proved = nearest(&[Kind::Unique, Kind::Inner]);
    let (cause, ending) = ending(found, proved.is_some());
    let Some(sides) = proved else {
        if all == 0 && found.stopped().is_none() {
            return Verdict::new(INFEASIBLE, NO_SOLUTION, None);
        }
        let candidate = nearest(&[Kind::Undecided]);
        let doubt = candidate
            .as_ref()
            .map_or("", |_| "; the point is only a candidate");
        let message = format!("{ending}. No solution is proved, and none is ruled out{doubt}.");
        return Verdict::new(STOPPED_WITHOUT + cause, message, candidate);
    };
    let is_whole_list = found.stopped().is_none() && counts[1..] == [0, 0];
    let which = match has_images {
        true => "this is the nearest to the initial guess",
        false => "this is one of them",
    };
    let proved = match (counts[0].saturating_add(counts[1]), is_whole_list) {
        (1, true) => "This is the only solution, proved".into(),
        (1, false) => "One solution is proved, and there may be others".into(),
        (u64::MAX, _) => format!("Over 10^19 solutions are proved; {which}"),
        (count, true) => format!("There are exactly {count} solutions, proved; {which}"),
        (count, false) => format!("{count} solutions are proved, and there may be others; {which}"),
    };
    let (code, ending) = match found.stopped() {
        None if is_whole_list => (SOLVED, "solved".into()),
        None | Some(Stop::SolutionLimit) => (ONE_SOLVED, "solved".into()),
        Some(_) => (STOPPED_WITH_SOLUTION + cause, ending),
    };
    Verdict::new(code, format!("{ending}. {proved}."), Some(sides))
}

fn optimum(found: &Solutions) -> &Optimum {
    found.optimum().expect("the model has an objective")
}

/// Why a search ended short of its goal, if it did: as a number, and in words.
fn ending(found: &Solutions, has_solution: bool) -> (u16, String) {
    let Some(stop) = found.stopped() else {
        return (UNDECIDED, "undecided".into());
    };
    let cause = match stop {
        Stop::Cancelled => 1,
        Stop::Timeout => 2,
        Stop::BoxLimit => 4,
        Stop::MemoryLimit => 10,
        _ => 0,
    };
    // JuMP takes the point for feasible only on the words "time limit, feasible solution".
    let with = if has_solution {
        ", feasible solution"
    } else {
        ""
    };
    (cause, format!("stopped ({stop}{with})"))
}

/// Among the bounded boxes of these kinds, the first whose middle is nearest to the guess.
fn nearest(
    boxes: impl Iterator<Item = SolutionBox>,
    kinds: &[Kind],
    columns: &[Column],
) -> Option<Vec<Interval>> {
    let is_bounded = |sides: &Vec<Interval>| sides.iter().all(|side| side.width().is_finite());
    let measured = |sides: Vec<Interval>| {
        let offsets = (sides.iter().zip(columns)).map(|(side, one)| side.midpoint() - one.guess);
        (offsets.fold(0.0, f64::hypot), sides)
    };
    let wanted = boxes.filter(|found| kinds.contains(&found.kind));
    let measured = wanted
        .map(|found| found.bounds)
        .filter(is_bounded)
        .map(measured);
    measured
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, sides)| sides)
}
