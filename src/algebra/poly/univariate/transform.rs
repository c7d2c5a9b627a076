//! Products of polynomials with small integer coefficients, by number-theoretic transforms modulo one or two primes
//! whose product is more than twice any coefficient of the result (Pollard, 1971).

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::algebra::arith::WordField;
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Domain, Field, Integer};

/// `29 * 2^57 + 1` and `69 * 2^55 + 1`, each with a primitive root.
const PRIMES: [(u64, u64); 2] = [(4_179_340_454_199_820_289, 3), (2_485_986_994_308_513_793, 5)];
/// Each prime holds signed numbers of this many bits.
pub const PRIME_BITS: u64 = 60;
/// The roots for transforms of up to twice this length are kept.
const KEPT_ROOTS: usize = 1 << 11;

/// A constant with its quotient `value * 2^64 / p`, which makes products with it cheap (Shoup).
#[derive(Clone, Copy)]
struct Root(u64, u64);

impl Root {
    fn new(value: u64, prime: u64) -> Root {
        Root(value, ((u128::from(value) << 64) / u128::from(prime)) as u64)
    }

    #[inline]
    fn times(self, factor: u64, prime: u64) -> u64 {
        let quotient = ((u128::from(factor) * u128::from(self.1)) >> 64) as u64;
        let remainder = factor.wrapping_mul(self.0).wrapping_sub(quotient.wrapping_mul(prime));
        remainder.min(remainder.wrapping_sub(prime))
    }
}

/// At least `count` roots of unity in bit-reversed order, and their inverses.
fn roots(index: usize, count: usize) -> Cow<'static, [Vec<Root>; 2]> {
    static KEPT: [OnceLock<[Vec<Root>; 2]>; 2] = [const { OnceLock::new() }; 2];
    let (prime, generator) = PRIMES[index];
    let field = WordField::new(prime);
    let table = |generator: u64, count: usize| {
        let mut roots = vec![Root::new(1, prime)];
        while roots.len() < count {
            let step = field.pow(&generator, (prime - 1) / (4 * roots.len() as u64));
            (0..roots.len()).for_each(|k| roots.push(Root::new(field.mul(&roots[k].0, &step), prime)));
        }
        roots
    };
    let tables = |count| [generator, field.inverse(&generator)].map(|generator| table(generator, count));
    if count <= KEPT_ROOTS {
        Cow::Borrowed(KEPT[index].get_or_init(|| tables(KEPT_ROOTS)))
    } else {
        Cow::Owned(tables(count))
    }
}

/// Applies `butterfly` across the two halves of each block of `2 * half` values.
#[inline]
fn pass(values: &mut [u64], half: usize, roots: &[Root], butterfly: impl Fn(u64, u64, Root) -> (u64, u64)) {
    tick(values.len() / 2);
    for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
        let (low, high) = block.split_at_mut(half);
        low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = butterfly(*a, *b, root));
    }
}

fn product_modulo(index: usize, f: &[Integer], g: &[Integer]) -> Vec<u64> {
    let (prime, size) = (PRIMES[index].0, (f.len() + g.len() - 1).next_power_of_two());
    let (field, roots) = (WordField::new(prime), roots(index, size / 2));
    let transform = |coefficients: &[Integer]| {
        let residue =
            |c: &Integer| c.to_i64().map(|c| c as u64).filter(|&c| c < prime).unwrap_or_else(|| field.integer(c));
        let mut values: Vec<u64> = coefficients.iter().map(residue).collect();
        values.resize(size, 0);
        for level in (0..size.ilog2()).rev() {
            pass(&mut values, 1 << level, &roots[0], |a, b, root| {
                let b = root.times(b, prime);
                (field.add(&a, &b), field.sub(&a, &b))
            });
        }
        values
    };
    let mut values: Vec<u64> = transform(f).iter().zip(transform(g)).map(|(a, b)| field.mul(a, &b)).collect();
    for level in 0..size.ilog2() {
        pass(&mut values, 1 << level, &roots[1], |a, b, root| (field.add(&a, &b), root.times(a + prime - b, prime)));
    }
    let scale = Root::new(prime - (prime - 1) / size as u64, prime);
    values[..f.len() + g.len() - 1].iter().map(|&value| scale.times(value, prime)).collect()
}

/// The product of nonzero polynomials, whose coefficients have at most `bits <= 2 * PRIME_BITS` bits.
pub fn product(f: &[Integer], g: &[Integer], bits: u64) -> Vec<Integer> {
    if f.len() + g.len() > 1 << 16 {
        reserve(96 * (f.len() + g.len()));
    }
    let [p, q] = PRIMES.map(|(prime, _)| prime);
    let signed = |value: u64, prime: u64| if value > prime / 2 { value as i64 - prime as i64 } else { value as i64 };
    let low = product_modulo(0, f, g).into_iter().map(|value| signed(value, p));
    if bits <= PRIME_BITS {
        return low.map(Integer::from).collect();
    }
    let field = WordField::new(q);
    let inverse = field.inverse(&field.reduce(p));
    let join = |(low, residue): (i64, u64)| {
        let digit = field.mul(&field.sub(&residue, &field.reduce((low + q as i64) as u64)), &inverse);
        Integer::from(i128::from(low) + i128::from(signed(digit, q)) * i128::from(p))
    };
    low.zip(product_modulo(1, f, g)).map(join).collect()
}
