//! A model, compiled once and solved many times.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock, mpsc};
use std::time::{Duration, Instant};

use csymc::Language;
use csymc::runtime::internal::Countdown;
use csymc::runtime::internal::hosted::{Ends, Run};
use csymc::runtime::{Cancel, Solver, SymmetryMode};
use csymc_dsl::blueprint::{Blueprint, Role};
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::blueprint::{ListedNode, ListedRole, nodes};
use crate::errors::{self, ModelError};
use crate::solutions::Solutions;
use crate::worker;

/// A graph with this many nodes and operands is built in a moment, even if it is one determinant.
const MOST_QUICK_PARTS: usize = 200;

/// On a longer run, the time that a thread takes to start does not show.
const QUICK_RUN: Duration = Duration::from_millis(5);

/// A name and the ends of its range, as `"1/3"`, or as `None` if infinite.
type NamedRange = (String, Option<String>, Option<String>);

#[pyclass(frozen, module = "csymc._native")]
pub(crate) struct Model(Arc<Compiled>);

struct Compiled {
    model: csymc::Model,
    /// With no symmetry, with the group, and with the longest cycle too. Each is made when first needed.
    solvers: [OnceLock<Result<Solver, csymc::Error>>; 3],
    /// Whether the last run was quick, so that the next is likely to be.
    was_quick: AtomicBool,
}

impl Compiled {
    fn solve(
        self: &Arc<Self>,
        run: &Run,
        cancel: &Cancel,
        report: Option<&(dyn Fn(String) + Sync)>,
    ) -> PyResult<Solutions> {
        let (mode, countdown) = (run.args().symmetry(), run.args().countdown(cancel.clone()));
        if self.solver(mode).get().is_none() {
            // After a stop this goes on, and a later run has the use of it.
            let this = Arc::clone(self);
            countdown.wait_for(move || {
                (this.solver(mode)).get_or_init(|| this.model.checked_solver(mode));
            });
        }
        let outline = OnceLock::new();
        let solver = (self.solver(mode).get())
            .unwrap_or_else(|| outline.get_or_init(|| self.model.outline_solver()));
        let solver =
            (solver.as_ref()).map_err(|error| PyRuntimeError::new_err(errors::message(error)))?;
        let started = Instant::now();
        let solutions = run.solve(solver, &countdown, report);
        let is_quick = solutions.is_ok() && started.elapsed() < QUICK_RUN;
        self.was_quick.store(is_quick, Ordering::Relaxed);
        solutions.map(Solutions::from).map_err(errors::of_run)
    }

    /// Whether a run is likely to be brief, and loses nothing if it must start again.
    fn may_try_briefly(&self, run: &Run) -> bool {
        // CSym1's search for its split point cannot be cancelled.
        let mode = run.args().symmetry();
        let is_compiled = mode != SymmetryMode::Cycle && self.solver(mode).get().is_some();
        is_compiled && self.was_quick.load(Ordering::Relaxed) && !run.uses_files()
    }

    fn solver(&self, mode: SymmetryMode) -> &OnceLock<Result<Solver, csymc::Error>> {
        match mode {
            SymmetryMode::None => &self.solvers[0],
            SymmetryMode::Auto | SymmetryMode::Group => &self.solvers[1],
            SymmetryMode::Cycle => &self.solvers[2],
        }
    }
}

impl From<csymc::Model> for Model {
    fn from(model: csymc::Model) -> Self {
        let (solvers, was_quick) = Default::default();
        Self(Arc::new(Compiled {
            model,
            solvers,
            was_quick,
        }))
    }
}

#[pymethods]
impl Model {
    #[staticmethod]
    fn from_file(py: Python<'_>, path: PathBuf, defines: Vec<(String, String)>) -> PyResult<Self> {
        worker::run(py, false, move |_| {
            let model = csymc::Model::from_file(path, &borrowed(&defines));
            model.map(Self::from).map_err(errors::of_model)
        })
    }

    #[staticmethod]
    fn from_text(
        py: Python<'_>,
        text: String,
        language: &str,
        defines: Vec<(String, String)>,
    ) -> PyResult<Self> {
        let language = match language {
            "csp" => Language::Csp,
            "minibex" => Language::Minibex,
            "realpaver" => Language::RealPaver,
            _ => {
                return Err(PyValueError::new_err(format!(
                    "the language is 'csp', 'minibex' or 'realpaver', not '{language}'"
                )));
            }
        };
        worker::run(py, false, move |_| {
            let model = csymc::Model::from_text("model", &text, language, &borrowed(&defines));
            model.map(Self::from).map_err(errors::of_model)
        })
    }

    /// Reads a path or a text for one call with a time limit. If that passes first, the model has no
    /// variables, and an objective if `is_maximised` is given.
    #[staticmethod]
    fn read_within(
        py: Python<'_>,
        path: Option<PathBuf>,
        text: String,
        seconds: f64,
        is_maximised: Option<bool>,
    ) -> PyResult<Self> {
        let read = move || match path {
            Some(path) => csymc::Model::from_file(path, &[]),
            None => csymc::Model::from_text("model", &text, Language::Csp, &[]),
        };
        worker::run(py, false, move |cancel| {
            let timeout = Duration::try_from_secs_f64(seconds).ok();
            let model = Countdown::start(timeout, cancel.clone()).wait_for(read);
            let model = model.unwrap_or_else(|| Ok(csymc::Model::unread("model", is_maximised)));
            model.map(Self::from).map_err(errors::of_model)
        })
    }

    #[staticmethod]
    fn from_blueprint(
        py: Python<'_>,
        name: String,
        listed: Vec<ListedNode>,
        roles: Vec<ListedRole>,
        constraints: Vec<usize>,
        objective: Option<(usize, bool)>,
    ) -> PyResult<Self> {
        let blueprint = Blueprint {
            nodes: nodes(listed),
            roles: roles.into_iter().map(Role::from).collect(),
            constraints,
            objective,
        };
        let parts = blueprint.nodes.iter().map(|node| 1 + node.operands.len());
        worker::run(py, parts.sum::<usize>() <= MOST_QUICK_PARTS, move |_| {
            let model = csymc::Model::from_blueprint(&name, &blueprint);
            model.map(Self::from).map_err(ModelError::new_err)
        })
    }

    fn variables(&self) -> Vec<&str> {
        let variables = self.0.model.unrolled().variables.iter();
        variables.map(|variable| variable.name.as_str()).collect()
    }

    fn inputs(&self) -> Vec<&str> {
        let inputs = self.0.model.unrolled().inputs.iter();
        inputs.map(|input| input.name.as_str()).collect()
    }

    fn sense(&self) -> Option<&'static str> {
        let objective = self.0.model.unrolled().objective?;
        Some(["minimize", "maximize"][usize::from(objective.is_maximised)])
    }

    /// `show` is called on this thread at each tick, with the newest report if there is one.
    fn solve(
        &self,
        py: Python<'_>,
        flags: Vec<String>,
        inputs: Vec<NamedRange>,
        domains: Vec<NamedRange>,
        sweep: Option<NamedRange>,
        show: Option<Bound<'_, PyAny>>,
    ) -> PyResult<Solutions> {
        let mut run = errors::without_panic(|| Run::new(&flags).map_err(errors::of_run))?;
        for (name, low, high) in inputs {
            run.set(name, ends(low, high)?);
        }
        for (name, low, high) in domains {
            run.narrow(name, ends(low, high)?);
        }
        if let Some((name, low, high)) = sweep {
            run.sweep(name, ends(low, high)?);
        }

        let (compiled, is_shown, cancel) = (Arc::clone(&self.0), show.is_some(), Cancel::new());
        if compiled.may_try_briefly(&run)
            && let Some(outcome) = worker::briefly(py, |cancel| compiled.solve(&run, cancel, None))
        {
            return outcome;
        }
        let (reporter, reports) = mpsc::channel();
        let at_tick = || match &show {
            Some(show) => show.call1((reports.try_iter().last(),)).map(drop),
            None => Ok(()),
        };
        worker::watched(py, &cancel.clone(), at_tick, move || {
            let report = |line: String| drop(reporter.send(line));
            compiled.solve(&run, &cancel, is_shown.then_some(&report))
        })
    }

    fn write_crate(&self, py: Python<'_>, folder: PathBuf) -> PyResult<()> {
        let compiled = Arc::clone(&self.0);
        worker::run(py, false, move |_| {
            let written = compiled.model.write_crate(folder);
            written.map_err(|error| PyOSError::new_err(errors::message(&error)))
        })
    }
}

fn borrowed(defines: &[(String, String)]) -> Vec<(&str, &str)> {
    let each = defines.iter();
    each.map(|(name, value)| (&**name, &**value)).collect()
}

fn ends(low: Option<String>, high: Option<String>) -> PyResult<Ends> {
    let number = |text: Option<String>| {
        let number = text.map(|text| text.parse()).transpose();
        number.map_err(|_| PyValueError::new_err("the end of a range is no fraction"))
    };
    Ok([number(low)?, number(high)?])
}
