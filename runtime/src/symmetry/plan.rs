//! A *plan* is how one run uses symmetry: which boxes it searches, and how their solutions are
//! multiplied.

use super::chain::Chain;
use super::frame::Frame;
use super::label::{Labelled, Traced};
use super::{CSym1, CSym1Error, Literal, SignedPermutation, Symmetry, roots};
use crate::Interval;
use crate::data::{Root, Seed};
use num_bigint::BigUint;
use std::fmt;
use std::ops::ControlFlow;

/// Which symmetries a search exploits. The solutions are the same with each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SymmetryMode {
    /// [`Group`](Self::Group) if there is any symmetry.
    #[default]
    Auto,
    /// Search the whole domain.
    None,
    /// The paper's CSym1, on the longest single cycle of variables.
    Cycle,
    /// Search one fundamental region of the whole group.
    Group,
}

impl fmt::Display for SymmetryMode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Auto => "auto",
            Self::None => "none",
            Self::Cycle => "cycle",
            Self::Group => "group",
        })
    }
}

/// A box and its images. The plan that made it can list them from these fields alone.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Orbit {
    /// The representative.
    pub(crate) sides: Vec<Interval>,
    /// The number of distinct images, the representative included.
    pub(crate) size: BigUint,
    /// Under mirrors, the box that tells a root's images apart. Other boxes need none.
    pub(crate) key: Option<Vec<Interval>>,
}

#[derive(Debug)]
pub(crate) struct Plan {
    domain: Vec<Interval>,
    /// The group in use: trivial, the rotations of the cycle, or all that preserves the domain.
    chain: Chain,
    csym1: Option<CSym1>,
    cuts: Vec<(Literal, Literal)>,
    /// Where the literals are measured from, if the group has mirrors.
    frame: Option<Frame>,
    pivots: Vec<(usize, f64)>,
}

impl Plan {
    /// Uses only the symmetry that the domain still has, and runs as `None` if `mode` finds none.
    /// Given the mode and split point of another plan, it makes that plan again. Errors are of usage.
    pub(crate) fn new(
        symmetry: &Symmetry,
        domain: &[Interval],
        mode: SymmetryMode,
        split: Option<f64>,
    ) -> Result<Self, String> {
        if split.is_some() && mode != SymmetryMode::Cycle {
            return Err(format!(
                "a split point applies to symmetry `cycle`, not `{mode}`"
            ));
        }
        let mut plan = Self {
            domain: domain.to_vec(),
            chain: Chain::trivial(domain.len()),
            csym1: None,
            cuts: Vec::new(),
            frame: None,
            pivots: Vec::new(),
        };
        match mode {
            SymmetryMode::None => {}
            SymmetryMode::Cycle => {
                plan.csym1 = csym1(domain, &symmetry.cycle, split)?;
                if plan.csym1.is_some() {
                    plan.chain = rotations(domain.len(), &symmetry.cycle);
                }
            }
            SymmetryMode::Auto | SymmetryMode::Group => {
                plan.chain = symmetry.chain(domain.len()).preserving(domain);
                plan.cuts = plan.chain.cuts();
                let mirrored = symmetry.mirrored.as_ref();
                if let Some((chain, frame)) = mirrored.and_then(|all| all.framed(domain.len())) {
                    let chain = chain.preserving(&frame.key(domain));
                    if chain.order(0) > plan.chain.order(0) {
                        (plan.cuts, plan.pivots) = (frame.cuts(&chain), frame.pivots(&chain));
                        (plan.chain, plan.frame) = (chain, Some(frame));
                    }
                }
            }
        }
        Ok(plan)
    }

    pub(crate) fn has_mirrors(&self) -> bool {
        self.frame.is_some()
    }

    /// By variable, the step at whose multiples its images are exact. Empty without mirrors.
    pub(crate) fn grids(&self) -> Vec<Option<f64>> {
        self.frame.as_ref().map_or(Vec::new(), Frame::grids)
    }

    /// Each coordinate of an image is plus or minus a variable, or one of these variables less the
    /// number beside it.
    pub(crate) fn pivots(&self) -> &[(usize, f64)] {
        &self.pivots
    }

    /// Which of the pivots gives `variable` in an image where it comes from `origin`, if any does.
    pub(crate) fn pivot_position(&self, variable: usize, origin: Literal) -> Option<usize> {
        let wanted = (
            origin.variable(),
            self.frame.as_ref()?.pivot(variable, origin),
        );
        let position = self.pivots.partition_point(|&pivot| pivot < wanted);
        (self.pivots.get(position) == Some(&wanted)).then_some(position)
    }

    /// Never `Auto`.
    pub(crate) fn mode(&self) -> SymmetryMode {
        match (&self.csym1, self.chain.is_trivial()) {
            (Some(_), _) => SymmetryMode::Cycle,
            (None, true) => SymmetryMode::None,
            (None, false) => SymmetryMode::Group,
        }
    }

    /// The most images that a box can have.
    pub(crate) fn order(&self) -> &BigUint {
        self.chain.order(0)
    }

    /// CSym1's split point, if the mode is `Cycle`.
    pub(crate) fn split(&self) -> Option<f64> {
        self.csym1.as_ref().map(CSym1::split)
    }

    /// The variables that CSym1 cuts, if the mode is `Cycle`.
    pub(crate) fn cycle(&self) -> Option<&[usize]> {
        self.csym1.as_ref().map(CSym1::cycle)
    }

    /// Moves CSym1's split point, unless `point` is on the edge of the domain.
    pub(crate) fn split_at(&mut self, point: f64) {
        if let Some(csym1) = &mut self.csym1
            && let Ok(moved) = CSym1::new(&self.domain, csym1.cycle(), point)
        {
            *csym1 = moved;
        }
    }

    pub(crate) fn cuts(&self) -> &[(Literal, Literal)] {
        &self.cuts
    }

    /// The boxes to search, each with its period and its share of the whole.
    pub(crate) fn seeds(&self) -> impl Iterator<Item = Seed> + Send {
        let whole = self.csym1.is_none().then(|| (self.domain.clone(), 1, 1.0));
        let representatives = self.csym1.iter().flat_map(|csym1| {
            let share = 0.5f64.powi(csym1.cycle().len() as i32);
            let seed = move |(sides, period)| (sides, period as u32, period as f64 * share);
            csym1.representatives().map(seed)
        });
        whole.into_iter().chain(representatives)
    }

    /// The orbits of distinct roots, and then boxes around the roots that cannot be told apart.
    /// Both are sorted, and neither depends on the order of `roots`.
    /// None if `gives_up` holds before they are known.
    pub(crate) fn root_orbits_until(
        &self,
        roots: &[Root],
        gives_up: &dyn Fn() -> bool,
    ) -> Option<(Vec<Orbit>, Vec<Orbit>)> {
        roots::root_orbits(&self.chain, self.frame.as_ref(), roots, gives_up)
    }

    #[cfg(test)]
    pub(super) fn root_orbits(&self, roots: Vec<Root>) -> (Vec<Orbit>, Vec<Orbit>) {
        self.root_orbits_until(&roots, &|| false).unwrap()
    }

    /// The orbit of an inner, undecided or pending box that came from a seed of this period.
    pub(crate) fn box_orbit(&self, sides: &[Interval], period: u32) -> Orbit {
        let size = match (&self.csym1, &self.frame) {
            (Some(csym1), _) => csym1.distinct_images(sides, period as usize).into(),
            (None, Some(frame)) => self.chain.orbit_size(0, &frame.key(sides)),
            (None, None) => self.chain.orbit_size(0, sides),
        };
        let (sides, key) = (sides.to_vec(), None);
        Orbit { sides, size, key }
    }

    /// An estimate of the number of distinct images of an approximate point. Coordinates count as
    /// equal if, once mirrored, they differ by at most the mean of their tolerances, or are linked
    /// by others that do. Both slices have an entry for each variable.
    pub(crate) fn images_of_point(&self, point: &[f64], tolerances: &[f64]) -> BigUint {
        let around = |(&x, &tolerance): (&f64, &f64)| {
            let side = Interval::new(x - 0.5 * tolerance, x + 0.5 * tolerance);
            // What is no number could be any.
            if side.low <= side.high {
                side
            } else {
                Interval::ENTIRE
            }
        };
        let root = Root {
            enclosure: point.iter().zip(tolerances).map(around).collect(),
            region: vec![Interval::ENTIRE; point.len()],
        };
        let (apart, blurred) = (self.root_orbits_until(&[root], &|| false)).unwrap_or_default();
        apart.iter().chain(&blurred).map(|orbit| &orbit.size).sum()
    }

    /// Each distinct image once, the representative first, until `each` breaks.
    pub(crate) fn for_each_image(
        &self,
        orbit: &Orbit,
        each: &mut dyn FnMut(&[Interval]) -> ControlFlow<()>,
    ) {
        match self.frame {
            Some(_) => self.for_each_traced_image(orbit, |sides, _| each(sides)),
            None => self.visit_images(&orbit.sides, &orbit.size, each),
        }
    }

    /// The same images in the same order, each side with the literal of the representative that
    /// it comes from.
    pub(crate) fn for_each_traced_image(
        &self,
        orbit: &Orbit,
        mut each: impl FnMut(&[Interval], &[Literal]) -> ControlFlow<()>,
    ) {
        let traced = |(variable, &side): (usize, &Interval)| Traced {
            label: side.into(),
            origin: Literal::new(variable, false),
        };
        let key = match (&orbit.key, &self.frame) {
            (Some(key), _) => key,
            (None, Some(frame)) => &frame.key(&orbit.sides),
            (None, None) => &orbit.sides,
        };
        let key = Vec::from_iter(key.iter().enumerate().map(traced));
        self.visit_images(&key, &orbit.size, &mut |image| {
            let part = |(variable, &Traced { label, origin }): (usize, &Traced)| match &self.frame {
                Some(frame) => (frame.image(&orbit.sides, variable, origin), origin),
                None => (label.into(), origin),
            };
            let parts = image.iter().enumerate().map(part);
            let (sides, origins): (Vec<_>, Vec<_>) = parts.unzip();
            each(&sides, &origins)
        });
    }

    fn visit_images<T: Labelled>(
        &self,
        sides: &[T],
        size: &BigUint,
        each: &mut dyn FnMut(&[T]) -> ControlFlow<()>,
    ) {
        let _stopped = match &self.csym1 {
            Some(csym1) => {
                let mut image = sides.to_vec();
                let mut rotations = (0..csym1.cycle().len()).take_while(|&by| *size > by.into());
                rotations.try_for_each(|_| {
                    each(&image)?;
                    csym1.rotate(&mut image);
                    ControlFlow::Continue(())
                })
            }
            None => self.chain.for_each_image(0, sides, size, each),
        };
    }
}

/// CSym1, unless the domain leaves it no cycle or nothing to split.
fn csym1(
    domain: &[Interval],
    cycle: &[usize],
    split: Option<f64>,
) -> Result<Option<CSym1>, String> {
    let Ok(side) = CSym1::common_side(domain, cycle) else {
        return Ok(None);
    };
    match CSym1::new(domain, cycle, split.unwrap_or_else(|| middle(side))) {
        Ok(csym1) => Ok(Some(csym1)),
        Err(CSym1Error::SplitOutside { .. }) if split.is_none() => Ok(None),
        Err(error @ CSym1Error::TooLong(_)) => Err(format!("{error}; use symmetry `group`")),
        Err(error) => Err(error.to_string()),
    }
}

fn rotations(dimension: usize, cycle: &[usize]) -> Chain {
    let successors = cycle
        .iter()
        .cycle()
        .skip(1)
        .map(|&v| Literal::new(v, false));
    let mut moves: Vec<_> = cycle.iter().copied().zip(successors).collect();
    moves.sort_unstable();
    Chain::new(dimension, &cycle[..1], &[SignedPermutation { moves }])
}

/// The middle of a bounded side. For a half-line, a point of moderate size inside it.
pub(crate) fn middle(side: Interval) -> f64 {
    match (side.low.is_finite(), side.high.is_finite()) {
        (true, false) => side.low + side.low.abs().max(1.0),
        (false, true) => side.high - side.high.abs().max(1.0),
        _ => side.midpoint(),
    }
}
