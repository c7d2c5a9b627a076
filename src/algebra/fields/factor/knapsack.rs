//! Finds which `p`-adic factors multiply to factors over the integers (van Hoeij, 2002; Hart, van Hoeij and Novocin,
//! 2011).
//!
//! For a true factor `g` the coefficients of `f * g' / g` are small, and they are the sums of those of its `p`-adic
//! factors. So its 0-1 vector stays short in a lattice that is fed their leading bits, while other vectors grow and are
//! dropped. Every true factor stays in the lattice, so factors that it cannot tell apart belong together.

use super::hensel;
use super::integers::{primitive, quotient};
use crate::algebra::arith::{OrderBy, Residues, WordField};
use crate::algebra::linalg::lattice::KnapsackLattice;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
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
pub fn recombine(f: &[Integer], field: WordField, factors: &[Vec<u64>]) -> Vec<Vec<Integer>> {
    let mut lattice = KnapsackLattice::new(factors.len());
    let (height, leading) = (Integer::max_bits(f), f[f.len() - 1].bits());
    // The lattice needs little precision, and factors are usually far smaller than their bound.
    let mut bits = leading.min(f[0].bits()) + 2 * WINDOW + 24 + (factors.len() + factors.len().pow(2) / 36) as u64;
    let (likely, sufficient) = (leading + 2 * height / 3, leading + height + 2 * f.len() as u64);
    loop {
        let (ring, p_adic) = hensel::p_adic_factors(f, field, factors, bits.div_ceil(field.prime().ilog2().into()));
        let mut columns = columns(&ring, f, &p_adic);
        let mut tried = 0;
        loop {
            let classes = equal_columns(lattice.rows(), factors.len());
            if classes.len() <= lattice.rows().len() && classes.len() != tried {
                tried = classes.len();
                if let Some(found) = true_factors(f, &ring, &p_adic, classes) {
                    return found;
                }
                if bits < sufficient && tried < factors.len() {
                    bits = bits.max(likely / 2);
                    break;
                }
            }
            let Some(column) = columns.next() else { break };
            lattice.constrain(&column, WINDOW);
        }
        bits *= 2;
    }
}

/// Every window of bits that lies above its coefficient's bound, starting from the ends, where bounds are lowest.
fn columns(ring: &Univariate<Residues>, f: &[Integer], p_adic: &[Vec<Integer>]) -> impl Iterator<Item = Vec<i64>> {
    let reversed = |g: &[Integer]| g.iter().rev().cloned().collect::<Vec<_>>();
    let mirrored = p_adic.iter().map(|g| ring.monic(&reversed(g))).collect();
    let mut ends = [End::new(ring, f, p_adic.to_vec()), End::new(ring, &reversed(f), mirrored)];
    let modulus = &ring.0.modulus;
    // Each end starts with a coefficient that tells nothing, so this many cover them all.
    let coefficients = (0..=f.len()).map_while(move |_| {
        let end = ends.iter_mut().min_by_key(|end| end.bound)?;
        let windows = modulus.bits().saturating_sub(end.bound + 1) / WINDOW;
        (windows > 0).then(|| (windows, end.advance(&ring.0)))
    });
    coefficients.flat_map(move |(windows, values)| {
        (0..windows).map(move |window| values.iter().map(|c| leading_bits(c, window * WINDOW, modulus)).collect())
    })
}

/// The coefficients of `f * g' / g` for each monic factor `g`, from the highest down.
struct End {
    f: Vec<Integer>,
    /// The base-2 logarithm of each coefficient of `f`.
    sizes: Vec<f64>,
    /// Each factor, its derivative, and the coefficients so far.
    factors: Vec<[Vec<Integer>; 3]>,
    /// A bound in bits on the next coefficient, for a true factor.
    bound: u64,
}

impl End {
    fn new(ring: &Univariate<Residues>, f: &[Integer], factors: Vec<Vec<Integer>>) -> End {
        let sizes: Vec<f64> = f.iter().map(Integer::log2).collect();
        let factors = factors.into_iter().map(|g| [g.clone(), ring.derivative(&g), Vec::new()]).collect();
        End { f: hensel::reduce(ring, f), bound: derivative_bound(&sizes, f.len() - 2), sizes, factors }
    }

    /// The next coefficient for each factor, by long division of `f * g'`.
    fn advance(&mut self, ring: &Residues) -> Vec<Integer> {
        let done = self.factors[0][2].len();
        let top = &self.f[self.f.len() - 1 - done..];
        self.bound =
            (self.f.len() - 2).checked_sub(done + 1).map_or(u64::MAX / 2, |k| derivative_bound(&self.sizes, k));
        let next = |[g, derivative, known]: &mut [Vec<Integer>; 3]| {
            let product = ring.sum_of_products(top.iter().zip(derivative.iter().rev()));
            let value = ring.sub(&product, &ring.sum_of_products(known.iter().rev().zip(g.iter().rev().skip(1))));
            known.push(value.clone());
            value
        };
        self.factors.iter_mut().map(next).collect()
    }
}

/// The fractional part of `2^shift * value / modulus`, rounded to [`WINDOW`] bits.
fn leading_bits(value: &Integer, shift: u64, modulus: &Integer) -> i64 {
    let scaled = &(&(value << shift) % modulus) << WINDOW;
    (&(scaled + (modulus >> 1)) / modulus).to_i64().expect("a window fits a word")
}

/// A bound in bits on a coefficient of `f * g' / g`, for any factor `g` of the `f` whose coefficients have these
/// `sizes`.
///
/// It is a sum over roots `a` of the coefficient of `f / (x - a)`, which is `Σ f[i] * a^(i - index - 1)` over
/// `i > index` and minus that sum over `i <= index`. For any radius, the first bounds the roots inside it and the
/// second the rest.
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
    p_adic: &[Vec<Integer>],
    mut classes: Vec<Vec<usize>>,
) -> Option<Vec<Vec<Integer>>> {
    classes.order_by_key(|class| class.iter().map(|&i| p_adic[i].len() - 1).sum::<usize>());
    classes.pop();
    let (mut rest, mut factors) = (f.to_vec(), Vec::new());
    for class in classes {
        let product =
            class.iter().fold(ring.integer(&rest[rest.len() - 1]), |product, &i| ring.mul(&product, &p_adic[i]));
        let factor = primitive(&product.iter().map(|c| c.symmetric_modulo(&ring.0.modulus)).collect::<Vec<_>>());
        rest = quotient(&rest, &factor)?;
        factors.push(factor);
    }
    factors.push(rest);
    Some(factors)
}
