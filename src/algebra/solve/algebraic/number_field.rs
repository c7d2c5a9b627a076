//! The number field that some algebraic numbers generate.

use std::sync::Arc;

use super::exact::{factor_with_root, in_variable};
use super::{Algebraic, Place, one_point};
use crate::algebra::solve::{Point, complex_points};
use crate::algebra::{Coefficients, Order, PolyRing, Rational, Scalar};

/// A simple extension of `QQ`, or `QQ` itself, and elements of it that one embedding takes to the numbers.
pub fn number_field(numbers: &[Algebraic]) -> (Coefficients, Vec<Scalar>) {
    if let Some(constants) = numbers.iter().map(|it| it.as_constant().cloned().map(Scalar::Rational)).collect() {
        return (Coefficients::Rationals, constants);
    }
    let Some(point) = common_point(numbers) else { return number_field(&as_one_point(numbers).coordinates()) };
    let f = factor_with_root(&point.system().polynomial, &|tolerance| point.root(tolerance));
    let modulus: Vec<Rational> = f.iter().map(|c| Rational::new(c.clone(), f[f.len() - 1].clone())).collect();
    let scalars = |f: Vec<Rational>| f.into_iter().map(Scalar::Rational).collect::<Vec<_>>();
    let values = one_point::exact_values(numbers, point.system(), &modulus).into_iter().map(scalars);
    if modulus.len() == 2 {
        let constant = |mut value: Vec<Scalar>| value.pop().unwrap_or(Scalar::Rational(Rational::ZERO));
        return (Coefficients::Rationals, values.map(constant).collect());
    }
    let values = values.map(|value| Scalar::Algebraic(Arc::new(value))).collect();
    (Coefficients::Rationals.with_root("root".into(), scalars(modulus)), values)
}

/// The one solution whose coordinates occur in the numbers.
fn common_point(numbers: &[Algebraic]) -> Option<Point> {
    match numbers.iter().fold(Place::Nowhere, |place, number| place.join(&number.0.place)) {
        Place::At(point) => Some(point),
        _ => None,
    }
}

/// The numbers as a solution of the system of their minimal polynomials.
fn as_one_point(numbers: &[Algebraic]) -> Point {
    let ring = PolyRing::new(Coefficients::Rationals, Order::grevlex(numbers.len()));
    let equations: Vec<_> =
        numbers.iter().enumerate().map(|(v, it)| in_variable(&ring, &it.minimal_polynomial(), v)).collect();
    let points = complex_points(&ring, &equations).expect("each variable has an equation");
    points.into_iter().find(|point| point.coordinates() == numbers).expect("the numbers solve their equations")
}
