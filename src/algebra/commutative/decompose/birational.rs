//! Minimal primes by solving for variables that occur linearly, as in the triangular decompositions of Wu and Wang.
//!
//! Where `a` is not zero, the equation `a * x + b` makes the variety isomorphic to one without `x`, so their primes
//! correspond. Where it is zero, so is `b`. Only what is left when no equation is linear needs a Gröbner basis. Each
//! solved equation adds one to a prime's height, so Krull's bound ends most cases early.

use super::generic::saturate_by_each;
use super::minimal;
use super::sought::{Factors, Sought};
use super::variety::Variety;
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Poly, PolyRing};

/// A variable of a higher degree in some equation is not substituted.
const MAX_DEGREE: u32 = 32;

#[derive(Clone)]
struct Case {
    /// Free of the solved variables, as are the polynomials of `sought`.
    equations: Vec<Poly>,
    /// Its floor counts the solved variables as free.
    sought: Sought,
    solved: Vec<Solved>,
}

/// The equation `a * variable + b`.
#[derive(Clone)]
struct Solved {
    equation: Poly,
    variable: usize,
    /// The factors of `a`.
    divisors: Vec<Poly>,
}

/// Whether there are fewer equations than variables, and one can be solved.
pub fn is_promising(ring: &PolyRing, generators: &[Poly]) -> bool {
    generators.len() < ring.width() && generators.iter().any(|f| f.degrees().contains(&1))
}

pub fn primes(ring: &PolyRing, generators: &[Poly]) -> Vec<Variety> {
    let mut sought = Sought::of_dimension(0);
    sought.bound_height(ring, generators.len());
    let mut pending = vec![Case { equations: generators.to_vec(), sought, solved: Vec::new() }];
    let (mut factors, mut candidates) = (Factors::default(), Vec::new());
    while let Some(mut case) = pending.pop() {
        case.equations.retain(|f| !f.is_zero());
        case.equations.order_by_key(|f| (f.len(), f.degree()));
        case.sought.bound_height(ring, case.equations.len());
        if case.sought.floor >= ring.width() as i64 && !case.equations.is_empty() {
            continue;
        }
        if let Some(cases) = case.by_factors(ring, &mut factors).or_else(|| case.by_solving(ring, &mut factors)) {
            pending.extend(cases);
            continue;
        }
        for rest in minimal::primes(ring, &case.equations, case.sought.clone()) {
            candidates.push((rest.dimension - case.solved.len() as i64, rest, case.clone()));
        }
    }
    candidates.order_by_key(|(dimension, ..)| -dimension);
    let mut found: Vec<Variety> = Vec::new();
    for (dimension, rest, case) in candidates {
        let holds = |prime: &Variety| prime.equations().iter().all(|f| case.vanishes_on(ring, &rest, f));
        if !found.iter().filter(|prime| prime.dimension > dimension).any(holds) {
            let prime = case.recover(rest);
            if !found.iter().any(|known| known.equations() == prime.equations()) {
                found.push(prime);
            }
        }
    }
    found
}

impl Case {
    fn with_equation(&self, index: usize, equation: Poly, sought: Sought) -> Case {
        let mut case = Case { sought, ..self.clone() };
        case.equations[index] = equation;
        case
    }

    /// The cases of the equation with the fewest factors, unless each is left as a single one.
    fn by_factors(&mut self, ring: &PolyRing, factors: &mut Factors) -> Option<Vec<Case>> {
        let mut best: Option<(usize, Vec<Poly>)> = None;
        for index in 0..self.equations.len() {
            let mut parts = factors.vanishing(ring, &self.equations[index], &self.sought);
            if parts.len() == 1 {
                self.equations[index] = parts.remove(0);
            } else if best.as_ref().is_none_or(|(_, fewest)| parts.len() < fewest.len()) {
                best = Some((index, parts));
            }
        }
        let (index, parts) = best?;
        Some(
            self.sought
                .clone()
                .cases(parts)
                .into_iter()
                .map(|(f, sought)| self.with_equation(index, f, sought))
                .collect(),
        )
    }

    /// The equation and variable whose solution promises the fewest cases and the least growth.
    fn pivot(&self, ring: &PolyRing) -> Option<(usize, usize)> {
        let degrees: Vec<Vec<u32>> = self.equations.iter().map(Poly::degrees).collect();
        let is_tame = |v: usize| degrees.iter().all(|degrees| degrees[v] <= MAX_DEGREE);
        let pairs = (0..degrees.len()).flat_map(|index| (0..ring.width()).map(move |v| (index, v)));
        let cost = |&(index, v): &(usize, usize)| {
            let f = &self.equations[index];
            let initial = f.filter(|m| m[v] == 1);
            let others = self.equations.iter().zip(&degrees).filter(|(g, degrees)| *g != f && degrees[v] > 0);
            let growth: f64 =
                others.map(|(g, degrees)| g.len() as f64 * (f.len() as f64).powi(degrees[v] as i32)).sum();
            let weight = initial.monomials().map(monomial::degree).sum::<u64>() as f64;
            (initial.degree() > Some(1), (weight * (1.0 + growth)) as u64)
        };
        pairs.filter(|&(index, v)| degrees[index][v] == 1 && is_tame(v)).min_by_key(cost)
    }

    /// The cases in which the pivot's coefficient vanishes, and the one in which it does not.
    fn by_solving(&self, ring: &PolyRing, factors: &mut Factors) -> Option<Vec<Case>> {
        let (index, variable) = self.pivot(ring)?;
        let [b, a] = <[Poly; 2]>::try_from(ring.coefficients_in(&self.equations[index], variable)).ok()?;
        let (mut general, divisors) = (self.clone(), factors.vanishing(ring, &a, &Sought::of_dimension(0)));
        let mut cases = Vec::new();
        for (factor, sought) in general.sought.cases(divisors.clone()) {
            cases.push(self.with_equation(index, b.clone(), sought));
            cases.last_mut()?.equations.push(factor);
        }
        let pivot = Solved { equation: general.equations.remove(index), variable, divisors };
        for f in std::mem::take(&mut general.sought.nonzero) {
            let image = pivot.substitute(ring, &f);
            if image.is_zero() {
                return Some(cases);
            }
            let fresh = factors.vanishing(ring, &image, &general.sought);
            general.sought.nonzero.extend(fresh);
        }
        general.equations.iter_mut().for_each(|f| *f = pivot.substitute(ring, f));
        general.solved.push(pivot);
        general.sought.floor += 1;
        cases.push(general);
        Some(cases)
    }

    /// Whether `f` lies in the prime that corresponds to the prime `rest` of what is left.
    fn vanishes_on(&self, ring: &PolyRing, rest: &Variety, f: &Poly) -> bool {
        rest.basis.contains(&self.solved.iter().fold(f.clone(), |f, solved| solved.substitute(ring, &f)))
    }

    /// That prime. The variables come back last first, so that every ideal on the way is prime too.
    fn recover(&self, rest: Variety) -> Variety {
        self.solved.iter().rev().fold(rest, |prime, Solved { equation, divisors, .. }| {
            saturate_by_each(prime.ring(), [prime.equations(), std::slice::from_ref(equation)].concat(), divisors)
        })
    }
}

impl Solved {
    /// The numerator of `f` with the solution for the variable.
    fn substitute(&self, ring: &PolyRing, f: &Poly) -> Poly {
        let (parts, mut power) = (ring.coefficients_in(&self.equation, self.variable), ring.one());
        let horner = |value: Poly, coefficient: Poly| {
            power = ring.mul(&power, &parts[1]);
            ring.sub(&ring.mul(&coefficient, &power), &ring.mul(&value, &parts[0]))
        };
        ring.coefficients_in(f, self.variable).into_iter().rev().reduce(horner).unwrap_or_else(|| ring.zero())
    }
}
