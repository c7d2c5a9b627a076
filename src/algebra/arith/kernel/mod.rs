//! Arithmetic on many rows at once, modulo a prime.
//!
//! A *kernel* is this arithmetic in one set of instructions: AVX-512, AVX2, NEON or plain Rust.
//!
//! The rows lie side by side: a column is a short array with one *lane* for each row. Subtracting a multiple of a
//! reducer then costs one broadcast and contiguous multiplications for each of its entries. Residues are symmetric
//! about zero, and a lane is twice as wide as they are, so several products are summed between two cheap *folds*, and
//! a lane is reduced only when its value is wanted.
#![allow(unsafe_code)]

mod band;
mod columns;
mod dense;
mod lanes;
mod line;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::OnceLock;

pub use band::BAND;
use columns::OnSheet;
pub use columns::{Columns, MAX_LINES, Multiple, Panel, Sheet, Task};
pub use dense::{add_multiple, dot};
pub use lanes::{Entry, Lane, Modulus};
use line::Routine;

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
    #[cfg(target_arch = "aarch64")]
    Neon,
}

impl Kernel {
    /// The kernels that can run here, with their names, widest last.
    pub fn available() -> Vec<(&'static str, Kernel)> {
        let wide = [
            #[cfg(target_arch = "x86_64")]
            x86::has_avx2().then_some(("avx2", Kernel(Instructions::Avx2))),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx512().then_some(("avx512", Kernel(Instructions::Avx512))),
            #[cfg(target_arch = "aarch64")]
            Some(("neon", Kernel(Instructions::Neon))),
        ];
        std::iter::once(Some(("portable", Kernel(Instructions::Portable)))).chain(wide).flatten().collect()
    }

    /// The widest kernel that is no wider than `IDEAL_KERNEL` names.
    pub fn chosen() -> Kernel {
        static CHOSEN: OnceLock<Kernel> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let wanted = std::env::var("IDEAL_KERNEL").unwrap_or_default();
            let available = Kernel::available();
            let named = available.iter().position(|(name, _)| name.eq_ignore_ascii_case(&wanted));
            available[named.unwrap_or(available.len() - 1)].1
        })
    }

    /// Runs a task in this kernel's instructions.
    #[inline]
    pub fn run<L: Lane, T: Task<L>>(self, modulus: &Modulus<L>, sheet: Sheet<L>, task: T) -> T::Output {
        self.call(OnSheet { modulus, sheet, task })
    }

    /// Runs plain Rust, which the compiler may turn into this kernel's instructions. That goes for `work` and whatever it
    /// calls only if they are marked `#[inline(always)]`.
    #[inline]
    pub fn vectorised<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: either kernel is made only for a processor that has AVX2.
            Instructions::Avx2 | Instructions::Avx512 => unsafe { x86::with_avx2(work) },
            _ => work(),
        }
    }

    #[inline]
    fn call<L: Lane, R: Routine<L>>(self, routine: R) -> R::Output {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: a kernel is made only for instructions that the processor has.
            Instructions::Avx2 if L::HAS_VECTORS => unsafe { x86::run_avx2(routine) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as for AVX2.
            Instructions::Avx512 if L::HAS_VECTORS => unsafe { x86::run_avx512(routine) },
            #[cfg(target_arch = "aarch64")]
            // SAFETY: every 64-bit ARM processor has NEON.
            Instructions::Neon if L::HAS_VECTORS => unsafe { neon::run_neon(routine) },
            _ => run_portable(routine),
        }
    }
}

/// Asks for the first two cache lines of a list to be brought into the cache. The address need not be valid.
#[inline(always)]
pub fn prefetch<T>(list: *const T) {
    for _address in [list.cast::<i8>(), list.cast::<i8>().wrapping_add(64)] {
        #[cfg(target_arch = "x86_64")]
        x86::prefetch(_address);
        #[cfg(target_arch = "aarch64")]
        neon::prefetch(_address);
    }
}

#[inline(never)]
fn run_portable<L: Lane, R: Routine<L>>(routine: R) -> R::Output {
    // SAFETY: portable lanes need no special instructions.
    unsafe { routine.run::<L::Portable>() }
}
