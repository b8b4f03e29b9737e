//! Finding the equations that are linear combinations of others. Dropping them often leaves a
//! square system, whose roots are proved quickly.
//!
//! The runtime's exact algebra finds them. It multiplies everything out, which most models should
//! not pay for, so a quick test comes first. That test only decides whether to look.

use std::collections::HashMap;

use csymc_dsl::{Binary, Expr, ExprId, Model, Parity, Relation};
use csymc_runtime::internal::dependences;
use num_bigint::BigInt;

use crate::as_read;
use crate::guard::Multiple;
use crate::hash::Hash;

/// The quick test is cubic in the equations. Past this, only an over-determined system is examined.
const MOST_EQUATIONS_TO_TEST: usize = 40;

/// The algebra holds about two kilobytes for each equation, and one for each shared expression.
const MOST_EQUATIONS_AND_EXPRESSIONS: usize = 500_000;

const PRIME: u64 = (1 << 61) - 1;

/// By position, each dependent equation, with the multiples of others that cancel it.
pub(super) fn find(model: &Model) -> HashMap<usize, Vec<Multiple>> {
    let equations: Vec<ExprId> = model
        .conditions()
        .filter(|condition| condition.relation == Relation::Equal)
        .map(|condition| condition.expr)
        .collect();
    let is_worth_a_look = equations.len() > model.variables.len()
        || (equations.len() <= MOST_EQUATIONS_TO_TEST && seem_dependent(model, &equations));
    if !is_worth_a_look || equations.len() + model.exprs.len() > MOST_EQUATIONS_AND_EXPRESSIONS {
        return HashMap::new();
    }
    let multiple = |(factor, position)| Multiple { factor, position };
    (dependences(&as_read::translate(model)).into_iter())
        .map(|one| {
            (
                one.equation,
                one.multiples.into_iter().map(multiple).collect(),
            )
        })
        .collect()
}

/// Whether the equations' values, modulo a prime and at as many scattered points, are dependent.
fn seem_dependent(model: &Model, equations: &[ExprId]) -> bool {
    let mut values = vec![0; model.exprs.len()];
    let mut rows: Vec<(usize, Vec<u64>)> = Vec::new();
    for point in 0..equations.len() as u64 {
        for (position, expr) in model.exprs.iter().enumerate() {
            if point == 0 || !matches!(expr, Expr::Number(_)) {
                values[position] = residue(expr, point, position, &values);
            }
        }
        let mut row: Vec<u64> = equations.iter().map(|id| values[id.index()]).collect();
        for (pivot, earlier) in &rows {
            let factor = PRIME - row[*pivot];
            for (entry, &other) in row.iter_mut().zip(earlier) {
                *entry = (times(*entry, earlier[*pivot]) + times(other, factor)) % PRIME;
            }
        }
        match row.iter().position(|&entry| entry != 0) {
            Some(pivot) => rows.push((pivot, row)),
            None => return true,
        }
    }
    false
}

/// A function stands for a hash of its argument: an even one, or else an odd one.
fn residue(expr: &Expr, point: u64, position: usize, values: &[u64]) -> u64 {
    let of = |id: &ExprId| values[id.index()];
    let scatter = |a: u64, b: u64, c: u64| Hash::of("").with(a).with(b).with(c).finish() % PRIME;
    let whole = |number: &BigInt| {
        let rest = i64::try_from(number % PRIME).expect("it is less than the prime");
        rest.rem_euclid(PRIME as i64) as u64
    };
    match expr {
        Expr::Number(value) if value.is_integer() => whole(value.numer()),
        Expr::Number(value) => times(whole(value.numer()), power(whole(value.denom()), -1)),
        Expr::Pi | Expr::Input(_) | Expr::Variable(_) | Expr::Uncertain(_) => {
            scatter(position as u64, point, 0)
        }
        Expr::Neg(a) => (PRIME - of(a)) % PRIME,
        Expr::Sum(terms) => terms.iter().fold(0, |sum, term| (sum + of(term)) % PRIME),
        Expr::Product(factors) => factors.iter().map(of).fold(1, times),
        Expr::Power(base, exponent) => power(of(base), (*exponent).into()),
        Expr::Unary(function, a) => {
            let even = scatter(function.code(), times(of(a), of(a)), 1);
            match function.parity() {
                Parity::Even => even,
                _ => times(even, of(a)),
            }
        }
        Expr::Binary(Binary::Div, a, b) => times(of(a), power(of(b), -1)),
        Expr::Binary(function, a, b) => scatter(*function as u64, of(a), of(b)),
    }
}

fn times(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    ((product as u64 & PRIME) + (product >> 61) as u64) % PRIME
}

/// A negative power is by Fermat's little theorem.
fn power(base: u64, exponent: i64) -> u64 {
    let exponent = exponent.rem_euclid(PRIME as i64 - 1) as u64;
    let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
    bits.fold(1, |result, bit| match exponent >> bit & 1 {
        0 => times(result, result),
        _ => times(times(result, result), base),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dropped(text: &str) -> Vec<usize> {
        let model = csymc_dsl::read("model", text, csymc_dsl::Language::Csp, &[]).unwrap();
        let mut positions: Vec<usize> = find(&model).into_keys().collect();
        positions.sort_unstable();
        positions
    }

    #[test]
    fn the_longest_of_dependent_equations_go() {
        let rates =
            "input k = 2; var a, b, c; let u = k*a*b - c/(1 + c); let v = sin(a - b) - 0.1;";
        assert_eq!(dropped(&format!("{rates} u - v/3 = 0; u = 0; v = 0;")), [0]);
        assert_eq!(
            dropped(&format!("{rates} v = 0; a <= 1; sin(b - a) = -0.1;")),
            [2]
        );
        assert_eq!(
            dropped("var x, y; (x + y)^2 = 1; x*y = 0.2; x^2 + y^2 = 0.6;"),
            [0]
        );
    }

    #[test]
    fn equations_that_only_nearly_follow_stay() {
        for text in [
            "var x; x = 1/3; x = 0.333333333333333333333333333333;",
            "input k = 1; var x; x = 1; k*x = 1;",
            "param j in [1, 2]; param k in [1, 2]; var x; x = j; x = k;",
        ] {
            assert!(dropped(text).is_empty(), "{text}");
        }
    }
}
