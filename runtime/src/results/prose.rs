//! Counts, lists and paragraphs in the sentences of a result.

use std::io::{self, Write};

/// A count with its thousands set apart.
pub(crate) fn grouped(count: impl ToString) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (position, digit) in digits.chars().enumerate() {
        if position > 0 && (digits.len() - position).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A count and a noun that agrees with it.
pub(crate) fn counted(count: impl ToString, one: &str, many: &str) -> String {
    let count = grouped(count);
    format!("{count} {}", if count == "1" { one } else { many })
}

/// The first few items of a list, in prose.
pub(crate) fn listed(items: &[String]) -> String {
    const SHOWN: usize = 4;
    match items {
        [] | [_] => items.concat(),
        [first @ .., last] if items.len() <= SHOWN => format!("{} and {last}", first.join(", ")),
        _ => format!(
            "{} and {} more",
            items[..SHOWN - 1].join(", "),
            grouped(items.len() + 1 - SHOWN)
        ),
    }
}

/// Writes a paragraph, broken at spaces to fit `width`.
pub(super) fn write_wrapped(text: &str, width: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut column = 0;
    for word in text.split(' ') {
        let length = word.chars().count();
        if column > 0 {
            let fits = column + 1 + length <= width;
            out.write_all(if fits { b" " } else { b"\n" })?;
            column = if fits { column + 1 } else { 0 };
        }
        out.write_all(word.as_bytes())?;
        column += length;
    }
    writeln!(out)
}
