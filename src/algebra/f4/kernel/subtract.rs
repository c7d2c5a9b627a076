//! The one inner loop of F4, written once over a thin layer of vector operations.

use super::{Lane, Modulus};

/// The most lines in a column. Their sums stay in registers.
pub const MAX_LINES: usize = 4;

/// How many columns ahead the memory is fetched.
const LOOKAHEAD: usize = 4;

/// A row to subtract: from each lane, these entries times that lane's residue in the column `factor`.
#[derive(Clone, Copy)]
pub struct Multiple<'a, E> {
    pub factor: u32,
    pub entries: &'a [E],
}

/// For each `j` in `from..columns.len()`, subtract entry `j` of all the `rows` from the column `columns[j]`.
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

/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
pub unsafe fn subtract<L: Lane, V: Line<L>>(modulus: &Modulus<L>, update: Update<L>) {
    // SAFETY: the caller's guarantee is passed on.
    unsafe {
        match update.lanes / L::PER_LINE {
            1 => subtract_lines::<L, V, 1>(modulus, update),
            2 => subtract_lines::<L, V, 2>(modulus, update),
            3 => subtract_lines::<L, V, 3>(modulus, update),
            _ => subtract_lines::<L, V, MAX_LINES>(modulus, update),
        }
    }
}

/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
unsafe fn subtract_lines<L: Lane, V: Line<L>, const LINES: usize>(modulus: &Modulus<L>, update: Update<L>) {
    let Update { data, touched, lanes, rows, columns, from } = update;
    assert!(size_of::<[V; LINES]>() == lanes * size_of::<L>() && touched.len() * lanes <= data.len());
    assert!(rows.iter().all(|row| (row.factor as usize) < touched.len() && row.entries.len() >= columns.len()));
    let (data, run) = (data.as_mut_ptr().cast::<[V; LINES]>(), modulus.run);
    // SAFETY: by the assertions, `data` has a column for each index of `touched`, which the factors are checked to be
    // and the columns are by indexing; and every row has an entry `j`. A line is plain integers.
    unsafe {
        let limit = V::splat(modulus.limit);
        for (j, &column) in columns.iter().enumerate().skip(from) {
            touched[column as usize] = true;
            if let Some(&ahead) = columns.get(j + LOOKAHEAD) {
                for line in 0..LINES {
                    V::prefetch(data.wrapping_add(ahead as usize).cast::<V>().wrapping_add(line));
                }
            }
            let mut sums = data.add(column as usize).read_unaligned();
            for rows in rows.chunks(run) {
                for row in rows {
                    let (factors, entry) = (data.add(row.factor as usize).cast::<V>(), row.entries.get_unchecked(j));
                    for (line, sum) in sums.iter_mut().enumerate() {
                        *sum = sum.subtract_product(factors.add(line).read_unaligned(), entry);
                    }
                }
                for sum in &mut sums {
                    *sum = sum.fold(limit);
                }
            }
            data.add(column as usize).write_unaligned(sums);
        }
    }
}
