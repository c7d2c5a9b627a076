//! The basis reduction of Lenstra, Lenstra and Lovász (1982), in integers alone (de Weger, 1987).

use super::{Vector, dot, floor_quotient, unit_vector};
use crate::algebra::arith::Integers;
use crate::algebra::linalg::Matrix;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer};

/// A reduced basis of the lattice of independent `rows`.
pub fn reduced_basis(rows: &[Vector]) -> Vec<Vector> {
    Reduction::new(rows.to_vec(), &gram_matrix(rows)).run()
}

/// The unimodular matrix whose rows combine independent vectors, given by their inner products, into a reduced basis.
pub fn reducing_transformation(gram: &Matrix<Integer>) -> Vec<Vector> {
    Reduction::new((0..gram.rows()).map(|i| unit_vector(gram.rows(), i)).collect(), gram).run()
}

pub fn gram_matrix(rows: &[Vector]) -> Matrix<Integer> {
    Matrix::from_fn(rows.len(), rows.len(), |i, j| dot(&rows[i], &rows[j]))
}

struct Reduction {
    rows: Vec<Vector>,
    /// `minors[k]` is the Gram determinant of the first `k` rows.
    minors: Vec<Integer>,
    /// For `j < k`, `components[k][j]` is `minors[j + 1]` times the component of row `k` along orthogonal vector `j`.
    components: Vec<Vector>,
}

impl Reduction {
    fn new(rows: Vec<Vector>, gram: &Matrix<Integer>) -> Reduction {
        let (mut minors, mut components) = (vec![Integer::ONE], Vec::<Vector>::new());
        for k in 0..rows.len() {
            let mut own = Vector::new();
            for j in 0..=k {
                tick(8 * j);
                let other = components.get(j).unwrap_or(&own);
                let step = |value: Integer, i: usize| (&minors[i + 1] * &value - &own[i] * &other[i]) / &minors[i];
                own.push((0..j).fold(gram[(k, j)].clone(), step));
            }
            minors.extend(own.pop());
            components.push(own);
        }
        Reduction { rows, minors, components }
    }

    fn run(mut self) -> Vec<Vector> {
        let mut k = 1;
        while k < self.rows.len() {
            tick(8 * self.rows.len());
            self.shorten(k, k - 1);
            let (minors, component) = (&self.minors, &self.components[k][k - 1]);
            let exchanged = (&minors[k - 1] * &minors[k + 1] + component * component) / &minors[k];
            // Lovász's condition, with the constant 9/10.
            if &exchanged * &Integer::from(10) < &minors[k] * &Integer::from(9) {
                self.exchange(k, exchanged);
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().for_each(|j| self.shorten(k, j));
                k += 1;
            }
        }
        self.rows
    }

    /// Takes the nearest multiple of row `j` from row `k`.
    fn shorten(&mut self, k: usize, j: usize) {
        let (twice, minor) = (&self.components[k][j] << 1, &self.minors[j + 1]);
        if twice.abs() <= *minor {
            return;
        }
        let factor = -floor_quotient(&(twice + minor), &(minor << 1));
        self.components[k][j] += &(&factor * minor);
        for vectors in [&mut self.rows, &mut self.components] {
            let (earlier, later) = vectors.split_at_mut(k);
            Integers.add_multiple(&mut later[0], &factor, &earlier[j]);
        }
    }

    /// Exchanges rows `k - 1` and `k`, after which the first `k` have the Gram determinant `exchanged`.
    fn exchange(&mut self, k: usize, exchanged: Integer) {
        self.rows.swap(k - 1, k);
        let component = self.components[k].pop().expect("there is an earlier row");
        self.components.swap(k - 1, k);
        self.components[k].push(component.clone());
        for later in &mut self.components[k + 1..] {
            let old = later[k].clone();
            later[k] = (&self.minors[k + 1] * &later[k - 1] - &component * &old) / &self.minors[k];
            later[k - 1] = (&exchanged * &old + &component * &later[k]) / &self.minors[k + 1];
        }
        self.minors[k] = exchanged;
    }
}
