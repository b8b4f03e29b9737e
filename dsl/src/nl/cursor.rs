//! The letters and numbers of a file, which are the same in its text and binary forms.

use super::MAX_NL_BYTES;
use crate::Diagnostics;

pub(super) type Result<T> = std::result::Result<T, Diagnostics>;

const WRITE_AGAIN: &str = "write the file again from the model";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Text,
    LittleEndian,
    BigEndian,
}

/// Where an item starts.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// From 1. In a binary file, the line that the text form would have.
    pub line: usize,
    byte: usize,
}

pub(super) struct Cursor<'a> {
    name: &'a str,
    bytes: &'a [u8],
    next: usize,
    form: Form,
    /// Where the binary part starts, or else the end.
    text_end: usize,
    /// Of the line being read.
    pub place: Place,
}

impl<'a> Cursor<'a> {
    pub fn new(name: &'a str, bytes: &'a [u8]) -> Result<Self> {
        if bytes.len() > MAX_NL_BYTES {
            let message = format!("the file is over the limit of {} MiB", MAX_NL_BYTES >> 20);
            let help = "defined variables let constraints share what they have in common";
            return Err(Diagnostics::about_file(name, &message, help));
        }
        Ok(Self {
            name,
            bytes,
            next: 0,
            form: Form::Text,
            text_end: bytes.len(),
            place: Place { line: 1, byte: 0 },
        })
    }

    /// The header is always text, and says what follows it.
    pub fn go_on_in(&mut self, form: Form) {
        self.form = form;
        if form != Form::Text {
            self.text_end = self.next;
        }
    }

    pub fn readable(&self) -> &'a [u8] {
        &self.bytes[..self.text_end]
    }

    pub fn bytes_left(&self) -> usize {
        self.bytes.len() - self.next
    }

    pub fn is_at_end(&mut self) -> bool {
        self.skip_blank_lines();
        self.bytes_left() == 0
    }

    /// The first character of a line.
    pub fn letter(&mut self) -> Result<u8> {
        self.skip_blank_lines();
        Ok(self.take(1)?[0])
    }

    pub fn integer(&mut self) -> Result<i32> {
        match self.form {
            Form::Text => self.parsed("an integer below 2^31"),
            _ => self.little_endian().map(i32::from_le_bytes),
        }
    }

    pub fn short_integer(&mut self) -> Result<i32> {
        match self.form {
            Form::Text => self.integer(),
            _ => Ok(i16::from_le_bytes(self.little_endian()?).into()),
        }
    }

    pub fn count(&mut self) -> Result<usize> {
        let count = self.integer()?;
        usize::try_from(count).map_err(|_| self.fault(&format!("expected a count, found {count}")))
    }

    /// A position among `count` things, which `what` names in the singular.
    pub fn index(&mut self, count: usize, what: &str) -> Result<usize> {
        let index = self.integer()?;
        let found = usize::try_from(index).ok().filter(|&index| index < count);
        found.ok_or_else(|| {
            self.fault(&format!(
                "there is no {what} {index}: the header has {count}"
            ))
        })
    }

    /// It may be infinite.
    pub fn double(&mut self) -> Result<f64> {
        let value = match self.form {
            Form::Text => self.parsed("a number")?,
            _ => f64::from_le_bytes(self.little_endian()?),
        };
        match value.is_nan() {
            true => Err(self.refusal("NaN is not a number", "look for missing data in the model")),
            false => Ok(value),
        }
    }

    pub fn finite(&mut self) -> Result<f64> {
        let help = "look for an overflow or a division by zero in the model's data";
        Some(self.double()?)
            .filter(|value| value.is_finite())
            .ok_or_else(|| self.refusal("only a bound can be infinite", help))
    }

    /// The name of a suffix or a function, fit to be shown.
    pub fn name(&mut self) -> Result<String> {
        let bytes = match self.form {
            Form::Text => self.word()?,
            _ => self.count().and_then(|length| self.take(length))?,
        };
        Ok(quoted(bytes))
    }

    /// Whether a line of text has more before its comment.
    pub fn has_more(&mut self) -> bool {
        self.skip(|byte| matches!(byte, b' ' | b'\t' | b'\r'));
        !matches!(self.bytes.get(self.next), None | Some(b'\n' | b'#'))
    }

    pub fn end_line(&mut self) -> Result<()> {
        if self.form == Form::Text {
            if self.has_more() {
                let word = quoted(self.word()?);
                return Err(self.fault(&format!("expected the end of the line, found `{word}`")));
            }
            self.skip(|byte| byte != b'\n');
            self.next = self.bytes.len().min(self.next + 1);
        }
        self.place = Place {
            line: self.place.line + 1,
            byte: self.next,
        };
        Ok(())
    }

    /// The file breaks the format at this line.
    pub fn fault(&self, message: &str) -> Diagnostics {
        self.refusal(message, WRITE_AGAIN)
    }

    pub fn cut_short(&self, sign: &str) -> Diagnostics {
        self.fault(&format!("the file is cut short: {sign}"))
    }

    /// `what` is plural, such as "variables".
    pub fn over_limit(&self, limit: usize, what: &str) -> Diagnostics {
        let message = format!("over the limit of {limit} {what}");
        self.refusal(&message, "a complete search is for smaller models")
    }

    /// For a message about an earlier place.
    pub fn at(&self, place: Place) -> Self {
        Self { place, ..*self }
    }

    pub fn refusal(&self, message: &str, help: &str) -> Diagnostics {
        let Place { line, byte } = self.place;
        let place = match self.form == Form::Text || byte < self.text_end {
            true => format!("{}:{line}", self.name),
            false => format!("{}, byte {byte}", self.name),
        };
        Diagnostics::about_file(&place, message, help)
    }

    fn skip(&mut self, is_skipped: impl Fn(u8) -> bool) {
        let rest = self.bytes[self.next..].iter();
        self.next += rest.take_while(|&&byte| is_skipped(byte)).count();
    }

    fn skip_blank_lines(&mut self) {
        while self.form == Form::Text && !self.has_more() && self.bytes_left() > 0 {
            // It cannot fail, since the line has no more.
            let _ = self.end_line();
        }
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let taken = self.bytes[self.next..].get(..length);
        let taken = taken.ok_or_else(|| self.cut_short("it ends here"))?;
        self.next += length;
        Ok(taken)
    }

    fn little_endian<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        bytes.copy_from_slice(self.take(N)?);
        if self.form == Form::BigEndian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    /// Empty at the end of a line.
    fn word(&mut self) -> Result<&'a [u8]> {
        self.has_more();
        let start = self.next;
        self.skip(|byte| !byte.is_ascii_whitespace() && byte != b'#');
        // What is left of `1.25` may be `1.2`.
        match self.bytes_left() {
            0 => Err(self.refusal(
                "the file is cut short: its last line has no end",
                "write it again or, if it is whole, add a line break",
            )),
            _ => Ok(&self.bytes[start..self.next]),
        }
    }

    fn parsed<T: std::str::FromStr>(&mut self, what: &str) -> Result<T> {
        let word = self.word()?;
        let value = str::from_utf8(word).ok().and_then(|word| word.parse().ok());
        value.ok_or_else(|| match word {
            [] => self.fault(&format!("expected {what}, found the end of the line")),
            _ => self.fault(&format!("expected {what}, found `{}`", quoted(word))),
        })
    }
}

/// Short enough for a message, and with no control characters.
pub(super) fn quoted(bytes: &[u8]) -> String {
    const SHOWN: usize = 40;
    let start = bytes[..bytes.len().min(SHOWN)].escape_ascii();
    format!("{start}{}", if bytes.len() > SHOWN { "..." } else { "" })
}
