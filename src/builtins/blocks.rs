//! Taking matrices apart, and building them from lists, from blocks and from other matrices.

use rustc_hash::FxHashMap;

use super::prelude::*;
use crate::algebra::fields::matrix;
use crate::algebra::runtime::reserve;
use crate::algebra::{Domain, Matrix};
use crate::value::require_entries;

builtins!(
    /// The number of rows and the number of columns.
    #[example("size(matrix([[x, y, z], [1, 2, 3]])) => (2, 3)")]
    #[export(Unrolled)]
    #[elsewhere(&["nrows", "ncols", "numrows", "numcols", "numRows", "numColumns", "shape", "dimensions", "Dimensions"])]
    fn size(call: &Call, A: ValueOf<Arc<Matrix>>) -> Fallible<(usize, usize)> {
        if let Value::Matrix(_, matrix) = &*A {
            return Ok((matrix.rows(), matrix.columns()));
        }
        A.unpack(call).map(|matrix| (matrix.rows(), matrix.columns()))
    }

    /// The rows, each as a list.
    #[example("rows(matrix([[x, y], [1, 2]])) => [[x, y], [1, 2]]")]
    #[export(Unrolled)]
    #[elsewhere(&["tolist", "Row"])]
    fn rows(call: &Call, A: Columns) -> Fallible<ValueOf<Vec<Vector>>> {
        call.ring.vector_list(&call.ring.transposed(&A.0)).map(ValueOf::from)
    }

    /// The columns, each as a list.
    #[example("columns(matrix([[x, y], [1, 2]])) => [[x, 1], [y, 2]]")]
    #[export(Unrolled)]
    #[elsewhere(&["cols", "Column"])]
    fn columns(call: &Call, A: Columns) -> Fallible<ValueOf<Vec<Vector>>> {
        call.ring.vector_list(&A.0).map(ValueOf::from)
    }

    /// All the entries in one list, row by row.
    #[example("entries(matrix([[x, y], [1, 2]])) => [x, y, 1, 2]")]
    #[export(Unrolled)]
    fn entries(_call: &Call, A: Arc<Matrix>) -> Fallible<Vec<Poly>> {
        Ok(A.entries().to_vec())
    }

    /// The `m` by `n` matrix with the entries of `L`, row by row.
    #[example("matrix([1, x, y, z, 0, 2], 2, 3) => [[1, x, y], [z, 0, 2]]")]
    #[export(Unrolled)]
    #[elsewhere(&["reshape", "ArrayReshape"])]
    fn matrix(call: &Call, L: Vec<Poly>, m: usize, n: usize) -> Fallible<Matrix> {
        require_size(m, n);
        if L.len() != m * n {
            return Err(call.refuse(&format!("needs {} entries for {m} by {n}, but has {}", m * n, L.len())));
        }
        Ok(Matrix::from_fn(m, n, |i, j| L[i * n + j].clone()))
    }

    /// The `m` by `n` matrix of zeros.
    #[example("zero_matrix(1, 2) => [[0, 0]]", "size(zero_matrix(0, 3)) => (0, 3)")]
    #[export(Given)]
    #[elsewhere(&["zeros", "ZeroMatrix"])]
    fn zero_matrix(call: &Call, m: usize, n: usize) -> Fallible<Matrix> {
        require_size(m, n);
        Ok(Matrix::from_fn(m, n, |_, _| call.ring.poly.zero()))
    }

    /// The square matrix with these entries on its diagonal.
    #[example("diagonal([x, 2]) => [[x, 0], [0, 2]]")]
    #[export(peer("Diagonal", EVERYWHERE))]
    #[elsewhere(&["diag", "diagonalMatrix", "diagonal_matrix", "DiagonalMatrix"])]
    fn diagonal(call: &Call, L: Vec<Poly>) -> Fallible<Matrix> {
        require_size(L.len(), L.len());
        Ok(Matrix::from_fn(L.len(), L.len(), |i, j| if i == j { L[i].clone() } else { call.ring.poly.zero() }))
    }

    /// The matrix made of these rows of blocks. A block `0` takes the size that fits, and so does `1` or any other
    /// polynomial, which stands for that multiple of an identity matrix.
    #[example(
        "let A = matrix([[x, y]])",
        "block_matrix([[A, 0], [1, transpose(A)]]) => [[x, y, 0], [1, 0, x], [0, 1, y]]"
    )]
    #[export(Unrolled)]
    #[elsewhere(&["BlockMatrix", "ArrayFlatten", "blockmatrix", "augment", "stack", "hstack", "vstack"])]
    fn block_matrix(call: &Call, blocks: List) -> Fallible<Matrix> {
        let block = |value: &Value| match Either::read(call, value)? {
            Either::<Arc<Matrix>, Poly>::First(matrix) => Ok(Block::Matrix(matrix)),
            Either::Second(scalar) => Ok(Block::Scalar(scalar)),
        };
        let row = |row: &Value| row.sequence()?.iter().map(block).collect::<Fallible<Vec<Block>>>();
        assemble(call, &blocks.0.iter().map(row).collect::<Fallible<Vec<_>>>()?)
    }

    /// Kronecker's product: the matrix of the blocks `A[i, j]*B`.
    #[example("kronecker(matrix([[1, x]]), matrix([[y], [z]])) => [[y, xy], [z, xz]]")]
    #[export(peer("Kronecker", EVERYWHERE))]
    #[elsewhere(&["kron", "KroneckerProduct", "kronecker_product", "tensor_product"])]
    fn kronecker(call: &Call, A: Arc<Matrix>, B: Arc<Matrix>) -> Fallible<Matrix> {
        let (m, n) = (B.rows(), B.columns());
        require_size(A.rows() * m, A.columns() * n);
        let entry = |i: usize, j: usize| call.ring.poly.mul(&A[(i / m, j / n)], &B[(i % m, j % n)]);
        Ok(Matrix::from_fn(A.rows() * m, A.columns() * n, entry))
    }

    /// The matrix of the `k` by `k` minors. Its rows and columns go by the subsets of those of `A`, in the order of
    /// `subsets`.
    #[example("exterior_power(matrix([[x, y, z], [1, 0, 1]]), 2) => [[-y, x - z, y]]")]
    #[export(peer("ExteriorPowerOfMatrix", EVERYWHERE))]
    #[elsewhere(&["exteriorPower", "wedge", "compound_matrix"])]
    fn exterior_power(call: &Call, A: Arc<Matrix>, k: usize) -> Fallible<Matrix> {
        require_size(count_subsets(A.rows(), k), count_subsets(A.columns(), k));
        Ok(matrix::exterior_power(&call.ring.poly, &A, k))
    }

    /// The Pfaffian of a skew-symmetric matrix, whose square is the determinant; 0 for an odd size.
    #[example("pfaffian(matrix([[0, x], [-x, 0]])) => x")]
    #[export(peer("Pfaffian", EVERYWHERE))]
    #[elsewhere(&["Pfaffian", "PfaffianDet"])]
    fn pfaffian(call: &Call, A: Arc<Matrix>) -> Fallible<Poly> {
        require_skew(call, &A)?;
        Ok(matrix::pfaffians(&call.ring.poly, &A, A.rows()).remove(0))
    }

    /// The ideal of the Pfaffians of the principal `k` by `k` submatrices of a skew-symmetric matrix.
    #[example("pfaffians(matrix([[0, x, y], [-x, 0, z], [-y, -z, 0]]), 2) => <x, y, z>")]
    #[export(peer("Pfaffians", EVERYWHERE))]
    fn pfaffians(call: &Call, A: Arc<Matrix>, k: usize) -> Fallible<Arc<Ideal>> {
        require_skew(call, &A)?;
        count_subsets(A.rows(), k);
        let mut pfaffians = matrix::pfaffians(&call.ring.poly, &A, k);
        pfaffians.retain(|f| !f.is_zero());
        Ok(Ideal::computed(&call.ring, pfaffians))
    }

    /// The coefficients of the `monomials`, with a row for each polynomial. A variable that is in none of them counts
    /// as a coefficient.
    #[example("coefficient_matrix([x^2 + 3zy^2, xy], [x^2, xy, y^2]) => [[1, 0, 3z], [0, 1, 0]]")]
    #[export(peer("CoefficientMatrix", LOCAL))]
    #[elsewhere(&["coeffs", "CoefficientArrays", "GenerateMatrix", "linear_eq_to_matrix", "coefficients_monomials"])]
    fn coefficient_matrix(call: &Call, F: Vec<Poly>, monomials: Vec<Poly>) -> Fallible<Matrix> {
        coefficient_matrix(call, &F, &monomials)
    }
);

/// Stops with a `limit` error unless there may be a matrix of this size.
pub(super) fn require_size(rows: usize, columns: usize) {
    reserve(require_entries(require_entries(rows) * require_entries(columns)) * size_of::<Poly>());
}

/// Stops with a `limit` error if there are too many.
pub(super) fn count_subsets(count: usize, size: usize) -> usize {
    // The count only grows up to the middle, and passes the limit by the 32nd step if the middle is that far.
    let steps = count.checked_sub(size).map(|others| others.min(size).min(32));
    steps.map_or(0, |steps| require_entries(Integer::binomial(&count.into(), steps as u64)))
}

fn require_skew(call: &Call, matrix: &Matrix) -> Fallible<()> {
    let (ring, size) = (&call.ring, matrix.rows());
    if matrix.columns() != size {
        return Err(call.refuse(&format!("needs a square matrix, and this is {size} by {}", matrix.columns())));
    }
    for (i, j) in (0..size).flat_map(|j| (0..=j).map(move |i| (i, j))) {
        let (row, column) = (i + 1, j + 1);
        if i == j && !ring.vanishes(&matrix[(i, i)]) {
            return Err(call.refuse(&format!("needs a skew-symmetric matrix, and the entry ({row}, {row}) is not 0")));
        }
        if !ring.vanishes(&ring.poly.add(&matrix[(i, j)], &matrix[(j, i)])) {
            let entries = format!("the entries ({row}, {column}) and ({column}, {row})");
            return Err(call.refuse(&format!("needs a skew-symmetric matrix, and {entries} are not opposite")));
        }
    }
    Ok(())
}

fn coefficient_matrix(call: &Call, polynomials: &[Poly], monomials: &[Poly]) -> Fallible<Matrix> {
    let ring = &call.ring.poly;
    let mut columns = FxHashMap::default();
    for (column, m) in monomials.iter().enumerate() {
        if m.len() != 1 || !ring.field().is_one(m.leading_coefficient()) {
            return Err(call.refuse(&format!("needs monomials, and `{}` is not one", call.ring.brief(m))));
        }
        if columns.insert(m.leading_monomial(), column).is_some() {
            return Err(call.refuse(&format!("is given the monomial `{}` twice", call.ring.brief(m))));
        }
    }
    let variables = Vec::from_iter((0..ring.width()).filter(|&v| monomials.iter().any(|m| m.degree_in(v) > 0)));
    require_size(polynomials.len(), monomials.len());
    let mut matrix = Matrix::from_fn(polynomials.len(), monomials.len(), |_, _| ring.zero());
    for (row, f) in polynomials.iter().enumerate() {
        for (exponents, coefficient) in ring.collect(f, &variables) {
            let Some(&column) = columns.get(&exponents[..]) else {
                let missing = call.ring.brief(&ring.monomial(&exponents));
                return Err(
                    call.refuse(&format!("has no column for the monomial `{missing}` of polynomial {}", row + 1))
                );
            };
            matrix[(row, column)] = coefficient;
        }
    }
    Ok(matrix)
}

enum Block {
    Matrix(Arc<Matrix>),
    /// Zero, of any size; or a multiple of an identity matrix.
    Scalar(Poly),
}

fn assemble(call: &Call, blocks: &[Vec<Block>]) -> Fallible<Matrix> {
    let [heights, widths] = block_sizes(call, blocks)?;
    require_size(heights.iter().sum(), widths.iter().sum());
    // For each row or column: which block it lies in, and where in that block.
    let places = |sizes: &[usize]| -> Vec<(usize, usize)> {
        sizes.iter().enumerate().flat_map(|(block, &size)| (0..size).map(move |place| (block, place))).collect()
    };
    let (rows, columns) = (places(&heights), places(&widths));
    Ok(Matrix::from_fn(rows.len(), columns.len(), |row, column| {
        let ((i, inner_row), (j, inner_column)) = (rows[row], columns[column]);
        match &blocks[i][j] {
            Block::Matrix(matrix) => matrix[(inner_row, inner_column)].clone(),
            Block::Scalar(scalar) if inner_row == inner_column => scalar.clone(),
            Block::Scalar(_) => call.ring.poly.zero(),
        }
    }))
}

/// The height of each row of blocks, and the width of each column.
fn block_sizes(call: &Call, blocks: &[Vec<Block>]) -> Fallible<[Vec<usize>; 2]> {
    let count = blocks.first().map_or(0, Vec::len);
    if let Some(row) = blocks.iter().find(|row| row.len() != count) {
        return Err(call.refuse(&format!("needs as many blocks in each row, and has {count} and {}", row.len())));
    }
    let (mut heights, mut widths) = (vec![None; blocks.len()], vec![None; count]);
    let all = || (0..blocks.len()).flat_map(|i| (0..count).map(move |j| (i, j, &blocks[i][j])));
    // The matrices fix sizes first. Each further round lets the square blocks pass them on.
    let mut is_changed = true;
    while std::mem::take(&mut is_changed) {
        for (i, j, block) in all() {
            crate::algebra::runtime::tick(4);
            let (height, width) = match (block, heights[i].or(widths[j])) {
                (Block::Matrix(matrix), _) => (matrix.rows(), matrix.columns()),
                (Block::Scalar(scalar), Some(size)) if !scalar.is_zero() => (size, size),
                _ => continue,
            };
            is_changed |= heights[i].is_none() || widths[j].is_none();
            let place = (*heights[i].get_or_insert(height), *widths[j].get_or_insert(width));
            if place != (height, width) {
                let (block, room) = (format!("({}, {})", i + 1, j + 1), format!("{} by {}", place.0, place.1));
                return Err(call.refuse(&format!("has a block {block} of {height} by {width}, where {room} would fit")));
            }
        }
    }
    let known = |sizes: Vec<Option<usize>>, what: &str| match sizes.iter().position(Option::is_none) {
        Some(place) => Err(call
            .refuse(&format!("cannot tell the size of {what} {} of the blocks", place + 1))
            .with_hint("write one of them as `zero_matrix(m, n)` or `identity(n)`")),
        None => Ok(sizes.into_iter().flatten().collect()),
    };
    Ok([known(heights, "row")?, known(widths, "column")?])
}
