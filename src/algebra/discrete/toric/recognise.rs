//! Kernels, eliminations and saturations that are ideals of lattices. Each function gives `None` for other input.
//!
//! Binomials generate the ideal of their lattice just when no variable is a zero divisor modulo them. That is so if some
//! variables are invertible, and each binomial that has others defines a variable of its own in terms of the rest.

use std::sync::Arc;

use super::ideal::lattice_ideal;
use crate::algebra::arith::Integers;
use crate::algebra::groebner::Basis;
use crate::algebra::linalg::Matrix;
use crate::algebra::linalg::integral::{self, Vector};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Field, Integer, Poly, PolyRing, Scalar};

/// The kernel of the map from `source` to a polynomial ring that sends its variables to `images`, if those are terms.
pub fn kernel_basis(source: &PolyRing, images: &[Poly]) -> Option<Arc<Basis>> {
    if images.iter().any(|image| image.len() != 1 || may_vanish(source.field(), image.leading_coefficient())) {
        return None;
    }
    let exponent = |i: usize, j: usize| Integer::from(images[j].leading_monomial()[i]);
    let matrix = Matrix::from_fn(images.first()?.leading_monomial().len(), images.len(), exponent);
    let scales: Vec<Scalar> = images.iter().map(|image| image.leading_coefficient().clone()).collect();
    Some(lattice_ideal(source, &integral::integer_kernel(&matrix), &|vector| product(source.field(), &scales, vector)))
}

/// The polynomials of the ideal that are free of `variables`.
pub fn elimination_basis(ring: &PolyRing, generators: &[Poly], variables: &[usize]) -> Option<Arc<Basis>> {
    lattice_part(ring, generators, &[], variables)
}

/// `generators : divisors^∞`
pub fn saturation_basis(ring: &PolyRing, generators: &[Poly], divisors: &[Poly]) -> Option<Arc<Basis>> {
    match divisors {
        [divisor] if divisor.len() == 1 => lattice_part(ring, generators, &divisor.support(), &[]),
        _ => None,
    }
}

/// The ideal with some variables `inverted` and then contracted, and with others `eliminated`.
fn lattice_part(ring: &PolyRing, generators: &[Poly], inverted: &[usize], eliminated: &[usize]) -> Option<Arc<Basis>> {
    let binomials: Vec<&Poly> = generators.iter().filter(|f| !f.is_zero()).collect();
    if binomials.is_empty()
        || binomials.iter().any(|f| f.len() != 2)
        || !is_saturated(ring.width(), &binomials, inverted)
    {
        return None;
    }
    let field = ring.field();
    if binomials.iter().flat_map(|f| f.coefficients()).any(|c| may_vanish(field, c)) {
        return None;
    }
    let ratio = |f: &&Poly| field.neg(&field.div(&f.coefficients()[1], &f.coefficients()[0]));
    let ratios: Vec<Scalar> = binomials.iter().map(ratio).collect();
    // In a Hermite form with the eliminated coordinates first, the rows that are 0 there span the part without them. If
    // the coefficients matter, each row goes on with the combination of the binomials that it is.
    let tracked = if ratios.iter().all(|ratio| field.is_one(ratio)) { 0 } else { binomials.len() };
    let row = |(index, f): (usize, &&Poly)| {
        let difference = |v: usize| Integer::from(i64::from(f.monomial(0)[v]) - i64::from(f.monomial(1)[v]));
        let coordinates = eliminated.iter().copied().chain(0..ring.width()).map(difference);
        coordinates.chain(integral::unit_vector(tracked, index)).collect()
    };
    let (mut lattice, mut scales) = (Vec::new(), Vec::new());
    for row in integral::hermite_form(binomials.iter().enumerate().map(row)) {
        let (dropped, rest) = row.split_at(eliminated.len());
        let (vector, combination) = rest.split_at(ring.width());
        if dropped.iter().all(Integer::is_zero) {
            let scale = product(field, &ratios, combination);
            if vector.iter().any(|entry| !entry.is_zero()) {
                lattice.push(vector.to_vec());
                scales.push(scale);
            } else if !field.is_one(&scale) {
                // A relation among the vectors that the coefficients do not share puts 1 in the ideal.
                return None;
            }
        }
    }
    let character = |vector: &Vector| product(field, &scales, &coordinates(&lattice, vector));
    Some(lattice_ideal(ring, &integral::reduced_basis(&lattice), &character))
}

/// The coefficients of a vector of a lattice on its `basis` in echelon form.
fn coordinates(basis: &[Vector], vector: &[Integer]) -> Vector {
    let mut rest = vector.to_vec();
    let take = |row: &Vector| {
        let pivot = row.iter().position(|entry| !entry.is_zero()).expect("a basis has no zero vector");
        let coefficient = &rest[pivot] / &row[pivot];
        Integers.add_multiple(&mut rest, &-&coefficient, row);
        coefficient
    };
    basis.iter().map(take).collect()
}

/// Whether the binomials are seen to leave no variable a zero divisor, once some are `inverted`.
fn is_saturated(width: usize, binomials: &[&Poly], inverted: &[usize]) -> bool {
    let mut is_unit: Vec<bool> = (0..width).map(|variable| inverted.contains(&variable)).collect();
    let mut others = binomials.to_vec();
    // If one term of a binomial is a unit, so is the other, and so is each of its variables.
    let is_unit_term = |is_unit: &[bool], term: &[u32]| monomial::support(term).all(|variable| is_unit[variable]);
    while let Some(place) = others.iter().position(|f| f.monomials().any(|term| is_unit_term(&is_unit, term))) {
        tick(others.len() * width);
        others.remove(place).support().into_iter().for_each(|variable| is_unit[variable] = true);
    }
    // A binomial that defines a variable which no other has can be dropped with that variable.
    let mut occurrences = vec![0; width];
    others.iter().flat_map(|f| f.monomials()).flat_map(monomial::support).for_each(|v| occurrences[v] += 1);
    let defines = |occurrences: &[usize], term: &[u32]| {
        let rest: Vec<usize> = monomial::support(term).filter(|&variable| !is_unit[variable]).collect();
        matches!(rest[..], [variable] if term[variable] == 1 && occurrences[variable] == 1)
    };
    while let Some(place) = others.iter().position(|f| f.monomials().any(|term| defines(&occurrences, term))) {
        tick(others.len() * width);
        others.remove(place).monomials().flat_map(monomial::support).for_each(|variable| occurrences[variable] -= 1);
    }
    others.is_empty()
}

/// Whether a basis would have to say for which parameters this coefficient is not zero.
fn may_vanish(field: &Coefficients, coefficient: &Scalar) -> bool {
    field.has_parameters() && field.as_rational(coefficient).is_none()
}

/// The product of the powers of nonzero elements.
fn product(field: &Coefficients, bases: &[Scalar], exponents: &[Integer]) -> Scalar {
    let mut product = field.one();
    for (base, exponent) in bases.iter().zip(exponents).filter(|(base, _)| !field.is_one(base)) {
        let base = if exponent.is_negative() { field.inverse(base) } else { base.clone() };
        let power = (0..exponent.bits()).rev().fold(field.one(), |power, bit| {
            let square = field.mul(&power, &power);
            if exponent.bit(bit) { field.mul(&square, &base) } else { square }
        });
        product = field.mul(&product, &power);
    }
    product
}
