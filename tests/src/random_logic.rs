//! Random conditions on a small grid, with their solutions found by trying every point.
//!
//! All values are short binary fractions, so the judge's doubles are exact. Ties are common, which
//! puts solutions right on switches and on the edges of functions.

use fastrand::Rng;

const NAMES: [&str; 3] = ["x", "y", "z"];

type Point = [f64; 3];

/// Text in the placeholders `A`, `B` and `C`, and its meaning. `None` is undefined, or neither true
/// nor false.
struct Part<T>(String, Box<dyn Fn(Point) -> Option<T>>);

/// A model and all its solutions.
pub struct Puzzle {
    /// In the `.csp` language.
    pub text: String,
    /// The values of `x`, `y` and `z`.
    pub solutions: Vec<Point>,
}

impl Puzzle {
    /// An odd seed gives a model that rotating the variables leaves as it is.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let is_cyclic = seed % 2 == 1;
        let mut kind = rng.u8(..4);
        let (mut text, mut grid) = (String::new(), Vec::new());
        for name in NAMES {
            if !is_cyclic {
                kind = rng.u8(..4);
            }
            let (pattern, values): (_, &[f64]) = match kind {
                0 | 1 => ("var V in -1..2;", &[-1.0, 0.0, 1.0, 2.0]),
                2 => ("var V; V = -1 or V = 0 or 2*V = 3;", &[-1.0, 0.0, 1.5]),
                _ => (
                    "var V in [-3, 3]; V = 2 or V = -0.5 or V = 0 or V = 1 or V = -2;",
                    &[2.0, -0.5, 0.0, 1.0, -2.0],
                ),
            };
            text += &(pattern.replace('V', name) + "\n");
            grid.push(values);
        }
        let Part(pattern, holds) = condition(&mut rng, 2);
        let turns = if is_cyclic { 3 } else { 1 };
        for turn in 0..turns {
            let name = |at: usize| NAMES[(at + turn) % 3];
            let named = pattern.replace('A', name(0)).replace('B', name(1));
            text += &(named.replace('C', name(2)) + ";\n");
        }
        let mut solutions = Vec::new();
        for &x in grid[0] {
            for &y in grid[1] {
                solutions.extend(grid[2].iter().map(|&z| [x, y, z]));
            }
        }
        solutions.retain(|point| {
            (0..turns).all(|turn| holds([0, 1, 2].map(|at| point[(at + turn) % 3])) == Some(true))
        });
        Self { text, solutions }
    }
}

fn condition(rng: &mut Rng, depth: u32) -> Part<bool> {
    if depth == 0 || rng.u8(..4) == 0 {
        let (Part(left, a), Part(right, b)) = (value(rng, depth + 1), value(rng, 0));
        let (sign, compare): (_, fn(&f64, &f64) -> bool) = match rng.u8(..6) {
            0 => ("=", f64::eq),
            1 => ("!=", f64::ne),
            2 => ("<", f64::lt),
            3 => ("<=", f64::le),
            4 => (">", f64::gt),
            _ => (">=", f64::ge),
        };
        let holds = move |point| Some(compare(&a(point)?, &b(point)?));
        return Part(format!("{left} {sign} {right}"), Box::new(holds));
    }
    let Part(left, a) = condition(rng, depth - 1);
    if rng.u8(..5) == 0 {
        let holds = move |point| a(point).map(|holds| !holds);
        return Part(format!("not ({left})"), Box::new(holds));
    }
    let (Part(right, b), is_or) = (condition(rng, depth - 1), rng.u8(..3) > 0);
    let holds = move |point| match (a(point), b(point)) {
        (a, b) if a == Some(is_or) || b == Some(is_or) => Some(is_or),
        (a, b) => a.and(b),
    };
    let word = if is_or { "or" } else { "and" };
    Part(format!("({left}) {word} ({right})"), Box::new(holds))
}

fn value(rng: &mut Rng, depth: u32) -> Part<f64> {
    if depth == 0 {
        let (at, number) = (rng.usize(..5), f64::from(rng.i32(-2..=4)) / 2.0);
        return match ["A", "B", "C"].get(at) {
            Some(&name) => Part(name.into(), Box::new(move |point| Some(point[at]))),
            None => Part(format!("({number})"), Box::new(move |_| Some(number))),
        };
    }
    let other_depth = rng.u32(..depth);
    let (Part(left, a), Part(right, b)) = (value(rng, depth - 1), value(rng, other_depth));
    let (text, join): (_, fn(f64, f64) -> Option<f64>) = match rng.u8(..9) {
        0 | 1 => (format!("({left} + {right})"), |a, b| Some(a + b)),
        2 => (format!("({left} - {right})"), |a, b| Some(a - b)),
        3 => (format!("({left}*{right})"), |a, b| Some(a * b)),
        4 => (format!("(sqrt({left})^2 - {right})"), |a, b| {
            (a >= 0.0).then_some(a - b)
        }),
        5 => (format!("({left}*{right}/{right})"), |a, b| {
            (b != 0.0).then_some(a)
        }),
        _ => {
            let Part(test, holds) = match depth {
                1 => {
                    let (Part(text, tested), bound) = (value(rng, 0), f64::from(rng.i32(0..2)));
                    let holds = move |point| Some(tested(point)? > bound);
                    Part(format!("{text} > {bound}"), Box::new(holds))
                }
                _ => condition(rng, depth - 2),
            };
            let chosen = move |point| if holds(point)? { a(point) } else { b(point) };
            let text = format!("(if {test} then {left} else {right})");
            return Part(text, Box::new(chosen));
        }
    };
    Part(text, Box::new(move |point| join(a(point)?, b(point)?)))
}
