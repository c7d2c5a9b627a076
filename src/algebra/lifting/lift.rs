//! The driver of a multi-modular computation: images at random primes vote on the shape of the answer.

use std::collections::VecDeque;

use super::lifted::Lifted;
use super::reconstruction::Reconstruction;
use crate::algebra::arith::WordField;
use crate::algebra::{Random, Rational, runtime};

/// The rationals whose residues `image` gives, at all but finitely many primes.
///
/// An image is a shape (a support, a list of degrees) and residues, as many for one shape at every prime, or `None`
/// at a prime that is seen to be bad. The answer has the commonest shape and is confirmed by four primes more than
/// determine it, so the step counts as randomised. It is quickest when neighbouring values share denominators.
pub fn lift<S: Eq + Send>(
    seed: &mut Random,
    image: impl Fn(WordField) -> Option<(S, Vec<u64>)> + Sync,
) -> (S, Vec<Rational>) {
    let narrow = |(shape, residues): (S, Vec<u64>)| (shape, residues.into_iter().map(|r| r as u32).collect());
    let (shape, lifted) = lift_from(Vec::new(), super::primes(seed), |field| image(field).map(narrow));
    (shape, lifted.all())
}

/// As [`lift`], starting with some images that are `known`.
pub fn lift_from<S: Eq + Send>(
    known: Vec<(WordField, S, Vec<u32>)>,
    primes: impl Iterator<Item = WordField>,
    image: impl Fn(WordField) -> Option<(S, Vec<u32>)> + Sync,
) -> (S, Lifted) {
    lift_in_waves(known, primes, &mut Independent(image))
}

/// A shape and its residues, or `None` at a bad prime, with the work that it took.
pub type Image<S> = (Option<(S, Vec<u32>)>, usize);

/// Gives images, and is shown the values that have been `found` for the first shape.
pub trait Source<S> {
    /// The images at some primes, with none of their work counted. Those of the first shape may leave found values out.
    fn wave(&mut self, fields: &[WordField], found: &Lifted) -> Vec<Image<S>>;

    /// What to count for the next image, which took this `work`. It must not depend on the size of the waves.
    fn price(&self, work: usize, _found: &Lifted) -> usize {
        work
    }
}

struct Independent<F>(F);

impl<S: Send, F: Fn(WordField) -> Option<(S, Vec<u32>)> + Sync> Source<S> for Independent<F> {
    fn wave(&mut self, fields: &[WordField], _: &Lifted) -> Vec<Image<S>> {
        runtime::parallel_map(fields, |&field| runtime::speculate(|| self.0(field)))
    }
}

/// As [`lift_from`], with a wave of images at a time: one for each thread.
pub fn lift_in_waves<S: Eq>(
    known: Vec<(WordField, S, Vec<u32>)>,
    mut primes: impl Iterator<Item = WordField>,
    source: &mut impl Source<S>,
) -> (S, Lifted) {
    runtime::note_randomised();
    let mut ready: VecDeque<_> = known.into_iter().map(|(field, shape, r)| (field, (Some((shape, r)), 0))).collect();
    let mut classes: Vec<(S, Reconstruction)> = Vec::new();
    let (mut next_try, nothing) = (5, Lifted::new());
    loop {
        let found = classes.first().map_or(&nothing, |(_, class)| class.found());
        if ready.is_empty() {
            let fields: Vec<WordField> = primes.by_ref().take(runtime::threads()).collect();
            let images = source.wave(&fields, found);
            ready.extend(fields.into_iter().zip(images));
        }
        let Some((field, (outcome, work))) = ready.pop_front() else { continue };
        let work = if work == 0 { 0 } else { source.price(work, found) };
        runtime::tick(work);
        let Some((shape, residues)) = outcome else { continue };
        let index = classes.iter().position(|(known, _)| *known == shape).unwrap_or_else(|| {
            classes.push((shape, Reconstruction::new()));
            classes.len() - 1
        });
        let class = &mut classes[index].1;
        class.push(field, residues, work);
        let count = class.primes();
        if count >= next_try {
            runtime::report(|| format!("{count} primes"));
            next_try = count + 1 + count / 64;
            if class.advance() {
                let (shape, class) = classes.swap_remove(index);
                return (shape, class.finish());
            }
        }
    }
}
