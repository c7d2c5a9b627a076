use super::subtract::{Line, subtract};
use super::*;
use crate::algebra::Domain;

/// Portable lanes that take the paths of the AVX-512 kernel, so that those are tested on every processor.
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

    unsafe fn fold(self, limit: Self) -> Self {
        // SAFETY: as in `splat`.
        OneRegister(unsafe { self.0.fold(limit.0) })
    }
}

/// Compares an update with the same sums in the field, for entries that `draw` chooses. No kernel means `OneRegister`.
fn check_update<L: Lane>(kernel: Option<Kernel>, prime: u64, lines: usize, mut draw: impl FnMut() -> u64) {
    let (field, lanes) = (WordField::new(prime), lines * L::PER_LINE);
    let modulus = Modulus::<L>::new(field);
    let columns = Vec::from_iter((0..12).map(|j| (5 * j + 1) % 12));
    let start: Vec<u64> = (0..14 * lanes).map(|_| draw()).collect();
    let entries: Vec<Vec<L::Entry>> = (0..37).map(|_| (0..12).map(|_| modulus.entry(draw())).collect()).collect();
    let rows: Vec<_> = entries.iter().zip(0..).map(|(entries, i)| Multiple { factor: 12 + i % 2, entries }).collect();
    let in_lanes = |residues: &[u64]| Vec::from_iter(residues.iter().map(|&r| L::from_entry(modulus.entry(r))));
    let (mut data, mut expected, mut touched) = (in_lanes(&start), start.clone(), [false; 14]);
    for _ in 0..2 {
        let update = Update { data: &mut data, touched: &mut touched, lanes, rows: &rows, columns: &columns, from: 1 };
        match kernel {
            Some(kernel) => kernel.subtract(&modulus, update),
            // SAFETY: portable lanes need no special instructions.
            None => unsafe { subtract::<L, OneRegister<L>>(&modulus, update) },
        }
        for (row, j, lane) in rows.iter().flat_map(|row| (lanes..12 * lanes).map(move |i| (row, i / lanes, i % lanes)))
        {
            let product = field.mul(&start[row.factor as usize * lanes + lane], &modulus.residue(row.entries[j]));
            let sum = &mut expected[columns[j] as usize * lanes + lane];
            *sum = field.sub(sum, &product);
        }
    }
    let is_nonzero = kernel.unwrap_or(Kernel::PORTABLE).settle(&modulus, &mut data);
    assert_eq!(is_nonzero, expected.iter().any(|&residue| residue != 0));
    assert_eq!(data, in_lanes(&expected), "{kernel:?} modulo {prime}");
    assert_eq!(touched, std::array::from_fn(|column| column < 12 && column != 1));
}

fn check_primes<L: Lane>(primes: &[u64]) {
    let mut random = Random::new(3);
    for kernel in Kernel::available().into_iter().map(|(_, kernel)| Some(kernel)).chain([None]) {
        for (&prime, lines) in primes.iter().flat_map(|prime| (1..=MAX_LINES).map(move |lines| (prime, lines))) {
            check_update::<L>(kernel, prime, lines, || 0);
            check_update::<L>(kernel, prime, lines, || random.below(prime));
            check_update::<L>(kernel, prime, lines, || prime / 2);
            check_update::<L>(kernel, prime, lines, || (prime / 2 + random.below(2)) % prime);
        }
    }
}

#[test]
fn every_kernel_computes_in_the_field_with_the_largest_residues() {
    check_primes::<i32>(&[2, 3, 251, 32003, 65521]);
    check_primes::<i64>(&[3, 65537, 1_073_741_827, (1 << 31) - 1]);
    check_primes::<i128>(&[2_147_483_659, (1 << 61) - 1, (1 << 63) - 25]);
}

#[test]
fn every_kernel_passes_its_own_check() {
    for (name, kernel) in Kernel::available() {
        assert!(kernel.agrees::<i32>(32003) && kernel.agrees::<i64>((1 << 31) - 1), "{name}");
    }
}
