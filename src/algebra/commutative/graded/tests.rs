use super::*;
use crate::algebra::commutative::module::tests::{random_form, random_graded, random_module, small_ring};
use crate::algebra::commutative::module::{self, Submodule};
use crate::algebra::{Coefficients, Domain, Integer, Matrix, Order, Poly, PolyRing, Random, Step, groebner};

fn graded_examples(seed: u64) -> impl Iterator<Item = Submodule> {
    let mut random = Random::new(seed);
    (0..24).map(move |round| random_graded(&small_ring(round, 3 + round / 12), &mut random, 1 + round / 6 % 2, 4))
}

fn assert_exact(module: &Submodule, maps: &[Matrix], is_whole: bool) {
    let mut kernel = module.clone();
    for map in maps {
        let image = Submodule::image(module.ring(), module.relations(), map);
        assert!(image.equals(&kernel));
        kernel = image.syzygies();
    }
    assert!(!is_whole || kernel.is_zero());
}

fn assert_minimal(module: &Submodule, maps: &[Matrix]) {
    assert!(maps.iter().skip(1).all(|map| Submodule::image(module.ring(), &[], map).rank_at_origin() == 0));
}

#[test]
fn graded_resolutions_are_exact_and_minimal_with_the_ranks_of_the_betti_table() {
    for module in graded_examples(1) {
        let rows = betti(&module, None).expect("it is graded").rows();
        let totals: Vec<usize> = (1..rows[0].len()).map(|level| rows.iter().map(|row| row[level]).sum()).collect();
        let by_schreyer = resolution::by_schreyer(&module, usize::MAX);
        for maps in [resolution(&module, None).expect("it is finite"), by_schreyer] {
            assert_exact(&module, &maps, true);
            assert_minimal(&module, &maps);
            assert_eq!(maps.iter().map(Matrix::columns).collect::<Vec<_>>(), totals);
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
        assert_minimal(&module, &maps);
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
        assert_minimal(&module, &maps);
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
    assert_eq!(maps.iter().map(Matrix::columns).collect::<Vec<_>>(), [2, 3, 4, 5, 6]);
}

#[test]
fn the_betti_table_gives_the_hilbert_function() {
    for module in graded_examples(4) {
        let (series, rows) =
            (HilbertSeries::of(&module).expect("graded"), betti(&module, None).expect("graded").rows());
        let others = module.ring().width() - 1;
        for degree in 0..12 {
            let mut expected = Integer::ZERO;
            for (row, level) in (0..rows.len()).flat_map(|row| (0..rows[0].len()).map(move |level| (row, level))) {
                let free = (row + level <= degree)
                    .then(|| Integer::binomial(&(degree - row - level + others).into(), others as u64));
                let sign: i64 = if level % 2 == 0 { 1 } else { -1 };
                expected += &(free.unwrap_or_default() * Integer::from(sign * rows[row][level] as i64));
            }
            assert_eq!(series.coefficient(&degree.into()), expected);
        }
        let far = [Coefficients::Rationals.integer(&50.into())];
        let value = series.polynomial().expect("no weights").evaluate(&Coefficients::Rationals, &far, Clone::clone);
        assert_eq!(value, Coefficients::Rationals.integer(&series.coefficient(&50.into())));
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
    let series = HilbertSeries::of(&Submodule::ideal(&ring, &[], &generators)).expect("it is homogeneous");
    let basis = groebner::basis(&ring, &generators);
    for degree in 0..60u64 {
        assert_eq!(series.coefficient(&degree.into()), standard_monomials_of_degree(&basis, degree).len().into());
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
        assert!(maps.windows(2).all(|pair| module::is_zero(pair[0].product(&ring, &pair[1]).entries())));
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
