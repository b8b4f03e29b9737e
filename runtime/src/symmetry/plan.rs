//! How one run uses symmetry: which boxes it searches, and how their solutions are multiplied.

use super::chain::Chain;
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

/// A box and its images. The plan that made it can list them from these two fields alone.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Orbit {
    /// The representative.
    pub(crate) sides: Vec<Interval>,
    /// The number of distinct images, the representative included.
    pub(crate) size: BigUint,
}

#[derive(Debug)]
pub(crate) struct Plan {
    domain: Vec<Interval>,
    /// The group in use: trivial, the rotations of the cycle, or all that preserves the domain.
    chain: Chain,
    csym1: Option<CSym1>,
    cuts: Vec<(Literal, Literal)>,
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
            }
        }
        Ok(plan)
    }

    /// Never `Auto`.
    pub(crate) fn mode(&self) -> SymmetryMode {
        match (&self.csym1, self.chain.is_trivial()) {
            (Some(_), _) => SymmetryMode::Cycle,
            (None, true) => SymmetryMode::None,
            (None, false) => SymmetryMode::Group,
        }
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
        roots::root_orbits(&self.chain, roots, gives_up)
    }

    #[cfg(test)]
    pub(super) fn root_orbits(&self, roots: Vec<Root>) -> (Vec<Orbit>, Vec<Orbit>) {
        self.root_orbits_until(&roots, &|| false).unwrap()
    }

    pub(crate) fn images_of_point(&self, point: &[f64], tolerances: &[f64]) -> BigUint {
        let round = |(x, t): (&f64, &f64)| Interval::point((x / t).round() + 0.0);
        self.chain
            .orbit_size(0, &Vec::from_iter(point.iter().zip(tolerances).map(round)))
    }

    /// The orbit of an inner, undecided or pending box that came from a seed of this period.
    pub(crate) fn box_orbit(&self, sides: &[Interval], period: u32) -> Orbit {
        let size = match &self.csym1 {
            Some(csym1) => csym1.distinct_images(sides, period as usize).into(),
            None => self.chain.orbit_size(0, sides),
        };
        let sides = sides.to_vec();
        Orbit { sides, size }
    }

    /// Each distinct image once, the representative first, until `each` breaks.
    pub(crate) fn for_each_image(
        &self,
        orbit: &Orbit,
        each: &mut dyn FnMut(&[Interval]) -> ControlFlow<()>,
    ) {
        self.visit_images(&orbit.sides, &orbit.size, each);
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
        let sides = Vec::from_iter(orbit.sides.iter().enumerate().map(traced));
        self.visit_images(&sides, &orbit.size, &mut |image| {
            let parts = image
                .iter()
                .map(|side| (Interval::from(side.label), side.origin));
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
