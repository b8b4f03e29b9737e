//! A *survey* of a box: each condition's value at the centre, and its range and slopes on the box.

use std::collections::BTreeMap;

use super::form::{Form, Step};
use super::long::{Float, Long};
use super::spend;
use super::{Meter, functions};
use crate::tape::Relation;

/// Rounding is negligible this many bits below a condition's variation on the box.
const CLEAR_BITS: isize = 24;

/// By variable. One that is missing is zero.
pub(super) type Slopes = BTreeMap<usize, Long>;

/// An expression that is surely defined and Lipschitz on the box.
#[derive(Clone)]
pub(super) struct Local {
    pub(super) at_centre: Long,
    pub(super) range: Long,
    /// Between any two points of the box. A side that is one point has none.
    pub(super) slopes: Slopes,
}

pub(super) struct Survey {
    /// Zero for an unbounded side, which no known condition holds.
    pub(super) centre: Vec<Long>,
    /// None for a condition of which nothing is known.
    pub(super) conditions: Vec<(Option<Local>, Relation)>,
}

impl Survey {
    /// An unbounded side is None. So is the survey, once the meter has run out.
    pub(super) fn new(form: &Form, sides: &[Option<Long>], meter: &mut Meter) -> Option<Self> {
        spend(meter, form.cost, form.bits)?;
        let mut locals: Vec<Option<Local>> = Vec::with_capacity(form.steps.len());
        for (position, step) in form.steps.iter().enumerate() {
            meter.spend(0)?;
            locals.push(match step {
                Step::Variable => {
                    (sides[position].clone()).map(|side| variable(position, side, form))
                }
                _ => local(step, &locals),
            });
        }
        let centre = |local: &Option<Local>| match local {
            Some(local) => local.at_centre.clone(),
            None => Long::whole(0),
        };
        let condition = |&(step, relation): &(usize, Relation)| (locals[step].clone(), relation);
        Some(Self {
            centre: locals[..sides.len()].iter().map(centre).collect(),
            conditions: form.conditions.iter().map(condition).collect(),
        })
    }

    /// Each equation, or None where nothing is known of it.
    pub(super) fn equations(&self) -> impl Iterator<Item = Option<&Local>> {
        let equations = (self.conditions.iter()).filter(|row| row.1 == Relation::Equal);
        equations.map(|(local, _)| local.as_ref())
    }

    /// The order of the worst rounding that is not negligible, if there is any.
    pub(super) fn noise(&self, sides: &[Option<Long>]) -> Option<isize> {
        let noise = |local: &Local| {
            let variations = local.slopes.iter().filter_map(|(&variable, slope)| {
                Some(slope.order() + sides[variable].as_ref()?.width_order())
            });
            let size = variations.max()?.max(local.at_centre.order());
            let noise = local.at_centre.width_order();
            (!local.at_centre.is_point() && noise + CLEAR_BITS > size).then_some(noise)
        };
        (self
            .conditions
            .iter()
            .filter_map(|row| noise(row.0.as_ref()?)))
        .max()
    }

    /// Narrows sides that lie in the surveyed box, by each condition's range and its mean-value
    /// form. None if they hold no solution.
    pub(super) fn project(&self, sides: &mut [Option<Long>]) -> Option<()> {
        for (local, relation) in &self.conditions {
            let Some(local) = local else { continue };
            let allowed = match relation {
                Relation::Defined => continue,
                Relation::Below if local.range.low >= Float::zero() => return None,
                Relation::Equal => Long::whole(0),
                _ => -&(-&local.range).max(&Long::whole(0)).hull(&Long::whole(0)),
            };
            let allowed = local.range.intersect(&allowed)?;
            let terms = Vec::from_iter(local.slopes.iter().map(|(&variable, slope)| {
                let side = sides[variable].as_ref().expect("a slope's side is bounded");
                slope * &(side - &self.centre[variable])
            }));
            // What the terms from each one on must add up to, and the sum of those after it.
            let mut needed = &allowed - &local.at_centre;
            let mut later = vec![Long::whole(0)];
            for term in terms.iter().rev() {
                later.push(term + &later[later.len() - 1]);
            }
            later.pop()?.intersect(&needed)?;
            for ((&variable, slope), term) in local.slopes.iter().zip(&terms) {
                if let Some(offset) = (&needed - &later.pop()?).over(slope) {
                    let side = sides[variable].as_mut()?;
                    *side = side.intersect(&(&self.centre[variable] + &offset))?;
                }
                needed = &needed - term;
            }
        }
        Some(())
    }
}

fn variable(position: usize, mut range: Long, form: &Form) -> Local {
    range.bits = form.bits;
    let slope = (!range.is_point()).then(|| (position, Long::whole(1)));
    Local {
        at_centre: range.centre(),
        slopes: slope.into_iter().collect(),
        range,
    }
}

/// A step's range, given those of the earlier ones.
pub(super) fn value(step: &Step, earlier: &[Option<Long>]) -> Option<Long> {
    let of = |step: usize| earlier[step].as_ref();
    let value = match *step {
        Step::Variable | Step::Unknown => return None,
        Step::Polynomial(ref expansion) => {
            let atoms = expansion.atoms.iter().map(|&atom| of(atom));
            expansion.at(&atoms.collect::<Option<Vec<_>>>()?)
        }
        Step::Unary(function, x) => functions::range(function, of(x)?)?,
        Step::Binary(function, x, y) => functions::binary(function).0(of(x)?, of(y)?)?,
    };
    value.moderate()
}

fn local(step: &Step, earlier: &[Option<Local>]) -> Option<Local> {
    match *step {
        Step::Variable | Step::Unknown => None,
        Step::Polynomial(ref expansion) => {
            let atoms = expansion.atoms.iter().map(|&atom| earlier[atom].as_ref());
            let atoms: Vec<&Local> = atoms.collect::<Option<_>>()?;
            let (centres, ranges): (Vec<_>, Vec<_>) =
                (atoms.iter().map(|atom| (&atom.at_centre, &atom.range))).unzip();
            let sum = expansion.on(&centres, &ranges);
            chain(sum.at_centre, sum.range, &atoms, || Some(sum.slopes))
        }
        Step::Unary(function, x) => {
            let x = earlier[x].as_ref()?;
            let range = functions::range(function, &x.range)?;
            let slope = || Some(vec![functions::slope(function, &x.range, &range)?]);
            let at_centre = functions::range(function, &x.at_centre)?;
            chain(at_centre, range.clone(), &[x], slope)
        }
        Step::Binary(function, x, y) => {
            let (x, y) = (earlier[x].as_ref()?, earlier[y].as_ref()?);
            let (range_of, slopes_of) = functions::binary(function);
            let range = range_of(&x.range, &y.range)?;
            let slopes = || Some(slopes_of(&x.range, &y.range, &range)?.into());
            let at_centre = range_of(&x.at_centre, &y.at_centre)?;
            chain(at_centre, range.clone(), &[x, y], slopes)
        }
    }
}

/// The chain rule. What is constant on the box needs no slopes, so `sqrt(0)` is fine.
fn chain(
    at_centre: Long,
    range: Long,
    operands: &[&Local],
    outer: impl FnOnce() -> Option<Vec<Long>>,
) -> Option<Local> {
    let mut slopes = Slopes::new();
    if operands.iter().any(|operand| !operand.slopes.is_empty()) {
        for (operand, outer) in operands.iter().zip(outer()?) {
            for (&variable, inner) in &operand.slopes {
                let (term, sum) = ((&outer * inner).moderate()?, slopes.entry(variable));
                sum.and_modify(|sum| *sum = &*sum + &term).or_insert(term);
            }
        }
    }
    Some(Local {
        at_centre: at_centre.moderate()?,
        range: range.moderate()?,
        slopes,
    })
}
