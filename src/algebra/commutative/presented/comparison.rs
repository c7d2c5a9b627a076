//! Whether two modules are isomorphic. Each verdict is proved: by a map, or by an invariant in which they differ.

use super::Presented;
use crate::algebra::commutative::module::Submodule;
use crate::algebra::{Degree, MathError, MathResult};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    Isomorphic,
    /// With what tells them apart, such as "annihilators".
    Different(String),
}

impl Presented {
    /// An isomorphism has degree 0 if both are graded. It is an error if neither one nor a difference is found.
    pub fn compare(&self, other: &Presented) -> MathResult<Comparison> {
        if self == other {
            return Ok(Comparison::Isomorphic);
        }
        let are_graded = self.is_graded && other.is_graded;
        if let Some(invariant) = self.plain_difference(other, are_graded)? {
            return Ok(Comparison::Different(invariant.into()));
        }
        let (first, second) = (self.fewest_relations(), other.fewest_relations());
        // A map onto a module with the same Hilbert series is an isomorphism.
        let is_found = match are_graded {
            true => first.equals(&second) || first.maps_onto_in_degree_zero(&second),
            false => self.dimension() < 0 || first.has_quotient_like(&second),
        };
        if is_found {
            return Ok(Comparison::Isomorphic);
        }
        self.finer_difference(other, are_graded)?.map(Comparison::Different).ok_or_else(|| {
            MathError::new("no isomorphism between the modules was found, and no invariant tells them apart")
                .with_hint("compare an invariant of your own, or the submodules that present them")
        })
    }

    fn plain_difference(&self, other: &Presented, are_graded: bool) -> MathResult<Option<&'static str>> {
        if !are_graded {
            let dimension = self.dimension();
            if dimension != other.dimension() {
                return Ok(Some("dimensions"));
            }
            return Ok((dimension == 0 && self.degree() != other.degree()).then_some("dimensions over the field"));
        }
        let of_relations = |module: &Presented| -> Vec<Degree> { module.fewest_relations().column_degrees() };
        Ok(if self.degrees()? != other.degrees()? {
            Some("degrees of minimal generators")
        } else if of_relations(self) != of_relations(other) {
            Some("degrees of minimal relations")
        } else if self.pruned().hilbert_series(None)? != other.pruned().hilbert_series(None)? {
            Some("Hilbert series")
        } else {
            None
        })
    }

    fn finer_difference(&self, other: &Presented, are_graded: bool) -> MathResult<Option<String>> {
        let (first, second) = (self.fewest_relations(), other.fewest_relations());
        let annihilator = |relations: &Submodule| relations.ideal_of(&relations.annihilator());
        if !annihilator(&first).equals(&annihilator(&second)) {
            return Ok(Some("annihilators".into()));
        }
        // If the modules were isomorphic, so would be the modules of maps between any two of them.
        let maps = self.ext(0, other);
        for (source, target) in [(self, self), (other, other), (other, self)] {
            if maps.plain_difference(&source.ext(0, target), are_graded)?.is_some() {
                return Ok(Some("modules of homomorphisms".into()));
            }
        }
        if let Some(index) = first.other_fitting_ideal(&second) {
            return Ok(Some(format!("Fitting ideals of number {index}")));
        }
        // Maps to the ring and the first extensions by it tell torsion, and much else.
        let ring = self.ring_as_module();
        for level in 0..=1 {
            let (own, others) = (self.ext(level, &ring), other.ext(level, &ring));
            if own.plain_difference(&others, are_graded)?.is_some() {
                return Ok(Some(format!("modules `ext({level}, M, free_module(1))`")));
            }
        }
        Ok(None)
    }
}
