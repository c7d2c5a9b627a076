//! Recognising the algebraic numbers that are rational.
//!
//! If a multiple `n v` is an algebraic integer, then `v` is rational only if `n v` is an ordinary one, so an enclosure
//! leaves one candidate. Where `n` would cost more than solving did, the candidate comes from a continued fraction
//! instead. Either way it is accepted only after an exact test.

use super::exact::Polynomial;
use super::{Algebraic, Form, Place, Point, one_point};
use crate::algebra::arith::number::Euclid;
use crate::algebra::arith::{WordField, is_prime_word};
use crate::algebra::runtime::{MemoKey, parallel_map, shared, track_randomised};
use crate::algebra::solve::parametrisation::{Parametrisation, SMALL};
use crate::algebra::solve::roots::Ball;
use crate::algebra::{Integer, Rational};
use std::collections::BTreeSet;

/// The longest denominator that is looked for, unless a coordinate itself may have a longer one.
const MAX_BITS: u64 = 1 << 13;

/// The products of limbs that may be spent on looking for long denominators in all the solutions of a large system.
const AFFORDABLE_PRODUCTS: u64 = 1 << 24;

/// The longest denominator that the first enclosure of a number reveals.
const SHORT_BITS: u64 = 96;
/// The primes at which to try to show that a coordinate has no more rational values. One in three does so.
const PRIMES: u64 = 16;
/// What one of them costs, in products of limbs for each pair of solutions.
const PRIME_COST: u64 = 8;
/// The spare bits with which a candidate must fit, so that few false ones reach the exact test.
const SPARE_BITS: u64 = 40;

/// What is known of the denominator that a number would have if it were rational.
#[derive(Clone)]
pub(super) enum Denominator {
    /// This multiple of the number is an algebraic integer.
    Divides(Integer),
    /// It is looked for up to this many bits.
    Estimated(u64),
}

impl Denominator {
    fn bits(&self) -> u64 {
        match self {
            Denominator::Divides(multiple) => multiple.bits(),
            Denominator::Estimated(bits) => *bits,
        }
    }

    fn times(&self, other: &Denominator) -> Denominator {
        match (self, other, self.bits() + other.bits()) {
            (Denominator::Divides(a), Denominator::Divides(b), ..=MAX_BITS) => Denominator::Divides(a * b),
            (.., bits) => Denominator::Estimated(bits.min(MAX_BITS)),
        }
    }

    fn lcm(&self, other: &Denominator) -> Denominator {
        match (self, other) {
            (Denominator::Divides(a), Denominator::Divides(b)) => Denominator::Divides(a.lcm(b)),
            _ => Denominator::Estimated(self.bits().max(other.bits())),
        }
    }
}

impl Algebraic {
    /// The number as a rational, if it is seen to be one.
    pub fn rational(&self) -> Option<Rational> {
        self.rational_over(|| self.denominator())
    }

    /// As [`rational`](Self::rational), but with no search for a long denominator that nothing points to.
    pub fn plainly_rational(&self) -> Option<Rational> {
        self.rational_over(|| match self.denominator() {
            Denominator::Estimated(_) => Denominator::Estimated(SHORT_BITS),
            known => known,
        })
    }

    /// The same number, as a constant if it is a rational with such a denominator.
    fn settled(&self, denominator: impl Fn() -> Denominator) -> Algebraic {
        self.rational_over(denominator).map_or_else(|| self.clone(), Into::into)
    }

    fn rational_over(&self, denominator: impl Fn() -> Denominator) -> Option<Rational> {
        if let Some(constant) = self.as_constant() {
            return Some(constant.clone());
        }
        let rough = self.rough_ball();
        // A number known to fewer bits than its size is too large to write down.
        if rough.imaginary_part().excludes_zero() || rough.upper() > MAX_BITS as f64 * 1024.0 {
            return None;
        }
        let multiple = match denominator() {
            Denominator::Divides(multiple) => multiple,
            Denominator::Estimated(bits) => self.likely_denominator(bits)?,
        };
        let scaled = self.enclose(-((multiple.bits() + SPARE_BITS) as f64)).mul(&Ball::dyadic(multiple.clone(), 0));
        let nearest = &(scaled.real_in_units(-1) + Integer::ONE) >> 1;
        let fits = !scaled.sub(&Ball::dyadic(nearest.clone(), 0)).excludes_zero();
        fits.then(|| Rational::new(nearest, multiple)).filter(|candidate| self.equals(&candidate.clone().into()))
    }

    /// The denominator, of at most this many bits, of a convergent that is far closer than convergents usually are.
    fn likely_denominator(&self, bits: u64) -> Option<Integer> {
        let precision = 2 * bits + SPARE_BITS;
        let unit = &Integer::ONE << precision;
        let fraction = self.enclose(-(precision as f64)).real_in_units(-(precision as i64)).modulo(&unit);
        let Euclid { cofactors: [_, denominator], .. } =
            Euclid::until(&unit, &fraction, &(&Integer::ONE << (bits + 2)));
        (denominator.bits() <= bits).then(|| denominator.abs())
    }

    fn denominator(&self) -> Denominator {
        static LIFTED_ANNIHILATOR: MemoKey<Polynomial> = MemoKey::new();
        if let Some(known) = self.0.denominator.get() {
            return known.clone();
        }
        let of_rational = |c: &Rational| Denominator::Divides(c.denominator().clone());
        let found = match (&self.0.form, &self.0.place) {
            (Form::Linear(constant, terms), _) => terms
                .iter()
                .fold(of_rational(constant), |all, (c, term)| all.lcm(&term.denominator().times(&of_rational(c)))),
            (Form::Product([a, b]), _) => a.denominator().times(&b.denominator()),
            (Form::Coordinate(point, _), _) if point.system().coordinates.len() == 1 => {
                leading(&point.system().polynomial)
            }
            (_, Place::At(point)) if point.system().degree() <= SMALL => {
                // A wrong polynomial could only make a rational go unnoticed.
                let lifted = || track_randomised(|| one_point::lifted_annihilator(self, point.system())).0;
                let f = shared(&LIFTED_ANNIHILATOR, &self.0.shape, lifted);
                leading(&f)
            }
            (Form::Coordinate(point, variable), _) => Denominator::Estimated(estimate(point.system(), *variable)),
            (Form::Inverse(divisor), _) => {
                let size = divisor.rough_ball().upper().max(0.0) as u64;
                Denominator::Estimated((divisor.denominator().bits() + size + 2).min(MAX_BITS))
            }
        };
        self.0.denominator.get_or_init(|| found).clone()
    }
}

fn leading(f: &Polynomial) -> Denominator {
    Denominator::Divides(f[f.len() - 1].abs())
}

/// A coordinate's denominator nearly always divides the parametrisation's own. Where looking that far would cost more
/// than [`AFFORDABLE_PRODUCTS`], the search still covers twice the average height of a solution and of the equations'
/// numbers, with a word to spare.
fn estimate(system: &Parametrisation, variable: usize) -> u64 {
    let (height, degree) = (Integer::max_bits(&system.polynomial), system.degree() as u64);
    let affordable = 32 * (AFFORDABLE_PRODUCTS / system.coordinates.len() as u64).isqrt() / degree;
    let typical = 2 * (height / degree + system.input_bits);
    64 + system.coordinates[variable].scale.denominator().bits() + typical.max(height.min(affordable))
}

/// The coordinates of some solutions of one system, with the rational ones as constants.
pub fn coordinates(points: &[Point]) -> Vec<Vec<Algebraic>> {
    let Some(system) = points.first().map(Point::system) else { return Vec::new() };
    let is_small = system.degree() <= SMALL || system.coordinates.len() == 1;
    let within = |c: &Algebraic, bits: u64| c.settled(|| Denominator::Estimated(bits));
    let settle = |c: &Algebraic| match 2 * system.input_bits + 32 {
        _ if is_small => c.settled(|| c.denominator()),
        ..=SHORT_BITS => within(c, SHORT_BITS),
        bits => within(&within(c, SHORT_BITS), bits),
    };
    let mut rows: Vec<Vec<Algebraic>> = parallel_map(points, |point| point.coordinates().iter().map(settle).collect());
    for variable in if is_small { Vec::new() } else { unsettled(&points[0], &rows) } {
        let multiple = Denominator::Divides(common_denominator(system, variable));
        let column = parallel_map(&rows, |row| row[variable].settled(|| multiple.clone()));
        rows.iter_mut().zip(column).for_each(|(row, number)| row[variable] = number);
    }
    rows
}

/// That of the monic polynomial and of a coordinate's numerator. It has every pole of the coordinate, unless the poles
/// at several solutions cancel at a prime modulo which the linear form confuses them.
fn common_denominator(system: &Parametrisation, variable: usize) -> Integer {
    system.polynomial[system.degree()].abs() * system.coordinates[variable].scale.denominator()
}

/// The variables that may have more rational values than the constants in `rows`. Looking for long denominators at
/// every solution can cost more than solving did, while a few small primes usually prove that there are none. They get
/// half of the work that they might save.
fn unsettled(point: &Point, rows: &[Vec<Algebraic>]) -> Vec<usize> {
    let (system, coordinates) = (point.system(), point.coordinates());
    let may_be_rational = |c: &Algebraic| c.as_constant().is_none() && !c.rough_ball().imaginary_part().excludes_zero();
    let primes = |variable: usize| {
        let open = rows.iter().filter(|row| may_be_rational(&row[variable])).count() as u64;
        let limbs = common_denominator(system, variable).bits() / 64;
        (open * limbs * limbs / (2 * PRIME_COST * system.degree() as u64)).min(PRIMES)
    };
    let known = |variable: usize| {
        let values: BTreeSet<&Rational> = rows.iter().filter_map(|row| row[variable].as_constant()).collect();
        let count =
            |value: &Rational| one_point::split(&coordinates[variable].sub(&value.clone().into()), system)[0].len();
        values.into_iter().map(|value| count(value) - 1).sum::<usize>()
    };
    let mut open: Vec<(usize, u64)> = (0..coordinates.len()).map(|variable| (variable, primes(variable))).collect();
    for (round, prime) in (1..=PRIMES).filter_map(|k| Some((k, (128 * k * k..).find(|&n| is_prime_word(n))?))) {
        if open.iter().any(|&(_, primes)| round <= primes) {
            let mut bound = one_point::rational_count(system, WordField::new(prime));
            open.retain(|&(variable, primes)| round > primes || bound(&coordinates[variable]) != Some(known(variable)));
        }
    }
    open.into_iter().map(|(variable, _)| variable).collect()
}
