//! Standard bases over the rationals, from their images modulo primes.
//!
//! With finite codimension and an order that starts with a degree, the reduced standard basis is unique. It is the
//! echelon form of a matrix of multiples of the generators, so it reduces correctly modulo all but finitely many primes.

use super::{series, simplified};
use crate::algebra::arith::WordField;
use crate::algebra::{Coefficients, Poly, PolyRing, Random, Scalar, lifting};

/// The ring and polynomials over `QQ` modulo a prime, unless it divides a denominator or one of them.
pub fn modulo(ring: &PolyRing, polynomials: &[Poly], field: WordField) -> Option<(PolyRing, Vec<Poly>)> {
    let modular = ring.with_field(Coefficients::Word(field));
    let image = |f: &Poly| {
        let image = modular.try_map_coefficients(f, |c: &Scalar| field.rational(c.rational()).map(Scalar::Word))?;
        (image.is_zero() == f.is_zero()).then_some(image)
    };
    let images = polynomials.iter().map(image).collect::<Option<_>>()?;
    Some((modular, images))
}

/// The reduced standard basis, where the expansion in series finds one.
pub fn basis(ring: &PolyRing, generators: &[Poly]) -> Option<Vec<Poly>> {
    let mut random = Random::from_input(&generators);
    let (probe, images) = lifting::primes(&mut random).find_map(|field| modulo(ring, generators, field))?;
    series::basis(&probe, &images)?;

    let (supports, values) = lifting::lift(&mut random, |field| {
        let (modular, images) = modulo(ring, generators, field)?;
        let mut basis = simplified(&modular, series::basis(&modular, &images)?);
        basis.sort_by(|f, g| f.leading_monomial().cmp(g.leading_monomial()));
        let support = |g: &Poly| g.monomials().map(<[u32]>::to_vec).collect::<Vec<_>>();
        let values = basis.iter().flat_map(Poly::coefficients).map(|c| *c.word()).collect();
        Some((basis.iter().map(support).collect::<Vec<_>>(), values))
    });
    let mut values = values.into_iter().map(Scalar::Rational);
    Some(supports.iter().map(|support| ring.from_terms(values.by_ref().take(support.len()).zip(support))).collect())
}
