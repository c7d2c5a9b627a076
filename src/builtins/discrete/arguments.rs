//! The types of parameters that hold polytopes and integers.

use crate::algebra::discrete::polytope::{self, Polytope, exponents};
use crate::algebra::discrete::programme::Programme;
use crate::algebra::linalg::{self, integral};
use crate::algebra::{Domain, Matrix};
use crate::builtins::prelude::*;
use crate::builtins::{Fit, Kind};
use crate::value::{Ring, Type};

impl Argument for Arc<Polytope> {
    fn kinds() -> Vec<Kind> {
        vec![object_kind::<Polytope>().sent_as(Shape::Polytope)]
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        read_object(call, value)
    }
}

/// A polytope. Points or vectors in its place get an error that says what to write.
pub struct Hull(pub Arc<Polytope>);

impl Argument for Hull {
    fn kinds() -> Vec<Kind> {
        let fit = |ty: &Type| match ty {
            Type::Polytope => Some(Fit::Exact),
            Type::List(_) | Type::Set(_) => Some(Fit::Might),
            _ => None,
        };
        vec![Kind::new("polytope", "a polytope", fit).sent_as(Shape::Polytope)]
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        match value.items().as_deref() {
            Ok([Value::List(_), ..]) => {
                Err(Failure::mistyped("expected a polytope, but these are vectors, which span a cone")
                    .with_hint("a cone is unbounded; `convex_hull(V)` is the polytope of the vectors' ends"))
            }
            Ok(_) => Err(Failure::expected("a polytope", value).with_hint("`convex_hull(points)` makes one")),
            Err(_) => read_object(call, value).map(Hull),
        }
    }
}

fn list_fit(ty: &Type) -> Option<Fit> {
    matches!(ty, Type::List(_) | Type::Tuple(_)).then_some(Fit::Exact)
}

/// A list of polytopes.
pub struct Cells(pub Vec<Arc<Polytope>>);

impl Argument for Cells {
    fn kinds() -> Vec<Kind> {
        vec![Kind::new("polytopes", "a list of polytopes", list_fit).sent_as(Shape::Polytopes)]
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        value.sequence()?.iter().map(|cell| Ok(Hull::read(call, cell)?.0)).collect::<Fallible<_>>().map(Cells)
    }
}

/// The points of `n` polytopes, or the exponents of `n` polynomials, in dimension `n`.
pub struct Supports(pub Vec<Vec<polytope::Point>>);

impl Argument for Supports {
    fn kinds() -> Vec<Kind> {
        let fit = |ty: &Type| if *ty == Type::Basis { Some(Fit::Serves) } else { list_fit(ty) };
        vec![Kind::new("polytopes", "a list of polytopes or polynomials", fit).sent_as(Shape::Polytopes)]
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        let supports = Supports::of(&call.ring, value)?;
        let count = supports.0.len();
        match supports.0.iter().filter_map(|points| points.first()).find(|point| point.len() != count) {
            Some(point) => Err(call.refuse(&format!(
                "needs as many polytopes as their space has dimensions, but is given {count} in dimension {}",
                point.len()
            ))),
            None => Ok(supports),
        }
    }
}

impl Supports {
    pub fn of(ring: &Ring, value: &Value) -> Fallible<Supports> {
        let support = |item: &Value| match item {
            Value::Polytope(polytope) => Ok(polytope.vertices().to_vec()),
            _ if item.is_scalar() => Ok(exponents(&ring.poly(item)?)),
            _ => Err(Failure::expected("a polytope or a polynomial", item)),
        };
        value.sequence()?.iter().map(support).collect::<Fallible<_>>().map(Supports)
    }
}

/// A matrix of integers, or the list of its rows.
pub struct Integral(pub linalg::Matrix<Integer>);

impl Argument for Integral {
    fn kinds() -> Vec<Kind> {
        Arc::<Matrix>::kinds()
    }

    fn read(_: &Call, value: &Value) -> Fallible<Self> {
        integer_matrix(value).map(Integral)
    }
}

pub fn integer_matrix(value: &Value) -> Fallible<linalg::Matrix<Integer>> {
    let ring = value.ring().cloned().unwrap_or_else(Ring::rationals);
    require_characteristic_zero(&ring)?;
    ring.to_matrix(value)?.try_map(|f| {
        let entry = ring.element(f.clone());
        let refusal = |_| Failure::math(format!("the matrix is not integral: it has the entry `{}`", entry.brief()));
        entry.to_integer().map_err(refusal)
    })
}

pub fn require_characteristic_zero(ring: &Ring) -> Fallible<()> {
    match ring.poly.characteristic() {
        zero if zero.is_zero() => Ok(()),
        prime => Err(Failure::math(format!(
            "a matrix of integers needs a ring of characteristic 0, and `{}` has characteristic {prime}",
            ring.name
        ))
        .with_hint("declare the matrix in a ring over `QQ`; `toric_ideal` also takes the list of its rows")),
    }
}

/// The programme of `integer_program(A, b, c)`.
pub fn programme(matrix: linalg::Matrix<Integer>, target: &Value, cost: &Value) -> Fallible<Programme> {
    let rationals = |list: &Value| list.sequence()?.iter().map(Value::to_rational).collect::<Fallible<Vec<_>>>();
    let (target, cost) = (rationals(target)?, rationals(cost)?);
    for (length, wanted, vector, line) in
        [(target.len(), matrix.rows(), "right side", "row"), (cost.len(), matrix.columns(), "cost", "column")]
    {
        if length != wanted {
            return Err(Failure::math(format!(
                "the {vector} needs an entry for each {line} of the matrix, so {wanted}, but has {length}"
            )));
        }
    }
    let whole = |entry: &Rational| {
        let message =
            || format!("the integer programme is infeasible: its right side is not integral, having `{entry}`");
        entry.as_integer().cloned().ok_or_else(|| Failure::math(message()))
    };
    Ok(Programme { matrix, target: target.iter().map(whole).collect::<Fallible<_>>()?, cost })
}

/// A recorded vector, which must have `length` integers.
pub fn recorded_vector(value: &Value, length: usize) -> Fallible<integral::Vector> {
    let entries =
        value.sequence().and_then(|entries| entries.iter().map(Value::to_integer).collect::<Fallible<Vec<_>>>());
    let refusal = || Failure::stale(format!("`{}` is not a vector of {length} integers", value.brief()));
    entries.ok().filter(|entries| entries.len() == length).ok_or_else(refusal)
}
