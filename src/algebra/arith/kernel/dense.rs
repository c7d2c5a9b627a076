//! Dot products and row operations on dense vectors of residues modulo a prime below 2^31.

use super::{Instructions, Kernel};
use crate::algebra::arith::WordField;
use crate::algebra::runtime::tick;

/// The sum of the products, as far as the shorter vector goes.
#[inline]
pub fn dot(field: WordField, a: &[u32], b: &[u32]) -> u64 {
    let length = a.len().min(b.len());
    tick(8 + length / 16);
    let (a, b) = (&a[..length], &b[..length]);
    let sum = match Kernel::chosen().0 {
        Instructions::Portable => wide_dot(a, b),
        #[cfg(target_arch = "x86_64")]
        // SAFETY: both of the other kernels are chosen only where AVX2 runs.
        _ => unsafe { super::x86::dot_avx2(a, b) },
        #[cfg(target_arch = "aarch64")]
        // SAFETY: every 64-bit ARM processor has NEON.
        Instructions::Neon => unsafe { super::neon::dot_neon(a, b) },
    };
    field.reduce_wide(sum)
}

#[inline(always)]
pub(super) fn wide_dot(a: &[u32], b: &[u32]) -> u128 {
    a.iter().zip(b).map(|(&a, &b)| u128::from(u64::from(a) * u64::from(b))).sum()
}

/// `target += factor * source`, as far as the shorter vector goes.
#[inline]
pub fn add_multiple(field: WordField, target: &mut [u64], factor: u64, source: &[u64]) {
    tick(4 + source.len() / 6);
    let multiplier = Multiplier { prime: field.prime(), factor, ratio: (factor << 32) / field.prime() };
    match Kernel::chosen().0 {
        Instructions::Portable => multiplier.add_to(target, source),
        #[cfg(target_arch = "x86_64")]
        // SAFETY: as in `dot`.
        _ => unsafe { super::x86::add_multiple_avx2(multiplier, target, source) },
        #[cfg(target_arch = "aarch64")]
        // SAFETY: as in `dot`.
        Instructions::Neon => unsafe { super::neon::add_multiple_neon(multiplier, target, source) },
    }
}

/// A factor with its quotient by the prime in fixed point, which leaves each product below twice the prime (Shoup).
#[derive(Clone, Copy)]
pub(super) struct Multiplier {
    pub prime: u64,
    pub factor: u64,
    pub ratio: u64,
}

impl Multiplier {
    #[inline(always)]
    pub fn add_to(self, target: &mut [u64], source: &[u64]) {
        let correct = |value: u64| value.min(value.wrapping_sub(self.prime));
        for (sum, entry) in target.iter_mut().zip(source) {
            *sum = correct(*sum + correct(entry * self.factor - ((entry * self.ratio) >> 32) * self.prime));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Domain, Random};

    #[test]
    fn the_kernels_agree_with_the_field() {
        let mut random = Random::new(0);
        for (prime, length) in [2, 32003, (1 << 31) - 1].into_iter().flat_map(|p| [0, 3, 32, 77, 500].map(|n| (p, n))) {
            let field = WordField::new(prime);
            let mut draw = || -> Vec<u64> { (0..length).map(|_| (prime - 1).min(random.below(2 * prime))).collect() };
            let (mut a, b) = (draw(), draw());
            let narrow = |values: &[u64]| values.iter().map(|&c| c as u32).collect::<Vec<_>>();
            assert_eq!(dot(field, &narrow(&a), &narrow(&b)), field.sum_of_products(a.iter().zip(&b)));
            let expected: Vec<u64> = a.iter().zip(&b).map(|(a, b)| field.sub(a, b)).collect();
            add_multiple(field, &mut a, prime - 1, &b);
            assert_eq!(a, expected);
        }
    }
}
