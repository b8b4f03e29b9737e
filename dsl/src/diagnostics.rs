//! Errors, and how they are shown.

use crate::limits;
use crate::source::{Source, Span};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::fmt;
use std::ops::Range;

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

/// `feature` is plural, such as "objectives".
pub(crate) fn unsupported(span: Span, feature: &str) -> Box<Error> {
    error(span, format!("{feature} are not supported"))
        .help("csymc solves equations and inequalities in real variables")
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
    let allowed = (name.chars().count() + 1) / 3;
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

    /// Whether to look no further.
    pub fn stopped(&self) -> bool {
        self.stopped
    }
}

/// Why a model could not be read: one error or several. `Display` renders them without colour.
#[derive(Clone, Debug)]
pub struct Diagnostics(Vec<Diagnostic>);

#[derive(Clone, Debug)]
struct Diagnostic {
    path: String,
    message: String,
    help: Option<String>,
    excerpt: Option<Excerpt>,
}

/// The part of a line around an error.
#[derive(Clone, Debug)]
struct Excerpt {
    line: usize,
    column: usize,
    text: String,
    marked: Range<usize>,
}

impl Excerpt {
    fn new(source: &Source, span: Span) -> Self {
        const CONTEXT: usize = 60;
        let line = source.line(span.start);
        let whole = source.line_span(line);
        let before = &source.text[whole.start..span.start];
        let after = &source.text[span.start..whole.end];
        let mut text = match before.char_indices().nth_back(CONTEXT + 10) {
            Some((cut, _)) => format!("...{}", &before[cut..]),
            None => before.to_owned(),
        };
        let start = text.len();
        let shown = after
            .char_indices()
            .nth(CONTEXT)
            .map_or(after.len(), |(cut, _)| cut);
        text.push_str(&after[..shown]);
        let marked = start..start + shown.min(span.end - span.start);
        if shown < after.len() {
            text.push_str("...");
        }
        let column = before.chars().count() + 1;
        Self {
            line,
            column,
            text,
            marked,
        }
    }
}

impl Diagnostics {
    pub(crate) fn new(name: &str, source: &Source, mut errors: Errors) -> Self {
        errors
            .list
            .sort_by_key(|error| error.span.map(|span| span.start));
        let located = errors.list.into_iter().map(|error| {
            let mut excerpt = error.span.map(|span| Excerpt::new(source, span));
            let mut path = name;
            if let (Some(span), Some(excerpt)) = (error.span, &mut excerpt)
                && span.start > source.file_end
            {
                path = "command line";
                excerpt.line = 1;
            }
            Diagnostic {
                path: path.to_owned(),
                message: error.message,
                help: error.help,
                excerpt,
            }
        });
        Self(located.collect())
    }

    pub(crate) fn about_file(name: &str, message: &str, help: &str) -> Self {
        Self(vec![Diagnostic {
            path: name.to_owned(),
            message: message.to_owned(),
            help: Some(help.to_owned()),
            excerpt: None,
        }])
    }

    /// The errors as rustc would show them, with ANSI colours or without, and no last newline.
    pub fn render(&self, colour: bool) -> String {
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let renderer = renderer.term_width(300);
        let each = self.0.iter().map(|one| renderer.render(&[one.group()]));
        each.collect::<Vec<_>>().join("\n\n")
    }
}

impl Diagnostic {
    fn group(&self) -> Group<'_> {
        let mut group = Group::with_title(Level::ERROR.primary_title(&self.message));
        let origin = Origin::path(&self.path);
        group = match &self.excerpt {
            None => group.element(origin),
            Some(excerpt) => {
                let mark = AnnotationKind::Primary.span(excerpt.marked.clone());
                let snippet = Snippet::source(&excerpt.text).line_start(excerpt.line);
                group
                    .element(origin.line(excerpt.line).char_column(excerpt.column))
                    .element(snippet.annotation(mark))
            }
        };
        group.elements(self.help.iter().map(|help| Level::HELP.message(help)))
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for Diagnostics {}
