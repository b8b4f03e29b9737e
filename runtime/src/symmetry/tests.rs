//! Plans against brute force, on random groups that are small enough to list.

use super::chain::identity;
use super::label::{Label, labels};
use super::*;
use crate::Interval;
use crate::data::{Middle, Root};
use num_bigint::BigUint;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ z >> 31) as usize % bound
    }

    fn shuffled(&mut self, count: usize) -> Vec<usize> {
        let mut items: Vec<usize> = (0..count).collect();
        (1..count).for_each(|last| items.swap(last, self.below(last + 1)));
        items
    }

    /// Few values, so that points lie on mirrors.
    fn point(&mut self, dimension: usize) -> Vec<Interval> {
        let values = (0..dimension).map(|_| self.below(5) as f64 - 2.0);
        values.map(Interval::point).collect()
    }
}

struct Group {
    dimension: usize,
    elements: Vec<SignedPermutation>,
    symmetry: Symmetry,
}

impl Group {
    fn random(random: &mut Random) -> Self {
        let dimension = 1 + random.below(5);
        let signs = 1 + random.below(3);
        let generators: Vec<SignedPermutation> = (0..=random.below(2))
            .map(|_| {
                let variables = random.shuffled(dimension).into_iter();
                let images = variables.map(|v| Literal::new(v, random.below(signs) == 1));
                SignedPermutation::from_images(&images.collect::<Vec<_>>())
            })
            .collect();
        let mut seen = BTreeSet::from([identity(dimension)]);
        let mut queue = vec![identity(dimension)];
        while let Some(element) = queue.pop() {
            let products = generators.iter().map(|g| g.applied(&element));
            queue.extend(products.filter(|product| seen.insert(product.clone())));
        }
        let images: Vec<Vec<Literal>> = seen.into_iter().collect();
        let elements: Vec<_> = images
            .iter()
            .map(|i| SignedPermutation::from_images(i))
            .collect();

        // A strong set: one element for each first base variable moved and each image of it.
        let base = random.shuffled(dimension);
        let mut covered = BTreeSet::new();
        let strong = random.shuffled(elements.len()).into_iter().filter(|&e| {
            let moved = base
                .iter()
                .find(|&&v| images[e][v] != Literal::new(v, false));
            moved.is_some_and(|&v| covered.insert((v, images[e][v])))
        });
        let generators = strong.map(|e| elements[e].clone()).collect();
        let symmetry = Symmetry {
            cycle: Vec::new(),
            base,
            generators,
            mirrored: None,
        };
        Self {
            dimension,
            elements,
            symmetry,
        }
    }

    fn images(&self, sides: &[Interval]) -> BTreeSet<Vec<Label>> {
        self.elements
            .iter()
            .map(|g| labels(&g.applied(sides)))
            .collect()
    }
}

fn plan(symmetry: &Symmetry, dimension: usize, mode: SymmetryMode) -> Plan {
    let domain = vec![Interval::new(-99.0, 99.0); dimension];
    Plan::new(symmetry, &domain, mode, None).unwrap()
}

fn images(plan: &Plan, orbit: &Orbit) -> Vec<Vec<Interval>> {
    let mut images = Vec::new();
    plan.for_each_image(orbit, &mut |image| {
        images.push(image.to_vec());
        ControlFlow::Continue(())
    });
    assert_eq!(images[0], orbit.sides);
    assert_eq!(orbit.size, images.len().into());
    images
}

fn root(point: &[Interval], random: &mut Random) -> Root {
    let mut widened = |unit: f64| -> Vec<Interval> {
        let mut margin = || unit * (1 + random.below(8)) as f64;
        point
            .iter()
            .map(|x| Interval::new(x.low - margin(), x.high + margin()))
            .collect()
    };
    Root {
        enclosure: widened(1e-12),
        region: widened(1e-3),
    }
}

fn holds(sides: &[Interval], point: &[Label]) -> bool {
    std::iter::zip(sides, point).all(|(side, &x)| side.encloses(x.into()))
}

fn permutation(images: impl Iterator<Item = usize>) -> SignedPermutation {
    SignedPermutation::from_images(&images.map(|v| Literal::new(v, false)).collect::<Vec<_>>())
}

fn ring(length: usize) -> Symmetry {
    let rotation = permutation((0..length).map(|v| (v + 1) % length));
    let reflection = permutation((0..length).map(|v| (length - v) % length));
    Symmetry {
        cycle: (0..length).collect(),
        base: vec![0, 1],
        generators: vec![rotation, reflection],
        mirrored: None,
    }
}

/// Every permutation of `count` blocks, from generators that scramble what they need not move.
fn all_permutations(count: usize, block: usize) -> Symmetry {
    let mut random = Random(7);
    let mut generators = Vec::new();
    for fixed in 0..count - 1 {
        let mut order: Vec<usize> = (0..count).collect();
        let scramble = random.shuffled(count - fixed);
        (0..scramble.len())
            .for_each(|i| order[fixed + scramble[i]] = fixed + scramble[(i + 1) % scramble.len()]);
        generators.push(permutation(
            (0..count * block).map(|v| order[v / block] * block + v % block),
        ));
    }
    let base = (0..count).map(|v| v * block).collect();
    Symmetry {
        cycle: Vec::new(),
        base,
        generators,
        mirrored: None,
    }
}

#[test]
fn cuts_keep_an_image_of_every_point_and_only_one_off_the_mirrors() {
    let mut random = Random(1);
    for _ in 0..300 {
        let group = Group::random(&mut random);
        let cuts = group.symmetry.cuts(group.dimension);
        let kept = |point: &[Interval]| {
            let is_kept = |x: &&Vec<Label>| cuts.iter().all(|(a, b)| a.value(x) <= b.value(x));
            group.images(point).iter().filter(is_kept).count()
        };
        assert!(kept(&random.point(group.dimension)) >= 1);
        let distinct = random.shuffled(group.dimension).into_iter();
        let generic: Vec<_> = distinct.map(|x| Interval::point(x as f64 - 1.25)).collect();
        assert_eq!(kept(&generic), 1);
    }
}

#[test]
fn cuts_implied_by_others_are_dropped() {
    assert_eq!(all_permutations(8, 1).cuts(8).len(), 7);
}

#[test]
fn a_box_has_each_image_once() {
    let mut random = Random(2);
    let sides = [
        (-1.0, 1.0),
        (-2.0, 2.0),
        (0.0, 1.0),
        (-1.0, -0.0),
        (1.0, f64::INFINITY),
    ];
    for _ in 0..400 {
        let group = Group::random(&mut random);
        let plan = plan(&group.symmetry, group.dimension, SymmetryMode::Auto);
        let chosen = (0..group.dimension).map(|_| sides[random.below(sides.len())]);
        let sides: Vec<_> = chosen.map(|(low, high)| Interval::new(low, high)).collect();
        let listed = images(&plan, &plan.box_orbit(&sides, 1));
        let mut listed: Vec<_> = listed.iter().map(|image| labels(image)).collect();
        listed.sort();
        assert_eq!(listed, Vec::from_iter(group.images(&sides)));
    }
}

#[test]
fn a_narrowed_domain_keeps_exactly_the_symmetries_that_preserve_it() {
    let mut random = Random(3);
    let sides = [(-1.0, 1.0), (-1.0, 1.0), (0.0, 1.0), (-1.0, 0.0)];
    for _ in 0..400 {
        let mut group = Group::random(&mut random);
        let chosen = (0..group.dimension).map(|_| sides[random.below(sides.len())]);
        let domain: Vec<_> = chosen.map(|(low, high)| Interval::new(low, high)).collect();
        let plan = Plan::new(&group.symmetry, &domain, SymmetryMode::Group, None).unwrap();
        group.elements.retain(|g| g.fixes(&domain));
        assert_eq!(plan.mode() == SymmetryMode::None, group.elements.len() == 1);

        let generic: Vec<_> = (1..=group.dimension)
            .map(|x| Interval::point(x as f64))
            .collect();
        let listed = images(&plan, &plan.box_orbit(&generic, 1));
        assert_eq!(listed.len(), group.elements.len());
        assert_eq!(
            BTreeSet::from_iter(listed.iter().map(|i| labels(i))),
            group.images(&generic)
        );
    }
}

#[test]
fn each_root_is_listed_once_whatever_images_and_repeats_were_found() {
    let mut random = Random(4);
    for _ in 0..200 {
        let group = Group::random(&mut random);
        if group.elements.len() > 200 {
            continue;
        }
        let plan = plan(&group.symmetry, group.dimension, SymmetryMode::Group);
        let (mut roots, mut expected) = (Vec::new(), BTreeSet::new());
        for _ in 0..random.below(5) {
            let point = random.point(group.dimension);
            expected.extend(group.images(&point));
            for _ in 0..=random.below(3) {
                let element = &group.elements[random.below(group.elements.len())];
                roots.push(root(&element.applied(&point), &mut random));
            }
        }
        let reordered = random
            .shuffled(roots.len())
            .into_iter()
            .map(|r| roots[r].clone())
            .collect();
        let (unique, undecided) = plan.root_orbits(roots);
        assert_eq!(undecided, []);
        assert_eq!(plan.root_orbits(reordered).0, unique);
        let listed: Vec<_> = unique
            .iter()
            .flat_map(|orbit| images(&plan, orbit))
            .collect();
        assert_eq!(listed.len(), expected.len());
        for point in &expected {
            assert_eq!(listed.iter().filter(|sides| holds(sides, point)).count(), 1);
        }
    }
}

#[test]
fn a_root_is_put_on_a_mirror_by_proof_alone() {
    let plan = plan(&all_permutations(2, 1), 2, SymmetryMode::Group);
    let orbits = |enclosure: [(f64, f64); 2], margin: f64| {
        let widened = |by: f64| {
            enclosure
                .map(|(low, high)| Interval::new(low - by, high + by))
                .to_vec()
        };
        let (unique, undecided) = plan.root_orbits(vec![Root {
            enclosure: widened(0.0),
            region: widened(margin),
        }]);
        [unique, undecided]
            .map(|orbits| orbits.iter().map(|o| images(&plan, o).len()).sum::<usize>())
    };
    let beside = 1f64.next_up();
    assert_eq!(orbits([(1.0, 1.0), (beside, beside)], 0.0), [2, 0]);
    assert_eq!(orbits([(0.9, 1.0), (1.0, 1.1)], 0.2), [1, 0]);
    assert_eq!(orbits([(0.9, 1.0), (1.0, 1.1)], 0.01), [0, 1]);
}

#[test]
fn a_wide_enclosure_does_not_confuse_other_roots() {
    let mut random = Random(5);
    let mut at = |x: f64, y: f64| root(&[Interval::point(x), Interval::point(y)], &mut random);
    let wide = vec![Interval::new(0.0, 3.0), Interval::point(9.0)];
    let wide = Root {
        enclosure: wide.clone(),
        region: wide,
    };
    let roots = vec![at(1.0, 0.0), at(2.0, 0.0), at(2.0, 0.0), wide];
    let (unique, undecided) = plan(&Symmetry::default(), 2, SymmetryMode::Auto).root_orbits(roots);
    assert_eq!((unique.len(), undecided.len()), (3, 0));
}

#[test]
fn huge_groups_cost_no_more_than_their_orbits() {
    let mut random = Random(6);
    let mut orbit = |plan: &Plan, values: &mut dyn Iterator<Item = usize>| {
        let point: Vec<_> = values.map(|x| Interval::point(x as f64)).collect();
        plan.root_orbits(vec![root(&point, &mut random)])
            .0
            .remove(0)
    };
    let symmetric = plan(&all_permutations(30, 1), 30, SymmetryMode::Group);
    assert_eq!(
        orbit(&symmetric, &mut (0..30).map(|v| v % 2)).size,
        155_117_520u32.into()
    );
    let lone = orbit(&symmetric, &mut (0..30).map(|v| usize::from(v == 9)));
    assert_eq!(images(&symmetric, &lone).len(), 30);

    let collinear = plan(&all_permutations(20, 2), 40, SymmetryMode::Group);
    let factorial: BigUint = (1..=20u8).map(BigUint::from).product();
    assert_eq!(
        orbit(&collinear, &mut (0..40).map(|v| v % 2 * v)).size,
        factorial
    );

    let ring = plan(&ring(1000), 1000, SymmetryMode::Group);
    assert_eq!(
        images(&ring, &orbit(&ring, &mut (0..1000).map(|v| v % 4))).len(),
        8
    );
    assert_eq!(images(&ring, &orbit(&ring, &mut (0..1000))).len(), 2000);
}

#[test]
fn the_images_of_the_seeds_tile_the_domain() {
    let symmetry = Symmetry {
        cycle: vec![4, 0, 6, 2, 5, 1],
        ..Symmetry::default()
    };
    let plan = plan(&symmetry, 7, SymmetryMode::Cycle);
    let tiles = plan
        .seeds()
        .flat_map(|(sides, period, _)| images(&plan, &plan.box_orbit(&sides, period)));
    let tiles: Vec<_> = tiles.map(|sides| labels(&sides)).collect();
    assert_eq!((tiles.len(), BTreeSet::from_iter(&tiles).len()), (64, 64));
    assert_eq!(plan.seeds().map(|seed| seed.2).sum::<f64>(), 1.0);
}

#[test]
fn a_root_on_a_wall_is_listed_once() {
    let mut random = Random(8);
    let plan = plan(&ring(4), 4, SymmetryMode::Cycle);
    let found = [
        [0.0, 1.0, 0.0, 1.0],
        [1.0, 0.0, 1.0, 0.0],
        [0.0, 1.0, 0.0, 1.0],
    ];
    let roots = found.map(|point| root(&point.map(Interval::point), &mut random));
    let (unique, _) = plan.root_orbits(roots.to_vec());
    assert_eq!(
        unique.iter().flat_map(|orbit| images(&plan, orbit)).count(),
        2
    );
}

#[test]
fn cycle_needs_a_cube_with_an_inside() {
    let plan = |sides: &[(f64, f64)], split| {
        let domain: Vec<_> = sides
            .iter()
            .map(|&(low, high)| Interval::new(low, high))
            .collect();
        let plan = Plan::new(&ring(sides.len()), &domain, SymmetryMode::Cycle, split);
        plan.map(|plan| plan.split())
    };
    assert_eq!(plan(&[(0.0, 4.0); 3], Some(1.0)), Ok(Some(1.0)));
    assert_eq!(plan(&[(0.0, f64::INFINITY); 3], None), Ok(Some(1.0)));
    assert_eq!(
        plan(&[(f64::NEG_INFINITY, f64::INFINITY); 3], None),
        Ok(Some(0.0))
    );
    assert_eq!(plan(&[(2.0, 2.0); 3], None), Ok(None));
    assert_eq!(plan(&[(3.0, 2.0); 3], None), Ok(None));
    assert_eq!(plan(&[(0.0, 4.0), (0.0, 4.0), (0.0, 3.0)], None), Ok(None));
    for split in [4.0, -1.0, f64::NAN] {
        assert!(
            plan(&[(0.0, 4.0); 3], Some(split))
                .unwrap_err()
                .contains("strictly inside [0, 4]")
        );
    }
    assert!(
        plan(&[(0.0, 4.0); 31], None)
            .unwrap_err()
            .contains("at most 30")
    );
}

/// The eight symmetries of the unit square, with a last variable that none moves.
fn unit_square() -> Plan {
    let domain = Interval::new(0.0, 1.0);
    let middle = |variable| Middle {
        variable,
        at: 0.5,
        domain,
    };
    let flip = SignedPermutation {
        moves: vec![(1, Literal::new(1, true))],
    };
    let symmetry = Symmetry {
        mirrored: Some(Mirrored {
            middles: vec![middle(0), middle(1)],
            base: vec![0, 1],
            generators: vec![permutation([1, 0].into_iter()), flip],
        }),
        ..Symmetry::default()
    };
    Plan::new(&symmetry, &[domain; 3], SymmetryMode::Group, None).unwrap()
}

#[test]
fn an_approximate_point_has_the_images_of_the_mirrors_it_is_near() {
    for (x, y, count) in [
        (0.1, 0.3, 8u8),
        (0.1, 0.9 + 1e-7, 4),
        (0.1, 0.9 + 1e-5, 8),
        (0.5 + 1e-7, 0.2, 4),
        (0.0, 1.0, 4),
        (0.5, 0.5 - 1e-7, 1),
    ] {
        let images = unit_square().images_of_point(&[x, y, 0.3], &[1e-6; 3]);
        assert_eq!(images, count.into(), "{x} {y}");
    }
}

#[test]
fn mirror_images_are_told_apart_exactly_and_rounded_outward() {
    let (plan, side) = (unit_square(), Interval::new);
    // Less the middle, both sides would round to the same doubles.
    let sides = [side(1e-30, 2e-30), side(3e-30, 4e-30), side(0.0, 1.0)];
    let images = images(&plan, &plan.box_orbit(&sides, 1));
    assert_eq!((images.len(), &images[0][..]), (8, &sides[..]));
    let far = side(1f64.next_down(), 1.0);
    assert!(images.contains(&vec![sides[1], far, sides[2]]));
    assert!(images.contains(&vec![far, sides[0], sides[2]]));
}
