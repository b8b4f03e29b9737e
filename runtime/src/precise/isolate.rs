//! Deciding a narrow box of a system that is square once lowered.
//!
//! The model as read may have more equations, but they span the same space with constant factors.
//! So a regular square system among them spans it too, and has the same roots.

use super::boxes::{NEIGHBOURS, cut, lengthened, whole_image};
use super::long::Long;
use super::{FIRST_BITS, Meter, Precise};
use crate::Interval;
use crate::data::Root;

/// Only `search::look` leaves a box this narrow, relative to its size. It is split further, into at
/// most so many pieces, since doubles can still tell roots apart that are far closer.
const SPLIT_BELOW: f64 = 1e-8;
const MOST_PIECES: usize = 100;
/// A multiple root uses them all in vain, so a model with a larger Jacobian gets fewer.
const MOST_PIECES_TIMES_ENTRIES: usize = 900;
const FEWEST_PIECES: usize = 16;
/// How often a box that no longer shrinks is grown to hold its image.
const MOST_INFLATIONS: usize = 2;
/// The room that is tried around a root, relative to the coordinate and to its scale.
const ROOMS: [(f64, f64); 2] = [(1e-9, 1e-9), (1e-13, 1e-26)];

impl Precise<'_> {
    /// Roots of the equations, not all in the box, that include each of its solutions.
    pub(crate) fn isolate(&mut self, sides: &[Interval], meter: &mut Meter) -> Option<Vec<Root>> {
        let (mut roots, mut pieces) = (Vec::new(), vec![sides.to_vec()]);
        for _ in 0..MOST_PIECES
            .min(MOST_PIECES_TIMES_ENTRIES / sides.len().pow(2).max(1))
            .max(FEWEST_PIECES)
        {
            let Some(mut piece) = pieces.pop() else {
                return Some(roots);
            };
            if let Some(only) = self.only_root(&piece, meter) {
                roots.extend(only);
                continue;
            }
            let widest = self.side_to_split(&piece)?;
            let (Interval { low, high }, middle) = (piece[widest], piece[widest].midpoint());
            for half in [Interval::new(middle, high), Interval::new(low, middle)] {
                piece[widest] = half;
                pieces.push(piece.clone());
            }
        }
        None
    }

    /// The relatively widest side of a box that is so narrow that only its last digits are open.
    /// A side at zero has no last digits, and is left to the search.
    pub(crate) fn side_to_split(&self, sides: &[Interval]) -> Option<usize> {
        let mut widest = None;
        for (at, side) in sides.iter().enumerate() {
            let is_at_zero = side.contains(0.0);
            let size = if is_at_zero {
                self.instance.scales[at]
            } else {
                side.magnitude()
            };
            let share = side.width() / size;
            (share < SPLIT_BELOW).then_some(())?;
            if !is_at_zero && share > widest.map_or(4.0 * f64::EPSILON, |(most, _)| most) {
                widest = Some((share, at));
            }
        }
        widest.map(|(_, at)| at)
    }

    /// The only root that a box may hold, or none. None if that cannot be shown.
    fn only_root(&mut self, sides: &[Interval], meter: &mut Meter) -> Option<Option<Root>> {
        // `left` holds every solution of the box, and lies in `tried`.
        let (mut left, mut tried) = (sides.to_vec(), sides.to_vec());
        let (mut level, mut inflations) = (0, 0);
        loop {
            let region = Vec::from_iter(tried.iter().map(|&side| inflated(side)));
            let long = lengthened(&region)?;
            let bounded = Vec::from_iter(long.iter().cloned().map(Some));
            let survey = self.survey(&bounded, &mut level, meter)?;
            let mut kept = Vec::from_iter(left.iter().map(|&side| Long::of(side, FIRST_BITS)));
            if survey.project(&mut kept).is_none() {
                return Some(None);
            }
            let mut image = whole_image(&survey, &long, meter)?;
            let before = left.clone();
            if !cut(&mut left, image.iter().map(Some)) {
                return Some(None);
            }
            if long.iter().zip(&image).all(|(a, b)| a.encloses(b)) {
                self.refine(&mut image, NEIGHBOURS, meter);
                let enclosure = Vec::from_iter(image.iter().map(Long::to_doubles));
                let region = self.widest(region, &enclosure, level, meter);
                return Some(Some(Root { enclosure, region }));
            }
            tried.clone_from(&left);
            if !(left.iter().zip(before)).any(|(now, before)| now.width() < 0.5 * before.width()) {
                inflations += 1;
                (inflations <= MOST_INFLATIONS).then_some(())?;
                (tried.iter_mut().zip(&image)).for_each(|(a, b)| *a = a.hull(b.to_doubles()));
            }
        }
    }

    /// A region with more room around the root, on which the equations are still regular.
    fn widest(
        &mut self,
        region: Vec<Interval>,
        enclosure: &[Interval],
        level: usize,
        meter: &mut Meter,
    ) -> Vec<Interval> {
        let scales = &self.instance.scales;
        let roomy = ROOMS.iter().find_map(|(relative, absolute)| {
            let wider = Vec::from_iter((0..region.len()).map(|at| {
                let Interval { low, high } = enclosure[at];
                let room = relative * enclosure[at].magnitude() + absolute * scales[at];
                region[at].hull(Interval::new(low - room, high + room))
            }));
            if wider != region {
                let sides = lengthened(&wider)?;
                whole_image(&self.survey_at(&sides, level, meter)?, &sides, meter)?;
            }
            Some(wider)
        });
        roomy.unwrap_or(region)
    }
}

/// A little wider on each side, and never one point.
fn inflated(side: Interval) -> Interval {
    let room = side.width() / 16.0 + 2.0 * f64::EPSILON * side.magnitude() + f64::MIN_POSITIVE;
    Interval::new(side.low - room, side.high + room)
}
