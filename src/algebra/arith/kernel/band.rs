//! Sixteen dot products at a time, modulo a number below 2^31.
//!
//! Their vectors are the rows of a *band*, which is stored column by column. So each product has a lane to itself, and
//! nothing is summed across a register. A column fills one line, with two rows in each 64-bit lane.
//!
//! On rows of a few hundred entries this takes about two thirds of the time of one [`dot`](super::dot) after another.

use super::line::{Line, Routine};
use super::{Kernel, Modulus};
use crate::algebra::runtime::tick;

/// The number of rows in a band.
pub const BAND: usize = 16;

/// One entry of each row, as [`Modulus::entry`] gives them.
type BandColumn = [i32; BAND];

impl Kernel {
    /// The sum of some columns, each times one of the `factors`. The columns start every `stride` places in the `entries`.
    #[inline]
    pub fn combine(self, modulus: &Modulus<i64>, entries: &[i32], stride: usize, factors: &[i32]) -> BandColumn {
        tick(8 + factors.len() / 2);
        let negated = self.call(Subtraction { modulus, entries, stride, factors });
        let lane = |row: usize| negated[row % 2][row / 2];
        if modulus.is_odd() {
            return std::array::from_fn(|row| -lane(row) as i32);
        }
        // The limit is a multiple of the modulus, and no lane is larger.
        std::array::from_fn(|row| modulus.entry(modulus.field().reduce((modulus.limit - lane(row)) as u64)))
    }
}

/// Subtracts the terms from zero, and gives the lanes of the even rows and those of the odd ones. They are reduced
/// if the modulus is odd, which Montgomery's method needs.
struct Subtraction<'a> {
    modulus: &'a Modulus<i64>,
    entries: &'a [i32],
    stride: usize,
    factors: &'a [i32],
}

impl Routine<i64> for Subtraction<'_> {
    type Output = [[i64; BAND / 2]; 2];

    #[inline(always)]
    unsafe fn run<V: Line<i64>>(self) -> Self::Output {
        assert!(size_of::<V>() == size_of::<BandColumn>());
        assert!(self.factors.is_empty() || (self.factors.len() - 1) * self.stride + BAND <= self.entries.len());
        // SAFETY: the caller vouches for the instructions. A line is plain integers and as long as a column, and the
        // assertion shows that every column is there.
        unsafe {
            let (limit, mut sums) = (V::splat(self.modulus.limit), [V::splat(0); 2]);
            let mut column = self.entries.as_ptr();
            for run in self.factors.chunks(self.modulus.run) {
                for factor in run {
                    let line = column.cast::<V>().read_unaligned();
                    sums[0] = sums[0].subtract_product(line, factor);
                    sums[1] = sums[1].subtract_product(line.upper_halves(), factor);
                    column = column.wrapping_add(self.stride);
                }
                sums = [sums[0].fold(limit), sums[1].fold(limit)];
            }
            if self.modulus.is_odd() {
                sums = [sums[0].reduce(self.modulus), sums[1].reduce(self.modulus)];
            }
            if cfg!(target_endian = "big") {
                sums.reverse();
            }
            sums.as_ptr().cast::<Self::Output>().read_unaligned()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::arith::WordField;
    use crate::algebra::{Domain, Random};

    #[test]
    fn every_kernel_combines_columns_as_the_field_does() {
        let mut random = Random::new(0);
        let cases =
            [2, 3, 32003, 1_073_741_827, (1 << 31) - 1].into_iter().flat_map(|p| [0, 1, 4, 7, 77].map(|n| (p, n)));
        for ((prime, length), is_extreme) in cases.flat_map(|case| [(case, false), (case, true)]) {
            let field = WordField::new(prime);
            let modulus = Modulus::<i64>::new(field);
            let mut draw = || if is_extreme { prime / 2 } else { random.below(prime) };
            let terms: Vec<([u64; BAND], u64)> = (0..length).map(|_| ([(); BAND].map(|()| draw()), draw())).collect();
            let sum = |row: usize| field.sum_of_products(terms.iter().map(|(c, x)| (&c[row], x)));
            let expected = std::array::from_fn(|row| modulus.entry(sum(row)));
            let columns = Vec::from_iter(terms.iter().map(|(column, _)| column.map(|c| modulus.entry(c))));
            for (name, kernel) in Kernel::available() {
                let factors = Vec::from_iter(terms.iter().map(|&(_, factor)| modulus.entry(factor)));
                assert_eq!(
                    kernel.combine(&modulus, columns.as_flattened(), BAND, &factors),
                    expected,
                    "{name} modulo {prime}"
                );
            }
        }
    }
}
