//! How far out a list of solutions is complete, where the tails of a domain stay open.

use serde::{Deserialize, Serialize};

use super::layout::counted;
use crate::Interval;

const MOST_NAMED: usize = 4;

/// Everything was searched where each of these variables is less than `radius` from zero.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reach {
    pub(crate) radius: f64,
    /// In ascending order.
    pub(crate) variables: Vec<usize>,
}

impl Reach {
    /// What holds for two parts of a search together.
    pub(crate) fn join(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        first.into_iter().chain(second).reduce(|mut both, other| {
            both.radius = both.radius.min(other.radius);
            both.variables.extend(other.variables);
            both.variables.sort_unstable();
            both.variables.dedup();
            both
        })
    }

    /// Whether a box is one of the wide ones that were left open.
    pub(super) fn leaves_open(&self, sides: &[Interval]) -> bool {
        let mut far = self
            .variables
            .iter()
            .filter_map(|&variable| sides.get(variable));
        far.any(|side| side.distance_from_zero() >= self.radius)
            && sides.iter().any(|side| side.width() >= self.radius)
    }

    pub(super) fn sentence(&self, names: &[String], boxes: usize) -> String {
        let named = self
            .variables
            .iter()
            .filter_map(|&variable| names.get(variable));
        let subject = match self.variables.len() {
            ..=MOST_NAMED => Vec::from_iter(named.map(|name| format!("|{name}|"))).join(", "),
            _ => "the magnitude of each unbounded variable".to_owned(),
        };
        format!(
            "The list is complete where {subject} < {}; farther out, {} may hold more solutions.",
            rounded_down(self.radius),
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
