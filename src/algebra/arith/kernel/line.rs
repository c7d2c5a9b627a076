//! The thin layer of vector operations that the inner loops are written over.

use super::{Lane, Modulus};

/// 64 bytes of lanes, in registers. Every method needs the processor to have the type's instructions.
pub trait Line<L: Lane>: Copy {
    /// If so, twice as many sums are kept at a time.
    const IS_ONE_REGISTER: bool = false;
    /// Whether [`subtract_products`](Self::subtract_products) costs no more than one product.
    const MULTIPLIES_PAIRS: bool = false;
    unsafe fn splat(lane: L) -> Self;
    /// `self - factors * entry`, where `factors` holds residues. In a 64-bit lane, only the lower half is read.
    unsafe fn subtract_product(self, factors: Self, entry: &L::Entry) -> Self;
    /// The lower halves of two lines' lanes, side by side. It is only for a line that multiplies pairs.
    unsafe fn pair(self, _upper: Self) -> Self {
        unreachable!("this line multiplies no pairs")
    }
    /// Subtracts the lower halves of the lanes of a [`pair`](Self::pair) times one entry, and the upper ones times another.
    unsafe fn subtract_products(self, _pair: Self, _entries: [&L::Entry; 2]) -> Self {
        unreachable!("this line multiplies no pairs")
    }
    /// Moves the upper half of each lane into its lower half.
    unsafe fn upper_halves(self) -> Self;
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

/// A loop over lines, which is compiled for each set of instructions. So `run` must be `#[inline(always)]`.
pub trait Routine<L: Lane> {
    type Output;
    /// # Safety
    /// The processor must have the instructions of `V`.
    unsafe fn run<V: Line<L>>(self) -> Self::Output;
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
    unsafe fn upper_halves(self) -> Self {
        std::array::from_fn(|lane| self[lane] >> (4 * size_of::<L>()))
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
    ($line:ident($($part:tt),*), $lane:ty, splat: $splat:expr, upper_halves: $upper_halves:expr,
     subtract_product: |$sum:ident, $factors:ident, $entry:ident| $subtract_product:expr,
     fold: |$value:ident, $limit:ident| $fold:expr, reduce: $reduce:ident, is_zero: |$bits:ident| $is_zero:expr
     $(, $further:item)*) => {
        impl Line<$lane> for $line {
            const IS_ONE_REGISTER: bool = [$($part),*].len() == 1;

            $($further)*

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
            unsafe fn upper_halves(self) -> Self {
                // SAFETY: the caller vouches for the instructions.
                unsafe { $line { $($part: $upper_halves(self.$part)),* } }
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
