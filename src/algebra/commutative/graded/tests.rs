use super::*;
use crate::algebra::commutative::module::Submodule;
use crate::algebra::commutative::module::tests::{random_form, random_graded, random_module, small_ring};
use crate::algebra::poly::{Pieces, monomial};
use crate::algebra::testing::global_orders;
use crate::algebra::{
    Coefficients, Degree, Domain, Grading, Integer, Matrix, Order, Poly, PolyRing, Random, Rational, Step, groebner,
};

fn graded_examples(seed: u64) -> impl Iterator<Item = Submodule> {
    let mut random = Random::new(seed);
    (0..24).map(move |round| random_graded(&small_ring(round, 3 + round / 12), &mut random, 1 + round / 6 % 2, 4))
}

fn assert_exact(module: &Submodule, maps: &[Submodule], is_whole: bool) {
    let mut kernel = module.clone();
    for image in maps {
        assert!(image.equals(&kernel));
        kernel = image.syzygies();
    }
    assert!(!is_whole || kernel.is_zero());
}

fn assert_minimal(maps: &[Submodule]) {
    assert!(maps.iter().skip(1).all(|map| map.rank_at_origin() == 0));
}

#[test]
fn graded_resolutions_are_exact_and_minimal_with_the_ranks_of_the_betti_table() {
    for module in graded_examples(1) {
        let rows = betti(&module, None).expect("it is graded").rows_from(0);
        let totals: Vec<usize> = (1..rows[0].len()).map(|level| rows.iter().map(|row| row[level]).sum()).collect();
        let by_schreyer = resolution::by_schreyer(&module, usize::MAX);
        for maps in [resolution(&module, None).expect("it is finite"), by_schreyer] {
            assert_exact(&module, &maps, true);
            assert_minimal(&maps);
            assert_eq!(maps.iter().map(|map| map.columns().len()).collect::<Vec<_>>(), totals);
        }
    }
}

#[test]
fn dense_forms_have_exact_minimal_resolutions_of_any_length() {
    let mut random = Random::new(9);
    for (round, degrees) in [[2, 2, 2, 2, 2], [2, 2, 3, 3, 3], [1, 2, 2, 3, 4]].into_iter().enumerate() {
        let ring = small_ring(round, 4).with_field(Coefficients::prime(&[2, 101, 32003][round].into()));
        let module = Submodule::ideal(&ring, &[], &degrees.map(|degree| random_form(&ring, &mut random, 12, degree)));
        let maps = resolution::by_schreyer(&module, usize::MAX);
        assert_exact(&module, &maps, true);
        assert_minimal(&maps);
        assert_eq!(resolution::by_schreyer(&module, 2), maps[..2]);
    }
}

#[test]
fn inhomogeneous_resolutions_are_exact_and_short() {
    let mut random = Random::new(2);
    for round in 0..12 {
        let module = random_module(&small_ring(round, 3), &mut random, 1 + round / 6, 3);
        let maps = resolution(&module, None).expect("it is finite");
        assert_exact(&module, &maps, true);
        assert!(maps.len() <= 3);
    }
}

#[test]
fn local_resolutions_are_exact_and_minimal() {
    let mut random = Random::new(3);
    for round in 0..9 {
        let ring = small_ring(round, 2).with_order(Order::new(2, Step::degree(&[0, 1], -1).then_revlex(&[0, 1])));
        let mut generator = || ring.sum(&[2, 3].map(|degree| random_form(&ring, &mut random, 2, degree)));
        let module = Submodule::ideal(&ring, &[], &[generator(), generator(), generator()]);
        let maps = resolution(&module, None).expect("it is finite");
        assert_exact(&module, &maps, true);
        assert_minimal(&maps);
        assert_eq!(projective_dimension(&module), Ok(maps.len()));
    }
}

#[test]
fn the_residue_field_of_a_complete_intersection_has_the_resolution_of_tate() {
    let ring = small_ring(0, 2);
    let relations = [[2, 0], [0, 3]].map(|m| ring.monomial(&m));
    let module = Submodule::ideal(&ring, &relations, &[ring.variable(0), ring.variable(1)]);
    assert!(resolution(&module, None).expect_err("it never ends").message.contains("infinite"));
    let maps = resolution(&module, Some(5)).expect("a length is given");
    assert_exact(&module, &maps, false);
    assert_eq!(maps.iter().map(|map| map.columns().len()).collect::<Vec<_>>(), [2, 3, 4, 5, 6]);
}

#[test]
fn over_a_quotient_ring_the_frame_and_the_kernels_agree() {
    let mut random = Random::new(8);
    for round in 0..12 {
        let ring = small_ring(round, 3);
        let relations: Vec<Poly> = (0..1 + round / 4).map(|_| random_form(&ring, &mut random, 3, 2)).collect();
        let module = random_graded(&ring, &mut random, 1 + round % 2, 2).with_relations(&relations).pruned();
        let (by_frame, by_kernels) = (resolution::by_schreyer(&module, 4), resolution::by_syzygies(&module, 4, true));
        assert_exact(&module, &by_frame, false);
        assert_minimal(&by_frame);
        let ranks = |maps: &[Submodule]| maps.iter().map(|map| map.columns().len()).collect::<Vec<_>>();
        assert_eq!(ranks(&by_frame), ranks(&by_kernels));
        let rows = betti(&module, Some(4)).expect("it is graded").rows_from(0);
        let totals: Vec<usize> = (1..rows[0].len()).map(|level| rows.iter().map(|row| row[level]).sum()).collect();
        assert_eq!(totals, ranks(&by_kernels));
    }
}

#[test]
fn a_truncated_basis_is_the_start_of_the_whole_one() {
    let mut random = Random::new(10);
    for round in 0..12 {
        let ring = small_ring(round, 4).with_order(global_orders(4)[round % 6].clone());
        let forms = [2, 2, 3].map(|degree| random_form(&ring, &mut random, 4, degree));
        let (ideal, whole) = (Submodule::ideal(&ring, &[], &forms), groebner::basis(&ring, &forms));
        for bound in 1..6 {
            let low: Vec<Poly> = whole.elements().iter().filter(|f| f.degree() <= Some(bound)).cloned().collect();
            assert_eq!(basis_up_to(&ring, &ideal, bound.into()), Ok(low));
            let piece = graded_piece(&ideal, &i128::from(bound).into()).expect("it is homogeneous");
            let all = Integer::binomial(&(bound + 3).into(), 3);
            assert_eq!(all, (piece.len() + standard_monomials_of_degree(&whole, bound).len()).into());
            assert!(piece.iter().all(|f| whole.contains(f)));
        }
    }
}

#[test]
fn multigraded_hilbert_functions_count_standard_monomials() {
    let grading = Grading::new(vec![vec![1, 1, 0, -2], vec![0, 0, 1, 1]]).expect("it is a Hirzebruch surface's");
    let ring = small_ring(0, 4).with_multigrading(grading.clone());
    let leading = [[2, 1, 0, 1], [0, 2, 1, 0], [1, 0, 2, 2]];
    let series = Submodule::ideal(&ring, &[], &leading.map(|m| ring.monomial(&m))).hilbert_series(None);
    let mut counts = std::collections::BTreeMap::<Degree, [usize; 2]>::new();
    for index in 0..12u32.pow(4) {
        let m = [0, 1, 2, 3].map(|v| index / 12u32.pow(v) % 12);
        let count = counts.entry(grading.of_monomial(&m)).or_default();
        *count = [count[0] + 1, count[1] + usize::from(!leading.iter().any(|lead| monomial::divides(lead, &m)))];
    }
    for degree in (-7..5).flat_map(|a| (-1..4).map(move |b| Degree::from_iter([a, b]))) {
        let ([all, standard], mut listed) = (counts.get(&degree).copied().unwrap_or_default(), 0);
        Pieces::new(&grading).for_each(&degree, |m| listed += usize::from(grading.of_monomial(m) == degree));
        assert_eq!((listed, series.coefficient(&degree)), (all, standard.into()), "{degree}");
    }
}

#[test]
fn the_betti_table_gives_the_hilbert_function() {
    for module in graded_examples(4) {
        let (series, rows) = (module.hilbert_series(None), betti(&module, None).expect("graded").rows_from(0));
        let others = module.ring().width() - 1;
        for degree in 0..12 {
            let mut expected = Integer::ZERO;
            for (row, level) in (0..rows.len()).flat_map(|row| (0..rows[0].len()).map(move |level| (row, level))) {
                let free = (row + level <= degree)
                    .then(|| Integer::binomial(&(degree - row - level + others).into(), others as u64));
                let sign: i64 = if level % 2 == 0 { 1 } else { -1 };
                expected += &(free.unwrap_or_default() * Integer::from(sign * rows[row][level] as i64));
            }
            assert_eq!(series.coefficient_of_weight(&degree.into()), expected);
        }
        let polynomial = series.polynomial().expect("no weights");
        let value = polynomial.iter().rev().fold(Rational::from(0), |value, c| &(&value * &Rational::from(50)) + c);
        assert_eq!(value, Rational::from(series.coefficient(&50.into())));
    }
}

/// The length of a longest regular sequence of random linear forms on the quotient.
fn depth_by_definition(module: &Submodule, random: &mut Random) -> usize {
    let ring = module.ring();
    let form = ring
        .from_terms((0..ring.width()).map(|v| {
            (ring.field().integer(&random.below(32003).into()), ring.variable(v).leading_monomial().to_vec())
        }));
    let multiples = module.ambient().times(&[form]);
    let is_regular = multiples.syzygies_modulo(module).is_subset(module);
    if is_regular { 1 + depth_by_definition(&module.sum(&multiples), random) } else { 0 }
}

#[test]
fn depth_and_projective_dimension_add_up() {
    let mut random = Random::new(5);
    for module in graded_examples(5).step_by(3) {
        let found = depth_by_definition(&module, &mut random);
        assert_eq!(depth(&module), Ok(found));
        assert_eq!(projective_dimension(&module), Ok(module.ring().width() - found));
    }
}

#[test]
fn weighted_hilbert_functions_count_standard_monomials() {
    let ring = PolyRing::new(Coefficients::Rationals, Order::weighted(&[2, 3, 4])).with_grading(vec![2, 3, 4]);
    let generators = [ring.sub(&ring.monomial(&[3, 0, 0]), &ring.monomial(&[0, 2, 0]))];
    let series = Submodule::ideal(&ring, &[], &generators).hilbert_series(None);
    let basis = groebner::basis(&ring, &generators);
    for degree in 0..60u64 {
        assert_eq!(
            series.coefficient_of_weight(&degree.into()),
            standard_monomials_of_degree(&basis, degree).len().into()
        );
    }
    assert!(series.polynomial().expect_err("it has period 4").message.contains("quasi-polynomial"));
}

#[test]
fn the_koszul_complex_is_exact_just_for_regular_sequences() {
    let mut random = Random::new(6);
    for round in 0..18 {
        let ring = small_ring(round, 3);
        let forms: Vec<Poly> = (0..3).map(|_| random_form(&ring, &mut random, 2 + round / 3, 2)).collect();
        let maps = koszul(&ring, &forms);
        let image = |map| Submodule::image(&ring, &[], map);
        assert!(maps.windows(2).all(|pair| pair[0].product(&ring, &pair[1]).entries().iter().all(Poly::is_zero)));
        assert_eq!(image(&maps[0]).syzygies().is_subset(&image(&maps[1])), is_regular_sequence(&ring, &[], &forms));
        let reversed: Vec<Poly> = forms.iter().rev().cloned().collect();
        assert_eq!(verify_koszul(&ring, &[], &maps, &koszul(&ring, &reversed)), Ok(()), "round {round}");
    }
}

#[test]
fn the_minors_of_a_mu_basis_are_the_parametrisation() {
    let mut random = Random::new(7);
    let ring = small_ring(2, 2);
    for degree in 2..7 {
        let forms = [ring.monomial(&[degree as u32, 0]), random_form(&ring, &mut random, 5, degree)];
        let forms = [&forms[..], &[ring.add(&forms[0], &ring.monomial(&[0, degree as u32]))]].concat();
        let affine: Vec<Poly> = forms.iter().map(|f| ring.rename(f, |v| (v == 0).then_some(0))).collect();
        for curve in [forms, affine] {
            let basis = mu_basis(&ring, &curve).expect("it is a curve");
            assert_eq!(basis.iter().filter_map(|v| v.iter().filter_map(Poly::degree).max()).sum::<u64>(), degree);
            let minors = crate::algebra::fields::matrix::minors(&ring, &Matrix::from_rows(basis), 2);
            assert!(Submodule::ideal(&ring, &[], &minors).equals(&Submodule::ideal(&ring, &[], &curve)));
        }
    }
}
