//! Joining the parts of a sharded search.
//!
//! A part is a JSON result that also holds its search's last checkpoint. That has each root's
//! region of uniqueness and the symmetry, so repeats are removed by proof, as in a single run.

use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Deserialize;

use super::{Phase, State, checkpoint};
use crate::data::Shard;
use crate::data::decimal::shortest;
use crate::results::{JSON_FORMAT, Reach, charts_in_a_hurry};
use crate::{Error, Solutions};

#[derive(Deserialize)]
struct ResultFile {
    format: u32,
    status: Option<String>,
    part: Option<Part>,
}

#[derive(Deserialize)]
struct Part {
    checkpoint: String,
    /// Whether the checkpoint is surely all that the search found. Earlier builds do not say.
    #[serde(default)]
    whole: bool,
}

pub(crate) fn merge(paths: &[PathBuf]) -> Result<Solutions, Error> {
    let (first, others) = paths
        .split_first()
        .ok_or_else(|| Error::Options("there are no parts to merge".into()))?;
    let (shard, mut whole) = read_part(first)?;
    let mut seen = BTreeMap::from([(shard.index, first)]);
    let mut deals: HashMap<_, _> = (shard.teams().enumerate())
        .map(|(step, team)| (team, (whole.deals.get(step).copied(), first)))
        .collect();
    let mut is_nameless = whole.settings.has_nameless_inputs();
    for path in others {
        let (shard, mut part) = read_part(path)?;
        let refuse = |cause: String| Err(Error::file(path, cause));
        if let Some(what) = part.settings.difference(&whole.settings) {
            return refuse(format!(
                "it belongs to another search: its {what} differs from that of {}",
                first.display()
            ));
        }
        if let Some(earlier) = seen.insert(shard.index, path) {
            let earlier = earlier.display();
            return refuse(format!("part {shard} is repeated: {earlier} is that too"));
        }
        for (step, team) in shard.teams().enumerate() {
            let dealt = part.deals.get(step).copied();
            let (agreed, witness) = *deals.entry(team).or_insert((dealt, path));
            if dealt != agreed {
                return refuse(format!(
                    "it divides the search otherwise than {}: run every shard with one build",
                    witness.display()
                ));
            }
        }
        whole.settings.learn_inputs_from(&part.settings);
        is_nameless |= part.settings.has_nameless_inputs();
        whole.found.append(&mut part.found);
        whole.outward.reach = Reach::join(whole.outward.reach.take(), part.outward.reach);
        whole.seconds += part.seconds;
    }
    check_none_missing(&seen, shard.count, first)?;
    whole.settings.shard = None;
    if is_nameless {
        let values: Vec<_> = whole
            .settings
            .inputs
            .iter()
            .copied()
            .map(shortest)
            .collect();
        whole.settings.notes.push(format!(
            "Parts of format 1 do not name their inputs. In the order declared, these give them the values {}. \
             The result holds if every part's model declared them in one order.",
            values.join(", ")
        ));
    }
    let plan = (whole.settings.plan()).map_err(|cause| Error::file(first, cause))?;
    let mut merged = whole.into_solutions(plan, None, None, &|| None);
    if merged.rules_out_all() && merged.settings.model.to_lowercase().ends_with(".nl") {
        let note = "If the file holds rounded numbers, they may be why there is no solution. A \
                    merge has no model to tell that with, and a run without --shard has.";
        merged.settings.notes.push(note.into());
    }
    Ok(merged)
}

fn check_none_missing(seen: &BTreeMap<u32, &PathBuf>, count: u32, at: &Path) -> Result<(), Error> {
    const LISTED: usize = 20;
    let missing = (1..=count).filter(|index| !seen.contains_key(index));
    let names = missing.map(|index| Shard { index, count }.to_string());
    let mut names: Vec<_> = names.take(LISTED + 1).collect();
    if let Some(last) = names.get_mut(LISTED) {
        *last = format!("... ({} in all)", count as usize - seen.len());
    }
    let cause = match names.as_slice() {
        [] => return Ok(()),
        [name] => format!("part {name} of its search is missing"),
        _ => format!("parts {} of its search are missing", names.join(", ")),
    };
    Err(Error::file(at, cause))
}

fn read_part(path: &Path) -> Result<(Shard, State), Error> {
    const HINT: &str = "a part is written by --shard I/N --format json";
    let read = || {
        let file = File::open(path).map_err(|error| format!("cannot be read: {error}"))?;
        let result: ResultFile =
            serde_json::from_reader(BufReader::new(file)).map_err(|error| {
                match error.classify() {
                    serde_json::error::Category::Io => format!("cannot be read: {error}"),
                    serde_json::error::Category::Eof => "the file is truncated".to_owned(),
                    _ => format!("it is no JSON result ({error}): {HINT}"),
                }
            })?;
        if result.format != JSON_FORMAT {
            let format = result.format;
            return Err(format!(
                "it has format {format}, and this release reads format {JSON_FORMAT}"
            ));
        }
        let whole = || format!("it is the result of a whole search: {HINT}");
        let part = result.part.ok_or_else(whole)?;
        let bytes = BASE64_STANDARD.decode(part.checkpoint);
        let state = checkpoint::decode(&bytes.map_err(|_| "the checkpoint is corrupt")?)?;
        let shard = state.settings.shard.ok_or_else(whole)?;
        // Stopped while it joined its charts, an earlier build stored only those that it listed.
        let is_cut = !part.whole
            && result.status.is_some_and(|status| status != "complete")
            && state.settings.charting.is_some()
            && state.found.charts.len()
                == charts_in_a_hurry(&state.settings, &state.settings.plan()?);
        match state.phase {
            Phase::Finished if is_cut => Err(format!(
                "part {shard} was stopped while it was written, and lacks some of its charts: resume or rerun it"
            )),
            Phase::Finished => Ok((shard, state)),
            _ => Err(format!("part {shard} is unfinished: resume or rerun it")),
        }
    };
    read().map_err(|cause| Error::file(path, cause))
}
