//! The domains in which the exact engine works: a field itself, or a ring whose fractions are the field.

use crate::algebra::arith::{Integers, OrderBy, WordField, integer_multiple};
use crate::algebra::fields::Fractions;
use crate::algebra::fields::factor::gcd;
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Field, Integer, Poly, PolyRing, Rational, Scalar};

/// An element is *normalised* if it could be the first of some primitive coefficients: 1 in a field, and positive
/// among the integers.
pub trait Arithmetic: Domain + 'static {
    /// The least `(scale, factor)` with `scale * c + factor * leading = 0`; `None` for a scale of 1. `leading` is
    /// normalised.
    fn cancel(&self, c: &Self::Element, leading: &Self::Element) -> (Option<Self::Element>, Self::Element);

    /// Divides coefficients, the first of which is nonzero, by their content, and returns it. In a field the first
    /// becomes 1.
    fn make_primitive(&self, coefficients: &mut [Self::Element]) -> Self::Element;

    /// The numerators of field elements over their common denominator, and that denominator, which is normalised.
    fn import(&self, scalars: &[Scalar]) -> (Vec<Self::Element>, Self::Element);

    /// The field element that is the quotient of two elements of this domain.
    fn export(&self, numerator: &Self::Element, denominator: &Self::Element) -> Scalar;

    /// About how many words an element takes.
    fn size(&self, _: &Self::Element) -> usize {
        1
    }

    /// The work of [`accumulate`](Self::accumulate), beyond what it counts itself.
    fn product_work(&self) -> usize;

    /// `sum += a * b`, where `sum` is not an element until it is [`settled`](Self::settled).
    #[inline]
    fn accumulate(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        self.add_product(sum, a, b);
    }

    /// The element that an accumulated sum stands for.
    fn settled(&self, sum: Self::Element) -> Self::Element {
        sum
    }
}

/// Evaluates `$body` with `$name` bound to the ring over the [`Arithmetic`] that suits the field of `$ring`.
macro_rules! with_arithmetic {
    ($ring:expr, |$name:ident| $body:expr) => {{
        use $crate::algebra::{Coefficients, arith::Integers};
        match $ring.field() {
            Coefficients::Rationals => {
                let $name = &$ring.with_field(Integers);
                $body
            }
            Coefficients::Word(field) => {
                let $name = &$ring.with_field(*field);
                $body
            }
            Coefficients::Parameters(field) if field.fractions.ring.field().base().is_none() => {
                let $name = &$ring.with_field(field.fractions.ring.clone());
                $body
            }
            _ => {
                let $name = $ring;
                $body
            }
        }
    }};
}
pub(in crate::algebra::groebner) use with_arithmetic;

fn make_monic<F: Field>(field: &F, coefficients: &mut [F::Element]) -> F::Element {
    let leading = coefficients[0].clone();
    if !field.is_one(&leading) {
        let inverse = field.inverse(&leading);
        coefficients.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
    }
    leading
}

impl Arithmetic for WordField {
    fn cancel(&self, c: &u64, _: &u64) -> (Option<u64>, u64) {
        (None, self.neg(c))
    }

    fn make_primitive(&self, coefficients: &mut [u64]) -> u64 {
        make_monic(self, coefficients)
    }

    fn import(&self, scalars: &[Scalar]) -> (Vec<u64>, u64) {
        (scalars.iter().map(|c| *c.word()).collect(), 1)
    }

    fn export(&self, numerator: &u64, denominator: &u64) -> Scalar {
        Scalar::Word(if *denominator == 1 { *numerator } else { self.div(numerator, denominator) })
    }

    fn product_work(&self) -> usize {
        if self.prime() >> 31 == 0 { 1 } else { 4 }
    }

    /// For a prime below 2^31 the sum is only kept below 2^63.
    #[inline]
    fn accumulate(&self, sum: &mut u64, a: &u64, b: &u64) {
        if self.prime() >> 31 == 0 {
            let total = *sum + a * b;
            *sum = total.min(total.wrapping_sub(self.prime() * self.prime()));
        } else {
            self.add_product(sum, a, b);
        }
    }

    #[inline]
    fn settled(&self, sum: u64) -> u64 {
        self.reduce(sum)
    }
}

impl Arithmetic for Coefficients {
    fn cancel(&self, c: &Scalar, _: &Scalar) -> (Option<Scalar>, Scalar) {
        (None, self.neg(c))
    }

    fn make_primitive(&self, coefficients: &mut [Scalar]) -> Scalar {
        make_monic(self, coefficients)
    }

    fn import(&self, scalars: &[Scalar]) -> (Vec<Scalar>, Scalar) {
        (scalars.to_vec(), self.one())
    }

    fn export(&self, numerator: &Scalar, denominator: &Scalar) -> Scalar {
        if self.is_one(denominator) { numerator.clone() } else { self.div(numerator, denominator) }
    }

    fn product_work(&self) -> usize {
        if self.base().is_some() { 150 } else { 30 }
    }
}

impl Arithmetic for Integers {
    fn cancel(&self, c: &Integer, leading: &Integer) -> (Option<Integer>, Integer) {
        if leading.is_one() {
            return (None, -c);
        }
        let (quotient, remainder) = c.div_rem(leading);
        if remainder.is_zero() {
            return (None, -quotient);
        }
        let common = leading.gcd(&remainder);
        (Some(leading / &common), -(c / &common))
    }

    fn make_primitive(&self, coefficients: &mut [Integer]) -> Integer {
        let mut content = coefficients[0].abs();
        for c in coefficients.iter().rev() {
            if content.is_one() {
                break;
            }
            content = content.gcd(&(c % &content));
        }
        let content = if coefficients[0].is_negative() { -content } else { content };
        if !content.is_one() {
            coefficients.iter_mut().for_each(|c| *c = &*c / &content);
        }
        content
    }

    fn import(&self, scalars: &[Scalar]) -> (Vec<Integer>, Integer) {
        integer_multiple(scalars.iter().map(Scalar::rational))
    }

    fn export(&self, numerator: &Integer, denominator: &Integer) -> Scalar {
        Scalar::Rational(Rational::new(numerator.clone(), denominator.clone()))
    }

    fn size(&self, c: &Integer) -> usize {
        1 + c.bits() as usize / 64
    }

    fn product_work(&self) -> usize {
        10
    }
}

/// Over a field of rational functions, the engine works with polynomials in the parameters.
impl Arithmetic for PolyRing {
    fn cancel(&self, c: &Poly, leading: &Poly) -> (Option<Poly>, Poly) {
        if let Some(quotient) = self.divide_exact(c, leading) {
            return (None, self.neg(&quotient));
        }
        let common = gcd(self, c, leading);
        (Some(part(self, leading, &common)), self.neg(&part(self, c, &common)))
    }

    /// Over `QQ` the results have coprime integer coefficients, which are far cheaper than fractions.
    fn make_primitive(&self, coefficients: &mut [Poly]) -> Poly {
        let mut by_length: Vec<&Poly> = coefficients.iter().filter(|c| !c.is_zero()).collect();
        by_length.order_by_key(|c| c.len());
        let mut content = by_length[0].clone();
        for c in &by_length[1..] {
            if !content.is_constant() && self.divide_exact(c, &content).is_none() {
                content = gcd(self, &content, c);
            }
        }
        let content = self.scale(&content, &self.field().inverse(&constant_content(self, [&content])));
        coefficients.iter_mut().for_each(|c| *c = part(self, c, &content));
        let unit = constant_content(self, coefficients.iter());
        let inverse = self.field().inverse(&unit);
        coefficients.iter_mut().for_each(|c| *c = self.scale(c, &inverse));
        self.scale(&content, &unit)
    }

    fn import(&self, scalars: &[Scalar]) -> (Vec<Poly>, Poly) {
        Fractions { ring: self.clone() }.over_one_denominator(&Vec::from_iter(scalars.iter().map(Scalar::fraction)))
    }

    fn export(&self, numerator: &Poly, denominator: &Poly) -> Scalar {
        Scalar::Fraction(Fractions { ring: self.clone() }.fraction(numerator, denominator).into())
    }

    fn size(&self, c: &Poly) -> usize {
        c.len()
    }

    fn product_work(&self) -> usize {
        500
    }
}

/// The constant that leaves `polynomials` with coprime integer coefficients over `QQ`, and otherwise the first monic.
fn constant_content<'a>(ring: &PolyRing, polynomials: impl IntoIterator<Item = &'a Poly>) -> Scalar {
    let mut coefficients = polynomials.into_iter().flat_map(Poly::coefficients);
    let first = coefficients.next().expect("the first polynomial is nonzero");
    if *ring.field() != Coefficients::Rationals {
        return first.clone();
    }
    let start = (first.rational().numerator().abs(), first.rational().denominator().clone());
    let (numerator, denominator) = coefficients.map(Scalar::rational).fold(start, |(numerator, denominator), c| {
        tick(8);
        (numerator.gcd(c.numerator()), denominator.lcm(c.denominator()))
    });
    Scalar::Rational(Rational::new(numerator * Integer::from(first.rational().signum()), denominator))
}

/// The quotient by a known divisor.
pub fn part<D: Domain>(domain: &D, whole: &D::Element, divisor: &D::Element) -> D::Element {
    domain.divide_exact(whole, divisor).expect("it is a divisor")
}

/// The least common multiple of normalised elements.
pub fn common_multiple<'a, A: Arithmetic>(domain: &A, elements: impl Iterator<Item = &'a A::Element>) -> A::Element {
    elements.fold(domain.one(), |multiple, element| match domain.cancel(&multiple, element).0 {
        Some(missing) => domain.mul(&multiple, &missing),
        None => multiple,
    })
}
