//! The resultant of `n` forms in `n` variables (Macaulay, 1902).
//!
//! It is the determinant of Macaulay's matrix over that of a principal minor. Subtracting `s x_i^d_i` from the `i`-th
//! form subtracts `s` from the diagonal of both, so where the minor vanishes the resultant is the quotient of the two
//! characteristic polynomials at 0 (Canny, 1990).

use std::collections::BTreeMap;

use super::sylvester::formal_resultant;
use crate::algebra::fields::matrix::formula::{Formula, Method, evaluate, over_prime_field};
use crate::algebra::fields::matrix::{characteristic_polynomial, determinant};
use crate::algebra::linalg::{charpoly, field_determinant};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{exceed, tick};
use crate::algebra::{Coefficients, Domain, Field, Integer, MathError, MathResult, Matrix, Poly, PolyRing, Scalar};

/// The most rows that Macaulay's matrix may have, which makes 10^8 entries.
const MAX_ROWS: u32 = 10_000;

/// As many forms as unknowns, with polynomials in the ring's other variables as coefficients.
pub struct Forms<'a> {
    ring: &'a PolyRing,
    degrees: Vec<u32>,
    /// For each form, the coefficient of each monomial in the unknowns.
    terms: Vec<BTreeMap<Vec<u32>, Poly>>,
}

impl<'a> Forms<'a> {
    /// Reads polynomials as forms in `variables`. With one variable too few, they are homogenised by a new last one.
    pub fn new(ring: &'a PolyRing, polynomials: &[Poly], variables: &[usize]) -> MathResult<Forms<'a>> {
        let count = polynomials.len();
        if count == 0 || !(count - 1..=count).contains(&variables.len()) {
            let message = format!("there are {count} polynomials and {} variables", variables.len());
            return Err(MathError::new(message).with_hint("a resultant takes as many variables, or one fewer"));
        }
        if (1..variables.len()).any(|place| variables[..place].contains(&variables[place])) {
            return Err(MathError::new("a variable is listed twice"));
        }
        let mut forms = Forms { ring, degrees: Vec::new(), terms: Vec::new() };
        for (index, f) in polynomials.iter().enumerate() {
            let terms = ring.coefficients_by_monomial(f, variables);
            let degree = terms.keys().map(|m| monomial::degree(m)).max().unwrap_or(0);
            if variables.len() == count && terms.keys().any(|m| monomial::degree(m) != degree) {
                let message = format!("polynomial {} is not homogeneous in the listed variables", index + 1);
                return Err(MathError::new(message).with_hint("with one variable fewer, they are homogenised"));
            }
            let homogenise = |(mut m, c): (Vec<u32>, Poly)| {
                m.resize(count, monomial::exponent(degree - monomial::degree(&m)));
                (m, c)
            };
            forms.terms.push(terms.into_iter().map(homogenise).collect());
            forms.degrees.push(monomial::exponent(degree));
        }
        Ok(forms)
    }

    fn groups(&self) -> Vec<Vec<Poly>> {
        self.terms.iter().map(|terms| terms.values().cloned().collect()).collect()
    }

    /// Macaulay's matrix, with rows and columns in descending lex order.
    pub fn matrix(&self) -> MathResult<Matrix> {
        if let Some(index) = self.degrees.iter().position(|&degree| degree == 0) {
            let message = format!("polynomial {} has none of the variables, so there is no Macaulay matrix", index + 1);
            return Err(MathError::new(message));
        }
        Ok(Macaulay::new(self).matrices(self.ring, &self.groups()).0)
    }

    /// The resultant, which is 1 on the pure powers of the unknowns.
    pub fn resultant(&self) -> Poly {
        let ring = self.ring;
        let coefficient = |form: usize, m: &[u32]| self.terms[form].get(m).cloned().unwrap_or_else(|| ring.zero());
        if let Some(form) = self.degrees.iter().position(|&degree| degree == 0) {
            return ring.pow(&coefficient(form, &vec![0; self.degrees.len()]), multidegree(&self.degrees)[form]);
        }
        if let [m, n] = self.degrees[..] {
            let dense = |form, d: u32| (0..=d).inspect(|_| tick(8)).map(|k| coefficient(form, &[k, d - k])).collect();
            return formal_resultant(ring, dense(0, m), dense(1, n));
        }
        if self.terms.iter().any(BTreeMap::is_empty) {
            return ring.zero();
        }
        evaluate(&Macaulay::new(self), ring, self.groups())
    }
}

/// The resultant's degree in each form: the product of the others' degrees.
fn multidegree(degrees: &[u32]) -> Vec<u64> {
    let others = |form: usize| degrees[..form].iter().chain(&degrees[form + 1..]);
    (0..degrees.len()).map(|form| others(form).fold(1u64, |product, &d| product.saturating_mul(d.into()))).collect()
}

/// The resultant for given degrees and monomials, as a function of the forms' coefficients.
struct Macaulay {
    degrees: Vec<u32>,
    /// For each form, the last unknown's exponent in each term.
    last_exponents: Vec<Vec<u32>>,
    /// For each row, its form and the column of each of that form's terms.
    rows: Vec<(usize, Vec<usize>)>,
    /// The rows and columns of the minor: the monomials that more than one `x_i^d_i` divides.
    extraneous: Vec<usize>,
}

impl Macaulay {
    fn new(forms: &Forms) -> Macaulay {
        let (degrees, count) = (forms.degrees.clone(), forms.degrees.len());
        let critical = monomial::degree(&degrees) + 1 - count as u64;
        if Integer::binomial(&(critical + count as u64 - 1).into(), count as u64 - 1) > MAX_ROWS.into() {
            exceed(format!("Macaulay's matrix would have more than the limit of {MAX_ROWS} rows"));
        }
        let mut labels = Vec::new();
        monomial::for_each_of_degree(&vec![1; count], monomial::exponent(critical), |m| labels.push(m.to_vec()));
        labels.reverse();
        let fitting = |label: &[u32]| (0..count).filter(|&i| label[i] >= degrees[i]).collect::<Vec<_>>();
        let row = |label: &Vec<u32>| {
            let form = fitting(label)[0];
            let shift = monomial::quotient(label, &monomial::power(count, form, degrees[form]));
            let column = |m: &Vec<u32>| {
                tick(16 * count);
                let product = monomial::product(m, &shift);
                labels.partition_point(|label| *label > product)
            };
            (form, forms.terms[form].keys().map(column).collect())
        };
        Macaulay {
            last_exponents: forms.terms.iter().map(|terms| terms.keys().map(|m| m[count - 1]).collect()).collect(),
            rows: labels.iter().map(row).collect(),
            extraneous: (0..labels.len()).filter(|&index| fitting(&labels[index]).len() > 1).collect(),
            degrees,
        }
    }

    /// The matrix and its extraneous minor.
    fn matrices<D: Domain>(&self, domain: &D, groups: &[Vec<D::Element>]) -> (Matrix<D::Element>, Matrix<D::Element>) {
        let mut matrix = Matrix::from_fn(self.rows.len(), self.rows.len(), |_, _| domain.zero());
        for (row, (form, columns)) in self.rows.iter().enumerate() {
            columns.iter().zip(&groups[*form]).for_each(|(&column, c)| matrix[(row, column)] = c.clone());
        }
        let minor = matrix.select(&self.extraneous, &self.extraneous);
        (matrix, minor)
    }

    /// The resultant, from the characteristic polynomials of the matrix and the minor.
    fn limit<D: Domain>(&self, domain: &D, whole: &[D::Element], minor: &[D::Element]) -> D::Element {
        let order = minor.iter().position(|c| !domain.is_zero(c)).expect("a characteristic polynomial is monic");
        let quotient = domain.divide_exact(&whole[order], &minor[order]).expect("the minor divides the determinant");
        if (whole.len() - minor.len()) % 2 == 1 { domain.neg(&quotient) } else { quotient }
    }

    fn symbolic(&self, ring: &PolyRing, groups: &[Vec<Poly>]) -> Poly {
        let (matrix, minor) = self.matrices(ring, groups);
        match determinant(ring, &minor) {
            zero if zero.is_zero() => {
                self.limit(ring, &characteristic_polynomial(ring, &matrix), &characteristic_polynomial(ring, &minor))
            }
            divisor => ring.divide_exact(&determinant(ring, &matrix), &divisor).expect("the minor divides it"),
        }
    }
}

impl Formula for Macaulay {
    /// The bound is from Sombra, "The height of the mixed sparse resultant" (2004).
    const NORM: f64 = 1.0;

    fn multidegree(&self) -> Vec<u64> {
        multidegree(&self.degrees)
    }

    /// Scaling the last unknown by `c` scales the resultant by `c^(d_1 ⋯ d_n)`, so it may be given any weight.
    fn degree_bound(&self, degrees: &[Vec<Option<i128>>]) -> i128 {
        let multidegree = self.multidegree();
        let solutions = i128::from(multidegree[0]) * i128::from(self.degrees[0]);
        let bound = |weight: i128| {
            let share = |form: usize| {
                let terms = degrees[form].iter().zip(&self.last_exponents[form]);
                let top = terms.filter_map(|(&degree, &exponent)| Some(degree? + weight * i128::from(exponent))).max();
                top.unwrap_or(0) * i128::from(multidegree[form])
            };
            (0..degrees.len()).map(share).sum::<i128>() - weight * solutions
        };
        (-1..=1).map(bound).min().unwrap_or(0)
    }

    fn value<F: Field>(&self, field: &F, groups: Vec<Vec<F::Element>>) -> F::Element {
        let (matrix, minor) = self.matrices(field, &groups);
        match field_determinant(field, minor.clone()) {
            zero if field.is_zero(&zero) => self.limit(field, &charpoly(field, &matrix), &charpoly(field, &minor)),
            divisor => field.div(&field_determinant(field, matrix), &divisor),
        }
    }

    fn cost(&self) -> f64 {
        (self.rows.len() as f64).powi(3) / 4.0 + 80.0 * self.rows.len() as f64
    }

    fn methods(&self) -> Vec<Method<Self>> {
        vec![Macaulay::symbolic]
    }
}

/// The resultant of the partial derivatives of a form of degree `d` in `n` variables, over the power of `d` that
/// always divides it (Demazure, 2012). That division is made in the integers, so it holds in any characteristic.
pub fn form_discriminant(ring: &PolyRing, form: &Poly, variables: &[usize]) -> MathResult<Poly> {
    let terms = ring.coefficients_by_monomial(form, variables);
    let degree = terms.keys().map(|m| monomial::degree(m)).max().unwrap_or(0);
    if degree == 0 {
        return Err(MathError::new("a discriminant needs a form of degree at least 1 in the variables"));
    }
    if terms.keys().any(|m| monomial::degree(m) != degree) {
        return Err(MathError::new("the polynomial is not homogeneous in the listed variables")
            .with_hint("`homogenize` makes it so, with one more variable"));
    }
    let partials = |ring: &PolyRing, f: &Poly| variables.iter().map(|&v| ring.derivative(f, v)).collect::<Vec<_>>();
    let degrees = vec![monomial::exponent(degree - 1); variables.len()];
    Forms::new(ring, &partials(ring, form), variables)?;
    let each = multidegree(&degrees)[0];
    // `((d - 1)^n - (-1)^n) / d`
    let exponent = each.saturating_mul(degree - 1).saturating_add(variables.len() as u64 % 2) / degree;
    let in_characteristic_zero = |ring: &PolyRing, f: &Poly| {
        let forms = Forms::new(ring, &partials(ring, f), variables).expect("the same forms were accepted above");
        let resultant = Forms { degrees: degrees.clone(), ..forms }.resultant();
        ring.divide_exact(&resultant, &ring.pow(&ring.integer(&degree.into()), exponent)).expect("a nonzero number")
    };
    if !ring.integer(&degree.into()).is_zero() {
        return Ok(in_characteristic_zero(ring, form));
    }
    let total = each.saturating_mul(variables.len() as u64);
    Ok(over_prime_field(ring, vec![vec![form.clone()]], &[total], &|prime, groups| {
        let (field, rational) = (prime.field(), prime.with_field(Coefficients::Rationals));
        let as_integer = |c: &Scalar| Scalar::Rational(field.as_rational(c).expect("a prime field"));
        let value = in_characteristic_zero(&rational, &rational.map_coefficients(&groups[0][0], as_integer));
        prime.map_coefficients(&value, |c| field.integer(c.rational().numerator()))
    }))
}
