//! The common denominator of a few values, from fewer primes than any one of them needs (Bright and Storjohann, 2011).
//!
//! The vectors `(d, n_1, …, n_k)` with `n_i ≡ d a_i` form a lattice. The true one is its shortest once the modulus is
//! `1 + 1/k` times as long as the numbers, where one value alone needs twice. Each prime cuts the lattice down by a
//! factor that fits a float, so the basis is kept reduced by LLL in floating point. That only proposes a vector: it is
//! believed when enough later primes agree with it.
//!
//! Over `QQ` it brings cyclic-8 from 48 primes to 30, which spares a quarter of the work. Katsura and eco gain nothing.

use std::array::from_fn;

use crate::algebra::arith::WordField;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Integer};

type Square<T, const RANK: usize> = [[T; RANK]; RANK];

/// For `RANK - 1` values.
pub struct Lattice<const RANK: usize> {
    /// `None` once it has become too lopsided for floats, as when the values are related.
    basis: Option<Square<Integer, RANK>>,
    /// How many primes it has been given, and how many of the latest its first vector has satisfied as it stood.
    primes: usize,
    agreeing: usize,
}

impl<const RANK: usize> Lattice<RANK> {
    pub fn new() -> Self {
        Lattice { basis: Some(from_fn(|i| from_fn(|j| u32::from(i == j).into()))), primes: 0, agreeing: 0 }
    }

    pub fn primes(&self) -> usize {
        self.primes
    }

    /// The work that one more prime costs, after so many.
    pub fn work_per_prime(primes: usize) -> usize {
        (160 + primes / 2) * RANK.pow(3)
    }

    /// The common denominator, once the last `spare_primes` have confirmed it.
    pub fn denominator(&self, spare_primes: usize) -> Option<Integer> {
        let first = &self.basis.as_ref().filter(|_| self.agreeing >= spare_primes)?[0][0];
        (!first.is_zero()).then(|| first.abs())
    }

    pub fn is_lopsided(&self) -> bool {
        self.basis.is_none()
    }

    /// The first of the `residues` is 1, for the denominator itself.
    pub fn push(&mut self, field: WordField, residues: [u64; RANK]) {
        self.primes += 1;
        let Some(basis) = &self.basis else { return };
        tick(Self::work_per_prime(self.primes) / 2);
        let defects: Square<u64, RANK> = basis.each_ref().map(|vector| {
            let denominator = field.integer(&vector[0]);
            from_fn(|i| field.sub(&field.integer(&vector[i]), &field.mul(&denominator, &residues[i])))
        });
        if defects[0] == [0; RANK] {
            self.agreeing += 1;
            return;
        }
        self.agreeing = 0;
        self.basis = sublattice(basis, field, &defects).map(|change| {
            let entry =
                |row: &[i64; RANK], j| (0..RANK).fold(Integer::ZERO, |sum, l| sum + &basis[l][j] * &row[l].into());
            change.map(|row| from_fn(|j| entry(&row, j)))
        });
    }
}

/// A reduced basis of the vectors whose `defects` vanish, in terms of the old basis.
fn sublattice<const RANK: usize>(
    basis: &Square<Integer, RANK>,
    field: WordField,
    defects: &Square<u64, RANK>,
) -> Option<Square<i64, RANK>> {
    let shift = basis.as_flattened().iter().map(Integer::bits).max()?.saturating_sub(256);
    let old = basis.each_ref().map(|vector| vector.each_ref().map(|entry| (entry >> shift).to_f64()));
    let mut change: Square<i64, RANK> = from_fn(|i| from_fn(|j| (i == j).into()));
    for value in 1..RANK {
        let term =
            |(&factor, defects): (&i64, &[u64; RANK])| field.mul(&field.integer(&factor.into()), &defects[value]);
        let defects = change.map(|row| field.reduce(row.iter().zip(defects).map(term).sum()));
        let Some(pivot) = defects.iter().position(|&defect| defect != 0) else { continue };
        let inverse = field.inverse(&defects[pivot]);
        for row in pivot + 1..RANK {
            change[row] = less_multiple(change[row], field.mul(&defects[row], &inverse) as i64, change[pivot])?;
        }
        change[pivot] = less_multiple([0; RANK], field.prime() as i64, change[pivot])?;
        reduce(&mut change, &old)?;
    }
    Some(change)
}

fn less_multiple<const RANK: usize>(row: [i64; RANK], factor: i64, other: [i64; RANK]) -> Option<[i64; RANK]> {
    let mut difference = row;
    for (entry, other) in difference.iter_mut().zip(other) {
        *entry = entry.checked_sub(other.checked_mul(factor)?)?;
    }
    Some(difference)
}

/// The algorithm of Lenstra, Lenstra and Lovász (1982) on the vectors `change * old`.
fn reduce<const RANK: usize>(change: &mut Square<i64, RANK>, old: &Square<f64, RANK>) -> Option<()> {
    let dot = |a: &[f64; RANK], b: &[f64; RANK]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let vector = |row: &[i64; RANK]| -> [f64; RANK] { from_fn(|j| (0..RANK).map(|l| row[l] as f64 * old[l][j]).sum()) };
    let mut orthogonal: Square<f64, RANK> = [[0.0; RANK]; RANK];
    let mut row = 0;
    for _ in 0..80 * RANK * RANK {
        let (mut rest, mut last_share) = (vector(&change[row]), 0.0);
        for earlier in (0..row).rev() {
            let share =
                dot(&vector(&change[row]), &orthogonal[earlier]) / dot(&orthogonal[earlier], &orthogonal[earlier]);
            change[row] = less_multiple(change[row], share.round() as i64, change[earlier])?;
            last_share = if earlier + 1 == row { share - share.round() } else { last_share };
        }
        for earlier in &orthogonal[..row] {
            let share = dot(&rest, earlier) / dot(earlier, earlier);
            rest = from_fn(|j| rest[j] - share * earlier[j]);
        }
        orthogonal[row] = rest;
        let length = |row: usize| dot(&orthogonal[row], &orthogonal[row]);
        if row > 0 && length(row) < (0.9 - last_share * last_share) * length(row - 1) {
            change.swap(row - 1, row);
            row -= 1;
        } else if row + 1 == RANK {
            return Some(());
        } else {
            row += 1;
        }
    }
    None
}
