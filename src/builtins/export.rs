//! How a script has Singular or Macaulay2 confirm a call. The procedures are in `exchange/export/peers`.

/// What the exporter does with a call of one form of a built-in.
pub enum Export {
    /// It calls a procedure, by the first of these rules that fits the arguments and the ring.
    Rules(Vec<Rule>),
    /// The arguments are numbers, which the procedure of this name takes as one list.
    OnNumbers(&'static str),
    /// It takes the call apart, into operators, other calls or a change of ring.
    Unrolled,
    /// The value is given by the document, so there is nothing to compute.
    Given,
    /// It reports the check as skipped, for this reason.
    Skipped(&'static str),
}

pub struct Rule {
    pub procedure: &'static str,
    pub traits: &'static [Trait],
    /// The parameters that are not sent as their kinds say.
    pub shapes: Vec<(&'static str, Shape)>,
    /// A last argument that the procedure takes. It stands for the optional parameter, where there is one and it is
    /// left out. Without this, a call that gives an optional argument other than an order has no check.
    pub implied: Option<Implied>,
    /// Set if the procedure does not compute the answer, but judges one of this shape, given as its last argument.
    pub judged: Option<Shape>,
}

/// The rule that calls the procedure `doc…` of this name. A final order is not sent: it chooses the peer's ring.
pub fn peer(procedure: &'static str, traits: &'static [Trait]) -> Rule {
    Rule { procedure, traits, shapes: Vec::new(), implied: None, judged: None }
}

impl Rule {
    pub fn sends(mut self, parameter: &'static str, shape: Shape) -> Rule {
        self.shapes.push((parameter, shape));
        self
    }

    pub fn implies(self, implied: Implied) -> Rule {
        Rule { implied: Some(implied), ..self }
    }

    pub fn judges(self, answer: Shape) -> Rule {
        Rule { judged: Some(answer), ..self }
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }
}

impl From<Rule> for Export {
    fn from(rule: Rule) -> Export {
        Export::Rules(vec![rule])
    }
}

impl<const COUNT: usize> From<[Rule; COUNT]> for Export {
    fn from(rules: [Rule; COUNT]) -> Export {
        Export::Rules(rules.into())
    }
}

/// Without any, a rule serves in a polynomial ring over any field, under the call's order, which must be global.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trait {
    /// The order does not matter, so the peer may use a quick one.
    Unordered,
    /// A basis among the arguments brings its own order, unless another is given.
    OrderOfBasis,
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
    /// Not under a grading with several rows or with negative entries.
    OnlyOneRow,
    /// Also under a grading with several rows, in Macaulay2.
    AlsoMultigraded,
    /// Singular has no procedure for it.
    OnlyMacaulay2,
    /// The procedure never looks at the ring's variables, so the ring need have none.
    Plain,
    /// The first argument has finitely many solutions over the algebraic closure.
    OnlyFinite,
    /// The procedure gives a numerator and a denominator.
    GivesRatio,
    /// The procedure counts in integers of any size, in Singular too.
    CountsLarge,
}

use Trait::*;

pub const LOCAL: &[Trait] = &[AlsoLocal];
pub const QUOTIENT: &[Trait] = &[AlsoQuotient];
pub const EVERYWHERE: &[Trait] = &[AlsoLocal, AlsoQuotient];
pub const FREE: &[Trait] = &[Unordered, AlsoLocal];
pub const INVARIANT: &[Trait] = &[Unordered, AlsoLocal, AlsoQuotient];
pub const GLOBAL_INVARIANT: &[Trait] = &[Unordered, AlsoQuotient];
pub const MODULES: &[Trait] = &[Unordered, AlsoQuotient, OnlyMacaulay2];
pub const GRADED_MODULES: &[Trait] = &[Unordered, AlsoQuotient, OnlyMacaulay2, AlsoMultigraded];
pub const DECOMPOSING: &[Trait] = &[Unordered, AlsoQuotient, OnlyPerfect];

/// The form in which a procedure takes a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Integer,
    /// An integer, or a tuple of them.
    Degree,
    Truth,
    Poly,
    /// A numerator and a denominator.
    Ratio,
    Polys,
    /// A variable, or a list of them; as a list.
    Variables,
    /// A vector, or a polynomial as a vector of one entry.
    Column,
    Vectors,
    /// What `gens` lists, each as a column.
    Columns,
    /// What `gens` lists of an ideal.
    Generators,
    Point,
    Points,
    Matrix,
    Matrices,
    /// An ideal, or what generates one.
    Ideal,
    /// Likewise, by a Gröbner basis that the peer computes once.
    Standard,
    Ideals,
    /// A module and nothing else.
    Submodule,
    Submodules,
    /// A presented module with its ring, for Macaulay2.
    Presented,
    PresentedList,
    /// A module, an ideal as one of rank 1, or the relations of a presented module.
    Module,
    /// Likewise, and then the degrees of its positions: none if it is not graded.
    Graded,
    /// Likewise, for a presented module only if it was written with no spare generator.
    Resolved,
    /// A unit and a list of cofactors.
    LocalLift,
    /// A set of pairs of a factor and its exponent.
    Powers,
    Factorisation,
    Polytope,
    /// A list of polytopes, or of polynomials that stand for their Newton polytopes.
    Polytopes,
    /// Rows of integers.
    Table,
    /// Points that may have irrational coordinates.
    Solutions,
    /// A list of conditions, each as a polynomial and the signs that it may have.
    Conditions,
    /// A list of cases, each of three lists of polynomials.
    Cases,
    /// A set of pairs of a number and a list of vectors.
    Eigenspaces,
    /// A new name or a variable, in which the named procedure writes the result.
    Symbol(&'static str),
    /// Likewise, or a list of them.
    Symbols(&'static str),
    /// An argument that affects only how our value prints.
    Unsent,
}

/// An argument that a procedure takes and the call does not have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Implied {
    Origin,
    AllVariables,
    Relations,
    NoLimit,
    False,
    /// The zero submodule beside the first argument.
    Zero,
}
