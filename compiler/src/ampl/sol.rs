//! The `.sol` file. Callers read it as text, whatever the form of their `.nl` file.

use csymc_dsl::nl::{self, Aim, Column};
use csymc_runtime::Interval;

use super::verdict::{NEAR_MISS, Verdict};

/// Readers need some options before the counts, and these are what Pyomo and JuMP write.
const USUAL_OPTIONS: [i32; 3] = [1, 1, 0];
/// The kind of a suffix that gives a double for each objective.
const OF_OBJECTIVES: u8 = 2 | 4;

pub(super) fn text(message: &str, verdict: &Verdict, file: &nl::File, aim: Aim) -> String {
    let echo = &file.echo;
    let options = match echo.options.is_empty() {
        true => &USUAL_OPTIONS[..],
        false => &echo.options,
    };
    let sides = verdict.sides.iter().flatten().zip(&file.columns);
    let point = Vec::from_iter(sides.map(|(&side, column)| match verdict.code {
        // What it misses may be a bound.
        NEAR_MISS => side.low + 0.0,
        _ => coordinate(side, column),
    }));
    let objective = match aim {
        Aim::Numbered(number) => number.saturating_sub(1),
        _ => 0,
    };

    let mut lines = vec![message.to_owned(), String::new(), "Options".to_owned()];
    // A tolerance is announced as two more options, and comes after the counts.
    lines.push((options.len() + echo.tolerance.map_or(0, |_| 2)).to_string());
    lines.extend(options.iter().map(i32::to_string));
    let duals = 0;
    lines.extend(
        [echo.constraints, duals, file.columns.len(), point.len()].map(|count| count.to_string()),
    );
    lines.extend(
        echo.tolerance
            .iter()
            .chain(&point)
            .map(|value| format!("{value:?}")),
    );
    lines.push(format!("objno {objective} {}", verdict.code));
    if let Some(bounds) = verdict.bounds.filter(|_| echo.takes_suffixes) {
        for (name, value) in [("lower_bound", bounds.low), ("upper_bound", bounds.high)] {
            // It has one value, a name that C ends with one more byte, and no table.
            lines.push(format!("suffix {OF_OBJECTIVES} 1 {} 0 0", name.len() + 1));
            lines.extend([name.to_owned(), format!("{objective} {value:?}")]);
        }
    }
    lines.join("\n") + "\n"
}

/// The middle of a side, which outward rounding may have put past a bound or beside an integer.
fn coordinate(side: Interval, column: &Column) -> f64 {
    let middle = side.midpoint();
    let value = if column.is_integer {
        middle.round()
    } else {
        middle
    };
    // Adding zero drops the sign of a zero.
    value.max(column.bounds.low).min(column.bounds.high) + 0.0
}
