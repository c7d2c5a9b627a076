//! The domains of integers, rationals and residues.

use super::{Domain, Field};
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

/// The methods that are the element type's own operators.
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
        *sum += &(a * b);
    }

    fn divide_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        let (quotient, remainder) = (!b.is_zero()).then(|| a.div_rem(b))?;
        remainder.is_zero().then_some(quotient)
    }
}

impl Domain for Rationals {
    characteristic_zero!(Rational);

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

    fn divide_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        b.inverse_modulo(&self.modulus).map(|inverse| self.mul(a, &inverse))
    }
}

impl Field for Residues {
    fn inverse(&self, a: &Integer) -> Integer {
        a.inverse_modulo(&self.modulus).expect("only units are inverted")
    }
}
