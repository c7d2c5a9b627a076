//! Polytopes. They belong to no ring: their coordinates are plain numbers.

use std::sync::Arc;

use super::arithmetic::Operator;
use super::matching::{Comparison, Difference};
use super::print::Printer;
use super::{Data, Failure, Fallible, Listed, Object, Ring, Value, require_entries};
use crate::algebra::discrete::polytope::{Point, Polytope};
use crate::algebra::{Rational, runtime};
use crate::picture::{self, Picture};

/// The work that a picture may take which nobody asked for.
const PICTURE_WORK: u64 = 1 << 24;

impl Value {
    /// A tuple of plain numbers, or on a line a number.
    pub fn point(coordinates: impl IntoIterator<Item = Rational>) -> Fallible<Value> {
        let mut coordinates: Vec<Value> = coordinates.into_iter().map(Value::Number).collect();
        if coordinates.len() == 1 { Ok(coordinates.remove(0)) } else { Value::tuple(coordinates) }
    }

    /// The polytope that this is, or those of a list of nothing else.
    pub fn as_polytopes(&self) -> Option<Vec<&Polytope>> {
        match self {
            Value::Polytope(polytope) => Some(vec![polytope]),
            Value::List(items) if !items.is_empty() => {
                items.iter().map(|item| Polytope::from_value(item).map(Arc::as_ref)).collect()
            }
            _ => None,
        }
    }

    /// The picture of a polygon or of a list of them, if it is quick to draw.
    pub fn picture(&self) -> Option<Picture> {
        let polytopes = self.as_polytopes()?;
        let draw = || if let [only] = polytopes[..] { picture::polygon(only) } else { picture::cells(&polytopes) };
        runtime::attempt(PICTURE_WORK, draw).flatten()
    }

    /// The rational coordinates of a tuple, a list or a number.
    pub fn to_point(&self) -> Fallible<Point> {
        let coordinate = |value: &Value| {
            value.as_rational().ok_or_else(|| Failure::expected("a rational number as a coordinate", value))
        };
        match self {
            Value::Tuple(items) | Value::List(items) => items.iter().map(coordinate).collect(),
            _ if self.is_scalar() => Ok(vec![coordinate(self)?]),
            _ => Err(Failure::expected("a point", self)),
        }
    }
}

/// The vertices as values, in the order in which they print.
pub fn vertices(polytope: &Polytope) -> Fallible<Vec<Value>> {
    polytope.vertices().iter().map(|vertex| Value::point(vertex.clone())).collect()
}

pub(super) fn contains(polytope: &Polytope, point: &Value) -> Fallible<bool> {
    let point = point.to_point()?;
    if !polytope.is_empty() && point.len() != polytope.ambient() {
        let (own, wanted) = (point.len(), polytope.ambient());
        return Err(Failure::math(format!(
            "the point has length {own}, but the polytope's points have length {wanted}"
        )));
    }
    Ok(!polytope.is_empty() && polytope.contains(&point))
}

/// `P + Q`, `k*P`, `P*k` or `P/k`.
pub(super) fn operate(operator: Operator, a: &Value, b: &Value) -> Fallible<Value> {
    let result = match (operator, a, b) {
        (Operator::Add, Value::Polytope(empty), _) | (Operator::Add, _, Value::Polytope(empty)) if empty.is_empty() => {
            Polytope::clone(empty)
        }
        (Operator::Add, Value::Polytope(p), Value::Polytope(q)) if p.ambient() != q.ambient() => {
            let (first, second) = (p.ambient(), q.ambient());
            return Err(Failure::math(format!("the polytopes lie in spaces of dimensions {first} and {second}")));
        }
        (Operator::Add, Value::Polytope(p), Value::Polytope(q)) => {
            require_entries(p.vertices().len().saturating_mul(q.vertices().len()));
            p.sum(q)
        }
        (Operator::Multiply, Value::Polytope(p), factor) | (Operator::Multiply, factor, Value::Polytope(p)) => {
            p.scaled(&factor.to_rational()?)
        }
        (Operator::Divide, Value::Polytope(p), divisor) => {
            p.scaled(&super::arithmetic::operate(Operator::Divide, &Value::integer(1), divisor)?.to_rational()?)
        }
        _ => return Err(operator.refusal(&a.shape(), &b.shape())),
    };
    Ok(Value::Polytope(Arc::new(result)))
}

impl Object for Polytope {
    fn ring(&self) -> Option<&Ring> {
        None
    }

    fn print(&self, printer: &mut Printer) -> Fallible<()> {
        let write = |printer: &mut Printer, vertex: &Point| printer.value(&Value::point(vertex.clone())?);
        printer.listed(["convex_hull([", "])"], self.vertices(), write)
    }

    fn data(&self) -> Fallible<Data> {
        let vertices = self.vertices().iter().map(|vertex| vertex.iter().map(Data::number).collect());
        Ok(Data::Polytope { vertices: vertices.collect() })
    }

    fn difference(&self, other: &Value, _: &Comparison) -> Fallible<Option<Difference>> {
        let Value::Polytope(other) = other else { return Ok(None) };
        let unshared = |p: &Polytope, q: &Polytope| {
            p.vertices().iter().find(|vertex| q.vertices().binary_search(vertex).is_err()).cloned()
        };
        let witness = unshared(self, other).or_else(|| unshared(other, self)).map(Value::point).transpose()?;
        Ok(Some(witness.map(|vertex| format!("`{}` is a vertex of only one of them", vertex.brief()))))
    }

    fn sort_key(&self) -> Fallible<Option<Vec<Value>>> {
        vertices(self).map(Some)
    }
}
