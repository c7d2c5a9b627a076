use crate::algebra::testing::{fields, global_orders, random_poly};
use crate::algebra::{Domain, PolyRing, Random};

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
        let at = |f: &super::Poly| f.evaluate(field, &point, Clone::clone);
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
