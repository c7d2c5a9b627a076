//! Coherent sheaves on projective space, each given by a graded module.
//!
//! By local duality, `H^i_m(M)` in degree `d` is dual to `Ext^(n - i)(M, R)` in degree `-d - n`, over the polynomial ring
//! `R` in `n` variables. The sheaf's `H^i` is `H^(i + 1)_m(M)` for positive `i`, and its sections fit in the exact sequence
//! `0 → H^0_m(M) → M → sections → H^1_m(M) → 0` (Eisenbud, *The Geometry of Syzygies*, appendix 1).

use std::sync::Arc;

use super::{Comparison, Presented};
use crate::algebra::arith::combinatorics::subsets;
use crate::algebra::commutative::graded::regularity;
use crate::algebra::commutative::module::{Column, Submodule};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{MemoKey, attempt, shared};
use crate::algebra::{Degree, Domain, Integer, MathError, MathResult, Poly, PolyRing};

/// A resolution that takes no more work than this is used as it is.
const SMALL_WORK: u64 = 1 << 22;
/// A module that needs more generators than this over fewer variables keeps them all.
const MOST_GENERATORS: usize = 5000;

pub fn require_standard(ring: &PolyRing) -> MathResult<()> {
    if ring.multigrading().is_standard() {
        return Ok(());
    }
    Err(MathError::new("projective geometry needs the standard grading, in which every variable has degree 1")
        .with_hint("declare the ring without `weights` or `grading`"))
}

/// A homogeneous ideal, as the ideal of the polynomial ring that it stands for.
fn scheme(ideal: &Submodule) -> MathResult<Submodule> {
    require_standard(ideal.ring())?;
    ideal.graded()?;
    ideal.without_relations().graded()
}

impl Presented {
    /// The same module over a polynomial ring in all or some of the variables, which has the same local cohomology.
    /// Fewer variables make a long resolution short, but need more generators.
    fn over_polynomials(&self) -> Arc<Presented> {
        static OVER_POLYNOMIALS: MemoKey<Presented> = MemoKey::new();
        shared(&OVER_POLYNOMIALS, self, || {
            let relations = self.fewest_relations().without_relations().globalised();
            let whole = Presented::quotient_by(relations.clone(), true);
            if attempt(SMALL_WORK, || whole.resolved(relations.ring().width() + 1)).is_some() {
                return whole;
            }
            relations.projected(MOST_GENERATORS).map_or(whole, |projected| Presented::quotient_by(projected, true))
        })
    }

    /// The dimension of `H^level_m` in one degree.
    pub fn local_cohomology(&self, level: usize, degree: i128) -> MathResult<Integer> {
        require_standard(self.inner().ring())?;
        self.require_graded()?;
        let module = self.over_polynomials();
        let width = module.inner().ring().width();
        if level > width || level as i64 > module.dimension() {
            return Ok(Integer::ZERO);
        }
        let dual = module.resolved(width + 1).ext(width - level, &module.ring_as_module());
        dual.hilbert_function(&Degree::from(-degree - width as i128))
    }

    /// The dimension of `H^level` of the sheaf of the twist by `degree`.
    pub fn cohomology(&self, level: usize, degree: i128) -> MathResult<Integer> {
        let higher = self.local_cohomology(level.saturating_add(1), degree)?;
        if level > 0 {
            return Ok(higher);
        }
        Ok(self.pruned().hilbert_function(&degree.into())? - self.local_cohomology(0, degree)? + higher)
    }

    /// Compares the sheaves of two graded modules. Above its regularity a module is the sections of its sheaf.
    pub fn compare_sheaves(&self, other: &Presented) -> MathResult<Comparison> {
        if self.compare(other) == Ok(Comparison::Isomorphic) {
            return Ok(Comparison::Isomorphic);
        }
        if self.hilbert_series(None)?.polynomial()? != other.hilbert_series(None)?.polynomial()? {
            return Ok(Comparison::Different("Hilbert polynomials".into()));
        }
        let beyond = [self, other].iter().filter_map(|module| regularity(&module.fewest_relations()).ok()).max();
        let start = beyond.unwrap_or(0) + 1;
        self.truncated(start).compare(&other.truncated(start))
    }

    /// The part in degrees from `start` on, which is above the degree of every generator.
    fn truncated(&self, start: i128) -> Presented {
        let relations = self.fewest_relations();
        let (ring, mut columns) = (relations.ring(), Vec::new());
        for (position, degree) in relations.degrees().iter().enumerate() {
            let missing = monomial::exponent(u64::try_from(start - degree[0]).unwrap_or(u64::MAX));
            monomial::for_each_of_degree(ring.grading(), missing, |m| {
                columns.push(Column::single(position, ring.monomial(m)))
            });
        }
        Presented::subquotient(&relations.with_columns(columns), &relations)
    }
}

/// A module for the cotangent sheaf of a projective scheme. By the Euler sequence, the forms `x dy - y dx` generate that of
/// projective space among all differentials, and the scheme's is their image modulo the ideal and its differentials.
pub fn cotangent(ideal: &Submodule) -> MathResult<Presented> {
    let (ring, equations) = (ideal.ring(), scheme(ideal)?.minimal()?.entries());
    let form = |pair: Vec<usize>| -> Column {
        [(pair[0], ring.neg(&ring.variable(pair[1]))), (pair[1], ring.variable(pair[0]))].into_iter().collect()
    };
    let differential = |f: &Poly| (0..ring.width()).map(|v| (v, ring.derivative(f, v))).collect::<Column>();
    let forms =
        ideal.graded()?.sibling(vec![Degree::from(1); ring.width()], subsets(ring.width(), 2).map(form).collect());
    let vanishing =
        forms.with_columns(equations.iter().map(differential).collect()).sum(&forms.ambient().times(&equations));
    Ok(Presented::subquotient(&forms, &vanishing))
}

/// `Ext^codimension(R/I, R(-n))` over the polynomial ring `R` in `n` variables, as a module over the ideal's ring.
pub fn canonical_module(ideal: &Submodule) -> MathResult<Presented> {
    let quotient = Presented::cokernel(&scheme(ideal)?);
    let width = ideal.ring().width();
    let codimension = (width as i64 - quotient.dimension()) as usize;
    let module = quotient.ext(codimension, &quotient.ring_as_module()).twisted(&Degree::from(-(width as i128)))?;
    if ideal.relations().is_empty() {
        return Ok(module);
    }
    let relations = Submodule::clone(&module.fewest_relations()).with_relations(ideal.graded()?.relations());
    Ok(Presented::quotient_by(relations, true).pruned())
}

/// The arithmetic genus: `(-1)^dimension * (χ - 1)`, where `χ` is the Hilbert polynomial at 0.
pub fn genus(ideal: &Submodule) -> MathResult<Integer> {
    let series = scheme(ideal)?.hilbert_series(None);
    let characteristic = series.polynomial()?.first().map(|c| c.numerator().clone()).unwrap_or_default();
    let excess = characteristic - Integer::ONE;
    Ok(if series.dimension().max(0) % 2 == 1 { excess } else { -excess })
}
