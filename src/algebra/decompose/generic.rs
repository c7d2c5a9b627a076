//! An ideal over the field `K(u)` of some independent variables, where it has finitely many solutions.
//!
//! A basis under an order that ranks the other variables `y` first is one over `K(u)` too. Away from the zeros of its
//! leading coefficients in `K[u]` the quotient ring is free over `K[u]`. So saturating by them gives the contraction to
//! `K[y, u]`, and the basis specialises at any other value of `u`.

use std::sync::Arc;

use super::variety::Variety;
use crate::algebra::field::Sample;
use crate::algebra::groebner::{self, Basis};
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Integer, Order, Poly, PolyRing, Random, factor, hilbert, ideal};

#[derive(Clone)]
pub struct Generic {
    /// The polynomial ring under `grevlex`.
    pub ring: PolyRing,
    /// The variables `y`, ascending.
    pub unknowns: Vec<usize>,
    /// Of an ideal of the polynomial ring that extends to this one.
    generators: Vec<Poly>,
    pub basis: Arc<Basis>,
    /// The places in the basis of a minimal basis over `K(u)`.
    minimal: Vec<usize>,
    /// The number of solutions, with multiplicity.
    pub degree: Integer,
}

impl Generic {
    pub fn new(ring: &PolyRing, unknowns: &[usize], generators: Vec<Poly>) -> Generic {
        let basis = groebner::basis_under(&ring.with_order(Order::elimination(ring.width(), unknowns)), &generators);
        Generic::with_basis(ring, unknowns, generators, basis)
    }

    fn with_basis(ring: &PolyRing, unknowns: &[usize], generators: Vec<Poly>, basis: Arc<Basis>) -> Generic {
        let (mut minimal, mut leading) = (Vec::new(), Vec::<Vec<u32>>::new());
        for (place, whole) in basis.leading_monomials().iter().enumerate() {
            let part: Vec<u32> = unknowns.iter().map(|&v| whole[v]).collect();
            if !leading.iter().any(|earlier| monomial::divides(earlier, &part)) {
                minimal.push(place);
                leading.push(part);
            }
        }
        let degree = hilbert::degree(unknowns.len(), &leading);
        Generic { ring: ring.clone(), unknowns: unknowns.to_vec(), generators, basis, minimal, degree }
    }

    /// Over a largest set of independent variables of a variety that is not empty.
    pub fn over_independent_set(variety: &Variety) -> Generic {
        let (ring, unknowns) = (variety.ring(), dependent_variables(variety));
        if variety.dimension == 0 {
            return Generic::with_basis(ring, &unknowns, variety.equations().to_vec(), variety.basis.clone());
        }
        Generic::new(ring, &unknowns, variety.equations().to_vec())
    }

    /// With one more equation.
    pub fn cut(&self, equation: Poly) -> Generic {
        Generic::new(&self.ring, &self.unknowns, [&self.generators[..], &[equation]].concat())
    }

    /// The variables `u`.
    pub fn parameters(&self) -> Vec<usize> {
        (0..self.ring.width()).filter(|v| !self.unknowns.contains(v)).collect()
    }

    pub fn has_parameters(&self) -> bool {
        self.unknowns.len() < self.ring.width()
    }

    /// A minimal basis over `K(u)`, under the order of [`basis`](Self::basis).
    pub fn elements(&self) -> impl Iterator<Item = &Poly> {
        self.minimal.iter().map(|&place| &self.basis.elements()[place])
    }

    /// The unknowns that are not linear functions of the others, last first.
    pub fn essential_unknowns(&self) -> Vec<usize> {
        let leading: Vec<Vec<u32>> = self.elements().map(|f| self.in_unknowns(f.leading_monomial())).collect();
        let is_essential = |v: &usize| !leading.contains(&monomial::power(self.ring.width(), *v, 1));
        self.unknowns.iter().rev().copied().filter(is_essential).collect()
    }

    fn in_unknowns(&self, monomial: &[u32]) -> Vec<u32> {
        let mut part = vec![0; monomial.len()];
        self.unknowns.iter().for_each(|&v| part[v] = monomial[v]);
        part
    }

    /// The leading coefficient in `K[u]` of a nonzero polynomial that is sorted as the basis is.
    fn leading_coefficient(&self, f: &Poly) -> Poly {
        let leading = self.in_unknowns(f.leading_monomial());
        let terms = f.terms().take_while(|(_, m)| self.unknowns.iter().all(|&v| m[v] == leading[v]));
        self.basis.ring().from_terms(terms.map(|(c, m)| (c.clone(), monomial::quotient(m, &leading))))
    }

    /// The distinct irreducible factors of the leading coefficients, simplest first.
    pub fn leading_factors(&self) -> Vec<Poly> {
        let coefficients = self.elements().map(|f| self.ring.reorder(&self.leading_coefficient(f)));
        let mut factors: Vec<Poly> =
            coefficients.flat_map(|c| factor::factor(&self.ring, &c).factors).map(|(f, _)| f).collect();
        factors.sort_by(|f, g| factor::compare(&self.ring, f, g));
        factors.dedup();
        factors
    }

    /// Whether `f` lies in the ideal over `K(u)`, by pseudo-division.
    pub fn contains(&self, f: &Poly) -> bool {
        let ring = self.basis.ring();
        let mut rest = self.basis.reduce(f);
        while !rest.is_zero() {
            let leading = self.in_unknowns(rest.leading_monomial());
            let Some(g) =
                self.elements().find(|g| monomial::divides(&self.in_unknowns(g.leading_monomial()), &leading))
            else {
                return false;
            };
            let pair = [self.leading_coefficient(g), self.leading_coefficient(&rest)];
            let [a, b] = factor::common_divisor(ring, &pair[0], &pair[1]).map_or(pair, |divisor| divisor.cofactors);
            let shift = monomial::quotient(&leading, &self.in_unknowns(g.leading_monomial()));
            let multiple = ring.mul_term(&b, &ring.field().integer(&(-1).into()), &shift);
            rest = self.basis.reduce(&ring.dot(&[a, multiple], &[rest, g.clone()]));
        }
        true
    }

    /// The polynomials of `K[y, u]` that lie in the ideal.
    pub fn contraction(&self) -> Variety {
        let saturate = |ideal: Vec<Poly>, f: Poly| ideal::saturate(&self.ring, &ideal, &[f]);
        Variety::new(&self.ring, &self.leading_factors().into_iter().fold(self.generators.clone(), saturate))
    }

    /// The basis at random values of `u`, if no leading coefficient vanishes there. It is in the unknowns alone.
    pub fn fibre(&self, random: &mut Random, range: u64) -> Option<Arc<Basis>> {
        let ring = PolyRing::new(self.ring.field().clone(), Order::grevlex(self.unknowns.len()));
        let image = |v: usize| match self.unknowns.binary_search(&v) {
            Ok(place) => ring.variable(place),
            Err(_) => ring.constant(ring.field().sample(random, range)),
        };
        let images: Vec<Poly> = (0..self.ring.width()).map(image).collect();
        let survives = |f: &Poly| !ring.substitute(&self.leading_coefficient(f), &images).is_zero();
        let specialised = || self.elements().map(|f| ring.substitute(f, &images)).collect::<Vec<_>>();
        self.elements().all(survives).then(|| groebner::basis(&ring, &specialised()))
    }

    /// The minimal polynomial of `form` over `K(u)` times an element of `K[u]`, in a new last variable.
    pub fn eliminant(&self, form: &Poly) -> (PolyRing, Poly) {
        eliminant(&self.ring, &self.generators, &self.unknowns, form)
    }
}

/// The gcd of the relations between a linear `form` in the `unknowns` and the other variables. The form stands in a new
/// last variable, of the ring that is returned.
pub fn eliminant(ring: &PolyRing, generators: &[Poly], unknowns: &[usize], form: &Poly) -> (PolyRing, Poly) {
    let width = ring.width();
    let larger = PolyRing::new(ring.field().clone(), Order::grevlex(width + 1));
    let relations: Vec<Poly> = if let [kept] = form.support()[..] {
        let others: Vec<usize> = unknowns.iter().copied().filter(|&v| v != kept).collect();
        let moved = |f: &Poly| larger.rename(f, |v| Some(if v == kept { width } else { v }));
        ideal::eliminate(ring, generators, &others).iter().map(moved).collect()
    } else {
        let definition = larger.sub(&larger.variable(width), &larger.rename(form, Some));
        let generators: Vec<Poly> = generators.iter().map(|f| larger.rename(f, Some)).chain([definition]).collect();
        ideal::eliminate(&larger, &generators, unknowns)
    };
    let eliminant = factor::gcd_of_all(&larger, relations);
    (larger, eliminant)
}

/// The variables outside a largest independent set.
fn dependent_variables(variety: &Variety) -> Vec<usize> {
    let width = variety.ring().width();
    let independent = hilbert::independent_set(width, &variety.basis.leading_monomials()).unwrap_or_default();
    (0..width).filter(|v| !independent.contains(v)).collect()
}
