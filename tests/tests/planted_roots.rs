//! Random models with a known solution, from text to boxes.

use csymc::runtime::{Kind, Options};
use csymc_tests::random_model::Planted;
use csymc_tests::solve;

/// `CSYMC_SOAK=20` runs twenty times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("CSYMC_SOAK").map_or(1, |factor| factor.parse().unwrap())
}

#[test]
fn lowering_keeps_every_value() {
    for seed in seeds(600) {
        let mut planted = Planted::new(seed);
        let (declarations, [x, y, z]) = (planted.declarations(), planted.point);
        let [a, b] = [planted.expression(4), planted.expression(3)];
        let text = format!(
            "{declarations} var a, b; x = {x}; y = {y}; z = {z}; a = {}; b = {};",
            a.text, b.text
        );
        let boxes: Vec<_> = solve(&text, &Options::new().threads(1)).boxes().collect();
        assert!(!boxes.is_empty(), "{text}");
        for found in boxes {
            for (found, wanted) in found.midpoint()[3..].iter().zip([a.value, b.value]) {
                assert!(
                    (found - wanted).abs() < 1e-6,
                    "{found} for {wanted} in\n{text}"
                );
            }
        }
    }
}

#[test]
fn a_planted_root_is_never_lost_and_mostly_proved() {
    let mut proved = 0;
    for seed in seeds(300) {
        let mut planted = Planted::new(seed);
        let text = planted.system();
        let solutions = solve(&text, &Options::new().threads(1).eps(1e-6).max_boxes(3000));
        let holds = |found: &csymc::runtime::SolutionBox| {
            found
                .bounds
                .iter()
                .zip(planted.point)
                .all(|(side, x)| side.contains(x))
        };
        let kinds: Vec<Kind> = solutions
            .boxes()
            .filter(holds)
            .map(|found| found.kind)
            .collect();
        assert!(!kinds.is_empty(), "lost {:?} in\n{text}", planted.point);
        let proofs = kinds.iter().filter(|&&kind| kind == Kind::Unique).count();
        assert!(proofs <= 1, "proved twice in\n{text}");
        proved += proofs as u64;
    }
    assert!(proved > seeds(240).end, "only {proved} were proved");
}
