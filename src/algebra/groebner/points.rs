//! The ideal of finitely many points (Buchberger and Möller, 1982): the kernel of evaluation at them.

use rustc_hash::FxHashSet;

use super::dependence::kernel_basis;
use super::{Basis, count_standard_monomials, modular};
use crate::algebra::arith::WordField;
use crate::algebra::lifting::{Primes, height};
use crate::algebra::runtime::{attempt, must_certify, note_randomised, tick, track_randomised};
use crate::algebra::{Coefficients, Domain, Field, Order, Poly, PolyRing, Scalar, Step};

/// The work for which rational points are handled exactly.
const SMALL_WORK: u64 = 1 << 19;

/// The reduced basis, under the ring's global order, of the polynomials that vanish at all `points`.
pub fn vanishing_basis(ring: &PolyRing, points: &[Vec<Scalar>]) -> Basis {
    let mut seen = FxHashSet::default();
    let points: Vec<Vec<Scalar>> = points.iter().filter(|point| seen.insert(*point)).cloned().collect();
    let exactly = || Basis::new(ring, by_evaluation(ring, &points));
    match ring.field() {
        Coefficients::Word(field) => {
            let words: Vec<Vec<u64>> = points.iter().map(|point| point.iter().map(|c| *c.word()).collect()).collect();
            Basis::new(ring, over_words(ring, *field, &words))
        }
        Coefficients::Rationals => {
            attempt(SMALL_WORK, exactly).or_else(|| lifted(ring, &points)).unwrap_or_else(exactly)
        }
        _ => exactly(),
    }
}

/// The combination of the standard monomials of distinct `points` that has these `values` at them.
///
/// The graph of the values has the points' own equations, and `t - f` for that combination `f`. These are its reduced
/// basis when the new variable `t` ranks above all the monomials in the others.
pub fn interpolate(ring: &PolyRing, points: &[Vec<Scalar>], values: &[Scalar]) -> Poly {
    let t = ring.width();
    let steps = std::iter::once(Step::Larger(t)).chain(ring.order().steps().iter().cloned());
    let larger = PolyRing::new(ring.field().clone(), Order::new(t + 1, steps.collect()));
    let graph: Vec<Vec<Scalar>> =
        points.iter().zip(values).map(|(point, v)| [point, std::slice::from_ref(v)].concat()).collect();
    let basis = vanishing_basis(&larger, &graph);
    let last = basis.element(basis.len() - 1);
    let tail = last.filter(|monomial| monomial[t] == 0 && !points.is_empty());
    ring.neg(&ring.rename(&tail, |variable| (variable < t).then_some(variable)))
}

fn by_evaluation<F: Field>(ring: &PolyRing<F>, points: &[Vec<F::Element>]) -> Vec<Poly<F::Element>> {
    let field = ring.field();
    let times = |variable: usize, values: &[F::Element]| {
        tick(4 * values.len());
        values.iter().zip(points).map(|(value, point)| field.mul(value, &point[variable])).collect()
    };
    kernel_basis(ring, &Vec::from_iter(0..ring.width()), vec![field.one(); points.len()], times)
}

fn over_words(ring: &PolyRing, field: WordField, points: &[Vec<u64>]) -> Vec<Poly> {
    by_evaluation(&ring.with_field(field), points).into_iter().map(|f| f.with_coefficients(Scalar::Word)).collect()
}

/// Through primes; `None` if a proof is needed and fails.
fn lifted(ring: &PolyRing, points: &[Vec<Scalar>]) -> Option<Basis> {
    let image = |field: WordField| {
        let residues = |point: &Vec<Scalar>| point.iter().map(|c| field.rational(c.rational())).collect();
        Some(over_words(ring, field, &points.iter().map(residues).collect::<Option<Vec<_>>>()?))
    };
    let primes = Primes::new(&points, height(points.iter().flatten().map(Scalar::rational)));
    let basis = Basis::new(ring, track_randomised(|| modular::lift_polynomials(primes, &image)).0);
    if !must_certify() {
        note_randomised();
        return Some(basis);
    }
    // Members of an ideal that leave no more standard monomials than it has are a basis of it.
    let field = ring.field();
    let vanishes = |f: &Poly| points.iter().all(|point| field.is_zero(&f.evaluate(field, point, Scalar::clone)));
    let is_proved =
        count_standard_monomials(&basis) == Some(points.len().into()) && basis.elements().iter().all(vanishes);
    is_proved.then_some(basis)
}
