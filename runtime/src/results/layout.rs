//! Sets boxes out in columns.

use std::io::{self, Write};
use std::ops::Range;

use crate::Interval;
use crate::data::decimal::outward;

const GAP: &str = "  ";

/// A box with a few words about it.
pub(super) struct Entry {
    pub(super) note: String,
    pub(super) sides: Vec<Interval>,
    /// Shown in place of the sides, if there are any.
    pub(super) digits: Vec<String>,
}

/// Writes numbered entries: one to a line if that fits `width`, and else each as a block.
pub(super) fn write_entries(
    names: &[String],
    entries: &[Entry],
    most_digits: usize,
    width: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (names, positions): (Vec<_>, Vec<_>) = columns(names).into_iter().unzip();
    let header = ["", ""].into_iter().chain(names.iter().copied());
    let mut rows: Vec<Vec<String>> = vec![header.map(str::to_owned).collect()];
    for (number, entry) in (1_usize..).zip(entries) {
        let labels = [number.to_string(), entry.note.clone()];
        let cells = positions
            .iter()
            .map(|at| cell(entry, at.clone(), most_digits));
        rows.push(labels.into_iter().chain(cells).collect());
    }
    let widest = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<_> = (0..names.len() + 2).filter_map(widest).collect();
    let label = |row: &[String]| match widths[1] {
        0 => format!("{GAP}{:>1$}", row[0], widths[0]),
        _ => format!(
            "{GAP}{:>2$}{GAP}{:>3$}",
            row[0], row[1], widths[0], widths[1]
        ),
    };
    let margin = label(&rows[0]);

    if margin.len() + widths[2..].iter().map(|w| w + GAP.len()).sum::<usize>() <= width {
        return rows.iter().try_for_each(|row| {
            let cells = (row.iter().zip(&widths).skip(2)).map(|(c, w)| format!("{GAP}{c:w$}"));
            writeln!(
                out,
                "{}{}",
                label(row),
                cells.collect::<String>().trim_end()
            )
        });
    }

    let name_width = names.iter().map(|n| n.chars().count()).max().unwrap_or(0);
    let cell_width = widths[2..].iter().copied().max().unwrap_or(0);
    let per_line = width.saturating_sub(margin.len()) / (GAP.len() + name_width + 1 + cell_width);
    for row in &rows[1..] {
        let named = |(name, cell)| format!("{GAP}{name:name_width$} {cell:cell_width$}");
        let cells: Vec<_> = names.iter().zip(&row[2..]).map(named).collect();
        let mut start = label(row);
        for line in cells.chunks(per_line.max(1)) {
            writeln!(out, "{start}{}", line.concat().trim_end())?;
            start.clone_from(&margin);
        }
    }
    Ok(())
}

/// Each column's heading and variables. `z.re` and `z.im` share the column `z`.
fn columns(names: &[String]) -> Vec<(&str, Range<usize>)> {
    let mut columns: Vec<(&str, Range<usize>)> = Vec::new();
    for (position, name) in names.iter().enumerate() {
        match (name.strip_suffix(".im"), columns.last_mut()) {
            (Some(stem), Some(last)) if last.0.strip_suffix(".re") == Some(stem) => {
                *last = (stem, position - 1..position + 1);
            }
            _ => columns.push((name, position..position + 1)),
        }
    }
    columns
}

/// The variable at one position, or those at two as `a + bi`.
fn cell(entry: &Entry, positions: Range<usize>, most_digits: usize) -> String {
    let text = |at: usize| match entry.digits.get(at) {
        Some(digits) => digits.clone(),
        None => spelt(entry.sides[at], most_digits),
    };
    let (real, at) = (text(positions.start), positions.end - 1);
    if positions.len() == 1 {
        return real;
    }
    let (side, imaginary) = (entry.sides[at], text(at));
    match imaginary.strip_prefix('-') {
        Some(size) => format!("{real} - {size}i"),
        None if side.high < 0.0 && entry.digits.is_empty() => {
            let size = Interval::new(-side.high, -side.low);
            format!("{real} - {}i", spelt(size, most_digits))
        }
        None => format!("{real} + {imaginary}i"),
    }
}

/// A side as a number if it is exactly one, and else as bounds that enclose it.
fn spelt(side: Interval, most_digits: usize) -> String {
    // Around zero, only the size of a rounding error is worth telling.
    let is_noise = side.low < 0.0
        && side.high > 0.0
        && side.magnitude() < 1e-12
        && side.high < -2.0 * side.low
        && -side.low < 2.0 * side.high;
    let text = outward(
        side,
        if is_noise {
            1
        } else {
            useful_digits(side).min(most_digits)
        },
    );
    match text.trim_matches(['[', ']']).split_once(", ") {
        Some((low, high)) if low == high => low.to_owned(),
        _ => text,
    }
}

/// Enough digits to show the width of `side` to about two.
pub(super) fn useful_digits(side: Interval) -> usize {
    let agreed = (side.magnitude() / side.width()).log10();
    (agreed.ceil() + 2.0).clamp(3.0, 17.0).max(3.0) as usize
}
