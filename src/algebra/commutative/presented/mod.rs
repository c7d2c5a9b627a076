//! Finitely presented modules, graded or not.
//!
//! A module remembers how it arose, and its relations are computed only when they are wanted. The Hilbert series of a
//! homology module needs none: it is an alternating sum of those of cokernels.

mod building;
mod comparison;
mod homological;
mod primes;
mod sheaves;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use comparison::Comparison;
pub use primes::{primary_decomposition, verify_primary_decomposition};
pub use sheaves::{canonical_module, cotangent, genus, require_standard};

use super::module::Submodule;
use crate::algebra::arith::OrderBy;
use crate::algebra::groebner::local;
use crate::algebra::poly::hilbert::Series;
use crate::algebra::runtime::{MemoKey, shared};
use crate::algebra::{Degree, Integer, MathError, MathResult};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Presented {
    origin: Origin,
    /// Whether the degrees mean something. If so, everything in the origin is homogeneous as it stands.
    is_graded: bool,
}

/// Each is a subquotient of a free module `F`, modulo the submodule `inner`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Origin {
    /// All of `F`.
    Cokernel { inner: Submodule },
    /// The span of `outer`.
    Image { inner: Submodule, outer: Submodule },
    /// The vectors that `map` takes into `target`, which include `inner`.
    Homology { inner: Submodule, map: Submodule, target: Submodule },
}

impl Presented {
    /// The quotient by a submodule. It is graded if the positions can be given degrees that fit.
    pub fn cokernel(inner: &Submodule) -> Presented {
        match inner.graded() {
            Ok(graded) => Presented::quotient_by(graded, true),
            Err(_) => Presented::quotient_by(inner.clone(), false),
        }
    }

    /// The quotient by a submodule whose positions are to keep their degrees.
    pub fn graded_cokernel(inner: &Submodule) -> MathResult<Presented> {
        let graded = inner.graded()?;
        if graded.degrees() == inner.degrees() {
            return Ok(Presented::quotient_by(graded, true));
        }
        let column = 1 + inner.columns().iter().position(|column| !inner.is_homogeneous(column)).unwrap_or(0);
        let fitting: Vec<String> = graded.degrees().iter().map(Degree::to_string).collect();
        Err(MathError::new(format!("the degrees do not fit the matrix: with them, column {column} is not homogeneous"))
            .with_hint(format!("`degrees = [{}]` fits, and so does any shift of it", fitting.join(", "))))
    }

    /// The quotient by a submodule, graded if its degrees `are_meant` and fit.
    pub fn keeping_degrees(inner: &Submodule, are_meant: bool) -> Presented {
        match inner.graded_as_given().filter(|_| are_meant) {
            Some(graded) => Presented::quotient_by(graded, true),
            None => Presented::quotient_by(inner.clone(), false),
        }
    }

    fn quotient_by(inner: Submodule, is_graded: bool) -> Presented {
        Presented { origin: Origin::Cokernel { inner }, is_graded }
    }

    /// `(outer + inner)/inner`
    pub fn subquotient(outer: &Submodule, inner: &Submodule) -> Presented {
        let graded = outer.sum(inner).graded().ok().and_then(|sum| {
            let fitted = |part: &Submodule| sum.with_columns(part.columns().to_vec()).graded_as_given();
            Some(Origin::Image { inner: fitted(inner)?, outer: fitted(outer).unwrap_or(sum) })
        });
        let is_graded = graded.is_some();
        Presented {
            origin: graded.unwrap_or_else(|| Origin::Image { inner: inner.clone(), outer: outer.clone() }),
            is_graded,
        }
    }

    pub fn is_graded(&self) -> bool {
        self.is_graded
    }

    pub fn require_graded(&self) -> MathResult<()> {
        if self.is_graded {
            return Ok(());
        }
        self.inner().zero().graded()?;
        if let Origin::Cokernel { inner } = &self.origin {
            inner.graded()?;
        }
        Err(MathError::new("the module is not graded, as it was built from something that is not homogeneous")
            .with_hint("`homogenize` the input, or use an order with `weights` that fit"))
    }

    fn inner(&self) -> &Submodule {
        let (Origin::Cokernel { inner } | Origin::Image { inner, .. } | Origin::Homology { inner, .. }) = &self.origin;
        inner
    }

    /// The ring as a module over itself.
    pub fn ring_as_module(&self) -> Presented {
        Presented::cokernel(&self.inner().ideal_of(&[]))
    }

    /// Vectors of `F` whose classes generate the module; minimally, if it is graded and no cokernel.
    fn generators(&self) -> Arc<Submodule> {
        static GENERATORS: MemoKey<Submodule> = MemoKey::new();
        shared(&GENERATORS, self, || {
            let all = match &self.origin {
                Origin::Cokernel { inner } => return inner.ambient(),
                Origin::Image { outer, .. } => outer.clone(),
                Origin::Homology { inner, map, target } => map.preimage(target, inner.degrees().to_vec(), None),
            };
            if self.is_graded { all.minimal_modulo(self.inner()) } else { all }
        })
    }

    /// A submodule whose quotient is this module: for a cokernel, the one that it was given.
    pub fn relations(&self) -> Arc<Submodule> {
        match &self.origin {
            Origin::Cokernel { inner } => Arc::new(inner.clone()),
            _ => self.fewest_relations(),
        }
    }

    /// The relations of a presentation with as few generators and relations as can be found: the fewest if the module is
    /// graded or local. The degrees of a graded one ascend.
    pub fn fewest_relations(&self) -> Arc<Submodule> {
        static RELATIONS: MemoKey<Submodule> = MemoKey::new();
        shared(&RELATIONS, self, || {
            let relations = match &self.origin {
                Origin::Cokernel { inner } => inner.tidied(inner.columns()),
                _ => self.generators().syzygies_modulo(self.inner()),
            };
            let pruned = relations.pruned();
            let pruned = pruned.tidied(pruned.columns());
            if self.is_graded {
                by_ascending_degree(&pruned.minimal_modulo(&pruned.zero()))
            } else if local::is_local(pruned.ring()) {
                pruned.minimal().expect("the ring is local")
            } else {
                pruned.simplest()
            }
        })
    }

    pub fn pruned(&self) -> Presented {
        Presented::quotient_by(Submodule::clone(&self.fewest_relations()), self.is_graded)
    }

    /// The basis vectors of the presentation by [`relations`](Self::relations) that generate the module minimally.
    pub fn minimal_generators(&self) -> MathResult<Submodule> {
        let relations = self.relations();
        let graded = if local::is_local(relations.ring()) {
            Submodule::clone(&relations)
        } else {
            relations.graded_by_weight()?
        };
        let basis = relations.ambient();
        Ok(basis.with_columns(graded.pruned_with_positions().1.iter().map(|&i| basis.columns()[i].clone()).collect()))
    }

    /// The degrees of minimal generators, ascending.
    pub fn degrees(&self) -> MathResult<Vec<Degree>> {
        self.require_graded()?;
        let mut degrees = match &self.origin {
            Origin::Cokernel { inner } => inner.pruned().degrees().to_vec(),
            _ => self.generators().column_degrees(),
        };
        degrees.order_by(Ord::cmp);
        Ok(degrees)
    }

    /// The Hilbert series. With a `reach` it is right only up to that weight.
    pub fn hilbert_series(&self, reach: Option<i128>) -> MathResult<Series> {
        self.require_graded()?;
        let series = |inner: &Submodule| inner.hilbert_series(reach);
        let of_image = |inner: &Submodule, outer: &Submodule| series(inner).plus(-1, &series(&inner.sum(outer)));
        Ok(match &self.origin {
            Origin::Cokernel { inner } => series(inner),
            Origin::Image { inner, outer } => of_image(inner, outer),
            Origin::Homology { inner, map, target } => series(inner).plus(-1, &of_image(target, map)),
        })
    }

    /// The dimension over the field in one degree.
    pub fn hilbert_function(&self, degree: &Degree) -> MathResult<Integer> {
        let weight = self.inner().ring().multigrading().weight(degree);
        Ok(self.hilbert_series(Some(weight))?.coefficient(degree))
    }

    /// The Hilbert series, if that is less work than the relations.
    fn cheap_series(&self) -> Option<Series> {
        if matches!(self.origin, Origin::Cokernel { .. }) || !self.is_graded {
            return None;
        }
        self.hilbert_series(None).ok()
    }

    /// The Krull dimension; -1 for the zero module.
    pub fn dimension(&self) -> i64 {
        let is_global = self.inner().ring().order().is_global();
        let series = if is_global { self.cheap_series() } else { None };
        series.map_or_else(|| self.relations().dimension(), |series| series.dimension())
    }

    /// The degree with each variable of degree 1, which is the dimension over the field when that is finite.
    pub fn degree(&self) -> Integer {
        self.cheap_series().and_then(|series| series.degree()).unwrap_or_else(|| self.relations().degree())
    }
}

/// The same presentation with its positions sorted by degree, and its relations too.
fn by_ascending_degree(relations: &Submodule) -> Submodule {
    let ascending = |degrees: &[Degree]| {
        let mut indices = Vec::from_iter(0..degrees.len());
        indices.order_by_key(|&index| &degrees[index]);
        indices
    };
    let positions = ascending(relations.degrees());
    let mut places = vec![0; positions.len()];
    positions.iter().enumerate().for_each(|(place, &position)| places[position] = place);
    let columns =
        ascending(&relations.column_degrees()).into_iter().map(|j| relations.columns()[j].moved(|i| places[i]));
    relations.sibling(positions.iter().map(|&i| relations.degrees()[i].clone()).collect(), columns.collect())
}
