//! Why boxes stay undecided, and what would help.

use super::layout::{counted, listed};
use crate::Interval;
use crate::data::decimal::plain;

/// What keeps a cluster of boxes undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    Pole,
    Jump,
    Cusp,
    MultipleRoot,
    DomainEdge,
    InequalityEdge,
    StrictBoundary,
    Overdetermined,
    WideConstants,
    Precision,
    BeyondDoubles,
    Coarse,
    DependentEquations,
    Curve,
    RegionEdge,
}

impl Cause {
    /// What is there, and what would help. None of it is a promise: the boxes are undecided.
    fn explanation(self) -> &'static str {
        match self {
            Self::Pole => {
                "an expression has a pole, or divides zero by zero. The model is undefined there, which is no solution, but a root right beside it cannot be ruled out. Multiply the equation through by the divisor, or keep the domain clear of it."
            }
            Self::Jump => {
                "an expression jumps. Passing zero in a jump is no root, but one at the jump itself cannot be ruled out. Solve each side of it with --domain."
            }
            Self::Cusp => {
                "a function such as sqrt or a power is at the end of its domain, where its slope has no bound. A new variable for its value, as in s^2 = u with s >= 0, removes that."
            }
            Self::MultipleRoot => {
                "the Jacobian is singular: there is a multiple root, or roots too close to tell apart, or a near miss. A smaller --eps separates close roots; a multiple root stays undecided at any --eps."
            }
            Self::DomainEdge => {
                "the equations have at most one root, too near the edge of the domain to tell on which side. A slightly wider domain would decide it."
            }
            Self::InequalityEdge => {
                "the equations have at most one root, too near the boundary of an inequality to tell on which side. Loosening the inequality slightly would decide it."
            }
            Self::StrictBoundary => {
                "the boxes lie on the boundary of a strict inequality, where the equations seem to hold too. Points on it are no solutions, but no box can shut them out. Give the inequality a margin, as in a + 1e-3 <= b for a < b."
            }
            Self::Overdetermined => {
                "there is at most one solution, but with more equations than variables it could not be proved. Leave out the equations that follow from the others."
            }
            Self::WideConstants => {
                "the answer depends on where the interval constants or inputs lie in their ranges. Narrower ranges would decide more."
            }
            Self::Precision => {
                "rounding is as large as the change in the equations, so a smaller --eps cannot help. A form with less cancellation would, such as a product left unexpanded."
            }
            Self::BeyondDoubles => {
                "values overflow or underflow in double precision. Take logarithms of the equation, or narrow the domain."
            }
            Self::Coarse => {
                "the boxes are too wide to tell what they hold. A smaller --eps would decide more."
            }
            Self::DependentEquations => {
                "the solutions seem to form a curve or a surface, so some equation follows from the others there. Another equation, such as a conservation law, would single out points. To draw them: -o result.json, then `csymc plot`."
            }
            Self::Curve => {
                "the boxes follow a curve or a surface, as there are fewer equations than variables. A smaller --eps covers it more closely. To draw it: -o result.json, then `csymc plot`."
            }
            Self::RegionEdge => {
                "the boxes follow the edge of the region. A smaller --eps covers it more closely. To draw it: -o result.json, then `csymc plot`."
            }
        }
    }
}

/// A sentence for each cause, which says where the first of its clusters lies.
pub(crate) fn sentences(
    names: &[String],
    mut clusters: Vec<(Cause, Vec<Interval>)>,
) -> Vec<String> {
    clusters.sort_by_key(|cluster| cluster.0);
    let sentence = |alike: &[(Cause, Vec<Interval>)]| {
        let (cause, sides) = &alike[0];
        let coordinate = |(name, &side): (&String, &Interval)| format!("{name} = {}", rough(side));
        let place = listed(&names.iter().zip(sides).map(coordinate).collect::<Vec<_>>());
        let others = match alike.len() - 1 {
            0 => String::new(),
            more => format!(" (and at {})", counted(more, "other place", "other places")),
        };
        format!("Near {place}{others}, {}", cause.explanation())
    };
    clusters.chunk_by(|a, b| a.0 == b.0).map(sentence).collect()
}

/// A short number in or near a side.
fn rough(side: Interval) -> String {
    let value = if side.contains(0.0) {
        0.0
    } else {
        side.midpoint()
    };
    plain(format!("{value:.3e}").parse().unwrap_or(value))
}
