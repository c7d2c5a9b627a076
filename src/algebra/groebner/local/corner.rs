//! The highest corner: the smallest monomial outside a leading ideal of finite codimension, under a local order.
//!
//! Every smaller monomial lies in the ideal itself (Greuel and Pfister, lemma 1.7.13), so such terms may be dropped.

use crate::algebra::arith::OrderBy;
use crate::algebra::poly::{Accumulator, monomial};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Poly, PolyRing};

pub struct Corner<'a> {
    ring: &'a PolyRing,
    monomial: Vec<u32>,
}

/// The weights of an order on ideals that puts the monomials of lower degree first, if this is one.
pub fn degree_weights(ring: &PolyRing) -> Option<Vec<u64>> {
    let row = ring.order().steps().first()?.weights();
    let is_degree = ring.position_slots() == 0 && row.len() == ring.width() && row.iter().all(|&(_, w)| w < 0);
    is_degree.then(|| row.iter().map(|(_, weight)| weight.unsigned_abs()).collect())
}

impl<'a> Corner<'a> {
    /// The corner of the leading monomials of `members`, if they have one.
    pub fn of(ring: &'a PolyRing, members: &[Poly]) -> Option<Corner<'a>> {
        Corner::of_monomials(ring, &members.iter().map(Poly::leading_monomial).collect::<Vec<_>>())
    }

    pub fn of_monomials(ring: &'a PolyRing, leading: &[&[u32]]) -> Option<Corner<'a>> {
        tick(leading.len() * ring.width());
        let has_power = |v: usize| leading.iter().any(|m| m[v] > 0 && u64::from(m[v]) == monomial::degree(m));
        if ring.position_slots() > 0 || !(0..ring.width()).all(has_power) || !super::is_local(ring) {
            return None;
        }
        Some(Corner { ring, monomial: smallest_outside(ring, leading, ring.width())? })
    }

    pub fn monomial(&self) -> &[u32] {
        &self.monomial
    }

    /// Whether only finitely many monomials are larger than the corner, so that plain division ends.
    pub fn bounds_division(&self) -> bool {
        degree_weights(self.ring).is_some()
    }

    fn keeps(&self, monomial: &[u32]) -> bool {
        self.ring.order().compare(monomial, &self.monomial).is_ge()
    }

    /// `f` without its terms below the corner.
    pub fn cut(&self, f: &Poly) -> Poly {
        tick(f.len());
        f.filter(|m| self.keeps(m))
    }

    /// `f` without the terms of its tail that lie below the corner.
    pub fn cut_tail(&self, f: &Poly) -> Poly {
        tick(f.len());
        f.filter(|m| m == f.leading_monomial() || self.keeps(m))
    }

    /// The remainder of `f` by monic divisors, none of whose terms they divide. Needs [`Self::bounds_division`].
    pub fn remainder(&self, f: &Poly, divisors: &[Poly]) -> Poly {
        let mut remainder = self.ring.zero();
        let mut rest = Accumulator::new(self.ring);
        rest.add(f);
        while let Some((c, m)) = rest.pop().filter(|(_, m)| self.keeps(m)) {
            tick(divisors.len());
            match divisors.iter().filter(|g| monomial::divides(g.leading_monomial(), &m)).min_by_key(|g| g.len()) {
                Some(g) => {
                    rest.add_multiple(&self.ring.field().neg(&c), &monomial::quotient(&m, g.leading_monomial()), g, 1);
                }
                None => remainder.push(c, &m),
            }
        }
        remainder
    }

    /// A monic member `g` of `basis` with its tail cut, and reduced too if that ends.
    pub fn simplify_tail(&self, g: &Poly, basis: &[Poly]) -> Poly {
        if !self.bounds_division() {
            return super::without_unit(self.ring, &self.cut_tail(g));
        }
        let head = self.ring.monomial(g.leading_monomial());
        self.ring.add(&head, &self.remainder(&self.ring.sub(g, &head), basis))
    }
}

/// The smallest monomial in the first `variables` variables that none of `leading` divides, the others set to 1.
/// Raising an exponent makes a monomial smaller, so each exponent stops just short of one in `leading`.
fn smallest_outside(ring: &PolyRing, leading: &[&[u32]], variables: usize) -> Option<Vec<u32>> {
    tick(leading.len() * (1 + variables / 4));
    if leading.iter().any(|m| monomial::is_one(&m[..variables])) {
        return None;
    }
    let Some(last) = variables.checked_sub(1) else { return Some(vec![0; ring.width()]) };
    let mut sorted = leading.to_vec();
    sorted.order_by_key(|m| m[last]);
    let steps = (0..sorted.len()).filter(|&i| sorted[i][last] > i.checked_sub(1).map_or(0, |j| sorted[j][last]));
    let candidate = |i: usize| {
        let mut smallest = smallest_outside(ring, &sorted[..i], last)?;
        smallest[last] = sorted[i][last] - 1;
        Some(smallest)
    };
    steps.map_while(candidate).min_by(|a, b| ring.order().compare(a, b))
}
