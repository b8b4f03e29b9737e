//! Both proofs, against systems with planted roots and against curves that reach infinity.

use fastrand::Rng;

use super::{Failure, MOST_WORK, Places, eliminate, locate_within, radius_by_projection};
use crate::arithmetic::Backend;
use crate::problem::{Instance, Problem};
use crate::tape::Relation::Equal;
use crate::tape::sketch::{Formula, UNBOUNDED, sketch};
use crate::{Cancel, Interval};

fn system<const N: usize>(write: impl Fn(Formula, Formula) -> [Formula; N]) -> (Problem, Instance) {
    let tape = sketch([UNBOUNDED; 2], |[x, y]| {
        write(x, y).map(|left| (left, Equal)).into()
    });
    let problem = Problem::of_tape(tape);
    let instance = problem.instance(&[]).unwrap();
    (problem, instance)
}

/// With `u = x + a y` and `v = y + b u`, each of u and v takes two values. All four roots are
/// integers, so they are exact.
fn planted(seed: u64) -> ((Problem, Instance), [[f64; 2]; 4]) {
    let mut rng = Rng::with_seed(seed);
    let [a, b] = [(); 2].map(|()| f64::from(rng.i8(-2..3)));
    let size = 10i32.pow(rng.u32(1..7));
    let [us, vs] = [(); 2].map(|()| [rng.i32(-size..0), rng.i32(1..size)].map(f64::from));
    let model = system(|x, y| {
        let u = x + y * a;
        [(u, us), (y + u * b, vs)].map(|(sum, values)| (sum - values[0]) * (sum - values[1]))
    });
    let root = |at: usize| {
        let (u, v) = (us[at / 2], vs[at % 2]);
        [u - a * (v - b * u), v - b * u]
    };
    (model, std::array::from_fn(root))
}

fn holds(sides: &[Interval], [x, y]: [f64; 2]) -> bool {
    sides[0].contains(x) && sides[1].contains(y)
}

fn radius((problem, instance): &(Problem, Instance), least: f64) -> Option<f64> {
    let (units, pause) = ([(0, 1.0), (1, 4.0)], Cancel::new());
    radius_by_projection(
        problem,
        instance,
        &instance.domain,
        &units,
        least,
        Backend::Portable,
        &pause,
    )
}

#[test]
fn elimination_gives_each_planted_root_a_box_of_its_own() {
    for seed in 0..20 {
        let ((problem, instance), roots) = planted(seed);
        let places = |searched| eliminate(&problem, &instance, searched, &Cancel::new()).unwrap();
        let (points, rough) = (places(None), places(Some(&instance.domain)));
        assert!(matches!(rough, Places::Within(_)));
        let mut owners = roots.map(|root| {
            assert!(holds(&rough.boxes()[0], root), "{root:?} in {rough:?}");
            points.boxes().iter().position(|sides| holds(sides, root))
        });
        owners.sort_unstable();
        assert_eq!(owners, [0, 1, 2, 3].map(Some), "{roots:?} in {points:?}");
    }
}

#[test]
fn elimination_takes_radicals_and_tells_why_it_fails() {
    let locate =
        |(problem, instance), work| locate_within(&problem, &instance, work, &Cancel::new());
    let radicals = || system(|x, y| [x.sqrt() - y, x * y.powi(-1) - 3.0]);
    let boxes = locate(radicals(), MOST_WORK).ok().unwrap();
    assert!(boxes.iter().any(|sides| holds(sides, [9.0, 3.0])));
    assert!(matches!(
        locate(radicals(), 100),
        Err(Failure::NeedsMoreWork)
    ));
    let contradiction = system(|x, y| [x * y - 1.0, x * x * y - x * 2.0]);
    assert!(locate(contradiction, MOST_WORK).is_ok_and(|boxes| boxes.is_empty()));
    let line = system(|x, y| [(x - y) * x, (x - y) * (y + 1.0)]);
    assert!(matches!(locate(line, MOST_WORK), Err(Failure::Hopeless)));
}

#[test]
fn the_projective_radius_holds_the_planted_roots_and_little_more() {
    for seed in 0..8 {
        let (model, roots) = planted(seed);
        let sizes = roots.map(|[x, y]| x.abs().max(y.abs() / 4.0));
        let (needed, radius) = (
            sizes.into_iter().fold(1.0, f64::max),
            radius(&model, 1.0).unwrap(),
        );
        assert!(
            needed <= radius && radius <= 1e5 * needed,
            "{radius} for {roots:?}"
        );
    }
}

#[test]
fn a_curve_that_reaches_infinity_on_one_side_has_no_radius() {
    for sign in [-1.0, 1.0] {
        assert_eq!(radius(&system(|x, y| [x * x + y * sign]), 100.0), None);
    }
    let circle = system(|x, y| [x * x + y * y - 1.0]);
    assert_eq!(radius(&circle, 100.0), Some(100.0));
}
