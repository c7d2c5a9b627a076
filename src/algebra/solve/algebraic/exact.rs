//! Exact equality of algebraic numbers, through polynomials that vanish on them.
//!
//! Two roots of one polynomial are equal if its derivative stays in a half-plane on a disc that holds both, since the
//! polynomial is then one to one there. Numbers from several solutions get their polynomials from resultants (Loos,
//! 1982), factored at each step to keep the degrees down.

use std::sync::Arc;

use super::numeric::FIRST_PRECISION;
use super::{Algebraic, Form, Place, one_point, symmetric};
use crate::algebra::arith::{Integers, OrderBy, Rationals, integer_multiple};
use crate::algebra::fields::factor;
use crate::algebra::fields::resultant::resultant;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::{MemoKey, note_randomised, shared, track_randomised};
use crate::algebra::solve::roots::{Ball, evaluate};
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Rational, Scalar};

/// Constant term first.
pub(super) type Polynomial = Vec<Integer>;

/// Ever smaller radii, without end.
pub(super) fn tolerances() -> impl Iterator<Item = f64> {
    std::iter::successors(Some(-200.0), |tolerance| Some(2.0 * tolerance))
}

/// The polynomial without its denominators, which is primitive if it was monic.
pub(super) fn primitive(f: &[Rational]) -> Polynomial {
    integer_multiple(f.iter()).0
}

/// `QQ[x, y]`, where `x` is the unknown and `y` is there to be eliminated.
fn plane() -> PolyRing {
    PolyRing::new(Coefficients::Rationals, Order::lex(2))
}

pub(super) fn in_variable<C: Clone + Into<Rational>>(ring: &PolyRing, f: &[C], variable: usize) -> Poly {
    ring.from_dense(&f.iter().map(|c| Scalar::Rational(c.clone().into())).collect::<Vec<_>>(), variable)
}

fn to_polynomial(ring: &PolyRing, f: &Poly) -> Polynomial {
    integer_multiple(ring.to_dense(&ring.monic(f), 0).iter().map(Scalar::rational)).0
}

pub(in crate::algebra::solve) fn common_factor(f: &[Integer], g: &[Integer]) -> Polynomial {
    let ring = plane();
    to_polynomial(&ring, &factor::gcd(&ring, &in_variable(&ring, f, 0), &in_variable(&ring, g, 0)))
}

/// The square-free polynomial of those `x` for which `relation(x, y)` vanishes at some root `y` of `f`.
pub(super) fn eliminate(f: &[Integer], relation: impl Fn(&PolyRing) -> Poly) -> Polynomial {
    let ring = plane();
    let eliminant = resultant(&ring, &in_variable(&ring, f, 1), &relation(&ring), 1);
    to_polynomial(&ring, &factor::squarefree(&ring, &eliminant))
}

/// The polynomial with the root `factor * r + constant` for each root `r` of `f`.
fn move_roots(f: &[Integer], factor: &Rational, constant: &Rational) -> Polynomial {
    let ring = Univariate(Rationals);
    let scaled: Vec<Rational> = f.iter().zip(0..).map(|(c, k)| Rational::from(c.clone()) / factor.pow(k)).collect();
    primitive(&ring.shift(&ring.monic(&scaled), &-constant))
}

impl Algebraic {
    pub fn is_zero(&self) -> bool {
        if let Some(constant) = self.as_constant() {
            return constant.is_zero();
        }
        if matches!(self.0.form, Form::Inverse(_)) || self.is_clearly_nonzero() {
            return false;
        }
        // Whether a tiny number gets this far depends on how it was refined before, so that must not show in `proved`.
        let (is_zero, randomised) = track_randomised(|| self.is_zero_by_algebra());
        if randomised && is_zero {
            note_randomised();
        } else if randomised {
            self.nonzero_ball(FIRST_PRECISION);
        }
        is_zero
    }

    fn is_zero_by_algebra(&self) -> bool {
        match (&self.0.form, &self.0.place) {
            (Form::Product(factors), _) => factors.iter().any(Algebraic::is_zero),
            (_, Place::At(point)) => one_point::vanishes(self, point),
            _ => match (symmetric::simplify(self), self.halves()) {
                (Some(simpler), _) => simpler.is_zero(),
                (None, [first, rest]) => first.shares_root_with(&rest.scale(&-Rational::ONE)),
            },
        }
    }

    pub fn equals(&self, other: &Algebraic) -> bool {
        self.sub(other).is_zero()
    }

    /// A linear expression's constant, and its terms gathered by their points.
    pub(super) fn summands(&self) -> (Rational, Vec<Algebraic>) {
        let Form::Linear(constant, terms) = &self.0.form else { return (Rational::ZERO, vec![self.clone()]) };
        let home = |(_, number): &(Rational, Algebraic)| match &number.0.place {
            Place::At(point) => Ok(point.identity()),
            _ => Err(number.0.identity),
        };
        let mut terms = terms.clone();
        terms.order_by_key(home);
        let gathered = terms.chunk_by(|a, b| home(a) == home(b));
        (constant.clone(), gathered.map(|terms| Algebraic::linear(Rational::ZERO, terms.iter().cloned())).collect())
    }

    /// The first summand, and all the rest.
    fn halves(&self) -> [Algebraic; 2] {
        let first = self.summands().1.swap_remove(0);
        [first.clone(), self.sub(&first)]
    }

    /// Whether two numbers are equal, by their polynomials alone.
    fn shares_root_with(&self, other: &Algebraic) -> bool {
        let ring = Univariate(Integers);
        let (f, g) = (self.annihilator(), other.annihilator());
        let common = if f == g { f.to_vec() } else { common_factor(&f, &g) };
        let both = ring.mul(&f, &ring.divide_exact(&g, &common).expect("a gcd divides"));
        let derivative = ring.derivative(&both);
        let decide = |tolerance: f64| {
            let (a, b) = (self.enclose(tolerance), other.enclose(tolerance));
            if common.len() == 1 || a.sub(&b).excludes_zero() {
                return Some(false);
            }
            let hull = Ball { radius: tolerance + 3.0, ..a };
            evaluate(&derivative, &hull, f64::NEG_INFINITY).excludes_zero().then_some(true)
        };
        tolerances().find_map(decide) == Some(true)
    }

    /// A square-free primitive polynomial with this number as a root.
    fn annihilator(&self) -> Arc<Polynomial> {
        static MOVED_ROOTS: MemoKey<Polynomial> = MemoKey::new();
        static BY_RESULTANTS: MemoKey<Polynomial> = MemoKey::new();
        match (&self.0.form, &self.0.place) {
            (Form::Linear(constant, _), Place::Nowhere) => Arc::new(primitive(&[-constant, Rational::ONE])),
            (Form::Linear(constant, terms), _) if terms.len() == 1 => {
                let (factor, f) = (&terms[0].0, terms[0].1.annihilator());
                shared(&MOVED_ROOTS, &(&f, factor, constant), || move_roots(&f, factor, constant))
            }
            (_, Place::At(point)) => one_point::annihilator(self, point.system()),
            _ => match symmetric::simplify(self) {
                Some(simpler) => simpler.annihilator(),
                None => shared(&BY_RESULTANTS, &self.0.identity, || self.eliminate_operands()),
            },
        }
    }

    fn eliminate_operands(&self) -> Polynomial {
        match &self.0.form {
            Form::Inverse(divisor) => divisor.minimal_polynomial().into_iter().rev().collect(),
            Form::Product(factors) if factors.iter().any(Algebraic::is_zero) => vec![Integer::ZERO, Integer::ONE],
            Form::Product([a, b]) => {
                let g = b.minimal_polynomial();
                let term = |(c, k): (&Integer, u32)| (Scalar::Rational(c.clone().into()), [k, g.len() as u32 - 1 - k]);
                eliminate(&a.minimal_polynomial(), |ring| ring.from_terms(g.iter().zip(0..).map(term)))
            }
            _ => {
                let [f, g] = self.halves().map(|half| half.minimal_polynomial());
                let difference = |ring: &PolyRing| [ring.sub(&ring.variable(0), &ring.variable(1)), ring.zero()];
                eliminate(&f, |ring| ring.substitute(&in_variable(ring, &g, 0), &difference(ring)))
            }
        }
    }

    /// The primitive irreducible polynomial with this number as a root.
    pub(super) fn minimal_polynomial(&self) -> Polynomial {
        factor_with_root(&self.annihilator(), &|tolerance| self.enclose(tolerance))
    }
}

/// The primitive irreducible factor of `f` that has a given root of it, which `enclose` gives within any tolerance.
pub(super) fn factor_with_root(f: &[Integer], enclose: &dyn Fn(f64) -> Ball) -> Polynomial {
    static FACTORS: MemoKey<Vec<Polynomial>> = MemoKey::new();
    let ring = plane();
    let factors = shared(&FACTORS, &f, || {
        let factors = factor::factor(&ring, &in_variable(&ring, f, 0)).factors;
        factors.iter().map(|(factor, _)| to_polynomial(&ring, factor)).collect()
    });
    let mut candidates = factors.to_vec();
    for tolerance in tolerances() {
        if candidates.len() <= 1 {
            break;
        }
        let ball = enclose(tolerance);
        candidates.retain(|factor| !evaluate(factor, &ball, f64::NEG_INFINITY).excludes_zero());
    }
    candidates.pop().expect("one factor has the root")
}
