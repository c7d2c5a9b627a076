//! The inner loops of F4, written once for every kind of [`Line`].

use std::marker::PhantomData;
use std::mem::MaybeUninit;

use super::line::{Line, Routine};
use super::{Lane, Modulus};

/// The most lines in a column. Wider blocks are no quicker, and waste more lanes when the rank runs out.
pub const MAX_LINES: usize = 2;

/// How many tiles ahead the memory is fetched.
const LOOKAHEAD: usize = 4;
/// The same for the rows' entries, whose streams are too many for the processor to follow.
const ENTRIES_AHEAD: usize = 24;

/// The most pairs of rows whose factors are kept side by side.
const PAIRS: usize = 16;

/// A row's entries, and the column that holds its factor in each lane.
#[derive(Clone, Copy)]
pub struct Multiple<'a, E> {
    pub factor: u32,
    pub entries: &'a [E],
}

/// Entries `from..columns.len()` of some rows. Entry `j` is at `entries[j * stride]`, and stands in `columns[j]`.
/// The columns are distinct, and none holds factors.
#[derive(Clone, Copy)]
pub struct Panel<'a, E> {
    pub rows: &'a [Multiple<'a, E>],
    pub stride: usize,
    pub columns: &'a [u32],
    pub from: usize,
}

/// Columns of `lanes` lanes each, a whole number of lines, with a mark for each that is set when it is written.
pub struct Sheet<'a, L> {
    pub data: &'a mut [L],
    pub touched: &'a mut [bool],
    pub lanes: usize,
}

/// What can be done to a [`Sheet`] in vector instructions.
pub trait Columns<L: Lane> {
    fn lines(&self) -> usize;
    fn touched(&mut self) -> &mut [bool];
    fn column(&self, column: u32) -> &[L];
    fn column_mut(&mut self, column: u32) -> &mut [L];
    /// Reduces a column to residues, and returns whether any is nonzero. If none is, its mark is cleared.
    fn settle(&mut self, column: u32) -> bool;
    /// Moves a column's residues into `entries`, one for each lane, and returns whether any is nonzero.
    fn take(&mut self, column: u32, entries: &mut [L::Entry]) -> bool;
    /// Subtracts each row, times its settled factors, from the panel's columns.
    fn subtract(&mut self, panel: Panel<L::Entry>);
    /// The transpose: subtracts from each row's factors its product with the panel's settled columns.
    fn gather(&mut self, panel: Panel<L::Entry>);

    #[inline(always)]
    fn clear(&mut self, column: u32) {
        self.column_mut(column).fill(L::default());
        self.touched()[column as usize] = false;
    }
}

/// A loop over [`Columns`], which is compiled for each set of instructions. So `run` must be `#[inline(always)]`, and
/// must not use the columns from inside a closure.
pub trait Task<L: Lane> {
    type Output;
    fn run(self, columns: &mut impl Columns<L>) -> Self::Output;
}

/// A task, with all that it works on.
pub(super) struct OnSheet<'a, L, T> {
    pub modulus: &'a Modulus<L>,
    pub sheet: Sheet<'a, L>,
    pub task: T,
}

impl<L: Lane, T: Task<L>> Routine<L> for OnSheet<'_, L, T> {
    type Output = T::Output;

    #[inline(always)]
    unsafe fn run<V: Line<L>>(self) -> T::Output {
        let OnSheet { modulus, sheet: Sheet { data, touched, lanes }, task } = self;
        let lines = lanes / L::PER_LINE;
        assert!(size_of::<V>() == 64 && (1..=MAX_LINES).contains(&lines) && touched.len() * lanes <= data.len());
        let (modulus, line) = (*modulus, PhantomData::<V>);
        match lines {
            1 => task.run(&mut Lines::<L, V, 1> { modulus, data, touched, line }),
            _ => task.run(&mut Lines::<L, V, 2> { modulus, data, touched, line }),
        }
    }
}

/// Only [`OnSheet`] makes one, so the processor has the instructions of `V`, and `data` has a column for each mark.
struct Lines<'a, L: Lane, V, const LINES: usize> {
    modulus: Modulus<L>,
    data: &'a mut [L],
    touched: &'a mut [bool],
    line: PhantomData<V>,
}

impl<L: Lane, V: Line<L>, const LINES: usize> Columns<L> for Lines<'_, L, V, LINES> {
    #[inline(always)]
    fn lines(&self) -> usize {
        LINES
    }

    #[inline(always)]
    fn touched(&mut self) -> &mut [bool] {
        self.touched
    }

    #[inline(always)]
    fn column(&self, column: u32) -> &[L] {
        &self.data[column as usize * LINES * L::PER_LINE..][..LINES * L::PER_LINE]
    }

    #[inline(always)]
    fn column_mut(&mut self, column: u32) -> &mut [L] {
        self.touched[column as usize] = true;
        &mut self.data[column as usize * LINES * L::PER_LINE..][..LINES * L::PER_LINE]
    }

    #[inline(always)]
    fn settle(&mut self, column: u32) -> bool {
        if !self.touched[column as usize] {
            return false;
        }
        let mut is_zero = true;
        // SAFETY: the column has a mark, and the processor has the instructions.
        unsafe {
            let mut lines = self.read(column);
            for line in &mut lines {
                *line = line.reduce(&self.modulus);
                is_zero &= line.is_zero();
            }
            self.write(column, lines);
        }
        self.touched[column as usize] = !is_zero;
        !is_zero
    }

    #[inline(always)]
    fn take(&mut self, column: u32, entries: &mut [L::Entry]) -> bool {
        self.touched[column as usize] = false;
        let mut is_zero = true;
        // SAFETY: as in `settle`. Each line has room for its entries.
        unsafe {
            let lines = self.read(column);
            self.write(column, [V::splat(L::default()); LINES]);
            for (index, line) in lines.into_iter().enumerate() {
                let line = line.reduce(&self.modulus);
                is_zero &= line.is_zero();
                line.narrow(entries[index * L::PER_LINE..][..L::PER_LINE].as_mut_ptr());
            }
        }
        !is_zero
    }

    /// Takes several columns at a time, so that each row's factors are loaded once for them all.
    #[inline(always)]
    fn subtract(&mut self, mut panel: Panel<L::Entry>) {
        self.check(&panel);
        // SAFETY: the panel has been checked.
        unsafe {
            if let [row] = panel.rows {
                return self.subtract_row(row, &panel);
            }
            let mut room = [const { MaybeUninit::uninit() }; PAIRS];
            let pairs = self.pair_factors(panel.rows, &mut room);
            match (LINES, V::IS_ONE_REGISTER) {
                (1, true) => self.subtract_tiles::<8>(&mut panel, pairs),
                (1, false) | (_, true) => self.subtract_tiles::<4>(&mut panel, pairs),
                _ => self.subtract_tiles::<2>(&mut panel, pairs),
            }
            self.subtract_tiles::<1>(&mut panel, pairs);
        }
    }

    /// Takes several rows at a time, so that each column is loaded once for them all.
    #[inline(always)]
    fn gather(&mut self, mut panel: Panel<L::Entry>) {
        self.check(&panel);
        // SAFETY: the panel has been checked.
        unsafe {
            if V::IS_ONE_REGISTER {
                self.gather_tiles::<8>(&mut panel);
            }
            if V::IS_ONE_REGISTER || LINES == 1 {
                self.gather_tiles::<4>(&mut panel);
            }
            self.gather_tiles::<2>(&mut panel);
            self.gather_tiles::<1>(&mut panel);
        }
    }
}

impl<L: Lane, V: Line<L>, const LINES: usize> Lines<'_, L, V, LINES> {
    /// Asserts that each row has a column of factors, and an entry for each of the panel's columns.
    #[inline(always)]
    fn check(&self, panel: &Panel<L::Entry>) {
        let needed = (panel.columns.len() * panel.stride + 1).saturating_sub(panel.stride);
        for row in panel.rows {
            assert!((row.factor as usize) < self.touched.len() && row.entries.len() >= needed);
        }
    }

    #[inline(always)]
    fn address(&mut self, column: u32) -> *mut [V; LINES] {
        self.data.as_mut_ptr().cast::<[V; LINES]>().wrapping_add(column as usize)
    }

    /// # Safety
    /// The column must have a mark.
    #[inline(always)]
    unsafe fn read(&mut self, column: u32) -> [V; LINES] {
        // SAFETY: the column lies in `data`, and a line is plain integers.
        unsafe { self.address(column).read_unaligned() }
    }

    /// # Safety
    /// The column must have a mark.
    #[inline(always)]
    unsafe fn write(&mut self, column: u32, lines: [V; LINES]) {
        // SAFETY: as in `read`.
        unsafe { self.address(column).write_unaligned(lines) }
    }

    /// # Safety
    /// The panel must have been checked, and the row must be one of its own.
    #[inline(always)]
    unsafe fn subtract_row(&mut self, row: &Multiple<L::Entry>, panel: &Panel<L::Entry>) {
        // SAFETY: each column's mark is set before it is read, and the check covers the rest.
        unsafe {
            let (limit, factors) = (V::splat(self.modulus.limit), self.read(row.factor));
            for j in panel.from..panel.columns.len() {
                let (column, entry) = (panel.columns[j], row.entries.get_unchecked(j * panel.stride));
                self.touched[column as usize] = true;
                let mut sums = self.read(column);
                for line in 0..LINES {
                    sums[line] = sums[line].subtract_product(factors[line], entry).fold(limit);
                }
                self.write(column, sums);
            }
        }
    }

    /// The factors of the first rows, two rows to a line, if they can be multiplied together. A last row without a partner
    /// is left out. On dense systems over `GF(32003)` this saves a tenth of the time.
    ///
    /// # Safety
    /// The rows must be those of a panel that has been checked.
    #[inline(always)]
    unsafe fn pair_factors<'a>(
        &mut self,
        rows: &[Multiple<L::Entry>],
        room: &'a mut [MaybeUninit<[V; LINES]>],
    ) -> &'a [[V; LINES]] {
        let count = if V::MULTIPLIES_PAIRS && self.modulus.run >= 2 { room.len().min(rows.len() / 2) } else { 0 };
        // SAFETY: the check covers the factors, and the first `count` places of the room are written.
        unsafe {
            for (place, [first, second]) in room[..count].iter_mut().zip(rows.as_chunks().0) {
                let (mut lower, upper) = (self.read(first.factor), self.read(second.factor));
                for line in 0..LINES {
                    lower[line] = lower[line].pair(upper[line]);
                }
                place.write(lower);
            }
            std::slice::from_raw_parts(room.as_ptr().cast(), count)
        }
    }

    /// Subtracts in as many tiles of `COLUMNS` columns as there are, and advances `from`. The first rows have their
    /// factors in `pairs`.
    ///
    /// # Safety
    /// The panel must have been checked.
    #[inline(always)]
    unsafe fn subtract_tiles<const COLUMNS: usize>(&mut self, panel: &mut Panel<L::Entry>, pairs: &[[V; LINES]]) {
        let Panel { rows, stride, columns, from: mut j } = *panel;
        let (paired, rows) = rows.split_at(2 * pairs.len());
        let paired = paired.as_chunks::<2>().0;
        // SAFETY: as in `subtract_row`.
        unsafe {
            let limit = V::splat(self.modulus.limit);
            while let Some(tile) = columns[j..].first_chunk::<COLUMNS>() {
                if let Some(ahead) = columns.get(j + LOOKAHEAD * COLUMNS..).and_then(<[u32]>::first_chunk::<COLUMNS>) {
                    for &column in ahead {
                        for line in 0..LINES {
                            V::prefetch(self.address(column).cast::<V>().wrapping_add(line));
                        }
                    }
                }
                let mut sums = [[limit; LINES]; COLUMNS];
                for k in 0..COLUMNS {
                    self.touched[tile[k] as usize] = true;
                    sums[k] = self.read(tile[k]);
                }
                let mut left = self.modulus.run / 2;
                for (index, ([first, second], factors)) in paired.iter().zip(pairs).enumerate() {
                    let entries = [first.entries.as_ptr().add(j * stride), second.entries.as_ptr().add(j * stride)];
                    V::prefetch(entries[0].wrapping_add(ENTRIES_AHEAD * stride).cast());
                    V::prefetch(entries[1].wrapping_add(ENTRIES_AHEAD * stride).cast());
                    for (k, sums) in sums.iter_mut().enumerate() {
                        let entries = [&*entries[0].add(k * stride), &*entries[1].add(k * stride)];
                        for line in 0..LINES {
                            sums[line] = sums[line].subtract_products(factors[line], entries);
                        }
                    }
                    left -= 1;
                    if left == 0 || index + 1 == pairs.len() {
                        left = self.modulus.run / 2;
                        for sum in sums.as_flattened_mut() {
                            *sum = sum.fold(limit);
                        }
                    }
                }
                for rows in rows.chunks(self.modulus.run) {
                    for row in rows {
                        let (factors, entries) = (self.read(row.factor), row.entries.as_ptr().add(j * stride));
                        V::prefetch(entries.wrapping_add(ENTRIES_AHEAD * stride).cast());
                        for (k, sums) in sums.iter_mut().enumerate() {
                            for line in 0..LINES {
                                sums[line] = sums[line].subtract_product(factors[line], &*entries.add(k * stride));
                            }
                        }
                    }
                    for sum in sums.as_flattened_mut() {
                        *sum = sum.fold(limit);
                    }
                }
                for k in 0..COLUMNS {
                    self.write(tile[k], sums[k]);
                }
                j += COLUMNS;
            }
        }
        panel.from = j;
    }

    /// Gathers for as many tiles of `ROWS` rows as there are, and leaves the other rows in the panel.
    ///
    /// # Safety
    /// The panel must have been checked.
    #[inline(always)]
    unsafe fn gather_tiles<const ROWS: usize>(&mut self, panel: &mut Panel<L::Entry>) {
        let (tiles, rest) = panel.rows.as_chunks::<ROWS>();
        // SAFETY: each column is asserted to have a mark before it is read, and the check covers the rest.
        unsafe {
            let limit = V::splat(self.modulus.limit);
            for tile in tiles {
                let mut sums = [[limit; LINES]; ROWS];
                for k in 0..ROWS {
                    sums[k] = self.read(tile[k].factor);
                }
                let mut place = panel.from * panel.stride;
                for columns in panel.columns[panel.from..].chunks(self.modulus.run.min(16)) {
                    for row in tile.iter().filter(|_| ROWS > 1) {
                        V::prefetch(row.entries.as_ptr().wrapping_add(place + ENTRIES_AHEAD * panel.stride).cast());
                    }
                    for &column in columns {
                        assert!((column as usize) < self.touched.len());
                        let values = self.read(column);
                        for k in 0..ROWS {
                            let entry = tile[k].entries.get_unchecked(place);
                            for line in 0..LINES {
                                sums[k][line] = sums[k][line].subtract_product(values[line], entry);
                            }
                        }
                        place += panel.stride;
                    }
                    for sum in sums.as_flattened_mut() {
                        *sum = sum.fold(limit);
                    }
                }
                for k in 0..ROWS {
                    self.touched[tile[k].factor as usize] = true;
                    self.write(tile[k].factor, sums[k]);
                }
            }
        }
        panel.rows = rest;
    }
}
