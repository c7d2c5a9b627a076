//! Minimal generators.
//!
//! By Nakayama's lemma, vectors generate a graded or local module `M` minimally when they are a basis of `M/mM`. That
//! quotient lives at the origin, so a global basis of `mM` serves in the local case too.

use super::sparse::independent;
use super::{Submodule, Vector};
use crate::algebra::{MathError, MathResult, Poly, local};

impl Submodule {
    /// The same module with as few generators as possible, chosen among the given ones where those are homogeneous or
    /// the ring is local.
    pub fn minimal(&self) -> MathResult<Submodule> {
        let is_local = local::is_local(&self.ring);
        match self.graded() {
            Ok(graded) if !is_local || graded.generators == self.generators => Ok(graded.minimal_homogeneous()),
            _ if is_local => Ok(self.independent_modulo(self, self.generators.clone())),
            _ => {
                Err(MathError::new("the generators are not homogeneous and the ring is not local, so none are minimal")
                    .with_hint("`homogenize` them, or localise at the origin with `order neggrevlex`"))
            }
        }
    }

    /// The multiples of generators of the highest degree are too high to matter.
    fn minimal_homogeneous(&self) -> Submodule {
        let degree = |vector: &Vector| self.top_degree(vector, &self.degrees);
        let highest = self.generators.iter().map(degree).max().unwrap_or(0);
        let lower = self.spanned_by(self.generators.iter().filter(|v| degree(v) < highest).cloned().collect());
        self.independent_modulo(&lower, self.generators.clone())
    }

    /// The span of those `vectors` that are independent of the ones before, modulo the variables times `lower`.
    fn independent_modulo(&self, lower: &Submodule, vectors: Vec<Vector>) -> Submodule {
        let variables: Vec<Poly> = (0..self.ring.width()).map(|v| self.ring.variable(v)).collect();
        let remainders = lower.times(&variables).global_basis().remainders(&vectors);
        let kept = vectors.into_iter().zip(independent(self.ring.field(), &remainders));
        self.spanned_by(kept.filter_map(|(vector, is_new)| is_new.then_some(vector)).collect())
    }

    /// The same module, with no generator that the others generate.
    pub fn irredundant(&self) -> Submodule {
        let mut kept = self.generators.clone();
        for index in (0..kept.len()).rev() {
            let vector = kept.remove(index);
            if !self.spanned_by(kept.clone()).contains(&vector) {
                kept.insert(index, vector);
            }
        }
        self.spanned_by(kept)
    }

    /// The rank of the generators' values at the origin.
    pub fn rank_at_origin(&self) -> usize {
        let origin = vec![0; self.ring.width()];
        let mut echelon = super::sparse::Echelon::new(self.ring.field(), self.rank());
        let value = |v: &Vector| (0..).zip(v).map(|(i, f)| (i, self.ring.coefficient(f, &origin))).collect::<Vec<_>>();
        self.generators.iter().filter(|vector| echelon.insert(&value(vector))).count()
    }
}
