//! Why boxes stay undecided, and what would help.

use super::prose::{counted, listed};
use crate::Interval;
use crate::data::Sort;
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
    RegularCurve,
    SingularCurve,
    CurveAtEdge,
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
            Self::RegularCurve => {
                "the boxes follow a curve or a surface, as there are fewer equations than variables. --curves proves its shape, and a smaller --eps covers it more closely. To draw it: -o result.json, then `csymc plot`."
            }
            Self::SingularCurve => {
                "no chart was proved. The Jacobian loses rank where curves cross, touch or have a cusp, at an isolated point, and all along a factor that is repeated. A smaller --eps separates curves that only come close."
            }
            Self::CurveAtEdge => {
                "the solutions reach the boundary of an inequality, or an edge of the domain where no chart can end: a corner, an edge that they only touch, or a bound that is no double. A slightly wider domain would decide those."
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
    clusters.order_by_key(|cluster| cluster.0);
    let sentence = |alike: &[(Cause, Vec<Interval>)]| {
        let (cause, sides) = &alike[0];
        let place = place(names, sides);
        let others = match alike.len() - 1 {
            0 => String::new(),
            more => format!(" (and at {})", counted(more, "other place", "other places")),
        };
        format!("Near {place}{others}, {}", cause.explanation())
    };
    clusters.chunk_by(|a, b| a.0 == b.0).map(sentence).collect()
}

/// By how much an equation fails to hold.
pub(crate) struct Miss {
    pub(crate) line: u32,
    /// Which of the line's equations it is, from 1, if there are several.
    pub(crate) number: Option<usize>,
    pub(crate) most: f64,
}

/// For a box of an over-determined system that holds at most one solution.
pub(crate) fn only_candidate(names: &[String], sides: &[Interval], misses: &[Miss]) -> String {
    format!(
        "Near {}, one box holds the only candidate for a solution. It could not be proved, as \
         there are more equations than variables, but in that box {}. Leave out what follows \
         from the other equations, or {}.",
        place(names, sides),
        missed(misses),
        tolerance(misses)
    )
}

/// For an over-determined system with no solution, and a root of all but some of its equations.
pub(crate) fn near_miss(names: &[String], sides: &[Interval], misses: &[Miss]) -> String {
    format!(
        "The equations nearly agree, though. Near {}, {}, where the others hold exactly. If the \
         data are measured or rounded, {}.",
        place(names, sides),
        missed(misses),
        tolerance(misses)
    )
}

fn missed(misses: &[Miss]) -> String {
    let phrase = |&Miss { line, number, most }: &Miss| {
        let which = number.map_or("the equation".into(), |number| format!("equation {number}"));
        // Two digits of this are no less than the bound itself.
        let most = plain(rounded(1.06 * most, 2));
        format!("{which} on line {line} misses by at most {most}")
    };
    listed(&misses.iter().map(phrase).collect::<Vec<_>>())
}

fn tolerance(misses: &[Miss]) -> String {
    let most = misses.iter().map(|miss| miss.most).fold(1e-300, f64::max);
    let which = if misses.len() == 1 { "it" } else { "each" };
    format!(
        "give {which} a tolerance: write abs(LEFT - RIGHT) <= {} for LEFT = RIGHT",
        plain(rounded(2.0 * most, 1))
    )
}

fn place(names: &[String], sides: &[Interval]) -> String {
    let coordinate = |(name, &side): (&String, &Interval)| format!("{name} = {}", rough(side));
    listed(&names.iter().zip(sides).map(coordinate).collect::<Vec<_>>())
}

fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// A short number in or near a side.
fn rough(side: Interval) -> String {
    let value = if side.contains(0.0) {
        0.0
    } else {
        side.midpoint()
    };
    plain(rounded(value, 4))
}
