//! The last matrix, from which the next one copies the rows that they have in common.
//!
//! Unless the generators are homogeneous, a matrix needs nearly all the reducers of the one before it. So the new table
//! starts with the old monomials, each numbered by its old column. The monomials of a row that was there before then have
//! their numbers already, and are only marked as reached. This about halves symbolic preprocessing on eco and reimer.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::NONE;
use crate::algebra::groebner::f4::bits::{contains, members, set_of};
use crate::algebra::groebner::f4::indices::{Numbers, STRETCHES_AHEAD};
use crate::algebra::groebner::f4::matrix::{Matrix, Row};
use crate::algebra::groebner::f4::monomials::Table;
use crate::algebra::runtime::{lock, tick};

/// Stands for the choice at a column whose reducer was half of an S-polynomial, and so was not searched for.
const UNKNOWN: u32 = NONE - 1;

/// What a matrix leaves to the next one.
pub struct Legacy {
    /// Its monomials, each numbered by its column.
    pub table: Table,
    pub choices: Choices,
}

/// What the searches for a matrix's reducers found.
pub struct Choices {
    /// The polynomials that were searched, as a bit set.
    candidates: Vec<u64>,
    /// For each column, the preferred one that divides its monomial, or [`NONE`], or [`UNKNOWN`].
    best: Vec<u32>,
}

impl Choices {
    /// For a matrix with so many `free` columns, and these `reducers` in the order of their columns. No search was made at
    /// the `paired` columns.
    pub fn new(candidates: &[u32], free: usize, reducers: &[Row], paired: &[u32]) -> Choices {
        let mut best = Vec::with_capacity(free + reducers.len());
        best.resize(free, NONE);
        best.extend(reducers.iter().map(|row| row.polynomial));
        paired.iter().for_each(|&column| best[column as usize] = UNKNOWN);
        Choices { candidates: set_of(candidates), best }
    }
}

pub struct Previous {
    pub matrix: Arc<Matrix>,
    choices: Choices,
    /// For each old column, whether the new matrix has it. One more mark, which is always set, stands for all new monomials.
    reached: Vec<AtomicBool>,
    /// The old columns that have been reached since they were last asked for.
    arrivals: Mutex<Vec<u32>>,
}

impl Previous {
    pub fn new(matrix: Arc<Matrix>, choices: Choices) -> Previous {
        let reached = (0..=matrix.width()).map(|column| AtomicBool::new(column == matrix.width())).collect();
        Previous { matrix, choices, reached, arrivals: Mutex::default() }
    }

    /// Those `candidates` that the old matrix did not have.
    pub fn new_among(&self, candidates: &[u32]) -> Vec<u32> {
        candidates.iter().copied().filter(|&candidate| !contains(&self.choices.candidates, candidate)).collect()
    }

    /// What the search among the old candidates gave for the monomial with this number, if there was such a search.
    #[inline]
    pub fn choice(&self, number: u32) -> Option<Option<u32>> {
        match *self.choices.best.get(number as usize)? {
            UNKNOWN => None,
            NONE => Some(None),
            polynomial => Some(Some(polynomial)),
        }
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
        let Matrix { columns, starts, .. } = &*self.matrix;
        let list = |&[group, from, _]: &[u32; 3]| columns.suffix(starts[group as usize] + from as usize);
        let lists = Vec::from_iter(stretches.iter().map(list));
        for (index, &[_, from, to]) in stretches.iter().enumerate() {
            if let Some(ahead) = lists.get(index + STRETCHES_AHEAD) {
                ahead.prefetch();
            }
            let length = (to - from) as usize;
            tick(length / 4);
            match lists[index] {
                Numbers::Narrow(numbers) => self.mark(&numbers[..length], &mut arrivals),
                Numbers::Wide(numbers) => self.mark(&numbers[..length], &mut arrivals),
            }
        }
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
        // A bit set sorts many distinct columns in linear time.
        if 256 * arrivals.len() > self.reached.len() {
            arrivals = members(&set_of(&arrivals)).map(|column| column as u32).collect();
        } else {
            arrivals.sort_unstable();
        }
        arrivals.reverse();
        arrivals
    }
}
