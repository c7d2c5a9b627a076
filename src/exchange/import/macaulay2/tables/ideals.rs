//! Macaulay2's functions on ideals and their generators.

use super::*;

pub const IDEALS: &[Rule] = &[
    rule("+", &[Ideal, Ideal], "%1 + %2", COMPUTED),
    rule("+", &[Ideal, Scalar], "<$1, $2>", COMPUTED),
    rule("+", &[Scalar, Ideal], "<$1, $2>", COMPUTED),
    rule("*", &[Ideal, Ideal], "%1*%2", COMPUTED),
    rule("*", &[POLY, Ideal], "%1*%2", COMPUTED),
    rule("*", &[Ideal, POLY], "%2*%1", COMPUTED),
    rule("^", &[Ideal, AtLeast(0)], "#1^#2", COMPUTED),
    rule(":, quotient", &[Ideal, Divisor], "quotient($1, $2)", COMPUTED),
    rule("saturate", &[Ideal, Divisor], "saturate($1, $2)", COMPUTED),
    rule("saturate", &[Ideal], "saturate($1)", COMPUTED),
    rule("intersect", &[Ideal, Ideal], "intersect($1, $2)", COMPUTED),
    rule("intersect", &[Is(Sort::Unordered(Entry::Ideal))], "intersect($1)", COMPUTED),
    rule("intersect", &[Is(Sort::Unordered(Entry::Component))], "intersect($1)", COMPUTED),
    rule("eliminate", &[Ideal, Variables], "eliminate($1, $2)", COMPUTED).needs(&[Global]),
    rule("eliminate", &[Variables, Ideal], "eliminate($2, $1)", COMPUTED).needs(&[Global]),
    rule("radical", &[Ideal], "radical($1)", COMPUTED).needs(&[Global]),
    rule("==", &[Ideal, Ideal], "%1 == %2", TRUTH),
    rule("==", &[Ideal, Exactly(0)], "%1 == <0>", TRUTH),
    rule("==", &[Ideal, Exactly(1)], "%1 == <1>", TRUTH),
    rule("isSubset", &[Ideal, Ideal], "%1 <= %2", TRUTH),
    rule("isPrime", &[Ideal], "is_prime($1)", TRUTH).needs(&[Global]),
    rule("isPrimary", &[Ideal, Ideal], "is_primary($1) and radical($1) == %2", TRUTH).needs(&[Global]),
    rule("radicalContainment", &[POLY, Ideal], "in_radical($1, $2)", TRUTH).needs(&[Global]),
    rule("===", &[Written, Written], "gens($1) == gens($2)", TRUTH),
    rule("^[", &[Written, AtLeast(1)], "<g_^$2 for g_ in gens($1)>", Sort::Ideal(Listing::Written)).like(1),
    rule("lcm", &[Is(Sort::Ideal(Minimal))], "lcm([g_ for g_ in groebner($1)])", Sort::Associate)
        .needs(&[Polynomial, Global])
        .provided("all([len(terms(g_)) == 1 for g_ in groebner($1)])"),
    rule("isPrimary", &[Ideal], "is_primary($1)", TRUTH).needs(&[Global]),
    rule("isHomogeneous", &[Ideal], "is_homogeneous($1)", TRUTH).needs(&[Degrees, Polynomial]),
    rule("decompose, minimalPrimes, minprimes", &[Ideal], "minimal_primes($1)", Sort::Unordered(Entry::Ideal))
        .needs(&[Global]),
    rule("ass, associatedPrimes", &[Quotient], "associated_primes($1)", Sort::Unordered(Entry::Ideal)).needs(&[Global]),
    rule("primaryDecomposition", &[Ideal], "primary_decomposition($1)", Sort::Unordered(Entry::Component))
        .needs(&[Global]),
    rule("monomialIdeal", &[Ideal], "leading_ideal($1)", Sort::Ideal(Minimal)).needs(&[Polynomial, Global]),
    rule("monomialIdeal", &[Is(BASIS)], "leading_ideal($1)", Sort::Ideal(Minimal)).needs(&[Polynomial, Global]),
    rule("leading monomials", &[Written], "<lt(g_) for g_ in gens($1) if g_ != 0>", Sort::Ideal(Minimal)),
    rule("singular locus", &[Ideal], "singular_locus($1)", COMPUTED).needs(&[Polynomial, Global]),
    rule("homogenize", &[Ideal, Variable], "homogenize($1, $2)", COMPUTED).needs(&[Polynomial, Standard, ByDegree]),
    rule("homogenize", &[Is(BASIS), Variable], "homogenize(<$1>, $2)", CHOSEN).needs(&[Polynomial, Standard, ByDegree]),
];

/// The generators that Macaulay2 chooses are known only by what they generate, and at times by their number.
pub const GENERATORS: &[Rule] = &[
    rule("gb, groebnerBasis", &[Divisor], "$1", BASIS),
    rule("gb, groebnerBasis", &[Span], "$1", Sort::Columns(Listing::Basis)).sized(RowsOf(1), Any).graded(),
    rule("gens, generators", &[Is(BASIS)], "$1", BASIS),
    rule("gens, generators", &[Is(Sort::Columns(Listing::Basis))], "$1", Sort::Columns(Listing::Basis))
        .like(1)
        .graded(),
    rule("gens, generators", &[Is(Sort::Ideal(Minimal))], "$1", Sort::Generators(Minimal)),
    rule("gens, generators", &[Ideal], "$1", CHOSEN),
    rule("gens, generators", &[FREE], "identity(len(degrees($1)))", Sort::Matrix).sized(RowsOf(1), RowsOf(1)),
    rule("gens, generators", &[Submodule], "$1", Sort::Columns(Unknown)).sized(RowsOf(1), Any).graded(),
    rule("_*", &[Is(Sort::Ideal(Minimal))], "$1", Sort::Listed(Minimal)),
    rule("_*", &[Written], "gens($1)", POLYS),
    rule("_*", &[Ideal], "$1", Sort::Listed(Unknown)),
    rule("mingens", &[Divisor], "<$1>", Sort::Generators(Minimal)),
    rule("mingens", &[Submodule], "$1", Sort::Columns(Minimal)).sized(RowsOf(1), Any).graded(),
    rule("trim", &[Ideal], "$1", Sort::Ideal(Minimal)),
    rule("trim", &[Submodule], "$1", Sort::Submodule(Minimal)).sized(RowsOf(1), Any).graded(),
    rule("leadTerm", &[Ideal], "leading_ideal($1)", CHOSEN).needs(&[Polynomial, Unmixed]),
    rule("leadTerm", &[Is(BASIS)], "leading_ideal($1)", CHOSEN).needs(&[Polynomial, Unmixed]),
    rule("numgens", &[Written], "len(gens($1))", COUNT),
    rule("numgens, numcols, numColumns, #, length", &[Listed(Listing::Basis)], "len(groebner($1))", COUNT)
        .needs(&[Polynomial, Global]),
    rule("numgens, numcols, numColumns, #, length", &[Listed(Minimal)], "len(minimal_generators($1))", COUNT)
        .needs(&[Homogeneous]),
    rule("numcols, numColumns", &[Is(Sort::Shuffled)], "len($1)", COUNT),
    rule("transpose", &[Is(BASIS)], "groebner($1)", Sort::Transposed),
    rule("transpose", &[Chosen], "$1", Sort::Transposed),
    rule("selectInSubring", &[Variables, Is(BASIS)], "eliminate(<$2>, $1)", BASIS).needs(&[Polynomial, Global]),
    rule(
        "selectInSubring",
        &[Variables, Row],
        "matrix([[e_ for e_ in entries($2) if all([degree(e_, u_) <= 0 for u_ in $1])]])",
        Sort::Matrix,
    )
    .sized(One, Any)
    .needs(&[Polynomial, Global]),
    rule("==", &[Chosen, Exactly(0)], "<$1> == <0>", TRUTH),
];
