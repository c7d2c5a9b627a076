//! Leading terms, division and Gröbner bases for vectors.

use super::local::{define_normal_form, lift};
use super::prelude::*;
use crate::algebra::{FreeModule, Poly};
use crate::value::require_same_length;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "lt(v: vector, order?: order) -> vector",
        "The leading term of a vector. Earlier positions are larger.",
        "lt([x, 2y^2]) => [0, 2y^2]\nlt([x, 2y^2], pot(grevlex)) => [x, 0]",
        |call| leading_term(call).and_then(|(free, term)| call.ring.decoded(&free, &term)),
    ),
    builtin("lm(v: vector, order?: order) -> vector", "The leading monomial.", "lm([x, 2y^2]) => [0, y^2]", |call| {
        leading_term(call).and_then(|(free, term)| call.ring.decoded(&free, &free.ring().monic(&term)))
    }),
    builtin("lc(v: vector, order?: order) -> poly", "The leading coefficient.", "lc([x, 2y^2]) => 2", |call| {
        Ok(call.ring.constant(leading_term(call)?.1.leading_coefficient().clone()))
    }),
    builtin(
        "spoly(v: vector, w: vector, order?: order) -> vector",
        "The S-vector; zero if the leading terms are at different positions.",
        "spoly([x, 1], [y, z]) => [0, y - xz]",
        s_vector,
    ),
    builtin(
        "divide(v: vector, divisors: vectors, order?: order) -> ([poly], vector)",
        "The quotients and the remainder of a vector by the textbook algorithm, first divisor first.",
        "divide([xy, y + z], [[x, 1]]) => ([y], [0, z])",
        divide,
    ),
    builtin(
        "groebner(M: module | vectors, order?: order) -> basis",
        "The reduced Gröbner basis of a module; under a local or mixed order, a minimal standard basis.",
        "groebner(module([x, 1], [y, 0]), pot(lex)) => {[0, y], [y, 0], [x, 1]}",
        |call| Ok(Value::Basis(call.module(0)?.reduced(call.order(1)?)?)),
    )
    .not_unique_locally(),
    builtin(
        "leading_ideal(M: module | vectors, order?: order) -> module",
        "The module of the leading terms of the vectors in `M`.",
        "leading_ideal(module([x, 1], [y, 0])) => module([x, 0], [y, 0], [0, y])",
        leading_module,
    ),
    builtin(
        "reduce(v: vector, M: module | vectors | basis) -> vector",
        "The normal form of a vector; under a local or mixed order, a weak normal form.",
        "reduce([xy, z], module([x, 1])) => [0, z - y]",
        reduce,
    )
    .not_unique_locally(),
    builtin(
        "lift(v: vector, M: module | vectors) -> any",
        "The cofactors of `gens(M)` that give `v`. Under a local or mixed order, `(u, cofactors)` for a unit multiple.",
        "lift([xy, y + z], module([x, 1], [0, z])) => [y, 1]",
        lift,
    )
    .not_unique(),
    builtin(
        "gens(M: module | vectors) -> [vector]",
        "The vectors as written, for a module given by generators; else the reduced basis.",
        "gens(module([x, y], [0, 0])) => [[x, y], [0, 0]]",
        |call| call.ring.vector_list(&call.module(0)?.listed()?),
    ),
    builtin(
        "standard_monomials(M: module | vectors, order?: order) -> [vector]",
        "The monomial vectors that are not leading monomials of `M`, ascending: a basis of `R^m/M` over the field.",
        "ring R = QQ[x]\nstandard_monomials(module([x^2, 0], [0, x])) => [[0, 1], [1, 0], [x, 0]]",
        |call| {
            let basis = call.module(0)?.reduced(call.order(1)?)?.of_vectors();
            let monomials = basis.standard_monomials()?;
            Value::list(monomials.iter().map(|m| call.ring.decoded(&basis.free, m)).collect::<Fallible<_>>()?)
        },
    ),
];

/// The free module of the first argument under the order at index `order`, and that argument encoded.
fn encoded(call: &Call, order: usize) -> Fallible<(FreeModule, Poly)> {
    let vector = call.polys(0)?;
    let free = call.ring.free_module(vector.len(), call.order(order)?)?;
    let encoded = free.encode(&vector);
    Ok((free, encoded))
}

fn encode(free: &FreeModule, vector: &[Poly]) -> Fallible<Poly> {
    require_same_length(free.rank(), vector.len())?;
    Ok(free.encode(vector))
}

fn nonzero(call: &Call, vector: Poly) -> Fallible<Poly> {
    if vector.is_zero() { Err(call.refuse("is not defined for the zero vector")) } else { Ok(vector) }
}

fn leading_term(call: &Call) -> Fallible<(FreeModule, Poly)> {
    let (free, vector) = encoded(call, 1)?;
    let vector = nonzero(call, vector)?;
    let term = free.ring().term(vector.leading_coefficient().clone(), vector.leading_monomial());
    Ok((free, term))
}

fn s_vector(call: &Call) -> Fallible<Value> {
    let (free, first) = encoded(call, 2)?;
    let second = encode(&free, &call.polys(1)?)?;
    call.ring.decoded(&free, &free.ring().s_polynomial(&nonzero(call, first)?, &nonzero(call, second)?))
}

fn divide(call: &Call) -> Fallible<Value> {
    let ring = &call.ring;
    let (free, dividend) = encoded(call, 2)?;
    if !free.base().order().is_global() {
        return Err(call
            .refuse("need not end under a local order")
            .with_hint("`reduce` and `lift` use Mora's division"));
    }
    let divisors = ring.vectors(call.value(1))?.iter().map(|v| encode(&free, v)).collect::<Fallible<Vec<_>>>()?;
    let (quotients, remainder) = free.ring().divide(&dividend, &divisors);
    let quotients = ring.list(quotients.iter().map(|quotient| ring.poly.rename(quotient, Some)))?;
    Value::tuple(vec![quotients, ring.decoded(&free, &remainder)?])
}

fn leading_module(call: &Call) -> Fallible<Value> {
    let module = call.module(0)?;
    let basis = module.reduced(call.order(1)?)?;
    let free = basis.of_vectors().free;
    let leading = basis.leading_monomials().iter().map(|m| free.decode(&free.ring().monomial(m))).collect();
    Ok(call.ring.computed_module(module.span.spanned_by(leading)))
}

fn reduce(call: &Call) -> Fallible<Value> {
    let basis = match call.value(1) {
        Value::Basis(basis) if basis.free.is_some() => basis.clone(),
        _ => call.module(1)?.reduced(None)?,
    };
    let remainder = basis.engine.reduce(&basis.encode(call.value(0))?);
    define_normal_form(call, &basis)?;
    call.ring.decoded(&basis.of_vectors().free, &remainder)
}
