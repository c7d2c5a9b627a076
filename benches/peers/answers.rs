//! Comparing what two programs print.

use std::hash::{DefaultHasher, Hash, Hasher};

/// Polynomials over `QQ` are compared by their values at one point modulo this prime.
const PRIME: u128 = (1 << 61) - 1;

/// Whether two texts list the same polynomials over `QQ`, in any order and up to constant factors.
///
/// They are expanded, largest term first, and separated by commas. Brackets and lines that start with `#` are skipped.
pub fn same_polynomials(ours: &str, theirs: &str) -> bool {
    let values = |text: &str| {
        let kept = text.lines().filter(|line| !line.starts_with('#')).flat_map(str::chars);
        let bare: String = kept.filter(|c| c.is_alphanumeric() || "+-*/^,_".contains(*c)).collect();
        let mut values: Vec<u128> = bare.split(',').map(monic_value).collect();
        values.sort_unstable();
        values
    };
    values(ours) == values(theirs)
}

fn monic_value(polynomial: &str) -> u128 {
    let signed = polynomial.replace('-', "+-1*");
    let terms: Vec<[u128; 3]> = signed.split('+').filter(|term| !term.is_empty()).map(term).collect();
    let Some(&[leading, below, _]) = terms.first() else { return 0 };
    let add = |[top, bottom]: [u128; 2], [n, d, m]: &[u128; 3]| {
        [(top * d + n * m % PRIME * bottom) % PRIME, bottom * d % PRIME]
    };
    let [top, bottom] = terms.iter().fold([0, 1], add);
    top * below % PRIME * power(bottom * leading % PRIME, PRIME - 2) % PRIME
}

/// A term's numerator and denominator, and the value of its monomial.
fn term(text: &str) -> [u128; 3] {
    let mut parts = [1; 3];
    for factor in text.split('*') {
        let factors = if factor.starts_with(char::is_alphabetic) {
            let (variable, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let mut hasher = DefaultHasher::new();
            variable.hash(&mut hasher);
            [1, 1, power(u128::from(hasher.finish()) % PRIME, number(exponent))]
        } else {
            let (numerator, denominator) = factor.split_once('/').unwrap_or((factor, "1"));
            [number(numerator), number(denominator), 1]
        };
        parts = std::array::from_fn(|index| parts[index] * factors[index] % PRIME);
    }
    parts
}

fn number(text: &str) -> u128 {
    let digits = text.chars().filter_map(|c| c.to_digit(10));
    let size = digits.fold(0, |value, digit| (10 * value + u128::from(digit)) % PRIME);
    if text.starts_with('-') { PRIME - size } else { size }
}

fn power(base: u128, exponent: u128) -> u128 {
    let step = |power: u128, bit: u32| power * power % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME;
    (0..128 - exponent.leading_zeros()).rev().fold(1, step)
}
