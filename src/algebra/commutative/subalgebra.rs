//! Preimages and subalgebras, by elimination from the graph of a ring map (Greuel and Pfister, A Singular Introduction
//! to Commutative Algebra, section 1.8).

use crate::algebra::commutative::ideal;
use crate::algebra::{Domain, Order, Poly, PolyRing, groebner};

/// The ideal of `y[i] - images[i]` and `relations`, in the variables of their ring followed by the `y`.
///
/// Each `y` has the degree of its image, so that a graded map gives a homogeneous ideal.
fn graph(target: &PolyRing, images: &[Poly], relations: &[Poly]) -> (PolyRing, Vec<Poly>) {
    let width = target.width();
    let degree = |f: &Poly| f.degree().map_or(1, |degree| degree.clamp(1, 1 << 20) as u32);
    let grading = std::iter::repeat_n(1, width).chain(images.iter().map(degree)).collect();
    let ring = PolyRing::new(target.field().clone(), Order::grevlex(width + images.len())).with_grading(grading);
    let definitions = (width..).zip(images).map(|(y, f)| ring.sub(&ring.variable(y), &ring.rename(f, Some)));
    let generators = definitions.chain(relations.iter().map(|f| ring.rename(f, Some))).collect();
    (ring, generators)
}

/// Generators of the polynomials of `source` that land in the ideal of `generators` when its variables become `images`.
pub fn preimage(source: &PolyRing, target: &PolyRing, images: &[Poly], generators: &[Poly]) -> Vec<Poly> {
    let (ring, graph) = graph(target, images, generators);
    let eliminated = ideal::eliminate(&ring, &graph, &Vec::from_iter(0..target.width()));
    eliminated.iter().map(|f| source.rename(f, |v| v.checked_sub(target.width()))).collect()
}

/// Whether `f` is a polynomial in `generators`, modulo `relations`.
pub fn contains(ring: &PolyRing, generators: &[Poly], relations: &[Poly], f: &Poly) -> bool {
    let (joint, graph) = graph(ring, generators, relations);
    let own = Vec::from_iter(0..ring.width());
    let joint = joint.with_order(Order::elimination(joint.width(), &own));
    let remainder = groebner::basis_under(&joint, &graph).reduce(&joint.rename(f, Some));
    remainder.support().iter().all(|&v| v >= ring.width())
}
