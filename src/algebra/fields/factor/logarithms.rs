//! Small finite fields by Zech's logarithms, where a product is a sum and a sum is one look into a table.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use crate::algebra::arith::{WordField, is_prime_word};
use crate::algebra::fields::Sample;
use crate::algebra::poly::univariate::{Modulus, Univariate};
use crate::algebra::runtime::{lock, uncounted};
use crate::algebra::{Coefficients, Domain, Field, Integer, Random, Scalar};

/// No table is made for a field of more bits.
pub const MAX_BITS: f64 = 20.0;

/// An element is 0 for zero, and `k + 1` for the `k`-th power of a generator.
#[derive(Clone, Debug)]
pub struct LogField {
    /// The elements of the prime field.
    integers: Arc<[u32]>,
    /// One plus each power of the generator.
    successors: Arc<[u32]>,
}

impl LogField {
    /// The field with `prime^degree` elements. Its tables are made once.
    pub fn new(prime: u64, degree: u32) -> LogField {
        static MADE: Mutex<BTreeMap<(u64, u32), LogField>> = Mutex::new(BTreeMap::new());
        let known = lock(&MADE).get(&(prime, degree)).cloned();
        let field = known.unwrap_or_else(|| uncounted(|| LogField::tabulate(WordField::new(prime), degree)));
        lock(&MADE).entry((prime, degree)).or_insert(field).clone()
    }

    /// A power of the generator is numbered by its coordinates, read as digits.
    fn tabulate(field: WordField, degree: u32) -> LogField {
        let (prime, tail) = (field.prime(), primitive_polynomial(field, degree));
        let mut elements = vec![0; prime.pow(degree) as usize];
        let mut power: Vec<u64> = (0..degree).map(|k| u64::from(k == 0)).collect();
        let mut successors = Vec::with_capacity(elements.len());
        for element in 1..elements.len() as u32 {
            let number = power.iter().rev().fold(0, |number, digit| number * prime + digit);
            elements[number as usize] = element;
            successors.push(number - power[0] + field.add(&power[0], &1));
            power.rotate_right(1);
            let top = field.neg(&std::mem::take(&mut power[0]));
            field.add_multiple(&mut power, &top, &tail[..degree as usize]);
        }
        let successors = successors.iter().map(|&number| elements[number as usize]).collect();
        LogField { integers: elements[..prime as usize].into(), successors }
    }

    /// The number of nonzero elements.
    #[inline]
    fn order(&self) -> u64 {
        self.successors.len() as u64
    }

    /// Every element of a `subfield`, with its image here.
    pub fn embedding(&self, subfield: &Coefficients) -> Vec<(Scalar, u64)> {
        let Coefficients::Extension(extension) = subfield else {
            return self.integers.iter().zip(0..).map(|(&image, n)| (Scalar::Word(n), image.into())).collect();
        };
        let below = self.embedding(extension.base());
        let image = |c: &Scalar| below.iter().find(|(element, _)| element == c).map_or(0, |&(_, image)| image);
        let modulus: Vec<u64> = extension.modulus.iter().map(image).collect();
        let stride = self.order() / ((below.len() as u64).pow(extension.degree() as u32) - 1);
        let mut candidates = (1..=self.order()).step_by(stride as usize);
        let line = Univariate(self.clone());
        let root = candidates.find(|root| line.evaluate(&modulus, root) == 0).unwrap_or(0);
        let mut elements = vec![(Vec::new(), 0)];
        for _ in 0..extension.degree() {
            let pairs = elements.iter().flat_map(|higher| below.iter().map(move |lowest| (lowest, higher)));
            let horner = |((c, low), (rest, high)): (&(Scalar, u64), &(Vec<Scalar>, u64))| {
                ([std::slice::from_ref(c), rest].concat(), self.add(low, &self.mul(high, &root)))
            };
            elements = pairs.map(horner).collect();
        }
        elements.into_iter().map(|(c, image)| (Scalar::Algebraic(extension.ring.trim(c).into()), image)).collect()
    }
}

/// A monic polynomial modulo which the powers of the variable are all nonzero classes.
fn primitive_polynomial(field: WordField, degree: u32) -> Vec<u64> {
    let (line, order, mut random) = (Univariate(field), field.prime().pow(degree) - 1, Random::new(0));
    let divisors = (1..=order.isqrt()).filter(|&d| order.is_multiple_of(d)).flat_map(|d| [d, order / d]);
    let primes: Vec<u64> = divisors.filter(|&d| is_prime_word(d)).collect();
    loop {
        let candidate: Vec<u64> = (0..degree).map(|_| random.below(field.prime())).chain([1]).collect();
        let is_period = |n: u64| Modulus::new(&line, &candidate).power_of_variable(&n.into()) == [1];
        if is_period(order) && !primes.iter().any(|prime| is_period(order / prime)) {
            return candidate;
        }
    }
}

impl Domain for LogField {
    type Element = u64;

    fn characteristic(&self) -> Integer {
        self.integers.len().into()
    }

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, value: &Integer) -> u64 {
        self.integers[value.modulo_word(self.integers.len() as u64) as usize].into()
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let (low, high) = (*a.min(b), *a.max(b));
        if low == 0 { high } else { self.mul(&low, &self.successors[(high - low) as usize].into()) }
    }

    fn neg(&self, a: &u64) -> u64 {
        self.mul(a, &self.integers[self.integers.len() - 1].into())
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let exponent = (a + b).wrapping_sub(2);
        if *a == 0 || *b == 0 { 0 } else { exponent.min(exponent.wrapping_sub(self.order())) + 1 }
    }

    fn divide_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.div(a, b))
    }
}

impl Field for LogField {
    fn inverse(&self, a: &u64) -> u64 {
        if *a == 1 { 1 } else { self.order() + 2 - a }
    }
}

impl Sample for LogField {
    fn cardinality(&self) -> Option<Integer> {
        Some((self.order() + 1).into())
    }

    fn sample(&self, random: &mut Random, _range: u64) -> u64 {
        random.below(self.order() + 1)
    }
}
