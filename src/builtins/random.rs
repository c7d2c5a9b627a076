//! General choices. Each depends on the ring and its arguments alone, on every machine and in every release.

use super::blocks::require_size;
use super::expansions::{of_degree, of_written_degree, require_graded};
use super::prelude::*;
use crate::algebra::commutative::ideal;
use crate::algebra::fields::general::Choice;
use crate::algebra::{Degree, Domain, Matrix, PolyRing};
use crate::value::require_entries;

builtins!(
    /// A general form of degree `d`. Its coefficients are uniform in a finite field, and otherwise nonzero integers of
    /// at most three digits. The same `seed` always gives the same form.
    #[example("len(terms(random_form(2, 1))) => 6", "random_form(2, 1) == random_form(2, 2) => false")]
    #[export(Given)]
    #[role(Role::ByPosition)]
    #[elsewhere(&["random", "randomid", "sparseHomogIdeal"])]
    fn random_form(call: &Call, d: ValueOf<Degree>, seed: Integer) -> Fallible<Poly> {
        let monomials = of_written_degree(call, &d, &Vec::from_iter(0..call.ring.poly.width()))?;
        Ok(Choice::new("form", &seed).combination(&call.ring.poly, &monomials))
    }

    /// A general polynomial with all the monomials up to degree `d`, drawn as for `random_form`.
    #[example("len(terms(random_poly(2, 1))) => 10")]
    #[export(Given)]
    #[role(Role::ByPosition)]
    #[elsewhere(&["randpoly", "sparsepoly"])]
    fn random_poly(call: &Call, d: Integer, seed: Integer) -> Fallible<Poly> {
        let mut all = Vec::new();
        for degree in 0..require_entries((&d + &Integer::ONE).max(Integer::ZERO)) {
            all.extend(monomials(&call.ring.poly, &degree.into()));
            require_entries(all.len());
        }
        Ok(Choice::new("poly", &seed).and(&d).combination(&call.ring.poly, &all))
    }

    /// An `m` by `n` matrix of general forms of degree `d`, drawn as for `random_form`.
    #[example("rank(random_matrix(2, 3, 1, 1)) => 2")]
    #[export(Given)]
    #[role(Role::ByPosition)]
    #[elsewhere(&["randommat", "randMatrix", "RandomMatrix", "randomMutableMatrix"])]
    fn random_matrix(call: &Call, m: usize, n: usize, d: ValueOf<Degree>, seed: Integer) -> Fallible<Matrix> {
        require_size(m, n);
        let (ring, choice) = (&call.ring.poly, Choice::new("matrix", &seed).and(m).and(n));
        let monomials = of_written_degree(call, &d, &Vec::from_iter(0..ring.width()))?;
        Ok(Matrix::from_fn(m, n, |i, j| choice.and(i).and(j).combination(ring, &monomials)))
    }

    /// A general element of degree `d` of a homogeneous ideal: the sum of `gens(I)` times general forms. It is 0 if the
    /// ideal has no such element.
    #[example("random_element(<x, y^2>, 2, 1) in <x, y^2> => true", "random_element(<x^2>, 1, 1) => 0")]
    #[export(Given)]
    #[role(Role::ByPosition)]
    fn random_element(call: &Call, I: Arc<Ideal>, d: Integer, seed: Integer) -> Fallible<Poly> {
        require_graded(call)?;
        let (ring, generators) = (&call.ring.poly, I.listed()?);
        if !generators.iter().all(|f| ring.is_homogeneous(f)) && !ideal::is_homogeneous(ring, &I.with_relations()) {
            return Err(call.refuse("needs a homogeneous ideal").with_hint("`homogenize(I, h)` makes one"));
        }
        let mut multiples = Vec::new();
        for (index, generator) in generators.iter().enumerate() {
            let choice = Choice::new("element", &seed).and(&d).and(index);
            for (degree, form) in forms(ring, generator) {
                multiples.push(ring.mul(&choice.combination(ring, &monomials(ring, &(&d - &degree.into()))), &form));
            }
        }
        Ok(ring.sum(&multiples))
    }
);

fn monomials(ring: &PolyRing, degree: &Integer) -> Vec<Vec<u32>> {
    of_degree(ring, degree, &Vec::from_iter(0..ring.width()))
}

/// The homogeneous parts of `f`, each with its degree.
fn forms(ring: &PolyRing, f: &Poly) -> impl Iterator<Item = (u128, Poly)> {
    let degrees: std::collections::BTreeSet<u128> = f.monomials().map(|m| ring.weighted_degree(m)).collect();
    degrees.into_iter().map(|degree| (degree, f.filter(|m| ring.weighted_degree(m) == degree)))
}
