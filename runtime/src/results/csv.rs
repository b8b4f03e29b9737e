//! A result as CSV: a box in each row, and two columns for each variable.

use std::io::{self, Write};

use super::json::write_bound;
use super::{Kind, Solutions, View};
use crate::Interval;

impl Solutions {
    pub(crate) fn csv(&self, view: View, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "kind")?;
        for name in self.variables() {
            let [low, high] = ["low", "high"].map(|end| field(&format!("{name}_{end}")));
            write!(out, ",{low},{high}")?;
        }
        write!(out, "{}", if view == View::Orbits { ",orbit" } else { "" })?;
        let refined = self.digits.as_ref().map_or(&[][..], |_| self.variables());
        for name in refined {
            write!(out, ",{}", field(&format!("{name}_digits")))?;
        }
        let has_charts = self.settings.charting.is_some();
        write!(out, "{}", if has_charts { ",free,curve" } else { "" })?;
        let mut curves = (self.curves().iter().zip(1..))
            .flat_map(|(curve, number)| curve.boxes.clone().map(move |_| number));
        let mut line = Vec::new();
        if let Some(optimum) = self.optimum() {
            // The first row is the witness, and every row ends with the bounds.
            write!(line, ",{0}_low,{0}_high\nwitness", optimum.noun())?;
            for variable in 0..self.variables().len() {
                match &optimum.witness {
                    Some(sides) => write_side(sides[variable], &mut line)?,
                    None => line.extend(b",,"),
                }
            }
            line.extend((view == View::Orbits).then_some(b','));
            write_side(optimum.bounds, &mut line)?;
        }
        line.push(b'\n');
        out.write_all(&line)?;
        self.for_each_row(view, &Kind::ALL, |row| {
            line.clear();
            line.extend(row.kind.name().as_bytes());
            (row.sides.iter()).try_for_each(|&side| write_side(side, &mut line))?;
            if let Some(size) = row.orbit {
                write!(line, ",{size}")?;
            }
            for variable in 0..refined.len() {
                write!(
                    line,
                    ",{}",
                    row.digits.get(variable).map_or("", String::as_str)
                )?;
            }
            if has_charts {
                let free = Vec::from_iter(row.free.iter().map(|&at| self.variables()[at].as_str()));
                let curve = curves.next().map(|number: usize| number.to_string());
                write!(
                    line,
                    ",{},{}",
                    field(&free.join(" ")),
                    curve.unwrap_or_default()
                )?;
            }
            if let Some(optimum) = self.optimum() {
                write_side(optimum.bounds, &mut line)?;
            }
            line.push(b'\n');
            out.write_all(&line)
        })
    }
}

fn write_side(side: Interval, line: &mut Vec<u8>) -> io::Result<()> {
    [side.low, side.high].into_iter().try_for_each(|bound| {
        line.push(b',');
        write_bound(bound, "", line)
    })
}

/// A name as one field, which a spreadsheet will not take for a formula.
fn field(name: &str) -> String {
    let is_formula = name.starts_with(['=', '+', '-', '@']);
    let text = format!("{}{name}", if is_formula { "'" } else { "" });
    match text.contains([',', '"', '\n', '\r']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_stays_one_field_of_text() {
        let fields = ["x[1]", "p[1,2]", "a\"b", "=1+1"].map(super::field);
        assert_eq!(fields, ["x[1]", "\"p[1,2]\"", "\"a\"\"b\"", "'=1+1"]);
    }
}
