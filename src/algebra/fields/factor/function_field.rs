//! The gcd over an algebraic extension of a field with parameters (van Hoeij and Monagan, 2004).
//!
//! Euclid's algorithm swells badly there. So the last parameter takes values at which the modulus stays irreducible,
//! and the coordinates of the monic gcds there are interpolated as rational functions. Where the leading coefficients
//! survive, an image's gcd is a multiple of the gcd's image, so a common divisor with its leading monomial is greatest.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{CommonDivisor, gcd, is_irreducible};
use crate::algebra::fields::{Extension, Parameters, Sample};
use crate::algebra::poly::univariate::{Newton, Univariate};
use crate::algebra::{Coefficients, Domain, Field, Order, Poly, PolyRing, Random, Scalar};

/// The values that may fail, beyond four for each that served, before the field is taken to have too few.
const MISSES: usize = 12;

/// The field `below(t)[root]`, where `t` is the last of the parameters.
struct Tower<'a> {
    extension: &'a Extension,
    parameters: &'a Parameters,
    below: Coefficients,
}

/// Polynomials in `t` that agree with the coordinates of the images so far.
struct Interpolant<'a> {
    /// The leading monomial that those images share.
    leading: Vec<u32>,
    /// For each monomial and power of the root, the index of its polynomial.
    indices: BTreeMap<(Vec<u32>, usize), usize>,
    newton: Newton<'a, Coefficients>,
}

/// The monic gcd of nonzero polynomials with its cofactors, if the field is of this kind and has enough good values.
pub fn common_divisor(ring: &PolyRing, pair: [&Poly; 2]) -> Option<CommonDivisor> {
    let tower = Tower::of(ring.field())?;
    let (line, mut random) = (Univariate(tower.below.clone()), Random::from_input(&pair.map(Poly::len)));
    let mut known = Interpolant::new(&line, &pair[0].degrees());
    let (mut misses, mut due) = (0, 2);
    while misses < MISSES + 4 * known.newton.len() {
        let constant = tower.constants().sample(&mut random, 16 + 4 * (known.newton.len() + misses) as u64);
        let value = tower.as_below(constant);
        let image = if known.newton.is_fresh(&value) { tower.gcd_at(ring, pair, &value) } else { None };
        let size = |monomial: &[u32]| (monomial.iter().map(|&e| u64::from(e)).sum::<u64>(), monomial.to_vec());
        let Some(image) = image.filter(|image| size(image.leading_monomial()) <= size(&known.leading)) else {
            misses += 1;
            continue;
        };
        if image.leading_monomial() != known.leading {
            (known, due) = (Interpolant::new(&line, image.leading_monomial()), 2);
        }
        known.add(&line.0, &value, &image);
        if known.newton.len() >= due {
            due += 1 + due / 4;
            let candidate = tower.reconstruct(ring, &known);
            if let Some(divisor) = candidate.and_then(|candidate| CommonDivisor::tried(ring, pair, candidate)) {
                return Some(divisor);
            }
        }
    }
    None
}

impl<'a> Tower<'a> {
    fn of(field: &'a Coefficients) -> Option<Tower<'a>> {
        let Coefficients::Extension(extension) = field else { return None };
        let Coefficients::Parameters(parameters) = extension.base() else { return None };
        let (constants, others) = (parameters.fractions.ring.field(), parameters.names.split_last()?.1);
        let below = if others.is_empty() { constants.clone() } else { constants.with_parameters(others.to_vec()) };
        Some(Tower { extension, parameters, below })
    }

    fn constants(&self) -> &Coefficients {
        self.parameters.fractions.ring.field()
    }

    /// The number of parameters before `t`.
    fn others(&self) -> usize {
        self.parameters.names.len() - 1
    }

    fn as_below(&self, constant: Scalar) -> Scalar {
        if self.others() == 0 { constant } else { self.below.embed(constant) }
    }

    /// The monic gcd at a value of `t`, unless that is special.
    fn gcd_at(&self, ring: &PolyRing, pair: [&Poly; 2], value: &Scalar) -> Option<Poly> {
        let others = self.below.generators().into_iter().take(self.others()).map(|(_, parameter)| parameter);
        let point: Vec<Scalar> = others.chain([value.clone()]).collect();
        let at_point = |f: &Poly| f.evaluate(&self.below, &point, |c| self.as_below(c.clone()));
        let coordinate = |c: &Scalar| {
            self.below.divide_exact(&at_point(&c.fraction().numerator), &at_point(&c.fraction().denominator))
        };
        let image = |coordinates: &[Scalar]| coordinates.iter().map(coordinate).collect::<Option<Vec<_>>>();
        let (line, modulus) = (PolyRing::new(self.below.clone(), Order::lex(1)), image(&self.extension.modulus)?);
        let dense = Univariate(self.below.clone());
        if dense.derivative(&modulus).is_empty() || !is_irreducible(&line, &line.from_dense(&modulus, 0)) {
            return None;
        }
        let smaller = ring.with_field(self.below.with_root(String::new(), modulus));
        let element = |c: &Scalar| Some(Scalar::Algebraic(Arc::new(dense.trim(image(c.algebraic())?))));
        let [f, g] = pair.map(|f| smaller.try_map_coefficients(f, element).filter(|image| image.len() == f.len()));
        Some(gcd(&smaller, &f?, &g?))
    }

    /// The polynomial whose coordinates are the simplest fractions that fit.
    fn reconstruct(&self, ring: &PolyRing, known: &Interpolant) -> Option<Poly> {
        let (line, base) = (Univariate(self.below.clone()), self.extension.base());
        let mut parameters: Vec<Scalar> = base.generators().into_iter().map(|(_, parameter)| parameter).collect();
        let last = parameters.pop()?;
        let at_parameters = |f: &Poly| f.evaluate(base, &parameters, |c| base.embed(c.clone()));
        let raised = |c: &Scalar| match self.others() {
            0 => base.embed(c.clone()),
            _ => base.div(&at_parameters(&c.fraction().numerator), &at_parameters(&c.fraction().denominator)),
        };
        let in_last = |f: Vec<Scalar>| self.extension.ring.evaluate(&f.iter().map(raised).collect::<Vec<_>>(), &last);
        let mut terms = Vec::new();
        for ((monomial, power), &index) in &known.indices {
            let Newton { polynomials, vanishing, .. } = &known.newton;
            let [numerator, denominator] = line.rational_function(&polynomials[index], vanishing)?.map(in_last);
            let coordinates = [vec![base.zero(); *power], vec![base.div(&numerator, &denominator)]].concat();
            terms.push((Scalar::Algebraic(Arc::new(self.extension.ring.trim(coordinates))), monomial));
        }
        Some(ring.from_terms(terms))
    }
}

impl<'a> Interpolant<'a> {
    fn new(line: &'a Univariate<Coefficients>, leading: &[u32]) -> Self {
        Interpolant { leading: leading.to_vec(), indices: BTreeMap::new(), newton: Newton::new(line) }
    }

    /// Takes in the image at a fresh value.
    fn add(&mut self, field: &Coefficients, value: &Scalar, image: &Poly) {
        let mut coordinates = vec![field.zero(); self.indices.len()];
        for (c, monomial) in image.terms() {
            for (power, coordinate) in c.algebraic().iter().enumerate() {
                let index = *self.indices.entry((monomial.to_vec(), power)).or_insert(coordinates.len());
                coordinates.resize(self.indices.len(), field.zero());
                coordinates[index] = coordinate.clone();
            }
        }
        self.newton.add(value, &coordinates);
    }
}
