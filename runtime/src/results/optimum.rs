//! The optimum of a model with an objective, for programs and for people.

use std::io::{self, Write};

use num_bigint::BigUint;

use super::json::{write_bound, write_sides};
use super::layout::useful_digits;
use super::prose::counted;
use crate::data::decimal::{outward, plain};
use crate::{Interval, Sense, Stop};

/// However wide the gap, each bound is worth reading.
const FEWEST_DIGITS: usize = 7;

/// How a search for an optimum ended. Its bounds are valid in every case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The bounds are as near as was asked.
    Optimal,
    /// It is proved that nothing satisfies the constraints.
    Infeasible,
    /// The objective passes 1e15 in size, and no bound was found. That is no proof of none.
    Unbounded,
    /// No more search would bring the bounds as near as was asked.
    Open,
    /// See [`Solutions::stopped`](crate::Solutions::stopped).
    Stopped,
    /// One shard is done. Only `csymc merge` can close the gap.
    Part,
}

/// What is proved of the best value of an objective.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    /// Which way the objective goes.
    pub sense: Sense,
    /// Holds the infimum, or the supremum, over the points that satisfy the constraints exactly.
    /// If there is no such point, both bounds are infinite.
    pub bounds: Interval,
    /// A box that holds a solution whose objective is within the bounds.
    pub witness: Option<Vec<Interval>>,
    /// How the search ended.
    pub outcome: Outcome,
    /// About how many symmetric images the witness has.
    pub(crate) images: BigUint,
}

impl Outcome {
    fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Infeasible => "infeasible",
            Self::Unbounded => "unbounded",
            Self::Open => "open",
            Self::Stopped => "stopped",
            Self::Part => "part",
        }
    }
}

impl Optimum {
    pub(super) fn noun(&self) -> &'static str {
        match self.sense {
            Sense::Minimize => "minimum",
            Sense::Maximize => "maximum",
        }
    }

    pub(super) fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut line = Vec::new();
        let (sense, outcome) = (serde_json::to_string(&self.sense)?, self.outcome.name());
        write!(
            line,
            " \"optimum\": {{\"sense\": {sense}, \"outcome\": \"{outcome}\", \"bounds\": ["
        )?;
        write_bound(self.bounds.low, "\"", &mut line)?;
        line.extend(b", ");
        write_bound(self.bounds.high, "\"", &mut line)?;
        line.extend(b"],\n  \"witness\": ");
        match &self.witness {
            Some(sides) => write_sides(sides, &mut line)?,
            None => line.extend(b"null"),
        }
        line.extend(b"},\n");
        out.write_all(&line)
    }

    /// The bounds, and what follows them if there is a witness.
    pub(super) fn headline(&self) -> Option<String> {
        let (noun, digits) = (self.noun(), useful_digits(self.bounds).max(FEWEST_DIGITS));
        let (relation, bounds) = match self.bounds.width() == 0.0 && self.bounds.low.fract() == 0.0
        {
            true => ("is", plain(self.bounds.low)),
            false => ("lies in", outward(self.bounds, digits)),
        };
        let claim = format!("The {noun} {relation} {bounds}, proved");
        let images = match self.images > BigUint::from(1_u8) {
            true => format!(
                ", one of about {}",
                counted(&self.images, "", "symmetric images")
            ),
            false => String::new(),
        };
        match (self.outcome, &self.witness) {
            (Outcome::Infeasible, _) => None,
            (_, Some(_)) => Some(format!("{claim}. The best point found{images}:")),
            (_, None) => Some(format!(
                "{claim}, if the constraints have a solution at all."
            )),
        }
    }

    pub(super) fn verdict(&self, place: &str, stop: Option<Stop>, settled: f64) -> String {
        let way = match self.sense {
            Sense::Minimize => "below",
            Sense::Maximize => "above",
        };
        match (stop, self.outcome) {
            (Some(stop), _) => format!(
                "Stopped ({stop}) with {settled:.1}% of {place} settled. The bounds hold all the same."
            ),
            (_, Outcome::Infeasible) => {
                format!("Complete: no point of {place} satisfies the constraints.")
            }
            (_, Outcome::Unbounded) => format!(
                "The objective seems to have no bound {way}. Is a constraint, or a variable's bound, missing?"
            ),
            (_, Outcome::Part) => format!("Complete: {place} is done."),
            (_, Outcome::Open) => "The gap between the bounds cannot be closed.".into(),
            _ => "Complete: the bounds are as near as --gap and --abs-gap ask.".into(),
        }
    }
}
