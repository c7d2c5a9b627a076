//! Resolved trees, and the keys by which their results are cached.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::algebra::Rational;
use crate::algebra::runtime::fingerprint;
use crate::builtins::{Explanation, Family, Labels};
use crate::syntax::Span;
use crate::syntax::tree::{Relation, Sign};
use crate::value::arithmetic::Operator;

/// A hash of a job's tree and of the keys it depends on. Names, notation, comments and position are not in it.
pub type Key = u128;

/// An index into a job's dependencies.
pub type Slot = usize;

/// One thing to compute.
pub struct Job {
    pub key: Key,
    pub task: Task,
    pub node: Node,
    pub dependencies: Vec<Key>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Task {
    /// Keep the value for others.
    Define,
    /// Print the value.
    Query,
    Assert,
    /// The tree is a recorded result, and the first dependency its query. Editing one never recomputes the other.
    Compare,
}

impl Job {
    pub fn new(task: Task, node: Node, dependencies: Vec<Key>) -> Arc<Job> {
        Arc::new(Job { key: fingerprint(&(task, &node, &dependencies)), task, node, dependencies })
    }
}

pub struct Node {
    pub op: Op,
    pub args: Vec<Node>,
    pub span: Span,
}

impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.op.hash(state);
        self.args.hash(state);
    }
}

impl Node {
    pub fn new(op: Op, args: Vec<Node>, span: Span) -> Node {
        Node { op, args, span }
    }

    /// Every node, parents first. A place in this order means the same in all trees with one key.
    pub fn descendants(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.args.iter().rev())))
    }
}

/// Each variant's comment lists its arguments. A `ring` is where plain numbers are computed, if one is needed.
#[derive(Hash)]
pub enum Op {
    Bool(bool),
    Number(Rational),
    /// A literal too long to read without a budget.
    Numeral(Box<str>),
    Approximate(Box<str>),
    /// `[radicand]`
    SquareRoot,
    Global(Slot),
    /// `[tuple]`
    Part(usize),
    /// A parameter or `for` name, counted from the outermost.
    Local(usize),
    /// A new name.
    Symbol(Box<str>),
    Term(Box<Term>),
    /// A parameter or root of the ring's field.
    Generator(Slot, Box<str>),
    /// `[index…]`: the ring's variable with this stem.
    Indexed(Slot, Box<str>),
    /// `[item…]`
    List,
    /// `[item…]`
    Tuple,
    /// `[list]`
    Set,
    /// `[generators]`
    Ideal {
        ring: Option<Slot>,
    },
    /// `[left, right]`
    Equation,
    /// `[low, high]`
    Range,
    /// `[value, index…]`
    Index,
    /// `[clause…, body]`, giving a list. A clause is a `For` or a condition.
    Comprehension,
    /// `[collection]`
    For(Shape),
    /// `[term…]`
    Sum(Box<[Sign]>),
    /// `[operand…]`, taken left to right with one operator between each two.
    Chain(Box<[Operator]>),
    /// `[value]`
    Negate,
    /// `[base, exponent]`
    Power,
    /// `[operand…]`
    Compare(Box<[Relation]>),
    /// `[operand…]`: a comparison that is kept as a value.
    Condition(Box<[Relation]>),
    /// `[condition…]`
    And,
    /// `[condition…]`
    Or,
    /// `[condition]`
    Not,
    /// `[condition, yes, no]`
    If,
    /// `[argument…]`
    Call {
        family: &'static Family,
        /// The names that the arguments were given under. It is empty if none has one.
        labels: Box<Labels>,
        ring: Option<Slot>,
    },
    /// `[query]`
    Explain(Box<Explanation>),
    /// A built-in passed as a value.
    Builtin {
        family: &'static Family,
        ring: Option<Slot>,
    },
    /// `[callee, argument…]`
    Apply(OnScalar),
    /// `[callee, argument, exponent]`: `f(a)^n`, or `f * a^n`.
    ApplyPower(OnScalar),
    /// `[value…, body]`: each value is bound to the names of its shape.
    Let(Box<[Shape]>),
    /// `[body]`, with this many parameters. Only ever the root.
    Function(usize),
    /// `[value]`, for `poly`.
    AsPoly {
        ring: Option<Slot>,
    },
    /// `[value]`, for `ideal`: an ideal stays as it is, and anything else generates one.
    AsIdeal {
        ring: Option<Slot>,
    },
    /// `[value]`, which must have this shape.
    Unpack(Shape),
    /// `[]` for `QQ`, or `[prime]`.
    PrimeField,
    /// `[coefficients, order?]`
    Polynomials(Box<Declaration>),
    /// `[ring, relations, order?]`, under this name.
    Derive(Box<str>),
    /// A ring, and the rows of its grading.
    Graded,
}

/// What `f(a)` means when `f` turns out to be a number, a polynomial or a fraction.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum OnScalar {
    /// A product, as in `L[1](x + 1)`.
    Multiply,
    /// The same, with a warning if the callee is no number, since it looks as if it were evaluated.
    MultiplyAndWarn,
    /// A product if `f` is a number or a variable. After a longer polynomial, a substitution may be meant.
    MultiplyAtom,
    /// Nothing: after a `/` or a `^` a product would have two readings.
    Refuse,
}

/// A number times powers of variables. A long sum of these is the bulk of a large document.
#[derive(Hash)]
pub struct Term {
    pub ring: Slot,
    pub coefficient: Rational,
    /// `(variable, exponent)`, each variable once.
    pub powers: Vec<(usize, u32)>,
}

#[derive(Hash)]
pub struct Declaration {
    pub name: String,
    pub parameters: Vec<String>,
    pub variables: Vec<String>,
}

/// A pattern without its names.
#[derive(Hash)]
pub enum Shape {
    Name,
    Tuple(Vec<Shape>),
}
