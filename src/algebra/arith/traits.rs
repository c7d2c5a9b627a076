//! The traits of coefficient domains.
//!
//! A domain is a value that does arithmetic on plain elements, so an element need not carry its modulus.

use std::fmt::Debug;
use std::hash::Hash;

use crate::algebra::Integer;
use crate::algebra::runtime::tick;

/// A commutative ring whose elements have one representation each.
pub trait Domain: Clone + Debug + Send + Sync {
    type Element: Clone + Debug + Eq + Hash + Send + Sync;

    fn characteristic(&self) -> Integer;
    fn zero(&self) -> Self::Element;
    fn integer(&self, value: &Integer) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The `q` with `q * b = a`, if `b` is nonzero and there is one.
    fn divide_exact(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    fn one(&self) -> Self::Element {
        self.integer(&Integer::ONE)
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `sum += a * b`
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// `target += factor * source`, as far as the shorter goes.
    fn add_multiple(&self, target: &mut [Self::Element], factor: &Self::Element, source: &[Self::Element]) {
        add_entry_by_entry(self, target, factor, source);
    }

    /// Whether [`add_multiple`](Self::add_multiple) runs in vector registers, and so beats summing before reducing.
    fn has_fast_rows(&self) -> bool {
        false
    }

    /// The sum of the products of the pairs. Most domains reduce only once, at the end.
    fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)>) -> Self::Element
    where
        Self::Element: 'a,
    {
        sum_term_by_term(self, pairs)
    }

    /// The sum of the products of pairs of dense polynomials, where the domain has a quick way of its own. Only the first
    /// `length` coefficients are wanted.
    fn polynomial_products(&self, _pairs: &[[&[Self::Element]; 2]], _length: usize) -> Option<Vec<Self::Element>> {
        None
    }

    /// Integers and a common denominator whose quotients map to `values`, in a domain that consists of such quotients.
    fn to_integers<'a>(&self, _values: impl Iterator<Item = &'a Self::Element>) -> Option<(Vec<Integer>, Integer)>
    where
        Self::Element: 'a,
    {
        None
    }

    /// The image of a quotient of integers, if it has one.
    fn ratio(&self, numerator: &Integer, denominator: &Integer) -> Option<Self::Element> {
        let numerator = self.integer(numerator);
        if denominator.is_one() { Some(numerator) } else { self.divide_exact(&numerator, &self.integer(denominator)) }
    }

    fn pow(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        power_by_squaring(self, base, exponent)
    }
}

/// A domain in which every nonzero element has an inverse.
pub trait Field: Domain {
    /// The inverse of a nonzero element.
    fn inverse(&self, a: &Self::Element) -> Self::Element;

    /// The quotient by a nonzero element.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.mul(a, &self.inverse(b))
    }
}

/// The sum of the products of the pairs, reduced after each product.
pub fn sum_term_by_term<'a, D: Domain<Element: 'a>>(
    domain: &D,
    pairs: impl Iterator<Item = (&'a D::Element, &'a D::Element)>,
) -> D::Element {
    let mut sum = domain.zero();
    pairs.for_each(|(a, b)| domain.add_product(&mut sum, a, b));
    sum
}

/// `target += factor * source`, without vector instructions.
pub(super) fn add_entry_by_entry<D: Domain>(
    domain: &D,
    target: &mut [D::Element],
    factor: &D::Element,
    source: &[D::Element],
) {
    if !domain.is_zero(factor) {
        tick(source.len());
        let pairs = target.iter_mut().zip(source).filter(|(_, entry)| !domain.is_zero(entry));
        pairs.for_each(|(sum, entry)| domain.add_product(sum, factor, entry));
    }
}

/// A power that is found by products alone, whatever quicker way the domain's own `pow` may have.
pub fn power_by_squaring<D: Domain>(domain: &D, base: &D::Element, exponent: u64) -> D::Element {
    let Some(top) = exponent.checked_ilog2() else { return domain.one() };
    (0..top).rev().fold(base.clone(), |power, bit| {
        let square = domain.mul(&power, &power);
        if exponent >> bit & 1 == 1 { domain.mul(&square, base) } else { square }
    })
}
