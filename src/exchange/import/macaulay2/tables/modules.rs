//! Macaulay2's functions on modules, resolutions and invariants.

use super::*;

pub const MODULES: &[Rule] = &[
    rule("image", &[Matrix], "image($1)", IMAGE).like(1).graded(),
    rule("image", &[Span], "$1", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("ideal", &[RankOne], "<flatten(gens($1))>", COMPUTED),
    rule("coker, cokernel", &[Matrix], "coker($1)", Sort::Presented).sized(RowsOf(1), Any).graded(),
    rule("coker, cokernel", &[Is(Sort::Presentation)], "coker($1)", Sort::Presented),
    rule("coker, cokernel, comodule", &[Chosen], "$R/<$1>", Sort::Presented).sized(One, Any).graded(),
    rule("comodule", &[Ideal], "$R/#1", Sort::Presented).sized(One, Any).graded(),
    rule("coker, cokernel, comodule", &[Cokernel], "$1", Sort::Presented).sized(RowsOf(1), Any).graded(),
    rule("ker, kernel", &[PlainMatrix], "kernel($1)", SPANNED).sized(ColumnsOf(1), Any).graded(),
    rule("ker, kernel", &[Matrix], "kernel($1)", SPANNED).sized(ColumnsOf(1), Any),
    rule("syz", &[PlainMatrix], "kernel($1)", Sort::Columns(Unknown)).sized(ColumnsOf(1), Any).graded(),
    rule("syz", &[Matrix], "kernel($1)", Sort::Columns(Unknown)).sized(ColumnsOf(1), Any),
    rule("subquotient", &[Matrix, Matrix], "subquotient(image($1), image($2))", Sort::Presented).graded(),
    rule("presentation", &[Module], "presentation($1)", Sort::Presentation),
    rule("+", &[Submodule, Submodule], "%1 + %2", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("intersect", &[Submodule, Submodule], "intersect($1, $2)", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("*", &[Ideal, Submodule], "%1*%2", SPANNED).sized(RowsOf(2), Any).graded(),
    rule("*", &[POLY, Submodule], "%1*%2", SPANNED).sized(RowsOf(2), Any).graded(),
    rule("*", &[Ideal, VECTOR], "%1*module($2)", SPANNED).sized(RowsOf(2), Any).graded(),
    rule("*", &[RING, POLY], "<$2>", Sort::Ideal(Listing::Written)).sized(Any, One),
    rule("*", &[RING, VECTOR], "module($2)", SPANNED).sized(RowsOf(2), Any).graded(),
    rule("/", &[Ideal, Ideal], "subquotient($1, $2)", Sort::Presented).graded(),
    rule("/", &[PlainFree, Ideal], "tensor($1, $R/#2)", Sort::Presented).sized(RowsOf(1), Any).graded(),
    rule("/", &[Submodule, VECTOR], "subquotient($1, module($2))", Sort::Presented).graded(),
    rule("/", &[Submodule, Submodule], "subquotient($1, $2)", Sort::Presented).graded(),
    rule("/", &[Module, Ideal], "tensor($1, $R/#2)", Sort::Presented).graded(),
    rule(":, quotient", &[Submodule, Submodule], "quotient($1, $2)", COMPUTED),
    rule(":, quotient", &[Submodule, Divisor], "quotient($1, $2)", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("saturate", &[Submodule, Divisor], "saturate($1, $2)", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("saturate", &[Submodule], "saturate($1, <vars()>)", SPANNED).sized(RowsOf(1), Any).graded(),
    rule("==", &[Submodule, Submodule], "%1 == %2", TRUTH).needs(&[Degrees]),
    rule("==", &[Module, Exactly(0)], "dim($1) < 0", TRUTH),
    rule("isSubset", &[Submodule, Submodule], "%1 <= %2", TRUTH).needs(&[Degrees]),
    rule("++", &[Module, Module], "direct_sum($1, $2)", Sort::Presented).graded(),
    rule("**, tensor", &[Module, Module], "tensor($1, $2)", Sort::Presented).graded(),
    rule("Hom", &[Module, Module], "hom($1, $2)", Sort::Presented).graded(),
    rule("dual", &[TrueModule], "hom($1, free_module(1))", Sort::Presented).graded(),
    rule("Ext^", &[AtLeast(0), Module, Module], "ext($1, $2, $3)", Sort::Presented).graded(),
    rule("Tor_", &[AtLeast(0), Module, Module], "tor($1, $2, $3)", Sort::Presented).graded(),
    rule("exteriorPower", &[AtLeast(0), TrueModule], "exterior_power($2, $1)", Sort::Presented).graded(),
    rule("symmetricPower", &[AtLeast(0), TrueModule], "symmetric_power($2, $1)", Sort::Presented).graded(),
    rule("prune, minimalPresentation", &[TrueModule], "prune($1)", Sort::Presented).graded(),
    rule("trim", &[Is(Sort::Presented)], "$1", Sort::Presented).graded(),
    rule("ann, annihilator", &[Module], "annihilator($1)", COMPUTED),
    rule("ann, annihilator", &[POLY], "quotient(<0>, <$1>)", COMPUTED),
    rule("fittingIdeal", &[AtLeast(0), TrueModule], "fitting_ideal($2, $1)", COMPUTED),
    rule("HH_", &[AtLeast(0), COMPLEX], "homology($2, $1)", Sort::Presented).graded(),
    rule("HH_", &[Exactly(0), RESOLUTION], "homology($2, 0)", Sort::Presented),
    rule("homology", &[Matrix, Matrix], "subquotient(kernel($1), image($2))", Sort::Presented),
];

/// Of a ring, a module, or an ideal's quotient.
pub const INVARIANTS: &[Rule] = &[
    rule("dim", &[Quotient], "dim($1)", COUNT).needs(&[Unmixed]),
    rule("codim", &[RING], "codim(<0>)", COUNT).needs(&[Global]).provided("dim(<0>) >= 0"),
    rule("codim", &[Quotient], "codim($1)", COUNT).needs(&[Polynomial, Global]).provided("dim($1) >= 0"),
    rule("degree", &[TrueModule], "degree($1)", COUNT).needs(&[Standard, Global, Homogeneous]),
    rule("degree", &[Quotient], "degree($1)", COUNT).needs(&[Standard, Global, ByDegree, Degrees]),
    rule("degree", &[Ideal], "degree(leading_ideal($1))", COUNT).needs(&[Standard, Global, Polynomial]),
    rule("rank", &[TrueModule], "rank($1)", COUNT).needs(&[Polynomial]),
    rule("numgens, rank", &[FREE], "len(degrees($1))", COUNT),
    rule("degrees", &[PlainFree], "[[e_] for e_ in degrees($1)]", Sort::Answer).needs(&[OneRow]),
    rule("isHomogeneous", &[TrueModule], "is_homogeneous($1)", TRUTH).needs(&[Degrees, Polynomial]),
    rule("isHomogeneous", &[RING], "is_homogeneous(<0>)", TRUTH).needs(&[Degrees]),
    rule("isHomogeneous", &[Row], "all([is_homogeneous(e_) for e_ in entries($1)])", TRUTH)
        .needs(&[Degrees, Polynomial]),
    rule("isHomogeneous", &[PlainMatrix], "is_homogeneous(coker($1))", TRUTH).needs(&[Degrees, Polynomial]),
    rule("genus", &[Ideal], "genus($1)", COUNT).needs(&[Standard, Global, Homogeneous]),
    rule("genus", &[RING], "genus(<0>)", COUNT).needs(&[Standard, Global]),
    rule("hilbertFunction", &[Integer, Quotient], "hilbert_function($2, $1)", COUNT).needs(&[
        OneRow,
        Global,
        Homogeneous,
    ]),
    rule("hilbertFunction", &[TEXT, Quotient], "hilbert_function($2, $1)", COUNT).needs(&[Global, Homogeneous]),
    rule("hilbertSeries", &[Quotient, TEXT], "hilbert_series($1, $2)", Sort::Series).needs(&[Global, Homogeneous]),
    rule("hilbertSeries with Order", &[Quotient, AtLeast(1)], "series(hilbert_series($1, t_), t_, $2)", Sort::Answer)
        .needs(&[OneRow, Global, Homogeneous]),
    rule("reduceHilbert", &[Is(Sort::Series)], "$1", Sort::Answer),
    rule("hilbertSeries with Reduce", &[Quotient, Truth], "hilbert_series($1, t_)", Sort::Answer).needs(&[
        OneRow,
        Global,
        Homogeneous,
    ]),
    // Macaulay2 writes a series over the denominator of the ring's own.
    rule("numerator", &[Is(Sort::Series), TEXT], "#1/hilbert_series(<0>, $2)", Sort::Answer).needs(&[Polynomial]),
    rule("denominator", &[Is(Sort::Series), TEXT], "1/hilbert_series(<0>, $2)", Sort::Answer).needs(&[Polynomial]),
    rule("poincare", &[Quotient, TEXT], "hilbert_series($1, $2)/hilbert_series(<0>, $2)", Sort::Answer).needs(&[
        Polynomial,
        Global,
        Homogeneous,
    ]),
    rule("multidegree", &[Quotient, TEXT], "multidegree($1, $2)", Sort::Answer).needs(&[
        Polynomial,
        Global,
        Homogeneous,
    ]),
    rule("hilbertPolynomial", &[Quotient], "hilbert_polynomial($1, t_)", Sort::Answer).needs(&[
        Standard,
        Global,
        Homogeneous,
    ]),
    rule("regularity", &[Ideal], "regularity($1) + 1", COUNT)
        .needs(&[Standard, Polynomial, Global, Homogeneous])
        .provided("%1 != <0> and %1 != <1>"),
    rule("regularity", &[TrueModule], "regularity($1)", COUNT).needs(&[Standard, Polynomial, Global, Homogeneous]),
    rule("regularity", &[RESOLUTION], "len(betti($1)) - 1", COUNT).needs(&[Standard, Degrees]),
    rule("pdim", &[TrueModule], "projective_dimension($1)", COUNT).needs(&[Polynomial, Global, Homogeneous]),
    rule("depth", &[TrueModule], "depth($1)", COUNT).needs(&[Global, Homogeneous]),
    // Our `betti` of a resolution takes the first generators to have degree 0.
    rule("res, resolution", &[FromDegreeZero], "resolution($1)", Sort::Resolution)
        .graded()
        .needs(&[Polynomial, Global]),
    rule("res, resolution", &[Quotient], "resolution($1)", Sort::Resolution).needs(&[Polynomial, Global]),
    rule(TRUNCATED, &[FromDegreeZero, AtLeast(1)], "resolution($1, $2)", Sort::Resolution).graded().needs(&[Global]),
    rule(TRUNCATED, &[Quotient, AtLeast(1)], "resolution($1, $2)", Sort::Resolution).needs(&[Global]),
    rule(".dd", &[RESOLUTION], "$1", Sort::Answer),
    rule("betti", &[RESOLUTION], "betti($1)", Sort::Answer).needs(&[OneRow, Degrees]),
    rule("minimalBetti", &[Quotient], "betti($1)", Sort::Answer).needs(&[OneRow, Polynomial, Global, Homogeneous]),
    rule("length", &[RESOLUTION], "len(betti($1)[1]) - 1", COUNT).needs(&[Degrees]),
    rule("length", &[TrueModule], "degree($1)", COUNT).needs(&[Standard, Global, Homogeneous]).provided("dim($1) <= 0"),
    rule(
        "_",
        &[RESOLUTION, AtLeast(0)],
        "free_module([r_ + c_ - 2 for r_ in 1..len(betti($1)) for c_ in 1..len(betti($1)[1]) \
         for k_ in 1..betti($1)[r_][c_] if c_ == $2 + 1])",
        Sort::Free,
    )
    .graded()
    .needs(&[OneRow, Degrees]),
    rule(".dd_", &[RESOLUTION, AtLeast(1)], "#1[$2]", Sort::Presentation).needs(&[Degrees]),
    rule(".dd_", &[COMPLEX, AtLeast(1)], "#1[$2]", Sort::Matrix),
];
