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

/// The lists that hold each number below `count` once.
pub fn permutations(count: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some(Vec::from_iter(0..count)), move |permutation| {
        tick(count);
        let ascent = (1..count).rfind(|&place| permutation[place - 1] < permutation[place])? - 1;
        let larger = (ascent..count).rfind(|&place| permutation[place] > permutation[ascent])?;
        let mut next = permutation.clone();
        next.swap(ascent, larger);
        next[ascent + 1..].reverse();
        Some(next)
    })
}
