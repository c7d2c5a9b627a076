//! Syzygies, and the operations that come down to them (Greuel and Pfister, section 2.8).
//!
//! Each vector gets a tag, a new position of its own. Under an order that eliminates the old positions, the basis
//! elements that lie in the tags alone generate the relations among the vectors.

use super::{Column, Submodule, Vector, scale};
use crate::algebra::fields::matrix;
use crate::algebra::groebner::{self, local};
use crate::algebra::{Degree, Domain, FreeModule, MathError, MathResult, Matrix, Poly, PolyRing, PositionOrder};

impl Submodule {
    /// The preimage of `target` under this map, from the free module with these `degrees`. For homogeneous input, a
    /// `bound` asks only for the generators up to that weight.
    pub fn preimage(&self, target: &Submodule, degrees: Vec<Degree>, bound: Option<i128>) -> Submodule {
        let rank = self.rank();
        let tag = |(j, column): (usize, &Column)| {
            column.entries().map(|(i, f)| (i, f.clone())).chain([(rank + j, self.ring.one())]).collect()
        };
        let tagged = self.columns.iter().enumerate().map(tag).chain(target.columns.iter().cloned());
        let graph = self.sibling([&self.degrees[..], &degrees].concat(), tagged.collect());
        let free = FreeModule::graded(&self.global_ring(), self.weights(&graph.degrees), rank, PositionOrder::Top);

        let (rows, dropped) = (graph.encoded(&free), [free.dominant_slot()]);
        let basis = match bound {
            Some(weight) => groebner::truncated_basis(free.ring(), &rows, &dropped, free.encoded_weight(weight)),
            None => groebner::basis_without(free.ring(), &rows, &dropped),
        };
        let in_tags = |g: &Poly| free.decode_entries(g).into_iter().map(|(i, f)| (i - rank, f)).collect();
        self.sibling(degrees, Vec::new()).tidied(&basis.elements().iter().map(in_tags).collect::<Vec<_>>())
    }

    /// The coefficients with which a combination of the generators lies in `other`. Each position has the degree of its
    /// generator.
    pub fn syzygies_modulo(&self, other: &Submodule) -> Submodule {
        let map = self.clone().with_degrees(self.sum(other).working_degrees());
        map.preimage(other, map.column_degrees(), None)
    }

    /// The relations among the generators, as they are listed.
    pub fn syzygies(&self) -> Submodule {
        self.syzygies_modulo(&self.zero())
    }

    /// The sum of the generators with these coefficients.
    pub fn combination(&self, coefficients: &[Poly]) -> Vector {
        self.apply(&Column::from_dense(coefficients)).dense(&self.ring, self.rank())
    }

    /// The image of a vector under this map.
    pub fn apply(&self, vector: &Column) -> Column {
        let pairs = vector.entries().flat_map(|(j, c)| self.columns[j].entries().map(move |(i, f)| (i, c, f)));
        Column::sum_of(&self.ring, pairs.map(|(i, c, f)| (i, self.ring.mul(c, f))))
    }

    pub fn sum(&self, other: &Submodule) -> Submodule {
        self.graded_like(other).with_columns([&self.columns[..], &other.columns].concat())
    }

    /// Of two submodules of one rank, the one whose positions were given degrees.
    fn graded_like<'a>(&'a self, other: &'a Submodule) -> &'a Submodule {
        if self.degrees.iter().all(Degree::is_zero) { other } else { self }
    }

    /// The product with the ideal of `factors`.
    pub fn times(&self, factors: &[Poly]) -> Submodule {
        let multiples =
            factors.iter().flat_map(|f| self.columns.iter().map(|v| v.map(|entry| self.ring.mul(f, entry))));
        self.with_columns(multiples.collect())
    }

    pub fn intersect(&self, other: &Submodule) -> Submodule {
        let coefficients = self.syzygies_modulo(other);
        self.graded_like(other).tidied(&coefficients.columns.iter().map(|c| self.apply(c)).collect::<Vec<_>>())
    }

    /// The relations among the generators of this module in its quotient by `inner`.
    pub fn presentation(&self, inner: &Submodule) -> MathResult<Submodule> {
        if let Some(index) = self.first_column_outside(&inner.columns) {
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
        let cofactors = groebner::cofactors(free.ring(), &free.encode(vector), &self.encoded(&free))?;
        Some(cofactors[..self.columns.len()].iter().map(|c| self.ring.rename(c, Some)).collect())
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
