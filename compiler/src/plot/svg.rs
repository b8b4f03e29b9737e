//! The picture as SVG: frame, boxes and legend.

use super::arcs::Arcs;
use super::canvas::Canvas;
use super::layer::{Kind, Layer};
use super::result::{ResultBox, SolverResult};
use super::scale::Scale;
use super::view::{Point, View, WIDTH};
use csymc_runtime::Interval;
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

const LEGEND_LINE: usize = 22;

/// `axes` holds the positions of one, two or three variables.
pub(super) fn draw(result: &SolverResult, axes: &[usize]) -> String {
    let view = View::new(axes.len());
    let scales: Vec<Scale> = axes
        .iter()
        .map(|&v| Scale::fitting(&result.boxes, v))
        .collect();
    let mut canvas = Canvas::new(&view);
    let mut counts = BTreeMap::new();
    // The charts of a curve are drawn as its line.
    let is_painted =
        |found: &&ResultBox| found.layer().kind != Kind::Chart || result.curves.is_empty();
    for found in result.boxes.iter().filter(is_painted) {
        let sides = std::array::from_fn(|axis| match axes.get(axis) {
            Some(&variable) => scales[axis].place(found.side(variable)),
            None => Interval::new(0.3, 0.7),
        });
        canvas.paint(sides, found.layer());
        *counts.entry(found.layer()).or_default() += 1;
    }
    let names = axes
        .iter()
        .map(|&v| escaped(&result.variables[v]))
        .collect();
    Picture {
        view: &view,
        names,
        scales: &scales,
        arcs: Arcs {
            result,
            axes,
            scales: &scales,
            view: &view,
        },
        canvas,
        counts,
    }
    .to_string()
}

struct Picture<'a> {
    view: &'a View,
    /// Escaped.
    names: Vec<String>,
    scales: &'a [Scale],
    arcs: Arcs<'a>,
    canvas: Canvas<'a>,
    counts: BTreeMap<Layer, usize>,
}

impl Display for Picture<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let layers: Vec<(Layer, usize)> = self.counts.iter().rev().map(|(&l, &n)| (l, n)).collect();
        let rows: Vec<_> = layers.chunk_by(|a, b| a.0.kind == b.0.kind).collect();
        let keys = self.arcs.keys();
        let note = match rows.is_empty() && keys.is_empty() {
            // It may be an optimum, or one shard, so this does not say that there is no solution.
            true => Some("The result has no boxes."),
            false => (self.scales.iter().any(|scale| scale.clips))
                .then_some("Unbounded boxes are cut off at the frame."),
        };
        let lines = keys.len().div_ceil(2) + rows.len() + note.iter().len();
        let height = self.view.height + LEGEND_LINE * lines + 14;
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13" fill="#222">
<title>Solutions in {}</title>
<rect width="100%" height="100%" fill="#fff"/>"##,
            self.names.join(", ")
        )?;
        self.frame(f)?;
        (0..self.view.axes).try_for_each(|axis| self.axis(f, axis))?;
        self.arcs.draw(f)?;
        self.boxes(f)?;
        self.roots(f)?;

        let mut y = self.view.height + 10;
        for row in keys.chunks(2) {
            (row.iter().zip([100, 390])).try_for_each(|(key, x)| key.draw(f, [x, y]))?;
            y += LEGEND_LINE;
        }
        for row in rows {
            for (&(layer, count), x) in row.iter().zip([100, 390]) {
                legend_entry(f, layer, count, [x, y])?;
            }
            y += LEGEND_LINE;
        }
        if let Some(note) = note {
            writeln!(f, r#"<text x="100" y="{}">{note}</text>"#, y + 5)?;
        }
        writeln!(f, "</svg>")
    }
}

impl Picture<'_> {
    /// The floor and, in space, the two far walls.
    fn frame(&self, f: &mut Formatter) -> fmt::Result {
        let walls = [
            [[0., 0., 0.], [1., 0., 0.], [1., 1., 0.], [0., 1., 0.]],
            [[0., 0., 0.], [0., 1., 0.], [0., 1., 1.], [0., 0., 1.]],
            [[0., 1., 0.], [1., 1., 0.], [1., 1., 1.], [0., 1., 1.]],
        ];
        for wall in &walls[..if self.view.axes == 3 { 3 } else { 1 }] {
            let corners = self.path(wall);
            writeln!(
                f,
                r##"<path d="{corners}z" fill="#fafafa" stroke="#888"/>"##
            )?;
        }
        Ok(())
    }

    /// The grid lines, the tick labels and the name.
    fn axis(&self, f: &mut Formatter, axis: usize) -> fmt::Result {
        // A grid line with its label at its first point, and the offsets of labels and name.
        let (line, anchor, label_offset, name_offset): (&[Point], _, _, _) =
            match (self.view.axes, axis) {
                (1 | 2, 0) => (
                    &[[0., 0., 0.], [0., 1., 0.]],
                    "middle",
                    [0., 18.],
                    [0., 42.],
                ),
                (2, _) => (&[[0., 0., 0.], [1., 0., 0.]], "end", [-7., 4.], [-76., 0.]),
                (_, 0) => (
                    &[[0., 0., 0.], [0., 1., 0.], [0., 1., 1.]],
                    "end",
                    [-2., 17.],
                    [-40., 46.],
                ),
                (_, 1) => (
                    &[[1., 0., 0.], [0., 0., 0.], [0., 0., 1.]],
                    "start",
                    [7., 14.],
                    [66., 42.],
                ),
                _ => (
                    &[[0., 0., 0.], [0., 1., 0.], [1., 1., 0.]],
                    "end",
                    [-7., 4.],
                    [-72., 0.],
                ),
            };
        let moved = |mut point: Point, along: f64| {
            point[axis] = along;
            point
        };
        let beside = |along: f64, [right, down]: [f64; 2]| {
            let [x, y] = self.view.project(moved(line[0], along));
            format!("{:.0} {:.0}", x + right, y + down)
        };
        for (along, label) in self.scales[axis].ticks() {
            let points: Vec<Point> = line.iter().map(|&point| moved(point, along)).collect();
            writeln!(
                f,
                r##"<path d="{}" fill="none" stroke="#ddd"/><text transform="translate({})" text-anchor="{anchor}">{label}</text>"##,
                self.path(&points),
                beside(along, label_offset)
            )?;
        }
        let is_upright = axis > 0 && axis + 1 == self.view.axes;
        writeln!(
            f,
            r#"<text transform="translate({}){}" text-anchor="middle" font-size="15">{}</text>"#,
            beside(0.5, name_offset),
            if is_upright { " rotate(-90)" } else { "" },
            self.names[axis]
        )
    }

    fn boxes(&self, f: &mut Formatter) -> fmt::Result {
        for ((layer, shade), runs) in self.canvas.runs() {
            // Each run is a stroke one pixel thick, placed relative to the end of the last.
            let colour = layer.colour(shade);
            write!(
                f,
                r#"<path shape-rendering="crispEdges" stroke="{colour}" d="M0 .5"#
            )?;
            let mut pen = [0, 0];
            for run in runs {
                let [x, y, length] = run.map(|number| number as isize);
                write!(f, "m{} {}h{length}", x - pen[0], y - pen[1])?;
                pen = [x + length, y];
            }
            writeln!(f, r#""/>"#)?;
        }
        Ok(())
    }

    fn roots(&self, f: &mut Formatter) -> fmt::Result {
        let dots = self.canvas.dots();
        let width = match dots.values().map(Vec::len).sum() {
            0..=200usize => 9,
            201..=2000 => 5,
            _ => 3,
        };
        for (layer, places) in dots {
            let colour = layer.colour(100);
            write!(
                f,
                r#"<path stroke="{colour}" stroke-width="{width}" stroke-linecap="round" d=""#
            )?;
            places
                .iter()
                .try_for_each(|[x, y]| write!(f, "M{x:.0} {y:.0}h0"))?;
            writeln!(f, r#""/>"#)?;
        }
        Ok(())
    }

    fn path(&self, points: &[Point]) -> String {
        let places = points.iter().map(|&point| self.view.project(point));
        let places: Vec<String> = places.map(|[x, y]| format!("{x:.1} {y:.1}")).collect();
        format!("M{}", places.join("L"))
    }
}

fn legend_entry(f: &mut Formatter, layer: Layer, count: usize, [x, y]: [usize; 2]) -> fmt::Result {
    writeln!(
        f,
        r#"<rect x="{x}" y="{}" width="12" height="12" rx="{}" fill="{}"/><text x="{}" y="{}">{}</text>"#,
        y - 6,
        if layer.kind == Kind::Unique { 6 } else { 0 },
        layer.colour(100),
        x + 19,
        y + 5,
        layer.caption(count)
    )
}

/// For use between tags. XML has no way to write most control characters.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(
            |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
            "\u{fffd}",
        )
}
