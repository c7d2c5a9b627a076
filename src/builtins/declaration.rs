//! Declaring a built-in: one typed Rust function, from which its signature is derived.

use super::{Call, Export, Signature};
use crate::value::{Fallible, Value};

/// Declares the built-ins of one file, as the function `builtins`.
///
/// Each is a function whose first parameter is the [`Call`]. The types of the others say what a document may pass (see
/// `arguments.rs`), the result's type says what the checker knows of the value (see `results.rs`), and the doc comment
/// is the documentation. `example` and `export` must be given; each further attribute calls the method of [`Builtin`]
/// that has its name. Several functions may share a name.
macro_rules! builtins {
    ($(
        $(#[doc = $doc:literal])+
        #[example($($example:literal),+ $(,)?)]
        #[export($export:expr $(,)?)]
        $(#[$method:ident $(($($argument:expr),* $(,)?))?])*
        fn $name:ident($call:ident: &Call $(, $parameter:ident: $type:ty)* $(,)?) -> Fallible<$result:ty> $body:block
    )*) => {
        // Parameters are named as the mathematics names them, such as `I` for an ideal.
        #[allow(non_snake_case)]
        pub fn builtins() -> Vec<$crate::builtins::Builtin> {
            use $crate::builtins::{Builtin, Call, Output, Signature, Takes};
            vec![$({
                fn declared($call: &Call $(, $parameter: $type)*) -> Fallible<$result> $body

                let parameters = vec![$(<$type>::parameter(stringify!($parameter))),*];
                let signature = Signature::new(stringify!($name), parameters, <$result>::returns());
                let run = |call: &Call, _given: &[Vec<Value>]| {
                    let mut _given = _given.iter();
                    let result = declared(call $(, <$type as Takes>::take(call, _given.next().map_or(&[][..], Vec::as_slice))?)*)?;
                    result.into_value(&call.ring)
                };
                Builtin::new(signature, &[$($doc),+], &[$($example),+], $export.into(), run)
                    $(.$method($($($argument),*)?))*
            }),*]
        }
    };
}

pub(super) use builtins;

/// Reads the values that were given for each parameter, and computes the result.
type Run = fn(&Call, &[Vec<Value>]) -> Fallible<Value>;

/// One form of a function. A name may have several, in any files; the one that fits the arguments best is called.
pub struct Builtin {
    pub signature: Signature,
    doc: &'static [&'static str],
    example: &'static [&'static str],
    pub export: Export,
    pub rule: RingRule,
    pub uniqueness: Uniqueness,
    pub role: Role,
    /// Whether the result may hold irrational numbers, so that a recorded result may use `i`.
    pub irrational: bool,
    /// What other systems call it.
    pub other_names: &'static [&'static str],
    pub(super) run: Run,
}

/// Where a call is computed, and where its result lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RingRule {
    /// The arguments share a ring, which is the result's. With none, it is the current ring.
    Shared,
    /// The arguments may differ in ring. The call is computed in the first ring among them, and the result lives in
    /// the ring of this argument: the ring itself, a value's ring, or a map's target.
    Of(usize),
    /// The first argument is a map. The call is computed in its target, and the result lives in its source.
    Source,
    /// The arguments are read as plain data, and the call is computed in the current ring.
    Current,
    /// Like `Shared`, but the result is rational in the new name, whatever the characteristic.
    Rational,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Uniqueness {
    Always,
    UnderGlobalOrders,
    Never,
}

/// What the checker, the evaluator or the editor must know of a built-in besides its types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Ordinary,
    /// It makes the order that a ring has when it names none.
    DefaultOrder,
    /// It makes an order that localises the ring.
    LocalOrder,
    /// It takes a ring's variables by their positions, so that renaming one changes nothing.
    ByPosition,
    /// It is true when every entry is, so a false assertion can name the entry at fault.
    Conjunction,
    /// Its result is made of the entries of its arguments, so conditions pass through it.
    Joining,
    /// It takes its query unevaluated, and adds the steps.
    Explanation,
    /// An argument `x = low..high` is an interval of real numbers, whose name may be new, and comparisons are kept.
    Drawing,
}

impl Builtin {
    pub(super) fn new(
        signature: Signature,
        doc: &'static [&'static str],
        example: &'static [&'static str],
        export: Export,
        run: Run,
    ) -> Builtin {
        let (rule, uniqueness, role) = (RingRule::Shared, Uniqueness::Always, Role::Ordinary);
        Builtin { signature, doc, example, export, rule, uniqueness, role, irrational: false, other_names: &[], run }
    }

    /// One paragraph of Markdown.
    pub fn doc(&self) -> String {
        self.doc.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ")
    }

    /// A document with recorded results. Unless it declares a ring first, it is read in `QQ[x, y, z]`.
    pub fn example(&self) -> String {
        self.example.join("\n")
    }

    pub(super) fn ring(self, rule: RingRule) -> Builtin {
        Builtin { rule, ..self }
    }

    /// The code must give the answer's definition to [`Call::defined_by`].
    pub(super) fn not_unique(self) -> Builtin {
        Builtin { uniqueness: Uniqueness::Never, ..self }
    }

    /// Like [`not_unique`](Self::not_unique), under local and mixed orders alone.
    pub(super) fn not_unique_locally(self) -> Builtin {
        Builtin { uniqueness: Uniqueness::UnderGlobalOrders, ..self }
    }

    pub(super) fn irrational(self) -> Builtin {
        Builtin { irrational: true, ..self }
    }

    pub(super) fn role(self, role: Role) -> Builtin {
        Builtin { role, ..self }
    }

    /// The names that Singular, Macaulay2, Sage, SymPy, Maple and Mathematica use.
    pub(super) fn elsewhere(self, other_names: &'static [&'static str]) -> Builtin {
        Builtin { other_names, ..self }
    }
}
