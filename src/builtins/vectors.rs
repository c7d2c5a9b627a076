//! Leading terms, division and Gröbner bases for vectors.

use super::groebner::require_ending;
use super::local::{define_normal_form, lift, lift_rules, weak_normal_form};
use super::prelude::*;
use crate::algebra::FreeModule;
use crate::value::{Basis, Module, require_same_length};

builtins!(
    /// The leading term of a vector. Earlier positions are larger.
    #[example("lt([x, 2y^2]) => [0, 2y^2]", "lt([x, 2y^2], pot(grevlex)) => [x, 0]")]
    #[export(peer("LtOfVector", EVERYWHERE))]
    fn lt(call: &Call, v: Vector, order: Option<Arc<OrderSpec>>) -> Fallible<Vector> {
        leading_term(call, &v, order).map(|(free, term)| decoded(call, &free, &term))
    }

    /// The leading monomial.
    #[example("lm([x, 2y^2]) => [0, y^2]")]
    #[export(peer("LmOfVector", EVERYWHERE))]
    fn lm(call: &Call, v: Vector, order: Option<Arc<OrderSpec>>) -> Fallible<Vector> {
        leading_term(call, &v, order).map(|(free, term)| decoded(call, &free, &free.ring().monic(&term)))
    }

    /// The leading coefficient.
    #[example("lc([x, 2y^2]) => 2")]
    #[export(peer("LcOfVector", EVERYWHERE))]
    fn lc(call: &Call, v: Vector, order: Option<Arc<OrderSpec>>) -> Fallible<Poly> {
        Ok(call.ring.poly.constant(leading_term(call, &v, order)?.1.leading_coefficient().clone()))
    }

    /// The S-vector; zero if the leading terms are at different positions.
    #[example("spoly([x, 1], [y, z]) => [0, y - xz]")]
    #[export(peer("SVector", EVERYWHERE))]
    fn spoly(call: &Call, v: Vector, w: Vector, order: Option<Arc<OrderSpec>>) -> Fallible<Vector> {
        let free = call.ring.free_module(v.0.len(), order.as_deref())?;
        let (first, second) = (encode(&free, &v)?, encode(&free, &w)?);
        Ok(decoded(call, &free, &free.ring().s_polynomial(&nonzero(call, first)?, &nonzero(call, second)?)))
    }

    /// The quotients and the remainder of a vector by the textbook algorithm, first divisor first.
    #[example("divide([xy, y + z], [[x, 1]]) => ([y], [0, z])")]
    #[export(peer("DivideVector", &[AlsoQuotient, OrderOfBasis]))]
    fn divide(
        call: &Call,
        v: Vector,
        divisors: ValueOf<Vec<Vector>>,
        order: Option<Arc<OrderSpec>>,
    ) -> Fallible<(Vec<Poly>, Vector)> {
        let free = call.ring.free_module(v.0.len(), order_for(&divisors, order).as_deref())?;
        require_ending(call, free.base())?;
        let divisors =
            divisors.unpack(call)?.iter().map(|divisor| encode(&free, divisor)).collect::<Fallible<Vec<_>>>()?;
        let (quotients, remainder) = free.ring().divide(&free.encode(&v.0), &divisors);
        let quotients = quotients.iter().map(|quotient| call.ring.poly.rename(quotient, Some)).collect();
        Ok((quotients, decoded(call, &free, &remainder)))
    }

    /// The reduced Gröbner basis of a module; under a local or mixed order, a minimal standard basis.
    #[example("groebner(module([x, 1], [y, 0]), pot(lex)) => {[0, y], [y, 0], [x, 1]}")]
    #[export([
        peer("IsStandardBasis", &[OnlyLocal]).sends("M", Shape::Module).judges(Shape::Columns),
        peer("GroebnerOfModule", &[]),
    ])]
    #[not_unique_locally]
    fn groebner(_call: &Call, M: Spanned, order: Option<Arc<OrderSpec>>) -> Fallible<Arc<Basis>> {
        M.0.reduced(order.as_deref())
    }

    /// The module of the leading terms of the vectors in `M`.
    #[example("leading_ideal(module([x, 1], [y, 0])) => module([x, 0], [y, 0], [0, y])")]
    #[export(peer("LeadingModule", &[OrderOfBasis, OnlyMacaulay2]).sends("M", Shape::Submodule))]
    fn leading_ideal(call: &Call, M: ValueOf<Spanned>, order: Option<Arc<OrderSpec>>) -> Fallible<Arc<Module>> {
        let Spanned(module) = M.unpack(call)?;
        let basis = module.reduced(order_for(&M, order).as_deref())?;
        let whole = basis.of_vectors();
        let leading = basis.leading_monomials().iter().map(|m| whole.column(&whole.free.ring().monomial(m))).collect();
        Ok(Module::computed(&call.ring, module.span.with_columns(leading)))
    }

    /// The normal form of a vector; under a local or mixed order, a weak normal form.
    #[example("reduce([xy, z], module([x, 1])) => [0, z - y]")]
    #[export([weak_normal_form("v", "M"), peer("ReduceVector", &[OrderOfBasis])])]
    #[not_unique_locally]
    fn reduce(call: &Call, v: ValueOf<Vector>, M: ValueOf<Either<Spanned, Arc<Basis>>>) -> Fallible<Vector> {
        let basis = match &*M {
            Value::Basis(basis) if basis.free.is_some() => basis.clone(),
            other => Spanned::read(call, other)?.0.reduced(None)?,
        };
        let remainder = basis.engine.reduce(&basis.encode(&v)?);
        define_normal_form(call, &v.unpack(call)?.0, &basis);
        Ok(decoded(call, &basis.of_vectors().free, &remainder))
    }

    /// The cofactors of `gens(M)` that give `v`. Under a local or mixed order, `(u, cofactors)` for a unit multiple.
    #[example("lift([xy, y + z], module([x, 1], [0, z])) => [y, 1]")]
    #[export(lift_rules("v", "M"))]
    #[not_unique]
    fn lift(call: &Call, v: ValueOf<Vector>, M: ValueOf<Spanned>) -> Fallible<Value> {
        lift(call, &v, &M)
    }

    /// The vectors as written, for a module given by generators; else the reduced basis.
    #[example("gens(module([x, y], [0, 0])) => [[x, y], [0, 0]]")]
    #[export(Unrolled)]
    fn gens(call: &Call, M: Spanned) -> Fallible<ValueOf<Vec<Vector>>> {
        call.ring.vector_list(&M.0.listed()?).map(ValueOf::from)
    }

    /// The monomial vectors that are not leading monomials of `M`, ascending: a basis of `R^m/M` over the field.
    #[example("ring R = QQ[x]", "standard_monomials(module([x^2, 0], [0, x])) => [[0, 1], [1, 0], [x, 0]]")]
    #[export(peer("StandardVectors", &[AlsoLocal, OrderOfBasis]))]
    fn standard_monomials(
        call: &Call,
        M: ValueOf<Spanned>,
        order: Option<Arc<OrderSpec>>,
    ) -> Fallible<Vec<ValueOf<Vector>>> {
        let basis = M.unpack(call)?.0.reduced(order_for(&M, order).as_deref())?.of_vectors();
        basis.standard_monomials()?.iter().map(|m| call.ring.decoded(&basis.free, m).map(ValueOf::from)).collect()
    }
);

fn encode(free: &FreeModule, Vector(vector): &Vector) -> Fallible<Poly> {
    require_same_length(free.rank(), vector.len())?;
    Ok(free.encode(vector))
}

fn decoded(call: &Call, free: &FreeModule, encoded: &Poly) -> Vector {
    Vector(free.decode(encoded).iter().map(|entry| call.ring.poly.reorder(entry)).collect())
}

fn nonzero(call: &Call, vector: Poly) -> Fallible<Poly> {
    if vector.is_zero() { Err(call.refuse("is not defined for the zero vector")) } else { Ok(vector) }
}

fn leading_term(call: &Call, vector: &Vector, order: Option<Arc<OrderSpec>>) -> Fallible<(FreeModule, Poly)> {
    let free = call.ring.free_module(vector.0.len(), order.as_deref())?;
    let vector = nonzero(call, free.encode(&vector.0))?;
    let term = free.ring().term(vector.leading_coefficient().clone(), vector.leading_monomial());
    Ok((free, term))
}
