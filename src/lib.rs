//! Polynomial ideals in plain files, on an exact algebra engine.
//!
//! [`evaluate`] takes a document in the `.ideal` language, and gives each query's value, as text and as [`Data`]. A
//! [`Session`] does that for one version of a text after another, and can be cancelled.
//!
//! ```
//! let text = "ring R = QQ[x, y]\ndim(<x^2 - y>)";
//! let report = ideal::evaluate(text, &ideal::Options::default());
//! assert!(report.is_true());
//! assert_eq!(report.results[0].value, "1");
//! ```
//!
//! The default feature `command` adds the command and the language server, with their dependencies.

// Parts of the inner layers serve only the command and the server.
#![cfg_attr(not(feature = "command"), allow(dead_code, unused_imports))]

#[cfg(not(panic = "unwind"))]
compile_error!("limits and cancellation unwind the stack, so `ideal` cannot be built with `panic = \"abort\"`");

mod algebra;
mod api;
mod builtins;
mod check;
#[cfg(feature = "command")]
mod cli;
mod eval;
#[cfg(feature = "command")]
mod exchange;
#[cfg(all(feature = "command", any(test, fuzzing)))]
pub mod fuzz;
#[cfg(feature = "ide")]
mod ide;
#[cfg(feature = "command")]
mod lsp;
mod picture;
#[cfg(any(feature = "playground", all(test, feature = "command")))]
mod playground;
#[cfg(feature = "ide")]
mod render;
mod syntax;
mod value;

pub use algebra::runtime::memory::CountingAllocator;
pub use api::{Answer, Cancel, Diagnostic, Options, Place, Report, Session, evaluate};
#[cfg(feature = "command")]
pub use cli::{run, run_for_status, run_with};
#[cfg(feature = "playground")]
pub use playground::Playground;
pub use syntax::{Code, Severity};
pub use value::{Data, Term};
