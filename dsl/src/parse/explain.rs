//! Turns a failure of the grammar into its likely cause.

use super::{Rule, too_deep};
use crate::Language;
use crate::error::{Error, closest, error};
use crate::source::{Source, Span};
use pest::error::{ErrorVariant, InputLocation};

const CSP_WORDS: &[&str] = &[
    "param", "input", "var", "complex", "let", "fn", "for", "minimize", "maximize",
];
const MINIBEX_WORDS: &[&str] = &[
    "constants",
    "variables",
    "function",
    "constraints",
    "return",
    "for",
    "end",
];
pub(super) const REALPAVER_WORDS: &[&str] = &[
    "Constants",
    "Variables",
    "Aliases",
    "Functions",
    "Constraints",
    "Objectives",
];

/// The error in the statement `window`, and where to go on parsing.
pub(super) fn explain(
    source: &Source,
    window: Span,
    failure: &pest::error::Error<Rule>,
) -> (Box<Error>, usize) {
    let ErrorVariant::ParsingError { positives, .. } = &failure.variant else {
        return (too_deep(Span::new(window.start, window.start)), window.end);
    };
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = failure.location;
    let (before, after) = source.code[window.range()].split_at(offset);
    let failure = Failure {
        source,
        before: before.trim_ascii_end(),
        after,
        found: first_token(after.trim_ascii_start()),
        expected: positives,
    };
    if let Some(error) = failure.habit().or_else(|| failure.misspelt_keyword()) {
        (error, window.end)
    } else if let Some(error) = failure.missing_terminator() {
        (error, source.span_of(failure.found).start)
    } else {
        (
            failure.known_slip().unwrap_or_else(|| failure.unexpected()),
            window.end,
        )
    }
}

pub(super) fn first_token(code: &str) -> &str {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    match code.chars().next() {
        Some(c) if !in_word(c) => &code[..c.len_utf8()],
        _ => &code[..code.find(|c| !in_word(c)).unwrap_or(code.len())],
    }
}

/// What a character adds to the depth of brackets.
fn nesting(c: char) -> i32 {
    i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'))
}

/// The strings are slices of `source.code`.
pub(super) struct Failure<'a> {
    pub source: &'a Source,
    /// The part of the statement that was understood.
    pub before: &'a str,
    /// The rest of it.
    pub after: &'a str,
    /// Empty at the end of the text.
    pub found: &'a str,
    expected: &'a [Rule],
}

impl Failure<'_> {
    pub fn expects(&self, rule: Rule) -> bool {
        self.expected.contains(&rule)
    }

    fn keywords(&self) -> &'static [&'static str] {
        match self.source.language {
            Language::Csp => CSP_WORDS,
            Language::Minibex => MINIBEX_WORDS,
            Language::RealPaver => REALPAVER_WORDS,
        }
    }

    fn end_of_before(&self) -> Span {
        self.source.span_of(&self.before[self.before.len()..])
    }

    pub fn found_span(&self) -> Span {
        if self.found.is_empty() {
            self.end_of_before()
        } else {
            self.source.span_of(self.found)
        }
    }

    pub fn found_operand(&self) -> bool {
        self.found
            .starts_with(|c: char| c.is_alphanumeric() || matches!(c, '_' | '('))
    }

    fn on_new_line(&self) -> bool {
        self.source.line(self.end_of_before().start) != self.source.line(self.found_span().start)
    }

    fn misspelt_keyword(&self) -> Option<Box<Error>> {
        let word = if self.before.is_empty() {
            self.found
        } else {
            self.before
        };
        if word != first_token(word) || !(3..20).contains(&word.len()) || !self.found_operand() {
            return None;
        }
        let meant =
            closest(word, self.keywords().iter().copied()).filter(|&meant| meant != word)?;
        if self.source.language == Language::Minibex && meant.eq_ignore_ascii_case(word) {
            return None;
        }
        let error = error(
            self.source.span_of(word),
            format!("unknown keyword `{word}`"),
        );
        Some(error.help(format!("did you mean `{meant}`?")))
    }

    fn missing_terminator(&self) -> Option<Box<Error>> {
        let keyword = self
            .keywords()
            .iter()
            .any(|word| word.eq_ignore_ascii_case(self.found));
        let last = self.found.is_empty() || self.found == "}";
        let next_starts = self.on_new_line() && self.found_operand();
        if !self.expects(Rule::semicolon)
            || self.before.is_empty()
            || !(keyword || last || next_starts)
        {
            return None;
        }
        let between_items = self.source.language == Language::RealPaver && !keyword && !last;
        Some(error(
            self.end_of_before(),
            if between_items {
                "missing `,`"
            } else {
                "missing `;`"
            },
        ))
    }

    fn known_slip(&self) -> Option<Box<Error>> {
        let here = self.found_span();
        let (earlier, rest) = self.source.code.split_at(here.start);
        let after_operand = self.expects(Rule::operator);
        let digit = |c: char| c.is_ascii_digit();
        // RealPaver takes the comma of `x == 1,5` for the end of the item.
        let item_start = self.source.span_of(self.before).start;
        let split_number = self.source.code[..item_start]
            .strip_suffix(',')
            .is_some_and(|s| s.ends_with(digit))
            && self.source.code[item_start..].starts_with(digit);
        let comma_at = if split_number {
            Some(item_start - 1)
        } else if self.found == "," && earlier.ends_with(digit) && rest[1..].starts_with(digit) {
            Some(here.start)
        } else {
            // The comma of `[0,5, 1]` was taken for the one between the bounds.
            let last = self.before.trim_end_matches(digit).strip_suffix(',');
            let last = last.filter(|last| {
                self.found == "," && last.ends_with(digit) && self.before.ends_with(digit)
            });
            last.map(|last| item_start + last.len())
        };
        let csp = self.source.language == Language::Csp;
        Some(
            if let Some(at) = rest
                .lines()
                .next()
                .and_then(|line| line.find(char::REPLACEMENT_CHARACTER))
            {
                error(
                    self.source.span_of(first_token(&rest[at..])),
                    "this character is in an unknown encoding",
                )
                .help("save the file as UTF-8")
            } else if self.found == "\u{1b}" {
                error(here, "the text holds a terminal's escape codes")
                    .help("save it without colours")
            } else if let Some(at) = comma_at {
                error(Span::new(at, at + 1), "a number cannot hold a comma").help(
                    "write decimals with a point, as in `1.5`, and thousands with no separator",
                )
            } else if rest.starts_with("/*") || (self.found == "*" && earlier.ends_with('/')) {
                error(here, "only Minibex has `/* */` comments").help("start a comment with `#`")
            } else if self.found == "#" || (self.found == "%" && !after_operand) {
                let marker = if self.source.language == Language::Minibex {
                    "//"
                } else {
                    "#"
                };
                self.unexpected()
                    .help(format!("a comment starts with `{marker}`"))
            } else if earlier.ends_with('=') && matches!(self.found, "<" | ">") {
                self.unexpected().help(format!("write `{}=`", self.found))
            } else if csp && self.expects(Rule::dots) && matches!(self.found, "]" | ":") {
                self.unexpected()
                    .help("a range names both ends, as in `1..n`")
            } else if csp && self.found == "=" && self.before.starts_with("var") {
                self.unexpected()
                    .help("a variable takes `in [low, high]`; a constant is a `param`")
            } else if after_operand
                && self.found_operand()
                && !self.on_new_line()
                && self.found != "in"
            {
                let message = format!("missing operator before `{}`", self.source.quote(here));
                let help = if self.expects(Rule::close_bracket) {
                    "write `*` to multiply, or `,` between values"
                } else {
                    "write `*` to multiply, as in `2*x`"
                };
                error(here, message).help(help)
            } else {
                return self.unclosed_bracket();
            },
        )
    }

    /// Where in `before` the brackets that are still open stand, the innermost first.
    pub fn open_brackets(&self) -> impl Iterator<Item = usize> {
        let mut closed = 0;
        self.before.char_indices().rev().filter_map(move |(at, c)| {
            let is_open = closed < nesting(c);
            closed = (closed - nesting(c)).max(0);
            is_open.then_some(at)
        })
    }

    fn unclosed_bracket(&self) -> Option<Box<Error>> {
        let ends = self.found.is_empty() || matches!(self.found, ";" | "=" | "<" | ">" | "{");
        if !ends || !(self.expects(Rule::close_paren) || self.expects(Rule::close_bracket)) {
            return None;
        }
        let at = self.open_brackets().next()?;
        let mut depth = 0;
        let is_closed = self.after.chars().any(|c| {
            depth += nesting(c);
            depth < 0
        });
        if is_closed {
            let message = "a comparison cannot stand inside these brackets";
            return matches!(self.found, "=" | "<" | ">").then(|| {
                error(self.found_span(), message)
                    .help("arguments and indices are plain values, with no names or conditions")
            });
        }
        let bracket = &self.before[at..=at];
        let error = error(
            self.source.span_of(bracket),
            format!("this `{bracket}` is never closed"),
        );
        Some(if bracket == "[" && self.found == ";" {
            error.help("values are separated by `,`")
        } else {
            error
        })
    }

    pub fn unexpected(&self) -> Box<Error> {
        let mut wanted: Vec<&str> = Vec::new();
        for description in self.expected.iter().filter_map(|&rule| describe(rule)) {
            if !wanted.contains(&description) {
                wanted.push(description);
            }
        }
        if wanted.contains(&EXPRESSION) {
            wanted.retain(|&other| other != NAME);
        }
        let found = match self.found.chars().next() {
            None => "nothing more".to_owned(),
            Some(c) if c.is_ascii_graphic() || c.is_alphanumeric() => {
                format!("`{}`", self.source.quote(self.found_span()))
            }
            Some(c) => format!("`{c}` (U+{:04X})", u32::from(c)),
        };
        let message = match wanted.as_slice() {
            [] => format!("unexpected {found}"),
            [only] => format!("expected {only}, found {found}"),
            [most @ .., last] => format!("expected {} or {last}, found {found}", most.join(", ")),
        };
        error(self.found_span(), message)
    }
}

const EXPRESSION: &str = "an expression";
const NAME: &str = "a name";

fn describe(rule: Rule) -> Option<&'static str> {
    use Rule::*;
    Some(match rule {
        csp_expr | mbx_expr | rp_expr | number | sign | condition | csp_range => EXPRESSION,
        name | csp_shaped | csp_value | csp_variables | csp_binder | mbx_shaped | mbx_binder => {
            NAME
        }
        mbx_constant | mbx_variable | mbx_local | rp_value | rp_variable | rp_function => NAME,
        csp_constraint => "a declaration or a constraint",
        mbx_constraint | rp_constraint => "a constraint",
        constants_word | variables_word | constraints_word => "a heading such as `Variables`",
        operator => "an operator",
        relation => "a relation such as `=`",
        within => "`in`",
        equals => "`=`",
        comma => "`,`",
        colon => "`:`",
        semicolon => "`;`",
        dots => "`..`",
        open_paren => "`(`",
        close_paren => "`)`",
        close_bracket => "`]`",
        open_brace => "`{`",
        close_bar => "`|`",
        then_word => "`then`",
        else_word => "`else`",
        mbx_return => "`return`",
        _ => return None,
    })
}
