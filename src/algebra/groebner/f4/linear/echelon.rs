//! The echelon form of the rows that the reducers leave, built a block at a time.

use super::block::Block;
use super::rows::{Interleaved, Rows};
use super::tasks::{ApplyPanel, Direction, FindPivot, PutRows, Settle, TakeRows};
use crate::algebra::arith::kernel::{Entry, Lane, Multiple, Panel};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field};

/// The monic rows that one block gave, largest lead first. Their tails are zero in the leading columns of this layer
/// and of every earlier one, so the layers can be subtracted in order.
pub struct Layer<E> {
    pub leads: Vec<u32>,
    pub tails: Interleaved<E>,
    /// How many of the columns lie below each lead.
    lengths: Vec<usize>,
}

impl<E: Entry> Layer<E> {
    /// Clears this layer's leading columns in a block.
    pub fn reduce<L: Lane<Entry = E>>(&self, block: &mut Block<L>) {
        block.run(Settle(&self.leads));
        let rows = Vec::from_iter(self.multiples().filter(|row| block.is_touched(row.factor)));
        self.apply(block, Direction::Subtract, &rows, 0);
        rows.iter().for_each(|row| block.clear(row.factor));
    }

    /// Sets the values of a block's linear forms on this layer's leading columns, so that the forms vanish on its rows.
    /// The forms must be zero before the column `floor`.
    pub fn annul<L: Lane<Entry = E>>(&self, block: &mut Block<L>, floor: usize) {
        self.leads.iter().for_each(|&lead| block.clear(lead));
        let from = self.tails.columns.partition_point(|&column| (column as usize) < floor);
        self.apply(block, Direction::Gather, &Vec::from_iter(self.multiples()), from);
        block.run(Settle(&self.leads));
    }

    fn multiples(&self) -> impl Iterator<Item = Multiple<'_, E>> {
        let rows = self.leads.iter().zip(&self.lengths).enumerate();
        rows.map(|(index, (&factor, &length))| Multiple { factor, entries: self.tails.row(index, length) })
    }

    fn apply<L: Lane<Entry = E>>(&self, block: &mut Block<L>, direction: Direction, rows: &[Multiple<E>], from: usize) {
        block.run(ApplyPanel(direction, Panel { rows, stride: self.tails.rows, columns: &self.tails.columns, from }));
    }

    /// The reduced echelon form of a block's first `count` rows, and the lanes of the earliest that span them. Clears
    /// the block.
    ///
    /// This is Gauss–Jordan elimination with the row operations delayed. The rows are taken out of the block, and a
    /// small square matrix gathers the operations so far. Each column, from the largest down, is multiplied by that
    /// matrix as it is put back. A later operation cannot alter it, since that operation's pivot row is zero there.
    pub fn of<L: Lane<Entry = E>>(block: &mut Block<L>, free: usize, count: usize) -> (Layer<E>, Vec<usize>) {
        let given = block.run(TakeRows { range: 0..free, rows: count });
        // The lane that each row came from. The rows that have their pivots are first.
        let mut origins = given.nonzero_rows();
        let operations = Vec::from_iter((0..origins.len()).map(|index| block.spare(index)));
        let mut rows = Vec::new();
        for (lane, (&origin, &factor)) in origins.iter().zip(&operations).enumerate() {
            block.column_mut(factor)[lane] = -L::from_entry(E::ONE);
            rows.push(Multiple { factor, entries: given.row(origin, given.columns.len()) });
        }
        let (mut leads, mut end) = (Vec::new(), given.columns.len());
        while leads.len() < origins.len() {
            let (lane, panel) =
                (leads.len(), Panel { rows: &rows, stride: count, columns: &given.columns[..end], from: 0 });
            let found = block.run(FindPivot { panel, lane });
            end = found.unwrap_or(0);
            let Some(column) = found.map(|place| given.columns[place]) else { break };
            let nonzero = (lane..origins.len()).filter(|&other| block.column(column)[other] != L::default());
            let chosen = nonzero.min_by_key(|&other| origins[other]).expect("the search found one");
            origins.swap(lane, chosen);
            operations.iter().chain([&column]).for_each(|&column| block.column_mut(column).swap(lane, chosen));
            pivot(block, column, lane, &operations);
            leads.push(column);
        }
        let done = (given.columns.len() - end) * count;
        rows.iter_mut().for_each(|row| row.entries = &row.entries[..row.entries.len().saturating_sub(done)]);
        block.run(ApplyPanel(
            Direction::Subtract,
            Panel { rows: &rows, stride: count, columns: &given.columns, from: 0 },
        ));
        operations.iter().for_each(|&column| block.clear(column));
        let tails = block.run(TakeRows { range: 0..free, rows: leads.len() });
        let lengths = leads.iter().map(|&lead| tails.columns.partition_point(|&column| column < lead)).collect();
        origins.truncate(leads.len());
        origins.sort_unstable();
        (Layer { leads, tails, lengths }, origins)
    }
}

/// Adds to the matrix of `operations` the row operations that would leave `column` with a lone 1 in `lane`. Clears that
/// column.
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
    let rows = &[Multiple { factor: column, entries: &entries }];
    block.run(ApplyPanel(Direction::Subtract, Panel { rows, stride: 1, columns: operations, from: 0 }));
    block.run(Settle(operations));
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
    let mut lane = 0;
    for layer in layers {
        block.run(PutRows { interleaved: &layer.tails, lane });
        lane += layer.leads.len();
    }
    later.iter().for_each(|layer| layer.reduce(block));
    block.run(TakeRows { range: 0..free, rows: count }).into_rows()
}
