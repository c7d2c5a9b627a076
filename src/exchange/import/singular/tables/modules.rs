//! Singular's functions on matrices, modules and resolutions, and its invariants.

use super::*;

pub const MATRICES: &[Rule] = &[
    rule("+", &[MATRIX, MATRIX], "%1 + %2", Sort::Matrix).like(1),
    rule("-", &[MATRIX, MATRIX], "%1 - %2", Sort::Matrix).like(1),
    rule("-", &[MATRIX], "-#1", Sort::Matrix).like(1),
    rule("*", &[Number, MATRIX], "%1*%2", Sort::Matrix).like(2),
    rule("*", &[MATRIX, Number], "%2*%1", Sort::Matrix).like(1),
    rule("*", &[Scalar, MATRIX], "%1*%2", Sort::Matrix).like(2),
    rule("*", &[MATRIX, Scalar], "%2*%1", Sort::Matrix).like(1),
    rule("*", &[MATRIX, MATRIX], "%1*%2", Sort::Matrix).sized(RowsOf(1), ColumnsOf(2)),
    rule("+", &[Square, Number], "%1 + %2*identity(size($1)[1])", Sort::Matrix).like(1),
    rule("+", &[Square, Scalar], "%1 + %2*identity(size($1)[1])", Sort::Matrix).like(1),
    rule("-", &[Square, Scalar], "%1 - %2*identity(size($1)[1])", Sort::Matrix).like(1),
    rule("==", &[MATRIX, MATRIX], "%1 == %2", TRUTH).needs(&[Polynomial]),
    rule("power", &[MATRIX, AtLeast(0)], "#1^#2", Sort::Matrix).like(1),
    rule("transpose", &[Written], "transpose(matrix([gens($1)]))", Sort::Matrix).sized(ColumnsOf(1), One),
    rule("transpose", &[MATRIX], "transpose($1)", Sort::Matrix).sized(ColumnsOf(1), RowsOf(1)),
    rule("det, det_B", &[Matrix], "det($1)", Sort::Poly),
    rule("trace", &[Matrix], "trace($1)", Sort::Poly),
    rule("rank, mat_rk", &[MATRIX], "rank($1)", COUNT)
        .needs(&[Polynomial])
        .provided("all([degree(e_) <= 0 for e_ in entries($1)])"),
    rule("inverse", &[MATRIX], "inverse($1)", Sort::Matrix).like(1).needs(&[Polynomial, Global]),
    rule("nrows", &[MATRIX], "size($1)[1]", COUNT),
    rule("ncols", &[MATRIX], "size($1)[2]", COUNT),
    rule("minor", &[Matrix, AtLeast(1)], "minors($1, $2)", COMPUTED),
    rule(
        "contract",
        &[Written, Written],
        "matrix([[sum([lc(u_)*divide(g_, lm(u_))[1] for u_ in terms(e_)]) \
         for g_ in gens($2)] for e_ in gens($1)])",
        Sort::Matrix,
    )
    .sized(ColumnsOf(1), ColumnsOf(2))
    .needs(&[Polynomial, Global]),
    rule("tensor", &[MATRIX, MATRIX], "kronecker($1, $2)", Sort::Matrix),
    rule("flatten", &[MATRIX], "<entries($1)>", LISTED),
    rule("unitmat", &[AtLeast(1)], "identity($1)", Sort::Matrix).sized(Given(1), Given(1)).needs(&[InRing]),
    rule("diag", &[Scalar, AtLeast(1)], "%1*identity($2)", Sort::Matrix).sized(Given(2), Given(2)),
    rule("diag", &[Matrix], "diagonal(entries($1))", Sort::Matrix),
    rule("jacob", &[Written], "jacobian(gens($1))", Sort::Matrix).sized(ColumnsOf(1), All).needs(&[Polynomial]),
    rule("diff", &[MATRIX, Variable], "diff($1, $2)", Sort::Matrix).like(1).needs(&[Polynomial]),
    rule(
        "diff",
        &[Written, Written],
        "matrix([[contract(e_, g_) for g_ in gens($2)] for e_ in gens($1)])",
        Sort::Matrix,
    )
    .sized(ColumnsOf(1), ColumnsOf(2))
    .needs(&[Polynomial]),
    rule("charpoly", &[MATRIX], "det(%1 - vars()[1]*identity(size($1)[1]))", Sort::Poly).needs(&[Polynomial]),
];

pub const MODULES: &[Rule] = &[
    rule("+", &[VECTOR, VECTOR], "%1 + %2", Sort::Vector).like(1),
    rule("-", &[VECTOR, VECTOR], "%1 - %2", Sort::Vector).like(1),
    rule("-", &[VECTOR], "-#1", Sort::Vector).like(1),
    rule("*", &[Scalar, VECTOR], "%1*%2", Sort::Vector).like(2),
    rule("*", &[VECTOR, Scalar], "%2*%1", Sort::Vector).like(1),
    rule("==", &[VECTOR, VECTOR], "%1 == %2", TRUTH).needs(&[Polynomial]),
    rule("diff", &[VECTOR, Variable], "diff($1, $2)", Sort::Vector).like(1).needs(&[Polynomial]),
    rule("leadmonom", &[VECTOR], "lm($1)", Sort::Vector).like(1).needs(&[Polynomial, Positions]),
    rule("deg", &[VECTOR], "max([degree(e_) for e_ in $1])", COUNT).needs(&[Polynomial, OneRow]),
    rule("lead", &[VECTOR], "lt($1)", Sort::Vector).like(1).needs(&[Polynomial, Positions]),
    rule("leadcoef", &[VECTOR], "lc($1)", Sort::Constant).needs(&[Polynomial, Positions]),
    rule("freemodule", &[AtLeast(1)], "image(identity($1))", IMAGE).sized(Given(1), Given(1)).graded().needs(&[InRing]),
    rule("*", &[Scalar, Is(IMAGE)], "module([%1*u_ for u_ in gens($2)])", SPANNED).sized(RowsOf(2), Any),
    rule("*", &[Ideal, TrueSubmodule], "%1*%2", SPANNED).sized(RowsOf(2), Any).graded(),
    rule("*", &[TrueSubmodule, Ideal], "%2*%1", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("+", &[TrueSubmodule, TrueSubmodule], "%1 + %2", SPANNED).sized(RowsOf(1), Any).graded().needs(&[SameRank]),
    rule("intersect", &[Span, Span], "intersect($1, $2)", SPANNED).sized(RowsOf(1), Any).graded().needs(&[SameRank]),
    rule("quotient", &[Span, Ideal], "quotient($1, $2)", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("quotient", &[Span, Span], "quotient($1, $2)", COMPUTED).needs(&[SameRank]),
    rule("std, groebner, slimgb", &[Span], "$1", MODULE_BASIS).sized(RowsOf(1), Any).graded(),
    rule("interred, minbase", &[Span], "$1", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("simplify", &[TrueSubmodule, Simplification], "$1", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("lead", &[Is(MODULE_BASIS)], "leading_ideal($1)", MODULE_BASIS)
        .sized(RowsOf(1), Any)
        .needs(&[Polynomial, Positions]),
    rule("reduce, NF", &[VECTOR, Is(MODULE_BASIS)], "reduce($1, $2)", Sort::Vector)
        .like(1)
        .needs(&[Global, Positions, SameRank]),
    rule("transpose", &[Is(IMAGE)], "image(matrix(gens($1)))", IMAGE).sized(ColumnsOf(1), RowsOf(1)),
    rule("size", &[Is(IMAGE)], "len([u_ for u_ in gens($1) if any([e_ != 0 for e_ in u_])])", COUNT)
        .needs(&[Polynomial]),
    rule("syz, modSyz", &[Written], "syzygies(gens($1))", SPANNED).sized(ColumnsOf(1), Any),
    rule("syz, modSyz", &[WrittenSubmodule], "syzygies(gens($1))", SPANNED).sized(ColumnsOf(1), Any),
    rule(
        "modulo",
        &[WrittenSubmodule, Span],
        "module([u_[1..len(gens($1))] for u_ in gens(syzygies(concat(gens($1), gens($2))))])",
        SPANNED,
    )
    .sized(ColumnsOf(1), Any)
    .needs(&[SameRank]),
    rule("Ann", &[Span], "annihilator($1)", COMPUTED),
    rule("fitting", &[Span, AtLeast(0)], "fitting_ideal($1, $2)", BASIS),
    // Singular gives a module by a presentation, of which only the cokernel is known here.
    rule("std, groebner", &[Is(Sort::Presented)], "$1", Sort::Presented),
    rule("is_zero", &[Cokernel], "dim($1) < 0", TRUTH),
    rule("prune", &[Cokernel], "prune($1)", Sort::Presented),
    rule("Hom", &[Cokernel, Cokernel], "hom($1, $2)", Sort::Presented),
    rule("tensorMod", &[Cokernel, Cokernel], "tensor($1, $2)", Sort::Presented),
    rule("Ext", &[AtLeast(0), Cokernel, Cokernel], "ext($1, $2, $3)", Sort::Presented),
    rule("Ext_R", &[AtLeast(0), Cokernel], "ext($1, $2, free_module(1))", Sort::Presented),
    rule("Tor", &[AtLeast(0), Cokernel, Cokernel], "tor($1, $2, $3)", Sort::Presented),
];

pub const INVARIANTS: &[Rule] = &[
    rule("dim", &[StandardSpan], "dim($1)", COUNT).needs(&[Unmixed]),
    rule("dimMon", &[Ideal], "dim($1)", COUNT),
    rule("vdim", &[StandardSpan], "(if dim($1) > 0 then -1 else len(standard_monomials($1)))", COUNT).needs(&[Local]),
    rule("vdim", &[StandardSpan], "(if dim($1) > 0 then -1 else degree($1))", COUNT).needs(&[Global]),
    rule("mult", &[Basis], "degree(leading_ideal($1))", COUNT).needs(&[Polynomial, Standard, Global]),
    rule("mult", &[Basis], "len(standard_monomials($1))", COUNT).needs(&[Polynomial, Local]).provided("dim($1) <= 0"),
    rule("depth", &[Cokernel], "depth($1)", COUNT).needs(&[Local]),
    rule("isCM", &[Cokernel], "is_cohen_macaulay($1)", TRUTH).needs(&[Local]),
    rule("regIdeal", &[Ideal], "regularity($1) + 1", COUNT).needs(&[Polynomial, Standard, Global, Homogeneous]),
    rule("depthIdeal", &[Ideal], "depth($1)", COUNT).needs(&[Polynomial, Standard, Global, Homogeneous]),
    rule("res, mres, nres, sres, lres, hres, fres", &[Ideal, Exactly(0)], "resolution($1)", Sort::Resolution)
        .graded()
        .needs(&[Polynomial, Unmixed]),
    rule("res, mres, nres, sres, fres", &[Span, Exactly(0)], "resolution($1)", Sort::Resolution)
        .graded()
        .needs(&[Polynomial, Unmixed]),
    rule("mres", &[Ideal, AtLeast(1)], "resolution($1, $2)", Sort::Resolution).graded().needs(&[Unmixed]),
    rule("minres", &[RESOLUTION], "$1", Sort::Resolution).graded(),
    rule("betti", &[RESOLUTION], "betti($1)", Sort::Answer).needs(&[Standard, Degrees]),
    rule("regularity", &[RESOLUTION], "len(betti($1))", COUNT).needs(&[Standard, Degrees]),
    rule(
        "[",
        &[RESOLUTION, AtLeast(1)],
        "(if $2 <= len($1) then #1[$2] else zero_matrix(size(#1[len($1)])[2], 1))",
        Sort::Presentation,
    ),
];
