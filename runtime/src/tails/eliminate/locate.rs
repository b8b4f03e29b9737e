//! From a radius to a small box around each real solution.
//!
//! Each unknown is divided by a power of two beyond its radius, so that it and every monomial lie in
//! [-1, 1]. Let `t` be a mean of the unknowns with random weights. Its powers are written in the
//! standard monomials, one after the other, until one depends on those before: that is a polynomial
//! in `t` which is zero. As a rule each unknown is a polynomial in `t` too, so every real root gives a
//! point. Only some multiple solutions spoil that, and then each variable takes the place of `t`.
//!
//! All of it is in fixed point, and each [`Form`] carries a bound on its error. Too little precision
//! only makes the boxes wide, and is then doubled.

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};

use super::fixed::{Form, enclose_dyadic, norm};
use super::isolate::{Span, evaluate, real_roots};
use super::monomial::Monomial;
use super::quotient::{Quotient, Rule};
use super::{Meter, Places, product_work};
use crate::Interval;
use crate::data::scramble;

// Tuned: each error is bounded whatever they are.
const FIRST_PRECISION: usize = 256;
/// The first precision is also at least this for each complex solution. The systems of PHCpack's
/// database seldom need less.
const BITS_PER_SOLUTION: usize = 16;
/// A side is narrow enough at this part of its magnitude, or of its variable's scale.
const NARROW: f64 = 1e-9;
/// Where the variables are located one by one, this many combinations are listed.
const MOST_COMBINATIONS: usize = 5_000;

/// Locates the first unknowns, one for each scale. None if the budget does not reach.
pub(super) fn locate(
    quotient: &Quotient,
    radii: &[f64],
    scales: &[f64],
    budget: &mut Meter,
) -> Option<Places> {
    // A positive double is below the power of two that follows its exponent.
    let exponents = Vec::from_iter(
        radii
            .iter()
            .map(|radius| (radius.to_bits() >> 52) as isize - 1022),
    );
    let mut precision =
        FIRST_PRECISION.max((BITS_PER_SOLUTION * quotient.size()).next_multiple_of(64));
    loop {
        let mut locator = Locator {
            quotient,
            exponents: &exponents,
            scales,
            precision,
            table: Vec::new(),
        };
        locator.table = quotient.table(|rule, rows| locator.row(rule, rows, budget))?;
        if let Some(places) = locator.places(budget) {
            return Some(places);
        }
        precision *= 2;
        budget.spend(product_work(precision, precision) * 100)?;
    }
}

struct Locator<'a> {
    quotient: &'a Quotient,
    /// Each unknown is divided by 2 to this power.
    exponents: &'a [isize],
    scales: &'a [f64],
    precision: usize,
    /// Each monomial of the quotient, in the standard ones.
    table: Vec<Form>,
}

/// Forms of zero in the standard monomials and then the powers of `t`. Each has its pivot, a monomial
/// whose entry is about 1, and about 0 in all later forms.
type Echelon = Vec<(usize, Form)>;

impl Locator<'_> {
    fn one(&self) -> IBig {
        IBig::ONE << self.precision
    }

    /// Whether an entry is likely to be zero but for rounding. A wrong guess only widens a box.
    fn is_noise(&self, entry: &IBig, form: &Form) -> bool {
        4 * entry.bit_len() <= 3 * form.error.bit_len() + self.precision
    }

    fn row(&self, rule: Rule<'_>, rows: &[Form], budget: &mut Meter) -> Option<Form> {
        let size = self.quotient.size();
        let mut form = Form::zero(size);
        match rule {
            Rule::Standard(at) => form.entries[at] = self.one(),
            Rule::Lead(polynomial) => {
                let bits = |monomial: Monomial| -> isize {
                    let exponents = self.exponents.iter().enumerate();
                    exponents
                        .map(|(unknown, bits)| isize::from(monomial.exponent(unknown)) * bits)
                        .sum()
                };
                let ((lead, divisor), rest) = polynomial.0.split_first()?;
                for (monomial, value) in rest {
                    let shift = self.precision as isize + bits(*monomial) - bits(*lead);
                    budget.spend(2 * product_work(shift.unsigned_abs(), divisor.bit_len()))?;
                    form.entries[self.quotient.position(*monomial)?] = match usize::try_from(shift)
                    {
                        Ok(shift) => -(value << shift) / divisor,
                        Err(_) => -value / (divisor << shift.unsigned_abs()),
                    };
                }
                form.error = rest.len().into();
            }
            Rule::Product(unknown, earlier) => {
                // A row holds only lesser monomials, whose products have their rows already.
                let terms = rows[earlier]
                    .entries
                    .iter()
                    .zip(&self.quotient.products[unknown]);
                let terms = terms.filter(|(factor, _)| !factor.is_zero());
                let terms = terms.map(|(factor, &row)| (factor, &rows[row]));
                form = Form::combination(size, terms, self.precision, budget)?;
                form.error += &rows[earlier].error;
            }
        }
        Some(form)
    }

    /// None if the precision is too low, or the budget is spent.
    fn places(&self, budget: &mut Meter) -> Option<Places> {
        let (size, products) = (self.quotient.size(), &self.quotient.products);
        let weight = |unknown| IBig::from(scramble(unknown as u64 + 1) % (1 << 19) + (1 << 19));
        let weights = Vec::from_iter((0..products.len()).map(weight));
        let shift = norm(&weights).bit_len();
        let row = |at: usize| {
            let rows = products.iter().map(|rows| &self.table[rows[at]]);
            Form::combination(size, weights.iter().zip(rows), shift, budget)
        };
        let mean: Vec<Form> = (0..size).map(row).collect::<Option<_>>()?;
        let (echelon, zero) = self.powers(&Vec::from_iter(&mean), budget)?;

        let mut variables = Vec::new();
        for rows in &products[..self.scales.len()] {
            let rest = self.reduce(self.table[rows[0]].clone(), &echelon, budget)?;
            if !self.is_noise(&norm(&rest.entries[..size]), &rest) {
                return self.places_one_by_one(budget);
            }
            variables.push(self.in_powers(rest));
        }
        let mut boxes = Vec::new();
        for root in real_roots(&zero, self.precision, budget)? {
            let side = |(variable, form)| {
                self.side(variable, &evaluate(form, &root, self.precision, budget)?)
            };
            boxes.push(
                variables
                    .iter()
                    .enumerate()
                    .map(side)
                    .collect::<Option<_>>()?,
            );
        }
        Some(Places::Points(boxes))
    }

    fn places_one_by_one(&self, budget: &mut Meter) -> Option<Places> {
        let mut choices: Vec<Vec<Interval>> = Vec::new();
        for (variable, rows) in self.quotient.products[..self.scales.len()]
            .iter()
            .enumerate()
        {
            let (_, zero) = self.powers(
                &Vec::from_iter(rows.iter().map(|&row| &self.table[row])),
                budget,
            )?;
            let roots = real_roots(&zero, self.precision, budget)?;
            choices.push(
                roots
                    .iter()
                    .map(|root| self.side(variable, root))
                    .collect::<Option<_>>()?,
            );
        }
        let count =
            (choices.iter()).fold(1_usize, |count, sides| count.saturating_mul(sides.len()));
        if count > MOST_COMBINATIONS {
            let hull = |sides: Vec<Interval>| sides.into_iter().reduce(Interval::hull);
            return choices
                .into_iter()
                .map(hull)
                .collect::<Option<_>>()
                .map(Places::Within);
        }
        let combination = |mut number: usize| {
            let side = |sides: &Vec<Interval>| {
                let chosen = sides[number % sides.len()];
                number /= sides.len();
                chosen
            };
            choices.iter().map(side).collect()
        };
        Some(Places::Points((0..count).map(combination).collect()))
    }

    /// Hessenberg's process, given `t` times each standard monomial. Also returns a polynomial in
    /// `t` that is zero.
    fn powers(&self, times_t: &[&Form], budget: &mut Meter) -> Option<(Echelon, Form)> {
        let size = self.quotient.size();
        let mut echelon = Echelon::new();
        // The monomial 1, less the power 0.
        let mut form = Form::zero(size + 1);
        (form.entries[0], form.entries[size]) = (self.one(), -self.one());
        loop {
            if form.error.bit_len() > self.precision - FIRST_PRECISION / 4 {
                return None;
            }
            let pivot = (0..size).max_by_key(|&at| form.entries[at].bit_len())?;
            if self.is_noise(&form.entries[pivot], &form) || echelon.len() == size {
                return Some((echelon, self.in_powers(form)));
            }
            let inverse = (self.one() << self.precision) / &form.entries[pivot];
            let length = form.entries.len();
            let unit = Form::combination(
                length,
                [(&inverse, &form)].into_iter(),
                self.precision,
                budget,
            )?;

            // Multiplying by `t` makes no error larger.
            let (monomials, powers) = unit.entries.split_at(size);
            let terms = monomials.iter().zip(times_t.iter().copied());
            let mut next = Form::combination(size, terms, self.precision, budget)?;
            next.entries.push(IBig::ZERO);
            next.entries.extend_from_slice(powers);
            next.error += &unit.error;
            echelon.push((pivot, unit));
            form = self.reduce(next, &echelon, budget)?;
        }
    }

    /// Adds forms of zero so as to clear their pivots.
    fn reduce(&self, form: Form, echelon: &Echelon, budget: &mut Meter) -> Option<Form> {
        let mut factors: Vec<IBig> = Vec::new();
        budget.spend(
            product_work(self.precision, self.precision) * echelon.len().pow(2) as u64 / 2,
        )?;
        for (pivot, _) in echelon {
            let earlier = factors.iter().zip(echelon);
            let added: IBig = earlier
                .map(|(factor, (_, other))| factor * &other.entries[*pivot])
                .sum();
            factors.push(-(&form.entries[*pivot] + (added >> self.precision)));
        }
        let (one, length) = (
            self.one(),
            form.entries.len().max(self.quotient.size() + echelon.len()),
        );
        let terms = factors.iter().zip(echelon.iter().map(|(_, other)| other));
        let mut reduced =
            Form::combination(length, terms.chain([(&one, &form)]), self.precision, budget)?;
        for (pivot, _) in echelon {
            reduced.error += std::mem::take(&mut reduced.entries[*pivot]).abs();
        }
        Some(reduced)
    }

    /// The same quantity in the powers of `t` alone. What is left of the monomials counts as error.
    fn in_powers(&self, mut form: Form) -> Form {
        let entries = form.entries.split_off(self.quotient.size());
        let error = form.error + norm(&form.entries);
        Form { entries, error }
    }

    /// A span of a divided variable, in the model's units. None if it is not narrow.
    fn side(&self, variable: usize, span: &Span) -> Option<Interval> {
        let side = enclose_dyadic(
            &span.low,
            &span.high,
            self.exponents[variable] - self.precision as isize,
        );
        let size = side.magnitude().max(self.scales[variable]);
        (size.is_finite() && side.width() <= NARROW * size).then_some(side)
    }
}
