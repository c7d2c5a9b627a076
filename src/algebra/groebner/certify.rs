//! Proofs for bases over `QQ` that were found through primes, with no prime assumed lucky.
//!
//! A basis `G` of the homogenised generators `F` is shown to lie in `<F>`, degree by degree. So its affine form lies in the
//! ideal. If that passes Buchberger's criterion and reduces the generators to zero, it is their basis. Where `F` behaves
//! like a regular sequence, counting leading monomials shows this already. A basis under an order that is not graded is
//! checked against a proved graded one.

use super::f4::Membership;
use super::homogenisation::Homogenisation;
use super::problem::Problem;
use super::strategy::graded_basis;
use super::{Basis, count_standard_monomials, exact, f4, graded_ring, modular};
use crate::algebra::Poly;
use crate::algebra::runtime::{Runner, attempt, race, track_randomised};

/// The work for which a candidate is checked in exact arithmetic alone.
const SMALL_WORK: u64 = 1 << 17;

/// The proved answer; `None` in the unlikely case that the primes misled.
pub fn basis(problem: &Problem) -> Option<Basis> {
    checked(problem, &modular::basis)
}

/// The answer from the candidates that `guess` gives, if they can be proved.
pub fn checked(problem: &Problem, guess: &dyn Fn(&Problem) -> Basis) -> Option<Basis> {
    let guess = |problem: &Problem| track_randomised(|| guess(problem)).0;
    let elements = if problem.is_graded() {
        let homogenisation =
            Homogenisation::new(&problem.ring, graded_ring(&problem.ring, &problem.generators).grading());
        let generators: Vec<Poly> = problem.generators.iter().map(|f| homogenisation.up(f)).collect();
        let homogeneous =
            Problem::new(&homogenisation.ring.with_degree_bound(problem.ring.degree_bound()), generators, &[]);
        let candidate = guess(&homogeneous);
        let membership = f4::membership(&homogeneous.ring, candidate.elements(), &homogeneous.generators);
        if membership == Membership::NotShown {
            return None;
        }
        let affine: Vec<Poly> = candidate.elements().iter().map(|f| homogenisation.down(f)).collect();
        let affine = Basis::interreduced(&problem.ring, &affine);
        if membership != Membership::Basis && !is_basis_holding(&affine, &problem.generators) {
            return None;
        }
        affine.elements().to_vec()
    } else {
        let candidate = guess(&problem.whole());
        is_basis_of(&candidate, &graded_basis(problem), &problem.generators).then(|| candidate.elements().to_vec())?
    };
    Some(problem.answer(elements))
}

/// Whether `candidate` is a Gröbner basis of an ideal that holds `generators`.
fn is_basis_holding(candidate: &Basis, generators: &[Poly]) -> bool {
    let (ring, elements) = (candidate.ring(), candidate.elements());
    let exactly = || candidate.reduce_all(generators).iter().all(Poly::is_zero) && exact::is_groebner(ring, elements);
    let by_primes = || f4::is_basis_holding(ring, elements, &super::sorted(ring, generators));
    // Long chains of reductions, as under `lex`, can make the bound on the numbers far longer than they are.
    let runners = [Runner::new(16, || Some(by_primes())), Runner::new(1, || Some(exactly()))];
    attempt(SMALL_WORK, exactly).or_else(|| race(&runners)).expect("both runners arrive")
}

/// Whether `candidate` is a basis of the ideal that has these `generators` and the basis `known`.
fn is_basis_of(candidate: &Basis, known: &Basis, generators: &[Poly]) -> bool {
    if !known.reduce_all(candidate.elements()).iter().all(Poly::is_zero) {
        return false;
    }
    // Members of an ideal that leave no more standard monomials than it has are a basis of it.
    match (known.ring().position_slots() == 0).then(|| count_standard_monomials(known)).flatten() {
        Some(count) => count_standard_monomials(candidate) == Some(count),
        None => is_basis_holding(candidate, generators),
    }
}
