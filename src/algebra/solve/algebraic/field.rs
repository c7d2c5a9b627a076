//! The algebraic numbers as a field, so that linear algebra applies to them.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::Algebraic;
use crate::algebra::fields::matrix::excess_of_positive_roots;
use crate::algebra::linalg::{Matrix, charpoly};
use crate::algebra::{Domain, Field, Integer, Rational};

/// A number has many expressions, so its equality is a computation.
#[derive(Clone, Copy, Debug)]
pub struct AlgebraicNumbers;

impl PartialEq for Algebraic {
    fn eq(&self, other: &Algebraic) -> bool {
        self.equals(other)
    }
}

impl Eq for Algebraic {}

/// Equal numbers share nothing that is cheap to find, so all hash alike.
impl Hash for Algebraic {
    fn hash<H: Hasher>(&self, _state: &mut H) {}
}

impl fmt::Debug for Algebraic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [real, imaginary] = self.parts().map(|part| part.decimal(10).value());
        write!(formatter, "about {real} + {imaginary} i")
    }
}

impl Domain for AlgebraicNumbers {
    type Element = Algebraic;

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn zero(&self) -> Algebraic {
        Rational::ZERO.into()
    }

    fn integer(&self, value: &Integer) -> Algebraic {
        Rational::from(value.clone()).into()
    }

    fn is_zero(&self, a: &Algebraic) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        a.add(b)
    }

    fn neg(&self, a: &Algebraic) -> Algebraic {
        a.scale(&-Rational::ONE)
    }

    fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        a.mul(b)
    }

    fn divide_exact(&self, a: &Algebraic, b: &Algebraic) -> Option<Algebraic> {
        Some(a.mul(&b.inverse()?))
    }
}

impl Field for AlgebraicNumbers {
    fn inverse(&self, a: &Algebraic) -> Algebraic {
        a.inverse().expect("the number is not zero")
    }
}

impl AlgebraicNumbers {
    /// The positive less the negative eigenvalues of a real symmetric matrix.
    pub fn signature(&self, matrix: &Matrix<Algebraic>) -> i64 {
        excess_of_positive_roots(charpoly(self, matrix).iter().map(Algebraic::signum))
    }
}
