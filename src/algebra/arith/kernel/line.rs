//! The thin layer of vector operations that the inner loops are written over.

use super::{Lane, Modulus};

/// 64 bytes of lanes, in registers. Every method needs the processor to have the type's instructions.
pub trait Line<L: Lane>: Copy {
    /// If so, twice as many sums are kept at a time.
    const IS_ONE_REGISTER: bool = false;
    unsafe fn splat(lane: L) -> Self;
    /// `self - factors * entry`, where `factors` holds residues.
    unsafe fn subtract_product(self, factors: Self, entry: &L::Entry) -> Self;
    /// Adds `limit` to the negative lanes and subtracts it from the others.
    unsafe fn fold(self, limit: Self) -> Self;
    /// The residues of lanes that are within the limit.
    unsafe fn reduce(self, modulus: &Modulus<L>) -> Self;
    unsafe fn is_zero(self) -> bool;
    /// Writes the residues that the lanes hold, where there must be room for them.
    #[inline(always)]
    unsafe fn narrow(self, entries: *mut L::Entry) {
        let lanes = (&raw const self).cast::<L>();
        // SAFETY: a line is its lanes, and the caller vouches for the room.
        (0..L::PER_LINE).for_each(|index| unsafe { entries.add(index).write(lanes.add(index).read().to_entry()) });
    }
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

    #[inline(always)]
    unsafe fn reduce(mut self, modulus: &Modulus<L>) -> Self {
        for lane in &mut self {
            *lane = lane.reduce(modulus);
        }
        self
    }

    #[inline(always)]
    unsafe fn is_zero(self) -> bool {
        self.iter().fold(L::default(), |bits, &lane| bits | lane) == L::default()
    }
}

/// Implements [`Line`] for a tuple of registers, from what each operation does to one register. A function `prefetch`
/// must be in scope.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! line {
    ($line:ident($($part:tt),*), $lane:ty, splat: $splat:expr,
     subtract_product: |$sum:ident, $factors:ident, $entry:ident| $subtract_product:expr,
     fold: |$value:ident, $limit:ident| $fold:expr, reduce: $reduce:ident, is_zero: |$bits:ident| $is_zero:expr) => {
        impl Line<$lane> for $line {
            const IS_ONE_REGISTER: bool = [$($part),*].len() == 1;

            #[inline(always)]
            unsafe fn splat(lane: $lane) -> Self {
                // SAFETY: the caller vouches for the instructions.
                unsafe { $line { $($part: $splat(lane)),* } }
            }

            #[inline(always)]
            unsafe fn subtract_product(self, factors: Self, &$entry: &i32) -> Self {
                // SAFETY: the caller vouches for the instructions.
                unsafe { $line { $($part: { let ($sum, $factors) = (self.$part, factors.$part); $subtract_product }),* } }
            }

            #[inline(always)]
            unsafe fn fold(self, limit: Self) -> Self {
                // SAFETY: the caller vouches for the instructions.
                unsafe { $line { $($part: { let ($value, $limit) = (self.$part, limit.$part); $fold }),* } }
            }

            #[inline(always)]
            unsafe fn reduce(self, modulus: &Modulus<$lane>) -> Self {
                // SAFETY: the caller vouches for the instructions.
                unsafe { $line { $($part: $reduce(self.$part, modulus)),* } }
            }

            #[inline(always)]
            unsafe fn is_zero(self) -> bool {
                // SAFETY: the caller vouches for the instructions.
                unsafe { true $(& { let $bits = self.$part; $is_zero })* }
            }

            #[inline(always)]
            unsafe fn prefetch(address: *const Self) {
                prefetch(address.cast());
            }
        }
    };
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) use line;
