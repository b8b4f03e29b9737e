//! Errors as the user sees them.

use crate::error::Errors;
use crate::source::{Source, Span};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::fmt;
use std::ops::Range;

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
    pub(crate) fn new(name: &str, source: &Source, errors: Errors) -> Self {
        let located = errors.into_sorted().into_iter().map(|error| {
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
        let each = self.0.iter().map(|one| one.render(&renderer));
        each.collect::<Vec<_>>().join("\n\n")
    }
}

impl Diagnostic {
    fn render(&self, renderer: &Renderer) -> String {
        let title = Group::with_title(Level::ERROR.primary_title(&self.message));
        let help = self.help.iter().map(|help| Level::HELP.message(help));
        let Some(Excerpt {
            line,
            column,
            text,
            marked,
        }) = &self.excerpt
        else {
            return renderer.render(&[title.element(Origin::path(&self.path)).elements(help)]);
        };
        let snippet = Snippet::source(text).path(&self.path).line_start(*line);
        let snippet = snippet.annotation(AnnotationKind::Primary.span(marked.clone()));
        let rendered = renderer.render(&[title.element(snippet).elements(help)]);
        // The renderer counts columns in the excerpt, which may lack the start of its line.
        let counted = text[..marked.start].chars().count() + 1;
        rendered.replacen(
            &format!(":{line}:{counted}\n"),
            &format!(":{line}:{column}\n"),
            1,
        )
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for Diagnostics {}
