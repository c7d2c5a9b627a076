//! The frame of a Schreyer resolution: the leading terms of all its maps (La Scala and Stillman, 1998).
//!
//! Under Schreyer's order the leading terms of the syzygies of a Gröbner basis depend on its leading terms alone.
//! Those on an element `p` generate the ideal `(earlier leading terms at the same position) : (leading term of p)`.
//! Over a quotient ring the leading terms of its relations count as earlier ones at every position, and a syzygy whose
//! leading term one of them divides is not needed.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::monomials::{Monomial, Monomials, ONE};
use crate::algebra::arith::OrderBy;
use crate::algebra::commutative::module::{ModuleBasis, Submodule};
use crate::algebra::groebner::Basis;
use crate::algebra::poly::hilbert;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{report, tick};
use crate::algebra::{Order, Poly, PolyRing};

/// A basis vector of one of the free modules.
#[derive(Clone)]
pub struct Generator {
    /// The leading term of its image is `monomial` times the generator `parent` of the level below.
    pub monomial: Monomial,
    pub parent: usize,
    pub degree: i128,
    /// The generators of the level above that have this parent.
    pub children: Range<usize>,
}

#[derive(Clone)]
pub struct Frame {
    pub monomials: Monomials,
    /// Level 0 is the ambient free module, and level 1 the Gröbner basis. No level above 0 is empty.
    pub levels: Vec<Vec<Generator>>,
    /// For each generator of level 1, its index in the Gröbner basis.
    pub basis_indices: Vec<usize>,
    /// The basis of the ring's relations, and its leading monomials.
    pub relations: Arc<Basis>,
    pub relation_leads: Vec<Vec<u32>>,
}

/// How generators with one parent are ranked.
#[derive(Clone, Copy)]
pub enum Ranking {
    /// By degree, then largest first under `grevlex`. This keeps the frame close to minimal.
    Compact,
    /// Smallest first under `lex`. Each level then loses a variable, so there are no more levels than variables.
    Short,
}

impl Ranking {
    fn sort<T>(self, ring: &PolyRing, items: &mut [T], monomial: impl Fn(&T) -> &[u32]) {
        let grevlex = Order::grevlex(ring.width());
        items.order_by(|a, b| {
            let (a, b) = (monomial(a), monomial(b));
            match self {
                Ranking::Compact => ring.weighted_degree(a).cmp(&ring.weighted_degree(b)).then(grevlex.compare(b, a)),
                Ranking::Short => a.cmp(b),
            }
        });
    }
}

impl Frame {
    /// The frame up to level `length` of a module with this global `basis`. Its degrees are weights.
    pub fn new(module: &Submodule, basis: &ModuleBasis, ranking: Ranking, length: usize) -> Frame {
        let ring = basis.free.base();
        let position = |degree| Generator { monomial: ONE, parent: 0, degree, children: 0..0 };
        let relations = module.relation_basis();
        let mut frame = Frame {
            monomials: Monomials::new(ring.width()),
            levels: vec![module.weights(module.degrees()).into_iter().map(position).collect()],
            basis_indices: Vec::new(),
            relation_leads: relations.leading_monomials(),
            relations,
        };

        let mut by_position = vec![Vec::new(); module.rank()];
        for (index, m) in basis.basis.elements().iter().map(Poly::leading_monomial).enumerate() {
            if frame.relation_dividing(m).is_none() {
                by_position[basis.free.position(m)].push((index, m[..ring.width()].to_vec()));
            }
        }
        by_position.iter_mut().for_each(|elements| ranking.sort(ring, elements, |(_, m)| m));
        frame.basis_indices = by_position.iter().flatten().map(|(index, _)| *index).collect();
        let mut grew = frame.add_level(ring, |_, position| by_position[position].drain(..).map(|(_, m)| m).collect());
        while grew && frame.levels.len() <= length {
            report(|| format!("frame of the resolution, level {}", frame.levels.len()));
            grew = frame.add_level(ring, |frame, index| {
                let mut leading = frame.leading_syzygies(index);
                ranking.sort(ring, &mut leading, |m| m);
                leading
            });
        }
        frame
    }

    /// The first relation of the ring whose leading monomial divides `m`.
    pub fn relation_dividing(&self, m: &[u32]) -> Option<usize> {
        tick(2 * self.relation_leads.len());
        self.relation_leads.iter().position(|lead| monomial::divides(lead, m))
    }

    /// The leading monomials of the syzygies on a generator of the top level.
    fn leading_syzygies(&self, index: usize) -> Vec<Vec<u32>> {
        let [.., below, top] = &self.levels[..] else { unreachable!("level 1 exists") };
        let own = self.monomials.exponents(top[index].monomial);
        let elder_siblings = &top[below[top[index].parent].children.start..index];
        let relations = self.relation_leads.iter().filter(|lead| !monomial::are_coprime(lead, own)).map(Vec::as_slice);
        let earlier = elder_siblings.iter().map(|g| self.monomials.exponents(g.monomial)).chain(relations);
        let colon = hilbert::quotient(earlier.map(|m| (monomial::support_mask(m), m)), own, monomial::support_mask);
        colon.into_iter().map(|(_, m)| m).filter(|m| self.relation_dividing(m).is_none()).collect()
    }

    /// Gives each generator of the top level children with the monomials `leading`, and tells whether any has one.
    fn add_level(&mut self, ring: &PolyRing, mut leading: impl FnMut(&Frame, usize) -> Vec<Vec<u32>>) -> bool {
        let top = self.levels.len() - 1;
        let mut level = Vec::new();
        for parent in 0..self.levels[top].len() {
            let start = level.len();
            for m in leading(self, parent) {
                let degree = self.levels[top][parent].degree + ring.weighted_degree(&m) as i128;
                level.push(Generator { monomial: self.monomials.number(&m), parent, degree, children: 0..0 });
            }
            self.levels[top][parent].children = start..level.len();
        }
        let grew = !level.is_empty();
        self.levels.extend(grew.then_some(level));
        grew
    }

    /// The indices of a level's generators, grouped by increasing degree.
    pub fn by_degree(&self, level: usize) -> BTreeMap<i128, Vec<usize>> {
        let mut groups = BTreeMap::<i128, Vec<usize>>::new();
        self.levels[level].iter().enumerate().for_each(|(index, g)| groups.entry(g.degree).or_default().push(index));
        groups
    }
}
