//! Gröbner bases, normal forms and division.

use super::local::{define_normal_form, lift};
use super::prelude::*;
use crate::algebra::commutative::ideal;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, FreeModule, Poly, groebner};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "groebner(I: ideal, order?: order) -> basis",
        "The reduced Gröbner basis, which remembers its order; under a local or mixed order, a minimal standard basis.",
        "groebner(<x^2 - y, x^3 - z>) => {y^2 - xz, xy - z, x^2 - y}\n\
         groebner(<x^2 - y, x^3 - z>, lex(z, y, x)) => {y - x^2, z - x^3}",
        |call| Ok(Value::Basis(call.ideal(0)?.reduced(call.order(1)?)?)),
    )
    .not_unique_locally(),
    builtin(
        "reduce(f: poly, I: ideal | basis) -> poly",
        "The normal form of `f`, under a basis's own order; under a local or mixed order, a weak normal form.",
        "reduce(x^3 + y, <x^2 - y>) => xy + y\nreduce(y^2, groebner(<x^2 - y>, lex(y, x, z))) => x^4",
        reduce,
    )
    .not_unique_locally(),
    builtin(
        "conditions(I: ideal | basis) -> [poly]",
        "Polynomials in the field's parameters. Where none of them vanishes, the basis stays one when the parameters \
         are given values.",
        "ring R = QQ(a)[x, y]\nconditions(<x + a*y - 1, x + y>) => [a - 1]",
        |call| {
            let basis = match call.value(0) {
                Value::Basis(basis) => basis.clone(),
                _ => call.ideal(0)?.reduced(None)?,
            };
            call.ring.list(basis.engine.conditions().iter().map(|c| call.ring.poly.constant(c.clone())))
        },
    ),
    builtin(
        "divide(f: poly, divisors: polys, order?: order) -> ([poly], poly)",
        "The quotients and the remainder by the textbook algorithm, which always takes the first divisor that fits.",
        "divide(x^2y + xy^2 + y^2, [xy - 1, y^2 - 1], lex) => ([x + y, 1], x + y + 1)",
        divide,
    ),
    builtin(
        "spoly(f: poly, g: poly, order?: order) -> poly",
        "The S-polynomial: the difference of the multiples of `f` and `g` whose leading term is the lcm of theirs, monic.",
        "spoly(2x^2 - y, xy - z) => -1/2y^2 + xz",
        |call| {
            let ordered = call.ordered(2)?;
            let [f, g] = [call.nonzero_poly(0)?, call.nonzero_poly(1)?].map(|f| ordered.reorder(&f));
            Ok(call.ring.element(call.ring.poly.reorder(&ordered.s_polynomial(&f, &g))))
        },
    ),
    builtin(
        "is_groebner(G: polys | vectors | ideal, order?: order) -> bool",
        "Whether the leading terms of the polynomials generate those of their ideal.",
        "is_groebner([x^2 - y, x^3 - z]) => false\nis_groebner([x^2 - y, x^3 - z], lex(z, y, x)) => true",
        |call| is_groebner(call, Checked::Nothing),
    ),
    builtin(
        "is_minimal_groebner(G: polys | vectors | ideal, order?: order) -> bool",
        "Whether the polynomials are a monic Gröbner basis in which no leading monomial divides another.",
        "is_minimal_groebner([x + y, y]) => true\nis_minimal_groebner([x, y, xy]) => false",
        |call| is_groebner(call, Checked::LeadingTerms),
    ),
    builtin(
        "is_reduced_groebner(G: polys | vectors | ideal, order?: order) -> bool",
        "Whether the polynomials are a monic Gröbner basis in which no leading monomial divides a term of another.",
        "is_reduced_groebner([x + y, y]) => false\nis_reduced_groebner([x, y]) => true",
        |call| is_groebner(call, Checked::AllTerms),
    ),
    builtin(
        "leading_ideal(I: ideal, order?: order) -> ideal",
        "The ideal of the leading monomials of the members of `I`.",
        "leading_ideal(<x^2 - y, x^3 - z>) => <x^2, xy, y^2>",
        |call| {
            let leading = call.ideal(0)?.reduced(call.order(1)?)?.leading_monomials();
            Ok(call.ring.computed_ideal(leading.iter().map(|m| call.ring.poly.monomial(m)).collect()))
        },
    ),
    builtin(
        "gens(I: ideal) -> [poly]",
        "The list as written, zeros and repeats included, for an ideal given by generators; else the reduced basis.",
        "gens(<xy, 0, xy>) => [xy, 0, xy]\ngens(<x + y> + <x>) => [y, x]",
        |call| call.ring.list(call.ideal(0)?.listed()?),
    ),
    builtin(
        "lift(f: poly, I: ideal) -> any",
        "The cofactors of `gens(I)` that give `f`. Under a local or mixed order, `(u, cofactors)` for a unit multiple.",
        "lift(y^2 - xz, <x^2 - y, x^3 - z>) => [-x^2 - y, x]",
        lift,
    )
    .not_unique(),
    builtin(
        "standard_monomials(I: ideal, order?: order) -> [poly]",
        "The monomials that lead no member of `I`, ascending: a basis of `R/I`, which must have finite dimension.",
        "standard_monomials(<x^2 - y, y^2, z>) => [1, y, x, xy]",
        |call| {
            let monomials = ideal::standard_monomials(&call.ideal(0)?.reduced(call.order(1)?)?.engine)?;
            call.ring.list(monomials.iter().map(|m| call.ring.poly.monomial(m)))
        },
    ),
];

fn reduce(call: &Call) -> Fallible<Value> {
    let basis = match call.value(1) {
        Value::Basis(basis) if basis.free.is_none() && basis.ring == call.ring => basis.clone(),
        Value::Basis(basis) if basis.free.is_none() => return reduce_with_new_names(call, basis.engine.as_ref()),
        _ => call.ideal(1)?.reduced(None)?,
    };
    define_normal_form(call, &basis)?;
    Ok(call.ring.element(call.ring.poly.reorder(&basis.engine.reduce(&call.poly(0)?))))
}

/// Reduces each coefficient of a polynomial that has new names, such as the `t` of `charpoly(A, t)`, after the
/// variables of the basis.
fn reduce_with_new_names(call: &Call, basis: &groebner::Basis) -> Fallible<Value> {
    let (poly, f, width) = (&call.ring.poly, call.poly(0)?, basis.ring().width());
    let powers: std::collections::BTreeSet<&[u32]> = f.monomials().map(|m| &m[width..]).collect();
    let mut terms = Vec::new();
    for power in powers {
        let remainder =
            basis.reduce(&basis.ring().rename(&f.filter(|m| m[width..] == *power), |v| (v < width).then_some(v)));
        terms.extend(remainder.terms().map(|(c, m)| (c.clone(), [m, power].concat())));
    }
    Ok(call.ring.element(poly.from_terms(terms)))
}

fn divide(call: &Call) -> Fallible<Value> {
    let (ring, ordered) = (&call.ring, call.ordered(2)?);
    if !ordered.order().is_global() {
        return Err(call
            .refuse("need not end under a local order")
            .with_hint("`reduce` and `lift` use Mora's division"));
    }
    let divisors: Vec<Poly> = call.polys(1)?.iter().map(|g| ordered.reorder(g)).collect();
    let (quotients, remainder) = ordered.divide(&ordered.reorder(&call.poly(0)?), &divisors);
    let quotients = ring.list(quotients.iter().map(|quotient| ring.poly.reorder(quotient)))?;
    Value::tuple(vec![quotients, ring.element(ring.poly.reorder(&remainder))])
}

/// The terms that no other element's leading monomial may divide.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Checked {
    Nothing,
    LeadingTerms,
    AllTerms,
}

/// In a quotient ring the basis of the relations is understood.
fn is_groebner(call: &Call, checked: Checked) -> Fallible<Value> {
    let span = call.ring.listed_submodule(call.value(0))?;
    let free = match call.value(0).holds_vectors() {
        true => call.ring.free_module(span.rank(), call.order(1)?)?,
        false => FreeModule::unlabelled(&call.ordered(1)?),
    };
    let ordered = free.ring().clone();
    let given: Vec<Poly> = span.generators().iter().map(|vector| free.encode(vector)).collect();
    let all = [&given, span.spanned_by(Vec::new()).basis_in(free).basis.elements()].concat();
    let is_monic = |f: &Poly| !f.is_zero() && ordered.field().is_one(f.leading_coefficient());
    let is_irredundant = |(index, f): (usize, &Poly)| {
        let others = || all.iter().enumerate().filter(|&(other, _)| other != index).map(|(_, g)| g.leading_monomial());
        let mut terms = f.monomials().take(if checked == Checked::AllTerms { f.len() } else { 1 });
        terms.all(|m| !others().inspect(|_| tick(2)).any(|leading| monomial::divides(leading, m)))
    };
    let has_form =
        checked == Checked::Nothing || (given.iter().all(is_monic) && given.iter().enumerate().all(is_irredundant));
    Ok((has_form && groebner::is_basis(&ordered, &all)).into())
}
