//! The roots of a polynomial, and the eigenvalues and eigenvectors of a matrix.

use super::points::{Solution, solutions, sorted_rows, warn_of_missing};
use super::significant;
use super::system::Equations;
use crate::algebra::commutative::ideal;
use crate::algebra::fields::factor;
use crate::algebra::fields::matrix::{characteristic_polynomial, constants};
use crate::algebra::linalg::rref;
use crate::algebra::solve::{AlgebraicNumbers, System, eigenspace, roots_in_field};
use crate::algebra::{Coefficients, Field, Matrix, Order, PolyRing, Scalar};
use crate::builtins::prelude::*;
use crate::value::matching::{self, Rule};
use crate::value::{Ring, algebraic};

builtins!(
    /// The set of the pairs of a root and its multiplicity, for a polynomial in one variable. The roots are complex over
    /// `QQ`, and otherwise those in the field itself.
    #[example("roots((x - 1)^2*(x^2 + 1)) => {(1, 2), (-i, 1), (i, 1)}")]
    #[export(peer("AreRoots", &[Unordered, OnlyPerfect]).sends("f", Shape::Poly).sends("digits", Shape::Unsent).judges(Shape::Powers))]
    #[irrational]
    fn roots(call: &Call, f: Equations, digits: Named<Integer>) -> Fallible<ValueOf<Set<(Value, usize)>>> {
        call.require_no_quotient()?;
        let ring = &call.ring.poly;
        let variables =
            System { ring: ring.clone(), equations: f.numerators.clone(), conditions: Vec::new() }.support();
        if variables.len() > 1 || f.denominators.iter().any(|g| !variables.is_empty() && g.support() != variables) {
            return Err(call.refuse("needs a polynomial in one variable").with_hint("`solve` takes several"));
        }
        let mut common = factor::gcd_of_all(ring, f.numerators);
        call.require_nonzero(&common)?;
        for denominator in &f.denominators {
            common = ideal::saturate(ring, &[common], std::slice::from_ref(denominator)).remove(0);
        }
        let (variable, digits) = (variables.first().copied().unwrap_or(0), significant(call, digits)?);
        let found = roots(call, &ring.to_dense(&common, variable), digits, "root")?;
        let name = call.ring.variables.get(variable).cloned().unwrap_or_default();
        sorted_rows(call, &[name], found, digits).map(ValueOf::from)
    }

    /// The set of the pairs of an eigenvalue and its algebraic multiplicity. The eigenvalues are complex over `QQ`, and
    /// otherwise those in the field itself.
    #[example("eigenvalues(matrix([[1, 1], [1, 0]])) => {((1 - sqrt(5))/2, 1), ((1 + sqrt(5))/2, 1)}")]
    #[export(peer("AreEigenvalues", &[Unordered, OnlyPerfect]).sends("digits", Shape::Unsent).judges(Shape::Powers))]
    #[irrational]
    #[elsewhere(&["eigenvals", "Eigenvalues"])]
    fn eigenvalues(call: &Call, A: Square, digits: Named<Integer>) -> Fallible<ValueOf<Set<(Value, usize)>>> {
        let digits = significant(call, digits)?;
        sorted_rows(call, &["eigenvalue".to_owned()], eigenvalues(call, &A.0, digits)?.1, digits).map(ValueOf::from)
    }

    /// The set of the pairs of an eigenvalue and a list of vectors, which is a basis of its eigenspace.
    #[example("eigenvectors(matrix([[2, 1], [0, 3]])) => {(2, [[1, 0]]), (3, [[1, 1]])}")]
    #[export(
        peer("AreEigenvectors", &[Unordered, OnlyPerfect, OnlyMacaulay2])
            .sends("digits", Shape::Unsent)
            .judges(Shape::Eigenspaces)
    )]
    #[not_unique]
    #[irrational]
    #[elsewhere(&["eigenvects", "eigenvectors_right", "Eigenvectors"])]
    fn eigenvectors(
        call: &Call,
        A: Square,
        digits: Named<Integer>,
    ) -> Fallible<ValueOf<Set<(Value, Vec<Vec<Value>>)>>> {
        let (ring, digits) = (call.ring.clone(), significant(call, digits)?);
        let (matrix, found) = eigenvalues(call, &A.0, digits)?;
        let values: Vec<Value> = found.into_iter().flat_map(|(value, _)| value).collect();
        if *ring.field() != Coefficients::Rationals {
            let (field, home) = (ring.field().clone(), ring.clone());
            let read = Box::new(move |value: &Value| scalar(&home, value));
            return eigenvectors(call, Eigenproblem { field, matrix, read }, &values, &|c| ring.constant(c));
        }
        let matrix = matrix.map(|c| c.rational().clone().into());
        let problem = Eigenproblem { field: AlgebraicNumbers, matrix, read: Box::new(algebraic::exact) };
        eigenvectors(call, problem, &values, &|number| algebraic::value(number, digits))
    }
);

/// The roots of a nonzero polynomial, from its coefficients.
fn roots(call: &Call, coefficients: &[Scalar], digits: u64, noun: &str) -> Fallible<Vec<Solution>> {
    let ring = PolyRing::new(call.ring.field().clone(), Order::grevlex(1));
    let system = System { equations: vec![ring.from_dense(coefficients, 0)], ring, conditions: Vec::new() };
    if *call.ring.field() == Coefficients::Rationals {
        return Ok(solutions(call, &system, digits)?);
    }
    let found = roots_in_field(&system.ring, &system.equations[0], 0);
    warn_of_missing(call, &[system], found.len(), noun)?;
    Ok(found.into_iter().map(|(root, exponent)| (vec![call.ring.constant(root)], Some(exponent.into()))).collect())
}

/// The matrix as one over the field, and its eigenvalues.
fn eigenvalues(call: &Call, matrix: &Matrix, digits: u64) -> Fallible<(Matrix<Scalar>, Vec<Solution>)> {
    let ring = &call.ring.poly;
    let Some(numbers) = constants(ring, matrix) else {
        return Err(call
            .refuse("needs a matrix in which no variable occurs")
            .with_hint("make the variables parameters, as in `QQ(a, b)[x]`, or use `factor(charpoly(A, t))`"));
    };
    let origin = vec![0; ring.width()];
    let coefficients: Vec<Scalar> =
        characteristic_polynomial(ring, matrix).iter().map(|c| ring.coefficient(c, &origin)).collect();
    Ok((numbers, roots(call, &coefficients, digits, "eigenvalue")?))
}

fn scalar(ring: &Ring, value: &Value) -> Fallible<Scalar> {
    match ring.poly(value)? {
        f if f.is_constant() => Ok(ring.poly.coefficient(&f, &vec![0; ring.poly.width()])),
        _ => Err(Failure::expected("an element of the field", value)),
    }
}

/// Gives the element of a field that a value stands for.
type Reader<T> = Box<dyn Fn(&Value) -> Fallible<T> + Send + Sync>;

/// A matrix over the field in which its eigenvalues are sought.
struct Eigenproblem<F: Field> {
    field: F,
    matrix: Matrix<F::Element>,
    read: Reader<F::Element>,
}

fn eigenvectors<F: Field + 'static, T>(
    call: &Call,
    problem: Eigenproblem<F>,
    values: &[Value],
    write: &dyn Fn(F::Element) -> Value,
) -> Fallible<ValueOf<T>> {
    let pair = |value: &Value| {
        let basis = eigenspace(&problem.field, &problem.matrix, &(problem.read)(value)?);
        let vectors = basis.into_iter().map(|vector| Value::list(vector.into_iter().map(write).collect()));
        Value::tuple(vec![value.clone(), Value::list(vectors.collect::<Fallible<_>>()?)?])
    };
    let answer = Value::set(values.iter().map(pair).collect::<Fallible<_>>()?)?;
    let computed = answer.clone();
    call.defined_by(move |recorded| problem.judge(&computed, recorded));
    Ok(answer.into())
}

impl<F: Field> Eigenproblem<F> {
    /// Passes any bases of the eigenspaces. A pair that holds an approximation must be a computed one.
    fn judge(&self, computed: &Value, recorded: &Value) -> Fallible<()> {
        let Value::Set(pairs) = recorded else { return Err(Failure::expected("a set", recorded)) };
        let known = computed.items()?;
        if pairs.len() != known.len() {
            return Err(Failure::stale(format!("the number of distinct eigenvalues is {}", known.len())));
        }
        let as_computed =
            |pair: &Value| if pair.is_approximate() { Ok(pair.clone()) } else { self.equivalent(&known, pair) };
        let replaced = Value::set(pairs.iter().map(as_computed).collect::<Fallible<_>>()?)?;
        matching::difference(computed, &replaced, Rule::Recorded)?.map_or(Ok(()), |why| Err(Failure::stale(why)))
    }

    /// The known pair for the eigenspace of which `pair` gives a basis.
    fn equivalent(&self, known: &[Value], pair: &Value) -> Fallible<Value> {
        let [written, basis] = &pair.sequence()?[..] else {
            return Err(Failure::stale("each element is a pair of an eigenvalue and a list of vectors"));
        };
        let value = (self.read)(written)?;
        let read = |vector: &Value| vector.sequence()?.iter().map(&self.read).collect::<Fallible<Vec<_>>>();
        let vectors = basis.items()?.iter().map(read).collect::<Fallible<Vec<_>>>()?;
        let is_eigenvector = |vector: &Vec<F::Element>| {
            vector.len() == self.matrix.columns()
                && self
                    .matrix
                    .apply(&self.field, vector)
                    .iter()
                    .zip(vector)
                    .all(|(image, entry)| *image == self.field.mul(&value, entry))
        };
        for candidate in known {
            let parts = candidate.items()?;
            if (self.read)(&parts[0])? == value {
                let dimension = parts[1].items()?.len();
                let is_basis = vectors.len() == dimension
                    && vectors.iter().all(is_eigenvector)
                    && rref(&self.field, &Matrix::from_rows(vectors)).1.len() == dimension;
                let objection = || {
                    Failure::stale(format!("the vectors for `{}` are not a basis of its eigenspace", written.brief()))
                };
                return if is_basis { Ok(candidate.clone()) } else { Err(objection()) };
            }
        }
        Err(Failure::stale(format!("`{}` is not an eigenvalue", written.brief())))
    }
}
