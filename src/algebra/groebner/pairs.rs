//! The criteria of Gebauer and Möller (1988), which say which critical pairs need not be reduced.
//!
//! They speak only of syzygies of monomials, so they hold under any order. F4 has its own, on packed monomials.

use crate::algebra::PolyRing;
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::{hilbert, monomial};

/// Two elements of a basis, by index, and the least common multiple of their leading monomials.
#[derive(Clone, Debug)]
pub struct Pair {
    pub members: [usize; 2],
    pub lcm: Vec<u32>,
}

/// The pairs that element `new` must make with its `partners`: the first pair for each minimal lcm, unless the
/// leading monomials of that pair are coprime. Each partner is an index, after the `mask` of its leading monomial.
pub fn new_pairs<'a>(
    partners: &[(u64, usize)],
    new: usize,
    leading: impl Fn(usize) -> &'a [u32],
    mask: impl Fn(&[u32]) -> u64,
) -> Vec<Pair> {
    let earlier = partners.iter().map(|&(mask, index)| (mask, leading(index)));
    let mut pairs = Vec::new();
    for (place, cofactor) in hilbert::quotient(earlier, leading(new), mask) {
        let partner = partners[place].1;
        if cofactor != leading(partner) {
            pairs.push(Pair { members: [partner, new], lcm: monomial::product(&cofactor, leading(new)) });
        }
    }
    pairs
}

/// The chain criterion: whether a pair's `lcm` is a proper multiple of the lcm of each of its two `leading` monomials
/// with that of a `new` element.
pub fn is_chained(lcm: &[u32], leading: [&[u32]; 2], new: &[u32]) -> bool {
    let has_same_lcm = |member: &&[u32]| member.iter().zip(new).map(|(a, b)| a.max(b)).eq(lcm);
    monomial::divides(new, lcm) && !leading.iter().any(has_same_lcm)
}

impl Pair {
    /// The pairs that the last of the `leading` monomials must make with those before it, by increasing degree.
    pub fn with_last(ring: &PolyRing, leading: &[&[u32]]) -> Vec<Pair> {
        let new = leading.len() - 1;
        let partners = (0..new).filter(|&index| ring.same_position(leading[index], leading[new]));
        let mut partners: Vec<_> = partners.map(|index| (monomial::support_mask(leading[index]), index)).collect();
        // A coprime pair goes first, so that it rules out every other pair with its lcm.
        partners.order_by_key(|&(_, index)| !monomial::are_coprime(leading[index], leading[new]));
        let mut pairs = new_pairs(&partners, new, |index| leading[index], monomial::support_mask);
        pairs.order_by_key(|pair| (monomial::degree(&pair.lcm), pair.members));
        pairs
    }

    /// Whether the pairs of its members with the last of the `leading` monomials make this one needless.
    pub fn is_superseded(&self, leading: &[&[u32]]) -> bool {
        is_chained(&self.lcm, self.members.map(|member| leading[member]), leading[leading.len() - 1])
    }
}
