//! Macaulay2's functions on matrices and vectors.

use super::*;

pub const MATRICES: &[Rule] = &[
    rule("+", &[Matrix, Matrix], "%1 + %2", Sort::Matrix).like(1),
    rule("-", &[Matrix, Matrix], "%1 - %2", Sort::Matrix).like(1),
    rule("-", &[Matrix], "-#1", Sort::Matrix).like(1).plainly_graded(),
    rule("*", &[Matrix, Matrix], "%1*%2", Sort::Matrix).sized(RowsOf(1), ColumnsOf(2)),
    rule("*", &[Matrix, VECTOR], "%1*%2", Sort::Vector).sized(RowsOf(1), Any),
    rule("*", &[Number, Matrix], "%1*%2", Sort::Matrix).like(2).graded(),
    rule("*, **", &[Scalar, Matrix], "%1*%2", Sort::Matrix).like(2),
    rule("*, **", &[Matrix, Number], "%2*%1", Sort::Matrix).like(1).graded(),
    rule("*, **", &[Matrix, Scalar], "%2*%1", Sort::Matrix).like(1),
    rule("+", &[Matrix, Scalar], "%1 + %2*identity(size($1)[1])", Sort::Matrix).like(1),
    rule("-", &[Matrix, Scalar], "%1 - %2*identity(size($1)[1])", Sort::Matrix).like(1),
    rule("-", &[Scalar, Matrix], "%1*identity(size($2)[1]) - %2", Sort::Matrix).like(2),
    rule("^", &[Matrix, AtLeast(0)], "#1^#2", Sort::Matrix).like(1),
    rule("^", &[Matrix, Exactly(-1)], "inverse($1)", Sort::Matrix).like(1).needs(&[Global]),
    rule("inverse", &[Matrix], "inverse($1)", Sort::Matrix).like(1).needs(&[Global]),
    rule("**", &[Matrix, Matrix], "kronecker($1, $2)", Sort::Matrix).graded(),
    rule("==, ===", &[PlainMatrix, PlainMatrix], "%1 == %2", TRUTH).needs(&[Degrees]),
    rule("==", &[Matrix, Exactly(0)], "%1 == 0", TRUTH),
    rule("+", &[VECTOR, VECTOR], "%1 + %2", Sort::Vector).like(1),
    rule("-", &[VECTOR, VECTOR], "%1 - %2", Sort::Vector).like(1),
    rule("*", &[Scalar, VECTOR], "%1*%2", Sort::Vector).like(2),
    rule("transpose, dual", &[Matrix], "transpose($1)", Sort::Matrix).sized(ColumnsOf(1), RowsOf(1)),
    rule("det, determinant", &[Matrix], "det($1)", Sort::Poly),
    rule("trace", &[Matrix], "trace($1)", Sort::Poly),
    rule("rank", &[Matrix], "rank($1)", COUNT).needs(&[Polynomial]),
    rule("numrows, numRows", &[Matrix], "size($1)[1]", COUNT),
    rule("numcols, numColumns", &[Matrix], "size($1)[2]", COUNT),
    rule("minors", &[AtLeast(0), Matrix], "minors($2, $1)", COMPUTED),
    rule("pfaffians", &[AtLeast(1), Matrix], "pfaffians($2, $1)", COMPUTED),
    rule("id", &[FREE], "identity(len(degrees($1)))", Sort::Matrix).sized(RowsOf(1), RowsOf(1)),
    rule("row", &[Polys], "matrix([$1])", Sort::Matrix).sized(One, Any).graded(),
    rule("row entries", &[Matrix], "entries($1)", POLYS),
    rule("jacobian", &[Written], "transpose(jacobian(gens($1)))", Sort::Matrix)
        .sized(All, ColumnsOf(1))
        .needs(&[Polynomial]),
    rule("jacobian", &[Row], "transpose(jacobian(entries($1)))", Sort::Matrix)
        .sized(All, ColumnsOf(1))
        .needs(&[Polynomial]),
    rule("jacobian", &[POLY], "transpose(jacobian([$1]))", Sort::Matrix).sized(All, One).needs(&[Polynomial]),
    rule("diff", &[Variable, Matrix], "diff($2, $1)", Sort::Matrix).like(2).needs(&[Polynomial]),
    rule("diff", &[POLY, Matrix], "matrix([[contract($1, e_) for e_ in r_] for r_ in rows($2)])", Sort::Matrix)
        .like(2)
        .needs(&[Polynomial]),
    rule(
        "contract",
        &[Entries, Entries],
        "matrix([[sum([lc(u_)*divide(g_, lm(u_))[1] for u_ in terms(e_)]) \
         for e_ in r_ for g_ in c_] for r_ in rows($1) for c_ in rows($2)])",
        Sort::Matrix,
    )
    .needs(&[Polynomial, Global]),
    rule("diff", &[Matrix, Scalar], "matrix([[contract(e_, $2) for e_ in r_] for r_ in rows($1)])", Sort::Matrix)
        .like(1)
        .needs(&[Polynomial]),
    rule(
        "diff",
        &[Matrix, Matrix],
        "matrix([[contract(e_, g_) for e_ in r_ for g_ in c_] for r_ in rows($1) for c_ in rows($2)])",
        Sort::Matrix,
    )
    .needs(&[Polynomial]),
    rule("%", &[Row, Divisor], "matrix([[reduce(e_, $2) for e_ in entries($1)]])", Sort::Matrix)
        .like(1)
        .needs(&[Global]),
    rule("%", &[Matrix, Ideal], "matrix([[reduce(e_, $2) for e_ in r_] for r_ in rows($1)])", Sort::Matrix)
        .like(1)
        .needs(&[Global]),
    rule("leadTerm", &[Row], "matrix([[if e_ == 0 then e_ else lt(e_) for e_ in entries($1)]])", Sort::Matrix).like(1),
    rule("homogenize", &[Row, Variable], "matrix([[homogenize(e_, $2) for e_ in entries($1)]])", Sort::Matrix)
        .like(1)
        .needs(&[Polynomial, OneRow]),
    rule("compress", &[Row], "matrix([[e_ for e_ in entries($1) if e_ != 0]])", Sort::Matrix).sized(One, Any).graded(),
    rule("basis", &[Integer, RING], "matrix([reverse(sort(standard_monomials(<0>, $1), lex))])", Sort::Matrix)
        .sized(One, Any)
        .plainly_graded()
        .needs(&[OneRow, Global]),
    rule("basis", &[TEXT, RING], "matrix([reverse(sort(monomials($1), lex))])", Sort::Matrix)
        .sized(One, Any)
        .needs(&[Polynomial]),
    rule("basis", &[RING], "standard_monomials(<0>)", Sort::Shuffled).needs(&[Global]),
];
