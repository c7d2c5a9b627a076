//! Proofs for bases over `QQ` that were found through primes, with no prime assumed lucky.
//!
//! Let `F` be homogeneous, and let `G` be a Gröbner basis by which `F` reduces to zero. A matrix can only lose rank
//! modulo a prime, so in each degree `dim <F mod p> ≤ dim <F> ≤ dim <G>`. If the leading monomials of `G` all lead
//! members of `<F mod p>`, the outer two are equal, and so `<F> = <G>` (Arnold, 2003). Other input is homogenised
//! first. A basis under an order that is not graded is checked against a proved graded one.

use super::homogenisation::Homogenisation;
use super::problem::Problem;
use super::strategy::{graded_basis, solve};
use super::{Basis, count_standard_monomials, exact, f4, graded_ring, modular};
use crate::algebra::Poly;
use crate::algebra::arith::WordField;
use crate::algebra::lifting::Primes;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{Runner, attempt, race, track_randomised, without_proof};

/// The work for which a candidate is checked in exact arithmetic alone.
const SMALL_WORK: u64 = 1 << 17;

/// The proved answer; `None` in the unlikely case that the primes misled.
pub fn basis(problem: &Problem) -> Option<Basis> {
    checked(problem, &modular::basis, Primes::new(&(problem, "proof"), 0))
}

/// The answer from the candidates that `guess` gives, if they can be proved with one of the first few `primes`.
pub fn checked(
    problem: &Problem,
    guess: &dyn Fn(&Problem) -> Basis,
    primes: impl Iterator<Item = WordField>,
) -> Option<Basis> {
    let guess = |problem: &Problem| track_randomised(|| guess(problem)).0;
    let elements = if problem.is_graded() {
        let homogenisation =
            Homogenisation::new(&problem.ring, graded_ring(&problem.ring, &problem.generators).grading());
        let generators: Vec<Poly> = problem.generators.iter().map(|f| homogenisation.up(f)).collect();
        let homogeneous =
            Problem::new(&homogenisation.ring.with_degree_bound(problem.ring.degree_bound()), generators, &[]);
        let candidate = guess(&homogeneous);
        let mut images = primes.take(3).filter_map(|field| modular::image(&homogeneous, field));
        let is_proved = images.any(|image| leads_in_image(&candidate, &image))
            && is_basis_holding(&candidate, &homogeneous.generators);
        let affine: Vec<Poly> =
            is_proved.then(|| candidate.elements().iter().map(|f| homogenisation.down(f)).collect())?;
        exact::interreduce(&problem.ring, &affine).elements
    } else {
        let candidate = guess(&problem.whole());
        is_basis_of(&candidate, &graded_basis(problem), &problem.generators).then(|| candidate.elements().to_vec())?
    };
    Some(problem.answer(elements))
}

/// Whether each leading monomial of `candidate` leads a member of the ideal of `image`.
fn leads_in_image(candidate: &Basis, image: &Problem) -> bool {
    // F4's sieve may lose a member of the ideal, but whatever it finds is one.
    let found = without_proof(|| solve(image)).leading_monomials();
    candidate.leading_monomials().iter().all(|m| found.iter().any(|lead| monomial::divides(lead, m)))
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
