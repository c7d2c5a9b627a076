use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::univariate::{Lagrange, Newton, Univariate};
use super::{MonomialHeap, MonomialTable, monomial};
use crate::algebra::arith::WordField;
use crate::algebra::testing::{fields, global_orders, random_poly, seeded};
use crate::algebra::{Coefficients, Domain, Field, Integer, Order, Poly, PolyRing, Random, Step};

const PRIME: u64 = 32003;

/// Rings in three variables, over every prime field and under every global order.
fn any_ring() -> impl Strategy<Value = PolyRing> {
    (select(fields()), select(global_orders(3))).prop_map(|(field, order)| PolyRing::new(field, order))
}

/// Up to this many terms in three variables, with one-digit coefficients.
fn any_terms(count: usize) -> impl Strategy<Value = Vec<(i64, [u32; 3])>> {
    vec((-9..=9i64, [0..3u32, 0..3, 0..3]), 0..=count)
}

fn polynomial(ring: &PolyRing, terms: Vec<(i64, [u32; 3])>) -> Poly {
    ring.from_terms(terms.into_iter().map(|(c, monomial)| (ring.field().integer(&c.into()), monomial)))
}

/// Orders on four variables, global and not, with weights that overflow a key among them.
fn any_order() -> impl Strategy<Value = Order> {
    let weights = [[-1, -1, -1, -1], [2, -3, 0, 1], [1 << 40, 1, -(1 << 40), 5]];
    select([global_orders(4), weights.map(|row| Order::weighted(&row)).to_vec()].concat())
}

fn any_monomial() -> impl Strategy<Value = Vec<u32>> {
    vec(prop_oneof![4 => 0..3u32, 1 => 0..=monomial::MAX_EXPONENT / 2], 4)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn arithmetic_and_substitution_commute_with_evaluation(
        ring in any_ring(),
        terms in [any_terms(5), any_terms(2), any_terms(1)],
        point in [-9..=9i64, -9..=9, -9..=9],
    ) {
        let field = ring.field();
        let [f, g, h] = terms.map(|terms| polynomial(&ring, terms));
        let point = point.map(|c| field.integer(&c.into()));
        let at = |f: &Poly| f.evaluate(field, &point, Clone::clone);
        prop_assert_eq!(at(&ring.sub(&f, &g)), field.sub(&at(&f), &at(&g)));
        prop_assert_eq!(at(&ring.mul(&f, &g)), field.mul(&at(&f), &at(&g)));
        prop_assert_eq!(at(&ring.pow(&f, 3)), field.pow(&at(&f), 3));
        prop_assert_eq!(at(&ring.pow(&g, 8)), field.pow(&at(&g), 8));
        let images = [g.clone(), h, ring.add(&g, &ring.one())];
        prop_assert_eq!(at(&ring.substitute(&f, &images)), f.evaluate(field, &images.each_ref().map(at), Clone::clone));
    }

    #[test]
    fn division_accounts_for_the_dividend(ring in any_ring(), terms in [any_terms(8), any_terms(3), any_terms(3)]) {
        let [f, g, h] = terms.map(|terms| polynomial(&ring, terms));
        let divisors = [g.clone(), h];
        let (quotients, remainder) = ring.divide(&f, &divisors);
        prop_assert_eq!(&ring.add(&ring.dot(&quotients, &divisors), &remainder), &f);
        for divisor in divisors.iter().filter(|divisor| !divisor.is_zero()) {
            prop_assert!(!remainder.monomials().any(|m| monomial::divides(divisor.leading_monomial(), m)));
        }
        if !g.is_constant() {
            prop_assert_eq!(ring.divide_exact(&ring.mul(&f, &g), &g), Some(f.clone()));
            prop_assert_eq!(ring.divide_exact(&ring.add(&ring.mul(&f, &g), &ring.one()), &g), None);
        }
    }

    #[test]
    fn a_table_numbers_products_once_and_its_heap_sorts_them(
        order in any_order(),
        mut monomials in vec(any_monomial(), 0..50),
        shift in any_monomial(),
    ) {
        let (mut table, mut heap, mut products) = (MonomialTable::new(&order), MonomialHeap::default(), Vec::new());
        let ids = Vec::from_iter(monomials.iter().map(|m| table.intern(m)));
        table.multiply(&shift, &ids, &mut products);
        for (m, id) in monomials.iter_mut().zip(products) {
            monomial::multiply(m, &shift);
            prop_assert_eq!(table.intern(m), id);
            heap.push(&table, id);
        }
        monomials.sort_by(|a, b| order.compare(b, a));
        let popped = std::iter::from_fn(|| heap.pop(&table)).map(|id| table.exponents(id).to_vec());
        prop_assert_eq!(Vec::from_iter(popped), monomials);
    }

    #[test]
    fn interpolation_recovers_a_polynomial(f in vec(0..PRIME, 0..9), nodes in subsequence(Vec::from_iter(0..40), 9..12)) {
        let line = Univariate(WordField::new(PRIME));
        let f = line.trim(f);
        let values = Vec::from_iter(nodes.iter().map(|node| line.evaluate(&f, node)));
        prop_assert_eq!(&Lagrange::new(&line, &nodes).interpolate(values.iter().copied()), &f);
        let mut newton = Newton::new(&line);
        for (node, &value) in nodes.iter().zip(&values) {
            prop_assert!(newton.is_fresh(node));
            let has_changed = newton.add(node, &[value]);
            prop_assert!(!newton.is_fresh(node) && (!has_changed || newton.len() <= f.len()));
        }
        prop_assert_eq!(newton.polynomials, [f]);
    }

    #[test]
    fn interpolation_recovers_a_rational_function(above in vec(any::<u32>(), 0..6), below in vec(any::<u32>(), 0..6)) {
        // The prime is so large that no degree falls by chance, and no node is a root.
        let field = WordField::new((1 << 61) - 1);
        let (line, mut random) = (Univariate(field), Random::new(1));
        let numerator = line.trim(above.into_iter().map(u64::from).collect());
        let denominator = Vec::from_iter(below.into_iter().map(u64::from).chain([1]));
        let nodes = Vec::from_iter((0..=numerator.len() + denominator.len()).map(|_| random.below(field.prime())));
        let lagrange = Lagrange::new(&line, &nodes);
        let value = |node| field.div(&line.evaluate(&numerator, node), &line.evaluate(&denominator, node));
        let [p, q] = line.rational_function(&lagrange.interpolate(nodes.iter().map(value)), &lagrange.vanishing).unwrap();
        prop_assert!(!q.is_empty());
        prop_assert_eq!(line.mul(&p, &denominator), line.mul(&q, &numerator));
    }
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
