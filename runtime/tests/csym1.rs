//! CSym1 around a solver that it knows only through the trait.

use csymc_runtime::{BoxSolver, CSym1, CSym1Error, Interval};

/// Knows its solutions, and returns those in the box that it is given.
struct Oracle {
    solutions: Vec<[f64; 5]>,
    calls_left: usize,
}

impl BoxSolver for Oracle {
    type Solution = Vec<Interval>;
    type Error = &'static str;

    fn solve_box(&mut self, domain: &[Interval]) -> Result<Vec<Self::Solution>, Self::Error> {
        self.calls_left = self.calls_left.checked_sub(1).ok_or("too many calls")?;
        let inside =
            |point: &&[f64; 5]| domain.iter().zip(*point).all(|(side, &x)| side.contains(x));
        let as_box = |point: &[f64; 5]| point.map(|x| Interval::new(x, x)).to_vec();
        Ok(self.solutions.iter().filter(inside).map(as_box).collect())
    }
}

const DOMAIN: [Interval; 5] = [Interval::new(0.0, 9.0); 5];
const CYCLE: [usize; 4] = [3, 0, 4, 1];

fn rotations_of(values: [f64; 4]) -> impl Iterator<Item = [f64; 5]> {
    (0..4).map(move |by| {
        let mut point = [8.0; 5];
        (0..4).for_each(|i| point[CYCLE[i]] = values[(i + by) % 4]);
        point
    })
}

#[test]
fn six_calls_find_the_solutions_of_sixteen_boxes_once_each() {
    let orbits = [
        [1., 2., 7., 3.],
        [1., 6., 2., 7.],
        [1., 7., 1., 7.],
        [6., 7., 8., 9.],
        [2.; 4],
    ];
    let mut solutions: Vec<_> = orbits.into_iter().flat_map(rotations_of).collect();
    solutions.sort_by(|a, b| a.partial_cmp(b).unwrap());
    solutions.dedup();
    let mut oracle = Oracle {
        solutions,
        calls_left: 6,
    };

    let found = CSym1::new(&DOMAIN, &CYCLE, 5.0)
        .unwrap()
        .solve(&mut oracle)
        .unwrap();
    let mut found: Vec<[f64; 5]> = found
        .iter()
        .map(|sides| std::array::from_fn(|v| sides[v].low))
        .collect();
    found.sort_by(|a, b| a.partial_cmp(b).unwrap());
    assert_eq!(found, oracle.solutions);
}

#[test]
fn the_solvers_error_ends_the_search() {
    let mut oracle = Oracle {
        solutions: Vec::new(),
        calls_left: 5,
    };
    let csym1 = CSym1::new(&DOMAIN, &CYCLE, 5.0).unwrap();
    assert_eq!(csym1.solve(&mut oracle), Err("too many calls"));
}

#[test]
fn a_bad_cycle_is_refused() {
    for cycle in [&[][..], &[0, 1, 0], &[0, 5]] {
        assert_eq!(CSym1::new(&DOMAIN, cycle, 5.0), Err(CSym1Error::NotACycle));
    }
    let unequal = [Interval::new(0.0, 9.0), Interval::new(0.0, 8.0)];
    assert_eq!(
        CSym1::new(&unequal, &[0, 1], 5.0),
        Err(CSym1Error::NotACube)
    );
}
