//! Primality: the Baillie–PSW test (Baillie and Wagstaff, 1980), which is exact below 2^64.

use super::{Domain, WordField};
use crate::algebra::Integer;

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether `n < 2^63` is prime. No composite of that size is a strong pseudoprime to the first twelve primes, and none
/// below 2^32 to 2, 7 and 61.
pub fn is_prime_word(n: u64) -> bool {
    if n < 64 || SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(p)) {
        return n >= 2 && SMALL_PRIMES.iter().all(|&p| n == p || !n.is_multiple_of(p));
    }
    let ring = WordField::new(n);
    let twos = (n - 1).trailing_zeros();
    let bases: &[u64] = if n >> 32 == 0 { &[2, 7, 61] } else { &SMALL_PRIMES };
    bases.iter().all(|base| {
        let first = ring.pow(base, (n - 1) >> twos);
        first == 1
            || std::iter::successors(Some(first), |x| Some(ring.mul(x, x))).take(twos as usize).any(|x| x == n - 1)
    })
}

impl Integer {
    /// Whether this is a prime. Above 2^64 no composite is known to pass.
    pub fn is_prime(&self) -> bool {
        match self.to_i64() {
            Some(n) => n > 1 && is_prime_word(n as u64),
            None => {
                !self.is_negative()
                    && SMALL_PRIMES.iter().all(|&p| self.modulo_word(p) != 0)
                    && is_strong_probable_prime(self)
                    && self.sqrt().pow(2) != *self
                    && is_lucas_probable_prime(self)
            }
        }
    }
}

/// The exponent of 2 in a nonzero number.
fn twos_in(n: &Integer) -> u64 {
    (0..).find(|&bit| n.bit(bit)).unwrap_or(0)
}

/// Miller's test to base 2.
fn is_strong_probable_prime(n: &Integer) -> bool {
    let minus_one = n - &Integer::ONE;
    let twos = twos_in(&minus_one);
    let first =
        (twos..minus_one.bits()).rev().fold(Integer::ONE, |x, bit| &(&(&x * &x) << minus_one.bit(bit).into()) % n);
    first.is_one()
        || std::iter::successors(Some(first), |x| Some(x * x % n)).take(twos as usize).any(|x| x == minus_one)
}

/// The extra strong Lucas test, with `Q = 1` and the least `P >= 3` for which `P^2 - 4` is not a square modulo `n`.
fn is_lucas_probable_prime(n: &Integer) -> bool {
    let Some(p) = (3..).find(|&p: &u64| jacobi(p * p - 4, n) != 1) else { return false };
    if jacobi(p * p - 4, n) == 0 {
        return false;
    }
    let (p, two, successor) = (Integer::from(p), Integer::from(2), n + &Integer::ONE);
    let twos = twos_in(&successor);
    let double = |v: &Integer| (v * v - &two).modulo(n);
    let (v, next) = (twos..successor.bits()).rev().fold((two.clone(), p.clone()), |(v, next), bit| {
        let mixed = (&v * &next - &p).modulo(n);
        if successor.bit(bit) { (mixed, double(&next)) } else { (double(&v), mixed) }
    });
    let u_vanishes = (&p * &v - &two * &next).modulo(n).is_zero();
    (u_vanishes && (v == two || v == n - &two))
        || std::iter::successors(Some(v), |v| Some(double(v))).take(twos as usize - 1).any(|v| v.is_zero())
}

/// The Jacobi symbol of a positive `a` over an odd `n`. It depends only on `n` modulo `4a`.
fn jacobi(mut a: u64, n: &Integer) -> i32 {
    let mut n = n.modulo_word(4 * a);
    let mut symbol = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { symbol } else { 0 }
}
