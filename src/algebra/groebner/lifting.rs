//! Bases over `QQ`, from their images modulo primes.
//!
//! The routes are raced once, at one prime, and the winner is followed at the others. Only the final answer is lifted,
//! so the coefficients met on the way, which are often far longer, cost nothing.

use super::conversion::finite_staircase;
use super::course::{Course, Residues};
use super::problem::Problem;
use super::strategy::graded_basis;
use super::{Basis, exact};
use crate::algebra::arith::{Rationals, WordField};
use crate::algebra::groebner::modular;
use crate::algebra::{Coefficients, Poly, Random, Scalar, lifting};

pub fn basis(problem: &Problem) -> Basis {
    if problem.is_graded() && problem.dropped.is_empty() {
        return by_f4(problem);
    }
    let mut random = Random::from_input(problem);
    let mut primes = lifting::primes(&mut random);
    let mut images = primes.by_ref().filter_map(|field| image(problem, field));
    let course = Course::learn(&images.next().expect("primes do not run out"));
    if let Some(elements) = course.is_finite.then(|| by_fglm(problem, &mut random)).flatten() {
        return Basis::new(&problem.ring, elements);
    }
    let (course, confirming) = course.confirm(images);
    let flat = |residues: Residues| residues.into_iter().flatten().map(|residue| residue as u32).collect();
    let known = |(image, residues): (Problem, Residues)| (*image.over_words().0.field(), (), flat(residues));
    let follow = |field| Some(((), flat(course.follow(&image(problem, field)?)?)));
    let ((), lifted) = lifting::lift_from(confirming.into_iter().map(known).collect(), primes, follow);
    Basis::new(&problem.ring, course.answer_with(lifted.all().into_iter().map(Scalar::Rational)))
}

fn by_f4(problem: &Problem) -> Basis {
    let rationals = |f: &Poly| f.clone().with_coefficients(|c| c.rational().clone());
    let generators: Vec<_> = problem.generators.iter().map(rationals).collect();
    let basis = modular::compact_basis(&problem.ring.with_field(Rationals), &generators);
    problem.answer_from(basis.map(Scalar::Rational))
}

/// The graded basis has far shorter coefficients than the answer, so it is lifted first, once.
fn by_fglm(problem: &Problem, random: &mut Random) -> Option<Vec<Poly>> {
    let source = graded_basis(problem);
    let (standard, kept) = (finite_staircase(&source)?, problem.kept());
    let learn = |field| exact::Conversion::new(&source, &standard, &problem.ring, &kept, field);
    let conversion = lifting::primes(random).find_map(learn)?;
    Some(lift(random, |field| conversion.modulo(field)))
}

/// The problem modulo a prime, unless that divides a denominator or a leading coefficient.
pub fn image(problem: &Problem, field: WordField) -> Option<Problem<'static>> {
    let ring = problem.ring.with_field(Coefficients::Word(field));
    let image = |f: &Poly| {
        let image = ring.try_map_coefficients(f, |c| field.rational(c.rational()).map(Scalar::Word))?;
        let keeps_lead = image.monomials().next() == f.monomials().next();
        keeps_lead.then_some(image)
    };
    Some(problem.image(&ring, problem.generators.iter().map(image).collect::<Option<_>>()?))
}

/// The polynomials over `QQ` whose images are given, at all but finitely many primes.
pub fn lift(random: &mut Random, image: impl Fn(WordField) -> Option<Vec<Poly>> + Sync) -> Vec<Poly> {
    let (supports, values) = lifting::lift(random, |field| {
        let polynomials = image(field)?;
        let residues = polynomials.iter().flat_map(Poly::coefficients).map(|c| *c.word()).collect();
        Some((polynomials.into_iter().map(|f| f.with_coefficients(|_| ())).collect::<Vec<_>>(), residues))
    });
    let mut values = values.into_iter().map(Scalar::Rational);
    supports
        .into_iter()
        .map(|support| support.with_coefficients(|()| values.next().expect("one for each term")))
        .collect()
}
