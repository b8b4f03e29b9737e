//! When `if` and `not` are keywords. No word is reserved, so a statement is first read without them.
//!
//! The grammar has two rules for a .csp statement. In `csp_statement`, `if` and `not` are names like
//! any other, and in `csp_logical` they are keywords.

use super::{Grammar, Rule};
use pest::Parser as _;
use pest::error::{Error, ErrorVariant, InputLocation};
use pest::iterators::Pairs;

/// Whether `not` stands where a declaration could name it.
pub(super) fn may_declare_not(code: &str) -> bool {
    code.match_indices("not").any(|(at, _)| {
        let before = code[..at].trim_ascii_end();
        let openings = [
            ",", "param", "input", "var", "let", "fn", "for", "For", "FOR",
        ];
        openings.iter().any(|opening| before.ends_with(opening))
    })
}

/// If both readings of a .csp statement fail, the one that got further knows the cause.
pub(super) fn parse_statement(
    code: &str,
    may_declare_not: bool,
) -> Result<Pairs<'_, Rule>, Error<Rule>> {
    let words = || code.split(|c: char| !c.is_alphanumeric() && c != '_');
    // `not (a + b) > 1` would pass for a call.
    if !may_declare_not
        && code.contains("not")
        && words().any(|word| word == "not")
        && !words().any(|word| word == "if")
        && let Ok(pairs) = Grammar::parse(Rule::csp_logical, code)
    {
        return Ok(pairs);
    }
    Grammar::parse(Rule::csp_statement, code).or_else(|plain| {
        if !words().any(|word| matches!(word, "then" | "else" | "and" | "or" | "not"))
            && !["&&", "||", "!"].iter().any(|sign| code.contains(sign))
        {
            return Err(plain);
        }
        Grammar::parse(Rule::csp_logical, code)
            .map_err(|logical| std::cmp::max_by_key(logical, plain, reach))
    })
}

fn reach(failure: &Error<Rule>) -> usize {
    match (&failure.variant, &failure.location) {
        (ErrorVariant::CustomError { .. }, _) => usize::MAX,
        (_, &(InputLocation::Pos(offset) | InputLocation::Span((offset, _)))) => offset,
    }
}
