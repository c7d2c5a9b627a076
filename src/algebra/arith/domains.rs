//! The domains of integers, rationals and residues.

use super::{Domain, Field};
use crate::algebra::arith::number::ProductSum;
use crate::algebra::{Integer, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Integers;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rationals;

/// The integers modulo any `modulus`, with elements in `0..modulus`. As a [`Field`] it inverts only units.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Residues {
    pub modulus: Integer,
}

/// Implements the methods of [`Domain`] that are just the element type's own operators.
macro_rules! characteristic_zero {
    ($element:ident) => {
        type Element = $element;

        fn characteristic(&self) -> Integer {
            Integer::ZERO
        }

        fn zero(&self) -> $element {
            $element::ZERO
        }

        fn integer(&self, value: &Integer) -> $element {
            $element::from(value.clone())
        }

        fn is_zero(&self, a: &$element) -> bool {
            a.is_zero()
        }

        fn add(&self, a: &$element, b: &$element) -> $element {
            a + b
        }

        fn sub(&self, a: &$element, b: &$element) -> $element {
            a - b
        }

        fn neg(&self, a: &$element) -> $element {
            -a
        }

        fn mul(&self, a: &$element, b: &$element) -> $element {
            a * b
        }

        fn pow(&self, base: &$element, exponent: u64) -> $element {
            base.pow(exponent)
        }
    };
}

impl Domain for Integers {
    characteristic_zero!(Integer);

    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_product(a, b);
    }

    fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Integer, &'a Integer)>) -> Integer {
        let mut sum = ProductSum::default();
        pairs.for_each(|(a, b)| sum.add(a, b));
        sum.finish()
    }

    fn to_integers<'a>(&self, values: impl Iterator<Item = &'a Integer>) -> Option<(Vec<Integer>, Integer)> {
        Some((values.cloned().collect(), Integer::ONE))
    }

    fn divide_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        if b.is_zero() {
            return None;
        }
        let (quotient, remainder) = a.div_rem(b);
        remainder.is_zero().then_some(quotient)
    }
}

impl Rationals {
    /// The numerators over the least common denominator, and that denominator.
    pub fn over_one_denominator(values: &[&Rational]) -> (Vec<Integer>, Integer) {
        let extend = |common: Integer, value: &&Rational| match value.denominator() {
            own if own.is_one() || *own == common || (&common % own).is_zero() => common,
            own => common.lcm(own),
        };
        let common = values.iter().fold(Integer::ONE, extend);
        let scaled = |value: &&Rational| match value.denominator() {
            own if *own == common => value.numerator().clone(),
            own => value.numerator() * &(&common / own),
        };
        (values.iter().map(scaled).collect(), common)
    }
}

impl Domain for Rationals {
    characteristic_zero!(Rational);

    fn to_integers<'a>(&self, values: impl Iterator<Item = &'a Rational>) -> Option<(Vec<Integer>, Integer)> {
        Some(Rationals::over_one_denominator(&values.collect::<Vec<_>>()))
    }

    fn ratio(&self, numerator: &Integer, denominator: &Integer) -> Option<Rational> {
        if denominator.is_one() {
            return Some(numerator.clone().into());
        }
        (!denominator.is_zero()).then(|| Rational::new(numerator.clone(), denominator.clone()))
    }

    fn divide_exact(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        (!b.is_zero()).then(|| a / b)
    }
}

impl Field for Rationals {
    fn inverse(&self, a: &Rational) -> Rational {
        a.inverse()
    }
}

impl Domain for Residues {
    type Element = Integer;

    fn characteristic(&self) -> Integer {
        self.modulus.clone()
    }

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn integer(&self, value: &Integer) -> Integer {
        value.modulo(&self.modulus)
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum >= self.modulus { sum - &self.modulus } else { sum }
    }

    fn neg(&self, a: &Integer) -> Integer {
        if a.is_zero() { Integer::ZERO } else { &self.modulus - a }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b % &self.modulus
    }

    fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Integer, &'a Integer)>) -> Integer {
        Integers.sum_of_products(pairs) % &self.modulus
    }

    fn to_integers<'a>(&self, values: impl Iterator<Item = &'a Integer>) -> Option<(Vec<Integer>, Integer)> {
        Integers.to_integers(values)
    }

    fn divide_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        b.inverse_modulo(&self.modulus).map(|inverse| self.mul(a, &inverse))
    }
}

impl Field for Residues {
    fn inverse(&self, a: &Integer) -> Integer {
        a.inverse_modulo(&self.modulus).expect("only units are inverted")
    }
}

/// The numbers times their least common denominator, and that denominator.
pub fn integer_multiple<'a>(numbers: impl Iterator<Item = &'a Rational>) -> (Vec<Integer>, Integer) {
    Rationals.to_integers(numbers).expect("rationals are quotients of integers")
}
