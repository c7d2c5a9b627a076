//! The one inner loop of F4, written once over a thin layer of vector operations.

use super::{Lane, Modulus};

/// The most lines in a column. Wider blocks are no quicker, and waste more lanes when the rank runs out.
pub const MAX_LINES: usize = 2;

/// How many tiles ahead the memory is fetched.
const LOOKAHEAD: usize = 4;
/// The same for the rows' entries, whose streams are too many for the processor to follow.
const ENTRIES_AHEAD: usize = 24;

/// A row to subtract: from each lane, these entries times that lane's residue in the column `factor`.
#[derive(Clone, Copy)]
pub struct Multiple<'a, E> {
    pub factor: u32,
    pub entries: &'a [E],
}

/// For each `j` in `from..columns.len()`, subtract entry `j` of all the `rows` from the column `columns[j]`.
/// The columns are distinct, and none holds factors.
pub struct Update<'a, L: Lane> {
    /// The columns, each of `lanes` lanes: a whole number of lines.
    pub data: &'a mut [L],
    /// Set for each column that is written.
    pub touched: &'a mut [bool],
    pub lanes: usize,
    pub rows: &'a [Multiple<'a, L::Entry>],
    pub columns: &'a [u32],
    pub from: usize,
}

/// 64 bytes of lanes, in registers. Every method needs the processor to have the type's instructions.
pub trait Line<L: Lane>: Copy {
    /// If so, twice as many sums are kept at a time.
    const IS_ONE_REGISTER: bool = false;
    unsafe fn splat(lane: L) -> Self;
    /// `self - factors * entry`, where `factors` holds residues.
    unsafe fn subtract_product(self, factors: Self, entry: &L::Entry) -> Self;
    /// Adds `limit` to the negative lanes and subtracts it from the others.
    unsafe fn fold(self, limit: Self) -> Self;
    /// Asks for a line to be brought into the cache. The address need not be valid.
    unsafe fn prefetch(_address: *const Self) {}
}

impl<L: Lane, const N: usize> Line<L> for [L; N] {
    #[inline(always)]
    unsafe fn splat(lane: L) -> Self {
        [lane; N]
    }

    #[inline(always)]
    unsafe fn subtract_product(self, factors: Self, entry: &L::Entry) -> Self {
        std::array::from_fn(|lane| self[lane] - factors[lane].times(*entry))
    }

    #[inline(always)]
    unsafe fn fold(self, limit: Self) -> Self {
        std::array::from_fn(|lane| self[lane] + if self[lane] < L::default() { limit[lane] } else { -limit[lane] })
    }
}

/// Takes several narrow columns at a time, so that there are always enough independent sums.
///
/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
pub unsafe fn subtract<L: Lane, V: Line<L>>(modulus: &Modulus<L>, mut update: Update<L>) {
    let Update { data, touched, lanes, rows, columns, .. } = &update;
    assert!(size_of::<V>() == 64 && touched.len() * lanes <= data.len());
    assert!(rows.iter().all(|row| (row.factor as usize) < touched.len() && row.entries.len() >= columns.len()));
    for row in *rows {
        for ahead in [0, ENTRIES_AHEAD * 2 / 3] {
            // SAFETY: the caller vouches for the instructions.
            unsafe { V::prefetch(row.entries.as_ptr().wrapping_add(update.from + ahead).cast()) };
        }
    }
    macro_rules! tiles {
        ($lines:literal: $($columns:literal),*) => {{ $(subtract_tiles::<L, V, $lines, $columns>(modulus, &mut update);)* }};
    }
    // SAFETY: the caller vouches for the instructions, and the assertions for the rest.
    unsafe {
        match update.lanes / L::PER_LINE {
            0 => {}
            1 if V::IS_ONE_REGISTER => tiles!(1: 8, 2, 1),
            _ if V::IS_ONE_REGISTER => tiles!(2: 4, 1),
            1 => tiles!(1: 4, 1),
            _ => tiles!(2: 2, 1),
        }
    }
}

/// Carries out as much of an update as fills tiles of `COLUMNS` columns, and advances `from`.
///
/// # Safety
/// The processor must have the instructions of `V`. The data must have `LINES` lines for each index of `touched`; the
/// factors must be such indices; and each row must have an entry for each column.
#[inline(always)]
unsafe fn subtract_tiles<L: Lane, V: Line<L>, const LINES: usize, const COLUMNS: usize>(
    modulus: &Modulus<L>,
    update: &mut Update<L>,
) {
    let Update { rows, columns, from: mut j, .. } = *update;
    let (data, touched, run) = (update.data.as_mut_ptr().cast::<[V; LINES]>(), &mut *update.touched, modulus.run);
    // SAFETY: each column is checked to be an index of `touched` before it is read. A line is plain integers.
    unsafe {
        let limit = V::splat(modulus.limit);
        while let Some(tile) = columns[j..].first_chunk::<COLUMNS>() {
            for &ahead in
                columns.get(j + LOOKAHEAD * COLUMNS..).and_then(<[u32]>::first_chunk::<COLUMNS>).unwrap_or(tile)
            {
                for line in 0..LINES {
                    V::prefetch(data.wrapping_add(ahead as usize).cast::<V>().wrapping_add(line));
                }
            }
            let mut sums = [[limit; LINES]; COLUMNS];
            for k in 0..COLUMNS {
                touched[tile[k] as usize] = true;
                sums[k] = data.add(tile[k] as usize).read_unaligned();
            }
            for rows in rows.chunks(run) {
                for row in rows {
                    V::prefetch(row.entries.as_ptr().wrapping_add(j + ENTRIES_AHEAD).cast());
                    let factors = data.add(row.factor as usize).read_unaligned();
                    for (k, sums) in sums.iter_mut().enumerate() {
                        for line in 0..LINES {
                            sums[line] = sums[line].subtract_product(factors[line], row.entries.get_unchecked(j + k));
                        }
                    }
                }
                for sum in sums.as_flattened_mut() {
                    *sum = sum.fold(limit);
                }
            }
            for k in 0..COLUMNS {
                data.add(tile[k] as usize).write_unaligned(sums[k]);
            }
            j += COLUMNS;
        }
    }
    update.from = j;
}
