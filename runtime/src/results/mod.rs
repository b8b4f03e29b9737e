//! What a search found, and the ways to write it.

pub(crate) mod advice;
mod atlas;
pub(crate) mod clusters;
mod csv;
mod digits;
mod json;
mod layout;
mod listing;
mod mirrors;
mod optimum;
mod prose;
mod reach;
mod repeats;
mod table;
mod types;

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};

use num_bigint::BigUint;

pub use atlas::{Curve, Stretch};
pub(crate) use digits::Digits;
pub(crate) use json::FORMAT as JSON_FORMAT;
pub use optimum::{Optimum, Outcome};
pub(crate) use prose::{counted, grouped, listed};
pub(crate) use reach::Reach;
pub(crate) use table::Page;
pub use types::{Kind, SolutionBox, Stats, Stop};

use crate::data::{BoxList, Findings, Sort, order};
use crate::settings::Settings;
use crate::symmetry::{Orbit, Plan};
use crate::{Error, Interval};
use atlas::Atlas;
use listing::Listing;

/// Pending boxes with more sides than this, images included, would take too long to write after
/// a stop. The whole domain then stands for them.
const MOST_PENDING_SIDES: usize = 500_000;
/// The roots that a result still lists when there is no time to tell them all apart.
const ROOTS_IN_A_HURRY: usize = 100;
/// The same for charts, by their sides, images included. `storage::merge` knows damaged parts by this
/// number, so it must not change.
const CHART_SIDES_IN_A_HURRY: u64 = 40_000;
/// Symmetric images with more sides than this in all are not written: about 20 GB of JSON.
const MOST_IMAGE_SIDES: u64 = 500_000_000;

/// Boxes that together hold every solution. They come by kind, and then in the order of the
/// bounds of the box that was searched, each followed by its symmetric images.
pub struct Solutions {
    pub(crate) settings: Settings,
    found: Findings,
    plan: Plan,
    roots: Vec<Orbit>,
    /// Boxes around the roots that could not be told apart, and charts that could not be placed.
    /// They count as undecided.
    blurred: Vec<Orbit>,
    atlas: Atlas,
    inner: Listing,
    undecided: Listing,
    ending: Ending,
    /// Why boxes are undecided. Only a run has the model to tell that, and a merge has not.
    pub(crate) advice: Vec<String>,
    digits: Option<Digits>,
    /// See [`Solutions::near_miss`].
    left_open: Option<Vec<Interval>>,
}

/// How a run ended.
pub(crate) struct Ending {
    pub(crate) pending: Vec<Orbit>,
    /// Where the tails of the domain were left open.
    pub(crate) reach: Option<Reach>,
    pub(crate) stats: Stats,
    pub(crate) stop: Option<Stop>,
    /// Why the last checkpoint could not be saved.
    pub(crate) unsaved: Option<Error>,
    /// Only a shard has this.
    pub(crate) part: Option<Part>,
    pub(crate) optimum: Option<Optimum>,
}

/// Writes the checkpoint that a shard's result carries.
pub(crate) type Part =
    Box<dyn Fn(&mut dyn Write) -> io::Result<()> + Send + Sync + UnwindSafe + RefUnwindSafe>;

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
    /// Empty, unless it is a root that has been refined.
    digits: &'a [String],
    /// Empty, unless it is a chart.
    free: &'a [usize],
}

impl Solutions {
    /// Once `is_late` gives a reason, the boxes not yet put in order are left out, and the whole
    /// domain is pending in their place.
    pub(crate) fn new(
        settings: Settings,
        plan: Plan,
        mut found: Findings,
        mut ending: Ending,
        is_late: &dyn Fn() -> Option<Stop>,
    ) -> Self {
        if ending.stop.is_none() {
            repeats::remove_proved_regions(&mut found, ending.reach.as_ref());
        }
        let gives_up = || is_late().is_some();
        let mut atlas = match settings.charting {
            Some(_) => Atlas::new(&mut found, &ending, &settings, &plan, &gives_up),
            None => Some(Atlas::default()),
        };
        let all_roots = plan.root_orbits_until(&found.roots, &gives_up);
        let inner = Listing::new(&found.inner, &plan, &gives_up);
        let undecided = Listing::new(&found.undecided, &plan, &gives_up);
        if all_roots.is_none()
            || atlas.is_none()
            || inner.len() + undecided.len() < found.inner.len() + found.undecided.len()
        {
            ending.stop = ending.stop.or(is_late());
            ending.pending = vec![plan.box_orbit(&settings.domain, 1)];
            if atlas.is_none() {
                found.charts.truncate(charts_in_a_hurry(&settings, &plan));
                atlas = Atlas::new(&mut found, &ending, &settings, &plan, &|| false);
            }
            atlas.iter_mut().for_each(|atlas| atlas.stretches.clear());
        }
        let first_roots = &found.roots[..found.roots.len().min(ROOTS_IN_A_HURRY)];
        let some_roots = all_roots.or_else(|| plan.root_orbits_until(first_roots, &|| false));
        let (roots, mut blurred) = some_roots.unwrap_or_default();
        let mut atlas = atlas.unwrap_or_default();
        blurred.append(&mut atlas.doubts);
        Self {
            settings,
            found,
            plan,
            roots,
            blurred,
            atlas,
            inner,
            undecided,
            ending,
            advice: Vec::new(),
            digits: None,
            left_open: None,
        }
    }

    /// Whether the whole domain was searched, and any box that is left is undecided.
    pub(crate) fn has_only_doubts(&self) -> bool {
        let is_whole = self.stopped().is_none() && self.settings.shard.is_none();
        is_whole && self.all_orbits().all(|(kind, _)| kind == Kind::Undecided)
    }

    /// Whether it says that the whole domain holds no solution.
    pub(crate) fn rules_out_all(&self) -> bool {
        match self.optimum() {
            Some(optimum) => optimum.outcome == Outcome::Infeasible,
            None => self.has_only_doubts() && self.all_orbits().next().is_none(),
        }
    }

    pub(crate) fn stop_if(&mut self, stop: Option<Stop>) {
        self.ending.stop = self.ending.stop.or(stop);
    }

    /// Says that a solution may lie in `sides`, and why.
    pub(crate) fn leave_open(&mut self, sides: Vec<Interval>, reason: String) {
        if self.all_orbits().next().is_none() {
            self.blurred.push(self.plan.box_orbit(&sides, 1));
        }
        self.settings.notes.push(reason);
        self.left_open = Some(sides);
        if let Some(optimum) = &mut self.ending.optimum
            && optimum.outcome == Outcome::Infeasible
        {
            (optimum.outcome, optimum.bounds) = (Outcome::Open, Interval::ENTIRE);
        }
    }

    /// If the rounding of a file's numbers may be why no solution was found, the note that says so,
    /// and the nearest point or else the domain.
    #[doc(hidden)]
    pub fn near_miss(&self) -> Option<(&String, &Vec<Interval>)> {
        self.notes().last().zip(self.left_open.as_ref())
    }

    /// What else to know about this result, in sentences: that a range was clipped, for one.
    pub fn notes(&self) -> &[String] {
        &self.settings.notes
    }

    /// The names of the variables, in the order of each box's bounds.
    pub fn variables(&self) -> &[String] {
        &self.settings.variables
    }

    /// The best value of the model's objective, if it has one. Boxes are then listed only with
    /// [`Options::all_optimisers`](crate::Options::all_optimisers).
    pub fn optimum(&self) -> Option<&Optimum> {
        self.ending.optimum.as_ref()
    }

    /// With [`Options::curves`](crate::Options::curves), the arcs that the charts form. The charts
    /// of a surface are not joined.
    pub fn curves(&self) -> &[Curve] {
        &self.atlas.curves
    }

    /// With [`Options::sweep`](crate::Options::sweep), the parts of the range in which the number
    /// of solutions is proved, in order.
    pub fn stretches(&self) -> &[Stretch] {
        &self.atlas.stretches
    }

    /// The kind of box that this search proves, which comes first.
    pub(crate) fn proved_kind(&self) -> Kind {
        self.settings.charting.map_or(Kind::Unique, |_| Kind::Chart)
    }

    /// The free variables of the orbit at this position among those of its kind.
    fn free(&self, kind: Kind, number: usize) -> &[usize] {
        match kind {
            Kind::Chart => &self.atlas.free[number],
            _ => &[],
        }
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
        self.listed(View::Images)
    }

    /// One box of each set of symmetric images.
    pub fn orbits(&self) -> impl Iterator<Item = SolutionBox> + '_ {
        self.listed(View::Orbits)
    }

    fn listed(&self, view: View) -> impl Iterator<Item = SolutionBox> + '_ {
        (self.all_orbits().enumerate()).flat_map(move |(number, (kind, orbit))| {
            let mut images = Vec::new();
            self.for_each_image(view, kind, number, &orbit, &mut |sides, digits| {
                images.push(SolutionBox::new(
                    kind,
                    sides,
                    digits,
                    self.free(kind, number),
                    &orbit.size,
                ));
                ControlFlow::Continue(())
            });
            images
        })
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

    /// The undecided boxes, without their images.
    pub(crate) fn searched_undecided(&self) -> &BoxList {
        &self.found.undecided
    }

    /// Their positions, in an order that does not depend on threads.
    pub(crate) fn undecided_order(&self) -> impl Iterator<Item = usize> {
        self.undecided.positions()
    }

    /// Whether an undecided box is one of the wide ones that were left open far out.
    pub(crate) fn is_tail(&self, sides: &[Interval]) -> bool {
        (self.ending.reach.as_ref()).is_some_and(|reach| reach.leaves_open(sides))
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
        let (held, listed) = self.lists(kind);
        let images = listed.map_or(BigUint::ZERO, |(listing, _)| listing.images());
        images + held.iter().map(|orbit| &orbit.size).sum::<BigUint>()
    }

    fn all_orbits(&self) -> impl Iterator<Item = (Kind, Cow<'_, Orbit>)> {
        (Kind::ALL.into_iter()).flat_map(|kind| self.orbits_of(kind).map(move |o| (kind, o)))
    }

    /// The orbits of a kind that are held whole, and those that follow them.
    fn lists(&self, kind: Kind) -> (&[Orbit], Option<(&Listing, &BoxList)>) {
        match kind {
            Kind::Chart => (&self.atlas.charts, None),
            Kind::Unique => (&self.roots, None),
            Kind::Inner => (&[], Some((&self.inner, &self.found.inner))),
            Kind::Undecided => (
                &self.blurred,
                Some((&self.undecided, &self.found.undecided)),
            ),
            Kind::Pending => (&self.ending.pending, None),
        }
    }

    fn orbits_of(&self, kind: Kind) -> impl Iterator<Item = Cow<'_, Orbit>> {
        let (held, listed) = self.lists(kind);
        let listed = listed
            .into_iter()
            .flat_map(|(listing, boxes)| listing.orbits(boxes));
        held.iter().map(Cow::Borrowed).chain(listed.map(Cow::Owned))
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
            for (number, orbit) in self.orbits_of(kind).enumerate() {
                let (first, mut outcome) = (position, Ok(()));
                let mut visit = |sides: &[Interval], digits: &[String]| {
                    outcome = each(Row {
                        kind,
                        sides,
                        image_of: (position > first).then_some(first),
                        orbit: (view == View::Orbits).then_some(&orbit.size),
                        digits,
                        free: self.free(kind, number),
                    });
                    position += 1;
                    match outcome.is_ok() {
                        true => ControlFlow::Continue(()),
                        false => ControlFlow::Break(()),
                    }
                };
                self.for_each_image(view, kind, number, &orbit, &mut visit);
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
        for kind in Kind::ALL
            .into_iter()
            .skip(usize::from(self.settings.charting.is_none()))
        {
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
    pending.order_by(|a, b| order::compare(&a.sides, &b.sides));
    pending
}

/// How many charts a result still lists when there is no time to join them all.
pub(crate) fn charts_in_a_hurry(settings: &Settings, plan: &Plan) -> usize {
    let sides = saturated(plan.order()).saturating_mul(settings.variables.len() as u64);
    (CHART_SIDES_IN_A_HURRY / sides) as usize
}

pub(crate) fn saturated(count: &BigUint) -> u64 {
    count.try_into().unwrap_or(u64::MAX)
}
