//! Piecewise polynomial functions on cells that meet face to face.
//!
//! Two pieces join with `r` continuous derivatives just when they differ by a multiple of the `(r + 1)`-th power of
//! their common facet's equation (Billera and Rose, 1991). So the splines are the kernel of a map between modules.

mod complex;
#[cfg(test)]
mod tests;

pub use complex::Complex;

use crate::algebra::commutative::module::Submodule;
use crate::algebra::poly::monomial;
use crate::algebra::{Coefficients, Domain, Integer, MathResult, Matrix, Order, Poly, PolyRing};

impl Complex {
    /// The splines with `smoothness` continuous derivatives, in a ring of characteristic 0 whose variables are the
    /// coordinates.
    pub fn splines(&self, ring: &PolyRing, smoothness: usize) -> Submodule {
        let coordinates: Vec<Poly> =
            [ring.one()].into_iter().chain((0..ring.width()).map(|v| ring.variable(v))).collect();
        let (differences, powers) = self.conditions(ring, &coordinates, smoothness);
        let kernel = Submodule::image(ring, &[], &differences).syzygies_modulo(&Submodule::image(ring, &[], &powers));
        Submodule::new(ring, &[], self.cells, kernel.generators())
    }

    /// The dimension of the space of splines of degree at most `degree`.
    pub fn spline_dimension(&self, smoothness: usize, degree: &Integer) -> MathResult<Integer> {
        let polynomials = |degree: &Integer| {
            if degree.is_negative() {
                return Integer::ZERO;
            }
            Integer::binomial(&(degree + &self.dimension.into()), self.dimension as u64)
        };
        // With as much smoothness as the degree, neighbouring pieces are equal, as they are for constants.
        if *degree <= smoothness.into() && degree.signum() > 0 {
            return Ok(self.spline_dimension(0, &Integer::ZERO)? * polynomials(degree));
        }
        let smoothness = if degree.signum() > 0 { smoothness } else { 0 };
        // After homogenising, the dimensions of the kernel and the cokernel in one degree differ as the source's and the
        // target's do.
        let ring = PolyRing::new(Coefficients::Rationals, Order::grevlex(self.dimension + 1));
        let coordinates: Vec<Poly> =
            (0..ring.width()).map(|k| ring.variable((k + self.dimension) % ring.width())).collect();
        let (differences, powers) = self.conditions(&ring, &coordinates, smoothness);
        let image = Submodule::image(&ring, &[], &differences).sum(&Submodule::image(&ring, &[], &powers));
        let cokernel = image.graded()?.hilbert_series(degree.to_i64().map(i128::from)).coefficient_of_weight(degree);
        let multipliers = polynomials(&(degree - &(Integer::from(smoothness) + Integer::ONE)));
        let (cells, walls) = (Integer::from(self.cells), Integer::from(self.walls.len()));
        Ok((cells - &walls) * polynomials(degree) + walls * multipliers + cokernel)
    }

    /// Two matrices with a row for each wall: the difference of the pieces on its sides, and the power of its equation.
    /// The first of the `coordinates` stands for 1.
    fn conditions(&self, ring: &PolyRing, coordinates: &[Poly], smoothness: usize) -> (Matrix, Matrix) {
        let walls = &self.walls;
        let sign = |wall: usize, cell: usize| {
            i32::from(walls[wall].cells[0] == cell) - i32::from(walls[wall].cells[1] == cell)
        };
        let power = |wall: usize| {
            let coefficients: Vec<Poly> = walls[wall].equation.iter().map(|c| ring.integer(c)).collect();
            ring.pow(
                &ring.dot(&coefficients, coordinates),
                monomial::exponent((smoothness as u64).saturating_add(1)).into(),
            )
        };
        (
            Matrix::from_fn(walls.len(), self.cells, |wall, cell| ring.integer(&sign(wall, cell).into())),
            Matrix::from_fn(walls.len(), walls.len(), |i, j| if i == j { power(i) } else { ring.zero() }),
        )
    }
}
