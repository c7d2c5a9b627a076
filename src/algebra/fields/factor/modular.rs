//! Polynomials over `QQ` or a number field, from their images modulo primes.
//!
//! Modulo a prime that does not ramify, a number field is a product of finite fields. The images in each are joined,
//! then those of successive primes, until rational reconstruction gives an answer that the caller confirms.

use std::sync::{Arc, OnceLock};

use super::finite;
use super::interpolation::Draw;
use crate::algebra::arith::number::Euclid;
use crate::algebra::arith::{WordField, is_prime_word};
use crate::algebra::fields::{Extension, Sample};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Coefficients, Domain, Field, Integer, Poly, PolyRing, Rational, Scalar};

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
    reduce: &dyn Fn(&Scalar) -> Option<F::Element>,
    draw: &mut Draw,
) -> Option<Vec<Poly<F::Element>>> {
    let image = |f: &&Poly| ring.try_map_coefficients(f, reduce).filter(|image| image.len() == f.len());
    let inputs = inputs.iter().map(image).collect::<Option<_>>()?;
    let found = problem.find(&Univariate(ring.field().clone()), inputs, reduce, draw)?;
    Some(found.iter().map(|f| ring.monic(f)).collect())
}

/// Whether this is `QQ` or a simple extension of it.
pub fn applies(field: &Coefficients) -> bool {
    match field {
        Coefficients::Extension(extension) => *extension.base() == Coefficients::Rationals,
        _ => *field == Coefficients::Rationals,
    }
}

/// The primes below 2^62, downwards. Each round starts further along, so that no prime can stall the search.
fn primes(round: u32) -> impl Iterator<Item = WordField> {
    fn below(bound: u64) -> impl Iterator<Item = WordField> {
        (2..bound).rev().filter(|&n| is_prime_word(n)).map(WordField::new)
    }
    static FIRST: OnceLock<Vec<WordField>> = OnceLock::new();
    let first = FIRST.get_or_init(|| below(1 << 62).take(16).collect());
    first.iter().copied().chain(below(first[first.len() - 1].prime())).skip(round as usize)
}

/// Polynomials whose coefficients are vectors of residues, one for each power of the field's generator.
type Coordinates<T> = Vec<Poly<Vec<T>>>;

/// What `confirm` makes of the first reconstruction that it accepts; `None` after an unlucky choice.
pub fn lift<T>(
    ring: &PolyRing,
    inputs: &[&Poly],
    problem: &impl Images,
    draw: &mut Draw,
    confirm: impl Fn(Vec<Poly>) -> Option<T>,
) -> Option<T> {
    let (mut residues, mut modulus) = (Vec::new(), Integer::ONE);
    let mut first: Option<Coordinates<u64>> = None;
    let mut rejected = None;
    for (count, word) in (1..).zip(primes(draw.round)) {
        let image = match ring.field() {
            Coefficients::Extension(extension) => number_field_image(ring, extension, word, inputs, problem, draw)?,
            _ => {
                let found = solve_in(&ring.with_field(word), inputs, problem, &|c| word.rational(c.rational()), draw)?;
                found.iter().map(|f| with_coefficients(f, |&c| vec![c])).collect()
            }
        };
        let shape = first.get_or_insert_with(|| image.clone());
        if !shape.iter().zip(&image).all(|(f, g)| f.monomials().eq(g.monomials())) {
            return None;
        }
        join(&mut residues, &mut modulus, word, image.iter().flat_map(Poly::coefficients).flatten());
        let is_due = count < 16 || count % (1 << (u32::ilog2(count) - 2)) == 0;
        if let Some(values) = is_due.then(|| reconstruct(&residues, &modulus)).flatten() {
            if rejected.as_ref() == Some(&values) {
                return None;
            }
            if let Some(answer) = confirm(assemble(ring, shape, &values)) {
                return Some(answer);
            }
            rejected = Some(values);
        }
    }
    None
}

fn with_coefficients<A, B>(f: &Poly<A>, mut map: impl FnMut(&A) -> B) -> Poly<B> {
    let mut image = Poly::with_capacity(f.leading_monomial().len(), f.len());
    f.terms().for_each(|(c, monomial)| image.push(map(c), monomial));
    image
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
            found.iter().map(|f| with_coefficients(f, |&c| vec![c])).collect()
        } else {
            let field = Coefficients::Word(word).with_root(String::new(), scalars(&factor));
            let element = |c: &Scalar| Some(Scalar::Algebraic(Arc::new(scalars(&residue(c)?))));
            let words = |c: &Scalar| c.algebraic().iter().map(|c| *c.word()).collect();
            let found = solve_in(&ring.with_field(field), inputs, problem, &element, draw)?;
            found.iter().map(|f| with_coefficients(f, words)).collect()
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
    let padded = |c: &Vec<u64>| (0..extension.degree()).map(|k| c.get(k).copied().unwrap_or(0)).collect();
    Some(sums.iter().map(|f| with_coefficients(f, padded)).collect())
}

/// Extends residues by their `values` at one more prime (Garner).
fn join<'a>(
    residues: &mut Vec<Integer>,
    modulus: &mut Integer,
    word: WordField,
    values: impl Iterator<Item = &'a u64>,
) {
    let inverse = word.inverse(&word.integer(modulus));
    for (index, value) in values.enumerate() {
        if index == residues.len() {
            residues.push(Integer::ZERO);
        }
        let digit = word.mul(&word.sub(value, &word.integer(&residues[index])), &inverse);
        residues[index] += &(&*modulus * &Integer::from(digit));
    }
    *modulus = &*modulus * &word.characteristic();
}

/// Rationals with these residues, if they are small enough to be plausible. Denominators are expected to repeat.
fn reconstruct(residues: &[Integer], modulus: &Integer) -> Option<Vec<Rational>> {
    const MARGIN: u64 = 12;
    let mut denominator = Integer::ONE;
    let rational = |residue: &Integer| {
        let mut numerator = (residue * &denominator).symmetric_modulo(modulus);
        if numerator.bits() + denominator.bits() + 2 * MARGIN > modulus.bits() {
            let bound = &Integer::ONE << ((modulus.bits() - MARGIN) / 2);
            let Euclid { remainders: [_, top], cofactors: [_, bottom] } = Euclid::until(modulus, residue, &bound);
            if bottom.abs() > bound {
                return None;
            }
            denominator = denominator.lcm(&bottom);
            numerator = top * (&denominator / &bottom);
        }
        Some(Rational::new(numerator, denominator.clone()))
    };
    residues.iter().map(rational).collect()
}

fn assemble(ring: &PolyRing, shape: &Coordinates<u64>, values: &[Rational]) -> Vec<Poly> {
    let mut values = values.iter().cloned().map(Scalar::Rational);
    let mut coefficient = |coordinates: &Vec<u64>| match ring.field() {
        Coefficients::Extension(extension) => {
            Scalar::Algebraic(Arc::new(extension.ring.trim(values.by_ref().take(coordinates.len()).collect())))
        }
        field => values.next().unwrap_or_else(|| field.zero()),
    };
    shape.iter().map(|f| ring.map_coefficients(f, &mut coefficient)).collect()
}
