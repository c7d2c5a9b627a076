//! Buchberger's criterion over `QQ`, proved modulo primes.
//!
//! The S-polynomials of one degree and their reducers form a matrix, whose structure is the same at every prime. Over `QQ`
//! each remainder has a numerator whose length is bounded beforehand (`bound`). If it vanishes modulo primes whose product
//! is longer, it is zero. No prime is assumed to be lucky, and every row is reduced at as many as its own bound calls for.

mod bound;
mod membership;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::linear::LinearAlgebra;
use super::matrix::Matrix;
use super::monomials::{Monomials, Packing};
use super::shapes::{Shapes, Tail};
use super::symbolic::{Rows, preprocess};
use crate::algebra::arith::kernel::Kernel;
use crate::algebra::arith::{WordField, integer_multiple};
use crate::algebra::groebner::pairs::Pair;
use crate::algebra::lifting::primes_below;
use crate::algebra::runtime::{exceed, parallel_map, report, tick};
use crate::algebra::{Domain, Integer, Poly, PolyRing};
use bound::Heights;
pub use membership::{Membership, membership};

/// How many primes are tried between two looks for a remainder that is not zero.
const WAVE: usize = 64;
/// The primes lie just below this.
const PRIME_BOUND: u64 = 1 << 31;
/// Well within the length of the product of the primes between 2^30 and 2^31.
const MOST_BITS: f64 = 5e8;
/// Taken off the logarithm of each prime, which is far more than its rounding error.
const MARGIN: f64 = 0.001;

/// A multiple of a polynomial with integer coefficients: the leading one, and then one for each monomial of its support
/// in [`Shapes`], largest first.
type Coefficients = Vec<Integer>;

/// Whether `basis` is a Gröbner basis, as far as the ring's bound on degrees, by which the `members` reduce to zero.
/// All are polynomials over `QQ`, sorted in the ring's global order, and the leading monomials of `basis` are distinct.
pub fn is_basis_holding(ring: &PolyRing, basis: &[Poly], members: &[Poly]) -> bool {
    let polynomials: Vec<&Poly> = basis.iter().chain(members.iter().filter(|f| !f.is_zero())).collect();
    let mut proof = Proof::new(ring, &polynomials, basis.len());
    let mut matrices = Vec::new();
    for Targets { pairs, members } in targets_by_degree(ring, &polynomials, basis.len()).into_values() {
        let rows = Rows { reducers: &proof.reducers, pairs: &pairs, polynomials: &members };
        matrices.push(preprocess(&mut proof.shapes, ring.order(), rows).0);
    }
    proof.targets_vanish(matrices)
}

/// The polynomials that a proof is about, laid out as F4 has them.
struct Proof {
    shapes: Shapes,
    coefficients: Vec<Coefficients>,
    /// The elements of the basis, in order of preference.
    reducers: Vec<u32>,
}

impl Proof {
    /// For nonzero polynomials, of which the first `count` are the basis.
    fn new(ring: &PolyRing, polynomials: &[&Poly], count: usize) -> Proof {
        let (shapes, coefficients) = lay_out(ring, polynomials, count);
        Proof { reducers: shapes.by_preference(&Vec::from_iter(0..count as u32)), shapes, coefficients }
    }

    /// Whether the prime divides no leading coefficient.
    fn is_usable(&self, field: &WordField) -> bool {
        self.coefficients.iter().all(|f| field.integer(&f[0]) != 0)
    }

    /// The polynomials modulo a usable prime.
    fn modulo(&self, field: WordField) -> LinearAlgebra<i64> {
        let mut algebra = LinearAlgebra::new(field, Kernel::chosen(), &[]);
        for f in &self.coefficients {
            tick(f.len() * (1 + f[0].bits() as usize / 64));
            algebra.push(&Vec::from_iter(f.iter().map(|c| field.integer(c))));
        }
        algebra
    }

    /// Whether every target of the `matrices` reduces to zero over `QQ`.
    fn targets_vanish(&self, matrices: Vec<Matrix>) -> bool {
        let heights = Heights::new(&self.coefficients);
        let bounds = Vec::from_iter(matrices.iter().map(|matrix| heights.of_remainders(matrix)));
        let needed = bounds.iter().flatten().copied().fold(-1.0, f64::max);
        if needed > MOST_BITS {
            exceed("a proof needs more than 2^24 primes");
        }
        // At most the logarithm of the product of the primes so far.
        let (mut primes, mut reached) = (primes_below(PRIME_BOUND).filter(|field| self.is_usable(field)), 0.0);
        while reached <= needed {
            report(|| format!("proof, {reached:.0} of {needed:.0} bits"));
            let mut wave = Vec::new();
            while wave.len() < WAVE && reached <= needed {
                let field = primes.next().expect("there are enough primes");
                wave.push((reached, field));
                reached += (field.prime() as f64).log2() - MARGIN;
            }
            let vanish = |(reached, field): (f64, WordField)| {
                let algebra = self.modulo(field);
                matrices.iter().zip(&bounds).all(|(matrix, bounds)| {
                    let mut unproved = matrix.targets_by_lead();
                    unproved.retain(|&target| bounds[target as usize] >= reached);
                    unproved.is_empty() || algebra.echelon(matrix, &unproved).leads.is_empty()
                })
            };
            if parallel_map(wave, vanish).contains(&false) {
                return false;
            }
        }
        true
    }
}

/// What has to reduce to zero in one degree, by the numbers of the polynomials.
#[derive(Default)]
struct Targets {
    pairs: Vec<[u32; 2]>,
    members: Vec<u32>,
}

/// The critical pairs of the first `count` polynomials, and the other polynomials.
fn targets_by_degree(ring: &PolyRing, polynomials: &[&Poly], count: usize) -> BTreeMap<u128, Targets> {
    let leading: Vec<&[u32]> = polynomials.iter().map(|f| f.leading_monomial()).collect();
    let mut pairs: Vec<Pair> = Vec::new();
    for end in 1..=count {
        tick(pairs.len() + end);
        pairs.retain(|pair| !pair.is_superseded(&leading[..end]));
        pairs.extend(Pair::with_last(ring, &leading[..end]));
    }
    let mut targets: BTreeMap<u128, Targets> = BTreeMap::new();
    for Pair { members, lcm } in pairs {
        let degree = ring.weighted_degree(&lcm);
        if ring.degree_bound() == u64::MAX || degree <= ring.degree_bound().into() {
            targets.entry(degree).or_default().pairs.push(members.map(|member| member as u32));
        }
    }
    for (number, monomial) in leading.iter().enumerate().skip(count) {
        targets.entry(ring.weighted_degree(monomial)).or_default().members.push(number as u32);
    }
    targets
}

/// The shapes and coefficients of nonzero polynomials. Among the first `count`, neighbours of one degree share a support
/// where that pays, as they did in the matrix that gave them.
fn lay_out(ring: &PolyRing, polynomials: &[&Poly], count: usize) -> (Shapes, Vec<Coefficients>) {
    let packing = Packing::new(ring.width(), polynomials.iter().flat_map(|f| f.degrees()).max().unwrap_or(0));
    let mut shapes = Shapes { leads: Monomials::new(packing), tails: Vec::new(), supports: Vec::new() };
    let mut coefficients = Vec::new();
    let mut append = |group: &[&Poly], support: Vec<&[u32]>| {
        for f in group {
            let length = support.partition_point(|m| ring.order().compare(m, f.leading_monomial()).is_lt());
            shapes.leads.push(packing.pack(f.leading_monomial()));
            shapes.tails.push(Tail { support: shapes.supports.len() as u32, length: length as u32 });
            coefficients.push(on_support(f, &support[..length]));
        }
        let mut packed = Monomials::new(packing);
        support.iter().for_each(|monomial| packed.push(packing.pack(monomial)));
        shapes.supports.push(packed);
    };
    let degree = |f: &Poly| ring.weighted_degree(f.leading_monomial());
    let groups = polynomials[..count].chunk_by(|f, g| degree(f) == degree(g)).chain(polynomials[count..].chunks(1));
    for group in groups {
        match shared_support(ring, group) {
            Some(support) => append(group, support),
            None => group.chunks(1).for_each(|own| append(own, own[0].monomials().skip(1).rev().collect())),
        }
    }
    (shapes, coefficients)
}

/// The monomials of the tails, smallest first, unless one of them is also a leading monomial or most would be padding.
fn shared_support<'a>(ring: &PolyRing, group: &[&'a Poly]) -> Option<Vec<&'a [u32]>> {
    let terms: usize = group.iter().map(|f| f.len()).sum();
    tick(terms * (4 + ring.width() / 2));
    let monomials: FxHashSet<&[u32]> = group.iter().flat_map(|f| f.monomials().skip(1)).collect();
    if monomials.len() * group.len() > 4 * terms || group.iter().any(|f| monomials.contains(f.leading_monomial())) {
        return None;
    }
    let mut support = Vec::from_iter(monomials);
    support.sort_unstable_by(|a, b| ring.order().compare(a, b));
    Some(support)
}

/// The coefficients of `f`, with a zero for each monomial of the ascending `support` that its tail lacks.
fn on_support(f: &Poly, support: &[&[u32]]) -> Coefficients {
    let (integers, _) = integer_multiple(f.coefficients().iter().map(|c| c.rational()));
    let mut terms = integers.into_iter().zip(f.monomials()).peekable();
    let monomials = std::iter::once(f.leading_monomial()).chain(support.iter().rev().copied());
    monomials.map(|wanted| terms.next_if(|(_, m)| *m == wanted).map_or(Integer::ZERO, |(c, _)| c)).collect()
}
