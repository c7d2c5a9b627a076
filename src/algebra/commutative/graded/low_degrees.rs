//! A homogeneous ideal in one degree, or up to one, from no more of its basis than that.

use crate::algebra::arith::OrderBy;
use crate::algebra::commutative::module::Submodule;
use crate::algebra::groebner::{self, Basis};
use crate::algebra::poly::{Pieces, monomial};
use crate::algebra::runtime::{exceed, tick};
use crate::algebra::{Degree, Domain, MathResult, Poly, PolyRing};

const MAX_MONOMIALS: usize = 10_000_000;

/// The basis under the order of `ring` up to a weight, of a homogeneous ideal and then of its ring's relations.
fn truncated(ring: &PolyRing, ideal: &Submodule, weight: i128) -> [std::sync::Arc<Basis>; 2] {
    let bound = u64::try_from(weight.max(0)).unwrap_or(u64::MAX);
    [&ideal.without_relations().entries(), ideal.relations()]
        .map(|generators| groebner::truncated_basis(ring, generators, &[], bound))
}

fn has_divisor(leading: &[Vec<u32>], m: &[u32]) -> bool {
    tick(2 * leading.len());
    leading.iter().any(|divisor| monomial::divides(divisor, m))
}

/// The elements of the reduced basis under the order of `ring` up to a weight, smallest first, without those that the
/// ring's relations account for.
pub fn basis_up_to(ring: &PolyRing, ideal: &Submodule, weight: i128) -> MathResult<Vec<Poly>> {
    let [basis, relations] = truncated(ring, &ideal.graded_by_weight()?, weight);
    let vanishing = relations.leading_monomials();
    let mut elements = basis.generators_in(ring);
    elements.retain(|f| weight >= 0 && !has_divisor(&vanishing, f.leading_monomial()));
    elements.order_by(|f, g| ring.order().compare(f.leading_monomial(), g.leading_monomial()));
    Ok(elements)
}

/// The reduced echelon basis of the ideal in one degree, largest first: each leading monomial less its normal form.
pub fn graded_piece(ideal: &Submodule, degree: &Degree) -> MathResult<Vec<Poly>> {
    let ring = ideal.ring();
    let [basis, relations] = truncated(ring, &ideal.graded()?, ring.multigrading().weight(degree));
    let (leading, vanishing) = (basis.leading_monomials(), relations.leading_monomials());
    let mut monomials = Vec::new();
    for lead in leading.iter().filter(|lead| !has_divisor(&vanishing, lead)) {
        let missing = degree - &ring.multigrading().of_monomial(lead);
        Pieces::new(ring.multigrading()).for_each(&missing, |cofactor| {
            let m = monomial::product(lead, cofactor);
            tick(2 * leading.len());
            // Each monomial is listed for the first leading monomial that divides it.
            if leading.iter().find(|first| monomial::divides(first, &m)) == Some(lead) && !has_divisor(&vanishing, &m) {
                monomials.push(ring.monomial(&m));
            }
            if monomials.len() > MAX_MONOMIALS {
                exceed("the piece is above the limit of 10^7 entries for a collection");
            }
        });
    }
    monomials.order_by(|f, g| ring.order().compare(g.leading_monomial(), f.leading_monomial()));
    Ok(monomials.iter().zip(basis.reduce_all(&monomials)).map(|(m, rest)| ring.sub(m, &ring.reorder(&rest))).collect())
}

/// The monomials of one degree outside the leading ideal, ascending.
pub fn standard_monomials_of_degree(basis: &Basis, degree: u64) -> Vec<Vec<u32>> {
    let ring = basis.ring();
    let leading = basis.leading_monomials();
    let is_standard = |m: &[u32]| !leading.iter().any(|divisor| monomial::divides(divisor, m));
    let mut standard = Vec::new();
    // Each entry is a standard monomial, the first variable that may still be raised, and the degree that is missing.
    let mut pending = vec![(vec![0; ring.width()], 0, degree)];
    while let Some((m, first, missing)) = pending.pop() {
        tick(8 + leading.len());
        if !is_standard(&m) || (missing > 0 && first == ring.width()) {
            continue;
        }
        if missing == 0 {
            standard.push(m);
            if standard.len() > MAX_MONOMIALS {
                exceed("the standard monomials are above the limit of 10^7 entries for a collection");
            }
            continue;
        }
        let weight = u64::from(ring.grading()[first]);
        let power = if first + 1 == ring.width() { missing / weight } else { 1 };
        if weight <= missing {
            let raised = monomial::product(&m, &monomial::power(ring.width(), first, monomial::exponent(power)));
            pending.push((raised, first, missing - power * weight));
        }
        pending.push((m, first + 1, missing));
    }
    standard.order_by(|a, b| ring.order().compare(a, b));
    standard
}
