//! Narrowing a box around the solution that it is known to hold.
//!
//! The solution is a root of any of the equations, so it lies in each Newton image. That needs no
//! second proof of existence, and serves roots on an edge and of over-determined systems too.

use super::long::Long;
use super::newton::{self, System};
use super::survey::{Slopes, Survey};
use super::{Meter, Precise, level_for};

/// How often the precision is doubled in vain before rounding is ruled out as the obstacle.
const MOST_VAIN_DOUBLINGS: usize = 3;

/// When a side is narrow enough.
#[derive(Clone, Copy)]
pub(super) struct Aim {
    /// Its bounds agree to this many bits.
    pub(super) bits: usize,
    /// Or it holds zero, and lies this many bits below its variable's scale.
    pub(super) bits_near_zero: usize,
}

impl Precise<'_> {
    /// Narrows the sides as far as the aim, the model's constants and the meter allow.
    pub(super) fn refine(&mut self, sides: &mut [Long], aim: Aim, meter: &mut Meter) {
        let scales = &self.instance.scales;
        let is_open = |variable: usize, side: &Long| match side.holds_zero() {
            true => side.order() + aim.bits_near_zero as isize > scales[variable].log2() as isize,
            false => side.width_order() + aim.bits as isize > side.order(),
        };
        let (mut level, mut vain) = (level_for(aim.bits + 64), 0);
        while vain <= MOST_VAIN_DOUBLINGS {
            let open = Vec::from_iter((0..sides.len()).filter(|&at| is_open(at, &sides[at])));
            let before = Vec::from_iter(open.iter().map(|&at| sides[at].width_order()));
            if open.is_empty() || self.tighten(sides, level, meter).is_none() {
                return;
            }
            let has_shrunk =
                |(&at, before): (&usize, &isize)| sides[at].width_order() + 1 < *before;
            if open.iter().zip(&before).any(has_shrunk) {
                vain = 0;
            } else {
                (level, vain) = (level + 1, vain + 1);
            }
        }
    }

    /// One step. None if the meter has run out, or there is no such level.
    fn tighten(&mut self, sides: &mut [Long], level: usize, meter: &mut Meter) -> Option<()> {
        let survey = self.survey_at(sides, level, meter)?;
        let image = newton::image(&survey, sides, meter).unwrap_or_default();
        for (side, image) in sides.iter_mut().zip(image) {
            *side = side.intersect(&image)?;
        }
        self.find_zeros(sides, &survey, level, meter)
    }

    /// Sets the sides that hold zero to zero, if the solution is surely there.
    ///
    /// Let the solution be (z, y), with z in those sides. An equation that vanishes at (0, y) for
    /// every y of the box gives `0 = f(z, y) - f(0, y) = s . z`, with s among its slopes. If the
    /// slopes of such equations have full column rank, z is zero. Sides that are not so held are
    /// left out, and the others tried again.
    fn find_zeros(
        &mut self,
        sides: &mut [Long],
        survey: &Survey,
        level: usize,
        meter: &mut Meter,
    ) -> Option<()> {
        let may_vanish = |&at: &usize| sides[at].holds_zero() && !sides[at].is_point();
        let mut unknowns = Vec::from_iter((0..sides.len()).filter(may_vanish));
        while !unknowns.is_empty() {
            let mut face = sides.to_vec();
            unknowns.iter().for_each(|&at| face[at] = Long::whole(0));
            let on_face = self.survey_at(&face, level, meter)?;
            let mut rows: Vec<Slopes> = Vec::new();
            for pair in survey.equations().zip(on_face.equations()) {
                if let (Some(equation), Some(on_face)) = pair
                    && on_face.range.is_zero()
                {
                    let mut slopes = equation.slopes.clone();
                    slopes.retain(|at, _| unknowns.binary_search(at).is_ok());
                    rows.push(slopes);
                }
            }
            let is_held = |at: &usize| {
                let mut slopes = rows.iter().filter_map(|row| row.get(at));
                slopes.any(|slope| !slope.holds_zero())
            };
            if !unknowns.iter().all(is_held) {
                unknowns.retain(is_held);
                continue;
            }
            let unknowns = &unknowns;
            let factors = System { unknowns, sides }.eliminate(rows, |entry| entry, meter);
            if factors.is_some() {
                sides.clone_from_slice(&face);
            }
            break;
        }
        Some(())
    }
}
