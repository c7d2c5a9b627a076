//! Monomials, as slices of exponents.

use crate::algebra::runtime;

pub const MAX_EXPONENT: u32 = i32::MAX as u32;

/// The exponent, or a `limit` error if it is too large.
#[inline]
pub fn exponent(value: u64) -> u32 {
    if value > u64::from(MAX_EXPONENT) {
        runtime::exceed("an exponent is above the limit of 2^31 - 1");
    }
    value as u32
}

pub fn is_one(monomial: &[u32]) -> bool {
    monomial.iter().all(|&exponent| exponent == 0)
}

#[inline]
pub fn degree(monomial: &[u32]) -> u64 {
    monomial.iter().map(|&exponent| u64::from(exponent)).sum()
}

pub fn weighted_degree(monomial: &[u32], weights: &[u32]) -> u128 {
    monomial.iter().zip(weights).map(|(&exponent, &weight)| u128::from(u64::from(exponent) * u64::from(weight))).sum()
}

/// The variables that occur.
pub fn support(monomial: &[u32]) -> impl Iterator<Item = usize> {
    (0..monomial.len()).filter(|&variable| monomial[variable] > 0)
}

/// A bit for each variable that occurs, modulo 64. A monomial shares its bits with all its multiples.
#[inline]
pub fn support_mask(monomial: &[u32]) -> u64 {
    monomial.iter().enumerate().fold(0, |mask, (variable, &exponent)| mask | u64::from(exponent > 0) << (variable % 64))
}

#[inline]
pub fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

pub fn are_coprime(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| a == 0 || b == 0)
}

pub fn product(a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut product = a.to_vec();
    multiply(&mut product, b);
    product
}

/// `monomial *= factor`
#[inline]
pub fn multiply(monomial: &mut [u32], factor: &[u32]) {
    let mut bits = 0;
    for (a, b) in monomial.iter_mut().zip(factor) {
        *a += b;
        bits |= *a;
    }
    exponent(bits.into());
}

/// The quotient by a monomial that divides it.
pub fn quotient(multiple: &[u32], divisor: &[u32]) -> Vec<u32> {
    multiple.iter().zip(divisor).map(|(a, b)| a - b).collect()
}

/// The quotient, if `divisor` divides `multiple`.
#[inline]
pub fn checked_quotient(multiple: &[u32], divisor: &[u32]) -> Option<Vec<u32>> {
    if divides(divisor, multiple) { Some(quotient(multiple, divisor)) } else { None }
}

pub fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(&a, &b)| a.max(b)).collect()
}

pub fn gcd(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(&a, &b)| a.min(b)).collect()
}

/// `x_variable^exponent` among `width` variables.
pub fn power(width: usize, variable: usize, exponent: u32) -> Vec<u32> {
    let mut monomial = vec![0; width];
    monomial[variable] = exponent;
    monomial
}

/// Visits every monomial of a degree under positive `weights`, in ascending lex order.
pub fn for_each_of_degree(weights: &[u32], degree: u32, mut visit: impl FnMut(&[u32])) {
    let Some((&last, others)) = weights.split_last() else {
        return if degree == 0 {
            visit(&[])
        };
    };
    let (mut monomial, mut left) = (vec![0; weights.len()], degree);
    // An odometer on the other variables; the last takes up what is left, if it can.
    loop {
        runtime::tick(4 + weights.len() / 4);
        if left.is_multiple_of(last) {
            monomial[others.len()] = left / last;
            visit(&monomial);
        }
        let mut wheels = others.iter().zip(&mut monomial).rev();
        loop {
            let Some((&weight, exponent)) = wheels.next() else { return };
            if weight <= left {
                (*exponent, left) = (*exponent + 1, left - weight);
                break;
            }
            left += weight * std::mem::take(exponent);
        }
    }
}
