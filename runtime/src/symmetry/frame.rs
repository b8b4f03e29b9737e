//! Measuring variables from the middles of their domains, where a mirror is a change of sign.
//!
//! A symmetry then gives each variable the value `±(x - pivot)` of some variable `x`, and that
//! rounds. So images are never compared as doubles. Each box has an exact *key*, on which the group
//! acts by signs alone, and a side is rounded outward only once, when its image is written.
//!
//! Nothing rounds on the *grid*: the multiples of the widest gap between doubles in the domains that
//! symmetries can move to one place. Rounding outward therefore never passes a point of the grid.

use super::Literal;
use super::chain::Chain;
use super::permutation::Signed;
use super::roots::variable_classes;
use crate::Interval;
use crate::data::{Middle, Root, Sort};

#[derive(Debug)]
pub(super) struct Frame {
    /// By variable; none for one that is measured from zero.
    axes: Vec<Option<Axis>>,
}

#[derive(Clone, Copy, Debug)]
struct Axis {
    middle: f64,
    declared: Interval,
    grid: f64,
    /// Whether the lower half is the one nearer zero, for the first variable of its class.
    is_finer_below: bool,
}

impl Frame {
    /// None unless each middle is on a grid. `chain` must map the declared domains onto each other.
    pub(super) fn new(middles: &[Middle], chain: &Chain) -> Option<Self> {
        let mut given = vec![None; chain.dimension];
        for middle in middles {
            *given.get_mut(middle.variable)? = Some(middle);
        }
        let mut axes = vec![None; chain.dimension];
        for class in variable_classes(chain) {
            let members = || class.literals.iter().map(|member| given[member.variable()]);
            if members().all(|member| member.is_none()) {
                continue;
            }
            let members: Vec<&Middle> = members().collect::<Option<_>>()?;
            let size = (members.iter().map(|one| one.domain.magnitude())).fold(0.0, f64::max);
            let grid = size - size.next_down();
            for member in &members {
                // The sum of two even multiples is a double, so every pivot is exact.
                if !Middle::SIZES.contains(&size) || member.at % (2.0 * grid) != 0.0 {
                    return None;
                }
                axes[member.variable] = Some(Axis {
                    middle: member.at,
                    declared: member.domain,
                    grid,
                    is_finer_below: members[0].at > 0.0,
                });
            }
        }
        Some(Self { axes })
    }

    /// The chain's cuts, turned to keep the half nearer zero, where doubles are finer. The cuts of
    /// a class follow from each other, so they all turn together.
    pub(super) fn cuts(&self, chain: &Chain) -> Vec<(Literal, Literal)> {
        let turned = |(a, b): (Literal, Literal)| match self.axes[b.variable()] {
            Some(axis) if axis.is_finer_below => (b, a),
            _ => (a, b),
        };
        chain.cuts().into_iter().map(turned).collect()
    }

    /// By variable, the step of its grid if it has one.
    pub(super) fn grids(&self) -> Vec<Option<f64>> {
        let grid = |axis: &Option<Axis>| axis.map(|axis| axis.grid);
        self.axes.iter().map(grid).collect()
    }

    fn middle(&self, variable: usize) -> f64 {
        self.axes[variable].map_or(0.0, |axis| axis.middle)
    }

    /// What is taken from the variable of `origin`, before any change of sign, to give `variable`.
    pub(super) fn pivot(&self, variable: usize, origin: Literal) -> f64 {
        self.middle(origin.variable()) - origin.sign() * self.middle(variable)
    }

    /// Each variable with each pivot but zero that it has in some image, in order.
    pub(super) fn pivots(&self, chain: &Chain) -> Vec<(usize, f64)> {
        let mut pivots = Vec::new();
        for class in variable_classes(chain) {
            let signed = |literal: &Literal| literal.sign() * self.middle(literal.variable());
            let mut targets = Vec::from_iter(class.literals.iter().map(signed));
            if class.flips {
                targets.extend(class.literals.iter().map(|literal| -signed(literal)));
            }
            targets.order_by(f64::total_cmp);
            targets.dedup();
            for literal in &class.literals {
                let pivot = |target: &f64| literal.sign() * (signed(literal) - target);
                let moving = targets.iter().map(pivot).filter(|&pivot| pivot != 0.0);
                pivots.extend(moving.map(|pivot| (literal.variable(), pivot)));
            }
        }
        pivots.order_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        pivots
    }

    /// Holds the image at `variable` of the declared domain's part of `sides`.
    pub(super) fn image(&self, sides: &[Interval], variable: usize, origin: Literal) -> Interval {
        let pivot = self.pivot(variable, origin);
        match (self.axes[origin.variable()], self.axes[variable]) {
            (Some(from), Some(to)) if pivot != 0.0 => {
                let side = from.opened(sides[origin.variable()]);
                let (low, high) = (difference(side.low, pivot), difference(side.high, pivot));
                let side = Interval::new(
                    if low.1 < 0.0 {
                        low.0.next_down()
                    } else {
                        low.0
                    },
                    if high.1 > 0.0 {
                        high.0.next_up()
                    } else {
                        high.0
                    },
                );
                clamped(side.negated_if(origin.is_negated()), to.declared)
            }
            _ => origin.value(sides),
        }
    }

    /// A symmetry fixes the key exactly when it fixes the declared domain's part of `sides`. Each
    /// bound is replaced by the rank of its exact distance from the middle, with its sign.
    pub(super) fn key(&self, sides: &[Interval]) -> Vec<Interval> {
        let offsets = |(axis, &side): (&Option<Axis>, &Interval)| {
            let (middle, side) = axis.map(|axis| (axis.middle, axis.opened(side)))?;
            Some([side.low, side.high].map(|bound| difference(bound, middle)))
        };
        let offsets = Vec::from_iter(self.axes.iter().zip(sides).map(offsets));
        let distance = |(near, rest): (f64, f64)| (near.abs(), rest * near.signum());
        let mut distances = vec![(0.0, 0.0)];
        distances.extend(offsets.iter().flatten().flatten().copied().map(distance));
        distances.order_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let rank = |offset: (f64, f64)| {
            let nearer = distances.partition_point(|&other| other < distance(offset));
            nearer as f64 * offset.0.signum()
        };
        let ranked = |(offsets, &side): (&Option<[(f64, f64); 2]>, &Interval)| {
            offsets.map_or(side, |[low, high]| Interval::new(rank(low), rank(high)))
        };
        offsets.iter().zip(sides).map(ranked).collect()
    }

    /// The root measured from the middles, exactly: its enclosure grows to the grid, and its region
    /// shrinks to it. Both lose what is beyond the domain, where there is no solution.
    pub(super) fn centred(&self, root: &Root) -> Root {
        let measure = |sides: &[Interval], round: fn(Interval, f64) -> Interval| {
            self.map(sides, |axis, side| {
                let whole = axis.declared.widened_to(axis.grid);
                let side = round(clamped(side, whole), axis.grid);
                Interval::new(side.low - axis.middle, side.high - axis.middle)
            })
        };
        Root {
            enclosure: measure(&root.enclosure, Interval::widened_to),
            region: measure(&self.map(&root.region, Axis::opened), Interval::narrowed_to),
        }
    }

    /// The way back, for a box on the grid.
    pub(super) fn uncentred(&self, sides: &[Interval]) -> Vec<Interval> {
        self.map(sides, |axis, side| {
            let side = Interval::new(side.low + axis.middle, side.high + axis.middle);
            clamped(side, axis.declared)
        })
    }

    fn map(&self, sides: &[Interval], f: impl Fn(Axis, Interval) -> Interval) -> Vec<Interval> {
        let pairs = self.axes.iter().zip(sides);
        (pairs.map(|(axis, &side)| axis.map_or(side, |axis| f(axis, side)))).collect()
    }
}

impl Axis {
    /// A bound at the edge of the domain excludes nothing. Made infinite, it has the other edge as
    /// its image even where the edges are no doubles.
    fn opened(self, mut side: Interval) -> Interval {
        if side.low <= self.declared.low {
            side.low = f64::NEG_INFINITY;
        }
        if side.high >= self.declared.high {
            side.high = f64::INFINITY;
        }
        side
    }
}

/// Holds what `side` shares with `within`, and is never empty.
fn clamped(side: Interval, within: Interval) -> Interval {
    let clamp = |bound: f64| bound.max(within.low).min(within.high) + 0.0;
    Interval::new(clamp(side.low), clamp(side.high))
}

/// The double nearest to `a - b`, and exactly what is left over (Knuth's two-sum).
fn difference(a: f64, b: f64) -> (f64, f64) {
    let near = a - b;
    if near.is_infinite() {
        return (near, 0.0);
    }
    let taken = a - near;
    (near, (a - (near + taken)) + (taken - b))
}
