//! The criteria of Gebauer and Möller (1988). They speak only of syzygies of monomials, so they hold under any order.

use crate::algebra::PolyRing;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;

#[derive(Clone, Debug)]
pub struct Pair {
    pub members: [usize; 2],
    pub lcm: Vec<u32>,
}

impl Pair {
    /// The pairs that the last of `leading` must make with those before it.
    pub fn with_last(ring: &PolyRing, leading: &[&[u32]]) -> Vec<Pair> {
        let (newest, earlier) = leading.split_last().expect("a new element");
        let partners = (0..earlier.len()).filter(|&i| ring.same_position(earlier[i], newest));
        let mut pairs: Vec<Pair> =
            partners.map(|i| Pair { members: [i, earlier.len()], lcm: monomial::lcm(earlier[i], newest) }).collect();
        let is_trivial =
            |pair: &Pair| ring.position_slots() == 0 && monomial::are_coprime(earlier[pair.members[0]], newest);
        pairs.sort_by_cached_key(|pair| (monomial::degree(&pair.lcm), !is_trivial(pair)));
        let mut minimal: Vec<Pair> = Vec::new();
        for pair in pairs {
            tick(8 + minimal.len());
            if !minimal.iter().any(|kept| monomial::divides(&kept.lcm, &pair.lcm)) {
                minimal.push(pair);
            }
        }
        minimal.retain(|pair| !is_trivial(pair));
        minimal
    }

    /// Whether the pairs of its members with the last of `leading` make this one needless.
    pub fn is_superseded(&self, leading: &[&[u32]]) -> bool {
        let newest = leading[leading.len() - 1];
        monomial::divides(newest, &self.lcm)
            && self.members.iter().all(|&member| monomial::lcm(leading[member], newest) != self.lcm)
    }
}
