//! From the segments of a whole file to a model.

use super::cursor::{Cursor, Place, Result};
use super::expression::bad_power;
use super::header::Header;
use super::meaning::{complementary, number};
use super::segments::{Demand, Numbered, Segments};
use super::{Aim, Column, Names};
use crate::graph::{BadPower, Graph, Real, prune};
use crate::logic::{Conditions, Formula};
use crate::{Constraint, Expr, Model, Objective, Variable};
use csymc_runtime::Interval;

pub(super) fn model(
    mut segments: Segments,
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
    for (constraint, name) in model.constraints.iter_mut().zip(names.constraints()) {
        constraint.label = Some(name);
    }
    let graph = &mut segments.expressions.graph;
    let declared = segments.columns.iter().zip(&segments.declarations);
    for ((&column, &place), name) in declared.zip(names.variables()) {
        declare(&mut model, graph, column, name, place);
    }
    segments.expressions.spend(0, cursor)?;
    model.exprs = segments.expressions.graph.exprs;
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
            let graph = &mut self.expressions.graph;
            let body = with_terms(graph, nonlinear, &mut self.body_terms, index);
            let (conditions, text) = match demand {
                Demand::Within(range) => (within(graph, body, range), range_text(index, range)),
                Demand::Complements { variable, sides } => {
                    let bounds = finite_bounds(graph, self.columns[variable].bounds);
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
fn declare(model: &mut Model, graph: &mut Graph, column: Column, name: String, place: Place) {
    let [low, mut high] = finite_bounds(graph, column.bounds);
    let mut conditions = Conditions::default();
    // Callers expect reversed bounds to be infeasible, and not an error.
    if column.bounds.low > column.bounds.high {
        (high, conditions) = (low, graph.conditions(Formula::Known(false)));
    } else if column.is_integer {
        let variable = graph.node(Expr::Variable(model.variables.len()));
        conditions.searched.push(graph.integrality(variable));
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
            number(graph, column.guess),
        );
        let offset = graph.difference(variable, guess);
        graph.power(offset, 2)
    });
    let squares = squares.collect();
    graph.sum(squares)
}

fn finite_bounds(graph: &mut Graph, Interval { low, high }: Interval) -> [Option<Real>; 2] {
    [low, high].map(|bound| bound.is_finite().then(|| number(graph, bound)))
}

fn within(graph: &mut Graph, body: Real, range: Interval) -> Conditions {
    let [low, high] = finite_bounds(graph, range);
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
