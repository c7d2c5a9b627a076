//! The minimum distance, by the search of Brouwer and Zimmermann (Grassl, "Searching for linear codes with large
//! minimum distance", 2006).
//!
//! The code is written in echelon form on several disjoint sets of columns. Once every combination of at most `w` rows
//! of each form has been seen, any other word has more than `w` nonzero symbols on each set. That lower bound soon meets
//! the lightest word seen.

use super::Code;
use super::words::{Packing, Word};
use crate::algebra::linalg::rref;
use crate::algebra::runtime::{Runner, race, report, reserve, tick};
use crate::algebra::{Integer, MathError, MathResult};

/// The largest field in which all multiples of each row are worth listing.
const MAX_ALPHABET: u32 = 1 << 12;

impl Code {
    /// The least weight of a nonzero word.
    pub fn minimum_distance(&self) -> MathResult<usize> {
        if self.dimension() == 0 {
            return Err(MathError::new("the code has no nonzero word, so it has no minimum distance"));
        }
        let from_weights =
            || self.weight_distribution().iter().skip(1).position(|count| !count.is_zero()).map(|w| w + 1);
        let runners = [Runner::new(3, || self.search()), Runner::new(1, from_weights)];
        Ok(race(&runners).expect("a nonzero word has a weight"))
    }

    /// `None` if the field is too large.
    pub(super) fn search(&self) -> Option<usize> {
        let packing =
            Packing::new(&self.field, self.length()).filter(|_| self.alphabet <= Integer::from(MAX_ALPHABET))?;
        let mut search = Search { packing: &packing, lightest: self.length(), bound: 0 };
        let mut forms = self.forms(&packing);
        for size in 1..=self.dimension() {
            for index in 0..forms.len() {
                // A form adds to the bound only once the combinations have more rows than it lacks.
                while forms[index].deficit <= size && forms[index].searched < size {
                    search.bound = forms.iter().map(|form| (form.searched + 1).saturating_sub(form.deficit)).sum();
                    if search.bound >= search.lightest {
                        return Some(search.lightest);
                    }
                    report(|| format!("the distance is from {} to {}", search.bound, search.lightest));
                    let form = &mut forms[index];
                    form.searched += 1;
                    search.combine(&form.rows, &mut vec![packing.zero(); form.searched + 1], true);
                }
            }
        }
        Some(search.lightest)
    }

    fn forms(&self, packing: &Packing) -> Vec<Form> {
        let rows = Vec::from_iter(0..self.dimension());
        let (mut unused, mut used, mut forms) = (Vec::from_iter(0..self.length()), Vec::new(), Vec::new());
        loop {
            let (reduced, mut pivots) =
                rref(&self.field, &self.generator.select(&rows, &[&unused[..], &used].concat()));
            pivots.retain(|&pivot| pivot < unused.len());
            if pivots.is_empty() {
                return forms;
            }
            used.extend(pivots.iter().rev().map(|&pivot| unused.remove(pivot)));
            reserve(rows.len() * self.alphabet.to_f64() as usize * (8 * packing.zero().len() + size_of::<Word>()));
            let nonzero_multiples = |&row: &usize| {
                let mut words = Vec::new();
                packing.for_each_sum(packing.zero(), &packing.multiples(reduced.row(row)), |word| {
                    words.push(word.to_vec())
                });
                words.split_off(1)
            };
            let (rows, deficit) = (rows.iter().map(nonzero_multiples).collect(), rows.len() - pivots.len());
            forms.push(Form { rows, deficit, searched: 0 });
        }
    }
}

/// A generator matrix in echelon form.
struct Form {
    /// The nonzero multiples of each row.
    rows: Vec<Vec<Word>>,
    /// How many of its pivots lie in columns that earlier forms have used.
    deficit: usize,
    /// The combinations of up to this many rows have been seen.
    searched: usize,
}

struct Search<'a> {
    packing: &'a Packing,
    /// The least weight seen.
    lightest: usize,
    /// No word that is yet to be seen is lighter.
    bound: usize,
}

impl Search<'_> {
    /// Weighs the first of `sums` plus each combination of as many `rows` as there are further sums. Multiples of a word
    /// weigh the same, so a combination's first row takes one coefficient only.
    fn combine(&mut self, rows: &[Vec<Word>], sums: &mut [Word], is_first: bool) {
        let Some((sum, deeper)) = sums.split_first_mut() else { return };
        for (index, multiples) in rows.iter().enumerate().take((rows.len() + 1).saturating_sub(deeper.len())) {
            if self.lightest <= self.bound {
                return;
            }
            tick(multiples.len() * (2 + sum.len()));
            for multiple in if is_first { &multiples[..1] } else { multiples } {
                deeper[0].copy_from_slice(sum);
                self.packing.add(&mut deeper[0], multiple);
                match deeper {
                    [word] => self.lightest = self.lightest.min(self.packing.weight(word)),
                    _ => self.combine(&rows[index + 1..], deeper, false),
                }
            }
        }
    }
}
