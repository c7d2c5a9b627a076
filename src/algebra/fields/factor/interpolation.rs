//! Divisors in many variables from their images in two (Zippel, 1979; Chen and Monagan, 2023).
//!
//! The divisors are known with the last variables set to a point, and one more variable, `y`, is set free at a time.
//! The variables between the main one, `x`, and `y` are set to successive powers of a second point; a solver finds the
//! divisors of each such plane image, and they are scaled to agree with what is known. So leading coefficients need no
//! care. Unless the point is unlucky no new monomial in the earlier variables appears, and the coefficients solve
//! Vandermonde systems.

use super::bivariate::{Bivariate, reserve_dense};
use crate::algebra::fields::Sample;
use crate::algebra::poly::univariate::{Dense, Univariate};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Poly, Random};

/// The random choices of one round. Each round draws from a wider range than the one that failed before it.
pub struct Draw<'a> {
    pub random: &'a mut Random,
    pub round: u32,
}

impl<'a> Draw<'a> {
    pub fn new(random: &'a mut Random, round: u32) -> Draw<'a> {
        Draw { random, round }
    }

    pub fn element<F: Sample>(&mut self, field: &F) -> F::Element {
        field.sample(self.random, 128 << self.round.min(50))
    }

    /// Nonzero values for all of `width` variables but the main one.
    pub fn point<F: Sample>(&mut self, field: &F, width: usize) -> Vec<F::Element> {
        std::iter::repeat_with(|| self.element(field)).filter(|value| !field.is_zero(value)).take(width - 1).collect()
    }
}

/// Given the inputs' plane images, the divisors' images at a value of `y`, and that value: the plane divisors.
type PlaneSolver<'a, F> =
    dyn Fn(&[Bivariate<F>], &[Dense<F>], &<F as Domain>::Element, &mut Draw) -> Option<Vec<Bivariate<F>>> + 'a;

/// Inputs in `lex` order, with ever more of their last variables set to a point.
pub struct Chain<'a, F: Field> {
    line: &'a Univariate<F>,
    /// The values of the variables after the main one.
    point: Vec<F::Element>,
    /// `levels[k]` holds the inputs in `k + 1` variables.
    levels: Vec<Vec<Poly<F::Element>>>,
}

impl<'a, F: Sample> Chain<'a, F> {
    /// Sets the variables to the point one by one. `None` if that lowers a degree in the main variable.
    pub fn new(line: &'a Univariate<F>, inputs: Vec<Poly<F::Element>>, point: Vec<F::Element>) -> Option<Self> {
        let mut levels = vec![inputs];
        for value in point.iter().rev() {
            let image = |f: &Poly<F::Element>| {
                Some(set_last(&line.0, f, value)).filter(|g| !g.is_zero() && main_degree(g) == main_degree(f))
            };
            levels.push(levels[levels.len() - 1].iter().map(image).collect::<Option<_>>()?);
        }
        levels.reverse();
        Some(Chain { line, point, levels })
    }

    pub fn inputs(&self) -> &[Poly<F::Element>] {
        &self.levels[self.levels.len() - 1]
    }

    /// An input with every variable set but the main one.
    pub fn univariate(&self, index: usize) -> Dense<F> {
        let f = &self.levels[0][index];
        reserve_dense::<F>(1, main_degree(f));
        let mut dense = vec![self.line.0.zero(); main_degree(f) + 1];
        f.terms().for_each(|(c, monomial)| dense[monomial[0] as usize] = c.clone());
        dense
    }

    /// The polynomials, primitive in the main variable, whose images are `start`.
    pub fn interpolate(
        &self,
        start: Vec<Dense<F>>,
        draw: &mut Draw,
        solver: &PlaneSolver<F>,
    ) -> Option<Vec<Poly<F::Element>>> {
        let field = &self.line.0;
        let is_trivial = matches!(&start[..], [only] if only.len() == 1);
        let width = if is_trivial { self.levels.len() } else { 1 };
        let sparse = |dense: &Dense<F>| {
            let (mut f, mut monomial) = (Poly::with_capacity(width, dense.len()), vec![0; width]);
            for (exponent, c) in dense.iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c)) {
                monomial[0] = exponent as u32;
                f.push(c.clone(), &monomial);
            }
            f
        };
        let mut divisors: Vec<_> = start.iter().map(sparse).collect();
        for level in width..self.levels.len() {
            divisors = self.free_variable(level, &divisors, draw, solver)?;
        }
        Some(divisors)
    }

    /// The divisors in `level + 1` variables, from those in one fewer.
    fn free_variable(
        &self,
        level: usize,
        known: &[Poly<F::Element>],
        draw: &mut Draw,
        solver: &PlaneSolver<F>,
    ) -> Option<Vec<Poly<F::Element>>> {
        let (line, value) = (self.line, &self.point[level - 1]);
        let (base, mut divisors) = (0..8).find_map(|_| {
            let base = draw.point(&line.0, level);
            let divisors: Vec<_> = known.iter().map(|f| Powers::new(&line.0, f, &base)).collect();
            divisors.iter().all(Powers::are_distinct).then_some((base, divisors))
        })?;
        let mut inputs: Vec<_> = self.levels[level].iter().map(|f| Powers::new(&line.0, f, &base)).collect();
        // One image more than the systems need shows whether the monomials were all known.
        let count = known.iter().flat_map(runs).map(|run| run.len()).max()? + usize::from(level > 1);
        let mut solutions: Vec<Vec<Bivariate<F>>> = known.iter().map(|_| Vec::new()).collect();
        for _ in 0..count {
            let planes: Vec<_> = inputs.iter_mut().map(|input| input.next(line)).collect();
            let images: Vec<_> = divisors.iter_mut().map(|divisor| divisor.next(line).at(line, value)).collect();
            if images.iter().zip(known).any(|(image, f)| image.len() != main_degree(f) + 1) {
                return None;
            }
            for ((plane, image), found) in
                solver(&planes, &images, value, draw)?.iter().zip(&images).zip(&mut solutions)
            {
                let scale = line.0.divide_exact(image.last()?, &line.evaluate(plane.leading()?, value))?;
                found.push(Bivariate(plane.0.iter().map(|coefficient| line.scale(coefficient, &scale)).collect()));
            }
        }
        divisors.iter().zip(&solutions).map(|(divisor, planes)| divisor.solve(line, planes)).collect()
    }
}

fn main_degree<C>(f: &Poly<C>) -> usize {
    f.leading_monomial()[0] as usize
}

/// The ranges of terms that share a power of the main variable.
fn runs<C>(f: &Poly<C>) -> impl Iterator<Item = std::ops::Range<usize>> {
    let run = |start: usize| {
        let end = (start..f.len()).find(|&index| f.monomial(index)[0] != f.monomial(start)[0]).unwrap_or(f.len());
        (start < end).then_some(start..end)
    };
    std::iter::successors(run(0), move |previous| run(previous.end))
}

/// The powers of one value, tabulated as far as is worthwhile.
struct PowerTable<F: Field>(Vec<F::Element>);

impl<F: Field> PowerTable<F> {
    fn new(field: &F, value: &F::Element, degree: u32) -> Self {
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, value)));
        PowerTable(powers.take(degree.clamp(1, 256) as usize + 1).collect())
    }

    fn times(&self, field: &F, factor: &F::Element, exponent: u32) -> F::Element {
        match self.0.get(exponent as usize) {
            _ if exponent == 0 => factor.clone(),
            Some(power) => field.mul(factor, power),
            None => field.mul(factor, &field.pow(&self.0[1], exponent.into())),
        }
    }
}

/// `f` in one variable fewer, with the last set to `value`.
fn set_last<F: Field>(field: &F, f: &Poly<F::Element>, value: &F::Element) -> Poly<F::Element> {
    let last = f.leading_monomial().len() - 1;
    tick(f.len() * (3 + last / 4));
    let powers = PowerTable::new(field, value, f.degree_in(last));
    let (mut image, mut sum) = (Poly::with_capacity(last, 0), field.zero());
    for (index, (c, monomial)) in f.terms().enumerate() {
        sum = field.add(&sum, &powers.times(field, c, monomial[last]));
        let ends_run = index + 1 == f.len() || f.monomial(index + 1).iter().zip(&monomial[..last]).any(|(a, b)| a != b);
        if ends_run && !field.is_zero(&sum) {
            image.push(std::mem::replace(&mut sum, field.zero()), &monomial[..last]);
        }
    }
    image
}

/// A polynomial's images with its middle variables set to successive powers of a base point.
struct Powers<'a, F: Field> {
    f: &'a Poly<F::Element>,
    /// For each term, the value of its middle variables at the base point.
    nodes: Vec<F::Element>,
    /// For each term, its coefficient in the latest image.
    values: Vec<F::Element>,
    /// For each term, its place in the array of `rows` by `columns` coefficients.
    places: Vec<usize>,
    columns: usize,
}

impl<'a, F: Field> Powers<'a, F> {
    /// The variable after those that `base` sets, if `f` has one, is `y`.
    fn new(field: &F, f: &'a Poly<F::Element>, base: &[F::Element]) -> Self {
        tick(f.len() * (2 + base.len()));
        let degrees = f.degrees();
        let tables: Vec<_> =
            base.iter().zip(&degrees[1..]).map(|(value, &d)| PowerTable::new(field, value, d)).collect();
        let node = |m: &[u32]| tables.iter().zip(&m[1..]).fold(field.one(), |node, (t, &e)| t.times(field, &node, e));
        let in_y = |m: &[u32]| m.get(base.len() + 1).map_or(0, |&exponent| exponent as usize);
        let columns = in_y(&degrees) + 1;
        let places = f.monomials().map(|m| m[0] as usize * columns + in_y(m)).collect();
        Powers { f, nodes: f.monomials().map(node).collect(), values: f.coefficients().to_vec(), places, columns }
    }

    /// Whether the terms that add up to one coefficient have distinct nodes, so that their system can be solved.
    fn are_distinct(&self) -> bool {
        let mut seen = rustc_hash::FxHashSet::default();
        self.places.iter().zip(&self.nodes).all(|pair| seen.insert(pair))
    }

    /// The image at the next power of the base point.
    fn next(&mut self, line: &Univariate<F>) -> Bivariate<F> {
        let (field, rows) = (&line.0, main_degree(self.f) + 1);
        reserve_dense::<F>(2 * rows, self.columns);
        tick(self.values.len() + rows * self.columns);
        let mut sums = vec![field.zero(); rows * self.columns];
        for ((value, node), &place) in self.values.iter_mut().zip(&self.nodes).zip(&self.places) {
            *value = field.mul(value, node);
            sums[place] = field.add(&sums[place], value);
        }
        Bivariate(sums.chunks(self.columns).map(|row| line.trim(row.to_vec())).collect())
    }

    /// The polynomial with one more variable, and the same monomials in the others, that has the images `planes`.
    fn solve(&self, line: &Univariate<F>, planes: &[Bivariate<F>]) -> Option<Poly<F::Element>> {
        let (field, zero) = (&line.0, line.0.zero());
        let mut monomial = vec![0; self.f.leading_monomial().len() + 1];
        let mut solution = Poly::with_capacity(monomial.len(), self.f.len());
        for run in runs(self.f) {
            let power = self.f.monomial(run.start)[0] as usize;
            let length = planes.iter().map(|plane| plane.0[power].len()).max()?;
            let sequence =
                |k: usize| planes.iter().map(|plane| plane.0[power].get(k).unwrap_or(&zero).clone()).collect();
            let sequences: Vec<Dense<F>> = (0..length).map(sequence).collect();
            let master = line.from_roots(&self.nodes[run.clone()]);
            let weigh = |weights: &Dense<F>, values: &Dense<F>| field.sum_of_products(weights.iter().zip(values));
            if planes.len() > run.len() && sequences.iter().any(|values| !field.is_zero(&weigh(&master, values))) {
                return None;
            }
            for index in run {
                tick(master.len() * length);
                let node = &self.nodes[index];
                let weights = line.div_rem(&master, &line.linear(node)).0;
                let scale = field.inverse(&field.mul(node, &line.evaluate(&weights, node)));
                for (exponent, values) in sequences.iter().enumerate().rev() {
                    let coefficient = field.mul(&weigh(&weights, values), &scale);
                    if !field.is_zero(&coefficient) {
                        monomial.clear();
                        monomial.extend(self.f.monomial(index).iter().chain(&[exponent as u32]));
                        solution.push(coefficient, &monomial);
                    }
                }
            }
        }
        Some(solution).filter(|f| !f.is_zero() && main_degree(f) == main_degree(self.f))
    }
}
