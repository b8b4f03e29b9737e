//! Figures 3 to 7: the numbers of classes, and the speed of CLASSGEN.

use crate::Result;
use csymc_runtime::classes::Classes;
use num_traits::ToPrimitive;
use plotters::coord::Shift;
use plotters::prelude::*;
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

const INK: RGBColor = RGBColor(0x2f, 0x6f, 0xbf);
const PANEL: (u32, u32) = (400, 290);

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Bars,
    Line,
    Logarithmic,
}

struct Panel {
    style: Style,
    x_title: &'static str,
    y_title: &'static str,
    points: Vec<(f64, f64)>,
}

impl Panel {
    fn new(
        style: Style,
        [x_title, y_title]: [&'static str; 2],
        range: impl Iterator<Item = usize>,
        value: impl Fn(usize) -> f64,
    ) -> Self {
        let scaled = |y: f64| {
            if style == Style::Logarithmic {
                y.log10()
            } else {
                y
            }
        };
        let points = range.map(|x| (x as f64, scaled(value(x)))).collect();
        Self {
            style,
            x_title,
            y_title,
            points,
        }
    }

    fn draw(&self, area: &DrawingArea<SVGBackend, Shift>) -> Result<()> {
        let (first, last) = (self.points[0].0, self.points[self.points.len() - 1].0);
        let heights = || self.points.iter().map(|point| point.1);
        let (bottom, top) = (heights().fold(0.0, f64::min), heights().fold(0.0, f64::max));
        let mut chart = ChartBuilder::on(area)
            .margin(14)
            .x_label_area_size(40)
            .y_label_area_size(62)
            .build_cartesian_2d(first - 0.6..last + 0.6, bottom..top + 0.04 * (top - bottom))?;
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(RGBColor(0xe4, 0xe4, 0xe4))
            .label_style(("sans-serif", 15))
            .x_labels(13)
            .y_labels(9)
            .x_desc(self.x_title)
            .y_desc(self.y_title)
            .x_label_formatter(&|x| format!("{x}"))
            .y_label_formatter(&|y| match self.style {
                Style::Logarithmic => format!("1e{y}"),
                _ if *y >= 1e5 => format!("{y:.1e}"),
                _ => format!("{y}"),
            })
            .draw()?;
        let points = self.points.iter().copied();
        match self.style {
            Style::Bars => {
                let bar = |(x, y)| Rectangle::new([(x - 0.4, 0.0), (x + 0.4, y)], INK.filled());
                chart.draw_series(points.filter(|point| point.1 > 0.0).map(bar))?
            }
            _ => chart.draw_series([PathElement::new(
                Vec::from_iter(points),
                INK.stroke_width(2),
            )])?,
        };
        Ok(())
    }
}

fn draw(path: &Path, panels: &[Panel]) -> Result<()> {
    let page = SVGBackend::new(path, (PANEL.0 * panels.len() as u32, PANEL.1)).into_drawing_area();
    page.fill(&WHITE)?;
    for (panel, area) in panels.iter().zip(page.split_evenly((1, panels.len()))) {
        panel.draw(&area)?;
    }
    Ok(page.present()?)
}

fn count(classes: Classes) -> f64 {
    classes.count().to_f64().unwrap_or(f64::INFINITY)
}

/// Figures 3 to 6.
pub fn draw_counts(folder: &Path) -> Result<()> {
    let all = |n| count(Classes::new(n));
    let by_length = [
        Panel::new(Style::Bars, ["n", "classes"], 1..=12, all),
        Panel::new(Style::Logarithmic, ["n", "classes"], 1..=100, all),
    ];
    draw(&folder.join("classes.svg"), &by_length)?;

    let of_period = |period| count(Classes::new(12).with_period(period));
    let by_period = Panel::new(
        Style::Bars,
        ["period (n = 12)", "classes"],
        1..=12,
        of_period,
    );
    draw(&folder.join("classes-by-period.svg"), &[by_period])?;

    let share = |n| 100.0 * count(Classes::new(n).with_period(n)) / all(n);
    let full = Panel::new(Style::Line, ["n", "% of full period"], 2..=30, share);
    draw(&folder.join("full-period.svg"), &[full])?;

    let by_ones = [(12, "ones (n = 12)"), (100, "ones (n = 100)")].map(|(n, title)| {
        let with_ones = |ones| count(Classes::new(n).with_ones(ones));
        Panel::new(Style::Bars, [title, "classes"], 0..=n, with_ones)
    });
    draw(&folder.join("classes-by-ones.svg"), &by_ones)
}

/// Figure 7, and a sentence on its last point.
pub fn draw_generation(folder: &Path) -> Result<String> {
    let seconds: Vec<f64> = (0..=30).map(seconds_to_generate).collect();
    let rate = |n: usize| count(Classes::new(n)) / seconds[n] / 1e6;
    let panels = [
        Panel::new(Style::Logarithmic, ["n", "seconds"], 2..=30, |n| seconds[n]),
        Panel::new(Style::Line, ["n", "millions a second"], 2..=30, rate),
    ];
    draw(&folder.join("class-gen.svg"), &panels)?;
    Ok(format!(
        "The {} representatives for n = 30 take {:.2} s, or {:.0} million a second.\n",
        Classes::new(30).count(),
        seconds[30],
        rate(30)
    ))
}

/// The best of five runs, each repeated until it is long enough for the clock.
fn seconds_to_generate(length: usize) -> f64 {
    let repeats = (1 << 18) / (1 << length) + 1;
    let run = |_| {
        let start = Instant::now();
        for _ in 0..repeats {
            let mut representatives = Classes::new(black_box(length)).representatives();
            while let Some(representative) = representatives.advance() {
                black_box(representative.code());
            }
        }
        start.elapsed().as_secs_f64() / f64::from(repeats)
    };
    (0..5).map(run).fold(f64::INFINITY, f64::min)
}
