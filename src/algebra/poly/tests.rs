use crate::algebra::testing::{fields, global_orders, random_poly};
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Random, Step};

fn for_each_ring(check: impl Fn(&PolyRing, &mut Random)) {
    let mut random = Random::new(5);
    for field in fields() {
        for order in global_orders(3) {
            (0..4).for_each(|_| check(&PolyRing::new(field.clone(), order.clone()), &mut random));
        }
    }
}

#[test]
fn arithmetic_and_substitution_commute_with_evaluation() {
    for_each_ring(|ring, random| {
        let field = ring.field();
        let [f, g, h] = [5, 2, 1].map(|terms| random_poly(ring, random, terms, 3));
        let point = [0; 3].map(|_| field.integer(&random.between(-9, 9).into()));
        let at = |f: &Poly| f.evaluate(field, &point, Clone::clone);
        assert_eq!(at(&ring.sub(&f, &g)), field.sub(&at(&f), &at(&g)));
        assert_eq!(at(&ring.mul(&f, &g)), field.mul(&at(&f), &at(&g)));
        assert_eq!(at(&ring.pow(&f, 3)), field.pow(&at(&f), 3));
        assert_eq!(at(&ring.pow(&g, 8)), field.pow(&at(&g), 8));
        let images = [g.clone(), h, ring.add(&g, &ring.one())];
        assert_eq!(at(&ring.substitute(&f, &images)), f.evaluate(field, &images.each_ref().map(at), Clone::clone));
    });
}

#[test]
fn division_accounts_for_the_dividend() {
    for_each_ring(|ring, random| {
        let [f, g, h] = [8, 3, 3].map(|terms| random_poly(ring, random, terms, 4));
        let divisors = [g.clone(), h];
        let (quotients, remainder) = ring.divide(&f, &divisors);
        assert_eq!(ring.add(&ring.dot(&quotients, &divisors), &remainder), f);
        assert_eq!(ring.divide(&remainder, &divisors).1, remainder);
        if !g.is_constant() {
            assert_eq!(ring.divide_exact(&ring.mul(&f, &g), &g), Some(f.clone()));
            assert_eq!(ring.divide_exact(&ring.add(&ring.mul(&f, &g), &ring.one()), &g), None);
        }
    });
}

#[test]
fn packed_products_and_quotients_agree_with_term_by_term_arithmetic() {
    let random = &mut Random::new(7);
    let local = Order::new(3, Step::degree(&[0, 1, 2], -1).then_revlex(&[0, 1, 2]));
    for (field, order) in fields().iter().cycle().zip([global_orders(3), vec![local]].concat().iter().cycle()).take(21)
    {
        for (field, bits, degree) in [(field, 3, 4), (&Coefficients::Rationals, 49 + random.below(200), 30)] {
            let ring = PolyRing::new(field.clone(), order.clone());
            let [f, g] = [(); 2].map(|_| {
                let f = random_poly(&ring, random, 25, degree);
                let mut size = || &(&Integer::ONE << bits) - &Integer::from(1 + 2 * random.below(2));
                ring.map_coefficients(&f, |c| field.ratio(&size(), &7.into()).map_or(c.clone(), |s| field.mul(c, &s)))
            });
            let rows: Vec<Poly> = f.terms().map(|(c, shift)| ring.mul_term(&g, c, shift)).collect();
            let product = ring.sum(&rows);
            assert_eq!(ring.mul(&f, &g), product);
            assert_eq!(ring.divide_exact(&product, &g), Some(f));
            assert_eq!(ring.divide_exact(&ring.add(&product, &ring.monomial(&[1, 2, 1])), &g), None);
        }
    }
}
