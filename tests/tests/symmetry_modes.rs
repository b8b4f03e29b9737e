//! Every way of using symmetry proves the same roots.

use csymc::runtime::{CSym1, Interval, Kind, Options, SolutionBox, Solutions, SymmetryMode};
use csymc::{Language, Model};
use csymc_tests::in_repository;
use fastrand::Rng;
use std::collections::BTreeSet;

/// For each variable, its image and the image's sign.
type Generator = Vec<(usize, i32)>;

/// A sign, the equation that has the term, and the term's variables in order.
type Term = (i32, usize, Vec<usize>);

/// Half the time the first generator is a plain cycle, which gives CSym1 something to use.
fn random_generators(random: &mut Rng, dimension: usize) -> Vec<Generator> {
    let mut generators = Vec::new();
    let mut order: Vec<usize> = (0..dimension).collect();
    if random.bool() {
        random.shuffle(&mut order);
        let cycle = &order[..random.usize(2..=dimension)];
        let mut generator: Generator = (0..dimension).map(|variable| (variable, 1)).collect();
        for (position, &variable) in cycle.iter().enumerate() {
            generator[variable].0 = cycle[(position + 1) % cycle.len()];
        }
        generators.push(generator);
    }
    while generators.is_empty() || (generators.len() < 2 && random.bool()) {
        random.shuffle(&mut order);
        let signed = order
            .iter()
            .map(|&image| (image, if random.u8(..3) == 0 { -1 } else { 1 }));
        let generator: Generator = signed.collect();
        if (0..dimension).any(|variable| generator[variable] != (variable, 1)) {
            generators.push(generator);
        }
    }
    generators
}

fn orbit_of(term: Term, generators: &[Generator]) -> BTreeSet<Term> {
    let mut orbit = BTreeSet::from([term.clone()]);
    let mut queue = vec![term];
    while let Some((sign, equation, variables)) = queue.pop() {
        for generator in generators {
            let signs = variables.iter().chain([&equation]).map(|&v| generator[v].1);
            let mut images: Vec<usize> = variables.iter().map(|&v| generator[v].0).collect();
            images.sort_unstable();
            let image = (sign * signs.product::<i32>(), generator[equation].0, images);
            if orbit.insert(image.clone()) {
                queue.push(image);
            }
        }
    }
    orbit
}

/// The equations x^3 - x = 0, coupled by random terms that have a random group's symmetry.
///
/// Weak coupling moves each of the 3^n roots a little, and keeps it on its mirrors.
fn random_model(random: &mut Rng, dimension: usize, strength: f64) -> String {
    let generators = random_generators(random, dimension);
    let mut equations: Vec<String> = (0..dimension).map(|v| format!("x{v}^3 - x{v}")).collect();
    for _ in 0..4 {
        let mut variables: Vec<usize> = (0..random.usize(..=3))
            .map(|_| random.usize(..dimension))
            .collect();
        variables.sort_unstable();
        let orbit = orbit_of((1, random.usize(..dimension), variables), &generators);
        let weight = format!("{:.6} / {}", strength * (random.f64() - 0.5), orbit.len());
        for (sign, equation, variables) in orbit {
            let factors = variables.iter().map(|v| format!(" * x{v}"));
            equations[equation] +=
                &format!(" + ({sign}) * ({weight}){}", String::from_iter(factors));
        }
    }
    let declarations = (0..dimension).map(|v| format!("var x{v} in [-1.5, 1.5];\n"));
    declarations
        .chain(equations.iter().map(|left| format!("{left} = 0;\n")))
        .collect()
}

fn overlap(a: &SolutionBox, b: &SolutionBox) -> bool {
    std::iter::zip(&a.bounds, &b.bounds).all(|(a, b)| a.low <= b.high && b.low <= a.high)
}

fn assert_same_roots(expected: &[SolutionBox], found: &[SolutionBox], context: &str) {
    assert!(
        found.iter().all(|root| root.kind == Kind::Unique),
        "{context}"
    );
    assert_eq!(found.len(), expected.len(), "{context}");
    for root in expected {
        let matches = found.iter().filter(|other| overlap(root, other));
        assert_eq!(matches.count(), 1, "{root:?}\n{context}");
    }
}

fn boxes(solutions: &Solutions) -> Vec<SolutionBox> {
    solutions.boxes().collect()
}

#[test]
fn random_groups_leave_the_roots_and_their_proofs_as_they_are() {
    let (mut cycles, mut roots_on_mirrors) = (0, 0);
    for seed in 0..120 {
        let mut random = Rng::with_seed(seed);
        let dimension = random.usize(2..=4);
        let (is_weak, is_narrowed) = (seed % 2 == 0, seed % 3 == 0);
        let text = random_model(&mut random, dimension, if is_weak { 0.01 } else { 3.0 });
        let solver = Model::from_text("random.csp", &text, Language::Csp, &[])
            .unwrap()
            .solver();
        let mut options = Options::new().threads(1);
        if is_narrowed {
            options = options.domain("x0", Interval::new(-0.5, 1.5));
        }
        let with = |mode| options.clone().symmetry(mode);

        let expected = boxes(&solver.solve(&with(SymmetryMode::None)).unwrap());
        if is_weak {
            let count = 3usize.pow(dimension as u32 - 1) * if is_narrowed { 2 } else { 3 };
            assert_eq!(expected.len(), count, "seed {seed}\n{text}");
        }
        let cycle = with(SymmetryMode::Cycle);
        // A split at zero puts roots on the walls between CSym1's boxes.
        for options in [with(SymmetryMode::Group), cycle.clone().split(0.0), cycle] {
            let solutions = solver.solve(&options).unwrap();
            let context = format!("seed {seed}, {:?}\n{text}", solutions.stats());
            assert_same_roots(&expected, &boxes(&solutions), &context);

            let sizes: Vec<u64> = solutions.orbits().map(|orbit| orbit.orbit_size).collect();
            assert_eq!(
                sizes.iter().sum::<u64>(),
                expected.len() as u64,
                "{context}"
            );
            roots_on_mirrors += sizes
                .iter()
                .filter(|&size| Some(size) < sizes.iter().max())
                .count();
            cycles += usize::from(solutions.stats().symmetry == SymmetryMode::Cycle);
        }
        let used = solver.solve(&options).unwrap().stats().symmetry;
        assert!(
            is_narrowed || used == SymmetryMode::Group,
            "seed {seed}\n{text}"
        );
    }
    assert!(
        cycles > 50 && roots_on_mirrors > 500,
        "{cycles}, {roots_on_mirrors}"
    );
}

#[test]
fn the_solver_as_a_black_box_agrees_with_its_cycle_mode() {
    let model = Model::from_file(in_repository("tests/cases/paper/cyclic.csp"), &[]);
    let mut solver = model.unwrap().solver();
    let options = Options::new().symmetry(SymmetryMode::Cycle).split(0.25);
    let built_in = boxes(&solver.solve(&options).unwrap());
    assert_eq!(built_in.len(), 10);

    let csym1 = CSym1::new(&[Interval::new(-10.0, 10.0); 5], &[0, 1, 2, 3, 4], 0.25).unwrap();
    assert_same_roots(&built_in, &csym1.solve(&mut solver).unwrap(), "cyclic-5");
}

/// The boxes processed in one of the paper's models.
fn boxes_processed(file: &str, options: Options) -> f64 {
    let model = Model::from_file(in_repository("tests/cases/paper").join(file), &[]);
    let solutions = model.unwrap().solver().solve(&options).unwrap();
    solutions.stats().boxes_processed as f64
}

#[test]
fn csym1_gains_about_its_ifdp_on_cyclic_5() {
    let boxes = |mode| boxes_processed("cyclic.csp", Options::new().symmetry(mode));
    let gain = boxes(SymmetryMode::None) / boxes(SymmetryMode::Cycle);
    assert!(gain >= 0.9 * 4.0, "{gain}");
}

#[test]
fn the_probe_finds_cycloheptanes_work_away_from_the_middle() {
    let options = Options::new().eps(0.05).symmetry(SymmetryMode::Cycle);
    let probed = boxes_processed("cycloheptane.csp", options.clone());
    let at_the_middle = boxes_processed("cycloheptane.csp", options.split(11.75));
    assert!(2.0 * probed < at_the_middle, "{probed}, {at_the_middle}");
}
