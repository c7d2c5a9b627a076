//! Gradings of a polynomial ring by vectors of integers.
//!
//! Each piece of a grading is finite exactly when some combination of its rows is positive on every variable (Miller
//! and Sturmfels, theorem 8.6). That combination turns a degree into one number, its *weight*. Algorithms that go
//! degree by degree go by weight, so they serve every grading.

use std::sync::Arc;

use super::{Degree, Poly, monomial};
use crate::algebra::linalg::positive_combination;
use crate::algebra::runtime::tick;
use crate::algebra::{Integer, MathError, MathResult};

/// Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grading {
    weights: Arc<[u32]>,
    /// `None` if the only row is the weights.
    matrix: Option<Arc<GradingMatrix>>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct GradingMatrix {
    rows: Vec<Vec<i32>>,
    /// The coefficients with which the rows add up to the weights.
    combination: Vec<i64>,
}

impl Grading {
    /// The grading with one row.
    pub fn by_weights(weights: Vec<u32>) -> Grading {
        Grading { weights: weights.into(), matrix: None }
    }

    /// From at least one row, each with an entry for every variable. The weights are their sum, if that is positive.
    pub fn new(rows: Vec<Vec<i32>>) -> MathResult<Grading> {
        let combined = |combination: &[i64]| -> Option<Vec<u32>> {
            let weight = |v: usize| {
                let sum: i128 = rows.iter().zip(combination).map(|(row, &c)| i128::from(row[v]) * i128::from(c)).sum();
                u32::try_from(sum).ok().filter(|weight| (1..=monomial::MAX_EXPONENT).contains(weight))
            };
            (0..rows[0].len()).map(weight).collect()
        };
        let mut combination = vec![1; rows.len()];
        if combined(&combination).is_none() {
            let wide: Vec<Vec<Integer>> = rows.iter().map(|row| row.iter().map(|&a| a.into()).collect()).collect();
            let found = positive_combination(&wide).ok_or_else(|| {
                MathError::new("this grading has infinite pieces: a monomial other than 1 has degree 0")
                    .with_hint("some combination of the rows must be positive on every variable; add a row of ones")
            })?;
            combination = found.iter().map(Integer::to_i64).collect::<Option<_>>().ok_or_else(too_large)?;
        }
        let weights = combined(&combination).ok_or_else(too_large)?.into();
        if combination == [1] {
            return Ok(Grading { weights, matrix: None });
        }
        Ok(Grading { weights, matrix: Some(Arc::new(GradingMatrix { rows, combination })) })
    }

    /// The weight of each variable.
    pub fn weights(&self) -> &[u32] {
        &self.weights
    }

    /// The number of entries in a degree.
    pub fn rows(&self) -> usize {
        self.matrix.as_ref().map_or(1, |matrix| matrix.rows.len())
    }

    /// Whether a degree is just its weight.
    pub fn is_by_weights(&self) -> bool {
        self.matrix.is_none()
    }

    /// Whether every variable has degree 1.
    pub fn is_standard(&self) -> bool {
        self.is_by_weights() && self.weights.iter().all(|&weight| weight == 1)
    }

    /// An error unless the weights are the sum of the rows, which whatever shows a weight to the user needs.
    pub fn require_positive_sum(&self) -> MathResult<()> {
        if self.matrix.as_ref().is_none_or(|matrix| matrix.combination.iter().all(|&c| c == 1)) {
            return Ok(());
        }
        Err(MathError::new("this uses the sum of the grading's rows, and that is not positive on every variable")
            .with_hint("add a multiple of one row to another, or use `hilbert_function` and `degrees`"))
    }

    pub fn zero(&self) -> Degree {
        Degree::zero(self.rows())
    }

    pub fn of_variable(&self, variable: usize) -> Degree {
        match &self.matrix {
            None => i128::from(self.weights[variable]).into(),
            Some(matrix) => matrix.rows.iter().map(|row| row[variable].into()).collect(),
        }
    }

    pub fn of_variables(&self) -> Vec<Degree> {
        (0..self.weights.len()).map(|variable| self.of_variable(variable)).collect()
    }

    pub fn of_monomial(&self, monomial: &[u32]) -> Degree {
        let along = |row: &Vec<i32>| row.iter().zip(monomial).map(|(&a, &e)| i128::from(a) * i128::from(e)).sum();
        match &self.matrix {
            None => (monomial::weighted_degree(monomial, &self.weights) as i128).into(),
            Some(matrix) => matrix.rows.iter().map(along).collect(),
        }
    }

    /// The degree of a term of the greatest weight; `None` for zero.
    pub fn top_degree<C>(&self, f: &Poly<C>) -> Option<Degree> {
        tick(f.len());
        f.monomials().max_by_key(|m| monomial::weighted_degree(m, &self.weights)).map(|m| self.of_monomial(m))
    }

    /// Whether all terms have one degree.
    pub fn is_homogeneous<C>(&self, f: &Poly<C>) -> bool {
        tick(f.len() * self.rows());
        if self.is_by_weights() {
            are_equal(f.monomials().map(|m| monomial::weighted_degree(m, &self.weights)))
        } else {
            are_equal(f.monomials().map(|m| self.of_monomial(m)))
        }
    }

    /// The weight of whatever has this degree.
    pub fn weight(&self, degree: &Degree) -> i128 {
        match &self.matrix {
            None => degree[0],
            Some(matrix) => degree.iter().zip(&matrix.combination).map(|(&d, &c)| d * i128::from(c)).sum(),
        }
    }
}

fn are_equal<T: PartialEq>(mut items: impl Iterator<Item = T>) -> bool {
    items.next().is_none_or(|first| items.all(|item| item == first))
}

fn too_large() -> MathError {
    MathError::new("the entries of this grading are too large: its positive combination of rows passes 2^31 - 1")
}
