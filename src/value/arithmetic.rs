//! The arithmetic operators on values.

use std::sync::Arc;

use super::{
    Failure, Fallible, Ideal, PresentedModule, Ring, Type, Value, algebraic, matrix, number_matrix, sparse_vector,
};
use crate::algebra::commutative::ideal;
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Field, Matrix, Poly, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `I : J`
    Quotient,
    /// `I ∩ J`
    Intersect,
}

use Operator::*;

impl Operator {
    /// The type of `a op b`, or `None` if the operator cannot apply.
    pub fn result(self, a: &Type, b: &Type) -> Option<Type> {
        use Type::*;
        let generates = |t: &Type| matches!(t, Ideal | List(_) | Basis);
        Some(match (self, a, b) {
            (Divide, Ring, Ideal | Module | Presented | List(_) | Tuple(_) | Set(_) | Basis | Any) => Presented,
            // A cokernel is its image here.
            (_, Presented, _) => self.result(&Module, b)?,
            (_, _, Presented) => self.result(a, &Module)?,
            (_, Any, Ideal) | (_, Ideal, Any) if self == Add => Ideal,
            (_, Any, _) | (_, _, Any) => Any,
            (Add, Polytope, Polytope) => Polytope,
            (Multiply | Divide, Polytope, scalar) | (Multiply, scalar, Polytope) if scalar.is_scalar() => Polytope,
            (Quotient, Module, Module) => Ideal,
            (Add | Intersect, Module, Module) => Module,
            (Quotient, Module, b) if generates(b) || b.is_scalar() => Module,
            (Quotient, a, b) if generates(a) && (generates(b) || b.is_scalar()) => Ideal,
            (Intersect, a, b) if generates(a) && generates(b) => Ideal,
            (Intersect, Set(_), Set(_)) => a.clone().or(b.clone()),
            (Quotient | Intersect, ..) => return None,
            (_, Number, Number) => Number,
            (Divide, a, b) if a.is_scalar() && b.is_scalar() && *b != Number => Fraction,
            (_, a, b) if a.is_scalar() && b.is_scalar() => {
                if *a == Fraction || *b == Fraction {
                    Fraction
                } else {
                    Poly
                }
            }
            (Add | Multiply, Ideal, other) | (Add | Multiply, other, Ideal) if generates(other) => Ideal,
            (Multiply, scalar, whole @ (Ideal | Module | Matrix))
            | (Multiply, whole @ (Ideal | Module | Matrix), scalar)
                if scalar.is_scalar() =>
            {
                whole.clone()
            }
            (Multiply, Ideal | Matrix, Module) | (Multiply, Module, Ideal) => Module,
            (Add | Subtract | Multiply, Matrix, Matrix) => Matrix,
            (Divide, Matrix, scalar) if scalar.is_scalar() => Matrix,
            (Multiply, Matrix, List(_)) | (Multiply, List(_), Matrix) => Type::list(Poly),
            (Add | Subtract, List(a), List(b)) => Type::list(self.result(a, b)?),
            (Multiply | Divide, List(entry), scalar) if scalar.is_scalar() => Type::list(self.result(entry, scalar)?),
            (Multiply, scalar, List(entry)) if scalar.is_scalar() => Type::list(self.result(scalar, entry)?),
            _ => return None,
        })
    }

    pub fn refusal(self, a: &Type, b: &Type) -> Failure {
        let (left, right) = (a.noun(), b.noun());
        let failure = Failure::mistyped(match self {
            Add => format!("cannot add {left} and {right}"),
            Subtract => format!("cannot subtract {right} from {left}"),
            Multiply => format!("cannot multiply {left} by {right}"),
            Divide => format!("cannot divide {left} by {right}"),
            Quotient => format!("cannot take the quotient of {left} by {right}"),
            Intersect => format!("cannot intersect {left} and {right}"),
        });
        match (self, a, b) {
            (Add | Intersect | Quotient, Type::Ideal, other) | (Add | Intersect | Quotient, other, Type::Ideal)
                if other.is_scalar() =>
            {
                failure.with_hint("`<f>` is the ideal of `f`")
            }
            (_, Type::Presented, Type::Presented) => {
                failure.with_hint("modules are put together by `direct_sum`, `tensor` and `hom`")
            }
            (Divide, Type::Module, Type::Module) => failure.with_hint("`subquotient(M, N)` is `(M + N)/N`"),
            (Divide, Type::Ideal, _) => failure.with_hint("the ideal quotient is `I : J`"),
            (Divide, _, Type::Ideal) => {
                failure.with_hint("`reduce(f, I)` is a normal form, and `ring A = R / I` a quotient ring")
            }
            (Add | Subtract, Type::Matrix, _) | (Add | Subtract, _, Type::Matrix) => {
                failure.with_hint("`c * identity(n)` is a scalar matrix, and `matrix(rows)` makes one from a list")
            }
            _ => failure,
        }
    }
}

pub fn subtract(a: &Value, b: &Value) -> Fallible<Value> {
    operate(Subtract, a, b)
}

pub fn negate(value: &Value) -> Fallible<Value> {
    match value {
        Value::Number(number) => Ok(Value::Number(-number)),
        _ => operate(Multiply, &Value::integer(-1), value),
    }
}

/// The sum of any number of values, in time close to their total size; 0 for none.
pub fn sum(values: &[Value]) -> Fallible<Value> {
    let all_polys = values.iter().all(|value| matches!(value, Value::Number(_) | Value::Poly(..)));
    match Ring::common(values)? {
        Some(ring) if all_polys && values.len() > 2 => {
            let polys: Vec<Poly> = values.iter().map(|value| ring.poly(value)).collect::<Fallible<_>>()?;
            Ok(ring.element(ring.poly.sum(&polys)))
        }
        _ => match values {
            [] => Ok(Value::integer(0)),
            [only] => Ok(only.clone()),
            _ => {
                let (left, right) = values.split_at(values.len().div_ceil(2));
                operate(Add, &sum(left)?, &sum(right)?)
            }
        },
    }
}

pub fn operate(operator: Operator, a: &Value, b: &Value) -> Fallible<Value> {
    crate::algebra::runtime::tick(8);
    let (a, b) = (a.undecorated(), b.undecorated());
    let refusal = || operator.refusal(&a.shape(), &b.shape());
    if a.is_scalar() && b.is_scalar() && !matches!(operator, Quotient | Intersect) {
        return on_scalars(operator, a, b);
    }
    operator.result(&a.shape(), &b.shape()).ok_or_else(refusal)?;
    let ring = || Ok::<_, Failure>(Ring::common([a, b])?.unwrap_or_else(Ring::rationals));
    match (a, b) {
        (Value::Ring(ring), _) => Ok(Value::Presented(PresentedModule::quotient(ring, ring.submodule(b)?))),
        (Value::Module(_) | Value::Presented(_), _) | (_, Value::Module(_) | Value::Presented(_)) => {
            super::module::operate(operator, &ring()?, a, b)
        }
        (Value::Polytope(_), _) | (_, Value::Polytope(_)) => super::polytope::operate(operator, a, b),
        (Value::Set(items), Value::Set(_)) => {
            let shared = items.iter().map(|item| Ok(super::relation::is_in(item, b)?.then(|| item.clone())));
            Value::set(shared.filter_map(Fallible::transpose).collect::<Fallible<_>>()?)
        }
        (Value::Ideal(_), _) | (_, Value::Ideal(_)) => on_ideals(operator, &ring()?, a, b),
        _ if matches!(operator, Quotient | Intersect) => on_ideals(operator, &ring()?, a, b),
        (Value::Matrix(..) | Value::NumberMatrix(_), _) | (_, Value::Matrix(..) | Value::NumberMatrix(_)) => {
            if a.holds_irrational() || b.holds_irrational() {
                return number_matrix::operate(operator, &ring()?, a, b);
            }
            match matrix::operate(operator, &ring()?, a, b)? {
                Some(result) => Ok(result),
                None => on_matrices(operator, &ring()?, a, b),
            }
        }
        (Value::List(left), Value::List(right)) if left.len() != right.len() => {
            Err(Failure::math(format!("vectors of different lengths: {} and {}", left.len(), right.len()))
                .with_hint("`concat` joins lists"))
        }
        (Value::List(_), _) | (_, Value::List(_)) => on_lists(operator, a, b),
        _ => Err(refusal()),
    }
}

/// Entry by entry, on two lists of one length or on a list and anything else.
fn on_lists(operator: Operator, a: &Value, b: &Value) -> Fallible<Value> {
    if let Some(result) = sparse_vector::entrywise(operator, a, b)? {
        return Ok(result);
    }
    let results: Fallible<Vec<Value>> = match (a, b) {
        (Value::List(left), Value::List(right)) => {
            left.entries().iter().zip(right.entries().iter()).map(|(a, b)| operate(operator, a, b)).collect()
        }
        (Value::List(items), _) => items.entries().iter().map(|a| operate(operator, a, b)).collect(),
        _ => b.items()?.iter().map(|b| operate(operator, a, b)).collect(),
    };
    Value::list(results?)
}

pub(super) fn division_by_zero() -> Failure {
    Failure::math("division by zero")
}

fn in_field<F: Field>(field: &F, operator: Operator, a: &F::Element, b: &F::Element) -> Fallible<F::Element> {
    match operator {
        Add => Ok(field.add(a, b)),
        Subtract => Ok(field.sub(a, b)),
        Multiply => Ok(field.mul(a, b)),
        _ => field.divide_exact(a, b).ok_or_else(division_by_zero),
    }
}

fn on_scalars(operator: Operator, a: &Value, b: &Value) -> Fallible<Value> {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => {
            in_field(&crate::algebra::arith::Rationals, operator, a, b).map(Value::Number)
        }
        (Value::Algebraic(_), _) | (_, Value::Algebraic(_)) => algebraic::operate(operator, a, b),
        _ => {
            let ring = Ring::common([a, b])?.unwrap_or_else(Ring::rationals);
            if matches!(a, Value::Fraction(..)) || matches!(b, Value::Fraction(..)) {
                return Ok(ring.quotient(in_field(
                    &ring.fractions(),
                    operator,
                    &ring.fraction(a)?,
                    &ring.fraction(b)?,
                )?));
            }
            let (f, g) = (ring.poly(a)?, ring.poly(b)?);
            match operator {
                Add => Ok(ring.element(ring.poly.add(&f, &g))),
                Subtract => Ok(ring.element(ring.poly.sub(&f, &g))),
                Multiply => Ok(ring.element(ring.poly.mul(&f, &g))),
                _ if g.is_zero() && b.as_rational().is_some_and(|number| !number.is_zero()) => {
                    Err(Failure::math(format!(
                        "division by `{}`, which is zero in characteristic {}",
                        b.brief(),
                        ring.poly.characteristic()
                    )))
                }
                _ => ring.divide(&f, &g),
            }
        }
    }
}

impl Ring {
    /// An ideal, or the ideal of a polynomial.
    pub fn ideal_or_principal(&self, value: &Value) -> Fallible<Arc<Ideal>> {
        if value.is_scalar() { Ideal::written(self, std::slice::from_ref(value)) } else { self.ideal(value) }
    }
}

fn on_ideals(operator: Operator, ring: &Ring, a: &Value, b: &Value) -> Fallible<Value> {
    let (a, b) = (ring.ideal_or_principal(a)?, ring.ideal_or_principal(b)?);
    let computed = |operation, b: &[_]| {
        ring.ideal_with_basis(ideal::under_any_grading(operation, &ring.poly, &a.with_relations(), b))
    };
    Ok(match operator {
        Add => ring.computed_ideal([&a.generators[..], &b.generators].concat()),
        Quotient => computed(ideal::quotient_basis, &b.generators),
        Intersect => computed(ideal::intersection_basis, &b.with_relations()),
        _ => Value::Ideal(a.product(&b)),
    })
}

fn on_matrices(operator: Operator, ring: &Ring, a: &Value, b: &Value) -> Fallible<Value> {
    let entrywise = |matrix: &Value, apply: &dyn Fn(&Value) -> Fallible<Value>| {
        Ok(ring.matrix(ring.to_matrix(matrix)?.try_map(|f| ring.poly(&apply(&ring.element(f.clone()))?))?))
    };
    let (left, right) = match (a, b) {
        _ if b.is_scalar() => return entrywise(a, &|entry| operate(operator, entry, b)),
        _ if a.is_scalar() => return entrywise(b, &|entry| operate(operator, a, entry)),
        (Value::List(_), _) => (Matrix::from_rows(vec![ring.polys(a)?]).into(), ring.to_matrix(b)?),
        (_, Value::List(_)) => (ring.to_matrix(a)?, Matrix::from_rows(vec![ring.polys(b)?]).transpose().into()),
        _ => (ring.to_matrix(a)?, ring.to_matrix(b)?),
    };
    let result = combine(&ring.poly, operator, &left, &right)?;
    let is_vector = matches!(a, Value::List(_)) || matches!(b, Value::List(_));
    if is_vector { ring.list(result.entries().iter().cloned()) } else { Ok(ring.matrix(result)) }
}

/// The sum, difference or product of two matrices.
pub(super) fn combine<D: Domain>(
    domain: &D,
    operator: Operator,
    left: &Matrix<D::Element>,
    right: &Matrix<D::Element>,
) -> Fallible<Matrix<D::Element>> {
    let size = |matrix: &Matrix<D::Element>| format!("{} by {}", matrix.rows(), matrix.columns());
    let fits = if operator == Multiply { left.columns() == right.rows() } else { size(left) == size(right) };
    if !fits {
        return Err(Failure::math(format!("the sizes do not fit: {} and {}", size(left), size(right))));
    }
    Ok(match operator {
        Multiply => left.product(domain, right),
        Add => Matrix::from_fn(left.rows(), left.columns(), |i, j| domain.add(&left[(i, j)], &right[(i, j)])),
        _ => Matrix::from_fn(left.rows(), left.columns(), |i, j| domain.sub(&left[(i, j)], &right[(i, j)])),
    })
}

/// An integer of at most 2^31 - 1 in size.
pub fn exponent(value: &Value) -> Fallible<i64> {
    let exponent = value.to_integer().map_err(|failure| failure.with_hint("an exponent is an integer"))?;
    let size = monomial::exponent(exponent.to_i64().map_or(u64::MAX, i64::unsigned_abs));
    Ok(i64::from(exponent.signum()) * i64::from(size))
}

pub fn power(base: &Value, exponent: i64) -> Fallible<Value> {
    let (base, size) = (base.undecorated(), exponent.unsigned_abs());
    let by_squaring = |one: Value| {
        (0..u64::BITS - size.leading_zeros()).rev().try_fold(one, |power, bit| {
            let square = operate(Multiply, &power, &power)?;
            if size >> bit & 1 == 1 { operate(Multiply, &square, base) } else { Ok(square) }
        })
    };
    match base {
        Value::Algebraic(_) => algebraic::power(base, exponent),
        _ if exponent < 0 && base.is_scalar() => {
            power(&operate(Divide, &Value::Number(Rational::ONE), base)?, -exponent)
        }
        Value::Number(number) => Ok(Value::Number(number.pow(size))),
        Value::Poly(ring, _) if ring.is_quotient() => by_squaring(ring.element(ring.poly.one())),
        Value::Poly(ring, f) => Ok(ring.element(ring.poly.pow(f, size))),
        Value::Fraction(ring, f) => Ok(ring.quotient(ring.fractions().pow(f, size))),
        Value::Factorisation(factors) => power(&factors.product(), exponent),
        Value::Ideal(_) if exponent < 0 => Err(Failure::math("an ideal has no negative powers")),
        Value::Ideal(ideal) => Ok(Value::Ideal(ideal.power(size))),
        Value::Matrix(ring, matrix) => match side_for_powers(matrix.rows(), matrix.columns())? {
            _ if exponent < 0 => power(&ring.inverse(&matrix.dense())?, -exponent),
            side => by_squaring(ring.matrix(Matrix::identity(&ring.poly, side))),
        },
        Value::NumberMatrix(matrix) => match side_for_powers(matrix.entries.rows(), matrix.entries.columns())? {
            _ if exponent < 0 => power(&super::Numbers::of(&matrix.ring, base)?.inverse()?, -exponent),
            side => by_squaring(matrix.ring.matrix(Matrix::identity(&matrix.ring.poly, side))),
        },
        _ => Err(Failure::mistyped(format!("cannot raise {} to a power", base.noun()))),
    }
}

fn side_for_powers(rows: usize, columns: usize) -> Fallible<usize> {
    if rows != columns {
        return Err(Failure::math(format!("only a square matrix has powers, and this is {rows} by {columns}")));
    }
    Ok(rows)
}
