//! Bases over `QQ(a, b, …)` and over number fields, from their images over prime fields.
//!
//! Modulo a prime, a parameter may take any value and a root any root of its minimal polynomial. The images follow
//! one [`Course`], their coefficients are interpolated, and the results are lifted to `QQ`. So the work depends on the
//! size of the answer, and not on the far larger fractions that a direct run meets on the way.

use std::sync::Arc;

use super::course::{Course, Residues};
use super::interpolation::{self, KeyedTerms};
use crate::algebra::arith::WordField;
use crate::algebra::fields::{Extension, Fractions, factor};
use crate::algebra::groebner::problem::Problem;
use crate::algebra::groebner::{Basis, exact, f4::Trust};
use crate::algebra::lifting::{
    self, Confirmation, Image, Lifted, Method, Primes, lift_along, narrow, random_primes, reduce,
};
use crate::algebra::poly::univariate::{Modulus, Univariate};
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Order, Poly, PolyRing, Random, Scalar};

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
        let residue = |c: &Poly| inner.try_map_coefficients(c, |c| field.rational(c.rational()));
        let generators = reduce(&outer, &self.generators, residue)?;
        Some(move |point: &[u64]| {
            let value = |c: &Poly<u64>| Some(Scalar::Word(c.evaluate(&field, point, |&c| c)));
            Some(self.problem.image(&ring, reduce(&ring, &generators, value)?))
        })
    }

    fn height(&self) -> u64 {
        let coefficients = self.generators.iter().flat_map(Poly::coefficients).flat_map(Poly::coefficients);
        lifting::height(coefficients.map(Scalar::rational))
    }

    /// Lifts the answer whose `image` at a prime is made by following a course. The course is learnt and confirmed at
    /// one `point` for each prime, where there is one.
    fn lift<S: Eq + Send>(&self, height: u64, point: PointAt, image: ImageAlong<S>) -> (Course, S, Vec<Scalar>) {
        let mut learn = |field| {
            let course = Course::learn(&self.at(field, point)?);
            Some((Evaluation { family: self, point, image, course }, None))
        };
        let (evaluation, shape, lifted) = lift_along(Primes::new(self.problem, height), &mut learn);
        (evaluation.course, shape, lifted.all().into_iter().map(Scalar::Rational).collect())
    }

    fn at(&self, field: WordField, point: PointAt) -> Option<Problem<'static>> {
        let point = point(field)?;
        self.modulo(field)?(&point)
    }
}

type PointAt<'a> = &'a (dyn Fn(WordField) -> Option<Vec<u64>> + Sync);
type ImageAlong<'a, S> = &'a (dyn Fn(&Course, WordField) -> Option<Image<S>> + Sync);

struct Evaluation<'a, S> {
    family: &'a Family<'a>,
    point: PointAt<'a>,
    image: ImageAlong<'a, S>,
    course: Course,
}

impl<S: Eq + Send> Method for Evaluation<'_, S> {
    type Shape = S;

    fn image(&self, field: WordField, _: &Lifted) -> Option<Image<S>> {
        (self.image)(&self.course, field)
    }

    fn confirm(&self, field: WordField) -> Confirmation<S> {
        let Some(image) = self.family.at(field, self.point) else { return Confirmation::Unusable };
        self.course.follow(&image, Trust::None).map_or(Confirmation::Differs, |_| Confirmation::Agrees(None))
    }
}

fn over_parameters(problem: &Problem, fractions: &Fractions) -> Vec<Poly> {
    let (inner, count) = (&fractions.ring, fractions.ring.width());
    let family = Family::new(problem, inner.clone(), |coefficients| exact::numerators(inner, coefficients));
    let random_point = |field: WordField| {
        let mut random = Random::for_trial(&field.prime());
        Some((0..count).map(|_| random.below(field.prime())).collect())
    };
    let interpolated = |course: &Course, field: WordField| {
        let image = family.modulo(field)?;
        let elements = interpolation::in_parameters(field, count, &|point| course.follow(&image(point)?, Trust::Full))?;
        let residues = narrow(elements.iter().flat_map(|element| element.values.iter().copied()));
        Some((elements.into_iter().map(|KeyedTerms { keys, .. }| keys).collect::<Vec<_>>(), residues))
    };
    let (course, keys, values) = family.lift(family.height(), &random_point, &interpolated);
    let mut values = values.into_iter();
    course.answer_with(keys.iter().flat_map(|keys| {
        let polynomials = interpolation::polynomials(inner, keys, &mut values);
        let fraction = |numerator| Scalar::Fraction(Arc::new(fractions.fraction(numerator, &polynomials[0])));
        polynomials.iter().map(fraction).collect::<Vec<_>>()
    }))
}

/// Whether the minimal polynomial splits modulo about one prime in 150 or more. The share is one over the order of its
/// Galois group (Chebotarev).
fn often_splits(extension: &Extension) -> bool {
    let primes = random_primes(Random::from_input(extension), 31).take(1200);
    primes.filter_map(|field| roots(extension, field)).nth(7).is_some()
}

/// At primes modulo which the minimal polynomial splits.
fn over_number_field(problem: &Problem, extension: &Extension) -> Vec<Poly> {
    let inner = PolyRing::new(Coefficients::Rationals, Order::lex(1));
    let in_root = |coefficients: &[Scalar]| coefficients.iter().map(|c| inner.from_dense(c.algebraic(), 0)).collect();
    let family = Family::new(problem, inner.clone(), in_root);
    let first_root = |field| roots(extension, field).map(|roots| vec![roots[0]]);
    let from_conjugates = |course: &Course, field: WordField| {
        let (roots, image) = (roots(extension, field)?, family.modulo(field)?);
        let conjugates: Vec<Residues> =
            roots.iter().map(|&root| course.follow(&image(&[root])?, Trust::Full)).collect::<Option<_>>()?;
        let conjugates: Vec<Vec<u64>> = conjugates.into_iter().map(|elements| elements.concat()).collect();
        let coordinates = interpolation::coefficients(field, &roots, &conjugates);
        Some(((), narrow((0..conjugates[0].len()).flat_map(|term| coordinates.iter().map(move |row| row[term])))))
    };
    // A root misleads at a prime that divides a norm, which is a product of conjugates.
    let height = family.height() + lifting::height(extension.modulus.iter().map(Scalar::rational));
    let (course, (), values) = family.lift(extension.degree() as u64 * height, &first_root, &from_conjugates);
    let element = |coordinates: &[Scalar]| Scalar::Algebraic(Arc::new(extension.ring.trim(coordinates.to_vec())));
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
