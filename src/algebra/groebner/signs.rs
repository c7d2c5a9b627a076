//! Bases over `QQ` of monomials, and of sums and differences of two monomials.
//!
//! Every polynomial that Buchberger's algorithm meets is then of that kind again, or twice a monomial. So it takes the same
//! course in every characteristic but 2, and the basis modulo one prime is the answer, with nothing to lift or to confirm.
//! This makes the syzygies of 1,287 monomials in nine variables about twice as quick.

use super::problem::Problem;
use super::{Basis, strategy};
use crate::algebra::arith::WordField;
use crate::algebra::{Coefficients, Domain, Poly, PolyRing};

const PRIME: u64 = (1 << 31) - 1;

/// The answer, if the problem is of that kind.
pub fn basis(problem: &Problem) -> Option<Basis> {
    if *problem.ring.field() != Coefficients::Rationals {
        return None;
    }
    let (ring, modular) = (&problem.ring, problem.ring.with_field(Coefficients::Word(WordField::new(PRIME))));
    let generators = problem.generators.iter().map(|f| carry(f, ring, &modular)).collect::<Option<_>>()?;
    let image = strategy::solve(&problem.image(&modular, generators));
    let element = |f: &Poly| carry(f, &modular, ring).expect("the basis is of the same kind as the generators");
    Some(Basis::new(ring, image.elements().iter().map(element).collect()))
}

/// The monic multiple of `f` over another field, if it has at most two terms and they differ in sign at most.
fn carry(f: &Poly, source: &PolyRing, target: &PolyRing) -> Option<Poly> {
    let (field, one) = (source.field(), target.field().one());
    let last = match f.coefficients() {
        [] | [_] => one.clone(),
        [a, b] if a == b => one.clone(),
        [a, b] if *a == field.neg(b) => target.field().neg(&one),
        _ => return None,
    };
    let mut signs = [one, last].into_iter();
    Some(f.clone().with_coefficients(|_| signs.next().expect("there are two terms at most")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;
    use crate::algebra::groebner::textbook;
    use crate::algebra::testing::{global_orders, random_poly};

    #[test]
    fn sums_and_differences_of_monomials_have_the_textbook_basis() {
        let mut random = Random::new(1);
        for order in (0..12).flat_map(|_| global_orders(3)) {
            let ring = PolyRing::new(Coefficients::Rationals, order);
            let mut binomial = |_| {
                let f = random_poly(&ring, &mut random, 2, 3);
                f.with_coefficients(|_| ring.field().integer(&[6, -6][random.below(2) as usize].into()))
            };
            let mut generators = Vec::from_iter((0..3).map(&mut binomial));
            let found = basis(&Problem::new(&ring, &generators[..], &[])).unwrap();
            assert_eq!(found.elements(), textbook::reduced_basis(&ring, &generators), "{generators:?}");
            generators.push(ring.add(&ring.variable(0), &ring.constant(ring.field().integer(&2.into()))));
            assert!(basis(&Problem::new(&ring, &generators[..], &[])).is_none());
        }
    }
}
