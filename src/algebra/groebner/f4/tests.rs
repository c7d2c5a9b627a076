use super::*;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{Budget, Limits, Memo};
use crate::algebra::testing::{global_orders, random_poly};
use crate::algebra::{Coefficients, FreeModule, Order, PositionOrder, Random, Scalar};

const PRIMES: [u64; 8] = [2, 3, 251, 65521, 65537, (1 << 31) - 1, 2_147_483_659, (1 << 63) - 25];

fn on_threads<T>(threads: usize, certify: bool, work: impl FnOnce() -> T) -> T {
    Budget::new(Limits { threads, certify, ..Limits::default() }, Memo::new(0)).run(work).unwrap()
}

fn basis(ring: &PolyRing<WordField>, generators: &[Poly<u64>]) -> Vec<Poly<u64>> {
    super::basis(ring, generators, None).polynomials(ring.field())
}

fn textbook(ring: &PolyRing<WordField>, generators: &[Poly<u64>]) -> Vec<Poly<u64>> {
    let general = ring.with_field(Coefficients::Word(*ring.field()));
    let generators: Vec<Poly> = generators.iter().map(|f| general.map_coefficients(f, |&c| Scalar::Word(c))).collect();
    let basis = crate::algebra::groebner::textbook::reduced_basis(&general, &generators);
    basis.iter().map(|f| ring.map_coefficients(f, |c| *c.word())).collect()
}

/// Each kernel, with every target reduced and with the sieve.
fn all_options() -> Vec<Options<'static>> {
    let both = |(_, kernel)| {
        [0, u64::MAX].map(|exact_allowance| Options {
            kernel,
            exact_allowance,
            specialises: false,
            records: false,
            gap: None,
        })
    };
    Kernel::available().into_iter().flat_map(both).collect()
}

fn assert_basis(ring: &PolyRing<WordField>, generators: &[Poly<u64>], expected: &[Poly<u64>]) {
    assert_eq!(basis(ring, generators), expected, "{generators:?} in {ring:?}");
    for options in all_options() {
        let basis = basis_with(ring, generators, options).polynomials(ring.field());
        assert_eq!(basis, expected, "{generators:?} in {ring:?}");
    }
}

/// Quadrics with every monomial, and random coefficients.
pub(super) fn quadrics(ring: &PolyRing<WordField>, count: usize, random: &mut Random) -> Vec<Poly<u64>> {
    let factor = |v: usize| Vec::from_iter((0..ring.width()).map(|w| u32::from(v == w)));
    let pairs = || (0..=ring.width()).flat_map(|a| (0..=a).map(move |b| monomial::product(&factor(a), &factor(b))));
    (0..count).map(|_| ring.from_terms(pairs().map(|m| (random.below(ring.field().prime()), m)))).collect()
}

#[test]
fn ideals_agree_with_the_textbook() {
    let mut random = Random::new(1);
    for (round, prime) in PRIMES.into_iter().cycle().take(32).enumerate() {
        for order in global_orders(2 + round / 8 % 3) {
            let ring = PolyRing::new(WordField::new(prime), order);
            let (count, degree) = (random.below(5), if ring.width() == 4 { 2 } else { 3 });
            let generators: Vec<_> = (0..count).map(|_| random_poly(&ring, &mut random, 3, degree)).collect();
            assert_basis(&ring, &generators, &textbook(&ring, &generators));
        }
    }
}

#[test]
fn modules_agree_with_the_textbook() {
    let mut random = Random::new(2);
    for (round, prime) in PRIMES.into_iter().enumerate() {
        for order in global_orders(2) {
            let base = PolyRing::new(Coefficients::Word(WordField::new(prime)), order);
            let module = FreeModule::new(&base, 1 + round % 3, [PositionOrder::Top, PositionOrder::Pot][round % 2]);
            let ring = module.ring().with_field(WordField::new(prime));
            let mut vector = || Vec::from_iter((0..module.rank()).map(|_| random_poly(&base, &mut random, 2, 2)));
            let encode = |vector: Vec<Poly>| ring.map_coefficients(&module.encode(&vector), |c| *c.word());
            let generators: Vec<_> = (0..3).map(|_| encode(vector())).collect();
            assert_basis(&ring, &generators, &textbook(&ring, &generators));
        }
    }
}

#[test]
fn dense_systems_agree_with_the_textbook() {
    let mut random = Random::new(3);
    for (prime, count) in PRIMES.into_iter().zip([5, 6].into_iter().cycle()) {
        let ring = PolyRing::new(WordField::new(prime), Order::grevlex(5));
        let generators = quadrics(&ring, count, &mut random);
        assert_basis(&ring, &generators, &textbook(&ring, &generators));
    }
}

#[test]
fn kernels_and_threads_give_the_same_basis_provenance_and_work() {
    for prime in [2, 32003, (1 << 31) - 1] {
        let ring = PolyRing::new(WordField::new(prime), Order::grevlex(8));
        let generators = quadrics(&ring, 8, &mut Random::new(prime));
        let run = |threads, kernel| {
            let (options, start) = (
                Options { kernel, exact_allowance: 0, specialises: false, records: false, gap: None },
                runtime::work_done(),
            );
            let compute = || basis_with(&ring, &generators, options).polynomials(ring.field());
            (on_threads(threads, false, || runtime::track_randomised(compute)), runtime::work_done() - start)
        };
        let expected = run(1, Kernel::chosen());
        for ((name, kernel), threads) in Kernel::available().into_iter().zip([3, 2, 4]) {
            assert!(run(threads, kernel) == expected, "{name} on {threads} threads modulo {prime}");
        }
        let certified = on_threads(2, true, || runtime::track_randomised(|| basis(&ring, &generators)));
        assert!(expected.0.1 && certified == (expected.0.0, false));
    }
}

#[test]
fn the_forecast_proves_regular_systems_and_loses_nothing_in_others() {
    let mut random = Random::new(10);
    for (round, prime) in PRIMES.into_iter().enumerate() {
        let ring = PolyRing::new(WordField::new(prime), Order::grevlex(6));
        let dense = quadrics(&ring, 4 + round % 4, &mut random);
        let homogeneous = dense.iter().map(|f| f.filter(|m| monomial::degree(m) == 2)).collect();
        let repeated = [&dense[..3], &[ring.mul(&dense[0], &ring.variable(1))]].concat();
        let with_a_fall = [&dense[..4], &[ring.add(&dense[0], &ring.variable(1))]].concat();
        let sparse = Vec::from_iter((0..5).map(|_| random_poly(&ring, &mut random, 4, 3)));
        for (index, generators) in [dense, homogeneous, repeated, with_a_fall, sparse].into_iter().enumerate() {
            let every = Options { exact_allowance: u64::MAX, specialises: false, ..Options::recording(None) };
            let forecast = Options { exact_allowance: 0, specialises: true, records: false, ..every };
            let compute = |options| basis_with(&ring, &generators, options).polynomials(ring.field());
            let (found, is_randomised) = runtime::track_randomised(|| compute(forecast));
            assert!(found == compute(every), "{generators:?} modulo {prime}");
            let is_regular = index == 0 && generators.len() <= 6 && prime > 1 << 15;
            assert!(!(is_regular && is_randomised), "modulo {prime}");
        }
    }
}

#[test]
fn the_sieve_finds_what_reducing_every_target_does() {
    let mut random = Random::new(6);
    for (round, prime) in PRIMES.into_iter().enumerate() {
        let ring = PolyRing::new(WordField::new(prime), Order::grevlex(6));
        // Sparse cubics have degrees that fall, and too many quadrics have little else.
        let cubics = Vec::from_iter((0..6).map(|_| random_poly(&ring, &mut random, 5, 3)));
        for generators in [cubics, quadrics(&ring, 5 + round % 3, &mut random)] {
            let every = on_threads(1, true, || basis(&ring, &generators));
            for (threads, options) in (1..).zip(all_options().into_iter().step_by(2)) {
                let sieved = on_threads(threads, false, || basis_with(&ring, &generators, options));
                assert!(sieved.polynomials(ring.field()) == every, "{generators:?} modulo {prime}");
            }
        }
    }
}

/// Checks that a method which reduces every target takes over from the sieve, and that it gives the same basis with the
/// same work on any number of threads.
fn assert_specialised(ring: &PolyRing<WordField>, generators: &[Poly<u64>]) {
    let run = |threads, specialises| {
        let options = Options { kernel: Kernel::chosen(), exact_allowance: 0, specialises, records: false, gap: None };
        let start = runtime::work_done();
        let basis = on_threads(threads, false, || basis_with(ring, generators, options).polynomials(ring.field()));
        (basis, runtime::work_done() - start)
    };
    let (general, specialised) = (run(1, false), run(1, true));
    assert!(general.0 == specialised.0, "{generators:?}");
    assert_ne!(general.1, specialised.1, "no other method was taken");
    assert!(run(3, true) == specialised);
}

#[test]
fn bit_rows_give_the_basis_that_blocks_give() {
    let mut random = Random::new(7);
    // The last has more than one strip of free columns, and enough targets for the larger tables.
    for (variables, count) in [(6, 3), (9, 9), (11, 5), (14, 13)] {
        let ring = PolyRing::new(WordField::new(2), Order::grevlex(variables));
        let power = |v, e| ring.monomial(&monomial::power(variables, v, e));
        let mut generators = quadrics(&ring, count, &mut random);
        generators.extend((0..variables).map(|v| ring.sub(&power(v, 2), &power(v, 1))));
        assert_specialised(&ring, &generators);
    }
}

/// The entries of the product of two generic matrices, with a random scale on each summand.
fn matrix_product(
    prime: u64,
    [rows, inner, columns]: [usize; 3],
    random: &mut Random,
) -> (PolyRing<WordField>, Vec<Poly<u64>>) {
    let variables = inner * (rows + columns);
    let ring = PolyRing::new(WordField::new(prime), Order::grevlex(variables));
    let scales = Vec::from_iter((0..inner).map(|_| 1 + random.below(prime - 1)));
    let variable = |line: usize, k: usize| monomial::power(variables, inner * line + k, 1);
    let entry = |(i, j)| {
        ring.from_terms((0..inner).map(|k| (scales[k], monomial::product(&variable(i, k), &variable(rows + j, k)))))
    };
    let entries = Vec::from_iter((0..rows * columns).map(|n| entry((n / columns, n % columns))));
    (ring, entries)
}

#[test]
fn sparse_rows_give_the_remainders_that_blocks_give() {
    let mut random = Random::new(8);
    for prime in [3, 32003, (1 << 63) - 25] {
        let (ring, generators) = matrix_product(prime, [5, 4, 5], &mut random);
        let mut run = Run::<i128>::new(&ring, &nonzero(&generators), Options::recording(None));
        let matrix = loop {
            let batch = run.select_pairs().expect("some matrix is large");
            let rows = Rows { reducers: run.pairs.minimal(), pairs: &batch.pairs, polynomials: &[] };
            let (matrix, _) = preprocess(&mut run.shapes, ring.order(), rows);
            if matrix.entries >= linear::FEWEST_SPARSE_ENTRIES {
                break matrix;
            }
            run.step(&batch);
        };
        let describe =
            |echelon: linear::Echelon<_>| format!("{:?} {:?}", echelon.leads, run.algebra.stored(echelon.tails));
        let by_blocks = describe(run.algebra.echelon(&matrix, &matrix.targets_by_lead()));
        for threads in [1, 3] {
            assert!(describe(on_threads(threads, false, || run.algebra.sparse_echelon(&matrix).unwrap())) == by_blocks);
        }
    }
}

#[test]
fn a_matrix_for_each_multidegree_gives_the_basis_that_one_for_each_degree_gives() {
    let mut random = Random::new(8);
    for prime in [3, 32003, (1 << 31) - 1, (1 << 63) - 25] {
        let (ring, generators) = matrix_product(prime, [4, 3, 4], &mut random);
        assert_specialised(&ring, &generators);
    }
}

/// With variables of weight 0, one new leading monomial may divide another of a different multidegree.
#[test]
fn a_grading_that_is_not_positive_splits_no_batch() {
    let (ring, generators) = matrix_product(32003, [4, 3, 3], &mut Random::new(1));
    let ring = ring.with_order(Order::lex(ring.width()));
    let generators = Vec::from_iter(generators.iter().map(|f| ring.reorder(f)));
    let flat = ring.with_grading((0..ring.width()).map(|variable| u32::from(variable < 12)).collect());
    let mut run = Run::<i32>::new(&flat, &nonzero(&generators), Options::recording(None));
    let degrees = std::iter::from_fn(|| run.select_pairs().map(|batch| run.step(&batch))).count();
    assert!(run.pairs.is_homogeneous && run.steps.len() == degrees);
    assert!(basis(&flat, &generators) == basis(&ring, &generators));
}

#[test]
fn a_trace_that_is_split_by_multidegrees_is_replayed() {
    let (ring, generators) = matrix_product(65537, [4, 3, 4], &mut Random::new(1));
    let mut run = Run::<i64>::new(&ring, &nonzero(&generators), Options::recording(None));
    let degrees = std::iter::from_fn(|| run.select_pairs().map(|batch| run.step(&batch))).count();
    assert!(run.steps.len() > degrees, "no batch was split");
    let (trace, _) = Trace::learn(&ring, &generators, None);
    let (other, generators) = matrix_product((1 << 31) - 1, [4, 3, 4], &mut Random::new(2));
    for trust in [Trust::Full, Trust::None] {
        let residues = trace.replay(*other.field(), &generators, trust).unwrap();
        assert!(trace.basis(residues).polynomials(other.field()) == basis(&other, &generators));
    }
}

/// A polynomial of the ideal whose tail is standard is its leading monomial less the normal form of that.
#[test]
fn a_border_lies_in_the_ideal_at_another_prime_and_has_standard_tails() {
    let mut random = Random::new(11);
    for count in 1..=4 {
        let [(ring, generators), (other, replayed)] = [1_073_741_827, (1 << 31) - 1].map(|prime| {
            let ring = PolyRing::new(WordField::new(prime), Order::grevlex(3));
            (ring.clone(), quadrics(&ring, count, &mut random))
        });
        let (field, expected) = (*other.field(), textbook(&other, &replayed));
        let is_standard = |m: &[u32]| !expected.iter().any(|f| monomial::divides(f.leading_monomial(), m));
        let monomials: [&[u32]; 4] = [&[2, 0, 1], &[4, 1, 0], &[2, 0, 0], &[2, 0, 1]];
        let (trace, residues) = Trace::learn(&ring, &generators, None);
        let border = Border::learn(&trace, &ring, &residues, &monomials);
        let residues = border.replay(&trace, field, &trace.replay(field, &replayed, Trust::Full).unwrap()).unwrap();
        let polynomials = border.polynomials(residues).polynomials(&field);
        assert_eq!(Vec::from_iter(polynomials.iter().map(Poly::leading_monomial)), monomials);
        assert!(polynomials.iter().all(|f| f.monomials().skip(1).all(is_standard)));
        assert_eq!(textbook(&other, &[replayed, polynomials].concat()), expected);
    }
}

#[test]
fn threads_build_the_same_matrix_with_the_same_work() {
    let (ring, mut random) = (PolyRing::new(WordField::new(32003), Order::grevlex(10)), Random::new(9));
    let mut polynomials = basis(&ring, &quadrics(&ring, 3, &mut random));
    let count = polynomials.len() as u32;
    polynomials.push(random_poly(&ring, &mut random, 6000, 8));
    let build = |threads| {
        let (mut shapes, start) = (Shapes::of(ring.width(), &nonzero(&polynomials)), runtime::work_done());
        let reducers = Vec::from_iter(0..count);
        let build =
            || preprocess(&mut shapes, ring.order(), Rows { reducers: &reducers, pairs: &[], polynomials: &[count] });
        let (matrix, monomials) = on_threads(threads, false, build);
        assert!(matrix.entries > 1 << 18, "{} entries are too few for threads", matrix.entries);
        let describe = |row| format!("{row:?} {:?}", matrix.tail(row, 0, &mut Vec::new()));
        let rows = Vec::from_iter(matrix.reducers.iter().chain(&matrix.targets).map(describe));
        (rows, format!("{:?} {monomials:?}", matrix.pivots), runtime::work_done() - start)
    };
    assert!(build(1) == build(3));
}

/// The second matrix has some of the first one's rows, and new rows. It has gained a reducer, and lost one.
#[test]
fn a_matrix_that_copies_from_the_last_one_is_the_one_built_afresh() {
    let (ring, mut random) = (PolyRing::new(WordField::new(32003), Order::grevlex(10)), Random::new(10));
    let generators = quadrics(&ring, 4, &mut random);
    let mut run = Run::<i32>::new(&ring, &nonzero(&generators), Options::recording(None));
    let minimal = run.complete();
    let (mut shapes, first) = (run.shapes.clone(), run.shapes.len());
    let targets = [7, 8].map(|degree| random_poly(&ring, &mut random, 3000, degree));
    shapes.join(Shapes::of(ring.width(), &nonzero(&targets)));
    let reducers = shapes.by_preference(&minimal);
    let earlier = Rows { reducers: &reducers[1..], pairs: &[[minimal[4], minimal[5]]], polynomials: &[first] };
    let later = Rows { reducers: &[&reducers[..2], &reducers[3..]].concat(), pairs: &[], polynomials: &[first + 1] };
    let mut build = |threads, remembers| {
        let mut preprocessor = symbolic::Preprocessor::new(remembers);
        preprocessor.preprocess(&mut shapes, ring.order(), earlier);
        let start = runtime::work_done();
        let (matrix, monomials) =
            on_threads(threads, false, || preprocessor.preprocess(&mut shapes, ring.order(), later));
        assert!(matrix.entries > 1 << 18, "{} entries are too few for threads", matrix.entries);
        (format!("{matrix:?} {monomials:?}"), runtime::work_done() - start)
    };
    let (afresh, copied) = (build(1, false), build(1, true));
    assert!(afresh.0 == copied.0 && afresh.1 != copied.1);
    assert!(copied == build(3, true));
}

#[test]
fn exponents_outgrow_their_packing_up_to_the_limit() {
    // Each variable is the square of the next.
    let ring = PolyRing::new(WordField::new(101), Order::lex(18));
    let power = |v, e| ring.monomial(&monomial::power(18, v, e));
    let generators = Vec::from_iter((0..11).map(|v| ring.sub(&power(v, 1), &power(v + 1, 2))));
    assert_eq!(basis(&ring, &generators).last(), Some(&ring.sub(&power(0, 1), &power(11, 1 << 11))));
    let ring = PolyRing::new(WordField::new(7), Order::lex(2));
    let curve = |x, y| ring.sub(&ring.monomial(&[x, 0]), &ring.monomial(&[0, y]));
    let power = |exponent| [curve(1, 1 << 30), ring.monomial(&[1, exponent])];
    assert_eq!(basis(&ring, &power((1 << 30) - 1))[0], ring.monomial(&[0, monomial::MAX_EXPONENT]));
    let outcome = Budget::new(Limits::default(), Memo::new(0)).run(|| basis(&ring, &power(1 << 30)));
    assert!(matches!(outcome, Err(runtime::Interrupt::Limit(_))));
}

#[test]
fn many_variables_are_sorted_beyond_one_key() {
    let mut random = Random::new(4);
    for order in global_orders(150) {
        let ring = PolyRing::new(WordField::new(32003), order);
        let generators: Vec<_> = (0..3).map(|_| random_poly(&ring, &mut random, 3, 3)).collect();
        assert_basis(&ring, &generators, &textbook(&ring, &generators));
        let long = [random_poly(&ring, &mut random, 600, 4)];
        assert_eq!(basis(&ring, &long), [ring.monic(&long[0])]);
    }
}

#[test]
fn a_matrix_may_have_more_columns_than_sixteen_bits_number() {
    let ring = PolyRing::new(WordField::new(32003), Order::lex(2));
    let f = ring.from_terms((0..70_000).map(|k| (1 + u64::from(k) % 7, vec![k % 2, k / 2])));
    let divisor = [ring.sub(&ring.monomial(&[1, 0]), &ring.monomial(&[0, 3]))];
    let substituted = ring.from_terms(f.terms().map(|(&c, m)| (c, vec![0, 3 * m[0] + m[1]])));
    assert!(normal_forms(&ring, &divisor, &[f]) == [substituted]);
}

#[test]
fn normal_forms_are_the_remainders_of_division() {
    let mut random = Random::new(5);
    for (prime, order) in PRIMES.into_iter().zip(global_orders(3).into_iter().cycle()) {
        let ring = PolyRing::new(WordField::new(prime), order);
        let basis = basis(&ring, &quadrics(&ring, 2, &mut random));
        let polynomials: Vec<_> = (0..70).map(|i| random_poly(&ring, &mut random, i % 7, 5)).collect();
        let remainders: Vec<_> = polynomials.iter().map(|f| ring.divide(f, &basis).1).collect();
        assert_eq!(normal_forms(&ring, &basis, &polynomials), remainders);
    }
}
