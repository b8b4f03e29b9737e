//! The statements of a Minibex file.

use super::{Blocks, Pair, Parser, Rule, parts, take};
use crate::ast::{Declaration, Function, Kind, Range, Role, Shaped, Statement, Term};
use crate::error::{ErrorKind, Result, error, unsupported};

pub(super) fn statements<'a>(parser: &mut Parser<'a>) -> Vec<Statement<'a>> {
    let mut blocks = Blocks::default();
    let mut section = Rule::mbx_outside;
    while parser.more() {
        match parser.next(section) {
            Some(pair) => {
                let result = item(parser, pair, &mut section, &mut blocks);
                parser.check(result);
            }
            // Without a heading there is no telling what the rest is.
            None if section == Rule::mbx_outside => break,
            None => {}
        }
    }
    blocks.current
}

fn item<'a>(
    parser: &mut Parser<'a>,
    pair: Pair<'a>,
    section: &mut Rule,
    blocks: &mut Blocks<'a>,
) -> Result<()> {
    let span = parser.span(&pair);
    match pair.as_rule() {
        Rule::constants_word => *section = Rule::mbx_constants,
        Rule::variables_word => *section = Rule::mbx_variables,
        Rule::constraints_word => {
            *section = Rule::mbx_outside;
            if !constraints(parser, blocks) && parser.errors.is_empty() {
                let help = "each `for` needs an `end` too; or is the file cut short?";
                return Err(error(span, "the constraints are never closed with `end`").help(help));
            }
        }
        Rule::mbx_objective => {
            *section = Rule::mbx_outside;
            blocks.current.push(parser.objective(pair)?);
        }
        Rule::parameters_word => {
            *section = Rule::mbx_variables;
            return Err(
                unsupported(span, "`parameters` sections").help("declare them as constants")
            );
        }
        Rule::end_word => return Err(error(span, "this `end` closes nothing")),
        Rule::mbx_signature => blocks
            .current
            .push(Statement::Function(function(parser, pair)?)),
        rule => {
            let role = if rule == Rule::mbx_variable {
                Role::Variable
            } else {
                Role::Constant
            };
            let mut parts = parts(pair).filter(|part| part.as_rule() != Rule::within);
            let names = vec![shaped(parser, take(&mut parts))?];
            let value = parts.next().map(|value| parser.term(value)).transpose()?;
            blocks.current.push(Statement::Declare(Declaration {
                role,
                names,
                value,
                wrap: false,
            }));
        }
    }
    Ok(())
}

/// Reads up to the section's `end`, and says whether there was one.
fn constraints<'a>(parser: &mut Parser<'a>, blocks: &mut Blocks<'a>) -> bool {
    while parser.more() {
        let Some(pair) = parser.next(Rule::mbx_constraints) else {
            continue;
        };
        let span = parser.span(&pair);
        let result = match pair.as_rule() {
            Rule::end_word if blocks.close() => Ok(()),
            // After an error this may be the `end` of a loop whose heading was lost.
            Rule::end_word if parser.errors.is_empty() => return true,
            Rule::end_word => Ok(()),
            Rule::mbx_for => {
                let binder = parser.binder(take(&mut parts(pair)));
                binder.and_then(|binder| blocks.open(span, vec![binder]))
            }
            _ => parser
                .constraint(pair)
                .map(|new| blocks.current.push(Statement::Constraint(new))),
        };
        parser.check(result);
    }
    false
}

fn function<'a>(parser: &mut Parser<'a>, signature: Pair<'a>) -> Result<Function<'a>> {
    let mut heading = parts(signature);
    let name = parser.name(&take(&mut heading))?;
    let parameters = heading
        .map(|parameter| shaped(parser, parameter))
        .collect::<Result<_>>()?;
    let (mut locals, mut result, mut closed) = (Vec::new(), None, false);
    parser.calls_diff = false;
    while !closed && parser.more() {
        let Some(pair) = parser.next(Rule::mbx_function) else {
            continue;
        };
        let (rule, span) = (pair.as_rule(), parser.span(&pair));
        let mut parts = parts(pair);
        match rule {
            Rule::end_word => closed = true,
            _ if result.is_some() => {
                return Err(error(span, "expected `end` after `return`").kind(ErrorKind::Fatal));
            }
            Rule::mbx_return => result = Some(parser.term(take(&mut parts))?),
            _ => locals.push((
                parser.name(&take(&mut parts))?,
                parser.term(take(&mut parts))?,
            )),
        }
    }
    let result = result.filter(|_| closed).ok_or_else(|| {
        let kind = if parser.errors.is_empty() {
            ErrorKind::Ordinary
        } else {
            ErrorKind::Consequence
        };
        error(
            name.span,
            "this function does not finish with `return` and `end`",
        )
        .kind(kind)
    })?;
    Ok(Function {
        name,
        parameters,
        locals,
        result,
        calls_diff: parser.calls_diff,
    })
}

fn shaped<'a>(parser: &mut Parser<'a>, pair: Pair<'a>) -> Result<Shaped<'a>> {
    let mut parts = parts(pair);
    let name = parser.name(&take(&mut parts))?;
    let axes = parts.map(|size| {
        let last = parser.term(size)?;
        let first = Term {
            span: last.span,
            kind: Kind::Integer(1),
        };
        Ok(Range { first, last })
    });
    Ok(Shaped {
        name,
        axes: axes.collect::<Result<_>>()?,
    })
}
