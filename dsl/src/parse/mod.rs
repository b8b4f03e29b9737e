//! From text to a syntax tree.
//!
//! pest parses one statement at a time. That bounds its memory, and after an error parsing goes on
//! with the next statement.

mod condition;
mod csp;
mod explain;
mod global;
mod habits;
mod logic;
mod minibex;
mod realpaver;
mod term;

use crate::ast::{Binder, Name, Objective, Program, Statement, Term};
use crate::error::{Error, Errors, Result, error, over_limit};
use crate::source::{Source, Span};
use crate::{Language, limits};
use pest::Parser as _;

#[derive(pest_derive::Parser)]
#[grammar = "parse/common.pest"]
#[grammar = "parse/csp.pest"]
#[grammar = "parse/minibex.pest"]
#[grammar = "parse/realpaver.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub(crate) fn parse(source: &Source) -> std::result::Result<Program<'_>, Errors> {
    let mut parser = Parser {
        source,
        at: 0,
        stop: 0,
        depth: 0,
        calls_diff: false,
        may_declare_not: logic::may_declare_not(&source.code),
        errors: Errors::default(),
    };
    if let Some(span) = source.open_comment {
        parser
            .errors
            .report(*error(span, "this comment is never closed with `*/`"));
        return Err(parser.errors);
    }
    let (statements, define_rule) = match source.language {
        Language::Csp => (csp::statements(&mut parser), Rule::csp_define),
        Language::Minibex => (minibex::statements(&mut parser), Rule::mbx_define),
        Language::RealPaver => (realpaver::statements(&mut parser), Rule::rp_define),
    };
    let defines = source.defines.iter().filter_map(|&(span, value)| {
        let text = &source.code[span.range()];
        let value = parser.define(define_rule, value);
        Some((Name { text, span }, parser.check(value)?))
    });
    let defines = defines.collect();
    if parser.errors.is_empty() {
        Ok(Program {
            statements,
            defines,
        })
    } else {
        Err(parser.errors)
    }
}

struct Parser<'a> {
    source: &'a Source,
    /// Where the next statement starts.
    at: usize,
    /// Just past the punctuation that ends it at the latest.
    stop: usize,
    /// How deeply the term being built is nested.
    depth: usize,
    /// Whether a call of `diff` has been built since this was cleared.
    calls_diff: bool,
    /// Whether the model may have a name `not` of its own.
    may_declare_not: bool,
    errors: Errors,
}

impl<'a> Parser<'a> {
    /// Moves to the next statement, if there is one. A stray `;` is skipped.
    fn more(&mut self) -> bool {
        let rest = &self.source.code[self.at..self.source.file_end];
        self.at += rest.len() - rest.trim_start_matches([' ', '\n', ';']).len();
        self.at < self.source.file_end && !self.errors.stopped()
    }

    /// Parses one statement, or reports why not and skips it.
    fn next(&mut self, rule: Rule) -> Option<Pair<'a>> {
        if self.at >= self.stop {
            let stop = self.find_stop();
            self.stop = self.check(stop)?;
        }
        let window = Span::new(self.at, self.stop);
        let code = &self.source.code[window.range()];
        let parsed = match rule {
            Rule::csp_statement => logic::parse_statement(code, self.may_declare_not),
            _ => Grammar::parse(rule, code),
        };
        match parsed {
            Ok(mut pairs) => {
                let pair = pairs.next()?;
                self.at += pair.as_str().len();
                Some(pair)
            }
            Err(failure) => {
                let (error, resume) = explain::explain(self.source, window, &failure);
                self.errors.report(*error);
                self.at = resume;
                None
            }
        }
    }

    fn find_stop(&self) -> Result<usize> {
        let rest = &self.source.code[self.at..self.source.file_end];
        let mut depth = 0;
        for (length, byte) in (1..).zip(rest.bytes()) {
            let end = self.at + length;
            match (byte, self.source.language) {
                (b';' | b'{' | b'}', Language::Csp) | (b';', Language::RealPaver) => {
                    return Ok(end);
                }
                (b';', Language::Minibex) | (b',', Language::RealPaver) if depth == 0 => {
                    return Ok(end);
                }
                (b'(' | b'[' | b'{', _) if depth == limits::NESTING => {
                    return Err(too_deep(Span::new(end - 1, end)));
                }
                (b'(' | b'[' | b'{', _) => depth += 1,
                (b')' | b']' | b'}', _) => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        Ok(self.source.file_end)
    }

    fn define(&mut self, rule: Rule, value: Span) -> Result<Term<'a>> {
        match Grammar::parse(rule, &self.source.code[value.range()]) {
            Ok(mut pairs) => self.term(take(&mut pairs)),
            Err(failure) => Err(explain::explain(self.source, value, &failure).0),
        }
    }

    /// A word that says which way, and then a value.
    fn objective(&mut self, pair: Pair<'a>) -> Result<Statement<'a>> {
        let mut parts = parts(pair);
        let word = take(&mut parts);
        Ok(Statement::Objective(Objective {
            word: self.span(&word),
            is_maximised: matches!(word.as_rule(), Rule::most_word | Rule::max_word),
            value: self.term(take(&mut parts))?,
        }))
    }

    fn check<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.report(*error)).ok()
    }

    fn span(&self, pair: &Pair<'a>) -> Span {
        self.source.span_of(pair.as_str().trim_ascii_end())
    }

    fn name(&self, pair: &Pair<'a>) -> Result<Name<'a>> {
        let (text, span) = (pair.as_str(), self.span(pair));
        if text.len() > limits::NAME_CHARS && text.chars().count() > limits::NAME_CHARS {
            return Err(over_limit(span, limits::NAME_CHARS, "characters in a name"));
        }
        Ok(Name { text, span })
    }
}

fn too_deep(span: Span) -> Box<Error> {
    over_limit(span, limits::NESTING, "levels of nesting")
}

/// The children of `pair` that carry meaning.
fn parts<'a>(pair: Pair<'a>) -> impl Iterator<Item = Pair<'a>> {
    use Rule::*;
    pair.into_inner().filter(|child| {
        !matches!(
            child.as_rule(),
            equals
                | comma
                | colon
                | semicolon
                | dots
                | next_row
                | open_paren
                | close_paren
                | close_bracket
                | open_brace
                | close_brace
                | if_word
                | then_word
                | else_word
                | close_bar
                | param_word
                | input_word
                | var_word
                | complex_word
                | let_word
                | fn_word
                | for_word
                | where_word
                | function_word
                | return_word
                | real_word
        )
    })
}

/// The next child, where the grammar requires one.
fn take<'a>(pairs: &mut impl Iterator<Item = Pair<'a>>) -> Pair<'a> {
    pairs.next().expect("the grammar requires this child")
}

/// The statements read so far, and the loops that are still open.
#[derive(Default)]
struct Blocks<'a> {
    current: Vec<Statement<'a>>,
    /// Each loop's heading and the statements before it.
    open: Vec<(Span, Vec<Binder<'a>>, Vec<Statement<'a>>)>,
}

impl<'a> Blocks<'a> {
    fn open(&mut self, heading: Span, binders: Vec<Binder<'a>>) -> Result<()> {
        if self.open.len() == limits::NESTING {
            return Err(too_deep(heading));
        }
        self.open
            .push((heading, binders, std::mem::take(&mut self.current)));
        Ok(())
    }

    /// Closes the innermost loop, if one is open.
    fn close(&mut self) -> bool {
        let Some((_, binders, before)) = self.open.pop() else {
            return false;
        };
        let body = std::mem::replace(&mut self.current, before);
        self.current.push(Statement::Loop(binders, body));
        true
    }

    fn innermost(&self) -> Option<Span> {
        self.open.last().map(|&(heading, ..)| heading)
    }
}
