//! Fractions of polynomials in lowest terms, with Henrici's cancellation before each product.

use std::borrow::Cow;

use crate::algebra::fields::factor::{CommonDivisor, common_divisor, lcm};
use crate::algebra::{Domain, Field, Integer, Poly, PolyRing};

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
        let (numerator, denominator) = self.cancel(numerator, denominator);
        self.coprime(numerator.into_owned(), denominator.into_owned())
    }

    /// The numerators over the least common denominator, and that denominator.
    pub fn over_one_denominator(&self, values: &[&Fraction]) -> (Vec<Poly>, Poly) {
        let ring = &self.ring;
        let mut common = ring.one();
        for value in values {
            if ring.divide_exact(&common, &value.denominator).is_none() {
                common = lcm(ring, &common, &value.denominator);
            }
        }
        let scaled = |value: &&Fraction| {
            if value.denominator == common {
                return value.numerator.clone();
            }
            ring.mul(&value.numerator, &ring.divide_exact(&common, &value.denominator).expect("it divides the lcm"))
        };
        (values.iter().map(scaled).collect(), common)
    }

    /// The fraction of coprime polynomials, with the denominator made monic.
    fn coprime(&self, numerator: Poly, denominator: Poly) -> Fraction {
        if self.ring.field().is_one(denominator.leading_coefficient()) {
            return Fraction { numerator, denominator };
        }
        let scale = self.ring.field().inverse(denominator.leading_coefficient());
        Fraction { numerator: self.ring.scale(&numerator, &scale), denominator: self.ring.scale(&denominator, &scale) }
    }

    /// `a` and a nonzero `b`, each divided by their monic gcd.
    fn cancel<'a>(&self, a: &'a Poly, b: &'a Poly) -> (Cow<'a, Poly>, Cow<'a, Poly>) {
        match common_divisor(&self.ring, a, b) {
            Some(CommonDivisor { cofactors: [a, b], .. }) => (Cow::Owned(a), Cow::Owned(b)),
            None => (Cow::Borrowed(a), Cow::Borrowed(b)),
        }
    }

    /// The sum or difference. Only a factor that the denominators share can cancel.
    fn combine(&self, a: &Fraction, b: &Fraction, operation: fn(&PolyRing, &Poly, &Poly) -> Poly) -> Fraction {
        let ring = &self.ring;
        if a.denominator == b.denominator {
            let numerator = operation(ring, &a.numerator, &b.numerator);
            return match common_divisor(ring, &numerator, &a.denominator) {
                Some(CommonDivisor { cofactors: [numerator, denominator], .. }) => Fraction { numerator, denominator },
                None => Fraction { numerator, denominator: a.denominator.clone() },
            };
        }
        let crossed = |own, theirs| operation(ring, &ring.mul(&a.numerator, theirs), &ring.mul(&b.numerator, own));
        let divisor = common_divisor(ring, &a.denominator, &b.denominator);
        let Some(CommonDivisor { gcd: shared, cofactors: [own, theirs] }) = &divisor else {
            let denominator = ring.mul(&a.denominator, &b.denominator);
            return Fraction { numerator: crossed(&a.denominator, &b.denominator), denominator };
        };
        let numerator = crossed(own, theirs);
        match common_divisor(ring, &numerator, shared) {
            Some(CommonDivisor { cofactors: [numerator, shared], .. }) => {
                Fraction { numerator, denominator: ring.mul(&ring.mul(own, theirs), &shared) }
            }
            None => Fraction { numerator, denominator: ring.mul(own, &b.denominator) },
        }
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
        self.combine(a, b, PolyRing::add)
    }

    fn sub(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.combine(a, b, PolyRing::sub)
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction { numerator: self.ring.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        if self.is_zero(a) || self.is_zero(b) {
            return self.zero();
        }
        let (a_numerator, b_denominator) = self.cancel(&a.numerator, &b.denominator);
        let (b_numerator, a_denominator) = self.cancel(&b.numerator, &a.denominator);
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
