//! Arithmetic on words and limbs, against wide and long integers.

use proptest::collection::vec;
use proptest::prelude::*;

use super::limbs::truncated::{Limbs, Sum};
use super::limbs::{LongDivisor, Reciprocal};
use super::{Domain, WordField};
use crate::algebra::Integer;
use crate::algebra::testing::{any_integer, any_limb, seeded};

/// Moduli of every length that a word field takes, and those next to a power of two.
fn any_modulus() -> impl Strategy<Value = u64> {
    (any_limb(), 1..63u32).prop_map(|(word, bits)| 1 << bits | (word % (1 << bits)))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_reciprocal_divides_as_wide_words_do(divisor in any_limb(), high in any_limb(), low in any_limb()) {
        let divisor = divisor | 1 << 63;
        let value = u128::from(high % divisor) << 64 | u128::from(low);
        let expected = ((value / u128::from(divisor)) as u64, (value % u128::from(divisor)) as u64);
        prop_assert_eq!(Reciprocal::new(divisor).divide(high % divisor, low), expected);
    }

    #[test]
    fn word_arithmetic_is_that_of_integers(modulus in any_modulus(), pairs in vec((any_limb(), any_limb()), 1..20)) {
        let field = WordField::new(modulus);
        // Negating makes the largest residues common.
        let residue = |word: u64| modulus - 1 - word % modulus;
        let (left, right): (Vec<u64>, Vec<u64>) = pairs.iter().map(|&(a, b)| (residue(a), residue(b))).unzip();
        let exact = |a: u64, b: u64, c: u64| ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(modulus)) as u64;
        let (a, b) = (left[0], right[0]);
        prop_assert_eq!(field.reduce(pairs[0].0), pairs[0].0 % modulus);
        prop_assert_eq!(field.mul(&a, &b), exact(a, b, 0));
        prop_assert_eq!(field.add(&a, &b), exact(a, 1, b));
        prop_assert_eq!(field.sub(&a, &b), exact(b, modulus - 1, a));
        let sum = left.iter().zip(&right).fold(0, |sum, (&a, &b)| exact(a, b, sum));
        prop_assert_eq!(field.sum_of_products(left.iter().zip(&right)), sum);
        let mut row = left.clone();
        field.add_multiple(&mut row, &a, &right);
        prop_assert_eq!(row, Vec::from_iter(left.iter().zip(&right).map(|(&c, &b)| exact(a, b, c))));
    }

    #[test]
    fn division_from_the_low_end_tells_multiples(half in any_integer(4), factor in any_integer(4), rest in any_integer(1)) {
        let divisor = &(&half.abs() << 1) + &Integer::ONE;
        let number = &(&divisor * &(factor.abs() + Integer::ONE)) + &rest.abs();
        let (quotient, remainder) = number.div_rem(&divisor);
        let mut limbs = Vec::new();
        prop_assert_eq!(LongDivisor::new(divisor.limbs()).divide(&number.limbs(), &mut limbs), remainder.is_zero());
        if remainder.is_zero() {
            prop_assert_eq!(limbs, quotient.limbs());
        }
    }

    #[test]
    fn a_truncated_sum_loses_only_its_last_bits(terms in [any_integer(6), any_integer(6), any_integer(9)], last in 0..8i64) {
        let [a, b, c] = terms.each_ref().map(|term| {
            let mut limbs = Limbs::default();
            limbs.set(term, 0);
            limbs
        });
        let (mut sum, mut result) = (Sum::default(), Limbs::default());
        sum.start(last);
        sum.add(&c);
        sum.add_product(&a, &b, true);
        sum.finish(&mut result);
        let error = &(&result.mantissa() << (64 * last as u64)) - &(&terms[2] - &(&terms[0] * &terms[1]));
        let allowed = if last == 0 { 0 } else { 64 * last as u64 + Sum::LOST_BITS as u64 };
        prop_assert!(error.bits() <= allowed);
    }
}
