//! Lines in AVX2 and AVX-512 registers, and the entry points that are compiled with those instructions.

use std::arch::x86_64::*;

use super::dense::{Multiplier, wide_dot};
use super::line::{Line, Routine, line};
use super::{Lane, Modulus};

pub fn has_avx2() -> bool {
    is_x86_feature_detected!("avx2")
}

pub fn has_avx512() -> bool {
    has_avx2() && is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw")
}

#[target_feature(enable = "avx2")]
pub fn run_avx2<L: Lane, R: Routine<L>>(routine: R) -> R::Output {
    // SAFETY: this function runs only where AVX2 does.
    unsafe { routine.run::<L::Avx2>() }
}

#[target_feature(enable = "avx2")]
pub fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx512f,avx512bw")]
pub fn run_avx512<L: Lane, R: Routine<L>>(routine: R) -> R::Output {
    // SAFETY: this function runs only where AVX-512 does.
    unsafe { routine.run::<L::Avx512>() }
}

/// Four products fit a lane. Their sums are kept modulo 2^64, beside the sums of their upper halves.
#[target_feature(enable = "avx2")]
pub fn dot_avx2(a: &[u32], b: &[u32]) -> u128 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
    let products = |a: &[u32; 16], b: &[u32; 16], start: usize| {
        // SAFETY: each slice has eight entries, and these loads need no alignment.
        let (a, b) = unsafe {
            (
                _mm256_loadu_si256(a[start..start + 8].as_ptr().cast()),
                _mm256_loadu_si256(b[start..start + 8].as_ptr().cast()),
            )
        };
        _mm256_add_epi64(
            _mm256_mul_epu32(a, b),
            _mm256_mul_epu32(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b)),
        )
    };
    let (mut wrapped, mut upper) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        let sum = _mm256_add_epi64(products(a, b, 0), products(a, b, 8));
        wrapped = _mm256_add_epi64(wrapped, sum);
        upper = _mm256_add_epi64(upper, _mm256_srli_epi64::<32>(sum));
    }
    let total = |lanes: __m256i| {
        let pair = _mm_add_epi64(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256::<1>(lanes));
        _mm_cvtsi128_si64(pair).wrapping_add(_mm_extract_epi64::<1>(pair)) as u64
    };
    let lower = total(wrapped).wrapping_sub(total(upper) << 32);
    (u128::from(total(upper)) << 32) + u128::from(lower) + wide_dot(a_rest, b_rest)
}

#[target_feature(enable = "avx2")]
pub fn add_multiple_avx2(multiplier: Multiplier, target: &mut [u64], source: &[u64]) {
    let length = target.len().min(source.len());
    let (target_blocks, target_rest) = target[..length].as_chunks_mut::<4>();
    let (source_blocks, source_rest) = source[..length].as_chunks::<4>();
    let splat = |value: u64| _mm256_set1_epi64x(value as i64);
    let (prime, factor, ratio) = (splat(multiplier.prime), splat(multiplier.factor), splat(multiplier.ratio));
    // The upper half of every lane is zero, so the lower halves can be compared alone.
    let correct = |value| _mm256_min_epu32(value, _mm256_sub_epi32(value, prime));
    for (sums, entries) in target_blocks.iter_mut().zip(source_blocks) {
        // SAFETY: each block is as long as a register, and these loads need no alignment.
        let (old, entries) =
            unsafe { (_mm256_loadu_si256(sums.as_ptr().cast()), _mm256_loadu_si256(entries.as_ptr().cast())) };
        let quotient = _mm256_srli_epi64::<32>(_mm256_mul_epu32(entries, ratio));
        let product = _mm256_sub_epi64(_mm256_mul_epu32(entries, factor), _mm256_mul_epu32(quotient, prime));
        // SAFETY: as for the loads.
        unsafe { _mm256_storeu_si256(sums.as_mut_ptr().cast(), correct(_mm256_add_epi64(old, correct(product)))) };
    }
    multiplier.add_to(target_rest, source_rest);
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Avx2(__m256i, __m256i);

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Avx512(__m512i);

#[inline(always)]
pub fn prefetch(address: *const i8) {
    // SAFETY: a prefetch cannot fault, and every x86-64 processor has the instruction.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address) }
}

line!(Avx2(0, 1), i64, splat: _mm256_set1_epi64x, upper_halves: _mm256_shuffle_epi32::<0b1111_0101>,
    subtract_product: |sum, factors, entry| _mm256_sub_epi64(sum, _mm256_mul_epi32(factors, _mm256_set1_epi32(entry))),
    fold: |value, limit| {
        let down = _mm256_castsi256_pd(_mm256_sub_epi64(_mm256_setzero_si256(), limit));
        let step = _mm256_blendv_pd(down, _mm256_castsi256_pd(limit), _mm256_castsi256_pd(value));
        _mm256_add_epi64(value, _mm256_castpd_si256(step))
    },
    reduce: montgomery_avx2,
    is_zero: |bits| _mm256_testz_si256(bits, bits) == 1
);

// The product of 16-bit halves: the entry's upper half is cleared, so only the lower halves count.
line!(Avx2(0, 1), i32, splat: _mm256_set1_epi32, upper_halves: _mm256_srli_epi32::<16>,
    subtract_product: |sum, factors, entry| {
        _mm256_sub_epi32(sum, _mm256_madd_epi16(factors, _mm256_set1_epi32(entry & 0xffff)))
    },
    fold: |value, limit| _mm256_sub_epi32(value, _mm256_sign_epi32(limit, value)),
    reduce: barrett_avx2,
    is_zero: |bits| _mm256_testz_si256(bits, bits) == 1,
    const MULTIPLIES_PAIRS: bool = true;,
    #[inline(always)]
    unsafe fn pair(self, upper: Self) -> Self {
        // SAFETY: the caller vouches for the instructions.
        unsafe { Avx2(pair_avx2(self.0, upper.0), pair_avx2(self.1, upper.1)) }
    },
    #[inline(always)]
    unsafe fn subtract_products(self, pair: Self, [lower, upper]: [&i32; 2]) -> Self {
        // SAFETY: the caller vouches for the instructions.
        unsafe {
            let entries = _mm256_set1_epi32(lower & 0xffff | upper << 16);
            Avx2(
                _mm256_sub_epi32(self.0, _mm256_madd_epi16(pair.0, entries)),
                _mm256_sub_epi32(self.1, _mm256_madd_epi16(pair.1, entries))
            )
        }
    }
);

line!(Avx512(0), i64, splat: _mm512_set1_epi64, upper_halves: _mm512_srli_epi64::<32>,
    subtract_product: |sum, factors, entry| _mm512_sub_epi64(sum, _mm512_mul_epi32(factors, _mm512_set1_epi32(entry))),
    fold: |value, limit| {
        let negative = _mm512_cmplt_epi64_mask(value, _mm512_setzero_si512());
        _mm512_mask_add_epi64(_mm512_sub_epi64(value, limit), negative, value, limit)
    },
    reduce: montgomery_avx512,
    is_zero: |bits| _mm512_test_epi32_mask(bits, bits) == 0
);

line!(Avx512(0), i32, splat: _mm512_set1_epi32, upper_halves: _mm512_srli_epi32::<16>,
    subtract_product: |sum, factors, entry| {
        _mm512_sub_epi32(sum, _mm512_madd_epi16(factors, _mm512_set1_epi32(entry & 0xffff)))
    },
    fold: |value, limit| {
        let negative = _mm512_cmplt_epi32_mask(value, _mm512_setzero_si512());
        _mm512_mask_add_epi32(_mm512_sub_epi32(value, limit), negative, value, limit)
    },
    reduce: barrett_avx512,
    is_zero: |bits| _mm512_test_epi32_mask(bits, bits) == 0,
    const MULTIPLIES_PAIRS: bool = true;,
    #[inline(always)]
    unsafe fn pair(self, upper: Self) -> Self {
        // SAFETY: the caller vouches for the instructions.
        unsafe { Avx512(pair_avx512(self.0, upper.0)) }
    },
    #[inline(always)]
    unsafe fn subtract_products(self, pair: Self, [lower, upper]: [&i32; 2]) -> Self {
        // SAFETY: the caller vouches for the instructions.
        unsafe {
            let entries = _mm512_set1_epi32(lower & 0xffff | upper << 16);
            Avx512(
                _mm512_sub_epi32(self.0, _mm512_madd_epi16(pair.0, entries))
            )
        }
    }
);

#[inline]
#[target_feature(enable = "avx2")]
fn pair_avx2(lower: __m256i, upper: __m256i) -> __m256i {
    _mm256_or_si256(_mm256_and_si256(lower, _mm256_set1_epi32(0xffff)), _mm256_slli_epi32::<16>(upper))
}

#[inline]
#[target_feature(enable = "avx512f")]
fn pair_avx512(lower: __m512i, upper: __m512i) -> __m512i {
    _mm512_or_si512(_mm512_and_si512(lower, _mm512_set1_epi32(0xffff)), _mm512_slli_epi32::<16>(upper))
}

// What `Lane::reduce` does, where the compiler finds no good instructions by itself.

/// Brings 32-bit values that are less than the prime away from the symmetric range into it.
#[inline]
#[target_feature(enable = "avx2")]
fn centre_avx2(near: __m256i, prime: i32) -> __m256i {
    let down = _mm256_cmpgt_epi32(near, _mm256_set1_epi32(prime / 2));
    let up = _mm256_cmpgt_epi32(_mm256_set1_epi32(prime / 2 - prime + 1), near);
    let prime = _mm256_set1_epi32(prime);
    _mm256_add_epi32(_mm256_sub_epi32(near, _mm256_and_si256(down, prime)), _mm256_and_si256(up, prime))
}

#[inline]
#[target_feature(enable = "avx512f")]
fn centre_avx512(near: __m512i, prime: i32) -> __m512i {
    let down = _mm512_cmpgt_epi32_mask(near, _mm512_set1_epi32(prime / 2));
    let up = _mm512_cmpgt_epi32_mask(_mm512_set1_epi32(prime / 2 - prime + 1), near);
    let prime = _mm512_set1_epi32(prime);
    _mm512_mask_add_epi32(_mm512_mask_sub_epi32(near, down, near, prime), up, near, prime)
}

#[inline]
#[target_feature(enable = "avx2")]
fn barrett_avx2(value: __m256i, modulus: &Modulus<i32>) -> __m256i {
    let (prime, reciprocal) = (modulus.field().prime() as i32, _mm256_set1_epi32(modulus.reciprocal));
    let even = _mm256_srli_epi64::<32>(_mm256_mul_epi32(value, reciprocal));
    let odd = _mm256_mul_epi32(_mm256_srli_epi64::<32>(value), reciprocal);
    let multiple = _mm256_mullo_epi32(_mm256_blend_epi32::<0b1010_1010>(even, odd), _mm256_set1_epi32(prime));
    centre_avx2(_mm256_sub_epi32(value, multiple), prime)
}

#[inline]
#[target_feature(enable = "avx512f")]
fn barrett_avx512(value: __m512i, modulus: &Modulus<i32>) -> __m512i {
    let (prime, reciprocal) = (modulus.field().prime() as i32, _mm512_set1_epi32(modulus.reciprocal));
    let even = _mm512_srli_epi64::<32>(_mm512_mul_epi32(value, reciprocal));
    let odd = _mm512_mul_epi32(_mm512_srli_epi64::<32>(value), reciprocal);
    let multiple = _mm512_mullo_epi32(_mm512_mask_blend_epi32(0xaaaa, even, odd), _mm512_set1_epi32(prime));
    centre_avx512(_mm512_sub_epi32(value, multiple), prime)
}

#[inline]
#[target_feature(enable = "avx2")]
fn montgomery_avx2(value: __m256i, modulus: &Modulus<i64>) -> __m256i {
    let prime = modulus.field().prime() as i32;
    let over_radix = |value| {
        let quotient = _mm256_mul_epu32(value, _mm256_set1_epi32(modulus.inverse));
        _mm256_srli_epi64::<32>(_mm256_sub_epi64(value, _mm256_mul_epi32(quotient, _mm256_set1_epi32(prime))))
    };
    let near = over_radix(_mm256_mul_epi32(over_radix(value), _mm256_set1_epi32(modulus.radix_squared)));
    // A product with 1 extends the sign.
    _mm256_mul_epi32(centre_avx2(near, prime), _mm256_set1_epi32(1))
}

#[inline]
#[target_feature(enable = "avx512f")]
fn montgomery_avx512(value: __m512i, modulus: &Modulus<i64>) -> __m512i {
    let prime = modulus.field().prime() as i32;
    let over_radix = |value| {
        let quotient = _mm512_mul_epu32(value, _mm512_set1_epi32(modulus.inverse));
        _mm512_srli_epi64::<32>(_mm512_sub_epi64(value, _mm512_mul_epi32(quotient, _mm512_set1_epi32(prime))))
    };
    let near = over_radix(_mm512_mul_epi32(over_radix(value), _mm512_set1_epi32(modulus.radix_squared)));
    _mm512_srai_epi64::<32>(_mm512_slli_epi64::<32>(centre_avx512(near, prime)))
}
