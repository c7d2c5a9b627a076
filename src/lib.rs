//! The library behind the `ideal` command: polynomial ideals in plain files, on an exact algebra engine.
//!
//! The interface is the command, its JSON and the language server. The layers are private, so that they can change.

mod algebra;
mod builtins;
mod check;
mod cli;
mod eval;
mod exchange;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod ide;
mod lsp;
mod picture;
mod render;
mod syntax;
mod value;

pub use algebra::runtime::memory::CountingAllocator;
pub use cli::run;
