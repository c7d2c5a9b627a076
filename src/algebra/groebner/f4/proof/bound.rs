//! A bound on the remainders of a matrix over `QQ`, without computing them.
//!
//! The remainder of a pivot column is a combination of those of its reducer's tail, which are smaller columns. So one pass
//! upwards gives each column a common denominator and a bound on the sum of its coefficients' absolute values.

use super::Coefficients;
use crate::algebra::Integer;
use crate::algebra::groebner::f4::matrix::{Matrix, Row};
use crate::algebra::runtime::{reserve, tick};

/// Added to each logarithm that is computed, which is far more than its rounding error.
const MARGIN: f64 = 0.01;

/// A product of powers of the coprime factors, as the index and exponent of each that occurs. Exponents are floats, which
/// hold them exactly as far as any proof could go.
type Denominator = Vec<(usize, f64)>;

/// The sizes of the polynomials' coefficients, once each polynomial is made monic. All logarithms have base 2.
pub struct Heights {
    /// The logarithms of pairwise coprime numbers, of which every denominator is a product.
    factors: Vec<f64>,
    /// For each polynomial, the common denominator of its coefficients.
    denominators: Vec<Denominator>,
    /// For each polynomial, the logarithms of its tail's coefficients, smallest monomial first. That of zero is -∞.
    tails: Vec<Vec<f64>>,
}

/// What is known about a remainder.
#[derive(Clone)]
struct Bound {
    /// A multiple of the denominator of each coefficient.
    denominator: Denominator,
    /// At least the logarithm of the sum of the coefficients' absolute values.
    size: f64,
}

impl Heights {
    pub fn new(polynomials: &[Coefficients]) -> Heights {
        let leading: Vec<Integer> = polynomials.iter().map(|f| f[0].abs()).collect();
        let factors = coprime_base(&leading);
        let tail = |f: &Coefficients| {
            tick(16 * f.len());
            let scale = f[0].log2();
            f[1..].iter().rev().map(|c| c.log2() - scale).collect()
        };
        Heights {
            denominators: leading.into_iter().map(|number| exponents(number, &factors)).collect(),
            factors: factors.iter().map(Integer::log2).collect(),
            tails: polynomials.iter().map(tail).collect(),
        }
    }

    /// For each target, at least the logarithm of every numerator in its remainder.
    pub fn of_remainders(&self, matrix: &Matrix) -> Vec<f64> {
        reserve(matrix.width() * size_of::<Bound>());
        let mut columns = vec![Bound { denominator: Vec::new(), size: 0.0 }; matrix.free];
        let buffer = &mut Vec::new();
        for column in matrix.free..matrix.width() {
            let (_, reducer, _) = matrix.panel_at(column);
            columns.push(self.of_sum(reducer, matrix.tail(reducer, 0, buffer), None, &columns));
        }
        let numerator = |target: &Row| {
            let lead = &columns[target.lead as usize];
            let Bound { denominator, size } = self.of_sum(target, matrix.tail(target, 0, buffer), Some(lead), &columns);
            1.0 + size + denominator.iter().map(|&(factor, exponent)| exponent * self.factors[factor]).sum::<f64>()
        };
        matrix.targets.iter().map(numerator).collect()
    }

    /// The bound for a row whose tail lies in these `places`, with its `lead` or without.
    fn of_sum(&self, row: &Row, places: &[u32], lead: Option<&Bound>, columns: &[Bound]) -> Bound {
        let tail = self.tails[row.polynomial as usize].iter().zip(places).filter(|(c, _)| c.is_finite());
        let terms = tail.map(|(&c, &place)| (c, &columns[place as usize])).chain(lead.map(|lead| (0.0, lead)));
        let mut exponents = vec![0.0_f64; self.factors.len()];
        let (mut largest, mut work) = (f64::NEG_INFINITY, exponents.len());
        for (coefficient, bound) in terms.clone() {
            largest = largest.max(coefficient + bound.size);
            work += 4 + bound.denominator.len() / 2;
            for &(factor, exponent) in &bound.denominator {
                exponents[factor] = exponents[factor].max(exponent);
            }
        }
        tick(work);
        for &(factor, exponent) in &self.denominators[row.polynomial as usize] {
            exponents[factor] += exponent;
        }
        // The sum is taken relative to its largest term, so that no float overflows. An empty sum counts as 1.
        let relative: f64 = terms.map(|(coefficient, bound)| (coefficient + bound.size - largest).exp2()).sum();
        let size = if largest.is_finite() { largest + relative.log2() + MARGIN } else { 0.0 };
        Bound { denominator: exponents.into_iter().enumerate().filter(|&(_, exponent)| exponent > 0.0).collect(), size }
    }
}

/// Pairwise coprime integers above 1, such that each of the positive `numbers` is a product of their powers.
fn coprime_base(numbers: &[Integer]) -> Vec<Integer> {
    let mut base: Vec<Integer> = Vec::new();
    let mut pending: Vec<Integer> = numbers.iter().rev().cloned().collect();
    while let Some(mut number) = pending.pop() {
        for factor in &base {
            divide_out(&mut number, factor);
        }
        if number.is_one() {
            continue;
        }
        match base.iter().map(|factor| factor.gcd(&number)).enumerate().find(|(_, common)| !common.is_one()) {
            // The product of all the numbers falls by `common`, so this ends.
            Some((index, common)) => pending.extend([&number / &common, &base.swap_remove(index) / &common, common]),
            None => base.push(number),
        }
    }
    base
}

/// Writes a number as a product of powers of the `base`.
fn exponents(mut number: Integer, base: &[Integer]) -> Denominator {
    let powers = base.iter().map(|factor| divide_out(&mut number, factor)).enumerate();
    let powers =
        powers.filter(|&(_, exponent)| exponent > 0).map(|(index, exponent)| (index, f64::from(exponent))).collect();
    assert!(number.is_one(), "the base generates every denominator");
    powers
}

/// Divides by `factor` as often as it goes, and returns how often that is.
fn divide_out(number: &mut Integer, factor: &Integer) -> u32 {
    let mut count = 0;
    loop {
        tick(8);
        let (quotient, remainder) = number.div_rem(factor);
        if !remainder.is_zero() {
            return count;
        }
        (*number, count) = (quotient, count + 1);
    }
}
