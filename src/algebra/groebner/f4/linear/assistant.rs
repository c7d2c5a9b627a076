//! A second thread on one block, for when a core has no block of its own to reduce.
//!
//! The block's *owner* goes down the pivot columns, and needs the value of each only when it gets there. So the small end of
//! a reducer's tail can wait. The owner passes such ends, with their factors, to the *assistant*, who sums them in a block
//! of its own. The pivot columns are taken in *windows*. The sums for a window are asked for one window ahead, and nothing
//! more is passed on for it after that, so neither thread waits for the other. Sums modulo a prime do not depend on who
//! made them.
//!
//! On two threads this saves about 5% of the time on eco-13, and 3% on katsura-12.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};

use super::LinearAlgebra;
use super::block::Block;
use super::rows::Interleaved;
use super::tasks::{AddRows, ApplyPanel, Direction, Eliminate, TakeRows};
use crate::algebra::arith::kernel::{Columns, Lane, Multiple, Panel};
use crate::algebra::groebner::f4::matrix::{Matrix, PANEL, Row};
use crate::algebra::runtime::uncounted;

/// Into how many windows the pivot columns are cut.
const WINDOWS: usize = 16;
/// The fewest entries that a row must have on average.
const SHORTEST_ROWS: usize = 100;
/// An end with fewer entries than this costs more to pass on than to subtract.
const FEWEST_ENTRIES: usize = 256;
/// About how many entries are sent at a time.
const BATCH_ENTRIES: usize = 1 << 14;
/// How many batches the assistant may have before it. The owner does the rest itself.
const BACKLOG: usize = 6;

/// Whether a matrix is large enough, and its rows long enough, for an assistant to be of use.
pub fn can_help(matrix: &Matrix) -> bool {
    matrix.entries >= (16 * BATCH_ENTRIES).max(SHORTEST_ROWS * matrix.height())
}

/// The two ends of the link between a block's owner and its assistant.
pub fn link<'a, L: Lane>() -> (Owner<'a, L>, Assistant<'a, L>) {
    let ((orders, inbox), (outbox, sums), room) = (channel(), channel(), Arc::new(AtomicUsize::new(0)));
    let owner = Owner { orders, sums, room: room.clone(), batch: Batch::default(), horizon: 0, has_sent: false };
    (owner, Assistant { inbox, outbox, room })
}

enum Order<'a, L: Lane> {
    Subtract(Batch<'a, L>),
    /// The sums in these columns are wanted.
    Report(Range<usize>),
}

/// Some ends of panels.
#[derive(Default)]
struct Batch<'a, L: Lane> {
    ends: Vec<End>,
    /// The rows of one end after another, cut short where it stops.
    rows: Vec<&'a [L::Entry]>,
    /// A column of factors for each of the rows.
    factors: Vec<L>,
    entries: usize,
}

struct End {
    /// A row with the panel's columns, cut short in the same way.
    row: Row,
    /// The place of its first column.
    from: usize,
    rows: usize,
}

pub struct Owner<'a, L: Lane> {
    orders: Sender<Order<'a, L>>,
    sums: Receiver<Interleaved<L::Entry>>,
    /// How many more batches may be sent now. It is 0 until an assistant comes.
    room: Arc<AtomicUsize>,
    batch: Batch<'a, L>,
    /// Only columns before this one are left to the assistant.
    horizon: usize,
    has_sent: bool,
}

impl<'a, L: Lane> Owner<'a, L> {
    /// Clears the block's pivot columns, with the help of an assistant from whenever one comes.
    pub fn eliminate(mut self, block: &mut Block<L>, matrix: &'a Matrix, coefficients: &'a [Vec<L::Entry>]) {
        let length = matrix.pivots.len().div_ceil(WINDOWS);
        let bound = |window: usize| matrix.free + matrix.pivots.len().saturating_sub(window * length);
        for window in 0..WINDOWS {
            self.horizon = bound(window + 2);
            let has_asked = self.ask_for(self.horizon..bound(window + 1));
            block.run(Eliminate {
                matrix,
                coefficients,
                range: bound(window + 1)..bound(window),
                owner: Some(&mut self),
            });
            if has_asked {
                self.receive(block);
            }
        }
        if self.ask_for(0..matrix.free) {
            self.receive(block);
        }
    }

    /// Passes on the small end of a panel, if that is worthwhile. Returns the place of the first column that is left. The
    /// panel's columns are those of `row`.
    #[inline(always)]
    pub fn pass_on(
        &mut self,
        columns: &impl Columns<L>,
        row: &Row,
        rows: &[Multiple<'a, L::Entry>],
        list: &[u32],
        from: usize,
    ) -> usize {
        if (list.len() - from) * rows.len() < FEWEST_ENTRIES || self.room.load(Relaxed) == 0 {
            return from;
        }
        let count = list[from..].iter().take_while(|&&column| (column as usize) < self.horizon).count();
        if count * rows.len() < FEWEST_ENTRIES {
            return from;
        }
        let batch = &mut self.batch;
        batch.ends.push(End { row: Row { length: (from + count) as u32, ..*row }, from, rows: rows.len() });
        for row in rows {
            batch.rows.push(&row.entries[..from + count]);
            batch.factors.extend_from_slice(columns.column(row.factor));
        }
        batch.entries += count * rows.len();
        if batch.entries >= BATCH_ENTRIES {
            self.send_batch();
        }
        from + count
    }

    /// An assistant leaves early only if it is interrupted, and then the whole reduction is given up. So a message that
    /// cannot be delivered is ignored, here and below.
    fn send_batch(&mut self) {
        self.room.fetch_sub(1, Relaxed);
        self.has_sent = true;
        _ = self.orders.send(Order::Subtract(std::mem::take(&mut self.batch)));
    }

    /// Asks for the sums in some columns, unless there can be none. Returns whether it has asked.
    fn ask_for(&mut self, columns: Range<usize>) -> bool {
        if !self.batch.ends.is_empty() {
            self.send_batch();
        }
        self.has_sent && self.orders.send(Order::Report(columns)).is_ok()
    }

    fn receive(&self, block: &mut Block<L>) {
        if let Ok(sums) = self.sums.recv() {
            block.run(AddRows(&sums));
        }
    }
}

pub struct Assistant<'a, L: Lane> {
    inbox: Receiver<Order<'a, L>>,
    outbox: Sender<Interleaved<L::Entry>>,
    room: Arc<AtomicUsize>,
}

impl<L: Lane> Assistant<'_, L> {
    /// Helps until the owner has finished. The owner counts the work, so that the count does not depend on the help.
    pub fn assist(self, algebra: &LinearAlgebra<L>, matrix: &Matrix) {
        self.room.store(BACKLOG, Relaxed);
        let mut orders = self.inbox.iter().peekable();
        let Some(Order::Subtract(first)) = orders.peek() else { return };
        let lanes = first.factors.len() / first.rows.len();
        uncounted(|| {
            let mut block = algebra.take_block();
            block.reshape(matrix.width(), lanes);
            for order in orders {
                match order {
                    Order::Subtract(batch) => {
                        batch.subtract_from(&mut block, matrix);
                        self.room.fetch_add(1, Relaxed);
                    }
                    Order::Report(range) => {
                        let is_last = range == (0..matrix.free);
                        _ = self.outbox.send(block.run(TakeRows { range, rows: lanes }));
                        if is_last {
                            return algebra.return_block(block);
                        }
                    }
                }
            }
        });
    }
}

impl<L: Lane> Batch<'_, L> {
    fn subtract_from(&self, block: &mut Block<L>, matrix: &Matrix) {
        let spares = Vec::from_iter((0..PANEL).map(|index| block.spare(index)));
        let mut sources = self.rows.iter().zip(self.factors.chunks_exact(block.lanes()));
        let (mut rows, buffer) = (Vec::new(), &mut Vec::new());
        for &End { row, from, rows: count } in &self.ends {
            rows.clear();
            for (&factor, (entries, factors)) in spares[..count].iter().zip(&mut sources) {
                block.column_mut(factor).copy_from_slice(factors);
                rows.push(Multiple { factor, entries });
            }
            let columns = matrix.tail(&row, from, buffer);
            block.run(ApplyPanel(Direction::Subtract, Panel { rows: &rows, stride: 1, columns, from }));
        }
        spares.iter().for_each(|&spare| block.clear(spare));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::arith::WordField;
    use crate::algebra::arith::kernel::Kernel;
    use crate::algebra::groebner::f4::run::{Options, Run};
    use crate::algebra::groebner::f4::{Rows, nonzero, preprocess, tests::quadrics};
    use crate::algebra::runtime::work_done;
    use crate::algebra::{Order, PolyRing, Random};

    /// Reduces the last targets of a dense matrix with an assistant that takes all that it can, and without one.
    fn assert_help_changes_nothing<L: Lane>(prime: u64) {
        let ring = PolyRing::new(WordField::new(prime), Order::grevlex(8));
        let generators = quadrics(&ring, 8, &mut Random::new(prime));
        let mut run =
            Run::<L>::new(&ring, &nonzero(&generators), Options { records: false, ..Options::recording(None) });
        let batch = loop {
            let batch = run.select_pairs().unwrap();
            if batch.degree == 6 {
                break batch;
            }
            run.step(&batch);
        };
        let rows = Rows { reducers: run.pairs.minimal(), pairs: &batch.pairs, polynomials: &[] };
        let ((matrix, _), algebra) = (preprocess(&mut run.shapes, ring.order(), rows), &run.algebra);
        for ((_, kernel), lanes) in
            Kernel::available().into_iter().flat_map(|kernel| [(kernel, 3), (kernel, 2 * L::PER_LINE)])
        {
            let remainders = |owner| {
                let (mut block, start) = (Block::new(algebra.modulus, kernel), work_done());
                block.load(
                    &matrix,
                    &algebra.coefficients,
                    matrix.targets_by_lead().rchunks(lanes).next().unwrap(),
                    true,
                );
                algebra.eliminate(&mut block, &matrix, owner);
                let rows = block.run(TakeRows { range: 0..matrix.width(), rows: lanes });
                (rows.columns, rows.entries, work_done() - start)
            };
            let (owner, assistant) = link();
            let (room, alone) = (owner.room.clone(), remainders(None));
            assert!(!alone.0.is_empty());
            std::thread::scope(|scope| {
                scope.spawn(|| assistant.assist(algebra, &matrix));
                while room.load(Relaxed) == 0 {
                    std::thread::yield_now();
                }
                room.store(1 << 20, Relaxed);
                algebra.blocks.lock().unwrap().clear();
                assert!(remainders(Some(owner)) == alone, "{lanes} lanes modulo {prime}");
            });
            let mut used = algebra.blocks.lock().unwrap().pop().expect("the assistant has had work");
            assert!(used.run(TakeRows { range: 0..matrix.width(), rows: 1 }).columns.is_empty());
        }
    }

    #[test]
    fn an_assistant_changes_neither_the_remainders_nor_the_work() {
        assert_help_changes_nothing::<i32>(65521);
        assert_help_changes_nothing::<i64>((1 << 31) - 1);
        assert_help_changes_nothing::<i128>((1 << 63) - 25);
    }
}
