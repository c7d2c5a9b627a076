//! The choice of independent variables. Any largest set is right, but the work grows quickly with the number of
//! solutions over it. That number is guessed at a random point, and lowered by exchanging one variable at a time.

use super::variety::Variety;
use crate::algebra::arith::WordField;
use crate::algebra::commutative::ideal;
use crate::algebra::fields::Sample;
use crate::algebra::poly::{hilbert, monomial};
use crate::algebra::runtime::{attempt, track_randomised};
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Random, Scalar, groebner};

/// So few solutions are not worth lowering.
pub const FEW: i64 = 4;
/// The work that one guess may take.
const GUESS_WORK: u64 = 1 << 20;

/// The variables outside an independent set of the leading ideal, which is one of the variety.
pub fn sure_unknowns(variety: &Variety) -> Vec<usize> {
    let width = variety.ring().width();
    let independent = hilbert::independent_set(width, &variety.basis.leading_monomials()).unwrap_or_default();
    (0..width).filter(|v| !independent.contains(v)).collect()
}

/// As many variables as `start`, which seem to have fewer solutions over the others.
pub fn better_unknowns(variety: &Variety, start: &[usize]) -> Option<Vec<usize>> {
    let (ring, equations) = image(variety)?;
    let random = &mut Random::from_input(&start);
    let point: Vec<Scalar> = (0..ring.width()).map(|_| ring.field().sample(random, 1 << 10)).collect();
    let guess = |unknowns: &[usize]| attempt(GUESS_WORK, || solutions(&ring, &equations, unknowns, &point)).flatten();
    let (mut best, mut fewest) = (start.to_vec(), guess(start));
    for place in 0..start.len() {
        for variable in 0..ring.width() {
            if best.contains(&variable) || fewest.as_ref().is_some_and(|count| *count <= FEW.into()) {
                continue;
            }
            let mut exchanged = best.clone();
            exchanged[place] = variable;
            if let Some(count) = guess(&exchanged).filter(|count| fewest.as_ref().is_none_or(|fewest| count < fewest)) {
                (best, fewest) = (exchanged, Some(count));
            }
        }
    }
    best.sort_unstable();
    (best != start).then_some(best)
}

/// The equations, modulo a prime if they are rational.
fn image(variety: &Variety) -> Option<(PolyRing, Vec<Poly>)> {
    if *variety.ring().field() != Coefficients::Rationals {
        return Some((variety.ring().clone(), variety.equations().to_vec()));
    }
    let field = WordField::new((1 << 31) - 1);
    let ring = variety.ring().with_field(Coefficients::Word(field));
    let reduce = |f| ring.try_map_coefficients(f, |c: &Scalar| field.rational(c.rational()).map(Scalar::Word));
    let equations = variety.equations().iter().map(reduce).collect::<Option<_>>()?;
    Some((ring, equations))
}

/// The number of solutions in `unknowns` with the other variables at `point`, if it is finite and not zero.
fn solutions(ring: &PolyRing, equations: &[Poly], unknowns: &[usize], point: &[Scalar]) -> Option<Integer> {
    let fibre = PolyRing::new(ring.field().clone(), Order::grevlex(unknowns.len()));
    let equations: Vec<Poly> = equations.iter().map(|f| specialise(&fibre, f, unknowns, point)).collect();
    // A guess decides nothing but the time, so its chance of error does not count.
    let (basis, _) = track_randomised(|| groebner::basis(&fibre, &equations));
    ideal::count_standard_monomials(&basis).filter(|count| !count.is_zero())
}

/// `f` in the ring `fibre` of the `unknowns`, with the other variables at `point`.
pub fn specialise(fibre: &PolyRing, f: &Poly, unknowns: &[usize], point: &[Scalar]) -> Poly {
    let field = fibre.field();
    fibre.from_terms(f.terms().map(|(c, m)| {
        let others = monomial::support(m).filter(|v| !unknowns.contains(v));
        let value = others.fold(c.clone(), |value, v| field.mul(&value, &field.pow(&point[v], m[v].into())));
        (value, Vec::from_iter(unknowns.iter().map(|&v| m[v])))
    }))
}
