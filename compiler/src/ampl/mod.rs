//! csymc as a solver for AMPL, and for Pyomo and JuMP, which call solvers in the same way.
//!
//! The caller writes `STUB.nl`, runs `csymc STUB -AMPL key=value`, and reads `STUB.sol`: a message,
//! a status code and one point. docs/ampl.md says which point, and what each code promises.

mod options;
mod search;
mod sol;
mod verdict;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use csymc_runtime::internal::{Countdown, cancel_on_signals, check_writable, write_whole};

use crate::Error;
use crate::model::{Stub, has_nl_extension};
use crate::streams::print;
use options::Settings;

const TITLE: &str = concat!("csymc ", env!("CARGO_PKG_VERSION"));
const BAD_USAGE: u8 = 2;

/// `None` unless the arguments are a call in AMPL's manner, which clap could not parse.
pub(crate) fn answer(arguments: &[OsString]) -> Option<Result<ExitCode, Error>> {
    Some(match arguments {
        [flag] if flag == "-v" => print(TITLE),
        [flag] if flag == "-=" => print(&options::help()),
        [stub, flag, words @ ..] if flag == "-AMPL" => match Settings::read(words) {
            Ok(settings) => solve(stub, &settings),
            Err(cause) => {
                writeln!(io::stderr(), "error: {cause}").ok();
                Ok(ExitCode::from(BAD_USAGE))
            }
        },
        _ => return None,
    })
}

fn solve(stub: &OsString, settings: &Settings) -> Result<ExitCode, Error> {
    // AMPL leaves the extension out, and its stubs may hold dots.
    let mut path = PathBuf::from(stub);
    if !has_nl_extension(&path) {
        path.as_mut_os_string().push(".nl");
    }
    let (stub, sol_path) = (Stub::open(&path)?, path.with_extension("sol"));
    let countdown = Countdown::start(settings.timeout, cancel_on_signals());
    let file = stub.read_within(settings.aim, &countdown)?;
    check_writable(&sol_path).map_err(Error::runtime)?;
    if let Some(json) = &settings.json {
        if stub.is_read_from(json) || json == &sol_path {
            return Err(Error::new(format!(
                "json={} would overwrite a file of this run",
                json.display()
            )));
        }
        check_writable(json).map_err(Error::runtime)?;
    }

    let (verdict, solutions) = search::search(&stub, &file, settings, &countdown)?;
    let message = format!("{TITLE}: {}", verdict.message);
    let text = sol::text(&message, &verdict, &file, settings.aim);
    write_whole(&sol_path, |out| out.write_all(text.as_bytes())).map_err(Error::runtime)?;
    if let Some(json) = &settings.json {
        write_whole(json, |out| solutions.write_json(out)).map_err(Error::runtime)?;
    }
    if settings.shows_table {
        print(&solutions.to_string())?;
    }
    print(&message)
}
