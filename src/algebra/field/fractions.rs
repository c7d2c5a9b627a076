//! Fractions of polynomials in lowest terms, with Henrici's cancellation before each product.

use super::{Domain, Field};
use crate::algebra::factor::gcd;
use crate::algebra::{Integer, Poly, PolyRing};

/// Coprime polynomials, the denominator monic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    pub numerator: Poly,
    pub denominator: Poly,
}

/// The field of fractions of a polynomial ring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fractions {
    pub ring: PolyRing,
}

impl Fractions {
    pub fn polynomial(&self, numerator: Poly) -> Fraction {
        Fraction { numerator, denominator: self.ring.one() }
    }

    /// The quotient by a nonzero `denominator`.
    pub fn fraction(&self, numerator: &Poly, denominator: &Poly) -> Fraction {
        let (_, numerator, denominator) = self.cancel(numerator, denominator);
        self.coprime(numerator, denominator)
    }

    fn coprime(&self, numerator: Poly, denominator: Poly) -> Fraction {
        let scale = self.ring.field().inverse(denominator.leading_coefficient());
        Fraction { numerator: self.ring.scale(&numerator, &scale), denominator: self.ring.scale(&denominator, &scale) }
    }

    /// The gcd of `a` and a nonzero `b`, and each divided by it.
    fn cancel(&self, a: &Poly, b: &Poly) -> (Poly, Poly, Poly) {
        let ring = &self.ring;
        let common = if b.is_constant() || (a.is_constant() && !a.is_zero()) { ring.one() } else { gcd(ring, a, b) };
        let part = |whole| ring.divide_exact(whole, &common).expect("a gcd divides");
        let (a, b) = (part(a), part(b));
        (common, a, b)
    }
}

impl Domain for Fractions {
    type Element = Fraction;

    fn characteristic(&self) -> Integer {
        self.ring.characteristic()
    }

    fn zero(&self) -> Fraction {
        self.polynomial(self.ring.zero())
    }

    fn integer(&self, value: &Integer) -> Fraction {
        self.polynomial(self.ring.integer(value))
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator.is_zero()
    }

    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        let ring = &self.ring;
        if a.denominator == b.denominator {
            return self.fraction(&ring.add(&a.numerator, &b.numerator), &a.denominator);
        }
        let (shared, own, theirs) = self.cancel(&a.denominator, &b.denominator);
        let sum = ring.add(&ring.mul(&a.numerator, &theirs), &ring.mul(&b.numerator, &own));
        let (_, numerator, shared) = self.cancel(&sum, &shared);
        self.coprime(numerator, ring.mul(&ring.mul(&own, &theirs), &shared))
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction { numerator: self.ring.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        let (_, a_numerator, b_denominator) = self.cancel(&a.numerator, &b.denominator);
        let (_, b_numerator, a_denominator) = self.cancel(&b.numerator, &a.denominator);
        self.coprime(self.ring.mul(&a_numerator, &b_numerator), self.ring.mul(&a_denominator, &b_denominator))
    }

    fn divide_exact(&self, a: &Fraction, b: &Fraction) -> Option<Fraction> {
        (!self.is_zero(b)).then(|| self.div(a, b))
    }

    fn pow(&self, base: &Fraction, exponent: u64) -> Fraction {
        let power = |part| self.ring.pow(part, exponent);
        Fraction { numerator: power(&base.numerator), denominator: power(&base.denominator) }
    }
}

impl Field for Fractions {
    fn inverse(&self, a: &Fraction) -> Fraction {
        self.coprime(a.denominator.clone(), a.numerator.clone())
    }
}
