//! The report as JSON. Constraints are numbered from 1, and counts that can pass 2^53 are strings.

use csymc_runtime::internal::{Literal, SignedPermutation};
use serde::Serialize;

use super::Report;
use super::mirrors::MirrorReport;
use crate::symmetry::{Cause, NearMiss, Sigma};

const FORMAT: u32 = 1;
/// Generators are listed until their images and sigmas hold this many entries.
const MOST_ENTRIES: usize = 4_000_000;

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    variables: Vec<&'a str>,
    cycle: Option<Cycle<'a>>,
    group: Group,
    with_mirrors: Option<Group>,
    near_misses: Vec<Miss<'a>>,
    expanded: bool,
    gave_up: bool,
}

#[derive(Serialize)]
struct Cycle<'a> {
    variables: Vec<&'a str>,
    sigma: Vec<usize>,
    classes: String,
    ifdp: f64,
    periods: Vec<Period>,
}

#[derive(Serialize)]
struct Period {
    period: usize,
    classes: String,
}

#[derive(Serialize)]
struct Group {
    order: String,
    name: Option<String>,
    generators: Vec<Generator>,
    generators_omitted: usize,
    cuts: Vec<[String; 2]>,
}

#[derive(Serialize)]
struct Generator {
    images: Vec<String>,
    sigma: Vec<usize>,
}

#[derive(Serialize)]
struct Miss<'a> {
    images: Vec<String>,
    cause: &'static str,
    variables: Vec<&'a str>,
    constraints: Vec<usize>,
    message: String,
}

impl<'a> Report<'a> {
    /// The report on one line, ending with a newline.
    pub fn json(&self) -> String {
        let detection = self.detection;
        let cycle = self.classes().map(|classes| Cycle {
            variables: self.names(&detection.cycle),
            sigma: self.sigma(&detection.cycle_sigma),
            classes: classes.count().to_string(),
            ifdp: classes.ifdp(),
            periods: classes
                .count_by_period()
                .into_iter()
                .map(|(period, count)| Period {
                    period,
                    classes: count.to_string(),
                })
                .collect(),
        });
        let listed =
            MOST_ENTRIES.div_ceil(1 + self.model.variables.len() + self.model.numbered().len());
        let generators = detection
            .group
            .generators
            .iter()
            .zip(&detection.sigmas)
            .take(listed);
        let group = Group {
            order: self.order.to_string(),
            name: self.group_name.as_ref().map(ToString::to_string),
            generators: generators
                .map(|(generator, sigma)| Generator {
                    images: self.images(generator),
                    sigma: self.sigma(sigma),
                })
                .collect(),
            generators_omitted: detection.group.generators.len().saturating_sub(listed),
            cuts: self
                .cuts
                .iter()
                .map(|&(low, high)| [self.literal(low), self.literal(high)])
                .collect(),
        };
        let mirrors = self.mirrors();
        let document = Document {
            format: FORMAT,
            variables: self
                .model
                .variables
                .iter()
                .map(|variable| variable.name.as_str())
                .collect(),
            cycle,
            group,
            with_mirrors: (mirrors.as_ref()).map(|found| self.with_mirrors(found, listed)),
            near_misses: detection
                .near_misses
                .iter()
                .map(|miss| self.miss(miss))
                .collect(),
            expanded: !detection.is_unexpanded,
            gave_up: detection.group.is_partial || detection.cycle_is_partial,
        };
        serde_json::to_string(&document).expect("strings, numbers and lists always serialise")
            + "\n"
    }

    fn with_mirrors(&self, found: &MirrorReport, listed: usize) -> Group {
        let group = &found.mirrors.group;
        let generator = |(generator, sigma): (&SignedPermutation, &Sigma)| {
            let mut images = self.images(&SignedPermutation::default());
            for &(variable, image) in &generator.moves {
                images[variable] = found.image(variable, image);
            }
            let sigma = self.sigma(sigma);
            Generator { images, sigma }
        };
        let generators = group.generators.iter().zip(&found.mirrors.sigmas);
        Group {
            order: group.order().to_string(),
            name: found.name.as_ref().map(ToString::to_string),
            generators: generators.take(listed).map(generator).collect(),
            generators_omitted: group.generators.len().saturating_sub(listed),
            cuts: found.cuts().collect(),
        }
    }

    fn names(&self, variables: &[usize]) -> Vec<&'a str> {
        variables
            .iter()
            .map(|&variable| self.variable(variable))
            .collect()
    }

    fn sigma(&self, sigma: &Sigma) -> Vec<usize> {
        (0..self.model.numbered().len())
            .map(|number| sigma.image(number) + 1)
            .collect()
    }

    fn images(&self, permutation: &SignedPermutation) -> Vec<String> {
        let mut images: Vec<_> = (0..self.model.variables.len())
            .map(|variable| Literal::new(variable, false))
            .collect();
        for &(variable, image) in &permutation.moves {
            images[variable] = image;
        }
        images
            .into_iter()
            .map(|image| self.literal(image))
            .collect()
    }

    fn miss(&self, miss: &NearMiss) -> Miss<'a> {
        let (cause, variables, constraints): (_, &[usize], &[usize]) = match &miss.cause {
            Cause::Domains(variables) => ("domain", variables, &[]),
            Cause::Definedness(variables) => ("definedness", variables, &[]),
            Cause::Coefficients(constraints) => ("coefficients", &[], constraints),
            Cause::Constraints(constraints) => ("constraint", &[], constraints),
        };
        Miss {
            images: self.images(&miss.permutation),
            cause,
            variables: self.names(variables),
            constraints: constraints.iter().map(|number| number + 1).collect(),
            message: self.near_miss(miss),
        }
    }
}
