//! Chinese remaindering for many values at the same primes.
//!
//! The primes are taken in pairs, whose products `m_i` fit a word. With `M` the product of them all, the value is the
//! sum of `d_i M/m_i`, where the digit `d_i` is the residue over `M/m_i`, modulo `m_i`. That sum over `M` is the sum of
//! the `d_i/m_i`, which tells how many times to subtract `M`. Short sums use a table of the `M/m_i`; long ones are split
//! in a product tree. A prime of 62 bits takes the place of a pair, with its residues in two halves of 32 bits.

use crate::algebra::arith::WordField;
use crate::algebra::arith::limbs::{Column, OddDivisor};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Integer};

/// The most pairs in one table.
const TABLE_PAIRS: usize = 128;

/// An integer in a buffer that is used again and again.
#[derive(Default)]
pub struct Signed {
    pub is_negative: bool,
    /// Least significant first, with no zero at the top.
    pub limbs: Vec<u64>,
    /// Room for the digits that it is made from.
    digits: Vec<u64>,
}

impl Signed {
    pub fn bits(&self) -> u64 {
        self.limbs.last().map_or(0, |top| 64 * self.limbs.len() as u64 - u64::from(top.leading_zeros()))
    }

    pub fn integer(&self) -> Integer {
        Integer::from_signed_limbs(self.is_negative, &self.limbs)
    }

    fn set(&mut self, value: &Integer) {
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

/// A set of distinct odd primes, either all below 2^31 or all between 2^32 and 2^62.
pub struct Crt {
    fields: Vec<WordField>,
    /// For each prime, `2^64` over the product of all the others.
    weights: Vec<u64>,
    is_wide: bool,
    pairs: Vec<OddDivisor>,
    tree: Tree,
}

/// A constant that multiplies the values as they are combined, at no cost.
pub struct Multiplier {
    /// For each prime, the constant times that prime's weight.
    residues: Vec<u64>,
    /// For each pair, what its two residues are multiplied by.
    factors: Vec<[u64; 2]>,
}

impl Crt {
    pub fn new(fields: &[WordField]) -> Crt {
        let primes: Vec<u64> = fields.iter().map(WordField::prime).collect();
        let is_wide = primes[0] >> 32 != 0;
        let size = if is_wide { 1 } else { 2 };
        let pairs: Vec<u64> = primes.chunks(size).map(|pair| pair.iter().product()).collect();
        let weight = |(index, field): (usize, &WordField)| {
            let own = pairs[index / size];
            tick(primes.len() / 2);
            let factor = |&pair: &u64| field.reduce(if pair == own { pair / field.prime() } else { pair });
            // With four partial products, no multiplication waits for the one before.
            let mut products = [1; 4];
            for pairs in pairs.chunks(4) {
                products.iter_mut().zip(pairs).for_each(|(product, pair)| *product = field.mul(product, &factor(pair)));
            }
            field.div(&field.reduce_wide(1 << 64), &products.iter().fold(1, |all, product| field.mul(&all, product)))
        };
        let (weights, tree) = (fields.iter().enumerate().map(weight).collect(), Tree::new(&pairs));
        Crt { fields: fields.to_vec(), weights, is_wide, pairs: pairs.into_iter().map(OddDivisor::new).collect(), tree }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.tree.modulus
    }

    pub fn multiplier(&self, value: &Integer) -> Multiplier {
        self.scale(&self.weights, value)
    }

    /// The multiplier for a known one's constant times `value`.
    pub fn multiple(&self, known: &Multiplier, value: &Integer) -> Multiplier {
        self.scale(&known.residues, value)
    }

    fn scale(&self, residues: &[u64], value: &Integer) -> Multiplier {
        tick(self.fields.len() * (1 + value.bits() as usize / 32));
        let mut multiplier = Multiplier { residues: residues.to_vec(), factors: Vec::new() };
        let size = if self.is_wide { 1 } else { 2 };
        let pairs = self.pairs.iter().zip(self.fields.chunks(size)).zip(multiplier.residues.chunks_mut(size));
        for ((pair, fields), residues) in pairs {
            let (remainder, mut factors) = (value.modulo_word(pair.value), [0; 2]);
            for ((field, residue), factor) in fields.iter().zip(residues).zip(&mut factors) {
                *residue = field.mul(residue, &field.reduce(remainder));
                *factor = *residue * (pair.value / field.prime());
            }
            if self.is_wide {
                factors[1] = fields[0].mul(&factors[0], &(1 << 32));
            }
            multiplier.factors.push(factors);
        }
        multiplier
    }

    /// An integer of size about `M/2` at most, whose residues are entry `index` of the `images` times the multiplier.
    pub fn combine(&self, multiplier: &Multiplier, images: &[Vec<u32>], index: usize, value: &mut Signed) {
        if images.iter().all(|image| image[index] == 0) {
            value.is_negative = false;
            return value.limbs.clear();
        }
        let digit = |((pair, weights), images): ((&OddDivisor, &[u64; 2]), &[Vec<u32>])| {
            let term = |image: &Vec<u32>, weight: u64| u128::from(image[index]) * u128::from(weight);
            pair.over_radix(term(&images[0], weights[0]) + term(&images[images.len() - 1], weights[1]))
        };
        let mut digits = std::mem::take(&mut value.digits);
        digits.clear();
        digits.extend(self.pairs.iter().zip(&multiplier.factors).zip(images.chunks(2)).map(digit));
        match &self.tree.node {
            Node::Table(table) => table.sum(&digits, value),
            Node::Halves(_) => value.set(&self.tree.sum(&digits).symmetric_modulo(self.modulus())),
        }
        value.digits = digits;
    }
}

struct Tree {
    modulus: Integer,
    pairs: usize,
    node: Node,
}

enum Node {
    Table(Table),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(pairs: &[u64]) -> Tree {
        let (modulus, node) = if pairs.len() > TABLE_PAIRS {
            let (left, right) = pairs.split_at(pairs.len() / 2);
            let halves = [Tree::new(left), Tree::new(right)];
            (&halves[0].modulus * &halves[1].modulus, Node::Halves(Box::new(halves)))
        } else {
            let modulus = Integer::product(&Vec::from_iter(pairs.iter().map(|&pair| pair.into())));
            (modulus.clone(), Node::Table(Table::new(pairs, &modulus)))
        };
        Tree { modulus, pairs: pairs.len(), node }
    }

    /// The sum of `digits[i] * M/m_i`, less some multiple of `M`.
    fn sum(&self, digits: &[u64]) -> Integer {
        match &self.node {
            Node::Halves(halves) => {
                let [left, right] = halves.as_ref();
                let (low, high) = digits.split_at(left.pairs);
                left.sum(low) * &right.modulus + right.sum(high) * &left.modulus
            }
            Node::Table(table) => {
                let mut sum = Signed::default();
                table.sum(digits, &mut sum);
                sum.integer()
            }
        }
    }
}

struct Table {
    reciprocals: Vec<f64>,
    /// Row `j` has limb `j` of `-M` in two's complement, and then of `M` over each pair.
    limbs: Vec<u64>,
}

impl Table {
    fn new(pairs: &[u64], modulus: &Integer) -> Table {
        let length = modulus.bits() / 64 + 1;
        let negated = (&Integer::ONE << (64 * length)) - modulus;
        let numbers = [negated].into_iter().chain(pairs.iter().map(|&pair| modulus / &Integer::from(pair)));
        let columns: Vec<Vec<u64>> = numbers.map(|number| number.limbs()).collect();
        let row = |j: usize| columns.iter().map(move |limbs| limbs.get(j).copied().unwrap_or(0));
        Table {
            reciprocals: pairs.iter().map(|&pair| 1.0 / pair as f64).collect(),
            limbs: (0..length as usize).flat_map(row).collect(),
        }
    }

    /// The sum of `digits[i] * M/m_i`, less the nearest multiple of `M`. A digit is below 2^63.
    fn sum(&self, digits: &[u64], value: &mut Signed) {
        tick(6 + 2 * digits.len() + self.limbs.len() / 4);
        let quotient: f64 = digits.iter().zip(&self.reciprocals).map(|(&digit, r)| digit as i64 as f64 * r).sum();
        let (quotient, mut column) = (u64::from((quotient + 0.5) as u32), Column::default());
        value.limbs.clear();
        for row in self.limbs.chunks_exact(digits.len() + 1) {
            column.add(quotient, row[0]);
            column.add_products(digits, &row[1..]);
            value.limbs.push(column.shift());
        }
        value.take_sign();
    }
}
