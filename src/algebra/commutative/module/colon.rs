//! Quotients of a submodule: by another submodule, which gives an ideal, and by an ideal, which gives a submodule.

use super::Submodule;
use crate::algebra::commutative::ideal;
use crate::algebra::{Domain, Poly};

impl Submodule {
    /// Generators of the ideal of those `f` with `f * other` inside this module.
    pub fn quotient(&self, other: &Submodule) -> Vec<Poly> {
        let basis = self.global_basis();
        let mut quotient: Option<Vec<Poly>> = None;
        for column in &other.columns {
            let cyclic = self.with_columns(vec![column.clone()]);
            let is_known = |found: &Vec<Poly>| basis.remainders(&cyclic.times(found).columns).iter().all(Poly::is_zero);
            if !quotient.as_ref().is_some_and(is_known) {
                let colon = [&cyclic.syzygies_modulo(self).entries()[..], &self.relations].concat();
                quotient = Some(quotient.map(|found| ideal::intersect(&self.ring, &found, &colon)).unwrap_or(colon));
            }
        }
        quotient.unwrap_or_else(|| vec![self.ring.one()])
    }

    /// Generators of the annihilator of the quotient.
    pub fn annihilator(&self) -> Vec<Poly> {
        self.quotient(&self.ambient())
    }

    /// The vectors that every one of the `factors` multiplies into this module.
    pub fn colon(&self, factors: &[Poly]) -> Submodule {
        let mut common = self.ambient();
        for f in factors {
            let multiples = common.times(std::slice::from_ref(f));
            if !multiples.is_subset(self) {
                let coefficients = multiples.syzygies_modulo(self);
                common = self.tidied(&coefficients.columns.iter().map(|c| common.apply(c)).collect::<Vec<_>>());
                common = if common.is_homogeneous_as_given() { common.minimal_modulo(&self.zero()) } else { common };
            }
        }
        common
    }

    /// The vectors that some power of the ideal of the `factors` multiplies into this module.
    pub fn saturation(&self, factors: &[Poly]) -> Submodule {
        let parts = factors.iter().filter(|f| !f.is_zero()).map(|f| self.saturation_by(f));
        let meet = |a: Submodule, b: Submodule| if a.is_subset(&b) { a } else { a.intersect(&b) };
        parts.reduce(meet).unwrap_or_else(|| self.ambient())
    }

    /// A single term is squared at each step, so that a huge exponent is soon reached.
    fn saturation_by(&self, f: &Poly) -> Submodule {
        let (mut known, mut factor) = (self.clone(), f.clone());
        loop {
            let larger = known.colon(std::slice::from_ref(&factor));
            if larger.is_subset(&known) {
                return known;
            }
            if factor.len() == 1 && factor.degree() < Some(1 << 28) {
                factor = self.ring.mul(&factor, &factor);
            }
            known = larger;
        }
    }
}
