//! A result as JSON, one box to a line.

use std::collections::BTreeMap;
use std::io::{self, Write};

use base64::prelude::BASE64_STANDARD;
use base64::write::EncoderWriter;
use serde::Serialize;

use super::{Kind, Row, Solutions, View};
use crate::Interval;

pub(crate) const FORMAT: u32 = 1;

#[derive(Serialize)]
struct StatsObject<'a> {
    boxes_processed: u64,
    seconds: f64,
    eps: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    scales: Option<&'a [f64]>,
    symmetry: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    split: Option<f64>,
    backend: String,
    threads: usize,
}

impl Solutions {
    pub(crate) fn json(&self, view: View, out: &mut dyn Write) -> io::Result<()> {
        let stats = self.stats();
        write!(out, "{{\"format\": {FORMAT},\n \"model\": ")?;
        serde_json::to_writer(&mut *out, &self.settings.model)?;
        write!(out, ",\n \"variables\": ")?;
        serde_json::to_writer(&mut *out, self.variables())?;
        match self.ending.stop {
            None => writeln!(out, ",\n \"status\": \"complete\",")?,
            Some(stop) => writeln!(
                out,
                ",\n \"status\": \"stopped\", \"reason\": \"{stop}\", \"settled\": {:.6},",
                stats.settled
            )?,
        }
        if !self.notes().is_empty() {
            writeln!(out, " \"notes\": {},", serde_json::to_string(self.notes())?)?;
        }
        if !self.advice.is_empty() {
            writeln!(
                out,
                " \"advice\": {},",
                serde_json::to_string(&self.advice)?
            )?;
        }
        // A part says nothing of what the other parts hold.
        if let (Some(reach), None, None) =
            (&self.ending.reach, self.ending.stop, self.settings.shard)
        {
            let within: BTreeMap<_, _> = reach.with(self.variables()).collect();
            let within = serde_json::to_string(&within)?;
            writeln!(out, " \"complete_within\": {within},")?;
        }
        if let Some(optimum) = self.optimum() {
            optimum.json(out)?;
        }
        if view == View::Orbits {
            writeln!(out, " \"orbits\": true,")?;
        }

        if self.settings.charting.is_some() {
            self.atlas.json(&self.settings, out)?;
        }

        write!(out, " \"boxes\": [")?;
        let (mut line, mut separator) = (Vec::new(), "\n  ");
        self.for_each_row(view, &Kind::ALL, |row| {
            line.clear();
            line.extend(std::mem::replace(&mut separator, ",\n  ").as_bytes());
            write_box(&row, &mut line)?;
            out.write_all(&line)
        })?;

        write!(out, "],\n \"stats\": ")?;
        let stats = StatsObject {
            boxes_processed: stats.boxes_processed,
            seconds: stats.time.as_secs_f64(),
            eps: stats.eps,
            scales: Some(&self.settings.scales[..])
                .filter(|scales| !scales.is_empty() && self.settings.eps.is_none()),
            symmetry: stats.symmetry.to_string(),
            split: stats.split,
            backend: stats.backend.to_string(),
            threads: stats.threads,
        };
        serde_json::to_writer(&mut *out, &stats)?;
        if let (Some(shard), Some(part)) = (self.settings.shard, &self.ending.part) {
            write!(
                out,
                ",\n \"part\": {{\"shard\": \"{shard}\", \"whole\": true, \"checkpoint\": \""
            )?;
            let mut encoder = EncoderWriter::new(&mut *out, &BASE64_STANDARD);
            part(&mut encoder)?;
            write!(encoder.finish()?, "\"}}")?;
        }
        writeln!(out, "}}")
    }
}

fn write_box(row: &Row<'_>, line: &mut Vec<u8>) -> io::Result<()> {
    line.extend(b"{\"kind\": \"");
    line.extend(row.kind.name().as_bytes());
    line.push(b'"');
    if !row.free.is_empty() {
        write!(line, ", \"free\": {:?}", row.free)?;
    }
    line.extend(b", \"bounds\": ");
    write_sides(row.sides, line)?;
    if !row.digits.is_empty() {
        write!(line, ", \"digits\": [\"{}\"]", row.digits.join("\", \""))?;
    }
    if let Some(searched) = row.image_of {
        write!(line, ", \"image_of\": {searched}")?;
    }
    if let Some(size) = row.orbit {
        write!(line, ", \"orbit\": \"{size}\"")?;
    }
    line.push(b'}');
    Ok(())
}

pub(super) fn write_sides(sides: &[Interval], line: &mut Vec<u8>) -> io::Result<()> {
    line.push(b'[');
    for (position, side) in sides.iter().enumerate() {
        line.extend_from_slice(if position == 0 { b"[" } else { b", [" });
        write_bound(side.low, "\"", line)?;
        line.extend(b", ");
        write_bound(side.high, "\"", line)?;
        line.push(b']');
    }
    line.push(b']');
    Ok(())
}

/// The shortest decimal that reads back as `bound`. An infinite one goes between `quote`s.
pub(super) fn write_bound(bound: f64, quote: &str, line: &mut Vec<u8>) -> io::Result<()> {
    match bound.is_finite() {
        // Adding zero turns -0 into 0.
        true => Ok(serde_json::to_writer(line, &(bound + 0.0))?),
        false => write!(line, "{quote}{bound}{quote}"),
    }
}
