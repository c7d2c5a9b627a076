//! Polynomials over `QQ` or a number field, from their images modulo primes.
//!
//! Modulo a prime that does not ramify, a number field is a product of finite fields. The images in each are joined,
//! then those of successive primes, until rational reconstruction gives an answer that the caller confirms.

use std::sync::Arc;

use super::finite;
use super::interpolation::Draw;
use crate::algebra::arith::WordField;
use crate::algebra::fields::{Extension, Sample};
use crate::algebra::lifting::{lift_checked, reduce};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, Scalar};

/// A computation that can be done on the images of its inputs in any field.
pub trait Images {
    /// The answer, each polynomial up to a constant, or `None` after an unlucky choice. `reduce` made the inputs.
    fn find<F: Sample>(
        &self,
        line: &Univariate<F>,
        inputs: Vec<Poly<F::Element>>,
        reduce: &dyn Fn(&Scalar) -> Option<F::Element>,
        draw: &mut Draw,
    ) -> Option<Vec<Poly<F::Element>>>;
}

/// The monic answer in `field`. `None` also if a term of the inputs is lost there.
pub fn solve_in<F: Sample>(
    ring: &PolyRing<F>,
    inputs: &[&Poly],
    problem: &impl Images,
    residue: &dyn Fn(&Scalar) -> Option<F::Element>,
    draw: &mut Draw,
) -> Option<Vec<Poly<F::Element>>> {
    let inputs = reduce(ring, inputs.iter().copied(), residue)?;
    let found = problem.find(&Univariate(ring.field().clone()), inputs, residue, draw)?;
    Some(found.iter().map(|f| ring.monic(f)).collect())
}

/// Whether this is `QQ` or a simple extension of it.
pub fn applies(field: &Coefficients) -> bool {
    match field {
        Coefficients::Extension(extension) => *extension.base() == Coefficients::Rationals,
        _ => *field == Coefficients::Rationals,
    }
}

/// Polynomials whose coefficients are vectors of residues, one for each power of the field's generator.
type Coordinates<T> = Vec<Poly<Vec<T>>>;

/// What `confirm` makes of the answer that the primes suggest; `None` after an unlucky choice.
pub fn lift<T>(
    ring: &PolyRing,
    inputs: &[&Poly],
    problem: &impl Images,
    draw: &mut Draw,
    confirm: impl Fn(Vec<Poly>) -> Option<T>,
) -> Option<T> {
    let (supports, values) = lift_checked(draw.round, |word| match ring.field() {
        Coefficients::Extension(extension) => {
            let found = number_field_image(ring, extension, word, inputs, problem, draw)?;
            let residues = found.iter().flat_map(Poly::coefficients).flatten().copied().collect();
            Some((found.into_iter().map(support).collect::<Vec<_>>(), residues))
        }
        _ => {
            let found = solve_in(&ring.with_field(word), inputs, problem, &|c| word.rational(c.rational()), draw)?;
            let residues = found.iter().flat_map(Poly::coefficients).copied().collect();
            Some((found.into_iter().map(support).collect(), residues))
        }
    })?;
    let mut values = values.into_iter().map(Scalar::Rational);
    let mut coefficient = |_: &()| match ring.field() {
        Coefficients::Extension(extension) => {
            Scalar::Algebraic(Arc::new(extension.ring.trim(values.by_ref().take(extension.degree()).collect())))
        }
        _ => values.next().expect("one for each term"),
    };
    confirm(supports.iter().map(|terms| ring.map_coefficients(terms, &mut coefficient)).collect())
}

fn support<C>(f: Poly<C>) -> Poly<()> {
    f.with_coefficients(drop)
}

/// The answer modulo a prime, joined from its images in the residue fields.
fn number_field_image(
    ring: &PolyRing,
    extension: &Extension,
    word: WordField,
    inputs: &[&Poly],
    problem: &impl Images,
    draw: &mut Draw,
) -> Option<Coordinates<u64>> {
    let line = Univariate(word);
    let reduce = |values: &[Scalar]| values.iter().map(|c| word.rational(c.rational())).collect::<Option<Vec<u64>>>();
    let modulus = reduce(&extension.modulus).filter(|m| finite::is_squarefree(&line, m))?;
    let scalars = |values: &[u64]| values.iter().copied().map(Scalar::Word).collect::<Vec<_>>();
    let joined = ring.with_field(line.clone());
    let mut sums: Coordinates<u64> = Vec::new();
    for factor in finite::irreducible_factors(&line, &modulus, draw.random) {
        let residue = |c: &Scalar| Some(line.div_rem(&reduce(c.algebraic())?, &factor).1);
        let found: Coordinates<u64> = if factor.len() == 2 {
            let found =
                solve_in(&ring.with_field(word), inputs, problem, &|c| Some(residue(c)?.pop().unwrap_or(0)), draw)?;
            found.into_iter().map(|f| f.with_coefficients(|c| vec![c])).collect()
        } else {
            let field = Coefficients::Word(word).with_root(String::new(), scalars(&factor));
            let element = |c: &Scalar| Some(Scalar::Algebraic(Arc::new(scalars(&residue(c)?))));
            let words = |c: Scalar| c.algebraic().iter().map(|c| *c.word()).collect();
            let found = solve_in(&ring.with_field(field), inputs, problem, &element, draw)?;
            found.into_iter().map(|f| f.with_coefficients(words)).collect()
        };
        let others = line.div_rem(&modulus, &factor).0;
        let idempotent = line.mul(&others, &line.inverse_modulo(&others, &factor)?);
        sums.resize(found.len(), joined.zero());
        for (sum, f) in sums.iter_mut().zip(&found) {
            // Images of different degrees come from an unlucky choice, and their sum would bound no degree.
            if !sum.is_zero() && sum.leading_monomial() != f.leading_monomial() {
                return None;
            }
            *sum =
                joined.add(sum, &joined.map_coefficients(f, |c| line.div_rem(&line.mul(c, &idempotent), &modulus).1));
        }
    }
    let padded = |c: Vec<u64>| (0..extension.degree()).map(|k| c.get(k).copied().unwrap_or(0)).collect();
    Some(sums.into_iter().map(|f| f.with_coefficients(padded)).collect())
}
