//! A long list of column numbers, in 16 bits each if they fit. They are most of a matrix's memory.

use std::ops::Range;

use crate::algebra::arith::kernel::prefetch;

/// When stretches of lists are read in no order, each is fetched this many turns ahead.
pub const STRETCHES_AHEAD: usize = 8;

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

/// A part of such a list.
pub enum Numbers<'a> {
    Narrow(&'a [u16]),
    Wide(&'a [u32]),
}

impl Numbers<'_> {
    #[inline(always)]
    pub fn prefetch(&self) {
        match self {
            Numbers::Narrow(list) => prefetch(list.as_ptr()),
            Numbers::Wide(list) => prefetch(list.as_ptr()),
        }
    }
}

impl Indices {
    /// The numbers from this index on.
    #[inline(always)]
    pub fn suffix(&self, index: usize) -> Numbers<'_> {
        match self {
            Indices::Narrow(list) => Numbers::Narrow(&list[index..]),
            Indices::Wide(list) => Numbers::Wide(&list[index..]),
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> u32 {
        match self {
            Indices::Narrow(list) => list[index].into(),
            Indices::Wide(list) => list[index],
        }
    }

    /// How many numbers at the start of a range satisfy a condition, which fails for all the later ones.
    pub fn partition_point(&self, range: Range<usize>, holds: impl Fn(usize) -> bool) -> usize {
        on_list!(self, list => list[range].partition_point(|&number| holds(number as usize)))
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
