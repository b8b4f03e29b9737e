//! A run is stopped at each point where it asks whether to stop, with no clock. Its result, its
//! checkpoint and its merge must then be right, or be refused.

use std::fs::{self, File};

use csymc::runtime::internal::stop_after;
use csymc::runtime::{Interval, Kind, Options, SolutionBox, Solutions, Solver};
use csymc::{Language, Model};
use csymc_tests::in_repository;
use serde_json::Value;

use crate::Folder;

struct Case {
    solver: Solver,
    options: Options,
    folder: Folder,
}

impl Case {
    fn new(text: &str, options: Options) -> Self {
        let model = Model::from_text("model.csp", text, Language::Csp, &[]).unwrap();
        Self {
            solver: model.solver(),
            options: options.threads(1),
            folder: Folder::with(text),
        }
    }

    fn solve(&self, options: &Options) -> Solutions {
        self.solver.solve(options).unwrap()
    }

    /// Hands over the result of each stop, and then that of its checkpoint. Every stop is made twice:
    /// with all the time that the result takes, and with none.
    fn for_each_stop(
        &self,
        options: &Options,
        mut judge: impl FnMut(&Solutions, Option<&Solutions>),
    ) {
        let saved = self.folder.path("saved");
        for readings in 0.. {
            let (in_time, switch) = stop_after(options.clone(), readings, false);
            let stopped = self.solve(&in_time.checkpoint(&saved));
            judge(
                &stopped,
                Some(&self.solve(&self.options.clone().resume(&saved))),
            );
            judge(
                &self.solve(&stop_after(options.clone(), readings, true).0),
                None,
            );
            fs::remove_file(&saved).unwrap();
            if !switch.is_cancelled() {
                return assert!(readings > 10 && stopped.stopped().is_none());
            }
        }
    }

    /// Each stop agrees with the whole search, and its checkpoint leads to that.
    fn stops_anywhere(&self, points: &[&[f64]]) {
        let whole = self.solve(&self.options);
        self.for_each_stop(&self.options, |stopped, resumed| {
            assert_agrees(stopped, &whole, points);
            if let Some(resumed) = resumed {
                assert_eq!(resumed.stopped(), None);
                assert_agrees(resumed, &whole, points);
            }
        });
    }

    fn write(&self, part: &Solutions, name: &str) {
        let file = File::create(self.folder.path(name)).unwrap();
        part.write_json(std::io::BufWriter::new(file)).unwrap();
    }

    /// The answer of the parts `1` and `2`, unless the first is refused as unfinished.
    fn merged(&self) -> Option<[Value; 3]> {
        let outcome = self.folder.run("merge 1 2");
        if outcome.status != Some(0) {
            outcome.fails(1, "part 1/2 is unfinished");
            return None;
        }
        let result = outcome.json(0);
        Some(["boxes", "sweep", "optimum"].map(|key| result[key].clone()))
    }

    fn merges_after_any_stop(&self) {
        let [first, second] = [1, 2].map(|index| self.options.clone().shard(index, 2));
        self.write(&self.solve(&second), "2");
        self.write(&self.solve(&first), "1");
        let (whole, mut refusals) = (self.merged().unwrap(), 0);
        let mut seen = std::collections::HashSet::new();
        self.for_each_stop(&first, |stopped, resumed| {
            for part in [Some(stopped), resumed].into_iter().flatten() {
                // Most stops undo the same step, and a merge takes a process.
                let boxes = Vec::from_iter(part.orbits().map(|one| (one.kind, one.bounds)));
                if seen.insert(format!(
                    "{:?} {:?} {boxes:?}",
                    part.stopped(),
                    part.stats().boxes_processed
                )) {
                    self.write(part, "1");
                    match self.merged() {
                        Some(merged) => assert_eq!(merged, whole),
                        None => refusals += usize::from(part.stopped().is_some()),
                    }
                    assert!(part.stopped().is_some() || self.merged().is_some());
                }
            }
        });
        assert!(refusals > 0);
    }
}

/// `points` are solutions, and all of them if they are isolated.
#[track_caller]
fn assert_agrees(found: &Solutions, whole: &Solutions, points: &[&[f64]]) {
    let boxes = Vec::from_iter(found.boxes());
    let holds = |one: &SolutionBox, point: &[f64]| {
        (one.bounds.iter().zip(point))
            .all(|(side, x)| side.low - 1e-12 <= *x && *x <= side.high + 1e-12)
    };
    for point in points {
        assert!(
            boxes.iter().any(|one| holds(one, point)),
            "{point:?}\n{found}"
        );
    }
    for unique in boxes.iter().filter(|one| one.kind == Kind::Unique) {
        let held = points.iter().filter(|point| holds(unique, point));
        assert_eq!(held.count(), 1, "{found}");
    }
    if let Some((optimum, best)) = found.optimum().zip(whole.optimum()) {
        let (ours, theirs) = (optimum.bounds, best.bounds);
        assert!(
            ours.low <= theirs.high && theirs.low <= ours.high,
            "{found}"
        );
    }
    for stretch in found.stretches() {
        let Interval { low, high } = stretch.between;
        let mut known = whole.stretches().iter();
        assert!(known.all(|one| one.solutions == stretch.solutions
            || one.between.high <= low
            || high <= one.between.low));
    }
    if found.stopped().is_none() {
        assert!(boxes == Vec::from_iter(whole.boxes()), "{found}\n{whole}");
        assert_eq!(
            (found.curves(), found.stretches()),
            (whole.curves(), whole.stretches())
        );
        assert_eq!(
            found.optimum().map(|one| one.outcome),
            whole.optimum().map(|one| one.outcome)
        );
    }
}

const CROSSINGS: &str = "var x, y in [-3, 3]; x^2 + y^2 = 5; x*y = 2;";
const WELLS: &str = "var x in [-2, 3]; minimize (x^2 - 1)^2;";
const FOLD: &str = "input a = 0; var x in [-2, 2]; x^2 = a;";

fn sweep() -> Options {
    Options::new().sweep("a", Interval::new(-1.0, 1.0))
}

#[test]
fn roots() {
    let roots: [&[f64]; 4] = [&[1.0, 2.0], &[2.0, 1.0], &[-1.0, -2.0], &[-2.0, -1.0]];
    Case::new(CROSSINGS, Options::new()).stops_anywhere(&roots);
}

#[test]
fn roots_without_bounds() {
    Case::new("var x; x^2 - 31*x + 30 = 0;", Options::new()).stops_anywhere(&[&[1.0], &[30.0]]);
}

#[test]
fn roots_of_the_exact_proof() {
    let surplus = "var x in [0.1, 2]; x^2 = 0.01; x^3 = 0.001;";
    Case::new(surplus, Options::new()).stops_anywhere(&[&[0.1]]);
}

#[test]
fn optima() {
    Case::new(WELLS, Options::new()).stops_anywhere(&[]);
    Case::new(WELLS, Options::new().all_optimisers()).stops_anywhere(&[&[-1.0], &[1.0]]);
    let parts = "var x, y in [-2, 3]; minimize x^4 - x^2 + x/9 + y^3 - y;";
    Case::new(parts, Options::new()).stops_anywhere(&[]);
}

#[test]
fn curves() {
    Case::new(FOLD, sweep()).stops_anywhere(&[&[0.0, 0.0], &[-0.5, 0.25], &[1.0, 1.0]]);
}

#[test]
fn shards_of_roots() {
    Case::new(CROSSINGS, Options::new()).merges_after_any_stop();
}

#[test]
fn shards_of_an_optimum() {
    Case::new(WELLS, Options::new()).merges_after_any_stop();
}

#[test]
fn shards_of_curves() {
    Case::new(FOLD, sweep()).merges_after_any_stop();
}

/// Its charts have so many images that a late result lists none.
#[test]
fn a_part_stores_the_charts_that_it_has_no_time_to_list() {
    let text = "input a = 0; var x[1..12] in [-5, 5]; for i in 1..12 { x[i]^2 = i + 1 + a; }";
    let case = Case::new(text, Options::new().sweep("a", Interval::new(0.0, 0.01)));
    for index in [1, 2] {
        let saved = case.folder.path(&format!("saved-{index}"));
        case.solve(&case.options.clone().shard(index, 2).checkpoint(&saved));
        let late = case.solve(&stop_after(Options::new().resume(&saved), 0, true).0);
        assert_eq!(late.count(Kind::Chart), 0);
        case.write(&late, &index.to_string());
    }
    let [_, sweep, _] = case.merged().unwrap();
    assert_eq!(sweep["stretches"][0]["solutions"], 4096);
}

#[test]
fn a_part_that_an_earlier_build_cut_short_is_refused() {
    let mut merge = csymc_tests::csymc();
    merge.current_dir(in_repository("tests/fixtures/cut-short"));
    let output = merge.args(["merge", "part-1.json", "part-2.json"]).output();
    crate::Outcome::of(output.unwrap()).fails(1, "lacks some of its charts");
}
