//! A map from a tower of fields to a finite field, for cheap bounds on a gcd.
//!
//! Parameters go to random values, and an algebraic element to a root of its modulus's image. Such a map extends to a
//! place, so where it keeps the degrees of two polynomials, it takes their gcd to a divisor of the images' gcd.

use super::{enlarge, factor, gcd};
use crate::algebra::arith::WordField;
use crate::algebra::fields::Sample;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Coefficients, Domain, Order, Poly, PolyRing, Random, Scalar};

/// A finite field has at least this many bits, so that random values are seldom special.
const BITS: f64 = 10.0;

/// The images of the elements that have one.
type Map = Box<dyn Fn(&Scalar) -> Option<Scalar>>;

/// For each variable, a number that the degree of the gcd does not pass, unless the map was unlucky.
pub fn degree_bounds(ring: &PolyRing, pair: [&Poly; 2]) -> Option<Vec<u32>> {
    let (field, map) = to_finite(ring.field(), &mut Random::from_input(&pair.map(Poly::len)))?;
    let finite = ring.with_field(field);
    let [f, g] = pair.map(|f| finite.try_map_coefficients(f, &map).filter(|image| image.degrees() == f.degrees()));
    Some(gcd(&finite, &f?, &g?).degrees())
}

fn to_finite(field: &Coefficients, random: &mut Random) -> Option<(Coefficients, Map)> {
    Some(match (field, field.size()) {
        (_, Some(size)) if size.log2() >= BITS => (field.clone(), Box::new(|c| Some(c.clone()))),
        (_, Some(size)) => {
            let larger = enlarge::extension(field, (BITS / size.log2()).ceil() as usize, random);
            (larger.clone(), Box::new(move |c| Some(larger.embed(c.clone()))))
        }
        (Coefficients::Parameters(parameters), _) => {
            let (finite, below) = to_finite(field.base()?, random)?;
            let point: Vec<Scalar> = parameters.names.iter().map(|_| finite.sample(random, 0)).collect();
            let ring = parameters.fractions.ring.with_field(finite.clone());
            let map = move |c: &Scalar| {
                let value =
                    |f| Some(ring.try_map_coefficients(f, &below)?.evaluate(ring.field(), &point, Scalar::clone));
                ring.field().divide_exact(&value(&c.fraction().numerator)?, &value(&c.fraction().denominator)?)
            };
            (finite, Box::new(map))
        }
        (Coefficients::Extension(extension), _) => {
            let (finite, below) = to_finite(extension.base(), random)?;
            let image = move |coordinates: &[Scalar]| coordinates.iter().map(&below).collect::<Option<Vec<_>>>();
            let line = PolyRing::new(finite.clone(), Order::lex(1));
            let least = line.to_dense(&factor(&line, &line.from_dense(&image(&extension.modulus)?, 0)).factors[0].0, 0);
            let (line, larger) = (Univariate(finite.clone()), finite.with_root(String::new(), least.clone()));
            match &least[..] {
                [constant, _] => {
                    let root = finite.neg(constant);
                    (finite, Box::new(move |c| Some(line.evaluate(&image(c.algebraic())?, &root))))
                }
                _ => (
                    larger,
                    Box::new(move |c| Some(Scalar::Algebraic(line.div_rem(&image(c.algebraic())?, &least).1.into()))),
                ),
            }
        }
        _ => {
            let word = WordField::new((1 << 31) - 1);
            (Coefficients::Word(word), Box::new(move |c| word.rational(c.rational()).map(Scalar::Word)))
        }
    })
}
