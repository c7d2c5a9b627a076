use super::*;
use crate::algebra::Domain;

/// Compares an update with the same sums in the field, for entries that `draw` chooses.
fn check_update<L: Lane>(kernel: Kernel, prime: u64, lines: usize, mut draw: impl FnMut() -> u64) {
    let (field, lanes) = (WordField::new(prime), lines * L::PER_LINE);
    let modulus = Modulus::<L>::new(field);
    let start: Vec<u64> = (0..5 * lanes).map(|_| draw()).collect();
    let entries: Vec<Vec<L::Entry>> = (0..37).map(|_| (0..3).map(|_| modulus.entry(draw())).collect()).collect();
    let rows: Vec<_> = entries.iter().zip(0..).map(|(entries, i)| Multiple { factor: 3 + i % 2, entries }).collect();
    let mut data: Vec<L> = start.iter().map(|&residue| L::from_entry(modulus.entry(residue))).collect();
    let (mut touched, columns) = ([false; 5], [1, 2, 0]);
    let mut expected = start.clone();
    for _ in 0..3 {
        let update = Update { data: &mut data, touched: &mut touched, lanes, rows: &rows, columns: &columns, from: 1 };
        kernel.subtract(&modulus, update);
        for (row, j, lane) in rows.iter().flat_map(|row| (lanes..3 * lanes).map(move |i| (row, i / lanes, i % lanes))) {
            let product = field.mul(&start[row.factor as usize * lanes + lane], &modulus.residue(row.entries[j]));
            let sum = &mut expected[columns[j] as usize * lanes + lane];
            *sum = field.sub(sum, &product);
        }
    }
    assert_eq!(kernel.settle(&modulus, &mut data), expected.iter().any(|&residue| residue != 0));
    let expected: Vec<L> = expected.into_iter().map(|residue| L::from_entry(modulus.entry(residue))).collect();
    assert_eq!(data, expected, "{kernel:?} modulo {prime}");
    assert_eq!(touched, [true, false, true, false, false]);
}

fn check_primes<L: Lane>(primes: &[u64]) {
    let mut random = Random::new(3);
    for (_, kernel) in Kernel::available() {
        for (&prime, lines) in primes.iter().flat_map(|prime| (1..=MAX_LINES).map(move |lines| (prime, lines))) {
            check_update::<L>(kernel, prime, lines, || random.below(prime));
            check_update::<L>(kernel, prime, lines, || prime / 2);
            check_update::<L>(kernel, prime, lines, || (prime / 2 + random.below(2)) % prime);
        }
    }
}

#[test]
fn every_kernel_computes_in_the_field_with_the_largest_residues() {
    check_primes::<i32>(&[2, 3, 251, 32003, 65521]);
    check_primes::<i64>(&[65537, 1_073_741_827, (1 << 31) - 1]);
    check_primes::<i128>(&[2_147_483_659, (1 << 61) - 1, (1 << 63) - 25]);
}

#[test]
fn every_kernel_passes_its_own_check() {
    for (name, kernel) in Kernel::available() {
        assert!(kernel.agrees::<i32>(32003) && kernel.agrees::<i64>((1 << 31) - 1), "{name}");
    }
}
