//! Documents to and from Singular, Macaulay2 and msolve.

mod export;
mod import;

pub use export::{export, msolve};
pub use import::import;

/// The first words of every exported script.
const SIGNATURE: &str = "Written by `ideal export`";

/// A system that has a language of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peer {
    Singular,
    Macaulay2,
}

/// Whether a name is of the kind that exported scripts keep for their own procedures and intermediate values.
fn is_scaffolding(name: &str) -> bool {
    name.strip_prefix("doc")
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_uppercase() || c.is_ascii_digit()))
}
