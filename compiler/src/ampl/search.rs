//! Which search answers a call. The caller wants one point, and a model with no objective does not
//! say which.

use csymc_dsl::Relation;
use csymc_dsl::nl::{self, Aim};
use csymc_runtime::internal::Countdown;
use csymc_runtime::{Options, Solutions, Solver, Stop};

use super::options::Settings;
use super::verdict::{self, Verdict};
use crate::Error;
use crate::model::Stub;

/// Enough for the local solver to walk toward the guess. Proving a point the nearest is not asked.
const BOXES_TO_NEAR_GUESS: u64 = 100;
/// A search for all roots has covered the domain already, so a point that takes longer to prove is
/// unlikely to be proved at all.
const BOXES_FOR_SECOND_TRY: u64 = 20_000;

/// What to tell the caller, and the result that it rests on.
pub(super) fn search(
    stub: &Stub,
    file: &nl::File,
    settings: &Settings,
    countdown: &Countdown,
) -> Result<(Verdict, Solutions), Error> {
    let run = Run {
        stub,
        settings,
        countdown,
    };
    let options = settings.options.clone();
    if file.model.objective.is_some() {
        let options = settings.gap.into_iter().fold(options, Options::gap);
        let options = settings.abs_gap.into_iter().fold(options, Options::abs_gap);
        let found = run.solve(&run.solver(file, settings.aim)?, options, None)?;
        return Ok((verdict::of_optimum(&found), found));
    }
    if is_under_determined(file) {
        return run.any_point(None);
    }
    let options = options.max_solutions(settings.max_solutions);
    let found = run.solve(&run.solver(file, settings.aim)?, options, None)?;
    let verdict = verdict::of_roots(&found, &file.columns);
    // Equations that repeat each other leave a curve, on which no box is unique.
    if verdict.is_undecided() {
        let second = run.any_point(Some(BOXES_FOR_SECOND_TRY))?;
        if second.0.is_solved() {
            return Ok(second);
        }
    }
    Ok((verdict, found))
}

/// An integer variable counts as an equation, and a fixed one as no variable.
fn is_under_determined(file: &nl::File) -> bool {
    let conditions = file.model.conditions();
    let equations = conditions.filter(|one| one.relation == Relation::Equal);
    let unknowns = file
        .columns
        .iter()
        .filter(|one| one.is_integer || one.bounds.low < one.bounds.high);
    equations.count() < unknowns.count()
}

/// The searches of one call, which share its time limit.
struct Run<'a> {
    stub: &'a Stub,
    settings: &'a Settings,
    countdown: &'a Countdown,
}

impl Run<'_> {
    /// Covering a curve or a region proves no point of it, and a search for an optimum does.
    fn any_point(&self, max_boxes: Option<u64>) -> Result<(Verdict, Solutions), Error> {
        let (solver, options) = (
            self.solver(
                &self.stub.read_within(Aim::NearGuess, self.countdown)?,
                Aim::NearGuess,
            )?,
            &self.settings.options,
        );
        let mut found = self.solve(&solver, options.clone(), Some(BOXES_TO_NEAR_GUESS))?;
        if found.stopped() == Some(Stop::BoxLimit) && !verdict::of_any_point(&found).is_solved() {
            // With the widest gap, the search ends at its first witness.
            found = self.solve(&solver, options.clone().abs_gap(f64::MAX), max_boxes)?;
        }
        Ok((verdict::of_any_point(&found), found))
    }

    fn solver(&self, file: &nl::File, aim: Aim) -> Result<Solver, Error> {
        (self.stub.model_of(file, aim)).solver_within(self.settings.symmetry, self.countdown)
    }

    fn solve(
        &self,
        solver: &Solver,
        options: Options,
        max_boxes: Option<u64>,
    ) -> Result<Solutions, Error> {
        let settings = self.settings;
        let options = options
            .symmetry(settings.symmetry)
            .cancel(&self.countdown.cancel);
        let time_left = self.countdown.time_left();
        let max_boxes = max_boxes.into_iter().chain(settings.max_boxes).min();
        let options = time_left.into_iter().fold(options, Options::timeout);
        let options = max_boxes.into_iter().fold(options, Options::max_boxes);
        solver.solve(&options).map_err(Error::runtime)
    }
}
