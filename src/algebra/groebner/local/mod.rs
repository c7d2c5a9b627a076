//! Local and mixed orders (Greuel and Pfister, *A Singular Introduction to Commutative Algebra*, sections 1.5 to 1.7).
//!
//! Such an order stands for the ring in which every polynomial with leading monomial 1 is a unit. No one algorithm
//! for standard bases is quick on all input, so three are raced on counted work.

mod corner;
mod layer;
mod lazard;
mod lifting;
mod mora;
mod normal_form;
mod series;
#[cfg(test)]
mod tests;

pub use normal_form::weak_normal_forms;

use crate::algebra::arith::OrderBy;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{Runner, attempt, must_certify, race, tick};
use crate::algebra::{Coefficients, Domain, Poly, PolyRing};
use corner::Corner;

/// The work that Mora's algorithm gets alone. Most input needs no more, and starts no race.
const HEAD_START: u64 = 1 << 17;

/// The work that series over `QQ` get before lifting may win, which brings no proof.
const RATIONAL_HEAD_START: u64 = 1 << 21;

/// Whether every variable is smaller than 1, so that the ring is localised at the origin.
pub fn is_local(ring: &PolyRing) -> bool {
    !ring.order().global_variables()[..ring.width() - ring.position_slots()].contains(&true)
}

/// Whether a polynomial has an inverse in the ring that the order stands for.
pub fn is_unit(f: &Poly) -> bool {
    !f.is_zero() && monomial::is_one(f.leading_monomial())
}

/// A unit that is a combination of `generators` with polynomial coefficients, if they generate the whole ring.
pub fn unit_among(ring: &PolyRing, generators: &[Poly]) -> Option<Poly> {
    let shortest = |among: &[Poly]| among.iter().filter(|f| is_unit(f)).min_by_key(|f| f.len()).map(|f| ring.monic(f));
    shortest(generators).or_else(|| if is_local(ring) { None } else { shortest(&lazard::basis(ring, generators)) })
}

/// A minimal standard basis of monic elements. It is the reduced one where the order starts with a degree and the
/// quotient has finite dimension.
pub fn standard_basis(ring: &PolyRing, generators: &[Poly]) -> Vec<Poly> {
    simplified(ring, any_standard_basis(ring, generators))
}

/// A standard basis that need not be minimal.
pub fn any_standard_basis(ring: &PolyRing, generators: &[Poly]) -> Vec<Poly> {
    let generators: &Vec<Poly> = &generators.iter().filter(|f| !f.is_zero()).map(|f| without_unit(ring, f)).collect();
    if generators.iter().any(is_unit) {
        return vec![ring.one()];
    }
    if generators.iter().all(|f| ring.is_homogeneous(f)) {
        return lazard::basis(ring, generators);
    }
    let by_mora = || mora::basis(ring, generators);
    let may_lift = *ring.field() == Coefficients::Rationals && !must_certify();
    let runners = [
        Runner::new(if may_lift { 2 } else { 8 }, || series::basis(ring, generators)),
        Runner::new(8, || if may_lift { lifting::basis(ring, generators) } else { None }),
        Runner::new(2, || Some(lazard::basis(ring, generators))),
        Runner::new(1, || Some(by_mora())),
    ];
    if let Some(basis) = attempt(HEAD_START, by_mora) {
        return basis;
    }
    if may_lift && let Some(Some(basis)) = attempt(RATIONAL_HEAD_START, || series::basis(ring, generators)) {
        return basis;
    }
    race(&runners).expect("two of the runners always arrive")
}

/// A standard basis made minimal, with what can be dropped from the tails dropped.
fn simplified(ring: &PolyRing, basis: Vec<Poly>) -> Vec<Poly> {
    let basis = minimal(ring, basis);
    match Corner::of(ring, &basis) {
        Some(corner) => basis.iter().map(|g| corner.simplify_tail(g, &basis)).collect(),
        None => basis.iter().map(|g| without_unit(ring, g)).collect(),
    }
}

/// One monic element for each minimal leading monomial: the one of least degree, and then the shortest.
fn minimal(ring: &PolyRing, mut basis: Vec<Poly>) -> Vec<Poly> {
    basis.order_by_key(|g| (monomial::degree(g.leading_monomial()), g.degree(), g.len()));
    let mut kept: Vec<Poly> = Vec::new();
    for g in basis {
        tick(kept.len());
        if !kept.iter().any(|h| monomial::divides(h.leading_monomial(), g.leading_monomial())) {
            kept.push(ring.monic(&g));
        }
    }
    kept
}

/// The leading monomial if `f` is that times a unit, and otherwise `f`.
fn without_unit(ring: &PolyRing, f: &Poly) -> Poly {
    let leading = f.leading_monomial();
    if f.monomials().all(|m| monomial::divides(leading, m)) { ring.monomial(leading) } else { f.clone() }
}
