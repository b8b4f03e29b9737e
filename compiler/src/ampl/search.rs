//! Which search answers a call. The caller wants one point, and a model with no objective does not
//! say which.

use std::time::Instant;

use csymc_dsl::Relation;
use csymc_dsl::nl::{self, Aim};
use csymc_runtime::{Options, Solutions, SymmetryMode};

use super::Stub;
use super::options::Settings;
use super::verdict::{self, Verdict};
use crate::Error;

/// A search for all roots has covered the domain already, so a point that takes longer to prove is
/// unlikely to be proved at all.
const BOXES_FOR_SECOND_TRY: u64 = 20_000;

/// What to tell the caller, and the result that it rests on.
pub(super) fn search(
    stub: &Stub,
    file: &nl::File,
    settings: &Settings,
) -> Result<(Verdict, Solutions), Error> {
    let run = Run {
        stub,
        settings,
        started: Instant::now(),
    };
    let options = settings.options.clone();
    if file.model.objective.is_some() {
        let options = settings.gap.into_iter().fold(options, Options::gap);
        let options = settings.abs_gap.into_iter().fold(options, Options::abs_gap);
        let found = run.solve(file, options, settings.max_boxes)?;
        return Ok((verdict::of_optimum(&found), found));
    }
    if is_under_determined(file) {
        return run.any_point(settings.max_boxes);
    }
    let found = run.solve(
        file,
        options.max_solutions(settings.max_solutions),
        settings.max_boxes,
    )?;
    let verdict = verdict::of_roots(&found, &file.columns);
    // Equations that repeat each other leave a curve, on which no box is unique.
    if verdict.is_undecided() {
        let boxes = settings
            .max_boxes
            .unwrap_or(u64::MAX)
            .min(BOXES_FOR_SECOND_TRY);
        let second = run.any_point(Some(boxes))?;
        if second.0.is_solved() {
            return Ok(second);
        }
    }
    Ok((verdict, found))
}

/// An integer variable counts as an equation, and a fixed one as no variable.
fn is_under_determined(file: &nl::File) -> bool {
    let conditions = file
        .model
        .constraints
        .iter()
        .flat_map(|one| &one.conditions);
    let equations = conditions.filter(|one| one.relation == Relation::Equal);
    let unknowns = file
        .columns
        .iter()
        .filter(|one| one.is_integer || one.bounds.low < one.bounds.high);
    equations.count() < unknowns.count()
}

struct Run<'a> {
    stub: &'a Stub,
    settings: &'a Settings,
    started: Instant,
}

impl Run<'_> {
    /// Covering a curve or a region proves no point of it, and a search for an optimum does. With
    /// the widest gap, that search ends at its first witness.
    fn any_point(&self, max_boxes: Option<u64>) -> Result<(Verdict, Solutions), Error> {
        let options = self.settings.options.clone().abs_gap(f64::MAX);
        let found = self.solve(&self.stub.read(Aim::NearGuess)?, options, max_boxes)?;
        Ok((verdict::of_any_point(&found), found))
    }

    fn solve(
        &self,
        file: &nl::File,
        options: Options,
        max_boxes: Option<u64>,
    ) -> Result<Solutions, Error> {
        let (model, mode) = (self.stub.model_of(file), self.settings.symmetry);
        let solver = model.solver_for(mode == SymmetryMode::Cycle)?;
        let time_left =
            (self.settings.timeout).map(|limit| limit.saturating_sub(self.started.elapsed()));
        let options = time_left
            .into_iter()
            .fold(options.symmetry(mode), Options::timeout);
        let options = max_boxes.into_iter().fold(options, Options::max_boxes);
        solver.solve(&options).map_err(Error::runtime)
    }
}
