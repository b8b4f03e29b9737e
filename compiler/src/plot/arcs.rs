//! The proved arcs of a result as lines, a colour to each, and a sweep's folds as rings.

use super::result::{Curve, SolverResult};
use super::scale::Scale;
use super::view::View;
use csymc_runtime::Interval;
use std::fmt::{self, Formatter};

/// None is near the colour of an undecided box that was searched.
const COLOURS: [&str; 8] = [
    "#1b3f8b", "#d1361c", "#1a8a4a", "#8e3fb0", "#0e9aa7", "#8a5a1c", "#d9489a", "#555555",
];
/// A point this near the last one drawn, in pixels, is left out.
const LEAST_STEP: f64 = 1.0;
const FOLD_STYLE: &str = r##"r="5" fill="#fff" stroke="#000" stroke-width="1.8""##;

pub(super) struct Arcs<'a> {
    pub(super) result: &'a SolverResult,
    pub(super) axes: &'a [usize],
    pub(super) scales: &'a [Scale],
    pub(super) view: &'a View,
}

/// One entry of the legend: a line of this colour, or else a fold's ring.
pub(super) struct Key {
    colour: Option<&'static str>,
    caption: String,
}

impl Arcs<'_> {
    fn place(&self, coordinate: impl Fn(usize) -> f64) -> [f64; 2] {
        self.view.project(std::array::from_fn(|axis| {
            let along = |&at: &usize| {
                self.scales[axis]
                    .place(Interval::new(coordinate(at), coordinate(at)))
                    .low
            };
            self.axes.get(axis).map_or(0.5, along)
        }))
    }

    fn line(&self, f: &mut Formatter, curve: &Curve, colour: &str) -> fmt::Result {
        write!(
            f,
            r#"<polyline fill="none" stroke="{colour}" stroke-width="2" stroke-linejoin="round" stroke-linecap="round" points=""#
        )?;
        let mut last = [f64::INFINITY; 2];
        for (position, point) in curve.path.iter().enumerate() {
            let [x, y] = self.place(|at| point[at]);
            if (x - last[0]).hypot(y - last[1]) >= LEAST_STEP || position + 1 == curve.path.len() {
                write!(f, "{x:.1},{y:.1} ")?;
                last = [x, y];
            }
        }
        writeln!(f, r#""/>"#)
    }

    pub(super) fn draw(&self, f: &mut Formatter) -> fmt::Result {
        let curves = &self.result.curves;
        (curves.iter().zip(COLOURS.iter().cycle()))
            .try_for_each(|(curve, colour)| self.line(f, curve, colour))?;
        curves.iter().flat_map(Curve::folds).try_for_each(|fold| {
            let [x, y] = self.place(|at| fold[at]);
            writeln!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" {FOLD_STYLE}/>"#)
        })
    }

    pub(super) fn keys(&self) -> Vec<Key> {
        let curves = &self.result.curves;
        let key = |((number, curve), colour): ((usize, &Curve), &'static str)| {
            let shape = if curve.closed { "closed curve" } else { "arc" };
            let caption = match curves.len() > COLOURS.len() && number == COLOURS.len() {
                true => format!("{number}: {shape}, and {} more", curves.len() - number),
                false => format!("{number}: {shape}, proved"),
            };
            Key {
                colour: Some(colour),
                caption,
            }
        };
        let mut keys = Vec::from_iter((1..).zip(curves).zip(COLOURS).map(key));
        let folds = curves.iter().flat_map(Curve::folds).count();
        keys.extend((folds > 0).then(|| Key {
            colour: None,
            caption: format!(
                "{folds} {}, proved",
                if folds == 1 { "fold" } else { "folds" }
            ),
        }));
        keys
    }
}

impl Key {
    pub(super) fn draw(&self, f: &mut Formatter, [x, y]: [usize; 2]) -> fmt::Result {
        match self.colour {
            Some(colour) => write!(
                f,
                r#"<path d="M{x} {y}h13" stroke="{colour}" stroke-width="3"/>"#
            )?,
            None => write!(f, r#"<circle cx="{}" cy="{y}" {FOLD_STYLE}/>"#, x + 6)?,
        }
        writeln!(
            f,
            r#"<text x="{}" y="{}">{}</text>"#,
            x + 19,
            y + 5,
            self.caption
        )
    }
}
