//! The echelon form of the rows that the reducers leave, built a block at a time.

use super::block::{Block, Rows};
use crate::algebra::budget::tick;
use crate::algebra::f4::kernel::{Entry, Lane, Multiple};
use crate::algebra::{Domain, Field};

/// The monic rows that one block gave, largest lead first. Their tails are zero in the leading columns of this layer
/// and of every earlier one, so the layers can be subtracted in order.
pub struct Layer<E> {
    pub leads: Vec<u32>,
    pub tails: Rows<E>,
}

impl<E: Entry> Layer<E> {
    /// Clears this layer's leading columns in a block.
    pub fn reduce<L: Lane<Entry = E>>(&self, block: &mut Block<L>) {
        let rows = self.leads.iter().zip(&self.tails.entries).filter(|&(&lead, _)| block.settle(lead));
        let multiples: Vec<_> = rows.map(|(&factor, entries)| Multiple { factor, entries }).collect();
        block.subtract_staircase(&multiples, &self.tails.columns);
        self.leads.iter().for_each(|&lead| block.clear(lead));
    }

    /// The reduced echelon form of a block's rows, and the lanes of some that span them. Clears the block.
    ///
    /// The rows are taken out and multiplied back in, a column at a time, by a square matrix that gathers the row
    /// operations so far. An operation never alters an earlier column, where its pivot row was still zero.
    pub fn of<L: Lane<Entry = E>>(block: &mut Block<L>, free: usize) -> (Layer<E>, Vec<usize>) {
        let Rows { columns, entries } = block.extract(free, &Vec::from_iter(0..block.lanes()));
        let mut waiting: Vec<usize> = (0..entries.len()).filter(|&i| entries[i].iter().any(|e| !e.is_zero())).collect();
        let operations: Vec<u32> = waiting.iter().map(|&lane| block.spare(lane)).collect();
        let mut rows = Vec::new();
        for (&lane, &factor) in waiting.iter().zip(&operations) {
            block.column_mut(factor)[lane] = -L::from_entry(E::ONE);
            rows.push(Multiple { factor, entries: &entries[lane] });
        }
        let (mut leads, mut lanes) = (Vec::new(), Vec::new());
        let mut end = columns.len();
        while end > 0 && !waiting.is_empty() {
            block.subtract(&rows, &columns[..end], end - 1);
            end -= 1;
            block.settle(columns[end]);
            let values = block.column(columns[end]);
            if let Some(place) = waiting.iter().position(|&lane| values[lane] != L::default()) {
                pivot(block, columns[end], waiting[place], &operations);
                leads.push(columns[end]);
                lanes.push(waiting.remove(place));
            }
        }
        block.subtract(&rows, &columns[..end], 0);
        operations.iter().for_each(|&column| block.clear(column));
        let mut tails = block.extract(free, &lanes);
        for (entries, &lead) in tails.entries.iter_mut().zip(&leads) {
            entries.truncate(tails.columns.partition_point(|&column| column < lead));
        }
        (Layer { leads, tails }, lanes)
    }
}

/// Applies to the `operations` those that would leave `column` with a lone 1 in `lane`, and clears that column.
fn pivot<L: Lane>(block: &mut Block<L>, column: u32, lane: usize, operations: &[u32]) {
    tick(100 + 8 * operations.len());
    let (modulus, field) = (block.modulus, *block.modulus.field());
    let values = block.column_mut(column);
    let inverse = field.inverse(&modulus.residue(values[lane].to_entry()));
    for (index, value) in values.iter_mut().enumerate() {
        let excess = field.sub(&modulus.residue(value.to_entry()), &u64::from(index == lane));
        *value = L::from_entry(modulus.entry(field.mul(&excess, &inverse)));
    }
    let entries: Vec<L::Entry> = operations.iter().map(|&other| block.column(other)[lane].to_entry()).collect();
    block.subtract(&[Multiple { factor: column, entries: &entries }], operations, 0);
    for &other in operations {
        block.settle(other);
    }
    block.clear(column);
}

/// Reduces the rows of some consecutive `layers` by the `later` ones, which start with the second of them.
pub fn back_substitute<L: Lane>(
    block: &mut Block<L>,
    free: usize,
    layers: &[Layer<L::Entry>],
    later: &[Layer<L::Entry>],
) -> Rows<L::Entry> {
    let count = layers.iter().map(|layer| layer.leads.len()).sum();
    block.reshape(free, count);
    let rows = layers.iter().flat_map(|layer| layer.tails.entries.iter().map(|row| (&layer.tails.columns, row)));
    rows.enumerate().for_each(|(lane, (columns, entries))| block.load(lane, columns, entries));
    later.iter().for_each(|layer| layer.reduce(block));
    block.extract(free, &Vec::from_iter(0..count))
}
