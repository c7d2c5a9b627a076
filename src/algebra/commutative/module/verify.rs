//! Checks of answers that are not unique, each against its definition.

use super::{Column, ModuleBasis, Submodule, Vector, scale};
use crate::algebra::groebner::local;
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Matrix, Poly};

/// Nothing, or the reason why an answer is wrong.
pub type Verdict = Result<(), String>;

pub fn require(holds: bool, reason: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(reason()) }
}

impl Submodule {
    fn noun(&self) -> &'static str {
        if self.rank() == 1 { "ideal" } else { "module" }
    }

    fn verify_members(&self, vectors: &[Vector]) -> Verdict {
        if let Some(vector) = vectors.iter().find(|vector| vector.len() != self.rank()) {
            return Err(format!("a vector has {} entries, where {} are needed", vector.len(), self.rank()));
        }
        self.first_outside(vectors).map_or(Ok(()), |i| Err(format!("element {} is not in the {}", i + 1, self.noun())))
    }

    pub fn verify_generators(&self, vectors: &[Vector]) -> Verdict {
        self.verify_members(vectors)?;
        require(self.is_subset(&self.spanned_by(vectors.to_vec())), || {
            format!("they generate only a part of the {}", self.noun())
        })
    }

    /// This module's own generators are minimal.
    pub fn verify_minimal_generators(&self, vectors: &[Vector]) -> Verdict {
        self.verify_generators(vectors)?;
        require(vectors.len() == self.columns.len(), || {
            format!("they are not minimal: there are {}, and {} are enough", vectors.len(), self.columns.len())
        })
    }

    /// Whether `vectors` generate the quotient by this module, for which `fewest` are enough.
    pub fn verify_quotient_generators(&self, fewest: usize, vectors: &[Vector]) -> Verdict {
        self.ambient().verify_members(vectors)?;
        require(self.sum(&self.spanned_by(vectors.to_vec())).dimension() < 0, || {
            "they generate only a part of the module".into()
        })?;
        require(vectors.len() == fewest, || {
            format!("they are not minimal: there are {}, and {fewest} are enough", vectors.len())
        })
    }

    /// Whether `u * vector` is the combination of the generators with these cofactors, for a unit `u`.
    pub fn verify_lift(&self, vector: &[Poly], unit: &Poly, cofactors: &[Poly]) -> Verdict {
        let ring = &self.ring;
        require(cofactors.len() == self.columns.len(), || {
            format!("there are {} cofactors for {} generators", cofactors.len(), self.columns.len())
        })?;
        require(local::is_unit(unit), || "the multiplier is not a unit: its leading monomial is not 1".into())?;
        let pairs = self.combination(cofactors).into_iter().zip(scale(ring, unit, vector));
        let difference: Vector = pairs.map(|(a, b)| ring.sub(&a, &b)).collect();
        require(self.zero().contains(&difference), || {
            "the combination of the generators with these cofactors is something else".into()
        })
    }

    /// Whether the cokernel of `matrix` is the quotient by this module.
    pub fn verify_presentation(&self, matrix: &Matrix) -> Verdict {
        let other = Submodule::image(&self.ring, &self.relations, matrix);
        if self.has_quotient_like(&other) {
            return Ok(());
        }
        Err(match self.other_fitting_ideal(&other) {
            Some(i) => format!("its cokernel is another module: Fitting ideal {i} differs"),
            None => {
                "no isomorphism with its cokernel was found; give the relations among the generators as listed".into()
            }
        })
    }
}

/// The module of a basis over the ring of that basis, whose order matters here.
fn span(basis: &ModuleBasis) -> Submodule {
    Submodule::new(basis.free.base(), &[], basis.free.rank(), basis.vectors())
}

impl ModuleBasis {
    /// The basis of zero, in the same free module over the quotient by `relations`.
    fn of_zero(&self, relations: &[Poly]) -> ModuleBasis {
        Submodule::new(self.free.base(), relations, self.free.rank(), Vec::new()).basis_in(self.free.clone())
    }

    /// Whether the `encoded` vectors are a minimal standard basis modulo `relations`, given that this is one with them.
    pub fn verify_standard_basis(&self, relations: &[Poly], encoded: &[Poly]) -> Verdict {
        let zero = self.of_zero(relations).basis;
        let elements = zero.reduce_all(encoded);
        require(!elements.iter().any(Poly::is_zero), || "a minimal standard basis has no zero in it".into())?;
        if let Some(index) = self.basis.reduce_all(&elements).iter().position(|remainder| !remainder.is_zero()) {
            return Err(format!("element {} is not in the {}", index + 1, span(self).noun()));
        }
        let leading: Vec<Vec<u32>> = elements.iter().map(|g| g.leading_monomial().to_vec()).collect();
        let known = [zero.leading_monomials(), leading.clone()].concat();
        require(self.basis.leading_monomials().iter().all(|m| known.contains(m)), || {
            "it is not a standard basis: its leading monomials do not generate all the leading monomials".into()
        })?;
        let has_divisor =
            |&i: &usize| (0..leading.len()).any(|j| j != i && monomial::divides(&leading[j], &leading[i]));
        (0..leading.len()).rfind(has_divisor).map_or(Ok(()), |i| {
            Err(format!("it is not minimal: the leading monomial of element {} is a multiple of another", i + 1))
        })
    }

    /// Whether `remainder` is zero or has a standard leading monomial, and is a unit times `vector` modulo the module.
    pub fn verify_weak_normal_form(&self, relations: &[Poly], vector: &[Poly], remainder: &[Poly]) -> Verdict {
        require(remainder.len() == vector.len(), || "the vector has the wrong length".into())?;
        let [computed] = &self.remainders(&[Column::from_dense(vector)])[..] else {
            unreachable!("one remainder for one vector")
        };
        let recorded = self.of_zero(relations).basis.reduce(&self.free.encode(remainder));
        if recorded == *computed {
            return Ok(());
        }
        require(!recorded.is_zero(), || {
            format!("it is not zero, as the dividend is outside the {}", span(self).noun())
        })?;
        let divides = |g: &Poly| monomial::divides(g.leading_monomial(), recorded.leading_monomial());
        require(!self.basis.elements().iter().any(divides), || "its leading monomial is not standard".into())?;
        let is_associate = !computed.is_zero()
            && computed.leading_monomial() == recorded.leading_monomial()
            && self.are_associates(&self.free.decode(computed), &self.free.decode(&recorded));
        require(is_associate, || format!("no unit times the dividend equals it modulo the {}", span(self).noun()))
    }

    /// For vectors with one standard leading monomial. In a local ring a multiple by a non-unit has a smaller one.
    /// Under a mixed order the multiplier must also be a unit modulo the annihilator of `first`.
    fn are_associates(&self, first: &Vector, second: &Vector) -> bool {
        let module = span(self);
        let ring = module.ring();
        let cyclic = module.spanned_by(vec![first.clone()]);
        if local::is_local(ring) {
            return cyclic.sum(&module).contains(second);
        }
        cyclic.sum(&module).lift(second).is_some_and(|(_, cofactors)| {
            let annihilator = Submodule::ideal(ring, &[], &module.quotient(&cyclic));
            local::is_unit(&annihilator.any_basis().basis.reduce(&cofactors[0]))
        })
    }
}
