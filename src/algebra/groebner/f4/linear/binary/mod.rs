//! The echelon form over `GF(2)`, where a row is a set of bits and a sum is an exclusive or.
//!
//! The free columns are cut into *strips* of 512. Within a strip, every pivot column gets its normal form, from the
//! smallest monomial up, and then every target its remainder. `elimination` brings those to echelon form. Both add rows
//! by the method of the four Russians (`sums`). Every target is reduced, so the result is proved.
//!
//! Quadratic systems with the field equations in about twenty variables run four to eight times quicker than in blocks.

mod elimination;
mod sums;

use std::ops::BitXorAssign;

use super::rows::Reduced;
use super::{Echelon, LinearAlgebra};
use crate::algebra::arith::kernel::{Entry, Kernel, Lane};
use crate::algebra::groebner::f4::bits::ones;
use crate::algebra::groebner::f4::compact::starts_of;
use crate::algebra::groebner::f4::matrix::{Matrix, Row};
use crate::algebra::runtime::{parallel_map_if, reserve, tick};
use sums::Sums;

const WORDS: usize = 8;
/// The number of columns in a strip.
const STRIP: usize = 64 * WORDS;

/// The part of a row that lies in one strip. It is one line of the cache.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Bits([u64; WORDS]);

impl BitXorAssign for Bits {
    #[inline(always)]
    fn bitxor_assign(&mut self, other: Bits) {
        for index in 0..WORDS {
            self.0[index] ^= other.0[index];
        }
    }
}

/// With fewer rows than this in a group, tables of sums cost more than they save.
const FEWEST_SHARERS: usize = 12;
/// With fewer entries than this, a strip is not worth a thread.
const PARALLEL_ENTRIES: usize = 200_000;

impl<L: Lane> LinearAlgebra<L> {
    /// The echelon form of all the targets, if the field is `GF(2)` and the matrix is not too wide. A strip costs about
    /// as much as a block of 32 targets, and the remainders must not dwarf the matrix.
    pub fn binary_echelon(&self, matrix: &Matrix) -> Option<Echelon<L::Entry>> {
        let (strips, targets) = (matrix.free.div_ceil(STRIP), matrix.targets.len());
        if self.modulus.field().prime() != 2 || strips > 2 + targets / 32 || strips * targets > matrix.entries / 4 {
            return None;
        }
        let mut tails = vec![Vec::new(); self.coefficients.len()];
        for row in matrix.reducers.iter().chain(&matrix.targets) {
            let tail = &mut tails[row.polynomial as usize];
            if tail.is_empty() {
                tick(row.length as usize / 4);
                let word =
                    |entries: &[L::Entry]| entries.iter().rfold(0, |word, c| word << 1 | u64::from(!c.is_zero()));
                tail.extend(self.coefficients[row.polynomial as usize].chunks(64).map(word));
            }
        }
        let mut strips = BinaryMatrix::new(matrix, tails).remainders(self.kernel);
        let (leads, useful): (Vec<u32>, Vec<u32>) =
            elimination::eliminate(&mut strips, self.kernel).into_iter().unzip();
        let tail = |&row: &u32| {
            let mut columns = elimination::nonzero_columns(&strips, row as usize);
            columns.pop();
            let entries = vec![Entry::ONE; columns.len()];
            (columns, entries)
        };
        Some(Echelon { leads, tails: Reduced::from_sparse(matrix.free, useful.iter().map(tail).collect()), useful })
    }
}

struct BinaryMatrix<'a> {
    matrix: &'a Matrix,
    /// The tail coefficients of each polynomial that has a row, 64 to a word.
    tails: Vec<Vec<u64>>,
    /// The reducers in the order of their columns, and then the targets. A row needs only those before it.
    rows: Vec<Row>,
    /// The indices of the `rows`, a group at a time.
    members: Vec<u32>,
    /// Where each group starts in `members`, and where the last one ends.
    starts: Vec<usize>,
}

impl<'a> BinaryMatrix<'a> {
    fn new(matrix: &'a Matrix, tails: Vec<Vec<u64>>) -> BinaryMatrix<'a> {
        tick(4 * matrix.height());
        let reducers = (matrix.free..matrix.width()).map(|column| matrix.panel_at(column).1);
        let rows = Vec::from_iter(reducers.chain(&matrix.targets).copied());
        let mut sizes = vec![0; matrix.starts.len()];
        rows.iter().for_each(|row| sizes[row.group as usize] += 1);
        let starts = starts_of(sizes.into_iter());
        let (mut members, mut next) = (vec![0; rows.len()], starts.clone());
        for (row, index) in rows.iter().zip(0..) {
            members[next[row.group as usize]] = index;
            next[row.group as usize] += 1;
        }
        BinaryMatrix { matrix, tails, rows, members, starts }
    }

    /// For each strip, the remainder of each target.
    fn remainders(&self, kernel: Kernel) -> Vec<Vec<Bits>> {
        let strips = 0..self.matrix.free.div_ceil(STRIP);
        parallel_map_if(self.matrix.entries >= PARALLEL_ENTRIES, strips, |strip| {
            kernel.vectorised(
                #[inline(always)]
                || self.remainders_in(strip),
            )
        })
    }

    /// When a row's turn comes, the normal forms of all its columns are known. Each whole word of them is then added to
    /// the later rows of its group too, from one table of sums.
    #[inline(always)]
    fn remainders_in(&self, strip: usize) -> Vec<Bits> {
        let BinaryMatrix { matrix, tails, rows, members, starts } = self;
        reserve(size_of::<Bits>() * (matrix.free + rows.len()));
        // The normal form of each column, and then the remainder of each target.
        let mut forms = vec![Bits::default(); matrix.free + rows.len()];
        for (place, form) in forms[strip * STRIP..matrix.free].iter_mut().take(STRIP).enumerate() {
            form.0[place / 64] = 1 << (place % 64);
        }
        // For each group, where its remaining rows start in `members`, and how many words have been added to them all.
        let mut progress = Vec::from_iter(starts.iter().map(|&start| (start, 0)));
        let (mut sums, buffer) = (Sums::new(), &mut Vec::new());
        for (index, row) in rows.iter().enumerate() {
            let (next, done) = &mut progress[row.group as usize];
            let sharers = &members[*next..starts[row.group as usize + 1]];
            let columns = matrix.tail(row, 64 * *done, buffer);
            while sharers.len() >= FEWEST_SHARERS && 64 * (*done + 1) <= columns.len() {
                sums.prepare(columns[64 * *done..][..64].iter().map(|&column| forms[column as usize]), sharers.len());
                for &sharer in sharers {
                    if let Some(&word) = tails[rows[sharer as usize].polynomial as usize].get(*done) {
                        forms[matrix.free + sharer as usize] ^= sums.select(word);
                    }
                }
                *done += 1;
            }
            *next += 1;
            tick(4 + columns.len().saturating_sub(64 * *done) / 3);
            let mut form = forms[matrix.free + index];
            for (&word, columns) in tails[row.polynomial as usize].iter().zip(columns.chunks(64)).skip(*done) {
                for place in ones(word) {
                    form ^= forms[columns[place] as usize];
                }
            }
            let is_target = index >= matrix.reducers.len();
            if is_target {
                form ^= forms[row.lead as usize];
            }
            forms[matrix.free + index] = form;
        }
        forms[matrix.width()..].to_vec()
    }
}
