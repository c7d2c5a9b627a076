//! Chinese remaindering for many values at the same primes.
//!
//! With `M` the product of the primes, the value is the sum of `(r_i w_i mod p_i) M/p_i`, where `w_i` inverts `M/p_i`
//! modulo `p_i`. Short sums use a table of the `M/p_i`; long ones are split in a product tree.

use crate::algebra::budget::tick;
use crate::algebra::field::WordField;
use crate::algebra::{Domain, Field, Integer};

/// The most primes in one table.
const TABLE_PRIMES: usize = 256;

/// A set of distinct primes below 2^31.
pub struct Crt {
    fields: Vec<WordField>,
    weights: Vec<u64>,
    tree: Tree,
}

/// A constant that multiplies the values as they are combined, at no cost.
pub struct Multiplier(Vec<u64>);

impl Crt {
    pub fn new(fields: &[WordField]) -> Crt {
        let weight = |field: &WordField| {
            tick(fields.len());
            let others = fields.iter().filter(|other| *other != field);
            field.inverse(&others.fold(1, |product, other| field.reduce(product * other.prime())))
        };
        let primes: Vec<u64> = fields.iter().map(WordField::prime).collect();
        Crt { fields: fields.to_vec(), weights: fields.iter().map(weight).collect(), tree: Tree::new(&primes) }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.tree.modulus
    }

    pub fn multiplier(&self, value: &Integer) -> Multiplier {
        tick(self.fields.len() * (1 + value.bits() as usize / 32));
        let weighted = |(field, weight): (&WordField, &u64)| field.mul(weight, &field.integer(value));
        Multiplier(self.fields.iter().zip(&self.weights).map(weighted).collect())
    }

    /// The integer of least absolute value whose residues are `residues` times the multiplier.
    pub fn combine(&self, multiplier: &Multiplier, residues: impl Iterator<Item = u32>) -> Integer {
        let weighted = self.fields.iter().zip(&multiplier.0).zip(residues);
        let digits: Vec<u64> = weighted.map(|((field, weight), r)| field.reduce(weight * u64::from(r))).collect();
        self.tree.sum(&digits).symmetric_modulo(self.modulus())
    }
}

struct Tree {
    modulus: Integer,
    primes: usize,
    node: Node,
}

enum Node {
    /// Primes are taken in pairs, whose products fit a word. Row `j` of `cofactors` has limb `j` of `M` over each pair.
    Table {
        primes: Vec<u64>,
        cofactors: Vec<u64>,
    },
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(primes: &[u64]) -> Tree {
        if primes.len() > TABLE_PRIMES {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Tree::new(left), Tree::new(right)];
            let modulus = &halves[0].modulus * &halves[1].modulus;
            return Tree { modulus, primes: primes.len(), node: Node::Halves(Box::new(halves)) };
        }
        let pairs: Vec<Integer> = primes.chunks(2).map(|pair| pair.iter().product::<u64>().into()).collect();
        let modulus = Integer::product(&pairs);
        let columns: Vec<Vec<u64>> = pairs.iter().map(|pair| (&modulus / pair).limbs()).collect();
        let limb = |j: usize| columns.iter().map(move |limbs| limbs.get(j).copied().unwrap_or(0));
        let cofactors = (0..pairs.len()).flat_map(limb).collect();
        Tree { modulus, primes: primes.len(), node: Node::Table { primes: primes.to_vec(), cofactors } }
    }

    /// The sum of `digits[i] * M/p_i`.
    fn sum(&self, digits: &[u64]) -> Integer {
        match &self.node {
            Node::Halves(halves) => {
                let [left, right] = halves.as_ref();
                let (low, high) = digits.split_at(left.primes);
                left.sum(low) * &right.modulus + right.sum(high) * &left.modulus
            }
            Node::Table { primes, cofactors } => {
                tick(20 + cofactors.len() / 4);
                let join = |(d, p): (&[u64], &[u64])| if d.len() == 2 { d[0] * p[1] + d[1] * p[0] } else { d[0] };
                let paired: Vec<u64> = digits.chunks(2).zip(primes.chunks(2)).map(join).collect();
                Integer::from_limbs(&combine_limbs(&paired, cofactors))
            }
        }
    }
}

/// The limbs of the sum of `factors[i]` times the number in column `i` of `table`.
fn combine_limbs(factors: &[u64], table: &[u64]) -> Vec<u64> {
    let mut limbs = Vec::with_capacity(factors.len() + 2);
    let mut sum = 0u128;
    for row in table.chunks_exact(factors.len()) {
        let mut overflows = 0u64;
        for (&factor, &limb) in factors.iter().zip(row) {
            let (next, overflow) = sum.overflowing_add(u128::from(factor) * u128::from(limb));
            (sum, overflows) = (next, overflows + u64::from(overflow));
        }
        limbs.push(sum as u64);
        sum = sum >> 64 | u128::from(overflows) << 64;
    }
    limbs.extend([sum as u64, (sum >> 64) as u64]);
    limbs
}
