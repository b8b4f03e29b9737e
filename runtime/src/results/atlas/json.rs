//! The arcs and stretches of a result as JSON.

use std::io::{self, Write};

use super::Atlas;
use crate::Interval;
use crate::results::json::write_sides;
use crate::settings::Settings;

impl Atlas {
    pub(in crate::results) fn json(
        &self,
        settings: &Settings,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut text = b" \"curves\": [".to_vec();
        for (number, curve) in self.curves.iter().enumerate() {
            let separator = if number == 0 { "" } else { "," };
            write!(
                text,
                "{separator}\n  {{\"closed\": {}, \"boxes\": ",
                curve.closed
            )?;
            serde_json::to_writer(&mut text, &Vec::from_iter(curve.boxes.clone()))?;
            write_boxes("folds", &curve.folds, &mut text)?;
            if !curve.possible_folds.is_empty() {
                write_boxes("possible_folds", &curve.possible_folds, &mut text)?;
            }
            text.extend(b",\n   \"path\": ");
            serde_json::to_writer(&mut text, &curve.path)?;
            text.push(b'}');
        }
        text.extend(b"],\n");
        if let Some(name) = settings.variables.last().filter(|_| settings.sweeps()) {
            let name = serde_json::to_string(name)?;
            write!(text, " \"sweep\": {{\"input\": {name}, \"stretches\": [")?;
            for (number, stretch) in self.stretches.iter().enumerate() {
                let separator = if number == 0 { "" } else { "," };
                let between = serde_json::to_string(&[stretch.between.low, stretch.between.high])?;
                let count = stretch.solutions;
                write!(
                    text,
                    "{separator}\n  {{\"between\": {between}, \"solutions\": {count}}}"
                )?;
            }
            text.extend(b"]},\n");
        }
        out.write_all(&text)
    }
}

fn write_boxes(key: &str, boxes: &[Vec<Interval>], text: &mut Vec<u8>) -> io::Result<()> {
    write!(text, ", \"{key}\": [")?;
    for (number, sides) in boxes.iter().enumerate() {
        text.extend_from_slice(if number == 0 { b"" } else { b", " });
        write_sides(sides, text)?;
    }
    write!(text, "]")
}
