//! From the segments of a whole file to a model.

use super::cursor::{Cursor, Place, Result};
use super::expression::{Expressions, bad_power};
use super::header::Header;
use super::meaning::complementary;
use super::numbers::Numbers;
use super::segments::{Demand, Numbered, Segments};
use super::{Aim, Column, Names, Reading};
use crate::graph::{BadPower, Graph, Real, prune};
use crate::logic::{Conditions, Formula};
use crate::{Condition, Constraint, Expr, Model, Objective, Relation, Variable};
use csymc_runtime::Interval;

pub(super) fn model(
    segments: &mut Segments,
    header: &Header,
    names: &Names,
    aim: Aim,
    cursor: &Cursor<'_>,
) -> Result<Model> {
    segments.check_bases(cursor)?;
    let mut model = Model {
        constraints: segments.constraints(cursor)?,
        objective: segments.objective(aim, header, cursor)?,
        ..Model::default()
    };
    for (constraint, name) in model.constraints.iter_mut().zip(names.constraints(header)?) {
        constraint.label = Some(name);
    }
    for name in names.variables(header)? {
        declare(&mut model, segments, name);
    }
    segments.expressions.spend(0, cursor)?;
    let Expressions { graph, numbers, .. } = &mut segments.expressions;
    if let Some(objective) = model
        .objective
        .take_if(|_| numbers.reading == Reading::Widened)
        && graph.traits(Real::Node(objective.least)).partial
    {
        let mut defined = constraint(Conditions::default(), "", header.sizes);
        defined.is_domain = true;
        defined.conditions.push(Condition {
            expr: objective.least,
            relation: Relation::Defined,
        });
        model.constraints.push(defined);
    }
    model.exprs = std::mem::take(&mut graph.exprs);
    model.uncertain = std::mem::take(&mut numbers.uncertain);
    prune(&mut model);
    Ok(model)
}

impl Segments {
    /// A power with a real exponent has no value at a negative base, so it would lose solutions.
    fn check_bases(&mut self, cursor: &Cursor<'_>) -> Result<()> {
        let graph = &mut self.expressions.graph;
        for &(base, place) in &self.expressions.bases_to_check {
            let least = match graph.expr(base) {
                Some(&Expr::Variable(variable)) => self.columns[variable].bounds.low,
                _ => graph.range(base).low,
            };
            if least < 0.0 {
                return Err(bad_power(BadPower::NegativeBase, &cursor.at(place)));
            }
        }
        Ok(())
    }

    fn constraints(&mut self, cursor: &Cursor<'_>) -> Result<Vec<Constraint>> {
        let mut constraints = Vec::new();
        for ((&index, &(nonlinear, place)), &(demand, demanded)) in
            self.bodies.iter().zip(&self.demands)
        {
            let Expressions { graph, numbers, .. } = &mut self.expressions;
            let body = with_terms(graph, nonlinear, &mut self.body_terms, index);
            let (conditions, text) = match demand {
                Demand::Within(range) => {
                    let bounds = finite_bounds(range, |bound| numbers.constant(graph, bound));
                    (within(graph, body, bounds), range_text(index, range))
                }
                Demand::Complements { variable, sides } => {
                    let bounds = match self.columns[variable] {
                        column if column.is_integer => column.bounds,
                        _ => self.declarations[variable].0,
                    };
                    let bounds = finite_bounds(bounds, |bound| numbers.constant(graph, bound));
                    if (0..2).any(|side| sides[side] && bounds[side].is_none()) {
                        let message = format!("this complements a bound that `v{variable}` lacks");
                        return Err(cursor
                            .at(demanded)
                            .refusal(&message, "give the variable that bound"));
                    }
                    let bounds = [0, 1].map(|side| bounds[side].filter(|_| sides[side]));
                    let node = graph.node(Expr::Variable(variable));
                    let formula = complementary(graph, body, node, bounds);
                    (
                        graph.conditions(formula),
                        format!("C{index} complements v{variable}"),
                    )
                }
            };
            constraints.push(constraint(conditions, &text, place));
            self.expressions.spend(0, cursor)?;
        }
        for (index, (formula, place)) in std::mem::take(&mut self.logical) {
            let conditions = self.expressions.graph.conditions(formula);
            constraints.push(constraint(conditions, &format!("L{index}"), place));
            self.expressions.spend(0, cursor)?;
        }
        Ok(constraints)
    }

    fn objective(
        &mut self,
        aim: Aim,
        header: &Header,
        cursor: &Cursor<'_>,
    ) -> Result<Option<Objective>> {
        let (graph, count) = (&mut self.expressions.graph, header.echo.objectives);
        let refusal = |message: String| {
            let help = "`objno` chooses one, from 1, or none with 0: `-D objno=1`, or `objno=1` after `-AMPL`";
            cursor.at(header.sizes).refusal(&message, help)
        };
        let index = match aim {
            Aim::Only if count > 1 => {
                return Err(refusal(format!("the model has {count} objectives")));
            }
            Aim::Only | Aim::First => 0,
            Aim::Numbered(0) => return Ok(None),
            Aim::Numbered(number) if number <= count => number - 1,
            Aim::Numbered(number) => {
                return Err(refusal(format!(
                    "there is no objective {number}: the model has {count}"
                )));
            }
            Aim::NearGuess => {
                let distance = squared_distance(graph, &self.columns);
                return Ok(Some(Objective {
                    least: graph.id(distance),
                    is_maximised: false,
                    line: header.sizes.line,
                }));
            }
        };
        let Some(&((nonlinear, is_maximised), place)) = self.objectives.get(&index) else {
            return Ok(None);
        };
        let value = with_terms(graph, nonlinear, &mut self.objective_terms, index);
        // A constant is how a system of equations is put to a solver that wants an objective.
        let traits = graph.traits(value);
        let least = if is_maximised {
            graph.neg(value)
        } else {
            value
        };
        Ok((traits.variable || traits.partial).then(|| Objective {
            least: graph.id(least),
            is_maximised,
            line: place.line,
        }))
    }
}

/// Adds a variable, and the constraints that are part of its domain.
fn declare(model: &mut Model, segments: &mut Segments, name: String) {
    let index = model.variables.len();
    let (column, (stated, place)) = (segments.columns[index], segments.declarations[index]);
    let Expressions { graph, numbers, .. } = &mut segments.expressions;
    let [low, mut high] = finite_bounds(column.bounds, |bound| numbers.exact(graph, bound));
    let mut conditions = Conditions::default();
    // Callers expect reversed bounds to be infeasible, and not an error.
    if column.bounds.low > column.bounds.high {
        (high, conditions) = (low, graph.conditions(Formula::Known(false)));
    } else if column.is_integer {
        let variable = graph.node(Expr::Variable(index));
        conditions.searched.push(graph.integrality(variable));
    }
    // A domain cannot hold an interval constant, so it is wider, and a condition has the bounds.
    if numbers.margin(stated.low) + numbers.margin(stated.high) > 0.0 {
        let variable = graph.node(Expr::Variable(index));
        let [low, high] = finite_bounds(stated, |bound| numbers.constant(graph, bound));
        conditions
            .searched
            .extend(graph.within(variable, low, high));
        conditions.impartial.clear();
    }
    if !conditions.searched.is_empty() {
        model.constraints.push(Constraint {
            is_domain: true,
            ..constraint(conditions, &name, place)
        });
    }
    let [low, high] = [low, high].map(|bound| bound.map(|bound| graph.id(bound)));
    model.variables.push(Variable {
        name,
        low,
        high,
        line: place.line,
    });
}

fn with_terms(
    graph: &mut Graph,
    nonlinear: Real,
    linear: &mut Numbered<Vec<Real>>,
    index: usize,
) -> Real {
    let mut terms = linear.remove(&index).map_or(Vec::new(), |(terms, _)| terms);
    terms.insert(0, nonlinear);
    graph.sum(terms)
}

fn squared_distance(graph: &mut Graph, columns: &[Column]) -> Real {
    let squares = columns.iter().enumerate().map(|(variable, column)| {
        let (variable, guess) = (
            graph.node(Expr::Variable(variable)),
            Numbers::default().exact(graph, column.guess),
        );
        let offset = graph.difference(variable, guess);
        graph.power(offset, 2)
    });
    let squares = squares.collect();
    graph.sum(squares)
}

fn finite_bounds(range: Interval, mut number: impl FnMut(f64) -> Real) -> [Option<Real>; 2] {
    [range.low, range.high].map(|bound| bound.is_finite().then(|| number(bound)))
}

fn within(graph: &mut Graph, body: Real, [low, high]: [Option<Real>; 2]) -> Conditions {
    let conditions = graph.within(body, low, high);
    Conditions {
        searched: graph.tightened_conditions(conditions),
        impartial: Vec::new(),
    }
}

fn range_text(index: usize, Interval { low, high }: Interval) -> String {
    match low == high {
        true => format!("C{index} = {low:?}"),
        false => format!("C{index} in [{low:?}, {high:?}]"),
    }
}

fn constraint(conditions: Conditions, text: &str, place: Place) -> Constraint {
    Constraint {
        conditions: conditions.searched,
        impartial: conditions.impartial,
        is_domain: false,
        label: None,
        line: place.line,
        text: text.into(),
        indices: String::new(),
    }
}
