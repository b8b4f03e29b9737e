//! The arcs, folds and stretches of a result, for people.

use super::{Atlas, Curve};
use crate::Interval;
use crate::data::decimal::outward;
use crate::data::order::hull;
use crate::results::layout::Entry;
use crate::results::prose::{counted, listed};
use crate::settings::Settings;
use crate::symmetry::Orbit;

const STRETCH_DIGITS: usize = 10;
/// Among undecided boxes, a stretch is told only if it has this share of the range.
const WORTH_TELLING: f64 = 1e-5;

fn entry(note: String, sides: Vec<Interval>) -> Entry {
    Entry {
        note,
        sides,
        digits: Vec::new(),
    }
}

impl Curve {
    fn is_whole(&self) -> bool {
        self.closed || self.ends_on_edges == 2
    }

    fn shape(&self) -> &'static str {
        match (self.closed, self.ends_on_edges) {
            (true, _) => "closed",
            (_, 2) => "edge to edge",
            (_, 1) => "one open end",
            _ => "two open ends",
        }
    }
}

impl Atlas {
    /// As in "2 closed curves and 1 arc from edge to edge".
    fn census(&self) -> String {
        let count =
            |wanted: &dyn Fn(&Curve) -> bool| self.curves.iter().filter(|c| wanted(c)).count();
        let kinds = [
            (
                count(&|curve| curve.closed),
                "closed curve",
                "closed curves",
            ),
            (
                count(&|curve| curve.ends_on_edges == 2),
                "arc from edge to edge",
                "arcs from edge to edge",
            ),
            (
                count(&|curve| !curve.is_whole()),
                "arc with an open end",
                "arcs with an open end",
            ),
        ];
        let present = kinds.into_iter().filter(|kind| kind.0 > 0);
        listed(&Vec::from_iter(
            present.map(|(count, one, many)| counted(count, one, many)),
        ))
    }

    /// The census, if every arc is a whole component of the solutions.
    pub(in crate::results) fn whole_curves(&self) -> Option<String> {
        (!self.curves.is_empty() && self.curves.iter().all(Curve::is_whole)).then(|| self.census())
    }

    /// Each list of the table, with its heading.
    pub(in crate::results) fn lists(&self, settings: &Settings) -> Vec<(String, Vec<Entry>)> {
        let around = |charts: &[Orbit]| hull(charts.iter().map(|one| &one.sides[..]));
        let charts = counted(self.charts.len(), "chart", "charts");
        if self.curves.is_empty() {
            let free = settings.variables.len().saturating_sub(settings.equations);
            let heading = format!(
                "{charts} of a surface, proved. Each holds exactly one solution for each value of its \
                 {free} free variables. They lie within:"
            );
            let all = vec![entry(String::new(), around(&self.charts))];
            return Vec::from_iter((!self.charts.is_empty()).then_some((heading, all)));
        }
        let open = match self.whole_curves() {
            Some(_) => "",
            None => " Past an open end, the arc may go on through boxes that are no charts.",
        };
        let arc = |curve: &Curve| {
            entry(
                curve.shape().into(),
                around(&self.charts[curve.boxes.clone()]),
            )
        };
        let heading = format!(
            "{}, proved, in {charts}.{open} Each lies within:",
            self.census()
        );
        let mut lists = vec![(heading, self.curves.iter().map(arc).collect())];

        let places = |of: &dyn Fn(&Curve) -> &Vec<Vec<Interval>>| {
            let on_each = (1..).zip(&self.curves).flat_map(|(number, curve)| {
                (of(curve).iter()).map(move |sides| entry(format!("on {number}"), sides.clone()))
            });
            Vec::from_iter(on_each)
        };
        let (folds, possible) = (places(&|c| &c.folds), places(&|c| &c.possible_folds));
        let input = &settings.variables[settings.variables.len() - 1];
        let count = counted(folds.len(), "fold", "folds");
        lists.push((
            format!("{count}, proved, where an arc turns back in {input}:"),
            folds,
        ));
        let count = counted(possible.len(), "place", "places");
        lists.push((
            format!("{count} where an arc may or may not turn back in {input}:"),
            possible,
        ));
        lists.retain(|list| !list.1.is_empty());
        lists
    }

    /// A line for each stretch, with its bounds rounded inward.
    pub(in crate::results) fn counts(
        &self,
        settings: &Settings,
        has_other_boxes: bool,
    ) -> Vec<String> {
        let (Some(input), Some(range)) = (settings.variables.last(), settings.domain.last()) else {
            return Vec::new();
        };
        let least = if has_other_boxes {
            WORTH_TELLING * range.width()
        } else {
            0.0
        };
        let rounded = |value: f64| {
            let text = outward(Interval::point(value), STRETCH_DIGITS);
            let (down, up) = text.trim_matches(['[', ']']).split_once(", ")?;
            Some([down.to_owned(), up.to_owned()])
        };
        let wide = self
            .stretches
            .iter()
            .filter(|one| one.between.width() > least);
        let rows = Vec::from_iter(wide.filter_map(|stretch| {
            let ([_, low], [high, _]) = (
                rounded(stretch.between.low)?,
                rounded(stretch.between.high)?,
            );
            let is_proper = low.parse::<f64>().ok()? < high.parse().ok()?;
            is_proper.then_some((low, high, stretch.solutions))
        }));
        let left = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
        let right = rows.iter().map(|row| row.1.len()).max().unwrap_or(0);
        let line = |(low, high, count)| {
            let count = counted(count, "solution", "solutions");
            format!("  {low:>left$} < {input} < {high:right$}  {count}")
        };
        rows.into_iter().map(line).collect()
    }
}
