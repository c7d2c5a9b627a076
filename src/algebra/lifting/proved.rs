//! Lifts that leave nothing to chance, because the answer is bounded beforehand or checked afterwards.

use std::sync::LazyLock;

use super::crt::{Crt, Signed};
use super::primes::primes_below;
use super::reconstruction::Reconstruction;
use crate::algebra::arith::WordField;
use crate::algebra::runtime::parallel_map;
use crate::algebra::{Integer, Rational};

/// Integers of at most `bits` bits, from their residues. `image` gives `None` at a prime that cannot be used.
pub fn lift_bounded(bits: f64, image: impl Fn(WordField) -> Option<Vec<u64>> + Sync) -> Vec<Integer> {
    // Each prime has more than 30 bits. Two more keep the integers well within half the modulus.
    let needed = ((bits + 2.0) / 30.0) as usize + 1;
    let (mut primes, mut fields, mut images) = (primes_below(1 << 31), Vec::new(), Vec::new());
    while fields.len() < needed {
        let batch: Vec<WordField> = primes.by_ref().take((needed - fields.len()).min(64)).collect();
        for (field, residues) in
            parallel_map(batch, |field| Some((field, super::narrow(image(field)?)))).into_iter().flatten()
        {
            fields.push(field);
            images.push(residues);
        }
    }
    let crt = Crt::new(&fields);
    let (one, mut value) = (crt.multiplier(&Integer::ONE), Signed::default());
    let integer = |index: usize| {
        crt.combine(&one, &images, index, &mut value);
        value.integer()
    };
    (0..images[0].len()).map(integer).collect()
}

/// The shape and the rationals that images at primes of 62 bits suggest, with few bits to spare. The caller must check
/// them. If they are wrong, or there are none because an image was `None` or had another shape, the caller asks again with
/// the next `round`, which starts at another prime and spares more bits.
pub fn lift_checked<S: Eq>(
    round: u32,
    mut image: impl FnMut(WordField) -> Option<(S, Vec<u64>)>,
) -> Option<(S, Vec<Rational>)> {
    static FIRST: LazyLock<Vec<WordField>> = LazyLock::new(|| primes_below(1 << 62).take(16).collect());
    let primes = FIRST.iter().copied().chain(primes_below(FIRST[FIRST.len() - 1].prime())).skip(round as usize);
    let (mut previous, mut values) = (None, Reconstruction::default());
    for (count, field) in (1_u32..).zip(primes) {
        let (shape, residues) = image(field)?;
        if previous.is_some_and(|previous| previous != shape) {
            return None;
        }
        values.push_wide(field, &residues);
        // Past the first few primes, there are four tries each time that their number doubles.
        let is_due = count < 16 || count % (1 << (count.ilog2() - 2)) == 0;
        if is_due && values.advance(16 + 4 * u64::from(round)) {
            return Some((shape, values.finish().all()));
        }
        previous = Some(shape);
    }
    None
}
