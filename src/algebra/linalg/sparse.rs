//! Linear algebra on sparse rows over a field.

use crate::algebra::Field;
use crate::algebra::runtime::tick;

/// The nonzero entries of a row, each after its column.
pub type Row<E> = Vec<(u32, E)>;

/// A row that is emptied from left to right, while multiples of other rows are added further right.
pub struct Sweep<'a, F: Field> {
    field: &'a F,
    values: Vec<F::Element>,
    /// A bit for each column that may be nonzero.
    touched: Vec<u64>,
    /// No bit is set in the words before this one.
    word: usize,
}

impl<'a, F: Field> Sweep<'a, F> {
    pub fn new(field: &'a F, columns: usize) -> Self {
        Sweep { field, values: vec![field.zero(); columns], touched: vec![0; columns.div_ceil(64)], word: 0 }
    }

    /// Adds `factor * row`.
    #[inline]
    pub fn add(&mut self, factor: &F::Element, row: &[(u32, F::Element)]) {
        tick(1 + row.len());
        for (column, entry) in row {
            self.field.add_product(&mut self.values[*column as usize], factor, entry);
            self.touched[*column as usize / 64] |= 1 << (column % 64);
        }
    }

    /// Removes the first nonzero entry. After `None` the sweep is ready for another row.
    pub fn pop(&mut self) -> Option<(u32, F::Element)> {
        while let Some(bits) = self.touched.get_mut(self.word) {
            if *bits == 0 {
                self.word += 1;
                continue;
            }
            let column = self.word * 64 + bits.trailing_zeros() as usize;
            *bits &= *bits - 1;
            if !self.field.is_zero(&self.values[column]) {
                return Some((column as u32, std::mem::replace(&mut self.values[column], self.field.zero())));
            }
        }
        tick(self.touched.len());
        self.word = 0;
        None
    }
}

/// A row space in echelon form.
pub struct Echelon<'a, F: Field> {
    sweep: Sweep<'a, F>,
    /// For each pivot column, the entries to its right in a row whose pivot is -1.
    tails: Vec<Option<Row<F::Element>>>,
}

impl<'a, F: Field> Echelon<'a, F> {
    pub fn new(field: &'a F, columns: usize) -> Self {
        Echelon { sweep: Sweep::new(field, columns), tails: vec![None; columns] }
    }

    /// The columns that have a pivot.
    pub fn pivots(&self) -> impl Iterator<Item = usize> {
        (0..self.tails.len()).filter(|&column| self.tails[column].is_some())
    }

    /// The row less the combination of the others that clears its pivot columns.
    pub fn reduce(&mut self, row: &[(u32, F::Element)]) -> Row<F::Element> {
        self.sweep.add(&self.sweep.field.one(), row);
        let mut rest = Vec::new();
        while let Some((column, entry)) = self.sweep.pop() {
            match &self.tails[column as usize] {
                Some(tail) => self.sweep.add(&entry, tail),
                None => rest.push((column, entry)),
            }
        }
        rest
    }

    /// Adds a row, and tells whether it was independent of the others.
    pub fn insert(&mut self, row: &[(u32, F::Element)]) -> bool {
        let (field, rest) = (self.sweep.field, self.reduce(row));
        let Some(((pivot, leading), tail)) = rest.split_first() else { return false };
        let factor = field.neg(&field.inverse(leading));
        self.tails[*pivot as usize] = Some(tail.iter().map(|(j, entry)| (*j, field.mul(entry, &factor))).collect());
        true
    }

    /// The vector that every row annihilates, with `free()` in each column that has no pivot.
    pub fn solution(&self, mut free: impl FnMut() -> F::Element) -> Vec<F::Element> {
        let field = self.sweep.field;
        let mut solution = vec![field.zero(); self.tails.len()];
        for (column, tail) in self.tails.iter().enumerate().rev() {
            let mut value = if tail.is_some() { field.zero() } else { free() };
            for (j, entry) in tail.iter().flatten() {
                tick(1);
                field.add_product(&mut value, entry, &solution[*j as usize]);
            }
            solution[column] = value;
        }
        solution
    }
}
