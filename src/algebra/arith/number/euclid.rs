//! Euclid's algorithm with Lehmer's acceleration (Knuth, TAOCP volume 2, algorithm 4.5.2 L).
//!
//! Runs of quotients are found from the leading words alone. A quotient is accepted only when both ends of its
//! uncertainty agree, so the remainders are exactly those of the plain algorithm.

use super::Integer;
use crate::algebra::arith::limbs;
use crate::algebra::runtime::tick;

/// Two consecutive remainders of `(a, b)`, and their cofactors of `b`: `remainder ≡ cofactor * b (mod a)`.
pub struct Euclid {
    pub remainders: [Integer; 2],
    pub cofactors: [Integer; 2],
}

impl Euclid {
    /// Runs on `a >= b >= 0` until the second remainder is at most `bound`.
    pub fn until(a: &Integer, b: &Integer, bound: &Integer) -> Euclid {
        let (mut r, mut t) = ([a.limbs(), b.limbs()], [vec![], vec![1]]);
        // The cofactors alternate in sign, so their magnitudes add.
        let mut odd = false;
        while r[1].len() > (bound.bits() as usize).div_ceil(64) + 2 {
            odd ^= advance(&mut r, Some(&mut t));
        }
        let Euclid { remainders: [mut r0, mut r1], cofactors: [mut t0, mut t1] } = Euclid::from_limbs(r, t, odd);
        while r1 > *bound {
            let (quotient, r2) = r0.div_rem(&r1);
            let t2 = &t0 - &(&quotient * &t1);
            (r0, r1, t0, t1) = (r1, r2, t1, t2);
        }
        Euclid { remainders: [r0, r1], cofactors: [t0, t1] }
    }

    /// Runs on `a >= b >= 0` until the second remainder is shorter than the first by more than `gap >= 64` bits, if
    /// that happens. A quotient so large is never inside a run.
    pub fn until_gap(a: &Integer, b: &Integer, gap: u64) -> Option<Euclid> {
        let bits =
            |limbs: &[u64]| limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()));
        let (mut r, mut t, mut odd) = ([a.limbs(), b.limbs()], [vec![], vec![1]], false);
        while bits(&r[0]) > gap {
            if bits(&r[0]) > bits(&r[1]) + gap {
                return Some(Euclid::from_limbs(r, t, odd));
            }
            odd ^= advance(&mut r, Some(&mut t));
        }
        None
    }

    /// Restores the signs of the cofactors, which depend on whether the number of steps was `odd`.
    fn from_limbs(remainders: [Vec<u64>; 2], cofactors: [Vec<u64>; 2], odd: bool) -> Euclid {
        let [t0, t1] = cofactors.map(|limbs| Integer::from_limbs(&limbs));
        let cofactors = if odd { [t0, -t1] } else { [-t0, t1] };
        Euclid { remainders: remainders.map(|limbs| Integer::from_limbs(&limbs)), cofactors }
    }
}

/// Takes one or more steps, on a first remainder of two limbs or more. Returns whether their number is odd.
fn advance(r: &mut [Vec<u64>; 2], t: Option<&mut [Vec<u64>; 2]>) -> bool {
    tick(60 + r[0].len());
    let ([a, b, c, d], odd) = leading_steps(&r[0], &r[1]);
    if b == 0 {
        let (quotient, remainder) = Integer::from_limbs(&r[0]).div_rem(&Integer::from_limbs(&r[1]));
        *r = [std::mem::take(&mut r[1]), remainder.limbs()];
        if let Some(t) = t {
            let next = Integer::from_limbs(&t[0]) + quotient * Integer::from_limbs(&t[1]);
            *t = [std::mem::take(&mut t[1]), next.limbs()];
        }
        return true;
    }
    combine(r, [a, b, c, d]);
    if let Some(t) = t {
        combine(t, [a.abs(), b.abs(), c.abs(), d.abs()]);
    }
    odd
}

/// The matrix of the steps that the leading 61 bits decide, and whether their number is odd.
fn leading_steps(first: &[u64], second: &[u64]) -> ([i64; 4], bool) {
    let top = first.len() - 1;
    let head = |limbs: &[u64]| {
        let limb = |index: usize| u128::from(limbs.get(index).copied().unwrap_or(0));
        ((limb(top) << 64 | limb(top - 1)) << first[top].leading_zeros() >> 67) as i64
    };
    let (mut x, mut y) = (head(first), head(second));
    let (mut a, mut b, mut c, mut d, mut odd) = (1, 0, 0, 1, false);
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y, odd) = (y, x - quotient * y, !odd);
    }
    ([a, b, c, d], odd)
}

/// Replaces `(x, y)` by `(a x + b y, c x + d y)`, both of which must be natural numbers.
fn combine([xs, ys]: &mut [Vec<u64>; 2], matrix: [i64; 4]) {
    let length = xs.len().max(ys.len()) + 1;
    xs.resize(length, 0);
    ys.resize(length, 0);
    let [a, b, c, d] = matrix.map(i128::from);
    let (mut upper, mut lower) = (0i128, 0i128);
    for (x, y) in xs.iter_mut().zip(ys.iter_mut()) {
        upper += a * i128::from(*x) + b * i128::from(*y);
        lower += c * i128::from(*x) + d * i128::from(*y);
        (*x, *y) = (upper as u64, lower as u64);
        (upper, lower) = (upper >> 64, lower >> 64);
    }
    limbs::trim(xs);
    limbs::trim(ys);
}

impl Integer {
    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Integer) -> Integer {
        let word_gcd = |a: u64, b: u64| Integer::from(num_integer::gcd(a, b));
        match (self.to_i64(), other.to_i64()) {
            (Some(1), _) | (_, Some(1)) => Integer::ONE,
            (Some(0), _) => other.abs(),
            (_, Some(0)) => self.abs(),
            (Some(a), _) => word_gcd(a.unsigned_abs(), other.modulo_word(a.unsigned_abs())),
            (None, Some(_)) => other.gcd(self),
            (None, None) => {
                let mut r = [self.limbs(), other.limbs()];
                r.sort_by(|a, b| limbs::compare(b, a));
                while r[1].len() > 1 {
                    advance(&mut r, None);
                }
                let first = Integer::from_limbs(&r[0]);
                r[1].first().map_or_else(|| first.clone(), |&word| word_gcd(word, first.modulo_word(word)))
            }
        }
    }

    pub fn lcm(&self, other: &Integer) -> Integer {
        if self.is_zero() { Integer::ZERO } else { (self * &(other / &self.gcd(other))).abs() }
    }

    /// The inverse in `0..modulus`, if there is one.
    pub fn inverse_modulo(&self, modulus: &Integer) -> Option<Integer> {
        let Euclid { remainders, cofactors } = Euclid::until(modulus, &self.modulo(modulus), &Integer::ZERO);
        remainders[0].is_one().then(|| cofactors[0].modulo(modulus))
    }
}
