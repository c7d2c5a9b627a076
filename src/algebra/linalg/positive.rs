//! A combination of vectors with every entry positive, by the first phase of the simplex method.
//!
//! By Gordan's theorem there is one exactly when no convex combination of the columns is zero. The simplex method looks
//! for such a convex combination, and where it fails its dual solution is the answer.

use crate::algebra::runtime::tick;
use crate::algebra::{Integer, Rational};

/// Coprime integers `c` for which `c[0] * rows[0] + c[1] * rows[1] + …` has only positive entries, if there are any.
pub fn positive_combination(rows: &[Vec<Integer>]) -> Option<Vec<Integer>> {
    let (count, columns) = (rows.len(), rows.first()?.len());
    let mut tableau = Tableau::new(rows, columns);
    while tableau.improve() {}
    let costs = &tableau.rows[count + 1];
    if costs.last()?.is_zero() {
        return None;
    }
    let one = Rational::from(1);
    let dual: Vec<Rational> = costs[columns..][..count].iter().map(|cost| cost - &one).collect();
    let denominator = dual.iter().fold(Integer::ONE, |lcm, c| lcm.lcm(c.denominator()));
    let scaled: Vec<Integer> = dual.iter().map(|c| c.numerator() * &(&denominator / c.denominator())).collect();
    let content = scaled.iter().fold(Integer::ZERO, |gcd, c| gcd.gcd(c)).max(Integer::ONE);
    Some(scaled.iter().map(|c| c / &content).collect())
}

/// The equations `rows * x = 0` and `sum(x) = 1`, each with a slack variable and then its right side. The last row
/// holds the reduced costs of the sum of the slack variables.
struct Tableau {
    rows: Vec<Vec<Rational>>,
    /// The basic variable of each equation.
    basic: Vec<usize>,
}

impl Tableau {
    fn new(given: &[Vec<Integer>], columns: usize) -> Tableau {
        let equations = given.len() + 1;
        let mut costs = vec![Rational::from(0); columns + equations + 1];
        let mut rows = Vec::new();
        for (index, left) in given.iter().chain([&vec![Integer::ONE; columns]]).enumerate() {
            let mut row: Vec<Rational> = left.iter().cloned().map(Rational::from).collect();
            row.resize(columns + equations, Rational::from(0));
            row.push(Rational::from(i64::from(index == given.len())));
            costs.iter_mut().zip(&row).for_each(|(cost, entry)| *cost = &*cost - entry);
            row[columns + index] = Rational::from(1);
            rows.push(row);
        }
        rows.push(costs);
        Tableau { rows, basic: (columns..columns + equations).collect() }
    }

    /// Takes one step by Bland's rule, which never cycles. Returns false at the optimum.
    fn improve(&mut self) -> bool {
        let (equations, right) = (self.basic.len(), self.rows[0].len() - 1);
        let Some(entering) = self.rows[equations][..right].iter().position(|cost| cost.signum() < 0) else {
            return false;
        };
        let bounding = (0..equations).filter(|&i| self.rows[i][entering].signum() > 0);
        let leaving = bounding
            .min_by_key(|&i| (&self.rows[i][right] / &self.rows[i][entering], self.basic[i]))
            .expect("a sum of slack variables is bounded below");
        let pivot: Vec<Rational> = self.rows[leaving].iter().map(|a| a / &self.rows[leaving][entering]).collect();
        for row in &mut self.rows {
            tick(32 * row.len());
            let factor = row[entering].clone();
            row.iter_mut().zip(&pivot).for_each(|(entry, p)| *entry = &*entry - &(&factor * p));
        }
        (self.rows[leaving], self.basic[leaving]) = (pivot, entering);
        true
    }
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
