//! Generators of a lattice's ideal by project-and-lift (Hemmecke and Malkin, 2009).
//!
//! Suppose that some moves connect the fibres while one coordinate is still free to be negative. If a vector of the
//! lattice raises that coordinate and lowers no constrained one, any path can be shifted up by it. Otherwise a Gröbner
//! basis that maximises the coordinate connects any two points by a path that is never below both. Either way the
//! coordinate can then be constrained.

use super::{Fibres, easy_columns, triangular_basis};
use crate::algebra::arith::{Integers, OrderBy};
use crate::algebra::linalg::Matrix;
use crate::algebra::linalg::integral::{self, Vector, floor_quotient, to_rationals};
use crate::algebra::linalg::simplex::Tableau;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer, MathError, MathResult, Rational, Step};

/// Moves that connect the fibres of a lattice, of which some coordinates are constrained.
pub struct Projection {
    pub fibres: Fibres,
    pub moves: Vec<Vector>,
    basis: Vec<Vector>,
    /// The cone of the lattice's span in which no constrained coordinate is negative.
    cone: Tableau,
}

impl Projection {
    /// Constrains just the `columns`, which must determine the vectors of the lattice, and be as many as its `basis`.
    pub fn new(width: usize, basis: &[Vector], columns: &[usize]) -> Projection {
        // With no positive entry beside its pivot, a triangular basis is a Gröbner basis under `lex`.
        let triangular = triangular_basis(basis, columns);
        let mut moves = triangular.clone();
        for (row, vector) in moves.iter_mut().enumerate() {
            for (later, &column) in triangular.iter().zip(columns).skip(row + 1) {
                let factor = floor_quotient(&-&vector[column], &later[column]);
                Integers.add_multiple(vector, &factor, later);
            }
        }
        if moves.iter().zip(columns).any(|(vector, &column)| !vector[column].is_one()) {
            // Short vectors save the completion a long descent from the large pivots.
            moves.extend_from_slice(basis);
        }
        let directions = triangular.iter().map(|vector| to_rationals(vector)).collect();
        let constrained = (0..width).map(|j| columns.contains(&j)).collect();
        Projection {
            fibres: Fibres { constrained: columns.to_vec(), grading: vec![Integer::ZERO; width] },
            moves,
            basis: triangular,
            cone: Tableau::new(vec![Rational::ZERO; width], directions, constrained),
        }
    }

    /// The lattice with all its coordinates constrained, so that the moves generate its ideal.
    pub fn whole(width: usize, basis: &[Vector]) -> Projection {
        Projection::constraining(width, basis, width)
    }

    /// The lattice with its first `count` coordinates constrained. They must determine the others.
    pub fn constraining(width: usize, basis: &[Vector], count: usize) -> Projection {
        let leading: Vec<Vector> = basis.iter().map(|vector| vector[..count].to_vec()).collect();
        let mut projection = Projection::new(width, basis, &easy_columns(&leading));
        let mut free: Vec<usize> = (0..count).filter(|j| !projection.fibres.constrained.contains(j)).collect();
        // The unbounded coordinates cost nothing, and a bounded one stays so.
        free.retain(|&j| {
            let is_bounded = projection.cone.maximise(j).is_ok();
            if !is_bounded {
                projection.constrain(j, None);
            }
            is_bounded
        });
        while !free.is_empty() {
            // A coordinate that few moves change adds few.
            tick(free.len() * projection.moves.len());
            let changes = |place: &usize| projection.moves.iter().filter(|v| !v[free[*place]].is_zero()).count();
            let place = (0..free.len()).min_by_key(changes).expect("some coordinate is free");
            projection.constrain(free.remove(place), None);
        }
        projection
    }

    /// Moves a point by vectors of the lattice until none of the columns that were constrained at the start is negative.
    pub fn enter_fibre(&self, point: &mut Vector) {
        for (row, &column) in self.basis.iter().zip(&self.fibres.constrained) {
            let times = -floor_quotient(&point[column], &row[column]);
            Integers.add_multiple(point, &times, row);
        }
    }

    /// Constrains one more coordinate. A `point` of a fibre is moved to where that coordinate is not negative, if its
    /// fibre has such a point.
    pub fn constrain(&mut self, coordinate: usize, point: Option<&mut Vector>) {
        if let Err(direction) = self.cone.maximise(coordinate) {
            let ray = self.lattice_vector_along(&direction);
            if let Some(point) = point {
                let times = -floor_quotient(&point[coordinate], &ray[coordinate]);
                Integers.add_multiple(point, &times.max(Integer::ZERO), &ray);
            }
            self.moves.push(ray);
        } else {
            if self.moves.iter().any(|vector| !vector[coordinate].is_zero()) {
                self.order_by(Step::degree(&[coordinate], -1));
            }
            if let Some(point) = point {
                self.descend(point);
            }
            // The coordinate is minus a combination of the tight ones, which gives a grading.
            let mut weights = vec![Rational::ZERO; self.fibres.grading.len()];
            weights[coordinate] = Rational::ONE;
            self.cone.rates(coordinate).for_each(|(tight, rate)| weights[tight] = -rate);
            Integers.add_multiple(&mut self.fibres.grading, &Integer::ONE, &integral::primitive_multiple(&weights));
        }
        self.cone.constrain(coordinate);
        self.fibres.constrained.push(coordinate);
    }

    /// Makes the moves a Gröbner basis under a `cost` that is bounded below on each fibre, with ties broken by `grevlex`.
    pub fn order_by(&mut self, cost: Step) {
        let order = [vec![cost], Step::grevlex(&self.fibres.constrained)].concat();
        self.moves = self.fibres.groebner_basis(&self.moves, &order);
    }

    /// Takes a point to the least of its fibre, when the moves are a Gröbner basis.
    pub fn descend(&self, point: &mut Vector) {
        while let Some((vector, times)) = self.fibres.next_move(&self.moves, point) {
            Integers.add_multiple(point, &-times, vector);
        }
    }

    /// The shortest vector of the lattice on a ray in its span.
    fn lattice_vector_along(&self, direction: &[Rational]) -> Vector {
        let mut rest = integral::primitive_multiple(direction);
        let mut vector = rest.clone();
        for (row, &column) in self.basis.iter().zip(&self.fibres.constrained) {
            let gcd = rest[column].gcd(&row[column]);
            let (scale, quotient) = (&row[column] / &gcd, &rest[column] / &gcd);
            rest = integral::combination(&scale, &rest, &-quotient, row);
            vector.iter_mut().for_each(|entry| *entry = &*entry * &scale);
        }
        vector
    }
}

/// Positive weights under which each vector of the lattice has degree 0; or else a vector of its span, not zero, with no
/// negative entry.
pub fn positive_grading(width: usize, basis: &[Vector]) -> Result<Vector, Vector> {
    let with_sum = |vector: &Vector| {
        let sum = vector.iter().fold(Integer::ZERO, |sum, entry| sum + entry);
        to_rationals(&[&vector[..], &[sum]].concat())
    };
    let constrained = (0..=width).map(|j| j < width).collect();
    let mut cone = Tableau::new(vec![Rational::ZERO; width + 1], basis.iter().map(with_sum).collect(), constrained);
    cone.maximise(width).map_err(|direction| integral::primitive_multiple(&direction[..width]))?;
    let mut weights = vec![Rational::ONE; width];
    cone.rates(width).for_each(|(tight, rate)| weights[tight] = &Rational::ONE - rate);
    Ok(integral::primitive_multiple(&weights))
}

/// The fibres of a positively graded matrix, and moves that connect them.
fn graded_moves(matrix: &Matrix<Integer>) -> MathResult<(Fibres, Vec<Vector>)> {
    let (width, basis) = (matrix.columns(), integral::integer_kernel(matrix));
    let grading = positive_grading(width, &basis).map_err(|vector| {
        MathError::new(format!("the matrix is not positively graded: it sends {vector:?} to zero"))
            .with_hint("`toric_ideal` and `graver_basis` take any integer matrix")
    })?;
    let Projection { fibres, moves, .. } = Projection::whole(width, &basis);
    Ok((Fibres { grading, ..fibres }, moves))
}

/// A shortest list of moves that connect every fibre, by degree, each with its first nonzero entry positive.
pub fn markov_basis(matrix: &Matrix<Integer>) -> MathResult<Vec<Vector>> {
    let (fibres, moves) = graded_moves(matrix)?;
    let mut moves: Vec<Vector> = moves.into_iter().map(integral::with_positive_lead).collect();
    moves.order_by(Ord::cmp);
    Ok(fibres.minimal_generators(&moves).into_iter().map(|place| moves[place].clone()).collect())
}

/// Whether `candidates`, each with an entry for each column, are a shortest list of moves that connect every fibre.
pub fn is_markov_basis(matrix: &Matrix<Integer>, candidates: &[Vector]) -> MathResult<bool> {
    if candidates.iter().any(|vector| matrix.apply(&Integers, vector).iter().any(|entry| !entry.is_zero())) {
        return Ok(false);
    }
    let (fibres, moves) = graded_moves(matrix)?;
    let needed = fibres.minimal_generators(&[candidates, &moves].concat());
    Ok(needed.len() == candidates.len() && needed.iter().all(|&place| place < candidates.len()))
}
