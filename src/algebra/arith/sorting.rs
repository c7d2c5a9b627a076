//! A stable sort that is compiled once.
//!
//! The standard library's sort is compiled anew for every closure and type, at about 8 KiB of code each. This one sorts
//! indices through a dynamic call, and then moves the items. Use it wherever the sort is not an inner loop.

use std::cmp::Ordering;

pub trait OrderBy<T> {
    /// Gives the same result as [`slice::sort_by`].
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Gives the same result as [`slice::sort_by_key`]. Each key is computed once.
    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> OrderBy<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let sources = sorted_indices(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }

    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys = Vec::from_iter(self.iter().map(key));
            permute(sorted_indices(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])), &mut |a, b| self.swap(a, b));
        }
    }
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..count);
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Moves the item at `sources[place]` to each place, a cycle of the permutation at a time.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    #[test]
    fn it_agrees_with_the_standard_sort_on_ties() {
        let mut random = Random::new(1);
        for length in 0..70 {
            let items = Vec::from_iter((0..length).map(|place| (random.below(9), place)));
            let [mut expected, mut by_comparison, mut by_key] = [items.clone(), items.clone(), items];
            expected.sort_by_key(|item| item.0);
            by_comparison.order_by(|a, b| a.0.cmp(&b.0));
            by_key.order_by_key(|item| item.0);
            assert_eq!((&by_comparison, &by_key), (&expected, &expected));
        }
    }
}
