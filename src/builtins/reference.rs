//! The reference page, generated from the declarations.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::{Family, SECTIONS, Uniqueness, families, find};

const INTRODUCTION: &str = "\
# Functions

<!-- Written by `ideal reference > docs/functions.md`, from the declarations in src/builtins. -->

Find a function by its area in this table, or by [its name in another system](#names-in-other-systems). All the forms of a
name stand together, under the first area that has one.
";

const CONVENTIONS: &str = "
## How to read an entry

In a signature, `?` marks an optional parameter, `…` any number of arguments, and `name = …` one that is given by name.
`[T]`, `{T}` and `(T, U)` are lists, sets and tuples; `same` is the type of the first argument, and `entry` that of its
entries, as in `[entry]`. `alike` is `same` for an ideal, a matrix or a module, and otherwise `any`.
An omitted `order` is the ring's, and a given one may be written `order = lex`.
A list or a basis serves as an `ideal`. A `symbol` is a variable of the ring,
or a new name that holds in that statement alone.

Invariants of an ideal `I` or a submodule `M` are those of the quotient, and `R/I` may be written for `I`. An answer marked
† is one of many: a recorded result is checked against its definition.

The examples are in `QQ[x, y, z]`, unless they declare a ring.
";

/// The page, as Markdown.
pub fn reference() -> String {
    let mut page = format!("{INTRODUCTION}\n| Area | Functions |\n|---|---|\n");
    for (title, names) in areas() {
        let links: Vec<String> = names.into_iter().map(link).collect();
        let _ = writeln!(page, "| {title} | {} |", links.join(", "));
    }
    page += CONVENTIONS;
    let mut written = BTreeSet::new();
    for (title, mut names) in areas() {
        names.retain(|name| written.insert(*name));
        if !names.is_empty() {
            let _ = write!(page, "\n## {title}\n");
            page.extend(names.into_iter().filter_map(find).map(entry));
        }
    }
    page += "\n## Names in other systems\n\n\
             These are from Singular, Macaulay2, Sage, SymPy, Maple and Mathematica. The arguments may differ. A name that \
             differs from ours only in its capitals and underscores is not listed.\n\n| There | Here |\n|---|---|\n";
    for family in families().filter(|family| family.other_names().next().is_some()) {
        let theirs: Vec<String> = family.other_names().map(|name| format!("`{name}`")).collect();
        let _ = writeln!(page, "| {} | {} |", theirs.join(", "), link(family.name));
    }
    page
}

/// Each area's title and its names, in the order of their declarations.
fn areas() -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
    SECTIONS.iter().map(|(title, builtins)| {
        let mut seen = BTreeSet::new();
        (*title, builtins().iter().map(|form| form.signature.name).filter(|name| seen.insert(*name)).collect())
    })
}

fn link(name: &str) -> String {
    format!("[`{name}`](#{name})")
}

fn entry(family: &Family) -> String {
    let mut entry = format!("\n### `{}`\n", family.name);
    for form in &family.forms {
        let mark = match form.uniqueness {
            Uniqueness::Always => "",
            Uniqueness::UnderGlobalOrders => " († under a local order)",
            Uniqueness::Never => " †",
        };
        let _ =
            write!(entry, "\n**`{}`**{mark}\n\n{}\n\n```text\n{}\n```\n", form.signature, form.doc(), form.example());
    }
    entry
}
