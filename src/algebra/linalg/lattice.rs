//! An integer lattice that is sure to contain certain 0-1 vectors, each extended by small entries.
//!
//! The basis is reduced in floating point (Lenstra, Lenstra and Lovász, 1982), but by exact integer steps, so rounding
//! can cost only time. A last row is dropped when its Gram-Schmidt length is proved to be greater than that of every
//! wanted vector: by Cholesky's method on a Gram matrix whose diagonal is first lowered by more than that method's
//! backward error (Higham, Accuracy and Stability of Numerical Algorithms, theorem 10.5).

use crate::algebra::runtime::tick;

/// Entries stay below this, so that floats hold them, and the difference of two, exactly.
const LIMIT: f64 = (1u64 << 51) as f64;
/// Lovász's constant.
const DELTA: f64 = 0.75;

#[derive(Clone)]
pub struct KnapsackLattice {
    /// Each row starts with `count` multiples of `scale`.
    rows: Vec<Vec<f64>>,
    count: usize,
    scale: f64,
    /// No wanted vector has a greater squared length.
    bound: f64,
}

impl KnapsackLattice {
    /// The lattice of all vectors of `count` integers.
    pub fn new(count: usize) -> KnapsackLattice {
        let scale = count.isqrt() as f64 + 1.0;
        let rows = (0..count).map(|i| (0..count).map(|j| if i == j { scale } else { 0.0 }).collect()).collect();
        KnapsackLattice { rows, count, scale, bound: count as f64 * scale * scale }
    }

    pub fn rows(&self) -> &[Vec<f64>] {
        &self.rows
    }

    /// Shrinks the lattice by one more fact: for each wanted vector, the sum of the `values` that it selects is, modulo
    /// `2^bits`, at most 1 plus a half for each summand.
    pub fn constrain(&mut self, values: &[i64], bits: u64) {
        let (modulus, slack) = (1i128 << bits, 1.0 + self.count as f64 / 2.0);
        let entry = |row: &Vec<f64>| {
            let sum: i128 =
                row.iter().zip(values).map(|(&c, &v)| i128::from((c / self.scale) as i64) * i128::from(v)).sum();
            ((sum + modulus / 2).rem_euclid(modulus) - modulus / 2) as i64 as f64
        };
        let entries: Vec<f64> = self.rows.iter().map(entry).collect();
        if entries.iter().all(|&entry| entry * entry <= 16.0 * self.bound) {
            return;
        }
        let mut next = self.clone();
        next.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        next.rows.insert(0, (0..self.rows[0].len()).map(|_| 0.0).chain([modulus as f64]).collect());
        next.bound += slack * slack;
        if next.reduce().is_some() {
            let squares = cholesky(&next.rows, 4.0 * (next.rows[0].len() as f64 + 4.0).powi(2) * f64::EPSILON);
            let dropped = squares.iter().rev().take_while(|&&square| square > 1.001 * next.bound).count();
            next.rows.truncate(next.rows.len() - dropped);
            *self = next;
        }
    }

    /// Makes passes, each from a fresh orthogonalisation, until one swaps no rows. `None` if the entries grow too
    /// large.
    fn reduce(&mut self) -> Option<()> {
        for _ in 0..16 {
            if Reduction::new(&mut self.rows).run()? {
                break;
            }
        }
        Some(())
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut lanes = [0.0; 4];
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    a_blocks.iter().zip(b_blocks).for_each(|(a, b)| (0..4).for_each(|lane| lanes[lane] += a[lane] * b[lane]));
    lanes.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// Lower bounds on the squared Gram-Schmidt lengths, given the relative `margin`; none if the method breaks down.
fn cholesky(rows: &[Vec<f64>], margin: f64) -> Vec<f64> {
    tick(rows.len() * rows.len() * rows[0].len() / 8);
    let mut triangle: Vec<Vec<f64>> = Vec::new();
    for row in rows {
        let mut line: Vec<f64> = Vec::new();
        for (j, (other, above)) in rows.iter().zip(&triangle).enumerate() {
            line.push((dot(row, other) - dot(&line, &above[..j])) / above[j]);
        }
        let square = dot(row, row) * (1.0 - margin) - dot(&line, &line);
        if square <= 0.0 {
            return Vec::new();
        }
        line.push(square.sqrt());
        triangle.push(line);
    }
    triangle.iter().enumerate().map(|(j, line)| line[j] * line[j]).collect()
}

/// One pass of reduction, with the Gram-Schmidt data updated as it goes.
struct Reduction<'a> {
    rows: &'a mut Vec<Vec<f64>>,
    /// `mu[k][j]` is the component of row `k` along the `j`-th orthogonal vector, for `j < k`.
    mu: Vec<Vec<f64>>,
    squares: Vec<f64>,
}

impl<'a> Reduction<'a> {
    fn new(rows: &'a mut Vec<Vec<f64>>) -> Reduction<'a> {
        tick(rows.len() * rows.len() * rows[0].len() / 4);
        let mut orthogonal = rows.clone();
        let (mut mu, mut squares) = (Vec::new(), Vec::new());
        for k in 0..orthogonal.len() {
            let (earlier, later) = orthogonal.split_at_mut(k);
            let project = |(other, square): (&Vec<f64>, &f64)| {
                let component = dot(&later[0], other) / square;
                later[0].iter_mut().zip(other).for_each(|(entry, c)| *entry -= component * c);
                component
            };
            mu.push(earlier.iter().zip(&squares).map(project).collect());
            squares.push(dot(&later[0], &later[0]));
        }
        Reduction { rows, mu, squares }
    }

    /// Reduces the rows, and returns whether they were in order already. `None` if the entries grow too large.
    fn run(&mut self) -> Option<bool> {
        let (mut k, mut swaps) = (1, 0);
        while k < self.rows.len() && swaps < 1000 * self.rows.len().pow(2) {
            tick(self.rows.len());
            self.shorten(k, k - 1)?;
            if self.squares[k] < (DELTA - self.mu[k][k - 1].powi(2)) * self.squares[k - 1] {
                self.swap(k);
                (k, swaps) = ((k - 1).max(1), swaps + 1);
            } else {
                (0..k - 1).rev().try_for_each(|j| self.shorten(k, j))?;
                k += 1;
            }
        }
        Some(swaps == 0)
    }

    /// Takes a multiple of row `j` from row `k`, if that shortens it.
    #[inline]
    fn shorten(&mut self, k: usize, j: usize) -> Option<()> {
        if self.mu[k][j].abs() <= 0.51 {
            return Some(());
        }
        let multiple = (self.mu[k][j] + 0.5f64.copysign(self.mu[k][j])) as i64 as f64;
        let [row, other] = self.rows.get_disjoint_mut([k, j]).ok()?;
        tick(row.len() / 2);
        let mut overflows = 0;
        for (entry, c) in row.iter_mut().zip(other.iter()) {
            *entry -= multiple * c;
            overflows |= u64::from(entry.abs() > LIMIT);
        }
        let [row, other] = self.mu.get_disjoint_mut([k, j]).ok()?;
        row.iter_mut().zip(other.iter()).for_each(|(entry, c)| *entry -= multiple * c);
        row[j] -= multiple;
        (overflows == 0).then_some(())
    }

    /// Exchanges rows `k - 1` and `k`.
    fn swap(&mut self, k: usize) {
        let old = self.mu[k].pop().unwrap_or(0.0);
        let square = self.squares[k] + old * old * self.squares[k - 1];
        let new = old * self.squares[k - 1] / square;
        (self.squares[k - 1], self.squares[k]) = (square, self.squares[k - 1] * self.squares[k] / square);
        self.rows.swap(k - 1, k);
        self.mu.swap(k - 1, k);
        self.mu[k].push(new);
        for row in &mut self.mu[k + 1..] {
            let along = row[k - 1] - old * row[k];
            (row[k - 1], row[k]) = (row[k] + new * along, along);
        }
    }
}
