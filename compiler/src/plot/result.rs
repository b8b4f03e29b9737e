//! The parts of a JSON result that a picture needs.

use super::layer::{Kind, Layer};
use csymc_runtime::Interval;
use serde::Deserialize;
use serde::de::{self, Deserializer, Unexpected};
use std::io::{BufReader, Read};

const FORMAT: u64 = 1;

#[derive(Debug, Deserialize)]
pub(super) struct SolverResult {
    /// Checked as it is read, so that a later format is named as such and not as damage.
    #[serde(rename = "format", deserialize_with = "known_format")]
    _format: (),
    pub(super) variables: Vec<String>,
    pub(super) boxes: Vec<ResultBox>,
    #[serde(default)]
    pub(super) curves: Vec<Curve>,
    /// Given if the last variable is a swept input.
    pub(super) sweep: Option<de::IgnoredAny>,
}

#[derive(Debug, Deserialize)]
pub(super) struct Curve {
    pub(super) closed: bool,
    pub(super) path: Vec<Vec<f64>>,
    folds: Vec<Vec<(f64, f64)>>,
}

impl Curve {
    /// The middle of each.
    pub(super) fn folds(&self) -> impl Iterator<Item = Vec<f64>> {
        let middle = |&(low, high): &(f64, f64)| Interval::new(low, high).midpoint();
        (self.folds.iter()).map(move |sides| sides.iter().map(middle).collect())
    }
}

#[derive(Debug, Deserialize)]
pub(super) struct ResultBox {
    kind: Kind,
    bounds: Box<[(Bound, Bound)]>,
    image_of: Option<u64>,
}

#[derive(Clone, Copy, Debug)]
struct Bound(f64);

impl SolverResult {
    pub(super) fn read(source: impl Read) -> Result<Self, String> {
        let result: Self = serde_json::from_reader(BufReader::new(source)).map_err(|error| {
            match error.is_io() {
                true => error.to_string(),
                false => format!("{error}; expected a result written with --format json"),
            }
        })?;
        let dimension = result.variables.len();
        if dimension == 0 {
            return Err("the result has no variables".into());
        }
        for (position, ResultBox { bounds, .. }) in result.boxes.iter().enumerate() {
            if bounds.len() != dimension {
                let sides = bounds.len();
                return Err(format!(
                    "boxes[{position}] has {sides} sides for {dimension} variables"
                ));
            }
            if bounds.iter().any(|(low, high)| low.0 > high.0) {
                return Err(format!(
                    "boxes[{position}] has a lower bound above its upper bound"
                ));
            }
        }
        for (position, Curve { path, folds, .. }) in result.curves.iter().enumerate() {
            let mut sizes = path.iter().map(Vec::len).chain(folds.iter().map(Vec::len));
            if sizes.any(|size| size != dimension) {
                return Err(format!(
                    "curves[{position}] has a point that does not fit {dimension} variables"
                ));
            }
        }
        Ok(result)
    }
}

impl ResultBox {
    pub(super) fn side(&self, variable: usize) -> Interval {
        let (low, high) = self.bounds[variable];
        Interval::new(low.0, high.0)
    }

    pub(super) fn layer(&self) -> Layer {
        Layer {
            kind: self.kind,
            searched: self.image_of.is_none(),
        }
    }
}

fn known_format<'de, D: Deserializer<'de>>(source: D) -> Result<(), D::Error> {
    match u64::deserialize(source)? {
        FORMAT => Ok(()),
        other => Err(de::Error::custom(format!(
            "this csymc reads format {FORMAT}, not format {other}"
        ))),
    }
}

impl<'de> Deserialize<'de> for Bound {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_any(BoundVisitor).map(Bound)
    }
}

struct BoundVisitor;

impl de::Visitor<'_> for BoundVisitor {
    type Value = f64;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(r#"a number, "-inf" or "inf""#)
    }

    fn visit_f64<E>(self, value: f64) -> Result<f64, E> {
        Ok(value)
    }

    fn visit_i64<E>(self, value: i64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_u64<E>(self, value: u64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<f64, E> {
        match text {
            "inf" => Ok(f64::INFINITY),
            "-inf" => Ok(f64::NEG_INFINITY),
            _ => Err(E::invalid_value(Unexpected::Str(text), &self)),
        }
    }
}
