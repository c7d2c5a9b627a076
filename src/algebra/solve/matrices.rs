//! Multiplication matrices, minimal polynomials and Hermite's form (Cox, Little and O'Shea, Using Algebraic Geometry,
//! chapter 2). Each takes a basis under a global order, and polynomials sorted in any order.

use crate::algebra::arith::WordField;
use crate::algebra::groebner::{Basis, Quotient};
use crate::algebra::linalg::krylov::{self, Multiplication};
use crate::algebra::linalg::{Operator, first_relation};
use crate::algebra::runtime::{attempt, must_certify};
use crate::algebra::{Coefficients, Domain, Field, MathResult, Matrix, Poly, Scalar, lifting};

/// The work that an exact computation may take where a modular one could do instead.
pub(super) const EXACT_ALLOWANCE: u64 = 20_000_000;

/// Column `j` is the image of the `j`-th standard monomial.
pub fn multiplication_matrix(basis: &Basis, f: &Poly) -> MathResult<Matrix<Scalar>> {
    let Operator(images) = Quotient::of(basis)?.operator(f);
    let mut matrix = Matrix::from_fn(images.len(), images.len(), |_, _| basis.ring().field().zero());
    for (column, image) in images.into_iter().enumerate() {
        image.into_iter().for_each(|(row, c)| matrix[(row, column)] = c);
    }
    Ok(matrix)
}

/// The traces of `h` times the products of two standard monomials.
pub fn hermite_matrix(basis: &Basis, h: &Poly) -> MathResult<Matrix<Scalar>> {
    let (quotient, field) = (Quotient::of(basis)?, basis.ring().field());
    let variables = quotient.variables();
    let mut rows = vec![quotient.operator(h).pull(field, &quotient.traces(&variables))];
    for place in 1..quotient.dimension() {
        let (parent, variable) = quotient.parent(place);
        rows.push(variables[variable].pull(field, &rows[parent]));
    }
    rows.truncate(quotient.dimension());
    Ok(Matrix::from_rows(rows))
}

/// The monic polynomial of least degree that takes `f` into the ideal, constant term first.
pub fn minimal_polynomial(basis: &Basis, f: &Poly) -> MathResult<Vec<Scalar>> {
    let operator = Quotient::of(basis)?.operator(f);
    let field = basis.ring().field();
    Ok(match field {
        Coefficients::Word(word) => {
            let words = operator.try_map(|c| Some(*c.word())).expect("every entry is a word");
            relation(word, &words).into_iter().map(Scalar::Word).collect()
        }
        Coefficients::Rationals if !must_certify() => {
            attempt(EXACT_ALLOWANCE, || relation(field, &operator)).unwrap_or_else(|| lifted_relation(&operator))
        }
        _ => relation(field, &operator),
    })
}

/// The first linear relation among the powers of an element.
fn relation<F: Field>(field: &F, operator: &Operator<F::Element>) -> Vec<F::Element> {
    let one = (0..operator.0.len()).map(|place| if place == 0 { field.one() } else { field.zero() });
    first_relation(field, one.collect(), |vector| operator.apply(field, vector))
}

fn lifted_relation(operator: &Operator<Scalar>) -> Vec<Scalar> {
    let image = |field: WordField| {
        let Operator(images) = operator.try_map(|c| field.rational(c.rational()))?;
        let multiplication = Multiplication::new(field, images.len(), images);
        let descending: Vec<u64> = krylov::minimal_polynomial(&multiplication).into_iter().rev().collect();
        Some((descending.len(), descending))
    };
    let height = lifting::height(operator.0.iter().flatten().map(|(_, c)| c.rational()));
    lifting::lift(lifting::Primes::new(&operator.0, height), image).1.into_iter().rev().map(Scalar::Rational).collect()
}
