//! Minimal generators.
//!
//! By Nakayama's lemma, vectors generate a graded or local module `M` minimally when they are a basis of `M/mM`. That
//! quotient lives at the origin, so a global basis of `mM` serves in the local case too.

use rustc_hash::FxHashMap;

use super::{Submodule, Vector};
use crate::algebra::groebner::local;
use crate::algebra::linalg::sparse::{Echelon, Row};
use crate::algebra::{Field, MathError, MathResult, Poly, Scalar};

impl Submodule {
    /// The same module with as few generators as possible: some of the given ones, or of homogeneous ones if it is graded.
    pub fn minimal(&self) -> MathResult<Submodule> {
        match self.graded() {
            Ok(graded) => Ok(graded.minimal_homogeneous()),
            _ if local::is_local(&self.ring) => Ok(self.independent_modulo(self)),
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
        self.independent_modulo(&lower)
    }

    /// The span of the generators that are independent of the ones before, modulo the variables times `lower`.
    fn independent_modulo(&self, lower: &Submodule) -> Submodule {
        let variables: Vec<Poly> = (0..self.ring.width()).map(|v| self.ring.variable(v)).collect();
        let remainders = lower.times(&variables).global_basis().remainders(&self.generators);
        let kept = self.generators.iter().cloned().zip(independent(self.ring.field(), &remainders));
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
        let mut echelon = Echelon::new(self.ring.field(), self.rank());
        let value = |v: &Vector| (0..).zip(v).map(|(i, f)| (i, self.ring.coefficient(f, &origin))).collect::<Vec<_>>();
        self.generators.iter().filter(|vector| echelon.insert(&value(vector))).count()
    }
}

/// For each polynomial, whether it is linearly independent of those before it.
fn independent(field: &impl Field<Element = Scalar>, polynomials: &[Poly]) -> Vec<bool> {
    let mut columns: FxHashMap<&[u32], u32> = FxHashMap::default();
    let mut entry = |(c, m): (&Scalar, _)| {
        let next = columns.len() as u32;
        (*columns.entry(m).or_insert(next), c.clone())
    };
    let rows: Vec<Row<Scalar>> = polynomials.iter().map(|f| f.terms().map(&mut entry).collect()).collect();
    let mut echelon = Echelon::new(field, columns.len());
    rows.iter().map(|row| echelon.insert(row)).collect()
}
