//! Simple algebraic extensions.

use super::{Coefficients, Scalar};
use crate::algebra::arith::{Integers, Rationals, WordField};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Integer, Rational};

/// `base[name] / <modulus>`. An element is its remainder, constant term first, with no trailing zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Extension {
    pub ring: Univariate<Coefficients>,
    /// Monic and irreducible.
    pub modulus: Vec<Scalar>,
    pub name: String,
}

type Pair<'a> = (&'a [Scalar], &'a [Scalar]);

impl Extension {
    pub fn base(&self) -> &Coefficients {
        &self.ring.0
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn reduce(&self, value: &[Scalar]) -> Vec<Scalar> {
        self.ring.div_rem(value, &self.modulus).1
    }

    /// The class of the variable.
    pub fn generator(&self) -> Vec<Scalar> {
        self.reduce(&[self.base().zero(), self.base().one()])
    }

    /// The sum of the products of the pairs, reduced once.
    pub(super) fn combination(&self, pairs: &[Pair<'_>]) -> Vec<Scalar> {
        tick(pairs.iter().map(|(a, b)| 8 + a.len() * b.len()).sum());
        match self.base() {
            Coefficients::Word(field) => self.word_combination(field, pairs),
            Coefficients::Rationals => self.cleared_combination(
                pairs,
                &Integers,
                |values| Rationals::over_one_denominator(&values.map(Scalar::rational).collect::<Vec<_>>()),
                |top, bottom| Scalar::Rational(Rational::new(top, bottom.clone())),
            ),
            Coefficients::Parameters(field) => self.cleared_combination(
                pairs,
                &field.fractions.ring,
                |values| field.fractions.over_one_denominator(&values.map(Scalar::fraction).collect::<Vec<_>>()),
                |top, bottom| Scalar::Fraction(field.fractions.fraction(&top, bottom).into()),
            ),
            _ => {
                let add = |sum, (a, b): &Pair<'_>| self.ring.add(&sum, &self.ring.product(a, b));
                self.reduce(&pairs.iter().fold(Vec::new(), add))
            }
        }
    }

    fn word_combination(&self, field: &WordField, pairs: &[Pair<'_>]) -> Vec<Scalar> {
        let mut sum = vec![0; 2 * self.degree()];
        let add_multiple = |sum: &mut [u64], factor: &u64, values: &[Scalar]| {
            sum.iter_mut().zip(values).for_each(|(sum, value)| field.add_product(sum, factor, value.word()));
        };
        for (a, b) in pairs {
            a.iter().enumerate().for_each(|(offset, factor)| add_multiple(&mut sum[offset..], factor.word(), b));
        }
        for offset in (0..self.degree()).rev() {
            if let Some(top) = sum.pop().filter(|&top| top != 0) {
                add_multiple(&mut sum[offset..], &field.neg(&top), &self.modulus);
            }
        }
        self.ring.trim(sum.into_iter().map(Scalar::Word).collect())
    }

    /// Computes with numerators over one denominator, so that each coordinate costs a single gcd.
    fn cleared_combination<R: Domain>(
        &self,
        pairs: &[Pair<'_>],
        numerators: &R,
        cleared: impl Fn(&mut dyn Iterator<Item = &Scalar>) -> (Vec<R::Element>, R::Element),
        quotient: impl Fn(R::Element, &R::Element) -> Scalar,
    ) -> Vec<Scalar> {
        let add_multiple = |sum: &mut [R::Element], factor: &R::Element, values: &[R::Element]| {
            let terms = sum.iter_mut().zip(values).filter(|(_, value)| !numerators.is_zero(value));
            terms.for_each(|(sum, value)| numerators.add_product(sum, factor, value));
        };
        let (left, left_denominator) = cleared(&mut pairs.iter().flat_map(|pair| pair.0));
        let (right, right_denominator) = cleared(&mut pairs.iter().flat_map(|pair| pair.1));
        let (mut left, mut right) = (left.iter(), &right[..]);
        let mut sum = vec![numerators.zero(); pairs.iter().map(|(a, b)| a.len() + b.len()).max().unwrap_or(0)];
        for (a, b) in pairs {
            let values = right.split_off(..b.len()).unwrap_or_default();
            (0..a.len()).zip(&mut left).for_each(|(offset, factor)| add_multiple(&mut sum[offset..], factor, values));
        }
        let mut denominator = numerators.mul(&left_denominator, &right_denominator);
        while sum.pop_if(|top| numerators.is_zero(top)).is_some() {}
        if sum.len() > self.degree() {
            let (modulus, leading) = cleared(&mut self.modulus.iter());
            for offset in (0..sum.len() - self.degree()).rev() {
                let Some(top) = sum.pop().filter(|top| !numerators.is_zero(top)) else { continue };
                if !numerators.is_one(&leading) {
                    sum.iter_mut().chain([&mut denominator]).for_each(|value| *value = numerators.mul(value, &leading));
                }
                add_multiple(&mut sum[offset..], &numerators.neg(&top), &modulus);
            }
        }
        self.ring.trim(sum.into_iter().map(|c| quotient(c, &denominator)).collect())
    }
}

impl Domain for Extension {
    type Element = Vec<Scalar>;

    fn characteristic(&self) -> Integer {
        self.ring.characteristic()
    }

    fn zero(&self) -> Vec<Scalar> {
        Vec::new()
    }

    fn integer(&self, value: &Integer) -> Vec<Scalar> {
        self.ring.integer(value)
    }

    fn is_zero(&self, a: &Vec<Scalar>) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Vec<Scalar>, b: &Vec<Scalar>) -> Vec<Scalar> {
        self.ring.add(a, b)
    }

    fn sub(&self, a: &Vec<Scalar>, b: &Vec<Scalar>) -> Vec<Scalar> {
        self.ring.sub(a, b)
    }

    fn neg(&self, a: &Vec<Scalar>) -> Vec<Scalar> {
        self.ring.neg(a)
    }

    fn mul(&self, a: &Vec<Scalar>, b: &Vec<Scalar>) -> Vec<Scalar> {
        match (&a[..], &b[..]) {
            ([constant], other) | (other, [constant]) => self.ring.scale(other, constant),
            (a, b) => self.combination(&[(a, b)]),
        }
    }

    fn divide_exact(&self, a: &Vec<Scalar>, b: &Vec<Scalar>) -> Option<Vec<Scalar>> {
        (!b.is_empty()).then(|| self.div(a, b))
    }
}

impl Field for Extension {
    fn inverse(&self, a: &Vec<Scalar>) -> Vec<Scalar> {
        self.ring.inverse_modulo(a, &self.modulus).expect("the modulus is irreducible")
    }
}
