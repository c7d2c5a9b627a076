//! Products and exact quotients over the integers, the rationals and prime fields, in machine words.
//!
//! A monomial becomes one integer, its key, by a linear map that keeps the order, so that the key of a product is a sum.
//! Coefficients become integers cut into short digits, whose products are summed with no carry and no reduction.

mod keys;
mod sums;

use std::collections::BinaryHeap;

use super::{Poly, PolyRing, monomial};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer};
use keys::Keys;
use sums::Sums;

const DIGIT_BITS: u64 = 50;
/// So many products of digits can be summed in 126 bits.
const MAX_SUMMANDS: usize = 1 << 26;
/// Beyond this many digits in both factors, products of long integers are quicker.
const MAX_DIGITS: usize = 24;
/// Fewer products of terms do not repay the conversion.
const MIN_PRODUCTS: usize = 24;

fn digit_count(values: &[Integer]) -> usize {
    Integer::max_bits(values).div_ceil(DIGIT_BITS).max(1) as usize
}

fn digits(values: &[Integer], count: usize) -> Vec<i64> {
    let mut digits = Vec::with_capacity(values.len() * count);
    values.iter().for_each(|value| value.push_digits(count, DIGIT_BITS, &mut digits));
    digits
}

/// The monomials and integer coefficients of some polynomials, one after another.
struct Terms<'a> {
    monomials: Vec<&'a [u32]>,
    values: Vec<Integer>,
    denominator: Integer,
}

impl<'a> Terms<'a> {
    fn new<D: Domain>(domain: &D, polynomials: &[&'a Poly<D::Element>]) -> Option<Terms<'a>> {
        let (values, denominator) = domain.to_integers(polynomials.iter().flat_map(|f| f.coefficients()))?;
        Some(Terms { monomials: polynomials.iter().flat_map(|f| f.monomials()).collect(), values, denominator })
    }

    fn keys(&self, keys: &Keys) -> Vec<i128> {
        self.monomials.iter().map(|monomial| keys.of(monomial)).collect()
    }
}

/// The sum of the products of consecutive runs of terms, with the `lengths` given.
fn multiply(keys: &Keys, left: &Terms, right: &Terms, lengths: &[(usize, usize)]) -> Option<Sums> {
    let (a, b) = (digit_count(&left.values), digit_count(&right.values));
    if a.min(b) > MAX_DIGITS || left.values.len() * a.min(b) > MAX_SUMMANDS {
        return None;
    }
    let (left_digits, right_digits, right_keys) = (digits(&left.values, a), digits(&right.values, b), right.keys(keys));
    let mut sums = Sums::new(a + b - 1, keys, lengths.iter().map(|(rows, columns)| rows * columns).sum());
    let (mut first_row, mut column) = (0, 0);
    for &(rows, columns) in lengths {
        let run = (&right_keys[column..][..columns], &right_digits[column * b..][..columns * b]);
        for row in first_row..first_row + rows {
            sums.add_row((row, column), (keys.of(left.monomials[row]), &left_digits[row * a..][..a]), run);
        }
        (first_row, column) = (first_row + rows, column + columns);
    }
    Some(sums)
}

/// How a division in digits ended.
enum Division {
    Quotient(Poly<Integer>),
    Inexact,
    /// The coefficients are too long for their digits, or the divisor's leading one is no unit.
    Unsuitable,
}

/// Divides modulo the `characteristic`; if that is zero, `g` is primitive. The quotient's monomials divide `bound`,
/// and have at most the `degree`.
fn divide(keys: &Keys, f: &Terms, g: &Terms, (bound, degree): (&[u32], u64), characteristic: &Integer) -> Division {
    let inverse = if characteristic.is_zero() { None } else { g.values[0].inverse_modulo(characteristic) };
    if inverse.is_none() && !characteristic.is_zero() {
        return Division::Unsuitable;
    }
    let room = if inverse.is_some() { characteristic.bits() } else { Integer::max_bits(&f.values) + 8 };
    let (a, b) = (room.div_ceil(DIGIT_BITS) as usize, digit_count(&g.values));
    if a.min(b) > MAX_DIGITS || g.values.len() * a.min(b) >= MAX_SUMMANDS {
        return Division::Unsuitable;
    }
    let (tail_keys, tail_digits) = (&g.keys(keys)[1..], digits(&g.values[1..], b));
    let mut rest = Sums::new(a + b - 1, keys, f.values.len() * g.values.len() / 8);
    // Row 0 is the dividend, and row `k + 1` comes from the quotient's term `k`.
    rest.add_row((0, 0), (0, &[1]), (&f.keys(keys), &digits(&f.values, a)));
    let mut heap: BinaryHeap<(i128, usize)> = rest.keys.iter().copied().zip(0..).collect();
    let mut quotient = Poly::with_capacity(bound.len(), 0);
    while let Some((_, entry)) = heap.pop() {
        tick(16);
        let (value, remainder) = match &inverse {
            Some(inverse) => ((rest.value(entry) % characteristic * inverse) % characteristic, Integer::ZERO),
            None => rest.value(entry).div_rem(&g.values[0]),
        };
        if value.is_zero() && remainder.is_zero() {
            continue;
        }
        let leading = match rest.origins[entry] {
            (0, column) => f.monomials[column as usize].to_vec(),
            (row, column) => monomial::product(quotient.monomial(row as usize - 1), g.monomials[column as usize]),
        };
        let shift = monomial::checked_quotient(&leading, g.monomials[0]);
        let fits = |shift: &Vec<u32>| monomial::divides(shift, bound) && monomial::degree(shift) <= degree;
        let Some(shift) = shift.filter(|shift| remainder.is_zero() && fits(shift)) else {
            return Division::Inexact;
        };
        if value.bits() > a as u64 * DIGIT_BITS {
            return Division::Unsuitable;
        }
        let known = rest.keys.len();
        rest.add_row((quotient.len() + 1, 1), (keys.of(&shift), &digits(&[-&value], a)), (tail_keys, &tail_digits));
        heap.extend(rest.keys[known..].iter().copied().zip(known..));
        quotient.push(value, &shift);
    }
    Division::Quotient(quotient)
}

impl<D: Domain> PolyRing<D> {
    /// The sum of the products of corresponding entries, if it suits this method.
    pub(super) fn packed_dot(&self, left: &[Poly<D::Element>], right: &[Poly<D::Element>]) -> Option<Poly<D::Element>> {
        if left.iter().zip(right).map(|(f, g)| f.len() * g.len()).sum::<usize>() < MIN_PRODUCTS {
            return None;
        }
        let pairs = left.iter().zip(right).filter(|(f, g)| !f.is_zero() && !g.is_zero());
        let (short, long): (Vec<_>, Vec<_>) =
            pairs.map(|(f, g)| if f.len() <= g.len() { (f, g) } else { (g, f) }).unzip();
        let (left, right) = (Terms::new(self.field(), &short)?, Terms::new(self.field(), &long)?);
        let bounds = short.iter().zip(&long).map(|(f, g)| monomial::product(&f.degrees(), &g.degrees()));
        let degree = short.iter().zip(&long).filter_map(|(f, g)| Some(f.degree()? + g.degree()?)).max()?;
        let keys = Keys::new(self.order(), &bounds.reduce(|a, b| monomial::lcm(&a, &b))?, degree)?;
        let lengths: Vec<_> = short.iter().zip(&long).map(|(f, g)| (f.len(), g.len())).collect();
        let sums = multiply(&keys, &left, &right, &lengths)?;
        let mut entries: Vec<(i128, usize)> = sums.keys.iter().copied().zip(0..).collect();
        entries.sort_unstable_by_key(|&(key, _)| -key);
        let denominator = &left.denominator * &right.denominator;
        let (mut sum, mut product) = (Poly::with_capacity(self.width(), entries.len()), vec![0; self.width()]);
        for (_, entry) in entries {
            tick(8 + self.width() / 4);
            let coefficient = self.field().ratio(&sums.value(entry), &denominator)?;
            if !self.field().is_zero(&coefficient) {
                let (row, column) = sums.origins[entry];
                product.copy_from_slice(left.monomials[row as usize]);
                monomial::multiply(&mut product, right.monomials[column as usize]);
                sum.push(coefficient, &product);
            }
        }
        Some(sum)
    }

    /// Divides by `g`, which has several terms. The outer `None` says that this method does not suit the input, and the
    /// inner one that `g` does not divide `f`. A quotient has the degrees `bound`.
    pub(super) fn packed_quotient(
        &self,
        f: &Poly<D::Element>,
        g: &Poly<D::Element>,
        bound: &[u32],
    ) -> Option<Option<Poly<D::Element>>> {
        if f.len() * g.len() < MIN_PRODUCTS {
            return None;
        }
        let (dividend, mut divisor) = (Terms::new(self.field(), &[f])?, Terms::new(self.field(), &[g])?);
        let (characteristic, degree) = (self.characteristic(), f.degree()?);
        let Some(spare) = degree.checked_sub(g.degree()?) else { return Some(None) };
        let keys = Keys::new(self.order(), &f.degrees(), degree)?;
        let content = if characteristic.is_zero() { Integer::content(&divisor.values) } else { Integer::ONE };
        divisor.values.iter_mut().for_each(|value| *value = &*value / &content);
        match divide(&keys, &dividend, &divisor, (bound, spare), &characteristic) {
            Division::Quotient(quotient) => {
                let denominator = content * &dividend.denominator;
                let restore = |value: &Integer| self.field().ratio(&(value * &divisor.denominator), &denominator);
                Some(self.try_map_coefficients(&quotient, restore))
            }
            Division::Inexact => Some(None),
            Division::Unsuitable => None,
        }
    }
}
