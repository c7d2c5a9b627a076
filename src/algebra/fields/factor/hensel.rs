//! Hensel's lemma: from a factorisation modulo `p` to one modulo a power of `p`. The precision doubles at each step,
//! along a binary tree of products (von zur Gathen and Gerhard, Modern Computer Algebra, sections 15.4 and 15.5).

use crate::algebra::arith::{Residues, WordField};
use crate::algebra::poly::univariate::{Dense, Modulus, Univariate};
use crate::algebra::{Domain, Field, Integer};

type Integral = Vec<Integer>;

/// The moduli of the steps: those that fit a word, and then the others.
struct Steps {
    words: Vec<Univariate<WordField>>,
    large: Vec<Univariate<Residues>>,
}

/// The monic factors modulo `p^exponent` of `f`, whose monic, coprime factors modulo `p` are given.
pub fn p_adic_factors(
    f: &[Integer],
    field: WordField,
    factors: &[Vec<u64>],
    exponent: u64,
) -> (Univariate<Residues>, Vec<Integral>) {
    let exponents: Vec<u64> = std::iter::successors(Some(exponent), |&e| (e > 1).then(|| e.div_ceil(2))).collect();
    let moduli: Vec<Integer> = exponents.iter().rev().map(|&e| field.characteristic().pow(e)).collect();
    let words: Vec<_> = moduli.iter().map_while(|m| Some(Univariate(WordField::new(m.to_i64()? as u64)))).collect();
    let large: Vec<_> = moduli[words.len() - 1..].iter().map(|m| Univariate(Residues { modulus: m.clone() })).collect();
    let (last, mut p_adic) = (large[large.len() - 1].clone(), Vec::new());
    Steps { words, large }.descend(last.monic(&reduce(&last, f)), factors, &mut p_adic);
    (last, p_adic)
}

pub fn reduce<F: Field>(ring: &Univariate<F>, f: &[Integer]) -> Dense<F> {
    ring.trim(f.iter().map(|c| ring.0.integer(c)).collect())
}

impl Steps {
    /// Splits `f` in two as its `factors` modulo `p` split into halves, and so on down to single factors.
    fn descend(&self, f: Integral, factors: &[Vec<u64>], p_adic: &mut Vec<Integral>) {
        if factors.len() == 1 {
            return p_adic.push(f);
        }
        let (line, (left, right)) = (&self.words[0], factors.split_at(factors.len() / 2));
        let [g, h] =
            [left, right].map(|half| half.iter().fold(line.one(), |product, factor| line.mul(&product, factor)));
        let inverse = line.inverse_modulo(&g, &h).expect("the factors are coprime");
        let known = climb(&self.words, &f, [h, inverse]).map(|f| f.into_iter().map(Integer::from).collect());
        let [h, _] = climb(&self.large, &f, known);
        self.descend(self.large[self.large.len() - 1].div_rem(&f, &h).0, left, p_adic);
        self.descend(h, right, p_adic);
    }
}

/// Takes a factor `h` of `f` from the first of `rings` to the last. The `inverse` of its cofactor modulo `h` lags one
/// step behind, and both follow Newton's iteration.
fn climb<F: Field>(rings: &[Univariate<F>], f: &[Integer], [mut h, mut inverse]: [Dense<F>; 2]) -> [Dense<F>; 2] {
    for ring in &rings[1..] {
        let (cofactor, error) = ring.div_rem(&reduce(ring, f), &h);
        let modulus = Modulus::new(ring, &h);
        let unit = modulus.mul(&inverse, &modulus.reduce(&cofactor));
        inverse = modulus.mul(&inverse, &ring.sub(&ring.integer(&2.into()), &unit));
        h = ring.add(&h, &modulus.mul(&error, &inverse));
    }
    [h, inverse]
}
