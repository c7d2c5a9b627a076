//! Ring maps.

use std::sync::Arc;

use super::prelude::*;
use crate::algebra::commutative::decompose::Decomposer;
use crate::algebra::commutative::{ideal, subalgebra};
use crate::algebra::{Coefficients, Poly};
use crate::value::{Ring, RingMap};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "map(R: ring, S: ring, images: polys) -> map",
        "The ring map from `R` to `S` that takes the variables to `images`. Apply it as `phi(f)` or `phi(I)`.",
        "ring R = QQ[x, y]\npoly f = xy\nring S = QQ[t]\nlet phi = map(R, S, [t^2, t^3])\nphi(f) => t^5",
        map,
    )
    .ring(RingRule::Of(1)),
    builtin(
        "kernel(phi: map) -> ideal",
        "The ideal of the polynomials that `phi` takes to 0: the relations among its images.",
        "ring R = QQ[x, y]\nring S = QQ[t]\nkernel(map(R, S, [t^2, t^3])) => <x^3 - y^2>",
        |call| preimage(call, &call.ring.relations),
    )
    .ring(RingRule::Source),
    builtin(
        "preimage(phi: map, J: ideal) -> ideal",
        "The ideal of the polynomials that `phi` takes into `J`.",
        "ring R = QQ[x, y]\nring S = QQ[t]\npreimage(map(R, S, [t^2, t^3]), <t - 2>) => <x - 4, y - 8>",
        |call| preimage(call, &call.ideal(1)?.with_relations()),
    )
    .ring(RingRule::Source),
    builtin(
        "in_subalgebra(f: poly, generators: polys | collection) -> bool",
        "Whether `f` is a polynomial in the `generators`.",
        "in_subalgebra(x^2 + y^2, [x + y, xy]) => true\nin_subalgebra(x - y, [x + y, xy]) => false",
        |call| {
            call.require_global()?;
            let generators = call.value(1).items()?.iter().map(|g| call.ring.poly(g)).collect::<Fallible<Vec<_>>>()?;
            Ok(subalgebra::contains(&call.ring.poly, &generators, &call.ring.relations, &call.poly(0)?).into())
        },
    ),
];

fn ring_argument(call: &Call, index: usize) -> Fallible<Ring> {
    match call.value(index) {
        Value::Ring(ring) => Ok(ring.clone()),
        other => Err(Failure::expected("a ring", other)),
    }
}

fn is_subfield(field: &Coefficients, of: &Coefficients) -> bool {
    field == of || of.base().is_some_and(|base| is_subfield(field, base))
}

fn map(call: &Call) -> Fallible<Value> {
    let (source, target) = (ring_argument(call, 0)?, ring_argument(call, 1)?);
    let images = target.polys(call.value(2))?;
    if images.len() != source.variables.len() {
        let (wanted, given) = (source.variables.len(), images.len());
        return Err(call.refuse(&format!(
            "needs an image for each of the {wanted} variables of `{}`, but has {given}",
            source.name
        )));
    }
    if !is_subfield(source.field(), target.field()) {
        return Err(call
            .refuse(&format!("needs the field of `{}` to be that of `{}`, or part of it", source.name, target.name)));
    }
    let map = RingMap { source, target, images };
    require_well_defined(call, &map)?;
    Ok(Value::Map(Arc::new(map)))
}

/// The relations of the source must go to 0, and its units to units.
fn require_well_defined(call: &Call, map: &RingMap) -> Fallible<()> {
    let RingMap { source, target, images } = map;
    for relation in &source.relations {
        let image = target.poly(&map.apply(&Value::Poly(source.clone(), Arc::new(relation.clone())))?)?;
        if !target.vanishes(&image) {
            let (relation, image) = (source.brief(relation), target.brief(&image));
            return Err(
                call.refuse(&format!("is not well defined: the relation `{relation}` goes to `{image}`, not to 0"))
            );
        }
    }
    let stays_small = |f: &Poly| f.is_zero() || is_below_one(target, f) || is_nilpotent(target, f);
    let global = source.poly.order().global_variables();
    match (0..images.len()).find(|&v| !global[v] && !stays_small(&images[v])) {
        Some(v) => Err(call.refuse(&format!(
            "is not well defined: `{}` is localised at `{} = 0`, so that variable's image must be smaller than 1 in the order of `{}`",
            source.name, source.variables[v], target.name
        ))),
        None => Ok(()),
    }
}

fn is_below_one(ring: &Ring, f: &Poly) -> bool {
    ring.poly.order().compare(f.leading_monomial(), &vec![0; ring.poly.width()]).is_lt()
}

fn is_nilpotent(ring: &Ring, f: &Poly) -> bool {
    ring.is_quotient() && ideal::in_radical(&ring.poly, f, &ring.relations)
}

/// The preimage of the target's ideal with these `generators`, which include its relations.
fn preimage(call: &Call, generators: &[Poly]) -> Fallible<Value> {
    let Value::Map(map) = call.value(0) else { return Err(Failure::expected("a map", call.value(0))) };
    let RingMap { source, target, images } = &**map;
    if source.field() != target.field() {
        return Err(call.refuse("needs a map between rings over the same field"));
    }
    let contracted = target.is_local().then(|| Decomposer::new(&target.poly, generators).contraction());
    let generators = contracted.as_deref().unwrap_or(generators);
    Ok(source.computed_ideal(subalgebra::preimage(&source.poly, &target.poly, images, generators)))
}
