//! The *reach* of a result: how far out it is complete, where the tails of a domain stay open.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::prose::counted;
use crate::Interval;

const MOST_NAMED: usize = 4;

/// Everything was searched where each of these variables is less than its radius from zero.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reach {
    pub(crate) radii: BTreeMap<usize, f64>,
}

impl Reach {
    /// What holds for two parts of a search together.
    pub(crate) fn join(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        first.into_iter().chain(second).reduce(|mut both, other| {
            for (variable, radius) in other.radii {
                let least = both.radii.entry(variable).or_insert(radius);
                *least = least.min(radius);
            }
            both
        })
    }

    /// Each radius with what `items` has for its variable.
    pub(super) fn with<'a, T>(&'a self, items: &'a [T]) -> impl Iterator<Item = (&'a T, f64)> {
        (self.radii.iter()).filter_map(|(&variable, &radius)| Some((items.get(variable)?, radius)))
    }

    /// Whether a box is one of the wide ones that were left open.
    pub(super) fn leaves_open(&self, sides: &[Interval]) -> bool {
        self.with(sides)
            .any(|(side, radius)| side.distance_from_zero() >= radius)
            && self
                .with(sides)
                .any(|(side, radius)| side.width() >= radius)
    }

    /// `subject` is what is complete.
    pub(super) fn sentence(&self, subject: &str, names: &[String], boxes: usize) -> String {
        let bounds = Vec::from_iter(
            self.with(names)
                .map(|(name, radius)| (name, rounded_down(radius))),
        );
        let clause = |alike: &[(&String, String)]| {
            let names = Vec::from_iter(alike.iter().map(|(name, _)| format!("|{name}|")));
            format!("{} < {}", names.join(", "), alike[0].1)
        };
        let region = if bounds.len() <= MOST_NAMED {
            Vec::from_iter(bounds.chunk_by(|a, b| a.1 == b.1).map(clause)).join(" and ")
        } else {
            let least = self.radii.values().copied().fold(f64::MAX, f64::min);
            format!(
                "the magnitude of each unbounded variable < {}",
                rounded_down(least)
            )
        };
        format!(
            "{subject} is complete where {region}; farther out, {} may hold more solutions.",
            counted(boxes, "wide undecided box", "wide undecided boxes"),
        )
    }
}

/// The first two digits of a positive number.
fn rounded_down(value: f64) -> String {
    // With this many digits the text is exact.
    let text = format!("{value:.800e}");
    let exponent = text.split_once('e').map_or("0", |(_, exponent)| exponent);
    let short: f64 = format!("{}e{exponent}", &text[..3]).parse().unwrap_or(0.0);
    match (1e-3..1e5).contains(&short) {
        true => format!("{short}"),
        false => format!("{short:e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_radius_is_never_overstated() {
        let texts = [10.2, 99.99, 1.02e6, 0.00498, 7.49e-9].map(rounded_down);
        assert_eq!(texts, ["10", "99", "1e6", "0.0049", "7.4e-9"]);
    }
}
