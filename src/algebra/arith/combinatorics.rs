//! Subsets and permutations of `0..count`, each in lexicographic order.

use crate::algebra::runtime::tick;

/// The increasing lists of `size` numbers below `count`.
pub fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    let first = if size <= count { Some(Vec::from_iter(0..size)) } else { None };
    std::iter::successors(first, move |subset| {
        tick(size);
        let last = (0..size).rfind(|&place| subset[place] < count - size + place)?;
        Some(subset[..last].iter().copied().chain(subset[last] + 1..).take(size).collect())
    })
}
