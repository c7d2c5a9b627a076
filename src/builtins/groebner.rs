//! Gröbner bases, normal forms and division.

use super::local::{define_normal_form, lift, lift_rules, weak_normal_form};
use super::prelude::*;
use crate::algebra::commutative::ideal;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, FreeModule, PolyRing, groebner};
use crate::value::Basis;

const LOCAL_BASIS: &[Trait] = &[AlsoLocal, OrderOfBasis];

/// Polynomials or vectors, or an ideal for the generators that it lists.
type Generators = ValueOf<Either<Either<Vec<Poly>, Vec<Vector>>, Arc<Ideal>>>;

builtins!(
    /// The reduced Gröbner basis, which remembers its order; under a local or mixed order, a minimal standard basis.
    #[example(
        "groebner(<x^2 - y, x^3 - z>) => {y^2 - xz, xy - z, x^2 - y}",
        "groebner(<x^2 - y, x^3 - z>, lex(z, y, x)) => {y - x^2, z - x^3}"
    )]
    #[export([
        peer("IsStandardBasis", &[OnlyLocal]).sends("I", Shape::Module).judges(Shape::Columns),
        peer("Groebner", &[]).sends("I", Shape::Standard),
        peer("GroebnerModulo", QUOTIENT).sends("I", Shape::Standard).implies(Implied::Relations),
    ])]
    #[not_unique_locally]
    #[elsewhere(&["gb", "std", "slimgb", "modStd", "groebner_basis", "gbasis", "Basis", "standard_basis", "fglm", "stdfglm", "grobner_basis"])]
    fn groebner(_call: &Call, I: Arc<Ideal>, order: Option<Arc<OrderSpec>>) -> Fallible<Arc<Basis>> {
        I.reduced(order.as_deref())
    }

    /// The normal form of `f`, under a basis's own order; under a local or mixed order, a weak normal form.
    #[example("reduce(x^3 + y, <x^2 - y>) => xy + y", "reduce(y^2, groebner(<x^2 - y>, lex(y, x, z))) => x^4")]
    #[export([weak_normal_form("f", "I"), peer("Reduce", &[AlsoQuotient, OrderOfBasis]).sends("I", Shape::Standard)])]
    #[not_unique_locally]
    #[elsewhere(&["NF", "normal_form", "rem", "remainder", "PolynomialRemainder"])]
    fn reduce(call: &Call, f: Poly, I: Either<Arc<Ideal>, Arc<Basis>>) -> Fallible<Poly> {
        let weight = f.monomials().map(|m| call.ring.poly.weighted_degree(m)).max();
        let basis = match I {
            Either::First(ideal) => Basis::reaching(&ideal, weight.unwrap_or(0))?,
            Either::Second(basis) => basis,
        };
        if basis.ring != call.ring {
            return Ok(reduce_with_new_names(&call.ring.poly, &f, &basis.engine));
        }
        define_normal_form(call, std::slice::from_ref(&f), &basis);
        Ok(call.ring.poly.reorder(&basis.engine.reduce(&f)))
    }

    /// Polynomials in the field's parameters. Where none of them vanishes, the basis stays one when the parameters are
    /// given values.
    #[example("ring R = QQ(a)[x, y]", "conditions(<x + a*y - 1, x + y>) => [a - 1]")]
    #[export(Skipped("the conditions depend on how the basis was found"))]
    fn conditions(call: &Call, I: Either<Arc<Ideal>, Arc<Basis>>) -> Fallible<Vec<Poly>> {
        let basis = basis_of(I)?;
        Ok(basis.engine.conditions().iter().map(|c| call.ring.poly.constant(c.clone())).collect())
    }

    /// The quotients and the remainder by the textbook algorithm, which always takes the first divisor that fits.
    #[example("divide(x^2y + xy^2 + y^2, [xy - 1, y^2 - 1], lex) => ([x + y, 1], x + y + 1)")]
    #[export(peer("Divide", &[AlsoQuotient, OrderOfBasis]).sends("divisors", Shape::Columns))]
    #[elsewhere(&["div", "division", "reduced", "quo_rem", "quotientRemainder", "PolynomialReduce", "PolynomialQuotientRemainder", "quo", "PolynomialQuotient"])]
    fn divide(
        call: &Call,
        f: Poly,
        divisors: ValueOf<Vec<Poly>>,
        order: Option<Arc<OrderSpec>>,
    ) -> Fallible<(Vec<Poly>, Poly)> {
        let (own, ordered) = (&call.ring.poly, call.ring.ordered(order_for(&divisors, order).as_deref())?);
        require_ending(call, &ordered)?;
        let divisors: Vec<Poly> = divisors.unpack(call)?.iter().map(|g| ordered.reorder(g)).collect();
        let (quotients, remainder) = ordered.divide(&ordered.reorder(&f), &divisors);
        Ok((quotients.iter().map(|quotient| own.reorder(quotient)).collect(), own.reorder(&remainder)))
    }

    /// The quotient and the remainder by one divisor.
    #[example("divide(x^3 + y, x - 1) => (x^2 + x + 1, y + 1)")]
    #[export(Unrolled)]
    fn divide(call: &Call, f: Poly, g: Poly, order: Option<Arc<OrderSpec>>) -> Fallible<(Poly, Poly)> {
        let (own, ordered) = (&call.ring.poly, call.ring.ordered(order.as_deref())?);
        require_ending(call, &ordered)?;
        let (quotients, remainder) = ordered.divide(&ordered.reorder(&f), &[ordered.reorder(&g)]);
        Ok((own.reorder(&quotients[0]), own.reorder(&remainder)))
    }

    /// The S-polynomial: the difference of the multiples of `f` and `g` whose leading term is the lcm of theirs, monic.
    #[example("spoly(2x^2 - y, xy - z) => -1/2y^2 + xz")]
    #[export(peer("Spoly", EVERYWHERE))]
    #[elsewhere(&["SPolynomial", "spair"])]
    fn spoly(call: &Call, f: Poly, g: Poly, order: Option<Arc<OrderSpec>>) -> Fallible<Poly> {
        let ordered = call.ring.ordered(order.as_deref())?;
        call.require_nonzero(&f)?;
        call.require_nonzero(&g)?;
        Ok(call.ring.poly.reorder(&ordered.s_polynomial(&ordered.reorder(&f), &ordered.reorder(&g))))
    }

    /// Whether the leading terms of the polynomials generate those of their ideal.
    #[example("is_groebner([x^2 - y, x^3 - z]) => false", "is_groebner([x^2 - y, x^3 - z], lex(z, y, x)) => true")]
    #[export(peer("IsGroebner", LOCAL_BASIS).sends("G", Shape::Columns))]
    #[elsewhere(&["isGB", "IsBasis", "basis_is_groebner"])]
    fn is_groebner(call: &Call, G: Generators, order: Option<Arc<OrderSpec>>) -> Fallible<bool> {
        is_groebner(call, &G, order, Checked::Nothing)
    }

    /// Whether the polynomials are a monic Gröbner basis in which no leading monomial divides another.
    #[example("is_minimal_groebner([x + y, y]) => true", "is_minimal_groebner([x, y, xy]) => false")]
    #[export(peer("IsMinimalGroebner", LOCAL_BASIS).sends("G", Shape::Generators))]
    fn is_minimal_groebner(call: &Call, G: Generators, order: Option<Arc<OrderSpec>>) -> Fallible<bool> {
        is_groebner(call, &G, order, Checked::LeadingTerms)
    }

    /// Whether the polynomials are a monic Gröbner basis in which no leading monomial divides a term of another.
    #[example("is_reduced_groebner([x + y, y]) => false", "is_reduced_groebner([x, y]) => true")]
    #[export(peer("IsReducedGroebner", LOCAL_BASIS).sends("G", Shape::Generators))]
    fn is_reduced_groebner(call: &Call, G: Generators, order: Option<Arc<OrderSpec>>) -> Fallible<bool> {
        is_groebner(call, &G, order, Checked::AllTerms)
    }

    /// The ideal of the leading monomials of the members of `I`.
    #[example("leading_ideal(<x^2 - y, x^3 - z>) => <x^2, xy, y^2>")]
    #[export(peer("LeadingIdeal", LOCAL_BASIS).sends("I", Shape::Standard))]
    #[elsewhere(&["LeadingMonomials", "leading_term_ideal"])]
    fn leading_ideal(call: &Call, I: Ordered, order: Option<Arc<OrderSpec>>) -> Fallible<Arc<Ideal>> {
        let leading = I.basis(order)?.leading_monomials();
        Ok(Ideal::computed(&call.ring, leading.iter().map(|m| call.ring.poly.monomial(m)).collect()))
    }

    /// The list as written, zeros and repeats included, for an ideal given by generators; else the reduced basis.
    #[example("gens(<xy, 0, xy>) => [xy, 0, xy]", "gens(<x + y> + <x>) => [y, x]")]
    #[export(Unrolled)]
    #[elsewhere(&["generators"])]
    fn gens(_call: &Call, I: Arc<Ideal>) -> Fallible<Vec<Poly>> {
        I.listed()
    }

    /// The cofactors of `gens(I)` that give `f`. Under a local or mixed order, `(u, cofactors)` for a unit multiple.
    #[example("lift(y^2 - xz, <x^2 - y, x^3 - z>) => [-x^2 - y, x]")]
    #[export(lift_rules("f", "I"))]
    #[not_unique]
    #[elsewhere(&["liftstd", "cofactors"])]
    fn lift(call: &Call, f: ValueOf<Poly>, I: ValueOf<Arc<Ideal>>) -> Fallible<Value> {
        lift(call, &f, &I)
    }

    /// The monomials that lead no member of `I`, ascending: a basis of `R/I`, which must have finite dimension.
    #[example("standard_monomials(<x^2 - y, y^2, z>) => [1, y, x, xy]")]
    #[export(peer("StandardMonomials", &[AlsoLocal, AlsoQuotient, OrderOfBasis]).sends("I", Shape::Standard))]
    #[elsewhere(&["kbase", "basis", "normal_basis", "NormalSet"])]
    fn standard_monomials(call: &Call, I: Ordered, order: Option<Arc<OrderSpec>>) -> Fallible<Vec<Poly>> {
        let monomials = ideal::standard_monomials(&I.basis(order)?.engine)?;
        Ok(monomials.iter().map(|m| call.ring.poly.monomial(m)).collect())
    }
);

fn basis_of(given: Either<Arc<Ideal>, Arc<Basis>>) -> Fallible<Arc<Basis>> {
    match given {
        Either::First(ideal) => ideal.reduced(None),
        Either::Second(basis) => Ok(basis),
    }
}

pub(super) fn require_ending(call: &Call, ordered: &PolyRing) -> Fallible<()> {
    if ordered.order().is_global() {
        return Ok(());
    }
    Err(call.refuse("need not end under a local order").with_hint("`reduce` and `lift` use Mora's division"))
}

/// Reduces each coefficient of a polynomial that has new names, such as the `t` of `charpoly(A, t)`, after the
/// variables of the basis.
fn reduce_with_new_names(poly: &PolyRing, f: &Poly, basis: &groebner::Basis) -> Poly {
    let width = basis.ring().width();
    let powers: std::collections::BTreeSet<&[u32]> = f.monomials().map(|m| &m[width..]).collect();
    let mut terms = Vec::new();
    for power in powers {
        let remainder =
            basis.reduce(&basis.ring().rename(&f.filter(|m| m[width..] == *power), |v| (v < width).then_some(v)));
        terms.extend(remainder.terms().map(|(c, m)| (c.clone(), [m, power].concat())));
    }
    poly.from_terms(terms)
}

/// The terms that no other element's leading monomial may divide.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Checked {
    Nothing,
    LeadingTerms,
    AllTerms,
}

/// In a quotient ring the basis of the relations is understood.
fn is_groebner(call: &Call, generators: &Value, order: Option<Arc<OrderSpec>>, checked: Checked) -> Fallible<bool> {
    let (span, order) = (call.ring.listed_submodule(generators)?, order_for(generators, order));
    let free = match generators.holds_vectors() {
        true => call.ring.free_module(span.rank(), order.as_deref())?,
        false => FreeModule::unlabelled(&call.ring.ordered(order.as_deref())?),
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
    Ok(has_form && groebner::is_basis(&ordered, &all))
}
