//! `csymc classes`: counts or lists the classes of boxes under rotation.

use clap::builder::RangedU64ValueParser;
use csymc_runtime::classes::{Classes, Representative};
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// A count of this many bits takes about a second.
const LONGEST_WORD: u64 = 100_000;

/// Count or list the classes of boxes that CSym1 makes from a cycle of N variables
#[derive(clap::Args, Debug)]
#[command(after_help = "Examples:
  csymc classes 7                            20 classes
  csymc classes 100 --ones 50 --period 100   those of full period with 50 ones
  csymc classes 9 --ones 3 --codes           the paper's gap codes")]
pub struct Args {
    /// The number of variables in the cycle
    #[arg(value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=LONGEST_WORD))]
    length: usize,
    /// Only the classes with M ones, that is, M variables in the upper part of their domain
    #[arg(long, value_name = "M")]
    ones: Option<usize>,
    /// Only the classes of P boxes
    #[arg(long, value_name = "P")]
    period: Option<usize>,
    /// Print each representative as a line of 0s and 1s
    #[arg(long)]
    list: bool,
    /// Print each representative as a gap code: the number of 0s before each 1
    #[arg(long, conflicts_with = "list")]
    codes: bool,
}

/// Prints to standard output. A reader that leaves early, such as `head`, is no error.
pub fn run(args: &Args) -> ExitCode {
    match print(args, BufWriter::new(io::stdout().lock())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: cannot write to standard output: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn print(args: &Args, mut out: impl Write) -> io::Result<()> {
    let classes = Classes::new(args.length);
    let classes = args.ones.map_or(classes, |ones| classes.with_ones(ones));
    let classes = args.period.map_or(classes, |p| classes.with_period(p));
    if !args.list && !args.codes {
        writeln!(out, "{}", classes.count())?;
        return out.flush();
    }
    let mut representatives = classes.representatives();
    while let Some(representative) = representatives.advance() {
        match args.codes {
            true => print_code(representative, args.length, &mut out)?,
            false => writeln!(out, "{representative}")?,
        }
    }
    out.flush()
}

/// The word of zeros has no code, and gets a dash.
fn print_code(word: Representative, length: usize, out: &mut impl Write) -> io::Result<()> {
    let ones = word.code().len() * (length / word.period());
    let mut gaps = word.code().iter().cycle().take(ones);
    match gaps.next() {
        Some(first) => write!(out, "{first}")?,
        None => write!(out, "-")?,
    }
    gaps.try_for_each(|gap| write!(out, " {gap}"))?;
    writeln!(out)
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    #[derive(Parser)]
    struct Command {
        #[command(flatten)]
        args: super::Args,
    }

    fn output(line: &str) -> String {
        let mut out = Vec::new();
        super::print(&Command::parse_from(line.split(' ')).args, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn counts_words_and_codes() {
        assert_eq!(output("classes 30"), "35792568\n");
        assert_eq!(output("classes 6 --ones 2 --period 3"), "1\n");
        assert_eq!(output("classes 6 --period 4"), "0\n");
        assert_eq!(output("classes 3 --list"), "000\n001\n011\n111\n");
        assert_eq!(
            output("classes 4 --codes"),
            "-\n3\n2 0\n1 1\n1 0 0\n0 0 0 0\n"
        );
    }
}
