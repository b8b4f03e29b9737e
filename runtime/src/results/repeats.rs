//! Taking proved roots out of the undecided boxes that hold them too.

use super::Reach;
use crate::Interval;
use crate::data::order::{compare, encloses};
use crate::data::{BoxList, Findings, Root, Sort};

/// With more pairs of a root and a box than this, the boxes stay as they are.
const MOST_PAIRS: usize = 50_000_000;
/// A box is cut into up to twice as many pieces as it has sides.
const MOST_SIDES_TO_CUT: usize = 20;

/// A root's region holds no other solution, so no part of it need stay undecided. The
/// wide boxes beyond `reach` stay whole.
pub(super) fn remove_proved_regions(found: &mut Findings, reach: Option<&Reach>) {
    let Findings {
        roots, undecided, ..
    } = found;
    if !(1..=MOST_PAIRS).contains(&roots.len().saturating_mul(undecided.len())) {
        return;
    }
    let mut kept = BoxList::new(undecided.dimension);
    for (sides, period) in undecided.iter() {
        if reach.is_some_and(|reach| reach.leaves_open(sides)) {
            kept.push(sides, period);
            continue;
        }
        let meets = |root: &&Root| {
            std::iter::zip(&root.region, sides).all(|(a, &b)| !a.intersect(b).is_empty())
        };
        let mut near: Vec<&Root> = roots.iter().filter(meets).collect();
        // Roots are found in no fixed order.
        near.order_by(|a, b| {
            compare(&a.region, &b.region).then_with(|| compare(&a.enclosure, &b.enclosure))
        });
        let mut pieces = vec![sides.to_vec()];
        for root in near {
            pieces = pieces
                .into_iter()
                .flat_map(|piece| without(piece, root))
                .collect();
        }
        pieces.iter().for_each(|piece| kept.push(piece, period));
    }
    *undecided = kept;
}

/// What is left of a box outside a root's region; or the box, if that would not free it of the root.
fn without(mut sides: Vec<Interval>, root: &Root) -> Vec<Vec<Interval>> {
    let holds_root = |sides: &[Interval]| {
        std::iter::zip(&root.enclosure, sides).all(|(a, &b)| !a.intersect(b).is_empty())
    };
    if encloses(&root.region, &sides) {
        return Vec::new();
    } else if !holds_root(&sides) || sides.len() > MOST_SIDES_TO_CUT {
        return vec![sides];
    }
    let (whole, mut pieces) = (sides.clone(), Vec::new());
    for (variable, &region) in root.region.iter().enumerate() {
        let side = sides[variable];
        for piece in [
            Interval::new(side.low, region.low),
            Interval::new(region.high, side.high),
        ] {
            if piece.low < piece.high {
                sides[variable] = piece;
                pieces.push(sides.clone());
            }
        }
        sides[variable] = side.intersect(region);
    }
    if pieces.iter().any(|piece| holds_root(piece)) {
        vec![whole]
    } else {
        pieces
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_region_of_a_root_is_taken_out() {
        let square = |low, high| vec![Interval::new(low, high); 2];
        let mut found = Findings::new(2);
        found.roots.push(Root {
            enclosure: square(1.9, 2.1),
            region: square(1.0, 3.0),
        });
        for sides in [square(1.5, 2.5), square(0.0, 2.5), square(2.5, 4.0)] {
            found.undecided.push(&sides, 1);
        }
        remove_proved_regions(&mut found, None);
        let is_held = |[x, y]: [f64; 2]| {
            found
                .undecided
                .iter()
                .any(|(sides, _)| sides[0].contains(x) && sides[1].contains(y))
        };
        assert!(
            [[0.5, 0.5], [0.5, 2.4], [2.4, 0.5], [3.5, 3.5]]
                .into_iter()
                .all(is_held)
        );
        assert!(!is_held([2.0, 2.0]));
    }
}
