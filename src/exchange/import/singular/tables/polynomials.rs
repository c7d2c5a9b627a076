//! Singular's functions on numbers and polynomials.

use super::*;

pub const NUMBERS: &[Rule] = &[
    rule("gcd", &[Integer, Integer], "gcd($1, $2)", COUNT),
    rule("lcm", &[Integer, Integer], "lcm($1, $2)", COUNT),
    rule("max", &[Integer, Integer], "max($1, $2)", COUNT),
    rule("min", &[Integer, Integer], "min($1, $2)", COUNT),
    rule("absValue", &[Integer], "abs($1)", COUNT),
    rule("binomial", &[AtLeast(0), AtLeast(0)], "binomial($1, $2)", COUNT),
    rule("factorial", &[AtLeast(0)], "factorial($1)", COUNT),
    rule("div", &[Integer, AtLeast(1)], "floor(#1/$2)", COUNT).provided("$1 >= 0"),
    rule("mod, %", &[Integer, AtLeast(1)], "mod($1, $2)", COUNT).provided("$1 >= 0"),
    rule("==", &[Truth, Truth], "#1 == #2", TRUTH),
    rule("==", &[Truth, Exactly(1)], "#1", TRUTH),
    rule("==", &[Truth, Exactly(0)], "not #1", TRUTH),
    rule("size", &[Collection], "len($1)", COUNT),
];

pub const POLYNOMIALS: &[Rule] = &[
    rule("lead, leadmonom, leadcoef", &[Exactly(0)], "0", Sort::Poly),
    rule("leads", &[POLY, POLY], "lm(lm($1) + lm($2)) == lm($1)", TRUTH)
        .needs(&[Polynomial])
        .provided("lm($1) != lm($2)"),
    rule("lead", &[Scalar], "lt($1)", Sort::Poly).needs(&[Polynomial]),
    rule("leadmonom", &[Scalar], "lm($1)", Sort::Poly).needs(&[Polynomial]),
    rule("leadcoef", &[Scalar], "lc($1)", Sort::Constant).needs(&[Polynomial]),
    rule("leadexp", &[POLY], "[e_ for e_ in multidegree($1)]", Sort::Several(Entry::Integer)).needs(&[Polynomial]),
    rule("[", &[POLY, Counts], "sum([terms($1)[k_] for k_ in 1..len(terms($1)) if k_ in $2])", Sort::Poly)
        .needs(&[Polynomial]),
    rule("size", &[POLY], "len(terms($1))", COUNT).needs(&[Polynomial]),
    rule("deg", &[Factor], "degree($1)", COUNT).needs(&[Polynomial, OneRow]),
    rule("ord", &[POLY], "degree(lt($1))", COUNT).needs(&[Polynomial, OneRow]),
    rule("jet", &[Scalar, Integer], "jet($1, $2)", Sort::Poly).needs(&[Polynomial, Standard]),
    rule("diff", &[POLY, Variable], "diff($1, $2)", Sort::Poly).needs(&[Polynomial]),
    rule("jacob", &[POLY], "<diff($1, u_) for u_ in vars()>", LISTED).sized(Any, All).needs(&[Polynomial]),
    rule("homog", &[POLY], "is_homogeneous($1)", TRUTH).needs(&[Polynomial, OneRow]),
    rule("homog", &[POLY, Variable], "sum([u_*$2^(degree($1) - degree(u_)) for u_ in terms($1)])", Sort::Poly)
        .needs(&[Polynomial, Standard]),
    rule("homog", &[POLY, Variable], "homogenize($1, $2)", Sort::Poly).needs(&[Polynomial, OneRow]),
    rule("/", &[Scalar, Monomial], "divide($1, $2, grevlex)[1]", Sort::Poly).needs(&[Polynomial]),
    rule("/", &[Scalar, POLY], "%1/#2", Sort::Poly).needs(&[Polynomial, Global]).provided("$1 in <$2>"),
    rule("gcd, gcdMon", &[Factor, Factor], "gcd($1, $2)", Sort::Associate).needs(&[Polynomial]),
    rule("lcm, lcmMon", &[Factor, Factor], "lcm($1, $2)", Sort::Associate).needs(&[Polynomial]),
    rule("cleardenom", &[Factor], "monic($1)", Sort::Associate).needs(&[Polynomial]),
    rule("normalize", &[Factor], "monic($1)", Sort::Poly).needs(&[Polynomial]),
    rule("simplify", &[Factor, Exactly(1)], "monic($1)", Sort::Poly).needs(&[Polynomial]),
    rule("factorize", &[POLY], "factor($1)", Sort::Answer).needs(&[Polynomial]),
    rule("univariate", &[POLY], "(if len(variables($1)) == 1 then position(vars(), variables($1)[1]) else 0)", COUNT)
        .needs(&[Polynomial])
        .provided("len(variables($1)) > 0"),
    rule("rvar", &[Variable], "position(vars(), $1)", COUNT).needs(&[Polynomial]),
    rule("jet", &[VECTOR, Integer], "[jet(e_, $2) for e_ in $1]", Sort::Vector).like(1).needs(&[Polynomial, Standard]),
    rule(
        "jet",
        &[POLY, Integer, OrderedCounts],
        "sum([u_ for u_ in terms($1) \
         if sum([e_*k_ for (e_, k_) in zip([c_ for c_ in multidegree(u_)], $3)]) <= $2])",
        Sort::Poly,
    )
    .needs(&[Polynomial])
    .provided("len($3) == len(vars())"),
    rule(
        "coeffs",
        &[Written, Variable],
        "matrix([[sum([c_ for (e_, c_) in coefficients(g_, [$2]) if e_ == $2^k_]) for g_ in gens($1)] \
         for k_ in 0..max(concat([0], [degree(g_, $2) for g_ in gens($1)]))])",
        Sort::Matrix,
    )
    .sized(Any, ColumnsOf(1))
    .needs(&[Polynomial]),
    rule("variables", &[POLY], "<variables($1)>", COMPUTED).needs(&[Polynomial]),
    rule("variables", &[Written], "<variables($1)>", COMPUTED).needs(&[Polynomial]),
    rule("resultant", &[POLY, POLY, Variable], "resultant($1, $2, $3)", Sort::Poly)
        .needs(&[Polynomial])
        .provided("degree($1, $3) > 0 and degree($2, $3) > 0"),
    rule("coeffs", &[POLY, Variable], "transpose(matrix([coefficients($1, $2)]))", Sort::Matrix)
        .sized(Any, One)
        .needs(&[Polynomial]),
    rule(
        "coef",
        &[POLY, Variables],
        "transpose(matrix([[e_, c_] for (e_, c_) in coefficients($1, $2)]))",
        Sort::Matrix,
    )
    .needs(&[Polynomial, Global]),
    rule("milnor", &[POLY], "milnor($1)", COUNT).needs(&[Polynomial, Local]),
    rule("tjurina", &[POLY], "tjurina($1)", COUNT).needs(&[Polynomial, Local]),
    rule("Tjurina", &[POLY], "<$1, [diff($1, u_) for u_ in vars()]>", BASIS).needs(&[Polynomial]),
    rule("nrroots", &[POLY], "count_real_solutions($1, variables($1))", COUNT).needs(&[
        Polynomial,
        Global,
        CharacteristicZero,
    ]),
];
