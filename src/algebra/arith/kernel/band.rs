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
pub type BandColumn = [i32; BAND];

impl Kernel {
    /// The sum of some columns, each times an entry, in residues.
    #[inline]
    pub fn combine<'a>(
        self,
        modulus: &Modulus<i64>,
        terms: impl ExactSizeIterator<Item = (&'a BandColumn, i32)>,
    ) -> [u64; BAND] {
        tick(8 + terms.len() / 2);
        let negated = self.call(Subtraction { modulus, terms });
        // The limit is a multiple of the modulus, and no lane is larger.
        std::array::from_fn(|row| modulus.field().reduce((modulus.limit - negated[row % 2][row / 2]) as u64))
    }
}

/// Subtracts the terms from zero, and gives the lanes of the even rows and those of the odd ones.
struct Subtraction<'a, I> {
    modulus: &'a Modulus<i64>,
    terms: I,
}

impl<'a, I: ExactSizeIterator<Item = (&'a BandColumn, i32)>> Routine<i64> for Subtraction<'_, I> {
    type Output = [[i64; BAND / 2]; 2];

    #[inline(always)]
    unsafe fn run<V: Line<i64>>(mut self) -> Self::Output {
        assert!(size_of::<V>() == size_of::<BandColumn>());
        // SAFETY: the caller vouches for the instructions. A line is plain integers, and as long as a column.
        unsafe {
            let (limit, mut sums) = (V::splat(self.modulus.limit), [V::splat(0); 2]);
            while self.terms.len() > 0 {
                for _ in 0..self.modulus.run.min(self.terms.len()) {
                    let Some((column, factor)) = self.terms.next() else { break };
                    let line = column.as_ptr().cast::<V>().read_unaligned();
                    sums[0] = sums[0].subtract_product(line, &factor);
                    sums[1] = sums[1].subtract_product(line.upper_halves(), &factor);
                }
                sums = [sums[0].fold(limit), sums[1].fold(limit)];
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
        let cases = [2, 32003, 1_073_741_827, (1 << 31) - 1].into_iter().flat_map(|p| [0, 1, 4, 77].map(|n| (p, n)));
        for ((prime, length), is_extreme) in cases.flat_map(|case| [(case, false), (case, true)]) {
            let field = WordField::new(prime);
            let modulus = Modulus::<i64>::new(field);
            let mut draw = || if is_extreme { prime / 2 } else { random.below(prime) };
            let terms: Vec<([u64; BAND], u64)> = (0..length).map(|_| ([(); BAND].map(|()| draw()), draw())).collect();
            let expected = std::array::from_fn(|row| field.sum_of_products(terms.iter().map(|(c, x)| (&c[row], x))));
            let columns = Vec::from_iter(terms.iter().map(|(column, _)| column.map(|c| modulus.entry(c))));
            for (name, kernel) in Kernel::available() {
                let factors = terms.iter().map(|&(_, factor)| modulus.entry(factor));
                assert_eq!(kernel.combine(&modulus, columns.iter().zip(factors)), expected, "{name} modulo {prime}");
            }
        }
    }
}
