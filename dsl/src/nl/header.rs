//! The first ten lines: how many of each thing follow, and which variables are integers.

use super::cursor::{Cursor, Form, Place, Result};
use crate::limits;
use std::ops::Range;

const MOST_OPTIONS: usize = 9;
/// As the second option, it says that a tolerance follows the last.
const WITH_TOLERANCE: i32 = 3;

/// What a `.sol` file repeats, so that the caller knows it for the answer to its own file.
pub struct Echo {
    /// The numbers on the first line, after their count.
    pub options: Vec<i32>,
    /// AMPL's `vbtol`, if that line has one.
    pub tolerance: Option<f64>,
    /// How many constraints there are, without the logical ones.
    pub constraints: usize,
    /// How many objectives there are.
    pub objectives: usize,
    /// Whether the caller reads suffixes.
    pub takes_suffixes: bool,
}

pub(super) struct Header {
    pub echo: Echo,
    /// The line that counts the variables, constraints and objectives.
    pub sizes: Place,
    pub variables: usize,
    pub logical_constraints: usize,
    pub defined_variables: usize,
    /// In all `J` and `G` segments.
    pub linear_terms: usize,
    pub binaries: Range<usize>,
    /// The binary variables are in the last.
    integers: [Range<usize>; 4],
}

impl Header {
    /// Leaves the cursor at the first segment.
    pub fn read(cursor: &mut Cursor<'_>) -> Result<Self> {
        let is_binary = is_binary(cursor)?;
        let (options, tolerance) = options(cursor)?;
        let sizes = cursor.place;
        let [
            variables,
            constraints,
            objectives,
            _,
            _,
            logical_constraints,
        ] = counts(cursor, 3)?;
        for (count, limit, what) in [
            (variables, limits::VARIABLES, "variables"),
            (
                constraints.saturating_add(logical_constraints),
                limits::CONSTRAINTS,
                "constraints",
            ),
            (objectives, limits::CONSTRAINTS, "objectives"),
        ] {
            if count > limit {
                return Err(cursor
                    .at(sizes)
                    .over_limit(limit, &format!("{what}: the header has {count}")));
            }
        }
        if variables == 0 {
            let help = "a presolver may have fixed them all";
            return Err(cursor.at(sizes).refusal("the model has no variables", help));
        }
        // Which constraints are nonlinear, complementary or of a network shows in their segments.
        counts::<0>(cursor, 0)?;
        counts::<0>(cursor, 0)?;
        let nonlinear = counts(cursor, 3)?;
        let arithmetic = cursor.place;
        let [_, _, byte_order, flags] = counts(cursor, 2)?;
        let form = match (is_binary, byte_order) {
            (false, _) => Form::Text,
            (true, 0 | 1) => Form::LittleEndian,
            (true, 2) => Form::BigEndian,
            (true, _) => {
                let message = "the file's numbers are not IEEE doubles";
                return Err(cursor.at(arithmetic).refusal(message, "write it as text"));
            }
        };
        let discrete_line = cursor.place;
        let discrete: [usize; 5] = counts(cursor, 5)?;
        let Some(integers) = integers(variables, nonlinear, discrete) else {
            return Err(cursor
                .at(discrete_line)
                .fault("these integer variables do not fit the header's other counts"));
        };
        let linear_terms = total(counts::<2>(cursor, 2)?);
        counts::<0>(cursor, 0)?;
        let defined_variables = total(counts::<5>(cursor, 5)?);
        if defined_variables > limits::EXPRESSIONS {
            return Err(cursor.over_limit(limits::EXPRESSIONS, "defined variables"));
        }
        let items = total([
            variables,
            constraints,
            logical_constraints,
            objectives,
            defined_variables,
        ]);
        if items > cursor.bytes_left() {
            return Err(cursor.cut_short("it is too small for what its header counts"));
        }
        cursor.go_on_in(form);
        Ok(Self {
            echo: Echo {
                options,
                tolerance,
                constraints,
                objectives,
                takes_suffixes: flags & 1 != 0,
            },
            sizes,
            variables,
            logical_constraints,
            defined_variables,
            linear_terms,
            binaries: integers[3].start..integers[3].start + discrete[0],
            integers,
        })
    }

    pub fn is_integer(&self, variable: usize) -> bool {
        self.integers.iter().any(|range| range.contains(&variable))
    }
}

fn is_binary(cursor: &mut Cursor<'_>) -> Result<bool> {
    let letter = cursor.letter()?;
    match letter.to_ascii_lowercase() {
        b'g' => Ok(false),
        b'b' => Ok(true),
        form @ (b'z' | b'h') if cursor.count().is_ok() => {
            let message = format!("the binary form `{}` is not supported", char::from(form));
            Err(cursor.refusal(
                &message,
                "write the file as text, or in the binary form `b`",
            ))
        }
        _ => {
            let help = "AMPL's `write gSTUB;` and Pyomo's `model.write(\"STUB.nl\")` write one";
            Err(cursor.refusal("this is no .nl file, which starts with `g` or `b`", help))
        }
    }
}

fn options(cursor: &mut Cursor<'_>) -> Result<(Vec<i32>, Option<f64>)> {
    let count = if cursor.has_more() {
        cursor.count()?
    } else {
        0
    };
    if count > MOST_OPTIONS {
        return Err(cursor.fault(&format!("a header has at most {MOST_OPTIONS} options")));
    }
    let options = (0..count).map(|_| cursor.integer());
    let options = options.collect::<Result<Vec<_>>>()?;
    let tolerance = (options.get(1) == Some(&WITH_TOLERANCE)).then(|| cursor.finite());
    let tolerance = tolerance.transpose()?;
    skip_line(cursor)?;
    Ok((options, tolerance))
}

/// The first counts of a line. Older writers stop after those `required`, and the others are 0.
fn counts<const N: usize>(cursor: &mut Cursor<'_>, required: usize) -> Result<[usize; N]> {
    let mut counts = [0; N];
    for (position, count) in counts.iter_mut().enumerate() {
        if position < required || cursor.has_more() {
            *count = cursor.count()?;
        }
    }
    skip_line(cursor)?;
    Ok(counts)
}

fn skip_line(cursor: &mut Cursor<'_>) -> Result<()> {
    while cursor.has_more() {
        cursor.double()?;
    }
    cursor.end_line()
}

fn total<const N: usize>(counts: [usize; N]) -> usize {
    counts.into_iter().fold(0, usize::saturating_add)
}

/// Variables come in four groups: nonlinear in constraints and objectives, only in constraints,
/// only in objectives, and linear. Each ends with its integers. `None` if they do not fit.
fn integers(
    variables: usize,
    [in_constraints, in_objectives, in_both]: [usize; 3],
    [binary, linear, of_both, of_constraints, of_objectives]: [usize; 5],
) -> Option<[Range<usize>; 4]> {
    // The count for objectives includes the second group, if the third is not empty.
    let ends = [
        in_both,
        in_constraints,
        in_constraints.max(in_objectives),
        variables,
    ];
    let counts = [
        of_both,
        of_constraints,
        of_objectives,
        total([binary, linear]),
    ];
    let mut ranges = [0..0, 0..0, 0..0, 0..0];
    let mut start = 0;
    for ((range, end), count) in ranges.iter_mut().zip(ends).zip(counts) {
        *range = end.checked_sub(count).filter(|&first| first >= start)?..end;
        start = end;
    }
    Some(ranges)
}
