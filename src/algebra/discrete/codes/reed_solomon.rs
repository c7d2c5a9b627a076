//! Decoding Reed-Solomon codes by Euclid's algorithm (Gao, 2003).

use rustc_hash::FxHashMap;

use crate::algebra::poly::univariate::{Lagrange, Univariate};
use crate::algebra::{Coefficients, Domain, MathError, MathResult, Scalar};

/// The polynomial of degree below `dimension`, constant term first, whose values at the `points` differ from the `word`
/// in at most `(n - dimension)/2` places.
pub fn decode(field: &Coefficients, points: &[Scalar], dimension: usize, word: &[Scalar]) -> MathResult<Vec<Scalar>> {
    super::alphabet_size(field)?;
    let length = points.len();
    if word.len() != length {
        return Err(MathError::new(format!("there are {length} points, but the word has {} symbols", word.len())));
    }
    if dimension > length {
        return Err(MathError::new(format!(
            "{length} points do not determine a polynomial of degree below {dimension}"
        )));
    }
    let mut places = FxHashMap::default();
    for (place, point) in (1..).zip(points) {
        if let Some(earlier) = places.insert(point, place) {
            return Err(MathError::new(format!("points {earlier} and {place} are equal")));
        }
    }
    let line = Univariate(field.clone());
    let lagrange = Lagrange::new(&line, points);
    // Each remainder is its cofactor times the word's interpolant, at every point. The first of low degree is the
    // message times the polynomial that vanishes at the errors.
    let mut remainders = [lagrange.vanishing.clone(), lagrange.interpolate(word.iter().cloned())];
    let mut cofactors = [line.zero(), line.one()];
    while 2 * remainders[1].len() >= length + dimension + 2 {
        let (quotient, remainder) = line.div_rem(&remainders[0], &remainders[1]);
        cofactors[0] = line.sub(&cofactors[0], &line.mul(&quotient, &cofactors[1]));
        remainders[0] = remainder;
        remainders.swap(0, 1);
        cofactors.swap(0, 1);
    }
    let (message, rest) = line.div_rem(&remainders[1], &cofactors[1]);
    if rest.is_empty() && message.len() <= dimension {
        return Ok(message);
    }
    let radius = (length - dimension) / 2;
    let places = if radius == 1 { "place" } else { "places" };
    Err(MathError::new(format!(
        "the word cannot be decoded: it differs from every codeword in more than {radius} {places}"
    )))
}
