//! What a search found, and the ways to write it.

mod clusters;
mod csv;
mod json;
mod layout;
mod table;
mod types;

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};

use num_bigint::BigUint;

pub(crate) use json::FORMAT as JSON_FORMAT;
pub(crate) use layout::{counted, grouped};
pub(crate) use table::Page;
pub use types::{Kind, SolutionBox, Stats, Stop};

use crate::data::order::{self, sorted_order};
use crate::data::{BoxList, Findings};
use crate::settings::Settings;
use crate::symmetry::{Orbit, Plan};
use crate::{Error, Interval};

/// Pending boxes with more sides than this, images included, would take too long to write after
/// a stop. The whole domain then stands for them.
const MOST_PENDING_SIDES: usize = 500_000;
/// An orbit's size is slow to find under a large group, so up to here it is found only once.
const MOST_SIDES_HELD: usize = 2_000_000;
/// Symmetric images with more sides than this in all are not written: about 20 GB of JSON.
const MOST_IMAGE_SIDES: u64 = 500_000_000;

/// Boxes that together hold every solution. They come by kind, and then in the order of the
/// bounds of the box that was searched, each followed by its symmetric images.
pub struct Solutions {
    pub(crate) settings: Settings,
    found: Findings,
    plan: Plan,
    roots: Vec<Orbit>,
    inner: Vec<Orbit>,
    /// It starts with the roots that could not be told apart.
    undecided: Vec<Orbit>,
    /// The boxes whose orbits are not held.
    inner_order: Vec<usize>,
    undecided_order: Vec<usize>,
    ending: Ending,
}

/// How a run ended.
pub(crate) struct Ending {
    pub(crate) pending: Vec<Orbit>,
    pub(crate) stats: Stats,
    pub(crate) stop: Option<Stop>,
    /// Why the last checkpoint could not be saved.
    pub(crate) unsaved: Option<Error>,
    /// Only a shard has this.
    pub(crate) part: Option<Part>,
}

/// Writes the checkpoint that a shard's result carries, given its findings.
pub(crate) type Part = Box<
    dyn Fn(&Findings, &mut dyn Write) -> io::Result<()> + Send + Sync + UnwindSafe + RefUnwindSafe,
>;

/// Whether symmetric images are written out or only counted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum View {
    Images,
    Orbits,
}

/// One box of a written result.
struct Row<'a> {
    kind: Kind,
    sides: &'a [Interval],
    /// The row of the searched box that this one is an image of.
    image_of: Option<u64>,
    orbit: Option<&'a BigUint>,
}

impl Solutions {
    pub(crate) fn new(settings: Settings, plan: Plan, found: Findings, ending: Ending) -> Self {
        let (roots, mut undecided) = plan.root_orbits(found.roots.clone());
        let mut inner = Vec::new();
        let order_or_hold = |list: &BoxList, held: &mut Vec<Orbit>| {
            let mut order = sorted_order(list);
            if list.sides.len() <= MOST_SIDES_HELD {
                held.extend(
                    order
                        .drain(..)
                        .map(|at| plan.box_orbit(list.get(at), list.periods[at])),
                );
            }
            order
        };
        Self {
            roots,
            inner_order: order_or_hold(&found.inner, &mut inner),
            undecided_order: order_or_hold(&found.undecided, &mut undecided),
            inner,
            undecided,
            settings,
            found,
            plan,
            ending,
        }
    }

    /// The names of the variables, in the order of each box's bounds.
    pub fn variables(&self) -> &[String] {
        &self.settings.variables
    }

    /// Why the search ended early, or `None` if it is complete.
    pub fn stopped(&self) -> Option<Stop> {
        self.ending.stop
    }

    /// Why the last checkpoint could not be saved. The one before it is intact.
    pub fn checkpoint_error(&self) -> Option<&Error> {
        self.ending.unsaved.as_ref()
    }

    /// How many boxes of a kind there are, images included; `u64::MAX` if more.
    pub fn count(&self, kind: Kind) -> u64 {
        saturated(&self.exact_count(kind))
    }

    /// Every box. One orbit at a time is held in memory, so under a huge group look at
    /// [`Solutions::count`] first, or use [`Solutions::orbits`].
    pub fn boxes(&self) -> impl Iterator<Item = SolutionBox> + '_ {
        self.all_orbits().flat_map(|(kind, orbit)| {
            let mut images = Vec::new();
            self.plan.for_each_image(&orbit, &mut |sides| {
                images.push(SolutionBox::new(kind, sides, &orbit.size));
                ControlFlow::Continue(())
            });
            images
        })
    }

    /// One box of each set of symmetric images.
    pub fn orbits(&self) -> impl Iterator<Item = SolutionBox> + '_ {
        (self.all_orbits()).map(|(kind, orbit)| SolutionBox::new(kind, &orbit.sides, &orbit.size))
    }

    /// How the search went.
    pub fn stats(&self) -> Stats {
        self.ending.stats
    }

    /// Writes every box as `--format json` does. `out` should be buffered.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        self.json(View::Images, &mut out)
    }

    /// Writes every box as `--format csv` does. `out` should be buffered.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        self.csv(View::Images, &mut out)
    }

    pub(crate) fn root_orbits(&self) -> usize {
        self.roots.len()
    }

    pub(crate) fn has_too_many_images(&self) -> bool {
        let total = saturated(&self.total());
        total > MOST_IMAGE_SIDES / self.variables().len().max(1) as u64
            && total > self.all_orbits().count() as u64
    }

    /// The number of boxes, images included.
    pub(crate) fn total(&self) -> BigUint {
        Kind::ALL.map(|kind| self.exact_count(kind)).iter().sum()
    }

    fn exact_count(&self, kind: Kind) -> BigUint {
        let mut count = BigUint::ZERO;
        self.orbits_of(kind).for_each(|orbit| count += &orbit.size);
        count
    }

    fn all_orbits(&self) -> impl Iterator<Item = (Kind, Cow<'_, Orbit>)> {
        (Kind::ALL.into_iter()).flat_map(|kind| self.orbits_of(kind).map(move |o| (kind, o)))
    }

    /// Where there are millions of boxes, their orbits are made on the way.
    fn orbits_of(&self, kind: Kind) -> impl Iterator<Item = Cow<'_, Orbit>> {
        let found = &self.found;
        let (made, list, order): (&[Orbit], &BoxList, &[usize]) = match kind {
            Kind::Unique => (&self.roots, &found.inner, &[]),
            Kind::Inner => (&self.inner, &found.inner, &self.inner_order),
            Kind::Undecided => (&self.undecided, &found.undecided, &self.undecided_order),
            Kind::Pending => (&self.ending.pending, &found.inner, &[]),
        };
        let make = |&at: &usize| Cow::Owned(self.plan.box_orbit(list.get(at), list.periods[at]));
        (made.iter().map(Cow::Borrowed)).chain(order.iter().map(make))
    }

    /// Streams the rows of a result, and stops at the first error.
    fn for_each_row<E>(
        &self,
        view: View,
        kinds: &[Kind],
        mut each: impl FnMut(Row<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut position = 0;
        for &kind in kinds {
            for orbit in self.orbits_of(kind) {
                let (first, mut outcome) = (position, Ok(()));
                self.plan.for_each_image(&orbit, &mut |sides| {
                    outcome = each(Row {
                        kind,
                        sides,
                        image_of: (position > first).then_some(first),
                        orbit: (view == View::Orbits).then_some(&orbit.size),
                    });
                    position += 1;
                    match outcome.is_ok() && view == View::Images {
                        true => ControlFlow::Continue(()),
                        false => ControlFlow::Break(()),
                    }
                });
                outcome?;
            }
        }
        Ok(())
    }
}

/// The table that `--format text` prints.
impl fmt::Display for Solutions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        (self.table(View::Images, Page::FILE, &mut text)).map_err(|_| fmt::Error)?;
        formatter.write_str(&String::from_utf8_lossy(&text))
    }
}

impl fmt::Debug for Solutions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Solutions");
        for kind in Kind::ALL {
            fields.field(kind.name(), &self.count(kind));
        }
        fields
            .field("stopped", &self.ending.stop)
            .finish_non_exhaustive()
    }
}

/// Boxes that cover the unsearched ones, each given with its period, and all their images.
pub(crate) fn pending_orbits(
    unsearched: impl Iterator<Item = (Vec<Interval>, u32)>,
    domain: &[Interval],
    plan: &Plan,
) -> Vec<Orbit> {
    let orbits = unsearched.map(|(sides, period)| plan.box_orbit(&sides, period));
    let mut room = (MOST_PENDING_SIDES / domain.len().max(1)) as u64;
    let fitting = orbits.map(|orbit| {
        room = room.checked_sub(saturated(&orbit.size))?;
        Some(orbit)
    });
    let mut pending: Vec<_> =
        (fitting.collect::<Option<_>>()).unwrap_or_else(|| vec![plan.box_orbit(domain, 1)]);
    pending.sort_by(|a, b| order::compare(&a.sides, &b.sides));
    pending
}

pub(crate) fn saturated(count: &BigUint) -> u64 {
    count.try_into().unwrap_or(u64::MAX)
}
