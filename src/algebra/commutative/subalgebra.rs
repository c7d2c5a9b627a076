//! Preimages and subalgebras, by elimination from the graph of a ring map (Greuel and Pfister, A Singular Introduction
//! to Commutative Algebra, section 1.8).

use super::module::Submodule;
use super::{graded, ideal};
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, MathResult, Order, Poly, PolyRing, groebner};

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

/// The ideal that the elements of the kernel up to a weight generate, for a map to the quotient by `relations`.
pub fn kernel_up_to(
    source: &PolyRing,
    target: &PolyRing,
    images: &[Poly],
    relations: &[Poly],
    weight: i128,
) -> MathResult<Vec<Poly>> {
    let Some((below, above)) =
        stretch(source, target, images).filter(|_| relations.iter().all(|f| target.is_homogeneous(f)))
    else {
        let kernel = Submodule::ideal(source, &[], &preimage(source, target, images, relations));
        return graded::basis_up_to(source, &kernel, weight);
    };
    // With these weights the graph is homogeneous, and a form of the source keeps its weight up to a factor.
    let scaled = |ring: &PolyRing, factor: u128| -> Vec<u32> {
        let weight = |&weight: &u32| monomial::exponent(u64::try_from(factor * u128::from(weight)).unwrap_or(u64::MAX));
        ring.grading().iter().map(weight).collect()
    };
    let (ring, graph) = graph(target, images, relations);
    let own = Vec::from_iter(0..target.width());
    let ring = ring.with_grading([scaled(target, below), scaled(source, above)].concat());
    let ring = ring.with_order(Order::elimination(ring.width(), &own));
    let bound = u64::try_from(weight.max(0).saturating_mul(above as i128)).unwrap_or(u64::MAX);
    let basis = groebner::truncated_basis(&ring, &graph, &own, bound);
    let kernel = basis.elements().iter().filter(|_| weight >= 0);
    Ok(kernel.map(|f| source.rename(f, |v| v.checked_sub(target.width()))).collect())
}

/// Positive `(a, b)` such that the image of each variable is zero or a form of `b/a` times its weight, if there are any.
fn stretch(source: &PolyRing, target: &PolyRing, images: &[Poly]) -> Option<(u128, u128)> {
    let nonzero = images.iter().zip(source.grading()).filter(|(f, _)| !f.is_zero());
    let weights: Vec<(u128, u128)> =
        nonzero.map(|(f, &own)| (own.into(), target.weighted_degree(f.leading_monomial()))).collect();
    let (below, above) = weights.first().copied().unwrap_or((1, 1));
    let fits = above > 0 && weights.iter().all(|&(own, image)| own * above == image * below);
    (fits && images.iter().all(|f| target.is_homogeneous(f))).then_some((below, above))
}

/// Whether `f` is a polynomial in `generators`, modulo `relations`.
pub fn contains(ring: &PolyRing, generators: &[Poly], relations: &[Poly], f: &Poly) -> bool {
    let (joint, graph) = graph(ring, generators, relations);
    let own = Vec::from_iter(0..ring.width());
    let joint = joint.with_order(Order::elimination(joint.width(), &own));
    let remainder = groebner::basis_under(&joint, &graph).reduce(&joint.rename(f, Some));
    remainder.support().iter().all(|&v| v >= ring.width())
}
