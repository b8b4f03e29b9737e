//! What the search asks about a box of doubles.

use super::form::Step;
use super::long::{Float, Long};
use super::newton;
use super::refine::Aim;
use super::spend;
use super::survey::{Local, Survey, value};
use super::{FIRST_BITS, Meter, Precise, level_for};
use crate::Interval;
use crate::tape::Relation;

/// A contraction ends with a Newton step in a system up to this size.
const MOST_VARIABLES_TO_STEP: usize = 8;
/// The search never goes beyond this precision.
const MOST_BITS: usize = 3_000;
const EXACT_BITS: usize = 700;
/// An enclosure is refined until it rounds to neighbouring doubles.
pub(super) const NEIGHBOURS: Aim = Aim {
    bits: 60,
    bits_near_zero: 150,
};
impl Precise<'_> {
    /// Narrows a box, and returns whether it may still hold a solution.
    pub(crate) fn narrow(&mut self, sides: &mut [Interval], meter: &mut Meter) -> bool {
        let mut long = Vec::from_iter(sides.iter().map(|&side| Long::of(side, FIRST_BITS)));
        let Some(survey) = self.survey(&long, &mut 0, meter) else {
            return true;
        };
        let bounded: Option<Vec<Long>> = long.iter().cloned().collect();
        if survey.project(&mut long).is_none() {
            return false;
        }
        let image = (bounded.filter(|sides| sides.len() <= MOST_VARIABLES_TO_STEP))
            .and_then(|sides| newton::image(&survey, &sides, meter));
        cut(sides, long.iter().map(Option::as_ref)) && cut(sides, image.iter().flatten().map(Some))
    }

    /// Whether every condition but the equations surely holds on a box, or None if one surely
    /// fails on all of it.
    pub(crate) fn satisfies(&mut self, sides: &[Interval], meter: &mut Meter) -> Option<bool> {
        let long = Vec::from_iter(sides.iter().map(|&side| Long::of(side, FIRST_BITS)));
        let Some(survey) = self.survey(&long, &mut 0, meter) else {
            return Some(false);
        };
        let (mut all, zero) = (true, Float::zero());
        for (local, relation) in &survey.conditions {
            let range = local.as_ref().map(|local| &local.range);
            all &= match (range, relation) {
                (None, _) => false,
                (Some(range), Relation::AtMost) => {
                    (range.low <= zero).then(|| range.high <= zero)?
                }
                (Some(range), Relation::Below) => (range.low < zero).then(|| range.high < zero)?,
                (Some(_), Relation::Equal | Relation::Defined | Relation::Implied) => true,
            };
        }
        Some(all)
    }

    /// Whether every equation is exactly zero at a point.
    pub(crate) fn is_root(&mut self, point: &[Interval], meter: &mut Meter) -> bool {
        // Exact sums may need many bits, and at a point no noise asks for them.
        let level = level_for(EXACT_BITS);
        let survey = lengthened(point).and_then(|point| self.survey_at(&point, level, meter));
        let is_zero = |equation: Option<&Local>| equation.is_some_and(|it| it.range.is_zero());
        survey.is_some_and(|survey| survey.equations().all(is_zero))
    }

    /// The value of each equation as read at a point, if all are known there.
    pub(crate) fn residuals(
        &mut self,
        point: &[Interval],
        meter: &mut Meter,
    ) -> Option<Vec<Interval>> {
        let form = self.form(0)?;
        spend(meter, form.cost, form.bits)?;
        let mut values: Vec<Option<Long>> = Vec::with_capacity(form.steps.len());
        for (position, step) in form.steps.iter().enumerate() {
            let value = match step {
                Step::Variable => Long::of(point[position], form.bits),
                _ => value(step, &values),
            };
            values.push(value);
        }
        let equations = (form.conditions.iter()).filter(|row| row.1 == Relation::Equal);
        (equations.map(|&(step, _)| Some(values[step].as_ref()?.to_doubles()))).collect()
    }

    /// Narrows the enclosure of a proved root.
    pub(crate) fn polish(&mut self, enclosure: &mut [Interval], meter: &mut Meter) {
        if let Some(mut sides) = lengthened(enclosure) {
            self.refine(&mut sides, NEIGHBOURS, meter);
            cut(enclosure, sides.iter().map(Some));
        }
    }

    /// A box that holds every root, if the equations are affine and regular.
    pub(crate) fn solve_affine(&mut self, meter: &mut Meter) -> Option<Vec<Interval>> {
        let unit = |&scale: &f64| Interval::new(-scale, scale);
        let sides = lengthened(&Vec::from_iter(self.instance.scales.iter().map(unit)))?;
        self.form(0)?.has_affine_equations().then_some(())?;
        // The slopes are the same on every box, and so the image holds the root wherever it is.
        let mut image = (0..=level_for(MOST_BITS))
            .find_map(|level| whole_image(&self.survey_at(&sides, level, meter)?, &sides, meter))?;
        self.refine(&mut image, NEIGHBOURS, meter);
        Some(image.iter().map(Long::to_doubles).collect())
    }

    /// A survey in which rounding is negligible, or not to blame. It starts at `level`, and
    /// raises that.
    pub(super) fn survey(
        &mut self,
        sides: &[Option<Long>],
        level: &mut usize,
        meter: &mut Meter,
    ) -> Option<Survey> {
        let mut earlier = isize::MAX;
        loop {
            let survey = Survey::new(self.form(*level)?, sides, meter)?;
            match survey.noise(sides) {
                Some(noise) if noise + 1 < earlier && *level < level_for(MOST_BITS) => {
                    (earlier, *level) = (noise, *level + 1);
                }
                _ => return Some(survey),
            }
        }
    }
}

/// The image, if every equation is defined and Lipschitz on the box.
pub(super) fn whole_image(survey: &Survey, sides: &[Long], meter: &mut Meter) -> Option<Vec<Long>> {
    let is_known = survey.equations().all(|equation| equation.is_some());
    is_known.then(|| newton::image(survey, sides, meter))?
}

pub(super) fn lengthened(sides: &[Interval]) -> Option<Vec<Long>> {
    sides
        .iter()
        .map(|&side| Long::of(side, FIRST_BITS))
        .collect()
}

/// Keeps what lies within the bounds that are given, and returns whether anything does.
pub(super) fn cut<'a>(
    sides: &mut [Interval],
    bounds: impl Iterator<Item = Option<&'a Long>>,
) -> bool {
    sides.iter_mut().zip(bounds).all(|(side, bound)| {
        *side = side.intersect(bound.map_or(Interval::ENTIRE, Long::to_doubles));
        !side.is_empty()
    })
}
