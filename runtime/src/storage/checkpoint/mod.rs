//! The checkpoint format, version 2. Version 1 names neither inputs nor contractors.
//!
//! A line that names the format; a line of JSON with the settings; the boxes in little-endian
//! binary; and the CRC-32 of all that. The JSON gives the length of the binary, which tells a
//! truncated file from a damaged one.

mod body;

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Outward, Phase, Stage, State, files};
use crate::data::BoxList;
use crate::settings::Settings;
use crate::{Backend, Error};
use body::{Decoder, Encoder};

const SIGNATURE: &str = "csymc checkpoint ";
const VERSION: u32 = 2;
const CHECKSUM_BYTES: usize = 4;

#[derive(Serialize, Deserialize)]
struct Header {
    settings: Settings,
    phase: StoredPhase,
    eps: f64,
    seeds_taken: Option<u64>,
    #[serde(default)]
    outward: Outward,
    divisions: u64,
    deals: Vec<u32>,
    seconds: f64,
    backend: String,
    threads: usize,
    bytes: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredPhase {
    Fresh,
    Fixed,
    Hopeful,
    Refining { coarse_eps: f64, is_leap: bool },
    Finished,
}

/// Where a run saves itself. It never replaces a file other than the one it resumes.
pub(crate) fn destination<'a>(
    named: Option<&'a Path>,
    resumed: Option<&'a Path>,
) -> Result<Option<&'a Path>, Error> {
    let Some(path) = named else {
        return Ok(resumed);
    };
    files::check_writable(path)?;
    let is_taken = path.metadata().is_ok_and(|metadata| metadata.len() > 0);
    if is_taken && !resumed.is_some_and(|resumed| files::is_same(resumed, path)) {
        let cause = match is_checkpoint(path) {
            true => "it holds an earlier search: go on with --resume, or remove it",
            false => "it exists and is no checkpoint: choose another name",
        };
        return Err(Error::file(path, cause));
    }
    Ok(Some(path))
}

pub(crate) fn is_checkpoint(path: &Path) -> bool {
    let mut start = [0; SIGNATURE.len()];
    let read = |start: &mut [u8]| File::open(path)?.read_exact(start);
    path.is_file() && read(&mut start).is_ok() && start == SIGNATURE.as_bytes()
}

pub(crate) fn save(state: &State, path: &Path) -> Result<(), Error> {
    files::write_whole(path, |out| encode(state, out))
}

pub(crate) fn load(path: &Path) -> Result<State, Error> {
    let read = || {
        // Some other large file, or an endless one, is refused by its first bytes.
        let (mut file, mut bytes) = (File::open(path)?, Vec::new());
        (&file)
            .take(SIGNATURE.len() as u64)
            .read_to_end(&mut bytes)?;
        if bytes == SIGNATURE.as_bytes() {
            file.read_to_end(&mut bytes)?;
        }
        io::Result::Ok(bytes)
    };
    let bytes = read().map_err(|error| Error::file(path, format!("cannot be read: {error}")))?;
    decode(&bytes).map_err(|cause| Error::file(path, cause))
}

pub(super) fn encode(state: &State, out: &mut dyn Write) -> io::Result<()> {
    let mut length = Length(0);
    Encoder(&mut length).body(state)?;
    let header = Header {
        settings: state.settings.clone(),
        phase: match state.phase {
            Phase::Fresh => StoredPhase::Fresh,
            Phase::Fixed => StoredPhase::Fixed,
            Phase::Hopeful => StoredPhase::Hopeful,
            Phase::Refining {
                coarse_eps,
                is_leap,
                ..
            } => StoredPhase::Refining {
                coarse_eps,
                is_leap,
            },
            Phase::Finished => StoredPhase::Finished,
        },
        eps: state.eps,
        seeds_taken: state.seeds_taken,
        outward: state.outward.clone(),
        divisions: state.divisions,
        deals: state.deals.clone(),
        seconds: state.seconds,
        backend: state.backend.to_string(),
        threads: state.threads,
        bytes: length.0,
    };
    let mut hasher = crc32fast::Hasher::new();
    let mut summed = BufWriter::with_capacity(files::BUFFER_BYTES, Summed(out, &mut hasher));
    writeln!(summed, "{SIGNATURE}{VERSION}")?;
    serde_json::to_writer(&mut summed, &header)?;
    writeln!(summed)?;
    Encoder(&mut summed).body(state)?;
    summed.into_inner()?;
    out.write_all(&hasher.finalize().to_le_bytes())
}

pub(crate) fn decode(bytes: &[u8]) -> Result<State, String> {
    const TRUNCATED: &str = "the checkpoint is truncated";
    const CORRUPT: &str = "the checkpoint is corrupt";
    let Some(rest) = bytes.strip_prefix(SIGNATURE.as_bytes()) else {
        return Err(match SIGNATURE.as_bytes().starts_with(bytes) {
            true => TRUNCATED.into(),
            false => "it is no csymc checkpoint".into(),
        });
    };
    let mut lines = rest.splitn(3, |&byte| byte == b'\n');
    let (Some(version), Some(header)) = (lines.next(), lines.next()) else {
        return Err(TRUNCATED.into());
    };
    let version = match String::from_utf8_lossy(version).parse::<u32>() {
        Ok(version @ 1..=VERSION) => version,
        Ok(n) => {
            return Err(format!(
                "it has format {n}, and this release reads formats 1 to {VERSION}"
            ));
        }
        Err(_) => return Err(format!("{CORRUPT}: its first line is damaged")),
    };
    let body = lines.next().ok_or(TRUNCATED)?;
    let header: Header = serde_json::from_slice(header)
        .map_err(|_| format!("{CORRUPT}: its settings cannot be read"))?;
    let missing =
        (header.bytes.saturating_add(CHECKSUM_BYTES as u64)).saturating_sub(body.len() as u64);
    if missing > 0 {
        return Err(format!("{TRUNCATED}: {missing} bytes are missing"));
    }
    let (summed, checksum) = bytes.split_at(bytes.len() - CHECKSUM_BYTES);
    if crc32fast::hash(summed).to_le_bytes() != checksum {
        return Err(format!("{CORRUPT}: its checksum does not match"));
    }
    let decoder = Decoder {
        bytes: &body[..body.len() - CHECKSUM_BYTES],
        dimension: header.settings.variables.len(),
        version,
    };
    let state = restore(header, decoder);
    state.ok_or_else(|| format!("{CORRUPT}: its boxes do not fit its settings"))
}

fn restore(header: Header, mut body: Decoder<'_>) -> Option<State> {
    let mut found = body.findings()?;
    let mut phase = match header.phase {
        StoredPhase::Fresh => Phase::Fresh,
        StoredPhase::Fixed => Phase::Fixed,
        StoredPhase::Hopeful => Phase::Hopeful,
        StoredPhase::Refining {
            coarse_eps,
            is_leap,
        } => Phase::Refining {
            is_leap,
            coarse: Box::new(body.findings()?),
            coarse_eps,
        },
        StoredPhase::Finished => Phase::Finished,
    };
    let tasks = body.tasks()?;
    let tails = match header.outward.stage {
        Stage::Bounded => BoxList::new(body.dimension),
        _ => body.boxes()?,
    };
    let (resting, stops_in_parts) = match header.settings.target {
        Some(_) => body.optimum(&mut found)?,
        None => (Vec::new(), 0),
    };
    if header.settings.charting.is_some() {
        (body.dimension > 1).then_some(())?;
        found.charts = body.charts(header.settings.equations)?;
        if let Phase::Refining { coarse, .. } = &mut phase {
            coarse.charts = body.charts(header.settings.equations)?;
        }
    }
    let mut backends = Backend::CONCRETE.into_iter();
    let backend = backends.find(|backend| backend.to_string() == header.backend);
    let fits = body.bytes.is_empty()
        && header.settings.domain.len() == body.dimension
        && header
            .settings
            .unused
            .iter()
            .all(|&variable| variable < body.dimension)
        && [0, body.dimension].contains(&header.settings.scales.len())
        && (header.outward.units.iter()).all(|&(variable, _)| variable < body.dimension)
        && header.settings.shard.is_none_or(|shard| shard.exists());
    fits.then(|| State {
        settings: header.settings,
        phase,
        eps: header.eps,
        tasks,
        resting,
        stops_in_parts,
        lowest: f64::NEG_INFINITY,
        seeds_taken: header.seeds_taken,
        found,
        tails,
        outward: header.outward,
        divisions: header.divisions,
        deals: header.deals,
        seconds: header.seconds,
        backend: backend.unwrap_or_default(),
        threads: header.threads,
    })
}

struct Length(u64);

impl Write for Length {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Summed<'a>(&'a mut dyn Write, &'a mut crc32fast::Hasher);

impl Write for Summed<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.0.write(bytes)?;
        self.1.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
