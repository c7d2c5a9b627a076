//! Long multiplication a column at a time (Comba, 1990), which keeps its carries in three registers.

/// A sum of products of words.
#[derive(Clone, Copy, Default)]
pub struct Column {
    low: u128,
    high: u64,
}

impl Column {
    #[inline(always)]
    pub fn add(&mut self, a: u64, b: u64) {
        let (low, overflow) = self.low.overflowing_add(u128::from(a) * u128::from(b));
        (self.low, self.high) = (low, self.high + u64::from(overflow));
    }

    /// Adds the products of the pairs that two lists make.
    #[inline(always)]
    pub fn add_products(&mut self, a: &[u64], b: &[u64]) {
        let length = a.len().min(b.len());
        let (a, b) = (&a[..length], &b[..length]);
        if length < 8 {
            return a.iter().zip(b).for_each(|(&a, &b)| self.add(a, b));
        }
        // With two sums, neither waits on its own carries.
        let mut other = Column::default();
        for (a, b) in a.as_chunks::<2>().0.iter().zip(b.as_chunks::<2>().0) {
            self.add(a[0], b[0]);
            other.add(a[1], b[1]);
        }
        if length % 2 == 1 {
            self.add(a[length - 1], b[length - 1]);
        }
        let (low, overflow) = self.low.overflowing_add(other.low);
        (self.low, self.high) = (low, self.high + other.high + u64::from(overflow));
    }

    /// The three words of the sum, least significant first.
    #[inline(always)]
    pub fn words(self) -> [u64; 3] {
        [self.low as u64, (self.low >> 64) as u64, self.high]
    }

    /// Takes the lowest word, and keeps the others as the carry into the next column.
    #[inline(always)]
    pub fn shift(&mut self) -> u64 {
        let [word, middle, high] = self.words();
        *self = Column::of([middle, high]);
        word
    }

    /// The sum that starts at this two-word number.
    #[inline(always)]
    pub fn of([low, high]: [u64; 2]) -> Column {
        Column { low: u128::from(high) << 64 | u128::from(low), high: 0 }
    }
}
