//! The gcd from its images (Brown, 1971; Zippel, 1979; Encarnación, 1995). Of the gcd and its cofactors, the one of
//! least degree is interpolated.

use super::bivariate::Bivariate;
use super::content::split_content;
use super::interpolation::{Chain, Draw};
use super::modular::{self, Images};
use super::{CommonDivisor, enlarge};
use crate::algebra::fields::Sample;
use crate::algebra::poly::univariate::{Dense, Newton, Univariate};
use crate::algebra::{Domain, Poly, PolyRing, Random, Scalar};

/// The gcd's factors that contain the first variable of a `lex` ring, if any. Their degree is thought to be `expected`.
pub fn primitive_gcd(ring: &PolyRing, pair: [&Poly; 2], expected: u32) -> Option<CommonDivisor> {
    let degree = |side: usize| pair[side].leading_monomial()[0];
    let lower = usize::from(degree(1) < degree(0));
    let pair = [pair[lower], pair[1 - lower]];
    let is_cofactor = ring.width() > 1 && 2 * expected > degree(lower) && expected < degree(lower);
    let target = if is_cofactor { Target::Cofactor } else { Target::Gcd };
    let confirm = |found: Vec<Poly>| {
        let candidate = match target {
            Target::Gcd => found.into_iter().next()?,
            Target::Cofactor => split_content(ring, &ring.divide_exact(pair[0], &found[0])?, 0).1,
        };
        if candidate.is_constant() { Some(None) } else { CommonDivisor::tried(ring, pair, candidate).map(Some) }
    };
    let mut random = Random::from_input(&pair.map(Poly::len));
    let mut round = 0;
    let mut divisor = loop {
        let draw = &mut Draw::new(&mut random, round);
        let outcome = if modular::applies(ring.field()) {
            modular::lift(ring, &pair, &target, draw, confirm)
        } else {
            enlarge::solve(ring, &pair, &target, draw).and_then(confirm)
        };
        match outcome {
            Some(divisor) => break divisor?,
            None => round += 1,
        }
    };
    divisor.cofactors.swap(0, lower);
    Some(divisor)
}

/// Which polynomial is interpolated: the gcd, or the first input over it.
#[derive(Clone, Copy)]
enum Target {
    Gcd,
    Cofactor,
}

impl Target {
    /// The monic target for polynomials in one variable.
    fn of<F: Sample>(self, line: &Univariate<F>, f: &[F::Element], g: &[F::Element]) -> Dense<F> {
        match self {
            Target::Gcd => line.gcd(f, g),
            Target::Cofactor => line.monic(&line.div_rem(f, &line.gcd(f, g)).0),
        }
    }

    /// The primitive target of this `length` in `x`, by dense interpolation in `y` until a point brings nothing new.
    fn in_plane<F: Sample>(
        self,
        line: &Univariate<F>,
        [f, g]: [&Bivariate<F>; 2],
        length: usize,
        draw: &mut Draw,
    ) -> Option<Bivariate<F>> {
        let multiple = match self {
            Target::Gcd => line.gcd(f.leading()?, g.leading()?),
            Target::Cofactor => f.leading()?.clone(),
        };
        let mut newton = Newton::new(line);
        let mut misses = 0;
        while misses < 4 + newton.len() / 2 && newton.len() <= f.degree_in_y() + multiple.len() {
            let point = draw.element(&line.0);
            let scale = line.evaluate(&multiple, &point);
            let is_usable = !line.0.is_zero(&scale) && newton.is_fresh(&point);
            let image = if is_usable { self.of(line, &f.at(line, &point), &g.at(line, &point)) } else { Vec::new() };
            if image.len() != length {
                misses += 1;
            } else if !newton.add(&point, &line.scale(&image, &scale)) {
                return Some(Bivariate(newton.polynomials).primitive(line));
            }
        }
        None
    }
}

impl Images for Target {
    fn find<F: Sample>(
        &self,
        line: &Univariate<F>,
        inputs: Vec<Poly<F::Element>>,
        _: &dyn Fn(&Scalar) -> Option<F::Element>,
        draw: &mut Draw,
    ) -> Option<Vec<Poly<F::Element>>> {
        let point = draw.point(&line.0, inputs[0].leading_monomial().len());
        let chain = Chain::new(line, inputs, point)?;
        let start = self.of(line, &chain.univariate(0), &chain.univariate(1));
        chain.interpolate(vec![start], draw, &|planes, images, _, draw| {
            Some(vec![self.in_plane(line, [&planes[0], &planes[1]], images[0].len(), draw)?])
        })
    }
}
