//! Boxes painted into pixels, so that the size of a picture does not depend on their number.

use super::layer::{Kind, Layer};
use super::view::{Point, View, WIDTH};
use csymc_runtime::Interval;
use std::collections::BTreeMap;

/// The least width at which a box is drawn, in pixels.
const THINNEST: f64 = 3.0;
/// The least width at which a box gets an outline, in pixels.
const OUTLINED: f64 = 8.0;
/// The brightness, in percent, of the face across each axis, and of an outline.
const FACE_SHADES: [u8; 3] = [76, 88, 100];
const OUTLINE_SHADE: u8 = 70;

/// A layer and a brightness.
pub(super) type Ink = (Layer, u8);

#[derive(Clone, Copy)]
struct Pixel {
    ink: Ink,
    depth: f64,
    yields: bool,
}

pub(super) struct Canvas<'a> {
    view: &'a View,
    pixels: Vec<Option<Pixel>>,
    /// Roots are drawn as dots, at most one in each square of two pixels.
    dots: BTreeMap<[usize; 2], (Layer, [f64; 2])>,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(view: &'a View) -> Self {
        Self {
            view,
            pixels: vec![None; WIDTH * view.height],
            dots: BTreeMap::new(),
        }
    }

    /// Paints a box of the unit cube.
    pub(super) fn paint(&mut self, sides: [Interval; 3], layer: Layer) {
        if layer.kind == Kind::Unique {
            let place = self.view.project(sides.map(Interval::midpoint));
            let dot = self
                .dots
                .entry(place.map(|x| x as usize / 2))
                .or_insert((layer, place));
            if layer > dot.0 {
                *dot = (layer, place);
            }
            return;
        }
        // An inner box that is drawn too wide must not hide the undecided boxes around it.
        let is_thin = |axis: usize| sides[axis].width() < THINNEST * self.view.pixel(axis);
        let yields = layer.kind == Kind::Inner && (0..self.view.axes).any(is_thin);
        let sides: [Interval; 3] = std::array::from_fn(|axis| {
            let lack = (THINNEST * self.view.pixel(axis) - sides[axis].width()).max(0.0) / 2.0;
            Interval::new(sides[axis].low - lack, sides[axis].high + lack)
        });
        let corners: [[f64; 2]; 8] = std::array::from_fn(|corner| {
            let bound = |axis: usize| [sides[axis].low, sides[axis].high][corner >> axis & 1];
            self.view.project(std::array::from_fn(bound))
        });
        let span = |direction: usize, limit: usize| {
            let places = corners
                .map(|corner| corner[direction].round() as usize)
                .into_iter();
            places.clone().min().unwrap_or(0)..places.max().unwrap_or(0).min(limit)
        };
        let columns = span(0, WIDTH);
        for y in span(1, self.view.height) {
            for x in columns.clone() {
                self.paint_pixel(x, y, &sides, layer, yields);
            }
        }
    }

    fn paint_pixel(
        &mut self,
        x: usize,
        y: usize,
        sides: &[Interval; 3],
        layer: Layer,
        yields: bool,
    ) {
        let view = self.view;
        let start = view.behind([x as f64 + 0.5, y as f64 + 0.5]);
        let Some((depth, face)) = first_hit(start, view.away, sides) else {
            return;
        };
        // In space the nearer box wins, unless it is pending; on a flat picture all are as near.
        let rank = |layer: Layer, depth: f64, yields: bool| {
            (layer.kind != Kind::Pending, -depth, !yields, layer)
        };
        let pixel = &mut self.pixels[y * WIDTH + x];
        if pixel
            .is_some_and(|old| rank(old.ink.0, old.depth, old.yields) >= rank(layer, depth, yields))
        {
            return;
        }
        let across = || (0..3).filter(|&axis| axis != face);
        let is_large = across().all(|axis| sides[axis].width() >= OUTLINED * view.pixel(axis));
        let on_edge = |axis: usize| {
            let at = start[axis] + depth * view.away[axis];
            (at - sides[axis].low).min(sides[axis].high - at) <= view.pixel(axis)
        };
        let shade = if is_large && across().any(on_edge) {
            OUTLINE_SHADE
        } else {
            FACE_SHADES[face]
        };
        *pixel = Some(Pixel {
            ink: (layer, shade),
            depth,
            yields,
        });
    }

    /// For each ink, its horizontal runs of pixels as (x, y, length).
    pub(super) fn runs(&self) -> BTreeMap<Ink, Vec<[usize; 3]>> {
        let ink = |pixel: &Option<Pixel>| pixel.map(|pixel| pixel.ink);
        let mut runs: BTreeMap<Ink, Vec<[usize; 3]>> = BTreeMap::new();
        for (y, row) in self.pixels.chunks(WIDTH).enumerate() {
            let mut x = 0;
            for run in row.chunk_by(|a, b| ink(a) == ink(b)) {
                if let Some(ink) = ink(&run[0]) {
                    runs.entry(ink).or_default().push([x, y, run.len()]);
                }
                x += run.len();
            }
        }
        runs
    }

    /// For each layer of roots, the places of its dots.
    pub(super) fn dots(&self) -> BTreeMap<Layer, Vec<[f64; 2]>> {
        let mut dots: BTreeMap<Layer, Vec<[f64; 2]>> = BTreeMap::new();
        for &(layer, place) in self.dots.values() {
            dots.entry(layer).or_default().push(place);
        }
        dots
    }
}

/// How far along a line of sight it enters a box, and across which axis.
fn first_hit(start: Point, away: Point, sides: &[Interval; 3]) -> Option<(f64, usize)> {
    let (mut entry, mut exit) = ((f64::NEG_INFINITY, 0), f64::INFINITY);
    for axis in (0..3).filter(|&axis| away[axis] != 0.0) {
        let [a, b] = [sides[axis].low, sides[axis].high].map(|at| (at - start[axis]) / away[axis]);
        if a.min(b) > entry.0 {
            entry = (a.min(b), axis);
        }
        exit = exit.min(a.max(b));
    }
    (entry.0 <= exit).then_some(entry)
}
