//! Lines in NEON registers, which every 64-bit ARM processor has.

use std::arch::aarch64::*;
use std::arch::asm;

use super::dense::{Multiplier, wide_dot};
use super::line::{Line, Routine, line};
use super::{Lane, Modulus};

#[target_feature(enable = "neon")]
pub fn run_neon<L: Lane, R: Routine<L>>(routine: R) -> R::Output {
    // SAFETY: this function runs only where NEON does.
    unsafe { routine.run::<L::Neon>() }
}

/// Four products fit a lane. Their sums are kept modulo 2^64, beside the sums of their upper halves.
#[target_feature(enable = "neon")]
pub fn dot_neon(a: &[u32], b: &[u32]) -> u128 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let (mut wrapped, mut upper) = (vdupq_n_u64(0), vdupq_n_u64(0));
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        // SAFETY: each block is as long as two registers.
        let (a, b) = unsafe { (vld1q_u32_x2(a.as_ptr()), vld1q_u32_x2(b.as_ptr())) };
        let sum = vmlal_high_u32(vmull_u32(vget_low_u32(a.0), vget_low_u32(b.0)), a.0, b.0);
        let sum = vmlal_high_u32(vmlal_u32(sum, vget_low_u32(a.1), vget_low_u32(b.1)), a.1, b.1);
        wrapped = vaddq_u64(wrapped, sum);
        upper = vsraq_n_u64::<32>(upper, sum);
    }
    let (wrapped, upper) = (vaddvq_u64(wrapped), vaddvq_u64(upper));
    (u128::from(upper) << 32) + u128::from(wrapped.wrapping_sub(upper << 32)) + wide_dot(a_rest, b_rest)
}

/// Works on the lower halves of four words at a time, since every value stays below 2^32.
#[target_feature(enable = "neon")]
pub fn add_multiple_neon(multiplier: Multiplier, target: &mut [u64], source: &[u64]) {
    let length = target.len().min(source.len());
    let (target_blocks, target_rest) = target[..length].as_chunks_mut::<4>();
    let (source_blocks, source_rest) = source[..length].as_chunks::<4>();
    let [prime, factor, ratio] = [multiplier.prime, multiplier.factor, multiplier.ratio].map(|value| value as u32);
    let correct = |value| vminq_u32(value, vsubq_u32(value, vdupq_n_u32(prime)));
    let lower_halves = |block: &[u64; 4]| {
        // SAFETY: a block is as long as two registers.
        let words = unsafe { vld1q_u64_x2(block.as_ptr()) };
        vmovn_high_u64(vmovn_u64(words.0), words.1)
    };
    for (sums, entries) in target_blocks.iter_mut().zip(source_blocks) {
        let entries = lower_halves(entries);
        let first_quotients = vshrn_n_u64::<32>(vmull_n_u32(vget_low_u32(entries), ratio));
        let quotients = vshrn_high_n_u64::<32>(first_quotients, vmull_high_n_u32(entries, ratio));
        let products = vmlsq_n_u32(vmulq_n_u32(entries, factor), quotients, prime);
        let new = correct(vaddq_u32(lower_halves(sums), correct(products)));
        // SAFETY: as for the loads.
        unsafe { vst1q_u64_x2(sums.as_mut_ptr(), uint64x2x2_t(vmovl_u32(vget_low_u32(new)), vmovl_high_u32(new))) };
    }
    multiplier.add_to(target_rest, source_rest);
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Neon32(int32x4_t, int32x4_t, int32x4_t, int32x4_t);

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Neon64(int64x2_t, int64x2_t, int64x2_t, int64x2_t);

#[inline(always)]
pub fn prefetch(address: *const i8) {
    // SAFETY: a prefetch cannot fault, and changes neither memory nor a register.
    unsafe { asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags)) }
}

line!(Neon32(0, 1, 2, 3), i32, splat: vdupq_n_s32, upper_halves: vshrq_n_s32::<16>,
    subtract_product: |sum, factors, entry| vmlsq_n_s32(sum, factors, entry),
    fold: |value, limit| vaddq_s32(value, vbslq_s32(vcltzq_s32(value), limit, vnegq_s32(limit))),
    reduce: barrett,
    is_zero: |bits| vmaxvq_u32(vreinterpretq_u32_s32(bits)) == 0
);

line!(Neon64(0, 1, 2, 3), i64, splat: vdupq_n_s64, upper_halves: vshrq_n_s64::<32>,
    subtract_product: |sum, factors, entry| vmlsl_n_s32(sum, vmovn_s64(factors), entry),
    fold: |value, limit| vaddq_s64(value, vbslq_s64(vcltzq_s64(value), limit, vnegq_s64(limit))),
    reduce: montgomery,
    is_zero: |bits| vmaxvq_u32(vreinterpretq_u32_s64(bits)) == 0
);

/// Brings values that are less than the prime away from the symmetric range into it.
#[inline]
#[target_feature(enable = "neon")]
fn centre(near: int32x4_t, prime: i32) -> int32x4_t {
    let down = vreinterpretq_s32_u32(vcgtq_s32(near, vdupq_n_s32(prime / 2)));
    let up = vreinterpretq_s32_u32(vcleq_s32(near, vdupq_n_s32(prime / 2 - prime)));
    let prime = vdupq_n_s32(prime);
    vaddq_s32(vsubq_s32(near, vandq_s32(down, prime)), vandq_s32(up, prime))
}

/// What [`Lane::reduce`] does to 32-bit lanes.
#[inline]
#[target_feature(enable = "neon")]
fn barrett(value: int32x4_t, modulus: &Modulus<i32>) -> int32x4_t {
    let prime = modulus.field().prime() as i32;
    // The instruction gives the upper half of twice the product.
    let quotient = vshrq_n_s32::<1>(vqdmulhq_n_s32(value, modulus.reciprocal));
    centre(vmlsq_n_s32(value, quotient, prime), prime)
}

/// What [`Lane::reduce`] does to 64-bit lanes.
#[inline]
#[target_feature(enable = "neon")]
fn montgomery(value: int64x2_t, modulus: &Modulus<i64>) -> int64x2_t {
    let prime = modulus.field().prime() as i32;
    let over_radix =
        |value| vshrn_n_s64::<32>(vmlsl_n_s32(value, vmul_n_s32(vmovn_s64(value), modulus.inverse), prime));
    let near = over_radix(vmull_n_s32(over_radix(value), modulus.radix_squared));
    vmovl_s32(vget_low_s32(centre(vcombine_s32(near, near), prime)))
}
