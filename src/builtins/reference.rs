//! The reference page, generated from the declarations.

use std::fmt::Write;

use super::{SECTIONS, Uniqueness};

const INTRODUCTION: &str = "\
# Functions

<!-- Written by `ideal reference > docs/functions.md`, from the declarations in src/builtins. -->

In a signature, `?` marks an optional parameter, `…` any number of arguments, and `name = …` one that is given by name.
`[T]`, `{T}` and `(T, U)` are lists, sets and tuples; `same` is the type of the first argument, and `entry` that of its
entries. `alike` is `same` for an ideal, a matrix or a module, and otherwise `any`.
An omitted `order` is the ring's. A list or a basis serves as an `ideal`. A `symbol` is a variable of the ring,
or a new name that holds in that statement alone.

Invariants of an ideal `I` or a submodule `M` are those of the quotient, and `R/I` may be written for `I`. An answer marked
† is one of many: a recorded result is checked against its definition.

The examples are in `QQ[x, y, z]`, unless they declare a ring.
";

/// The page, as Markdown.
pub fn reference() -> String {
    let mut page = INTRODUCTION.to_owned();
    for (title, builtins) in SECTIONS {
        let _ = write!(page, "\n## {title}\n");
        for builtin in builtins() {
            let mark = match builtin.uniqueness {
                Uniqueness::Always => "",
                Uniqueness::UnderGlobalOrders => " († under a local order)",
                Uniqueness::Never => " †",
            };
            let (signature, doc, example) = (&builtin.signature, builtin.doc(), builtin.example());
            let _ = write!(page, "\n### `{signature}`{mark}\n\n{doc}\n\n```text\n{example}\n```\n");
        }
    }
    page
}
