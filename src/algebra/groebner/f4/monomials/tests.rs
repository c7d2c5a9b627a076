use super::*;
use crate::algebra::Random;
use crate::algebra::groebner::f4::bits::members;
use crate::algebra::poly::monomial;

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
/// past one bundle of variables, and past the exponents that the sets tell apart.
const CASES: [(usize, [usize; 3]); 6] =
    [(0, [3, 1, 1]), (1, [1, 1, 5]), (200, [3, 4, 100]), (130, [8, 4, 3]), (300, [17, 3, 70]), (4200, [50, 3, 2])];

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
