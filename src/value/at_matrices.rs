//! A polynomial at square matrices: `subst(f, x = A)`.

use super::arithmetic::{self, Operator, operate};
use super::{Failure, Fallible, Ring, Value, matching, substitute};
use crate::algebra::arith::OrderBy;
use crate::algebra::{Matrix, Poly};

/// `f` with some variables replaced by commuting matrices, and perhaps others by scalars.
pub fn substitute_matrices(ring: &Ring, f: &Value, replacements: &[(Value, Value)]) -> Fallible<Value> {
    let (matrices, scalars): (Vec<_>, Vec<_>) =
        replacements.iter().cloned().partition(|(_, new)| matches!(new, Value::Matrix(..)));
    let (variables, matrices): (Vec<Value>, Vec<Value>) = matrices.into_iter().unzip();
    let variables = ring.variable_indices(&Value::list(variables)?)?;
    if let Some((old, _)) =
        scalars.iter().find(|(old, _)| ring.variable_index(old).is_ok_and(|v| variables.contains(&v)))
    {
        return Err(Failure::math(format!("`{}` is replaced twice", old.brief())));
    }
    let size = common_size(ring, &matrices)?;
    let f = ring.poly(f).map_err(|failure| failure.with_hint("a matrix can be put only into a polynomial"))?;
    let identity = ring.matrix(Matrix::identity(&ring.poly, size));
    Substitution { ring, variables: &variables, matrices: &matrices, scalars: &scalars, identity }.value(&f, 0)
}

fn common_size(ring: &Ring, matrices: &[Value]) -> Fallible<usize> {
    let size = ring.to_matrix(&matrices[0])?.rows();
    for (index, value) in matrices.iter().enumerate() {
        let matrix = ring.to_matrix(value)?;
        if (matrix.rows(), matrix.columns()) != (size, size) {
            let found = format!("{} by {}", matrix.rows(), matrix.columns());
            return Err(Failure::math(format!("a polynomial takes square matrices of one size, and this is {found}")));
        }
        for other in &matrices[..index] {
            if !matching::equal(
                &operate(Operator::Multiply, value, other)?,
                &operate(Operator::Multiply, other, value)?,
            )? {
                return Err(Failure::math("the matrices do not commute, so a polynomial has no one value at them"));
            }
        }
    }
    Ok(size)
}

struct Substitution<'a> {
    ring: &'a Ring,
    variables: &'a [usize],
    /// One for each of the variables.
    matrices: &'a [Value],
    scalars: &'a [(Value, Value)],
    identity: Value,
}

impl Substitution<'_> {
    /// By Horner's rule in each variable in turn. Those before `first` do not occur in `f`.
    fn value(&self, f: &Poly, first: usize) -> Fallible<Value> {
        let Some(place) = (first..self.variables.len()).find(|&place| f.degree_in(self.variables[place]) > 0) else {
            let scalar = substitute(self.ring, &self.ring.element(f.clone()), self.scalars)?;
            return operate(Operator::Multiply, &scalar, &self.identity);
        };
        let (variable, matrix) = (self.variables[place], &self.matrices[place]);
        let mut parts: Vec<(u32, Poly)> =
            self.ring.poly.collect(f, &[variable]).into_iter().map(|(power, c)| (power[variable], c)).collect();
        parts.order_by_key(|(exponent, _)| *exponent);
        let mut sum = operate(Operator::Multiply, &Value::integer(0), &self.identity)?;
        while let Some((exponent, coefficient)) = parts.pop() {
            sum = operate(Operator::Add, &sum, &self.value(&coefficient, place + 1)?)?;
            sum = match exponent - parts.last().map_or(0, |(lower, _)| *lower) {
                0 => sum,
                1 => operate(Operator::Multiply, &sum, matrix)?,
                gap => operate(Operator::Multiply, &sum, &arithmetic::power(matrix, gap.into())?)?,
            };
        }
        Ok(sum)
    }
}
