use super::{Case, Flaw, Parametric};
use crate::algebra::solve::tests::with_budget;
use crate::algebra::testing::{global_orders, random_poly};
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, Random, Scalar, groebner};

/// Runs `test` on random generators over fields with two parameters.
fn for_random_ideals(rounds: usize, mut test: impl FnMut(&Parametric, &[Poly], &[Case])) {
    let (mut random, orders) = (Random::new(0), global_orders(2));
    for round in 0..rounds {
        let base = if round % 2 == 0 { Coefficients::Rationals } else { Coefficients::prime(&5.into()) };
        let ring =
            PolyRing::new(base.with_parameters(vec!["a".into(), "b".into()]), orders[round / 2 % orders.len()].clone());
        let parametric = Parametric::of(&ring).unwrap();
        let draw = |_| parametric.flattening.restore(&random_poly(&parametric.flattening.flat, &mut random, 3, 3));
        let generators: Vec<Poly> = (0..2 + round % 3 / 2).map(draw).collect();
        with_budget(false, || test(&parametric, &generators, &parametric.groebner_system(&generators)));
    }
}

#[test]
fn one_case_holds_at_each_point_of_a_grid_and_its_basis_specialises() {
    for_random_ideals(36, |parametric, generators, cases| {
        let field = parametric.parameters().field();
        let ring = parametric.ring.with_field(field.clone());
        for place in 0..25 {
            let point = [place / 5, place % 5].map(|k: i32| field.integer(&(k - 2).into()));
            let value = |f: &Poly| f.evaluate(field, &point, Scalar::clone);
            let vanish = |list: &[Poly]| list.iter().all(|f| field.is_zero(&value(f)));
            let holding: Vec<&Case> =
                cases.iter().filter(|it| vanish(&it.segment.zero) && !vanish(&it.segment.nonzero)).collect();
            assert_eq!(holding.len(), 1);
            let special = |list: &[Poly]| -> Vec<Poly> {
                list.iter().map(|f| ring.map_coefficients(f, |c| value(&c.fraction().numerator))).collect()
            };
            let (basis, expected) = (special(&holding[0].basis), groebner::basis(&ring, &special(generators)));
            assert!(basis.iter().all(|f| expected.contains(f)));
            assert_eq!(
                basis.iter().map(|f| f.leading_monomial().to_vec()).collect::<Vec<_>>(),
                expected.leading_monomials()
            );
        }
    });
}

#[test]
fn another_system_is_accepted_and_a_damaged_one_is_not() {
    for_random_ideals(12, |parametric, generators, cases| {
        let (ring, a) = (parametric.parameters(), [parametric.parameters().variable(0)]);
        let halves = |case: &Case| {
            let basis = [&case.basis[..], generators].concat();
            [case.segment.on(&a), case.segment.off(ring, &a)].map(|segment| Case { segment, basis: basis.clone() })
        };
        assert_eq!(parametric.verify(cases, &cases.iter().flat_map(halves).collect::<Vec<_>>()), Ok(()));
        assert_eq!(parametric.verify(cases, &cases[1..]), Err(Flaw::Gap));
        assert_eq!(parametric.verify(cases, &[cases, &cases[..1]].concat()), Err(Flaw::Overlap(0, cases.len())));
        for place in (0..cases.len()).filter(|&place| !cases[place].basis.is_empty()) {
            let mut damaged = cases.to_vec();
            let dropped = damaged[place].basis.remove(0);
            assert_eq!(parametric.verify(cases, &damaged), Err(Flaw::Incomplete(place)));
            if !dropped.is_constant() {
                damaged[place].basis.push(parametric.ring.add(&dropped, &parametric.ring.one()));
                assert_eq!(parametric.verify(cases, &damaged), Err(Flaw::NotInIdeal(place)));
            }
        }
    });
}
