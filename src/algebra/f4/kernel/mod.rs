//! Arithmetic on many rows at once, modulo a prime.
//!
//! The rows lie side by side: a column is a short array with one *lane* for each row. Subtracting a multiple of a
//! reducer then costs one broadcast and contiguous multiplications for each of its entries. Residues are symmetric
//! about zero, and a lane is twice as wide as they are, so several products are summed between two cheap *folds*, and
//! a lane is reduced only when its value is wanted.
#![allow(unsafe_code)]

mod dense;
mod lanes;
mod subtract;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::OnceLock;

pub use dense::{add_multiple, dot};
pub use lanes::{Entry, Lane, Modulus};
pub use subtract::{MAX_LINES, Multiple, Update};

use crate::algebra::Random;
use crate::algebra::field::WordField;

/// A set of instructions that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Kernel {
    const PORTABLE: Kernel = Kernel(Instructions::Portable);

    /// The kernels that can run here, with their names, widest last.
    pub fn available() -> Vec<(&'static str, Kernel)> {
        let wide = [
            #[cfg(target_arch = "x86_64")]
            x86::has_avx2().then_some(("avx2", Kernel(Instructions::Avx2))),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx512().then_some(("avx512", Kernel(Instructions::Avx512))),
        ];
        std::iter::once(Some(("portable", Kernel::PORTABLE))).chain(wide).flatten().collect()
    }

    /// The widest kernel that agrees with the portable one on a sample, and is no wider than `IDEAL_KERNEL` names.
    pub fn chosen() -> Kernel {
        static CHOSEN: OnceLock<Kernel> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let wanted = std::env::var("IDEAL_KERNEL").unwrap_or_default();
            let available = Kernel::available();
            let named = available.iter().position(|(name, _)| name.eq_ignore_ascii_case(&wanted));
            let mut allowed = available[..=named.unwrap_or(available.len() - 1)].iter().map(|&(_, kernel)| kernel);
            allowed
                .rfind(|kernel| kernel.agrees::<i32>(32003) && kernel.agrees::<i64>(i32::MAX as u64))
                .unwrap_or(Kernel::PORTABLE)
        })
    }

    fn agrees<L: Lane>(self, prime: u64) -> bool {
        let modulus = Modulus::<L>::new(WordField::new(prime));
        (1..=MAX_LINES).all(|lines| self.sample(&modulus, lines) == Kernel::PORTABLE.sample(&modulus, lines))
    }

    /// The result of an update with random entries, long enough to need folds.
    fn sample<L: Lane>(self, modulus: &Modulus<L>, lines: usize) -> Vec<L> {
        let (mut random, lanes) = (Random::new(0), lines * L::PER_LINE);
        let mut draw = || modulus.entry(random.below(modulus.field().prime()));
        let mut data: Vec<L> = (0..12 * lanes).map(|_| L::from_entry(draw())).collect();
        let entries: Vec<[L::Entry; 11]> = (0..11).map(|_| [(); 11].map(|()| draw())).collect();
        let rows: Vec<_> = entries.iter().map(|entries| Multiple { factor: 1, entries }).collect();
        let (touched, columns) = (&mut [false; 12], &[0, 2, 5, 3, 4, 6, 7, 8, 11, 9, 10]);
        self.subtract(modulus, Update { data: &mut data, touched, lanes, rows: &rows, columns, from: 0 });
        self.settle(modulus, &mut data);
        data
    }

    /// Carries out an update.
    #[inline]
    pub fn subtract<L: Lane>(self, modulus: &Modulus<L>, update: Update<L>) {
        // SAFETY: a kernel is made only for instructions that the processor has.
        unsafe {
            match self.0 {
                Instructions::Portable => subtract::subtract::<L, L::Portable>(modulus, update),
                #[cfg(target_arch = "x86_64")]
                Instructions::Avx2 => x86::subtract_avx2(modulus, update),
                #[cfg(target_arch = "x86_64")]
                Instructions::Avx512 => x86::subtract_avx512(modulus, update),
            }
        }
    }

    /// Reduces whole lines of lanes to residues, and returns whether any is nonzero.
    #[inline]
    pub fn settle<L: Lane>(self, modulus: &Modulus<L>, lanes: &mut [L]) -> bool {
        match self.0 {
            Instructions::Portable => modulus.settle(lanes),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as in `subtract`.
            Instructions::Avx2 | Instructions::Avx512 => unsafe { L::SETTLE_AVX2(modulus, lanes) },
        }
    }
}
