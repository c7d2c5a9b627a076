//! Standard bases by homogenising (Lazard, 1983).
//!
//! Among forms of one degree any order is a well-order. So a Gröbner basis of the homogenised generators, under degree
//! and then the given order, becomes a standard basis when the new variable is set to 1.

use crate::algebra::poly::monomial;
use crate::algebra::{Order, Poly, PolyRing, Step, groebner};

/// A standard basis, not minimal, whose elements are polynomial combinations of the generators.
pub fn basis(ring: &PolyRing, generators: &[Poly]) -> Vec<Poly> {
    // The new variable stands after the others and before the position slots.
    let new = ring.width() - ring.position_slots();
    let mut grading = ring.grading().to_vec();
    grading.insert(new, 1);
    let mut steps = vec![Step::row(grading.iter().map(|&weight| weight.into()))];
    steps.extend(ring.order().steps().iter().filter_map(|step| step.moved(|v| Some(v + usize::from(v >= new)))));
    let forms = PolyRing::new(ring.field().clone(), Order::new(ring.width() + 1, steps))
        .with_grading(grading)
        .with_position_slots(ring.position_slots());

    let homogenise = |f: &Poly| {
        let top = f.monomials().map(|m| ring.weighted_degree(m)).max().unwrap_or(0);
        forms.from_terms(f.terms().map(|(c, m)| {
            let missing = monomial::exponent((top - ring.weighted_degree(m)).try_into().unwrap_or(u64::MAX));
            (c.clone(), [&m[..new], &[missing], &m[new..]].concat())
        }))
    };
    let dehomogenise = |g: &Poly| ring.rename(g, |v| (v != new).then(|| v - usize::from(v > new)));
    let homogeneous: Vec<Poly> = generators.iter().map(homogenise).collect();
    groebner::basis(&forms, &homogeneous).elements().iter().map(dehomogenise).collect()
}
