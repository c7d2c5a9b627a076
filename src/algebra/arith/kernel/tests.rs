use super::line::Line;
use super::*;
use crate::algebra::arith::WordField;
use crate::algebra::{Domain, Random};

const COLUMNS: usize = 21;
const ROWS: usize = 31;

/// Portable lanes that take the tiles of the AVX-512 kernel, so that those are tested on every processor.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct OneRegister<L: Lane>(L::Portable);

impl<L: Lane> Line<L> for OneRegister<L> {
    const IS_ONE_REGISTER: bool = true;

    unsafe fn splat(lane: L) -> Self {
        // SAFETY: portable lanes need no special instructions.
        OneRegister(unsafe { Line::splat(lane) })
    }

    unsafe fn subtract_product(self, factors: Self, entry: &L::Entry) -> Self {
        // SAFETY: as in `splat`.
        OneRegister(unsafe { self.0.subtract_product(factors.0, entry) })
    }

    unsafe fn upper_halves(self) -> Self {
        // SAFETY: as in `splat`.
        OneRegister(unsafe { self.0.upper_halves() })
    }

    unsafe fn fold(self, limit: Self) -> Self {
        // SAFETY: as in `splat`.
        OneRegister(unsafe { self.0.fold(limit.0) })
    }

    unsafe fn reduce(self, modulus: &Modulus<L>) -> Self {
        // SAFETY: as in `splat`.
        OneRegister(unsafe { self.0.reduce(modulus) })
    }

    unsafe fn is_zero(self) -> bool {
        // SAFETY: as in `splat`.
        unsafe { self.0.is_zero() }
    }
}

/// Applies a panel twice, so that the second time starts from sums that are not residues, and takes every column out.
struct Twice<'a, E>(Panel<'a, E>, bool);

impl<L: Lane> Task<L> for Twice<'_, L::Entry> {
    type Output = (Vec<bool>, Vec<L::Entry>);

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) -> Self::Output {
        let Twice(panel, gathers) = self;
        for _ in 0..2 {
            if gathers { columns.gather(panel) } else { columns.subtract(panel) }
        }
        let (touched, lanes) = (columns.touched().to_vec(), columns.lines() * L::PER_LINE);
        let mut entries = vec![L::Entry::default(); touched.len() * lanes];
        for (column, entries) in (0..).zip(entries.chunks_mut(lanes)) {
            if column % 2 == 0 {
                columns.settle(column);
            }
            assert_eq!(columns.take(column, entries), entries.iter().any(|entry| !entry.is_zero()));
            assert!(columns.column(column).iter().all(|&lane| lane == L::default()));
        }
        (touched, entries)
    }
}

/// Compares both directions with the same sums in the field, for residues that `draw` chooses. No kernel means
/// `OneRegister`.
fn check_panel<L: Lane>(
    kernel: Option<Kernel>,
    prime: u64,
    [lines, count, stride]: [usize; 3],
    mut draw: impl FnMut() -> u64,
) {
    let (field, lanes) = (WordField::new(prime), lines * L::PER_LINE);
    let modulus = Modulus::<L>::new(field);
    let columns = Vec::from_iter((0..COLUMNS).map(|j| ((5 * j + 1) % COLUMNS) as u32));
    let start: Vec<u64> = (0..(COLUMNS + count) * lanes).map(|_| draw()).collect();
    let mut row = |_| Vec::from_iter((0..COLUMNS * stride).map(|_| modulus.entry(draw())));
    let entries: Vec<Vec<L::Entry>> = (0..count).map(&mut row).collect();
    let rows =
        Vec::from_iter(entries.iter().zip(COLUMNS as u32..).map(|(entries, factor)| Multiple { factor, entries }));
    for gathers in [false, true] {
        let (mut expected, mut written) = (start.clone(), vec![false; COLUMNS + count]);
        for (row, j) in rows.iter().flat_map(|row| (1..COLUMNS).map(move |j| (row, j))) {
            let [from, to] =
                if gathers { [columns[j], row.factor] } else { [row.factor, columns[j]] }.map(|c| c as usize);
            written[to] = true;
            for lane in 0..lanes {
                let product = field.mul(&start[from * lanes + lane], &modulus.residue(row.entries[j * stride]));
                expected[to * lanes + lane] = field.sub(&expected[to * lanes + lane], &field.add(&product, &product));
            }
        }
        let data = &mut Vec::from_iter(start.iter().map(|&residue| L::from_entry(modulus.entry(residue))));
        let sheet = Sheet { data, touched: &mut vec![false; COLUMNS + count], lanes };
        let task = Twice(Panel { rows: &rows, stride, columns: &columns, from: 1 }, gathers);
        let found = match kernel {
            Some(kernel) => kernel.run(&modulus, sheet, task),
            // SAFETY: portable lanes need no special instructions.
            None => unsafe { Routine::run::<OneRegister<L>>(OnSheet { modulus: &modulus, sheet, task }) },
        };
        let expected = Vec::from_iter(expected.into_iter().map(|residue| modulus.entry(residue)));
        assert_eq!(found, (written, expected), "{kernel:?} modulo {prime}");
    }
}

fn check_primes<L: Lane>(primes: &[u64]) {
    let mut random = Random::new(3);
    for kernel in Kernel::available().into_iter().map(|(_, kernel)| Some(kernel)).chain([None]) {
        for (&prime, lines) in primes.iter().flat_map(|prime| (1..=MAX_LINES).map(move |lines| (prime, lines))) {
            for shape in [[lines, 1, 1], [lines, ROWS, 1], [lines, ROWS + 6, 3]] {
                check_panel::<L>(kernel, prime, shape, || 0);
                check_panel::<L>(kernel, prime, shape, || random.below(prime));
                check_panel::<L>(kernel, prime, shape, || prime / 2);
                check_panel::<L>(kernel, prime, shape, || (prime / 2 + random.below(2)) % prime);
            }
        }
    }
}

#[test]
fn every_kernel_computes_in_the_field_with_the_largest_residues() {
    check_primes::<i32>(&[2, 3, 251, 26737, 32003, 46337, 65521]);
    check_primes::<i64>(&[3, 65537, 1_073_741_827, (1 << 31) - 1]);
    check_primes::<i128>(&[2_147_483_659, (1 << 61) - 1, (1 << 63) - 25]);
}
