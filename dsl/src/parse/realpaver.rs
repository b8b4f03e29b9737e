//! The statements of a RealPaver file.

use super::{Pair, Parser, Rule, parts, take};
use crate::ast::{Declaration, Role, Shaped, Statement};
use crate::error::{Result, error, unsupported};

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
    for part in pair.clone().into_inner() {
        let feature = match part.as_rule() {
            Rule::discrete_word => format!("{} variables", part.as_str()),
            Rule::global_word => format!("{} constraints", part.as_str()),
            Rule::value_set => "domains that are sets of values".to_owned(),
            Rule::implies => "conditional constraints".to_owned(),
            _ => continue,
        };
        return Err(unsupported(parser.span(&part), &feature));
    }
    Ok(match section {
        Rule::objectives_word => return Err(unsupported(parser.span(&pair), "objectives")),
        Rule::constraints_word => Statement::Constraint(parser.constraint(pair)?),
        Rule::functions_word => Statement::Function(parser.function(pair)?),
        _ => {
            // A tolerance may follow. It only says when to stop splitting, which is `--eps` here.
            let mut parts = parts(pair).filter(|part| part.as_rule() != Rule::within);
            let (name, value) = (
                parser.name(&take(&mut parts))?,
                parser.term(take(&mut parts))?,
            );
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
