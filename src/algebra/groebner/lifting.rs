//! Bases over `QQ`, from their images modulo primes.
//!
//! The routes are raced once, at one prime, and the winner is followed at the others. Only the final answer is lifted,
//! so the coefficients met on the way, which are often far longer, cost nothing.

use super::conversion::finite_staircase;
use super::course::{Course, Residues};
use super::problem::Problem;
use super::strategy::graded_basis;
use super::{Basis, exact};
use crate::algebra::field::{Rationals, WordField};
use crate::algebra::{Coefficients, Domain, Field, Poly, PolyRing, Random, Scalar, modular};

pub fn basis(problem: &Problem) -> Basis {
    if problem.is_graded() && problem.dropped.is_empty() {
        return by_f4(problem);
    }
    let mut random = Random::from_input(problem);
    let mut primes = modular::primes(&mut random);
    let mut images = primes.by_ref().filter_map(|field| image(problem, field));
    let course = Course::learn(&images.next().expect("primes do not run out"));
    if let Some(elements) = course.is_finite.then(|| by_fglm(problem, &mut random)).flatten() {
        return Basis::new(&problem.ring, elements);
    }
    let (course, confirming) = course.confirm(images);
    let flat = |residues: Residues| residues.into_iter().flatten().map(|residue| residue as u32).collect();
    let known = |(image, residues): (Problem, Residues)| (*image.over_words().0.field(), (), flat(residues));
    let follow = |field| Some(((), flat(course.follow(&image(problem, field)?)?)));
    let ((), lifted) = modular::lift_from(confirming.into_iter().map(known).collect(), primes, follow);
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
    Some(lift(random, |field| {
        let [from, to] = [source.ring(), &problem.ring].map(|ring| ring.with_field(Coefficients::Word(field)));
        Some(exact::fglm(&from, &images(&from, source.elements(), field)?, &standard, &to, &kept))
    }))
}

/// The problem modulo a prime, unless that divides a denominator or a leading coefficient.
pub fn image(problem: &Problem, field: WordField) -> Option<Problem<'static>> {
    let ring = problem.ring.with_field(Coefficients::Word(field));
    Some(problem.image(&ring, images(&ring, &problem.generators, field)?))
}

fn images(ring: &PolyRing, polynomials: &[Poly], field: WordField) -> Option<Vec<Poly>> {
    polynomials.iter().map(|f| polynomial_image(ring, f, field)).collect()
}

/// With one inversion for all the denominators (Montgomery's trick).
fn polynomial_image(ring: &PolyRing, f: &Poly, field: WordField) -> Option<Poly> {
    let mut product = 1;
    let mut parts = Vec::with_capacity(f.len());
    for c in f.coefficients().iter().map(Scalar::rational) {
        let denominator = field.integer(c.denominator());
        parts.push((field.mul(&field.integer(c.numerator()), &product), denominator));
        product = field.mul(&product, &denominator);
    }
    crate::algebra::budget::tick(
        f.coefficients().iter().map(|c| 12 + c.rational().numerator().bits() as usize / 12).sum(),
    );
    let mut inverse =
        (product != 0 && parts.first().is_none_or(|leading| leading.0 != 0)).then(|| field.inverse(&product))?;
    for (numerator, denominator) in parts.iter_mut().rev() {
        (*numerator, inverse) = (field.mul(numerator, &inverse), field.mul(&inverse, denominator));
    }
    let mut residues = parts.into_iter();
    ring.try_map_coefficients(f, |_| Some(Scalar::Word(residues.next()?.0)))
}

/// The polynomials over `QQ` whose images are given, at all but finitely many primes.
pub fn lift(random: &mut Random, image: impl Fn(WordField) -> Option<Vec<Poly>> + Sync) -> Vec<Poly> {
    let (supports, values) = modular::lift(random, |field| {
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
