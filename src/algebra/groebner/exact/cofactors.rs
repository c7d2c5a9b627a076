//! Cofactors, by substituting back through the record of a run of Buchberger's algorithm.
//!
//! The run only notes which multiples it added. Afterwards the target's coefficients on the divisors are passed back
//! from the newest to the generators, as in reverse-mode differentiation. So reductions to zero and divisors that the
//! target does not use cost nothing, and the run stops at the first degree in which the target reduces to zero.

use std::collections::BTreeMap;

use super::arithmetic::{Arithmetic, common_multiple, part};
use super::buchberger::{Buchberger, Origin};
use super::queue::Selection;
use super::reducer::{Addition, Source};
use crate::algebra::poly::Accumulator;
use crate::algebra::{Domain, Poly, PolyRing};

/// The cofactors of `target` in `ring`, if it has any. `working` is the same ring over its arithmetic.
pub fn cofactors<A: Arithmetic>(
    ring: &PolyRing,
    working: &PolyRing<A>,
    target: &Poly,
    generators: &[Poly],
) -> Option<Vec<Poly>> {
    let mut run = Buchberger::new(working, Selection::Sugar, None);
    let mut inputs = Vec::new();
    for (index, f) in generators.iter().enumerate() {
        let (row, factor) = run.reducer.import(f);
        inputs.push((row, Some(Addition { factor, shift: vec![0; ring.width()], source: Source::Generator(index) })));
    }
    run.add_inputs(inputs);
    let (row, denominator) = run.reducer.import(target);
    loop {
        run.reducer.additions = Some(Vec::new());
        let (remainder, denominator) = run.reducer.reduce(&row, denominator.clone());
        if remainder.monomials.is_empty() {
            let target =
                Origin { additions: run.reducer.additions.take()?, content: working.field().neg(&denominator) };
            let export = |(f, d): Cofactor<A>| ring.map_coefficients(&f, |c| working.field().export(c, &d));
            return Some(substitute(working, &target, &run.origins, generators.len()).map(export).collect());
        }
        if !run.advance() {
            return None;
        }
    }
}

/// A polynomial and its denominator.
type Cofactor<A> = (Poly<<A as Domain>::Element>, <A as Domain>::Element);

/// A part of a cofactor: this polynomial times the known cofactor that has this index.
type Contribution<A> = (Poly<<A as Domain>::Element>, usize);

/// The cofactor of each generator. That of a divisor is known once every newer divisor has contributed to it.
fn substitute<A: Arithmetic>(
    ring: &PolyRing<A>,
    target: &Origin<A::Element>,
    origins: &[Origin<A::Element>],
    generators: usize,
) -> impl Iterator<Item = Cofactor<A>> {
    let mut contributions: Vec<Vec<Contribution<A>>> = vec![Vec::new(); generators + origins.len()];
    let mut known = vec![in_lowest_terms(ring, &ring.one(), target.content.clone())];
    pass_back(ring, target, 0, &mut contributions, generators);
    for origin in origins.iter().rev() {
        let (sum, denominator) = total(ring, &contributions.pop().unwrap_or_default(), &known);
        if !sum.is_zero() {
            pass_back(ring, origin, known.len(), &mut contributions, generators);
            known.push(in_lowest_terms(ring, &sum, ring.field().mul(&denominator, &origin.content)));
        }
    }
    contributions.into_iter().map(move |contributions| total(ring, &contributions, &known))
}

/// Passes the cofactor with the index `known` on to the sources that its divisor was made from.
fn pass_back<A: Arithmetic>(
    ring: &PolyRing<A>,
    origin: &Origin<A::Element>,
    known: usize,
    contributions: &mut [Vec<Contribution<A>>],
    generators: usize,
) {
    let mut by_source: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for Addition { factor, shift, source } in &origin.additions {
        let place = match *source {
            Source::Generator(index) => index,
            Source::Version(version) => generators + version,
        };
        by_source.entry(place).or_default().push((factor.clone(), shift));
    }
    by_source.into_iter().for_each(|(place, terms)| contributions[place].push((ring.from_terms(terms), known)));
}

/// The sum of the contributions to one cofactor.
fn total<A: Arithmetic>(ring: &PolyRing<A>, contributions: &[Contribution<A>], known: &[Cofactor<A>]) -> Cofactor<A> {
    let field = ring.field();
    let denominators = contributions.iter().map(|&(_, index)| &known[index].1);
    let common = common_multiple(field, denominators);
    let mut sum = Accumulator::new(ring);
    for (multiplier, index) in contributions {
        let (coefficient, denominator) = &known[*index];
        let scale = part(field, &common, denominator);
        multiplier.terms().for_each(|(c, shift)| sum.add_multiple(&field.mul(c, &scale), shift, coefficient, 0));
    }
    (sum.finish(), common)
}

fn in_lowest_terms<A: Arithmetic>(ring: &PolyRing<A>, f: &Poly<A::Element>, denominator: A::Element) -> Cofactor<A> {
    let mut coefficients = [&[denominator], f.coefficients()].concat();
    ring.field().make_primitive(&mut coefficients);
    let denominator = coefficients.remove(0);
    (ring.from_terms(coefficients.into_iter().zip(f.monomials())), denominator)
}
