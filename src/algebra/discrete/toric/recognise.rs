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
    if images.iter().any(|image| image.len() != 1) {
        return None;
    }
    let exponent = |i: usize, j: usize| Integer::from(images[j].leading_monomial()[i]);
    let matrix = Matrix::from_fn(images.first()?.leading_monomial().len(), images.len(), exponent);
    let scales = Scales::new(source.field(), images.iter().map(|image| image.leading_coefficient().clone()).collect())?;
    Some(lattice_ideal(source, &integral::integer_kernel(&matrix), &|vector| scales.product(vector)))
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
    let ratio = |f: &&Poly| field.neg(&field.div(&f.coefficients()[1], &f.coefficients()[0]));
    let scales = Scales::new(field, binomials.iter().map(ratio).collect())?;
    let difference = |i: usize, j: usize| {
        Integer::from(i64::from(binomials[j].monomial(0)[i]) - i64::from(binomials[j].monomial(1)[i]))
    };
    let vectors = Matrix::from_fn(ring.width(), binomials.len(), difference);
    // Relations among the vectors that the coefficients do not share put 1 in the ideal.
    if !scales.are_all_one() && !integral::integer_kernel(&vectors).iter().all(|v| field.is_one(&scales.product(v))) {
        return None;
    }
    let combinations = integral::integer_kernel(&vectors.select(eliminated, &Vec::from_iter(0..binomials.len())));
    let lattice = integral::hermite_form(combinations.iter().map(|combination| vectors.apply(&Integers, combination)));
    let character = |vector: &Vector| {
        if scales.are_all_one() {
            return field.one();
        }
        scales.product(&integral::integer_solution(&vectors, vector).expect("the vector lies in the lattice"))
    };
    Some(lattice_ideal(ring, &integral::reduced_basis(&lattice), &character))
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

/// Nonzero elements of a field, to be raised to the entries of a vector.
struct Scales<'a> {
    field: &'a Coefficients,
    values: Vec<Scalar>,
}

impl<'a> Scales<'a> {
    /// `None` if a basis would have to say for which parameters it holds.
    fn new(field: &'a Coefficients, values: Vec<Scalar>) -> Option<Scales<'a>> {
        Some(Scales { field, values }).filter(|scales| scales.are_all_one() || !field.has_parameters())
    }

    fn are_all_one(&self) -> bool {
        self.values.iter().all(|value| self.field.is_one(value))
    }

    fn product(&self, exponents: &[Integer]) -> Scalar {
        let field = self.field;
        let mut product = field.one();
        for (value, exponent) in self.values.iter().zip(exponents).filter(|(value, _)| !field.is_one(value)) {
            let (base, size) =
                (if exponent.is_negative() { field.inverse(value) } else { value.clone() }, exponent.abs());
            let power = (0..size.bits()).rev().fold(field.one(), |power, bit| {
                let square = field.mul(&power, &power);
                if size.bit(bit) { field.mul(&square, &base) } else { square }
            });
            product = field.mul(&product, &power);
        }
        product
    }
}
