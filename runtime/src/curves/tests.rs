//! Tubes and charts, against curves whose points and tangents are known.

use fastrand::Rng;

use super::charter::Charted;
use super::tube::Tube;
use super::{Charter, Sample, Sampler};
use crate::Interval;
use crate::data::Charting;
use crate::problem::Problem;
use crate::proof::slopes::Slopes;
use crate::tape::Relation::Equal;
use crate::tape::Tape;
use crate::tape::sketch::sketch;

/// For polynomials, which are defined everywhere.
impl Sampler for Tape {
    fn sample(&mut self, boxes: &[&[Interval]]) -> Option<Vec<Sample>> {
        let sample = |sides: &&[Interval]| {
            let on_box = Slopes::new(self, sides, &[]);
            let (mut values, mut slopes) = (Vec::new(), Vec::new());
            for (row, &(node, _)) in self.conditions.iter().enumerate() {
                values.push(on_box.value(node).range);
                slopes.extend(
                    (0..)
                        .zip(on_box.of(node))
                        .map(|(at, slope)| (row, at, slope)),
                );
            }
            Sample { values, slopes }
        };
        Some(boxes.iter().map(sample).collect())
    }

    fn spend(&mut self, _: usize) {}
}

fn chart(mut tape: Tape, sides: &[Interval], sweeps: bool) -> Option<Charted> {
    let problem = Problem::of_tape(tape.clone());
    let instance = problem.instance(&[]).unwrap();
    Charter::new(&problem, &instance, Charting { sweeps }).chart(&mut tape, sides)
}

/// With room for the rounding of a known point.
fn holds(sides: &[Interval], point: &[f64]) -> bool {
    std::iter::zip(sides, point)
        .all(|(side, at)| side.low - 1e-14 <= *at && *at <= side.high + 1e-14)
}

/// Holds the point, but not at its centre.
fn box_around(rng: &mut Rng, point: &[f64]) -> Vec<Interval> {
    let size = 0.2 * 0.001f64.powf(rng.f64());
    let side = |at: &f64| Interval::new(at - size * rng.f64(), at + size * rng.f64());
    point.iter().map(side).collect()
}

#[test]
fn a_tube_holds_the_circle_at_each_value_of_its_free_variable() {
    let mut circle = sketch([(-2.0, 2.0); 2], |[x, y]| {
        vec![(x * x + y * y - 1.0, Equal)]
    });
    let (mut rng, mut proved) = (Rng::with_seed(1), 0);
    let known = |x: f64| [x, (1.0 - x * x).sqrt()];
    for _ in 0..100 {
        let centre = known(1.9 * rng.f64() - 0.95);
        let cover = box_around(&mut rng, &centre);
        let near = circle.sample_one(&cover).unwrap();
        let Some(tube) = Tube::prove(&mut circle, &cover, &[0], &near, &[1.0; 2]) else {
            continue;
        };
        proved += 1;
        for x in [cover[0].low, centre[0], cover[0].high] {
            assert!(
                holds(&tube.over(&[Interval::point(x); 2]), &known(x)),
                "at {x}"
            );
        }
    }
    assert!(proved > 70, "{proved} tubes");
}

#[test]
fn a_chart_holds_the_twisted_cubic_with_its_ends_and_tangents() {
    let cubic = sketch([(-9.0, 9.0); 3], |[x, y, z]| {
        vec![(x * x - y, Equal), (x * y - z, Equal)]
    });
    let known = |t: f64| [t, t * t, t * t * t];
    let (mut rng, mut by_free_variable) = (Rng::with_seed(2), [0; 3]);
    for _ in 0..100 {
        let t = 3.0 * rng.f64() - 1.5;
        let sides = box_around(&mut rng, &known(t));
        let Some(charted) = chart(cubic.clone(), &sides, false) else {
            continue;
        };
        let chart = charted.chart.unwrap();
        let free = chart.free[0];
        by_free_variable[free] += 1;
        assert!(holds(&chart.sides, &known(t)), "at {t}");
        for (is_upper, value) in [
            (false, chart.sides[free].low),
            (true, chart.sides[free].high),
        ] {
            let t = [value, value.sqrt().copysign(t), value.cbrt()][free];
            let (end, speeds) = (chart.end(is_upper), [1.0, 2.0 * t, 3.0 * t * t]);
            assert!(
                holds(end.point, &known(t)) && holds(&chart.sides, &known(t)),
                "at {t}"
            );
            assert!(
                holds(end.tangent, &speeds.map(|speed| speed / speeds[free])),
                "at {t}"
            );
        }
    }
    assert!(
        by_free_variable[0] > 10 && by_free_variable[2] > 10,
        "{by_free_variable:?}"
    );
}

#[test]
fn two_branches_that_cross_or_pass_close_are_no_chart() {
    for gap in [0.0, 1e-12, 1e-6] {
        let tape = sketch([(-1.0, 1.0); 2], |[x, y]| {
            vec![(x * x - y * y - gap, Equal)]
        });
        let sides = [Interval::new(-0.002, 0.01), Interval::new(-0.001, 0.002)];
        assert!(chart(tape, &sides, false).is_none(), "{gap}");
    }
}

#[test]
fn a_sweep_has_one_narrow_flat_at_its_fold() {
    let tape = sketch([(-1.0, 1.0); 2], |[x, input]| {
        vec![((x - 0.3).powi(2) - input, Equal)]
    });
    let sides = [Interval::new(0.25, 0.32), Interval::new(-0.01, 0.01)];
    let flats = chart(tape, &sides, true).unwrap().chart.unwrap().flats;
    assert_eq!(flats.len(), 1);
    assert!(
        holds(&flats[0], &[0.3, 0.0]) && flats[0][0].width() < 1e-9,
        "{flats:?}"
    );
}
