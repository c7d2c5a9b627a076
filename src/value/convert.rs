//! Reading a value as the thing that an operation needs, with a `type` error if it is not one.

use std::sync::Arc;

use super::{Failure, Fallible, Ideal, Ring, Value};
use crate::algebra::fields::Fraction;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer, Matrix, Poly, Rational, Scalar};

impl Value {
    pub fn to_bool(&self) -> Fallible<bool> {
        if let Value::Bool(truth) = self { Ok(*truth) } else { Err(Failure::expected("a condition", self)) }
    }

    /// A plain number, or a rational constant of a ring of characteristic 0.
    pub fn as_rational(&self) -> Option<Rational> {
        match self.undecorated() {
            Value::Number(number) => Some(number.clone()),
            Value::Poly(ring, f) if ring.poly.characteristic().is_zero() => ring.as_number(f),
            _ => None,
        }
    }

    pub fn to_rational(&self) -> Fallible<Rational> {
        self.as_rational().ok_or_else(|| self.not_a_number("a rational number"))
    }

    pub fn to_integer(&self) -> Fallible<Integer> {
        self.as_rational()
            .and_then(|number| number.as_integer().cloned())
            .ok_or_else(|| self.not_a_number("an integer"))
    }

    fn not_a_number(&self, wanted: &str) -> Failure {
        match self {
            Value::Poly(ring, f) if f.is_constant() && !ring.poly.characteristic().is_zero() => Failure::mistyped(
                format!("expected {wanted}, but this is known only modulo {}", ring.poly.characteristic()),
            ),
            _ => Failure::expected(wanted, self),
        }
    }

    /// A natural number. One too large for the machine becomes the largest there is.
    pub fn to_count(&self) -> Fallible<usize> {
        let number = self.to_integer()?;
        if number.is_negative() {
            return Err(Failure::math(format!("expected a number that is not negative, but this is {number}")));
        }
        Ok(number.to_i64().and_then(|count| usize::try_from(count).ok()).unwrap_or(usize::MAX))
    }
}

/// Each method accepts plain numbers, and values whose ring differs from this one only by new names.
impl Ring {
    /// The number that a constant of the prime field prints as.
    pub(super) fn as_number(&self, f: &Poly) -> Option<Rational> {
        match f.coefficients() {
            [] => Some(Rational::ZERO),
            [constant] if f.is_constant() => self.field().as_rational(constant),
            _ => None,
        }
    }

    /// The value itself if it is of this ring; its image if this ring adds new names to its own.
    pub fn adopt(&self, value: &Value) -> Fallible<Value> {
        match value.ring() {
            Some(ring) if ring != self && self.join(ring)? != *self => Err(self.mismatch(ring)),
            Some(ring) if ring != self => self.carry_unreduced(value),
            _ => Ok(value.clone()),
        }
    }

    pub fn scalar(&self, number: &Rational) -> Fallible<Scalar> {
        self.field().rational(number).ok_or_else(|| {
            let (number, characteristic) = (Value::Number(number.clone()).brief(), self.poly.characteristic());
            Failure::math(format!("`{number}` divides by zero in characteristic {characteristic}"))
        })
    }

    pub fn poly(&self, value: &Value) -> Fallible<Poly> {
        tick(1);
        match value {
            Value::Number(number) => Ok(self.poly.constant(self.scalar(number)?)),
            Value::Poly(ring, f) if ring == self => Ok(Poly::clone(f)),
            Value::Poly(..) => self.poly(&self.adopt(value)?),
            Value::Factorisation(factors) => self.poly(&factors.product()),
            Value::Decimals(decimals) => self.poly(&decimals.0),
            _ => Err(Failure::expected("a polynomial", value)),
        }
    }

    /// A polynomial or a fraction.
    pub fn fraction(&self, value: &Value) -> Fallible<Fraction> {
        match value {
            Value::Fraction(ring, f) if ring == self => Ok(Fraction::clone(f)),
            Value::Fraction(..) => self.fraction(&self.adopt(value)?),
            Value::Decimals(decimals) => self.fraction(&decimals.0),
            _ => Ok(self.fractions().polynomial(self.poly(value)?)),
        }
    }

    /// The entries of a list, tuple or basis.
    pub fn polys(&self, value: &Value) -> Fallible<Vec<Poly>> {
        if let Some(vector) = value.sparse_vector().filter(|vector| vector.ring == *self) {
            return Ok(vector.column.dense(&self.poly, vector.length));
        }
        value.sequence()?.iter().map(|item| self.poly(item)).collect()
    }

    /// The index of a variable.
    pub fn variable_index(&self, value: &Value) -> Fallible<usize> {
        let f = self.poly(value).map_err(|_| Failure::expected("a variable", value))?;
        let alone = f.len() == 1 && self.field().is_one(f.leading_coefficient()) && f.degree() == Some(1);
        // In a quotient ring a variable may have another normal form.
        let reduced =
            || (0..self.poly.width()).find(|&v| self.is_quotient() && self.normal_form(self.poly.variable(v)) == f);
        let index = if alone { monomial::support(f.leading_monomial()).next() } else { reduced() };
        index.ok_or_else(|| Failure::expected("a variable", value))
    }

    /// The indices of one variable, or of a collection of distinct ones.
    pub fn variable_indices(&self, value: &Value) -> Fallible<Vec<usize>> {
        if value.is_scalar() {
            return Ok(vec![self.variable_index(value)?]);
        }
        let indices: Vec<usize> =
            value.items()?.iter().map(|item| self.variable_index(item)).collect::<Fallible<_>>()?;
        let mut seen = vec![false; self.poly.width()];
        match indices.iter().find(|&&index| std::mem::replace(&mut seen[index], true)) {
            Some(&twice) => Err(Failure::math(format!("the variable `{}` is listed twice", self.variables[twice]))),
            None => Ok(indices),
        }
    }

    /// An ideal; a list or a basis serves too, and a ring stands for its zero ideal.
    pub fn ideal(&self, value: &Value) -> Fallible<Arc<Ideal>> {
        match value {
            Value::Ideal(ideal) if ideal.ring == *self => Ok(ideal.clone()),
            Value::Ideal(_) => self.ideal(&self.adopt(value)?),
            Value::Ring(ring) if ring == self => Ideal::written(self, &[]),
            _ if value.holds_vectors() => Err(Failure::mistyped("expected an ideal, but this is made of vectors")),
            Value::List(_) | Value::Tuple(_) | Value::Set(_) | Value::Basis(_) => {
                Ideal::written(self, std::slice::from_ref(value))
            }
            _ if value.is_scalar() => Err(Failure::expected("an ideal", value).with_hint("`<f>` is the ideal of `f`")),
            _ => Err(Failure::expected("an ideal", value)),
        }
    }

    /// A matrix, or the list of its rows.
    pub fn to_matrix(&self, value: &Value) -> Fallible<Arc<Matrix>> {
        match value {
            Value::Matrix(ring, matrix) if ring == self => Ok(matrix.dense()),
            Value::Matrix(..) => self.to_matrix(&self.adopt(value)?),
            Value::Decimals(decimals) => self.to_matrix(&decimals.0),
            Value::NumberMatrix(_) => Err(super::number_matrix::refusal()),
            Value::List(_) | Value::Tuple(_) | Value::Set(_) | Value::Basis(_) => {
                by_rows(value, |row| self.polys(row)).map(Arc::new)
            }
            _ => Err(Failure::expected("a matrix", value)),
        }
    }
}

/// The matrix of a list of rows, each of which is `read` into its entries.
pub(super) fn by_rows<T: Clone>(rows: &Value, read: impl Fn(&Value) -> Fallible<Vec<T>>) -> Fallible<Matrix<T>> {
    let row = |row: &Value| if row.is_scalar() { Err(Failure::expected("a row", row)) } else { read(row) };
    let rows: Vec<Vec<T>> = rows.sequence()?.iter().map(row).collect::<Fallible<_>>()?;
    if let Some(odd) = rows.iter().position(|row| row.len() != rows[0].len()) {
        let (first, other) = (rows[0].len(), rows[odd].len());
        return Err(Failure::math(format!(
            "the rows differ in length: row 1 has {first}, row {} has {other}",
            odd + 1
        )));
    }
    Ok(Matrix::from_rows(rows))
}
