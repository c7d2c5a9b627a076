//! Macaulay2's functions on numbers and polynomials.

use super::*;

pub const NUMBERS: &[Rule] = &[
    rule("binomial", &[Integer, Integer], "binomial($1, $2)", COUNT).provided("$1 >= 0"),
    rule("gcd", &[Integer, Integer], "gcd($1, $2)", COUNT),
    rule("lcm", &[Integer, Integer], "lcm($1, $2)", COUNT),
    rule("abs", &[Integer], "abs($1)", COUNT),
    rule("floor", &[Number], "floor($1)", COUNT),
    rule("ceiling", &[Number], "ceil($1)", COUNT),
    rule("numerator", &[Number], "numerator($1)", COUNT),
    rule("denominator", &[Number], "denominator($1)", COUNT),
    rule("%", &[Integer, AtLeast(1)], "mod($1, $2)", COUNT),
    rule("//", &[Integer, AtLeast(1)], "floor(#1/$2)", COUNT),
    rule("even", &[Integer], "mod($1, 2) == 0", TRUTH),
    rule("odd", &[Integer], "mod($1, 2) == 1", TRUTH),
    rule("max", &[Integer, Integer], "max($1, $2)", COUNT),
    rule("min", &[Integer, Integer], "min($1, $2)", COUNT),
    rule("max", &[Counts], "max($1)", COUNT),
    rule("min", &[Counts], "min($1)", COUNT),
    rule("sum", &[Counts], "sum($1)", COUNT),
    rule("sort", &[Counts], "sort($1)", Sort::Several(Entry::Integer)),
    rule("rsort", &[Counts], "reverse(sort($1))", Sort::Several(Entry::Integer)),
    rule("maxPosition", &[OrderedCounts], "position($1, max($1)) - 1", COUNT),
    rule("minPosition", &[OrderedCounts], "position($1, min($1)) - 1", COUNT),
    rule("isSorted", &[OrderedCounts], "sort($1) == %1", TRUTH),
    rule("set", &[Counts], "set($1)", Sort::Set),
    rule("+", &[SET, SET], "union($1, $2)", Sort::Set),
    rule("-", &[SET, SET], "difference($1, $2)", Sort::Set),
    rule("*", &[SET, SET], "intersect($1, $2)", Sort::Set),
    rule("===", &[SET, SET], "#1 == #2", TRUTH),
    rule("#", &[SET], "len($1)", COUNT),
    rule("#, length", &[Collection], "len($1)", COUNT),
    rule("==, ===", &[Truth, Truth], "#1 == #2", TRUTH),
    rule("===", &[Integer, Integer], "%1 == %2", TRUTH),
];

pub const POLYNOMIALS: &[Rule] = &[
    rule("===", &[POLY, POLY], "%1 == %2", TRUTH),
    rule("leads", &[Scalar, Scalar], "lm(lm($1) + lm($2)) == lm($1)", TRUTH)
        .needs(&[Polynomial])
        .provided("lm($1) != lm($2)"),
    rule("leadTerm", &[POLY], "lt($1)", Sort::Poly),
    rule("leadMonomial", &[POLY], "lm($1)", Sort::Poly),
    rule("leadCoefficient", &[POLY], "lc($1)", Sort::Constant),
    rule("terms", &[POLY], "terms($1)", POLYS),
    rule("size", &[POLY], "len(terms($1))", COUNT),
    rule("monomials", &[POLY], "matrix([[lm(u_) for u_ in terms($1)]])", Sort::Matrix).sized(One, Any),
    rule("exponents", &[POLY], "[[e_ for e_ in multidegree(u_)] for u_ in terms($1)]", Sort::Answer),
    rule("support", &[Factor], "variables($1)", POLYS),
    rule("support", &[Written], "variables($1)", POLYS),
    rule("coefficient", &[POLY, POLY], "coefficient($2, $1)", Sort::Constant),
    rule("_", &[POLY, POLY], "coefficient($1, $2)", Sort::Constant),
    rule("degree", &[Variable, POLY], "degree($2, $1)", COUNT).provided("$2 != 0"),
    rule("part", &[Integer, POLY], "homogeneous_part($2, $1)", Sort::Poly).needs(&[OneRow]),
    rule("part", &[Integer, Integer, POLY], "jet($3, $2) - jet($3, %1 - 1)", Sort::Poly).needs(&[OneRow]),
    rule("isConstant", &[POLY], "len(variables($1)) == 0", TRUTH),
    rule("isUnit", &[POLY], "1 in <$1>", TRUTH),
    rule("isHomogeneous", &[POLY], "is_homogeneous($1)", TRUTH).needs(&[Degrees]),
    rule("isPrime", &[POLY], "is_irreducible($1)", TRUTH).needs(&[Polynomial, Global]),
    rule("factor", &[Factor], "factor($1)", Sort::Answer).needs(&[Polynomial, Global]),
    rule("gcd", &[Factor, Factor], "gcd($1, $2)", Sort::Associate).needs(&[Polynomial, Global]),
    rule("lcm", &[Factor, Factor], "lcm($1, $2)", Sort::Associate).needs(&[Polynomial, Global]),
    rule("diff", &[Variable, Scalar], "diff($2, $1)", Sort::Poly).needs(&[Polynomial]),
    rule("diff", &[POLY, Scalar], "contract($1, $2)", Sort::Poly).needs(&[Polynomial]),
    rule("homogenize", &[POLY, Variable], "sum([u_*$2^(degree($1) - degree(u_)) for u_ in terms($1)])", Sort::Poly)
        .needs(&[Polynomial, Standard]),
    rule("contract", &[POLY, Scalar], "sum([lc(u_)*divide($2, lm(u_))[1] for u_ in terms($1)])", Sort::Poly)
        .needs(&[Polynomial, Global]),
    rule(
        "someTerms",
        &[POLY, AtLeast(0), AtLeast(0)],
        "sum([u_ for (k_, u_) in zip([e_ for e_ in 1..len(terms($1))], terms($1)) if $2 < k_ <= $2 + $3])",
        Sort::Poly,
    ),
    rule("indices", &[POLY], "[position(vars(), u_) - 1 for u_ in variables($1)]", Sort::Several(Entry::Integer))
        .needs(&[Polynomial]),
    rule("homogenize", &[POLY, Variable], "homogenize($1, $2)", Sort::Poly).needs(&[Polynomial, OneRow]),
    rule("//", &[Scalar, Scalar], "divide($1, $2)[1]", Sort::Poly).needs(&[Polynomial, Global]),
    rule("%", &[Scalar, Divisor], "reduce($1, $2)", Sort::Poly).needs(&[Global]),
    rule("resultant", &[POLY, POLY, Variable], "resultant($1, $2, $3)", Sort::Poly)
        .needs(&[Polynomial])
        .provided("degree($1, $3) > 0 and degree($2, $3) > 0"),
    rule("discriminant", &[POLY, Variable], "resultant($1, diff($1, $2), $2)", Sort::Poly)
        .needs(&[Polynomial])
        .provided("degree(diff($1, $2), $2) > 0"),
    rule("sylvesterMatrix", &[POLY, POLY, Variable], "transpose(sylvester($1, $2, $3))", Sort::Matrix)
        .needs(&[Polynomial]),
    rule("sum", &[Is(POLYS)], "sum($1)", Sort::Poly),
    rule("product", &[Is(POLYS)], "product($1)", Sort::Poly),
    rule("first", &[Is(POLYS)], "#1[1]", Sort::Poly),
    rule("toList", &[Is(POLYS)], "$1", POLYS),
    rule("reverse", &[Is(POLYS)], "reverse($1)", POLYS),
    rule("unique", &[Polys], "unique($1)", POLYS).needs(&[Global]),
];
