//! Radicals, primes and primary components.

use std::sync::Arc;

use super::prelude::*;
use crate::algebra::commutative::decompose::Decomposer;
use crate::algebra::commutative::ideal;
use crate::algebra::{Domain, Poly};
use crate::value::Ideal;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "radical(I: ideal) -> ideal",
        "The ideal of the polynomials that have a power in `I`.",
        "radical(<x^2, xy, y^3z>) => <x, yz>",
        |call| Ok(call.ring.computed_ideal(decomposer(call)?.radical())),
    ),
    builtin(
        "is_radical(I: ideal) -> bool",
        "Whether `I` is its own radical.",
        "is_radical(<xy, xz>) => true\nis_radical(<y - x^2, y>) => false",
        |call| Ok(decomposer(call)?.is_radical().into()),
    ),
    builtin(
        "is_prime(I: ideal) -> bool",
        "Whether `I` is prime over the ring's field. The unit ideal is not.",
        "is_prime(<x^2 + y^2, z>) => true\nis_prime(<x^2 - 2, y^2 - 8>) => false",
        |call| Ok(decomposer(call)?.is_prime().into()),
    ),
    builtin(
        "is_primary(I: ideal) -> bool",
        "Whether `I` has exactly one associated prime.",
        "is_primary(<x^2, y>) => true\nis_primary(<x^2, xy>) => false",
        |call| Ok(decomposer(call)?.prime_if_primary().is_some().into()),
    ),
    builtin(
        "is_maximal(I: ideal) -> bool",
        "Whether the quotient by `I` is a field.",
        "is_maximal(<x^2 + 1, y, z>) => true\nis_maximal(<x, y>) => false",
        |call| {
            if call.ring.is_local() && call.ring.poly.order().global_variables().contains(&true) {
                return Err(call.refuse("needs a global or a local order, not a mixed one"));
            }
            Ok(decomposer(call)?.is_maximal().into())
        },
    ),
    builtin(
        "minimal_primes(I: ideal) -> {ideal}",
        "The smallest primes that contain `I`: the ideals of its variety's irreducible components.",
        "minimal_primes(<xy, xz>) => {<x>, <y, z>}",
        |call| set_of_ideals(call, decomposer(call)?.minimal_primes()),
    ),
    builtin(
        "associated_primes(I: ideal) -> {ideal}",
        "The radicals of the primary components: the minimal primes and the embedded ones.",
        "associated_primes(<x^2, xy>) => {<x>, <x, y>}",
        |call| set_of_ideals(call, decomposer(call)?.primary_components().into_iter().map(|(_, prime)| prime)),
    ),
    builtin(
        "primary_decomposition(I: ideal) -> {ideal}",
        "Primary ideals with distinct radicals whose intersection is `I`, none of which can be left out.",
        "primary_decomposition(<x^2, xy>) => {<x>, <x^2, y>}",
        primary_decomposition,
    )
    .not_unique(),
];

fn decomposer(call: &Call) -> Fallible<Decomposer<'_>> {
    Ok(Decomposer::new(&call.ring.poly, &call.ideal(0)?.with_relations()))
}

fn set_of_ideals(call: &Call, ideals: impl IntoIterator<Item = Vec<Poly>>) -> Fallible<Value> {
    Value::set(ideals.into_iter().map(|generators| call.ring.computed_ideal(generators)).collect())
}

fn primary_decomposition(call: &Call) -> Fallible<Value> {
    let (whole, components) = (call.ideal(0)?, decomposer(call)?.primary_components());
    let ideal = |generators: &Vec<Poly>| Ideal::computed(&call.ring, generators.clone());
    let known: Vec<_> = components.iter().map(|(primary, prime)| (ideal(primary), ideal(prime))).collect();
    call.defined_by(move |recorded| check_decomposition(&whole, &known, recorded));
    set_of_ideals(call, components.into_iter().map(|(primary, _)| primary))
}

fn are_equal(a: &Ideal, b: &Ideal) -> bool {
    a.outside(b).is_none() && b.outside(a).is_none()
}

/// Primary ideals that meet in `whole` are irredundant just when their radicals are its associated primes, once each.
fn check_decomposition(whole: &Ideal, known: &[(Arc<Ideal>, Arc<Ideal>)], recorded: &Value) -> Fallible<()> {
    let (ring, items) = (&whole.ring, recorded.items()?);
    let (mut parts, mut is_met, mut is_ours) = (Vec::new(), vec![false; known.len()], true);
    for item in items.iter() {
        let part = ring.ideal(item)?;
        let fail = |why: &str| Failure::stale(format!("`{}` {why}", item.brief()));
        if whole.outside(&part).is_some() {
            return Err(fail("does not contain the ideal"));
        }
        let place = match known.iter().position(|(primary, _)| are_equal(primary, &part)) {
            Some(place) => place,
            None => {
                is_ours = false;
                let prime = Decomposer::new(&ring.poly, &part.with_relations()).prime_if_primary();
                let prime = Ideal::computed(ring, prime.ok_or_else(|| fail("is not primary"))?);
                known
                    .iter()
                    .position(|(_, known)| are_equal(known, &prime))
                    .ok_or_else(|| fail("is not needed: its radical is not an associated prime"))?
            }
        };
        if std::mem::replace(&mut is_met[place], true) {
            return Err(fail("has the same radical as another component"));
        }
        parts.push(part);
    }
    if let Some(place) = is_met.iter().position(|&is_met| !is_met) {
        let prime = Value::Ideal(known[place].1.clone());
        return Err(Failure::stale(format!("no component belongs to the associated prime `{}`", prime.brief())));
    }
    if is_ours { Ok(()) } else { check_intersection(whole, &parts) }
}

fn check_intersection(whole: &Ideal, parts: &[Arc<Ideal>]) -> Fallible<()> {
    let ring = &whole.ring;
    let meet = |all: Vec<Poly>, part: &Arc<Ideal>| ideal::intersect(&ring.poly, &all, &part.with_relations());
    match Ideal::computed(ring, parts.iter().fold(vec![ring.poly.one()], meet)).outside(whole) {
        Some(f) => Err(Failure::stale(format!("`{}` is in every component, but not in the ideal", ring.brief(f)))),
        None => Ok(()),
    }
}
