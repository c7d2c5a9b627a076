//! Bases over `QQ(a, b, …)` and over number fields, from their images over prime fields.
//!
//! Modulo a prime, a parameter may take any value and a root any root of its minimal polynomial. The images follow
//! one [`Course`], their coefficients are interpolated, and the results are lifted to `QQ`. So the work depends on the
//! size of the answer, and not on the far larger fractions that a direct run meets on the way.

use std::sync::Arc;

use super::Basis;
use super::course::{Course, Residues};
use super::interpolation::{self, Sparse};
use super::problem::Problem;
use crate::algebra::arith::WordField;
use crate::algebra::fields::{Extension, Fractions, factor};
use crate::algebra::poly::univariate::{Modulus, Univariate};
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Order, Poly, PolyRing, Random, Scalar, lifting};

/// The answer, if the field is one of those above.
pub fn basis(problem: &Problem) -> Option<Basis> {
    let elements = match problem.ring.field() {
        field if field.base() != Some(&Coefficients::Rationals) => return None,
        Coefficients::Parameters(field) if field.names.len() <= interpolation::MOST_PARAMETERS => {
            over_parameters(problem, &field.fractions)
        }
        Coefficients::Extension(field) if often_splits(field) => over_number_field(problem, field),
        _ => return None,
    };
    Some(Basis::new(&problem.ring, elements).with_conditions_from(problem))
}

/// Generators whose coefficients are polynomials over `QQ` in the field's own generators.
struct Family<'a> {
    problem: &'a Problem<'a>,
    inner: PolyRing,
    generators: Vec<Poly<Poly>>,
}

impl<'a> Family<'a> {
    fn new(problem: &'a Problem, inner: PolyRing, polynomials: impl Fn(&[Scalar]) -> Vec<Poly>) -> Self {
        let generator = |f: &Poly| {
            let mut coefficients = polynomials(f.coefficients()).into_iter();
            f.clone().with_coefficients(|_| coefficients.next().expect("one for each term"))
        };
        Family { problem, inner, generators: problem.generators.iter().map(generator).collect() }
    }

    /// The function that gives the image at a point modulo this prime, unless a coefficient vanishes there.
    fn modulo(&self, field: WordField) -> Option<impl Fn(&[u64]) -> Option<Problem<'static>>> {
        let (inner, ring) = (self.inner.with_field(field), self.problem.ring.with_field(Coefficients::Word(field)));
        let outer = ring.with_field(inner.clone());
        let reduce =
            |c: &Poly| inner.try_map_coefficients(c, |c| field.rational(c.rational())).filter(|c| !c.is_zero());
        let generators: Vec<_> =
            self.generators.iter().map(|f| outer.try_map_coefficients(f, reduce)).collect::<Option<_>>()?;
        Some(move |point: &[u64]| {
            let value = |c: &Poly<u64>| Some(c.evaluate(&field, point, |&c| c)).filter(|&c| c != 0).map(Scalar::Word);
            let images = generators.iter().map(|f| ring.try_map_coefficients(f, value)).collect::<Option<_>>()?;
            Some(self.problem.image(&ring, images))
        })
    }

    /// A course that is confirmed at other primes, each at the point that `point` gives if it gives one.
    fn course(&self, random: &mut Random, point: impl Fn(WordField) -> Option<Vec<u64>>) -> Course {
        let mut images =
            lifting::primes(random).filter_map(|field| point(field).and_then(|point| self.modulo(field)?(&point)));
        Course::learn(&images.next().expect("primes do not run out")).confirm(images).0
    }
}

fn over_parameters(problem: &Problem, fractions: &Fractions) -> Vec<Poly> {
    let (inner, count) = (&fractions.ring, fractions.ring.width());
    let family = Family::new(problem, inner.clone(), |coefficients| super::exact::numerators(inner, coefficients));
    let mut random = Random::from_input(problem);
    let course = family.course(&mut random, |field| {
        let mut random = Random::new(field.prime());
        Some((0..count).map(|_| random.below(field.prime())).collect())
    });
    let (keys, values) = lifting::lift(&mut random, |field| {
        let image = family.modulo(field)?;
        let elements = interpolation::in_parameters(field, count, &|point| course.follow(&image(point)?))?;
        let residues = elements.iter().flat_map(|element| element.values.iter().copied()).collect();
        Some((elements.into_iter().map(|Sparse { keys, .. }| keys).collect::<Vec<_>>(), residues))
    });
    let mut values = values.into_iter().map(Scalar::Rational);
    course.answer_with(keys.iter().flat_map(|keys| {
        let polynomials = interpolation::polynomials(inner, keys, &mut values);
        let fraction = |numerator| Scalar::Fraction(Arc::new(fractions.fraction(numerator, &polynomials[0])));
        polynomials.iter().map(fraction).collect::<Vec<_>>()
    }))
}

/// Whether the minimal polynomial splits modulo about one prime in 150 or more. The share is one over the order of its
/// Galois group (Chebotarev).
fn often_splits(extension: &Extension) -> bool {
    let primes = lifting::primes(&mut Random::from_input(extension)).take(1200);
    primes.filter_map(|field| roots(extension, field)).nth(7).is_some()
}

/// At primes modulo which the minimal polynomial splits.
fn over_number_field(problem: &Problem, extension: &Extension) -> Vec<Poly> {
    let inner = PolyRing::new(Coefficients::Rationals, Order::lex(1));
    let in_root = |coefficients: &[Scalar]| coefficients.iter().map(|c| inner.from_dense(c.algebraic(), 0)).collect();
    let (family, mut random) = (Family::new(problem, inner.clone(), in_root), Random::from_input(problem));
    let course = family.course(&mut random, |field| roots(extension, field).map(|roots| vec![roots[0]]));
    let ((), values) = lifting::lift(&mut random, |field| {
        let (roots, image) = (roots(extension, field)?, family.modulo(field)?);
        let conjugates: Vec<Residues> =
            roots.iter().map(|&root| course.follow(&image(&[root])?)).collect::<Option<_>>()?;
        let conjugates: Vec<Vec<u64>> = conjugates.into_iter().map(|elements| elements.concat()).collect();
        let coordinates = interpolation::coefficients(field, &roots, &conjugates);
        Some(((), (0..conjugates[0].len()).flat_map(|term| coordinates.iter().map(move |row| row[term])).collect()))
    });
    let element = |coordinates: &[_]| {
        Scalar::Algebraic(Arc::new(extension.ring.trim(coordinates.iter().cloned().map(Scalar::Rational).collect())))
    };
    course.answer_with(values.chunks(extension.degree()).map(element))
}

/// The roots of the minimal polynomial modulo a prime, if it has as many as its degree.
fn roots(extension: &Extension, field: WordField) -> Option<Vec<u64>> {
    tick(3000);
    let line = Univariate(field);
    let modulus: Vec<u64> = extension.modulus.iter().map(|c| field.rational(c.rational())).collect::<Option<_>>()?;
    let powers = Modulus::new(&line, &modulus);
    if powers.power_of_variable(&field.characteristic()) != powers.reduce(&[0, 1]) {
        return None;
    }
    let ring = PolyRing::new(Coefficients::Word(field), Order::lex(1));
    let factors =
        factor::factor(&ring, &ring.from_dense(&Vec::from_iter(modulus.into_iter().map(Scalar::Word)), 0)).factors;
    Some(factors.iter().map(|(linear, _)| field.neg(ring.coefficient(linear, &[0]).word())).collect())
}
