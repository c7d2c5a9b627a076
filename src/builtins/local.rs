//! Local invariants, and the definitions of the answers that a local order leaves open.

use std::sync::Arc;

use super::prelude::*;
use crate::algebra::commutative::module::verify::Verdict;
use crate::algebra::commutative::{germ, ideal};
use crate::algebra::{Domain, Poly, Scalar};
use crate::value::{Basis, Ring, require_same_length};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "multiplicity(I: ideal, point?: point) -> integer",
        "The dimension of the local algebra at an isolated point, the origin by default; 0 where `I` does not vanish.",
        "ring R = QQ[x, y]\nmultiplicity(<x^2 + x^3, y^2>) => 4\nmultiplicity(<x^2 + x^3, y^2>, (-1, 0)) => 2",
        |call| {
            let (ideal, point) = (call.ideal(0)?, point(call)?);
            Ok(Value::integer(germ::multiplicity(&call.ring.poly, &ideal.with_relations(), &point)?))
        },
    ),
    builtin(
        "milnor(f: poly, point?: point) -> integer",
        "The Milnor number: the multiplicity of the partial derivatives at the point, whatever the value of `f` there.",
        "milnor(xyz + x^4 + y^4 + z^4) => 11",
        |call| {
            call.require_no_quotient()?;
            Ok(Value::integer(germ::milnor(&call.ring.poly, &call.poly(0)?, &point(call)?)?))
        },
    ),
    builtin(
        "tjurina(f: poly, point?: point) -> integer",
        "The Tjurina number: the multiplicity of `f` and its partial derivatives at the point.",
        "tjurina(xyz + x^4 + y^4 + z^4) => 10",
        |call| {
            call.require_no_quotient()?;
            Ok(Value::integer(germ::tjurina(&call.ring.poly, &call.poly(0)?, &point(call)?)?))
        },
    ),
    builtin(
        "tangent_cone(I: ideal, point?: point) -> ideal",
        "The ideal of the lowest forms of the members of `I`, expanded about the point, where the cone has its vertex.",
        "ring R = QQ[x, y]\ntangent_cone(<y^2 - x^2 - x^3>) => <y^2 - x^2>\n\
         tangent_cone(<x^2 + y^2 - 25>, (3, 4)) => <3(x - 3) + 4(y - 4)>",
        tangent_cone,
    ),
];

/// The optional second argument.
fn point(call: &Call) -> Fallible<Vec<Scalar>> {
    let origin = || Ok(vec![call.ring.field().zero(); call.ring.poly.width()]);
    call.arguments.get(1).map_or_else(origin, |point| coordinates(call, point))
}

/// The coordinates of a point, in the ring's field.
pub(super) fn coordinates(call: &Call, point: &Value) -> Fallible<Vec<Scalar>> {
    let (ring, width) = (&call.ring, call.ring.poly.width());
    let coordinates = if point.is_scalar() { vec![point.clone()] } else { point.sequence()?.into_owned() };
    if coordinates.len() != width {
        return Err(call.refuse(&format!("needs a point with {width} coordinates, and this has {}", coordinates.len())));
    }
    let coordinate = |value: &Value| {
        let constant = if matches!(value, Value::Algebraic(_)) { None } else { Some(ring.poly(value)?) };
        let constant = constant.filter(|f| f.is_constant()).ok_or_else(|| {
            call.refuse(&format!("needs coordinates in the ring's field, and `{}` is not there", value.brief()))
                .with_hint("adjoin it first, as in `ring K = QQ[r] / <r^2 - 2>` and `ring S = K[x, y]`")
        })?;
        Ok(ring.poly.coefficient(&constant, &vec![0; width]))
    };
    coordinates.iter().map(coordinate).collect()
}

fn tangent_cone(call: &Call) -> Fallible<Value> {
    let ring = &call.ring;
    let cone = germ::tangent_cone(&ring.poly, &call.ideal(0)?.with_relations(), &point(call)?);
    if !ideal::is_subset(&ring.poly, &ring.relations, &cone) {
        return Err(call
            .refuse("gives a cone that does not lie in this quotient ring's variety")
            .with_hint("carry the ideal to the polynomial ring first, as in `R(I)`"));
    }
    Ok(ring.computed_ideal(cone))
}

/// A check against a definition, as the check of a recorded result.
pub(super) fn judged(verdict: Verdict) -> Fallible<()> {
    verdict.map_err(Failure::stale)
}

/// The entries of a vector, or a polynomial as a vector of one entry.
fn as_vector(ring: &Ring, value: &Value) -> Fallible<Vec<Poly>> {
    if value.is_scalar() { Ok(vec![ring.poly(value)?]) } else { ring.polys(value) }
}

/// Under a local or mixed order, lets any weak normal form of the first argument stand for the call's result.
pub(super) fn define_normal_form(call: &Call, basis: &Arc<Basis>) -> Fallible<()> {
    if !basis.engine.ring().order().is_global() {
        let (ring, basis, dividend) = (call.ring.clone(), basis.of_vectors(), as_vector(&call.ring, call.value(0))?);
        call.defined_by(move |recorded| {
            judged(basis.verify_weak_normal_form(&ring.relations, &dividend, &as_vector(&ring, recorded)?))
        });
    }
    Ok(())
}

/// `lift(f, I)` and `lift(v, M)`: the cofactors, and before them a unit if the order is local or mixed.
pub(super) fn lift(call: &Call) -> Fallible<Value> {
    let ring = call.ring.clone();
    let (member, span) = (as_vector(&ring, call.value(0))?, ring.listed_submodule(call.value(1))?);
    require_same_length(member.len(), span.rank())?;
    let (unit, cofactors) = span.lift(&member).ok_or_else(|| {
        let noun = if call.value(0).is_scalar() { "ideal" } else { "module" };
        Failure::math(format!("`{}` is not in the {noun}, so it has no cofactors", call.value(0).brief()))
    })?;
    let cofactors = ring.list(cofactors)?;
    let answer = if ring.is_local() { Value::tuple(vec![ring.element(unit), cofactors])? } else { cofactors };
    call.defined_by(move |recorded| {
        let (unit, cofactors) = match &recorded.sequence()?[..] {
            _ if !ring.is_local() => (ring.poly.one(), ring.polys(recorded)?),
            [unit, cofactors] if !cofactors.is_scalar() => (ring.poly(unit)?, ring.polys(cofactors)?),
            _ => return Err(Failure::stale("under a local order a lift is a unit and a list of cofactors")),
        };
        judged(span.verify_lift(&member, &unit, &cofactors))
    });
    Ok(answer)
}
