//! Finds which `p`-adic factors multiply to factors over the integers (van Hoeij, 2002; Hart, van Hoeij and Novocin,
//! 2011).
//!
//! For a true factor `g` the coefficients of `f * g' / g` are small, and they are the sums of those of its `p`-adic
//! factors. So its 0-1 vector stays short in a lattice that is fed their leading bits, while other vectors grow and are
//! dropped. Every true factor stays in the lattice, so factors that it cannot tell apart belong together.

use super::hensel;
use super::integers::{primitive, quotient};
use super::lattice::Lattice;
use crate::algebra::budget::tick;
use crate::algebra::field::{Residues, WordField};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Domain, Integer};

/// How many bits of each coefficient enter the lattice at a time.
const WINDOW: u64 = 32;

/// The classes of indices at which all `vectors` have equal entries.
pub fn equal_columns<T: PartialEq>(vectors: &[Vec<T>], count: usize) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for index in 0..count {
        match classes.iter_mut().find(|class| vectors.iter().all(|vector| vector[class[0]] == vector[index])) {
            Some(class) => class.push(index),
            None => classes.push(vec![index]),
        }
    }
    classes
}

/// The irreducible factors of a primitive square-free `f` with a constant term, from its `factors` modulo a prime.
pub fn recombine(f: &Vec<Integer>, field: WordField, factors: &[Vec<u64>]) -> Vec<Vec<Integer>> {
    let sizes: Vec<f64> = f.iter().map(Integer::log2).collect();
    let mut bounds: Vec<(u64, usize)> =
        (0..f.len() - 1).map(|index| (derivative_bound(&sizes, index), index)).collect();
    bounds.sort_unstable();
    let mut lattice = Lattice::new(factors.len());
    // Factors are usually far smaller than their bound, so the precision starts low and doubles.
    let mut bits = bounds[bounds.len().min(factors.len() / 2 + 2) - 1].0 + 3 * WINDOW + factors.len() as u64;
    let sufficient = Integer::max_bits(f) + f[f.len() - 1].bits() + 2 * f.len() as u64;
    loop {
        let (ring, lifted) = hensel::lift(f, field, factors, bits / u64::from(field.prime().ilog2()) + 1);
        let reduced = hensel::reduce(&ring, f);
        let mut derivatives = None;
        let mut windows = windows(&bounds, ring.0.modulus.bits());
        let mut tried = 0;
        loop {
            let classes = equal_columns(lattice.rows(), factors.len());
            if classes.len() <= lattice.rows().len() && classes.len() != std::mem::replace(&mut tried, classes.len()) {
                match true_factors(f, &ring, &lifted, classes) {
                    Some(found) => return found,
                    None if bits < sufficient && tried < factors.len() => break,
                    None => {}
                }
            }
            let Some((index, shift)) = windows.next() else { break };
            let derivative = |g: &Vec<Integer>| ring.mul(&ring.div_rem(&reduced, g).0, &ring.derivative(g));
            let derivatives: &Vec<_> = derivatives.get_or_insert_with(|| lifted.iter().map(derivative).collect());
            let window = |d: &Vec<Integer>| d.get(index).map_or(0, |c| leading_bits(c, shift, &ring.0.modulus));
            lattice.constrain(&derivatives.iter().map(window).collect::<Vec<_>>(), WINDOW);
        }
        bits *= 2;
    }
}

/// The coefficients and shifts whose windows lie above the coefficient's bound, the highest bits first.
fn windows(bounds: &[(u64, usize)], precision: u64) -> impl Iterator<Item = (usize, u64)> {
    bounds.iter().flat_map(move |&(bound, index)| {
        (0..precision.saturating_sub(bound + 1) / WINDOW).map(move |window| (index, window * WINDOW))
    })
}

/// The fractional part of `2^shift * value / modulus`, rounded to [`WINDOW`] bits.
fn leading_bits(value: &Integer, shift: u64, modulus: &Integer) -> i64 {
    let scaled = &(&(value << shift) % modulus) << WINDOW;
    (&(scaled + (modulus >> 1)) / modulus).to_i64().expect("a window fits a word")
}

/// A bound in bits on a coefficient of `f * g' / g`, for any factor `g` of the `f` whose coefficients have these `sizes`.
///
/// It is a sum over roots `a` of the coefficient of `f / (x - a)`, which is `Σ f[i] * a^(i - index - 1)` over `i > index`
/// and minus that sum over `i <= index`. For any radius, the first bounds the roots inside it and the second the rest.
fn derivative_bound(sizes: &[f64], index: usize) -> u64 {
    let largest = |range: std::ops::Range<usize>, radius: f64| {
        range.map(|i| sizes[i] + (i as f64 - index as f64 - 1.0) * radius).fold(f64::NEG_INFINITY, f64::max)
    };
    let extent = sizes.iter().fold(1.0, |extent: f64, size| extent.max(size + 1.0));
    let (mut low, mut high, mut best) = (-extent, extent, f64::INFINITY);
    while (high - low) * sizes.len() as f64 > 2.0 {
        tick(sizes.len());
        let radius = (low + high) / 2.0;
        let (inside, outside) = (largest(index + 1..sizes.len(), radius), largest(0..index + 1, radius));
        best = best.min(inside.max(outside));
        if inside > outside { high = radius } else { low = radius }
    }
    best.max(0.0) as u64 + 2 * u64::from(sizes.len().ilog2()) + 4
}

/// The products of the classes, if they all divide `f`.
fn true_factors(
    f: &[Integer],
    ring: &Univariate<Residues>,
    lifted: &[Vec<Integer>],
    mut classes: Vec<Vec<usize>>,
) -> Option<Vec<Vec<Integer>>> {
    classes.sort_by_key(|class| class.iter().map(|&i| lifted[i].len() - 1).sum::<usize>());
    classes.pop();
    let (mut rest, mut factors) = (f.to_vec(), Vec::new());
    for class in classes {
        let product =
            class.iter().fold(ring.integer(&rest[rest.len() - 1]), |product, &i| ring.mul(&product, &lifted[i]));
        let factor = primitive(&product.iter().map(|c| c.symmetric_modulo(&ring.0.modulus)).collect::<Vec<_>>());
        rest = quotient(&rest, &factor)?;
        factors.push(factor);
    }
    factors.push(rest);
    Some(factors)
}
