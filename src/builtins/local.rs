//! Local invariants, and the definitions of the answers that a local order leaves open.

use super::prelude::*;
use crate::algebra::commutative::module::verify::Verdict;
use crate::algebra::commutative::{germ, ideal};
use crate::algebra::solve::number_field;
use crate::algebra::{Coefficients, Domain, PolyRing, Scalar};
use crate::value::{Basis, Ring, algebraic, require_same_length};

const GERM: &[Trait] = &[AtPoint, AlsoLocal, AlsoQuotient];

builtins!(
    /// The dimension of the local algebra at an isolated point, the origin by default; 0 where `I` does not vanish.
    /// The point may be any solution, irrational or not.
    #[example(
        "ring R = QQ[x, y]",
        "multiplicity(<x^2 + x^3, y^2>) => 4",
        "multiplicity(<x^2 + x^3, y^2>, (-1, 0)) => 2"
    )]
    #[export(peer("Multiplicity", GERM).implies(Implied::Origin))]
    fn multiplicity(call: &Call, I: Arc<Ideal>, point: Option<ValueOf<Point>>) -> Fallible<Integer> {
        let (ring, generators, point) = over_field_of(call, &I.with_relations(), point)?;
        Ok(germ::multiplicity(&ring, &generators, &point)?)
    }

    /// The Milnor number: the multiplicity of the partial derivatives at the point, whatever the value of `f` there.
    #[example("milnor(xyz + x^4 + y^4 + z^4) => 11")]
    #[export(peer("Milnor", GERM).implies(Implied::Origin))]
    #[elsewhere(&["milnor_number"])]
    fn milnor(call: &Call, f: Poly, point: Option<ValueOf<Point>>) -> Fallible<Integer> {
        call.require_no_quotient()?;
        let (ring, f, point) = over_field_of(call, &[f], point)?;
        Ok(germ::milnor(&ring, &f[0], &point)?)
    }

    /// The Tjurina number: the multiplicity of `f` and its partial derivatives at the point.
    #[example("tjurina(xyz + x^4 + y^4 + z^4) => 10")]
    #[export(peer("Tjurina", GERM).implies(Implied::Origin))]
    #[elsewhere(&["tjurina_number"])]
    fn tjurina(call: &Call, f: Poly, point: Option<ValueOf<Point>>) -> Fallible<Integer> {
        call.require_no_quotient()?;
        let (ring, f, point) = over_field_of(call, &[f], point)?;
        Ok(germ::tjurina(&ring, &f[0], &point)?)
    }

    /// The ideal of the lowest forms of the members of `I`, expanded about the point, where the cone has its vertex.
    #[example(
        "ring R = QQ[x, y]",
        "tangent_cone(<y^2 - x^2 - x^3>) => <y^2 - x^2>",
        "tangent_cone(<x^2 + y^2 - 25>, (3, 4)) => <3(x - 3) + 4(y - 4)>"
    )]
    #[export(peer("TangentCone", &[AtPoint, AlsoLocal, AlsoQuotient, OnlyUnweighted]).implies(Implied::Origin))]
    fn tangent_cone(call: &Call, I: Arc<Ideal>, point: Option<Point>) -> Fallible<Arc<Ideal>> {
        let ring = &call.ring;
        let cone = germ::tangent_cone(&ring.poly, &I.with_relations(), &or_origin(call, point));
        if !ideal::is_subset(&ring.poly, &ring.relations, &cone) {
            return Err(call
                .refuse("gives a cone that does not lie in this quotient ring's variety")
                .with_hint("carry the ideal to the polynomial ring first, as in `R(I)`"));
        }
        Ok(Ideal::computed(ring, cone))
    }
);

fn or_origin(call: &Call, point: Option<Point>) -> Vec<Scalar> {
    point.map_or_else(|| vec![call.ring.field().zero(); call.ring.poly.width()], |Point(coordinates)| coordinates)
}

/// The ring, the polynomials and the point, over the number field of its coordinates if they are irrational.
fn over_field_of(
    call: &Call,
    polynomials: &[Poly],
    point: Option<ValueOf<Point>>,
) -> Fallible<(PolyRing, Vec<Poly>, Vec<Scalar>)> {
    let is_over_rationals = *call.ring.field() == Coefficients::Rationals;
    let Some(irrational) = point.as_ref().filter(|point| is_over_rationals && point.holds_irrational()) else {
        let point = point.map(|point| point.unpack(call)).transpose()?;
        return Ok((call.ring.poly.clone(), polynomials.to_vec(), or_origin(call, point)));
    };
    let numbers = call.point(irrational)?.iter().map(algebraic::exact).collect::<Fallible<Vec<_>>>()?;
    let (field, point) = number_field(&numbers);
    let ring = call.ring.poly.with_field(field);
    let carried = polynomials.iter().map(|f| ring.map_coefficients(f, |c| ring.field().embed(c.clone()))).collect();
    Ok((ring, carried, point))
}

/// A check against a definition, as the check of a recorded result.
pub(super) fn judged(verdict: Verdict) -> Fallible<()> {
    verdict.map_err(Failure::stale)
}

/// The entries of a vector, or a polynomial as a vector of one entry.
fn as_vector(ring: &Ring, value: &Value) -> Fallible<Vec<Poly>> {
    if value.is_scalar() { Ok(vec![ring.poly(value)?]) } else { ring.polys(value) }
}

/// Under a local or mixed order, lets any weak normal form of the dividend stand for the call's result.
pub(super) fn define_normal_form(call: &Call, dividend: &[Poly], basis: &Basis) {
    if !basis.engine.ring().order().is_global() {
        let (ring, basis, dividend) = (call.ring.clone(), basis.of_vectors(), dividend.to_vec());
        call.defined_by(move |recorded| {
            judged(basis.verify_weak_normal_form(&ring.relations, &dividend, &as_vector(&ring, recorded)?))
        });
    }
}

/// The export rule for `reduce` under a local order, given the names of its parameters.
pub(super) fn weak_normal_form(dividend: &'static str, span: &'static str) -> Rule {
    let rule = peer("IsWeakNormalForm", &[OnlyLocal, OrderOfBasis]);
    rule.sends(dividend, Shape::Column).sends(span, Shape::Module).judges(Shape::Column)
}

/// The export rules for `lift`, given the names of its parameters.
pub(super) fn lift_rules(member: &'static str, span: &'static str) -> [Rule; 2] {
    let local = peer("IsLocalLift", &[OnlyLocal]).judges(Shape::LocalLift);
    let global = peer("IsLift", QUOTIENT).implies(Implied::Relations).judges(Shape::Polys);
    [local, global].map(|rule| rule.sends(member, Shape::Column).sends(span, Shape::Columns))
}

/// `lift(f, I)` and `lift(v, M)`: the cofactors, and before them a unit if the order is local or mixed.
pub(super) fn lift(call: &Call, element: &Value, whole: &Value) -> Fallible<Value> {
    let ring = call.ring.clone();
    let (member, span) = (as_vector(&ring, element)?, ring.listed_submodule(whole)?);
    require_same_length(member.len(), span.rank())?;
    let (unit, cofactors) = span.lift(&member).ok_or_else(|| {
        let noun = if element.is_scalar() { "ideal" } else { "module" };
        Failure::math(format!("`{}` is not in the {noun}, so it has no cofactors", element.brief()))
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
