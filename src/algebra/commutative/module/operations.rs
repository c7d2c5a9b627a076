//! Syzygies, and the operations that come down to them (Greuel and Pfister, section 2.8).
//!
//! Each vector gets a tag, a new position of its own. Under an order that eliminates the old positions, the basis
//! elements that lie in the tags alone generate the relations among the vectors.

use super::{Submodule, Vector, placed, scale};
use crate::algebra::commutative::ideal;
use crate::algebra::fields::matrix;
use crate::algebra::groebner::{self, local};
use crate::algebra::{Domain, FreeModule, MathError, MathResult, Matrix, Poly, PolyRing, PositionOrder};

impl Submodule {
    /// The coefficients with which a combination of the generators lies in `other`. Each position has the degree of its
    /// generator.
    pub fn syzygies_modulo(&self, other: &Submodule) -> Submodule {
        let (rank, count) = (self.rank(), self.generators.len());
        let degrees = self.sum(other).working_degrees();
        let tag_degrees: Vec<u32> = self.generators.iter().map(|v| self.top_degree(v, &degrees)).collect();
        let free =
            FreeModule::graded(&self.global_ring(), [&degrees[..], &tag_degrees].concat(), rank, PositionOrder::Top);
        let tag = |j: usize| free.ring().monomial(&free.at(&vec![0; self.ring.width()], rank + j));
        let tagged = self.generators.iter().enumerate().map(|(j, v)| free.ring().add(&free.encode(v), &tag(j)));
        let rows: Vec<Poly> = tagged.chain(other.spanning().iter().map(|v| free.encode(v))).collect();

        let basis = groebner::basis_without(free.ring(), &rows, &[free.dominant_slot()]);
        let tags = Submodule::new(&self.ring, &self.relations, count, Vec::new()).with_degrees(tag_degrees);
        tags.tidied(basis.elements().iter().map(|g| free.decode(g).split_off(rank)))
    }

    /// The relations among the generators, as they are listed.
    pub fn syzygies(&self) -> Submodule {
        self.syzygies_modulo(&self.spanned_by(Vec::new()))
    }

    /// The sum of the generators with these coefficients.
    pub fn combination(&self, coefficients: &[Poly]) -> Vector {
        let row = |i: usize| self.generators.iter().map(|vector| vector[i].clone()).collect::<Vec<_>>();
        (0..self.rank()).map(|i| self.ring.dot(coefficients, &row(i))).collect()
    }

    pub fn sum(&self, other: &Submodule) -> Submodule {
        self.graded_like(other).spanned_by([&self.generators[..], &other.generators].concat())
    }

    /// Of two submodules of one rank, the one whose positions were given degrees.
    fn graded_like<'a>(&'a self, other: &'a Submodule) -> &'a Submodule {
        if self.degrees.iter().all(|&degree| degree == 0) { other } else { self }
    }

    /// The product with the ideal of `factors`.
    pub fn times(&self, factors: &[Poly]) -> Submodule {
        self.spanned_by(factors.iter().flat_map(|f| self.generators.iter().map(|v| scale(&self.ring, f, v))).collect())
    }

    pub fn intersect(&self, other: &Submodule) -> Submodule {
        let coefficients = self.syzygies_modulo(other);
        self.graded_like(other).tidied(coefficients.generators.iter().map(|c| self.combination(c)))
    }

    /// Generators of the ideal of those `f` with `f * other` inside this module.
    pub fn quotient(&self, other: &Submodule) -> Vec<Poly> {
        let basis = self.global_basis();
        let mut quotient: Option<Vec<Poly>> = None;
        for vector in &other.generators {
            let cyclic = self.spanned_by(vec![vector.clone()]);
            let is_known =
                |found: &Vec<Poly>| basis.remainders(&cyclic.times(found).generators).iter().all(Poly::is_zero);
            if !quotient.as_ref().is_some_and(is_known) {
                let colon = [&cyclic.syzygies_modulo(self).generators.concat()[..], &self.relations].concat();
                quotient = Some(quotient.map(|found| ideal::intersect(&self.ring, &found, &colon)).unwrap_or(colon));
            }
        }
        quotient.unwrap_or_else(|| vec![self.ring.one()])
    }

    /// Generators of the annihilator of the quotient.
    pub fn annihilator(&self) -> Vec<Poly> {
        self.quotient(&self.ambient())
    }

    /// The relations among the generators of this module in its quotient by `inner`.
    pub fn presentation(&self, inner: &Submodule) -> MathResult<Submodule> {
        if let Some(index) = self.first_outside(&inner.generators) {
            let message =
                format!("generator {} of the second module is not in the first, so there is no quotient", index + 1);
            return Err(MathError::new(message).with_hint("`presentation(M + N, N)` presents the image of M modulo N"));
        }
        let relations = self.syzygies_modulo(inner);
        Ok(relations.minimal().unwrap_or(relations))
    }

    /// A unit `u` and the `c` with `u * vector = c[0] * generators[0] + …`. Under a global order `u` is 1.
    pub fn lift(&self, vector: &[Poly]) -> Option<(Poly, Vector)> {
        let ring = &self.ring;
        if let Some(cofactors) = self.polynomial_lift(vector) {
            return Some((ring.one(), cofactors));
        }
        if ring.order().is_global() || !self.contains(vector) {
            return None;
        }
        let unit = local::unit_among(ring, &self.quotient(&self.spanned_by(vec![vector.to_vec()])))?;
        let cofactors = self.polynomial_lift(&scale(ring, &unit, vector))?;
        Some((unit, cofactors))
    }

    fn polynomial_lift(&self, vector: &[Poly]) -> Option<Vector> {
        let free = FreeModule::new(&self.global_ring(), self.rank(), PositionOrder::Top);
        let generators: Vec<Poly> = self.spanning().iter().map(|v| free.encode(v)).collect();
        let cofactors = groebner::cofactors(free.ring(), &free.encode(vector), &generators)?;
        Some(cofactors[..self.generators.len()].iter().map(|c| self.ring.rename(c, Some)).collect())
    }

    /// The direct sum of `count` copies.
    pub(super) fn repeated(&self, count: usize) -> Submodule {
        let copy =
            |k: usize, v: &Vector| v.iter().map(|f| placed(&self.ring, count, k, f)).collect::<Vec<_>>().concat();
        let generators = (0..count).flat_map(|k| self.generators.iter().map(move |v| copy(k, v))).collect();
        Submodule::new(&self.ring, &self.relations, self.rank() * count, generators)
    }
}

/// Generators of the Fitting ideal of the cokernel: the minors of size `rows - index`.
pub fn fitting_ideal(ring: &PolyRing, presentation: &Matrix, index: usize) -> Vec<Poly> {
    let smaller = Submodule::image(ring, &[], presentation).pruned().matrix();
    match smaller.rows().saturating_sub(index) {
        0 => vec![ring.one()],
        size if size > smaller.columns() => Vec::new(),
        size => matrix::minors(ring, &smaller, size),
    }
}
