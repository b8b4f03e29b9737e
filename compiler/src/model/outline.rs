//! What stands for a model when a stop leaves no time to read or compile it.
//!
//! A model's *outline* is its variables, their domains and its inputs. That is enough to say that
//! the whole domain is pending.

use std::sync::Arc;

use csymc_runtime::Solver;
use csymc_runtime::internal::{self, Problem};

use super::{Model, tape};
use crate::{Error, as_read, lower};

#[doc(hidden)]
impl Model {
    /// A model with no variables. `is_maximised` is given if an objective is expected.
    pub fn unread(name: &str, is_maximised: Option<bool>) -> Self {
        Self::new(name, "", csymc_dsl::Model::unread(is_maximised))
    }

    /// A solver that searches nothing, and returns a stopped result.
    pub fn outline_solver(&self) -> Result<Solver, Error> {
        let whole = &*self.unrolled;
        let outline = Arc::new(whole.outline());
        let mut tape = tape(&outline)?;
        // The level of an objective is one more variable.
        tape.domains.extend(whole.objective.map(|_| (None, None)));
        let names = lower::names(&self.name, whole);
        let as_read = as_read::on_demand(&outline);
        Ok(internal::solver(Problem::outline(names, tape, as_read)))
    }
}
