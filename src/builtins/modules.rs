//! Modules, syzygies and presentations.

use super::local::judged;
use super::prelude::*;
use crate::algebra::commutative::module::{self, Submodule};
use crate::value::arithmetic::{Operator, operate};
use crate::value::require_same_length;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "module(v: vector | vectors | module, more…: vector | vectors | module) -> module",
        "The submodule of `R^m` that the vectors generate. A list of vectors, a basis or a module is spliced in.",
        "assert [xy, y^2] in module([x, y], [0, z])",
        module,
    ),
    builtin(
        "image(A: matrix) -> module",
        "The module that the columns generate.",
        "image(matrix([[x, y], [z, 0]])) => module([x, z], [y, 0])",
        |call| Ok(call.ring.written_module(columns(call)?)),
    ),
    builtin(
        "coker(A: matrix) -> module",
        "The cokernel `R^m/image(A)`. It is written as `image(A)`, whose invariants are those of the quotient.",
        "annihilator(coker(matrix([[x, 0], [0, y]]))) => <xy>",
        |call| Ok(call.ring.written_module(columns(call)?)),
    ),
    builtin(
        "kernel(A: matrix) -> module",
        "The vectors `v` with `A * v = 0`. Each position has the degree of its column.",
        "kernel(matrix([[x, y]])) => module([y, -x])",
        |call| Ok(call.ring.computed_module(columns(call)?.syzygies())),
    ),
    builtin(
        "syzygies(generators: polys | vectors | ideal | module) -> module",
        "The relations among polynomials or vectors. Each position has the degree of its generator.",
        "syzygies([xy, xz]) => module([z, -y])\nsyzygies([[x, y], [xz, yz]]) => module([z, -1])",
        syzygies,
    ),
    builtin(
        "intersect(M: module, N: module, more…: module) -> module",
        "The intersection of submodules of one free module.",
        "intersect(module([x, 0], [0, 1]), module([y, y])) => module([xy, xy])",
        |call| call.arguments[1..].iter().try_fold(call.value(0).clone(), |a, b| operate(Operator::Intersect, &a, b)),
    ),
    builtin(
        "quotient(M: module, N: module) -> ideal",
        "The ideal of the `f` with `f * N <= M`.",
        "quotient(module([xy, 0], [0, z]), module([x, 1])) => <yz>",
        |call| operate(Operator::Quotient, call.value(0), call.value(1)),
    ),
    builtin(
        "annihilator(M: module | ideal) -> ideal",
        "The annihilator of the quotient `R^m/M`.",
        "annihilator(module([x, 0], [0, y])) => <xy>",
        |call| Ok(call.ring.computed_ideal(call.submodule(0)?.annihilator())),
    ),
    builtin(
        "presentation(M: module | ideal, N?: module | ideal) -> matrix",
        "A matrix whose cokernel is `M/N`, with a row for each of `gens(M)`. `N` lies in `M`, and is zero by default.",
        "presentation(module([x, 0], [0, y]), module([xz, 0], [0, y^2])) => [[z, 0], [0, y]]",
        presentation,
    )
    .not_unique(),
    builtin(
        "fitting_ideal(A: matrix | module, i: integer) -> ideal",
        "The Fitting ideal of the cokernel of a matrix with `m` rows: its minors of size `m - i`.",
        "fitting_ideal(matrix([[x, 0], [0, y]]), 0) => <xy>\nfitting_ideal(matrix([[x, 0], [0, y]]), 1) => <x, y>",
        fitting_ideal,
    ),
    builtin(
        "minimal_generators(I: ideal) -> [poly]",
        "As few generators as possible, for an ideal that is homogeneous or in a local ring.",
        "minimal_generators(<x, xy, x + y>) => [x, y]",
        minimal_generators,
    )
    .not_unique(),
    builtin(
        "minimal_generators(M: module | vectors) -> [vector]",
        "As few generators as possible, for a module that is graded or over a local ring.",
        "minimal_generators(module([x, y], [xz, yz])) => [[x, y]]",
        minimal_generators,
    )
    .not_unique(),
    builtin(
        "dim(M: module | vectors) -> integer",
        "The Krull dimension of the quotient `R^m/M`; -1 if that is zero.",
        "dim(module([x, 0], [0, y], [0, z])) => 2",
        |call| Ok(Value::integer(call.submodule(0)?.dimension())),
    ),
    builtin(
        "codim(M: module | vectors) -> integer",
        "The number of variables less `dim(M)`, in a quotient ring too.",
        "codim(module([x, 0], [0, y], [0, z])) => 1",
        |call| Ok(Value::integer(call.ring.poly.width() as i64 - call.submodule(0)?.dimension())),
    ),
    builtin(
        "degree(M: module | vectors) -> integer",
        "The degree of the quotient `R^m/M`, which is its dimension over the field when that is finite.",
        "degree(image(matrix([[x, y], [y, z]]))) => 2",
        |call| Ok(Value::integer(call.submodule(0)?.degree())),
    ),
    builtin(
        "is_homogeneous(M: module | vectors) -> bool",
        "Whether the positions can be given degrees that make the module graded.",
        "is_homogeneous(module([x, y^2])) => true\nis_homogeneous(module([x + 1, y])) => false",
        |call| Ok(call.submodule(0)?.graded().is_ok().into()),
    ),
];

fn columns(call: &Call) -> Fallible<Submodule> {
    Ok(Submodule::image(&call.ring.poly, &call.ring.relations, &*call.matrix(0)?))
}

fn module(call: &Call) -> Fallible<Value> {
    let ring = &call.ring;
    let part = |value: &Value| {
        if value.holds_vectors() { ring.listed_submodule(value) } else { ring.span(vec![ring.polys(value)?]) }
    };
    let parts: Vec<Submodule> = call.arguments.iter().map(part).collect::<Fallible<_>>()?;
    parts.iter().try_for_each(|part| require_same_length(parts[0].rank(), part.rank()))?;
    let generators = parts.iter().flat_map(Submodule::generators).cloned().collect();
    Ok(ring.written_module(parts[0].spanned_by(generators)))
}

fn syzygies(call: &Call) -> Fallible<Value> {
    if let Value::Set(_) = call.value(0) {
        return Err(Failure::expected("a list", call.value(0)).with_hint("the order matters here, and a set has none"));
    }
    Ok(call.ring.computed_module(call.ring.listed_submodule(call.value(0))?.syzygies()))
}

fn presentation(call: &Call) -> Fallible<Value> {
    let ring = call.ring.clone();
    let outer = ring.listed_submodule(call.value(0))?;
    let inner = if call.has(1) { call.submodule(1)? } else { outer.spanned_by(Vec::new()) };
    require_same_length(outer.rank(), inner.rank())?;
    let relations = outer.presentation(&inner)?;
    let answer = ring.matrix(relations.matrix());
    call.defined_by(move |recorded| judged(relations.verify_presentation(&*ring.to_matrix(recorded)?)));
    Ok(answer)
}

fn fitting_ideal(call: &Call) -> Fallible<Value> {
    let relations = if let Value::Module(_) = call.value(0) { call.submodule(0)? } else { columns(call)? };
    let is_zero = call.integer(1)?.is_negative();
    let minors =
        if is_zero { Vec::new() } else { module::fitting_ideal(&call.ring.poly, &relations.matrix(), call.count(1)?) };
    Ok(call.ring.computed_ideal(minors))
}

fn minimal_generators(call: &Call) -> Fallible<Value> {
    let (ring, of_vectors) = (call.ring.clone(), call.value(0).holds_vectors());
    let minimal = call.submodule(0)?.minimal()?;
    let answer =
        if of_vectors { ring.vector_list(minimal.generators()) } else { ring.list(minimal.generators().concat()) };
    call.defined_by(move |recorded| {
        let read = |item: &Value| if of_vectors { ring.polys(item) } else { Ok(vec![ring.poly(item)?]) };
        judged(minimal.verify_minimal_generators(&recorded.items()?.iter().map(read).collect::<Fallible<Vec<_>>>()?))
    });
    answer
}
