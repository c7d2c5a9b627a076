//! The last matrix, from which the next one copies the rows that they have in common.
//!
//! Unless the generators are homogeneous, a matrix needs nearly all the reducers of the one before it. So the new table
//! starts with the old monomials, each numbered by its old column. The monomials of a row that was there before then have
//! their numbers already, and are only marked as reached. This about halves symbolic preprocessing on eco and reimer.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use crate::algebra::arith::kernel::prefetch;
use crate::algebra::groebner::f4::indices::{Indices, STRETCHES_AHEAD, on_list};
use crate::algebra::groebner::f4::matrix::{Matrix, Row};
use crate::algebra::runtime::{lock, tick};

pub struct Previous {
    pub matrix: Arc<Matrix>,
    /// For each old column, whether the new matrix has it. One more mark, which is always set, stands for all new monomials.
    reached: Vec<AtomicBool>,
    /// The old columns that have been reached since they were last asked for.
    arrivals: Mutex<Vec<u32>>,
}

impl Previous {
    pub fn new(matrix: Arc<Matrix>) -> Previous {
        let reached = (0..=matrix.width()).map(|column| AtomicBool::new(column == matrix.width())).collect();
        Previous { matrix, reached, arrivals: Mutex::default() }
    }

    /// The row that reduced the monomial with this number, if it was a pivot column.
    #[inline]
    pub fn reducer(&self, number: u32) -> Option<&Row> {
        let [_, own] = self.matrix.pivots.get((number as usize).checked_sub(self.matrix.free)?)?;
        Some(&self.matrix.reducers[*own as usize])
    }

    /// Whether the monomial with this number is in the new matrix.
    pub fn is_reached(&self, number: u32) -> bool {
        self.reached.get(number as usize).is_none_or(|mark| mark.load(Relaxed))
    }

    /// Marks the monomials with these numbers as reached.
    pub fn reach(&self, numbers: &[u32]) {
        let mut arrivals = Vec::new();
        self.mark(numbers, &mut arrivals);
        lock(&self.arrivals).extend(arrivals);
    }

    /// The same for some stretches of the old lists of columns, each given by its group and its ends.
    pub fn reach_lists(&self, stretches: &[[u32; 3]]) {
        let mut arrivals = Vec::new();
        let starts = stretches.iter().map(|&[group, from, _]| self.matrix.starts[group as usize] + from as usize);
        let starts = Vec::from_iter(starts);
        on_list!(&self.matrix.columns, list => for (index, &[_, from, to]) in stretches.iter().enumerate() {
            if let Some(&ahead) = starts.get(index + STRETCHES_AHEAD) {
                prefetch(list[ahead..].as_ptr());
            }
            tick((to - from) as usize / 4);
            self.mark(&list[starts[index]..][..(to - from) as usize], &mut arrivals);
        });
        lock(&self.arrivals).extend(arrivals);
    }

    #[inline]
    fn mark<T: Copy + Into<u32>>(&self, numbers: &[T], arrivals: &mut Vec<u32>) {
        let (reached, last) = (&self.reached[..], self.reached.len() - 1);
        for &number in numbers {
            let mark = &reached[last.min(number.into() as usize)];
            if !mark.load(Relaxed) && !mark.swap(true, Relaxed) {
                arrivals.push(number.into());
            }
        }
    }

    /// The columns that have been reached since the last call, largest first. So a group's longest row comes first.
    pub fn take_arrivals(&self) -> Vec<u32> {
        let mut arrivals = std::mem::take(&mut *lock(&self.arrivals));
        tick(2 * arrivals.len());
        arrivals.sort_unstable_by_key(|&column| Reverse(column));
        arrivals
    }
}
