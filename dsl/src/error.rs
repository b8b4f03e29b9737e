//! The faults that reading finds.

use crate::limits;
use crate::source::Span;
use std::fmt;

pub(crate) type Result<T> = std::result::Result<T, Box<Error>>;

/// One fault in a [`Source`].
#[derive(Clone, Debug)]
pub(crate) struct Error {
    /// `None` for a fault of the whole file.
    pub span: Option<Span>,
    pub message: String,
    pub help: Option<String>,
    pub kind: ErrorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ErrorKind {
    Ordinary,
    /// Reading stops here.
    Fatal,
    /// Follows from an earlier error, and is not shown.
    Consequence,
}

pub(crate) fn error(span: impl Into<Option<Span>>, message: impl Into<String>) -> Box<Error> {
    Box::new(Error {
        span: span.into(),
        message: message.into(),
        help: None,
        kind: ErrorKind::Ordinary,
    })
}

/// `what` is plural, such as "variables".
pub(crate) fn over_limit(span: Span, limit: impl fmt::Display, what: &str) -> Box<Error> {
    error(span, format!("over the limit of {limit} {what}")).kind(ErrorKind::Fatal)
}

/// `feature` is plural, such as "`parameters` sections".
pub(crate) fn unsupported(span: Span, feature: &str) -> Box<Error> {
    error(span, format!("{feature} are not supported"))
        .help("csymc solves equations and inequalities in real and integer variables")
}

impl Error {
    pub fn help(mut self: Box<Self>, help: impl Into<String>) -> Box<Self> {
        self.help = Some(help.into());
        self
    }

    pub fn kind(mut self: Box<Self>, kind: ErrorKind) -> Box<Self> {
        self.kind = kind;
        self
    }

    /// Suggests the candidate that `name` is most likely a misspelling of, if any.
    pub fn suggest<'a>(
        self: Box<Self>,
        name: &str,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Box<Self> {
        match closest(name, candidates) {
            Some(meant) => self.help(format!("did you mean `{meant}`?")),
            None => self,
        }
    }

    /// Mentions the decimal comma if `code` has a comma between digits.
    pub fn suspect_comma(self: Box<Self>, code: &str) -> Box<Self> {
        if has_comma_in_number(code) {
            self.help("a comma separates values; decimals take a point, as in `1.5`")
        } else {
            self
        }
    }
}

pub(crate) fn has_comma_in_number(code: &str) -> bool {
    let mut triples = code.as_bytes().windows(3);
    triples.any(|triple| matches!(triple, [b'0'..=b'9', b',', b'0'..=b'9']))
}

pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    /// Keeps the search short among very many long names.
    const COMPARED_CELLS: usize = 5_000_000;
    let name = name.to_lowercase();
    let allowed = match name.chars().count() {
        2 => 1,
        length => length / 3,
    };
    candidates
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= 2 * allowed)
        .take(COMPARED_CELLS / (name.len() + 4).pow(2))
        .map(|candidate| {
            (
                strsim::osa_distance(&name, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// The errors found so far, each place once.
#[derive(Debug, Default)]
pub(crate) struct Errors {
    list: Vec<Error>,
    stopped: bool,
}

impl Errors {
    pub fn report(&mut self, error: Error) {
        let repeated = self.list.iter().any(|e| e.span == error.span);
        if self.stopped || error.kind == ErrorKind::Consequence {
            return;
        }
        self.stopped = error.kind == ErrorKind::Fatal || self.list.len() + 1 >= limits::ERRORS;
        if !repeated {
            self.list.push(error);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// In the order of the text.
    pub fn into_sorted(mut self) -> Vec<Error> {
        self.list
            .sort_by_key(|error| error.span.map(|span| span.start));
        self.list
    }

    /// Whether to look no further.
    pub fn stopped(&self) -> bool {
        self.stopped
    }
}
