//! The roots' coordinates to many digits, and what must be said of them.

use std::ops::ControlFlow;

use super::{Kind, Solutions, View};
use crate::Interval;
use crate::data::{Decimal, Literal};
use crate::symmetry::{Orbit, Plan};

type Visitor<'a> = dyn FnMut(&[Interval], &[String]) -> ControlFlow<()> + 'a;

pub(crate) struct Digits {
    /// The significant digits that were asked for.
    pub(crate) count: usize,
    /// For each orbit of roots, the coordinates of its first, and then each less each of the plan's
    /// pivots; none if its box is unbounded.
    pub(crate) roots: Vec<Vec<Decimal>>,
    /// Whether a signal or the time limit left some with fewer.
    pub(crate) is_cut_short: bool,
    pub(crate) has_wide_constants: bool,
    pub(crate) has_special_functions: bool,
}

impl Digits {
    /// The coordinates of a root's image, given where each comes from.
    fn of_image(&self, root: usize, origins: &[Literal], plan: &Plan) -> Vec<String> {
        let text = |(variable, &origin): (usize, &Literal)| {
            let pivot = plan.pivot_position(variable, origin);
            let source = pivot.map_or(origin.variable(), |at| origins.len() + at);
            let decimal = self.roots[root].get(source)?.clone();
            Some(decimal.negated_if(origin.is_negated()).to_string())
        };
        origins.iter().enumerate().filter_map(text).collect()
    }

    /// Why some coordinates have fewer digits than were asked for.
    fn notes(&self) -> Vec<String> {
        let (decimals, count) = (|| self.roots.iter().flatten(), self.count);
        let mut notes = Vec::new();
        if self.is_cut_short || decimals().any(|decimal| decimal.is_short_of(count)) {
            let cause = if self.is_cut_short {
                "the run was stopped before they were refined"
            } else if self.has_wide_constants {
                "a constant is known only to lie in a range, and the root moves with it"
            } else if self.has_special_functions {
                "sinc, lambertw and the error, gamma and Bessel functions are computed only in doubles"
            } else {
                "the equations are not smooth or not regular there, or are too many to refine"
            };
            notes.push(format!(
                "Some coordinates have fewer than {count} digits: {cause}."
            ));
        }
        if let Some(decimal) = decimals().find(|decimal| decimal.may_be_zero()) {
            let bound = decimal.to_string().replacen('0', "1", 1);
            notes.push(format!(
                "A coordinate such as {decimal} is within {bound} of zero, but not proved to be zero."
            ));
        }
        notes
    }
}

impl Solutions {
    /// See [`Plan::pivots`].
    pub(crate) fn pivots(&self) -> &[(usize, f64)] {
        self.plan.pivots()
    }

    pub(crate) fn set_digits(&mut self, digits: Digits) {
        self.settings.notes.extend(digits.notes());
        self.digits = Some(digits);
    }

    /// Visits the boxes that a view shows of an orbit, each with its digits if it has any.
    /// `number` is the orbit's position among the roots, if it is one.
    pub(super) fn for_each_image(
        &self,
        view: View,
        kind: Kind,
        number: usize,
        orbit: &Orbit,
        each: &mut Visitor<'_>,
    ) {
        match (self.digits.as_ref().filter(|_| kind == Kind::Unique), view) {
            // The images of a chart are listed apart, also where it counts as undecided.
            _ if self.settings.charting.is_some() && orbit.size == 1_u8.into() => {
                _ = each(&orbit.sides, &[])
            }
            (None, View::Images) => self
                .plan
                .for_each_image(orbit, &mut |sides| each(sides, &[])),
            (None, View::Orbits) => _ = each(&orbit.sides, &[]),
            (Some(digits), _) => self.plan.for_each_traced_image(orbit, |sides, origins| {
                each(sides, &digits.of_image(number, origins, &self.plan))?;
                match view {
                    View::Images => ControlFlow::Continue(()),
                    View::Orbits => ControlFlow::Break(()),
                }
            }),
        }
    }

    /// Whether a signal or the time limit ended the refinement of the roots.
    pub(crate) fn digits_are_cut_short(&self) -> bool {
        self.digits
            .as_ref()
            .is_some_and(|digits| digits.is_cut_short)
    }
}
