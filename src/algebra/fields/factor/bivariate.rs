//! Dense polynomials in `x` and `y`, and their factors as series in `y`, by Hensel's lemma.

use crate::algebra::poly::univariate::{Dense, Univariate, diagonal};
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Domain, Field};

/// From this length on, polynomials in `x` are multiplied pair by pair, by whatever method is fastest.
const LONG: usize = 48;

/// The coefficient of each power of `x`, a polynomial in `y`.
pub struct Bivariate<F: Field>(pub Vec<Dense<F>>);

/// The coefficient of each power of `y`, a polynomial in `x`, up to some precision.
pub type Series<F> = Vec<Dense<F>>;

/// Exchanges the two variables, giving `count` coefficients.
fn transpose<F: Field>(line: &Univariate<F>, rows: &[Dense<F>], count: usize) -> Vec<Dense<F>> {
    tick(rows.len() * count);
    reserve_dense::<F>(rows.len(), count);
    let column =
        |index: usize| rows.iter().map(|row| row.get(index).cloned().unwrap_or_else(|| line.0.zero())).collect();
    (0..count).map(|index| line.trim(column(index))).collect()
}

/// Stops unless a dense array of this size fits in memory.
pub fn reserve_dense<F: Field>(rows: usize, columns: usize) {
    let bytes = rows.saturating_mul(columns * size_of::<F::Element>() + size_of::<Dense<F>>());
    if bytes > 1 << 20 {
        reserve(bytes);
    }
}

/// `sum += f * g`, which may leave trailing zeros.
fn accumulate<F: Field>(line: &Univariate<F>, sum: &mut Dense<F>, f: &[F::Element], g: &[F::Element]) {
    if f.is_empty() || g.is_empty() {
        return;
    }
    sum.resize(sum.len().max(f.len() + g.len() - 1), line.0.zero());
    if f.len().min(g.len()) >= LONG {
        return sum.iter_mut().zip(line.product(f, g)).for_each(|(sum, c)| *sum = line.0.add(sum, &c));
    }
    tick(f.len() * g.len());
    for (offset, a) in f.iter().enumerate() {
        line.0.add_multiple(&mut sum[offset..][..g.len()], a, g);
    }
}

/// The coefficient of `y^power` in a product of series, from the terms that are present.
pub fn convolution<F: Field>(line: &Univariate<F>, f: &[Dense<F>], g: &[Dense<F>], power: usize) -> Dense<F> {
    let indices = (power + 1).saturating_sub(g.len())..f.len().min(power + 1);
    let pairs: Vec<[&[F::Element]; 2]> = indices.map(|index| [&f[index][..], &g[power - index]]).collect();
    if let Some(sum) = line.0.polynomial_products(&pairs, usize::MAX) {
        return line.trim(sum);
    }
    if pairs.iter().any(|[a, b]| a.len().min(b.len()) >= LONG) {
        return pairs.iter().fold(Vec::new(), |sum, [a, b]| line.add(&sum, &line.product(a, b)));
    }
    tick(pairs.iter().map(|[a, b]| 1 + a.len() * b.len() / 2).sum());
    let length = pairs.iter().map(|[a, b]| a.len() + b.len()).max().unwrap_or(0).saturating_sub(1);
    let coefficient = |degree| line.0.sum_of_products(pairs.iter().flat_map(|[a, b]| diagonal(a, b, degree)));
    line.trim((0..length).map(coefficient).collect())
}

/// The quotient of series, when the constant term of `g` divides at every step.
pub fn series_quotient<F: Field>(line: &Univariate<F>, f: &[Dense<F>], g: &[Dense<F>]) -> Series<F> {
    let mut quotient = Vec::with_capacity(f.len());
    for (power, coefficient) in f.iter().enumerate() {
        let rest = line.sub(coefficient, &convolution(line, &quotient, g, power));
        quotient.push(line.div_rem(&rest, &g[0]).0);
    }
    quotient
}

impl<F: Field> Bivariate<F> {
    /// The coefficient of the highest power of `x` that there is room for, unless it is zero.
    pub fn leading(&self) -> Option<&Dense<F>> {
        self.0.last().filter(|leading| !leading.is_empty())
    }

    pub fn degree_in_y(&self) -> usize {
        self.0.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
    }

    /// The polynomial in `x` at a value of `y`.
    pub fn at(&self, line: &Univariate<F>, y: &F::Element) -> Dense<F> {
        line.trim(self.0.iter().map(|coefficient| line.evaluate(coefficient, y)).collect())
    }

    /// The polynomial with `y + offset` in place of `y`.
    pub fn shift(&self, line: &Univariate<F>, offset: &F::Element) -> Self {
        Bivariate(self.0.iter().map(|coefficient| line.shift(coefficient, offset)).collect())
    }

    pub fn series(&self, line: &Univariate<F>, precision: usize) -> Series<F> {
        transpose(line, &self.0, precision)
    }

    /// The polynomial divided by the gcd of its coefficients.
    pub fn primitive(self, line: &Univariate<F>) -> Self {
        let mut content = Vec::new();
        for coefficient in self.0.iter().rev() {
            content = line.gcd(coefficient, &content);
            if content.len() == 1 {
                return self;
            }
        }
        Bivariate(self.0.iter().map(|coefficient| line.div_rem(coefficient, &content).0).collect())
    }

    fn leading_series(&self, line: &Univariate<F>) -> Option<Series<F>> {
        Some(self.leading()?.iter().map(|c| line.constant(c.clone())).collect())
    }

    /// The series, monic in `x`, that divide this polynomial and start with the factors `images` of its value at 0.
    /// `None` unless those are coprime and have its whole degree.
    pub fn series_factors(
        &self,
        line: &Univariate<F>,
        images: &[Dense<F>],
        precision: usize,
    ) -> Option<Vec<Series<F>>> {
        let leading = self.leading_series(line).filter(|leading| !leading[0].is_empty())?;
        let target = series_quotient(line, &self.series(line, precision), &leading);
        let mut factors: Vec<Series<F>> = images.iter().map(|image| vec![line.monic(image)]).collect();
        // `products[i]` is the product of the factors before `i`.
        let mut products: Vec<Series<F>> = vec![vec![line.one()]];
        factors.iter().for_each(|factor| products.push(vec![line.mul(&products[products.len() - 1][0], &factor[0])]));
        if products.pop()?[0] != target[0] {
            return None;
        }
        let inverse = |factor: &Series<F>| line.inverse_modulo(&line.div_rem(&target[0], &factor[0]).0, &factor[0]);
        let inverses: Vec<Dense<F>> = factors.iter().map(inverse).collect::<Option<_>>()?;
        for (power, wanted) in target.iter().enumerate().skip(1) {
            let known: Vec<Dense<F>> =
                products.iter().zip(&factors).map(|(p, f)| convolution(line, p, f, power)).collect();
            let carry =
                |sum: Dense<F>, (known, factor): (&Dense<F>, &Series<F>)| line.add(known, &line.mul(&sum, &factor[0]));
            let error = line.sub(wanted, &known.iter().zip(&factors).fold(Vec::new(), carry));
            let mut coefficient = Vec::new();
            for (index, (factor, mut next)) in factors.iter_mut().zip(known).enumerate() {
                let reduce = |f: &[F::Element]| line.div_rem(f, &factor[0]).1;
                let correction = reduce(&line.mul(&reduce(&error), &inverses[index]));
                accumulate(line, &mut next, &coefficient, &factor[0]);
                accumulate(line, &mut next, &products[index][0], &correction);
                products[index].push(std::mem::replace(&mut coefficient, line.trim(next)));
                factor.push(correction);
            }
        }
        Some(factors)
    }

    /// The primitive factors that become `images` at `y = point`, up to constants, if there seem to be such.
    pub fn factors_with_images(
        &self,
        line: &Univariate<F>,
        images: &[Dense<F>],
        point: &F::Element,
    ) -> Option<Vec<Self>> {
        let (shifted, degree) = (self.shift(line, point), self.degree_in_y());
        let leading = shifted.leading_series(line)?;
        let polynomial = |monic: &Series<F>| {
            let scaled: Series<F> = (0..=degree).map(|power| convolution(line, &leading, monic, power)).collect();
            Bivariate(transpose(line, &scaled, monic[0].len())).primitive(line).shift(line, &line.0.neg(point))
        };
        let factors: Vec<Self> = shifted.series_factors(line, images, degree + 1)?.iter().map(polynomial).collect();
        (factors.iter().map(Self::degree_in_y).sum::<usize>() <= degree).then_some(factors)
    }
}
