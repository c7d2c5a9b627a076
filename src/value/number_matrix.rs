//! Matrices of numbers, some of them irrational.

use std::sync::Arc;

use super::arithmetic::{self, Operator};
use super::matching::{Comparison, Difference, Rule, difference};
use super::print::Printer;
use super::{Data, Failure, Fallible, Object, Ring, Value, algebraic};
use crate::algebra::linalg::{field_determinant, rref};
use crate::algebra::solve::{Algebraic, AlgebraicNumbers};
use crate::algebra::{Matrix, Rational};

pub struct NumberMatrix {
    /// Where a result with rational entries belongs.
    pub ring: Ring,
    /// Plain numbers. In a recorded result they may be approximations.
    pub entries: Matrix<Value>,
}

fn is_irrational(value: &Value) -> bool {
    matches!(value.undecorated(), Value::Algebraic(_))
}

impl Value {
    /// Whether this is an irrational number, or a vector or matrix that holds one.
    pub fn holds_irrational(&self) -> bool {
        self.holds(&|part| is_irrational(part) || matches!(part.undecorated(), Value::NumberMatrix(_)))
    }
}

impl Ring {
    /// The matrix of these scalars: one of polynomials, unless some are irrational.
    pub fn matrix_of(&self, entries: Matrix<Value>) -> Fallible<Value> {
        if !entries.entries().iter().any(is_irrational) {
            return Ok(self.matrix(entries.try_map(|entry| self.poly(entry))?));
        }
        let plain = |entry: &Value| match entry.undecorated() {
            number @ Value::Algebraic(_) => Ok(number.clone()),
            other => algebraic::exact(other).map(|number| algebraic::settled(number, 0)),
        };
        Ok(Value::NumberMatrix(Arc::new(NumberMatrix { ring: self.clone(), entries: entries.try_map(plain)? })))
    }

    /// The entries of a matrix of either kind, or of the list of its rows.
    pub fn matrix_entries(&self, value: &Value) -> Fallible<Matrix<Value>> {
        match value.undecorated() {
            Value::NumberMatrix(matrix) => Ok(matrix.entries.clone()),
            rows if rows.holds_irrational() => super::convert::by_rows(rows, |row| Ok(row.sequence()?.into_owned())),
            other => Ok(self.to_matrix(other)?.map(|f| self.element(f.clone()))),
        }
    }
}

/// A matrix of numbers as the engine has them, with what makes values of its results.
pub struct Numbers {
    pub entries: Matrix<Algebraic>,
    ring: Ring,
    digits: u64,
}

impl Numbers {
    /// From a matrix of either kind, or the list of its rows.
    pub fn of(ring: &Ring, value: &Value) -> Fallible<Numbers> {
        Numbers::from_entries(ring, &ring.matrix_entries(value)?)
    }

    fn from_entries(ring: &Ring, entries: &Matrix<Value>) -> Fallible<Numbers> {
        let digits = algebraic::digits(entries.entries());
        Ok(Numbers { entries: entries.try_map(algebraic::exact)?, ring: ring.clone(), digits })
    }

    pub fn number(&self, number: Algebraic) -> Value {
        algebraic::value(number, self.digits)
    }

    pub fn matrix(&self, entries: &Matrix<Algebraic>) -> Fallible<Value> {
        self.ring.matrix_of(entries.map(|entry| self.number(entry.clone())))
    }

    pub fn rank(&self) -> usize {
        rref(&AlgebraicNumbers, &self.entries).1.len()
    }

    /// Of a square matrix.
    pub fn determinant(&self) -> Value {
        self.number(field_determinant(&AlgebraicNumbers, self.entries.clone()))
    }

    /// Of a square matrix.
    pub fn trace(&self) -> Value {
        let diagonal = (0..self.entries.rows()).map(|k| &self.entries[(k, k)]);
        self.number(diagonal.fold(Rational::ZERO.into(), |sum: Algebraic, entry| sum.add(entry)))
    }

    /// Of a square matrix.
    pub fn inverse(&self) -> Fallible<Value> {
        let (size, identity) = (self.entries.rows(), Matrix::identity(&AlgebraicNumbers, self.entries.rows()));
        let augmented = Matrix::from_rows((0..size).map(|i| [self.entries.row(i), identity.row(i)].concat()).collect());
        let (reduced, pivots) = rref(&AlgebraicNumbers, &augmented);
        if pivots.last().is_some_and(|&column| column >= size) {
            return Err(super::division::singular());
        }
        self.matrix(&reduced.select(&Vec::from_iter(0..size), &Vec::from_iter(size..2 * size)))
    }
}

/// Arithmetic on a matrix and a scalar, vector or matrix, where an irrational number occurs.
pub(super) fn operate(operator: Operator, ring: &Ring, a: &Value, b: &Value) -> Fallible<Value> {
    if a.is_scalar() {
        return ring.matrix_of(ring.matrix_entries(b)?.try_map(|entry| arithmetic::operate(operator, a, entry))?);
    }
    if b.is_scalar() {
        return ring.matrix_of(ring.matrix_entries(a)?.try_map(|entry| arithmetic::operate(operator, entry, b))?);
    }
    let operand = |value: &Value, is_column: bool| match value {
        Value::List(items) if is_column => Ok(Matrix::from_rows(vec![items.to_vec()]).transpose()),
        Value::List(items) => Ok(Matrix::from_rows(vec![items.to_vec()])),
        _ => ring.matrix_entries(value),
    };
    let (left, right) =
        (Numbers::from_entries(ring, &operand(a, false)?)?, Numbers::from_entries(ring, &operand(b, true)?)?);
    let result = arithmetic::combine(&AlgebraicNumbers, operator, &left.entries, &right.entries)?;
    let numbers = if left.digits >= right.digits { left } else { right };
    if matches!(a, Value::List(_)) || matches!(b, Value::List(_)) {
        return Value::list(result.entries().iter().map(|entry| numbers.number(entry.clone())).collect());
    }
    numbers.matrix(&result)
}

impl NumberMatrix {
    pub(super) fn rows(&self) -> Fallible<Value> {
        Value::list(
            (0..self.entries.rows()).map(|i| Value::list(self.entries.row(i).to_vec())).collect::<Fallible<_>>()?,
        )
    }
}

impl Object for NumberMatrix {
    fn ring(&self) -> Option<&Ring> {
        Some(&self.ring)
    }

    fn print(&self, printer: &mut Printer) -> Fallible<()> {
        printer.listed(["matrix(", ")"], [&self.rows()?], Printer::value)
    }

    fn data(&self) -> Fallible<Data> {
        let row = |i: usize| self.entries.row(i).iter().map(Value::data).collect();
        Ok(Data::Matrix {
            columns: self.entries.columns(),
            rows: (0..self.entries.rows()).map(row).collect::<Fallible<_>>()?,
        })
    }

    fn difference(&self, other: &Value, _: &Comparison) -> Fallible<Option<Difference>> {
        match other {
            Value::NumberMatrix(other) => difference(&self.rows()?, &other.rows()?, Rule::Recorded).map(Some),
            Value::Matrix(..) | Value::List(_) => difference(&self.rows()?, other, Rule::Recorded).map(Some),
            // `0` stands for a zero matrix, which this is not.
            _ if other.as_rational().is_some_and(|number| number.is_zero()) => Ok(Some(Some(String::new()))),
            _ => Ok(None),
        }
    }

    fn sort_key(&self) -> Fallible<Option<Vec<Value>>> {
        Ok(Some(self.rows()?.items()?.into_owned()))
    }
}

/// The error for a function that takes only matrices of polynomials.
pub(super) fn refusal() -> Failure {
    Failure::math("this needs a matrix of polynomials, and an entry is irrational").with_hint(
        "such a matrix has `+ - *`, `transpose`, `det`, `trace`, `rank`, `inverse` and `signature`; for more, adjoin \
         the number to the field, as in `QQ[r] / <r^2 - 2>`",
    )
}
