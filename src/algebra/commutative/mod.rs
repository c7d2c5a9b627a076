//! Commutative algebra: ideals, modules, resolutions, decomposition and subalgebras.

pub mod blowup;
pub mod decompose;
pub mod germ;
pub mod graded;
pub mod ideal;
pub mod module;
pub mod presented;
mod sebastiani_thom;
mod separation;
pub mod singularities;
pub mod subalgebra;

pub use separation::separate_variables;
