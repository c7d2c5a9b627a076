//! Roots of `p`-th powers in characteristic `p`, in any tower of fields.
//!
//! Every field here has an additive map `C` with `C(1) = 1` and `C(b^p * c) = b * C(c)`, made from that of the field
//! below it, as Cartier's operator is. So `C(c)` is the only candidate for the root of `c`.

use std::sync::Arc;

use super::finite;
use crate::algebra::fields::{Extension, Fraction, Fractions};
use crate::algebra::{Coefficients, Domain, Field, Scalar};

/// The `p`-th root, if there is one in this field of characteristic `p`.
pub fn pth_root(field: &Coefficients, value: &Scalar, p: u32) -> Option<Scalar> {
    Some(cartier(field, value, p)).filter(|root| field.pow(root, p.into()) == *value)
}

fn cartier(field: &Coefficients, value: &Scalar, p: u32) -> Scalar {
    match (field, field.size()) {
        (_, Some(size)) => finite::power(field, value, &(size / field.characteristic())),
        (Coefficients::Parameters(field), _) => {
            Scalar::Fraction(Arc::new(of_fraction(&field.fractions, value.fraction(), p)))
        }
        (Coefficients::Extension(field), _) => {
            let [image, unit] = [value.algebraic(), &field.one()].map(|value| of_algebraic(field, value, p));
            Scalar::Algebraic(Arc::new(field.div(&image, &unit)))
        }
        _ => unreachable!("the characteristic is positive"),
    }
}

/// Writes the fraction over the `p`-th power of its denominator, and keeps the terms whose monomials are `p`-th powers.
fn of_fraction(field: &Fractions, value: &Fraction, p: u32) -> Fraction {
    let ring = &field.ring;
    let numerator = ring.mul(&value.numerator, &ring.pow(&value.denominator, u64::from(p) - 1));
    let kept = numerator.terms().filter(|(_, monomial)| monomial.iter().all(|exponent| exponent % p == 0));
    let roots = kept.map(|(c, monomial)| (cartier(ring.field(), c, p), Vec::from_iter(monomial.iter().map(|e| e / p))));
    field.fraction(&ring.from_terms(roots), &value.denominator)
}

/// With `top` the last coordinate, the `u` such that `top(u * b) = C(top(a^(n - 1) * b^p * value))` for all `b`. It is
/// the polynomial part of the modulus times the series of these values on the powers of the generator `a`.
fn of_algebraic(field: &Extension, value: &Vec<Scalar>, p: u32) -> Vec<Scalar> {
    let (base, degree, generator) = (field.base(), field.degree(), field.generator());
    let (start, step) = (field.mul(value, &field.pow(&generator, degree as u64 - 1)), field.pow(&generator, p.into()));
    let products = std::iter::successors(Some(start), |product| Some(field.mul(product, &step)));
    let top = |product: Vec<Scalar>| product.get(degree - 1).map_or_else(|| base.zero(), |c| cartier(base, c, p));
    let series: Vec<Scalar> = products.take(degree).map(top).collect();
    field.ring.trim((1..=degree).map(|k| base.sum_of_products(field.modulus[k..].iter().zip(&series))).collect())
}
