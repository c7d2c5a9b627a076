//! Division in a ring: of polynomials, of a matrix's entries, and by a matrix.

use super::arithmetic::division_by_zero;
use super::{Failure, Fallible, Ring, Value};
use crate::algebra::commutative::ideal;
use crate::algebra::fields::matrix::{self, Echelon};
use crate::algebra::{Domain, Matrix, Poly, groebner};

impl Ring {
    pub fn is_zero_divisor(&self, f: &Poly) -> bool {
        let annihilator = || ideal::quotient(&self.poly, &self.relations, std::slice::from_ref(f));
        self.is_quotient() && !f.is_constant() && !annihilator().iter().all(|g| self.vanishes(g))
    }

    /// `f / g`: a polynomial if `g` divides `f`, else a fraction. A quotient ring has no fractions, and there `g` must
    /// not be a zero divisor, or the answer would be one of many.
    pub fn divide(&self, f: &Poly, g: &Poly) -> Fallible<Value> {
        if self.vanishes(g) {
            return Err(division_by_zero());
        }
        if !self.is_quotient() || g.is_constant() {
            let exact = self.poly.divide_exact(f, g).map(|quotient| self.element(quotient));
            return Ok(exact.unwrap_or_else(|| self.quotient(self.fractions().fraction(f, g))));
        }
        let refusal =
            |why: &str| Failure::math(format!("cannot divide by `{}` in `{}`: {why}", self.brief(g), self.name));
        if self.is_zero_divisor(g) {
            return Err(refusal("it is a zero divisor"));
        }
        let global = if self.is_local() { groebner::graded_ring(&self.poly, &[]) } else { self.poly.clone() };
        let divisors: Vec<Poly> = std::iter::once(g).chain(&self.relations).map(|h| global.reorder(h)).collect();
        let cofactors =
            groebner::cofactors(&global, &global.reorder(f), &divisors).ok_or_else(|| match self.is_local() {
                true => refusal("no polynomial is the quotient"),
                false => refusal(&format!("it does not divide `{}`", self.brief(f))),
            })?;
        Ok(self.element(self.poly.reorder(&cofactors[0])))
    }

    /// The matrix over a polynomial that is no zero divisor, where `what` names the result.
    pub fn divide_entries(&self, numerators: &Matrix, denominator: &Poly, what: &str) -> Fallible<Value> {
        let entry = |f: &Poly| self.divide(f, denominator).and_then(|quotient| self.poly(&quotient));
        let quotients = numerators.try_map(entry).map_err(|_| {
            let divisor = self.brief(&self.poly.monic(&self.normal_form(denominator.clone())));
            Failure::math(format!("the {what} divides by `{divisor}`, and a matrix holds only polynomials"))
                .with_hint("over a field of parameters, such as `QQ(a, b)`, the entries may be fractions in those")
        })?;
        Ok(self.matrix(quotients))
    }

    /// The inverse of a square matrix.
    pub fn inverse(&self, matrix: &Matrix) -> Fallible<Value> {
        let (size, identity) = (matrix.rows(), Matrix::identity(&self.poly, matrix.rows()));
        let augmented = Matrix::from_rows((0..size).map(|i| [matrix.row(i), identity.row(i)].concat()).collect());
        // Among representatives there are no zero divisors, and the result is the adjugate over the determinant.
        let Echelon { numerators, denominator, pivots } = matrix::echelon(&self.poly, &augmented, &Poly::is_zero);
        if pivots.last().is_some_and(|&column| column >= size) || (size > 0 && self.vanishes(&denominator)) {
            return Err(singular());
        }
        if self.is_zero_divisor(&denominator) {
            return Err(Failure::math("the matrix has no inverse: its determinant is a zero divisor"));
        }
        let right = numerators.select(&Vec::from_iter(0..size), &Vec::from_iter(size..2 * size));
        self.divide_entries(&right, &denominator, "inverse")
    }
}

pub(super) fn singular() -> Failure {
    Failure::math("the matrix is singular: its determinant is 0")
}
