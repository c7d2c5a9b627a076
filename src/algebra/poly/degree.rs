//! Degrees: vectors of integers, one for each row of a grading.

use std::fmt;
use std::ops::{Add, Deref, Neg, Sub};

/// Compared lexicographically. Its entries are wide enough for any monomial under any grading.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Degree(Box<[i128]>);

impl Degree {
    pub fn zero(rows: usize) -> Degree {
        Degree(vec![0; rows].into())
    }

    pub fn is_zero(&self) -> bool {
        self.iter().all(|&entry| entry == 0)
    }

    pub fn times(&self, factor: i128) -> Degree {
        self.iter().map(|entry| entry * factor).collect()
    }
}

/// A degree under a grading with one row.
impl From<i128> for Degree {
    fn from(degree: i128) -> Degree {
        Degree([degree].into())
    }
}

impl FromIterator<i128> for Degree {
    fn from_iter<I: IntoIterator<Item = i128>>(entries: I) -> Degree {
        Degree(entries.into_iter().collect())
    }
}

impl Deref for Degree {
    type Target = [i128];
    fn deref(&self) -> &[i128] {
        &self.0
    }
}

impl Add for &Degree {
    type Output = Degree;
    fn add(self, other: &Degree) -> Degree {
        debug_assert_eq!(self.len(), other.len());
        self.iter().zip(other.iter()).map(|(a, b)| a + b).collect()
    }
}

impl Sub for &Degree {
    type Output = Degree;
    fn sub(self, other: &Degree) -> Degree {
        debug_assert_eq!(self.len(), other.len());
        self.iter().zip(other.iter()).map(|(a, b)| a - b).collect()
    }
}

impl Neg for &Degree {
    type Output = Degree;
    fn neg(self) -> Degree {
        self.times(-1)
    }
}

impl fmt::Display for Degree {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self[..] {
            [only] => write!(formatter, "{only}"),
            entries => write!(formatter, "({})", entries.iter().map(i128::to_string).collect::<Vec<_>>().join(", ")),
        }
    }
}
