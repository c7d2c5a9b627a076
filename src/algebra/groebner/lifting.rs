//! Bases over `QQ`, from their images modulo primes.
//!
//! The routes are raced once, at one prime, and the winner is followed at the others. Only the final answer is lifted,
//! so the coefficients met on the way, which are often far longer, cost nothing.

use super::conversion::finite_staircase;
use super::problem::Problem;
use super::strategy::{Route, graded_basis};
use super::{Basis, exact};
use crate::algebra::budget::{Runner, race};
use crate::algebra::field::{Rationals, WordField};
use crate::algebra::{Coefficients, Domain, Field, Poly, PolyRing, Random, Scalar, modular};

pub fn basis(problem: &Problem) -> Basis {
    let mut random = Random::from_input(problem);
    let sample = modular::primes(&mut random).find_map(|field| image(problem, field)).expect("few primes are bad");
    let route = fastest_route(&sample);
    let elements = match route {
        Route::F4 => by_f4(problem),
        _ => (route == Route::Converted && finite_staircase(&graded_basis(&sample)).is_some())
            .then(|| by_fglm(problem, &mut random))
            .flatten()
            .unwrap_or_else(|| lift(&mut random, |field| Some(route.run(&image(problem, field)?).elements().to_vec()))),
    };
    Basis::new(&problem.ring, elements)
}

fn fastest_route(sample: &Problem) -> Route {
    let routes = Route::all(sample);
    if let [(_, only)] = routes[..] {
        return only;
    }
    let runner = |(share, route): (u64, Route)| Runner::new(share, move || Some(route.run(sample)).map(|_| route));
    race(&routes.into_iter().map(runner).collect::<Vec<_>>()).expect("every route arrives")
}

fn by_f4(problem: &Problem) -> Vec<Poly> {
    let rationals = problem.ring.with_field(Rationals);
    let generators: Vec<_> =
        problem.generators.iter().map(|f| rationals.map_coefficients(f, |c| c.rational().clone())).collect();
    let basis = modular::basis(&rationals, &generators).into_iter().filter(|f| problem.wants(f.leading_monomial()));
    basis.map(|f| problem.ring.map_coefficients(&f, |c| Scalar::Rational(c.clone()))).collect()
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
    let image = Problem::new(&ring, images(&ring, &problem.generators, field)?, &problem.dropped);
    Some(Problem { has_graded_basis: problem.has_graded_basis, ..image })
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
