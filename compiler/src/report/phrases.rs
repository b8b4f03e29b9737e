//! The wording that the three formats share. All of it is plain text.

use csymc_runtime::internal::{Literal, SignedPermutation};
use num_bigint::BigUint;

use super::Report;
use crate::symmetry::{Cause, NearMiss};

impl Report<'_> {
    pub(super) fn sizes(&self) -> String {
        let (variables, constraints) = (self.model.variables.len(), self.model.numbered().len());
        let objective = self.model.objective.map_or("", |_| ", an objective");
        format!(
            "{}, {}{objective}",
            counted(variables, "variable"),
            counted(constraints, "constraint")
        )
    }

    pub(super) fn literal(&self, literal: Literal) -> String {
        let sign = if literal.is_negated() { "-" } else { "" };
        format!("{sign}{}", self.variable(literal.variable()))
    }

    pub(super) fn cut(&self, (low, high): (Literal, Literal)) -> String {
        let (a, b) = (
            self.variable(low.variable()),
            self.variable(high.variable()),
        );
        match (low.is_negated(), high.is_negated()) {
            (false, true) if low == high.negated() => format!("{a} <= 0"),
            (true, false) if low == high.negated() => format!("{a} >= 0"),
            (true, true) => format!("{b} <= {a}"),
            _ => format!("{} <= {}", self.literal(low), self.literal(high)),
        }
    }

    /// Such as `(a b c)(d -d)`: each name is replaced by the next, and the last by the first.
    pub(super) fn cycle_notation(&self, permutation: &SignedPermutation) -> String {
        let cycle = |cycle: Vec<Literal>| {
            let names: Vec<_> = cycle
                .into_iter()
                .map(|literal| self.literal(literal))
                .collect();
            format!("({})", names.join(" "))
        };
        cycles(permutation).into_iter().map(cycle).collect()
    }

    /// Such as `D5 (dihedral)`.
    pub(super) fn group_in_words(&self) -> Option<String> {
        let name = self.group_name.as_ref()?;
        Some(
            name.family()
                .map_or_else(|| name.to_string(), |family| format!("{name} ({family})")),
        )
    }

    pub(super) fn near_miss(&self, miss: &NearMiss) -> String {
        let variables = |positions: &[usize]| {
            few(positions
                .iter()
                .map(|&position| self.variable(position).to_owned()))
        };
        let constraints = |numbers: &[usize]| {
            let places = numbers.iter().map(|&number| {
                format!(
                    "{} (line {})",
                    number + 1,
                    self.model.numbered()[number].line
                )
            });
            format!(
                "constraint{} {}",
                if numbers.len() == 1 { "" } else { "s" },
                few(places)
            )
        };
        let has = |subjects: &[usize]| if subjects.len() == 1 { "has" } else { "have" };
        let cycles = cycles(&miss.permutation);
        let moved: Vec<_> = cycles
            .iter()
            .flatten()
            .map(|literal| literal.variable())
            .collect();
        let action = match &cycles[..] {
            [pair] if pair.len() == 2 => "swap",
            [_] => "rotate",
            _ if cycles.iter().all(|cycle| cycle.len() == 2) => "swap in pairs",
            _ => "rotate together",
        };
        let reason = match &miss.cause {
            Cause::Domains(odd) => format!("{} {} another domain", variables(odd), has(odd)),
            Cause::Coefficients(odd) => {
                format!("{} {} other coefficients", constraints(odd), has(odd))
            }
            Cause::Constraints(odd) => format!("{} {} no counterpart", constraints(odd), has(odd)),
            Cause::Definedness(within) => format!(
                "an expression in {} that can be undefined has no counterpart",
                variables(within)
            ),
        };
        format!("{} would {action}, but {reason}", variables(&moved))
    }

    /// Where detection stopped short.
    pub(super) fn caveats(&self) -> Vec<String> {
        let detection = self.detection;
        let unused = detection.unused.split_first().map(|(&first, others)| {
            let name = clipped(self.variable(first), 40);
            match others.len() {
                0 => format!("{name} is in no constraint. It is left whole, and not counted as symmetry."),
                more => format!("{name} and {more} more are in no constraint. They are left whole, and not counted as symmetry."),
            }
        });
        let gave_up = if detection.group.is_partial {
            Some(
                "Detection gave up on this large model, so it may have more symmetries. The solver still finds every solution.",
            )
        } else {
            detection.cycle_is_partial.then_some("The search for a cycle gave up, so a longer one may exist. The solver still finds every solution.")
        };
        let unexpanded =
            "Some products were too large to multiply out, and were compared as written.";
        gave_up
            .into_iter()
            .chain(detection.is_unexpanded.then_some(unexpanded))
            .map(String::from)
            .chain(unused)
            .collect()
    }
}

/// The cycles of `permutation` on literals, leaving out the negation of each.
fn cycles(permutation: &SignedPermutation) -> Vec<Vec<Literal>> {
    let moves = &permutation.moves;
    let mut seen = vec![false; moves.len()];
    let mut cycles = Vec::new();
    for (first, &(variable, _)) in moves.iter().enumerate() {
        if seen[first] {
            continue;
        }
        let mut cycle = Vec::new();
        let mut literal = Literal::new(variable, false);
        while cycle.first() != Some(&literal) {
            cycle.push(literal);
            let position = moves.partition_point(|&(moved, _)| moved < literal.variable());
            seen[position] = true;
            let image = moves[position].1;
            literal = if literal.is_negated() {
                image.negated()
            } else {
                image
            };
        }
        cycles.push(cycle);
    }
    cycles
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Such as `a, b and c`, or `a, b, c and 7 more`.
fn few(items: impl ExactSizeIterator<Item = String>) -> String {
    let count = items.len();
    let mut items: Vec<_> = items
        .take(if count > 4 { 3 } else { 4 })
        .map(|item| clipped(&item, 20))
        .collect();
    if count > items.len() {
        items.push(format!("{} more", count - items.len()));
    }
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} and {last}", items.join(", "))
    }
}

/// Exact up to twelve digits, and beyond that cut to three, as in `2.65e32`.
pub(super) fn short_number(number: &BigUint) -> String {
    let digits = number.to_string();
    match digits.len() {
        ..=12 => digits,
        length => format!("{}.{}e{}", &digits[..1], &digits[1..3], length - 1),
    }
}

/// At most `width` characters of `text`, on one line and without control characters.
pub(super) fn clipped(text: &str, width: usize) -> String {
    let is_long = text.chars().nth(width).is_some();
    let kept = text.chars().take(if is_long {
        width.saturating_sub(3)
    } else {
        width
    });
    let kept = kept.map(|character| {
        if character.is_control() {
            ' '
        } else {
            character
        }
    });
    kept.chain(if is_long { "..." } else { "" }.chars())
        .collect()
}
