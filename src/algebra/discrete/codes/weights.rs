//! The number of words of each weight.
//!
//! The smaller of a code and its dual gives the other's weights (MacWilliams, 1963). Over a small field its words are
//! listed. Over a large one it is quicker to find the rank of every set of columns, since that tells how many words
//! vanish there (Greene, 1976).

use super::Code;
use super::words::{self, Packing};
use crate::algebra::arith::Integers;
use crate::algebra::linalg::{Matrix, rref};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Integer, Scalar};

impl Code {
    /// The number of words of each weight from 0 to the length.
    pub fn weight_distribution(&self) -> Vec<Integer> {
        let (length, dimension) = (self.length(), self.dimension());
        if self.is_cauchy() {
            let uniform = |size: usize| vec![(size.min(dimension), Integer::binomial(&length.into(), size as u64))];
            return self.weights_from_ranks(&Vec::from_iter((0..=length).map(uniform)));
        }
        if 2 * dimension > length {
            let dual = self.dual();
            return dual.weights_of_dual(&dual.weight_distribution());
        }
        // Each set of columns costs an elimination step, and each word an addition.
        let sets = Integer::binomial(&length.into(), dimension as u64).to_f64() * (8 * length) as f64;
        match Packing::new(&self.field, length) {
            Some(packing) if words::count(&self.alphabet, dimension.max(1) - 1) <= sets => {
                self.listed_weights(&packing)
            }
            _ => self.weights_from_ranks(&self.ranks()),
        }
    }

    /// Lists one word on each line through the origin: that whose first nonzero coefficient is 1.
    pub(super) fn listed_weights(&self, packing: &Packing) -> Vec<Integer> {
        let (mut counts, mut later) = (vec![0u64; self.length() + 1], Vec::new());
        for row in (0..self.dimension()).rev() {
            let multiples = packing.multiples(self.generator.row(row));
            packing.for_each_sum(multiples[0].clone(), &later, |word| counts[packing.weight(word)] += 1);
            later.extend(multiples);
        }
        let units = &self.alphabet - &Integer::ONE;
        [Integer::ONE].into_iter().chain(counts[1..].iter().map(|&count| &units * &count.into())).collect()
    }

    /// For each size, how many sets of columns of that size have each rank.
    pub(super) fn ranks(&self) -> Vec<Vec<(usize, Integer)>> {
        let (length, dimension) = (self.length(), self.dimension());
        let mut deficient = vec![vec![0u64; dimension]; length + 1];
        // A set is kept as its size and a basis of the words that vanish on it, cut down to the columns after its last.
        let mut pending = vec![(0, Vec::from_iter((0..dimension).map(|i| self.generator.row(i).to_vec())))];
        while let Some((size, words)) = pending.pop() {
            let Some(remaining) = words.first().map(Vec::len) else { continue };
            deficient[size][dimension - words.len()] += 1;
            pending.extend((0..remaining).map(|column| (size + 1, self.vanishing_at(&words, column))));
        }
        let by_rank = |(size, counts): (usize, Vec<u64>)| {
            let full = Integer::binomial(&length.into(), size as u64) - Integer::from(counts.iter().sum::<u64>());
            counts.into_iter().map(Integer::from).chain([full]).enumerate().collect()
        };
        deficient.into_iter().enumerate().map(by_rank).collect()
    }

    /// A basis of the combinations of `words` that are 0 in a column, cut down to the columns after it.
    fn vanishing_at(&self, words: &[Vec<Scalar>], column: usize) -> Vec<Vec<Scalar>> {
        let field = &self.field;
        let pivot = words.iter().position(|word| !field.is_zero(&word[column]));
        let cleared = |(_, word): (usize, &Vec<Scalar>)| {
            tick(8 * word.len());
            let mut rest = word[column + 1..].to_vec();
            if let Some(pivot) = pivot.map(|pivot| &words[pivot]) {
                field.add_multiple(
                    &mut rest,
                    &field.neg(&field.div(&word[column], &pivot[column])),
                    &pivot[column + 1..],
                );
            }
            rest
        };
        tick(4);
        words.iter().enumerate().filter(|(index, _)| Some(*index) != pivot).map(cleared).collect()
    }

    /// A word with `z` zeros vanishes on `binomial(z, t)` sets of `t` columns. So the polynomial that counts the words by
    /// their zeros is, at `x + 1`, the one that counts the pairs of a word and such a set.
    pub(super) fn weights_from_ranks(&self, ranks: &[Vec<(usize, Integer)>]) -> Vec<Integer> {
        let vanishing = |(rank, sets): &(usize, Integer)| sets * &self.alphabet.pow((self.dimension() - rank) as u64);
        let pairs: Vec<Integer> =
            ranks.iter().map(|sets| sets.iter().fold(Integer::ZERO, |sum, s| sum + vanishing(s))).collect();
        let mut weights = Univariate(Integers).shift(&pairs, &-Integer::ONE);
        weights.reverse();
        weights
    }

    /// MacWilliams's identity, with Krawtchouk's polynomials from their recurrence.
    fn weights_of_dual(&self, weights: &[Integer]) -> Vec<Integer> {
        let (length, units) = (self.length(), &self.alphabet - &Integer::ONE);
        let mut sums = vec![Integer::ZERO; length + 1];
        for (weight, count) in weights.iter().enumerate().filter(|(_, count)| !count.is_zero()) {
            let (mut previous, mut current) = (Integer::ZERO, count.clone());
            for (j, sum) in sums.iter_mut().enumerate() {
                tick(16);
                *sum += &current;
                let factor = &units * &(length - j).into() + Integer::from(j) - &self.alphabet * &weight.into();
                let next = (factor * &current - &units * &(length - j + 1).into() * previous) / Integer::from(j + 1);
                (previous, current) = (current, next);
            }
        }
        let size = self.alphabet.pow(self.dimension() as u64);
        sums.iter().map(|sum| sum / &size).collect()
    }

    /// Whether the columns without pivots form a generalised Cauchy matrix, as in every Reed-Solomon code (Roth and
    /// Seroussi, 1985): the inverses of its entries form a matrix of rank at most 2, in which no two rows or columns are
    /// proportional. Then none of its minors vanishes, so any `dimension` columns of the code are independent.
    pub(super) fn is_cauchy(&self) -> bool {
        let (field, rows) = (&self.field, Vec::from_iter(0..self.dimension()));
        let inverse = |entry: &Scalar| if field.is_zero(entry) { Err(()) } else { Ok(field.inverse(entry)) };
        let Ok(inverses) = self.generator.select(&rows, &self.checks()).try_map(inverse) else { return false };
        let has_distinct_ratios = |matrix: &Matrix<Scalar>| {
            let ratios = (0..matrix.rows()).map(|i| field.div(&matrix[(i, 0)], &matrix[(i, 1)]));
            rustc_hash::FxHashSet::from_iter(ratios).len() == matrix.rows()
        };
        inverses.rows().min(inverses.columns()) < 2
            || has_distinct_ratios(&inverses)
                && has_distinct_ratios(&inverses.transpose())
                && rref(field, &inverses).1.len() == 2
    }
}
