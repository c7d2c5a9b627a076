//! The real roots of several polynomials on one line: their order, and simple rationals between them.

use std::cell::{Ref, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

use crate::algebra::arith::{Integers, WordField};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::solve::algebraic::common_factor;
use crate::algebra::solve::roots::{Bracket, dyadic, real_roots};
use crate::algebra::{Domain, Integer, Rational};

/// Two roots are tested for equality after this many refinements have failed to part them.
const PATIENCE: u32 = 5;
/// Any prime shows that most square-free polynomials are so.
const TEST_PRIME: u64 = (1 << 31) - 1;

/// A real root, which remembers how far it has been refined. Clones share that.
#[derive(Clone)]
pub struct Root(Rc<Isolation>);

struct Isolation {
    /// Square-free, constant term first.
    polynomial: Rc<[Integer]>,
    /// The bracket and its ends.
    interval: RefCell<(Bracket, [Rational; 2])>,
}

/// The distinct real roots of a nonzero polynomial, ascending.
pub fn roots(f: &[Integer]) -> Vec<Root> {
    let polynomial: Rc<[Integer]> = square_free(f).into();
    let root = |bracket: Bracket| {
        let ends = bracket.ends();
        Root(Rc::new(Isolation { polynomial: polynomial.clone(), interval: RefCell::new((bracket, ends)) }))
    };
    real_roots(&polynomial).into_iter().map(root).collect()
}

fn square_free(f: &[Integer]) -> Vec<Integer> {
    if f.len() <= 2 {
        return f.to_vec();
    }
    let (integers, residues) = (Univariate(Integers), Univariate(WordField::new(TEST_PRIME)));
    let image = residues.trim(f.iter().map(|c| c.modulo_word(TEST_PRIME)).collect());
    if image.len() == f.len() && residues.gcd(&image, &residues.derivative(&image)).len() == 1 {
        return f.to_vec();
    }
    let repeated = common_factor(f, &integers.derivative(f));
    integers.divide_exact(&f.to_vec(), &repeated).expect("a primitive gcd divides")
}

/// The sign of a polynomial at a rational.
pub fn sign_at(f: &[Integer], x: &Rational) -> i32 {
    tick(f.len());
    let (mut value, mut scale) = (Integer::ZERO, Integer::ONE);
    for coefficient in f.iter().rev() {
        value = value * x.numerator() + coefficient * &scale;
        scale = scale * x.denominator();
    }
    value.signum()
}

/// For each real root of a nonzero `f`, the signs there of some other polynomials.
pub fn signs_at_roots(f: &[Integer], others: &[Vec<Integer>]) -> Vec<Vec<i32>> {
    let own = roots(f);
    let mut signs = vec![Vec::new(); own.len()];
    for g in others {
        let zeros = if g.len() > 1 && !own.is_empty() { roots(g) } else { Vec::new() };
        own.iter().zip(&mut signs).for_each(|(root, signs)| signs.push(root.sign_of(g, &zeros)));
    }
    signs
}

impl Root {
    /// The sign here of a polynomial that has these real roots.
    fn sign_of(&self, g: &[Integer], zeros: &[Root]) -> i32 {
        // Comparing two different roots parts their intervals, so that afterwards `g` has no root inside this one's.
        if zeros.iter().any(|zero| self.compare(zero).is_eq()) {
            return 0;
        }
        let ends = self.ends();
        sign_at(g, &((&ends[0] + &ends[1]) / Rational::from(2)))
    }

    pub fn rational(x: &Rational) -> Root {
        roots(&[-x.numerator(), x.denominator().clone()]).remove(0)
    }

    /// A number within twice `2^exponent` of the root.
    pub fn near(&self, exponent: i64) -> Rational {
        self.refine(exponent as f64);
        dyadic(self.0.interval.borrow().0.ball().real_in_units(exponent), exponent)
    }

    /// The root twice over if it is known exactly, and otherwise an open interval that holds no other.
    fn ends(&self) -> Ref<'_, [Rational; 2]> {
        Ref::map(self.0.interval.borrow(), |(_, ends)| ends)
    }

    /// The logarithm of half the interval's length.
    fn radius(&self) -> f64 {
        self.0.interval.borrow().0.ball().radius
    }

    fn refine(&self, tolerance: f64) {
        if self.radius() > tolerance {
            let (bracket, ends) = &mut *self.0.interval.borrow_mut();
            bracket.refine(&self.0.polynomial, tolerance);
            *ends = bracket.ends();
        }
    }

    /// Whether it lies below a number that is no root of its polynomial.
    pub fn is_below(&self, x: &Rational) -> bool {
        let ends = self.ends();
        tick(4);
        if ends[1] <= *x || *x <= ends[0] {
            return ends[1] <= *x;
        }
        sign_at(&self.0.polynomial, x) == self.0.interval.borrow().0.sign_above()
    }

    pub fn compare(&self, other: &Root) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        let mut common = None;
        for round in 0.. {
            tick(8);
            let (a, b) = (self.ends(), other.ends());
            match (a[1] <= b[0], b[1] <= a[0]) {
                (true, true) => return Ordering::Equal,
                (true, false) => return Ordering::Less,
                (false, true) => return Ordering::Greater,
                (false, false) => {}
            }
            if round >= PATIENCE {
                // A common root that lies in both intervals is both roots.
                let common = common.get_or_insert_with(|| common_factor(&self.0.polynomial, &other.0.polynomial));
                let (low, high) = ((&a[0]).max(&b[0]), (&a[1]).min(&b[1]));
                let signs = sign_at(common, low) * sign_at(common, high);
                if signs < 0 || (signs == 0 && low == high) {
                    return Ordering::Equal;
                }
            }
            drop((a, b));
            refine_both(self, other, round);
        }
        unreachable!("the rounds do not end")
    }
}

/// Each round gains twice the bits of the last.
fn refine_both(a: &Root, b: &Root, round: u32) {
    let tolerance = a.radius().max(b.radius()) - f64::from(2u32 << round.min(16));
    a.refine(tolerance);
    b.refine(tolerance);
}

/// A simple rational between two different roots, which `is_allowed`, as all but finitely many must be. `None` stands
/// for the end of the line.
pub fn between(low: Option<&Root>, high: Option<&Root>, mut is_allowed: impl FnMut(&Rational) -> bool) -> Rational {
    low.into_iter().chain(high).for_each(|root| root.refine(-1.0));
    if let (Some(low), Some(high)) = (low, high) {
        let mut round = 0;
        while low.ends()[1] >= high.ends()[0] {
            refine_both(low, high, round);
            round += 1;
        }
    }
    let mut start = low.map(|root| root.ends()[1].clone());
    let mut end = high.map(|root| root.ends()[0].clone());
    loop {
        let candidate = simplest(start.as_ref(), end.as_ref());
        if is_allowed(&candidate) {
            return candidate;
        }
        if end.is_some() && (start.is_none() || candidate.signum() < 0) {
            end = Some(candidate);
        } else {
            start = Some(candidate);
        }
    }
}

/// The rational with the least numerator and denominator in an open interval, by continued fractions.
pub fn simplest(low: Option<&Rational>, high: Option<&Rational>) -> Rational {
    if let Some(high) = high.filter(|high| high.signum() <= 0) {
        return -simplest(Some(&-high), low.map(|low| -low).as_ref());
    }
    let Some(low) = low.filter(|low| low.signum() >= 0) else { return Rational::ZERO };
    let pair = |x: &Rational| [x.numerator().clone(), x.denominator().clone()];
    let (mut low, mut high) = (pair(low), high.map_or([Integer::ONE, Integer::ZERO], pair));
    let (mut convergent, mut previous) = ([Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]);
    loop {
        tick(8);
        let whole = &low[0] / &low[1];
        let extended = |term: &Integer| [0, 1].map(|part| term * &convergent[part] + &previous[part]);
        let next = &whole + &Integer::ONE;
        if &next * &high[1] < high[0] {
            let [numerator, denominator] = extended(&next);
            return Rational::from_coprime(numerator, denominator);
        }
        (convergent, previous) = (extended(&whole), convergent);
        let inverse_of_rest =
            |[numerator, denominator]: &[Integer; 2]| [denominator.clone(), numerator - &(&whole * denominator)];
        (low, high) = (inverse_of_rest(&high), inverse_of_rest(&low));
    }
}
