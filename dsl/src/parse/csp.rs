//! The statements of a .csp file.

use super::{Blocks, Pair, Parser, Rule, parts, take};
use crate::ast::{
    Comparison, Constraint, Declaration, Function, Kind, Role, Shaped, Statement, Term,
};
use crate::error::{Result, error};
use crate::source::Span;

pub(super) fn statements<'a>(parser: &mut Parser<'a>) -> Vec<Statement<'a>> {
    let mut blocks = Blocks::default();
    while parser.more() {
        let start = parser.at;
        if let Some(pair) = parser.next(Rule::csp_statement) {
            let result = statement(parser, pair, &mut blocks);
            parser.check(result);
        } else if parser.source.code[start..parser.at].ends_with('{') {
            // Keep the braces balanced after a faulty statement.
            let result = blocks.open(Span::new(start, parser.at), Vec::new());
            parser.check(result);
        } else if parser.source.code[start..parser.at].ends_with('}') {
            blocks.close();
        }
    }
    if let Some(heading) = blocks.innermost() {
        parser
            .errors
            .report(*error(heading, "this loop is never closed with `}`"));
    }
    blocks.current
}

fn statement<'a>(parser: &mut Parser<'a>, pair: Pair<'a>, blocks: &mut Blocks<'a>) -> Result<()> {
    let (rule, span) = (pair.as_rule(), parser.span(&pair));
    let statement = match rule {
        Rule::csp_for => {
            let binders = parts(pair).map(|binder| parser.binder(binder)).collect();
            let binders = parser.check(binders).unwrap_or_default();
            return blocks.open(span, binders);
        }
        Rule::close_brace if blocks.close() => return Ok(()),
        Rule::close_brace => return Err(error(span, "this `}` closes no loop")),
        Rule::csp_constraint => {
            let constraint = parser.constraint(pair)?;
            refuse_run_on(parser, &constraint)?;
            Statement::Constraint(constraint)
        }
        Rule::csp_let => {
            let mut parts = parts(pair);
            Statement::Let(
                parser.name(&take(&mut parts))?,
                parser.term(take(&mut parts))?,
            )
        }
        _ if blocks.innermost().is_some() => {
            let help = "only `let`, `for` and constraints can; is a `}` missing above?";
            return Err(error(span, "this declaration cannot stand inside a loop").help(help));
        }
        Rule::csp_objective => parser.objective(pair)?,
        Rule::csp_fn => Statement::Function(parser.function(pair)?),
        _ => {
            for group in parts(pair) {
                blocks
                    .current
                    .push(Statement::Declare(declaration(parser, rule, group)?));
            }
            return Ok(());
        }
    };
    blocks.current.push(statement);
    Ok(())
}

fn declaration<'a>(
    parser: &mut Parser<'a>,
    statement: Rule,
    group: Pair<'a>,
) -> Result<Declaration<'a>> {
    let role = match statement {
        Rule::csp_var => Role::Variable,
        Rule::csp_complex => Role::Complex,
        Rule::csp_input => Role::Input,
        _ => Role::Constant,
    };
    let mut declaration = Declaration {
        role,
        names: Vec::new(),
        value: None,
        wrap: false,
    };
    for part in parts(group) {
        match (part.as_rule(), role) {
            (Rule::csp_shaped, _) => {
                let mut parts = parts(part);
                let name = parser.name(&take(&mut parts))?;
                let axes = parts
                    .map(|axis| parser.range(axis))
                    .collect::<Result<_>>()?;
                declaration.names.push(Shaped { name, axes });
            }
            (Rule::within, Role::Input) => {
                let message = "an input has a default value, not an interval";
                return Err(error(parser.span(&part), message).help("write `=` and a number"));
            }
            (Rule::within, Role::Constant) => declaration.role = Role::IntervalConstant,
            (Rule::within, _) => {}
            (Rule::csp_last, _) => {
                let first = declaration
                    .value
                    .take()
                    .expect("a range's end follows its start");
                let last = parser.term(take(&mut parts(part)))?;
                let (span, kind) = (first.span.to(last.span), Kind::List(vec![first, last]));
                declaration.value = Some(Term { span, kind }.integers());
            }
            (Rule::wrap_word, _) => declaration.wrap = true,
            _ => declaration.value = Some(parser.term(part)?),
        }
    }
    Ok(declaration)
}

/// Without its `;`, `x = 1` and then `-y = 2` on the next line would pass for one chain.
fn refuse_run_on(parser: &Parser<'_>, constraint: &Constraint<'_>) -> Result<()> {
    let code = &parser.source.code;
    for ((before, middle), (after, _)) in constraint.rest.iter().zip(constraint.rest.iter().skip(1))
    {
        let Kind::Sum(terms) = &middle.kind else {
            continue;
        };
        if middle.span != terms[0].span.to(terms[terms.len() - 1].span) {
            continue; // In parentheses.
        }
        for (left, right) in terms.iter().zip(&terms[1..]) {
            let starts_line = code[left.span.end..right.span.start]
                .trim_start_matches(' ')
                .starts_with('\n');
            let mut chars = code[right.span.range()].chars();
            let unary = matches!(right.kind, Kind::Neg(_)) && chars.nth(1) != Some(' ');
            if starts_line && (unary || [*before, *after].contains(&Comparison::Equal)) {
                let help =
                    "if the next line goes on with this chain, put its middle in parentheses";
                return Err(
                    error(Span::new(left.span.end, left.span.end), "missing `;`").help(help),
                );
            }
        }
    }
    Ok(())
}

impl<'a> Parser<'a> {
    /// `name(parameters) = result`, which RealPaver has too.
    pub(super) fn function(&mut self, pair: Pair<'a>) -> Result<Function<'a>> {
        let mut parts = parts(pair).peekable();
        let name = self.name(&take(&mut parts))?;
        let mut parameters = Vec::new();
        while let Some(parameter) = parts.next_if(|next| next.as_rule() == Rule::name) {
            parameters.push(Shaped {
                name: self.name(&parameter)?,
                axes: Vec::new(),
            });
        }
        let result = self.term(take(&mut parts))?;
        Ok(Function {
            name,
            parameters,
            locals: Vec::new(),
            result,
            calls_diff: false,
        })
    }
}
