//! Division of two words by one, through a reciprocal that is computed once (Möller and Granlund, 2011).

/// A divisor whose top bit is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reciprocal {
    divisor: u64,
    /// `(2^128 - 1) / divisor - 2^64`
    reciprocal: u64,
}

impl Reciprocal {
    pub const fn new(divisor: u64) -> Reciprocal {
        Reciprocal { divisor, reciprocal: (u128::MAX / divisor as u128) as u64 }
    }

    /// The quotient and remainder of `high * 2^64 + low`, where `high` is below the divisor.
    #[inline]
    pub fn divide(self, high: u64, low: u64) -> (u64, u64) {
        let Reciprocal { divisor, reciprocal } = self;
        let value = u128::from(high) << 64 | u128::from(low);
        let estimate = (u128::from(reciprocal) * u128::from(high)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = low.wrapping_sub(quotient.wrapping_mul(divisor));
        // The quotient is one too large about half the time, so a mask corrects it without a branch.
        let too_large = u64::from(remainder > estimate as u64).wrapping_neg();
        let (quotient, remainder) = (quotient.wrapping_add(too_large), remainder.wrapping_add(too_large & divisor));
        if remainder >= divisor { (quotient + 1, remainder - divisor) } else { (quotient, remainder) }
    }
}
