//! Enclosing the places where a chart of a sweep may turn back in the input.
//!
//! The chart is halved again and again, and a piece is dropped once the input's slope on it has a
//! sign. What is left are its *flats*. No second derivative is needed: `results::atlas` tells that
//! a flat holds a fold from the input's values before and after it.

use std::rc::Rc;

use super::Sampler;
use super::tube::Tube;
use crate::Interval;
use crate::data::Sort;
use crate::data::order::widen;

// Tuned: they decide how narrow a flat is, and never drop one.
/// A piece is narrow enough at this share of its distance from zero plus the chart's length.
const NARROW: f64 = 1e-11;
/// More pieces than this stay only where the slope is zero to a higher order, or is lost in rounding.
const MOST_PIECES: usize = 128;

/// The flats over the free side of the box `sides`, in order.
pub(super) fn flats(
    sampler: &mut dyn Sampler,
    tube: Rc<Tube>,
    sides: &[Interval],
    free: usize,
    units: &[f64],
) -> Vec<Vec<Interval>> {
    let (input, length) = (sides.len() - 1, sides[free].width());
    let (mut pieces, mut flats) = (vec![(tube, sides.to_vec())], Vec::new());
    while !pieces.is_empty() {
        let is_crowded = pieces.len() > MOST_PIECES;
        for (tube, piece) in std::mem::take(&mut pieces) {
            let (side, hull) = (piece[free], tube.over(&piece));
            let sample = sampler.sample_one(&hull);
            let tangent = sample.as_ref().and_then(|sample| tube.tangent(sample));
            if tangent.is_some_and(|tangent| !tangent[input].contains(0.0)) {
                continue;
            }
            // A region that holds the hull has the same roots, in a thinner tube.
            let thinner = |sample| Tube::prove(sampler, &hull, &[free], &sample, units);
            let tube = sample.and_then(thinner).map_or(tube, Rc::new);
            if is_crowded || side.width() <= NARROW * (side.magnitude() + length) {
                flats.push(tube.over(&piece));
                continue;
            }
            // The halves overlap, so that a kink between them cannot turn the input unseen.
            let middle = side.midpoint();
            for (low, high) in [
                (side.low, middle.next_up()),
                (middle.next_down(), side.high),
            ] {
                let mut half = piece.clone();
                half[free] = Interval::new(low, high).intersect(side);
                pieces.push((Rc::clone(&tube), half));
            }
        }
    }
    flats.order_by(|a, b| a[free].low.total_cmp(&b[free].low));
    flats.dedup_by(|later, earlier| {
        let touch = later[free].low <= earlier[free].high;
        if touch {
            widen(earlier, later);
        }
        touch
    });
    flats
}
