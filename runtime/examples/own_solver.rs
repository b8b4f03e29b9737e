//! CSym1 around a solver of your own: `cargo run -p csymc-runtime --example own_solver`.
//!
//! The solver here only bisects. Its problem is a ring of five equations, x[i]^2 + x[i+1] = 1.9,
//! which rotating the variables leaves as it is.

use csymc_runtime::classes::Classes;
use csymc_runtime::{BoxSolver, CSym1, CSym1Error, Interval};
use std::convert::Infallible;

const VARIABLES: usize = 5;
const RESOLUTION: f64 = 1e-3;

#[derive(Default)]
struct Bisection {
    boxes_processed: u64,
}

impl BoxSolver for Bisection {
    type Solution = Vec<Interval>;
    type Error = Infallible;

    fn solve_box(&mut self, domain: &[Interval]) -> Result<Vec<Self::Solution>, Infallible> {
        let mut solutions = Vec::new();
        let mut stack = vec![domain.to_vec()];
        while let Some(mut sides) = stack.pop() {
            self.boxes_processed += 1;
            if !(0..VARIABLES).all(|i| may_hold(sides[i], sides[(i + 1) % VARIABLES])) {
                continue;
            }
            let wider = |a: usize, b: usize| {
                if sides[b].width() > sides[a].width() {
                    b
                } else {
                    a
                }
            };
            let widest = (1..VARIABLES).fold(0, wider);
            if sides[widest].width() <= RESOLUTION {
                solutions.push(sides);
                continue;
            }
            let mut upper = sides.clone();
            upper[widest].low = sides[widest].midpoint();
            sides[widest].high = upper[widest].low;
            stack.extend([upper, sides]);
        }
        Ok(solutions)
    }
}

/// Whether x^2 + y can be 1.9. Each rounded result steps outward, so no solution is lost.
fn may_hold(x: Interval, y: Interval) -> bool {
    let nearest = 0f64.clamp(x.low, x.high);
    let farthest = x.high.max(-x.low);
    let low = ((nearest * nearest).next_down() + y.low).next_down();
    let high = ((farthest * farthest).next_up() + y.high).next_up();
    low <= 1.9f64.next_up() && 1.9f64.next_down() <= high
}

fn main() -> Result<(), CSym1Error> {
    let domain = [Interval::new(-3.0, 3.0); VARIABLES];

    let mut alone = Bisection::default();
    let Ok(solutions) = alone.solve_box(&domain);
    println!(
        "alone:      {} solution boxes, {} processed",
        solutions.len(),
        alone.boxes_processed
    );

    let mut inside = Bisection::default();
    let Ok(solutions) = CSym1::new(&domain, &[0, 1, 2, 3, 4], 0.0)?.solve(&mut inside);
    println!(
        "with CSym1: {} solution boxes, {} processed",
        solutions.len(),
        inside.boxes_processed
    );

    let gain = alone.boxes_processed as f64 / inside.boxes_processed as f64;
    println!("gain {gain:.1}, IFDP {:.1}", Classes::new(VARIABLES).ifdp());
    Ok(())
}
