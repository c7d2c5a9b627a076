//! Coefficients that are stored compactly, and written out on demand.

use std::ops::Range;

/// The coefficients of the tails of a basis, one polynomial after another and largest term first, with some zeros.
pub trait Values<C>: Send + Sync + 'static {
    fn values(&self, range: Range<usize>) -> Vec<C>;

    /// If the values are rationals that are quicker to print than to make, shows `take` their texts and returns true.
    fn texts(&self, _range: Range<usize>, _take: &mut dyn FnMut(&str)) -> bool {
        false
    }
}

impl Values<u64> for Vec<u32> {
    fn values(&self, range: Range<usize>) -> Vec<u64> {
        self[range].iter().map(|&residue| residue.into()).collect()
    }
}
