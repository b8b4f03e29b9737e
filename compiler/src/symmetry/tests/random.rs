//! Random models with planted symmetries, against a trial of every signed permutation.
//! The trial evaluates the model at random points, and shares nothing with the normal form.

use std::collections::BTreeSet;

use csymc_dsl::{Binary, Expr, Model, Relation, Unary};
use csymc_runtime::internal::{Literal, SignedPermutation};
use num_traits::ToPrimitive;

use super::read;
use crate::normal::Form;
use crate::symmetry::graph::mix;
use crate::symmetry::{Detection, Group, SEARCH_STEPS, detect_in};

/// The image of each variable.
type Images = Vec<Literal>;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = mix(self.0);
        self.0 as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    fn permutation(&mut self, variables: usize) -> Images {
        let signed = self.below(2) == 0;
        let mut images: Images = (0..variables)
            .map(|variable| Literal::new(variable, signed && self.below(2) == 0))
            .collect();
        (1..variables).for_each(|last| images.swap(last, self.below(last + 1)));
        images
    }

    /// An expression in which `#2` stands for variable 2.
    fn expression(&mut self, variables: usize, depth: usize, functions: bool) -> String {
        if depth == 0 {
            return match self.below(5) {
                0 => self.pick(&["1", "2", "0.5"]).to_owned(),
                _ => format!("#{}", self.below(variables)),
            };
        }
        let [a, b] = [depth - 1, self.below(depth)]
            .map(|depth| self.expression(variables, depth, functions));
        match self.below(if functions { 9 } else { 5 }) {
            0 => format!("({a} + {b})"),
            1 => format!("({a} - {b})"),
            2 | 3 => format!("({a} * {b})"),
            4 => format!("({a})^2"),
            6 => format!("({a} / ({b} + 7.25))"),
            5 => format!("{}({a}, {b})", self.pick(&["min", "max"])),
            _ => format!("{}({a})", self.pick(&["sin", "cos", "abs", "atan", "exp"])),
        }
    }
}

fn identity(variables: usize) -> Images {
    (0..variables)
        .map(|variable| Literal::new(variable, false))
        .collect()
}

fn closure(variables: usize, generators: &[Images]) -> BTreeSet<Images> {
    let (mut group, mut open) = (BTreeSet::new(), vec![identity(variables)]);
    while let Some(element) = open.pop() {
        if group.insert(element.clone()) {
            let times = |other: &Images| {
                element
                    .iter()
                    .map(|literal| Literal(other[literal.variable()].0 ^ (literal.0 & 1)))
                    .collect()
            };
            open.extend(generators.iter().map(times));
        }
    }
    group
}

fn images_of(variables: usize, permutation: &SignedPermutation) -> Images {
    let mut images = identity(variables);
    permutation
        .moves
        .iter()
        .for_each(|&(variable, image)| images[variable] = image);
    images
}

/// A model and a group that it certainly has.
fn planted_model(random: &mut Random, functions: bool) -> (String, BTreeSet<Images>) {
    let variables = 2 + random.below(4);
    let count = random.below(if variables < 5 { 3 } else { 2 });
    let group = closure(
        variables,
        &(0..count)
            .map(|_| random.permutation(variables))
            .collect::<Vec<_>>(),
    );
    let mut text = format!("var x[0..{}] in [-2, 2];\n", variables - 1);
    for _ in 0..1 + random.below(2) {
        let depth = 1 + random.below(3);
        let template = random.expression(variables, depth, functions);
        let instances = group.iter().map(|images| {
            let name = |image: &Literal| {
                format!(
                    "({}x[{}])",
                    if image.is_negated() { "-" } else { "" },
                    image.variable()
                )
            };
            images
                .iter()
                .enumerate()
                .fold(template.clone(), |text, (variable, image)| {
                    text.replace(&format!("#{variable}"), &name(image))
                })
        });
        let instances: Vec<_> = instances.collect::<BTreeSet<_>>().into_iter().collect();
        let relation = random.pick(&["= 0", "= 1", "<= 0"]);
        match random.below(3) {
            0 => text += &format!("{} {relation};\n", instances.join(" + ")),
            _ => text.extend(
                instances
                    .iter()
                    .map(|instance| format!("{instance} {relation};\n")),
            ),
        }
    }
    (text, group)
}

fn evaluate(model: &Model, point: &[f64]) -> Vec<f64> {
    let mut values: Vec<f64> = Vec::new();
    for expr in &model.exprs {
        let operands: Vec<_> = expr.operands().map(|id| values[id.index()]).collect();
        values.push(match expr {
            Expr::Number(value) => value.to_f64().unwrap(),
            Expr::Variable(position) => point[*position],
            Expr::Neg(_) => -operands[0],
            Expr::Sum(_) => operands.iter().sum(),
            Expr::Product(_) => operands.iter().product(),
            Expr::Power(_, exponent) => operands[0].powi(*exponent),
            Expr::Binary(Binary::Div, ..) => operands[0] / operands[1],
            Expr::Binary(Binary::Min, ..) => operands[0].min(operands[1]),
            Expr::Binary(Binary::Max, ..) => operands[0].max(operands[1]),
            Expr::Unary(Unary::Sin, _) => operands[0].sin(),
            Expr::Unary(Unary::Cos, _) => operands[0].cos(),
            Expr::Unary(Unary::Abs, _) => operands[0].abs(),
            Expr::Unary(Unary::Atan, _) => operands[0].atan(),
            Expr::Unary(Unary::Exp, _) => operands[0].exp(),
            other => panic!("{other:?} is never generated"),
        });
    }
    model
        .constraints
        .iter()
        .map(|constraint| values[constraint.conditions[0].expr.index()])
        .collect()
}

/// A constraint's relation and its values at fixed points, scaled as the relation allows.
type Profile = (Relation, Vec<f64>);

fn profiles(model: &Model, images: &Images) -> Vec<Profile> {
    let coordinate = |point: u64, image: &Literal| {
        let value =
            (mix(8 * point + image.variable() as u64) >> 11) as f64 / (1u64 << 52) as f64 - 1.0;
        if image.is_negated() { -value } else { value }
    };
    let at = |point| {
        evaluate(
            model,
            &images
                .iter()
                .map(|image| coordinate(point, image))
                .collect::<Vec<_>>(),
        )
    };
    let table: Vec<_> = (0..6).map(at).collect();
    let profile = |(number, constraint): (usize, &csymc_dsl::Constraint)| {
        let relation = constraint.conditions[0].relation;
        let values = table.iter().map(|row| row[number]);
        let largest = values
            .clone()
            .max_by(|a, b| a.abs().total_cmp(&b.abs()))
            .unwrap();
        let scale = if relation == Relation::Equal {
            largest
        } else {
            largest.abs()
        };
        (
            relation,
            values
                .map(|value| {
                    if largest.abs() < 1e-11 {
                        0.0
                    } else {
                        value / scale
                    }
                })
                .collect(),
        )
    };
    model.constraints.iter().enumerate().map(profile).collect()
}

fn same(a: &Profile, b: &Profile) -> bool {
    a.0 == b.0 && a.1.iter().zip(&b.1).all(|(a, b)| (a - b).abs() < 1e-8)
}

fn every_symmetry(model: &Model) -> BTreeSet<Images> {
    let variables = model.variables.len();
    let mut generators = vec![identity(variables); 3];
    generators[0].swap(0, 1);
    generators[1].rotate_left(1);
    generators[2][0] = Literal::new(0, true);
    let originals = profiles(model, &identity(variables));
    let mut group = closure(variables, &generators);
    group.retain(|images| {
        profiles(model, images)
            .iter()
            .all(|image| originals.iter().any(|original| same(image, original)))
    });
    group
}

/// The length of `images` if it is one unsigned cycle, and otherwise 0.
fn cycle_length(images: &Images) -> usize {
    let moved: Vec<_> = (0..images.len())
        .filter(|&variable| images[variable].variable() != variable)
        .collect();
    let is_one_cycle = moved.first().is_some_and(|&first| {
        let walk = std::iter::successors(Some(first), |&variable| {
            Some(images[variable].variable()).filter(|&next| next != first)
        });
        walk.count() == moved.len()
    });
    if is_one_cycle && images.iter().all(|image| !image.is_negated()) {
        moved.len()
    } else {
        0
    }
}

/// The elements of `group`, having checked that its generators are strong and its sizes right.
fn elements(variables: usize, group: &Group) -> BTreeSet<Images> {
    let mut generators: Vec<_> = group
        .generators
        .iter()
        .map(|generator| images_of(variables, generator))
        .collect();
    let all = closure(variables, &generators);
    assert_eq!(group.order(), all.len().into());
    let mut stabiliser = all.clone();
    for (&variable, &size) in group.base.iter().zip(&group.orbit_sizes) {
        assert_eq!(
            stabiliser
                .iter()
                .map(|images| images[variable])
                .collect::<BTreeSet<_>>()
                .len(),
            size
        );
        let fixes = |images: &Images| images[variable] == Literal::new(variable, false);
        stabiliser.retain(fixes);
        generators.retain(fixes);
        assert_eq!(closure(variables, &generators), stabiliser);
    }
    assert_eq!(stabiliser.len(), 1);
    all
}

fn check_sigmas(model: &Model, detection: &Detection) {
    let variables = model.variables.len();
    let originals = profiles(model, &identity(variables));
    let rotation = crate::symmetry::cycle::rotation(&detection.cycle);
    for (symmetry, sigma) in detection
        .group
        .generators
        .iter()
        .zip(&detection.sigmas)
        .chain([(&rotation, &detection.cycle_sigma)])
    {
        for (number, image) in profiles(model, &images_of(variables, symmetry))
            .iter()
            .enumerate()
        {
            assert!(same(image, &originals[sigma.image(number)]));
        }
    }
}

#[test]
fn polynomial_models_have_exactly_the_symmetries_found() {
    for seed in 0..80 {
        let (text, _) = planted_model(&mut Random(seed), false);
        let model = read(&text);
        let detection = detect_in(&Form::new(&model).unwrap(), SEARCH_STEPS);
        if !detection.unused.is_empty() {
            continue;
        }
        let expected = every_symmetry(&model);
        assert!(
            elements(model.variables.len(), &detection.group) == expected,
            "{text}"
        );
        assert_eq!(
            Some(detection.cycle.len()),
            expected.iter().map(cycle_length).max(),
            "{text}"
        );
        check_sigmas(&model, &detection);
    }
}

#[test]
fn models_with_functions_keep_what_was_planted_and_gain_nothing_false() {
    for seed in 1000..1200 {
        let (text, planted) = planted_model(&mut Random(seed), true);
        let model = read(&text);
        let detection = detect_in(&Form::new(&model).unwrap(), SEARCH_STEPS);
        assert!(
            !detection.unused.is_empty()
                || planted.is_subset(&elements(model.variables.len(), &detection.group)),
            "{text}"
        );
        check_sigmas(&model, &detection);
    }
}

#[test]
fn a_search_that_gives_up_leaves_a_strong_subgroup() {
    let model =
        read("var x[1..4] in [-2, 2]; x[1]*x[2]*x[3]*x[4] = 1; for i in 1..4 { x[i]^2 <= 3; }");
    let (form, whole) = (Form::new(&model).unwrap(), every_symmetry(&model));
    let mut orders = BTreeSet::new();
    for steps in (0..6000).step_by(50) {
        let group = detect_in(&form, steps).group;
        let found = elements(4, &group);
        assert!(found.is_subset(&whole) && (group.is_partial || found == whole));
        orders.insert(found.len());
    }
    assert!(
        orders.len() > 3 && orders.contains(&whole.len()),
        "{orders:?}"
    );
}
