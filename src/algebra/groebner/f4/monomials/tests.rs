use std::collections::BTreeSet;

use super::*;
use crate::algebra::groebner::f4::bits::members;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{Budget, Limits, Memo, parallel_map};
use crate::algebra::{Order, Random, Step};

/// Monomials with about so many `factors`, whose exponents go up to `largest`.
fn random_monomials(random: &mut Random, count: usize, [variables, factors, largest]: [usize; 3]) -> Vec<Vec<u32>> {
    let mut draw = |_| {
        let mut exponents = vec![0; variables];
        for _ in 0..factors {
            exponents[random.below(variables as u64) as usize] = 1 + random.below(largest as u64) as u32;
        }
        exponents
    };
    (0..count).map(&mut draw).collect()
}

fn packed(monomials: &[Vec<u32>], packing: Packing) -> Monomials {
    let mut list = Monomials::new(packing);
    monomials.iter().for_each(|exponents| list.push(packing.pack(exponents)));
    list
}

/// Numbers of candidates, and the variables, factors and largest exponent of each. They reach past one summary word,
/// one stride and one bundle of variables, and past the exponents that the sets tell apart.
const CASES: [(usize, [usize; 3]); 9] = [
    (0, [3, 1, 1]),
    (1, [1, 1, 5]),
    (200, [3, 4, 100]),
    (130, [8, 4, 3]),
    (300, [17, 3, 70]),
    (4200, [50, 3, 2]),
    (1100, [16, 5, 3]),
    (700, [4, 6, 5000]),
    (200, [20, 2, 900]),
];

#[test]
fn a_search_finds_the_first_accepted_divisor() {
    let mut random = Random::new(1);
    for (count, shape @ [variables, factors, largest]) in CASES {
        let (leads, packing) = (random_monomials(&mut random, count, shape), Packing::new(variables, largest as u32));
        let (list, candidates) = (packed(&leads, packing), Vec::from_iter((0..count as u32).rev()));
        let divisors = Divisors::new(&list, &candidates);
        let mut search = divisors.search();
        for target in random_monomials(&mut random, 40, [variables, 2 * factors, largest]) {
            let accept = |candidate: u32| !candidate.is_multiple_of(3);
            let expected = candidates.iter().find(|&&c| accept(c) && monomial::divides(&leads[c as usize], &target));
            assert_eq!(search.find(&Vec::from_iter(packing.pack(&target)), accept), expected.copied());
        }
    }
}

#[test]
fn exactly_the_multiples_are_removed() {
    let mut random = Random::new(2);
    for (count, shape @ [variables, _, largest]) in CASES {
        let (leads, packing) = (random_monomials(&mut random, count, shape), Packing::new(variables, largest as u32));
        let (list, candidates) = (packed(&leads, packing), Vec::from_iter(0..count as u32));
        let sets = ExponentSets::new(&list, &candidates);
        for lead in leads.iter().take(20) {
            let divisor = Vec::from_iter(lead.iter().map(|&exponent| exponent * random.below(2) as u32));
            let mut set = Vec::from_iter((0..count / 64).map(|_| random.word()));
            let expected = Vec::from_iter(members(&set).filter(|&place| !monomial::divides(&divisor, &leads[place])));
            sets.remove_multiples(&mut set, &Vec::from_iter(packing.pack(&divisor)), &mut Vec::new());
            assert_eq!(Vec::from_iter(members(&set)), expected);
        }
    }
}

#[test]
fn monomials_are_sorted_as_the_order_compares_them() {
    let mut random = Random::new(3);
    // The first is sorted in pieces, and the last has a step that needs several keys.
    for (count, shape @ [variables, _, largest]) in [(70_000, [30, 9, 2]), (300, [3, 4, 100]), (600, [4, 4, 1 << 29])] {
        let mut monomials = random_monomials(&mut random, count, shape);
        monomials.extend(monomials[..100].to_vec().iter().map(|m| [&m[1..], &m[..1]].concat()));
        let list = packed(&monomials, Packing::new(variables, largest as u32));
        let heavy = Step::row((0..variables).map(|variable| (1 << 31) - 1 - variable as i64 % 2));
        let all = Vec::from_iter(0..variables);
        for order in [Order::grevlex(variables), Order::lex(variables), Order::new(variables, heavy.then_revlex(&all))]
        {
            let mut indices = ascending(&list, &order);
            assert!(
                indices.is_sorted_by(|&a, &b| order.compare(&monomials[a as usize], &monomials[b as usize]).is_le())
            );
            indices.sort_unstable();
            assert!(indices.into_iter().eq(0..monomials.len() as u32));
        }
    }
}

#[test]
fn threads_that_fill_one_table_give_each_monomial_one_number() {
    let monomials = random_monomials(&mut Random::new(4), 60_000, [20, 3, 3]);
    let list = packed(&monomials, Packing::new(20, 3));
    let table = Table::new(list.packing(), 0);
    let fill = || parallel_map(list.words().chunks(700 * list.packing().words()), |words| table.number(words)).concat();
    let numbers = Budget::new(Limits { threads: 4, ..Limits::default() }, Memo::new(0)).run(fill).unwrap();
    assert_eq!(table.len(), BTreeSet::from_iter(&monomials).len());
    assert_eq!(table.into_monomials().select(&numbers).words(), list.words());
}
