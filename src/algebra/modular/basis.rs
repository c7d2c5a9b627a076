//! Gröbner bases over the rationals.

use crate::algebra::field::Rationals;
use crate::algebra::{Poly, PolyRing, Random, Rational, f4};

/// The reduced basis under a global order: monic, smallest leading monomial first. The step counts as randomised.
pub fn basis(ring: &PolyRing<Rationals>, generators: &[Poly<Rational>]) -> Vec<Poly<Rational>> {
    let (supports, values) = super::lift(&mut Random::from_input(&generators), |field| {
        let image = ring.with_field(field);
        let reduce = |f| image.try_map_coefficients(f, |c| field.rational(c));
        let basis = f4::basis(&image, &generators.iter().map(reduce).collect::<Option<Vec<_>>>()?);
        let support = |f: &Poly<u64>| f.monomials().map(<[u32]>::to_vec).collect::<Vec<_>>();
        let residues = basis.iter().flat_map(Poly::coefficients).copied().collect();
        Some((basis.iter().map(support).collect::<Vec<_>>(), residues))
    });
    let mut values = values.into_iter();
    supports.iter().map(|support| ring.from_terms(support.iter().zip(&mut values).map(|(m, c)| (c, m)))).collect()
}
