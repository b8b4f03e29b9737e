//! Draws a cycle of variables as a ring, in SVG.

use std::f64::consts::TAU;
use std::fmt::{self, Write};

use super::escaped;

/// A longer cycle shows its first names, a gap and its last.
const MOST_STOPS: usize = 20;
const RADIUS: f64 = 120.0;
/// The angle left free on either side of a stop.
const CLEARANCE: f64 = 0.085;

pub(super) fn draw(out: &mut String, names: &[&str]) -> fmt::Result {
    let mut stops: Vec<_> = names.iter().copied().map(Some).collect();
    if stops.len() > MOST_STOPS {
        stops.splice(MOST_STOPS - 3..names.len() - 2, [None]);
    }
    let angle = |stop: usize| TAU * stop as f64 / stops.len() as f64;
    let point = |angle: f64, radius: f64| (radius * angle.sin(), -radius * angle.cos());

    writeln!(
        out,
        r#"<svg class="ring" viewBox="-240 -160 480 320" role="img" aria-label="A cycle of {} variables">"#,
        names.len()
    )?;
    writeln!(
        out,
        r#"<marker id="head" viewBox="0 0 8 8" refX="6" refY="4" markerWidth="5" markerHeight="5" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>"#
    )?;
    for (stop, name) in stops.iter().enumerate() {
        let (x0, y0) = point(angle(stop) + CLEARANCE, RADIUS);
        let (x1, y1) = point(angle(stop + 1) - CLEARANCE, RADIUS);
        writeln!(
            out,
            r#"<path class="arc" marker-end="url(#head)" d="M{x0:.1} {y0:.1}A{RADIUS} {RADIUS} 0 0 1 {x1:.1} {y1:.1}"/>"#
        )?;
        let (x, y) = point(angle(stop), RADIUS);
        let class = if name.is_some() { "stop" } else { "gap" };
        writeln!(
            out,
            r#"<circle class="{class}" cx="{x:.1}" cy="{y:.1}" r="5"/>"#
        )?;

        let (x, y) = point(angle(stop), RADIUS + 18.0);
        let (anchor, y) = match x {
            ..-1.0 => ("end", y),
            1.0.. => ("start", y),
            _ => ("middle", y + 6.0_f64.copysign(y)),
        };
        let label = name.map_or_else(
            || format!("{} more", names.len() + 1 - MOST_STOPS),
            |name| escaped(name, 12),
        );
        writeln!(
            out,
            r#"<text x="{x:.1}" y="{y:.1}" dy="0.35em" text-anchor="{anchor}">{label}</text>"#
        )?;
    }
    writeln!(
        out,
        r#"<text class="length" dy="0.35em" text-anchor="middle">{}</text></svg>"#,
        names.len()
    )
}
