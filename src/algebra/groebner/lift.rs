//! Cofactors: writing a member of an ideal or module in terms of its generators.

use super::{basis, graded_order};
use crate::algebra::{Domain, Order, Poly, PolyRing, Step};

/// The `c` with `f = c[0] * generators[0] + …` in the polynomial ring, if there are any. Under a module's `ring` they
/// are polynomials whose position slots are zero.
pub fn lift(ring: &PolyRing, f: &Poly, generators: &[Poly]) -> Option<Vec<Poly>> {
    lift_all(ring, std::slice::from_ref(f), generators).pop().flatten()
}

/// [`lift`] for each of `targets`.
pub fn lift_all(ring: &PolyRing, targets: &[Poly], generators: &[Poly]) -> Vec<Option<Vec<Poly>>> {
    let (width, count) = (ring.width(), generators.len() as u32);
    let mut steps = vec![Step::Larger(width + 2)];
    steps.extend_from_slice(graded_order(ring).steps());
    steps.push(Step::Larger(width));
    let tagged = PolyRing::new(ring.field().clone(), Order::new(width + 3, steps));
    let tagged = tagged.with_position_slots(ring.position_slots() + 3);
    let top = |f: &Poly| tagged.from_terms(f.terms().map(|(c, m)| (c.clone(), [m, &[0, 0, 1]].concat())));
    let tag = |i: u32| tagged.monomial(&[&vec![0; width][..], &[count - i, i + 1, 0]].concat());
    let rows: Vec<Poly> = (0..count).map(|i| tagged.sub(&top(&generators[i as usize]), &tag(i))).collect();
    let remainders = basis(&tagged, &rows).reduce_all(&targets.iter().map(top).collect::<Vec<_>>());
    let cofactors = |r: &Poly| {
        let part = |i| r.terms().filter(move |(_, m)| m[width + 1] == i + 1).map(|(c, m)| (c.clone(), &m[..width]));
        r.monomials().all(|m| m[width + 2] == 0).then(|| (0..count).map(|i| ring.from_terms(part(i))).collect())
    };
    remainders.iter().map(cofactors).collect()
}
