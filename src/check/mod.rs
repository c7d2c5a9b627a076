//! Names, types and rings; each statement's dependencies and content key.
//!
//! The checker turns a document and its imports into a [`Program`] of [`Job`]s. It computes no value: beyond the
//! integer constants that a ring's declaration needs, it only reads.

mod advice;
mod arguments;
mod calls;
mod conditions;
mod constant;
mod declared;
mod enumeration;
mod expressions;
mod fact;
mod imports;
mod job;
mod lowering;
mod names;
mod notation;
mod operators;
mod program;
mod reading;
mod revision;
mod rings;
mod scope;
mod statements;
mod suggestions;
#[cfg(test)]
mod tests;
mod variables;

pub use fact::{Fact, Home};
pub use imports::{Disk, Loader, Source, is_ideal_file, real_path};
pub use job::{Declaration, Job, Key, Node, OnScalar, Op, Shape, Task, Term};
pub use program::{Definition, File, Occurrence, Program, RingInfo, Target, Unit, UnitKind, View};
pub use revision::{Revision, revise};
#[cfg(any(test, fuzzing))]
pub use statements::check;
pub use statements::{Detail, check_within};
