//! Factoring in several variables, by extending the factors at a point with Hensel's lemma.
//!
//! Over a number field a polynomial stays irreducible at most points (Hilbert). Over a finite field it does not, but it
//! does on most planes (Bertini), and the factors at the point are first grouped by the factors on a plane through it.
//! Either way each true factor is a product of the groups, so groups that extend to factors are irreducible.

use super::bivariate::{Bivariate, Series, convolution, series_quotient};
use super::interpolation::{Chain, Draw};
use super::knapsack::equal_columns;
use super::modular::{self, Images};
use super::{common_divisor, enlarge, finite, irreducible};
use crate::algebra::fields::Sample;
use crate::algebra::poly::univariate::{Dense, Univariate};
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Order, Poly, PolyRing, Random, Scalar};

/// The factors of `f`, unless it is irreducible. It is primitive and separable in the first variable of a `lex` ring.
pub fn factors(ring: &PolyRing, f: &Poly) -> Option<Vec<Poly>> {
    let confirm = |factors: Vec<Poly>| {
        let product = factors.iter().fold(ring.one(), |product, g| ring.mul(&product, g));
        (ring.scale(&product, f.leading_coefficient()) == *f).then_some(factors)
    };
    let mut random = Random::from_input(&f.degrees());
    for round in 0.. {
        let draw = &mut Draw::new(&mut random, round);
        let found = if ring.field().size().is_some() {
            enlarge::solve(ring, &[f], &OverFiniteField, draw).and_then(confirm)
        } else {
            match AtPoint::new(ring.field(), f, draw) {
                None => None,
                Some(start) if start.images.len() == 1 => break,
                Some(start) if modular::applies(ring.field()) => modular::lift(ring, &[f], &start, draw, confirm),
                Some(start) => enlarge::solve(ring, &[f], &start, draw).and_then(confirm),
            }
        };
        if let Some(factors) = found {
            return (factors.len() > 1).then_some(factors);
        }
    }
    None
}

/// The irreducible factors at a point of an infinite field.
struct AtPoint {
    point: Vec<Scalar>,
    images: Vec<Vec<Scalar>>,
}

impl AtPoint {
    /// Factors `f` at a random point, unless its degree drops or it has a repeated factor there.
    fn new(field: &Coefficients, f: &Poly, draw: &mut Draw) -> Option<AtPoint> {
        let (line, point) = (Univariate(field.clone()), draw.point(field, f.leading_monomial().len()));
        let image = Chain::new(&line, vec![f.clone()], point.clone())?.univariate(0);
        let ring = PolyRing::new(field.clone(), Order::lex(1));
        let sparse = ring.from_dense(&image, 0);
        if common_divisor(&ring, &sparse, &ring.derivative(&sparse, 0)).is_some() {
            return None;
        }
        Some(AtPoint { point, images: irreducible::univariate(field, &image) })
    }
}

impl Images for AtPoint {
    fn find<F: Sample>(
        &self,
        line: &Univariate<F>,
        inputs: Vec<Poly<F::Element>>,
        reduce: &dyn Fn(&Scalar) -> Option<F::Element>,
        draw: &mut Draw,
    ) -> Option<Vec<Poly<F::Element>>> {
        let reduce_all = |values: &Vec<Scalar>| values.iter().map(reduce).collect::<Option<Vec<_>>>();
        let image = |image| reduce_all(image).filter(|image| !line.0.is_zero(&image[image.len() - 1]));
        let (point, mut images) =
            (reduce_all(&self.point)?, self.images.iter().map(image).collect::<Option<Vec<_>>>()?);
        // Over an infinite field of positive characteristic, the points that are drawn might all be special.
        if draw.round > 1 && line.0.cardinality().is_none() {
            images = group(line, &inputs[0], &point, images, draw)?;
        }
        extend_factors(line, &Chain::new(line, inputs, point)?, images, draw)
    }
}

struct OverFiniteField;

impl Images for OverFiniteField {
    fn find<F: Sample>(
        &self,
        line: &Univariate<F>,
        inputs: Vec<Poly<F::Element>>,
        _: &dyn Fn(&Scalar) -> Option<F::Element>,
        draw: &mut Draw,
    ) -> Option<Vec<Poly<F::Element>>> {
        let point = draw.point(&line.0, inputs[0].leading_monomial().len());
        let chain = Chain::new(line, inputs, point.clone())?;
        let image = Some(chain.univariate(0)).filter(|image| finite::is_squarefree(line, image))?;
        let images = finite::irreducible_factors(line, &image, draw.random);
        extend_factors(line, &chain, group(line, &chain.inputs()[0], &point, images, draw)?, draw)
    }
}

/// The factors of the chain's input that become `images` at its point, if there are such.
fn extend_factors<F: Sample>(
    line: &Univariate<F>,
    chain: &Chain<F>,
    images: Vec<Dense<F>>,
    draw: &mut Draw,
) -> Option<Vec<Poly<F::Element>>> {
    if images.len() == 1 {
        return Some(chain.inputs().to_vec());
    }
    chain.interpolate(images, draw, &|planes, images, value, _| planes[0].factors_with_images(line, images, value))
}

/// The products of the `images` that belong to one factor of `f` on a random plane through the point.
fn group<F: Sample>(
    line: &Univariate<F>,
    f: &Poly<F::Element>,
    point: &[F::Element],
    images: Vec<Dense<F>>,
    draw: &mut Draw,
) -> Option<Vec<Dense<F>>> {
    if images.len() == 1 {
        return Some(images);
    }
    let plane = restrict(line, f, point, &draw.point(&line.0, point.len() + 1));
    // At this precision the relations are exactly those of the true factors (Belabas and others, 2009).
    let enough = 2 * plane.0.len() * plane.degree_in_y();
    let mut extra = 2 << draw.round.min(20);
    loop {
        let kernel = relations(line, &plane, &images, extra.min(enough))?;
        let classes = equal_columns(&kernel, images.len());
        if classes.len() == kernel.len() {
            let product =
                |class: &Vec<usize>| class.iter().fold(line.one(), |product, &i| line.mul(&product, &images[i]));
            return Some(classes.iter().map(product).collect());
        }
        if extra >= enough {
            return None;
        }
        extra *= 4;
    }
}

/// `f` with `point + y * direction` for the variables after the main one.
fn restrict<F: Sample>(
    line: &Univariate<F>,
    f: &Poly<F::Element>,
    point: &[F::Element],
    direction: &[F::Element],
) -> Bivariate<F> {
    let path: Vec<Dense<F>> = point.iter().zip(direction).map(|(a, b)| vec![a.clone(), b.clone()]).collect();
    let mut coefficients = vec![Poly::with_capacity(point.len(), 0); f.leading_monomial()[0] as usize + 1];
    f.terms().for_each(|(c, monomial)| coefficients[monomial[0] as usize].push(c.clone(), &monomial[1..]));
    Bivariate(coefficients.iter().map(|g| g.evaluate(line, &path, |c| vec![c.clone()])).collect())
}

/// A basis of the combinations of `plane * g' / g`, over the series factors `g`, whose first `extra` terms beyond the
/// plane's degree in `y` vanish. The 0-1 vector of a true factor is such a combination (Lecerf, 2006).
fn relations<F: Sample>(
    line: &Univariate<F>,
    plane: &Bivariate<F>,
    images: &[Dense<F>],
    extra: usize,
) -> Option<Vec<Dense<F>>> {
    let (field, start) = (&line.0, plane.degree_in_y() + 1);
    let whole = plane.series(line, start + extra);
    let tail = |factor: &Series<F>| {
        let derivative: Series<F> = factor.iter().map(|coefficient| line.derivative(coefficient)).collect();
        let others = series_quotient(line, &whole, factor);
        (start..start + extra).map(|power| convolution(line, &others, &derivative, power)).collect()
    };
    let tails: Vec<Series<F>> = plane.series_factors(line, images, start + extra)?.iter().map(tail).collect();
    let unit = |i: usize| (0..images.len()).map(|j| if i == j { field.one() } else { field.zero() }).collect();
    let mut kernel: Vec<Dense<F>> = (0..images.len()).map(unit).collect();
    for (power, index) in (0..extra).flat_map(|power| (0..plane.0.len()).map(move |index| (power, index))) {
        tick(kernel.len() * images.len());
        let value = |vector: &Dense<F>| {
            field.sum_of_products(vector.iter().zip(&tails).filter_map(|(c, tail)| Some((c, tail[power].get(index)?))))
        };
        let Some(place) = kernel.iter().position(|vector| !field.is_zero(&value(vector))) else { continue };
        let pivot = kernel.remove(place);
        let scale = field.neg(&field.inverse(&value(&pivot)));
        for vector in &mut kernel[place..] {
            let factor = field.mul(&value(vector), &scale);
            vector.iter_mut().zip(&pivot).for_each(|(entry, c)| field.add_product(entry, &factor, c));
        }
    }
    Some(kernel)
}
