//! Linear codes over finite fields. A code is the row space of a matrix.

use super::ANY_FIELD;
use crate::algebra::discrete::codes::{self, Code};
use crate::algebra::{Domain, Matrix, Scalar};
use crate::builtins::prelude::*;

builtins!(
    /// The matrix of the polynomials' values over a finite field, with a row for each polynomial and a column for each
    /// point. A set of points is taken in the order in which it prints.
    #[example("ring R = GF(5)[x]", "evaluation_code([1, x, x^2], [0, 1, 2]) => [[1, 1, 1], [0, 1, 2], [0, 1, -1]]")]
    #[export(peer("EvaluationCode", &[Unordered]).sends("points", Shape::Points))]
    #[role(Role::ByPosition)]
    #[elsewhere(&["evaluationCode"])]
    fn evaluation_code(call: &Call, polynomials: Vec<Poly>, points: Collection) -> Fallible<Matrix> {
        let (ring, field) = (&call.ring, call.ring.field());
        codes::alphabet_size(field)?;
        let value = |f: &Poly, point: &[Scalar]| f.evaluate(field, point, Scalar::clone);
        let coordinates = points.0.iter().map(|point| call.coordinates(point)).collect::<Fallible<Vec<_>>>()?;
        let is_outside = |point: &Vec<Scalar>| ring.relations.iter().any(|f| !field.is_zero(&value(f, point)));
        if let Some(outside) = coordinates.iter().position(is_outside) {
            let point = points.0[outside].brief();
            return Err(call.refuse(&format!("needs points where the ring's relations hold, and `{point}` is not one")));
        }
        let entry = |i: usize, j: usize| ring.poly.constant(value(&polynomials[i], &coordinates[j]));
        Ok(Matrix::from_fn(polynomials.len(), coordinates.len(), entry))
    }

    /// A matrix whose kernel is the code that the rows of `G` span, in reduced echelon form with no zero rows.
    #[example("ring R = GF(2)[x]", "parity_check(matrix([[1, 1, 1]])) => [[1, 0, 1], [0, 1, 1]]")]
    #[export(peer("ParityCheck", ANY_FIELD))]
    #[elsewhere(&["parity_check_matrix", "dualCode", "dual_code"])]
    fn parity_check(call: &Call, G: Arc<Matrix>) -> Fallible<Matrix> {
        Ok(code(call, &G)?.dual().generator().map(|entry| call.ring.poly.constant(entry.clone())))
    }

    /// The least number of nonzero symbols in a nonzero word of the code that the rows of `G` span.
    #[example("ring R = GF(2)[x]", "minimum_distance(matrix([[1, 0, 1, 1, 1], [0, 1, 1, 1, 1]])) => 2")]
    #[export(peer("MinimumDistance", ANY_FIELD))]
    #[elsewhere(&["minimumWeight", "mindist"])]
    fn minimum_distance(call: &Call, G: Arc<Matrix>) -> Fallible<usize> {
        Ok(code(call, &G)?.minimum_distance()?)
    }

    /// How many words of the code have each weight, from 0 to the length.
    #[example("ring R = GF(3)[x]", "weight_distribution(matrix([[1, 0, 1, 1], [0, 1, 1, -1]])) => [1, 0, 0, 8, 0]")]
    #[export(peer("WeightDistribution", ANY_FIELD))]
    #[elsewhere(&["weight_enumerator"])]
    fn weight_distribution(call: &Call, G: Arc<Matrix>) -> Fallible<Vec<Integer>> {
        Ok(code(call, &G)?.weight_distribution())
    }

    /// The polynomial in `x` of degree below `k` whose values at the `n` points differ from the word in at most
    /// `(n - k)/2` places. It is an error if there is none.
    #[example("ring R = GF(7)[x]", "reed_solomon_decode([0, 1, 2, 3], 2, [1, 3, 0, 0], x) => 2x + 1")]
    #[export(peer("IsDecoding", ANY_FIELD).sends("points", Shape::Points).judges(Shape::Poly))]
    fn reed_solomon_decode(call: &Call, points: Collection, k: usize, word: Vector, x: Variable) -> Fallible<Poly> {
        call.require_no_quotient()?;
        let ring = &call.ring;
        let node = |point: &Value| match point {
            Value::Tuple(only) if only.len() == 1 => symbol(call, &ring.poly(&only[0])?),
            _ => symbol(call, &ring.poly(point)?),
        };
        let points = points.0.iter().map(node).collect::<Fallible<Vec<_>>>()?;
        let word = word.0.iter().map(|entry| symbol(call, entry)).collect::<Fallible<Vec<_>>>()?;
        Ok(ring.poly.from_dense(&codes::decode(ring.field(), &points, k, &word)?, x.0))
    }
);

/// The element of the field that a constant is.
fn symbol(call: &Call, f: &Poly) -> Fallible<Scalar> {
    if !f.is_constant() {
        return Err(call.refuse(&format!("needs elements of the field, and `{}` is not one", call.ring.brief(f))));
    }
    Ok(f.coefficients().first().cloned().unwrap_or_else(|| call.ring.field().zero()))
}

fn code(call: &Call, generator: &Matrix) -> Fallible<Code> {
    Ok(Code::new(call.ring.field(), &generator.try_map(|entry| symbol(call, entry))?)?)
}
