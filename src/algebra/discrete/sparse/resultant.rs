//! The sparse resultant of `n + 1` polynomials in `n` variables.
//!
//! The matrix of Canny and Emiris (1993) holds the multiples of the polynomials whose monomials lie in the sum of the
//! Newton polytopes, shifted a little in a general direction. A largest minor is the resultant times an extraneous
//! factor. The matrix is the first map of a Koszul complex, whose later maps give that factor: the resultant is the
//! alternating product of one minor of each (Cayley; Gelfand, Kapranov and Zelevinsky, 1994, chapter 3 and appendix A).
//! The complex is exact just where the resultant is not 0, so special coefficients need no perturbation.

use std::collections::BTreeMap;

use super::mixed_volume;
use crate::algebra::arith::OrderBy;
use crate::algebra::discrete::polytope::{Point, Polytope};
use crate::algebra::fields::matrix::formula::{Formula, Method, evaluate};
use crate::algebra::fields::matrix::{determinant, independent_columns};
use crate::algebra::fields::resultant::resultant;
use crate::algebra::linalg::integral::{self, Vector};
use crate::algebra::linalg::{Matrix, field_determinant, rref};
use crate::algebra::runtime::{exceed, tick};
use crate::algebra::{Domain, Field, Integer, MathError, MathResult, Poly, PolyRing, Rational};

/// The most monomials that the matrix may have.
const MAX_MONOMIALS: usize = 10_000;

/// The resultant for the monomials in `variables` that the polynomials have, up to sign.
pub fn sparse_resultant(ring: &PolyRing, polynomials: &[Poly], variables: &[usize]) -> MathResult<Poly> {
    if polynomials.len() != variables.len() + 1 {
        let message = format!("there are {} polynomials and {} variables", polynomials.len(), variables.len());
        return Err(MathError::new(message).with_hint("a sparse resultant takes one variable fewer than polynomials"));
    }
    if (1..variables.len()).any(|place| variables[..place].contains(&variables[place])) {
        return Err(MathError::new("a variable is listed twice"));
    }
    let terms: Vec<_> = polynomials.iter().map(|f| ring.coefficients_by_monomial(f, variables)).collect();
    let exponents = |m: &Vec<u32>| Vector::from_iter(m.iter().map(|&exponent| exponent.into()));
    let supports: Vec<Vec<Vector>> = terms.iter().map(|terms| terms.keys().map(exponents).collect()).collect();
    require_essential(&supports)?;
    if let (&[variable], [f, g]) = (variables, polynomials) {
        let lowered = |f: &Poly| {
            let lowest = f.monomials().map(|m| m[variable]).min().unwrap_or(0);
            ring.divide_exact(f, &ring.pow(&ring.variable(variable), lowest.into())).expect("it divides every term")
        };
        return Ok(resultant(ring, &lowered(f), &lowered(g), variable));
    }
    let groups = terms.into_iter().map(|terms| terms.into_values().collect()).collect();
    Ok(evaluate(&Koszul::new(&supports), ring, groups))
}

/// Checks that any `k` supports, short of all, span at least `k` dimensions, and that together they span the lattice.
fn require_essential(supports: &[Vec<Vector>]) -> MathResult<()> {
    let dimension = supports.len() - 1;
    if let Some(index) = supports.iter().position(Vec::is_empty) {
        return Err(MathError::new(format!("the supports are not essential: polynomial {} is zero", index + 1)));
    }
    let differences = |support: &Vec<Vector>| {
        integral::hermite_form(support.iter().map(|point| point.iter().zip(&support[0]).map(|(a, b)| a - b).collect()))
    };
    let mut families: Vec<(Vec<usize>, Vec<Vector>)> = vec![(Vec::new(), Vec::new())];
    for (index, own) in supports.iter().map(differences).enumerate() {
        for smaller in 0..families.len() {
            let (members, lattice) = &families[smaller];
            let members = [&members[..], &[index + 1]].concat();
            let lattice = integral::hermite_form(lattice.iter().chain(&own).cloned());
            if lattice.len() < members.len().min(dimension) {
                return Err(not_essential(&members, lattice.len()));
            }
            // A family that spans the space does so with any further members.
            if lattice.len() < dimension {
                families.push((members, lattice));
            }
        }
    }
    let lattice = integral::hermite_form(supports.iter().flat_map(differences));
    let index = Integer::product(&Vec::from_iter(lattice.iter().enumerate().map(|(k, row)| row[k].clone())));
    if index.is_one() {
        return Ok(());
    }
    let message = format!("the differences of the exponents do not generate the lattice, but one of index {index}");
    Err(MathError::new(message).with_hint("take monomials that generate that lattice as the variables"))
}

fn not_essential(members: &[usize], dimension: usize) -> MathError {
    let numbers: Vec<String> = members.iter().map(usize::to_string).collect();
    MathError::new(match &numbers[..] {
        [only] => format!("the supports are not essential: polynomial {only} has one monomial in the variables"),
        _ => format!(
            "the supports are not essential: those of polynomials {} span a space of dimension {dimension}",
            numbers.join(", ")
        ),
    })
}

/// The lattice points of the polytope after a shift by `(ε, ε^2, …)`.
fn shifted_points(polytope: &Polytope) -> Vec<Vector> {
    if !polytope.is_full_dimensional() {
        return Vec::new();
    }
    let Some(mut points) = polytope.lattice_points(MAX_MONOMIALS * (2 + polytope.ambient())) else { too_large() };
    for (normal, offset) in polytope.facets().iter().map(|facet| facet.normal_and_offset()) {
        if normal.iter().find(|entry| !entry.is_zero()).is_some_and(|lead| !lead.is_negative()) {
            points.retain(|point| Rational::from(-integral::dot(&normal, point)) != offset);
        }
    }
    if points.len() > MAX_MONOMIALS {
        too_large();
    }
    points
}

fn too_large() -> ! {
    exceed(format!("the resultant's matrix would have more than the limit of {MAX_MONOMIALS} monomials"))
}

/// A basis element of the complex: some polynomials, ascending, and a point in the shifted sum of the others' polytopes.
type Label = (Vec<usize>, Vector);

/// An entry of a map: a coefficient of a polynomial, or its negative.
struct Placement {
    row: usize,
    polynomial: usize,
    term: usize,
    is_negated: bool,
}

/// The resultant for given supports, as a function of the coefficients.
struct Koszul {
    /// The resultant's degree in each polynomial: the mixed volume of the others.
    multidegree: Vec<u64>,
    /// The dimension of each space of the complex.
    dimensions: Vec<usize>,
    /// The columns of each map.
    maps: Vec<Vec<Vec<Placement>>>,
}

impl Koszul {
    fn new(supports: &[Vec<Vector>]) -> Koszul {
        let points = |support: &Vec<Vector>| Vec::from_iter(support.iter().map(|point| integral::to_rationals(point)));
        let sets: Vec<Vec<Point>> = supports.iter().map(points).collect();
        let spaces = labels(&sets);
        let column = |target: &[Label], (members, point): &Label| {
            let mut placements = Vec::new();
            for (place, &polynomial) in members.iter().enumerate() {
                for (term, exponent) in supports[polynomial].iter().enumerate() {
                    tick(64 * point.len());
                    let rest = [&members[..place], &members[place + 1..]].concat();
                    let image = (rest, point.iter().zip(exponent).map(|(a, b)| a + b).collect());
                    let row = target.binary_search(&image).expect("a product lies in the larger sum");
                    placements.push(Placement { row, polynomial, term, is_negated: place % 2 == 1 });
                }
            }
            placements
        };
        let degree = |k: usize| mixed_volume(&[&sets[..k], &sets[k + 1..]].concat()).floor().to_f64() as u64;
        Koszul {
            multidegree: (0..sets.len()).map(degree).collect(),
            dimensions: spaces.iter().map(Vec::len).collect(),
            maps: spaces.windows(2).map(|pair| pair[1].iter().map(|label| column(&pair[0], label)).collect()).collect(),
        }
    }

    /// The determinant of the complex as a numerator and a denominator, or `None` if it is not exact. `minor` gives
    /// independent columns of a matrix, one for each row, with their determinant.
    fn determinant<D: Domain>(
        &self,
        domain: &D,
        groups: &[Vec<D::Element>],
        minor: impl Fn(&Matrix<D::Element>) -> Option<(Vec<usize>, D::Element)>,
    ) -> Option<[D::Element; 2]> {
        let mut products = [domain.one(), domain.one()];
        let mut rows = Vec::from_iter(0..self.dimensions[0]);
        for (index, columns) in self.maps.iter().enumerate() {
            let mut matrix = Matrix::from_fn(rows.len(), columns.len(), |_, _| domain.zero());
            for (column, placements) in columns.iter().enumerate() {
                for Placement { row, polynomial, term, is_negated } in placements {
                    let coefficient = &groups[*polynomial][*term];
                    if let Ok(row) = rows.binary_search(row) {
                        matrix[(row, column)] = if *is_negated { domain.neg(coefficient) } else { coefficient.clone() };
                    }
                }
            }
            let (chosen, value) = minor(&matrix)?;
            // The sign of moving the chosen columns to the front makes the result independent of the choice.
            let moves: usize = chosen.iter().enumerate().map(|(place, column)| column - place).sum();
            let value = if moves % 2 == 1 { domain.neg(&value) } else { value };
            products[index % 2] = domain.mul(&products[index % 2], &value);
            rows = (0..columns.len()).filter(|column| chosen.binary_search(column).is_err()).collect();
        }
        Some(products)
    }

    fn symbolic(&self, ring: &PolyRing, groups: &[Vec<Poly>]) -> Poly {
        let minor = |matrix: &Matrix<Poly>| {
            let columns = independent_columns(ring, matrix);
            let value = determinant(ring, &square(matrix, &columns)?);
            Some((columns, value))
        };
        match self.determinant(ring, groups, minor) {
            Some([numerator, denominator]) => ring.divide_exact(&numerator, &denominator).expect("it is a polynomial"),
            None => ring.zero(),
        }
    }
}

/// The matrix of these columns, if there is one for each row.
fn square<T: Clone>(matrix: &Matrix<T>, columns: &[usize]) -> Option<Matrix<T>> {
    (columns.len() == matrix.rows()).then(|| matrix.select(&Vec::from_iter(0..matrix.rows()), columns))
}

/// The basis of each nonzero space of the complex, sorted.
fn labels(sets: &[Vec<Point>]) -> Vec<Vec<Label>> {
    let dimension = sets.len() - 1;
    let origin = Polytope::hull(dimension, vec![vec![Rational::ZERO; dimension]]);
    // For each set of the polynomials so far, the sum of the polytopes of the others.
    let mut sums = vec![(Vec::new(), origin)];
    for (index, points) in sets.iter().enumerate() {
        let polytope = Polytope::hull(dimension, points.clone());
        let both = |(members, sum): (Vec<usize>, Polytope)| {
            [(members.clone(), sum.sum(&polytope)), ([members, vec![index]].concat(), sum)]
        };
        sums = sums.into_iter().flat_map(both).collect();
    }
    let mut spaces: BTreeMap<usize, Vec<Label>> = BTreeMap::new();
    for (members, sum) in sums {
        for point in shifted_points(&sum) {
            spaces.entry(members.len()).or_default().push((members.clone(), point));
        }
    }
    spaces.values_mut().for_each(|labels| labels.order_by(Ord::cmp));
    spaces.into_values().collect()
}

impl Formula for Koszul {
    /// Sombra, "The height of the mixed sparse resultant" (2004).
    const NORM: f64 = 1.0;

    fn multidegree(&self) -> Vec<u64> {
        self.multidegree.clone()
    }

    fn degree_bound(&self, degrees: &[Vec<Option<i128>>]) -> i128 {
        let highest = degrees.iter().map(|group| group.iter().flatten().copied().max().unwrap_or(0));
        highest.zip(&self.multidegree).map(|(highest, &degree)| highest * i128::from(degree)).sum()
    }

    fn value<F: Field>(&self, field: &F, groups: Vec<Vec<F::Element>>) -> F::Element {
        let minor = |matrix: &Matrix<F::Element>| {
            let (_, columns) = rref(field, matrix);
            let value = field_determinant(field, square(matrix, &columns)?);
            Some((columns, value))
        };
        let quotient = |[numerator, denominator]: [F::Element; 2]| field.div(&numerator, &denominator);
        self.determinant(field, &groups, minor).map_or_else(|| field.zero(), quotient)
    }

    fn cost(&self) -> f64 {
        let (rows, columns) = (self.dimensions[0] as f64, self.dimensions[1] as f64);
        rows * rows * columns / 2.0 + 160.0 * rows
    }

    fn methods(&self) -> Vec<Method<Self>> {
        vec![Koszul::symbolic]
    }
}
