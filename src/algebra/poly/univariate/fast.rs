//! Long products by transforms or Kronecker's substitution, and long divisions by Newton's inversion of the reversed
//! divisor (von zur Gathen and Gerhard, Modern Computer Algebra, sections 8.4 and 9.1).

use super::{Dense, Univariate, transform};
use crate::algebra::{Domain, Field, Integer};

/// The length from which converting the coefficients for a faster product pays.
fn long_threshold<D: Domain>(domain: &D) -> usize {
    match domain.characteristic().bits() {
        0 => 8,
        1..=31 => 48,
        32..=63 => 256,
        _ => 40,
    }
}

impl<D: Domain> Univariate<D> {
    /// The first `length` coefficients of the product, if the factors are long and the domain has a fast product.
    pub(super) fn long_product(&self, f: &[D::Element], g: &[D::Element], length: usize) -> Option<Dense<D>> {
        let shorter = f.len().min(g.len());
        if shorter < 6 || shorter < long_threshold(&self.0) {
            return None;
        }
        if let Some(mut product) = self.0.polynomial_products(&[[f, g]], length) {
            product.truncate(length);
            return Some(product);
        }
        let ((f, f_denominator), (g, g_denominator)) = (self.0.to_integers(f.iter())?, self.0.to_integers(g.iter())?);
        let length = length.min(f.len() + g.len() - 1);
        let width = Integer::max_bits(&f) + Integer::max_bits(&g) + u64::from(shorter.ilog2()) + 2;
        let product = if width <= 2 * transform::PRIME_BITS && shorter >= 64 {
            transform::product(&f, &g, width)
        } else {
            (Integer::from_fields(&f, width) * Integer::from_fields(&g, width)).to_fields(f.len() + g.len() - 1, width)
        };
        let denominator = f_denominator * g_denominator;
        product[..length].iter().map(|c| self.0.ratio(c, &denominator)).collect()
    }

    /// The first `length` coefficients of the product, zeros included.
    fn low_product(&self, f: &[D::Element], g: &[D::Element], length: usize) -> Dense<D> {
        let (f, g) = (&f[..length.min(f.len())], &g[..length.min(g.len())]);
        let mut product = self.long_product(f, g, length).unwrap_or_else(|| self.product(f, g));
        product.resize(length, self.0.zero());
        product
    }
}

impl<F: Field> Univariate<F> {
    /// Whether to divide by Newton's inversion: the `length` must be so many `times` that from which fast products pay.
    /// It never suits `QQ`, where the inverse series has far larger coefficients than the quotient.
    fn suits_newton(&self, length: usize, times: usize) -> bool {
        length >= 6 * times
            && length >= times * long_threshold(&self.0)
            && !self.0.characteristic().is_zero()
            && self.0.to_integers([].iter()).is_some()
    }

    /// The first `length` terms of the series `1 / reverse(g)`.
    fn reversed_inverse(&self, g: &[F::Element], length: usize) -> Dense<F> {
        if length <= 1 {
            return vec![self.0.inverse(&g[g.len() - 1])];
        }
        let mut inverse = self.reversed_inverse(g, length.div_ceil(2));
        let reversed: Dense<F> = g.iter().rev().take(length).cloned().collect();
        let error = self.low_product(&reversed, &inverse, length).split_off(inverse.len());
        inverse.extend(self.neg(&self.low_product(&error, &inverse, error.len())));
        inverse
    }

    /// Division by `g`, given enough terms of its reversed inverse.
    fn divide_with(&self, f: &[F::Element], g: &[F::Element], inverse: &[F::Element]) -> (Dense<F>, Dense<F>) {
        let (low, high) = f.split_at(g.len() - 1);
        let mut quotient = self.low_product(&high.iter().rev().cloned().collect::<Vec<_>>(), inverse, high.len());
        quotient.reverse();
        let remainder = self.sub(&low.to_vec(), &self.low_product(&quotient, g, low.len()));
        (self.trim(quotient), remainder)
    }

    pub(super) fn newton_division(&self, f: &[F::Element], g: &[F::Element]) -> Option<(Dense<F>, Dense<F>)> {
        let length = (f.len() + 1).checked_sub(g.len())?;
        self.suits_newton(length.min(g.len()), 6).then(|| self.divide_with(f, g, &self.reversed_inverse(g, length)))
    }
}

/// A polynomial of positive degree, prepared for many reductions.
pub struct Modulus<'a, F: Field> {
    pub ring: &'a Univariate<F>,
    pub polynomial: &'a [F::Element],
    /// Empty where long division is quicker.
    inverse: Dense<F>,
}

impl<'a, F: Field> Modulus<'a, F> {
    pub fn new(ring: &'a Univariate<F>, polynomial: &'a [F::Element]) -> Self {
        let length = polynomial.len();
        let inverse = if ring.suits_newton(length, 3) { ring.reversed_inverse(polynomial, length) } else { Vec::new() };
        Modulus { ring, polynomial, inverse }
    }

    pub fn reduce(&self, f: &[F::Element]) -> Dense<F> {
        let length = (f.len() + 1).saturating_sub(self.polynomial.len());
        if (16..=self.inverse.len()).contains(&length) {
            self.ring.divide_with(f, self.polynomial, &self.inverse).1
        } else {
            self.ring.div_rem(f, self.polynomial).1
        }
    }

    pub fn mul(&self, f: &[F::Element], g: &[F::Element]) -> Dense<F> {
        self.reduce(&self.ring.product(f, g))
    }

    pub fn pow(&self, base: &[F::Element], exponent: &Integer) -> Dense<F> {
        (0..exponent.bits()).rev().fold(self.ring.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, base) } else { square }
        })
    }

    /// The class of `x^exponent`.
    pub fn power_of_variable(&self, exponent: &Integer) -> Dense<F> {
        self.pow(&[self.ring.0.zero(), self.ring.0.one()], exponent)
    }
}
