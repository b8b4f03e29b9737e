//! The group of a model whose variables are measured from the middles of their domains.
//!
//! A symmetry about zero maps domains onto domains, and so middles onto middles. It is therefore
//! in this group too, beside mirrors such as `1 - x`.

use csymc_dsl::{Expr, ExprId, Model};
use csymc_runtime::Interval;
use csymc_runtime::internal::{Literal, Middle, Mirrored};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::evidence::{self, Span};
use super::{Group, Orbits, Sigma, group_of};
use crate::normal::{Form, Rational};

/// A group that is larger than the one about zero.
#[derive(Clone, Debug)]
pub(crate) struct Mirrors {
    /// The middle of each variable that needs one, in order.
    pub middles: Vec<Middle>,
    pub group: Group,
    /// One for each generator, if they were asked for.
    pub sigmas: Vec<Sigma>,
}

impl Mirrors {
    /// What the solver needs.
    pub fn mirrored(&self) -> Mirrored {
        Mirrored {
            middles: self.middles.clone(),
            base: self.group.base.clone(),
            generators: self.group.generators.clone(),
        }
    }

    /// The number that a symmetry adds to `image` before putting it in the place of `variable`.
    pub fn shift(&self, variable: usize, image: Literal) -> f64 {
        let middle = |variable| Middle::of(&self.middles, variable);
        middle(variable) - image.sign() * middle(image.variable())
    }
}

/// The larger group, and the form that it keeps. `plain` is the group of `form`, about zero.
pub(super) fn find(model: &Model, form: &Form, plain: &Group) -> Option<(Mirrors, Form)> {
    let mut known = FxHashMap::default();
    let mut spans = Vec::from_iter(model.variables.iter().map(|variable| {
        let bounds = variable.low.zip(variable.high)?;
        *known.entry(bounds).or_insert_with(|| span(model, bounds))
    }));
    (form.unused.iter()).for_each(|&variable| spans[variable] = None);
    let is_off_centre = spans.iter().flatten().any(|span| span.middle != 0.0);
    if plain.is_partial || !is_off_centre || !evidence::allows_mirrors(form, &spans) {
        return None;
    }
    let middle = |variable: usize| spans[variable].map_or(0.0, |span| span.middle);
    let exact = |variable| BigRational::from_float(middle(variable));
    let origin = (0..spans.len()).map(|variable| Some(Rational::from_big(&exact(variable)?)));
    let centred = Form::about(model, &origin.collect::<Option<Vec<_>>>()?).ok()?;
    let group = group_of(&centred);
    if group.order() <= plain.order() {
        return None;
    }

    // An orbit that every symmetry moves as it would about zero needs no middles, and no rounding.
    let orbits = Orbits::of_variables(spans.len(), &group.generators);
    let mut is_mirrored = vec![false; spans.len()];
    for &(variable, image) in group.generators.iter().flat_map(|one| &one.moves) {
        is_mirrored[orbits.root(variable)] |=
            middle(variable) != image.sign() * middle(image.variable());
    }
    let needed = (0..spans.len()).filter(|&variable| is_mirrored[orbits.root(variable)]);
    let middles = needed.map(|variable| {
        spans[variable].map(|span| Middle {
            variable,
            at: span.middle,
            domain: span.domain,
        })
    });
    let mirrors = Mirrors {
        middles: middles.collect::<Option<_>>()?,
        group,
        sigmas: Vec::new(),
    };
    (!mirrors.middles.is_empty()).then_some((mirrors, centred))
}

/// None unless the bounds are numbers of moderate size, and their middle is exactly a double.
fn span(model: &Model, (low, high): (ExprId, ExprId)) -> Option<Span> {
    let (Expr::Number(low), Expr::Number(high)) = (&model[low], &model[high]) else {
        return None;
    };
    let two = BigRational::from_integer(2.into());
    let middle = tightly(&((low + high) / &two))?;
    let domain = Interval::new(tightly(low)?.low, tightly(high)?.high);
    let is_moderate = Middle::SIZES.contains(&domain.high.max(-domain.low));
    (low < high && middle.low == middle.high && is_moderate).then_some(Span {
        middle: middle.low,
        radius: ((high - low) / two).to_f64()?,
        domain,
    })
}

fn tightly(value: &BigRational) -> Option<Interval> {
    let near = value.to_f64()?;
    let exact = BigRational::from_float(near)?;
    Some(Interval::new(
        if exact > *value {
            near.next_down()
        } else {
            near
        },
        if exact < *value { near.next_up() } else { near },
    ))
}
