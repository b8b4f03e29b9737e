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

/// The positions of the variables in `list`. A comma inside brackets belongs to a name.
fn choose_axes(list: &str, variables: &[String]) -> Result<Vec<usize>, String> {
    let mut depth = 0;
    let names = list.split(|letter| {
        depth += i32::from(matches!(letter, '[' | '(')) - i32::from(matches!(letter, ']' | ')'));
        letter == ',' && depth == 0
    });
    let mut axes = Vec::new();
    for name in names {
        let name: String = name.split_whitespace().collect();
        let Some(position) = variables.iter().position(|variable| *variable == name) else {
            let known = variables[..variables.len().min(12)].join(", ");
            let more = if variables.len() > 12 { ", ..." } else { "" };
            return Err(format!(
                "--axes: the result has no variable `{name}`; it has {known}{more}"
            ));
        };
        if axes.contains(&position) {
            return Err(format!("--axes names `{name}` twice"));
        }
        axes.push(position);
    }
    match axes.len() {
        1..=3 => Ok(axes),
        count => Err(format!("--axes takes at most three variables, not {count}")),
    }
}
