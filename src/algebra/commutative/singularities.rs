//! Whether a scheme is smooth, Cohen-Macaulay or Gorenstein.
//!
//! A scheme is smooth exactly when, at every point of each component, the Jacobian matrix has at least the component's
//! codimension as its rank. That is shown with few minors: each one that is taken does not vanish on all the points that
//! are still in doubt, and so leaves fewer of them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::decompose::Decomposer;
use super::graded::{depth, last_module};
use super::ideal;
use super::module::Submodule;
use super::presented::require_standard;
use crate::algebra::arith::OrderBy;
use crate::algebra::fields::factor;
use crate::algebra::groebner::{self, Basis, local};
use crate::algebra::runtime::{Runner, race, report, tick};
use crate::algebra::{Domain, MathError, MathResult, Matrix, Poly, PolyRing, Random};

/// Whether the affine scheme is smooth, or the `projective` one of a homogeneous ideal.
pub fn is_smooth(ideal: &Submodule, projective: bool) -> MathResult<bool> {
    let mut scheme = ideal.without_relations();
    if projective {
        require_standard(ideal.ring())?;
        scheme = scheme.graded()?.globalised();
    }
    let scheme = scheme.minimal().unwrap_or(scheme);
    let (ring, equations) = (scheme.ring(), scheme.entries());
    let jacobian = Matrix::from_fn(equations.len(), ring.width(), |i, v| ring.derivative(&equations[i], v));
    let test = RankTest { ring, jacobian, empty_dimension: if projective { 0 } else { -1 } };
    let codimension = |ideal: &Submodule| (ring.width() as i64 - ideal.dimension()) as usize;
    let least = codimension(&scheme);
    if !test.holds(&equations, least) {
        return Ok(false);
    }
    if equations.len() == least || scheme.dimension() <= test.empty_dimension + 1 {
        return Ok(true);
    }
    // It remains to look at components of a smaller dimension, of which a Cohen-Macaulay scheme has none.
    let by_components = || {
        let primes = Decomposer::new(ring, &equations).minimal_primes();
        let mut smaller = primes.iter().map(|prime| (prime, codimension(&scheme.ideal_of(prime))));
        Some(smaller.all(|(prime, own)| own == least || test.holds(prime, own)))
    };
    let by_depth = || is_cohen_macaulay(&scheme).ok().filter(|&is_unmixed| is_unmixed);
    Ok(race(&[Runner::new(1, by_components), Runner::new(1, by_depth)]).expect("the components are always found"))
}

struct RankTest<'a> {
    ring: &'a PolyRing,
    jacobian: Matrix,
    /// A scheme of this dimension has no point that counts.
    empty_dimension: i64,
}

impl RankTest<'_> {
    /// Whether the matrix has at least this `rank` wherever the `equations` vanish.
    fn holds(&self, equations: &[Poly], rank: usize) -> bool {
        let (mut doubtful, mut random) = (equations.to_vec(), Random::from_input(&equations));
        while ideal::dimension(self.ring, &doubtful) > self.empty_dimension {
            report(|| format!("{} minors of size {rank}", doubtful.len() - equations.len()));
            let basis = groebner::basis_under(&groebner::graded_ring(self.ring, &doubtful), &doubtful);
            let (size, minor) = Bordering::new(&self.jacobian, basis).grow(rank, &mut random);
            let minor = self.ring.reorder(&minor);
            // Where a minor does not vanish and all that border it do, its size is the rank (Kronecker).
            if size < rank && !ideal::in_radical(self.ring, &minor, &doubtful) {
                return false;
            }
            doubtful.push(factor::squarefree(self.ring, &minor));
        }
        true
    }
}

/// A minor that grows by one row and one column at a time, modulo an ideal.
struct Bordering {
    basis: Arc<Basis>,
    matrix: Matrix,
    rows: Vec<usize>,
    /// By their columns, the minors in as many of the first `rows`.
    minors: BTreeMap<Vec<usize>, Poly>,
}

impl Bordering {
    fn new(matrix: &Matrix, basis: Arc<Basis>) -> Bordering {
        let minors = BTreeMap::from([(Vec::new(), basis.ring().one())]);
        Bordering { matrix: matrix.map(|f| basis.reduce(f)), basis, rows: Vec::new(), minors }
    }

    /// The size and the value of a nonzero minor: one of the `wanted` size, or one that only zeros border.
    fn grow(mut self, wanted: usize, random: &mut Random) -> (usize, Poly) {
        let mut shuffled = |count: usize| {
            let mut indices = Vec::from_iter(0..count);
            indices.order_by_key(|_| random.word());
            indices
        };
        let (spare_rows, spare_columns) = (shuffled(self.matrix.rows()), shuffled(self.matrix.columns()));
        let mut columns: Vec<usize> = Vec::new();
        while columns.len() < wanted {
            let mut borders = spare_rows.iter().flat_map(|&i| spare_columns.iter().map(move |&j| (i, j)));
            let found = borders.find_map(|(row, column)| {
                let place = columns.binary_search(&column).err().filter(|_| !self.rows.contains(&row))?;
                let wider = [&columns[..place], &[column], &columns[place..]].concat();
                let minor = self.expand(row, &wider);
                (!minor.is_zero()).then_some((row, wider, minor))
            });
            let Some((row, wider, minor)) = found else { break };
            self.rows.push(row);
            self.minors.insert(wider.clone(), minor);
            columns = wider;
        }
        (columns.len(), self.minor(&columns))
    }

    fn minor(&mut self, columns: &[usize]) -> Poly {
        if let Some(known) = self.minors.get(columns) {
            return known.clone();
        }
        let minor = self.expand(self.rows[columns.len() - 1], columns);
        self.minors.insert(columns.to_vec(), minor.clone());
        minor
    }

    /// The minor in these `columns` whose last row is `row`, by Laplace's expansion along that row, up to a sign that
    /// depends on its size alone.
    fn expand(&mut self, row: usize, columns: &[usize]) -> Poly {
        tick(32 * columns.len());
        let ring = self.basis.ring().clone();
        let (mut entries, mut cofactors) = (Vec::new(), Vec::new());
        for (place, &column) in columns.iter().enumerate() {
            let entry = self.matrix[(row, column)].clone();
            if !entry.is_zero() {
                cofactors.push(self.minor(&[&columns[..place], &columns[place + 1..]].concat()));
                entries.push(if place % 2 == 0 { entry } else { ring.neg(&entry) });
            }
        }
        self.basis.reduce(&ring.dot(&entries, &cofactors))
    }
}

/// The module over the polynomial ring, which must be graded or local.
fn graded_or_local(module: &Submodule) -> MathResult<Submodule> {
    let module = module.without_relations();
    if local::is_local(module.ring()) {
        return Ok(module);
    }
    module.graded_by_weight().map(|graded| graded.globalised()).map_err(|_| {
        MathError::new("this is not homogeneous and the ring is not local, so there is no one point to ask at")
            .with_hint("`homogenize` it, or localise at the origin with `order neggrevlex`")
    })
}

fn is_complete_intersection(module: &Submodule) -> bool {
    module.rank() == 1 && module.entries().len() as i64 + module.dimension() == module.ring().width() as i64
}

/// Whether the depth of the quotient is its dimension. The zero module counts.
pub fn is_cohen_macaulay(module: &Submodule) -> MathResult<bool> {
    let module = graded_or_local(module)?;
    Ok(module.dimension() <= 0 || is_complete_intersection(&module) || depth(&module)? as i64 == module.dimension())
}

/// Whether the quotient is Cohen-Macaulay and its resolution ends in rank 1. The zero ring counts.
pub fn is_gorenstein(ideal: &Submodule) -> MathResult<bool> {
    let ideal = graded_or_local(ideal)?;
    let (ring, dimension) = (ideal.ring(), ideal.dimension());
    if dimension < 0 || is_complete_intersection(&ideal) {
        return Ok(true);
    }
    if dimension == 0 {
        // That last rank is the dimension of the socle.
        let variables: Vec<Poly> = (0..ring.width()).map(|v| ring.variable(v)).collect();
        let with_socle = ideal.ideal_of(&ideal::quotient(ring, &ideal.entries(), &variables));
        return Ok((ideal.degree() - with_socle.degree()).is_one());
    }
    Ok(last_module(&ideal)? == Some((ring.width() - dimension as usize, 1)))
}
