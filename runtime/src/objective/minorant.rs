//! A *minorant*: a lower bound on a polynomial objective far out, where intervals give none.
//!
//! In `x^4 + y^2 - x*y` the last term is unbounded below on an unbounded box. Let `D` be each
//! variable's highest power by itself, and `t` at least the sum of `a/D` over a term's powers `a`.
//! The weights `w = a/(D t)` then sum to at most 1, and by the inequality of the means the term is
//! at most `1 + sum(w |x|^(D t))` in size. So the objective is at least a sum of functions of one
//! variable each, and if `t < 1` their highest powers win.

use std::collections::BTreeMap;

use super::draft::{Draft, Original, under};
use super::powers::UNIT;
use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::tape::Node;

// Tuned limits on the expansion, past which there is no minorant.
const MOST_TERMS: usize = 2_000;
const MOST_WORK: usize = 500_000;
const HIGHEST_POWER: i32 = 32;

/// The unbounded variables of a term, in order, each as often as its power.
type Monomial = Vec<u32>;
/// Each coefficient encloses a function, of anything, that is bounded on the domain.
type Polynomial = BTreeMap<Monomial, Interval>;

/// A draft with the original's variables, and its node that is nowhere above `root`. The original's
/// values are those on the whole domain.
pub(super) fn minorant(original: Original<'_>, root: u32) -> Option<(Draft, u32)> {
    let polynomial = expand(original, root)?;
    let is_pure = |monomial: &Monomial| monomial.first() == monomial.last();
    (!polynomial.keys().all(is_pure)).then_some(())?;
    let mut degrees = BTreeMap::new();
    for monomial in polynomial
        .keys()
        .filter(|one| !one.is_empty() && is_pure(one))
    {
        degrees.insert(monomial[0], monomial.len() as f64);
    }

    let mut draft = Draft::new(original.tape.domains.len());
    let mut sum = draft.number(0.0);
    let mut add_term = |draft: &mut Draft, factor: Interval, node: Node| {
        let (factor, node) = (draft.literal(factor), draft.push(node));
        let term = draft.push(Node::Mul(factor, node));
        sum = draft.push(Node::Add(sum, term));
    };
    let one = Node::Literal(1.0, 1.0);
    for (monomial, &factor) in &polynomial {
        let powers = || monomial.chunk_by(|a, b| a == b);
        if is_pure(monomial) {
            let node = match monomial.len() {
                0 => one,
                1 => {
                    add_term(&mut draft, factor.negated(), Node::Neg(monomial[0]));
                    continue;
                }
                2 => Node::Square(monomial[0]),
                power => Node::Unary(Unary::Power(power as i32), monomial[0]),
            };
            add_term(&mut draft, factor, node);
        } else if factor.low < 0.0 || powers().any(|power| power.len() % 2 == 1) {
            let share = |power: &[u32]| {
                let [own, highest] = [power.len() as f64, *degrees.get(&power[0])?];
                Some(Interval::point(own) / Interval::point(highest))
            };
            let total =
                powers().try_fold(Interval::ZERO, |total, power| Some(total + share(power)?))?;
            // A multiple of 1/UNIT, so that its product with a degree is exact.
            let t = Some((total.high * f64::from(UNIT)).ceil() / f64::from(UNIT))
                .filter(|&t| t <= 1.0)?;
            let size = Interval::point(-factor.magnitude());
            add_term(&mut draft, size, one);
            for power in powers() {
                let base = draft.push(Node::Unary(Unary::Abs, power[0]));
                let exponent = draft.number(degrees[&power[0]] * t);
                let weight = share(power)? / Interval::point(t);
                add_term(
                    &mut draft,
                    size * weight,
                    Node::Binary(Binary::Pow, base, exponent),
                );
            }
        }
    }
    Some((draft, sum))
}

/// None if `root` is no polynomial in the unbounded variables, or too large a one.
fn expand(
    Original {
        tape,
        constant,
        values,
    }: Original<'_>,
    root: u32,
) -> Option<Polynomial> {
    let (mut known, mut work) = (BTreeMap::<u32, Polynomial>::new(), 0);
    let number = |value: Interval| Polynomial::from([(Vec::new(), value)]);
    for position in under(tape, constant, root).into_iter().rev() {
        if values[position as usize].range.is_bounded() {
            continue;
        }
        let of = |at: u32| {
            let range = values[at as usize].range;
            (known.get(&at).cloned()).or_else(|| range.is_bounded().then(|| number(range)))
        };
        let minus_one = number(Interval::ONE.negated());
        let polynomial = match tape.nodes[position as usize] {
            Node::Variable(variable) => Polynomial::from([(vec![variable], Interval::ONE)]),
            Node::Neg(a) => product(&of(a)?, &minus_one)?,
            Node::Add(a, b) => gather(of(a)?, of(b)?),
            Node::Sub(a, b) => gather(of(a)?, product(&of(b)?, &minus_one)?),
            Node::Mul(a, b) => product(&of(a)?, &of(b)?)?,
            Node::Square(a) => product(&of(a)?, &of(a)?)?,
            Node::Unary(Unary::Power(power @ 1..=HIGHEST_POWER), a) => {
                (0..power).try_fold(number(Interval::ONE), |so_far, _| product(&so_far, &of(a)?))?
            }
            Node::Binary(Binary::Div, a, b) => {
                let reciprocal = Interval::ONE / values[b as usize].range;
                product(
                    &of(a)?,
                    &reciprocal.is_bounded().then(|| number(reciprocal))?,
                )?
            }
            _ => return None,
        };
        work += polynomial.len();
        (work <= MOST_WORK).then_some(())?;
        known.insert(position, polynomial);
    }
    let mut polynomial = known.remove(&root)?;
    polynomial.retain(|_, factor| *factor != Interval::ZERO);
    polynomial
        .values()
        .all(|factor| factor.is_bounded())
        .then_some(polynomial)
}

fn gather(
    mut sum: Polynomial,
    terms: impl IntoIterator<Item = (Monomial, Interval)>,
) -> Polynomial {
    for (monomial, factor) in terms {
        let held = sum.entry(monomial).or_insert(Interval::ZERO);
        *held = *held + factor;
    }
    sum
}

fn product(a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
    let degree = |one: &Polynomial| one.keys().map(Vec::len).max().unwrap_or(0);
    (a.len() * b.len() <= MOST_TERMS && degree(a) + degree(b) <= HIGHEST_POWER as usize)
        .then_some(())?;
    let terms = a.iter().flat_map(|(first, &c)| {
        b.iter().map(move |(second, &d)| {
            let mut monomial = [&first[..], second].concat();
            monomial.sort_unstable();
            (monomial, c * d)
        })
    });
    Some(gather(Polynomial::new(), terms))
}
