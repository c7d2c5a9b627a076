//! A value as a plain tree: what programs get in place of its text, and what pages are typeset from.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Failure, Fallible, Ring, Value};
use crate::algebra::fields::Fraction;
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Poly, Rational, Scalar};

/// A value as a tree. In JSON, the field `type` names the variant. Integers of any size are strings of digits.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Data {
    /// `true` or `false`.
    Boolean { value: bool },
    /// A rational number in lowest terms, with a positive denominator.
    Number { numerator: String, denominator: String },
    /// An irrational real number, rounded to the digits that it prints with, such as `-1.414213562` or `1.5e-20`.
    Decimal { digits: String },
    /// A number that is not real. Each part is a number or a decimal.
    Complex { real: Box<Data>, imaginary: Box<Data> },
    /// The sum of the terms, largest first. In characteristic `p`, a number stands for its residue.
    Polynomial { variables: Arc<[String]>, characteristic: String, terms: Vec<Term> },
    /// A quotient of polynomials in lowest terms.
    Fraction { numerator: Box<Data>, denominator: Box<Data> },
    /// A coefficient times powers of polynomials, each given with its exponent.
    Factorisation { unit: Box<Data>, factors: Vec<(Data, u32)> },
    /// A list, which may be a vector.
    List { items: Vec<Data> },
    /// A tuple, which may be the coordinates of a point.
    Tuple { items: Vec<Data> },
    /// A set, in the order in which it prints.
    Set { items: Vec<Data> },
    /// `left = right`.
    Equation { left: Box<Data>, right: Box<Data> },
    /// A chain of comparisons, with one of `<`, `<=`, `>`, `>=` and `!=` between each two sides.
    Condition { sides: Vec<Data>, relations: Vec<String> },
    /// A matrix, by its rows.
    Matrix { columns: usize, rows: Vec<Vec<Data>> },
    /// An ideal, by the generators that it prints.
    Ideal { generators: Vec<Data> },
    /// A Gröbner basis of polynomials or of vectors, with terms in its own order.
    Basis { elements: Vec<Data> },
    /// A submodule of the free module of this rank, by the vectors that it prints.
    Module { rank: usize, generators: Vec<Vec<Data>> },
    /// The cokernel of a matrix. If it is graded, each row has a degree, with an entry for each row of the grading.
    PresentedModule { relations: Box<Data>, degrees: Option<Vec<Vec<String>>> },
    /// A polytope, by the coordinates of its vertices.
    Polytope { vertices: Vec<Vec<Data>> },
    /// A ring, by the name that it was declared under.
    Ring { name: String, variables: Arc<[String]> },
    /// A monomial order, as a document writes it.
    Order { text: String },
    /// A map between the rings of these names, by the images of the source's variables.
    Map { source: String, target: String, images: Vec<Data> },
}

/// One term of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Term {
    /// A number; or over parameters or an algebraic extension, a polynomial or a fraction in their names.
    pub coefficient: Data,
    /// One for each of the polynomial's variables.
    pub exponents: Vec<u32>,
}

impl Data {
    pub(crate) fn number(number: &Rational) -> Data {
        Data::Number { numerator: number.numerator().to_string(), denominator: number.denominator().to_string() }
    }

    fn polynomial(field: &Coefficients, variables: &Arc<[String]>, f: &Poly) -> Data {
        let term = |(coefficient, exponents): (&Scalar, &[u32])| {
            tick(16 + exponents.len());
            Term { coefficient: Data::coefficient(field, coefficient), exponents: exponents.to_vec() }
        };
        let characteristic = field.characteristic().to_string();
        Data::Polynomial { variables: variables.clone(), characteristic, terms: f.terms().map(term).collect() }
    }

    fn fraction(field: &Coefficients, variables: &Arc<[String]>, f: &Fraction) -> Data {
        let numerator = Data::polynomial(field, variables, &f.numerator);
        if f.denominator.is_constant() {
            return numerator;
        }
        let denominator = Data::polynomial(field, variables, &f.denominator);
        Data::Fraction { numerator: numerator.into(), denominator: denominator.into() }
    }

    pub(super) fn coefficient(field: &Coefficients, c: &Scalar) -> Data {
        if let Some(number) = field.as_rational(c) {
            return Data::number(&number);
        }
        match field {
            Coefficients::Parameters(parameters) => {
                Data::fraction(parameters.fractions.ring.field(), &parameters.names[..].into(), c.fraction())
            }
            Coefficients::Extension(extension) => {
                let f = super::print::in_root(extension.base(), c);
                Data::polynomial(extension.base(), &[extension.name.clone()].into(), &f)
            }
            _ => unreachable!("every element of a prime field is a number"),
        }
    }
}

impl Ring {
    /// Polynomials of this ring as trees, with their terms in the order in which they are stored.
    pub fn data<'a>(&self, polynomials: impl IntoIterator<Item = &'a Poly>) -> Vec<Data> {
        let variables = self.variables[..].into();
        polynomials.into_iter().map(|f| Data::polynomial(self.field(), &variables, f)).collect()
    }
}

impl Value {
    /// The whole value as a tree. A computed ideal has its basis computed for this.
    pub fn data(&self) -> Fallible<Data> {
        tick(8);
        let all = |items: &super::Collection| items.entries().iter().map(Value::data).collect::<Fallible<Vec<_>>>();
        Ok(match self {
            Value::Bool(value) => Data::Boolean { value: *value },
            Value::Number(number) => Data::number(number),
            Value::Algebraic(number) => number.data()?,
            Value::Poly(ring, f) => Data::polynomial(ring.field(), &ring.variables[..].into(), f),
            Value::Fraction(ring, f) => Data::fraction(ring.field(), &ring.variables[..].into(), f),
            Value::List(items) => Data::List { items: all(items)? },
            Value::Tuple(items) => Data::Tuple { items: all(items)? },
            Value::Set(items) => Data::Set { items: all(items)? },
            Value::Equation(sides) => Data::Equation { left: sides[0].data()?.into(), right: sides[1].data()?.into() },
            Value::Matrix(ring, matrix) => {
                let rows = (0..matrix.rows()).map(|i| ring.data(matrix.row(i))).collect();
                Data::Matrix { columns: matrix.columns(), rows }
            }
            Value::Ring(ring) => Data::Ring { name: ring.name.clone(), variables: ring.variables[..].into() },
            other => other.object().ok_or_else(Failure::function_shown)?.0.data()?,
        })
    }
}
