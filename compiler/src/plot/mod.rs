//! `csymc plot`: a result drawn in one, two or three of its variables, as SVG.

mod arcs;
mod canvas;
mod layer;
mod result;
mod scale;
mod svg;
#[cfg(test)]
mod tests;
mod view;

use csymc_runtime::internal::positions;
use result::SolverResult;
use std::path::PathBuf;
use std::process::ExitCode;

/// Draw a result, with searched boxes and their symmetric images in different colours
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:
  csymc solve ring.csp --format json -o ring.json
  csymc plot ring.json -o ring.svg --axes 'd[1],d[2],d[3]'")]
pub struct Args {
    /// A result written with --format json
    #[arg(value_name = "RESULT.json")]
    result: PathBuf,
    /// The picture to write
    #[arg(short, long, value_name = "FILE.svg")]
    output: PathBuf,
    /// One, two or three variables, with commas between them [default: the first three, or
    /// of a sweep the input and the variable that moves most]
    #[arg(long, value_name = "NAMES")]
    axes: Option<String>,
}

enum Failure {
    File(String),
    Usage(String),
}

/// Reads the result and writes the picture. Errors go to standard error.
pub fn run(args: &Args) -> ExitCode {
    let (message, status) = match plot(args) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::File(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
    };
    eprintln!("error: {message}");
    ExitCode::from(status)
}

fn plot(args: &Args) -> Result<(), Failure> {
    let (input, output) = (args.result.display(), args.output.display());
    if let (Ok(a), Ok(b)) = (args.result.canonicalize(), args.output.canonicalize())
        && a == b
    {
        return Err(Failure::Usage(format!(
            "the picture would overwrite the result {input}"
        )));
    }
    let result = std::fs::File::open(&args.result)
        .map_err(|error| error.to_string())
        .and_then(SolverResult::read)
        .map_err(|cause| Failure::File(format!("cannot read {input}: {cause}")))?;
    let axes = match &args.axes {
        Some(list) => choose_axes(list, &result.variables).map_err(Failure::Usage)?,
        None => usual_axes(&result),
    };
    std::fs::write(&args.output, svg::draw(&result, &axes))
        .map_err(|error| Failure::File(format!("cannot write {output}: {error}")))
}

fn usual_axes(result: &SolverResult) -> Vec<usize> {
    let last = result.variables.len() - 1;
    let extent = |&variable: &usize| {
        let points = result.curves.iter().flat_map(|curve| &curve.path);
        let values = points.map(|point| point[variable]);
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    match (0..last)
        .rev()
        .max_by(|a, b| extent(a).total_cmp(&extent(b)))
    {
        Some(variable) if result.sweep.is_some() && !result.curves.is_empty() => {
            vec![last, variable]
        }
        _ => (0..=last.min(2)).collect(),
    }
}

/// The positions of the variables in `list`. A name may hold commas, so the longest is taken.
fn choose_axes(list: &str, variables: &[String]) -> Result<Vec<usize>, String> {
    let (mut axes, mut rest) = (Vec::new(), Some(list));
    while let Some(text) = rest {
        let ends = text
            .match_indices(',')
            .map(|(end, _)| end)
            .chain([text.len()]);
        let named = |end: usize| {
            positions(variables, text[..end].trim(), "variable").map(|found| (end, found))
        };
        let is_closed = |&end: &usize| {
            text[..end].matches(['[', '(']).count() <= text[..end].matches([']', ')']).count()
        };
        let longest = ends.clone().rev().find_map(|end| named(end).ok());
        // If nothing fits, the message is about the first name whose brackets close.
        let (end, found) = longest
            .map_or_else(
                || named(ends.clone().find(is_closed).unwrap_or(text.len())),
                Ok,
            )
            .map_err(|error| format!("--axes: {error}"))?;
        for position in found {
            if axes.contains(&position) {
                return Err(format!("--axes names `{}` twice", variables[position]));
            }
            axes.push(position);
        }
        rest = text.get(end + 1..);
    }
    match axes.len() {
        1..=3 => Ok(axes),
        count => Err(format!("--axes takes at most three variables, not {count}")),
    }
}
