//! Streams of primes, and polynomials modulo a prime.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashSet;

use crate::algebra::arith::{WordField, is_prime_word};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Domain, Random, Rational};

/// Distinct primes of `bits` bits, drawn uniformly.
pub fn random_primes(mut random: Random, bits: u32) -> impl Iterator<Item = WordField> {
    let mut seen = FxHashSet::default();
    let odd = std::iter::repeat_with(move || random.word() >> (64 - bits) | 1 << (bits - 1) | 1);
    odd.filter(move |&n| is_prime_word(n) && seen.insert(n)).map(WordField::new)
}

/// The primes below `bound`, downwards.
pub fn primes_below(bound: u64) -> impl Iterator<Item = WordField> {
    (2..bound).rev().filter(|&n| is_prime_word(n)).map(WordField::new)
}

/// The primes for one problem: distinct, and drawn uniformly from those between 2^30 and 2^31.
pub struct Primes {
    stream: Box<dyn Iterator<Item = WordField>>,
    /// Those that have been looked at and not yet drawn.
    upcoming: VecDeque<WordField>,
    pub(super) input_height: u64,
}

impl Primes {
    /// Primes that depend on `input` and on the user's seed. The [`height`] of the input counts in the chance of an error.
    pub fn new(input: &impl Hash, input_height: u64) -> Primes {
        let stream = Box::new(random_primes(Random::for_trial(input), 31));
        Primes { stream, upcoming: VecDeque::new(), input_height }
    }

    pub fn input_height(&self) -> u64 {
        self.input_height
    }

    pub fn draw(&mut self) -> WordField {
        self.upcoming.pop_front().or_else(|| self.stream.next()).expect("primes do not run out")
    }

    /// The next `count` primes, which are still to be drawn.
    pub(super) fn peek(&mut self, count: usize) -> &[WordField] {
        let missing = count.saturating_sub(self.upcoming.len());
        self.upcoming.extend(self.stream.by_ref().take(missing));
        &self.upcoming.make_contiguous()[..count]
    }

    /// The first thing that `find` gives at a prime.
    pub fn first<T>(&mut self, find: impl FnMut(WordField) -> Option<T>) -> T {
        self.find_map(find).expect("primes do not run out")
    }
}

impl Iterator for Primes {
    type Item = WordField;

    fn next(&mut self) -> Option<WordField> {
        Some(self.draw())
    }
}

/// The most bits in one of the numbers, numerator and denominator together.
pub fn height<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> u64 {
    numbers.into_iter().map(|q| q.numerator().bits() + q.denominator().bits()).max().unwrap_or(0)
}

/// The polynomials in `ring`, with each coefficient replaced by its `residue`. It is `None` if a residue is missing or
/// zero, so all images have the same terms.
pub fn reduce<'a, C: 'a, D: Domain>(
    ring: &PolyRing<D>,
    polynomials: impl IntoIterator<Item = &'a Poly<C>>,
    residue: impl Fn(&C) -> Option<D::Element>,
) -> Option<Vec<Poly<D::Element>>> {
    let image = |f: &Poly<C>| ring.try_map_coefficients(f, &residue).filter(|image| image.len() == f.len());
    polynomials.into_iter().map(image).collect()
}
