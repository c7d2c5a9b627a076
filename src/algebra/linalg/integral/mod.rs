//! Linear algebra over the integers, exactly: normal forms, kernels and reduced bases of lattices.

mod hermite;
mod reduction;
#[cfg(test)]
pub mod tests;

pub use hermite::{hermite_form, integer_kernel, integer_solution, smith_form};
pub use reduction::{gram_matrix, reduced_basis, reducing_transformation};

use crate::algebra::runtime::tick;
use crate::algebra::{Integer, Rational};

pub type Vector = Vec<Integer>;

pub fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    tick(2 * a.len());
    a.iter().zip(b).fold(Integer::ZERO, |sum, (a, b)| sum + a * b)
}

/// `a * u + b * v`
pub fn combination(a: &Integer, u: &[Integer], b: &Integer, v: &[Integer]) -> Vector {
    tick(4 * u.len());
    u.iter().zip(v).map(|(u, v)| a * u + b * v).collect()
}

pub fn negated(vector: &[Integer]) -> Vector {
    vector.iter().map(|entry| -entry).collect()
}

/// The greatest common divisor of the entries.
pub fn content(vector: &[Integer]) -> Integer {
    vector.iter().fold(Integer::ZERO, |gcd, entry| gcd.gcd(entry))
}

/// The vector divided by its content; zero stays zero.
pub fn primitive(vector: Vector) -> Vector {
    match content(&vector) {
        content if content > Integer::ONE => vector.iter().map(|entry| entry / &content).collect(),
        _ => vector,
    }
}

/// The primitive integer vector that points the same way.
pub fn primitive_multiple(vector: &[Rational]) -> Vector {
    primitive(crate::algebra::arith::integer_multiple(vector.iter()).0)
}

pub fn to_rationals(vector: &[Integer]) -> Vec<Rational> {
    vector.iter().cloned().map(Rational::from).collect()
}

/// The vector or its negative, whichever has a positive first nonzero entry.
pub fn with_positive_lead(vector: Vector) -> Vector {
    match vector.iter().find(|entry| !entry.is_zero()) {
        Some(lead) if lead.is_negative() => negated(&vector),
        _ => vector,
    }
}

pub fn unit_vector(length: usize, place: usize) -> Vector {
    tick(length);
    (0..length).map(|index| Integer::from(u32::from(index == place))).collect()
}

/// The quotient by a positive `divisor`, rounded down.
pub fn floor_quotient(dividend: &Integer, divisor: &Integer) -> Integer {
    let (quotient, remainder) = dividend.div_rem(divisor);
    if remainder.is_negative() { quotient - Integer::ONE } else { quotient }
}
