//! Which of the library's procedures confirms each form of a built-in, and where it can.

use super::arguments::Implied::*;
use super::arguments::Shape::{self, *};

pub struct Rule {
    pub name: &'static str,
    /// Without a final order, which chooses the peer's ring instead.
    pub parameters: &'static [Shape],
    pub procedure: &'static str,
    pub traits: &'static [Trait],
}

/// Without any, a rule serves in a polynomial ring over any field, under the call's order, which must be global.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trait {
    /// The order does not matter, so the peer may use a quick one.
    Unordered,
    /// The peer works under `grevlex`, whatever the ring's weights.
    TotalDegree,
    /// The peer works under `neggrevlex`.
    AtPoint,
    AlsoLocal,
    OnlyLocal,
    AlsoQuotient,
    OnlyRationals,
    /// Not over fields of positive characteristic with parameters.
    OnlyPerfect,
    OnlyUnweighted,
    /// The procedure does not compute the answer: it judges one of this shape, given as its last argument.
    Judges(Shape),
    /// The procedure gives a numerator and a denominator.
    GivesRatio,
}

use Trait::*;

const fn rule(
    name: &'static str,
    parameters: &'static [Shape],
    procedure: &'static str,
    traits: &'static [Trait],
) -> Rule {
    Rule { name, parameters, procedure, traits }
}

const EVERYWHERE: &[Trait] = &[AlsoLocal, AlsoQuotient];
const INVARIANT: &[Trait] = &[Unordered, AlsoLocal, AlsoQuotient];
const GLOBAL_INVARIANT: &[Trait] = &[Unordered, AlsoQuotient];
const DECOMPOSING: &[Trait] = &[Unordered, AlsoQuotient, OnlyPerfect];
const LOCAL: &[Trait] = &[AlsoLocal];
const FREE: &[Trait] = &[Unordered, AlsoLocal];
const QUOTIENT: &[Trait] = &[AlsoQuotient];
const GERM: &[Trait] = &[AtPoint, AlsoLocal, AlsoQuotient];

/// The first rule that fits is taken.
#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    rule("lt", &[Poly], "Lt", EVERYWHERE),
    rule("lm", &[Poly], "Lm", EVERYWHERE),
    rule("lc", &[Poly], "Lc", EVERYWHERE),
    rule("lt", &[Polys], "LtOfVector", EVERYWHERE),
    rule("lm", &[Polys], "LmOfVector", EVERYWHERE),
    rule("lc", &[Polys], "LcOfVector", EVERYWHERE),
    rule("multidegree", &[Poly], "Multidegree", EVERYWHERE),
    rule("degree", &[Poly], "Degree", EVERYWHERE),
    rule("degree", &[Poly, Poly], "DegreeIn", EVERYWHERE),
    rule("terms", &[Poly], "Terms", EVERYWHERE),
    rule("monomials", &[Integer], "Monomials", LOCAL),
    rule("coefficient", &[Poly, Poly], "Coefficient", EVERYWHERE),
    rule("coefficients", &[Poly, Poly], "Coefficients", EVERYWHERE),
    rule("monic", &[Poly], "Monic", EVERYWHERE),
    rule("diff", &[Poly, Poly], "Diff", EVERYWHERE),
    rule("diff", &[Ratio, Poly], "DiffRatio", &[AlsoLocal, GivesRatio]),
    rule("diff", &[Polys, Poly], "DiffList", EVERYWHERE),
    rule("homogenize", &[Poly, Poly], "Homogenize", EVERYWHERE),
    rule("is_homogeneous", &[Poly], "IsHomogeneous", EVERYWHERE),
    rule("numerator", &[Ratio], "Numerator", LOCAL),
    rule("denominator", &[Ratio], "Denominator", LOCAL),

    rule("groebner", &[Module], "IsStandardBasis", &[OnlyLocal, Judges(Columns)]),
    rule("groebner", &[Submodule], "GroebnerOfModule", &[]),
    rule("groebner", &[Standard], "Groebner", &[]),
    rule("groebner", &[Standard, Implied(Relations)], "GroebnerModulo", QUOTIENT),
    rule("reduce", &[Column, Module], "IsWeakNormalForm", &[OnlyLocal, Judges(Column)]),
    rule("reduce", &[Poly, Standard], "Reduce", QUOTIENT),
    rule("reduce", &[Polys, Submodule], "ReduceVector", &[]),
    rule("divide", &[Poly, Columns], "Divide", QUOTIENT),
    rule("divide", &[Polys, Vectors], "DivideVector", QUOTIENT),
    rule("spoly", &[Poly, Poly], "Spoly", EVERYWHERE),
    rule("spoly", &[Polys, Polys], "SVector", EVERYWHERE),
    rule("is_groebner", &[Columns], "IsGroebner", LOCAL),
    rule("is_minimal_groebner", &[Generators], "IsMinimalGroebner", LOCAL),
    rule("is_reduced_groebner", &[Generators], "IsReducedGroebner", LOCAL),
    rule("leading_ideal", &[Standard], "LeadingIdeal", LOCAL),
    rule("lift", &[Column, Columns], "IsLocalLift", &[OnlyLocal, Judges(LocalLift)]),
    rule("lift", &[Column, Columns, Implied(Relations)], "IsLift", &[AlsoQuotient, Judges(Polys)]),
    rule("standard_monomials", &[Submodule], "StandardVectors", LOCAL),
    rule("standard_monomials", &[Standard], "StandardMonomials", EVERYWHERE),
    rule("standard_monomials", &[Standard, Integer], "StandardOfDegree", EVERYWHERE),

    rule("eliminate", &[Ideal, Variables], "Eliminate", GLOBAL_INVARIANT),
    rule("saturate", &[Ideal, Ideal], "Saturate", INVARIANT),
    rule("saturation_exponent", &[Ideal, Ideal], "SaturationExponent", INVARIANT),
    rule("in_radical", &[Poly, Ideal], "InRadical", INVARIANT),
    rule("dim", &[Submodule], "Dim", FREE),
    rule("dim", &[Standard], "Dim", INVARIANT),
    rule("codim", &[Submodule], "Codim", FREE),
    rule("codim", &[Standard], "Codim", INVARIANT),
    rule("degree", &[Submodule], "DegreeOfIdeal", &[TotalDegree, OnlyUnweighted]),
    rule("degree", &[Standard], "DegreeOfIdeal", &[OnlyLocal]),
    rule("degree", &[Standard], "DegreeOfIdeal", &[TotalDegree, AlsoQuotient]),
    rule("homogenize", &[Ideal, Poly], "HomogenizeIdeal", GLOBAL_INVARIANT),
    rule("is_homogeneous", &[Ideal], "IsHomogeneousIdeal", GLOBAL_INVARIANT),
    rule("vanishing_ideal", &[Points], "VanishingIdeal", INVARIANT),
    rule("singular_locus", &[Ideal], "SingularLocus", INVARIANT),
    rule("in_subalgebra", &[Poly, Polys], "InSubalgebra", &[Unordered]),

    rule("gcd", &[Polys], "Gcd", LOCAL),
    rule("lcm", &[Polys], "Lcm", LOCAL),
    rule("squarefree", &[Poly], "Squarefree", &[AlsoLocal, OnlyPerfect]),
    rule("factor", &[Poly], "IsFactorisation", &[AlsoLocal, OnlyPerfect, Judges(Factorisation)]),
    rule("factors", &[Poly], "AreFactors", &[AlsoLocal, OnlyPerfect, Judges(Powers)]),
    rule("is_irreducible", &[Poly], "IsIrreducible", &[AlsoLocal, OnlyPerfect]),

    rule("identity", &[Integer], "Identity", EVERYWHERE),
    rule("transpose", &[Matrix], "Transpose", EVERYWHERE),
    rule("det", &[Matrix], "Det", INVARIANT),
    rule("trace", &[Matrix], "Trace", EVERYWHERE),
    rule("rank", &[Matrix], "Rank", FREE),
    rule("rref", &[Matrix], "IsRref", &[Judges(Matrix)]),
    rule("inverse", &[Matrix], "IsInverse", &[AlsoLocal, Judges(Matrix)]),
    rule("nullspace", &[Matrix], "IsNullspace", &[Judges(Vectors)]),
    rule("charpoly", &[Matrix, Symbol("InSymbol")], "Charpoly", EVERYWHERE),
    rule("minimal_polynomial", &[Matrix, Symbol("InSymbol")], "MinimalPolynomialOfMatrix", &[Unordered]),
    rule("minors", &[Matrix, Integer], "Minors", EVERYWHERE),
    rule("diff", &[Matrix, Poly], "DiffMatrix", EVERYWHERE),
    rule("jacobian", &[Generators, Variables], "Jacobian", LOCAL),
    rule("jacobian", &[Generators, Implied(AllVariables)], "Jacobian", LOCAL),
    rule("hessian", &[Poly, Variables], "Hessian", LOCAL),
    rule("hessian", &[Poly, Implied(AllVariables)], "Hessian", LOCAL),

    rule("sylvester", &[Poly, Poly, Poly], "Sylvester", EVERYWHERE),
    rule("resultant", &[Poly, Poly, Poly], "Resultant", INVARIANT),
    rule("resultant", &[Polys, Variables], "MacaulayResultant", FREE),
    rule("resultant_cofactors", &[Poly, Poly, Poly], "AreResultantCofactors", &[Unordered, Judges(Polys)]),
    rule("bezout_matrix", &[Poly, Poly, Poly], "BezoutMatrix", EVERYWHERE),
    rule("macaulay_matrix", &[Polys, Variables], "MacaulayMatrix", LOCAL),
    rule("discriminant", &[Poly, Poly], "Discriminant", FREE),
    rule("discriminant", &[Poly, Variables], "DiscriminantOfForm", FREE),

    rule("multiplication_matrix", &[Poly, Standard], "MultiplicationMatrix", QUOTIENT),
    rule("minimal_polynomial", &[Poly, Ideal, Symbol("InSymbol")], "MinimalPolynomial", GLOBAL_INVARIANT),
    rule("count_solutions", &[Ideal], "CountSolutions", DECOMPOSING),
    rule("count_real_solutions", &[Ideal], "CountRealSolutions", &[Unordered, AlsoQuotient, OnlyRationals]),
    rule("hermite_matrix", &[Poly, Standard], "HermiteMatrix", QUOTIENT),
    rule("signature", &[Matrix], "Signature", &[OnlyRationals]),
    rule("solve", &[Ideal], "AreAllPoints", &[Unordered, AlsoQuotient, OnlyRationals, Judges(Solutions)]),
    rule("solve", &[Ideal], "AreFieldPoints", &[Unordered, AlsoQuotient, OnlyPerfect, Judges(Solutions)]),
    rule("solve_real", &[Ideal], "AreRealPoints", &[Unordered, AlsoQuotient, OnlyRationals, Judges(Solutions)]),
    rule("sturm_sequence", &[Poly], "SturmSequence", &[]),

    rule("radical", &[Ideal], "Radical", DECOMPOSING),
    rule("is_radical", &[Ideal], "IsRadical", DECOMPOSING),
    rule("is_prime", &[Ideal], "IsPrime", DECOMPOSING),
    rule("is_primary", &[Ideal], "IsPrimary", DECOMPOSING),
    rule("is_maximal", &[Ideal], "IsMaximal", DECOMPOSING),
    rule("minimal_primes", &[Ideal], "AreMinimalPrimes", &[Unordered, AlsoQuotient, OnlyPerfect, Judges(Ideals)]),
    rule("associated_primes", &[Ideal], "AreAssociatedPrimes", &[Unordered, AlsoQuotient, OnlyPerfect, Judges(Ideals)]),
    rule("primary_decomposition", &[Ideal], "IsPrimaryDecomposition", &[Unordered, AlsoQuotient, OnlyPerfect, Judges(Ideals)]),

    rule("multiplicity", &[Ideal, Point], "Multiplicity", GERM),
    rule("multiplicity", &[Ideal, Implied(Origin)], "Multiplicity", GERM),
    rule("milnor", &[Poly, Point], "Milnor", GERM),
    rule("milnor", &[Poly, Implied(Origin)], "Milnor", GERM),
    rule("tjurina", &[Poly, Point], "Tjurina", GERM),
    rule("tjurina", &[Poly, Implied(Origin)], "Tjurina", GERM),
    rule("tangent_cone", &[Ideal, Point], "TangentCone", &[AtPoint, AlsoLocal, AlsoQuotient, OnlyUnweighted]),
    rule("tangent_cone", &[Ideal, Implied(Origin)], "TangentCone", &[AtPoint, AlsoLocal, AlsoQuotient, OnlyUnweighted]),

    rule("kernel", &[Matrix], "Kernel", FREE),
    rule("syzygies", &[Columns], "Syzygies", FREE),
    rule("annihilator", &[Module], "Annihilator", INVARIANT),
    rule("presentation", &[Columns, Module], "IsPresentation", &[Unordered, AlsoLocal, Judges(Matrix)]),
    rule("presentation", &[Columns, Implied(Zero)], "IsPresentation", &[Unordered, AlsoLocal, Judges(Matrix)]),
    rule("fitting_ideal", &[Module, Integer], "FittingIdeal", LOCAL),
    rule("minimal_generators", &[Graded], "AreMinimalGenerators", &[Unordered, AlsoLocal, Judges(Columns)]),

    rule("hilbert_function", &[Graded, Integer], "HilbertFunction", GLOBAL_INVARIANT),
    rule("hilbert_series", &[Graded, Symbol("HilbertSeries")], "HilbertData", &[Unordered, AlsoQuotient, GivesRatio]),
    rule("hilbert_polynomial", &[Graded, Symbol("HilbertPolynomial")], "HilbertData", &[Unordered, AlsoQuotient, OnlyUnweighted, GivesRatio]),
    rule("resolution", &[Graded, Integer], "IsResolution", &[Unordered, AlsoLocal, Judges(Matrices)]),
    rule("resolution", &[Graded, Implied(NoLimit)], "IsResolution", &[Unordered, AlsoLocal, Judges(Matrices)]),
    rule("betti", &[Graded], "IsBetti", &[Unordered, Judges(Table)]),
    rule("regularity", &[Graded], "Regularity", GLOBAL_INVARIANT),
    rule("projective_dimension", &[Graded], "ProjectiveDimension", FREE),
    rule("depth", &[Graded], "Depth", GLOBAL_INVARIANT),
    rule("is_regular_sequence", &[Polys, Implied(Relations)], "IsRegularSequence", INVARIANT),
    rule("koszul", &[Polys], "IsKoszul", &[AlsoLocal, Judges(Matrices)]),
    rule("mu_basis", &[Polys], "IsMuBasis", &[Judges(Vectors)]),
];
