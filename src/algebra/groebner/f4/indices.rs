//! A long list of column numbers, in 16 bits each for as long as they fit. They are most of a matrix's memory.

use std::ops::Range;

use crate::algebra::runtime::{parallel_map, reserve, tick};

#[derive(Clone, Debug)]
pub enum Indices {
    Narrow(Vec<u16>),
    Wide(Vec<u32>),
}

/// Evaluates an expression on the list, whichever width it has.
macro_rules! on_list {
    ($indices:expr, $list:ident => $body:expr) => {
        match $indices {
            Indices::Narrow($list) => $body,
            Indices::Wide($list) => $body,
        }
    };
}

impl Default for Indices {
    fn default() -> Indices {
        Indices::Narrow(Vec::new())
    }
}

impl Indices {
    pub fn len(&self) -> usize {
        on_list!(self, list => list.len())
    }

    /// Empties the list, and keeps its memory.
    pub fn clear(&mut self) {
        on_list!(self, list => list.clear())
    }

    /// Appends `count` zeros.
    pub fn grow(&mut self, count: usize) {
        on_list!(self, list => {
            if list.len() + count > list.capacity() {
                reserve(size_of_val(&list[..]) + 4 * count);
            }
            list.resize(list.len() + count, 0);
        })
    }

    /// Makes the list wide enough for numbers below `bound`.
    fn widen_for(&mut self, bound: usize) {
        if let Indices::Narrow(list) = self
            && bound > 1 << 16
        {
            reserve(4 * list.len());
            *self = Indices::Wide(list.iter().map(|&number| number.into()).collect());
        }
    }

    /// Overwrites the list from `start` on with numbers below `bound`.
    pub fn write(&mut self, start: usize, numbers: &[u32], bound: usize) {
        self.widen_for(bound);
        match self {
            Indices::Narrow(list) => list[start..].iter_mut().zip(numbers).for_each(|(slot, &n)| *slot = n as u16),
            Indices::Wide(list) => list[start..][..numbers.len()].copy_from_slice(numbers),
        }
    }

    /// Replaces each number by its entry in a permutation.
    pub fn permute(&mut self, permutation: &[u32]) {
        self.widen_for(permutation.len());
        on_list!(self, list => parallel_map(list.chunks_mut(1 << 18), |piece| {
            tick(piece.len() / 4);
            piece.iter_mut().for_each(|number| *number = permutation[*number as usize] as _);
        }));
    }

    /// These ranges of the list, joined.
    pub fn select(&self, ranges: impl Iterator<Item = Range<usize>> + Clone) -> Indices {
        fn joined<T: Copy>(list: &[T], ranges: impl Iterator<Item = Range<usize>> + Clone) -> Vec<T> {
            let mut joined = Vec::with_capacity(ranges.clone().map(|range| range.len()).sum());
            tick(joined.capacity() / 4);
            ranges.for_each(|range| joined.extend_from_slice(&list[range]));
            joined
        }
        match self {
            Indices::Narrow(list) => Indices::Narrow(joined(list, ranges)),
            Indices::Wide(list) => Indices::Wide(joined(list, ranges)),
        }
    }

    /// How many numbers at the start of a range satisfy a condition, which fails for all the later ones.
    pub fn partition_point(&self, range: Range<usize>, holds: impl Fn(usize) -> bool) -> usize {
        on_list!(self, list => list[range].partition_point(|&number| holds(number as usize)))
    }

    /// Where a number is stored, for a prefetch.
    #[inline(always)]
    pub fn address(&self, index: usize) -> *const u8 {
        on_list!(self, list => list.as_ptr().wrapping_add(index).cast())
    }

    /// A range of the list, perhaps copied to `buffer`. Its first `skipped` numbers are arbitrary.
    #[inline(always)]
    pub fn read<'a>(&'a self, range: Range<usize>, skipped: usize, buffer: &'a mut Vec<u32>) -> &'a [u32] {
        let (list, length) = match self {
            Indices::Wide(list) => return &list[range],
            Indices::Narrow(list) => (&list[range.start..], range.len()),
        };
        if buffer.len() < length + 16 {
            buffer.resize(length + 16, 0);
        }
        // Whole vectors are copied, past the end of the range, except at the end of the list.
        let mut place = skipped;
        while place < length {
            match (list[place..].first_chunk::<16>(), buffer[place..].first_chunk_mut::<16>()) {
                (Some(from), Some(to)) => *to = from.map(u32::from),
                _ => buffer[place..].iter_mut().zip(&list[place..]).for_each(|(to, &from)| *to = from.into()),
            }
            place += 16;
        }
        &buffer[..length]
    }
}
