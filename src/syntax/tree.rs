//! The syntax tree. It records what was written; the checker decides what names mean.
//!
//! Sums, products and chains of `and`, `or` and comparisons are flat lists, and the parser refuses any tree deeper
//! than about a thousand nodes, so later passes may recurse.

use super::{Diagnostic, Span};

#[derive(Clone, Debug, Default)]
pub struct Document {
    pub statements: Vec<Statement>,
    /// Each comment, from its `#` to the end of its line, in order.
    pub comments: Vec<Span>,
    /// One error for each broken statement.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Statement {
    /// From the first token to the last, without a closing `;` or comment.
    pub span: Span,
    /// In a document that was parsed again, its spans are out of date until the statement is [settled](Self::settle).
    pub kind: StatementKind,
    /// How far the statement has moved since the spans in its tree were right.
    pub(super) lag: isize,
    /// Whether it parsed, and starts its line with no bracket open.
    pub(super) is_anchor: bool,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Ring {
        name: Name,
        ring: Box<RingExpr>,
    },
    Use {
        name: Name,
    },
    /// For `ideal I = f, g` and `ideal I = f = g` the value is an angle `Collection` whose span has no brackets.
    Define {
        keyword: Keyword,
        pattern: Pattern,
        value: Expr,
    },
    Function {
        name: Name,
        parameters: Vec<Name>,
        body: Expr,
    },
    Assert(Expr),
    Query {
        value: Expr,
        recorded: Option<Recorded>,
    },
    /// `span` covers the path with its quotes.
    Import {
        path: String,
        span: Span,
    },
    /// A statement that did not parse, with the names it was about to define.
    Broken {
        defines: Vec<Name>,
        kind: BrokenKind,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BrokenKind {
    /// `ring` or `use`: the current ring is now unknown.
    Ring,
    Import,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Keyword {
    Poly,
    Ideal,
    Let,
}

#[derive(Clone, Debug)]
pub struct Recorded {
    pub value: Expr,
}

/// A word exactly as written, subscripts included: `x1`, `x_1`, `x_{1}`, `a_{1,2}`, `x₁`, `xy`, `λ`, `ℚ`.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: Box<str>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Name(Name),
    Tuple(Vec<Pattern>, Span),
}

/// `BASE [variables] / relations order ORDER grading ROWS`; the last three parts may stand in any order.
#[derive(Clone, Debug)]
pub struct RingExpr {
    pub base: RingBase,
    pub variables: Option<Vec<Variables>>,
    pub relations: Option<Expr>,
    pub order: Option<Expr>,
    pub grading: Option<Expr>,
    pub span: Span,
}

/// `QQ`, `K`, `GF(7)`, `QQ(a, b)`, `GF(5)(t)` or `ZZ/7`.
#[derive(Clone, Debug)]
pub struct RingBase {
    pub name: Name,
    /// The `7` of `GF(7)` or of `ZZ/7`. A bracket straight after `GF` is always this.
    pub modulus: Option<Expr>,
    pub parameters: Option<Vec<Variables>>,
    pub span: Span,
}

/// One entry in a ring's list of variables or parameters.
#[derive(Clone, Debug)]
pub enum Variables {
    One(Name),
    /// `a..d`, `x1..x5`
    Range(Name, Name),
    /// `x[0..4]`, `a[1..2, 1..3]`, `x[3]`: each index is a range or a single expression. With `clauses`, it is
    /// `p[i, j] for i in 1..4 for j in i + 1..4`.
    Indexed {
        name: Name,
        indices: Vec<Expr>,
        clauses: Vec<Clause>,
        span: Span,
    },
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

impl Expr {
    /// The expressions directly inside it.
    pub fn children(&self) -> Vec<&Expr> {
        use ExprKind::*;
        match &self.kind {
            Number(_) | Approximate(_) | Bool(_) | Name(_) => Vec::new(),
            Group(one) | Negate(one) | Not(one) => vec![one],
            Power(left, right) | Range(left, right) | Quotient(left, right) | Equation(left, right) => {
                vec![left, right]
            }
            If(test, yes, no) => vec![test, yes, no],
            Tuple(all) | Collection(_, all) | Call(_, all) | Intersection(all) | And(all) | Or(all) => {
                all.iter().collect()
            }
            Union(_, all) | Saturation(_, all) => all.iter().collect(),
            Let(bindings, body) => bindings.iter().map(|(_, value)| value).chain([&**body]).collect(),
            Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Product(factors) => factors.iter().map(|(_, factor)| factor).collect(),
            Index(first, rest) => std::iter::once(&**first).chain(rest).collect(),
            Compare(first, rest) => std::iter::once(&**first).chain(rest.iter().map(|(_, operand)| operand)).collect(),
            Comprehension(_, item, clauses) => {
                let parts = clauses.iter().map(|(Clause::For(_, part) | Clause::If(part))| part);
                std::iter::once(&**item).chain(parts).collect()
            }
        }
    }
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// ASCII text: `12`, `0.25`, `1.5e-3`, `2e3`. A superscript exponent arrives as its plain digits.
    Number(Box<str>),
    /// `~1.414` or `~1.5e-20`, without the `~`. It stands only after `=>`.
    Approximate(Box<str>),
    Bool(bool),
    Name(Name),
    /// `(a)`, and the braces of `x^{10}`.
    Group(Box<Expr>),
    /// `(a, b)`, `(a,)` or `()`.
    Tuple(Vec<Expr>),
    /// `[a, b]`, `{a, b}`, or `<f, g>` as `Bracket::Angle`.
    Collection(Bracket, Vec<Expr>),
    Comprehension(Bracket, Box<Expr>, Vec<Clause>),
    /// Two or more terms; the first sign is `Plus`.
    Sum(Vec<(Sign, Expr)>),
    /// Two or more factors, left to right; the first joint is `Times`.
    Product(Vec<(Joint, Expr)>),
    Negate(Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// `name(…)`, a call or a product. `ideal(f, g)` arrives as a call of `ideal`.
    Call(Name, Vec<Expr>),
    Index(Box<Expr>, Vec<Expr>),
    Range(Box<Expr>, Box<Expr>),
    Quotient(Box<Expr>, Box<Expr>),
    /// `I ∩ J ∩ …`
    Intersection(Vec<Expr>),
    /// `S ∪ T ∪ …`, with the place of the first `∪`.
    Union(Span, Vec<Expr>),
    /// `I : J^∞`, with the place of the `∞`. The operands are `I` and `J`.
    Saturation(Span, Vec<Expr>),
    /// `(let a = …; let b = …; body)`
    Let(Vec<(Pattern, Expr)>, Box<Expr>),
    Compare(Box<Expr>, Vec<(Relation, Expr)>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    Not(Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    /// `lhs = rhs`, directly inside any bracket: a generator, a substitution or a named argument.
    Equation(Box<Expr>, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bracket {
    Square,
    Curly,
    Angle,
}

#[derive(Clone, Debug)]
pub enum Clause {
    For(Pattern, Expr),
    If(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Joint {
    Times,
    Over,
    Juxtaposed,
}

/// `⊆` is `LessOrEqual`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    NotIn,
}
