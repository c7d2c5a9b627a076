//! Algebraic numbers, as expressions in the coordinates of solutions.
//!
//! Arithmetic only builds the expression. A question about its value is put first to enclosures (`numeric`), which
//! settle every inequality, and only then to algebra (`exact`), which settles the equalities.

mod decimal;
mod exact;
mod field;
mod number_field;
mod numeric;
mod one_point;
mod radical;
mod rational;
mod symmetric;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, OnceLock};

pub use decimal::Decimal;
pub(super) use exact::common_factor;
pub use field::AlgebraicNumbers;
pub use number_field::number_field;
pub use radical::Surd;
pub use rational::coordinates;
use rustc_hash::FxHashMap;

use super::Point;
use super::parametrisation::Parametrisation;
use super::roots::Ball;
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{MemoKey, exceed, fingerprint, shared, tick};
use crate::algebra::{Integer, Poly, Rational};

/// Expressions are walked recursively, so their depth is limited.
const MAX_DEPTH: usize = 2000;

/// A complex algebraic number, which may turn out to be rational. Cheap to clone.
#[derive(Clone)]
pub struct Algebraic(Arc<Node>);

enum Form {
    /// A constant plus nonzero multiples of distinct numbers, none of them linear itself.
    Linear(Rational, Vec<(Rational, Algebraic)>),
    Coordinate(Point, usize),
    Product([Algebraic; 2]),
    /// Of a nonzero number.
    Inverse(Algebraic),
}

/// The points whose coordinates occur.
#[derive(Clone)]
enum Place {
    Nowhere,
    At(Point),
    Several,
}

impl Place {
    fn join(self, other: &Place) -> Place {
        match (self, other) {
            (own, Place::Nowhere) => own,
            (Place::Nowhere, other) => other.clone(),
            (Place::At(a), Place::At(b)) if a.identity() == b.identity() => Place::At(a),
            _ => Place::Several,
        }
    }
}

struct Node {
    form: Form,
    place: Place,
    /// A hash of the expression.
    identity: u128,
    /// A hash that the same expression has at every solution of a system, so that they can share their algebra.
    shape: u128,
    depth: usize,
    /// Whether all its points are real.
    plainly_real: bool,
    /// The best enclosure so far, and the precision that gave it.
    ball: Mutex<Option<(u64, Ball)>>,
    conjugate: OnceLock<Algebraic>,
    denominator: OnceLock<rational::Denominator>,
}

impl Form {
    fn operands(&self) -> Vec<&Algebraic> {
        match self {
            Form::Linear(_, terms) => terms.iter().map(|(_, number)| number).collect(),
            Form::Coordinate(..) => Vec::new(),
            Form::Product(factors) => factors.iter().collect(),
            Form::Inverse(number) => vec![number],
        }
    }

    fn hash(&self, of_operand: fn(&Node) -> u128) -> u128 {
        let operands: Vec<u128> = self.operands().iter().map(|number| of_operand(&number.0)).collect();
        match self {
            Form::Linear(constant, terms) => {
                fingerprint(&(0u8, constant, terms.iter().map(|(c, _)| c).collect::<Vec<_>>(), operands))
            }
            Form::Coordinate(point, variable) => fingerprint(&(1u8, point.system().identity, variable)),
            Form::Product(_) | Form::Inverse(_) => fingerprint(&(2u8, operands)),
        }
    }
}

impl From<Rational> for Algebraic {
    fn from(value: Rational) -> Algebraic {
        Algebraic::new(Form::Linear(value, Vec::new()))
    }
}

impl Algebraic {
    fn new(form: Form) -> Algebraic {
        let operands = form.operands();
        tick(200 + 20 * operands.len());
        let depth = 1 + operands.iter().map(|number| number.0.depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            exceed(format!("arithmetic on irrational numbers would be nested deeper than the limit of {MAX_DEPTH}"));
        }
        let shape = form.hash(|node| node.shape);
        let (place, identity, plainly_real) = match &form {
            Form::Coordinate(point, _) => {
                (Place::At(point.clone()), fingerprint(&(shape, point.identity())), point.is_real())
            }
            _ => {
                let all_real = operands.iter().all(|number| number.0.plainly_real);
                let place = operands.iter().fold(Place::Nowhere, |place, number| place.join(&number.0.place));
                (place, form.hash(|node| node.identity), all_real)
            }
        };
        let (ball, conjugate, denominator) = Default::default();
        Algebraic(Arc::new(Node { form, place, identity, shape, depth, plainly_real, ball, conjugate, denominator }))
    }

    pub(super) fn coordinate(point: &Point, variable: usize) -> Algebraic {
        Algebraic::new(Form::Coordinate(point.clone(), variable))
    }

    /// The square root that is positive, or has a positive imaginary part.
    pub fn square_root(radicand: &Rational) -> Algebraic {
        static SQUARE_ROOT: MemoKey<Algebraic> = MemoKey::new();
        let compute = || {
            let system = Arc::new(Parametrisation::of_roots(&[-radicand, Rational::ZERO, Rational::ONE], None));
            Algebraic::coordinate(&Point::all(&system, true)[usize::from(radicand.signum() > 0)], 0)
        };
        if radicand.is_zero() {
            Rational::ZERO.into()
        } else {
            Algebraic::clone(&shared(&SQUARE_ROOT, radicand, compute))
        }
    }

    /// `constant` plus the sum of the multiples.
    fn linear(mut constant: Rational, multiples: impl IntoIterator<Item = (Rational, Algebraic)>) -> Algebraic {
        let mut flat = Vec::new();
        for (factor, number) in multiples {
            if let Form::Linear(own, terms) = &number.0.form {
                constant = constant + &factor * own;
                flat.extend(terms.iter().map(|(c, term)| (c * &factor, term.clone())));
            } else {
                flat.push((factor, number));
            }
        }
        flat.order_by_key(|(_, number)| (number.0.shape, number.0.identity));
        let merge = |like: &[(Rational, Algebraic)]| {
            (like.iter().fold(Rational::ZERO, |sum, (c, _)| sum + c), like[0].1.clone())
        };
        let merged = flat.chunk_by(|a, b| a.1.0.identity == b.1.0.identity).map(merge);
        let terms: Vec<_> = merged.filter(|(c, _)| !c.is_zero()).collect();
        match &terms[..] {
            [(c, only)] if c.is_one() && constant.is_zero() => only.clone(),
            _ => Algebraic::new(Form::Linear(constant, terms)),
        }
    }

    /// The value, if the expression is a constant.
    pub fn as_constant(&self) -> Option<&Rational> {
        if let (Form::Linear(constant, _), Place::Nowhere) = (&self.0.form, &self.0.place) {
            Some(constant)
        } else {
            None
        }
    }

    pub fn scale(&self, factor: &Rational) -> Algebraic {
        Algebraic::linear(Rational::ZERO, [(factor.clone(), self.clone())])
    }

    pub fn add(&self, other: &Algebraic) -> Algebraic {
        Algebraic::linear(Rational::ZERO, [(Rational::ONE, self.clone()), (Rational::ONE, other.clone())])
    }

    pub fn sub(&self, other: &Algebraic) -> Algebraic {
        Algebraic::linear(Rational::ZERO, [(Rational::ONE, self.clone()), (-Rational::ONE, other.clone())])
    }

    /// A rational, and the number over it in a form that all its multiples share.
    fn normalised(&self) -> (Rational, Algebraic) {
        match &self.0.form {
            Form::Linear(_, terms) if !terms[0].0.is_one() => (terms[0].0.clone(), self.scale(&terms[0].0.inverse())),
            _ => (Rational::ONE, self.clone()),
        }
    }

    pub fn mul(&self, other: &Algebraic) -> Algebraic {
        if let Some((constant, number)) = self.as_constant().zip(Some(other)).or(other.as_constant().zip(Some(self))) {
            return number.scale(constant);
        }
        let [(a, first), (b, second)] = [self, other].map(Algebraic::normalised);
        let mut factors = [first, second];
        factors.order_by_key(|number| (number.0.shape, number.0.identity));
        Algebraic::new(Form::Product(factors)).scale(&(a * b))
    }

    /// The inverse, unless the number is zero.
    pub fn inverse(&self) -> Option<Algebraic> {
        (!self.is_zero()).then(|| match (self.as_constant(), &self.0.form) {
            (Some(constant), _) => constant.inverse().into(),
            (_, Form::Inverse(number)) => number.clone(),
            _ => Algebraic::new(Form::Inverse(self.clone())),
        })
    }

    pub fn pow(&self, exponent: u64) -> Algebraic {
        match (exponent, self.as_constant()) {
            (_, Some(constant)) => constant.pow(exponent).into(),
            (0, _) => Rational::ONE.into(),
            _ => {
                let half = self.pow(exponent / 2);
                if exponent % 2 == 1 { half.mul(&half).mul(self) } else { half.mul(&half) }
            }
        }
    }

    /// The value of `f` at a point.
    pub fn evaluate(f: &Poly<Rational>, point: &[Algebraic]) -> Algebraic {
        let mut powers = FxHashMap::default();
        let term = |(c, m): (&Rational, &[u32])| {
            let mut power = |v: usize| powers.entry((v, m[v])).or_insert_with(|| point[v].pow(m[v].into())).clone();
            let product = monomial::support(m).map(&mut power).reduce(|product, factor| product.mul(&factor));
            (c.clone(), product.unwrap_or_else(|| Rational::ONE.into()))
        };
        Algebraic::linear(Rational::ZERO, f.terms().map(term))
    }

    pub fn conjugate(&self) -> Algebraic {
        if let Some(known) = self.0.conjugate.get().or(self.0.plainly_real.then_some(self)) {
            return known.clone();
        }
        let conjugate = match &self.0.form {
            Form::Linear(constant, terms) => {
                Algebraic::linear(constant.clone(), terms.iter().map(|(c, number)| (c.clone(), number.conjugate())))
            }
            Form::Coordinate(point, variable) => Algebraic::coordinate(&point.conjugate(), *variable),
            Form::Product([a, b]) => a.conjugate().mul(&b.conjugate()),
            Form::Inverse(number) => Algebraic::new(Form::Inverse(number.conjugate())),
        };
        self.0.conjugate.get_or_init(|| conjugate).clone()
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> [Algebraic; 2] {
        if self.is_real() {
            return [self.clone(), Rational::ZERO.into()];
        }
        let (half, i) = (Rational::new(Integer::ONE, 2.into()), Algebraic::square_root(&-Rational::ONE));
        [self.add(&self.conjugate()).scale(&half), self.conjugate().sub(self).mul(&i).scale(&half)]
    }
}
