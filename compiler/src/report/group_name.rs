//! Recognises the common groups and their direct products.

use std::fmt;

use csymc_runtime::internal::{Literal, SignedPermutation};
use indexmap::IndexSet;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rustc_hash::FxBuildHasher;

use crate::symmetry::{Group, Orbits};

/// A group is listed in full only up to this order, and this order times the variables it moves.
const LARGEST_ORDER: usize = 10_000;
const LARGEST_LISTING: usize = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Family {
    Cyclic,
    Dihedral,
    Alternating,
    Symmetric,
    Hyperoctahedral,
}

/// A family and its index: `(Dihedral, 5)` is D5, of order 10.
type Factor = (Family, usize);

const SIGN: Factor = (Family::Cyclic, 2);

/// A direct product of one or more common groups, shown as `D6 × C2` or `C2^3`.
pub(super) struct GroupName(Vec<Factor>);

impl GroupName {
    /// `None` for the trivial group and for one that is not recognised.
    pub fn new(group: &Group, variables: usize) -> Option<Self> {
        // Generators that share no variable generate a direct product.
        let mut linked = Orbits::new(variables);
        for generator in &group.generators {
            generator
                .moves
                .windows(2)
                .for_each(|pair| linked.join(pair[0].0, pair[1].0));
        }
        let mut parts = vec![Part::default(); variables];
        for generator in &group.generators {
            parts[linked.root(generator.moves[0].0)]
                .generators
                .push(generator);
        }
        for (&variable, &size) in group.base.iter().zip(&group.orbit_sizes) {
            parts[linked.root(variable)].base.push((variable, size));
        }
        let orbits = Orbits::of_variables(variables, &group.generators);
        let mut factors = Vec::new();
        for support in linked.lists() {
            let part = &parts[linked.root(support[0])];
            if !part.base.is_empty() {
                factors.extend(part.factors(&support, &orbits)?);
            }
        }
        factors.sort_unstable_by(|a, b| b.cmp(a));
        (!factors.is_empty()).then_some(Self(factors))
    }

    /// The family in words, unless this is a product.
    pub fn family(&self) -> Option<&'static str> {
        let [(family, _)] = self.0[..] else {
            return None;
        };
        Some(match family {
            Family::Cyclic => "cyclic",
            Family::Dihedral => "dihedral",
            Family::Alternating => "alternating",
            Family::Symmetric => "symmetric",
            Family::Hyperoctahedral => "hyperoctahedral",
        })
    }
}

impl fmt::Display for GroupName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (position, equal) in self.0.chunk_by(|a, b| a == b).enumerate() {
            let (family, index) = equal[0];
            let letter = match family {
                Family::Cyclic => 'C',
                Family::Dihedral => 'D',
                Family::Alternating => 'A',
                Family::Symmetric => 'S',
                Family::Hyperoctahedral => 'B',
            };
            write!(
                out,
                "{}{letter}{index}",
                if position > 0 { " × " } else { "" }
            )?;
            if equal.len() > 1 {
                write!(out, "^{}", equal.len())?;
            }
        }
        Ok(())
    }
}

/// The generators that act on one set of variables, and the base there with its orbit sizes.
#[derive(Clone, Default)]
struct Part<'a> {
    generators: Vec<&'a SignedPermutation>,
    base: Vec<(usize, usize)>,
}

/// The image of each variable of a part, numbered within the part.
type Element = Vec<Literal>;

impl Part<'_> {
    fn factors(&self, support: &[usize], orbits: &Orbits) -> Option<Vec<Factor>> {
        let order: BigUint = self.base.iter().map(|(_, size)| size).product();
        if order == 2u8.into() {
            return Some(vec![SIGN]);
        }
        let negations = |generator: &&SignedPermutation| {
            generator
                .moves
                .iter()
                .filter(|(_, image)| image.is_negated())
                .count()
        };
        let is_unsigned = self
            .generators
            .iter()
            .all(|generator| negations(generator) == 0);
        let flips_all_or_none = self
            .generators
            .iter()
            .all(|generator| [0, support.len()].contains(&negations(generator)));

        // With the whole base in one orbit, what an element does there determines it.
        let first = self.base[0].0;
        if self
            .base
            .iter()
            .all(|&(variable, _)| orbits.root(variable) == orbits.root(first))
        {
            let degree = orbits.size(first);
            let factorial: BigUint = (1..=degree).product();
            if is_unsigned && order == factorial {
                return Some(vec![(Family::Symmetric, degree)]);
            } else if is_unsigned && degree > 3 && &order * 2u8 == factorial {
                return Some(vec![(Family::Alternating, degree)]);
            } else if order == &factorial << degree {
                return Some(vec![(Family::Hyperoctahedral, degree)]);
            } else if flips_all_or_none
                && degree > 2
                && degree == support.len()
                && order == factorial * 2u8
            {
                return Some(vec![(Family::Symmetric, degree), SIGN]);
            }
        }

        order.to_usize().filter(|&order| {
            order <= LARGEST_ORDER && order.saturating_mul(support.len()) <= LARGEST_LISTING
        })?;
        let mut elements = self.elements(support);
        let negation: Element = (0..support.len())
            .map(|variable| Literal::new(variable, true))
            .collect();
        if flips_all_or_none && elements.contains(&negation) {
            elements.retain(|element| !element[0].is_negated());
            return Some([cyclic_or_dihedral(&elements)?, vec![SIGN]].concat());
        }
        cyclic_or_dihedral(&elements)
    }

    fn elements(&self, support: &[usize]) -> Vec<Element> {
        let place = |variable| support.partition_point(|&member| member < variable);
        let identity: Element = (0..support.len())
            .map(|variable| Literal::new(variable, false))
            .collect();
        let mut generators = vec![identity.clone(); self.generators.len()];
        for (element, generator) in generators.iter_mut().zip(&self.generators) {
            for &(variable, image) in &generator.moves {
                element[place(variable)] =
                    Literal::new(place(image.variable()), image.is_negated());
            }
        }
        let mut elements = IndexSet::<_, FxBuildHasher>::from_iter([identity]);
        let mut done = 0;
        while done < elements.len() {
            for generator in &generators {
                elements.insert(
                    elements[done]
                        .iter()
                        .map(|&literal| image(generator, literal))
                        .collect(),
                );
            }
            done += 1;
        }
        elements.into_iter().collect()
    }
}

fn image(element: &Element, literal: Literal) -> Literal {
    let image = element[literal.variable()];
    if literal.is_negated() {
        image.negated()
    } else {
        image
    }
}

fn cyclic_or_dihedral(elements: &[Element]) -> Option<Vec<Factor>> {
    let orders: Vec<_> = elements.iter().map(order).collect();
    let (count, half) = (elements.len(), elements.len() / 2);
    let involutions = orders.iter().filter(|&&order| order == 2).count();
    if orders.contains(&count) {
        Some(vec![(Family::Cyclic, count)])
    } else if involutions == count - 1 {
        Some(vec![SIGN; count.ilog2() as usize])
    } else {
        // A cyclic half, and nothing but involutions outside it.
        let is_dihedral =
            count == 2 * half && orders.contains(&half) && involutions == half + (half + 1) % 2;
        is_dihedral.then(|| vec![(Family::Dihedral, half)])
    }
}

fn order(element: &Element) -> usize {
    let mut seen = vec![false; element.len()];
    let mut order = 1;
    for variable in 0..element.len() {
        if !seen[variable] {
            let start = Literal::new(variable, false);
            let walk = std::iter::successors(Some(start), |&literal| {
                Some(image(element, literal)).filter(|&next| next != start)
            });
            let mut length = 0;
            for literal in walk {
                seen[literal.variable()] = true;
                length += 1;
            }
            order = num_integer::lcm(order, length);
        }
    }
    order
}
