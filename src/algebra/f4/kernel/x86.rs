//! Lines in AVX2 and AVX-512 registers, and the entry points that are compiled with those instructions.

use std::arch::x86_64::*;

use super::subtract::{Line, subtract};
use super::{Lane, Modulus, Update};

pub fn has_avx2() -> bool {
    is_x86_feature_detected!("avx2")
}

pub fn has_avx512() -> bool {
    is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw")
}

#[target_feature(enable = "avx2")]
pub fn subtract_avx2<L: Lane>(modulus: &Modulus<L>, update: Update<L>) {
    // SAFETY: this function runs only where AVX2 does.
    unsafe { subtract::<L, L::Avx2>(modulus, update) }
}

#[target_feature(enable = "avx512f,avx512bw")]
pub fn subtract_avx512<L: Lane>(modulus: &Modulus<L>, update: Update<L>) {
    // SAFETY: this function runs only where AVX-512 does.
    unsafe { subtract::<L, L::Avx512>(modulus, update) }
}

#[target_feature(enable = "avx2")]
pub fn settle_avx2<L: Lane>(modulus: &Modulus<L>, lanes: &mut [L]) -> bool {
    modulus.settle(lanes)
}

#[target_feature(enable = "avx512f,avx512bw")]
pub fn settle_avx512<L: Lane>(modulus: &Modulus<L>, lanes: &mut [L]) -> bool {
    modulus.settle(lanes)
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Avx2(__m256i, __m256i);

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Avx512(__m512i);

/// Implements [`Line`] for a tuple of registers, from what each operation does to one register.
macro_rules! line {
    ($line:ident($($part:tt),*), $lane:ty, splat: $splat:expr,
     subtract_product: |$sum:ident, $factors:ident, $entry:ident| $subtract_product:expr,
     fold: |$value:ident, $limit:ident| $fold:expr) => {
        impl Line<$lane> for $line {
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
            unsafe fn prefetch(address: *const Self) {
                // SAFETY: a prefetch cannot fault.
                unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
            }
        }
    };
}

line!(Avx2(0, 1), i64, splat: _mm256_set1_epi64x,
    subtract_product: |sum, factors, entry| _mm256_sub_epi64(sum, _mm256_mul_epi32(factors, _mm256_set1_epi32(entry))),
    fold: |value, limit| {
        let down = _mm256_castsi256_pd(_mm256_sub_epi64(_mm256_setzero_si256(), limit));
        let step = _mm256_blendv_pd(down, _mm256_castsi256_pd(limit), _mm256_castsi256_pd(value));
        _mm256_add_epi64(value, _mm256_castpd_si256(step))
    }
);

// The product of 16-bit halves: the entry's upper half is cleared, so only the lower halves count.
line!(Avx2(0, 1), i32, splat: _mm256_set1_epi32,
    subtract_product: |sum, factors, entry| {
        _mm256_sub_epi32(sum, _mm256_madd_epi16(factors, _mm256_set1_epi32(entry & 0xffff)))
    },
    fold: |value, limit| _mm256_sub_epi32(value, _mm256_sign_epi32(limit, value))
);

line!(Avx512(0), i64, splat: _mm512_set1_epi64,
    subtract_product: |sum, factors, entry| _mm512_sub_epi64(sum, _mm512_mul_epi32(factors, _mm512_set1_epi32(entry))),
    fold: |value, limit| {
        let negative = _mm512_cmplt_epi64_mask(value, _mm512_setzero_si512());
        _mm512_mask_add_epi64(_mm512_sub_epi64(value, limit), negative, value, limit)
    }
);

line!(Avx512(0), i32, splat: _mm512_set1_epi32,
    subtract_product: |sum, factors, entry| {
        _mm512_sub_epi32(sum, _mm512_madd_epi16(factors, _mm512_set1_epi32(entry & 0xffff)))
    },
    fold: |value, limit| {
        let negative = _mm512_cmplt_epi32_mask(value, _mm512_setzero_si512());
        _mm512_mask_add_epi32(_mm512_sub_epi32(value, limit), negative, value, limit)
    }
);
