//! The integers that sums are kept in: 32 bits for primes below 2^16, 64 below 2^31, and 128 below 2^63.

use std::fmt::Debug;
use std::ops::{Add, BitOr, Neg, Shr, Sub};

use super::line::Line;
#[cfg(target_arch = "aarch64")]
use super::neon;
#[cfg(target_arch = "x86_64")]
use super::x86;
use crate::algebra::arith::WordField;

/// A residue in `(-p/2, p/2]`, as a polynomial stores it.
pub trait Entry: Copy + Default + Eq + Debug + Send + Sync + Into<i64> + 'static {
    const ONE: Self;
    fn truncate(value: i64) -> Self;

    #[inline]
    fn is_zero(self) -> bool {
        self == Self::default()
    }
}

impl Entry for i32 {
    const ONE: i32 = 1;
    #[inline]
    fn truncate(value: i64) -> i32 {
        value as i32
    }
}

impl Entry for i64 {
    const ONE: i64 = 1;
    #[inline]
    fn truncate(value: i64) -> i64 {
        value
    }
}

pub trait Lane:
    Copy
    + Default
    + Ord
    + Debug
    + Send
    + Sync
    + 'static
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + BitOr<Output = Self>
    + Shr<usize, Output = Self>
{
    /// How many fill a line of 64 bytes.
    const PER_LINE: usize = 64 / size_of::<Self>();
    /// Whether vector instructions can multiply such lanes.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    const HAS_VECTORS: bool = size_of::<Self>() <= 8;
    type Entry: Entry;
    type Portable: Line<Self>;
    #[cfg(target_arch = "x86_64")]
    type Avx2: Line<Self>;
    #[cfg(target_arch = "x86_64")]
    type Avx512: Line<Self>;
    #[cfg(target_arch = "aarch64")]
    type Neon: Line<Self>;

    fn truncate(value: i128) -> Self;
    /// The value of a lane that holds a residue.
    fn to_entry(self) -> Self::Entry;
    /// The product of two residues.
    fn times(self, entry: Self::Entry) -> Self;
    /// The residue of a value within the modulus's limit.
    fn reduce(self, modulus: &Modulus<Self>) -> Self;

    #[inline(always)]
    fn from_entry(entry: Self::Entry) -> Self {
        Self::truncate(i128::from(entry.into()))
    }
}

/// A prime, with the constants for its arithmetic in lanes of type `L`.
#[derive(Clone, Copy, Debug)]
pub struct Modulus<L> {
    field: WordField,
    /// A multiple of `p` just under half the largest lane. Between updates no lane is larger in size.
    pub(super) limit: L,
    /// How many products sum to no more than the limit.
    pub(super) run: usize,
    /// `2^32 / p`, for Barrett's reduction.
    pub(super) reciprocal: i32,
    /// `1/p` modulo 2^32 and `2^64` modulo `p`, for Montgomery's.
    pub(super) inverse: i32,
    pub(super) radix_squared: i32,
}

impl<L: Lane> Modulus<L> {
    pub fn new(field: WordField) -> Modulus<L> {
        let prime = i128::from(field.prime());
        let limit = ((1 << (8 * size_of::<L>() - 2)) - 1) / prime * prime;
        let newton = |x: i32, _| x.wrapping_mul(2i32.wrapping_sub(x.wrapping_mul(prime as i32)));
        Modulus {
            field,
            limit: L::truncate(limit),
            run: (limit / (prime / 2).pow(2)).min(1 << 20) as usize,
            reciprocal: (u32::MAX as u64 / field.prime()) as i32,
            inverse: (0..5).fold(1, newton),
            radix_squared: (((1 << 64) + prime / 2) % prime - prime / 2) as i32,
        }
    }

    pub fn field(&self) -> &WordField {
        &self.field
    }

    pub(super) fn is_odd(&self) -> bool {
        self.field.prime() % 2 == 1
    }

    /// The entry for a residue in `0..p`.
    #[inline]
    pub fn entry(&self, residue: u64) -> L::Entry {
        let prime = self.field.prime();
        Entry::truncate(residue as i64 - if residue > prime / 2 { prime as i64 } else { 0 })
    }

    /// The residue in `0..p` of an entry.
    #[inline]
    pub fn residue(&self, entry: L::Entry) -> u64 {
        let value: i64 = entry.into();
        (value + (value >> 63 & self.field.prime() as i64)) as u64
    }

    /// Brings a value that is less than `p` away from the symmetric range into it.
    #[inline(always)]
    fn centre(&self, value: L) -> L {
        let [prime, half] = [self.field.prime(), self.field.prime() / 2].map(|n| L::truncate(n.into()));
        let value = value - if value > half { prime } else { L::default() };
        value + if value > half - prime { L::default() } else { prime }
    }
}

impl Lane for i32 {
    type Entry = i32;
    type Portable = [i32; 16];
    #[cfg(target_arch = "x86_64")]
    type Avx2 = x86::Avx2;
    #[cfg(target_arch = "x86_64")]
    type Avx512 = x86::Avx512;
    #[cfg(target_arch = "aarch64")]
    type Neon = neon::Neon32;

    #[inline(always)]
    fn truncate(value: i128) -> i32 {
        value as i32
    }

    #[inline(always)]
    fn to_entry(self) -> i32 {
        self
    }

    #[inline(always)]
    fn times(self, entry: i32) -> i32 {
        i32::from(self as i16) * i32::from(entry as i16)
    }

    #[inline(always)]
    fn reduce(self, modulus: &Modulus<i32>) -> i32 {
        let quotient = ((i64::from(self) * i64::from(modulus.reciprocal)) >> 32) as i32;
        modulus.centre(self - quotient * modulus.field.prime() as i32)
    }
}

impl Lane for i64 {
    type Entry = i32;
    type Portable = [i64; 8];
    #[cfg(target_arch = "x86_64")]
    type Avx2 = x86::Avx2;
    #[cfg(target_arch = "x86_64")]
    type Avx512 = x86::Avx512;
    #[cfg(target_arch = "aarch64")]
    type Neon = neon::Neon64;

    #[inline(always)]
    fn truncate(value: i128) -> i64 {
        value as i64
    }

    #[inline(always)]
    fn to_entry(self) -> i32 {
        self as i32
    }

    #[inline(always)]
    fn times(self, entry: i32) -> i64 {
        i64::from(self as i32) * i64::from(entry)
    }

    #[inline(always)]
    fn reduce(self, modulus: &Modulus<i64>) -> i64 {
        let prime = modulus.field.prime() as i32;
        let over_radix = |value: i64| (value - value.times(modulus.inverse).times(prime)) >> 32;
        modulus.centre(over_radix(over_radix(self).times(modulus.radix_squared)))
    }
}

impl Lane for i128 {
    type Entry = i64;
    type Portable = [i128; 4];
    #[cfg(target_arch = "x86_64")]
    type Avx2 = [i128; 4];
    #[cfg(target_arch = "x86_64")]
    type Avx512 = [i128; 4];
    #[cfg(target_arch = "aarch64")]
    type Neon = [i128; 4];

    #[inline(always)]
    fn truncate(value: i128) -> i128 {
        value
    }

    #[inline(always)]
    fn to_entry(self) -> i64 {
        self as i64
    }

    #[inline(always)]
    fn times(self, entry: i64) -> i128 {
        i128::from(self as i64) * i128::from(entry)
    }

    #[inline(always)]
    fn reduce(self, modulus: &Modulus<i128>) -> i128 {
        modulus.centre(self % i128::from(modulus.field.prime()))
    }
}
