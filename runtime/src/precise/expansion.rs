//! The Taylor expansion of a polynomial about the middle of a box.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Shl, Shr};

use super::long::{Float, Long};
use super::polynomial::{Monomial, Polynomial};

/// A polynomial, ready to be expanded about any point. Its terms are then in the atoms' offsets
/// from that point, and do not cancel on a small box.
pub(super) struct Expansion {
    pub(super) atoms: Vec<usize>,
    /// Each names its atoms by their positions in `atoms`. The first is the constant term.
    monomials: Vec<Monomial>,
    coefficients: Vec<Long>,
    /// Horner's rule: to the first coefficient, add the second times the atom. Without these, the
    /// polynomial stays expanded about zero.
    shifts: Option<Vec<[usize; 3]>>,
}

/// A polynomial on a box.
pub(super) struct Expanded {
    pub(super) at_centre: Long,
    pub(super) range: Long,
    /// Along each atom.
    pub(super) slopes: Vec<Long>,
}

impl Expansion {
    /// `room` is the number of shifts that the model can still afford.
    pub(super) fn new(polynomial: Polynomial, room: &mut usize) -> Self {
        let atoms: BTreeSet<usize> = polynomial.0.keys().flatten().map(|power| power.0).collect();
        let atoms = Vec::from_iter(atoms);
        let local = |(atom, power)| (atoms.partition_point(|&other| other < atom), power);
        let mut expansion = Self {
            atoms: atoms.clone(),
            monomials: vec![Vec::new()],
            coefficients: vec![Long::whole(0)],
            shifts: None,
        };
        for (monomial, value) in polynomial.0 {
            if monomial.is_empty() {
                expansion.coefficients[0] = value;
            } else {
                (expansion.monomials).push(monomial.into_iter().map(local).collect());
                expansion.coefficients.push(value);
            }
        }
        if !expansion.is_affine()
            && let Some((monomials, shifts)) = plan_shifts(&expansion.monomials, atoms.len(), *room)
        {
            *room -= shifts.len();
            (expansion.coefficients).resize(monomials.len(), Long::whole(0));
            (expansion.monomials, expansion.shifts) = (monomials, Some(shifts));
        }
        expansion
    }

    /// The products in one call of [`Self::on`], roughly. A shift takes a fifth of one.
    pub(super) fn cost(&self) -> usize {
        let factors = |monomial: &Monomial| (monomial.len() + 1).pow(2);
        self.shifts.as_ref().map_or(0, Vec::len) / 5
            + self.monomials.iter().map(factors).sum::<usize>()
    }

    pub(super) fn is_affine(&self) -> bool {
        (self.monomials.iter()).all(|monomial| matches!(monomial[..], [] | [(_, 1)]))
    }

    /// Its value alone, term by term, given each atom's.
    pub(super) fn at(&self, values: &[&Long]) -> Long {
        let powers = self.powers(values.iter().map(|&value| value.clone()));
        let mut sum = Long::whole(0);
        for (monomial, coefficient) in self.monomials.iter().zip(&self.coefficients) {
            let factors = (monomial.iter()).map(|&(atom, power)| &powers[atom][power as usize]);
            sum = &sum + &factors.fold(coefficient.clone(), |product, factor| &product * factor);
        }
        sum
    }

    /// Given each atom's value at the centre of a box, and its range there.
    pub(super) fn on(&self, centres: &[&Long], ranges: &[&Long]) -> Expanded {
        let origin = Vec::from_iter(ranges.iter().map(|range| match self.shifts {
            Some(_) => range.centre(),
            None => Long::whole(0),
        }));
        let shifted =
            (self.shifts.as_ref()).map(|shifts| shift(&self.coefficients, shifts, &origin));
        let coefficients = shifted.as_ref().unwrap_or(&self.coefficients);
        let powers = |values: &[&Long]| {
            self.powers(
                values
                    .iter()
                    .zip(&origin)
                    .map(|(&value, origin)| value - origin),
            )
        };
        let (at_centre, on_box) = (powers(centres), powers(ranges));
        let mut sum = Expanded {
            at_centre: coefficients[0].clone(),
            range: coefficients[0].clone(),
            slopes: vec![Long::whole(0); ranges.len()],
        };
        for (monomial, coefficient) in self.monomials.iter().zip(coefficients).skip(1) {
            let term = |powers: &[Vec<Long>], lowered: Option<usize>| {
                let mut product = coefficient.clone();
                for &(atom, power) in monomial {
                    match power as usize - usize::from(lowered == Some(atom)) {
                        0 => {}
                        power => product = &product * &powers[atom][power],
                    }
                }
                product
            };
            sum.at_centre = &sum.at_centre + &term(&at_centre, None);
            sum.range = &sum.range + &term(&on_box, None);
            for &(atom, power) in monomial {
                let slope = &term(&on_box, Some(atom)) * &Long::whole(power as i32);
                sum.slopes[atom] = &sum.slopes[atom] + &slope;
            }
        }
        sum
    }

    /// The powers of each atom's offset, as far as some monomial needs them.
    fn powers(&self, offsets: impl Iterator<Item = Long>) -> Vec<Vec<Long>> {
        let mut powers = Vec::from_iter(offsets.map(|offset| vec![Long::whole(1), offset]));
        for &(atom, power) in self.monomials.iter().flatten() {
            let powers = &mut powers[atom];
            for next in powers.len()..=power as usize {
                powers.push(match next % 2 {
                    0 => powers[next / 2].square(),
                    _ => &powers[next - 1] * &powers[1],
                });
            }
        }
        powers
    }
}

/// The coefficients about `origin`, whose sides are points.
///
/// This is where the time goes, so each coefficient is held in whole units of a fixed power of
/// two, as its lower bound and minus its upper one. Both are only ever rounded down. That encloses
/// it with any unit, and the unit is chosen far below the largest term that is added to it.
fn shift(coefficients: &[Long], shifts: &[[usize; 3]], origin: &[Long]) -> Vec<Long> {
    let bits = coefficients
        .iter()
        .map(|value| value.bits)
        .fold(0, usize::max);
    let unit = |value: &Long| value.order() - bits as isize;
    let mut units = Vec::from_iter(coefficients.iter().map(unit));
    let shifts = shifts.iter().filter(|&&[.., atom]| !origin[atom].is_zero());
    let orders = Vec::from_iter(origin.iter().map(|point| point.order() - 1));
    for &[to, from, atom] in shifts.clone() {
        units[to] = units[to].max(units[from] + orders[atom]);
    }
    let in_units = |(value, &unit): (&Long, &isize)| {
        [value.low.clone(), -value.high.clone()].map(|bound| match bound.significand().is_zero() {
            true => bound.significand().clone(),
            false => floor_times(bound.significand().clone(), bound.exponent() - unit),
        })
    };
    let mut bounds = Vec::from_iter(coefficients.iter().zip(&units).map(in_units));
    let factors = Vec::from_iter(
        origin
            .iter()
            .map(|point| (point.abs().low, point.is_negative())),
    );
    for &[to, from, atom] in shifts {
        let (size, is_negative) = &factors[atom];
        let power = size.exponent() + units[from] - units[to];
        for end in 0..2 {
            let bound = &bounds[from][end ^ usize::from(*is_negative)];
            if !bound.is_zero() {
                let term = floor_times(bound * size.significand(), power);
                bounds[to][end] += term;
            }
        }
    }
    let long = |([low, negated_high], unit): ([_; 2], isize)| {
        let [low, high] = [low, negated_high].map(|bound| Float::new(bound, 0));
        let whole = Long {
            low,
            high: -high,
            bits,
        };
        whole.shifted(unit)
    };
    bounds.into_iter().zip(units).map(long).collect()
}

/// An integer times two to the `power`, rounded down.
fn floor_times<T: Shl<usize, Output = T> + Shr<usize, Output = T>>(whole: T, power: isize) -> T {
    match power >= 0 {
        true => whole << power.unsigned_abs(),
        false => whole >> power.unsigned_abs(),
    }
}

/// The monomials of the shifted polynomial, which start with the given ones, and the steps that
/// shift it along one atom after another. None if there are more than `room`.
fn plan_shifts(
    given: &[Monomial],
    atoms: usize,
    room: usize,
) -> Option<(Vec<Monomial>, Vec<[usize; 3]>)> {
    let (mut monomials, mut shifts) = (given.to_vec(), Vec::new());
    let mut positions: BTreeMap<Monomial, usize> = given.iter().cloned().zip(0..).collect();
    for atom in 0..atoms {
        // The degree in this atom of what each product of the other atoms is multiplied by.
        let mut degrees = BTreeMap::<Monomial, u32>::new();
        for monomial in &monomials {
            if let Some(at) = monomial.iter().position(|power| power.0 == atom) {
                let mut others = monomial.clone();
                let power = others.remove(at).1;
                let degree = degrees.entry(others).or_default();
                *degree = power.max(*degree);
            }
        }
        for (others, degree) in degrees {
            if shifts.len() + (degree * (degree + 1) / 2) as usize > room {
                return None;
            }
            let line = Vec::from_iter((0..=degree).map(|power| {
                let mut monomial = others.clone();
                monomial.extend((power > 0).then_some((atom, power)));
                monomial.sort_unstable();
                *positions.entry(monomial).or_insert_with_key(|new| {
                    monomials.push(new.clone());
                    monomials.len() - 1
                })
            }));
            for lowest in 0..line.len() {
                let pairs = line[lowest..].windows(2).rev();
                shifts.extend(pairs.map(|pair| [pair[0], pair[1], atom]));
            }
        }
    }
    Some((monomials, shifts))
}
