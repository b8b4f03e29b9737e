//! The statements of a RealPaver file.

use super::{Pair, Parser, Rule, parts, take};
use crate::ast::{Declaration, Kind, Role, Shaped, Statement, Term};
use crate::error::{Result, error};

pub(super) fn statements<'a>(parser: &mut Parser<'a>) -> Vec<Statement<'a>> {
    let mut statements = Vec::new();
    while parser.more() {
        // Without a heading there is no telling what the rest is.
        let Some(heading) = parser.next(Rule::rp_heading) else {
            break;
        };
        let section = heading.as_rule();
        let rule = match section {
            Rule::constants_word | Rule::aliases_word => Rule::rp_value,
            Rule::variables_word => Rule::rp_variable,
            Rule::functions_word => Rule::rp_function,
            Rule::constraints_word => Rule::rp_constraint,
            _ => Rule::rp_objective,
        };
        loop {
            if !parser.more() {
                if parser.errors.is_empty() {
                    let error = error(
                        parser.span(&heading),
                        "this section is never closed with `;`",
                    );
                    parser.errors.report(*error.help("is the file cut short?"));
                }
                break;
            }
            if starts_section(parser) {
                let here = parser
                    .source
                    .span_of(&parser.source.code[parser.at..parser.at]);
                if parser.errors.is_empty() {
                    parser.errors.report(*error(
                        here,
                        "the section before this one must end with `;`",
                    ));
                }
                break;
            }
            if let Some(pair) = parser.next(rule) {
                let statement = item(parser, section, pair);
                statements.extend(parser.check(statement));
            }
            if parser.source.code[..parser.at].ends_with(';') {
                break;
            }
        }
    }
    statements
}

fn starts_section(parser: &Parser<'_>) -> bool {
    let rest = &parser.source.code[parser.at..];
    let mut headings = super::explain::REALPAVER_WORDS.iter();
    headings.any(|heading| {
        rest.strip_prefix(heading)
            .is_some_and(|after| after.starts_with([' ', '\n']))
    })
}

fn item<'a>(parser: &mut Parser<'a>, section: Rule, pair: Pair<'a>) -> Result<Statement<'a>> {
    Ok(match section {
        Rule::objectives_word => parser.objective(pair)?,
        Rule::constraints_word => Statement::Constraint(parser.realpaver_constraint(pair)?),
        Rule::functions_word => Statement::Function(parser.function(pair)?),
        _ => {
            // A tolerance may follow. It only says when to stop splitting, which is `--eps` here.
            let mut parts = parts(pair).filter(|part| part.as_rule() != Rule::within);
            let name = parser.name(&take(&mut parts))?;
            let value = value(parser, &mut parts)?;
            let role = match section {
                Rule::aliases_word => return Ok(Statement::Let(name, value)),
                Rule::variables_word => Role::Variable,
                _ => Role::Constant,
            };
            let names = vec![Shaped {
                name,
                axes: Vec::new(),
            }];
            Statement::Declare(Declaration {
                role,
                names,
                value: Some(value),
                wrap: false,
            })
        }
    })
}

/// A constant's value, or a variable's type and domain.
fn value<'a>(
    parser: &mut Parser<'a>,
    parts: &mut impl Iterator<Item = Pair<'a>>,
) -> Result<Term<'a>> {
    let first = take(parts);
    let span = parser.span(&first);
    let term = |kind| Term { span, kind };
    Ok(match first.as_rule() {
        Rule::binary_word => {
            let bounds = [0, 1].map(|bound| term(Kind::Integer(bound)));
            term(Kind::List(bounds.into())).integers()
        }
        Rule::integer_word => value(parser, parts)?.integers(),
        Rule::rp_set => term(Kind::Set(parser.terms(first)?)),
        _ => parser.term(first)?,
    })
}
