//! A result for people: the roots, the other boxes in clusters, and what to try next.

use std::io::{self, Write};

use num_bigint::BigUint;

use super::clusters::{Cluster, clusters};
use super::layout::{Entry, write_entries};
use super::prose::{counted, grouped, write_wrapped};
use super::{Kind, Solutions, Stop, View, saturated};
use crate::SymmetryMode;
use crate::data::{BoxList, order};

/// More solutions than this are listed by orbit.
const MOST_WITHOUT_ORBITS: u64 = 24;
/// Boxes with more sides than this in all are not clustered, so that a table stays quick.
const MOST_CLUSTERED_SIDES: u64 = 4_000_000;
const ROOT_DIGITS: usize = 10;

/// The room that a table has.
#[derive(Clone, Copy)]
pub(crate) struct Page {
    pub(crate) width: usize,
    /// The most entries in one list.
    pub(crate) entries: usize,
}

impl Page {
    pub(crate) const FILE: Self = Self {
        width: 100,
        entries: usize::MAX,
    };
}

struct Table<'a> {
    solutions: &'a Solutions,
    view: View,
    page: Page,
    out: &'a mut dyn Write,
    /// The wide boxes left open far out, which get a sentence and no list.
    tails: usize,
}

impl Solutions {
    /// What the boxes hold, in the singular and the plural.
    fn sought(&self) -> [&'static str; 2] {
        match self.optimum() {
            Some(_) => ["optimiser", "optimisers"],
            None => ["solution", "solutions"],
        }
    }

    pub(crate) fn table(&self, view: View, page: Page, out: &mut dyn Write) -> io::Result<()> {
        let mut table = Table {
            solutions: self,
            view,
            page,
            out,
            tails: 0,
        };
        table.optimum()?;
        table.roots()?;
        table.curves()?;
        table.clusters(Kind::Inner, "in which every point is a solution")?;
        let undecided = table.clusters(
            Kind::Undecided,
            &format!("which may hold {}", self.sought()[1]),
        )?;
        table.verdict()?;
        self.notes()
            .iter()
            .try_for_each(|note| table.say(&format!("Note: {note}")))?;
        // The clusters of a stopped search are only pieces.
        table.advice(if self.ending.stop.is_none() && self.left_open.is_none() {
            &undecided
        } else {
            &[]
        })?;
        table.stats()
    }
}

impl Table<'_> {
    fn say(&mut self, text: &str) -> io::Result<()> {
        write_wrapped(text, self.page.width.min(Page::FILE.width), self.out)
    }

    fn list(&mut self, mut entries: Vec<Entry>, digits: usize) -> io::Result<()> {
        let left_out = entries.len().saturating_sub(self.page.entries);
        entries.truncate(self.page.entries);
        let names = self.solutions.variables();
        write_entries(names, &entries, digits, self.page.width, self.out)?;
        if left_out > 0 {
            let more = grouped(left_out);
            writeln!(self.out, "  ... and {more} more: -o FILE lists them all.")?;
        }
        writeln!(self.out)
    }

    fn optimum(&mut self) -> io::Result<()> {
        let optimum = self.solutions.optimum();
        if let Some(headline) = optimum.and_then(|optimum| optimum.headline()) {
            self.say(&headline)?;
        }
        let Some(sides) = optimum.and_then(|optimum| optimum.witness.clone()) else {
            return Ok(());
        };
        let (note, digits) = (String::new(), Vec::new());
        self.list(
            vec![Entry {
                note,
                sides,
                digits,
            }],
            ROOT_DIGITS,
        )
    }

    fn roots(&mut self) -> io::Result<()> {
        let solutions = self.solutions;
        let (count, orbits) = (solutions.exact_count(Kind::Unique), solutions.roots.len());
        if orbits == 0 {
            return Ok(());
        }
        let is_many = saturated(&count) > MOST_WITHOUT_ORBITS && count > BigUint::from(orbits);
        let view = if is_many { View::Orbits } else { self.view };
        let [one, many] = solutions.sought();
        let found = counted(&count, one, many);
        self.say(&match view {
            View::Images => format!("{found}, proved, with exactly one in each box:"),
            View::Orbits => format!(
                "{found}, proved, in {} of symmetric images. One of each, with its orbit's size:",
                counted(orbits, "orbit", "orbits")
            ),
        })?;
        let (mut entries, mut refined) = (Vec::new(), Vec::new());
        solutions.for_each_row(view, &[Kind::Unique], |row| {
            let note = row.orbit.map(|size| format!("×{}", grouped(size)));
            let entry = |digits: &[String]| Entry {
                note: note.clone().unwrap_or_default(),
                sides: row.sides.to_vec(),
                digits: digits.to_vec(),
            };
            entries.push(entry(&[]));
            refined.extend(solutions.digits.is_some().then(|| entry(row.digits)));
            io::Result::Ok(())
        })?;
        self.list(entries, ROOT_DIGITS)?;
        let Some(digits) = &solutions.digits else {
            return Ok(());
        };
        let count = counted(digits.count, "digit", "digits");
        self.say(&format!(
            "The same to {count}, each off by less than one in its last place:"
        ))?;
        self.list(refined, ROOT_DIGITS)
    }

    fn curves(&mut self) -> io::Result<()> {
        let Solutions {
            atlas, settings, ..
        } = self.solutions;
        for (heading, entries) in atlas.lists(settings) {
            self.say(&heading)?;
            self.list(entries, ROOT_DIGITS)?;
        }
        let counts = atlas.counts(settings, !self.has_only_charts());
        if counts.is_empty() {
            return Ok(());
        }
        self.say("The number of solutions, proved for each value on these stretches:")?;
        counts
            .iter()
            .try_for_each(|line| writeln!(self.out, "{line}"))?;
        writeln!(self.out)
    }

    fn has_only_charts(&self) -> bool {
        self.solutions.total() == self.solutions.exact_count(Kind::Chart)
    }

    fn clusters(&mut self, kind: Kind, promise: &str) -> io::Result<Vec<Cluster>> {
        let solutions = self.solutions;
        let count = solutions.exact_count(kind);
        if count == BigUint::ZERO {
            return Ok(Vec::new());
        }
        let dimension = solutions.variables().len();
        let room = MOST_CLUSTERED_SIDES / dimension.max(1) as u64;
        let room = if solutions.ending.stop.is_some() {
            room / 8
        } else {
            room
        };
        let has_images = solutions.plan.mode() != SymmetryMode::None;
        let view = match has_images && saturated(&count) > room {
            true => View::Orbits,
            false => self.view,
        };
        let (mut boxes, mut seen, mut hull) = (BoxList::new(dimension), 0, Vec::new());
        solutions.for_each_row(view, &[kind], |row| {
            if kind == Kind::Undecided && solutions.is_tail(row.sides) {
                self.tails += 1;
                return Ok(());
            }
            seen += 1;
            match seen {
                1 => hull = row.sides.to_vec(),
                _ => order::widen(&mut hull, row.sides),
            }
            if seen as u64 <= room {
                boxes.push(row.sides, 1);
            }
            io::Result::Ok(())
        })?;

        if seen == 0 {
            return Ok(Vec::new());
        }
        let count = count - self.tails;
        let (clusters, grouping) = if boxes.len() == seen {
            let clusters = clusters(&boxes);
            let number = counted(clusters.len(), "cluster", "clusters");
            (clusters, format!("in {number} of touching boxes"))
        } else {
            let all = Cluster {
                hull,
                boxes: seen,
                samples: Vec::new(),
            };
            (vec![all], "too many to sort into clusters".to_owned())
        };
        let images = match view {
            View::Orbits if has_images => " Their symmetric images left out, they lie within:",
            _ => " They lie within:",
        };
        let found = counted(&count, &format!("{kind} box"), &format!("{kind} boxes"));
        self.say(&match seen {
            1 if saturated(&count) == 1 => format!("{found}, {promise}:"),
            _ => format!("{found}, {promise}, {grouping}.{images}"),
        })?;
        let entry = |cluster: &Cluster| Entry {
            note: counted(cluster.boxes, "box", "boxes"),
            sides: cluster.hull.clone(),
            digits: Vec::new(),
        };
        self.list(clusters.iter().map(entry).collect(), ROOT_DIGITS)?;
        Ok(clusters)
    }

    fn verdict(&mut self) -> io::Result<()> {
        let solutions = self.solutions;
        let counts = Kind::ALL.map(|kind| (kind, solutions.exact_count(kind)));
        let present = counts.iter().filter(|(_, count)| *count != BigUint::ZERO);
        let words = present.map(|(kind, count)| match kind {
            Kind::Chart => counted(count, "chart", "charts"),
            _ => format!("{} {kind}", grouped(count)),
        });
        let boxes = words.collect::<Vec<_>>().join(", ");
        let shard = solutions.settings.shard;
        let place = shard.map_or("the domain".into(), |shard| format!("part {shard}"));
        let settled = (solutions.stats().settled * 1e3).floor() / 10.0;
        if let Some(optimum) = solutions.optimum() {
            self.say(&optimum.verdict(&place, solutions.ending.stop, settled))?;
            return match boxes.is_empty() {
                true => Ok(()),
                false => self.say(&format!(
                    "Every optimiser in {place} is in these boxes: {boxes}."
                )),
            };
        }
        let is_all = solutions.ending.stop.is_none() && shard.is_none() && self.has_only_charts();
        if let Some(curves) = solutions.atlas.whole_curves().filter(|_| is_all) {
            return self.say(&format!(
                "Complete: the domain holds {curves}, and nothing else."
            ));
        }
        self.say(&match solutions.ending.stop {
            Some(stop) => format!(
                "Stopped ({stop}) with {settled:.1}% of {place} settled. Boxes: {boxes}. The pending \
                 ones may hold more solutions."
            ),
            None if boxes.is_empty() => format!("Complete: there is no solution in {place}."),
            None => format!("Complete: every solution in {place} is in these boxes: {boxes}."),
        })
    }

    fn advice(&mut self, undecided: &[Cluster]) -> io::Result<()> {
        let solutions = self.solutions;
        let (settings, eps) = (&solutions.settings, solutions.stats().eps);
        let is_far = |cluster: &Cluster| {
            let mut sides = cluster.hull.iter().enumerate();
            sides.any(|(at, side)| side.magnitude() >= f64::MAX && !settings.unused.contains(&at))
        };

        if settings.eps.is_none() && !undecided.is_empty() {
            let unit = if settings.scales.is_empty() {
                ""
            } else {
                " of each variable's scale"
            };
            self.say(&format!(
                "With no --eps given, the resolution is {eps:?}{unit}."
            ))?;
        }
        solutions
            .advice
            .iter()
            .try_for_each(|sentence| self.say(sentence))?;
        if let Some(reach) = solutions
            .ending
            .reach
            .as_ref()
            .filter(|_| self.tails > 0 && solutions.ending.stop.is_none())
        {
            let subject = settings
                .shard
                .map_or("The list".into(), |shard| format!("Part {shard}"));
            self.say(&reach.sentence(&subject, &settings.variables, self.tails))?;
        } else if undecided.iter().any(is_far) {
            self.say(
                "A cluster reaches to infinity, where boxes stay wide. To look at a bounded \
                 part: --domain NAME=LOW..HIGH.",
            )?;
        }
        if solutions.ending.stop == Some(Stop::MemoryLimit) {
            self.say("Give a larger --eps, or raise --max-memory.")?;
        }
        let roots = solutions.count(Kind::Unique);
        let is_folded = roots > MOST_WITHOUT_ORBITS && roots > solutions.roots.len() as u64;
        if is_folded && self.view == View::Images && !solutions.has_too_many_images() {
            self.say("--format csv and --format json list the images too.")?;
        }
        if settings.shard.is_some() {
            self.say("`csymc merge` joins parts that were written with --format json.")?;
        }
        Ok(())
    }

    fn stats(&mut self) -> io::Result<()> {
        let stats = self.solutions.stats();
        let split = stats.split.map(|point| format!(" split at {point}"));
        self.say(&format!(
            "{} processed in {:.3} s (symmetry {}{}, {}, {}).",
            counted(stats.boxes_processed, "box", "boxes"),
            stats.time.as_secs_f64(),
            stats.symmetry,
            split.unwrap_or_default(),
            stats.backend,
            counted(stats.threads, "thread", "threads"),
        ))
    }
}
