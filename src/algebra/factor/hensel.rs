//! Lifts a factorisation modulo `p` to one modulo a power of `p`, doubling the precision at each step along a binary
//! tree of products (von zur Gathen and Gerhard, Modern Computer Algebra, sections 15.4 and 15.5).

use crate::algebra::field::{Residues, WordField};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Domain, Integer};

type Dense = Vec<Integer>;

/// The monic factors modulo `p^exponent` of `f`, whose monic, coprime factors modulo `p` are given.
pub fn lift(
    f: &[Integer],
    field: WordField,
    factors: &[Vec<u64>],
    exponent: u64,
) -> (Univariate<Residues>, Vec<Dense>) {
    let mut exponents: Vec<u64> = std::iter::successors(Some(exponent), |&e| (e > 2).then(|| e.div_ceil(2))).collect();
    exponents.reverse();
    let ring = |exponent: &u64| Univariate(Residues { modulus: field.characteristic().pow(*exponent) });
    let (steps, last) = (exponents.iter().map(ring).collect::<Vec<_>>(), ring(&exponent));
    let mut lifted = Vec::new();
    descend(&Univariate(field), &steps, last.monic(&reduce(&last, f)), factors, &mut lifted);
    (last, lifted)
}

pub fn reduce(ring: &Univariate<Residues>, f: &[Integer]) -> Dense {
    ring.trim(f.iter().map(|c| ring.0.integer(c)).collect())
}

fn descend(
    line: &Univariate<WordField>,
    steps: &[Univariate<Residues>],
    f: Dense,
    factors: &[Vec<u64>],
    out: &mut Vec<Dense>,
) {
    if factors.len() == 1 {
        return out.push(f);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let [g, h] = [left, right].map(|half| half.iter().fold(line.one(), |product, factor| line.mul(&product, factor)));
    let inverse = line.inverse_modulo(&g, &h).expect("the factors are coprime");
    let [mut h, mut inverse]: [Dense; 2] = [h, inverse].map(|f| f.into_iter().map(Integer::from).collect());
    // Only `h` and the inverse of its cofactor modulo `h` are carried: Newton's iteration for each, in turn.
    for (index, ring) in steps.iter().enumerate() {
        let (cofactor, error) = ring.div_rem(&reduce(ring, &f), &h);
        if let Some(lower) = index.checked_sub(1).map(|index| &steps[index]) {
            let product = |a: &Dense, b: &Dense| lower.div_rem(&lower.mul(a, b), &h).1;
            let cofactor = lower.div_rem(&reduce(lower, &cofactor), &h).1;
            inverse = product(&inverse, &lower.sub(&lower.integer(&2.into()), &product(&inverse, &cofactor)));
        }
        h = ring.add(&h, &ring.div_rem(&ring.mul(&error, &inverse), &h).1);
    }
    descend(line, steps, steps[steps.len() - 1].div_rem(&f, &h).0, left, out);
    descend(line, steps, h, right, out);
}
