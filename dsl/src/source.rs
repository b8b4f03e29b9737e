//! A model's text, made ready for parsing.

use crate::Language;
use std::ops::Range;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// The file, and after it a line for each `-D` option, so that errors can point into those too.
pub(crate) struct Source {
    pub language: Language,
    /// As written, but every line ends in `\n`.
    pub text: String,
    /// `text` with comments and all blanks but `\n` turned into spaces, byte for byte.
    pub code: String,
    /// Where the file ends.
    pub file_end: usize,
    /// The name and value of each `-D` option.
    pub defines: Vec<(Span, Span)>,
    /// The start of a comment that is never closed.
    pub open_comment: Option<Span>,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(text: &str, language: Language, options: &[(String, String)]) -> Self {
        let mut text = text.trim_start_matches('\u{feff}').to_owned();
        if text.contains(['\r', '\u{2028}', '\u{2029}']) {
            text = text.replace("\r\n", "\n");
            text = text.replace(['\r', '\u{2028}', '\u{2029}'], "\n");
        }
        let file_end = text.len();
        let (mut code, open_comment) = without_comments(&text, language);
        let mut defines = Vec::new();
        for (name, value) in options {
            let mut append = |before: &str, part: &str| {
                text.push_str(before);
                let start = text.len();
                text.push_str(&part.trim().replace(['\r', '\n'], " "));
                Span::new(start, text.len())
            };
            defines.push((append("\n-D ", name), append("=", value)));
        }
        text[file_end..].chars().for_each(|c| push(&mut code, c));
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        Self {
            language,
            text,
            code,
            file_end,
            defines,
            open_comment,
            line_starts,
        }
    }

    /// The span of `part`, which is a slice of `self.code`.
    pub fn span_of(&self, part: &str) -> Span {
        let start = part.as_ptr().addr() - self.code.as_ptr().addr();
        Span::new(start, start + part.len())
    }

    /// The line that holds `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// A line without its `\n`.
    pub fn line_span(&self, line: usize) -> Span {
        let next = self.line_starts.get(line);
        let end = next.map_or(self.text.len(), |next| next - 1);
        Span::new(self.line_starts[line - 1], end)
    }

    /// The code of `span` on one line, with single spaces.
    pub fn one_line(&self, span: Span) -> String {
        let mut line = String::with_capacity(span.end - span.start);
        for word in self.code[span.range()].split_ascii_whitespace() {
            if !line.is_empty() {
                line.push(' ');
            }
            line.push_str(word);
        }
        line
    }

    /// The start of the code of `span`, short enough for a message.
    pub fn quote(&self, span: Span) -> String {
        match self.code[span.range()].char_indices().nth(40) {
            Some((cut, _)) => self.one_line(Span::new(span.start, span.start + cut)) + "...",
            None => self.one_line(span),
        }
    }
}

fn without_comments(text: &str, language: Language) -> (String, Option<Span>) {
    let mut code = String::with_capacity(text.len());
    let mut open_comment = None;
    while let Some(c) = text[code.len()..].chars().next() {
        let rest = &text[code.len()..];
        let length = match (rest.as_bytes(), language) {
            ([b'#', ..], Language::Csp | Language::RealPaver)
            | ([b'/', b'/', ..], Language::Csp | Language::Minibex) => {
                rest.find('\n').unwrap_or(rest.len())
            }
            ([b'/', b'*', ..], Language::Minibex) => match rest[2..].find("*/") {
                Some(inside) => inside + 4,
                None => {
                    open_comment = Some(Span::new(code.len(), code.len() + 2));
                    rest.len()
                }
            },
            _ => {
                push(&mut code, c);
                continue;
            }
        };
        let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
        code.extend(rest[..length].bytes().map(blank));
    }
    (code, open_comment)
}

fn push(code: &mut String, c: char) {
    // DOS's end of file, a zero-width space, direction marks, a word joiner, a byte-order mark.
    let invisible = matches!(
        c,
        '\u{1a}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}'
    );
    if c != '\n' && (c.is_whitespace() || invisible) {
        code.extend(std::iter::repeat_n(' ', c.len_utf8()));
    } else {
        code.push(c);
    }
}
