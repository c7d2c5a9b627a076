//! μ-bases of rational curves (Cox, Sederberg and Chen, 1998).
//!
//! The syzygies of polynomials in one variable, or of binary forms, are a free module. A μ-basis is a basis of it whose
//! degrees have the least sum. In one variable the reduced Gröbner basis under degree and then position is one.

use crate::algebra::arith::OrderBy;
use crate::algebra::commutative::module::verify::{Verdict, require};
use crate::algebra::commutative::module::{Column, Submodule, Vector};
use crate::algebra::poly::monomial;
use crate::algebra::{MathError, MathResult, Order, Poly, PolyRing};

fn variables(ring: &PolyRing, polynomials: &[Poly]) -> Vec<usize> {
    let degrees = polynomials.iter().fold(vec![0; ring.width()], |all, f| monomial::lcm(&all, &f.degrees()));
    monomial::support(&degrees).collect()
}

/// Under `grevlex`, with every variable and position of the same degree.
fn in_plain_ring(ring: &PolyRing, rank: usize, vectors: &[Vector]) -> Submodule {
    let plain = PolyRing::new(ring.field().clone(), Order::grevlex(ring.width()));
    Submodule::new(&plain, &[], rank, sorted_in(&plain, vectors))
}

fn sorted_in(ring: &PolyRing, vectors: &[Vector]) -> Vec<Vector> {
    vectors.iter().map(|vector| vector.iter().map(|f| ring.reorder(f)).collect()).collect()
}

fn degree(vector: &Vector) -> u64 {
    vector.iter().filter_map(Poly::degree).max().unwrap_or(0)
}

/// One syzygy fewer than there are coordinates, by increasing degree.
pub fn mu_basis(ring: &PolyRing, curve: &[Poly]) -> MathResult<Vec<Vector>> {
    if curve.len() < 2 || curve.iter().all(Poly::is_zero) {
        return Err(MathError::new("a parametrisation needs at least two coordinates, not all zero"));
    }
    let coordinates = in_plain_ring(ring, 1, &curve.iter().map(|f| vec![f.clone()]).collect::<Vec<_>>());
    let syzygies = || coordinates.syzygies().with_degrees(vec![0.into(); curve.len()]);
    let is_form = || in_plain_ring(ring, curve.len(), &[]).is_homogeneous(&Column::from_dense(curve));
    let mut basis = match variables(ring, curve).len() {
        0 | 1 => syzygies().top_basis().vectors(),
        2 if is_form() => syzygies().minimal()?.generators(),
        2 => return Err(MathError::new("a parametrisation in two variables must be homogeneous, all of one degree")),
        count => return Err(MathError::new(format!("a curve is parametrised in one or two variables, not {count}"))),
    };
    basis.order_by_key(degree);
    Ok(sorted_in(ring, &basis))
}

/// Whether `vectors` are a μ-basis, given that `computed` is one.
pub fn verify_mu_basis(ring: &PolyRing, curve: &[Poly], computed: &[Vector], vectors: &[Vector]) -> Verdict {
    require(vectors.len() == computed.len(), || {
        format!("it has {} syzygies, and needs {}", vectors.len(), computed.len())
    })?;
    let syzygies = in_plain_ring(ring, curve.len(), computed);
    let vectors = sorted_in(syzygies.ring(), vectors);
    require(vectors.iter().all(|v| v.len() == curve.len()), || format!("each syzygy needs {} entries", curve.len()))?;
    if let Some(index) = syzygies.first_outside(&vectors) {
        return Err(format!("vector {} is not a syzygy", index + 1));
    }
    require(syzygies.is_subset(&syzygies.spanned_by(vectors.clone())), || "they do not generate all syzygies".into())?;
    let (found, least) = (vectors.iter().map(degree).sum::<u64>(), computed.iter().map(degree).sum::<u64>());
    require(found == least, || format!("their degrees add up to {found}, and the least sum is {least}"))?;
    let used = variables(ring, curve);
    require(used.is_empty() || variables(ring, &vectors.concat()).iter().all(|v| used.contains(v)), || {
        "they use a variable that the parametrisation does not".into()
    })?;
    require(used.len() < 2 || vectors.iter().all(|v| syzygies.is_homogeneous(&Column::from_dense(v))), || {
        "they are not homogeneous".into()
    })
}
