use super::*;
use crate::algebra::commutative::germ::{milnor, multiplicity, tjurina};
use crate::algebra::commutative::ideal;
use crate::algebra::commutative::module::Submodule;
use crate::algebra::testing::random_poly;
use crate::algebra::{Coefficients, Integer, Order, Random, Scalar, Step, groebner};

/// `neggrevlex`, `neggrlex`, a weighted local order, `neglex`, and two mixed orders.
fn local_orders(variables: usize) -> Vec<Order> {
    let all = Vec::from_iter(0..variables);
    let neglex = |variables: &[usize]| variables.iter().copied().map(Step::Smaller).collect::<Vec<_>>();
    let steps = [
        Step::degree(&all, -1).then_revlex(&all),
        [vec![Step::degree(&all, -1)], Step::lex(&all)].concat(),
        Step::row(all.iter().map(|&v| -1 - v as i64)).then_revlex(&all),
        neglex(&all),
        [Step::lex(&all[..1]), Step::degree(&all[1..], -1).then_revlex(&all[1..])].concat(),
        [neglex(&all[..1]), Step::grevlex(&all[1..])].concat(),
    ];
    steps.into_iter().map(|steps| Order::new(variables, steps)).collect()
}

fn prime_field() -> Coefficients {
    Coefficients::prime(&32003.into())
}

fn singular_generators(ring: &PolyRing, random: &mut Random, count: usize) -> Vec<Poly> {
    let mut generator = || random_poly(ring, random, 4, 4).filter(|m| monomial::degree(m) >= 2);
    std::iter::repeat_with(&mut generator).filter(|f| !f.is_zero()).take(count).collect()
}

fn leading(ring: &PolyRing, basis: Vec<Poly>) -> Vec<Vec<u32>> {
    let mut leading: Vec<_> = minimal(ring, basis).iter().map(|g| g.leading_monomial().to_vec()).collect();
    leading.sort();
    leading
}

#[test]
fn the_three_algorithms_find_one_leading_ideal() {
    let mut random = Random::new(1);
    let (mut by_mora, mut by_series) = (0, 0);
    for round in 0..120 {
        let variables = 2 + round / 6 % 2;
        let ring = PolyRing::new(prime_field(), local_orders(variables).swap_remove(round % 6));
        let mut generators = singular_generators(&ring, &mut random, variables + round / 12 % 2);
        for (v, f) in generators.iter_mut().enumerate().take(variables * (round / 24 % 2)) {
            *f = ring.add(f, &ring.monomial(&monomial::power(variables, v, 5)));
        }
        let expected = leading(&ring, lazard::basis(&ring, &generators));
        if let Some(basis) = attempt(1 << 21, || mora::basis(&ring, &generators)) {
            assert_eq!(leading(&ring, basis), expected, "round {round}");
            by_mora += 1;
        }
        if let Some(Some(basis)) = attempt(1 << 20, || series::basis(&ring, &generators)) {
            assert_eq!(leading(&ring, basis), expected, "round {round}");
            by_series += 1;
        }
    }
    assert!(by_mora > 100 && by_series > 20, "{by_mora} and {by_series} comparisons");
}

#[test]
fn a_unit_times_each_basis_element_is_a_combination_of_the_generators() {
    let mut random = Random::new(2);
    for round in 0..36 {
        let ring = PolyRing::new(prime_field(), local_orders(2).swap_remove(round % 6));
        let generators = singular_generators(&ring, &mut random, 2);
        let module = Submodule::ideal(&ring, &[], &generators);
        for g in standard_basis(&ring, &generators) {
            let (unit, cofactors) = module.lift(std::slice::from_ref(&g)).expect("it is a member");
            assert!(is_unit(&unit));
            assert_eq!(ring.mul(&unit, &g), ring.dot(&cofactors, &generators), "round {round}");
        }
    }
}

#[test]
fn a_weak_normal_form_is_standard_and_generates_what_the_dividend_does() {
    let mut random = Random::new(3);
    for round in 0..48 {
        let ring = PolyRing::new(prime_field(), local_orders(2).swap_remove(round % 6));
        let generators = singular_generators(&ring, &mut random, 1 + round / 6 % 2);
        let basis = groebner::basis(&ring, &generators);
        let f = singular_generators(&ring, &mut random, 1).remove(0);
        let r = basis.reduce(&f);
        assert!(r.is_zero() || !basis.leading_monomials().iter().any(|m| monomial::divides(m, r.leading_monomial())));
        let with = |h: &Poly| Submodule::ideal(&ring, &[], &[&generators[..], std::slice::from_ref(h)].concat());
        assert!(with(&f).lift(std::slice::from_ref(&r)).is_some() && with(&r).lift(&[f]).is_some(), "round {round}");
    }
}

#[test]
fn multiplicities_add_up_to_the_degree() {
    let mut random = Random::new(4);
    for field in [Coefficients::Rationals, prime_field()] {
        let ring = PolyRing::new(field.clone(), Order::grevlex(2));
        for _ in 0..6 {
            // Products of lines x = a and of parabolas y = b + x^2, all through points with small coordinates.
            let (x, y) = (ring.variable(0), ring.sub(&ring.variable(1), &ring.monomial(&[2, 0])));
            let mut product = |of: &Poly| {
                (0..4).fold(ring.one(), |p, _| ring.mul(&p, &ring.sub(of, &ring.integer(&random.between(0, 2).into()))))
            };
            let generators = [product(&x), product(&y)];
            let points = (0..3i64).flat_map(|a| (0..7i64).map(move |b| [a, b]));
            let at = |point: [i64; 2]| multiplicity(&ring, &generators, &point.map(|c| field.integer(&c.into())));
            let total = points.fold(Integer::ZERO, |sum, point| sum + at(point).expect("the points are isolated"));
            assert_eq!(total, ideal::degree_of(&crate::algebra::groebner::any_basis(&ring, &generators), &generators));
        }
    }
}

#[test]
fn the_lifted_basis_is_the_exact_one() {
    let mut random = Random::new(7);
    let ring = PolyRing::new(Coefficients::Rationals, local_orders(2).swap_remove(0));
    for _ in 0..4 {
        let mut generator = |power| ring.add(&ring.monomial(power), &singular_generators(&ring, &mut random, 1)[0]);
        let generators = [generator(&[7, 0]), generator(&[0, 6])];
        let sorted = |basis| groebner::Basis::new(&ring, basis).elements().to_vec();
        let exact = simplified(&ring, lazard::basis(&ring, &generators));
        assert_eq!(lifting::basis(&ring, &generators).map(sorted), Some(sorted(exact)));
    }
}

fn origin(ring: &PolyRing) -> Vec<Scalar> {
    vec![ring.field().zero(); ring.width()]
}

#[test]
fn milnor_numbers_survive_a_change_of_coordinates() {
    let mut random = Random::new(5);
    for field in [Coefficients::Rationals, prime_field()] {
        let ring = PolyRing::new(field, Order::grevlex(3));
        let f = ring.sum(&[[3, 0, 0], [0, 4, 0], [0, 0, 5]].map(|m| ring.monomial(&m)));
        let bent = |v| ring.add(&ring.variable(v), &singular_generators(&ring, &mut random, 1)[0]);
        let g = ring.substitute(&f, &(0..3).map(bent).collect::<Vec<_>>());
        assert_eq!(milnor(&ring, &g, &origin(&ring)), Ok(24.into()));
        assert_eq!(tjurina(&ring, &g, &origin(&ring)), Ok(24.into()));
    }
}

#[test]
fn a_curve_of_critical_points_is_refused() {
    let ring = PolyRing::new(Coefficients::Rationals, Order::grevlex(2));
    let cusp = ring.sub(&ring.monomial(&[2, 0]), &ring.monomial(&[0, 3]));
    let error = milnor(&ring, &ring.pow(&cusp, 2), &origin(&ring)).expect_err("the whole cusp is critical");
    assert!(error.message.contains("not isolated"));
}

#[test]
fn the_corner_is_the_smallest_standard_monomial() {
    let mut random = Random::new(6);
    for round in 0..40 {
        let ring = PolyRing::new(prime_field(), local_orders(3).swap_remove(round % 4));
        let powers = (0..3).map(|v| ring.monomial(&monomial::power(3, v, 5)));
        let mixed = singular_generators(&ring, &mut random, 4).into_iter().map(|f| ring.monomial(f.leading_monomial()));
        let monomials: Vec<Poly> = powers.chain(mixed).collect();
        let standard = ideal::standard_monomials(&groebner::basis(&ring, &monomials)).expect("finitely many");
        assert_eq!(Corner::of(&ring, &monomials).expect("every variable has a power").monomial(), standard[0]);
    }
}
