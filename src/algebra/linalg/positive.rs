//! A combination of vectors with every entry positive, by linear programming.

use super::integral::{primitive_multiple, to_rationals, unit_vector};
use super::simplex::Tableau;
use crate::algebra::{Integer, Rational};

/// Coprime integers `c` for which `c[0] * rows[0] + c[1] * rows[1] + …` has only positive entries, if there are any.
pub fn positive_combination(rows: &[Vec<Integer>]) -> Option<Vec<Integer>> {
    let (count, columns) = (rows.len(), rows.first()?.len());
    // The coordinates are each entry of the combination less 1, and then its coefficients.
    let point = [vec![-Rational::ONE; columns], vec![Rational::ZERO; count]].concat();
    let direction = |(k, row): (usize, &Vec<Integer>)| to_rationals(&[row.clone(), unit_vector(count, k)].concat());
    let constrained = (0..columns + count).map(|j| j < columns).collect();
    let mut tableau = Tableau::new(point, rows.iter().enumerate().map(direction).collect(), constrained);
    tableau.make_feasible(None).then(|| primitive_multiple(&tableau.point()[columns..]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    #[test]
    fn a_combination_is_positive_and_is_found_whenever_a_search_finds_one() {
        let mut random = Random::new(1);
        for _ in 0..200 {
            let rows = [(); 2].map(|()| [(); 3].map(|()| random.between(-3, 3)));
            let is_positive = |a: i64, b: i64| (0..3).all(|j| a * rows[0][j] + b * rows[1][j] > 0);
            match positive_combination(&rows.map(|row| row.map(Integer::from).to_vec())) {
                Some(c) => assert!(is_positive(c[0].to_i64().unwrap(), c[1].to_i64().unwrap()), "{rows:?}"),
                None => assert!(!(-7..=7).any(|a| (-7..=7).any(|b| is_positive(a, b))), "{rows:?}"),
            }
        }
    }
}
