//! Telling which proved roots are the same or symmetric, by proof and with no tolerance.
//!
//! Each side of each enclosure is widened to its *cluster*: the union of the sides that overlap
//! it, in a chain, among the variables that symmetries can move to its place. Two images of these
//! widened boxes are then identical or disjoint, which leaves two arguments.
//!
//! - Roots whose widened boxes lie in different orbits are in different orbits themselves.
//! - If a widened box lies in its root's region of uniqueness, it holds no other root. So every
//!   root with a widened box in that orbit is an image of this one, and a symmetry fixes the root
//!   exactly when it fixes the box.
//!
//! Under mirrors all this is done on the grid, where images are exact. A root is listed with its own
//! enclosure, and each image of that is rounded outward. It holds the root's image, and stays within
//! the image of the box on the grid, which must lie in the root's region. So it holds no other.

use super::canonical::compare;
use super::chain::{Chain, LiteralOrbits};
use super::frame::Frame;
use super::permutation::Signed;
use super::{Literal, Orbit};
use crate::Interval;
use crate::data::Root;
use crate::data::order::encloses;

/// The orbits of distinct roots, and then boxes around the roots that cannot be told apart.
/// Both are sorted, and neither depends on the order of `roots`.
pub(super) fn root_orbits(
    chain: &Chain,
    frame: Option<&Frame>,
    roots: &[Root],
    gives_up: &dyn Fn() -> bool,
) -> Option<(Vec<Orbit>, Vec<Orbit>)> {
    let classes = variable_classes(chain);
    let (mut unique, mut undecided) = (Vec::new(), Vec::new());
    let centred = frame.map(|frame| Vec::from_iter(roots.iter().map(|root| frame.centred(root))));
    let measured = centred.as_deref().unwrap_or(roots);
    let is_alone_in = |root: usize, sides: &[Interval]| encloses(&measured[root].region, sides);
    let orbit = |root: Option<usize>, widened: &[Interval], size| Orbit {
        sides: match (frame, root) {
            (Some(_), Some(root)) => roots[root].enclosure.clone(),
            (Some(frame), None) => frame.uncentred(widened),
            (None, _) => widened.to_vec(),
        },
        size,
        key: frame.map(|_| widened.to_vec()),
    };
    let mut batches = vec![Vec::from_iter(0..roots.len())];
    while let Some(batch) = batches.pop() {
        let members = Vec::from_iter(batch.iter().map(|&root| &measured[root]));
        let widened = widen_to_clusters(&classes, &members, chain.dimension);
        let mut members: Vec<_> = std::iter::zip(&batch, &widened)
            .map(|(&root, sides)| (!gives_up()).then(|| (root, sides, chain.canonical(0, sides))))
            .collect::<Option<_>>()?;
        members.sort_unstable_by(|a, b| {
            (compare(&a.2.vector, &b.2.vector).then_with(|| compare(a.1, b.1)))
                .then_with(|| compare(&roots[a.0].enclosure, &roots[b.0].enclosure))
        });

        for bucket in members.chunk_by(|a, b| a.2.vector == b.2.vector) {
            let (first, sides, canonical) = &bucket[0];
            let size = chain.order(0) / &canonical.ways;
            let enclosure = &measured[*first].enclosure;
            if bucket.len() == 1
                && size == *chain.order(0)
                && (frame.is_none() || is_alone_in(*first, enclosure))
            {
                // Its images lie in disjoint boxes that hold no other root.
                unique.push(orbit(Some(*first), enclosure, size));
            } else if bucket.len() < batch.len() {
                // Other roots may have widened the clusters, or joined them.
                batches.push(bucket.iter().map(|member| member.0).collect());
            } else if (bucket.iter()).any(|(root, sides, _)| is_alone_in(*root, sides)) {
                unique.push(orbit(Some(*first), sides, size));
            } else {
                undecided.push(orbit(None, sides, size));
            }
        }
    }
    for orbits in [&mut unique, &mut undecided] {
        orbits.sort_unstable_by(|a, b| compare(&a.sides, &b.sides));
    }
    Some((unique, undecided))
}

/// Variables that symmetries move to each other's places.
pub(super) struct VariableClass {
    /// One literal for each variable, all in one orbit.
    pub(super) literals: Vec<Literal>,
    /// Whether their negations are in that orbit too.
    pub(super) flips: bool,
}

pub(super) fn variable_classes(chain: &Chain) -> Vec<VariableClass> {
    let mut orbits = LiteralOrbits::new(chain.dimension);
    chain.generators(0).iter().for_each(|g| orbits.join(g));
    let mut classes: Vec<VariableClass> = Vec::new();
    for variable in 0..chain.dimension {
        let literal = Literal::new(variable, false);
        let least = orbits.least(literal);
        classes.push(VariableClass {
            literals: Vec::new(),
            flips: least == orbits.least(literal.negated()),
        });
        let literal = literal.negated_if(least.is_negated());
        classes[least.variable()].literals.push(literal);
    }
    classes.retain(|class| !class.literals.is_empty());
    classes
}

/// A side of an enclosure, as the value of a literal.
struct Coordinate {
    side: Interval,
    root: usize,
    literal: Literal,
}

fn widen_to_clusters(
    classes: &[VariableClass],
    roots: &[&Root],
    dimension: usize,
) -> Vec<Vec<Interval>> {
    let mut widened = vec![vec![Interval::ENTIRE; dimension]; roots.len()];
    let mut coordinates = Vec::new();
    for class in classes {
        coordinates.clear();
        for (root, Root { enclosure, .. }) in roots.iter().enumerate() {
            for &literal in &class.literals {
                // Where signs flip, the clusters mirror each other, and the upper half will do.
                let side = literal.value(enclosure);
                let flip = class.flips && -side.low > side.high;
                coordinates.push(Coordinate {
                    side: side.negated_if(flip),
                    root,
                    literal: literal.negated_if(flip),
                });
            }
        }
        coordinates.sort_unstable_by(|a, b| a.side.low.total_cmp(&b.side.low));

        let mut rest = &coordinates[..];
        while let Some(first) = rest.first() {
            let mut cluster = first.side;
            let mut count = 0;
            while let Some(next) = rest.get(count).filter(|next| next.side.low <= cluster.high) {
                cluster = cluster.hull(next.side);
                count += 1;
            }
            if class.flips && cluster.low <= 0.0 {
                cluster = cluster.hull(cluster.opposite());
            }
            // Adding zero removes a negative zero, which could depend on the order of the roots.
            let cluster = Interval::new(cluster.low + 0.0, cluster.high + 0.0);
            for Coordinate { root, literal, .. } in &rest[..count] {
                widened[*root][literal.variable()] = cluster.negated_if(literal.is_negated());
            }
            rest = &rest[count..];
        }
    }
    widened
}
