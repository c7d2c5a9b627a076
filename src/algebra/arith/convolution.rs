//! Products of polynomials modulo a number below 2^31.
//!
//! Long ones go through the complex Fourier transform. For a transform of length `2^k`, each coefficient's rounding
//! error is under `20 k 2^-53` times the product of the factors' Euclidean norms (Percival, 2003, with roots that are
//! right to three units). The norms are kept so small that rounding to the nearest integer is exact.

use std::ops::Range;
use std::sync::OnceLock;

use crate::algebra::Domain;
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{BAND, Kernel, Modulus};
use crate::algebra::runtime::tick;

/// The longest transform, which gives twice as many coefficients.
const MAX_TRANSFORM: usize = 1 << 13;
/// A residue is cut into one or two signed digits of this many bits.
const DIGIT_BITS: u32 = 16;
/// A bound on the sum of the products of norms, which keeps the error under 0.26.
const MAX_NORMS: f64 = (1u64 << 43) as f64;
/// The length, for each digit, from which the transform beats the schoolbook method in vector instructions.
const TRANSFORM_FROM: usize = 384;
/// The length from which that method loses to any fast product.
const SCHOOLBOOK_UNTIL: usize = 1500;
/// The length up to which a sum of several products is taken without reducing.
const UNREDUCED_UNTIL: usize = 128;

/// The sum of the products of the pairs, perhaps with trailing zeros, if one of this module's methods suits them. It may
/// stop after `length` coefficients.
pub fn products(field: WordField, pairs: &[[&[u64]; 2]], length: usize) -> Option<Vec<u64>> {
    let (largest, shorter) = (field.prime() - 1, |[f, g]: &[&[u64]; 2]| f.len().min(g.len()));
    let digits = if largest >> DIGIT_BITS == 0 { 1 } else { 2 };
    match *pairs {
        _ if !field.has_fast_rows() => None,
        [[f, g]] if f.len().min(g.len()) >= 48 => {
            let (shorter, degrees) = (f.len().min(g.len()), 0..length.min(f.len() + g.len() - 1));
            let transformed = if shorter >= TRANSFORM_FROM * digits { by_transform(field, f, g, digits) } else { None };
            transformed.or_else(|| (shorter < SCHOOLBOOK_UNTIL).then(|| coefficients(field, f, g, degrees)))
        }
        _ => {
            let fits = (largest * largest).checked_mul(pairs.iter().map(shorter).sum::<usize>() as u64).is_some();
            (fits && pairs.iter().all(|pair| shorter(pair) < UNREDUCED_UNTIL)).then(|| unreduced(field, pairs))
        }
    }
}

/// Schoolbook multiplication that reduces only at the end. The caller has checked that no sum overflows a word.
fn unreduced(field: WordField, pairs: &[[&[u64]; 2]]) -> Vec<u64> {
    let mut sums = vec![0; pairs.iter().map(|[f, g]| f.len() + g.len()).max().unwrap_or(0).saturating_sub(1)];
    let narrow = |c: u64| u64::from(c as u32);
    for &[f, g] in pairs {
        tick(1 + f.len() * g.len() / 4);
        let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        for (offset, &a) in short.iter().enumerate() {
            sums[offset..].iter_mut().zip(long).for_each(|(sum, &b)| *sum += narrow(a) * narrow(b));
        }
    }
    sums.into_iter().map(|sum| field.reduce(sum)).collect()
}

/// The coefficients of some `degrees` in a product, by the schoolbook method. The modulus is below 2^31.
///
/// Consecutive coefficients are a band of a Toeplitz matrix times `g`, and each column of that band is a window on `f`.
pub fn coefficients(field: WordField, f: &[u64], g: &[u64], degrees: Range<usize>) -> Vec<u64> {
    tick(50 + (f.len() + g.len()) / 2);
    let (modulus, kernel) = (Modulus::<i64>::new(field), Kernel::chosen());
    let mut padded = vec![0; f.len() + 2 * (BAND - 1)];
    padded[BAND - 1..].iter_mut().zip(f).for_each(|(entry, &c)| *entry = modulus.entry(c));
    let reversed = Vec::from_iter(g.iter().rev().map(|&c| modulus.entry(c)));
    let mut product = Vec::with_capacity(degrees.len() + BAND);
    for first in degrees.clone().step_by(BAND) {
        // The last of the terms of `g` that reach this band meets the first window.
        let end = g.len().min(first + BAND);
        let windows = padded.get(first + BAND - end..).unwrap_or_default();
        let count = end.min(windows.len().saturating_sub(BAND - 1));
        let band = kernel.combine(&modulus, windows, 1, &reversed[g.len() - end..][..count]);
        product.extend(band.map(|entry| modulus.residue(entry)));
    }
    product.truncate(degrees.len());
    product
}

/// The roots of unity in bit-reversed order. Node `k` of the transform's tree is the ring modulo `x^n - roots[k]^2`,
/// and nodes `2k` and `2k + 1` are its halves.
fn roots() -> &'static [(f64, f64)] {
    static ROOTS: OnceLock<Vec<(f64, f64)>> = OnceLock::new();
    let root = |k: u32| (std::f64::consts::PI * f64::from(k.reverse_bits()) / 2f64.powi(32)).sin_cos();
    ROOTS.get_or_init(|| (0..3 * MAX_TRANSFORM as u32 / 2).map(root).map(|(sin, cos)| (cos, sin)).collect())
}

/// A real polynomial of `2n` coefficients modulo `x^n - i`, which is node 2: the real parts, then the imaginary ones.
struct Signal(Vec<f64>);

impl Signal {
    /// Applies `butterfly` across the two halves of each block of `2 * half` values.
    #[inline(always)]
    fn pass(&mut self, half: usize, butterfly: impl Fn([f64; 4], (f64, f64)) -> [f64; 4]) {
        let size = self.0.len() / 2;
        let (real, imaginary) = self.0.split_at_mut(size);
        let blocks = real.chunks_exact_mut(2 * half).zip(imaginary.chunks_exact_mut(2 * half));
        for ((real, imaginary), &root) in blocks.zip(&roots()[size / half..]) {
            let ((a, c), (b, d)) = (real.split_at_mut(half), imaginary.split_at_mut(half));
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                [*a, *b, *c, *d] = butterfly([*a, *b, *c, *d], root);
            }
        }
    }

    /// Short blocks get code of their own, without an inner loop.
    fn passes(&mut self, levels: impl Iterator<Item = u32>, butterfly: impl Fn([f64; 4], (f64, f64)) -> [f64; 4]) {
        for level in levels {
            tick(self.0.len() / 4);
            match level {
                0 => self.pass(1, &butterfly),
                1 => self.pass(2, &butterfly),
                2 => self.pass(4, &butterfly),
                _ => self.pass(1 << level, &butterfly),
            }
        }
    }

    fn forward(mut self) -> Signal {
        self.passes((0..self.0.len().ilog2() - 1).rev(), |[a, b, c, d], (cos, sin)| {
            let (c, d) = (c * cos - d * sin, c * sin + d * cos);
            [a + c, b + d, a - c, b - d]
        });
        self
    }

    /// The inverse of [`forward`](Self::forward), times its length.
    fn backward(mut self) -> Signal {
        self.passes(0..self.0.len().ilog2() - 1, |[a, b, c, d], (cos, sin)| {
            [a + c, b + d, (a - c) * cos + (b - d) * sin, (b - d) * cos - (a - c) * sin]
        });
        self
    }

    fn add_product(&mut self, f: &Signal, g: &Signal) {
        let size = self.0.len() / 2;
        let ((real, imaginary), (a, b), (c, d)) = (self.0.split_at_mut(size), f.0.split_at(size), g.0.split_at(size));
        for ((real, imaginary), ((a, b), (c, d))) in
            real.iter_mut().zip(imaginary).zip(a.iter().zip(b).zip(c.iter().zip(d)))
        {
            (*real, *imaginary) = (*real + (a * c - b * d), *imaginary + (a * d + b * c));
        }
    }
}

/// The product by Fourier transforms of each residue's `digits`, unless the rounding error could be too large.
fn by_transform(field: WordField, f: &[u64], g: &[u64], digits: usize) -> Option<Vec<u64>> {
    let (length, modulus) = (f.len() + g.len() - 1, field.prime() as i32);
    let size = length.next_power_of_two() / 2;
    let largest = f64::from((modulus / 2).min(1 << (DIGIT_BITS - 1)));
    if size > MAX_TRANSFORM || (f.len() as f64 * g.len() as f64).sqrt() * largest * largest * digits as f64 > MAX_NORMS
    {
        return None;
    }
    let transform = |f: &[u64], place: usize| {
        let digit = |&c: &u64| {
            let signed = c as i32 - if c as i32 > modulus / 2 { modulus } else { 0 };
            let low = if digits == 1 { signed } else { i32::from(signed as i16) };
            f64::from(if place == 0 { low } else { (signed - low) >> DIGIT_BITS })
        };
        let mut values = Vec::with_capacity(2 * size);
        values.extend(f.iter().map(digit));
        values.resize(2 * size, 0.0);
        Signal(values).forward()
    };
    let [f, g] = [f, g].map(|f| Vec::from_iter((0..digits).map(|place| transform(f, place))));
    // A multiple of the modulus makes every value positive, and the half makes truncation round.
    let (offset, scale) = ((MAX_NORMS / f64::from(modulus)).ceil() * f64::from(modulus) + 0.5, 1.0 / size as f64);
    let mut product = vec![0; length];
    for place in (0..2 * digits - 1).rev() {
        let mut sum = Signal(vec![0.0; 2 * size]);
        (place.saturating_sub(digits - 1)..digits.min(place + 1)).for_each(|k| sum.add_product(&f[k], &g[place - k]));
        for (c, value) in product.iter_mut().zip(sum.backward().0) {
            *c = field.reduce((*c << DIGIT_BITS) + (value * scale + offset) as i64 as u64);
        }
    }
    Some(product)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;
    use crate::algebra::poly::univariate::diagonal;

    #[test]
    fn any_range_of_coefficients_agrees_with_the_definition() {
        let (field, mut random) = (WordField::new((1 << 31) - 1), Random::new(2));
        for _ in 0..300 {
            let [f, g] = [(); 2].map(|()| Vec::from_iter((0..random.below(50)).map(|_| random.below(field.prime()))));
            let start = random.below(100) as usize;
            let degrees = start..start + random.below(50) as usize;
            let expected = Vec::from_iter(degrees.clone().map(|k| field.sum_of_products(diagonal(&f, &g, k))));
            assert_eq!(coefficients(field, &f, &g, degrees), expected);
        }
    }

    #[test]
    fn products_agree_with_the_definition_at_the_largest_digits() {
        let mut random = Random::new(1);
        let shapes = [[3, 40], [60, 90], [128, 129], [300, 1500], [1000, 50], [800, 900], [4096, 4096]];
        for (prime, lengths) in [2, 32003, 65521, 65537, (1 << 31) - 1].into_iter().flat_map(|p| shapes.map(|l| (p, l)))
        {
            let (field, worst) = (WordField::new(prime), if prime >> 17 == 0 { prime / 2 } else { 0x3fff_7fff });
            for is_random in [true, false] {
                let [f, g] = lengths
                    .map(|n| Vec::from_iter((0..n).map(|_| if is_random { random.below(prime) } else { worst })));
                let product = products(field, &[[&f, &g]], usize::MAX).expect("one of the methods suits");
                assert_eq!(product.len(), f.len() + g.len() - 1);
                for k in (0..product.len()).step_by(1 + product.len() / 200) {
                    assert_eq!(product[k], field.sum_of_products(diagonal(&f, &g, k)), "{prime} {lengths:?} {k}");
                }
            }
        }
    }
}
