//! Numbering the monomials of new rows, which is most of the work of symbolic preprocessing.
//!
//! Nearly all of those monomials are in the table already. So threads look them up side by side in the table as it
//! stands, and the few that are missing are then added in order. The numbers are the same as on one thread.
//!
//! On noon-9, where numbering is a quarter of the run, this shares out over half of it.

use super::{Builder, multiplier};
use crate::algebra::groebner::f4::matrix::Row;
use crate::algebra::groebner::f4::monomials::{ABSENT, Table};
use crate::algebra::groebner::f4::shapes::Shapes;
use crate::algebra::runtime::{parallel_map, threads};

/// About how many monomials a thread looks up at a time.
const PIECE: usize = 1 << 14;
/// How many pieces each thread gets before the table is brought up to date.
const PIECES_PER_ROUND: usize = 8;

/// The columns of a row's tail from one place on. An earlier row of its group has asked for those before.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub row: Row,
    pub from: u32,
}

impl Stretch {
    fn len(&self) -> usize {
        (self.row.length - self.from) as usize
    }

    /// The words of the polynomial's own monomials in this stretch. Sets `words` to the monomial that multiplies them.
    fn factors<'a>(&self, shapes: &'a Shapes, table: &Table, words: &mut Vec<u64>) -> &'a [u64] {
        let Row { polynomial, lead, length, .. } = self.row;
        words.clear();
        words.extend(multiplier(&table.monomials()[lead], &shapes.leads[polynomial]));
        &shapes.support(polynomial).words()[self.from as usize * words.len()..length as usize * words.len()]
    }
}

/// What a thread has found out about some stretches.
struct Lookup {
    /// The numbers of their monomials, one stretch after another.
    numbers: Vec<u32>,
    /// The monomials that are missing from the table, each once.
    missing: Table,
    /// The places in `numbers` that hold a number in `missing`.
    places: Vec<u32>,
}

impl Builder<'_> {
    /// Fills in the columns of every row so far.
    pub(super) fn number_columns(&mut self) {
        let mut stretches = std::mem::take(&mut self.unnumbered);
        let threads = threads();
        let pieces = if threads > 1 { cut(&stretches) } else { Vec::new() };
        if pieces.len() < 4 {
            self.number_in_turn(&stretches);
        } else {
            for round in pieces.chunks(PIECES_PER_ROUND * threads) {
                let lookups = parallel_map(round, |piece| look_up(self.shapes, &self.table, piece));
                round.iter().zip(lookups).for_each(|(piece, lookup)| self.merge(piece, lookup));
            }
        }
        stretches.clear();
        self.unnumbered = stretches;
    }

    fn number_in_turn(&mut self, stretches: &[Stretch]) {
        let (mut multiplier, mut numbers) = (Vec::new(), Vec::new());
        for stretch in stretches {
            let factors = stretch.factors(self.shapes, &self.table, &mut multiplier);
            numbers.resize(numbers.len().max(stretch.len()), 0);
            self.table.number_products(&multiplier, factors, &mut numbers[..stretch.len()]);
            self.write(stretch, &numbers[..stretch.len()]);
        }
    }

    /// Adds the missing monomials to the table, and writes the columns of the stretches.
    fn merge(&mut self, stretches: &[Stretch], Lookup { mut numbers, missing, places }: Lookup) {
        let added = self.table.absorb(missing.monomials());
        for place in places {
            numbers[place as usize] = added[numbers[place as usize] as usize];
        }
        let mut start = 0;
        for stretch in stretches {
            self.write(stretch, &numbers[start..start + stretch.len()]);
            start += stretch.len();
        }
    }

    fn write(&mut self, stretch: &Stretch, numbers: &[u32]) {
        let start = self.starts[stretch.row.group as usize] + stretch.from as usize;
        self.columns.write(start, numbers, self.table.monomials().len());
    }
}

/// Cuts stretches into runs of about [`PIECE`] monomials.
fn cut(stretches: &[Stretch]) -> Vec<&[Stretch]> {
    let (mut pieces, mut start, mut size) = (Vec::new(), 0, 0);
    for (index, stretch) in stretches.iter().enumerate() {
        size += stretch.len();
        if size >= PIECE || index + 1 == stretches.len() {
            pieces.push(&stretches[start..=index]);
            (start, size) = (index + 1, 0);
        }
    }
    pieces
}

fn look_up(shapes: &Shapes, table: &Table, stretches: &[Stretch]) -> Lookup {
    let mut numbers = vec![0; stretches.iter().map(Stretch::len).sum()];
    let (mut missing, mut places) = (Table::new(shapes.packing()), Vec::new());
    let (mut multiplier, mut product, mut start) = (Vec::new(), Vec::new(), 0);
    for stretch in stretches {
        let factors = stretch.factors(shapes, table, &mut multiplier);
        let own = &mut numbers[start..start + stretch.len()];
        table.find_products(&multiplier, factors, own);
        if own.contains(&ABSENT) {
            for (index, number) in own.iter_mut().enumerate().filter(|(_, number)| **number == ABSENT) {
                product.clear();
                product.extend(multiplier.iter().zip(&factors[index * multiplier.len()..]).map(|(a, b)| a + b));
                *number = missing.number(&product);
                places.push((start + index) as u32);
            }
        }
        start += stretch.len();
    }
    Lookup { numbers, missing, places }
}
