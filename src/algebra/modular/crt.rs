//! Chinese remaindering for many values at the same primes.
//!
//! With `M` the product of the primes, the value is the sum of `d_i M/p_i`, where the digit `d_i` is the residue over
//! `M/p_i`, modulo `p_i`. That sum over `M` is the sum of the `d_i/p_i`, which tells how many times to subtract `M`.
//! Short sums use a table of the `M/p_i`; long ones are split in a product tree.

use crate::algebra::budget::tick;
use crate::algebra::field::WordField;
use crate::algebra::{Domain, Field, Integer};

/// The most primes in one table.
const TABLE_PRIMES: usize = 256;

/// An integer in a buffer that is used again and again.
#[derive(Default)]
pub struct Signed {
    pub is_negative: bool,
    /// Least significant first, with no zero at the top.
    pub limbs: Vec<u64>,
}

impl Signed {
    pub fn bits(&self) -> u64 {
        self.limbs.last().map_or(0, |top| 64 * self.limbs.len() as u64 - u64::from(top.leading_zeros()))
    }

    pub fn set(&mut self, value: &Integer) {
        (self.is_negative, self.limbs) = (value.is_negative(), value.limbs());
    }

    /// Reads the limbs as a number in two's complement.
    fn take_sign(&mut self) {
        self.is_negative = self.limbs.last().is_some_and(|top| top >> 63 == 1);
        let (flip, mut carry) = (u64::from(self.is_negative).wrapping_neg(), self.is_negative);
        self.limbs.iter_mut().for_each(|limb| (*limb, carry) = (*limb ^ flip).overflowing_add(carry.into()));
        while self.limbs.pop_if(|top| *top == 0).is_some() {}
    }
}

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
        let primes: Vec<u64> = fields.iter().map(WordField::prime).collect();
        let weight = |field: &WordField| {
            tick(primes.len());
            let others = primes.iter().filter(|&&other| other != field.prime());
            field.inverse(&others.fold(1, |product, other| field.reduce(product * other)))
        };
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

    /// An integer of size about `M/2` at most, whose residues are `residues` times the multiplier.
    pub fn combine(&self, multiplier: &Multiplier, residues: impl Iterator<Item = u32>, value: &mut Signed) {
        let weighted = self.fields.iter().zip(&multiplier.0).zip(residues);
        let digits: Vec<u64> = weighted.map(|((field, weight), r)| field.reduce(weight * u64::from(r))).collect();
        match &self.tree.node {
            Node::Table(table) => table.sum(&digits, value),
            Node::Halves(_) => value.set(&self.tree.sum(&digits).symmetric_modulo(self.modulus())),
        }
    }
}

struct Tree {
    modulus: Integer,
    primes: usize,
    node: Node,
}

enum Node {
    Table(Table),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(primes: &[u64]) -> Tree {
        let (modulus, node) = if primes.len() > TABLE_PRIMES {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Tree::new(left), Tree::new(right)];
            (&halves[0].modulus * &halves[1].modulus, Node::Halves(Box::new(halves)))
        } else {
            let modulus = Integer::product(&Vec::from_iter(primes.iter().map(|&prime| prime.into())));
            (modulus.clone(), Node::Table(Table::new(primes, &modulus)))
        };
        Tree { modulus, primes: primes.len(), node }
    }

    /// The sum of `digits[i] * M/p_i`, less some multiple of `M`.
    fn sum(&self, digits: &[u64]) -> Integer {
        match &self.node {
            Node::Halves(halves) => {
                let [left, right] = halves.as_ref();
                let (low, high) = digits.split_at(left.primes);
                left.sum(low) * &right.modulus + right.sum(high) * &left.modulus
            }
            Node::Table(table) => {
                let mut sum = Signed::default();
                table.sum(digits, &mut sum);
                Integer::from_signed_limbs(sum.is_negative, &sum.limbs)
            }
        }
    }
}

/// The primes are taken in pairs, whose products fit a word.
struct Table {
    primes: Vec<u64>,
    reciprocals: Vec<f64>,
    /// Row `j` has limb `j` of `M` over each pair, and then of `-M` in two's complement.
    limbs: Vec<u64>,
}

impl Table {
    fn new(primes: &[u64], modulus: &Integer) -> Table {
        let pairs: Vec<u64> = primes.chunks(2).map(|pair| pair.iter().product()).collect();
        let length = modulus.bits() / 64 + 1;
        let negated = (&Integer::ONE << (64 * length)) - modulus;
        let numbers = pairs.iter().map(|&pair| modulus / &Integer::from(pair)).chain([negated]);
        let columns: Vec<Vec<u64>> = numbers.map(|number| number.limbs()).collect();
        let row = |j: usize| columns.iter().map(move |limbs| limbs.get(j).copied().unwrap_or(0));
        Table {
            primes: primes.to_vec(),
            reciprocals: pairs.iter().map(|&pair| 1.0 / pair as f64).collect(),
            limbs: (0..length as usize).flat_map(row).collect(),
        }
    }

    /// The sum of `digits[i] * M/p_i`, less the nearest multiple of `M`.
    fn sum(&self, digits: &[u64], value: &mut Signed) {
        tick(10 + 2 * digits.len() + self.limbs.len() / 4);
        let join = |(d, p): (&[u64], &[u64])| if d.len() == 2 { d[0] * p[1] + d[1] * p[0] } else { d[0] };
        let mut factors = Vec::with_capacity(self.reciprocals.len() + 1);
        factors.extend(digits.chunks(2).zip(self.primes.chunks(2)).map(join));
        let quotient: f64 = factors.iter().zip(&self.reciprocals).map(|(&factor, r)| factor as i64 as f64 * r).sum();
        factors.push((quotient + 0.5) as u64);
        value.limbs.clear();
        let mut sum = 0u128;
        for row in self.limbs.chunks_exact(factors.len()) {
            let mut overflows = 0u64;
            for (&factor, &limb) in factors.iter().zip(row) {
                let (next, overflow) = sum.overflowing_add(u128::from(factor) * u128::from(limb));
                (sum, overflows) = (next, overflows + u64::from(overflow));
            }
            value.limbs.push(sum as u64);
            sum = sum >> 64 | u128::from(overflows) << 64;
        }
        value.take_sign();
    }
}
