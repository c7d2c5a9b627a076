//! Sums, products and powers of polynomials.

use std::cmp::Ordering;

use super::{Accumulator, Poly, PolyRing, monomial};
use crate::algebra::arith::{WordField, power_by_squaring};
use crate::algebra::linalg::IncrementalEchelon;
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Domain, Field, Integer};

impl<D: Domain> PolyRing<D> {
    pub fn scale(&self, f: &Poly<D::Element>, factor: &D::Element) -> Poly<D::Element> {
        if self.field().is_one(factor) { f.clone() } else { self.map_coefficients(f, |c| self.field().mul(c, factor)) }
    }

    /// `coefficient * shift * f`
    pub fn mul_term(&self, f: &Poly<D::Element>, coefficient: &D::Element, shift: &[u32]) -> Poly<D::Element> {
        tick(f.len() * (1 + self.width() / 8));
        let mut product = self.scale(f, coefficient);
        product.exponents.chunks_mut(self.width().max(1)).for_each(|m| monomial::multiply(m, shift));
        product
    }

    /// The sum of any number of polynomials, in time close to their total length.
    pub fn sum<'a>(&self, summands: impl IntoIterator<Item = &'a Poly<D::Element>>) -> Poly<D::Element>
    where
        D::Element: 'a,
    {
        self.from_terms(summands.into_iter().flat_map(Poly::terms).map(|(c, monomial)| (c.clone(), monomial)))
    }

    /// The sum of the products of corresponding entries.
    pub fn dot(&self, left: &[Poly<D::Element>], right: &[Poly<D::Element>]) -> Poly<D::Element> {
        if let Some(sum) = self.packed_dot(left, right) {
            return sum;
        }
        let mut sum = Accumulator::new(self);
        for (f, g) in left.iter().zip(right) {
            let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
            short.terms().for_each(|(c, shift)| sum.add_multiple(c, shift, long, 0));
        }
        sum.finish()
    }

    /// `f + g`, or `f - g`.
    fn merge(&self, f: &Poly<D::Element>, g: &Poly<D::Element>, subtract: bool) -> Poly<D::Element> {
        tick((f.len() + g.len()) * (2 + self.width() / 8));
        let field = self.field();
        let signed = |c: &D::Element| if subtract { field.neg(c) } else { c.clone() };
        let mut sum = Poly::with_capacity(self.width(), f.len() + g.len());
        let (mut left, mut right) = (f.terms().peekable(), g.terms().peekable());
        while let (Some(&(a, m)), Some(&(b, n))) = (left.peek(), right.peek()) {
            let ordering = self.order().compare(m, n);
            let (coefficient, monomial) = match ordering {
                Ordering::Greater => (a.clone(), m),
                Ordering::Less => (signed(b), n),
                Ordering::Equal => (if subtract { field.sub(a, b) } else { field.add(a, b) }, m),
            };
            if !field.is_zero(&coefficient) {
                sum.push(coefficient, monomial);
            }
            left.next_if(|_| ordering.is_ge());
            right.next_if(|_| ordering.is_le());
        }
        left.for_each(|(c, monomial)| sum.push(c.clone(), monomial));
        right.for_each(|(c, monomial)| sum.push(signed(c), monomial));
        sum
    }

    /// Refuses at once a power that cannot fit in memory. If the exponents of `f` span `d` dimensions then, barring
    /// cancellation, `f^n` has at least `binomial(n + d, d)` terms, and in characteristic 0 they are about `n/2` bits
    /// long.
    fn reserve_power(&self, f: &Poly<D::Element>, n: u64) {
        let count = |d: usize| (1..=d).map(|k| (n as f64 + k as f64) / k as f64).product::<f64>();
        let coefficient = if self.characteristic().is_zero() { n as usize / 16 } else { 0 };
        let bytes = |d| count(d) * (size_of::<D::Element>() + 4 * self.width() + coefficient) as f64;
        if bytes((f.len() - 1).min(self.width())) > 1e7 {
            reserve(bytes(affine_dimension(f)) as usize);
        }
    }

    /// `f^n` for two terms, by the binomial theorem. The characteristic is 0 or above `n`.
    fn binomial_power(&self, f: &Poly<D::Element>, n: u64) -> Option<Poly<D::Element>> {
        let field = self.field();
        let (a, b) = (&f.coefficients[0], &f.coefficients[1]);
        let mut power = self.zero();
        let mut coefficient = field.pow(a, n);
        for k in 0..=n {
            tick(8 + self.width());
            let mixed = |(&d, &e): (&u32, &u32)| monomial::exponent(u64::from(d) * (n - k) + u64::from(e) * k);
            let next = field.mul(&coefficient, &field.mul(b, &field.integer(&(n - k).into())));
            power.push(coefficient, &f.monomial(0).iter().zip(f.monomial(1)).map(mixed).collect::<Vec<_>>());
            if k == n {
                break;
            }
            coefficient = field.divide_exact(&next, &field.mul(a, &field.integer(&(k + 1).into())))?;
        }
        Some(power)
    }
}

/// A lower bound on the dimension of the Newton polytope: the rank, modulo a prime, of some of its edges.
fn affine_dimension<C>(f: &Poly<C>) -> usize {
    let field = WordField::new((1 << 31) - 1);
    let mut echelon = IncrementalEchelon::new(&field, f.width);
    let mut rank = 0;
    for monomial in f.monomials().skip(1).take(64) {
        let difference = |(&a, &b): (&u32, &u32)| field.sub(&field.reduce(a.into()), &field.reduce(b.into()));
        let edge: Vec<u64> = monomial.iter().zip(f.leading_monomial()).map(difference).collect();
        rank += usize::from(echelon.insert(&edge));
    }
    rank
}

impl<F: Field> PolyRing<F> {
    /// `f` over its leading coefficient; zero stays zero.
    pub fn monic(&self, f: &Poly<F::Element>) -> Poly<F::Element> {
        f.coefficients.first().map_or_else(|| f.clone(), |leading| self.scale(f, &self.field().inverse(leading)))
    }
}

impl<D: Domain> Domain for PolyRing<D> {
    type Element = Poly<D::Element>;

    fn characteristic(&self) -> Integer {
        self.field().characteristic()
    }

    fn zero(&self) -> Self::Element {
        Poly::with_capacity(self.width(), 0)
    }

    fn integer(&self, value: &Integer) -> Self::Element {
        self.constant(self.field().integer(value))
    }

    fn is_zero(&self, f: &Self::Element) -> bool {
        f.is_zero()
    }

    fn is_one(&self, f: &Self::Element) -> bool {
        !f.is_zero() && f.is_constant() && self.field().is_one(f.leading_coefficient())
    }

    fn add(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        self.merge(f, g, false)
    }

    fn sub(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        self.merge(f, g, true)
    }

    fn neg(&self, f: &Self::Element) -> Self::Element {
        self.map_coefficients(f, |c| self.field().neg(c))
    }

    fn mul(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        match short.len() {
            0 => self.zero(),
            1 => self.mul_term(long, short.leading_coefficient(), short.leading_monomial()),
            _ => self.dot(std::slice::from_ref(f), std::slice::from_ref(g)),
        }
    }

    fn divide_exact(&self, f: &Self::Element, g: &Self::Element) -> Option<Self::Element> {
        self.exact_quotient(f, g)
    }

    fn pow(&self, f: &Self::Element, n: u64) -> Self::Element {
        let powered = |m: &[u32]| m.iter().map(|&e| monomial::exponent(n.saturating_mul(e.into()))).collect::<Vec<_>>();
        if f.is_zero() || n < 2 {
            return power_by_squaring(self, f, n);
        }
        let degrees = powered(&f.degrees());
        if f.len() == 1 {
            return self.term(self.field().pow(f.leading_coefficient(), n), &degrees);
        }
        if let Some(p) = self.characteristic().to_i64().map(|p| p as u64).filter(|p| (1..=n).contains(p)) {
            // The p-th power is additive.
            let frobenius = |(c, m): (&D::Element, &[u32])| {
                (self.field().pow(c, p), m.iter().map(|&e| e * p as u32).collect::<Vec<_>>())
            };
            return self.mul(&self.pow(&self.from_terms(f.terms().map(frobenius)), n / p), &self.pow(f, n % p));
        }
        self.reserve_power(f, n);
        if f.len() == 2
            && let Some(power) = self.binomial_power(f, n)
        {
            return power;
        }
        // Powers of a sparse polynomial grow so fast that repeated products beat squaring.
        (1..n).fold(f.clone(), |power, _| self.mul(&power, f))
    }
}
